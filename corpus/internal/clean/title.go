package clean

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
)

const (
	maxNameRunes  = 22
	maxTitleRunes = 40
)

var (
	companyForms = []string{"有限公司", "有限责任公司", "律师事务所"}
	// filings head every page with their name. A policy's own sentences seldom name one after a company.
	filings = []string{"招股意向书", "招股说明书", "招股意向書", "招股說明書", "募集说明书", "募集意向书", "配股说明书", "转让说明书", "招股书"}
	// filingWords stand between the company and the name of the filing.
	filingWords = []string{"首次", "公开", "发行", "股票", "A股", "（A股）", "(A股)", "并在", "创业板", "科创板", "主板", "上市", "申请文件", "申请材料", "增发", "IPO", "并", " "}
	titleEnds   = []string{
		"制度", "办法", "辦法", "规则", "規則", "细则", "細則", "章程", "规程", "规定", "指引", "准则",
		"年度报告", "报告书", "公告书", "意见书", "工作报告", "会议资料", "会议材料", "申请文件", "申请材料",
	}
	// sentenceWords occur in a policy's sentences and in no company's name.
	sentenceWords = []string{
		"的", "且", "或", "应当", "应", "须", "由", "与", "及", "为", "于", "在", "对", "占", "将", "经审计", "审议", "审批", "批准", "决定",
		"提交", "通过", "披露", "董事会", "董事长", "董事", "股东大会", "股东会", "股东", "总经理", "关联交易", "关联人", "关联", "法人",
		"自然人", "金额", "总额", "净资产", "总资产", "绝对值", "最近一期", "最近", "人民币", "万元", "亿元", "以上", "以下", "以内", "超过",
		"低于", "高于", "少于", "大于", "小于", "不满", "达到", "不足", "发生", "累计", "个月", "公司", "提供担保", "除外", "规范", "根据", "按照", "详见",
	}
	places = strings.Fields(`中国 北京 上海 天津 重庆 河北 山西 辽宁 吉林 黑龙江 江苏 浙江 安徽 福建 江西 山东 河南 湖北 湖南 广东
		海南 四川 贵州 云南 陕西 甘肃 青海 内蒙古 广西 西藏 宁夏 新疆 深圳 广州 杭州 南京 苏州 无锡 常州 宁波 厦门 青岛 大连 成都
		武汉 西安 长沙 合肥 郑州 济南 福州 沈阳 哈尔滨 长春 昆明 珠海 东莞 佛山 烟台 南通 兰州`)
)

// IsRunningTitle reports whether a line is no more than a filing's title, or a company's name with a document's.
func IsRunningTitle(line string) bool {
	line = strings.Trim(line, spaces)
	for _, p := range titles(line) {
		if p.start == 0 && p.end == len(line) && p.kind != companyName {
			return true
		}
	}
	return false
}

// titles finds all that has the shape of a running title. The pieces may overlap.
func titles(text string) []piece {
	var found []piece
	for _, word := range filings {
		for at := range occurrences(text, word) {
			found = append(found, filingTitleAt(text, at, at+len(word)))
		}
	}
	for _, form := range companyForms {
		for at := range occurrences(text, form) {
			if p, ok := companyTitleAt(text, at, at+len(form)); ok {
				found = append(found, p)
			}
		}
	}
	// A title in book brackets is being cited.
	kept := found[:0]
	for _, p := range found {
		if suffixIn(strings.TrimRight(text[:p.start], blanks), "《", "〈", "<") == 0 && prefixIn(text[p.end:], "》", "〉", ">") == 0 {
			kept = append(kept, p)
		}
	}
	return kept
}

func occurrences(text, word string) iter.Seq[int] {
	return func(yield func(int) bool) {
		for from := 0; ; from++ {
			at := fold.Index(text[from:], word)
			if from += at; at < 0 || !yield(from) {
				return
			}
		}
	}
}

