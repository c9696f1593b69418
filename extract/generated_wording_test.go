package extract_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/model"
)

// writer puts a ladder into words. It knows the language of policies, and nothing of the lexicon.
type writer struct {
	*dice
	*ladder
	// defined holds the text's own 含本数 definitions.
	defined map[string]bool
}

func newWriter(d *dice, l *ladder) *writer {
	return &writer{dice: d, ladder: l, defined: pick(d, "definitions", nil, nil,
		map[string]bool{"以上": true, "超过": false, "低于": false},
		map[string]bool{"以上": true, "以内": true, "以下": false, "高于": false},
		map[string]bool{"以上": true, "以下": true, "不满": false},
		map[string]bool{"超过": true, "以上": true, "少于": false},
		map[string]bool{"以下": true, "以上": false},
	)}
}

func (w *writer) definitions() string {
	words := map[bool][]string{}
	for _, word := range slices.Sorted(maps.Keys(w.defined)) {
		words[w.defined[word]] = append(words[w.defined[word]], "“"+word+"”")
	}
	mark := pick(w.dice, "definition list", "、", "")
	return fmt.Sprintf(pick(w.dice, "definition", "本制度所称%s含本数，%s不含本数。", "本制度中，%s均包括本数；%s不包括本数。", "除另有说明外，本制度所称%s，都含本数；%s，不含本数。"),
		strings.Join(words[true], mark), strings.Join(words[false], mark))
}

// spell writes a whole number below 1亿 with the given digits, and the words for 10, 100 and 1000.
func spell(n int64, digits, powers string) string {
	if n >= 10_000 {
		rest := ""
		if n%10_000 > 0 {
			rest = spell(n%10_000, digits, powers)
		}
		if 0 < n%10_000 && n%10_000 < 1000 {
			rest = "零" + rest
		}
		return spell(n/10_000, digits, powers) + "万" + rest
	}
	var out strings.Builder
	gap, text := false, strconv.FormatInt(n, 10)
	for i, digit := range text {
		if digit == '0' && n > 0 {
			gap = true
			continue
		}
		if gap {
			out.WriteString("零")
		}
		gap = false
		out.WriteRune([]rune(digits)[digit-'0'])
		if place := len(text) - i - 1; place > 0 {
			out.WriteRune([]rune(powers)[place-1])
		}
	}
	if rest, found := strings.CutPrefix(out.String(), "一十"); found {
		return "十" + rest
	}
	return out.String()
}

const everydayDigits = "零一二三四五六七八九"

func everyday(n int64) string { return spell(n, everydayDigits, "十百千") }

func capital(n int64) string { return spell(n, "零壹贰叁肆伍陆柒捌玖", "拾佰仟") }

func spellMoney(fen int64, numeral func(int64) string) string {
	text := ""
	if fen >= 10_000*wan {
		text = numeral(fen/(10_000*wan)) + "亿"
	}
	if rest := fen % (10_000 * wan) / yuan; rest > 0 {
		text += numeral(rest)
	}
	return text + "元"
}

