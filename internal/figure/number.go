package figure

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/internal/fold"
)

// maxDigits is the length past which a run of digits is an identifier and no quantity.
const maxDigits = 40

// number is a numeral as written, before any unit.
type number struct {
	value decimal.Decimal
	end   int
	// scale is the power of ten of a closing 万 or 亿.
	scale  int32
	arabic bool
}

func isDigit(s string, i int) bool { return i >= 0 && i < len(s) && s[i] >= '0' && s[i] <= '9' }

func digitsEnd(s string, i int) int {
	for isDigit(s, i) {
		i++
	}
	return i
}

func runeAt(s string, i int) rune {
	r, _ := utf8.DecodeRuneInString(s[min(i, len(s)):])
	return r
}

// wide is the length in bytes of every Chinese numeral.
const wide = len("一")

func digitOf(r rune) (int64, bool) {
	switch r {
	case '零', '〇':
		return 0, true
	case '一', '壹':
		return 1, true
	case '二', '两', '贰':
		return 2, true
	case '三', '叁':
		return 3, true
	case '四', '肆':
		return 4, true
	case '五', '伍':
		return 5, true
	case '六', '陆':
		return 6, true
	case '七', '柒':
		return 7, true
	case '八', '捌':
		return 8, true
	case '九', '玖':
		return 9, true
	}
	return 0, false
}

// digitAt also takes 参 before a capital unit, since that is what the traditional capital three folds to.
func digitAt(s string, i int) (int64, bool) {
	r := runeAt(s, i)
	if r == '参' && strings.ContainsRune("拾佰仟万亿", runeAt(s, i+wide)) {
		return 3, true
	}
	return digitOf(r)
}

// powerOf gives the power of ten that a character stands for, or 0.
func powerOf(r rune) int32 {
	switch r {
	case '十', '拾':
		return 1
	case '百', '佰':
		return 2
	case '千', '仟':
		return 3
	case '万':
		return 4
	case '亿':
		return 8
	}
	return 0
}

// arabicEnd finds the end of digits with their thousands groups and decimals.
func arabicEnd(s string, start int) int {
	i := digitsEnd(s, start)
	short := i-start <= 3
	for i < len(s) && s[i] == ',' && isDigit(s, i+1) {
		end := digitsEnd(s, i+1)
		misgrouped := s[i+1] == '0' && end-i > 2
		if !misgrouped && (!short || end-i != 4) {
			break
		}
		i = end
	}
	if i < len(s) && s[i] == '.' && isDigit(s, i+1) {
		i = digitsEnd(s, i+1)
	}
	return i
}

// readCoefficient reads what may stand before 十, 百, 千, 万 or 亿: Arabic digits or one Chinese digit.
func readCoefficient(s string, i int) (value decimal.Decimal, end int, ok bool) {
	if !isDigit(s, i) {
		digit, ok := digitAt(s, i)
		if !ok {
			return value, i, false
		}
		return decimal.New(digit, 0), i + wide, true
	}
	if end = arabicEnd(s, i); end-i > maxDigits {
		return value, i, false
	}
	value, err := decimal.NewFromString(strings.ReplaceAll(s[i:end], ",", ""))
	return value, end, err == nil
}

// readSection reads a number with no 万 or 亿 in it.
func readSection(s string, start int) (number, bool) {
	n := number{value: decimal.Zero, end: start, arabic: isDigit(s, start)}
	last, skipped := int32(4), false
	for i := start; ; {
		value, end, ok := readCoefficient(s, i)
		if !ok && powerOf(runeAt(s, i)) == 1 {
			value, ok = decimal.New(1, 0), true
		}
		if !ok {
			break
		}
		if i > start && !skipped && !isDigit(s, i) && value.IsZero() {
			i, skipped = end, true
			continue
		}
		if power := powerOf(runeAt(s, end)); power > 0 && power < last {
			n.value, n.end = n.value.Add(value.Shift(power)), end+wide
			i, last, skipped = n.end, power, false
			continue
		}
		if i == start {
			n.value, n.end = value, end
		} else if !isDigit(s, i) {
			if !skipped {
				value = value.Shift(last - 1) // 三百五 is 350
			}
			n.value, n.end = n.value.Add(value), end
		}
		break
	}
	if n.end == start {
		return n, false
	}
	return withDecimals(s, n), true
}

// withDecimals takes in 点 and the digits after it.
func withDecimals(s string, n number) number {
	if n.arabic || runeAt(s, n.end) != '点' {
		return n
	}
	for i, place := n.end+wide, int32(1); place < maxDigits; i, place = i+wide, place+1 {
		digit, ok := digitAt(s, i)
		if !ok {
			break
		}
		n.value, n.end = n.value.Add(decimal.New(digit, -place)), i+wide
	}
	return n
}

