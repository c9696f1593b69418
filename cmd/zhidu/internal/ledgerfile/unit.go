package ledgerfile

import (
	"cmp"
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
)

// unit is what a text says of the money under it.
type unit struct {
	// shift is the power of ten that takes it to yuan.
	shift  int32
	stated bool
	// torn: the text names two.
	torn bool
	// foreign is the currency that the text declares, and mentioned one that it only speaks of.
	foreign, mentioned string
	// where says who stated it.
	where say.Text
}

var unitNames = map[int32]say.Text{
	0: say.T("元", "yuan"), 2: say.T("百元", "100 yuan"), 3: say.T("千元", "1,000 yuan"),
	4: say.T("万元", "10,000 yuan"),
	5: say.T("十万元", "100,000 yuan"), 6: say.T("百万元", "million yuan"), 7: say.T("千万元", "10 million yuan"),
	8: say.T("亿元", "100 million yuan"), 9: say.T("十亿元", "billion yuan"),
}

// shiftOf reads the multiple with which a word starts.
func shiftOf(word string) int32 {
	for _, multiple := range []struct {
		word  string
		shift int32
	}{
		{"十亿", 9}, {"billion", 9}, {"亿", 8}, {"千万", 7}, {"百万", 6}, {"million", 6},
		{"十万", 5}, {"万", 4}, {"w", 4},
		{"tenthousand", 4}, {"10,000", 4}, {"10000", 4}, {"10k", 4}, {"'0000", 4},
		{"千", 3}, {"仟", 3}, {"thousand", 3}, {"'000", 3}, {"000", 3}, {"1,000", 3}, {"k", 3}, {"百", 2},
	} {
		if strings.HasPrefix(word, multiple.word) {
			return multiple.shift
		}
	}
	return 0
}

const multiples = `(10,?000|1,000|10k|000|k|w)`

var (
	// Folding drops white space, so that which ends a unit is kept as a bar. That inside one goes again.
	parted = strings.NewReplacer("\n", "|", "’", "'", "‘", "'", "元 ", "元|", "元　",
		"元|", "万 ", "万|", "万　", "万|")
	rejoined = strings.NewReplacer("万|元", "万元", "千|元", "千元", "亿|元", "亿元", "万|美", "万美", "万|港", "万港")

	unitWord = pattern(`(?:[十百千]?万|十?亿|[千仟百])(?:人民币|rmb|cny)?[元圆]?|[元圆]`,
		`|(?:tenthousand|thousand|million|billion)s?(?:of)?(?:yuan)?|'0000?|yuan`)
	// englishMultiple finds "(10,000 yuan)" and "(RMB 000)", which elsewhere would be amounts.
	englishMultiple = pattern(`(?:(?:\(|unit:|单位:)(?:in)?(?:(?:rmb|cny)`, multiples,
		`|`, multiples, `(?:yuan|rmb|cny))`,
		`|(?:unit|单位):`, multiples, `元?)(?:[)|;]|$)`)
	afterNumeral = pattern(`[\d零一二两三四五六七八九十壹贰叁肆伍陆柒捌玖拾佰几数多余]\|?$`)
	unitOpens    = pattern(`(^|[^\p{Han}]|单位|金额|额|[为以按是]|人民币|均|表|账)$`)
	unitCloses   = pattern(`^($|[^\p{Han}]|人民币|为|计|列|表示|填|含|不含|币种|单位|编制|制表|日期)`)
	perQuantity  = pattern(`^/[^年月季人r]`)
	// otherFigure finds words after which a unit is not the deals'.
	otherFigure = pattern(`净资产|总资产|资产总额|市值|营业收入|净利润|注册资本|单价|数量|余额|合计|总计|小计|汇率`,
		`|标准|限额`)
	ownFigure = pattern(`(^|[|(:])(金额|货币|计量)?单位|(金额|货币)单位|交易金额|发生额|本表|其余|其他`)
)

// unitIn finds the unit that a title, a note or a header states: 单位：万元 and （万元）, but not 编制单位：万达公司,
// 超过300万元 or 净资产（万元）. Cells are parted by |. With anyFigure, a unit counts whatever figure it is for.
func unitIn(text string, anyFigure bool) (found unit) {
	text = rejoined.Replace(fold.Lower(parted.Replace(text)))
	found.readCurrency(text)
	if multiple := englishMultiple().FindStringSubmatch(text); multiple != nil {
		found.state(shiftOf(multiple[1] + multiple[2] + multiple[3]))
		return found
	}
	from := 0
	for _, at := range unitWord().FindAllStringIndex(text, -1) {
		before, word, after := text[from:at[0]], text[at[0]:at[1]], text[at[1]:]
		plain := len(word) > len("万") && strings.HasSuffix(word, "元") || word[0] < 0x80
		opens, closes := unitOpens().MatchString(before), unitCloses().MatchString(after)
		inName := word[0] < 0x80 && after != "" && after[0] >= 'a' && after[0] <= 'z' && !yuanWord().MatchString(after)
		standsAlone := (opens && closes || plain && (opens || closes)) && !inName
		// In 2025-01-05|万元 the digit ends another cell, but in 40000|万元 it is the figure that the unit is for.
		isAmount := afterNumeral().MatchString(before) && !strings.HasSuffix(before, "|")
		if !standsAlone && !isAmount {
			continue
		}
		if from = at[1]; !isAmount && !perQuantity().MatchString(after) && (anyFigure || !isForAnother(before)) {
			found.state(shiftOf(word))
		}
	}
	if odd := oddUnit().FindStringSubmatch(text); odd != nil && found == (unit{}) && !isUnit(odd[2]) &&
		!yuanWord().MatchString(odd[0]) {
		// Neither may pass for yuan: 单位：10万元, 金额（缅甸元）.
		found.stated, found.torn, found.foreign = odd[1] != "", odd[1] != "", odd[2]
	}
	return found
}

