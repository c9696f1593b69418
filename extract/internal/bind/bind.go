// Package bind resolves what a sentence's tree leaves to the rest of the document: lead-ins, references, defined
// classes, "the rest", and sentences that limit, override or repeal others.
package bind

import (
	"cmp"
	"strings"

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

// Ruling is one sort of deal with what follows for it.
type Ruling struct {
	Deals
	Verdict
	At   *Statement
	Fate Fate
	// Remark goes with Remarked.
	Remark model.RemarkKind
	// Residual: it takes only what no other rule takes.
	Residual bool
	// Less holds the rulings that take deals away from this one.
	Less []Carving
	// Joined holds the further items of a list that make up its condition.
	Joined []*Statement
	// Shaken holds the statements that change it in a way that is not understood.
	Shaken []*Statement
	// Within holds the rulings to whose deals it is confined.
	Within []*Ruling
	// Lowers holds the meeting's rulings whose deals this one excuses, and so leaves to the board.
	Lowers []*Ruling

	// joined is the ruling that this one has become part of.
	joined *Ruling
	spread bool
	// written is the user's statement that it comes from, while it is bound in the place of a ruling of At.
	written *Statement
}

// InOrder compares rulings by their place in the document.
func InOrder(a, b *Ruling) int { return a.At.index - b.At.index }

// Fate is what is to be made of a ruling.
type Fate uint8

// The fates.
const (
	// Runs: it becomes rules.
	Runs Fate = iota
	// Remarked: it is understood, rests on something that a deal has no field for, and leaves a note.
	Remarked
	// Unread: it describes deals, and what follows for them is not understood.
	Unread
	// Procedure: it is understood, and decides nothing.
	Procedure
	// OffTopic: it is about something other than deals.
	OffTopic
	Repealed
)

// Carving takes deals away from a ruling.
type Carving struct {
	By *Ruling
	// Unsure: the text can also be read so that both apply. Contested: it is likelier that they do.
	Unsure, Contested bool
}

// Open is a test that is not understood.
type Open struct {
	syntax.Leaf
	Words string
	At    *Statement
	// Likely is taken for its answer.
	Likely bool
	// classes holds those of the words.
	classes lex.Class
	// attributive: the words stand before 的 and a word for deals.
	attributive bool
	// head: they name the deals themselves.
	head bool
}

// Limit is a threshold with its measure settled.
type Limit struct {
	*syntax.Threshold
	At *Statement
	// Facts holds the measures; a floor needs one, and a ceiling all.
	Facts []model.Fact
	// borrowsBase: its base is that of an earlier sentence.
	borrowsBase bool
}

// Tier is a pointing with its targets found.
type Tier struct {
	*syntax.Pointing
	At      *Statement
	Targets []*Ruling
	// Reaching holds the approvers whose deals are meant, where the text names the deals by who approves them.
	Reaching []model.Approver
	// ScopeOnly: it means the sorts of deal that the targets are about, at any size.
	ScopeOnly bool

	citesFigures bool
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
