package compare

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/model"
)

// match is two policies on the deals of one template, held to the approver or to one duty.
type match struct {
	template model.Deal
	duty     model.Duty
	sides    [2]*matchSide
}

type matchSide struct {
	// policy has the rules of whole that bear on the matter.
	policy, whole *model.Policy
	outcomes      *cells.Outcomes
	// options lists the answers that the policy may give; just one holds for each deal.
	options []matchOption
	doubted model.Cond
}

type matchOption struct {
	cells.Answer
	// rank is the approver's, or 1 with the duty and 0 without.
	rank int
}

func (o matchOption) isLike(other matchOption) bool {
	return o.rank == other.rank && o.Approver == other.Approver && o.Delegate == other.Delegate
}

func ordinaryMatches(first, second *model.Policy, matter model.Matter) []*match {
	var matches []*match
	for _, template := range cells.Ordinary(matter) {
		matches = append(matches, newMatch(first, second, matter, template, ""))
	}
	return matches
}

func newMatch(first, second *model.Policy, matter model.Matter, template model.Deal, duty model.Duty) *match {
	return &match{template, duty, [2]*matchSide{newSide(first, matter, template, duty), newSide(second, matter, template, duty)}}
}

// on returns the same match held to another question.
func (m *match) on(duty model.Duty) *match {
	other := &match{template: m.template, duty: duty}
	for i, side := range m.sides {
		other.sides[i] = new(*side)
		other.sides[i].options = optionsOf(side.outcomes, duty)
		other.sides[i].doubted = side.outcomes.Doubted(duty)
	}
	return other
}

func newSide(whole *model.Policy, matter model.Matter, template model.Deal, duty model.Duty) *matchSide {
	s := &matchSide{policy: rulesOn(whole, matter), whole: whole}
	s.outcomes = cells.OutcomesOf(s.policy, template)
	s.doubted = s.outcomes.Doubted(duty)
	s.options = optionsOf(s.outcomes, duty)
	return s
}

func optionsOf(outcomes *cells.Outcomes, duty model.Duty) []matchOption {
	if duty != "" {
		required := outcomes.Duty(duty)
		return []matchOption{{cells.Answer{When: required}, 1}, {cells.Answer{When: model.Not(required)}, 0}}
	}
	options := make([]matchOption, len(outcomes.Answers))
	for i, answer := range outcomes.Answers {
		options[i] = matchOption{answer, answer.Approver.Rank()}
	}
	return options
}

// rulesOn compares like with like: a charter's ladders for any party catch related deals too, but are no part of the
// related-party ladder.
func rulesOn(policy *model.Policy, matter model.Matter) *model.Policy {
	if matter != model.RelatedParty {
		return policy
	}
	return &model.Policy{
		Rules:  slices.DeleteFunc(slices.Clone(policy.Rules), func(r model.Rule) bool { return r.Matter == model.MajorTransaction }),
		Doubts: slices.DeleteFunc(slices.Clone(policy.Doubts), func(d model.Doubt) bool { return d.Matter == model.MajorTransaction }),
	}
}

// ranked holds where the side's answer has a wanted rank.
func (s *matchSide) ranked(wanted func(rank int) bool) model.Cond {
	var conds []model.Cond
	for _, option := range s.options {
		if wanted(option.rank) {
			conds = append(conds, option.When)
		}
	}
	return model.Any(conds...)
}

// order returns first the side that demands more in a difference of this direction.
func (m *match) order(direction Verdict) (higher, lower *matchSide) {
	if direction == Laxer {
		return m.sides[1], m.sides[0]
	}
	return m.sides[0], m.sides[1]
}

func (m *match) differs(direction Verdict) model.Cond {
	higher, lower := m.order(direction)
	var conds []model.Cond
	for _, option := range higher.options {
		conds = append(conds, model.All(option.When, lower.ranked(func(rank int) bool { return rank < option.rank })))
	}
	return model.Any(conds...)
}