func filingTitleAt(text string, start, end int) piece {
	p := piece{start: start, end: afterSection(text, afterEdition(text, end)), kind: filingName}
	from := reachBack(text, start, maxNameRunes+maxTitleRunes)
	// No sentence comes between a page number and its title, whatever words the company's name holds.
	if whole := (piece{start: from, end: p.end, kind: filingTitle}); from < start && whole.fillsLine(text) && strings.HasPrefix(lineBefore(text, from), "1-1-") &&
		!chars.ContainsAny(text[from:start], "万元", "董事会", "股东大会") {
		return whole
	}
	for _, form := range companyForms {
		if at := strings.LastIndex(text[from:start], form); at >= 0 && !chars.ContainsAny(text[from+at:start], "的", "应当") {
			p.start, p.kind = nameStart(text, from+at), filingTitle
			return p
		}
	}
	for size := 1; size > 0; p.start -= size {
		size = suffixIn(text[:p.start], filingWords...)
	}
	p.start = len(text) - len(strings.TrimLeft(text[p.start:], " "))
	// The company may go by its short name.
	whole := piece{start: from, end: p.end, kind: filingName}
	if p.start-from <= 3*maxNameRunes && !chars.ContainsAny(text[from:p.start], sentenceWords...) && whole.fillsLine(text) &&
		!strings.ContainsAny(text[from:p.start], "（(") {
		return whole
	}
	before := strings.TrimRight(text[from:p.start], " \u3000")
	if gap := strings.LastIndexByte(before, ' '); gap >= 0 && isShortName(before[gap+1:]) {
		p.start = from + gap + 1
	}
	return p
}

// lineBefore returns the end of the last line with words before an offset.
func lineBefore(text string, at int) string {
	const reach = 40
	before := strings.TrimRight(text[:at], blanks)
	before = before[max(0, len(before)-reach):]
	return strings.TrimLeft(before[strings.LastIndexByte(before, '\n')+1:], spaces)
}

// afterSection steps over the name of the filing's section, where that ends the line: 第七节 同业竞争与关联交易.
func afterSection(text string, end int) int {
	const longest = 20
	rest := strings.TrimLeft(text[end:], " \u3000")
	name := rest[:reachForward(rest, longest)]
	after := strings.TrimLeft(strings.TrimPrefix(name, "第"), numerals)
	if !strings.HasPrefix(name, "第") || prefixIn(after, "节", "章") == 0 || !strings.HasPrefix(rest[len(name):], "\n") {
		return end
	}
	return len(text) - len(rest) + len(name)
}

func isShortName(word string) bool {
	runes := utf8.RuneCountInString(word)
	return (runes == 3 || runes == 4) && !chars.ContainsAny(word, sentenceWords...) && !strings.ContainsAny(word, numerals+"（）()")
}

func companyTitleAt(text string, form, end int) (piece, bool) {
	rest := strings.TrimLeft(text[end:], blanks)
	from := len(text) - len(rest)
	words := rest[:reachForward(rest, maxTitleRunes)]
	onOwnLine := strings.Contains(text[end:from], "\n")
	if size := titleLength(words); size > 0 {
		titled := piece{start: nameStart(text, form), end: afterEdition(text, from+size), kind: documentTitle}
		if !onOwnLine || titled.fillsLine(text) {
			return titled, true
		}
	}
	if !onOwnLine && rest != "" {
		return piece{}, false
	}
	p := piece{start: nameStart(text, form), end: end, kind: companyName}
	return p, p.fillsLine(text)
}

// titleLength returns the length of the document's name that words begin with, or 0.
func titleLength(words string) int {
	for i := range words {
		if prefixIn(words[i:], "的", "应", "本", "按", "根据", "依", "第一", "（以下", "(以下") > 0 {
			return 0
		}
		if size := prefixIn(words[i:], titleEnds...); size > 0 {
			return i + size + prefixIn(words[i+size:], "实施细则", "实施办法", "全文", "摘要")
		}
	}
	return 0
}

