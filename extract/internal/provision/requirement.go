package provision

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/model"
)

// The categories of a net that are rules, beside the duties and the circumstances.
const (
	guaranteeMeeting = "guarantee_meeting"
	ban              = "ban"
	wholeBan         = "whole_ban"
	majorAssets      = "major_assets"
	tooFew           = "too_few"
)

// states reports whether a model holds what a net is for, on a matter.
func states(policy *model.Policy, matter model.Matter, topic model.Topic, category string) bool {
	if isRule := ruleTest(matter, topic, category); isRule != nil {
		for i := range policy.Rules {
			if rule := &policy.Rules[i]; isRule(rule) && (topic != model.TopicExemptions || relieves(policy, rule)) {
				return true
			}
		}
		return false
	}
	for i := range policy.Provisions {
		if p := &policy.Provisions[i]; p.Category == category && p.Topic == topic {
			return true
		}
	}
	return false
}

// relieves reports whether a rule that names a circumstance does more than lay a duty on it, or its article does.
func relieves(policy *model.Policy, rule *model.Rule) bool {
	for i := range policy.Rules {
		if other := &policy.Rules[i]; other.Source.Article == rule.Source.Article &&
			other.Then.Effect != model.Require {
			return true
		}
	}
	return false
}

// ruleTest tells the rules that state a category. It is nil for that of a provision.
func ruleTest(matter model.Matter, topic model.Topic, category string) func(*model.Rule) bool {
	gives := func(approver model.Approver, party string, kind model.Kind) func(*model.Rule) bool {
		return func(r *model.Rule) bool {
			return r.Then.Approver == approver && !cells.Restrict(cells.Template(party, kind), r.When).IsNever()
		}
	}
	switch duty := model.Duty(category); {
	case slices.Contains(model.Duties(), duty):
		return func(r *model.Rule) bool {
			return r.Then.Duty == duty && (r.Matter == matter || duty == model.CounterGuarantee)
		}
	case topic == model.TopicExemptions && isCircumstance(category):
		return withTest(func(t *model.Test) bool { return slices.Contains(t.Values, category) })
	}
	switch category {
	case guaranteeMeeting:
		return gives(model.Shareholders, model.Legal, model.Guarantee)
	case ban:
		return func(r *model.Rule) bool { return r.Then.Approver == model.Prohibited }
	case wholeBan:
		return gives(model.Prohibited, model.Legal, model.FinancialAssistance)
	case majorAssets:
		return withTest(func(t *model.Test) bool {
			return t.Base == model.TotalAssets && t.Fact != model.Guarantees12M &&
				t.Ratio.Compare(model.NewRatio(3, 10)) == 0
		})
	case tooFew:
		return withTest(func(t *model.Test) bool { return t.Fact == model.UnrelatedDirectors })
	}
	return nil
}

func isCircumstance(category string) bool {
	return slices.ContainsFunc(model.FactCircumstance.Field().Choices, func(c model.Choice) bool {
		return c.Value == category
	})
}

// withTest tells the rules that have such a test.
func withTest(is func(*model.Test) bool) func(*model.Rule) bool {
	var within func(c *model.Cond) bool
	within = func(c *model.Cond) bool {
		for _, parts := range [][]model.Cond{c.All, c.Any} {
			for i := range parts {
				if within(&parts[i]) {
					return true
				}
			}
		}
		return c.Test != nil && is(c.Test) || c.Not != nil && within(c.Not)
	}
	return func(r *model.Rule) bool { return within(&r.When) }
}
