package provision

import (
	"slices"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// kindClasses holds the kind that each class of words names, if any.
var kindClasses = sync.OnceValue(func() *[maxClasses]model.Kind {
	var kinds [maxClasses]model.Kind
	for _, kind := range model.FactKind.Field().Choices {
		kinds[loadLexicon().named("@"+kind.Value)] = model.Kind(kind.Value)
	}
	return &kinds
})

var scanners = sync.Pool{New: func() any { return &scanner{lexicon: loadLexicon()} }}

// KindsIn lists the kinds of deal that a folded text names, in its order.
func KindsIn(foldedText string) []model.Kind {
	s := scanners.Get().(*scanner)
	defer scanners.Put(s)
	s.hits = s.hits[:0]
	p := s.scan(foldedText)
	return p.kinds(func(hit) bool { return true })
}

func (p *phrase) kinds(counts func(hit) bool) []model.Kind {
	var kinds []model.Kind
	named := kindClasses()
	for _, h := range p.hits {
		if kind := named[h.class]; kind != "" && !slices.Contains(kinds, kind) && counts(h) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// mainKinds leaves out the kinds that are named only in brackets, or to be excepted.
func (p *phrase) mainKinds() []model.Kind {
	return p.kinds(func(h hit) bool {
		before, after := p.text[:h.start], p.text[h.end:]
		if strings.LastIndexByte(before, '(') > strings.LastIndexByte(before, ')') {
			return false
		}
		before, after = before[strings.LastIndexByte(before, ',')+1:], after[:strings.IndexAny(after, ",(>")]
		return !chars.ContainsAny(after[:min(len(after), 36)], "除外", "以外", "之外") && !chars.ContainsAny(before, "不含", "不包括") &&
			(!strings.Contains(before, "除") || !strings.HasSuffix(after, "外") || chars.ContainsAny(before, "除应", "除须", "除需"))
	})
}

// readKinds records the kinds in the policy's list of related-party deals.
func (r *reader) readKinds(c *clause) {
	if !c.lead.has(r.named("@deal_list")) {
		return
	}
	kinds := c.mainKinds()
	if c.leadIn != nil && slices.Contains(kinds, model.OtherKind) && len(c.text) > 120 { // examples of "other" are no kinds of their own
		kinds = []model.Kind{model.OtherKind}
	}
	for _, kind := range kinds {
		r.record(model.TopicDealKinds, string(kind), "", c)
	}
	if len(kinds) == 0 && c.leadIn != nil {
		r.readKindsReferredTo(c)
	}
}

// readKindsReferredTo takes in a list that stands in another article: 第6.1.1条规定的交易.
func (r *reader) readKindsReferredTo(c *clause) {
	for _, reference := range r.references(c) {
		for _, target := range reference.Targets {
			target.Walk(func(n *segment.Node) {
				if n.Kind != segment.Item || target.Kind != segment.Article {
					return
				}
				item := r.scan(fold.String(n.Text))
				for _, kind := range item.mainKinds() {
					r.record(model.TopicDealKinds, string(kind), "", c)
				}
			})
		}
	}
}
