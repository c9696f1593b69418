package region

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// Case is a sort of deal: all of its facts but the figures, which are given and positive.
type Case struct {
	Party        string
	Kind         model.Kind
	Circumstance string
	// Flag is the one flag that is true, if any.
	Flag model.Fact
	// NoAmount: the agreement names no amount, so that no test on it holds.
	NoAmount bool
}

// Deal returns a deal of this sort, without figures.
func (c Case) Deal() model.Deal {
	var deal model.Deal
	for fact, value := range map[model.Fact]string{model.FactParty: c.Party, model.FactKind: string(c.Kind), model.FactCircumstance: c.Circumstance} {
		_ = deal.Set(fact, value) // cases are our own, and name only known values
	}
	if c.Flag != "" {
		deal.SetFlag(c.Flag, true)
	}
	return deal
}

// Step is a rule of the ladder that takes some deals of a case.
type Step struct {
	// Outcome is the answer after any moves, which Moved lists.
	Outcome model.Outcome
	Rule    *model.Rule
	Moved   []*model.Rule
	When    Region
}

// Ladder is what a policy does with the deals of one case. It follows [model.Plan].
type Ladder struct {
	Case
	// Steps is in order of precedence.
	Steps []Step
	plan  *model.Plan
	// byApprovers keeps the answers to tests of the approver, which each doubt and duty may ask again.
	byApprovers map[string]Region
}

// NewLadder narrows a plan to a case.
func NewLadder(plan *model.Plan, c Case) *Ladder {
	l := &Ladder{Case: c, plan: plan}
	for i := range plan.Ladder {
		rule := &plan.Ladder[i]
		if when := l.Of(&rule.When); !when.IsEmpty() {
			l.Steps = append(l.Steps, l.move(Step{Outcome: rule.Then, Rule: rule, When: when}))
			if when.IsAll() {
				break
			}
		}
	}
	l.byApprovers = map[string]Region{} // only now that the steps are all there
	return l
}

func (l *Ladder) move(step Step) Step {
	for i := range l.plan.Moves {
		if rule := &l.plan.Moves[i]; rule.Then.From == step.Outcome.Approver && !l.Of(&rule.When).IsEmpty() {
			step.Outcome, step.Moved = rule.Then, append(step.Moved, rule)
		}
	}
	return step
}

// Where returns the deals whose answer is wanted.
func (l *Ladder) Where(wanted func(model.Outcome) bool) Region {
	var r Region
	if wanted(model.Outcome{Approver: model.Unassigned}) {
		r = everything
	}
	for _, step := range slices.Backward(l.Steps) {
		if wanted(step.Outcome) {
			r = r.Or(step.When)
		} else {
			r = r.Without(step.When)
		}
	}
	return r.Normal()
}

// Reaching returns the deals that need this approver or a higher one.
func (l *Ladder) Reaching(approver model.Approver) Region {
	return l.Where(func(o model.Outcome) bool { return o.Approver.Rank() >= approver.Rank() })
}

// Given returns the deals whose answer is just this approver.
func (l *Ladder) Given(approver model.Approver) Region {
	return l.Where(func(o model.Outcome) bool { return o.Approver == approver })
}

// At returns the answer at a point.
func (l *Ladder) At(point Point) model.Outcome {
	for _, step := range l.Steps {
		if step.When.Holds(point) {
			return step.Outcome
		}
	}
	return model.Outcome{Approver: model.Unassigned}
}

// Duty returns the deals that have a duty, and the rules that require or waive it.
func (l *Ladder) Duty(duty model.Duty) (Region, []*model.Rule) {
	required, rules := l.union(l.plan.Requires, duty)
	if required.IsEmpty() {
		return required, nil
	}
	waived, waivers := l.union(l.plan.Waives, duty)
	dropped := l.Where(func(o model.Outcome) bool { return o.Approver == model.Exempt || o.Approver == model.Prohibited })
	return required.Without(waived).Without(dropped).Normal(), append(rules, waivers...)
}

func (l *Ladder) union(rules []model.Rule, duty model.Duty) (all Region, holding []*model.Rule) {
	for i := range rules {
		if rules[i].Then.Duty != duty {
			continue
		}
		if when := l.Of(&rules[i].When); !when.IsEmpty() {
			all, holding = all.Or(when), append(holding, &rules[i])
		}
	}
	return all, holding
}

// Of returns the deals of the case for which a condition holds.
func (l *Ladder) Of(c *model.Cond) Region {
	switch {
	case c.Test != nil:
		return l.ofTest(c.Test)
	case c.Not != nil:
		return everything.Without(l.Of(c.Not))
	case len(c.Any) > 0:
		var r Region
		for i := 0; i < len(c.Any) && !r.IsAll(); i++ {
			r = r.Or(l.Of(&c.Any[i]))
		}
		return r
	}
	r := everything
	for i := 0; i < len(c.All) && !r.IsEmpty(); i++ {
		r = r.and(l.Of(&c.All[i]))
	}
	return r
}

func (l *Ladder) ofTest(t *model.Test) Region {
	switch {
	case t.Fact == model.FactApprover:
		return l.givenAny(t.Values)
	case t.Op.Compares() && t.Count == nil && (t.Fact != model.FactAmount || !l.NoAmount):
		return halfSpace(t)
	case l.settles(t):
		return everything
	}
	return Region{}
}

func (l *Ladder) givenAny(approvers []string) Region {
	key := strings.Join(approvers, " ")
	r, known := l.byApprovers[key]
	if !known {
		r = l.Where(func(o model.Outcome) bool { return slices.Contains(approvers, string(o.Approver)) })
	}
	if l.byApprovers != nil {
		l.byApprovers[key] = r
	}
	return r
}

func (c *Case) settles(t *model.Test) bool {
	switch {
	case t.Count != nil:
		return t.Op.Upward()
	case t.Op == model.Is:
		return t.Fact == c.Flag
	case t.Op == model.IsUnspecified:
		return c.NoAmount
	case t.Op != model.In:
		return false
	case t.Fact == model.FactParty:
		return slices.Contains(t.Values, c.Party)
	case t.Fact == model.FactKind:
		return slices.Contains(t.Values, string(c.Kind))
	}
	return slices.Contains(t.Values, c.Circumstance)
}

func halfSpace(t *model.Test) Region {
	cut := Cut{After: t.Op == model.Above || t.Op == model.AtMost}
	if t.Amount != nil {
		cut.At = model.Ratio{Num: int64(*t.Amount), Den: 1}
	} else {
		cut.At = model.NewRatio(t.Ratio.Num, t.Ratio.Den)
	}
	s := span{Axis{t.Fact, t.Base}, cut, end}
	if !t.Op.Upward() {
		s.from, s.to = start, cut
	}
	switch {
	case s.from == s.to:
		return Region{}
	case s.from == start && s.to == end:
		return everything
	}
	return Region{boxes: []box{{s}}}
}