func grouped(n int64) string {
	if n < 1000 {
		return strconv.FormatInt(n, 10)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}

func writeMoney(d *dice, fen int64) string {
	wans := decimal.New(fen, -6).String()
	styles := []string{
		wans + "万元", wans + " 万元", wans + "万", "人民币" + wans + "万元", wans + "万元人民币", grouped(fen/yuan) + "元",
		spellMoney(fen, everyday), "人民币" + spellMoney(fen, capital), spellMoney(fen, capital) + "整",
	}
	if fen >= 1000*wan {
		styles = append(styles, grouped(fen/wan)+"万元", grouped(fen/wan)+".00万元", decimal.New(fen, -10).String()+"亿元")
	}
	return pick(d, "money", styles...)
}

func writePercent(d *dice, share int64) string {
	number := decimal.New(share, -2).String()
	spelt := everyday(share / 100)
	if _, fraction, found := strings.Cut(number, "."); found {
		spelt += "点" + strings.Map(func(digit rune) rune { return []rune(everydayDigits)[digit-'0'] }, fraction)
	}
	styles := []string{number + "%", number + "％", number + " %", "百分之" + spelt, decimal.New(share, -2).StringFixed(2) + "%"}
	if share < 100 && share%10 == 0 {
		styles = append(styles, "千分之"+everyday(share/10))
	}
	return pick(d, "percent", styles...)
}

func (w *writer) figure(l line) string {
	if l.isRatio() {
		return writePercent(w.dice, l.value)
	}
	return writeMoney(w.dice, l.value)
}

// comparator is a boundary word with its ordinary meaning. A bracket can overrule one that is pliable.
type comparator struct {
	before, after      string
	inclusive, pliable bool
}

var comparators = map[bool][]comparator{
	true: {
		{"", "以上", true, true}, {"超过", "", false, true}, {"", "以上", true, true}, {"高于", "", false, true}, {"大于", "", false, true},
		{"达到", "", true, false}, {"达", "", true, false}, {"达到", "以上", true, false}, {"达到或超过", "", true, false},
		{"达到或者超过", "", true, false}, {"不低于", "", true, false}, {"不少于", "", true, false}, {"大于或等于", "", true, false},
		{"", "及以上", true, false}, {"超出", "", false, false},
	},
	false: {
		{"低于", "", false, true}, {"", "以下", true, true}, {"少于", "", false, true}, {"小于", "", false, true}, {"", "以内", true, true},
		{"不满", "", false, false}, {"不足", "", false, false}, {"不到", "", false, false}, {"未达到", "", false, false},
		{"不超过", "", true, false}, {"未超过", "", true, false}, {"不高于", "", true, false}, {"小于或等于", "", true, false},
	},
}

// meaning says whether the word takes in the figure in this text, and whether readers would agree on that.
func (w *writer) meaning(c comparator) (inclusive, agreed bool) {
	if inclusive, found := w.defined[c.before+c.after]; found {
		return inclusive, true
	}
	for _, word := range []string{"超过", "以上"} {
		if inclusive, found := w.defined[word]; found && inclusive != (word == "以上") && strings.Contains(c.before+c.after, word) {
			return c.inclusive, false
		}
	}
	return c.inclusive, true
}

func (w *writer) bracket(figure string, inclusive bool) string {
	verb := pick(w.dice, "bracket verb", "含", "含", "包含", "包括")
	if !inclusive {
		verb = "不" + verb
	}
	object := pick(w.dice, "bracket object", figure, "本数", "")
	if object == "" && strings.Contains(verb, "包") {
		object = "本数"
	}
	return fmt.Sprintf(pick(w.dice, "bracket marks", "（%s）", "(%s)", "（%s)"), verb+object)
}

// bound words one side of a line, as what stands before the figure and as the figure with what follows it.
func (w *writer) bound(l line, upward bool) (before, figure string) {
	inclusive := l.inclusive == upward
	c := pick(w.dice, "comparator", slices.DeleteFunc(slices.Clone(comparators[upward]), func(c comparator) bool {
		means, agreed := w.meaning(c)
		return !agreed || means != inclusive && !c.pliable
	})...)
	figure = w.figure(l)
	if means, _ := w.meaning(c); means == inclusive && (!c.pliable || !w.oneIn("needless bracket", 4)) {
		return c.before, figure + c.after
	}
	bracket := w.bracket(figure, inclusive)
	return c.before, figure + pick(w.dice, "bracket place", c.after+bracket, bracket+c.after)
}

func (w *writer) base(l line) string {
	period := pick(w.dice, "period", "公司最近一期经审计", "最近一期经审计的", "本公司最近经审计", "上市公司最近一期经审计", "公司上一年度末经审计的", "公司最近一期经审计合并报表")
	switch {
	case len(l.bases) > 1:
		return period + pick(w.dice, "base word", "总资产或市值", "总资产或者市值")
	case l.bases[0] == model.NetAssets:
		return period + pick(w.dice, "base word", "净资产绝对值", "净资产", "净资产值", "净资产的绝对值")
	case l.bases[0] == model.TotalAssets:
		return period + pick(w.dice, "base word", "总资产", "资产总额", "总资产额")
	case l.bases[0] == model.Revenue:
		return "公司最近一个会计年度经审计" + pick(w.dice, "base word", "营业收入", "主营业务收入")
	}
	return "公司最近一个会计年度经审计净利润"
}

// test words one side of a line, without its measure.
func (w *writer) test(l line, upward bool) string {
	before, figure := w.bound(l, upward)
	switch {
	case len(l.bases) == 0 && before == "":
		return pick(w.dice, "copula", "在", "为") + figure
	case len(l.bases) == 0:
		return before + figure
	case before == "":
		return fmt.Sprintf(pick(w.dice, "ratio order", "占%s%s", "占%s的%s", "占%s的比例在%s", "在%s的%s"), w.base(l), figure)
	}
	return fmt.Sprintf(pick(w.dice, "ratio order", "%[2]s%[1]s的%[3]s", "%[2]s%[1]s%[3]s", "占%s的比例%s%s", "占%s%s%s"), w.base(l), before, figure)
}

// side words reaching a floor, or staying under it.
func (w *writer) side(fl floor, upward bool) string {
	if len(fl.lines) == 2 && w.oneIn("idiom", 4) {
		if text := w.idiom(fl, upward); text != "" {
			return text
		}
	}
	return w.joined(fl, upward, pick(w.dice, "or", "或", "，或", "或者", "，或者", "、或"))
}

func (w *writer) joined(fl floor, upward bool, or string) string {
	var tests []string
	for _, l := range fl.lines {
		tests = append(tests, w.test(l, upward))
	}
	if w.oneIn("ratio first", 4) {
		slices.Reverse(tests)
	}
	if fl.either == upward {
		return strings.Join(tests, or)
	}
	return strings.Join(tests, pick(w.dice, "and", "且", "，且", "并且", "，并且", "、且", "，并", "，同时"))
}

// idiom words an amount and a ratio in a way that does not join them plainly, where one fits.
func (w *writer) idiom(fl floor, upward bool) string {
	amount, ratio := fl.lines[0], fl.lines[1]
	disjoint := fl.either == upward
	switch style := w.roll("which idiom", 3); {
	case style == 0 && amount.inclusive == ratio.inclusive && len(w.defined) == 0:
		word := map[[2]bool]string{{true, true}: "达到", {true, false}: "超过", {false, true}: "低于", {false, false}: "不超过"}[[2]bool{upward, amount.inclusive}]
		if disjoint {
			return word + w.figure(amount) + "或" + w.base(ratio) + "的" + w.figure(ratio)
		}
	case style == 1 && !upward && disjoint:
		return w.test(amount, false) + "，或虽" + w.test(amount, true) + "但" + w.test(ratio, false)
	case style == 2 && !upward && disjoint:
		return w.test(amount, false) + "或" + w.test(ratio, false) + pick(w.dice, "choice", "（以较高者为准）", "（以较大值为限）", "（以孰高为准）")
	case style == 2 && !upward:
		return w.test(amount, false) + "或" + w.test(ratio, false) + pick(w.dice, "choice", "（以较低者为准）", "（以孰低为准）")
	}
	return ""
}

// band words reaching one floor and staying under the next.
func (w *writer) band(low, high floor) string {
	if len(low.lines) > 1 || len(high.lines) > 1 {
		joint := pick(w.dice, "band joint", "，但", "，且")
		return w.joined(low, true, "或") + joint + w.joined(high, false, "或") // the comma is the only bracket
	}
	from, to := low.lines[0], high.lines[0]
	end := func(l line, inclusive bool) string {
		figure := w.figure(l)
		return figure + w.bracket(figure, inclusive)
	}
	switch w.roll("range", 4) {
	case 1:
		return "在" + end(from, from.inclusive) + pick(w.dice, "range mark", "至", "到", "-", "－", "—", "～") + end(to, !to.inclusive) + pick(w.dice, "range end", "之间", "")
	case 2:
		return w.test(to, false) + pick(w.dice, "range joint", "且", "、", "，但") + strings.Join(pair(w.bound(from, true)), "")
	}
	return w.test(from, true) + pick(w.dice, "range joint", "且", "、", "但", "，", "，但", "") + strings.Join(pair(w.bound(to, false)), "")
}

func pair(a, b string) []string { return []string{a, b} }

var partyNames = map[string][]string{
	model.Natural: {"关联自然人"},
	model.Legal:   {"关联法人", "关联法人（或者其他组织）", "关联法人或其他组织"},
	"":            {"关联人", "关联方"},
}

// deals words the related-party deals that pass a test. It ends in a noun or, where open, in 的.
func (w *writer) deals(party, test string, open bool) string {
	measure := pick(w.dice, "measure", "交易金额", "金额", "成交金额", "单笔交易金额", "交易金额（包括承担的债务和费用）", "交易总额",
		"单笔或连续十二个月内累计金额", "交易金额（含同一标的或同一关联人在连续12个月内达成的交易累计金额）")
	forms := []string{"%s与%s发生的%s%s的关联交易", "%s拟与%s达成的%s%s的交易", "%s与%s之间%s%s的交易（提供担保除外）",
		"%s与%s签订的%s%s的关联交易协议", "除提供担保、提供财务资助外，%s与%s发生的%s%s的交易"}
	if open {
		forms = append(forms, "%s与%s发生的%s%s的", "%s与%s发生的交易（提供担保除外），%s%s的", "%s与%s进行交易，%s%s时")
	}
	return fmt.Sprintf(pick(w.dice, "deals", forms...), pick(w.dice, "company", "公司", "本公司", ""), pick(w.dice, "party", partyNames[party]...), measure, test)
}

// outcome words the giving of deals to a body, after the deals.
func (w *writer) outcome(o organ) string {
	forms := []string{"由%s批准", "应当经%s审议通过", "须报%s审批", "由公司%s决定", "经%s批准后方可实施", "由%s作出决议", "应报请%s核准", "由%s讨论决定", "其审批权属于%s"}
	switch o.approver {
	case model.Shareholders:
		forms = append(forms, "应当提交%s审议", "经董事会审议通过后，还应当提交%s审议", "应当提交董事会和%s审议", "由董事会提出议案，报%s批准",
			"应当聘请中介机构对交易标的进行审计或者评估，并将该交易提交%s审议", "除应当及时披露外，还应当提交%s审议",
			"董事会审议后报%s批准，关联股东应当回避表决", "须经出席%s的非关联股东所持表决权的过半数通过")
	case model.Directors:
		forms = append(forms, "应当提交%s审议并及时披露", "由总经理向董事会提交议案，经%s批准", "应当经全体独立董事过半数同意后，提交%s审议",
			"经独立董事专门会议审议通过后报%s批准", "经总经理办公会审查后提交%s审议", "由%s审议，关联董事应当回避表决",
			"应当在董事会审计委员会审核后提交%s审议")
	default:
		forms = append(forms, "由%s审批，并报董事会备案", "由董事会授权%s决定", "经财务部门审核后报%s批准", "%s有权决定", "%s可以自行决定，无需提交董事会审议",
			"由%s批准后执行，事后向董事会报告")
	}
	return fmt.Sprintf(pick(w.dice, "outcome", forms...), o.name)
}

var measureNames = map[model.Fact][]string{
	model.FactAmount:        {"交易的成交金额（含承担债务和费用）", "成交金额", "交易金额"},
	model.TargetTotalAssets: {"交易涉及的资产总额", "交易涉及的资产总额（同时存在账面值和评估值的，以高者为准）", "交易标的的总资产"},
	model.TargetRevenue:     {"交易标的（如股权）在最近一个会计年度相关的营业收入", "交易标的最近一个会计年度的营业收入", "标的公司上一年度营业收入"},
	model.TargetNetProfit:   {"交易标的（如股权）在最近一个会计年度相关的净利润", "交易标的最近一个会计年度的净利润", "标的公司上一年度净利润"},
	model.DealProfit:        {"交易产生的利润", "交易所产生的利润", "该交易带来的利润"},
	model.TargetNetAssets:   {"交易标的（如股权）涉及的资产净额", "交易标的的净资产", "交易标的（如股权）最近一个会计年度资产净额"},
}

var guaranteeItems = map[model.Fact][]string{
	model.FactAmount:            {"单笔担保额%s的担保", "单笔担保金额%s", "单项对外担保的金额%s的"},
	model.GuaranteesOutstanding: {"公司及控股子公司的对外担保总额%s以后提供的任何担保", "公司对外提供的担保总额，%s后提供的担保", "对外担保余额%s之后新增的担保"},
	model.DebtorDebtRatio:       {"为资产负债率%s的担保对象提供的担保", "被担保对象最近一期财务报表数据显示资产负债率%s", "被担保人的资产负债率%s的"},
	model.Guarantees12M:         {"连续十二个月内担保金额%s的担保", "按照担保金额连续12个月内累计计算原则，%s的担保", "最近十二个月内担保金额累计计算%s", "公司在一年内向他人提供担保的金额%s的担保"},
}

// item words one test in a list for guarantees or major transactions.
func (w *writer) item(fl floor) string {
	first := fl.lines[0]
	test := w.test(first, true)
	if len(fl.lines) > 1 {
		test += pick(w.dice, "amount floor", "，且绝对金额", "且绝对金额", "，且金额", "，且") + w.test(fl.lines[1], true)
	}
	if w.kind == model.Guarantee {
		return fmt.Sprintf(pick(w.dice, "measure", guaranteeItems[first.measure]...), test)
	}
	return pick(w.dice, "measure", measureNames[first.measure]...) + test
}
