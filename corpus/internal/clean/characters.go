// Package clean removes from extracted text what its reader would not count as the document: stray characters,
// page numbers and running titles.
package clean

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/zhidu-go/zhidu/corpus/internal/symbolfont"
	"github.com/zhidu-go/zhidu/internal/chars"
)

const dropped = -1

// Characters makes every line end "\n" and every odd space " ", drops invisible characters, and replaces the
// look-alikes that PDF fonts give for ordinary ideographs. Tabs and form feeds stay. The text must be valid UTF-8.
func Characters(text string) string {
	var out strings.Builder
	copied := 0
	for i := 0; i < len(text); {
		b := text[i]
		if b >= 0xe4 && b <= 0xe9 { // the ordinary ideographs
			i += 3
			continue
		}
		if b >= ' ' && b < 0x7f || b == '\n' {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		plain := ordinary(r)
		if r >= symbolfont.Private+' ' && r <= symbolfont.Private+0xff {
			before, after := strings.TrimRight(text[max(0, i-9):i], " "), strings.TrimLeft(text[i+size:], " ")
			plain = symbolfont.Unnamed(r, chars.Last(before), chars.First(after))
		}
		if r == '\r' && strings.HasPrefix(strings.TrimPrefix(text[i+1:], "\r"), "\n") {
			plain = dropped
		}
		if plain != r {
			if copied == 0 {
				out.Grow(len(text))
			}
			out.WriteString(text[copied:i])
			if plain != dropped {
				out.WriteRune(plain)
			}
			copied = i + size
		}
		i += size
	}
	if copied > 0 {
		out.WriteString(text[copied:])
		text = out.String()
	}
	return withoutTypedMarks(withoutOverstruck(breakAtLostGlyphs(text)))
}

func ordinary(r rune) rune {
	switch {
	case r > 0x3000 && r < 0xe000, r > 0xff00 && r < 0xfff0, r == '\t', r == '\f':
		return r
	case r == '\r', r == '\v', r == 0x85, r == 0x2028, r == 0x2029:
		return '\n'
	case r == 0xa0, r >= 0x2000 && r <= 0x200a, r == 0x202f, r == 0x205f:
		return ' '
	case r < ' ', r >= 0x7f && r < 0xa0, r == 0xad, r == 0x34f, r == 0x61c, r == 0x180e, r >= 0x200b && r <= 0x200f,
		r >= 0x202a && r <= 0x202e, r >= 0x2060 && r <= 0x206f, r >= 0xfe00 && r <= 0xfe0f, r == 0xfeff,
		r >= 0xfff9 && r <= 0xfffc, r == 0xfffe, r == 0xffff, r >= 0xe0000 && r <= 0xe01ef:
		return dropped
	case r >= 0x2e80 && r <= 0x2fd5, r >= 0xf900 && r <= 0xfaff, r >= 0x2f800 && r <= 0x2fa1f:
		return unifiedIdeograph(r)
	case strings.ContainsRune("✓✔☑✅🗸🗹", r):
		return '√'
	case strings.ContainsRune("☐❏❐❑❒◻⬜", r):
		return '□'
	}
	return r
}

// radicalPairs lists the radicals that Unicode does not fold, or folds to a variant, each before its ideograph.
const radicalPairs = "⺠民⻄西⻅见⻆角⻉贝⻋车⻑長⻒镸⻓长⻔门⻘青⻙韦⻚页⻛风⻜飞⻝食⻢马⻣骨⻤鬼⻥鱼⻦鸟⻧卤⻨麦⻩黄⻫斉⻬齐⻭歯⻮齿⻯竜⻰龙⻳龟⻁虎⺎兀⺒巳⺓幺⺛旡⺝月⼾户"

func unifiedIdeograph(r rune) rune {
	form := norm.NFKC.String(string(r))
	if _, after, ok := strings.Cut(radicalPairs, string(r)); ok {
		form = after
	}
	unified, _ := utf8.DecodeRuneInString(form)
	return unified
}

// breakAtLostGlyphs starts a line at each (cid:N), which some extractors print for a list mark that they cannot map.
func breakAtLostGlyphs(text string) string {
	const mark = "(cid:"
	if !strings.Contains(text, mark) {
		return text
	}
	var out strings.Builder
	atLineStart := true
	for i, part := range strings.Split(text, mark) {
		if i > 0 {
			afterCode := strings.TrimLeft(part, "0123456789")
			if rest, ok := strings.CutPrefix(afterCode, ")"); !ok || afterCode == part {
				part = mark + part
			} else if part = rest; !atLineStart {
				part = "\n" + part
			}
		}
		out.WriteString(part)
		if visible := strings.TrimRight(part, " "); visible != "" {
			atLineStart = strings.HasSuffix(visible, "\n")
		}
	}
	return out.String()
}
