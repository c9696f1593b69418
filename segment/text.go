package segment

import (
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/chars"
)

// trimFrame narrows a stretch to its words: without blanks, the dots of a cut, the punctuation after a label, or a quotation's own marks.
func trimFrame(s string, start, end int) (from, to int, closesQuote bool) {
	text := strings.TrimLeftFunc(s[start:end], func(r rune) bool { return isBlank(r) || strings.ContainsRune("…：:、．", r) })
	if strings.HasPrefix(text, ".") && !isArabic(chars.First(text[1:])) {
		text = strings.TrimLeft(text, ". ")
	}
	start = end - len(text)
	for range 3 {
		text = strings.TrimRightFunc(text, func(r rune) bool { return isBlank(r) || r == '…' || r == '“' || r == '「' })
		if strings.HasSuffix(text, "...") {
			text = strings.TrimRight(text, ".")
		}
		last, size := utf8.DecodeLastRuneInString(text)
		if last == '”' && strings.Count(text, "”") > strings.Count(text, "“") ||
			last == '"' && strings.Count(text, `"`)%2 == 1 {
			text, closesQuote = text[:len(text)-size], true
		}
	}
	if strings.HasPrefix(text, "“") && strings.Count(text, "“") > strings.Count(text, "”") {
		start, text = start+len("“"), text[len("“"):]
		trimmed := strings.TrimLeftFunc(text, func(r rune) bool { return isBlank(r) || r == '…' })
		start, text = start+len(text)-len(trimmed), trimmed
	}
	if text == "。" {
		text = "" // the stop after a closing quotation mark or a cut
	}
	return start, start + len(text), closesQuote
}

// joinLines returns a stretch of the source as one line, without the stray marks and the gaps that wrapping left.
func joinLines(s string, start, end int, strays []Span) string {
	var out strings.Builder
	copied := start
	for i := start; i < end; {
		for len(strays) > 0 && strays[0].Start < i {
			strays = strays[1:]
		}
		next := i
		if len(strays) > 0 && strays[0].Start == i {
			next = min(end, strays[0].End)
		} else if !mayBeBlank(s[i]) {
			i++
			continue
		}
		if next = skipBlanks(s[:end], next); next == i {
			i++
			continue
		}
		gap := gapBetween(s[start:i], s[i:next], s[next:end])
		if gap != s[i:next] {
			out.Grow(end - copied)
			out.WriteString(s[copied:i])
			out.WriteString(gap)
			copied = next
		}
		i = next
	}
	if copied == start {
		return s[start:end]
	}
	out.WriteString(s[copied:end])
	return trimBlanks(out.String())
}

// gapBetween keeps one space beside Latin letters and digits, unless a line's end made the gap inside a number or by a Chinese word.
func gapBetween(before, gap, after string) string {
	left, _ := utf8.DecodeLastRuneInString(before)
	right := chars.First(after)
	isLetter := func(r rune) bool { return r|0x20 >= 'a' && r|0x20 <= 'z' }
	switch {
	case isLetter(left) && isLetter(right):
		return " "
	case strings.Contains(gap, "\n") || trimBlanks(gap) != "":
		return ""
	case isLetter(left) || isLetter(right) || isArabic(left) || isArabic(right) || left == '%':
		return " "
	}
	return ""
}
