package provision

import (
	"slices"
	"sync"

	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// kindTable holds the sets that name kinds of deal, and the kind that each names.
type kindTable struct {
	classes []keyword.Class
	kinds   map[keyword.Class]model.Kind
}

var kindSets = sync.OnceValue(func() *kindTable {
	t := &kindTable{kinds: map[keyword.Class]model.Kind{}}
	for _, kind := range model.FactKind.Field().Choices {
		class := set("@" + kind.Value)
		t.classes, t.kinds[class] = append(t.classes, class), model.Kind(kind.Value)
	}
	return t
})

// mainKinds lists the kinds of deal that a phrase names, but for those in brackets or named to be excepted.
func mainKinds(p *keyword.Phrase) (kinds []model.Kind) {
	table := kindSets()
	if !p.Has(table.classes...) {
		return nil
	}
	for i := range p.Hits {
		h := &p.Hits[i]
		if kind := table.kinds[h.Class]; kind != "" && !h.Aside && !slices.Contains(kinds, kind) && !isExcepted(p, h) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

func (r *reader) kindsNamed() []model.Kind {
	kinds := []model.Kind{}
	for _, class := range kindSets().classes {
		kind := kindSets().kinds[class]
		if kind == model.AssetTrade { // 其他资产 is that kind only in a list
			class = set("@trades_assets")
		}
		if r.words.Has(class) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// isExcepted finds a word in 不含…, in …除外 and in 除…外.
func isExcepted(p *keyword.Phrase, h *keyword.Hit) bool {
	const near = 11
	from, to := p.Stretch(h.Start)
	if bracket := p.First(h.End, to, set("@bracket")); bracket != nil {
		to = bracket.Start
	}
	closed := p.First(to-2, to, set("@except_ends")) != nil
	return p.First(h.End, min(to, h.End+near), set("@excepted")) != nil ||
		p.First(from, h.Start, set("@excluding")) != nil || closed && p.First(from, h.Start, set("@except")) != nil
}

// longestKindItem is the longest that an item in a list of kinds is, in characters. Past longestOther, what an item
// on "other deals" names are examples.
const (
	longestKindItem = 80
	longestOther    = 40
)

// readKinds records the kinds in the policy's list of related-party deals.
func (r *reader) readKinds(c *clause) {
	if !c.lead.Has(set("@deal_list")) {
		return
	}
	kinds := mainKinds(&c.Phrase)
	if c.leadIn != nil && slices.Contains(kinds, model.OtherKind) && c.Size > longestOther {
		kinds = []model.Kind{model.OtherKind}
	}
	if len(kinds) == 0 && c.leadIn != nil {
		kinds = r.kindsListedIn(c.cited())
	}
	for _, kind := range kinds {
		r.record(model.TopicDealKinds, string(kind), "", c)
	}
}

// kindsListedIn takes in a list that stands in another article: 第6.1.1条规定的交易.
func (r *reader) kindsListedIn(targets []*segment.Node) (kinds []model.Kind) {
	for _, target := range targets {
		if target.Kind != segment.Article {
			continue
		}
		target.Walk(func(n *segment.Node) {
			if n.Kind == segment.Item {
				kinds = lists.Union(kinds, r.kindsOfItem(n)...)
			}
		})
	}
	return kinds
}

// kindsOfItem is empty for a node that is no item in a list of kinds.
func (r *reader) kindsOfItem(n *segment.Node) (kinds []model.Kind) {
	for _, c := range r.byNode[n] {
		if c.leadIn != nil && c.Size < longestKindItem {
			kinds = lists.Union(kinds, mainKinds(&c.Phrase)...)
		}
	}
	return kinds
}

// ownMatterKinds lists the kinds in a phrase that are matters of their own.
func ownMatterKinds(p *keyword.Phrase) []model.Kind {
	return slices.DeleteFunc(mainKinds(p), func(k model.Kind) bool { return matterOfKind(k) == model.MajorTransaction })
}

func matterOfKind(kind model.Kind) model.Matter {
	switch kind {
	case model.Guarantee:
		return model.Guarantees
	case model.FinancialAssistance:
		return model.Assistance
	}
	return model.MajorTransaction
}