var oddUnit = pattern(`(?:^|[|;(]|金额|货币)单位:\|?(\d+万?元)`,
	`|(?:(?:^|[|;(]|金额|货币)单位:\|?|额\()(\p{Han}{1,5}[元币])(?:$|[^\p{Han}/])`)

// isForAnother reports that the words before a unit give it to some other figure.
func isForAnother(before string) bool {
	if at := strings.LastIndexAny(before, ";。"); at >= 0 {
		before = before[at:]
	}
	others := otherFigure().FindAllStringIndex(before, -1)
	if others == nil {
		return false
	}
	rest := before[others[len(others)-1][1]:]
	if label := strings.TrimLeft(rest, "(:"); strings.HasPrefix(label, "单位") || strings.HasPrefix(label, "金额单位") {
		return true // 净资产（单位：万元）
	}
	return !ownFigure().MatchString(rest) && !strings.Contains(rest, ",") && !strings.Contains(rest, "元单位")
}

func (u *unit) state(shift int32) {
	u.torn = u.torn || u.stated && u.shift != shift
	u.shift, u.stated = shift, true
}

// join takes in what another text says of the same money.
func (u *unit) join(other unit) {
	decides := u.foreign == "" && (other.foreign != "" || other.stated)
	if decides || u.where == (say.Text{}) && other.mentioned != "" {
		u.where = other.where
	}
	if other.stated {
		u.state(other.shift)
	}
	u.torn = u.torn || other.torn
	u.foreign, u.mentioned = cmp.Or(u.foreign, other.foreign), cmp.Or(u.mentioned, other.mentioned)
}

var (
	foreignWord = pattern(`美元|美金|港元|港币|欧元|日币|英镑|韩币|台币|新加坡[元币]|澳门[元币]|加拿大元`,
		`|澳大利亚元|新西兰元|卢布|卢比|泰铢`,
		`|越南盾|印尼盾|林吉特|法郎|比索|雷亚尔|迪拉姆|外币|[$€£₩₫฿₽₹]|dollar|euros?\b`,
		`|(日元|日圆|韩元|新元|新币|加元|加币|澳元|澳币|纽币|里拉|兰特|克朗)(?:$|[^\p{Han}]|[计为结列折支交合])`,
		`|(?:^|[^a-z]|in)(usd|hkd|eur|jpy|gbp|sgd|aud|chf|krw|twd|ntd|mop|nzd`,
		`|thb|vnd|myr|idr|inr|rub|brl|mxn|aed)(?:$|[^a-z])`,
		`|(?:^|[(:\d])(cad)(?:$|[)\d])`)
	currencyLabel = pattern(`(?:币种|币别|货币|本位币|currency):\|?([^|,;。():]+)`)
	yuanWord      = pattern(`人民币|rmb|cny|cnh|¥|^元$|本位币|本币|yuan`)
	converted     = pattern(`折(算|合|成)?[为成]?人民币|已折算|外币折算|折算后|converted`)
	declaration   = pattern(`单位|币种|金额|计价|列示|unit|amount|^[^\p{Han}]*\p{Han}{0,6}[^\p{Han}]*$`,
		`|\(\p{Han}{2,6}\)`)
)

// currencyLetters has one from each name and sign in foreignWord.
const currencyLetters = "元圆币美镑卢铢盾吉郎索雷迪里兰朗$€£₩₫฿₽₹"

// foreignIn gives the foreign currency that a text names, or "".
func foreignIn(text string) string {
	if text = fold.Lower(text); !hasLatinWord(text) && !strings.ContainsAny(text, currencyLetters) {
		return ""
	}
	found := foreignWord().FindStringSubmatch(text)
	if found == nil {
		return ""
	}
	return strings.ToUpper(cmp.Or(found[1], found[2], found[3], found[0]))
}

func (u *unit) readCurrency(text string) {
	name := foreignIn(text)
	switch label := currencyLabel().FindStringSubmatch(text); {
	case label != nil && foreignIn(label[1]) != "" && !converted().MatchString(text):
		u.foreign = name
	case label != nil && !yuanWord().MatchString(label[1]) && !unitWord().MatchString(label[1]):
		u.foreign = cmp.Or(name, label[1])
	case name == "" || converted().MatchString(text):
	case declaration().MatchString(text) && !strings.Contains(text, "汇率"):
		u.foreign = name
	default:
		u.mentioned = name
	}
}

var onlyUnit = pattern(`^\(?((金额)?单位:?)?(人民币|rmb)?([十百千]?[万亿]元?|[百千]?元)(人民币)?\)?$`)

// isUnit finds a cell that holds a unit and nothing else.
func isUnit(cell string) bool { return onlyUnit().MatchString(fold.Lower(cell)) }