// afterEdition steps over what follows a title: 摘要, （申报稿）, （2031年4月修订）.
func afterEdition(text string, end int) int {
	const maxEdition = 60
	c := cursor{text, end}
	c.take("摘要", "附录", "全文")
	for {
		c.take("申报稿", "注册稿", "上会稿", "封卷稿")
		end = c.at
		if !c.take("（", "(") {
			return end
		}
		inside := text[c.at:min(len(text), c.at+maxEdition)]
		closing := strings.IndexAny(inside, "）)\n")
		if closing < 0 || !chars.ContainsAny(inside[:closing], "稿", "修订", "草案", "试行", "版", "摘要") &&
			suffixIn(inside[:closing], "月", "年") == 0 {
			return end
		}
		if c.at += closing; !c.take("）", ")") {
			return end
		}
	}
}

func isNameRune(r rune) bool {
	return isHan(r) || r < utf8.RuneSelf && unicode.IsLetter(r) || strings.ContainsRune("（）() \u3000·Ａ", r)
}

func reachBack(text string, from, runes int) int {
	for ; runes > 0 && from > 0; runes-- {
		r, size := utf8.DecodeLastRuneInString(text[:from])
		if !isNameRune(r) {
			break
		}
		from -= size
	}
	return from
}

func reachForward(text string, runes int) int {
	for i, r := range text {
		if runes--; runes < 0 || !isNameRune(r) && !unicode.IsDigit(r) {
			return i
		}
	}
	return len(text)
}

// nameStart finds where the company's name begins, given where its legal form does. The name may be glued to the
// end of a sentence's words, and in doubt those are left standing.
func nameStart(text string, form int) int {
	const shortestName = len("某某")
	form -= suffixIn(text[:form], "股份")
	start := reachBack(text, form, maxNameRunes)
	name := text[start:form]
	cut := 0
	if gap := strings.LastIndexAny(name[:max(0, len(name)-shortestName)], " \u3000"); gap >= 0 {
		cut = gap
	}
	for _, word := range sentenceWords {
		// One character is weak evidence: 华为 and 中经 are in names.
		if !strings.Contains(name, word) || word == "的" && strings.Contains(name, "美的") {
			continue
		}
		if at := strings.LastIndex(name, word); len(word) > len("的") || word == "的" || at == 0 || cut > 0 && at <= cut {
			cut = max(cut, at+len(word))
		}
	}
	if closing := strings.LastIndexAny(name, "）)"); closing >= cut && !strings.ContainsAny(name[cut:closing], "（(") {
		cut = closing + prefixIn(name[closing:], "）", ")")
	}
	afterSpace := prefixIn(name[cut:], " ", "\u3000") > 0
	afterSentence := cut > 0 || start > 0 && text[start-1] != '\n' && text[start-1] != '\f'
	if afterSentence && !afterSpace {
		cut += nameOffset(name[cut:], cut > 0, start > 0 && isDigit(text[start-1]))
	}
	return form - len(strings.TrimLeft(name[cut:], spaces))
}

// nameOffset skips the last words of a sentence at the front of a name.
func nameOffset(name string, afterWord, afterDigit bool) int {
	offset := len(name)
	for _, place := range places {
		if at := strings.Index(name[:min(len(name), offset+len(place))], place); at >= 0 && suffixIn(name[:at], "（", "(") == 0 {
			offset = min(offset, at)
		}
	}
	switch {
	case offset < len(name):
		return offset
	case afterWord:
		return len(name) - len(strings.TrimLeft(name, numerals+"万亿元"))
	case afterDigit:
		return len(name) - len(strings.TrimLeft(name, "万亿元"))
	}
	return 0
}

// beforeTitle returns the text before an offset, without a filing's title that ends there.
func beforeTitle(text string, at int) string {
	const reach = 3 * (maxNameRunes + maxTitleRunes + 10)
	before := strings.TrimRight(text[:at], blanks)
	from := max(0, len(before)-reach)
	for _, p := range titles(before[from:]) {
		if from+p.end == len(before) {
			return before[:from+p.start]
		}
	}
	return before
}
