package sheet

import (
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/model"
)

// Toned is a cell with a coloured ground.
type Toned struct {
	Value any
	Tone  Tone
}

// Tone is the colour of a cell's ground.
type Tone string

// The tones.
const (
	Plain  Tone = ""
	Good   Tone = "E3F3EA"
	Warn   Tone = "FDF2D6"
	Bad    Tone = "FCE7E5"
	header Tone = "1D4E89"
)

// look is a cell's style.
type look struct {
	format format
	tone   Tone
	text   bool
}

// format is the number of a number format: one that is built in, or one that [book.styles] declares.
type format int

const (
	moneyFormat   format = 4
	textFormat    format = 49
	percentFormat format = 164
	dateFormat    format = 165
)

// stored is a cell as a sheet has it: text, or the digits of a number or a flag.
type stored struct {
	look
	value string
	flag  bool
}

// convert writes figures in decimal, so that they stay exact until a spreadsheet reads them.
func convert(cell any) stored {
	switch value := cell.(type) {
	case nil:
		return stored{}
	case Toned:
		inner := convert(value.Value)
		inner.tone = value.Tone
		return inner
	case string:
		// The text format keeps "=1" from becoming a formula when it is edited, but old Excel shows long text in it
		// as ####.
		if len(value) > 255 {
			return stored{look: look{text: true}, value: value}
		}
		return stored{look: look{format: textFormat, text: true}, value: value}
	case int:
		return stored{value: strconv.Itoa(value)}
	case bool:
		return stored{value: map[bool]string{true: "1", false: "0"}[value], flag: true}
	case model.Money:
		return stored{look: look{format: moneyFormat}, value: value.String()}
	case model.Ratio:
		const places = 20
		share := decimal.NewFromInt(value.Num).DivRound(decimal.NewFromInt(max(value.Den, 1)), places)
		return stored{look: look{format: percentFormat}, value: share.String()}
	case time.Time:
		const unixEpoch, daySeconds = 25569, 24 * 60 * 60
		day := time.Date(value.Year(), value.Month(), value.Day(), 0, 0, 0, 0, time.UTC)
		return stored{look: look{format: dateFormat}, value: strconv.FormatInt(day.Unix()/daySeconds+unixEpoch, 10)}
	}
	return convert(fmt.Sprint(cell))
}

// Clip drops control characters, and cuts text to what a cell holds, marking the cut.
func Clip(text string) string {
	text = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, text)
	if len(text) < excelize.TotalCellChars {
		return text
	}
	units := 0
	for i, r := range text {
		if units += utf16.RuneLen(r); units >= excelize.TotalCellChars {
			return text[:i] + "…"
		}
	}
	return text
}

// appendText writes text as XML, less what XML or a cell cannot hold.
func appendText(out []byte, text string) []byte {
	if len(text) >= excelize.TotalCellChars || !utf8.ValidString(text) {
		text = Clip(text)
	}
	start := 0
	for i := range len(text) {
		if !needsCare[text[i]] {
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		escape, escaped := escapes[r]
		if r == '_' && !strings.HasPrefix(text[i:], "_x") || !escaped && !unicode.IsControl(r) {
			continue
		}
		out, start = append(append(out, text[start:i]...), escape...), i+size
	}
	return append(out, text[start:]...)
}

// escapes has an underscore, since a spreadsheet reads _x000D_ as a character.
var escapes = map[rune]string{
	'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '_': "_x005F_", '\uFFFE': "", '\uFFFF': "",
}

// needsCare marks the first bytes of control characters and of escapes.
var needsCare = func() (marks [256]bool) {
	for b := range byte(' ') {
		marks[b] = b != '\n' && b != '\t'
	}
	for _, b := range []byte("&<>\"_\x7F\xC2\xEF") {
		marks[b] = true
	}
	return marks
}()
