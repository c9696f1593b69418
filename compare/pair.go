package compare

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/model"
)

// Verdict says how the first of two policies stands to the second.
type Verdict string

// The verdicts. Management and nobody rank alike.
const (
	Equivalent   Verdict = "equivalent"
	Stricter     Verdict = "stricter"
	Laxer        Verdict = "laxer"
	Incomparable Verdict = "incomparable"
	// Review: a passage that is in doubt could change the verdict.
	Review Verdict = "review"
)

// Comparison is how two policies treat the ordinary deals of one matter.
type Comparison struct {
	Matter  model.Matter `json:"matter"`
	Verdict Verdict      `json:"verdict"`
	// AsRead is the verdict if both policies were read rightly. It is never Review.
	AsRead Verdict `json:"as_read"`
	// Witness is a deal on which one policy demands more, or failing that one which is in doubt. Equivalent policies have none.
	Witness *model.Deal `json:"witness,omitempty"`
	// Differences lists the plainest first, and last those that are only in who decides below the board.
	Differences []Difference `json:"differences"`
	// Abridged: the ladders differ in more regions than Differences lists. The verdict takes in all of them.
	Abridged bool `json:"abridged,omitempty"`
	// FirstDoubts and SecondDoubts list the passages that make the verdict Review.
	FirstDoubts  []model.Doubt `json:"first_doubts"`
	SecondDoubts []model.Doubt `json:"second_doubts"`
}

// Difference is a region of deals throughout which two policies give two different answers.
type Difference struct {
	// Direction is Stricter or Laxer, or Equivalent where the answers rank alike.
	Direction Verdict `json:"direction"`
	// Duty is empty where the approver differs.
	Duty model.Duty `json:"duty,omitempty"`
	// Parties lists the kinds of party concerned.
	Parties []string `json:"parties"`
	// Deals puts the region in words, as the opening of a sentence; When is the condition on its figures.
	Deals model.Text `json:"deals"`
	When  model.Cond `json:"when"`
	// OnLine: the region is only a line, so the difference is one of boundary words.
	OnLine  bool       `json:"on_line"`
	First   Answer     `json:"first"`
	Second  Answer     `json:"second"`
	Witness model.Deal `json:"witness"`
	// Example is the witness without the figures that change neither answer.
	Example model.Deal `json:"example"`
	// Certain is false where every deal of the region is in doubt under one policy or the other.
	Certain bool `json:"certain"`

	extent  extent
	options [2]matchOption
	// more: further regions with the same answers are left out.
	more bool
}

// Answer is what one policy says on the witness of a difference.
type Answer struct {
	Approver model.Approver `json:"approver"`
	Delegate string         `json:"delegate,omitempty"`
	// Required tells whether the deal has the duty that is compared.
	Required bool `json:"required,omitempty"`
	// BySize: in the rest of the region the answer varies with the size of the deal.
	BySize bool `json:"by_size,omitempty"`
	// Cites holds the rules that give the answer and, for the policy that demands less, those that the deal falls short of.
	Cites []model.Source `json:"cites"`
}

// Pair compares two policies on who approves the ordinary deals of a matter.
func Pair(first, second *model.Policy, matter model.Matter) Comparison {
	matches := ordinaryMatches(first, second, matter)
	c := Comparison{Matter: matter, FirstDoubts: []model.Doubt{}, SecondDoubts: []model.Doubt{}}
	var unsettled []Verdict
	c.Verdict, c.AsRead, unsettled = verdictOf(matches)
	c.Differences = differencesOf(matches, matter)
	c.Abridged = isAbridged(c.Differences)
	for _, certain := range []bool{true, false} {
		for i, d := range c.Differences {
			if c.Witness == nil && d.Certain == certain && d.Direction != Equivalent {
				c.Witness = &c.Differences[i].Witness
			}
		}
	}
	for _, m := range matches {
		for _, direction := range unsettled {
			c.addDoubts(m, direction)
		}
	}
	return c
}

// Judge gives the verdict of [Pair] without working out the differences.
func Judge(first, second *model.Policy, matter model.Matter) Verdict {
	verdict, _, _ := verdictOf(ordinaryMatches(first, second, matter))
	return verdict
}

// verdictOf also returns the directions in which it is for doubts to say whether the policies differ.
func verdictOf(matches []*match) (verdict, asRead Verdict, unsettled []Verdict) {
	some := func(cond func(*match) model.Cond) bool {
		return slices.ContainsFunc(matches, func(m *match) bool { return cells.Possible(m.template, cond(m)) })
	}
	asRead = Equivalent
	for _, direction := range []Verdict{Stricter, Laxer} {
		differs := some(func(m *match) model.Cond { return m.differs(direction) })
		switch {
		case differs && asRead == Equivalent:
			asRead = direction
		case differs:
			asRead = Incomparable
		}
		if some(func(m *match) model.Cond { return m.mayDiffer(direction) }) &&
			!some(func(m *match) model.Cond { return model.All(m.differs(direction), m.certain()) }) {
			unsettled = append(unsettled, direction)
		}
	}
	if len(unsettled) > 0 {
		return Review, asRead, unsettled
	}
	return asRead, asRead, nil
}

func (c *Comparison) addDoubts(m *match, direction Verdict) {
	open := m.mayDiffer(direction)
	for i, listed := range []*[]model.Doubt{&c.FirstDoubts, &c.SecondDoubts} {
		for _, doubt := range m.sides[i].policy.Doubts {
			if !doubt.CouldChangeApprover() {
				continue
			}
			touched := model.All(open, m.sides[i].outcomes.Resolve(doubt.When))
			same := func(d model.Doubt) bool { return d.Source == doubt.Source && d.Reason == doubt.Reason }
			if slices.ContainsFunc(*listed, same) || !cells.Possible(m.template, touched) {
				continue
			}
			*listed = append(*listed, doubt)
			if c.Witness == nil {
				witness, _ := m.find(touched)
				c.Witness = &witness
			}
		}
	}
}
