// Package bind resolves what a sentence's tree leaves to the rest of the document: lead-ins, references, defined
// classes, "the rest", and sentences that limit, override or repeal others.
package bind

import (
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Document is a document with every statement resolved.
type Document struct {
	Text       *lex.Text
	Sentences  []*Sentence
	Statements []*Statement
	Rulings    []*Ruling
	Suspects   []Suspect
	// Subject is what the title says that the document is about.
	Subject Subject
	// General: a charter or a rulebook, most of which is about no deal.
	General bool
	// Overflow is the sentence at which a bound on the work was first passed.
	Overflow *Sentence
	// TwoWordings is a row that seems to hold an old and a new wording, under headings that do not say which is which.
	TwoWordings *Sentence

	leaves syntax.Store
}

// Release gives the memory of the tokens and trees to the next document. This one may not be used afterwards.
func (d *Document) Release() {
	d.Text.Release()
	d.leaves.Release()
}

// Read parses and binds a document.
func Read(text *lex.Text, grammar *syntax.Grammar) *Document {
	return ReadMended(text, grammar, &Mends{})
}

// ReadMended parses and binds a document with a user's corrections.
func ReadMended(text *lex.Text, grammar *syntax.Grammar, mends *Mends) *Document {
	b := &binder{Document: &Document{Text: text}, grammar: grammar, byNode: map[*segment.Node][]*Statement{}}
	b.homes = map[*syntax.Pointing]*Ruling{}
	b.readTitle()
	b.readInvestments()
	b.walk(text.Doc.Nodes, setting{subject: b.Subject})
	for _, s := range b.Statements {
		mends.complete(b, s)
	}
	mends.closeGaps()
	b.joinLists()
	mends.trim()
	b.borrowOutcomes()
	mends.trim() // what was only just borrowed
	b.link()
	b.settleUnsized()
	b.amend()
	b.carve()
	mends.credit(b)
	b.findSuspects()
	return b.Document
}

type binder struct {
	*Document
	grammar *syntax.Grammar
	byNode  map[*segment.Node][]*Statement
	// homes leads from a pointing to the ruling in which it is written. Others only inherit it.
	homes map[*syntax.Pointing]*Ruling
	// owner is the body whose own rules the document is, if any.
	owner *syntax.Body
	// investments holds the kinds of deal that the document means by its investmentWord, where it lists them.
	investments    []model.Kind
	investmentWord string
	// last is what an excerpt last spoke of.
	last Subject
	// lastNew is the last mark of a new wording that is still to come. superseded: the text at hand is an old one.
	lastNew    *lex.Sentence
	superseded bool
	lastRatio  *Limit
	sized      int
}
