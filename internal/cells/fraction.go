package cells

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"math/bits"
)

// fraction is an exact positive number in lowest terms. Products of real limits nearly always fit in a word, which is ten
// times quicker; large holds the rest. The zero value is no number.
type fraction struct {
	num, den uint64
	large    *big.Rat
}

var one = whole(1)

func whole(n int64) fraction { return fraction{num: uint64(n), den: 1} }

func over(num, den int64) fraction { return whole(num).times(whole(den).inverse()) }

func (f fraction) exists() bool { return f != fraction{} }

func (f fraction) rat() *big.Rat {
	if f.large != nil {
		return f.large
	}
	return new(big.Rat).SetFrac(new(big.Int).SetUint64(f.num), new(big.Int).SetUint64(f.den))
}

func (f fraction) inverse() fraction {
	if f.large != nil {
		return fraction{large: new(big.Rat).Inv(f.large)}
	}
	return fraction{num: f.den, den: f.num}
}

func (f fraction) times(g fraction) fraction {
	if f.large == nil && g.large == nil {
		a, b := gcd(f.num, g.den), gcd(g.num, f.den)
		numOver, num := bits.Mul64(f.num/a, g.num/b)
		denOver, den := bits.Mul64(f.den/b, g.den/a)
		if numOver == 0 && denOver == 0 {
			return fraction{num: num, den: den}
		}
	}
	product := new(big.Rat).Mul(f.rat(), g.rat())
	if product.Num().IsUint64() && product.Denom().IsUint64() {
		return fraction{num: product.Num().Uint64(), den: product.Denom().Uint64()}
	}
	return fraction{large: product}
}

func (f fraction) compare(g fraction) int {
	if f.large != nil || g.large != nil {
		return f.rat().Cmp(g.rat())
	}
	leftHigh, leftLow := bits.Mul64(f.num, g.den)
	rightHigh, rightLow := bits.Mul64(g.num, f.den)
	return cmp.Or(cmp.Compare(leftHigh, rightHigh), cmp.Compare(leftLow, rightLow))
}

// floor returns the whole part, or most if that is less, and whether the number is just that.
func (f fraction) floor(most int64) (n int64, exact bool) {
	switch {
	case f.compare(whole(most)) > 0:
		return most, false
	case f.large != nil:
		return new(big.Int).Quo(f.large.Num(), f.large.Denom()).Int64(), false
	}
	return int64(f.num / f.den), f.den == 1
}

func (f fraction) appendKey(key []byte) []byte {
	key = binary.AppendUvarint(binary.AppendUvarint(key, f.num), f.den)
	if f.large != nil {
		key = append(key, f.large.String()+";"...)
	}
	return key
}

func gcd(a, b uint64) uint64 {
	for b > 1 {
		a, b = b, a%b
	}
	if b == 1 {
		return 1
	}
	return a
}

// lcm returns 0 where the result is past most, or where either number is 0.
func lcm(a, b uint64, most int64) uint64 {
	if a == 0 || b == 0 {
		return 0
	}
	if high, low := bits.Mul64(a/gcd(a, b), b); high == 0 && low <= uint64(most) {
		return low
	}
	return 0
}
