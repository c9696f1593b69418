package provision

import (
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// maxClause cuts up text that has no stops, so that matching stays linear.
const maxClause = 2400

// clause is a sentence, or its part between semicolons.
type clause struct {
	phrase
	node *segment.Node
	span segment.Span
	// leadIn is the clause that leads in to the list which this one stands in.
	leadIn *clause
	// lead holds the words of the clause, of its sentence up to it, and of its lead-ins.
	lead classSet
	// article holds the words of the whole article and of the headings above it.
	article *classSet
	// related: the clause is about related-party deals.
	related bool
	source  *model.Source
}

// unit is an article, or a paragraph that stands outside any.
type unit struct {
	node    *segment.Node
	clauses []*clause
	words   classSet
	heading *phrase
	// headed: a heading above it names related-party deals.
	headed bool
}

// collect cuts the main body into units and clauses.
func (r *reader) collect(nodes []*segment.Node, above unit) {
	var leadIn *clause
	for _, n := range nodes {
		switch n.Kind {
		case segment.Annex:
		case segment.Chapter, segment.Section:
			heading, inner := r.scan(fold.String(n.Text)), above
			inner.heading, inner.headed = &heading, above.headed || heading.holds.has(r.named("@related_deal"))
			inner.words.merge(&heading.holds)
			r.hasRelatedPart = r.hasRelatedPart || inner.headed
			r.collect(n.Children, inner)
		default:
			u := above
			u.node = n
			if n.Kind == segment.Article {
				leadIn = nil
			}
			leadIn = r.cut(&u, n, leadIn)
			r.units = append(r.units, &u)
		}
	}
}

// cut adds the clauses of a node and all under it. It returns the lead-in for the node's next sibling: a paragraph
// that ends in a colon and has no items leads in to the paragraphs after it.
func (r *reader) cut(u *unit, n *segment.Node, leadIn *clause) *clause {
	last := leadIn
	for _, sentence := range segment.Sentences(n.Text) {
		before := leadIn
		for span := sentence; span.Start < sentence.End; span.Start = span.End {
			span.End = span.Start + clauseSize(n.Text[span.Start:sentence.End])
			c := &clause{phrase: r.scan(fold.String(n.Text[span.Start:span.End])), node: n, span: span, leadIn: leadIn, article: &u.words}
			if c.lead = c.holds; before != nil {
				c.lead.merge(&before.lead)
			}
			u.words.merge(&c.holds)
			u.clauses, before, last = append(u.clauses, c), c, c
		}
	}
	inner := last
	for _, child := range n.Children {
		inner = r.cut(u, child, inner)
	}
	if n.Kind == segment.Paragraph && len(n.Children) == 0 && (strings.HasSuffix(n.Text, "：") || strings.HasSuffix(n.Text, ":")) {
		return last
	}
	return leadIn
}

func clauseSize(text string) int {
	depth := 0
	for i, r := range text {
		switch r {
		case '(', '（':
			depth++
		case ')', '）':
			depth = max(0, depth-1)
		case ';', '；':
			if depth == 0 {
				return i + utf8.RuneLen(r)
			}
		}
		if i > maxClause {
			return i
		}
	}
	return len(text)
}

func (c *clause) satisfies(terms []term) bool {
	for i := range terms {
		if c.shows(&terms[i]) == terms[i].negated {
			return false
		}
	}
	return true
}

func (c *clause) shows(t *term) bool {
	words := &c.holds
	switch t.scope {
	case inLead:
		words = &c.lead
	case inArticle:
		words = c.article
	}
	for i := range t.steps {
		if !t.steps[i].within(words) {
			return false
		}
	}
	return len(t.steps) == 1 || t.scope != inClause || c.follows(t.steps, 0, int32(len(c.text)))
}

func (c *clause) words() string {
	return strings.TrimSpace(c.node.Text[c.span.Start:c.span.End])
}

// cite quotes a clause under its lead-in. All is copied, so that a model does not keep the document's text alive.
func (r *reader) cite(c *clause) model.Source {
	if c.source == nil {
		c.source = &model.Source{Label: strings.Clone(c.node.Citation()), Page: r.doc.PageOf(c.node, c.span.Start)}
		if c.leadIn != nil {
			c.source.Quote = c.leadIn.words() + "\n" + c.words()
		} else {
			c.source.Quote = strings.Clone(c.words())
		}
		if article := c.node.Article(); article != nil {
			c.source.Article = strings.Clone(article.Number)
		}
	}
	return *c.source
}

// references lists the references that stand in a clause.
func (r *reader) references(c *clause) []segment.Reference {
	var inside []segment.Reference
	for _, reference := range r.doc.References(c.node) {
		if reference.Start >= c.span.Start && reference.Start < c.span.End {
			inside = append(inside, reference)
		}
	}
	return inside
}
