package bind

import (
	"cmp"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Sentence is a sentence with what became of it.
type Sentence struct {
	*lex.Sentence
	// Tree is nil where the sentence is inert for the reason given, and so was not parsed.
	Tree       *syntax.Sentence
	Inert      model.Inertness
	Statements []*Statement
}

// Node is the paragraph, item or row that holds the sentence.
func (s *Sentence) Node() *segment.Node { return s.Passage.Node }

// Statement is a statement in its place.
type Statement struct {
	*syntax.Statement
	Sentence *Sentence
	// Lead is the statement that leads in to it, and Items are those that it leads in to.
	Lead  *Statement
	Items []*Statement
	// Previous is the statement before it in its article.
	Previous *Statement
	Verdict  Verdict
	Rulings  []*Ruling
	// Used: it has changed, or completed, what another statement says.
	Used bool

	index int
	// around is what the text was speaking of.
	around Subject
	// goesOn: it has no deals of its own, and takes those of the statement before.
	goesOn bool
}

// Source cites the statement, after the lead-in that gives it its meaning.
func (s *Statement) Source() model.Source {
	source := s.Sentence.Passage.Source(s.Start, s.End)
	if lead := s.Lead; lead != nil && s.Verdict.FromLead {
		source.Quote = lead.Quote() + "\n" + source.Quote
	}
	return source
}

// Quote is the statement's own words.
func (s *Statement) Quote() string { return s.Sentence.Passage.Quote(s.Start, s.End) }

// NotUnderstood lists the statement's words that no line of the grammar takes in, or all of it where there are none.
func (s *Statement) NotUnderstood() string {
	var words []string
	for _, leaf := range s.Sentence.Tree.Leaves {
		if leaf.Type == syntax.Words && leaf.Start >= s.Start && leaf.End <= s.End {
			words = append(words, s.Sentence.Passage.Quote(leaf.Start, leaf.End))
		}
	}
	return cmp.Or(strings.Join(words, "…"), s.Quote())
}

func (s *Statement) node() *segment.Node { return s.Sentence.Node() }

// unit is the article, or outside any article the outermost item or paragraph.
func (s *Statement) unit() *segment.Node { return unitOf(s.node()) }

func unitOf(n *segment.Node) *segment.Node {
	for n.Kind != segment.Article && n.Parent != nil && !isDivision(n.Parent) {
		n = n.Parent
	}
	return n
}

func isDivision(n *segment.Node) bool {
	return n.Kind == segment.Chapter || n.Kind == segment.Section || n.Kind == segment.Annex
}
