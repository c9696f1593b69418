package model_test

import (
	"encoding/json"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/model"
)

func over(fact model.Fact, op model.Op, wan model.Money) model.Cond {
	amount := wan * model.Wan
	return model.Cond{Test: &model.Test{Fact: fact, Op: op, Amount: &amount}}
}

func share(fact model.Fact, op model.Op, ratio model.Ratio, base model.Fact) model.Cond {
	return model.Cond{Test: &model.Test{Fact: fact, Op: op, Ratio: &ratio, Base: base}}
}

func rule(article string, when model.Cond, then model.Outcome) model.Rule {
	return model.Rule{ID: article + "-1", Matter: model.RelatedParty, When: when, Then: then, Source: model.Source{Article: article, Label: "第" + article + "条", Quote: "…"}}
}

func approve(approver model.Approver) model.Outcome {
	return model.Outcome{Effect: model.Approve, Approver: approver}
}

func testPolicy() *model.Policy {
	three := 3
	large := model.All(over(model.FactAmount, model.Above, 2500), share(model.FactAmount, model.AtLeast, model.NewRatio(4, 100), model.NetAssets))
	return &model.Policy{Title: "制度", Rules: []model.Rule{
		rule("1", model.Always(), model.Outcome{Effect: model.Approve, Approver: model.Management, Delegate: model.Chairman, Residual: true}),
		rule("2", over(model.FactAmount, model.AtLeast, 250), approve(model.Directors)),
		rule("3", large, approve(model.Shareholders)),
		rule("4", share(model.TargetRevenue, model.AtLeast, model.NewRatio(1, 2), model.Revenue), approve(model.Shareholders)),
		rule("5", model.OneOf(model.FactKind, model.FinancialAssistance), approve(model.Prohibited)),
		rule("6", model.OneOf(model.FactCircumstance, "dividend"), approve(model.Exempt)),
		rule("7", model.Cond{Test: &model.Test{Fact: model.UnrelatedDirectors, Op: model.Below, Count: &three}},
			model.Outcome{Effect: model.Move, From: model.Directors, Approver: model.Shareholders}),
		rule("8", model.Flag(model.ManagerConflicted), model.Outcome{Effect: model.Move, From: model.Management, Approver: model.Directors}),
		rule("9", model.Flag(model.CashProRata), model.Outcome{Effect: model.Move, From: model.Shareholders, Approver: model.Directors}),
		rule("10", large, model.Outcome{Effect: model.Require, Duty: model.AuditOrAppraisal}),
		rule("11", model.OneOf(model.FactKind, model.Services), model.Outcome{Effect: model.Waive, Duty: model.AuditOrAppraisal}),
		rule("12", model.OneOf(model.FactApprover, model.Directors, model.Shareholders), model.Outcome{Effect: model.Require, Duty: model.IndependentConsent}),
	}, Doubts: []model.Doubt{{Kind: model.Unread, Matter: model.RelatedParty, When: model.OneOf(model.FactKind, model.Lease)}}}
}

func deal(t *testing.T, fields string) *model.Deal {
	t.Helper()
	var d model.Deal
	if err := json.Unmarshal([]byte(`{"party":"法人",`+fields+`}`), &d); err != nil {
		t.Fatal(err)
	}
	return &d
}

// gist puts a decision in a line: the approver, the duties, the needs, the cited articles, and ? where it is not certain.
func gist(d model.Decision) string {
	words := []string{string(d.Approver)}
	for _, duty := range d.Duties {
		words = append(words, string(duty))
	}
	for _, fact := range d.Needs {
		words = append(words, "needs:"+string(fact))
	}
	for _, cite := range d.Cites {
		words = append(words, cite.Article)
	}
	if !d.Certain {
		words = append(words, "?")
	}
	return strings.Join(words, " ")
}

func TestDecisions(t *testing.T) {
	evaluator := testPolicy().Compile()
	for fields, want := range map[string]string{
		`"amount":"2499999.99"`:                                                    "management 1",
		`"amount":2500000`:                                                         "board independent_consent 2 12",
		`"amount":"2500万"`:                                                         "board independent_consent 2 12",
		`"amount":"25000000.01"`:                                                   "undetermined needs:net_assets 3",
		`"amount":"unspecified","net_assets":"1亿"`:                                 "undetermined needs:amount 3 2",
		`"amount":"4000万","net_assets":"10亿"`:                                      "shareholders independent_consent audit_or_appraisal 3 12 10",
		`"amount":"4000万","net_assets":"-1000000000.01"`:                           "board independent_consent 2 12",
		`"amount":"4000万","net_assets":"1亿","kind":"劳务"`:                           "shareholders independent_consent 3 12 11",
		`"amount":"4000万","cash_pro_rata":true`:                                    "board independent_consent 2 12",
		`"amount":"1万","target_revenue":"5亿","revenue":"10亿"`:                      "shareholders independent_consent 4 12",
		`"amount":"1万","target_revenue":"5亿"`:                                      "undetermined needs:revenue 4",
		`"amount":"1万","unrelated_directors_present":2`:                            "management 1",
		`"amount":"1万","manager_conflicted":true,"unrelated_directors_present":2`:  "shareholders independent_consent 1 8 7 12",
		`"amount":"9亿","circumstance":"dividend"`:                                  "exempt 6",
		`"kind":"financial_assistance","circumstance":"dividend"`:                  "prohibited 5",
		`"amount":"1万","kind":"lease"`:                                             "management 1 ?",
		`"amount":"40000000000000","net_assets":"1000000000000000","kind":"other"`: "shareholders independent_consent audit_or_appraisal 3 12 10",
	} {
		if got := gist(evaluator.Decide(deal(t, fields), "zh")); got != want {
			t.Errorf("%s: got %q, want %q", fields, got, want)
		}
	}
}

