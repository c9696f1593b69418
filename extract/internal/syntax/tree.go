package syntax

import "github.com/zhidu-go/zhidu/extract/internal/lex"

// Sentence is the tree of one sentence.
type Sentence struct {
	// Leaves holds every phrase in order, those inside brackets too.
	Leaves     []*Phrase
	Statements []*Statement
}

// Statement says "for these deals, this follows". Either half may be left to a lead-in or an earlier statement.
type Statement struct {
	Span
	Opening Opening
	// Cases are the sorts of deal that it is about; any one is enough.
	Cases    []*Case
	Outcomes []Outcome
	// Agent is who acts in it, where that is an approving body.
	Agent *Body
	// Leads: it ends in a colon. Errand: it has a predicate that is known to decide nothing.
	Leads, Errand bool
	// Unparsed: its predicate has words that no line of the grammar takes in.
	Unparsed bool
	// Stray holds the operative words that no phrase accounts for.
	Stray []*Phrase
}

// Opening is how a statement hangs on the one before it.
type Opening uint8

// The openings.
const (
	// NewSentence is also the opening of what follows a colon.
	NewSentence Opening = iota
	AfterSemicolon
	AfterComma
	// Proviso (但) and Part (其中) carve their deals out of the statement before.
	Proviso
	Part
	InBrackets
)

// Case describes some deals. All that it says must hold.
type Case struct {
	Span
	// Parties holds values of the lexicon's class "party"; any one is enough.
	Parties []string
	Sorts   []SortOfDeal
	// Test is nil where the case sets none.
	Test   Expr
	Except []*Case
	// Despite holds what does not keep the statement from applying: 尽管有第一条的规定, 即使采用公开招标.
	Despite []*Case
	Marks   Marks
}

// SortOfDeal is a word for deals.
type SortOfDeal struct {
	// Class is one of lex.Sort.
	Class lex.Class
	// Value is the kind of deal or the lexicon's value, and Name the word itself.
	Value, Name string
	// Listed: it is one of several that are named side by side.
	Listed bool
}

// Marks are what a case says that is no condition on a deal.
type Marks uint32

// The marks.
const (
	// TheRest: 其他, or all but what other rules take.
	TheRest Marks = 1 << iota
	// AnyBelow, AllBelow, StepsBelow and ContentsBelow say what the list that follows holds.
	AnyBelow
	AllBelow
	StepsBelow
	ContentsBelow
	// OneIsEnough: the pointer says 之一 in so many words.
	OneIsEnough
	// Everything: 所有, 均, 一律. Regardless: 不论金额大小.
	Everything
	Regardless
	// OpenList: the kinds named are only examples of 交易.
	OpenList
	OtherTopic
	OtherStage
	OnStanding
	AtDiscretion
	Deferred
	WithinGrant
	Overseas
	// OnOccasion: the deals are named as what a body is reviewing, 董事会审议…时.
	OnOccasion
	OnAssets
	// ThisDocument: the subject is the policy itself.
	ThisDocument
	// Totalled: the case speaks of deals that are added up.
	Totalled
	// UnknownKind: a list of kinds holds a word that is not understood.
	UnknownKind
	// Conditional: the case ends in 的 or 时, and so describes deals even with no word for them.
	Conditional
)

// Has reports whether any of the marks is set.
func (m Marks) Has(any Marks) bool { return m&any != 0 }
