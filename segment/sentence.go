package segment

import (
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/chars"
)

// Span bounds a part of a text, in bytes.
type Span struct{ Start, End int }

// Sentences splits a text after each 。！？ that stands outside brackets. A bracket that is never closed hides no stop.
func Sentences(text string) []Span {
	ends, opened := make([]int, 0, 8), make([]int, 0, 8) // opened holds, for each open bracket, how many ends came before it
	for i := 0; i < len(text); i++ {
		if c := text[i]; c >= 0xE4 && c <= 0xE9 || !utf8.RuneStart(c) { // Chinese characters, and the rest of any
			continue
		}
		switch r := chars.First(text[i:]); r {
		case '（', '(', '【', '〔', '[', '《':
			opened = append(opened, len(ends))
		case '）', ')', '】', '〕', ']', '》':
			if last := len(opened) - 1; last >= 0 {
				// Past a few sentences, this is more likely another bracket's end, or the mark 4）.
				if len(ends)-opened[last] <= 3 {
					ends = ends[:opened[last]]
				}
				opened = opened[:last]
			}
		case '。', '！', '？', '!', '?', '｡':
			ends = append(ends, i+utf8.RuneLen(r))
		}
	}
	var spans []Span
	start := 0
	for _, end := range append(ends, len(text)) {
		if end <= start {
			continue
		}
		end = len(text) - len(strings.TrimLeft(text[end:], "”’」』。！？!?"))
		if start = skipBlanks(text[:end], start); start < end {
			spans = append(spans, Span{start, start + len(strings.TrimRightFunc(text[start:end], isBlank))})
		}
		start = end
	}
	return spans
}
