package syntax

import (
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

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

// Expr is a test on a deal: one of the types below, or one that a later stage puts in the place of a [Pointing].
type Expr interface{ Tests() []Expr }

type (
	// Both holds where all its parts do.
	Both []Expr
	// Either holds where some part does.
	Either []Expr
	// Unclear can be read in two ways.
	Unclear struct{ Likely, Other Expr }
)

// Tests lists the parts.
func (e Both) Tests() []Expr { return e }

// Tests lists the parts.
func (e Either) Tests() []Expr { return e }

// Tests lists the parts of the likelier reading.
func (e *Unclear) Tests() []Expr { return []Expr{e.Likely} }

// Leaf is embedded in a test that has no parts.
type Leaf struct{ Span }

// Tests is empty.
func (Leaf) Tests() []Expr { return nil }

// Threshold compares a measure with a figure.
type Threshold struct {
	Leaf
	// Measure is the :value of its phrase, or a fact of the model. It is empty where the text names none.
	Measure string
	// Balance: the measure is worded as a total, 总额 or 余额.
	Balance bool
	Windows Windows
	Figure  *figure.Figure
	// FigureAt is the figure's offset.
	FigureAt int
	// Bases is empty for an amount. OtherBase names a base that no field of a deal holds.
	Bases     []model.Fact
	OtherBase string
	Absolute  bool

	// Op is by the ordinary meaning of Word. Both are empty where the text has no boundary word.
	Op   model.Op
	Word string
	// Upward says which side of the figure is meant, even with no word.
	Upward bool
	// Includes is what a bracket says of the figure itself. Contested: the words disagree on it, or are silent.
	Includes  *bool
	Contested bool
	// Unsure holds words that may change the measure or the base.
	Unsure string
}

// Windows says over which deals a measure runs.
type Windows uint8

// The windows.
const (
	Single Windows = 1 << iota
	Yearly
	Running
)

// Holds is a fact of a deal, by the :value of its phrase.
type Holds struct {
	Leaf
	Fact string
	// Circumstance: Fact is a value of the field "circumstance".
	Circumstance bool
	// Count goes with too few directors, and Who with a conflicted manager.
	Count int
	Who   []Body
}

// Pointing describes deals by other rules.
type Pointing struct {
	Leaf
	Sense Sense
	Cited []*segment.Reference
	// Bodies names tiers, Disclosed the deals that must be disclosed, and Class a class of deals.
	Bodies    []Body
	Disclosed bool
	Class     string
	// Back: 上述, 该. External: it rests on another document. Standard: it names limits, and not deals.
	Back, External, Standard bool
	// Ratios: it names only the ratios of a rule.
	Ratios bool
	// Ahead: it points at the list that follows.
	Ahead bool
	// Relative: it cites by 前款 or 前条.
	Relative bool
	// Upper: it names the upper end of a tier.
	Upper bool
}

// Sense is how deals stand to the rules that are pointed at.
type Sense string

// The senses.
const (
	Meets   Sense = "of"
	Under   Sense = "under"
	Over    Sense = "over"
	Outside Sense = "outside"
	Between Sense = "between"
)

// Unknown is words that describe deals, and that are not understood.
type Unknown struct {
	Leaf
	Words   string
	Classes lex.Class
	// Attributive: they stand before 的 and a word for deals.
	Attributive bool
	// Head: they are the noun that the description leads up to.
	Head bool
}

// Body is an approving body.
type Body struct {
	Approver model.Approver
	Delegate string
}

// Outcome is what follows for a statement's deals: one of the types below.
type Outcome interface{ outcome() }

// Approval gives deals to bodies.
type Approval struct {
	Bodies []Body
	// Either: one of the bodies is enough, 董事会或股东会.
	Either bool
	Form   Form
	// Granted: another body hands the power down. Empowered: the text says 有权.
	Granted, Empowered bool
	// Other names a body that the model does not know.
	Other string
}

// Form is how plainly an approval is worded.
type Form uint8

// The forms, from the plainest.
const (
	Plain Form = iota
	// Precondition: 未经…批准，不得….
	Precondition
	// Label: a heading that names a body, or its list of powers.
	Label
	// Parted: words that are not understood stand between the body and its verb.
	Parted
	// Prior: the approval is only named as a step before something else.
	Prior
	// Optional: a body may hand the power down, and has not.
	Optional
)

type (
	// Owing is a duty.
	Owing struct {
		Duty model.Duty
		// Unsure: the duty's word stands there, in a wording that is not understood.
		Unsure bool
	}
	// Count is a majority that a body must reach.
	Count struct {
		Voters    model.Voters
		TwoThirds bool
		OfPresent bool
	}
	// Excuse frees deals from all review, from the meeting or from duties.
	Excuse struct {
		Review, Meeting bool
		Duties          []model.Duty
		// OnApplication: the exchange must agree. Denied: the text says that there is no such relief.
		OnApplication, Denied bool
	}
	// Ban forbids deals. With Cap it forbids those past a limit.
	Ban struct{ Cap bool }
	// Definition gives deals the name of a class.
	Definition struct {
		Name string
		// InPassing: a bracket gives the name, and the statement says something else.
		InPassing bool
	}
	// Amendment acts on the rules that the statement points at.
	Amendment struct {
		How string
		// Excuses: it is worded as relief, 免于适用.
		Excuses bool
		Figure  *figure.Figure
	}
	// Borrowing treats deals as other rules do. With no citation those are outside rules, or the statement before.
	Borrowing struct {
		Cited    []*segment.Reference
		External bool
	}
	// Reckoning sends deals up the ladder like any other, or says which amount counts.
	Reckoning struct{}
)

func (*Approval) outcome()   {}
func (*Owing) outcome()      {}
func (*Count) outcome()      {}
func (*Excuse) outcome()     {}
func (*Ban) outcome()        {}
func (*Definition) outcome() {}
func (*Amendment) outcome()  {}
func (*Borrowing) outcome()  {}
func (*Reckoning) outcome()  {}

// Walk visits every test that has no parts.
func Walk(e Expr, visit func(Expr)) {
	if e == nil {
		return
	}
	parts := e.Tests()
	if len(parts) == 0 {
		visit(e)
	}
	for _, part := range parts {
		Walk(part, visit)
	}
}

// Find lists the tests of one type.
func Find[T Expr](e Expr) (found []T) {
	Walk(e, func(leaf Expr) {
		if t, ok := leaf.(T); ok {
			found = append(found, t)
		}
	})
	return found
}

// Map returns a test with each leaf replaced. A leaf that becomes nil is left out.
func Map(e Expr, replace func(Expr) Expr) Expr {
	each := func(parts []Expr) (kept []Expr) {
		for _, part := range parts {
			kept = append(kept, Map(part, replace))
		}
		return kept
	}
	switch e := e.(type) {
	case nil:
		return nil
	case Both:
		return AllOf(each(e)...)
	case Either:
		return AnyOf(each(e)...)
	case *Unclear:
		likely, other := Map(e.Likely, replace), Map(e.Other, replace)
		if likely == nil || other == nil {
			return likely
		}
		return &Unclear{likely, other}
	}
	return replace(e)
}

// AllOf joins the tests that are not nil.
func AllOf(parts ...Expr) Expr { return joined[Both](parts) }

// AnyOf joins the tests that are not nil.
func AnyOf(parts ...Expr) Expr { return joined[Either](parts) }

func joined[T interface {
	Both | Either
	Expr
}](parts []Expr) Expr {
	var kept []Expr
	for _, part := range parts {
		if part != nil {
			kept = append(kept, part)
		}
	}
	switch len(kept) {
	case 0:
		return nil
	case 1:
		return kept[0]
	}
	return T(kept)
}
