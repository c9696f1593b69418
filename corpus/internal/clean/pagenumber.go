package clean

import (
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
)

const (
	maxPageDigits = 3
	dashes        = "-—–－―~"
)

// IsPageNumber reports whether a line could be a page number and nothing else.
func IsPageNumber(line string) bool {
	const longest = 40
	if line = strings.Trim(line, spaces); len(line) > longest {
		return false
	}
	line = strings.Map(narrowDigit, line)
	if roman := strings.Trim(line, dashes+" "); roman != "" && len(roman) <= 4 && strings.Trim(roman, "ivxIVX") == "" {
		return true
	}
	if len(line) == maxPageDigits+1 && digitsAt(line, 0) == len(line) {
		return line < "2000"
	}
	_, ok := wholeNumber(line)
	return ok || len(oddPageNumbers(line)) > 0
}

func wholeNumber(line string) (kind, bool) {
	found := pageNumbers(line)
	if len(found) != 1 || found[0].start != 0 || found[0].end != len(line) {
		return 0, false
	}
	return found[0].kind, true
}

var plainDashes = strings.NewReplacer("--", "-", "－", "-", "／", "/")

// oddPageNumbers finds the lines that hold a page number in full-width digits or spread out: １－１－８７, 1 - 1 - 87.
func oddPageNumbers(text string) []piece {
	const longest = 40
	var found []piece
	start := 0
	for line := range strings.Lines(text) {
		if start += len(line); len(line) > longest || len(line) < len("８") {
			continue
		}
		words := strings.Trim(line, blanks)
		plain := strings.Map(narrowDigit, words)
		if plain == words && strings.Count(words, "-") < 2 {
			continue
		}
		if k, ok := wholeNumber(plainDashes.Replace(Compact(plain))); ok {
			at := start - len(strings.TrimLeft(line, blanks))
			found = append(found, piece{start: at, end: at + len(words), kind: k})
		}
	}
	return found
}

func narrowDigit(r rune) rune {
	if r >= '０' && r <= '９' {
		return r - '０' + '0'
	}
	return r
}

// pageNumbers finds all that has the shape of a page number.
func pageNumbers(text string) []piece {
	var found []piece
	floor := 0
	for i := 0; i < len(text); i++ {
		if !isDigit(text[i]) {
			continue
		}
		end := digitsAt(text, i)
		if p, ok := pageNumberAt(text, i, end); ok && p.start >= floor {
			found = append(found, p)
			end, floor = p.end, p.end
		}
		i = end - 1
	}
	return found
}

func digitsAt(text string, i int) int {
	for i < len(text) && isDigit(text[i]) {
		i++
	}
	return i
}

// pageNumberAt reads the page number, if any, around the digits text[start:end].
func pageNumberAt(text string, start, end int) (piece, bool) {
	if p, ok := volumePage(text, start, end); ok {
		return p, true
	}
	if end-start > maxPageDigits {
		return piece{}, false
	}
	if p, ok := wordedPage(text, start, end); ok {
		return p, true
	}
	if p, ok := dashedPage(text, start, end); ok {
		return p, true
	}
	// 3/9 and 1-87 are page numbers only as a bare number is: they could be a fraction and a range.
	if rest := strings.TrimLeft(text[end:], " "); strings.HasPrefix(rest, "/") || strings.HasPrefix(text[end:], "-") {
		second := len(text) - len(strings.TrimLeft(rest[1:], " "))
		if last := digitsAt(text, second); last > second && last-second <= maxPageDigits {
			end = last
		}
	}
	inFigure := start > 0 && strings.IndexByte(".,/-", text[start-1]) >= 0 && start > 1 && isDigit(text[start-2]) ||
		prefixIn(text[end:], ".", ",", "．", "、", ")", "）", "-", "/") > 0
	return piece{start: start, end: end, kind: bareNumber}, !inFigure && text[start] != '0'
}

// volumePage reads a filing's 1-1-87 or 1-1-1-207, which may be glued to the end of a figure: 3001-1-87.
func volumePage(text string, start, end int) (piece, bool) {
	const maxGroups = 5
	groups, last, lastStart := 1, end, start
	for groups < maxGroups && last < len(text) {
		dash := prefixIn(text[last:], "-", "－", "–", "—")
		if dash == 0 || digitsAt(text, last+dash) == last+dash {
			break
		}
		if groups > 1 && last-lastStart > 2 {
			return piece{}, false
		}
		groups, lastStart, last = groups+1, last+dash, digitsAt(text, last+dash)
	}
	if groups < 3 {
		return piece{}, false
	}
	p := piece{start: end - 1, end: last, kind: markedNumber}
	isDate := end-start == 4 && prefixIn(text[start:], "19", "20") > 0 && groups == 3 && last-lastStart <= 2
	isUsual := strings.HasPrefix(text[p.start:], "1-1-")
	if isDate || !isUsual && end-start > 1 {
		return piece{}, false
	}
	// In 1-1-873、 the last digit numbers an item.
	if last-lastStart > 1 && prefixIn(text[last:], "、", "）", ")", "．") > 0 {
		last--
		p.end = last
	}
	// In 1-1-87300万元 nothing shows where the page number ends and the figure begins.
	gluedToFigure := last-lastStart > maxPageDigits && !p.standsApart(text) || startsFigureTail(text[last:]) ||
		prefixIn(text[last:], units...) > 0 && !endsWithNumeral(beforeTitle(text, p.start))
	if gluedToFigure {
		p.kind = gluedNumber
	} else if !isUsual && !p.fillsLine(text) {
		p.kind = bareNumber
	}
	return p, true
}

