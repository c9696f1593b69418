package check

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// sideFigures are those that only a ladder for major transactions tests, each measure before its base.
var sideFigures = []model.Fact{
	model.TargetTotalAssets, model.TargetNetAssets, model.TargetRevenue, model.TargetNetProfit, model.DealProfit, model.Revenue, model.NetProfit,
}

// witness finds a deal that satisfies the condition and gives every figure that the policies need, or returns nil.
func witness(template model.Deal, cond model.Cond, policies ...*model.Policy) *model.Deal {
	deal, found := cells.Find(template, cond, cells.Conditions(policies...)...)
	if !found {
		return nil
	}
	holds := cond.Matcher()
	evaluators := make([]*model.Evaluator, len(policies))
	for i, policy := range policies {
		evaluators[i] = policy.Compile()
	}
	// Leave out the figures that make no difference, so that the reader sees those that do.
	for _, fact := range sideFigures {
		shorter := deal
		if deal.Get(fact) == "" || shorter.Set(fact, "") != nil || !holds(&shorter, "") {
			continue
		}
		if !slices.ContainsFunc(evaluators, func(e *model.Evaluator) bool { return !decidesAlike(e, &deal, &shorter) }) {
			deal = shorter
		}
	}
	return &deal
}

func decidesAlike(e *model.Evaluator, a, b *model.Deal) bool {
	first, second := e.Decide(a, say.Zh), e.Decide(b, say.Zh)
	return first.Approver == second.Approver && first.Certain == second.Certain && slices.Equal(first.Duties, second.Duties)
}

// holdingOn lists those of a policy's rules that hold on a deal.
func holdingOn(deal *model.Deal, rules []model.Rule, policy *model.Policy) []model.Rule {
	approver, _ := policy.Compile().Approver(deal)
	return where(rules, func(r model.Rule) bool { return r.When.Matcher()(deal, approver) })
}

// deciding cites the rules that settle who approves a deal.
func deciding(policy *model.Policy, deal *model.Deal) []model.Source {
	ladder := model.Policy{Rules: where(policy.Rules, func(r model.Rule) bool { return r.Then.Effect == model.Approve || r.Then.Effect == model.Move })}
	return ladder.Compile().Decide(deal, say.Zh).Cites
}

func approverOf(d model.Decision) model.Text {
	return inBoth(func(lang model.Lang) string { return d.Approver.LabelWith(d.Delegate, lang) })
}

// with returns templates with one more field given. The value is a constant of this package or of the model.
func with(templates []model.Deal, fact model.Fact, value string) []model.Deal {
	templates = slices.Clone(templates)
	for i := range templates {
		if err := templates[i].Set(fact, value); err != nil {
			panic(err)
		}
	}
	return templates
}

func flagged(templates []model.Deal, fact model.Fact) []model.Deal {
	return with(templates, fact, "true")
}

func deals(party string, kind model.Kind) []model.Deal {
	return []model.Deal{cells.Template(party, kind)}
}
