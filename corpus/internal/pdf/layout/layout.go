// Package layout turns the positioned characters of pages into paragraphs and table rows.
package layout

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/corpus/internal/clean"
)

// A Glyph is a character at its origin, in the page's own coordinates.
type Glyph struct {
	X, Y, Width, Size float32
	Rune              rune
	// Turns counts the quarter turns, anticlockwise, from left-to-right writing.
	Turns uint8
}

// Direction returns the Turns of text that advances by (x, y). Text that is not straight is a watermark or a seal.
func Direction(x, y float64) (turns uint8, straight bool) {
	const tilt = 0.15
	switch {
	case math.Abs(y) < tilt*x:
		return 0, true
	case math.Abs(x) < tilt*y:
		return 1, true
	case math.Abs(y) < tilt*-x:
		return 2, true
	}
	return 3, math.Abs(x) < tilt*-y
}

// A Box is a rectangle. As a ruled line it has no width or no height.
type Box struct{ Left, Bottom, Right, Top float32 }

// Marks are what is drawn on one page.
type Marks struct {
	Frame  Box
	Glyphs []Glyph
	Rules  []Box
	// PictureArea is in square points.
	PictureArea float32
	// Invisible is set where some text is not painted, as with the recognised text behind a scan.
	Invisible bool
}

// A Page holds lines in reading order.
type Page struct {
	lines  []line
	height float32
}

// A line is measured with y growing downwards from the top of the upright page.
type line struct {
	text                 string
	left, right, y, size float32
	// column is the room that the line has on the page.
	column *column
	// table is set where the line stands for a whole table.
	table *grid
	// loose is set where the geometry is unknown.
	loose bool
}

type column struct {
	// share is the number of columns on the page.
	share       int
	left, right float32
}

// Loose makes a page of text whose geometry is unknown.
func Loose(text string) Page {
	var page Page
	for _, words := range strings.Split(strings.ReplaceAll(text, clean.PageBreak, ""), "\n") {
		if words = strings.TrimSpace(words); words != "" {
			page.lines = append(page.lines, line{text: words, loose: true})
		}
	}
	return page
}

// Arrange finds the lines and tables of a page. It reorders the marks.
func Arrange(marks Marks) Page {
	width, height := marks.standUpright()
	glyphs := marks.Glyphs
	var page Page
	for _, table := range findGrids(marks.Rules) {
		if rest, ok := table.fill(glyphs); ok {
			glyphs = rest
			page.lines = append(page.lines, line{table: table, y: table.ys[0]})
		}
	}
	if len(page.lines) == 0 {
		page.lines = linesInColumns(glyphs, width, height)
	}
	if len(page.lines) == 0 || page.lines[0].table != nil {
		page.lines = append(page.lines, (&column{share: 1}).lines(glyphs)...)
		slices.SortStableFunc(page.lines, func(a, b line) int { return cmp.Compare(a.y, b.y) })
	}
	page.height = height
	return page
}

// standUpright turns the page so that most of its text runs left to right, with y downwards.
// Text in other directions is a stamp or a margin note, and is dropped with all that lies off the page.
func (m *Marks) standUpright() (width, height float32) {
	var counts [4]int
	for _, g := range m.Glyphs {
		counts[g.Turns]++
	}
	turns := uint8(slices.Index(counts[:], slices.Max(counts[:])))
	f := m.Frame
	turn := func(x, y float32) (float32, float32) {
		switch turns {
		case 1:
			return y - f.Bottom, x - f.Left
		case 2:
			return f.Right - x, y - f.Bottom
		case 3:
			return f.Top - y, f.Right - x
		}
		return x - f.Left, f.Top - y
	}
	if width, height = f.Right-f.Left, f.Top-f.Bottom; turns%2 == 1 {
		width, height = height, width
	}
	kept := m.Glyphs[:0]
	for _, g := range m.Glyphs {
		g.X, g.Y = turn(g.X, g.Y)
		if g.Turns == turns && g.Size > 0 && g.X > -g.Size && g.X < width+g.Size && g.Y > -g.Size && g.Y < height+g.Size {
			kept = append(kept, g)
		}
	}
	m.Glyphs = kept
	for i, r := range m.Rules {
		x0, y0 := turn(r.Left, r.Bottom)
		x1, y1 := turn(r.Right, r.Top)
		m.Rules[i] = Box{Left: min(x0, x1), Right: max(x0, x1), Top: min(y0, y1), Bottom: max(y0, y1)}
	}
	return width, height
}

