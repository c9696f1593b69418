package direct

import (
	"math"
	"sort"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ledongthuc/pdf"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/zhidu-go/zhidu/corpus/internal/symbolfont"
)

// A coding is how a font's strings fall into codes.
type coding uint8

const (
	oneByte coding = iota
	twoBytes
	utf16Units
	// legacyBytes is GBK or Big5: one byte for ASCII, and else two or four.
	legacyBytes
	unknownCoding
)

// A character has empty text where the font does not say what it is. Its width is in ems.
type character struct {
	text  string
	width float64
}

type widthSpan struct {
	low, high uint32
	width     float64
}

type font struct {
	coding  coding
	unicode unicodeMap
	legacy  encoding.Encoding
	// base and renamed spell a one-byte font that has no Unicode map.
	base    *charmap.Charmap
	renamed map[uint32]string
	// symbols is set for Symbol, Wingdings and their like.
	symbols *symbolfont.Font
	// chinese is set where the glyphs are numbered as in Adobe's Chinese collections, which start with ASCII.
	chinese      bool
	widths       []widthSpan
	defaultWidth float64
	// em is the size of the font's characters at font size 1, which only a Type 3 font chooses.
	em    float64
	known map[uint32]character
}

func (d *Document) loadFont(v pdf.Value) *font {
	f := &font{known: map[uint32]character{}, em: 1, symbols: symbolfont.Named(v.Key("BaseFont").Name())}
	if cmap := v.Key("ToUnicode"); cmap.Kind() == pdf.Stream {
		f.unicode = parseUnicodeMap(d.content(cmap, nil))
	}
	if v.Key("Subtype").Name() == "Type0" {
		f.loadComposite(v)
	} else {
		f.loadSimple(v)
	}
	return f
}

func (f *font) loadComposite(v pdf.Value) {
	name := v.Key("Encoding").Name()
	switch {
	case !strings.HasSuffix(name, "-H"):
		f.coding = unknownCoding
	case name == "Identity-H":
		f.coding = twoBytes
	case strings.Contains(name, "-UCS2-"), strings.Contains(name, "-UTF16-"):
		f.coding = utf16Units
	case strings.HasPrefix(name, "GB") && !strings.HasPrefix(name, "GBT"):
		f.coding, f.legacy = legacyBytes, simplifiedchinese.GB18030
	case strings.Contains(name, "B5"):
		f.coding, f.legacy = legacyBytes, traditionalchinese.Big5
	default:
		f.coding = unknownCoding
	}
	descendant := v.Key("DescendantFonts").Index(0)
	ordering := descendant.Key("CIDSystemInfo").Key("Ordering").RawString()
	f.chinese = ordering == "GB1" || ordering == "CNS1"
	if f.defaultWidth = 1; !descendant.Key("DW").IsNull() {
		f.defaultWidth = descendant.Key("DW").Float64() / 1000
	}
	w := descendant.Key("W")
	for i := 0; i+1 < w.Len(); i += 2 {
		low, next := uint32(w.Index(i).Int64()), w.Index(i+1)
		if next.Kind() == pdf.Array {
			f.addWidths(low, next, 0.001)
			continue
		}
		f.widths = append(f.widths, widthSpan{low, uint32(next.Int64()), w.Index(i+2).Float64() / 1000})
		i++
	}
	sort.SliceStable(f.widths, func(i, j int) bool { return f.widths[i].low < f.widths[j].low })
}

func (f *font) addWidths(first uint32, widths pdf.Value, scale float64) {
	for i := range widths.Len() {
		f.widths = append(f.widths, widthSpan{first + uint32(i), first + uint32(i), widths.Index(i).Float64() * scale})
	}
}

func (f *font) loadSimple(v pdf.Value) {
	scale, isType3 := 0.001, v.Key("Subtype").Name() == "Type3"
	if isType3 {
		scale = math.Abs(v.Key("FontMatrix").Index(0).Float64())
	}
	f.defaultWidth = 0.5
	f.addWidths(uint32(v.Key("FirstChar").Int64()), v.Key("Widths"), scale)
	if isType3 {
		widest := 0.0
		for _, w := range f.widths {
			widest = max(widest, w.width)
		}
		if widest > 2 || widest > 0 && widest < 0.2 {
			f.em = widest
		}
		return
	}
	given := v.Key("Encoding")
	const symbolic = 4
	switch base := given.Name() + given.Key("BaseEncoding").Name(); {
	case base == "MacRomanEncoding":
		f.base = charmap.Macintosh
	case base != "" || v.Key("FontDescriptor").Key("Flags").Int64()&symbolic == 0:
		f.base = charmap.Windows1252
	}
	f.renamed = map[uint32]string{}
	differences := given.Key("Differences")
	for i, c := 0, uint32(0); i < differences.Len(); i++ {
		if entry := differences.Index(i); entry.Kind() == pdf.Name {
			f.renamed[c] = glyphText(entry.Name())
			c++
		} else {
			c = uint32(entry.Int64())
		}
	}
}

var glyphNames = map[string]string{
	"space": " ", "zero": "0", "one": "1", "two": "2", "three": "3", "four": "4", "five": "5", "six": "6", "seven": "7",
	"eight": "8", "nine": "9", "period": ".", "comma": ",", "percent": "%", "parenleft": "(", "parenright": ")",
	"hyphen": "-", "slash": "/", "colon": ":", "semicolon": ";",
}

// glyphText knows the names that Chinese documents use. PDFium knows the rest.
func glyphText(name string) string {
	if digits, ok := strings.CutPrefix(name, "uni"); ok {
		if r, err := strconv.ParseUint(digits, 16, 16); err == nil {
			return string(rune(r))
		}
	}
	if len(name) == 1 {
		return name
	}
	return glyphNames[name]
}

// next returns the character that a string starts with, and its length in bytes.
func (f *font) next(text []byte) (character, int) {
	size := 2
	switch {
	case f.coding == oneByte, f.coding == legacyBytes && text[0] < 0x81:
		size = 1
	case f.coding == utf16Units && text[0]&0xfc == 0xd8, f.coding == legacyBytes && len(text) > 1 && text[1] >= '0' && text[1] <= '9':
		size = 4
	}
	text = text[:min(size, len(text))]
	key := code(text)
	c, ok := f.known[key]
	if !ok {
		c = character{f.spell(key, text), f.width(key)}
		f.known[key] = c
	}
	return c, len(text)
}

func (f *font) spell(c uint32, encoded []byte) string {
	if f.coding == unknownCoding {
		return ""
	}
	// Under a predefined CMap the codes are the text, and Unicode maps beside them are often keyed wrongly.
	var text string
	switch f.coding {
	case legacyBytes:
		text, _ = f.legacy.NewDecoder().String(string(encoded))
	case utf16Units:
		if text = string(rune(c)); len(encoded) == 4 {
			text = string(utf16.DecodeRune(rune(c>>16), rune(c&0xffff)))
		}
	default:
		if text = f.unicode.text(c); text == "" {
			text = f.spellUnmapped(c)
		}
	}
	if strings.ContainsRune(text, utf8.RuneError) {
		return ""
	}
	return f.symbols.SpellMapped(text)
}

func (f *font) spellUnmapped(c uint32) string {
	text, renamed := f.renamed[c]
	switch {
	case f.chinese && c >= 1 && c <= 95:
		return string(rune(c + ' ' - 1))
	case f.symbols != nil && text == "" && f.coding == oneByte:
		return string(rune(symbolfont.Private + c))
	case renamed || f.base == nil || c < ' ':
		return text
	}
	// Accented letters in a Chinese document are GBK bytes under a font that claims to be Western.
	if r := f.base.DecodeByte(byte(c)); r < 0xc0 || r > 0x2000 || r == '×' || r == '÷' {
		return string(r)
	}
	return ""
}

func (f *font) width(c uint32) float64 {
	fallback := f.defaultWidth
	if f.coding == utf16Units || f.coding == legacyBytes {
		if c >= utf8.RuneSelf {
			return 1
		}
		if c, fallback = c-' '+1, 0.5; f.coding == legacyBytes {
			return fallback
		}
	}
	if i := sort.Search(len(f.widths), func(i int) bool { return f.widths[i].low > c }) - 1; i >= 0 && c <= f.widths[i].high {
		return f.widths[i].width
	}
	return fallback
}
