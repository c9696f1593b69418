// Package symbolfont reads the fonts that draw signs in the places of letters: Wingdings and its like.
package symbolfont

import "strings"

// A Font maps the codes that mean something in a policy. Its other signs are bullets.
type Font struct {
	signs map[byte]rune
	// firstCircled is the code of ①, or 0.
	firstCircled byte
}

// A crossed box means yes on some forms and no on others, so it stays what it is.
var (
	symbol    = &Font{signs: map[byte]rune{0xa3: '≤', 0xb3: '≥', 0xb1: '±', 0xb4: '×', 0xb8: '÷', 0xb9: '≠', 0xd6: '√'}}
	wingdings = &Font{firstCircled: 0x81, signs: map[byte]rune{
		0xfc: '√', 0xfe: '√', 0xfb: '×', 0xfd: '☒', 0x78: '☒', 0xe0: '→', 0xe8: '→',
		0xa8: '□', 0x6f: '□', 0x70: '□', 0x71: '□', 0x72: '□', 0xa1: '○',
	}}
	wingdings2 = &Font{firstCircled: 0x6a, signs: map[byte]rune{
		0x50: '√', 0x52: '√', 0x4f: '×', 0x51: '☒', 0x53: '☒', 0x54: '☒', 0xa3: '□', 0x2a: '□', 0x99: '○',
	}}
	webdings = &Font{signs: map[byte]rune{0x61: '√', 0x63: '□', 0x72: '×'}}
	marlett  = &Font{signs: map[byte]rune{0x61: '√', 0x62: '√', 0x72: '×'}}
	dingbats = &Font{firstCircled: 0xac, signs: map[byte]rune{
		0x33: '√', 0x34: '√', 0x35: '×', 0x36: '×', 0x37: '×', 0x38: '×', 0x6f: '□', 0x70: '□', 0x71: '□', 0x72: '□',
	}}
	ornaments = &Font{}
)

var plainName = strings.NewReplacer(" ", "", "-", "", "_", "", `"`, "", "'", "")

// Named returns the font of a name as Word, CSS or a PDF gives it, or nil for a font of ordinary characters.
func Named(name string) *Font {
	if !strings.Contains(name, "ing") && !strings.Contains(name, "ymbol") && !strings.Contains(name, "arlett") {
		return nil
	}
	name, _, _ = strings.Cut(name[strings.IndexByte(name, '+')+1:], ",")
	switch name = plainName.Replace(strings.ToLower(name)); {
	case strings.HasPrefix(name, "wingdings2"):
		return wingdings2
	case strings.HasPrefix(name, "wingdings3"):
		return ornaments
	case strings.HasPrefix(name, "wingdings"):
		return wingdings
	case strings.HasPrefix(name, "webdings"):
		return webdings
	case strings.HasPrefix(name, "marlett"):
		return marlett
	case strings.HasSuffix(name, "dingbats"):
		return dingbats
	case name == "symbol", name == "symbolmt":
		return symbol
	}
	return nil
}

// Private is where Word keeps the codes of these fonts.
const Private = 0xf000

// Spell returns what text shows in the font. In the nil Font it is unchanged.
func (f *Font) Spell(text string) string {
	if f == nil {
		return text
	}
	return strings.Map(f.Rune, text)
}

// SpellMapped is like Spell for a PDF's text, which may already say what a sign is.
func (f *Font) SpellMapped(text string) string {
	if f == symbol && len(text) < len("\uf000") || text == "×" || text == "·" {
		return text
	}
	return f.Spell(text)
}

// Rune returns what a code, or Word's private character for it, shows in the font.
func (f *Font) Rune(r rune) rune {
	const circled = 10
	if f == nil || r > 0xff && r&^0xff != Private {
		return r
	}
	switch code := byte(r); {
	case f.signs[code] != 0:
		return f.signs[code]
	case code <= ' ', r == 0xa0, f == symbol && (code <= '>' || r < 0x7f):
		return rune(code)
	case f.firstCircled > 0 && code >= f.firstCircled && code < f.firstCircled+circled:
		return '①' + rune(code-f.firstCircled)
	}
	return '•'
}

// Unnamed reads one of Word's private characters whose font is unknown, as in pasted text. The one code that two
// fonts use for different signs is told by its neighbours: ≤ stands between a measure and a limit, a box alone.
func Unnamed(r, before, after rune) rune {
	const atMostOrBox = Private + 0xa3
	isEdge := func(r rune) bool { return strings.ContainsRune("\t\r\n|\ufffd", r) }
	if r == atMostOrBox && (isEdge(before) && isEdge(after) || strings.ContainsRune("是否适", after)) {
		return '□'
	}
	for _, f := range []*Font{symbol, wingdings, wingdings2} {
		if sign := f.Rune(r); sign != '•' && (f == symbol || strings.ContainsRune("√×□☒", sign)) {
			return sign
		}
	}
	return '•'
}
