package cells

import (
	"iter"

	"github.com/zhidu-go/zhidu/model"
)

const yi = 10_000 * model.Wan

// size is the range in which a company's figure usually lies, and the value to take where any will do.
type size struct{ least, typical, most model.Money }

var sizes = map[model.Fact]size{
	model.NetAssets:   {2 * yi, 10 * yi, 500 * yi},
	model.TotalAssets: {3 * yi, 20 * yi, 1000 * yi},
	model.MarketValue: {10 * yi, 50 * yi, 2000 * yi},
	model.Revenue:     {yi, 10 * yi, 1000 * yi},
	model.NetProfit:   {1000 * model.Wan, yi, 100 * yi},
}

// typicalDeal is the value of a deal's own figure where any will do.
const typicalDeal = 100 * model.Wan

// slacks are the factors by which the usual sizes are widened in turn.
var slacks = []int64{1, 10, 100}

const (
	mostFen = int64(model.MaxMoney)
	// ratioGrain is the number of steps in a ratio field's whole.
	ratioGrain = 1e15
)

// usual narrows the zone to the usual size of each company figure, as far as it allows.
func (s *space) usual(z zone, slack int64) zone {
	for i, fact := range s.facts {
		if size, ok := sizes[fact]; ok {
			least := inequality{unit, i, bound{factor: over(slack, int64(size.least))}}
			most := inequality{i, unit, bound{factor: whole(int64(size.most) * slack)}}
			if narrowed, ok := z.with(least, most); ok {
				z = narrowed
			}
		}
	}
	return z
}

// attempts limits the figures tried for one deal. Only a zone less than a fen wide uses them up.
const attempts = 400

// realise returns a deal in the zone, in figures as round as it allows.
func (s *space) realise(z zone) (model.Deal, bool) {
	deal, left := s.template, attempts
	ok := s.fill(&deal, 1, z, &left)
	return deal, ok
}

func (s *space) fill(deal *model.Deal, i int, z zone, left *int) bool {
	if i == len(s.facts) {
		return true
	}
	if s.facts[i].Field().Type == model.RatioField {
		return fillRatio(deal, s.facts[i], i, z) && s.fill(deal, i+1, z, left)
	}
	typical := typicalDeal
	if size, ok := sizes[s.facts[i]]; ok {
		typical = size.typical
	}
	for fen := range roundFigures(z.span(i, one), z.step(i), int64(typical)) {
		if *left--; *left < 0 {
			return false
		}
		deal.SetMoney(s.facts[i], model.Money(fen))
		fixed, ok := z.with(inequality{i, unit, bound{factor: whole(fen)}}, inequality{unit, i, bound{factor: whole(fen).inverse()}})
		if ok && s.fill(deal, i+1, fixed, left) {
			return true
		}
	}
	return false
}

func fillRatio(deal *model.Deal, fact model.Fact, i int, z zone) bool {
	if exact, fixed := z.fixedRatio(i, unit); fixed {
		deal.SetRatio(fact, model.NewRatio(int64(exact.num), int64(exact.den)))
		return true
	}
	for steps := range roundFigures(z.span(i, whole(ratioGrain)), 1, ratioGrain/2) {
		deal.SetRatio(fact, model.NewRatio(steps, ratioGrain))
		return true
	}
	return false
}

// span is a closed range of whole numbers.
type span struct{ least, most int64 }

// span returns the whole numbers of steps that a variable may take, at grain steps to one.
func (z zone) span(i int, grain fraction) span {
	s := span{1, mostFen}
	if upper := z.at(i, unit); upper.factor.exists() {
		n, exact := upper.factor.times(grain).floor(mostFen + 1)
		if exact && upper.strict {
			n--
		}
		s.most = min(s.most, n)
	}
	if lower := z.at(unit, i); lower.factor.exists() {
		n, exact := lower.factor.inverse().times(grain).floor(mostFen + 1)
		if !exact || lower.strict {
			n++
		}
		s.least = max(s.least, n)
	}
	return s
}

// step returns the number of which a variable must be a multiple, so that those at a fixed ratio to it are whole too.
// It is 0 where no amount is that large.
func (z zone) step(i int) uint64 {
	step := uint64(1)
	for j := i + 1; j < z.size; j++ {
		if ratio, fixed := z.fixedRatio(i, j); fixed {
			step = lcm(step, ratio.num, mostFen)
		}
	}
	return step
}

// roundFigures yields multiples of step in the span: those near typical first, the roundest of them first, and last the
// largest, which leaves the other figures most room.
func roundFigures(s span, step uint64, typical int64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		if s.least > s.most || step == 0 {
			return
		}
		near, last := min(max(typical, s.least), s.most), int64(0)
		offer := func(figure int64) bool {
			if figure < s.least || figure > s.most || figure == last {
				return true
			}
			last = figure
			return yield(figure)
		}
		for place := uint64(mostFen); place > 0; place /= 10 {
			if place > uint64(near) {
				continue
			}
			grain := int64(lcm(step, place, s.most))
			if grain > 0 && (!offer(near-near%grain) || !offer(near-near%grain+grain)) {
				return
			}
		}
		offer(s.most - s.most%int64(step))
	}
}
