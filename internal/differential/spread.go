package main

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// netAssets are of a small and a large company, so that a tier's amount binds in one and its ratio in the other.
var netAssets = []model.Money{8000 * model.Wan, 400_000 * model.Wan}

// amounts are tried whatever the document says, since both readers may have missed a threshold.
var amounts = []model.Money{model.Wan, 100 * model.Wan, 2000 * model.Wan, 30_000 * model.Wan, 900_000 * model.Wan}

// usualKinds have rules of their own, so half of the deals are of these.
var usualKinds = []model.Kind{model.AssetTrade, model.Investment, model.Guarantee, model.FinancialAssistance}

// spread returns the same deals on every run: each stands at a threshold of some policy, or one fen from it.
func spread(count int, policies ...*model.Policy) []model.Deal {
	var onAmount, onOthers []*model.Test
	for _, policy := range policies {
		for _, rule := range policy.Rules {
			for _, test := range rule.When.Tests() {
				switch {
				case !test.Op.Compares():
				case test.Fact == model.FactAmount:
					onAmount = append(onAmount, test)
				default:
					onOthers = append(onOthers, test)
				}
			}
		}
	}
	for i := range amounts {
		onAmount = append(onAmount, &model.Test{Fact: model.FactAmount, Amount: &amounts[i]})
	}
	random := rand.New(rand.NewPCG(1, 1))
	deals := make([]model.Deal, count)
	for i := range deals {
		deal := plainDeal(random)
		placeNear(&deal, pick(random, onAmount), random)
		if len(onOthers) > 0 && random.IntN(4) == 0 {
			placeNear(&deal, pick(random, onOthers), random)
		}
		if random.IntN(3) == 0 {
			addCircumstance(&deal, random)
		}
		deals[i] = deal
	}
	return deals
}

func plainDeal(random *rand.Rand) model.Deal {
	var deal model.Deal
	choose(&deal, model.FactParty, random)
	choose(&deal, model.FactKind, random)
	if random.IntN(2) == 0 {
		set(&deal, model.FactKind, string(pick(random, usualKinds)))
	}
	net := pick(random, netAssets)
	deal.SetMoney(model.NetAssets, net)
	deal.SetMoney(model.TotalAssets, net*5/2)
	deal.SetMoney(model.MarketValue, net*4)
	deal.SetMoney(model.Revenue, net*3/2)
	deal.SetMoney(model.NetProfit, net/8)
	if deal.Get(model.FactKind) == string(model.Guarantee) {
		deal.SetMoney(model.GuaranteesOutstanding, 0)
		deal.SetMoney(model.Guarantees12M, 0)
	}
	deal.SetRatio(model.DebtorDebtRatio, model.NewRatio(2, 5))
	return deal
}

func placeNear(deal *model.Deal, test *model.Test, random *rand.Rand) {
	step := random.Int64N(3) - 1
	switch {
	case test.Amount != nil:
		deal.SetMoney(test.Fact, max(0, *test.Amount+model.Money(step)))
	case test.Ratio != nil && test.Base != "":
		base, _ := deal.Money(test.Base)
		share := new(big.Int).Mul(big.NewInt(int64(base)), big.NewInt(test.Ratio.Num))
		share.Quo(share, big.NewInt(test.Ratio.Den))
		deal.SetMoney(test.Fact, model.Money(max(0, share.Int64()+step)))
	case test.Ratio != nil:
		deal.SetRatio(test.Fact, model.NewRatio(max(0, test.Ratio.Num*100+step), test.Ratio.Den*100))
	}
}

// addCircumstance gives one fact that most deals lack. The list is fixed, since an older binary refuses newer fields.
func addCircumstance(deal *model.Deal, random *rand.Rand) {
	fact := pick(random, []model.Fact{
		model.ControllerSide, model.Insider, model.ManagerConflicted, model.ProRataInvestee, model.CashProRata,
		model.Subsidiary, model.FactCircumstance, model.FactCircumstance, model.UnrelatedDirectors, model.FactAmount,
	})
	needsRelatedParty := slices.Contains([]model.Fact{model.ControllerSide, model.Insider}, fact)
	switch {
	case needsRelatedParty && deal.Get(model.FactParty) == model.Unrelated:
	case fact == model.FactCircumstance:
		choose(deal, fact, random)
	case fact == model.UnrelatedDirectors:
		set(deal, fact, "2")
	case fact == model.FactAmount:
		set(deal, fact, model.Unspecified)
	default:
		deal.SetFlag(fact, true)
	}
}

func choose(deal *model.Deal, fact model.Fact, random *rand.Rand) {
	set(deal, fact, pick(random, fact.Field().Choices).Value)
}

// set is for values from the model's own tables, which cannot be refused.
func set(deal *model.Deal, fact model.Fact, value string) {
	if err := deal.Set(fact, value); err != nil {
		panic(err)
	}
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }
