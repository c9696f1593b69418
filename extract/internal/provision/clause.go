package provision

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// longestClause, in bytes, cuts up text that has no stops, so that the work stays linear.
const longestClause = 2400

// clause is a sentence, or its part between semicolons.
type clause struct {
	keyword.Phrase
	sentence *bind.Sentence
	unit     *unit
	// index is its place among the reader's clauses.
	index int
	// leadIn is the clause that leads in to the list which this one stands in, and items are those that it leads in to.
	leadIn *clause
	items  []*clause
	// lead holds the words of the clause, of its sentence up to it, and of its lead-ins.
	lead keyword.Set
	// related: the clause is about related-party deals.
	related bool
	// said lists what it was read to say, and caught the nets that it fell into.
	said   []key
	caught []*meaning

	source *model.Source
}

// unit is an article, or a paragraph that stands outside any.
type unit struct {
	node    *segment.Node
	clauses []*clause
	// words holds those of the whole unit and of the headings above it.
	words keyword.Set
	// heading is the nearest one above it. headed: some heading above it names related-party deals.
	heading *keyword.Phrase
	headed  bool
}

// cutter parts the sentences in force into clauses.
type cutter struct {
	*reader
	sentences map[*segment.Node][]*bind.Sentence
	// store saves making each clause by itself.
	store []clause
}

func (r *reader) cutClauses() {
	all := r.doc.Sentences
	t := cutter{reader: r, sentences: make(map[*segment.Node][]*bind.Sentence, len(all))}
	for i, s := range all {
		if known := t.sentences[s.Node()]; known == nil {
			t.sentences[s.Node()] = all[i : i+1 : i+1]
		} else {
			t.sentences[s.Node()] = append(known, s)
		}
	}
	r.clauses, r.byNode = make([]*clause, 0, 2*len(all)), make(map[*segment.Node][]*clause, len(all))
	t.collect(r.doc.Text.Doc.Nodes, unit{})
}

// collect makes units of the main body.
func (t *cutter) collect(nodes []*segment.Node, above unit) {
	var leadIn *clause
	for _, n := range nodes {
		switch n.Kind {
		case segment.Annex:
		case segment.Chapter, segment.Section:
			t.collect(n.Children, t.under(n, above))
		default:
			u, first := above, len(t.clauses)
			if u.node = n; n.Kind == segment.Article {
				leadIn = nil
			}
			leadIn = t.cut(&u, n, leadIn)
			u.clauses, t.units = slices.Clip(t.clauses[first:]), append(t.units, &u)
		}
	}
}

func (t *cutter) under(division *segment.Node, above unit) unit {
	if p := t.doc.Text.Of(division); p != nil && len(p.Sentences) > 0 {
		heading := t.Scan(p.Sentences[0].Tokens)
		above.heading, above.headed = &heading, above.headed || heading.Has(set("@related_deal"))
		above.words.Merge(&heading.Holds)
		t.hasRelatedPart = t.hasRelatedPart || above.headed
	}
	return above
}

// cut adds the clauses of a node and all under it. It returns the lead-in for the node's next sibling: a paragraph
// that ends in a colon and has no items leads in to the paragraphs after it.
func (t *cutter) cut(u *unit, n *segment.Node, leadIn *clause) *clause {
	last, first := leadIn, len(t.clauses)
	for _, s := range t.sentences[n] {
		before := leadIn
		for rest := s.Tokens; len(rest) > 0 && s.Inert != model.Superseded; {
			size := clauseSize(rest)
			c := t.add(clause{Phrase: t.Scan(rest[:size]), sentence: s, unit: u, leadIn: leadIn})
			if c.lead = c.Holds; before != nil {
				c.lead.Merge(&before.lead)
			}
			before, last, rest = c, c, rest[size:]
		}
	}
	t.byNode[n] = slices.Clip(t.clauses[first:])
	inner := last
	for _, child := range n.Children {
		inner = t.cut(u, child, inner)
	}
	if n.Kind == segment.Paragraph && len(n.Children) == 0 && last != leadIn && last.endsInColon() {
		return last
	}
	return leadIn
}

func (t *cutter) add(made clause) *clause {
	const batch = 32
	if len(t.store) == cap(t.store) {
		t.store = make([]clause, 0, batch)
	}
	made.index, t.store = len(t.clauses), t.store[:len(t.store)+1]
	c := &t.store[len(t.store)-1]
	*c, t.clauses = made, append(t.clauses, c)
	if c.unit.words.Merge(&c.Holds); c.leadIn != nil {
		c.leadIn.items = append(c.leadIn.items, c)
	}
	return c
}

// clauseSize counts the tokens up to the first semicolon outside brackets.
func clauseSize(tokens lex.Tokens) int {
	depth := 0
	for i := range tokens {
		switch t := &tokens[i]; {
		case t.Is(lex.Open):
			depth++
		case t.Is(lex.Close):
			depth = max(0, depth-1)
		case t.Is(lex.Semicolon) && depth == 0, t.End()-tokens[0].Start > longestClause:
			return i + 1
		}
	}
	return len(tokens)
}

func (c *clause) node() *segment.Node { return c.sentence.Node() }

func (c *clause) endsInColon() bool { return c.Tokens[len(c.Tokens)-1].Is(lex.Colon) }

// span bounds the clause in the folded text of its passage.
func (c *clause) span() (start, end int) { return c.Tokens[0].Start, c.Tokens[len(c.Tokens)-1].End() }

func (c *clause) context() keyword.Context {
	return keyword.Context{Phrase: &c.Phrase, Lead: &c.lead, Article: &c.unit.words}
}

// earlier lists the clauses before it in its unit, and later those after it.
func (c *clause) earlier() []*clause { return c.unit.clauses[:c.index-c.unit.clauses[0].index] }
func (c *clause) later() []*clause   { return c.unit.clauses[len(c.earlier())+1:] }

// has reports whether the clause itself has a word of a set.
func (c *clause) has(name string) bool { return c.Has(set(name)) }

// speaksOf reports whether the clause was read to say anything on a topic.
func (c *clause) speaksOf(topic model.Topic) bool {
	return slices.ContainsFunc(c.said, func(k key) bool { return k.topic == topic })
}

func (c *clause) words() string { return c.sentence.Passage.Quote(c.span()) }

// cite quotes a clause under its lead-in. All is copied, so that a model does not keep the document's text alive.
func (c *clause) cite() model.Source {
	if c.source == nil {
		start, _ := c.span()
		c.source = new(c.sentence.Passage.Place(start))
		if c.leadIn != nil {
			c.source.Quote = c.leadIn.words() + "\n" + c.words()
		} else {
			c.source.Quote = strings.Clone(c.words())
		}
	}
	return *c.source
}

// cited lists what the clause's references lead to.
func (c *clause) cited() (targets []*segment.Node) {
	for i := range c.Tokens {
		if t := &c.Tokens[i]; t.Is(lex.Reference) {
			targets = append(targets, t.Cited.Targets...)
		}
	}
	return targets
}
