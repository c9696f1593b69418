package model

import (
	"cmp"
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/say"
)

// Money is an amount in fen. Its JSON form is a string of yuan.
type Money int64

// Units of money, and the largest amount that is taken: 1000万亿 yuan.
const (
	Yuan     Money = 100
	Wan            = 10_000 * Yuan
	MaxMoney       = 1_000_000_000_000_000 * Yuan
)

// ParseMoney reads an amount as people type it: "350万", "3,500,000.00元".
func ParseMoney(text string) (Money, error) {
	yuan, err := figure.ParseMoney(text)
	if err != nil {
		return 0, err
	}
	return MoneyOf(yuan)
}

// MoneyOf converts yuan exactly, or not at all.
func MoneyOf(yuan decimal.Decimal) (Money, error) {
	fen := yuan.Shift(2)
	if fen.Abs().GreaterThan(decimal.NewFromInt(int64(MaxMoney))) {
		return 0, say.Err("金额 %s 超过上限 1000 万亿元", "%s is past the limit of 10^15 yuan", yuan)
	}
	if !fen.IsInteger() {
		return 0, say.Err("金额 %s 元须精确到分（至多两位小数）", "%s yuan is finer than a fen (two decimals at most)", yuan)
	}
	return Money(fen.IntPart()), nil
}

// String gives plain yuan: "3500000", "0.05".
func (m Money) String() string { return decimal.New(int64(m), -2).String() }

// Label gives the exact amount as people write it: "350万元", "3,000,000.01元".
func (m Money) Label(lang Lang) string {
	switch {
	case lang == say.En:
		return "RMB " + grouped(m.String())
	case m != 0 && m%(100*Wan) == 0 && max(m, -m) >= 10_000*Wan:
		return grouped(decimal.New(int64(m), -10).String()) + "亿元"
	case m%(100*Yuan) == 0 && max(m, -m) >= Wan:
		return decimal.New(int64(m), -6).String() + "万元"
	}
	return grouped(m.String()) + "元"
}

func grouped(number string) string {
	end := strings.IndexByte(number+".", '.')
	for i := end - 3; i > 0 && number[i-1] != '-'; i -= 3 {
		number = number[:i] + "," + number[i:]
	}
	return number
}

// MarshalText implements encoding.TextMarshaler.
func (m Money) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (m *Money) UnmarshalText(text []byte) (err error) {
	*m, err = ParseMoney(string(text))
	return err
}

// Ratio is an exact fraction, in lowest terms and not negative. Its JSON form is "0.5%" or "2/3".
type Ratio struct{ Num, Den int64 }

// ratioDigits is the most decimals that a ratio may have: thirteen decimals of a percent.
const ratioDigits = 15

// NewRatio reduces a fraction to lowest terms. The denominator must be positive.
func NewRatio(num, den int64) Ratio {
	a, b := num, den
	for b != 0 {
		a, b = b, a%b
	}
	return Ratio{num / a, den / a}
}

// RatioOf converts a decimal fraction (0.005 for 0.5%) exactly, or not at all.
func RatioOf(fraction decimal.Decimal) (Ratio, error) {
	scaled := fraction.Shift(ratioDigits)
	if fraction.IsNegative() || !scaled.IsInteger() || fraction.GreaterThan(decimal.NewFromInt(1000)) {
		return Ratio{}, say.Err("比例 %s%% 须在 0 至 100000%% 之间，且至多 13 位小数",
			"%s%% must lie between 0 and 100000%%, with 13 decimals at most", fraction.Shift(2))
	}
	return NewRatio(scaled.IntPart(), decimal.New(1, ratioDigits).IntPart()), nil
}

// ParseRatio reads "0.5%", "千分之五" or "2/3".
func ParseRatio(text string) (Ratio, error) {
	if above, below, ok := strings.Cut(text, "/"); ok {
		num, err1 := strconv.ParseUint(above, 10, 31)
		den, err2 := strconv.ParseUint(below, 10, 31)
		if err1 != nil || err2 != nil || den == 0 {
			return Ratio{}, say.Err("%q 不是分数", "%q is not a fraction", text)
		}
		return NewRatio(int64(num), int64(den)), nil
	}
	fraction, err := figure.ParsePercent(text)
	if err != nil {
		return Ratio{}, err
	}
	return RatioOf(fraction)
}

// Compare returns -1, 0 or 1 as r is below, at or above other.
func (r Ratio) Compare(other Ratio) int { return compareProducts(r.Num, other.Den, other.Num, r.Den) }

// String gives a percentage where that is exact, and a fraction otherwise.
func (r Ratio) String() string {
	if r.Den <= 0 || decimal.New(1, ratioDigits).IntPart()%r.Den != 0 {
		return fmt.Sprintf("%d/%d", r.Num, r.Den)
	}
	return decimal.New(r.Num, 2).DivRound(decimal.NewFromInt(r.Den), ratioDigits).String() + "%"
}

// MarshalText implements encoding.TextMarshaler.
func (r Ratio) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (r *Ratio) UnmarshalText(text []byte) (err error) {
	*r, err = ParseRatio(string(text))
	return err
}

// compareProducts compares a×b with c×d in 128 bits. None may be negative.
func compareProducts(a, b, c, d int64) int {
	leftHigh, leftLow := bits.Mul64(uint64(a), uint64(b))
	rightHigh, rightLow := bits.Mul64(uint64(c), uint64(d))
	if leftHigh != rightHigh {
		return cmp.Compare(leftHigh, rightHigh)
	}
	return cmp.Compare(leftLow, rightLow)
}
