// Package cells answers questions about all possible deals, exactly.
//
// Conditions only compare against constants, so the constants cut the space of deals into finitely many cells, the lines
// being cells too. Each function here takes a template, a deal whose party, kind, flags and any figures stay as they are,
// and fills in the other figures that the conditions test. Those are positive and in whole fen. They are independent,
// except that net assets do not exceed total assets and a total of guarantees takes in the amount.
package cells

import (
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// Template returns a deal that gives only the party and the kind.
func Template(party string, kind model.Kind) model.Deal {
	var deal model.Deal
	if deal.Set(model.FactParty, party) != nil || deal.Set(model.FactKind, string(kind)) != nil {
		panic("cells: no such party or kind: " + party + ", " + string(kind))
	}
	return deal
}

// Ordinary returns the templates of a matter's ordinary deals.
func Ordinary(matter model.Matter) []model.Deal {
	switch matter {
	case model.Guarantees:
		return []model.Deal{Template(model.Unrelated, model.Guarantee)}
	case model.Assistance:
		return []model.Deal{Template(model.Unrelated, model.FinancialAssistance)}
	case model.MajorTransaction:
		return []model.Deal{Template(model.Unrelated, model.Investment)}
	default:
		return []model.Deal{Template(model.Natural, model.AssetTrade), Template(model.Legal, model.AssetTrade)}
	}
}

// Possible reports whether some deal satisfies the condition, which must not test the approver.
func Possible(template model.Deal, cond model.Cond) bool {
	s := newSpace(template, cond)
	_, found := s.first(s.compile(cond, false), s.whole)
	return found
}

// Find returns a deal that satisfies the condition, in round figures and for a company of a usual size where it can.
// The deal also gives the figures that the conditions in also test: pass [Conditions] to have it decided by those policies.
// The condition must not test the approver; see [Outcomes.Resolve].
func Find(template model.Deal, cond model.Cond, also ...model.Cond) (model.Deal, bool) {
	s := newSpace(template, append([]model.Cond{cond}, also...)...)
	return s.best(s.compile(cond, false))
}

// Conditions lists the condition of every rule and doubt of the policies.
func Conditions(policies ...*model.Policy) []model.Cond {
	var conds []model.Cond
	for _, policy := range policies {
		for _, rule := range policy.Rules {
			conds = append(conds, rule.When)
		}
		for _, doubt := range policy.Doubts {
			conds = append(conds, doubt.When)
		}
	}
	return conds
}

// Restrict returns the condition without the tests that the template settles.
func Restrict(template model.Deal, cond model.Cond) model.Cond {
	return cond.Rewrite(func(test *model.Test, negated bool) model.Cond {
		if test.Fact == model.FactApprover || isOpen(&template, test) {
			return model.Cond{Test: test}
		}
		return constant(settles(&template, test, negated) != negated)
	})
}

// isOpen reports whether the test turns on a figure that is left to be filled in.
func isOpen(template *model.Deal, test *model.Test) bool {
	if test.Op == model.IsUnspecified || template.Get(test.Fact) == model.Unspecified {
		return false
	}
	return isFree(template, test.Fact) || isFree(template, test.Base)
}

func isFree(template *model.Deal, fact model.Fact) bool {
	if fact == "" {
		return false
	}
	kind := fact.Field().Type
	return (kind == model.MoneyField || kind == model.RatioField) && template.Get(fact) == ""
}

// settles reports whether the test, or its negation, is true of the deal. Of an unknown test, neither is.
func settles(deal *model.Deal, test *model.Test, negated bool) bool {
	cond := model.Cond{Test: test}
	if negated {
		cond = model.Not(cond)
	}
	return holds(deal, cond)
}

func holds(deal *model.Deal, cond model.Cond) bool { return cond.Matcher()(deal, "") }

func constant(truth bool) model.Cond {
	if truth {
		return model.Always()
	}
	return model.Never()
}

// byApprover replaces each condition that tests the approver by what it says for each approver.
func byApprover(conds []model.Cond) []model.Cond {
	var plain []model.Cond
	for _, cond := range conds {
		if !slices.ContainsFunc(cond.Tests(), func(t *model.Test) bool { return t.Fact == model.FactApprover }) {
			plain = append(plain, cond)
			continue
		}
		for _, approver := range model.FactApprover.Field().Choices {
			plain = append(plain, cond.Rewrite(func(test *model.Test, _ bool) model.Cond {
				if test.Fact == model.FactApprover {
					return constant(slices.Contains(test.Values, approver.Value))
				}
				return model.Cond{Test: test}
			}))
		}
	}
	return plain
}

// Complete returns the deal with every figure that it lacks filled in.
func Complete(deal model.Deal) model.Deal {
	s := spaceOver(deal, func(model.Fact) bool { return true })
	if full, ok := s.realise(s.whole); ok {
		return full
	}
	return deal
}
