package clean

import (
	"strings"
	"unicode"
)

// PageBreak marks where a page ends. It takes no room, so it may stand inside a paragraph.
const PageBreak = "\f"

// Text returns the body of a text that has been through Characters, and the offset at which each page begins.
func Text(text string) (body string, pageStarts []int) {
	return tidy(withoutFurniture(withoutOverprint(text)))
}

// tidy trims lines, keeps at most one empty line in a row, settles tabs, and turns page breaks into offsets.
func tidy(text string) (string, []int) {
	lines := strings.Split(text, "\n")
	if strings.Contains(text, "\t") {
		settleTabs(lines)
	}
	tabSpacedTables(lines)
	var out strings.Builder
	out.Grow(len(text) + 1)
	starts := []int{0}
	afterEmpty := false
	for _, line := range lines {
		line, before, after := trimLine(line)
		if line != "" && afterEmpty && out.Len() > 0 {
			out.WriteByte('\n')
		}
		for range before {
			starts = append(starts, out.Len())
		}
		if line == "" {
			afterEmpty = afterEmpty || before == 0
			continue
		}
		afterEmpty = false
		for more := true; more; {
			var part string
			part, line, more = strings.Cut(line, PageBreak)
			if out.WriteString(part); more {
				starts = append(starts, out.Len())
			}
		}
		out.WriteByte('\n')
		for range after {
			starts = append(starts, out.Len())
		}
	}
	return out.String(), starts
}

// trimLine also counts the page breaks that it trims from either end.
func trimLine(line string) (trimmed string, breaksBefore, breaksAfter int) {
	left := strings.TrimLeft(line, spaces)
	if trimmed = strings.TrimRight(left, spaces); len(trimmed) == len(line) {
		return line, 0, 0
	}
	return trimmed, strings.Count(line[:len(line)-len(left)], PageBreak), strings.Count(left[len(trimmed):], PageBreak)
}

const (
	// spaces part words on a line; blanks part lines too. A tab parts cells, and is neither.
	spaces = " \u3000\f"
	blanks = spaces + "\n"
)

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func isHan(r rune) bool {
	return r >= 0x3400 && r <= 0x9fff || r > 0xffff && unicode.Is(unicode.Han, r)
}

// prefixIn returns the length of the first of the words that text starts with, or 0.
func prefixIn(text string, words ...string) int {
	for _, word := range words {
		if strings.HasPrefix(text, word) {
			return len(word)
		}
	}
	return 0
}

// suffixIn returns the length of the first of the words that text ends with, or 0.
func suffixIn(text string, words ...string) int {
	for _, word := range words {
		if strings.HasSuffix(text, word) {
			return len(word)
		}
	}
	return 0
}

// Compact returns text without its spaces and line ends, for comparing.
func Compact(text string) string {
	return strings.Join(strings.Fields(text), "")
}
