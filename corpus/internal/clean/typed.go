package clean

import (
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/corpus/internal/notemark"
	"github.com/zhidu-go/zhidu/internal/chars"
)

// withoutOverstruck drops the characters that a combining stroke runs through, which is how plain text strikes words.
func withoutOverstruck(text string) string {
	const shortStroke, longStroke = "\u0335", "\u0336"
	if !strings.Contains(text, longStroke[:1]) {
		return text
	}
	pieces := strings.Split(strings.ReplaceAll(text, shortStroke, longStroke), longStroke)
	for i, piece := range pieces[:len(pieces)-1] {
		if last, size := utf8.DecodeLastRuneInString(piece); last >= ' ' {
			pieces[i] = piece[:len(piece)-size]
		}
	}
	return strings.Join(pieces, "")
}

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾"

var lowered = strings.NewReplacer(
	"⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9", "⁽", "(",
	"⁾", ")")

// withoutTypedMarks drops the marks of notes that are characters of their own: 300¹万元, 300①万元, 300[1]万元.
func withoutTypedMarks(text string) string {
	var out strings.Builder
	copied := 0
	for i := 1; i < len(text); i++ {
		if b := text[i]; b != 0xc2 && b != 0xe2 && b != '[' {
			continue
		}
		shown, size := typedMark(text[:i], text[i:])
		if size > 0 {
			out.WriteString(text[copied:i] + shown)
			copied = i + size
			i = copied - 1
		}
	}
	if copied == 0 {
		return text
	}
	return out.String() + text[copied:]
}

// typedMark returns what stays of the mark that text starts with, and its length, or 0.
func typedMark(before, text string) (shown string, size int) {
	if rest := strings.TrimLeft(text, superscripts); len(rest) < len(text) {
		size = len(text) - len(rest)
		plain := lowered.Replace(text[:size])
		if prefixIn(rest, "/", "⁄") > 0 {
			return text[:size], size // a numerator
		}
		if shown = notemark.Raised(before, plain); strings.TrimSpace(shown) == plain {
			shown = text[:size]
		}
		return shown, size
	}
	if first := chars.First(text); first >= '①' && first <= '⑳' {
		size = len("①")
	} else if rest, ok := strings.CutPrefix(strings.TrimLeft(text[1:], "注0123456789"), "]"); ok && first == '[' {
		size = len(text) - len(rest)
	}
	if isDigit(before[len(before)-1]) && prefixIn(text[size:], "万", "亿", "元", "%", "％") > 0 {
		return "", size
	}
	return "", 0
}
