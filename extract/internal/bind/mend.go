package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Mends are what a user's corrections do to a reading, beyond changing its text. They serve for one reading.
type Mends struct {
	// Written returns what is given to a statement that the user wrote into the text, and nil for any other.
	Written func(*Statement) *Given
	Cuts    []*Cut
}

// Cut takes a ruling, or some of its outcomes, out of a statement whose words stay.
type Cut struct {
	At Address
	// Whole: all the ruling goes. Otherwise Outcomes says what does.
	Whole    bool
	Outcomes []model.Outcome
	// By is nil where nothing comes in its place. Several cuts may share one.
	By *StandIn

	ruling *Ruling
}

// Found reports whether the reading had the ruling.
func (c *Cut) Found() bool { return c.ruling != nil }

func (c *Cut) replaces() bool { return c.Whole && c.By != nil }

// Address finds a ruling in another reading of the same words.
type Address struct {
	Node *segment.Node
	// Offset is where its statement starts in the node's own text.
	Offset int
	// statement counts those that start there too, as a row's do. It is ruling number n of so many.
	statement, n, of int
	parties          string
}

// Address is false for a ruling that is a copy of another, or has copies, for other matters.
func (r *Ruling) Address() (Address, bool) {
	s := r.At
	at := Address{
		Node: s.node(), Offset: s.Sentence.Passage.Offset(s.Start),
		n: slices.Index(s.Rulings, r), of: len(s.Rulings), parties: strings.Join(r.Parties, " "),
	}
	for _, other := range s.Sentence.Statements[:slices.Index(s.Sentence.Statements, s)] {
		if other.Start == s.Start {
			at.statement++
		}
	}
	return at, at.n >= 0 && (at.of == 1 || !slices.ContainsFunc(s.Rulings, func(o *Ruling) bool { return o.spread }))
}

func (a Address) isOf(r *Ruling) bool {
	own, _ := r.Address()
	if a.of == 1 {
		own.parties = a.parties // linking may have changed them, and there is no other to tell it from
	}
	return own == a
}

// Members lists the rulings of further items that have become part of this one.
func (d *Document) Members(r *Ruling) []*Ruling {
	return slices.DeleteFunc(slices.Clone(d.Rulings), func(o *Ruling) bool { return o.joined != r })
}

// complete completes a statement, and at once puts stand-ins in the place of its replaced rulings, so that the
// statements after it go on from those.
func (m *Mends) complete(b *binder, s *Statement) {
	if given := m.givenTo(s); given != nil {
		before := s.Previous
		for s.standsAlone() && s.Previous != nil && s.Previous != s.Lead && m.givenTo(s.Previous) != nil {
			s.Previous = s.Previous.Previous // one new sentence does not narrow the next
		}
		b.completeWritten(s, given)
		s.Previous = before
		return
	}
	b.complete(s)
	var cuts []*Cut
	for _, c := range m.Cuts {
		if c.At.Node != s.node() {
			continue
		}
		if i := slices.IndexFunc(s.Rulings, c.At.isOf); i >= 0 {
			c.ruling, cuts = s.Rulings[i], append(cuts, c)
		}
	}
	for _, c := range cuts {
		if c.By != nil && c.By.after == nil {
			b.completeStandIn(c.By, c)
		}
		if c.replaces() {
			c.ruling.Fate = Repealed
			s.Rulings = lists.Union(omitting(s.Rulings, c.ruling), c.By.grafts...)
		}
	}
}

func (m *Mends) givenTo(s *Statement) *Given {
	if m.Written == nil {
		return nil
	}
	return m.Written(s)
}

// closeGaps leaves each stand-in in one place only, and gives each statement back its repealed rulings.
func (m *Mends) closeGaps() {
	for _, c := range m.Cuts {
		if !c.Found() || !c.replaces() {
			continue
		}
		s := c.ruling.At
		if s != c.By.after {
			s.Rulings = omitting(s.Rulings, c.By.grafts...)
		}
		s.Rulings = append(s.Rulings, c.ruling)
	}
}

// trim takes away the outcomes that are cut. A dropped ruling has kept them so far, for its neighbours to go on from.
func (m *Mends) trim() {
	for _, c := range m.Cuts {
		r := c.ruling
		if r == nil {
			continue
		}
		for _, outcome := range c.Outcomes {
			r.loseOutcome(outcome)
		}
		if c.Whole {
			r.Fate, r.Definition, r.At.Used = Repealed, nil, false
		}
	}
}

func (v *Verdict) loseOutcome(o model.Outcome) {
	switch {
	case o.Effect == model.Remark:
	case o.Effect == model.Require:
		v.Duties = omitting(v.Duties, o.Duty)
	case o.Approver == model.Prohibited:
		v.Ban = nil
	case v.Excuse == nil:
		v.Body.Approver, v.Body.Delegate, v.Approval = "", "", nil
	default:
		left := *v.Excuse
		left.Duties = omitting(left.Duties, o.Duty)
		if o.Effect != model.Waive {
			left.Review, left.Meeting = false, false
		}
		v.Excuse = &left
	}
}