func abs(x float32) float32 { return float32(math.Abs(float64(x))) }

// rows groups glyphs by baseline, each row from left to right. The order of drawing is no guide: some programs
// draw all figures after all ideographs.
func rows(glyphs []Glyph) [][]Glyph {
	// Sorting the stretches that share a baseline is much quicker than sorting glyphs.
	var stretches [][]Glyph
	for start, i := 0, 1; i <= len(glyphs); i++ {
		if i == len(glyphs) || glyphs[i].Y != glyphs[start].Y {
			stretches, start = append(stretches, glyphs[start:i]), i
		}
	}
	slices.SortStableFunc(stretches, func(a, b []Glyph) int { return cmp.Compare(a[0].Y, b[0].Y) })
	var found [][]Glyph
	sorted := make([]Glyph, 0, len(glyphs))
	for i := 0; i < len(stretches); {
		start, main := len(sorted), stretches[i]
		for ; i < len(stretches) && sharesBaseline(main[0], stretches[i][0]); i++ {
			if sorted = append(sorted, stretches[i]...); len(stretches[i]) > len(main) {
				main = stretches[i]
			}
		}
		row := sorted[start:]
		if byX := func(a, b Glyph) int { return cmp.Compare(a.X, b.X) }; !slices.IsSortedFunc(row, byX) {
			slices.SortStableFunc(row, byX)
		}
		found = append(found, row)
	}
	return found
}

func sharesBaseline(above, g Glyph) bool {
	return g.Y-above.Y <= min(0.55*max(above.Size, g.Size), 0.9*min(above.Size, g.Size))
}

func (c *column) lines(glyphs []Glyph) []line {
	lines := findLines(glyphs)
	for i := range lines {
		lines[i].column = c
	}
	return lines
}

func findLines(glyphs []Glyph) []line {
	var lines []line
	for _, row := range rows(glyphs) {
		if l := readRow(row); l.text != "" {
			lines = append(lines, l)
		}
	}
	return lines
}

func isSpace(r rune) bool { return r <= ' ' || r == 0xa0 || r == 0x3000 || r >= 0x2000 && r <= 0x200b }

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

// readRow spells a row. A tab stands for a gap that could part two cells.
func readRow(row []Glyph) line {
	text := make([]byte, 0, 3*len(row))
	var l line
	var last Glyph
	spaced, stretch := false, letterSpacing(row)
	for _, g := range row {
		switch {
		case isSpace(g.Rune):
			spaced = true
			continue
		case len(text) == 0:
			l = line{left: g.X, y: g.Y, size: g.Size}
		case g.Rune == last.Rune && g.X-last.X < 0.4*g.Width:
			continue // bold, imitated by striking again
		case isDigit(g.Rune) && g.Size < 0.8*last.Size && g.Y < last.Y-0.2*last.Size:
			continue // a footnote's mark, which would join a figure
		default:
			text = append(text, separator(last, g, spaced, stretch)...)
		}
		if g.Size > l.size || g.Rune > unicode.MaxASCII && l.size-g.Size < 0.3*l.size {
			l.y, l.size = g.Y, max(g.Size, l.size)
		}
		text = utf8.AppendRune(text, g.Rune)
		l.right, last, spaced = g.X+g.Width, g, false
	}
	// An unmapped glyph before all words is a list mark.
	l.text = strings.TrimSpace(strings.TrimPrefix(string(text), "\ufffd"))
	return l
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
	inWords := last.Rune < utf8.RuneSelf && g.Rune < utf8.RuneSelf && (unicode.IsLetter(last.Rune) || unicode.IsLetter(g.Rune))
	switch {
	case gap > 1.6:
		return "\t"
	case gap > 0.45, spaced && gap > 0.1, inWords && gap > 0.18:
		return " "
	}
	return ""
}
