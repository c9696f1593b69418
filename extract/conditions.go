package extract

import (
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// contradicts reports whether the condition demands an amount both above and below its reach, which no drafter means.
func contradicts(c model.Cond) bool {
	floor, ceiling := model.Money(0), model.MaxMoney
	for _, part := range c.All {
		if t := part.Test; t != nil && t.Fact == model.FactAmount && t.Amount != nil {
			if t.Op.Upward() {
				floor = max(floor, *t.Amount)
			} else {
				ceiling = min(ceiling, *t.Amount)
			}
		}
	}
	return floor >= ceiling
}

// withoutLimits returns the condition with its floors (upward is true) or its ceilings taken as met.
func withoutLimits(c model.Cond, upward bool) model.Cond {
	return c.Rewrite(func(test *model.Test, negated bool) model.Cond {
		switch {
		case !test.Op.Compares() || (test.Op.Upward() != negated) != upward:
			return model.Cond{Test: test}
		case negated:
			return model.Never()
		}
		return model.Always()
	})
}

func floorOf(c model.Cond) model.Cond { return withoutLimits(c, false) }

func ceilingOf(c model.Cond) model.Cond { return withoutLimits(c, true) }

// strictly returns the ceilings without the limits themselves.
func strictly(c model.Cond) model.Cond {
	return c.Rewrite(func(test *model.Test, _ bool) model.Cond {
		strict := *test
		if strict.Op == model.AtMost {
			strict.Op = model.Below
		}
		return model.Cond{Test: &strict}
	})
}

func compares(c model.Cond) bool {
	return slices.ContainsFunc(c.Tests(), func(t *model.Test) bool { return t.Op.Compares() })
}

// floorless reports whether the smallest deals can meet the condition.
func floorless(c model.Cond) bool {
	return !c.Rewrite(func(test *model.Test, _ bool) model.Cond {
		switch {
		case !test.Op.Compares():
			return model.Cond{Test: test}
		case test.Op.Upward():
			return model.Never()
		}
		return model.Always()
	}).IsNever()
}

// differ holds where exactly one of two conditions does.
func differ(a, b model.Cond) model.Cond {
	if a.Equal(b) {
		return model.Never()
	}
	return model.Any(model.All(a, model.Not(b)), model.All(b, model.Not(a)))
}

// tidy merges the tests on the kind of deal that a condition has gathered from several places.
func tidy(c model.Cond) model.Cond {
	var allowed, barred []string
	var others []model.Cond
	onKind := func(c *model.Cond) bool { return c != nil && c.Test != nil && c.Test.Fact == model.FactKind }
	at := -1
	for _, part := range c.All {
		switch {
		case onKind(&part) && allowed == nil:
			allowed = slices.Clone(part.Test.Values)
		case onKind(part.Not):
			barred = append(barred, part.Not.Test.Values...)
		default:
			others = append(others, part)
			continue
		}
		if at < 0 {
			at = len(others)
		}
	}
	if at < 0 {
		return c
	}
	kinds := model.Not(model.OneOf(model.FactKind, barred...))
	if allowed != nil {
		kinds = model.OneOf(model.FactKind, slices.DeleteFunc(allowed, func(k string) bool { return slices.Contains(barred, k) })...)
	}
	return model.All(slices.Insert(others, at, kinds)...)
}
