package cells

import (
	"cmp"
	"iter"
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// Axis is a figure, or its ratio to a base, with the lines that conditions draw across it.
type Axis struct {
	Fact, Base model.Fact
	// Lines holds one test for each distinct limit, lowest first.
	Lines []*model.Test
}

// Axes lists the axes on which the conditions test the figures that the template leaves open, in the order of a deal's fields.
func Axes(template model.Deal, conds ...model.Cond) []Axis {
	var tests []*model.Test
	for _, cond := range conds {
		tests = append(tests, Restrict(template, cond).Tests()...)
	}
	tests = slices.DeleteFunc(tests, func(t *model.Test) bool { return !t.Op.Compares() })
	slices.SortStableFunc(tests, compareLines)
	tests = slices.CompactFunc(tests, func(a, b *model.Test) bool { return compareLines(a, b) == 0 })
	var axes []Axis
	for _, test := range tests {
		if n := len(axes); n == 0 || axes[n-1].Fact != test.Fact || axes[n-1].Base != test.Base {
			axes = append(axes, Axis{Fact: test.Fact, Base: test.Base})
		}
		axes[len(axes)-1].Lines = append(axes[len(axes)-1].Lines, test)
	}
	return axes
}

func compareLines(a, b *model.Test) int {
	return cmp.Or(cmp.Compare(place(a.Fact), place(b.Fact)), cmp.Compare(place(a.Base), place(b.Base)), limitOf(a).Compare(limitOf(b)))
}

func place(fact model.Fact) int {
	for i := range fields {
		if fields[i].Name == fact {
			return i
		}
	}
	return -1
}

func (a Axis) test(line int, op model.Op) model.Cond {
	limit := a.Lines[line]
	return model.Cond{Test: &model.Test{Fact: a.Fact, Base: a.Base, Op: op, Amount: limit.Amount, Ratio: limit.Ratio}}
}

// Around yields, for every line of every condition, a deal on the line and its neighbours a fen to either side (for a ratio
// field, a hundredth of a percent). The other figures are such that the line decides the condition, wherever it can.
func Around(template model.Deal, conds ...model.Cond) iter.Seq[model.Deal] {
	return func(yield func(model.Deal) bool) {
		s, seen := newSpace(template, conds...), map[model.Deal]bool{}
		for _, cond := range byApprover(conds) {
			for _, axis := range Axes(template, cond) {
				for line := range axis.Lines {
					for _, deal := range s.around(cond, axis, line) {
						if !seen[deal] && !yield(deal) {
							return
						}
						seen[deal] = true
					}
				}
			}
		}
	}
}

func (s *space) around(cond model.Cond, axis Axis, line int) []model.Deal {
	side := func(above bool) model.Cond {
		return cond.Rewrite(func(test *model.Test, _ bool) model.Cond {
			if test.Op.Compares() && test.Count == nil && compareLines(test, axis.Lines[line]) == 0 {
				return constant(test.Op.Upward() == above)
			}
			return model.Cond{Test: test}
		})
	}
	decides := Differ(side(false), side(true))
	on := model.All(axis.test(line, model.AtLeast), axis.test(line, model.AtMost))
	for _, wanted := range []model.Cond{model.All(on, decides), on} {
		if deal, ok := s.best(s.compile(wanted, false)); ok {
			return neighbours(deal, axis)
		}
	}
	return nil
}

// Differ holds where one of two conditions does and the other does not.
func Differ(a, b model.Cond) model.Cond {
	return model.Any(model.All(a, model.Not(b)), model.All(model.Not(a), b))
}

func neighbours(on model.Deal, axis Axis) []model.Deal {
	var deals []model.Deal
	for _, shift := range []int64{-1, 0, 1} {
		if deal, ok := shifted(on, axis.Fact, shift); ok {
			deals = append(deals, deal)
		}
	}
	return deals
}

func shifted(deal model.Deal, fact model.Fact, shift int64) (model.Deal, bool) {
	if fact.Field().Type == model.RatioField {
		const steps = 10_000
		ratio, err := model.ParseRatio(deal.Get(fact))
		if err != nil || max(ratio.Num, ratio.Den) > 1<<40 || ratio.Num*steps+shift*ratio.Den < 0 {
			return deal, shift == 0
		}
		deal.SetRatio(fact, model.NewRatio(ratio.Num*steps+shift*ratio.Den, ratio.Den*steps))
		return deal, true
	}
	amount, _ := deal.Money(fact)
	amount += model.Money(shift)
	deal.SetMoney(fact, amount)
	for _, link := range links {
		part, hasPart := deal.Money(link[0])
		total, hasTotal := deal.Money(link[1])
		if hasPart && hasTotal && part > total && slices.Contains(link[:], fact) {
			deal.SetMoney(link[0], amount)
			deal.SetMoney(link[1], amount)
		}
	}
	return deal, amount > 0 && amount <= model.MaxMoney
}
