package sheet

import (
	"strings"
	"time"
	"unicode"
	"unicode/utf16"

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

type look struct {
	format string
	tone   Tone
	text   bool
}

const textFormat = "@"

// convert gives what excelize stores. A spreadsheet has only floats, so exact figures become those here, last of all.
func convert(cell any) (any, look) {
	switch value := cell.(type) {
	case Toned:
		inner, look := convert(value.Value)
		look.tone = value.Tone
		return inner, look
	case string:
		// The text format keeps "=1" from becoming a formula when it is edited, but old Excel shows long text in it as ####.
		if len(value) > 255 {
			return Clip(value), look{text: true}
		}
		return Clip(value), look{format: textFormat, text: true}
	case model.Money:
		return float64(value) / float64(model.Yuan), look{format: "#,##0.00"}
	case model.Ratio:
		return float64(value.Num) / float64(value.Den), look{format: "0.00##%"}
	case time.Time:
		return value, look{format: "yyyy-mm-dd"}
	}
	return cell, look{}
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

func (b *book) style(l look) (int, error) {
	if id, ok := b.styles[l]; ok {
		return id, nil
	}
	style := &excelize.Style{
		Alignment: &excelize.Alignment{Vertical: "center", WrapText: true, Indent: 1},
		Border:    []excelize.Border{{Type: "bottom", Color: "DDE2E9", Style: 1}, {Type: "right", Color: "DDE2E9", Style: 1}},
	}
	if l.format != "" {
		style.CustomNumFmt = &l.format
	}
	if style.Alignment.Horizontal = "right"; l.text {
		style.Alignment.Horizontal = "left"
	}
	if l.tone != Plain {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{string(l.tone)}}
	}
	if l.tone == header {
		style.Font = &excelize.Font{Bold: true, Color: "FFFFFF", Size: 11}
	}
	id, err := b.file.NewStyle(style)
	b.styles[l] = id
	return id, err
}
