package syntax

import "math/bits"

// places is a set of the places between the tokens of a clause: place i stands before token i.
type places struct{ low, high uint64 }

// maxClause is the most tokens that are matched at once. A longer clause is cut.
const maxClause = 127

func place(i int) places {
	if i < 64 {
		return places{low: 1 << i}
	}
	return places{high: 1 << (i - 64)}
}

func (p places) or(q places) places      { return places{p.low | q.low, p.high | q.high} }
func (p places) and(q places) places     { return places{p.low & q.low, p.high & q.high} }
func (p places) without(q places) places { return places{p.low &^ q.low, p.high &^ q.high} }
func (p places) empty() bool             { return p.low|p.high == 0 }
func (p places) has(i int) bool          { return !p.and(place(i)).empty() }
func (p places) next() places            { return places{p.low << 1, p.high<<1 | p.low>>63} }
func (p places) previous() places        { return places{p.low>>1 | p.high<<63, p.high >> 1} }

// last returns the highest place of a set that is not empty.
func (p places) last() int {
	if p.high != 0 {
		return 63 + bits.Len64(p.high)
	}
	return bits.Len64(p.low) - 1
}
