package layout

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/corpus/internal/clean"
	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/corpus/internal/table"
	"github.com/zhidu-go/zhidu/internal/chars"
)

const (
	// snap is how far apart, in points, two lines may lie and still be one.
	snap = 3
	// maxRules is more than a page of tables needs. A page with more is a drawing.
	maxRules = 8000
	maxRows  = 200
)

// A grid is a ruled table.
type grid struct {
	xs, ys       []float32
	down, across []Box
	cells        [][]string
	// overflows is set where the last row has a cell whose last line is full, and may go on overleaf.
	overflows bool
	// breaks lists the rows that begin a page.
	breaks []int
	// unsure is set where the table lacks rules, and its words left a doubt about where they belong.
	unsure bool
	// open is what the grid was drawn for, if the table has no upright rules.
	open *openTable
}

// findGrids groups the upright rules that stand side by side or end to end.
func findGrids(rules []Box) []*grid {
	if len(rules) > maxRules {
		return nil
	}
	var down, across []Box
	for _, r := range rules {
		if r.Bottom-r.Top > r.Right-r.Left {
			down = append(down, r)
		} else {
			across = append(across, r)
		}
	}
	down = slices.DeleteFunc(down, func(r Box) bool { return r.Bottom-r.Top < 2*snap })
	slices.SortFunc(down, func(a, b Box) int { return cmp.Compare(a.Top, b.Top) })
	var grids []*grid
	for i := 0; i < len(down); {
		start, top, bottom := i, down[i].Top, down[i].Bottom
		for i++; i < len(down) && down[i].Top <= bottom+snap; i++ {
			bottom = max(bottom, down[i].Bottom)
		}
		if g := newGrid(down[start:i], across, top, bottom); len(g.xs) > 2 && len(g.xs) <= table.MaxColumns && len(g.ys) <= maxRows {
			grids = append(grids, g)
		}
	}
	return grids
}

func newGrid(down, across []Box, top, bottom float32) *grid {
	g := &grid{down: down, ys: []float32{top, bottom}}
	for _, r := range down {
		g.xs = append(g.xs, r.Left)
	}
	left, right := slices.Min(g.xs), slices.Max(g.xs)
	outerLeft, outerRight := left, right
	touchesUpright := func(r Box) bool {
		return slices.ContainsFunc(g.xs, func(x float32) bool { return r.Left-snap <= x && x <= r.Right+snap })
	}
	g.xs = distinct(g.xs)
	for _, r := range across {
		// An underline touches no upright.
		if r.Top >= top-snap && r.Top <= bottom+snap && r.Right-r.Left > 2*snap && touchesUpright(r) {
			g.across, g.ys = append(g.across, r), append(g.ys, r.Top)
			outerLeft, outerRight = min(outerLeft, r.Left), max(outerRight, r.Right)
		}
	}
	// Many tables are open at the sides.
	g.xs, g.ys = distinct(append(g.xs, outerLeft, outerRight)), distinct(g.ys)
	return g
}

func distinct(values []float32) []float32 {
	slices.Sort(values)
	return slices.CompactFunc(values, func(a, b float32) bool { return abs(a-b) <= snap })
}

// owners gives for each place the first place of the merged cell that covers it, counting along the rows.
func (g *grid) owners() []int {
	columns := len(g.xs) - 1
	owner := make([]int, columns*(len(g.ys)-1))
	for i := range owner {
		row, column := i/columns, i%columns
		x, y := (g.xs[column]+g.xs[column+1])/2, (g.ys[row]+g.ys[row+1])/2
		ruledLeft := func(r Box) bool { return abs(r.Left-g.xs[column]) <= 2*snap && r.Top <= y && y <= r.Bottom }
		ruledAbove := func(r Box) bool { return abs(r.Top-g.ys[row]) <= 2*snap && r.Left <= x && x <= r.Right }
		switch {
		case column > 0 && !slices.ContainsFunc(g.down, ruledLeft):
			owner[i] = owner[i-1]
		case row > 0 && !slices.ContainsFunc(g.across, ruledAbove):
			owner[i] = owner[i-columns]
		default:
			owner[i] = i
		}
	}
	return owner
}

// fill reads the cells, and returns the glyphs outside them. It declines a frame that is no table.
func (g *grid) fill(glyphs []Glyph) (outside []Glyph, ok bool) {
	const mostLines = 25
	if len(g.ys) < 2 {
		return nil, false
	}
	columns, owner := len(g.xs)-1, g.owners()
	inside := make([][]Glyph, len(owner))
	for _, glyph := range glyphs {
		column, _ := slices.BinarySearch(g.xs, glyph.X+glyph.Width/2)
		row, _ := slices.BinarySearch(g.ys, glyph.Y-glyph.Size/3)
		if column == 0 || column > columns || row == 0 || row == len(g.ys) {
			outside = append(outside, glyph)
			continue
		}
		at := owner[(row-1)*columns+column-1]
		inside[at] = append(inside[at], glyph)
	}
	texts, filled := make([]string, len(owner)), 0
	for i, at := range owner {
		if at != i {
			texts[i] = texts[at]
			continue
		}
		lines := findLines(inside[i])
		if len(lines) > mostLines {
			return nil, false
		}
		for _, l := range lines {
			texts[i] = joinCell(texts[i], strings.ReplaceAll(l.text, "\t", " "))
		}
		if len(lines) > 0 {
			last := lines[len(lines)-1]
			g.overflows = g.overflows || i >= len(owner)-columns && g.xs[i%columns+1]-last.right < 1.5*last.size && !endsSentence(last.text)
			filled++
		}
	}
	g.cells = slices.Collect(slices.Chunk(texts, columns))
	return outside, filled > 0 && (filled > 1 || len(g.cells) == 1)
}

func joinCell(text, more string) string {
	if text != "" && more != "" && (endsSentence(text) || isDigit(chars.Last(text)) && isDigit(chars.First(more))) {
		return text + " " + more
	}
	return text + more
}

// continueWith appends the part of the table that stands on the next page, if that is what next is.
func (g *grid) continueWith(next *grid) bool {
	if len(g.xs) != len(next.xs) {
		return false
	}
	more, last := next.cells, g.cells[len(g.cells)-1]
	if slices.Equal(more[0], g.cells[0]) {
		more = more[1:]
	}
	if len(more) > 0 && g.overflows && slices.Contains(more[0], "") {
		for i := range last {
			last[i] = joinCell(last[i], more[0][i])
		}
		more = more[1:]
	}
	g.breaks = append(g.breaks, len(g.cells))
	g.cells, g.overflows, g.unsure = append(g.cells, more...), next.overflows, g.unsure || next.unsure
	return true
}

// text writes the table with the page breaks inside it.
func (g *grid) text() string {
	lines := strings.SplitAfter(table.Text(g.cells), "\n")
	if g.unsure {
		for i, row := range lines {
			if strings.TrimSpace(row) != "" {
				lines[i] = flaw.Table + row
			}
		}
	}
	for _, row := range g.breaks {
		// The first line is empty.
		lines[min(row+1, len(lines)-1)] = clean.PageBreak + lines[min(row+1, len(lines)-1)]
	}
	return strings.Join(lines, "")
}
