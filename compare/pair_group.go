package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/model"
)

// Signature is a key for a policy's ladder on the ordinary deals of a matter. Ladders with the same signature are
// equivalent as read, whatever their wording, order and delegates. Equivalent ones may yet differ in it; [Group] is exact.
func Signature(policy *model.Policy, matter model.Matter) string {
	var key strings.Builder
	for _, template := range cells.Ordinary(matter) {
		outcomes := cells.OutcomesOf(rulesOn(policy, matter), template)
		for _, approver := range []model.Approver{model.Prohibited, model.Shareholders, model.Directors, model.Exempt} {
			key.WriteString(canonical(outcomes.Given(approver)) + ";")
		}
	}
	return key.String()
}

// canonical writes a restricted condition with its parts in order.
func canonical(cond model.Cond) string {
	switch {
	case cond.Test != nil:
		return fmt.Sprint(cond.Test.Fact, cond.Test.Op, cond.Test.Amount, cond.Test.Ratio, cond.Test.Base, cond.Test.Values)
	case cond.Not != nil:
		return "!" + canonical(*cond.Not)
	}
	parts, joint := cond.All, "&"
	if len(cond.Any) > 0 {
		parts, joint = cond.Any, "|"
	}
	keys := make([]string, len(parts))
	for i, part := range parts {
		keys[i] = canonical(part)
	}
	slices.Sort(keys)
	return "(" + strings.Join(keys, joint) + ")"
}

// Group sorts policies into classes that are equivalent, as read, on the ordinary deals of a matter. It returns their
// places in the list; the classes are in the order of their first members. Each distinct ladder is compared with only one other.
func Group(policies []*model.Policy, matter model.Matter) [][]int {
	var root sieve
	groups, known := [][]int{}, map[string]int{}
	for i, policy := range policies {
		signature := Signature(policy, matter)
		group, seen := known[signature]
		if !seen {
			group = root.place(rulesOn(policy, matter), matter, len(groups))
			known[signature] = group
		}
		if group == len(groups) {
			groups = append(groups, nil)
		}
		groups[group] = append(groups[group], i)
	}
	return groups
}

// sieve is a tree whose leaves are the classes found so far, and whose forks are the deals that told them apart.
type sieve struct {
	deal   model.Deal
	byRank map[int]*sieve
	member *model.Policy
	group  int
}

// place returns the class of a policy, which is next if it is the first of its kind.
func (s *sieve) place(policy *model.Policy, matter model.Matter, next int) int {
	evaluator := policy.Compile()
	for {
		if s.byRank == nil && s.member == nil {
			s.member, s.group = policy, next
			return next
		}
		if s.byRank == nil {
			deal, differs := tellApart(s.member, policy, matter)
			if !differs {
				return s.group
			}
			leaf := *s
			*s = sieve{deal: deal, byRank: map[int]*sieve{rankUnder(leaf.member.Compile(), &deal): &leaf}}
		}
		rank := rankUnder(evaluator, &s.deal)
		if s.byRank[rank] == nil {
			s.byRank[rank] = &sieve{}
		}
		s = s.byRank[rank]
	}
}

func rankUnder(evaluator *model.Evaluator, deal *model.Deal) int {
	approver, _ := evaluator.Approver(deal)
	return approver.Rank()
}

// tellApart returns a deal that gives every figure, since policies yet to come may test any.
func tellApart(a, b *model.Policy, matter model.Matter) (model.Deal, bool) {
	for _, m := range ordinaryMatches(a, b, matter) {
		if deal, found := cells.Find(m.template, model.Any(m.differs(Stricter), m.differs(Laxer))); found {
			return cells.Complete(deal), true
		}
	}
	return model.Deal{}, false
}
