// Package laddertest builds policies and deals for tests.
package laddertest

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// Cond reads a condition such as "party natural & amount >= 30万 | amount > 5% net_assets". It panics on a mistake.
func Cond(text string) model.Cond {
	var choices []model.Cond
	for choice := range strings.SplitSeq(text, "|") {
		var tests []model.Cond
		for words := range strings.SplitSeq(choice, "&") {
			tests = append(tests, test(strings.Fields(words)))
		}
		choices = append(choices, model.All(tests...))
	}
	return model.Any(choices...)
}

func test(words []string) model.Cond {
	switch {
	case len(words) == 0:
		return model.Always()
	case len(words) == 1:
		return model.Flag(model.Fact(words[0]))
	case !model.Op(words[1]).Compares():
		return model.OneOf(model.Fact(words[0]), words[1:]...)
	}
	t := model.Test{Fact: model.Fact(words[0]), Op: model.Op(words[1])}
	if strings.ContainsAny(words[2], "%/") {
		t.Ratio = new(must(model.ParseRatio(words[2])))
		t.Base = model.Fact(strings.Join(words[3:], ""))
	} else {
		t.Amount = new(must(model.ParseMoney(words[2])))
	}
	return model.Cond{Test: &t}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Policy builds a policy from lines such as "board: amount >= 30万", one an article. Before the colon stands an approver,
// a delegate (who takes the rest, if no condition follows), a duty, or "doubt".
func Policy(name string, matter model.Matter, lines ...string) *model.Policy {
	policy := &model.Policy{FormatVersion: model.FormatVersion, Company: name}
	for i, line := range lines {
		head, text, _ := strings.Cut(line, ":")
		number := strconv.Itoa(i + 1)
		source := model.Source{Article: number, Label: "第" + number + "条", Quote: line}
		if head == "doubt" {
			policy.Doubts = append(policy.Doubts, model.Doubt{Kind: model.Unread, Matter: matter, When: Cond(text), Source: source})
			continue
		}
		policy.Rules = append(policy.Rules, model.Rule{ID: number, Matter: matter, When: Cond(text), Then: outcome(head, text), Source: source})
	}
	return must(policy, policy.Validate())
}

func outcome(head, text string) model.Outcome {
	switch approver := model.Approver(head); {
	case head == model.GeneralManager || head == model.Chairman:
		return model.Outcome{Effect: model.Approve, Approver: model.Management, Delegate: head, Residual: text == ""}
	case approver.Rank() != 0:
		return model.Outcome{Effect: model.Approve, Approver: approver}
	}
	return model.Outcome{Effect: model.Require, Duty: model.Duty(head)}
}

// measures lists, for each matter, the figures that its ladders test and their bases.
var measures = map[model.Matter][]string{
	model.RelatedParty: {"amount net_assets", "amount total_assets", "amount market_value"},
	model.Guarantees:   {"amount net_assets", "guarantees_outstanding net_assets", "guarantees_12m total_assets", "guarantees_12m net_assets"},
	model.Assistance:   {"amount net_assets", "debtor_debt_ratio"},
	model.MajorTransaction: {"amount net_assets", "target_total_assets total_assets", "target_net_assets net_assets",
		"target_revenue revenue", "target_net_profit net_profit", "deal_profit net_profit"},
}

// Random returns a ladder of few distinct limits, so that two of them often share lines.
func Random(random *rand.Rand, matter model.Matter) *model.Policy {
	pick := func(words ...string) string { return words[random.IntN(len(words))] }
	tier := func(amounts, ratios []string) string {
		var choices []string
		for _, measure := range measures[matter] {
			fact, base, _ := strings.Cut(measure, " ")
			choice := fmt.Sprintf("%s %s %s %s", fact, pick(">", ">=", ">="), pick(ratios...), base)
			if base != "" && random.IntN(4) > 0 {
				choice += fmt.Sprintf(" & %s %s %s", fact, pick(">", ">", ">=", ">", ">", "<"), pick(amounts...))
			}
			if len(choices) == 0 || random.IntN(3) > 0 {
				choices = append(choices, choice)
			}
		}
		return strings.Join(choices, "|")
	}
	policy := Policy("", matter,
		"shareholders:"+tier([]string{"3000万", "1000万"}, []string{"5%", "5%", "1/3"}),
		"board:"+tier([]string{"300万", "100万"}, []string{"0.5%", "0.5%", "0.1%"}),
		"board: party natural & amount "+pick(">", ">=")+" 30万",
		pick("general_manager", "chairman", "chairman: amount < 100万", "exempt: amount < 10万"),
		pick("disclose: approver board shareholders", "disclose: amount >= 300万 | approver shareholders"))
	policy.Rules = append(policy.Rules, model.Rule{ID: "move", Matter: matter, When: model.Flag(model.ManagerConflicted),
		Then: model.Outcome{Effect: model.Move, From: model.Management, Approver: model.Directors}})
	return policy
}

// Probes returns possible deals whose figures lie at and around the policies' lines. It shares no code with package cells.
func Probes(random *rand.Rand, template model.Deal, count int, policies ...*model.Policy) []model.Deal {
	lines := map[model.Fact][]*model.Test{}
	for _, policy := range policies {
		for _, rule := range policy.Rules {
			for _, test := range rule.When.Tests() {
				if test.Op.Compares() {
					lines[test.Fact] = append(lines[test.Fact], test)
				}
			}
		}
	}
	deals := make([]model.Deal, count)
	for i := range deals {
		deals[i] = company(random, template)
		for _, field := range model.Fields() {
			if tests := lines[field.Name]; len(tests) > 0 {
				probe(random, &deals[i], tests[random.IntN(len(tests))], random.IntN(len(lines)) > 1)
			}
		}
	}
	return deals
}

// company picks sizes at, between and beyond those at which an amount and a ratio of [Random] meet.
func company(random *rand.Rand, deal model.Deal) model.Deal {
	sizes := []model.Money{60, 600, 1500, 3000, 6000, 9000, 15_000, 20_000, 30_000, 60_000, 90_000, 100_000, 150_000, 300_000, 900_000, 30_000_000}
	size := func() model.Money { return sizes[random.IntN(len(sizes))] * model.Wan }
	a, b := size(), size()
	deal.SetMoney(model.NetAssets, min(a, b))
	deal.SetMoney(model.TotalAssets, max(a, b))
	for _, fact := range []model.Fact{model.MarketValue, model.Revenue, model.NetProfit} {
		deal.SetMoney(fact, size())
	}
	return deal
}

// probe puts a figure at or next to the test's line, or else low, so that another figure decides.
func probe(random *rand.Rand, deal *model.Deal, test *model.Test, low bool) {
	shift := random.Int64N(3) - 1
	if test.Fact == model.DebtorDebtRatio {
		deal.SetRatio(test.Fact, model.NewRatio(test.Ratio.Num*1000+shift, test.Ratio.Den*1000))
		return
	}
	var figure model.Money
	switch {
	case low:
		figure = model.Yuan
	case test.Amount != nil:
		figure = *test.Amount
	default:
		base, _ := deal.Money(test.Base)
		figure = base * model.Money(test.Ratio.Num) / model.Money(test.Ratio.Den)
	}
	figure += model.Money(shift)
	if amount, _ := deal.Money(model.FactAmount); test.Fact == model.GuaranteesOutstanding || test.Fact == model.Guarantees12M {
		figure = max(figure, amount)
	}
	deal.SetMoney(test.Fact, figure)
}
