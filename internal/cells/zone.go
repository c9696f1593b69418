package cells

import (
	"math/big"
	"slices"
)

// unit is the variable that is always one, so that a limit in money is a ratio like any other.
const unit = 0

// bound is an upper limit on a ratio. It has no limit where factor is nil. Factors are never changed once made.
type bound struct {
	factor *big.Rat
	strict bool
}

// within reports whether b allows nothing that other forbids.
func (b bound) within(other bound) bool {
	if b.factor == nil || other.factor == nil {
		return other.factor == nil
	}
	order := b.factor.Cmp(other.factor)
	return order < 0 || order == 0 && (b.strict || !other.strict)
}

var one = big.NewRat(1, 1)

func (b bound) times(other bound) bound {
	product := bound{strict: b.strict || other.strict}
	switch {
	case b.factor == nil || other.factor == nil:
		return bound{}
	case b.factor == one:
		product.factor = other.factor
	case other.factor == one:
		product.factor = b.factor
	default:
		product.factor = new(big.Rat).Mul(b.factor, other.factor)
	}
	return product
}

// inequality says that the variable low is at most, or below, a multiple of the variable high.
type inequality struct {
	low, high int
	bound
}

func (q inequality) negated() inequality {
	return inequality{q.high, q.low, bound{new(big.Rat).Inv(q.factor), !q.strict}}
}

// zone is a set of positive real vectors, given by the tightest bound on the ratio of every two variables.
// In logarithms it is a difference-bound matrix, so whatever follows from the bounds is one of them.
type zone struct {
	size   int
	bounds []bound
}

func newZone(size int) zone {
	z := zone{size, make([]bound, size*size)}
	for i := range size {
		z.bounds[i*size+i] = bound{factor: one}
	}
	return z
}

func (z zone) at(low, high int) bound { return z.bounds[low*z.size+high] }

func (z zone) implies(q inequality) bool { return z.at(q.low, q.high).within(q.bound) }

// with returns the part of the zone in which the inequalities hold, and whether there is any.
func (z zone) with(inequalities ...inequality) (zone, bool) {
	for _, q := range inequalities {
		if z.at(q.high, q.low).times(q.bound).within(bound{one, true}) {
			return zone{}, false
		}
		if !z.implies(q) {
			z = z.tightened(q)
		}
	}
	return z, true
}

func (z zone) tightened(q inequality) zone {
	next := zone{z.size, slices.Clone(z.bounds)}
	for i := range z.size {
		head := z.at(i, q.low).times(q.bound)
		if z.at(i, q.high).within(head) {
			continue
		}
		for j := range z.size {
			if path := head.times(z.at(q.high, j)); !z.at(i, j).within(path) {
				next.bounds[i*z.size+j] = path
			}
		}
	}
	return next
}

// fixedRatio returns the ratio of two variables where the zone allows only one.
func (z zone) fixedRatio(i, j int) *big.Rat {
	if round := z.at(i, j).times(z.at(j, i)); round.factor != nil && round.factor.Cmp(one) == 0 {
		return z.at(i, j).factor
	}
	return nil
}

// appendKey writes what the zone says about the variables whose bits are set.
func (z zone) appendKey(key []byte, variables uint64) []byte {
	for at, b := range z.bounds {
		i, j := at/z.size, at%z.size
		if i == j || b.factor == nil || variables>>i&1 == 0 || variables>>j&1 == 0 {
			continue
		}
		key = append(key, byte(i), byte(j))
		key = append(b.factor.Num().Append(key, 32), '/')
		key = append(b.factor.Denom().Append(key, 32), ';')
		if b.strict {
			key = append(key, '<')
		}
	}
	return key
}
