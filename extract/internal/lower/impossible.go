package lower

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/model"
)

// doubtImpossible doubts a statement that gives a body no deal at all. Nobody writes such a rule, so it was misread.
func (l *lowerer) doubtImpossible() {
	possible := map[*bind.Statement]bool{}
	for _, d := range l.drafts {
		if d.Then.Effect == model.Approve && (!isImpossible(d.When) || len(d.noted) > 0 && d.When.IsNever() || len(d.From.Less) > 0 && d.When.IsNever()) {
			possible[d.From.At] = true
		}
	}
	for _, d := range l.drafts {
		if r := d.From; d.Then.Effect == model.Approve && !possible[r.At] {
			open := model.All(l.scope(&r.Deals, reading{}), model.OneOf(model.FactApprover, below(d.Then.Approver)...))
			l.raise(uncertainty{kind: impossible, at: r.At}, r.Matter, d.Then, open)
		}
	}
}

// isImpossible reports whether a condition can be seen, from its form alone, to hold for no deal.
func isImpossible(c model.Cond) bool {
	if len(c.Any) > 0 {
		return every(c.Any, isImpossible)
	}
	for i, a := range c.All {
		if isImpossible(a) || slices.ContainsFunc(c.All[i+1:], func(b model.Cond) bool { return exclude(a, b) || exclude(b, a) }) {
			return true
		}
		if a.Not != nil && implies(model.All(slices.Delete(slices.Clone(c.All), i, i+1)...), *a.Not) {
			return true
		}
	}
	return c.IsNever()
}

// exclude reports whether two tests on one fact cannot both hold. Of two comparisons, the floor must come first.
func exclude(first, second model.Cond) bool {
	a, b := first.Test, second.Test
	switch {
	case a == nil || b == nil || a.Fact != b.Fact || a.Base != b.Base:
		return false
	case a.Op == model.In && b.Op == model.In:
		return !slices.ContainsFunc(a.Values, func(value string) bool { return slices.Contains(b.Values, value) })
	case !a.Op.Compares() || !b.Op.Compares() || !a.Op.Upward() || b.Op.Upward():
		return false
	}
	order := -1
	switch {
	case a.Amount != nil && b.Amount != nil:
		order = cmp.Compare(*a.Amount, *b.Amount)
	case a.Ratio != nil && b.Ratio != nil:
		order = a.Ratio.Compare(*b.Ratio)
	}
	return order > 0 || order == 0 && !(a.Op.Inclusive() && b.Op.Inclusive())
}
