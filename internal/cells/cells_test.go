package cells_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/zhidu-go/zhidu/internal/cells"
	. "github.com/zhidu-go/zhidu/internal/cells/laddertest"
	"github.com/zhidu-go/zhidu/model"
)

var legal = cells.Template(model.Legal, model.AssetTrade)

func TestFind(t *testing.T) {
	for _, c := range []struct{ cond, want string }{
		{"amount >= 30万 & amount <= 30万", "交易金额 30万元"},
		{"amount > 300万 & amount >= 0.5% net_assets", "交易金额 400万元，净资产 8亿元"},
		{"amount >= 7% net_assets & amount <= 7% net_assets", "交易金额 7000万元，净资产 10亿元"},
		{"amount >= 1/3 total_assets & amount < 33.34% total_assets", "交易金额 1亿元，总资产 3亿元"},
		{"debtor_debt_ratio > 70%", "交易金额 100万元，对方资产负债率 80%"},
		{"amount > 300万 & amount < 3000000.02", "交易金额 3,000,000.01元"},
		{"amount > 300万 & amount < 3000000.01", ""},
		{"amount >= 30万 & amount <= 30万 & amount >= 7% net_assets & amount <= 7% net_assets", ""},
		{"amount >= 1% total_assets & amount < 1% net_assets", ""},
		{"amount > 1亿 & guarantees_12m <= 1亿", ""},
		{"amount < 0", ""},
		{"amount > 100万亿 & amount < 0.0000000000007% net_assets", ""},
		{"amount >= 999万亿 & amount > 99.9999999999997% total_assets & amount < 100% net_assets", "交易金额 9,990,000亿元，净资产 999,000,000,000,001元，总资产 999,000,000,000,001元"},
	} {
		deal, found := cells.Find(legal, Cond(c.cond))
		got := ""
		if found {
			got = deal.Describe("zh")[len("关联法人，购买或出售资产，"):]
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.cond, got, c.want)
		}
	}
}

func TestFindKeepsTheTemplatesFigures(t *testing.T) {
	template := legal
	template.SetMoney(model.NetAssets, -40_000*model.Wan)
	deal, _ := cells.Find(template, Cond("amount >= 0.5% net_assets & amount <= 0.5% net_assets"))
	if deal.Get(model.FactAmount) != "2000000" || deal.Get(model.NetAssets) != "-400000000" {
		t.Errorf("got %s", deal.Describe("en"))
	}
}

func TestAroundMakesEachLineDecide(t *testing.T) {
	cond := Cond("amount > 300万 & amount >= 0.5% net_assets | debtor_debt_ratio > 70%")
	var got []bool
	for deal := range cells.Around(legal, cond) {
		got = append(got, cond.Matcher()(&deal, ""))
	}
	if want := []bool{false, false, true, false, true, true, false, false, true}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDealsShowEveryDecisionAndOutcomesAgreeWithTheEvaluator(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 80 {
		matter := model.Matters()[round%4]
		policy := Random(random, matter)
		evaluator := policy.Compile()
		for _, template := range cells.Ordinary(matter) {
			template.SetFlag(model.ManagerConflicted, round%3 == 0)
			outcomes := cells.OutcomesOf(policy, template)
			gist := func(deal model.Deal) [3]any {
				d := evaluator.Decide(&deal, "en")
				return [3]any{d.Approver, slices.Contains(d.Duties, model.Disclose), d.Delegate}
			}
			disclose := outcomes.Duty(model.Disclose).Matcher()
			for _, deal := range Probes(random, template, 200, policy) {
				got := gist(deal)
				given := outcomes.Given(got[0].(model.Approver))
				if !cells.Possible(template, given) || !given.Matcher()(&deal, "") || disclose(&deal, "") != got[1] {
					t.Fatalf("round %d: %v on %s is not foreseen", round, got, deal.Describe("en"))
				}
			}
		}
	}
}

func TestCoverIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 40 {
		a, b := Random(random, model.RelatedParty), Random(random, model.RelatedParty)
		target := cells.Differ(cells.OutcomesOf(a, legal).AtLeast(model.Directors), cells.OutcomesOf(b, legal).AtLeast(model.Directors))
		regions, whole := cells.Cover(legal, target, model.Always(), 50)
		inside, wanted := cells.Union(regions).Matcher(), target.Matcher()
		for _, deal := range Probes(random, legal, 300, a, b) {
			if !whole || inside(&deal, "") != wanted(&deal, "") {
				t.Fatalf("round %d: the regions are wrong on %s", round, deal.Describe("en"))
			}
		}
	}
}