// readNumber reads a numeral in Arabic digits, in Chinese or in both.
func readNumber(s string, start int) (number, bool) {
	n, ok := readSection(s, start)
	if !ok {
		return n, false
	}
	power, end := largePower(s, n.end)
	if power == 0 {
		return n, true
	}
	n.value, n.end, n.scale = n.value.Shift(power), end, power
	for {
		at := n.end
		skipped := runeAt(s, at) == '零'
		if skipped {
			at += wide
		}
		part, ok := readSection(s, at)
		if !ok {
			return n, true
		}
		power, end := largePower(s, part.end)
		if power >= n.scale || part.value.Shift(power).Cmp(decimal.New(1, n.scale)) >= 0 {
			return n, true
		}
		if power == 0 {
			return withRemainder(s, n, part, skipped), true
		}
		n.value, n.end, n.scale = n.value.Add(part.value.Shift(power)), end, power
	}
}

// withRemainder adds what follows the last 万 or 亿, unless it begins something else, as in 60万4.2 or 三十万一次.
func withRemainder(s string, n, part number, skipped bool) number {
	next := runeAt(s, part.end)
	closed := next == '元' || next == '圆' || part.end == len(s) && part.value.IsInteger()
	lone := part.value.Cmp(decimal.New(10, 0)) < 0
	if !closed && !skipped && (lone || isDigit(s, part.end-1) || countUnit(s[part.end:]) != "" && next != '股') {
		return n
	}
	switch {
	case skipped:
	case lone:
		part.value = part.value.Shift(n.scale - 1) // 一万五 is 15,000
	case n.scale == 8 && next != '元' && !isDigit(s, part.end-1):
		part.value = part.value.Shift(4) // 一亿五千 leaves its 万 unsaid
	}
	n.value, n.end = n.value.Add(part.value), part.end
	return n
}

func largePower(s string, i int) (power int32, end int) {
	if strings.HasPrefix(s[i:], "万亿") {
		return 12, i + 2*wide
	}
	if power = powerOf(runeAt(s, i)); power >= 4 {
		return power, i + wide
	}
	return 0, i
}

// Numeral reads a whole text as a whole number below 10,000 in Chinese, or of up to nine Arabic digits: 十二, 一百零七, 一〇七, 12.
func Numeral(s string) (int, bool) {
	s = fold.String(s)
	if isDigit(s, 0) {
		n, err := strconv.Atoi(s)
		return n, err == nil && len(s) <= 9
	}
	if !strings.ContainsAny(s, "十百千拾佰仟") {
		return digitByDigit(s)
	}
	total, pending, last := 0, 0, 10000
	skipped := false
	for _, r := range s {
		digit, isDigit := digitOf(r)
		switch power := powerOf(r); {
		case isDigit && pending != 0:
			return 0, false
		case isDigit:
			pending, skipped = int(digit), skipped || digit == 0
		case power == 0 || power > 3:
			return 0, false
		default:
			unit := [...]int{1, 10, 100, 1000}[power]
			if unit >= last || pending == 0 && power > 1 {
				return 0, false
			}
			total, pending, last, skipped = total+max(pending, 1)*unit, 0, unit, false
		}
	}
	if !skipped {
		pending *= last / 10
	}
	return total + pending, true
}

func digitByDigit(s string) (int, bool) {
	if s == "" || len(s) > 4*wide {
		return 0, false
	}
	n := 0
	for _, r := range s {
		digit, ok := digitOf(r)
		if !ok {
			return 0, false
		}
		n = n*10 + int(digit)
	}
	return n, true
}

// Chinese writes a number as articles are numbered: 十二, 一百一十, 一百零七. Outside 0 to 9,999 it uses Arabic digits.
func Chinese(n int) string {
	const digits, width = "零一二三四五六七八九", len("零")
	if n < 0 || n > 9999 {
		return strconv.Itoa(n)
	}
	if n == 0 {
		return "零"
	}
	var out strings.Builder
	out.Grow(7 * width)
	gap := false
	for i, unit := range []int{1000, 100, 10, 1} {
		digit := n / unit % 10
		if digit == 0 {
			gap = out.Len() > 0
			continue
		}
		if gap {
			out.WriteRune('零')
		}
		if gap = false; n/10 != 1 || unit != 10 {
			out.WriteString(digits[digit*width:][:width])
		}
		out.WriteString([]string{"千", "百", "十", ""}[i])
	}
	return out.String()
}
