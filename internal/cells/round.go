package cells

import (
	"iter"
	"math/big"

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

// slacks are the powers of ten by which the usual sizes are widened in turn.
var slacks = []int{0, 1, 2}

// ratioGrain is the number of steps in a ratio field's whole.
var ratioGrain = big.NewRat(1e15, 1)

// usual narrows the zone to the usual size of each company figure, as far as it allows.
func (s *space) usual(z zone, slack int) zone {
	widen := power(slack).Int64()
	for i, fact := range s.facts {
		if size, ok := sizes[fact]; ok {
			least := inequality{unit, i, bound{factor: big.NewRat(widen, int64(size.least))}}
			most := inequality{i, unit, bound{factor: big.NewRat(int64(size.most)*widen, 1)}}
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
		fixed, ok := z.with(inequality{i, unit, bound{factor: big.NewRat(fen, 1)}}, inequality{unit, i, bound{factor: big.NewRat(1, fen)}})
		if ok && s.fill(deal, i+1, fixed, left) {
			return true
		}
	}
	return false
}

func fillRatio(deal *model.Deal, fact model.Fact, i int, z zone) bool {
	if exact := z.fixedRatio(i, unit); exact != nil {
		deal.SetRatio(fact, model.NewRatio(exact.Num().Int64(), exact.Denom().Int64()))
		return true
	}
	whole := ratioGrain.Num().Int64()
	for steps := range roundFigures(z.span(i, ratioGrain), big.NewInt(1), whole/2) {
		deal.SetRatio(fact, model.NewRatio(steps, whole))
		return true
	}
	return false
}

// span is a closed range of whole numbers.
type span struct{ least, most int64 }

// span returns the whole numbers of steps that a variable may take, at grain steps to one.
func (z zone) span(i int, grain *big.Rat) span {
	const limit = int64(model.MaxMoney)
	s := span{1, limit}
	if upper := z.at(i, unit); upper.factor != nil {
		whole, exact := floor(new(big.Rat).Mul(upper.factor, grain), limit+1)
		if exact && upper.strict {
			whole--
		}
		s.most = min(s.most, whole)
	}
	if lower := z.at(unit, i); lower.factor != nil {
		whole, exact := floor(new(big.Rat).Quo(grain, lower.factor), limit+1)
		if !exact || lower.strict {
			whole++
		}
		s.least = max(s.least, whole)
	}
	return s
}

func floor(r *big.Rat, most int64) (whole int64, exact bool) {
	quotient := new(big.Int).Quo(r.Num(), r.Denom())
	if !quotient.IsInt64() || quotient.Int64() > most {
		return most, false
	}
	return quotient.Int64(), r.IsInt()
}

// step returns the number of which a variable must be a multiple, so that those at a fixed ratio to it are whole too.
func (z zone) step(i int) *big.Int {
	step := big.NewInt(1)
	for j := i + 1; j < z.size; j++ {
		if z.at(j, i).strict {
			continue
		}
		if ratio := z.fixedRatio(i, j); ratio != nil {
			step = lcm(step, ratio.Num())
		}
	}
	return step
}

// roundFigures yields multiples of step in the span: those near typical first, the roundest of them first, and last the
// largest, which leaves the other figures most room.
func roundFigures(s span, step *big.Int, typical int64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		if s.least > s.most || !step.IsInt64() {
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
		for digits := len(big.NewInt(near).String()) - 1; digits >= 0; digits-- {
			grain := lcm(step, power(digits))
			if !grain.IsInt64() || grain.Int64() > s.most {
				continue
			}
			below := near - near%grain.Int64()
			if !offer(below) || !offer(below+grain.Int64()) {
				return
			}
		}
		offer(s.most - s.most%step.Int64())
	}
}

func power(exponent int) *big.Int {
	n := int64(1)
	for range exponent {
		n *= 10
	}
	return big.NewInt(n)
}

func lcm(a, b *big.Int) *big.Int {
	multiple := new(big.Int).GCD(nil, nil, a, b)
	return multiple.Mul(multiple.Quo(a, multiple), b)
}