func TestASkippedTargetFigureIsNoted(t *testing.T) {
	notes := testPolicy().Compile().Decide(deal(t, `"amount":"1万"`), "en").Notes
	if want := []string{"No target's revenue was given, so that test was skipped."}; !slices.Equal(notes, want) {
		t.Errorf("got %q", notes)
	}
}

func TestExplainShowsTheArithmetic(t *testing.T) {
	workings := testPolicy().Compile().Explain(deal(t, `"amount":"3000万","net_assets":"8亿"`), "zh")
	sum := workings[0].Sums[1]
	if sum.Text != "交易金额 3000万元 ≥ 净资产 8亿元 × 4% = 3200万元" || *sum.Holds || *workings[0].Holds {
		t.Errorf("got %q, holds %v", sum.Text, *sum.Holds)
	}
}

func TestRatiosAreComparedExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		ratio := model.NewRatio(random.Int64N(1000)+1, 100_000)
		base := random.Int64N(int64(model.MaxMoney))
		line := new(big.Rat).Mul(big.NewRat(ratio.Num, ratio.Den), big.NewRat(base, 1))
		amount := max(0, new(big.Int).Quo(line.Num(), line.Denom()).Int64()+random.Int64N(3)-1)
		var d model.Deal
		d.SetMoney(model.FactAmount, model.Money(amount))
		d.SetMoney(model.NetAssets, model.Money(-base))
		got := share(model.FactAmount, model.AtLeast, ratio, model.NetAssets).Matcher()(&d, "")
		if want := big.NewRat(amount, 1).Cmp(line) >= 0; got != want {
			t.Fatalf("%d fen against %v of %d: got %v", amount, ratio, base, got)
		}
	}
}

func TestAnAnswerWithoutAFigureHoldsAtEveryValueOfIt(t *testing.T) {
	evaluator, random := testPolicy().Compile(), rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		d := deal(t, `"kind":"other"`)
		d.SetMoney(model.FactAmount, model.Money(random.Int64N(4000))*model.Wan)
		d.SetFlag(model.CashProRata, random.IntN(2) == 0)
		without, _ := evaluator.Approver(d)
		d.SetMoney(model.NetAssets, model.Money(random.Int64N(200_000))*model.Wan)
		if with, _ := evaluator.Approver(d); with == model.Undetermined || without != model.Undetermined && without != with {
			t.Fatalf("%s: %s without net assets, %s with them", d.Describe("en"), without, with)
		}
	}
}

func TestCombinedDocumentsGiveTheHighestBody(t *testing.T) {
	charter := &model.Policy{Title: "章程", Rules: []model.Rule{
		rule("40", model.Always(), model.Outcome{Effect: model.Approve, Approver: model.Directors, Residual: true}),
	}}
	policy := &model.Policy{Title: "制度", Rules: []model.Rule{rule("5", over(model.FactAmount, model.Below, 250), approve(model.Management))}}
	decision := model.Combine(policy, charter).Compile().Decide(deal(t, `"amount":"1万"`), "zh")
	if decision.Approver != model.Directors || decision.Cites[0].Cite("zh") != "《章程》第40条" {
		t.Errorf("got %+v", decision)
	}
}

func TestAStoredModelComesBackWhole(t *testing.T) {
	policy := testPolicy()
	data, err := json.Marshal(policy)
	if err != nil {
		t.Fatal(err)
	}
	loaded, err := model.Load(data)
	if err != nil || !reflect.DeepEqual(loaded.Rules, policy.Rules) {
		t.Fatalf("error %v, rules %+v", err, loaded)
	}
	for change, want := range map[[2]string]string{
		{`"format_version":2`, `"format_version":3`}:  "upgrade zhidu",
		{`"when":{"test"`, `"when":{"tset"`}:          `unknown field "tset"`,
		{`"base":"net_assets"`, `"base":"party"`}:     "rule 3-1: invalid test",
		{`"approver":"board"`, `"approver":"bored"`}:  "rule 2-1: its outcome",
		{`"amount":"2500000"`, `"amount":"0.001"`}:    "finer than a fen",
		{`"values":["dividend"]`, `"values":["tax"]`}: "rule 6-1: invalid test",
	} {
		if _, err := model.Load([]byte(strings.Replace(string(data), change[0], change[1], 1))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", change[1], err, want)
		}
	}
}

func TestMalformedDealsNameTheirField(t *testing.T) {
	for text, want := range map[string]string{
		`{"amount":"1万"}`:                           "field party (party) is missing",
		`{"party":"legal","amuont":"1万"}`:           `unknown field "amuont"`,
		`{"party":"legal","approver":"board"}`:      `unknown field "approver"`,
		`{"party":"legal","amount":"-5"}`:           "field amount: \"-5\" cannot be negative",
		`{"party":"legal","amount":1,"amount":2}`:   "field amount is given twice",
		`{"party":"legal","insider":"maybe"}`:       "field insider",
		`{"party":"legal","debtor_debt_ratio":0.7}`: "field debtor_debt_ratio",
		`{"party":"legal","amount":["1"]}`:          "field amount cannot be a list",
		`{"party":"friend"}`:                        `field party: unknown value "friend"`,
	} {
		if err := json.Unmarshal([]byte(text), new(model.Deal)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestMoneyIsLabelledExactly(t *testing.T) {
	for text, want := range map[string]string{
		"350万": "350万元", "3000000.01": "3,000,000.01元", "6亿": "6亿元", "-2.5亿": "-2.5亿元", "123456789": "123,456,789元", "0": "0元",
	} {
		if amount, err := model.ParseMoney(text); err != nil || amount.Label("zh") != want {
			t.Errorf("%s: got %s, %v", text, amount.Label("zh"), err)
		}
	}
}
