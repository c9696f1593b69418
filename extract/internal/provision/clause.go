package provision

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// longestClause, in bytes, cuts up text that has no stops, so that the work stays linear.
const longestClause = 2400

// passage is where a clause stands. It outlasts the clause, whose memory serves the next document.
type passage struct {
	sentence *bind.Sentence
	// start and end bound it in the folded text.
	start, end int
}

// clause is a sentence, or its part between semicolons.
type clause struct {
	keyword.Phrase
	passage
	unit *unit
	// index is its place among the reader's clauses.
	index int
	// leadIn is the clause that leads in to the list which this one stands in, and items are those that it leads in to.
	leadIn *clause
	items  []*clause
	// lead holds the words of the clause, of its sentence up to it, and of its lead-ins.
	lead keyword.Set
	// related: the clause is about related-party deals.
	related bool
	// said lists what it was read to say.
	said []key

	source model.Source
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

// cutClauses parts the sentences in force into clauses.
func (r *reader) cutClauses() {
	all := r.doc.Sentences
	for i, s := range all {
		if known := r.sentences[s.Node()]; known == nil {
			r.sentences[s.Node()] = all[i : i+1 : i+1]
		} else {
			r.sentences[s.Node()] = append(known, s)
		}
	}
	r.collect(r.doc.Text.Doc.Nodes, unit{})
}

// collect makes units of the main body.
func (r *reader) collect(nodes []*segment.Node, above unit) {
	var leadIn *clause
	for _, n := range nodes {
		switch n.Kind {
		case segment.Annex:
		case segment.Chapter, segment.Section:
			r.collect(n.Children, r.under(n, above))
		default:
			u, first := above, len(r.clauses)
			if u.node = n; n.Kind == segment.Article {
				leadIn = nil
			}
			leadIn = r.cut(&u, n, leadIn)
			u.clauses, r.units = slices.Clip(r.clauses[first:]), append(r.units, &u)
		}
	}
}

func (r *reader) under(division *segment.Node, above unit) unit {
	if p := r.doc.Text.Of(division); p != nil && len(p.Sentences) > 0 {
		heading := r.Scan(p.Sentences[0].Tokens)
		above.heading, above.headed = &heading, above.headed || heading.Has(set("@related_deal"))
		above.words.Merge(&heading.Holds)
		r.hasRelatedPart = r.hasRelatedPart || above.headed
	}
	return above
}

// cut adds the clauses of a node and all under it. It returns the lead-in for the node's next sibling: a paragraph
// that ends in a colon and has no items leads in to the paragraphs after it.
func (r *reader) cut(u *unit, n *segment.Node, leadIn *clause) *clause {
	last, first := leadIn, len(r.clauses)
	for _, s := range r.sentences[n] {
		before := leadIn
		for rest := s.Tokens; len(rest) > 0 && s.Inert != model.Superseded; {
			size := clauseSize(rest)
			c := r.add(s, rest[:size], u, leadIn)
			if c.lead = c.Holds; before != nil {
				c.lead.Merge(&before.lead)
			}
			before, last, rest = c, c, rest[size:]
		}
	}
	r.byNode[n] = slices.Clip(r.clauses[first:])
	inner := last
	for _, child := range n.Children {
		inner = r.cut(u, child, inner)
	}
	if n.Kind == segment.Paragraph && len(n.Children) == 0 && last != leadIn && last.endsInColon() {
		return last
	}
	return leadIn
}

func (r *reader) add(s *bind.Sentence, tokens lex.Tokens, u *unit, leadIn *clause) *clause {
	if len(r.clauses) == len(r.store) {
		r.store = append(r.store, new(clause))
	}
	c := r.store[len(r.clauses)]
	c.Phrase, c.passage = r.Scan(tokens), passage{s, tokens[0].Start, tokens[len(tokens)-1].End()}
	c.unit, c.index, c.leadIn, r.clauses = u, len(r.clauses), leadIn, r.store[:len(r.clauses)+1]
	if u.words.Merge(&c.Holds); leadIn != nil {
		leadIn.items = append(leadIn.items, c)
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

func (p passage) words() string { return p.sentence.Passage.Quote(p.start, p.end) }

// citeUnder quotes a passage under its lead-in, which may be the zero value. All is copied, so that a model does not
// keep the document's text alive.
func (p passage) citeUnder(leadIn passage) model.Source {
	if leadIn.sentence == nil {
		return p.sentence.Passage.Source(p.start, p.end)
	}
	source := p.sentence.Passage.Place(p.start)
	source.Quote = leadIn.words() + "\n" + p.words()
	return source
}

func (c *clause) leadPassage() passage {
	if c.leadIn == nil {
		return passage{}
	}
	return c.leadIn.passage
}

func (c *clause) cite() model.Source {
	if c.source.Quote == "" {
		c.source = c.citeUnder(c.leadPassage())
	}
	return c.source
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
