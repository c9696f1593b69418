package segment

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/figure"
)

// role is what a mark may do to the structure.
type role uint8

const (
	ignored role = iota
	annexMark
	chapterMark
	sectionMark
	articleMark
	dottedMark // 6.3.6, until it is known to be an article or an item
	itemMark
	rowMark     // a whole table row
	lineEnd     // the gap between two lines
	sentenceEnd // a full stop or colon inside a line, where a paragraph may end
	strayMark   // left out of the sentence that it interrupts
	skippedMark // front matter, contents or signature: belongs to no node
)

// style is a way of numbering items. The order is the usual order of nesting.
type style uint8

const (
	chineseComma   style = iota // 一、
	chineseBracket              // （一）
	arabicStop                  // 1. and 1、
	dottedTwo                   // 1.1
	dottedThree                 // 1.1.1
	dottedFour                  // 1.1.1.1
	arabicBracket               // （1）
	arabicHalf                  // 1）
	circled                     // ①
	capitalLetter               // A.
	smallLetter                 // (a)
	bullet                      // ● or a lost glyph
	unmarked                    // lines that only semicolons make a list
	styles
)

// mark is a place where the structure may change. Whether it does is decided later, from the whole sequence.
type mark struct {
	role  role
	style style
	// start and end bound the label; from and to also take in a quotation frame around it.
	start, end int
	from, to   int
	// value is the number, or its last part; 0 where it is misprinted or there is none.
	value  int
	number string
	// before and after hold a few folded characters on each side.
	before, after string
	stop          rune // the punctuation that closes the text before, or 0
	lineStart     bool
	spaceBefore   bool
	spaceAfter    bool
	// quoted marks an article whose text stands in quotation marks.
	quoted bool
	// runsOn marks the 2. of 2.30万元, which is a number only if its list bears it out.
	runsOn bool
	// continued marks an item whose list goes on after it.
	continued bool
	// line indexes the line that the mark is on, or that it ends.
	line int
}

func (m *mark) isHeading() bool { return m.role >= annexMark && m.role <= articleMark }

// closed tells whether the text before the mark has come to an end.
func (m *mark) closed() bool { return m.stop != 0 || m.before == "" }

// findMarks lists every possible mark in order.
func findMarks(s string, lines []line) []mark {
	marks := make([]mark, 0, 2*len(lines)+len(s)/256)
	resume := 0
	for index, l := range lines {
		switch {
		case l.contents:
			marks = append(marks, spanMark(skippedMark, l.start, l.end))
		case l.row:
			marks = append(marks, spanMark(rowMark, l.start, l.end))
		default:
			marks, resume = appendLineMarks(marks, s, l, index, max(resume, l.start))
		}
		if resume <= l.end {
			end := spanMark(lineEnd, l.end, l.end)
			end.line = index
			marks = append(marks, end)
		}
	}
	return marks
}

func spanMark(r role, start, end int) mark {
	return mark{role: r, start: start, end: end, from: start, to: end}
}

// appendLineMarks scans a line from i, and returns where it stopped: past the line's end if a wrap cuts a mark.
func appendLineMarks(marks []mark, s string, l line, index, i int) ([]mark, int) {
	previous := ' '
	for i < l.end {
		r, next := foldedAt(s, i)
		if next < l.end && (r == '。' || r == ':' && s[next] == ' ') {
			marks = append(marks, spanMark(sentenceEnd, next, next))
		} else if mayStartMark(r, previous) {
			if m, ok := readMark(s, i, r, i == l.start); ok {
				m.before, m.after = behind(s, i, 4), ahead(s, m.end, 6)
				following, _ := foldedAt(s, m.end)
				m.stop, m.line, m.from, m.to = finalStop(m.before), index, m.start, m.end
				m.lineStart, m.spaceBefore, m.spaceAfter = i == l.start, previous == ' ', isBlank(following)
				marks = append(marks, m)
				r, next = ')', m.end
			}
		}
		previous, i = r, next
	}
	return marks, i
}

func mayStartMark(r, previous rune) bool {
	switch {
	case r > '㈩' && r < 0xE000:
		return r == '第' || r == '附' || isNumeral(r) && !isNumeral(previous)
	case r == '(', r >= '•' && r <= '㈩' && r != '。' && r != '、', r >= 0xE000 && r <= 0xF8FF, r == '·':
		return true
	case isArabic(r):
		return !isArabic(previous) && previous != '.'
	case r < utf8.RuneSelf:
		return r > '9' && (previous == ' ' || previous == ';' || previous == ':' || previous == '。')
	}
	return false
}

