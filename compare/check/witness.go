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

// witness finds a deal that satisfies the condition and gives every figure that the views need, or returns nil.
// The views have one template.
func witness(cond model.Cond, views ...*view) *model.Deal {
	tested := []model.Cond{cond}
	for _, v := range views {
		tested = append(tested, cells.Conditions(v.policy)...)
	}
	found := find(views[0].template, tested...)
	if found == nil {
		return nil
	}
	deal := *found
	// Leave out the figures that make no difference, so that the reader sees those that do.
	for _, fact := range sideFigures {
		shorter := deal
		if deal.Get(fact) == "" || shorter.Set(fact, "") != nil || !cond.Matcher()(&shorter, "") {
			continue
		}
		if !slices.ContainsFunc(views, func(v *view) bool { return !decidesAlike(v.evaluator(), &deal, &shorter) }) {
			deal = shorter
		}
	}
	return &deal
}

func decidesAlike(e *model.Evaluator, a, b *model.Deal) bool {
	first, second := e.Decide(a, say.Zh), e.Decide(b, say.Zh)
	return first.Approver == second.Approver && slices.Equal(first.Duties, second.Duties)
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
