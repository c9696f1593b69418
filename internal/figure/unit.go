package figure

import (
	"strings"

	"github.com/shopspring/decimal"
)

type currency struct{ word, code string }

// In both lists a longer word comes before its own beginning or end.
var (
	currencyBefore = []currency{
		{"人民币¥", ""}, {"人民币", ""}, {"RMB¥", ""}, {"RMB", ""}, {"rmb", ""}, {"CNY", ""}, {"¥", ""},
		{"港币", "HKD"}, {"HK$", "HKD"}, {"HKD", "HKD"}, {"US$", "USD"}, {"USD", "USD"}, {"美金", "USD"}, {"$", "USD"},
		{"€", "EUR"}, {"新台币", "TWD"},
	}
	currencyAfter = []currency{
		{"元人民币", ""}, {"元港币", "HKD"}, {"元美金", "USD"}, {"元新台币", "TWD"}, {"元", ""}, {"圆", ""}, {"人民币元", ""}, {"人民币", ""},
		{"港元", "HKD"}, {"港币", "HKD"}, {"美元", "USD"}, {"美金", "USD"}, {"欧元", "EUR"}, {"日元", "JPY"}, {"英镑", "GBP"},
		{"新加坡元", "SGD"}, {"澳元", "AUD"}, {"加元", "CAD"},
	}
)

func countUnit(rest string) string {
	if hasAnyPrefix(rest, "人民币", "日元", "股东", "股权", "日常", "年度") != "" {
		return ""
	}
	return hasAnyPrefix(rest, "个月", "个工作日", "个交易日", "个自然日", "个会计年度", "个百分点", "工作日", "交易日", "周岁",
		"人", "名", "位", "年", "月", "日", "天", "小时", "倍", "股", "次", "票", "家", "届")
}

func (r *reading) takeCount(s string) bool {
	unit := countUnit(s[r.End:])
	// After 万, these start the next word far more often than they count: 300万年度预计.
	if unit == "" || r.scale > 0 && unit != "股" && unit != "人" {
		return false
	}
	r.Kind, r.Unit, r.End = Count, unit, r.End+len(unit)
	return true
}

func (r *reading) takePercent(rest string) bool {
	sign := hasAnyPrefix(rest, "%", "‰", "‱")
	switch sign {
	case "":
		return false
	case "%":
		r.scale = -2
	case "‰":
		r.scale = -3
	default:
		r.scale = -4
	}
	r.Kind, r.Value, r.End = Percent, r.Value.Shift(r.scale), r.End+len(sign)
	return true
}

// takeTenths reads 四成, and not the 成 that begins a word such as 成员.
func (r *reading) takeTenths(rest string, n number) bool {
	after, found := strings.CutPrefix(rest, "成")
	end := r.End + wide
	hundredths, more := digitOf(runeAt(after, 0))
	if more {
		after, end = after[wide:], end+wide
	}
	endsWord := after == "" || hasAnyPrefix(after, "以", "的", "时", "且", "或", ",", ";", "。", "(") != ""
	if !found || !endsWord || n.arabic || r.End-r.Start != wide {
		return false
	}
	r.Kind, r.Value, r.End, r.scale = Percent, r.Value.Shift(-1), end, -1
	if more {
		r.Value = r.Value.Add(decimal.New(hundredths, -2))
	}
	return true
}

func (r *reading) takeFraction(s string, first number) bool {
	joint := hasAnyPrefix(s[first.end:], "分之", "/")
	if joint == "" {
		return false
	}
	second, ok := readSection(s, first.end+len(joint))
	if !ok {
		return false
	}
	above, below := second.value, first.value
	if joint == "/" {
		above, below = below, above
		if !first.arabic || !second.arabic || above.Cmp(below) > 0 || powerOf(runeAt(s, second.end)) > 0 {
			return false
		}
	}
	if !below.IsInteger() || !below.IsPositive() || below.Cmp(decimal.New(1, 9)) > 0 {
		return false
	}
	r.Kind, r.Value, r.Denominator, r.End = Fraction, above, below.IntPart(), second.end
	return true
}

