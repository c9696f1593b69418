// Package region gives a set of deals one normal form, so that policies which draw the same line are seen to,
// however they word it: "the board takes what the manager does not" and "300万 and over" come out alike.
package region

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// Axis is a figure that rules compare: a fact by itself, or over a base.
type Axis struct{ Fact, Base model.Fact }

// Cut lies just before a value on an axis, or just after it. Money is in fen, over 1.
type Cut struct {
	At    model.Ratio
	After bool
}

// The ends of every axis.
var (
	start = Cut{At: model.Ratio{Den: 1}}
	end   = Cut{At: model.Ratio{Num: 1}}
)

func (c Cut) compare(other Cut) int {
	if order := c.At.Compare(other.At); order != 0 || c.After == other.After {
		return order
	}
	if c.After {
		return 1
	}
	return -1
}

// span is the stretch of an axis between two cuts.
type span struct {
	Axis
	from, to Cut
}

// box holds the deals that lie in all of its spans, which are in the order of their axes.
type box []span

// Region is a union of boxes. The zero value is empty.
type Region struct {
	boxes []box
	// intricate: working it out took more than maxBoxes, and was given up.
	intricate bool
}

// maxBoxes is far above the 64 that the six tests of a major transaction need.
const maxBoxes = 4096

var everything = Region{boxes: []box{nil}}

// IsEmpty reports whether the region holds no deal.
func (r Region) IsEmpty() bool { return len(r.boxes) == 0 && !r.intricate }

// IsAll reports whether a region in normal form holds every deal.
func (r Region) IsAll() bool { return len(r.boxes) == 1 && len(r.boxes[0]) == 0 }

// Intricate reports whether the region was too intricate to work out.
func (r Region) Intricate() bool { return r.intricate }

// Equal reports whether two regions in normal form are known to be the same.
func (r Region) Equal(other Region) bool {
	return !r.intricate && !other.intricate && slices.EqualFunc(r.boxes, other.boxes, slices.Equal)
}

// Within reports whether the region is known to lie inside another, which is in normal form.
func (r Region) Within(other Region) bool {
	return !r.intricate && !slices.ContainsFunc(r.boxes, func(b box) bool { return !slices.ContainsFunc(other.boxes, b.within) })
}

// Or returns the union.
func (r Region) Or(other Region) Region {
	switch {
	case r.IsEmpty() || other.IsAll():
		return other
	case other.IsEmpty() || r.IsAll():
		return r
	case r.intricate || other.intricate || len(r.boxes)+len(other.boxes) > maxBoxes:
		return Region{intricate: true}
	}
	return Region{boxes: absorb(slices.Clone(r.boxes), other.boxes...)}
}

func (r Region) and(other Region) Region {
	switch {
	case r.IsEmpty() || other.IsAll():
		return r
	case other.IsEmpty() || r.IsAll():
		return other
	case r.intricate || other.intricate || len(r.boxes)*len(other.boxes) > maxBoxes:
		return Region{intricate: true}
	}
	var boxes []box
	for _, a := range r.boxes {
		for _, b := range other.boxes {
			if shared, ok := a.meet(b); ok {
				boxes = absorb(boxes, shared)
			}
		}
	}
	return Region{boxes: boxes}
}

// Without returns the deals of the region that are not in the other.
func (r Region) Without(other Region) Region {
	if r.IsEmpty() || other.IsEmpty() {
		return r
	}
	return r.and(other.not())
}

// not returns the complement as all of its largest boxes: the half-spaces around a box are the largest of its
// complement, and intersecting keeps that so.
func (r Region) not() Region {
	if r.intricate {
		return r
	}
	rest := everything
	for _, b := range slices.SortedFunc(slices.Values(r.boxes), compareBoxes) {
		var around []box
		for _, s := range b {
			if s.from != start {
				around = append(around, box{{s.Axis, start, s.from}})
			}
			if s.to != end {
				around = append(around, box{{s.Axis, s.to, end}})
			}
		}
		if len(rest.boxes)*len(around) > maxBoxes {
			return Region{intricate: true}
		}
		rest.boxes = carve(rest.boxes, around)
	}
	return rest
}

// carve takes out of boxes the hole that some half-spaces lie around. Most boxes do not touch it, and stay the largest.
func carve(boxes []box, around []box) []box {
	var kept, pieces []box
	for _, b := range boxes {
		if slices.ContainsFunc(around, b.within) {
			kept = append(kept, b)
			continue
		}
		for _, side := range around {
			if piece, ok := b.meet(side); ok {
				pieces = absorb(pieces, piece)
			}
		}
	}
	isNeedless := func(piece box) bool { return slices.ContainsFunc(kept, piece.within) }
	return append(kept, slices.DeleteFunc(pieces, isNeedless)...)
}

// Normal returns the region as all of its largest boxes, in order. Axes count as independent.
func (r Region) Normal() Region {
	capped := func(b box) bool { return slices.ContainsFunc(b, func(s span) bool { return s.to != end }) }
	if len(r.boxes) > 1 && slices.ContainsFunc(r.boxes, capped) {
		r = r.not().not()
	}
	if !slices.IsSortedFunc(r.boxes, compareBoxes) {
		r.boxes = slices.SortedFunc(slices.Values(r.boxes), compareBoxes)
	}
	return r
}

