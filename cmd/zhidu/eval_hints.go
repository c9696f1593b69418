package main

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/model"
)

// Below these, a figure was most likely copied from a table in 万元, and the deal would go to too low a body.
const (
	leastLikelyAmount = 10_000 * model.Yuan
	leastLikelyAssets = 1_000_000 * model.Yuan
)

// warnOfUnits points out the first figure that seems to lack its 万.
func (r *evalRun) warnOfUnits() {
	for _, fact := range []model.Fact{model.FactAmount, model.NetAssets, model.TotalAssets, model.MarketValue} {
		least := leastLikelyAssets
		if fact == model.FactAmount {
			least = leastLikelyAmount
		}
		if figure, given := r.deal.Money(fact); given && figure != 0 && max(figure, -figure) < least {
			r.warn("%s按 %s 元计算；若单位是万元，请写成 %[2]s万", "%s: taken as %s yuan; if you meant 万元, write %[2]s万", fact.Label(r.lang), figure.String())
			return
		}
	}
}

// warnOfOtherMatter explains an answer of "nobody" that comes of asking a policy about deals that are not its subject.
func (r *evalRun) warnOfOtherMatter(policy *model.Policy) {
	if approver, _ := r.evaluator.Approver(r.deal); approver != model.Unassigned {
		return
	}
	matters, party := policy.Matters(), r.deal.Get(model.FactParty)
	if slices.Equal(matters, []model.Matter{model.RelatedParty}) && party == model.Unrelated {
		r.warn("这份制度只规定关联交易，而 --party 是非关联方", "this policy governs only related deals, and --party is unrelated")
		return
	}
	if r.deal.Get(model.FactKind) != "" || slices.Contains(matters, model.RelatedParty) && party != model.Unrelated {
		return
	}
	for _, matter := range matters {
		if kind := cells.Ordinary(matter)[0].Get(model.FactKind); matter != model.RelatedParty {
			r.warn("未给出 --kind，按购买或出售资产判定；若要问%s，请加 --kind %s",
				"with no --kind, the deal is a trade in assets; for %s, add --kind %s", model.FactKind.ValueLabel(kind, r.lang), kind)
		}
	}
}