// mayDiffer holds for the deals in doubt that could differ in this direction, were they to go to any other body.
func (m *match) mayDiffer(direction Verdict) model.Cond {
	higher, lower := m.order(direction)
	if higher.doubted.IsNever() && lower.doubted.IsNever() {
		return model.Never()
	}
	top := model.Shareholders.Rank()
	if m.duty != "" {
		top = 1
	}
	return model.Any(
		model.All(higher.doubted, lower.doubted),
		model.All(higher.doubted, lower.ranked(func(rank int) bool { return rank < top })),
		model.All(lower.doubted, higher.ranked(func(rank int) bool { return rank > 0 })),
		model.All(model.Not(m.certain()), m.differs(direction)))
}

func (m *match) certain() model.Cond {
	return model.Not(model.Any(m.sides[0].doubted, m.sides[1].doubted))
}

// find returns a deal that gives every figure which either policy tests.
func (m *match) find(cond model.Cond) (model.Deal, bool) {
	return cells.Find(m.template, cond, cells.Conditions(m.sides[0].whole, m.sides[1].whole)...)
}

// unmasked holds where the rules that were left out do not change the side's answer, so that a witness replays.
func (m *match) unmasked(s *matchSide, option matchOption) model.Cond {
	if len(s.policy.Rules) == len(s.whole.Rules) {
		return model.Always()
	}
	return whenGiven(optionsOf(cells.OutcomesOf(s.whole, m.template), m.duty), option)
}

func whenGiven(options []matchOption, wanted matchOption) model.Cond {
	if i := slices.IndexFunc(options, wanted.isLike); i >= 0 {
		return options[i].When
	}
	return model.Never()
}

// approverUnder cites only the rules that give the approver.
func approverUnder(policy *model.Policy, deal *model.Deal) Answer {
	ladder := slices.DeleteFunc(slices.Clone(policy.Rules), func(r model.Rule) bool { return r.Then.Approver == "" })
	decision := (&model.Policy{Rules: ladder}).Compile().Decide(deal, "")
	return Answer{Approver: decision.Approver, Delegate: decision.Delegate, Cites: decision.Cites}
}

// answer decides the witness, and cites only what bears on the question.
func (m *match) answer(s *matchSide, witness *model.Deal, option matchOption) Answer {
	answer := approverUnder(s.policy, witness)
	if m.duty == "" || answer.Approver == model.Exempt || answer.Approver == model.Prohibited {
		return answer
	}
	answer.Required, answer.Cites = option.rank > 0, []model.Source{}
	for _, rule := range s.policy.Rules {
		if rule.Then.Duty == m.duty && rule.When.Matcher()(witness, answer.Approver) {
			answer.cite(rule.Source)
		}
	}
	return answer
}

// missed returns the rules that would give the other side's answer, had the deal met them: those on the region's own figures if any.
func (m *match) missed(s *matchSide, other matchOption, region cells.Region) []model.Source {
	var all, near []model.Source
	for _, rule := range s.policy.Rules {
		gives := rule.Then.Effect == model.Approve && rule.Then.Approver == other.Approver ||
			rule.Then.Effect == model.Require && rule.Then.Duty == m.duty
		if !gives {
			continue
		}
		when := cells.Restrict(m.template, rule.When)
		if when.IsNever() {
			continue
		}
		all = append(all, rule.Source)
		if slices.ContainsFunc(when.Tests(), func(t *model.Test) bool {
			return slices.ContainsFunc(region, func(r cells.Range) bool { return r.Fact == t.Fact })
		}) {
			near = append(near, rule.Source)
		}
	}
	if len(near) > 0 {
		return near
	}
	return all
}

func (a *Answer) cite(sources ...model.Source) {
	for _, source := range sources {
		if !slices.Contains(a.Cites, source) {
			a.Cites = append(a.Cites, source)
		}
	}
}
