// Package figure finds amounts, percentages, fractions and counts in folded text, exactly.
package figure

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shopspring/decimal"
)

// Kind says what a figure measures.
type Kind string

// The kinds of figure.
const (
	Money    Kind = "money"    // Value is in yuan, or in whole units of Currency
	Percent  Kind = "percent"  // Value is the fraction itself: 0.005 for 0.5%
	Fraction Kind = "fraction" // Value over Denominator
	Count    Kind = "count"    // Value of Unit
	Bare     Kind = "bare"     // Arabic digits with no unit
)

// Figure is one quantity.
type Figure struct {
	// Start and End bound the figure with its unit and currency.
	Start, End  int
	Kind        Kind
	Value       decimal.Decimal
	Denominator int64
	// Unit is set for a Count: 人, 名, 个月, 年, 日, 个工作日, 个交易日, 周岁, 倍, 股, 次 and the like, as written.
	Unit string
	// Currency is the ISO code of a foreign currency, and empty for yuan.
	Currency string
}

// reading is a figure, with what its neighbour in a range may borrow.
type reading struct {
	Figure
	// scale is the power of ten that the unit applied: 4 for 万元, -2 for %.
	scale int32
	// unitless marks a numeral that is no figure unless a range lends it a unit.
	unitless bool
}

// Scan lists the figures of a folded text in order. Dates, ordinals and clause numbers such as 6.3.6 are none.
func Scan(folded string) []Figure {
	var readings []reading
	floor := 0
	for i := 0; i < len(folded); {
		r, size := rune(folded[i]), 1
		if r >= utf8.RuneSelf {
			if i+wide <= len(folded) && cannotStart(folded[i:i+wide]) {
				i += wide
				continue
			}
			r, size = utf8.DecodeRuneInString(folded[i:])
		}
		if !mayStart(r) {
			i += size
			continue
		}
		found, end := read(folded, i, floor)
		if found.End > 0 {
			readings, floor = append(readings, found), end
		}
		i = max(end, i+size)
	}
	shareUnits(folded, readings)
	figures := slices.Grow([]Figure(nil), len(readings))
	for i := range readings {
		if readings[i].Kind != "" {
			figures = append(figures, readings[i].Figure)
		}
	}
	return figures
}

// starterTails has a bit for the last two bytes of each character that may start a figure.
var starterTails = func() (tails [64]uint64) {
	for _, r := range "零〇一壹二两贰三叁参四肆五伍六陆七柒八捌九玖十拾百佰千仟万亿" {
		tails[r>>6&63] |= 1 << (r & 63)
	}
	return tails
}()

// cannotStart rules out most Chinese characters without decoding them.
func cannotStart(c string) bool {
	isWide := c[0]&0xF0 == 0xE0 && c[1]&0xC0 == 0x80 && c[2]&0xC0 == 0x80
	return isWide && starterTails[c[1]&63]>>(c[2]&63)&1 == 0
}

func mayStart(r rune) bool {
	_, digit := digitOf(r)
	return digit || r >= '0' && r <= '9' || powerOf(r) > 0 || r == '参'
}

// read gives the reading at i, if any, and where to go on. A currency's name is sought no further back than floor.
func read(s string, i, floor int) (reading, int) {
	if found, ok := readParts(s, i); ok {
		return found, found.End
	}
	if end := notAQuantity(s, i); end > i {
		return reading{}, end
	}
	n, ok := readNumber(s, i)
	if !ok {
		return reading{}, i
	}
	found := reading{Figure: Figure{Start: i, End: n.end, Value: n.value}, scale: n.scale}
	rest := s[n.end:]
	switch {
	case found.takeFraction(s, n), found.takePercent(rest), found.takeTenths(rest, n):
	case found.takeCount(s):
		if isOneInWord(s, found.Figure) {
			return reading{}, n.end
		}
	case found.takeMoney(s[floor:i], rest, n):
	case n.arabic && hasAnyPrefix(rest, "条", "款", "章", "节", "号") != "":
		return reading{}, n.end
	default:
		found.unitless = true
		if n.arabic {
			found.Kind = Bare
		}
	}
	return found, found.End
}

