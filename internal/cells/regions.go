package cells

import (
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// Range is a stretch of one axis. Low is an upward test and High a downward one; either may be nil.
type Range struct {
	Fact, Base model.Fact
	Low, High  *model.Test
}

// IsPoint reports whether the range is a single line.
func (r Range) IsPoint() bool {
	return r.Low != nil && r.High != nil && compareLines(r.Low, r.High) == 0
}

// Region is the deals that lie in each of its ranges.
type Region []Range

// Cond holds for the deals in the region.
func (r Region) Cond() model.Cond {
	var tests []model.Cond
	for _, stretch := range r {
		for _, test := range []*model.Test{stretch.Low, stretch.High} {
			if test != nil {
				tests = append(tests, model.Cond{Test: test})
			}
		}
	}
	return model.All(tests...)
}

// Sizes returns the limits that the region puts on the company's figures by tying an amount to a ratio:
// less than 300万 and yet 0.5% of net assets or more means net assets below 6亿. Limits that are not whole yuan are left out.
func (r Region) Sizes(template model.Deal) Region {
	cond := r.Cond()
	s := newSpace(template, cond)
	z := newZone(len(s.facts))
	for _, test := range cond.Tests() {
		if f := s.compileTest(test, false); f.literal != nil {
			var ok bool
			if z, ok = z.with(f.holds); !ok {
				return nil
			}
		}
	}
	var limits Region
	for i, fact := range s.facts {
		if !slices.ContainsFunc(r, func(stretch Range) bool { return stretch.Base == fact }) || i == unit {
			continue
		}
		limit := Range{Fact: fact}
		if upper := z.at(i, unit); upper.factor.exists() {
			limit.High = sizeTest(fact, upper.factor, upper.strict, model.Below, model.AtMost)
		}
		if lower := z.at(unit, i); lower.factor.exists() {
			limit.Low = sizeTest(fact, lower.factor.inverse(), lower.strict, model.Above, model.AtLeast)
		}
		if limit.Low != nil || limit.High != nil {
			limits = append(limits, limit)
		}
	}
	return limits
}

func sizeTest(fact model.Fact, fen fraction, strict bool, strictOp, op model.Op) *model.Test {
	n, exact := fen.floor(mostFen)
	amount := model.Money(n)
	if !exact || amount%model.Yuan != 0 {
		return nil
	}
	if strict {
		op = strictOp
	}
	return &model.Test{Fact: fact, Op: op, Amount: &amount}
}

// Cover describes where target holds, among the deals for which given does, as at most limit regions, each as wide as it can
// be and none needless. It reports whether they take in all such deals.
func Cover(template model.Deal, target, given model.Cond, limit int) (regions []Region, whole bool) {
	return coverer{template, newSpace(template, target, given), target, given}.cover(limit)
}

type coverer struct {
	template      model.Deal
	space         *space
	target, given model.Cond
}

func (c coverer) find(conds ...model.Cond) (model.Deal, bool) {
	return c.space.first(c.space.compile(model.Cond{All: append(conds, c.given)}, false), c.space.whole)
}

func (c coverer) cover(limit int) (regions []Region, whole bool) {
	axes := Axes(c.template, c.target)
	for {
		deal, found := c.find(c.target, model.Not(Union(regions)))
		if !found || len(regions) >= limit {
			return c.prune(regions), !found
		}
		regions = append(regions, c.widen(cellOf(&deal, axes)))
	}
}

// Union holds for the deals in any of the regions.
func Union(regions []Region) model.Cond {
	conds := make([]model.Cond, len(regions))
	for i, region := range regions {
		conds[i] = region.Cond()
	}
	return model.Any(conds...)
}

func (c coverer) prune(regions []Region) []Region {
	for i := len(regions) - 1; i >= 0 && len(regions) > 1; i-- {
		others := slices.Delete(slices.Clone(regions), i, i+1)
		if _, needed := c.find(regions[i].Cond(), model.Not(Union(others))); !needed {
			regions = others
		}
	}
	return regions
}

// stretch is a run of an axis's cells. Cell 2n+1 is line n, and cell 2n lies just below it.
type stretch struct {
	Axis
	from, to int
}

func cellOf(deal *model.Deal, axes []Axis) []stretch {
	box := make([]stretch, len(axes))
	for i, axis := range axes {
		cell := 0
		for line := range axis.Lines {
			for _, op := range []model.Op{model.AtLeast, model.Above} {
				if holds(deal, axis.test(line, op)) {
					cell++
				}
			}
		}
		box[i] = stretch{axis, cell, cell}
	}
	return box
}

func regionOf(box []stretch) Region {
	var region Region
	for _, s := range box {
		r := Range{Fact: s.Fact, Base: s.Base}
		if s.from > 0 {
			r.Low = s.test((s.from-1)/2, [2]model.Op{model.Above, model.AtLeast}[s.from%2]).Test
		}
		if s.to < 2*len(s.Lines) {
			r.High = s.test(s.to/2, [2]model.Op{model.Below, model.AtMost}[s.to%2]).Test
		}
		if r.Low != nil || r.High != nil {
			region = append(region, r)
		}
	}
	return region
}

// widen drops whole axes where it can, which makes for short sentences, and then moves each end out as far as it goes.
func (c coverer) widen(box []stretch) Region {
	try := func(i, from, to int) bool {
		before := box[i]
		box[i].from, box[i].to = from, to
		if _, outside := c.find(regionOf(box).Cond(), model.Not(c.target)); outside {
			box[i] = before
			return false
		}
		return true
	}
	for i := range slices.Backward(box) {
		try(i, 0, 2*len(box[i].Lines))
	}
	for i := range box {
		from, to := box[i].from, box[i].to
		furthest(from, func(steps int) bool { return try(i, from-steps, to) })
		furthest(2*len(box[i].Lines)-to, func(steps int) bool { return try(i, box[i].from, to+steps) })
	}
	return regionOf(box)
}

// furthest tries ever more steps, up to most, until the last that succeeded is the greatest that can. The stride
// doubles while they succeed, so a ladder of many lines costs few tries and one of few costs no more.
func furthest(most int, succeeds func(steps int) bool) {
	for reached, stride := 0, 1; reached < most; {
		if next := min(reached+stride, most); succeeds(next) {
			reached, stride = next, 2*stride
		} else {
			most, stride = next-1, max(stride/4, 1)
		}
	}
}