func readMark(s string, i int, r rune, lineStart bool) (mark, bool) {
	_, next := foldedAt(s, i)
	switch {
	case r == '第':
		return readOrdinal(s, i, next)
	case r == '附':
		return readAnnex(s, i, lineStart)
	case r == '(':
		return readBracketed(s, i, next)
	case isNumeral(r):
		if m, ok := readDotted(s, i); ok {
			return m, true
		}
		return readUnbracketed(s, i, lineStart)
	case r < utf8.RuneSelf:
		closer, end := foldedAt(s, next)
		following, _ := visibleAt(s, end)
		m, ok := letterMark(r, i, end)
		return m, ok && strings.ContainsRune(".、)", closer) && following >= utf8.RuneSelf
	}
	return readSymbol(r, i, next)
}

// readNumerals reads a number that spaces or a line's end may interrupt, with its dots if it is Arabic.
func readNumerals(s string, i int) (folded string, end int) {
	var out []byte
	for len(out) < 30 {
		r, next := visibleAt(s, i)
		if following, _ := visibleAt(s, next); !isNumeral(r) && (r != '.' || len(out) == 0 || !isArabic(following)) {
			break
		}
		out, i = utf8.AppendRune(out, r), next
	}
	return string(out), i
}

// readOrdinal reads 第十二条, 第13条, 第6.3.6条, 第十条之一, 第二章 and 第一节.
func readOrdinal(s string, start, i int) (mark, bool) {
	digits, i := readNumerals(s, i)
	unit, end := visibleAt(s, i)
	m := mark{start: start, end: end}
	switch {
	case digits == "":
		return m, false
	case unit == '条':
		m.role = articleMark
	case unit == '章':
		m.role = chapterMark
	case unit == '节':
		m.role = sectionMark
	default:
		return m, false
	}
	if value, ok := figure.Numeral(digits); ok {
		m.value, m.number = value, strconv.Itoa(value)
	} else if strings.Contains(digits, ".") {
		m.value, _ = strconv.Atoi(digits[strings.LastIndexByte(digits, '.')+1:])
		m.number = digits
	}
	if r, next := foldedAt(s, end); r == '之' && m.number != "" {
		digit, after := foldedAt(s, next)
		if inserted, ok := figure.Numeral(string(digit)); ok {
			m.number, m.end = m.number+"-"+strconv.Itoa(inserted), after
		}
	}
	return m, true
}

var annexWords = phrasesOf("附件 附表 附录")

// readAnnex reads 附件, 附件1： and 附录二 at the head of a line that holds at most a title besides.
func readAnnex(s string, start int, lineStart bool) (mark, bool) {
	if !lineStart || !annexWords.starts(ahead(s, start, 2)) {
		return mark{}, false
	}
	rest, _, _ := strings.Cut(s[start:], "\n")
	_, i := foldedAt(rest, 0)
	_, i = visibleAt(rest, i)
	digits, i := readNumerals(rest, i)
	m := mark{role: annexMark, start: start, end: start + i}
	m.value, _ = figure.Numeral(digits)
	r, next := foldedAt(rest, i)
	if r == ':' || r == '、' {
		m.end = start + next
	}
	apart := r == 0 || r == ':' || isBlank(r) || digits != "" && !cites(ahead(rest, i, 4)) || r == '-'
	return m, apart && len(rest) < 200 && !strings.ContainsAny(rest, "。，；")
}

func itemOf(st style, value, start, end int) mark {
	return mark{role: itemMark, style: st, value: value, number: strconv.Itoa(value), start: start, end: end}
}

// maxItem keeps years and amounts from being taken for the numbers of items.
const maxItem = 99

func itemValue(digits string) (int, bool) {
	if digits == "" || strings.Contains(digits, ".") {
		return 0, false
	}
	value, ok := figure.Numeral(digits)
	return value, ok && value >= 1 && value <= maxItem
}

func readBracketed(s string, start, i int) (mark, bool) {
	if strings.HasPrefix(s[i:], "cid:") {
		_, i = readNumerals(s, i+len("cid:"))
		closer, end := foldedAt(s, i)
		return itemOf(bullet, 0, start, end), closer == ')'
	}
	digits, i := readNumerals(s, i)
	r, end := visibleAt(s, i)
	if digits == "" {
		closer, end := foldedAt(s, end)
		m, ok := letterMark(r, start, end)
		return m, ok && closer == ')'
	}
	value, ok := itemValue(digits)
	if !ok || r != ')' {
		return mark{}, false
	}
	if isArabic(rune(digits[0])) {
		return itemOf(arabicBracket, value, start, end), true
	}
	return itemOf(chineseBracket, value, start, end), true
}