// Point tells where a deal lies on each axis, as the cut just before it.
type Point func(Axis) Cut

// PointOf places a deal. A figure that it does not give counts as zero.
func PointOf(deal *model.Deal) Point {
	return func(axis Axis) Cut {
		if axis.Fact.Field().Type == model.RatioField {
			if ratio, err := model.ParseRatio(deal.Get(axis.Fact)); err == nil {
				return Cut{At: ratio}
			}
			return start
		}
		figure, _ := deal.Money(axis.Fact)
		base := model.Money(1)
		if axis.Base != "" {
			if base, _ = deal.Money(axis.Base); base == 0 {
				return start
			}
		}
		return Cut{At: model.Ratio{Num: int64(max(figure, -figure)), Den: int64(max(base, -base))}}
	}
}

// Holds reports whether the point lies in the region.
func (r Region) Holds(point Point) bool {
	outside := func(s span) bool {
		at := point(s.Axis)
		return at.compare(s.from) < 0 || at.compare(s.to) >= 0
	}
	return slices.ContainsFunc(r.boxes, func(b box) bool { return !slices.ContainsFunc(b, outside) })
}

// Cuts calls visit with each value at which the region begins or ends.
func (r Region) Cuts(visit func(Axis, model.Ratio)) {
	for _, b := range r.boxes {
		for _, s := range b {
			for _, cut := range []Cut{s.from, s.to} {
				if cut != start && cut != end {
					visit(s.Axis, cut.At)
				}
			}
		}
	}
}

// On returns the part of a region that a fact brings in.
func (r Region) On(fact model.Fact) Region {
	r.boxes = slices.DeleteFunc(slices.Clone(r.boxes), func(b box) bool { return b.fact() != fact })
	return r
}

// Besides returns the part of a region that none of the facts brings in.
func (r Region) Besides(facts []model.Fact) Region {
	r.boxes = slices.DeleteFunc(slices.Clone(r.boxes), func(b box) bool { return slices.Contains(facts, b.fact()) })
	return r
}

// fact is the last that the box tests, which is the most particular; a box that tests none goes with the amount.
func (b box) fact() model.Fact {
	if len(b) == 0 {
		return model.FactAmount
	}
	return b[len(b)-1].Fact
}

// Flattened returns the region as it is for a company whose bases are all equal, on deals whose other figures are tiny.
func (r Region) Flattened() Region {
	flat := Region{intricate: r.intricate}
	for _, b := range r.boxes {
		part := everything
		for _, s := range b {
			switch {
			case s.Fact == model.FactAmount && s.Base != "":
				s.Base = model.NetAssets
			case s.Fact == model.FactAmount:
			case s.from.At.Num == 0:
				continue
			default:
				part = Region{}
			}
			part = part.and(Region{boxes: []box{{s}}})
		}
		flat = flat.Or(part)
	}
	return flat.Normal()
}

// absorb adds boxes, keeping none that lies within another.
func absorb(boxes []box, more ...box) []box {
	for _, b := range more {
		if !slices.ContainsFunc(boxes, b.within) {
			boxes = append(slices.DeleteFunc(boxes, func(old box) bool { return old.within(b) }), b)
		}
	}
	return boxes
}

func (b box) within(outer box) bool {
	for _, o := range outer {
		i := slices.IndexFunc(b, func(s span) bool { return s.Axis == o.Axis })
		if i < 0 || b[i].from.compare(o.from) < 0 || b[i].to.compare(o.to) > 0 {
			return false
		}
	}
	return true
}

func (b box) meet(other box) (box, bool) {
	shared := append(make(box, 0, len(b)+len(other)), b...)
	for _, o := range other {
		i, found := slices.BinarySearchFunc(shared, o.Axis, func(s span, axis Axis) int { return compareAxes(s.Axis, axis) })
		if !found {
			shared = slices.Insert(shared, i, o)
			continue
		}
		s := &shared[i]
		if o.from.compare(s.from) > 0 {
			s.from = o.from
		}
		if o.to.compare(s.to) < 0 {
			s.to = o.to
		}
		if s.from.compare(s.to) >= 0 {
			return nil, false
		}
	}
	return shared, true
}

var factOrder = func() map[model.Fact]int {
	order := map[model.Fact]int{}
	for i, field := range model.Fields() {
		order[field.Name] = i + 1
	}
	return order
}()

func compareAxes(a, b Axis) int {
	if a.Fact != b.Fact {
		return cmp.Compare(factOrder[a.Fact], factOrder[b.Fact])
	}
	if a.Base == b.Base {
		return 0
	}
	return cmp.Compare(factOrder[a.Base], factOrder[b.Base])
}

func compareBoxes(a, b box) int {
	return slices.CompareFunc(a, b, func(x, y span) int {
		return cmp.Or(compareAxes(x.Axis, y.Axis), x.from.compare(y.from), x.to.compare(y.to))
	})
}