func startsFigureTail(text string) bool {
	return len(text) > 1 && (text[0] == ',' || text[0] == '.') && isDigit(text[1])
}

// wordedPage reads 第3页, 第3页 共9页, 共9页 第3页, 第3/9页 and Page 3 of 9.
func wordedPage(text string, start, end int) (piece, bool) {
	before := strings.TrimRight(text[:start], " ")
	opener := suffixIn(before, "第", "共", "Page", "page")
	if opener == 0 {
		return piece{}, false
	}
	c := cursor{text, end}
	p := piece{start: len(before) - opener, kind: markedNumber}
	hasTotal := c.take("/", "of") && c.number()
	if opener != len("Page") && !c.take("页", "頁") {
		return piece{}, false
	}
	p.end = c.at
	c.take("，", ",", "/", "（", "(")
	if c.take("共", "第") && c.number() && c.take("页", "頁") {
		c.take("）", ")")
		p.end, hasTotal = c.at, true
	}
	// A sentence may cite 第3页.
	if !hasTotal && !p.fillsLine(text) {
		p.kind = bareNumber
	}
	return p, true
}

// dashedPage reads - 3 - and —3—.
func dashedPage(text string, start, end int) (piece, bool) {
	left, right := strings.TrimRight(text[:start], " \u3000"), strings.TrimLeft(text[end:], " \u3000")
	before, after := strings.TrimRight(left, dashes), strings.TrimLeft(right, dashes)
	if len(before) == len(left) || len(after) == len(right) {
		return piece{}, false
	}
	p := piece{start: len(before), end: len(text) - len(after), kind: markedNumber}
	if p.fillsLine(text) {
		return p, true
	}
	inChain := before != "" && isDigit(before[len(before)-1]) && after != "" && isDigit(after[0])
	if !p.standsApart(text) {
		p.kind = bareNumber
	}
	return p, !inChain
}

// cursor steps over the words of a fixed phrase, with any spaces before them.
type cursor struct {
	text string
	at   int
}

func (c *cursor) rest() string { return strings.TrimLeft(c.text[c.at:], " \u3000") }

func (c *cursor) take(words ...string) bool {
	rest := c.rest()
	size := prefixIn(rest, words...)
	if size > 0 {
		c.at = len(c.text) - len(rest) + size
	}
	return size > 0
}

func (c *cursor) number() bool {
	start := len(c.text) - len(c.rest())
	end := digitsAt(c.text, start)
	if end > start {
		c.at = end
	}
	return end > start
}

// units follow a figure. Those that also begin ordinary words, such as 日 and 人, are listed with what comes next.
var units = []string{
	"万", "萬", "亿", "億", "元", "千万", "百万", "千元", "美元", "港元", "%", "％", "‰", "倍", "周岁", "个月", "個月", "个工作", "个交易",
	"个会计", "个自然", "日内", "日前", "日以", "日起", "天内", "年内", "年以", "年的", "年至", "人以", "人的", "人时", "名以", "名董", "名独",
}

// comparators stand before or after a figure whose unit is elsewhere, as in a table's heading.
var (
	comparatorsBefore = []string{"超过", "低于", "高于", "少于", "大于", "小于", "达到", "不足", "不满", "人民币", "至", "<", ">", "≤", "≥"}
	comparatorsAfter  = []string{"以上", "以下", "以内"}
)

func endsWithNumeral(text string) bool {
	return strings.ContainsRune(numerals+"万萬亿億", chars.Last(strings.TrimRight(text, blanks)))
}

// isFigure reports whether the words around a number need it.
func isFigure(before, number, after string) bool {
	before, after = strings.TrimRight(before, blanks), strings.TrimLeft(after, blanks)
	switch number = strings.Map(narrowDigit, number); {
	case strings.Trim(number, "0123456789/ -") != "" || strings.HasPrefix(number, "-"), endsWithNumeral(before):
		return false
	case strings.Contains(number, "/"):
		return len(number) == len("2/3") && (prefixIn(after, "以上", "以下", "多数") > 0 || suffixIn(before, "的", "超过", "不足", "少于") > 0)
	}
	return prefixIn(after, units...) > 0 ||
		strings.HasSuffix(before, "第") && !strings.ContainsRune(numerals, chars.First(after)) ||
		suffixIn(before, "年", "月") > 0 && prefixIn(after, "月", "日") > 0 && !strings.HasPrefix(after, "日常")
}
