package segment

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/figure"
)

// readMark reads the label that starts at i with the folded character r.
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
	out := make([]byte, 0, 32)
	for len(out) < 30 {
		r, next := visibleAt(s, i)
		if !isNumeral(r) {
			if following, _ := visibleAt(s, next); r != '.' || len(out) == 0 || !isArabic(following) {
				break
			}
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

var romanNumerals = strings.Fields("i ii iii iv v vi vii viii ix x")

func readBracketed(s string, start, i int) (mark, bool) {
	if strings.HasPrefix(s[i:], "cid:") {
		_, i = readNumerals(s, i+len("cid:"))
		closer, end := foldedAt(s, i)
		return itemOf(bullet, 0, start, end), closer == ')'
	}
	letters := s[i : len(s)-len(strings.TrimLeft(s[i:], "ivx"))]
	if closer, end := foldedAt(s, i+len(letters)); closer == ')' && slices.Contains(romanNumerals, letters) {
		return itemOf(roman, slices.Index(romanNumerals, letters)+1, start, end), true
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
	if r, next := foldedAt(s, i); r == '.' || r == '、' && !isArabic(chars.First(ahead(s, next, 1))) {
		i = next
	}
	m := mark{role: dottedMark, style: dottedTwo + style(parts-2), number: string(number), start: start, end: i}
	m.value, _ = strconv.Atoi(m.number[strings.LastIndexByte(m.number, '.')+1:])
	return m, true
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
