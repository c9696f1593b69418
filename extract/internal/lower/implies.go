package lower

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// implies reports whether b can be seen, from its form alone, to hold wherever a does.
func implies(a, b model.Cond) bool {
	impliesB := func(part model.Cond) bool { return implies(part, b) }
	followsFromA := func(part model.Cond) bool { return implies(a, part) }
	switch {
	case b.IsAlways() || a.IsNever():
		return true
	case len(a.Any) > 0:
		return lists.Every(a.Any, impliesB)
	case len(b.All) > 0:
		return lists.Every(b.All, followsFromA)
	case slices.ContainsFunc(b.Any, followsFromA), slices.ContainsFunc(a.All, impliesB):
		return true
	case a.Not != nil && b.Not != nil:
		return implies(*b.Not, *a.Not)
	case a.Test == nil || a.Test.Op != model.In:
		return a.Equal(b)
	case b.Not != nil && isChoiceOf(*b.Not, a.Test.Fact):
		return shareNoValue(a.Test, b.Not.Test)
	}
	isInB := func(value string) bool { return slices.Contains(b.Test.Values, value) }
	return isChoiceOf(b, a.Test.Fact) && lists.Every(a.Test.Values, isInB)
}

func shareNoValue(a, b *model.Test) bool {
	return !slices.ContainsFunc(a.Values, func(value string) bool { return slices.Contains(b.Values, value) })
}

func isChoiceOf(c model.Cond, fact model.Fact) bool {
	return c.Test != nil && c.Test.Op == model.In && c.Test.Fact == fact
}
