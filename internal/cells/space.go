package cells

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// space is the deals that a template allows, with a variable for each figure to be filled in.
type space struct {
	template model.Deal
	// facts names the variables; the first is the unit.
	facts    []model.Fact
	literals map[literalKey]*formula
	whole    zone
}

type literalKey struct {
	fact, base model.Fact
	op         model.Op
	limit      model.Ratio
}

// links lists the pairs of figures of which the first cannot exceed the second.
var links = [][2]model.Fact{
	{model.NetAssets, model.TotalAssets},
	{model.FactAmount, model.GuaranteesOutstanding},
	{model.FactAmount, model.Guarantees12M},
}

var fields = model.Fields()

func newSpace(template model.Deal, conds ...model.Cond) *space {
	tested := map[model.Fact]bool{model.FactAmount: true}
	for _, cond := range conds {
		for _, test := range Restrict(template, cond).Tests() {
			if test.Op.Compares() {
				tested[test.Fact], tested[test.Base] = true, true
			}
		}
	}
	return spaceOver(template, func(fact model.Fact) bool { return tested[fact] })
}

func spaceOver(template model.Deal, wanted func(model.Fact) bool) *space {
	s := &space{template: template, facts: []model.Fact{""}, literals: map[literalKey]*formula{}}
	for _, field := range fields {
		if wanted(field.Name) && isFree(&template, field.Name) {
			s.facts = append(s.facts, field.Name)
		}
	}
	s.whole = newZone(len(s.facts))
	for _, link := range links {
		s.link(link[0], link[1])
	}
	return s
}

func (s *space) link(part, total model.Fact) {
	if amount, _ := s.template.Money(part); amount < 0 {
		return
	}
	f := s.comparison(literalKey{part, total, model.AtMost, model.Ratio{Num: 1, Den: 1}})
	if f == nil || f.literal == nil {
		return
	}
	if linked, ok := s.whole.with(f.holds); ok {
		s.whole = linked
	}
}

func (s *space) compile(cond model.Cond, negated bool) *formula {
	switch {
	case cond.Test != nil:
		return s.compileTest(cond.Test, negated)
	case cond.Not != nil:
		return s.compile(*cond.Not, !negated)
	}
	members, anyOf := cond.All, len(cond.Any) > 0
	if anyOf {
		members = cond.Any
	}
	parts := make([]*formula, len(members))
	for i, member := range members {
		parts[i] = s.compile(member, negated)
	}
	return join(anyOf != negated, parts)
}

var opposite = map[model.Op]model.Op{
	model.Above: model.AtMost, model.AtMost: model.Above, model.Below: model.AtLeast, model.AtLeast: model.Below,
}

func (s *space) compileTest(test *model.Test, negated bool) *formula {
	if test.Op.Compares() && test.Count == nil {
		key := literalKey{test.Fact, test.Base, test.Op, limitOf(test)}
		if negated {
			key.op = opposite[key.op]
		}
		if f := s.comparison(key); f != nil {
			return f
		}
	} else if slices.Contains(s.facts, test.Fact) {
		return settled(negated) // a figure that is filled in is neither absent, negative nor unspecified
	}
	return settled(settles(&s.template, test, negated))
}

// limitOf returns the limit of a comparison of figures; money is in fen.
func limitOf(test *model.Test) model.Ratio {
	if test.Amount != nil {
		return model.Ratio{Num: int64(*test.Amount), Den: 1}
	}
	return *test.Ratio
}

// comparison returns nil where the template alone answers it.
func (s *space) comparison(key literalKey) *formula {
	if known := s.literals[key]; known != nil {
		return known
	}
	measure, left, hasLeft := s.term(key.fact)
	base, right, hasRight := s.term(key.base)
	if !hasLeft || !hasRight || measure == unit && base == unit {
		return nil
	}
	passes := func(order int) *formula {
		return settled(order == 0 && key.op.Inclusive() || order != 0 && order > 0 == key.op.Upward())
	}
	if limit := min(right, key.limit.Num); left == 0 || limit == 0 {
		return passes(cmp.Compare(left, limit))
	}
	factor := over(right, left).times(over(key.limit.Num, key.limit.Den))
	if measure == base {
		return passes(one.compare(factor))
	}
	l := &literal{id: len(s.literals), measure: measure}
	l.holds = inequality{measure, base, bound{factor, key.op == model.Below || key.op == model.AtLeast}}
	l.fails = l.holds.negated()
	if key.op.Upward() {
		l.holds, l.fails = l.fails, l.holds
	}
	s.literals[key] = &formula{literal: l}
	return s.literals[key]
}

// term gives a figure as a multiple of a variable, and whether the deals have the figure.
func (s *space) term(fact model.Fact) (variable int, multiple int64, given bool) {
	if i := slices.Index(s.facts, fact); i >= 0 {
		return i, 1, true
	}
	amount, given := s.template.Money(fact)
	return unit, int64(max(amount, -amount)), given && fact.Field().Type == model.MoneyField
}
