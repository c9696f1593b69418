package direct

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ledongthuc/pdf"
	"golang.org/x/text/encoding/charmap"
	xunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/corpus/internal/pdf/layout"
	"github.com/zhidu-go/zhidu/corpus/internal/symbolfont"
)

// A replacement is the ActualText of an open marked sequence: what its glyphs stand for.
type replacement struct {
	text string
	// level is the count of open sequences where it began, or 0, and firstGlyph the number of glyphs until then.
	level, firstGlyph int
}

func (p *painter) beginMarked(operands []token, resources *resources) {
	p.marked++
	var named pdf.Value
	if len(operands) == 2 && operands[1].kind == nameToken {
		named = resources.all.Key("Properties").Key(unescapeName(operands[1].text))
	}
	index := func(name string) int {
		return slices.IndexFunc(operands, func(t token) bool { return t.kind == nameToken && string(t.text) == name })
	}
	if p.watermark == 0 && (index("Watermark") >= 0 || named.Key("Subtype").Name() == "Watermark") {
		p.watermark = p.marked
	}
	if p.replacement.level > 0 {
		return
	}
	if at := index("ActualText") + 1; at > 0 && at < len(operands) && operands[at].kind == stringToken {
		p.replacement = replacement{textString(string(operands[at].text)), p.marked, len(p.page.Glyphs)}
	} else if given := named.Key("ActualText"); given.Kind() == pdf.String {
		p.replacement = replacement{textString(given.RawString()), p.marked, len(p.page.Glyphs)}
	}
}

func (p *painter) endMarked() {
	if p.marked--; p.marked < p.watermark {
		p.watermark = 0
	}
	if p.marked < p.replacement.level {
		p.replace()
		p.replacement = replacement{}
	}
}

func textString(raw string) string {
	// The mark decides between UTF-16 and UTF-8. Without one, the characters that matter are those of Windows.
	text, _, _ := transform.String(xunicode.BOMOverride(charmap.Windows1252.NewDecoder()), raw)
	return strings.ToValidUTF8(text, "\ufffd")
}

// replace puts the stored text in the place of the glyphs. Where both give figures and they differ, the glyphs stay.
func (p *painter) replace() {
	drawn := p.page.Glyphs[p.replacement.firstGlyph:]
	if len(drawn) == 0 {
		return
	}
	stored := []rune(p.replacement.text)
	shown := make([]rune, len(drawn))
	for i, g := range drawn {
		shown[i] = g.Rune
	}
	first := drawn[0]
	if a, b := digitsOf(shown), digitsOf(stored); a != "" && b != "" && a != b &&
		!slices.Contains(shown, utf8.RuneError) {
		p.page.Remarks = append(p.page.Remarks, layout.Remark{Mark: flaw.TwoTexts, X: first.X, Y: first.Y})
		return
	}
	for i, r := range stored {
		if r&^0xff == symbolfont.Private && p.font != nil {
			stored[i] = p.font.symbols.Rune(r)
		}
	}
	if len(stored) == len(drawn) {
		for i := range drawn {
			drawn[i].Rune = stored[i]
		}
		return
	}
	// The text takes the room that the glyphs had on their first line.
	for _, g := range drawn {
		if g.Turns == 0 && max(g.Y-first.Y, first.Y-g.Y) < first.Size {
			first.Width, first.Size = max(first.Width, g.X+g.Width-first.X), max(first.Size, g.Size)
		}
	}
	if p.page.Glyphs = p.page.Glyphs[:p.replacement.firstGlyph]; len(stored) > 0 {
		p.put(first, string(stored))
	}
}

func digitsOf(text []rune) string {
	return string(slices.DeleteFunc(slices.Clone(text), func(r rune) bool { return !unicode.IsDigit(r) || r > '9' }))
}
