package layout

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/corpus/internal/notemark"
)

// readRow spells a row. A tab stands for a gap that could part two cells.
func readRow(row []Glyph) line {
	text := make([]byte, 0, 3*len(row))
	var l line
	var last Glyph
	spaced, stretch := false, letterSpacing(row)
	for i := 0; i < len(row); i++ {
		g := row[i]
		switch {
		case isSpace(g.Rune) && g.Rune != erased:
			spaced = true
			continue
		case l.size == 0:
			l = line{left: g.X, y: g.Y, size: g.Size}
		case g.Rune == last.Rune && g.X-last.X < 0.4*g.Width:
			continue // bold, imitated by striking again
		case isRaised(g, last):
			raised := raisedFrom(row[i:], last)
			before := string(text[max(0, len(text)-len("×× 10")):])
			text = append(text, notemark.Raised(before,
				strings.ReplaceAll(run{glyphs: raised}.words(), "\ufffd", ""))...)
			i += len(raised) - 1
			l.right, last.Width = row[i].right(), row[i].right()-last.X
			continue
		case g.afterSlash:
			text = append(text, '/')
		case g.opensFraction && isDigit(last.Rune):
			text = append(text, flaw.Equation+" "...)
		case g.Rune == erased || last.Rune == erased:
			// Programs set a little room between figures and ideographs, which is no space in the words that stay.
			if gap := separator(last, g, false, stretch); gap == "\t" {
				text = append(text, gap...)
			} else if spaced {
				text = append(text, ' ')
			}
		default:
			text = append(text, separator(last, g, spaced, stretch)...)
		}
		if g.Size > l.size || g.Rune > unicode.MaxASCII && l.size-g.Size < 0.3*l.size {
			l.y, l.size = g.Y, max(g.Size, l.size)
		}
		if g.Rune != erased {
			text = utf8.AppendRune(text, g.Rune)
		}
		l.right, last, spaced = g.right(), g, false
	}
	// An unmapped glyph before all words is a list mark.
	l.text = strings.TrimSpace(strings.TrimPrefix(string(text), "\ufffd"))
	return l
}

// isRaised reports whether a glyph is a superscript to the one before it.
func isRaised(g, last Glyph) bool {
	return g.Size < 0.88*last.Size && g.Y < last.Y-0.18*last.Size && g.X-last.right() < last.Size
}

func raisedFrom(row []Glyph, last Glyph) []Glyph {
	n := 1
	for n < len(row) && row[n].Size < 0.88*last.Size && abs(row[n].Y-row[0].Y) < 0.15*last.Size &&
		row[n].X-row[n-1].right() < last.Size {
		n++
	}
	return row[:n]
}

// letterSpacing returns the gap that justification has put between all the characters of a row.
func letterSpacing(row []Glyph) float32 {
	const fewest, sampled = 8, 15
	if len(row) < fewest {
		return 0
	}
	gaps := make([]float32, 0, sampled)
	for i := 1; i < len(row) && len(gaps) < sampled; i++ {
		gaps = append(gaps, row[i].X-row[i-1].X-row[i-1].Width)
	}
	slices.Sort(gaps)
	return min(max(gaps[len(gaps)/2], 0), row[0].Size)
}

func separator(last, g Glyph, spaced bool, stretch float32) string {
	gap := (g.X - last.X - last.Width - stretch) / max(g.Size, last.Size)
	inWords := last.Rune < utf8.RuneSelf && g.Rune < utf8.RuneSelf &&
		(unicode.IsLetter(last.Rune) || unicode.IsLetter(g.Rune))
	switch {
	case gap > 1.6:
		return "\t"
	case gap > 0.45, spaced && gap > 0.1, inWords && gap > 0.18:
		return " "
	}
	return ""
}