// readParts reads 百分之五, 千分之五 and 万分之五.
func readParts(s string, i int) (reading, bool) {
	power := powerOf(runeAt(s, i))
	if power < 2 || power > 4 || !strings.HasPrefix(s[i+wide:], "分之") {
		return reading{}, false
	}
	at := i + 3*wide
	n, ok := readSection(s, at)
	if !ok && runeAt(s, at) == '百' {
		n, ok = number{value: decimal.New(100, 0), end: at + wide}, true
	}
	if strings.HasPrefix(s[n.end:], "%") {
		n.end++
	}
	return reading{Figure: Figure{Start: i, End: n.end, Kind: Percent, Value: n.value.Shift(-power)}, scale: -power}, ok
}

// notAQuantity returns the end of an ordinal, date, clause number or identifier that starts at i, or else i.
func notAQuantity(s string, i int) int {
	end := numeralsEnd(s, i)
	if end == i {
		return i
	}
	if isDigit(s, i) {
		if dotted := dottedEnd(s, i); dotted > i {
			return dotted
		}
		if whole := arabicEnd(s, i); whole-i > maxDigits {
			return whole
		}
	}
	before, rest := s[:i], s[end:]
	switch {
	case strings.HasSuffix(before, "第"):
		if isDigit(s, i) {
			return arabicEnd(s, i)
		}
		return end
	case isYear(s[i:end]) && strings.HasPrefix(rest, "年"):
		return end
	case strings.HasPrefix(rest, "月") && !isSpanOfMonths(before, rest):
		return max(end, numeralsEnd(s, end+wide))
	}
	return i
}

// numeralsEnd finds the end of a run of Arabic digits, or of a short one of Chinese numerals below 万.
func numeralsEnd(s string, i int) int {
	if isDigit(s, i) {
		return digitsEnd(s, i)
	}
	for limit := i + 12*wide; i < limit; i += wide {
		r := runeAt(s, i)
		if _, digit := digitOf(r); !digit && (powerOf(r) == 0 || powerOf(r) > 3) {
			break
		}
	}
	return i
}

// dottedEnd finds the end of 6.3.6 or 2025/4/1, or returns start.
func dottedEnd(s string, start int) int {
	i, parts := digitsEnd(s, start), 1
	for first := i; isDigit(s, i+1) && (s[i] == '.' || s[i] == '/') && s[i] == s[first]; parts++ {
		i = digitsEnd(s, i+1)
	}
	if parts < 3 {
		return start
	}
	return i
}

func isYear(s string) bool {
	if utf8.RuneCountInString(s) != 4 {
		return false
	}
	year, ok := Numeral(s)
	return ok && year >= 1900 && year < 2200
}

func isSpanOfMonths(before, rest string) bool {
	return hasAnySuffix(before, "连续", "过去", "未来", "最近") != "" || hasAnyPrefix(rest, "月内", "月累计") != ""
}

// isOneInWord tells the 一 of 同一人, 上一年度 or 一次性 from the number.
func isOneInWord(s string, f Figure) bool {
	if s[f.Start:f.End-len(f.Unit)] != "一" {
		return false
	}
	before := s[:f.Start]
	if hasAnySuffix(before, "以上", "以下") != "" {
		return false
	}
	return hasAnySuffix(before, "同", "之", "任", "统", "唯", "单", "某", "另", "上", "下", "近", "逐", "这", "万", "每", "任何") != "" ||
		hasAnyPrefix(s[f.Start:], "一次性", "一年度", "一股东", "一股份") != ""
}

func hasAnyPrefix(s string, prefixes ...string) string {
	for _, prefix := range prefixes {
		if strings.HasPrefix(s, prefix) {
			return prefix
		}
	}
	return ""
}

func hasAnySuffix(s string, suffixes ...string) string {
	for _, suffix := range suffixes {
		if strings.HasSuffix(s, suffix) {
			return suffix
		}
	}
	return ""
}
