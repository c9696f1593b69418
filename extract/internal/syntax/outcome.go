package syntax

import (
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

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
