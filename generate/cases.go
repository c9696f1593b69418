package generate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/model"
)

// maxSettings bounds the search for a sort of deal that a rule covers.
const maxSettings = 2000

// testCase is a deal in JSON, with the gist of the interpreter's decision on it.
type testCase struct{ Deal, Want string }

// Cases lists the cases that an evaluator carries.
func (p *program) Cases() ([]testCase, error) {
	evaluator := p.Policy.Compile()
	var cases []testCase
	for _, deal := range probes(p.Policy) {
		line, err := deal.MarshalJSON()
		if err != nil {
			return nil, err
		}
		d := evaluator.Decide(&deal, p.Lang)
		cases = append(cases, testCase{string(line), fmt.Sprintf("%s|%s|%s|%s|%s|%t",
			d.Approver, d.Delegate, commaList(d.Duties), commaList(d.PossibleDuties), commaList(d.Needs), d.Certain)})
	}
	return cases, nil
}

func commaList[T ~string](items []T) string {
	return strings.Join(mapped(items, func(item T) string { return string(item) }), ",")
}

// probes lists deals on and around every line of the policy, and deals for each of its special rules.
func probes(policy *model.Policy) []model.Deal {
	conds := cells.Conditions(policy)
	var deals []model.Deal
	seenLines := map[string]bool{}
	for _, template := range distinct(slices.Concat(mapped(conds, sortsCovered)...)) {
		around := slices.Collect(cells.Around(template, conds...))
		lines := linesOf(template, conds)
		switch {
		case len(around) == 0:
			deals = append(deals, template)
		case seenLines[lines]:
			deals = append(deals, around[0], around[len(around)/2], around[len(around)-1])
		default:
			deals = slices.Concat(deals, around, awkward(around[len(around)/2]))
		}
		seenLines[lines] = true
	}
	return distinct(deals)
}

// linesOf names the comparisons that the template leaves to be made.
func linesOf(template model.Deal, conds []model.Cond) string {
	var lines []string
	for _, cond := range conds {
		for _, test := range cells.Restrict(template, cond).Tests() {
			if test.Op.Compares() {
				lines = append(lines, model.Cond{Test: test}.Describe(""))
			}
		}
	}
	return strings.Join(lines, "\n")
}

// awkward varies a deal: with no stated amount, and with each figure missing or negative in turn.
func awkward(deal model.Deal) []model.Deal {
	deals := []model.Deal{with(deal, model.FactAmount, model.Unspecified)}
	for _, field := range model.Fields() {
		value := deal.Get(field.Name)
		if value != "" && (field.Type == model.MoneyField || field.Type == model.RatioField) {
			deals = append(deals, with(deal, field.Name, ""))
		}
		if value != "" && field.Signed {
			deals = append(deals, with(deal, field.Name, "-"+value))
		}
	}
	return deals
}

// with returns the deal with one field changed, or as it is where the field cannot take the value.
func with(deal model.Deal, fact model.Fact, value string) model.Deal {
	changed := deal
	if changed.Set(fact, value) != nil {
		return deal
	}
	return changed
}

// sortsCovered finds, for each party, the plainest template that the condition covers, and that template with each
// flag, choice and count that the condition tests changed in turn.
func sortsCovered(cond model.Cond) []model.Deal {
	changes := settings(cond)
	var found []model.Deal
	for _, party := range model.FactParty.Field().Choices {
		candidates := []model.Deal{cells.Template(party.Value, model.AssetTrade)}
		for i := 0; i < len(candidates) && i < maxSettings; i++ {
			neighbours := mapped(changes, func(s setting) model.Deal { return with(candidates[i], s.fact, s.value) })
			if !cells.Restrict(candidates[i], cond).IsNever() {
				found = slices.Concat(found, candidates[i:i+1], neighbours)
				break
			}
			if len(candidates) < maxSettings {
				candidates = distinct(append(candidates, neighbours...))
			}
		}
	}
	return found
}

type setting struct {
	fact  model.Fact
	value string
}

func settings(cond model.Cond) []setting {
	var all []setting
	for _, test := range cond.Tests() {
		switch {
		case test.Fact == model.FactParty || test.Fact == model.FactApprover:
		case test.Op == model.In:
			all = append(all, setting{test.Fact, test.Values[0]})
		case test.Op == model.Is:
			all = append(all, setting{test.Fact, "true"})
		case test.Op == model.IsUnspecified:
			all = append(all, setting{test.Fact, model.Unspecified})
		case test.Count != nil:
			for n := *test.Count - 1; n <= *test.Count+1; n++ {
				all = append(all, setting{test.Fact, strconv.Itoa(n)})
			}
		}
	}
	return distinct(all)
}

func distinct[T comparable](items []T) []T {
	seen := make(map[T]bool, len(items))
	return slices.DeleteFunc(items, func(item T) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}
