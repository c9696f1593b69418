// Package lex folds a document and scans it once, into tokens that no later stage changes.
package lex

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Token is a word, a figure, a reference, a title or a mark.
type Token struct {
	*Word
	// Text is folded. Start is its offset in the folded text of its passage.
	Text  string
	Start int
	// Figure goes with a quantity, and Cited with a reference.
	Figure *figure.Figure
	Cited  *segment.Reference
}

// End is the offset past the token.
func (t *Token) End() int { return t.Start + len(t.Text) }

// Tokens is a run of tokens.
type Tokens []Token

// Classes holds the classes of all the tokens.
func (ts Tokens) Classes() (all Class) {
	for i := range ts {
		all |= ts[i].Class
	}
	return all
}

// Find returns the first token of any of the classes, or nil.
func (ts Tokens) Find(classes Class) *Token {
	for i := range ts {
		if ts[i].Is(classes) {
			return &ts[i]
		}
	}
	return nil
}

func (ts Tokens) String() string {
	var text strings.Builder
	for i := range ts {
		text.WriteString(ts[i].Text)
	}
	return text.String()
}

// Sentence is a sentence, or a cell of a table.
type Sentence struct {
	Passage *Passage
	Tokens  Tokens
	Classes Class
	// Start and End bound it in the folded text of its passage.
	Start, End int
}

// Passage is the text of one node.
type Passage struct {
	Node      *segment.Node
	Folded    string
	Sentences []*Sentence
	Classes   Class

	doc      *segment.Document
	offsets  []int32
	citation string
}

// Text is a document in tokens.
type Text struct {
	Doc   *segment.Document
	Title Tokens
	// Passages holds each node that has words, in order, with those of annexes.
	Passages []*Passage
	byNode   map[*segment.Node]*Passage
	store    *store
}

// Of returns a node's passage, or nil where it has no words of its own.
func (t *Text) Of(node *segment.Node) *Passage { return t.byNode[node] }

// Offset leads from an offset in the folded text to that in the node's own.
func (p *Passage) Offset(folded int) int { return int(p.offsets[folded]) }

func (p *Passage) foldedOffset(own int) int {
	at, _ := slices.BinarySearch(p.offsets, int32(own))
	return min(at, len(p.Folded))
}

// Quote returns the words between two offsets of the folded text, as the user sees them.
func (p *Passage) Quote(start, end int) string {
	return strings.TrimSpace(p.Node.Text[p.Offset(start):p.Offset(end)])
}

// Source cites the words between two offsets of the folded text. It copies them, so that a model does not keep the
// document alive.
func (p *Passage) Source(start, end int) model.Source {
	source := p.Place(start)
	source.Quote = strings.Clone(p.Quote(start, end))
	return source
}

// Place cites an offset of the folded text, with no quote.
func (p *Passage) Place(at int) model.Source {
	if p.citation == "" {
		p.citation = strings.Clone(p.Node.Citation())
	}
	source := model.Source{Label: p.citation, Page: p.doc.PageOf(p.Node, p.Offset(at))}
	if article := p.Node.Article(); article != nil {
		source.Article = strings.Clone(article.Number)
	}
	return source
}

// Read scans a document.
func (l *Lexicon) Read(doc *segment.Document) *Text {
	count, size := 0, 0
	eachWorded(doc, func(node *segment.Node) { count, size = count+1, size+len(node.Text)+1 })
	text := &Text{
		Doc: doc, Title: l.Scan(doc.Title), Passages: make([]*Passage, 0, count),
		byNode: make(map[*segment.Node]*Passage, count), store: storeFor(size),
	}
	passages, room := make([]Passage, count), text.store.offsets
	eachWorded(doc, func(node *segment.Node) {
		p, own := &passages[len(text.Passages)], len(node.Text)+1
		p.Node, p.doc = node, doc
		p.Folded, p.offsets = fold.MapInto(node.Text, room[:0:own])
		text.Passages, text.byNode[node], room = append(text.Passages, p), p, room[own:]
	})
	s := scanner{Lexicon: l, tokens: text.store.tokens, names: l.definedNames(text.Passages)}
	for _, p := range text.Passages {
		s.scanPassage(p)
	}
	text.store.tokens = s.tokens
	return text
}

func eachWorded(doc *segment.Document, visit func(*segment.Node)) {
	for _, top := range doc.Nodes {
		top.Walk(func(node *segment.Node) {
			if node.Text != "" {
				visit(node)
			}
		})
	}
}

// Scan cuts words that stand in no document.
func (l *Lexicon) Scan(words string) Tokens {
	folded, s := fold.String(words), scanner{Lexicon: l}
	return s.scan(folded, 0, len(folded), sorted(slices.Concat(l.titles(folded), l.figures(folded))))
}
