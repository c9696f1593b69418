package lower

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// doubtImpossible doubts a statement that gives a body no deal at all. Nobody writes such a rule, so it was misread.
func (l *lowerer) doubtImpossible() {
	possible := map[*bind.Statement]bool{}
	for _, d := range l.drafts {
		if d.Then.Effect == model.Approve && (!isImpossible(d.When) || d.isEmptyForAReason()) {
			possible[d.From.At] = true
		}
	}
	for _, d := range l.drafts {
		if r := d.From; d.Then.Effect == model.Approve && !possible[r.At] {
			open := model.All(l.scope(&r.Deals, reading{}), goesTo(below(d.Then.Approver)...))
			l.raise(uncertainty{kind: impossible, at: r.At}, r.Matter, d.Then, open)
		}
	}
}

// isEmptyForAReason reports whether a rule lost its deals to a guess, which is doubted anyway, or to another rule.
func (d *draft) isEmptyForAReason() bool {
	return d.When.IsNever() && (len(d.noted) > 0 || len(d.From.Less) > 0)
}

// isImpossible reports whether a condition can be seen, from its form alone, to hold for no deal.
func isImpossible(c model.Cond) bool {
	if len(c.Any) > 0 {
		return lists.Every(c.Any, isImpossible)
	}
	for i, a := range c.All {
		clashes := func(b model.Cond) bool { return exclude(a, b) || exclude(b, a) }
		if isImpossible(a) || slices.ContainsFunc(c.All[i+1:], clashes) {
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
		return shareNoValue(a, b)
	}
	isBand := a.Op.Compares() && b.Op.Compares() && a.Op.Upward() && !b.Op.Upward()
	return isBand && isEmptyBand(a, b)
}

// isEmptyBand tells 超过300万元且低于300万元.
func isEmptyBand(floor, ceiling *model.Test) bool {
	order := -1
	switch {
	case floor.Amount != nil && ceiling.Amount != nil:
		order = cmp.Compare(*floor.Amount, *ceiling.Amount)
	case floor.Ratio != nil && ceiling.Ratio != nil:
		order = floor.Ratio.Compare(*ceiling.Ratio)
	}
	bothInclude := floor.Op.Inclusive() && ceiling.Op.Inclusive()
	return order > 0 || order == 0 && !bothInclude
}
