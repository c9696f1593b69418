package check

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// pass is what a check works on.
type pass struct {
	policy *model.Policy
	book   *exchange.Rulebook
	day    time.Time
	reach  map[model.Matter]reach
	views  map[model.Deal]*view

	// sentences gives the main body, for what the model does not hold.
	sentences  func() []sentence
	references func() []mention
	// tree is nil where documents are combined. rebuilt marks one made from a stored model, which has no chapters.
	tree    func() *segment.Document
	rebuilt bool
	// name tells the document from the others that are checked with it.
	name string
}

// reach is how far a document answers for a matter.
type reach int

const (
	ignores reach = iota
	// touches: what it says is checked, but its silence is no fault.
	touches
	// governs: it is the company's policy on the matter.
	governs
)

type sentence struct {
	folded string
	pass   *pass
	node   *segment.Node
	span   segment.Span
}

func (s sentence) source() model.Source { return s.pass.sourceAt(s.node, s.span) }

func newPass(document Document, book *exchange.Rulebook, day time.Time, named bool) *pass {
	p := &pass{policy: document.Policy, book: book, day: day, reach: reachOf(document.Policy), views: map[model.Deal]*view{}}
	if named {
		p.name = cmp.Or(p.policy.Title, p.policy.File)
	}
	p.rebuilt = document.Tree == nil
	p.tree = sync.OnceValue(func() *segment.Document {
		if p.rebuilt {
			return rebuild(p.policy)
		}
		return document.Tree
	})
	p.references = sync.OnceValue(p.ownReferences)
	p.sentences = sync.OnceValue(func() (all []sentence) {
		p.tree().Walk(func(n *segment.Node) {
			for _, span := range segment.Sentences(n.Text) {
				all = append(all, sentence{fold.String(n.Text[span.Start:span.End]), p, n, span})
			}
		})
		return all
	})
	return p
}

func rebuild(policy *model.Policy) *segment.Document {
	var body strings.Builder
	body.WriteString(policy.Company + "\n" + policy.Title + "\n")
	for _, article := range policy.Articles {
		body.WriteString(article.Label + " " + article.Text + "\n")
	}
	return segment.Parse(corpus.Text{Name: policy.File, Body: body.String()})
}

func combine(parts []*pass) *pass {
	if len(parts) == 1 {
		return parts[0]
	}
	whole := &pass{book: parts[0].book, day: parts[0].day, reach: map[model.Matter]reach{}, views: map[model.Deal]*view{}}
	var sentences []sentence
	whole.sentences = func() []sentence { return sentences }
	var policies []*model.Policy
	var files []string
	// Where two documents add deals up or list routine ones, Combine follows the first.
	parts = slices.Clone(parts)
	slices.SortStableFunc(parts, func(a, b *pass) int { return int(b.reach[model.RelatedParty] - a.reach[model.RelatedParty]) })
	for _, part := range parts {
		policies, files = append(policies, part.policy), append(files, part.policy.File)
		sentences = append(sentences, part.sentences()...)
		for matter, r := range part.reach {
			whole.reach[matter] = max(whole.reach[matter], r)
		}
	}
	whole.policy = model.Combine(policies...)
	whole.policy.File = strings.Join(files, " + ")
	return whole
}

var titleWords = map[model.Matter][]string{
	model.RelatedParty:     {"关联", "关连"},
	model.Guarantees:       {"担保"},
	model.Assistance:       {"财务资助"},
	model.MajorTransaction: {"对外投资", "投资管理", "投资决策", "重大投资", "重大交易", "非日常经营交易"},
}

// reachOf goes by the title. A text with none, such as a pasted clause, governs the matters on which it has rules.
func reachOf(policy *model.Policy) map[model.Matter]reach {
	title := strings.NewReplacer("非关联", "", "关联方资金", "", "关联方占用", "", "关联人占用", "").Replace(fold.String(policy.Title))
	title = strings.TrimPrefix(title, fold.String(policy.Company))
	reaches := map[model.Matter]reach{}
	for _, rule := range policy.Rules {
		if rule.Then.Effect == model.Approve || rule.Then.Effect == model.Require {
			reaches[rule.Matter] = touches
		}
	}
	for _, doubt := range policy.Doubts {
		if doubt.Kind == model.Unread {
			reaches[doubt.Matter] = touches
		}
	}
	for matter, words := range titleWords {
		if chars.ContainsAny(title, words...) || title == "" && reaches[matter] == touches {
			reaches[matter] = governs
		}
	}
	if reaches[model.RelatedParty] == governs && !chars.ContainsAny(title, "担保", "资助", "投资", "重大交易") {
		// Its guarantees and assistance are those for related parties.
		return map[model.Matter]reach{model.RelatedParty: governs}
	}
	return reaches
}

// pattern is an expression over folded text, compiled on first use. A nil pattern matches nothing.
type pattern struct {
	regexp func() *regexp.Regexp
	// needles, where given, are words of which every match has one. Looking for them first is much quicker.
	needles []string
	// vetoes are words that rule a text out.
	vetoes []string
}

func compile(expr string, needles ...string) *pattern {
	return &pattern{regexp: sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) }), needles: needles}
}

func (p *pattern) unless(vetoes ...string) *pattern {
	p.vetoes = vetoes
	return p
}

func (p *pattern) matches(folded string) bool {
	return p != nil && (len(p.needles) == 0 || chars.ContainsAny(folded, p.needles...)) && !chars.ContainsAny(folded, p.vetoes...) && p.regexp().MatchString(folded)
}

// mentions lists the sentences that match.
func (p *pass) mentions(words *pattern) []model.Source {
	if words == nil {
		return nil
	}
	var sources []model.Source
	for _, s := range p.sentences() {
		if words.matches(s.folded) {
			sources = append(sources, s.source())
		}
	}
	return sources
}

func (p *pass) sourceAt(n *segment.Node, span segment.Span) model.Source {
	source := model.Source{Label: n.Citation(), Quote: n.Text[span.Start:span.End], Page: p.tree().PageOf(n, span.Start), Document: p.name}
	if article := n.Article(); article != nil {
		source.Article = article.Number
	}
	return source
}

// sourceAround cites the sentence that holds an offset in a node's text.
func (p *pass) sourceAround(n *segment.Node, offset int) model.Source {
	for _, span := range segment.Sentences(n.Text) {
		if offset < span.End {
			return p.sourceAt(n, span)
		}
	}
	return p.sourceAt(n, segment.Span{End: len(n.Text)})
}

func (p *pass) inDocument(sources []model.Source) []model.Source {
	sources = slices.Clone(sources)
	for i := range sources {
		sources[i].Document = cmp.Or(sources[i].Document, p.name)
	}
	return sources
}

func where[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

func sourcesOf(rules []model.Rule) []model.Source {
	sources := make([]model.Source, len(rules))
	for i, rule := range rules {
		sources[i] = rule.Source
	}
	return sources
}
