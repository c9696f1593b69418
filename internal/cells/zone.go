package cells

import (
	"slices"
)

// unit is the variable that is always one, so that a limit in money is a ratio like any other.
const unit = 0

// bound is an upper limit on a ratio. The zero value is no limit.
type bound struct {
	factor fraction
	strict bool
}

// within reports whether b allows nothing that other forbids.
func (b bound) within(other bound) bool {
	if !b.factor.exists() || !other.factor.exists() {
		return !other.factor.exists()
	}
	order := b.factor.compare(other.factor)
	return order < 0 || order == 0 && (b.strict || !other.strict)
}

func (b bound) times(other bound) bound {
	if !b.factor.exists() || !other.factor.exists() {
		return bound{}
	}
	return bound{b.factor.times(other.factor), b.strict || other.strict}
}

// inequality says that the variable low is at most, or below, a multiple of the variable high.
type inequality struct {
	low, high int
	bound
}

func (q inequality) negated() inequality {
	return inequality{q.high, q.low, bound{q.factor.inverse(), !q.strict}}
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
func (z zone) fixedRatio(i, j int) (fraction, bool) {
	return z.at(i, j).factor, z.at(i, j).times(z.at(j, i)).factor == one
}

// appendKey writes what the zone says about the variables whose bits are set.
func (z zone) appendKey(key []byte, variables uint64) []byte {
	for at, b := range z.bounds {
		i, j := at/z.size, at%z.size
		if i == j || !b.factor.exists() || variables>>i&1 == 0 || variables>>j&1 == 0 {
			continue
		}
		strictness := byte('=')
		if b.strict {
			strictness = '<'
		}
		key = b.factor.appendKey(append(key, strictness, byte(i), byte(j)))
	}
	return key
}