func (r *reading) takeMoney(before, rest string, n number) bool {
	named := false
	for _, c := range currencyBefore {
		if strings.HasSuffix(before, c.word) {
			r.Start, r.Currency, named = r.Start-len(c.word), c.code, true
			break
		}
	}
	for _, c := range currencyAfter {
		if strings.HasPrefix(rest, c.word) {
			r.End, named = r.End+len(c.word), true
			if c.code != "" {
				r.Currency = c.code
			}
			if rest = rest[len(c.word):]; strings.HasPrefix(rest, "整") && hasAnyPrefix(rest, "整体", "整个", "整改") == "" {
				r.End += wide
			}
			break
		}
	}
	if named || n.scale > 0 {
		r.Kind = Money
	}
	return r.Kind == Money
}

// shareUnits gives a unit to the numerals that leave it to a neighbour: 40-400万元, 百分之五至十, 300(含)万元.
func shareUnits(s string, readings []reading) {
	for i := len(readings) - 1; i >= 0; i-- {
		r := &readings[i]
		after := skipBoundaryNote(s, r.End)
		if r.unitless && after > r.End {
			r.takeUnitAt(s, after)
		}
		next := i + 1
		if next < len(readings) && readings[next].Start < after {
			readings[next].borrow(*r) // the number repeated inside the bracket
			next++
		}
		if next >= len(readings) {
			continue
		}
		joint := hasAnyPrefix(s[after:], "--", "-", "至", "到")
		if joint == "" || readings[next].Start != after+len(joint) {
			continue
		}
		other := &readings[next]
		if r.borrow(*other); next > i+1 {
			readings[i+1].borrow(*r)
		}
		if r.Kind == Percent {
			other.borrow(*r)
		}
		if r.Kind == Money && other.Kind == Money && r.Currency+other.Currency != "" {
			r.shareCurrency(s, other)
		}
	}
}

// skipBoundaryNote steps over a short bracket such as (含) or (不含300).
func skipBoundaryNote(s string, i int) int {
	if hasAnyPrefix(s[i:], "(含", "(不含", "(包含", "(不包含", "(包括", "(不包括") == "" {
		return i
	}
	return i + 1 + strings.IndexByte(s[i:min(len(s), i+48)], ')') // i itself where the bracket does not close
}

// takeUnitAt applies a unit that a bracket parts from its number. The figure's bounds stay, so that the bracket is still read.
func (r *reading) takeUnitAt(s string, i int) {
	power, end := largePower(s, i)
	lender := reading{scale: power}
	if lender.takePercent(s[i:]) || lender.takeMoney("", s[end:], number{scale: power}) {
		r.Kind, r.Currency, r.scale, r.unitless = lender.Kind, lender.Currency, lender.scale, false
		r.Value = r.Value.Shift(r.scale)
	}
}

func (r *reading) borrow(lender reading) {
	if !r.unitless || lender.unitless || lender.Kind == Fraction {
		return
	}
	scale := lender.scale
	// In 500000-300万元 the lower end is already in yuan.
	for scale > 0 && r.Value.Shift(scale).Cmp(lender.Value) > 0 {
		scale -= 4
	}
	r.Kind, r.Unit, r.Currency, r.scale, r.unitless = lender.Kind, lender.Unit, lender.Currency, scale, false
	r.Value = r.Value.Shift(scale)
}

// shareCurrency covers 40万-400万港元 and 港币40万-400万, where one end names no currency at all.
func (r *reading) shareCurrency(s string, other *reading) {
	unnamed := func(f *reading) bool {
		return f.Currency == "" && mayStart(runeAt(s, f.Start)) && hasAnySuffix(s[:f.End], "万", "亿") != ""
	}
	if unnamed(r) {
		r.Currency = other.Currency
	} else if unnamed(other) {
		other.Currency = r.Currency
	}
}
