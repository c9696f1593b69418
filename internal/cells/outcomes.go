package cells

import (
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// Outcomes says, as conditions on the figures alone, what a policy decides on the deals of one template.
// It follows [model.Plan]. The template must not leave the amount unspecified.
type Outcomes struct {
	// Answers lists who may get a deal. Exactly one of them holds for each deal.
	Answers  []Answer
	template model.Deal
	policy   *model.Policy
}

// Answer is an approver with the deals that it gets.
type Answer struct {
	Approver model.Approver
	Delegate string
	When     model.Cond
}

// OutcomesOf works out a policy's outcomes on the deals of a template.
func OutcomesOf(policy *model.Policy, template model.Deal) *Outcomes {
	o := &Outcomes{template: template, policy: policy}
	plan := (&model.Policy{Rules: policy.Rules}).Plan()
	rest := model.Always()
	for ladder := plan.Ladder; len(ladder) > 0; {
		var tier []model.Cond
		then := ladder[0].Then
		for ; len(ladder) > 0 && ladder[0].Then == then; ladder = ladder[1:] {
			tier = append(tier, Restrict(template, ladder[0].When))
		}
		when := model.Any(tier...)
		o.give(then.Approver, then.Delegate, model.All(rest, when))
		rest = model.All(rest, model.Not(when))
	}
	o.give(model.Unassigned, "", rest)
	for _, move := range plan.Moves {
		o.move(move.Then, Restrict(template, move.When))
	}
	return o
}

func (o *Outcomes) give(approver model.Approver, delegate string, when model.Cond) {
	if when.IsNever() {
		return
	}
	for i, answer := range o.Answers {
		if answer.Approver == approver && answer.Delegate == delegate {
			o.Answers[i].When = model.Any(answer.When, when)
			return
		}
	}
	o.Answers = append(o.Answers, Answer{approver, delegate, when})
}

func (o *Outcomes) move(then model.Outcome, when model.Cond) {
	if when.IsNever() {
		return
	}
	before := o.Answers
	o.Answers = nil
	for _, answer := range before {
		if answer.Approver == then.From {
			o.give(then.Approver, then.Delegate, model.All(answer.When, when))
			answer.When = model.All(answer.When, model.Not(when))
		}
		o.give(answer.Approver, answer.Delegate, answer.When)
	}
}

// Given holds for the deals that end with one of the approvers.
func (o *Outcomes) Given(approvers ...model.Approver) model.Cond {
	return o.where(func(a model.Approver) bool { return slices.Contains(approvers, a) })
}

// AtLeast holds for the deals whose approver ranks with this one or above.
func (o *Outcomes) AtLeast(approver model.Approver) model.Cond {
	return o.where(func(a model.Approver) bool { return a.Rank() >= approver.Rank() })
}

func (o *Outcomes) where(wanted func(model.Approver) bool) model.Cond {
	var conds []model.Cond
	for _, answer := range o.Answers {
		if wanted(answer.Approver) {
			conds = append(conds, answer.When)
		}
	}
	if len(conds) == len(o.Answers) {
		return model.Always()
	}
	return model.Any(conds...)
}

// Duty holds for the deals that have the duty.
func (o *Outcomes) Duty(duty model.Duty) model.Cond {
	conds := map[model.Effect][]model.Cond{}
	for _, rule := range o.policy.Rules {
		if rule.Then.Duty == duty {
			conds[rule.Then.Effect] = append(conds[rule.Then.Effect], o.Resolve(rule.When))
		}
	}
	return model.All(model.Any(conds[model.Require]...), model.Not(model.Any(conds[model.Waive]...)),
		model.Not(o.Given(model.Exempt, model.Prohibited)))
}

// Doubted holds for the deals whose approver is not certain or, where a duty is given, that duty.
func (o *Outcomes) Doubted(duty model.Duty) model.Cond {
	var conds []model.Cond
	for _, doubt := range o.policy.Doubts {
		if doubt.CouldChangeApprover() || duty != "" && doubt.CouldHoldDuty(duty) {
			conds = append(conds, o.Resolve(doubt.When))
		}
	}
	return model.Any(conds...)
}

// Resolve restricts a condition to the template, and spells out its tests of the approver.
func (o *Outcomes) Resolve(cond model.Cond) model.Cond {
	return Restrict(o.template, cond).Rewrite(func(test *model.Test, _ bool) model.Cond {
		if test.Fact != model.FactApprover {
			return model.Cond{Test: test}
		}
		return o.where(func(a model.Approver) bool { return slices.Contains(test.Values, string(a)) })
	})
}
