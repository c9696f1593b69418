package generate

import (
	"fmt"
	"strings"
	"unicode"
)

// commentWidth is the width, in columns, at which comments wrap.
const commentWidth = 108

// unsafeRune reports characters that end a line, are illegal in source code or XML, or hide or reorder what is shown.
func unsafeRune(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp) || r == 0xFFFE || r == 0xFFFF
}

// plain makes a policy's words safe to show. Only \n is left of the control characters.
func plain(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && unsafeRune(r) {
			return ' '
		}
		return r
	}, text)
}

func oneLine(text string) string { return strings.Join(strings.Fields(plain(text)), " ") }

// defused keeps the words of a comment from closing it, or the script that holds it, and from alarming go vet.
var defused = strings.NewReplacer("</", "< /", "<!", "< !", "*/", "* /", "/*", "/ *", "+build", "+ build", "//go:", "// go:")

// wrapped breaks text into lines for comments. A mark opens each line, so that the policy's words can never
// be taken for a directive such as +build, coding: or @ts-ignore.
func wrapped(mark, text string) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(plain(text), "\n") {
		for rest := defused.Replace(oneLine(paragraph)); rest != ""; {
			end := lineEnd(rest)
			lines = append(lines, mark+strings.TrimSpace(rest[:end]))
			rest = strings.TrimSpace(rest[end:])
			if mark == "" {
				mark = "… "
			}
		}
	}
	return lines
}

// lineEnd finds where to break a line: at a space or after a Chinese character, and not before punctuation.
func lineEnd(text string) int {
	width, end, afterWide := 0, 0, false
	for i, r := range text {
		if r == ' ' || afterWide && !unicode.IsPunct(r) {
			end = i
		}
		if width += runeColumns(r); width > commentWidth && end > 0 {
			return end
		}
		afterWide = runeColumns(r) == 2
	}
	return len(text)
}

func runeColumns(r rune) int {
	if r >= 0x2E80 {
		return 2
	}
	return 1
}

func columns(text string) (width int) {
	for _, r := range text {
		width += runeColumns(r)
	}
	return width
}

// literal quotes text exactly, in the syntax that Go, JavaScript, Python and FEEL share.
// It escapes < too, so that the literal can stand in a page's script.
func literal(text string) string {
	var out strings.Builder
	out.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out.WriteString(`\` + string(r))
		case r == '\n':
			out.WriteString(`\n`)
		case r == '<' || r <= 0xFFFF && unsafeRune(r):
			fmt.Fprintf(&out, `\u%04x`, r)
		default:
			out.WriteRune(r)
		}
	}
	out.WriteByte('"')
	return out.String()
}

func literals[T ~string](texts []T) string {
	return strings.Join(mapped(texts, func(text T) string { return literal(string(text)) }), ", ")
}
