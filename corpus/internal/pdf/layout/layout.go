// Package layout turns the positioned characters of pages into paragraphs and table rows.
package layout

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/corpus/internal/clean"
)

// A Glyph is a character at its origin, in the page's own coordinates.
type Glyph struct {
	X, Y, Width, Size float32
	Rune              rune
	// Turns counts the quarter turns, anticlockwise, from left-to-right writing.
	Turns uint8
	Ink   Ink
	// Unseen is set where the glyph is not painted.
	Unseen bool
	// These are set on the first glyphs of the terms of a fraction.
	opensFraction, afterSlash bool
}

func (g Glyph) right() float32 { return g.X + g.Width }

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
	// Strikes are the areas whose words annotations delete.
	Strikes, Pictures []Box
	Remarks           []Remark
	// PictureArea is in square points.
	PictureArea float32
	// Invisible is set where some text is not painted, as with the recognised text behind a scan.
	Invisible bool
}

// A Page holds lines in reading order.
type Page struct {
	lines  []line
	height float32
	// flaws are those that belong before the first line.
	flaws string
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
	// order, where set, is the height at which the line is read: that of the top of its columns.
	order float32
	// erasedBelow is the height of the struck lines that follow.
	erasedBelow float32
	// flaws holds the marks that belong after the line.
	flaws string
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

// Arrange finds the lines and tables of a page. It reorders the marks. before is the page before, if any.
func Arrange(marks Marks, before Page) Page {
	width, height := marks.standUpright()
	marks.removeWatermarks()
	marks.applyLevelRules()
	marks.notePictures()
	glyphs := marks.Glyphs
	var page Page
	fill := func(tables []*grid) {
		for _, table := range tables {
			if rest, ok := table.fill(glyphs); ok {
				glyphs = rest
				page.lines = append(page.lines, line{table: table, y: table.ys[0]})
			}
		}
	}
	fill(findGrids(marks.Rules))
	fill(findOpenTables(marks.Rules, glyphs, height, before.endingTable()))
	if len(page.lines) == 0 {
		page.lines = linesInColumns(glyphs, width, height)
	}
	if len(page.lines) == 0 || page.lines[0].table != nil {
		page.lines = append(page.lines, linesSideBySide(glyphs, width)...)
		slices.SortStableFunc(page.lines, func(a, b line) int {
			return cmp.Compare(cmp.Or(a.order, a.y), cmp.Or(b.order, b.y))
		})
	}
	page.height = height
	page.attach(marks.Remarks)
	return page
}

// endingTable returns the table without upright rules that a page ends in, or nil.
func (p Page) endingTable() *openTable {
	for _, l := range slices.Backward(p.lines) {
		switch {
		case l.table != nil && l.table.ys[len(l.table.ys)-1] > pageFoot*p.height:
			return l.table.open
		case l.table != nil, l.y < pageBottom*p.height && !clean.IsPageNumber(l.text):
			return nil
		}
	}
	return nil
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
	var turned []Glyph
	for _, g := range m.Glyphs {
		g.X, g.Y = turn(g.X, g.Y)
		if g.Turns != turns {
			turned = append(turned, g)
		} else if g.Size > 0 && g.X > -g.Size && g.X < width+g.Size && g.Y > -g.Size && g.Y < height+g.Size {
			kept = append(kept, g)
		}
	}
	m.Glyphs = kept
	for _, boxes := range [][]Box{m.Rules, m.Strikes, m.Pictures} {
		for i, r := range boxes {
			x0, y0 := turn(r.Left, r.Bottom)
			x1, y1 := turn(r.Right, r.Top)
			boxes[i] = Box{Left: min(x0, x1), Right: max(x0, x1), Top: min(y0, y1), Bottom: max(y0, y1)}
		}
	}
	for i, r := range m.Remarks {
		m.Remarks[i].X, m.Remarks[i].Y = turn(r.X, r.Y)
	}
	m.noteTurned(turned)
	return width, height
}

func abs(x float32) float32 { return float32(math.Abs(float64(x))) }

// rows groups glyphs by baseline, each row from left to right. The order of drawing is no guide: some programs
// draw all figures after all ideographs.
func rows(glyphs []Glyph) [][]Glyph {
	stretches := stretchesOf(glyphs)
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

// stretchesOf cuts glyphs where the baseline changes, and sorts the pieces, which is much quicker than sorting glyphs.
func stretchesOf(glyphs []Glyph) (stretches [][]Glyph) {
	for start, i := 0, 1; i <= len(glyphs); i++ {
		if i == len(glyphs) || glyphs[i].Y != glyphs[start].Y {
			stretches, start = append(stretches, glyphs[start:i]), i
		}
	}
	slices.SortStableFunc(stretches, func(a, b []Glyph) int { return cmp.Compare(a[0].Y, b[0].Y) })
	return stretches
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
		lines = appendLine(lines, readRow(row))
	}
	return lines
}

// appendLine leaves out a line without words. Where they were struck, their paragraph may go on below it.
func appendLine(lines []line, l line) []line {
	if l.text != "" {
		return append(lines, l)
	}
	if last := len(lines) - 1; last >= 0 && l.size > 0 && lines[last].table == nil {
		lines[last].erasedBelow, lines[last].right = l.y-lines[last].y, min(lines[last].right, l.right)
	}
	return lines
}

func isSpace(r rune) bool { return r <= ' ' || r == 0xa0 || r == 0x3000 || r >= 0x2000 && r <= 0x200b }

func isDigit(r rune) bool { return r >= '0' && r <= '9' }