func letterMark(r rune, start, end int) (mark, bool) {
	if r >= 'A' && r <= 'Z' {
		return itemOf(capitalLetter, int(r-'A')+1, start, end), true
	}
	return itemOf(smallLetter, int(r-'a')+1, start, end), r >= 'a' && r <= 'z'
}

// readUnbracketed reads 一、, 1、, 1. and 1）.
func readUnbracketed(s string, start int, lineStart bool) (mark, bool) {
	first, i := foldedAt(s, start)
	arabic := isArabic(first)
	for r, next := foldedAt(s, i); isNumeral(r) && isArabic(r) == arabic && i-start < 12; r, next = foldedAt(s, i) {
		i = next
	}
	closer, end := visibleAt(s, i)
	gap, _ := foldedAt(s, i)
	bare := arabic && lineStart && gap == ' ' && s[i] != '\n'
	if closer != '、' && closer != '.' && closer != ')' && !bare {
		return mark{}, false
	}
	value, ok := itemValue(s[start:i])
	following, _ := foldedAt(s, end)
	switch {
	case !ok:
		return mark{}, false
	case closer == '.' && isArabic(following):
		m := itemOf(arabicStop, value, start, end)
		m.runsOn = true
		return m, arabic && finalStop(behind(s, start, 3)) != 0
	case !arabic && closer == ')':
		return itemOf(chineseBracket, value, start, end), true
	case !arabic:
		return itemOf(chineseComma, value, start, end), true
	case closer == ')':
		return itemOf(arabicHalf, value, start, end), true
	case closer == '、' || closer == '.':
		return itemOf(arabicStop, value, start, end), true
	}
	// A number with nothing after it counts only as the head of clauses: 4 审批权限, then 4.1.
	m := itemOf(arabicStop, value, start, i)
	m.role = ignored
	return m, true
}

var measureWords = phrasesOf("% ‰ 万 亿 元 倍 个月 个百 个工 个交 年内 千万 百万 港元 美元 条 米 小时")

// readDotted reads 4.2 and 6.3.6, but no decimal with a unit.
func readDotted(s string, start int) (mark, bool) {
	var number []byte
	i, parts, digits := start, 1, 0
	for {
		r, next := foldedAt(s, i)
		following, _ := foldedAt(s, next)
		if r == '.' && isArabic(following) {
			parts, digits = parts+1, 0
		} else if digits++; !isArabic(r) {
			break
		}
		if number, i = append(number, byte(r)), next; digits > 3 || parts > 4 {
			return mark{}, false
		}
	}
	grouped, next := foldedAt(s, i)
	if following, _ := foldedAt(s, next); parts < 2 || number[0] == '0' || grouped == ',' && isArabic(following) {
		return mark{}, false
	}
	if after := ahead(s, i, 2); measureWords.starts(after) && after != "条件" && after != "万一" {
		return mark{}, false
	}
	if r, next := foldedAt(s, i); r == '.' || r == '、' && !isArabic(firstRune(ahead(s, next, 1))) {
		i = next
	}
	m := mark{role: dottedMark, style: dottedTwo + style(parts-2), number: string(number), start: start, end: i}
	m.value, _ = strconv.Atoi(m.number[strings.LastIndexByte(m.number, '.')+1:])
	return m, true
}

func firstRune(s string) rune {
	r, _ := utf8.DecodeRuneInString(s)
	return r
}

// readSymbol reads the numbers that are one character, and bullets.
func readSymbol(r rune, start, end int) (mark, bool) {
	for _, run := range []struct {
		first, last rune
		style       style
	}{{'①', '⑳', circled}, {'❶', '❿', circled}, {'➀', '➉', circled}, {'⑴', '⒇', arabicBracket}, {'⒈', '⒛', arabicStop}, {'㈠', '㈩', chineseBracket}} {
		if r >= run.first && r <= run.last {
			return itemOf(run.style, int(r-run.first)+1, start, end), true
		}
	}
	// Word's bullets reach plain text as characters of the private use area.
	return itemOf(bullet, 0, start, end), r >= 0xE000 || strings.ContainsRune("•·●◆◇■▪➢►★", r)
}
