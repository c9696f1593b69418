package syntax

import (
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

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
