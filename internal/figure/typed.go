package figure

import (
	"regexp"
	"strings"
	"sync"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
)

// Limits on what a user types. Both lie far beyond any real amount.
const (
	maxTypedBytes = 200
	maxMagnitude  = 24
)

var (
	scientific  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\d+(\.\d+)?[eE][-+]?\d{1,2}$`) })
	wellGrouped = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[^,\d]*[1-9]\d{0,2}(,\d{3})+([^,\d][^,]*)?$`) })
)

// ParseMoney reads an amount in yuan as a user types it: 350万, 3,500,000.00元, -20亿, 叁佰万元整, 3.5e6.
func ParseMoney(s string) (decimal.Decimal, error) {
	if len(s) > maxTypedBytes {
		return decimal.Zero, say.Err("金额过长（超过 %d 字节）", "the amount is too long (over %d bytes)", maxTypedBytes)
	}
	text, negative := cutSign(fold.String(strings.TrimSpace(s)))
	if text == "" {
		return decimal.Zero, say.Err("金额为空", "the amount is empty")
	}
	if strings.Contains(text, ",") && !wellGrouped().MatchString(text) {
		return decimal.Zero, say.Err("金额 %q 的千分位逗号位置不对", "the commas in the amount %q do not part groups of three digits", s)
	}
	found, ok := typedAmount(text)
	switch {
	case !ok:
		return decimal.Zero, say.Err("无法识别金额 %q，请写成 350万、1.2亿 或 3500000", "%q is not an amount; write it as 350万, 1.2亿 or 3500000", s)
	case found.Currency != "":
		return decimal.Zero, say.Err("金额 %q 是外币，请折算为人民币", "the amount %q is in a foreign currency; convert it to yuan", s)
	case found.Value.Exponent() < -maxDigits || found.Value.NumDigits()+int(found.Value.Exponent()) > maxMagnitude:
		return decimal.Zero, say.Err("金额 %q 超出合理范围", "the amount %q is out of range", s)
	case negative:
		return found.Value.Neg(), nil
	}
	return found.Value, nil
}

// cutSign takes off a sign, which spreadsheets may put after the currency's symbol.
func cutSign(text string) (rest string, negative bool) {
	if sign := hasAnyPrefix(text, "-", "负", "¥-", "人民币-"); sign != "" {
		return text[len(sign):], true
	}
	return strings.TrimPrefix(text, "+"), false
}

func typedAmount(text string) (Figure, bool) {
	if value, ok := plainDecimal(text); ok {
		return Figure{Value: value}, true
	}
	start := strings.IndexFunc(text, mayStart)
	if start < 0 {
		return Figure{}, false
	}
	n, ok := readNumber(text, start)
	if !ok {
		return Figure{}, false
	}
	found := reading{Figure: Figure{Start: start, End: n.end, Value: n.value}}
	found.takeMoney(text[:start], text[n.end:], n)
	rest := text[found.End:]
	if found.End > n.end {
		found.Value, rest = withSmallChange(found.Value, rest)
	}
	return found.Figure, found.Start == 0 && (rest == "" || rest == "整" || rest == "正")
}

func plainDecimal(text string) (decimal.Decimal, bool) {
	plain := len(text) <= maxDigits && strings.Count(text, ".") <= 1 &&
		!strings.ContainsFunc(text, func(r rune) bool { return r != '.' && (r < '0' || r > '9') })
	if !plain && (!strings.ContainsAny(text, "eE") || !scientific().MatchString(text)) {
		return decimal.Zero, false
	}
	value, err := decimal.NewFromString(text)
	return value, err == nil
}

// withSmallChange adds the 角 and 分 that follow 元 on a voucher.
func withSmallChange(value decimal.Decimal, rest string) (decimal.Decimal, string) {
	for place, unit := range []string{"角", "分"} {
		after := strings.TrimPrefix(rest, "零")
		if digit, ok := digitAt(after, 0); ok && strings.HasPrefix(after[wide:], unit) {
			value, rest = value.Add(decimal.New(digit, -1-int32(place))), after[2*wide:]
		}
	}
	return value, rest
}

// ParsePercent reads a percentage as a user types it, and returns the fraction: 0.725 for 72.5%.
func ParsePercent(s string) (decimal.Decimal, error) {
	if len(s) > maxTypedBytes {
		return decimal.Zero, say.Err("百分比过长（超过 %d 字节）", "the percentage is too long (over %d bytes)", maxTypedBytes)
	}
	text, negative := cutSign(fold.String(strings.TrimSpace(s)))
	figures := Scan(text)
	whole := len(figures) == 1 && figures[0].Start == 0 && figures[0].End == len(text)
	switch {
	case whole && figures[0].Kind == Bare:
		return decimal.Zero, say.Err("%q 缺少百分号，请加上 %%，如 72.5%%", "%q has no percent sign; add %%, as in 72.5%%", s)
	case !whole || figures[0].Kind != Percent || strings.Contains(text, ",") && !wellGrouped().MatchString(text):
		return decimal.Zero, say.Err("无法识别百分比 %q，请写成 72.5%%", "%q is not a percentage; write it as 72.5%%", s)
	case negative:
		return figures[0].Value.Neg(), nil
	}
	return figures[0].Value, nil
}
