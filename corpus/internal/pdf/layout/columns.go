package layout

import "slices"

// Side-by-side text with fewer or shorter lines than these is a table.
const (
	fewestLines  = 12
	shortestLine = 12
)

// linesInColumns reads a page that is set in columns, as gazettes are, and returns nil for any other.
func linesInColumns(glyphs []Glyph, width, height float32) []line {
	gutters := findGutters(glyphs, width)
	if len(gutters) == 0 {
		return nil
	}
	all := rows(glyphs)
	body := all
	const margin = 0.1
	isApart := func(outer, inner []Glyph) bool {
		return abs(outer[0].Y-inner[0].Y) > 3*inner[0].Size || outer[0].Size < 0.9*all[len(all)/2][0].Size
	}
	for len(body) > 1 && body[0][0].Y < margin*height && isApart(body[0], body[1]) {
		body = body[1:]
	}
	header := all[:len(all)-len(body)]
	for n := len(body) - 1; n > 0 && body[n][0].Y > (1-margin)*height && isApart(body[n], body[n-1]); n-- {
		body = body[:n]
	}
	columns := make([][]Glyph, len(gutters)+1)
	for _, row := range body {
		n := 0
		for i, g := range row {
			// A row that runs on across a gutter stays whole.
			for n < len(gutters) && g.X > gutters[n] && (i == 0 || g.X-row[i-1].X-row[i-1].Width > 0.8*g.Size) {
				n++
			}
			columns[n] = append(columns[n], g)
		}
	}
	wide := &column{share: 1}
	lines := wide.lines(slices.Concat(header...))
	for _, glyphs := range columns {
		own := (&column{share: len(columns)}).lines(glyphs)
		if len(own) < fewestLines || len(glyphs) < len(own)*shortestLine {
			return nil
		}
		lines = append(lines, own...)
	}
	return append(lines, wide.lines(slices.Concat(all[len(header)+len(body):]...))...)
}

// findGutters finds the upright strips that are nearly empty, with full lines on both sides. A title may cross one.
func findGutters(glyphs []Glyph, width float32) []float32 {
	const slots, reach = 200, 12
	var covered [slots]int
	slot := func(x float32) int { return min(max(int(x/width*slots), 0), slots-1) }
	for _, g := range glyphs {
		for i := slot(g.X); i <= slot(g.X+g.Width) && !isSpace(g.Rune); i++ {
			covered[i]++
		}
	}
	var gutters []float32
	for i := slots / 4; i < slots*3/4; i++ {
		sides := min(slices.Max(covered[i-reach:i]), slices.Max(covered[i+1:i+reach]))
		if sides >= fewestLines && max(covered[i], covered[i+1])*6 <= sides {
			gutters = append(gutters, float32(i+1)*width/slots)
			i += slots / 5
		}
	}
	return gutters
}
