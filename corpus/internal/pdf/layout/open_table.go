package layout

import (
	"cmp"
	"slices"
	"sync"

	"github.com/zhidu-go/zhidu/corpus/internal/clean"
	"github.com/zhidu-go/zhidu/corpus/internal/table"
	"github.com/zhidu-go/zhidu/internal/chars"
)

// levelRules joins the level rules that lie end to end, and lists them from the top.
func levelRules(rules []Box) []Box {
	level := slices.DeleteFunc(slices.Clone(rules), func(r Box) bool { return !r.isLevel() })
	slices.SortFunc(level, func(a, b Box) int { return cmp.Compare(a.Top, b.Top) })
	var joined []Box
	for len(level) > 0 {
		n := 1
		for n < len(level) && level[n].Top-level[0].Top <= snap {
			n++
		}
		start := len(joined)
		slices.SortFunc(level[:n], func(a, b Box) int { return cmp.Compare(a.Left, b.Left) })
		for _, r := range level[:n] {
			if last := len(joined) - 1; last >= start && r.Left-joined[last].Right <= snap {
				joined[last].Right = max(joined[last].Right, r.Right)
			} else {
				joined = append(joined, r)
			}
		}
		level = level[n:]
	}
	return joined
}

// findOpenTables finds the tables that have only level rules, all of one length, with gutters between them.
// The page before may have ended in one, which then goes on at the top of this page.
func findOpenTables(rules []Box, glyphs []Glyph, height float32, before *openTable) (tables []*grid) {
	const shortestRule = 100
	if len(rules) > maxRules {
		return nil
	}
	level := levelRules(rules)
	all := sync.OnceValue(func() [][]Glyph { return wordRows(glyphs) })
	var done float32
	add := func(t openTable) {
		tables, done = append(tables, t.grid(level)), t.bands[len(t.bands)-1].bottom
	}
	if before != nil {
		if t := before.overleaf(level, all(), height); len(t.bands) > 0 {
			add(t)
		}
	}
	for i, top := range level {
		t := openTable{left: top.Left, right: top.Right}
		if top.Top <= done || t.right-t.left < shortestRule {
			continue
		}
		if ys := t.heightsOfRules(level[i:]); len(ys) > 1 {
			if t.takeBands(ys, all(), height); t.isWhole(height) {
				add(t)
			}
		}
	}
	return tables
}

func (t *openTable) heightsOfRules(level []Box) (ys []float32) {
	for _, r := range level[:min(len(level), maxRows)] {
		if abs(r.Left-t.left) <= 2*snap && abs(r.Right-t.right) <= 2*snap {
			ys = append(ys, r.Top)
		}
	}
	return ys
}

// A page's text lies between these shares of its height, and a table that reaches below pageFoot may go on overleaf.
const pageTop, pageFoot, pageBottom = 0.07, 0.8, 0.94

// isWhole reports whether the bands make a table: a heading and a body, or a heading whose body is overleaf.
func (t *openTable) isWhole(height float32) bool {
	if len(t.bands) != 1 {
		return len(t.bands) > 1
	}
	only := t.bands[0]
	return only.bottom > pageFoot*height && chars.ContainsAny(block{only.rows, t.columns}.heading(), headingWords...)
}

// overleaf returns what goes on of a table at the top of the next page, which need have no rule above it.
func (t *openTable) overleaf(level []Box, all [][]Glyph, height float32) openTable {
	next := openTable{left: t.left, right: t.right, columns: t.columns, headless: true}
	first := slices.IndexFunc(all, func(row []Glyph) bool { return row[0].Y > pageTop*height })
	if first < 0 {
		return next
	}
	g := all[first][0]
	ys := slices.DeleteFunc(next.heightsOfRules(level), func(y float32) bool { return y < g.Y })
	next.takeBands(append([]float32{g.Y - g.Size}, ys...), all, height)
	if len(next.columns) != len(t.columns) {
		next.bands = nil
	}
	return next
}

// An openTable has no upright rules, so its columns are where its words are.
type openTable struct {
	left, right float32
	columns     []extent
	bands       []band
	// headless is set where the table began on the page before.
	headless bool
}

// A band is the rows of glyphs between two rules.
type band struct {
	top, bottom float32
	rows        [][]Glyph
}

// takeBands takes the bands between rules at some heights, for as long as they keep to the same columns.
func (t *openTable) takeBands(ys []float32, all [][]Glyph, height float32) {
	for i, top := range ys {
		b := band{top: top, bottom: pageBottom * height}
		isClosed := i+1 < len(ys) && ys[i+1] < b.bottom
		if isClosed {
			b.bottom = ys[i+1]
		}
		for _, row := range all {
			if y := row[0].Y - row[0].Size/3; y > b.top && y < b.bottom {
				b.rows = append(b.rows, row)
			}
		}
		if !isClosed && !b.runsOffPage(height) || !t.take(b) || !isClosed {
			return
		}
	}
}

// runsOffPage reports whether rows of cells under the last rule go on to the foot of the page, and ends the band there.
func (b *band) runsOffPage(height float32) bool {
	y := b.top
	for n, row := range b.rows {
		if row[0].Y-y > 3*row[0].Size || clean.IsPageNumber(readRow(row).text) {
			b.rows = b.rows[:n]
			break
		}
		y = row[0].Y
	}
	if len(b.rows) == 0 {
		return false
	}
	b.bottom = y + b.rows[0][0].Size/4
	return y > pageFoot*height && len(occupiedBy(b.rows)) > 1
}

// take adds a band, unless it is prose or does not keep to the columns.
func (t *openTable) take(b band) bool {
	const mostHeadingLines = 6
	isHeading := len(t.bands) == 0 && !t.headless
	if len(b.rows) == 0 || isHeading && len(b.rows) > mostHeadingLines || b.hasBlank() {
		return false
	}
	own := occupiedBy(b.rows)
	if len(own) == 1 && own[0].left < t.left+3*b.rows[0][0].Size && endsSentence(readRow(b.rows[len(b.rows)-1]).text) {
		return false // the words between two tables
	}
	rows := b.rows
	if isHeading {
		rows = rows[len(rows)-1:] // a line above may head several columns
	}
	columns := t.columns
	for _, row := range rows {
		columns = withRow(columns, row)
	}
	if isOneCell := len(columns) < len(t.columns) && len(b.rows) == 1 && len(own) == 1; isOneCell && len(t.bands) > 0 {
		columns = t.columns
	}
	if len(columns) < 2 || len(columns) > table.MaxColumns || columns[len(columns)-1].right > t.right+2*snap {
		return false
	}
	t.columns, t.bands = columns, append(t.bands, b)
	return true
}

// hasBlank reports whether a band ends in more empty room than a table's row has.
func (b band) hasBlank() bool {
	last := b.rows[len(b.rows)-1][0]
	return b.bottom-last.Y > 5*last.Size
}

// grid draws the rules that the table lacks. Of the page's rules it takes those that part only some of its columns.
func (t *openTable) grid(level []Box) *grid {
	g := &grid{xs: []float32{min(t.left, t.columns[0].left)}, open: t}
	for i, c := range t.columns[1:] {
		g.xs = append(g.xs, (t.columns[i].right+c.left)/2)
	}
	g.xs = append(g.xs, t.right)
	across := func(y float32) {
		g.ys, g.across = append(g.ys, y), append(g.across, Box{Left: g.xs[0], Right: t.right, Top: y, Bottom: y})
	}
	for i, b := range t.bands {
		across(b.top)
		partial := slices.DeleteFunc(slices.Clone(level), func(r Box) bool {
			return r.Top < b.top+snap || r.Top > b.bottom-snap || !t.partsRows(r)
		})
		for _, r := range partial {
			g.ys, g.across = append(g.ys, r.Top), append(g.across, r)
		}
		isHeading, hasOneBody := i == 0 && !t.headless, len(t.bands) <= 2
		if len(partial) > 0 || isHeading {
			continue
		}
		starts, sure := t.rowStarts(b.rows)
		if !hasOneBody {
			// Each row has its rule, unless the words say otherwise.
			g.unsure = g.unsure || sure && len(starts) > 0
			continue
		}
		for _, n := range starts {
			across((b.rows[n-1][0].Y + b.rows[n][0].Y - 2*b.rows[n][0].Size/3) / 2)
		}
		g.unsure = g.unsure || !sure
	}
	across(t.bands[len(t.bands)-1].bottom)
	g.ys = distinct(g.ys)
	t.drawUprights(g)
	return g
}

// partsRows tells a rule under whole columns from an underline.
func (t *openTable) partsRows(r Box) bool {
	first, last := t.columns[columnAt(t.columns, r.Left+4*snap)], t.columns[columnAt(t.columns, r.Right-4*snap)]
	return r.Left < first.left-1 && r.Right > last.right+1
}

// drawUprights leaves a gap where words run across, which merges the cells on both sides.
func (t *openTable) drawUprights(g *grid) {
	var words []Box
	for _, b := range t.bands {
		for _, row := range b.rows {
			y := row[0].Y - row[0].Size/3
			for _, e := range withRow(nil, row) {
				words = append(words, Box{Left: e.left, Right: e.right, Top: y})
			}
		}
	}
	for i, top := range g.ys[:len(g.ys)-1] {
		for _, x := range g.xs {
			runsAcross := func(w Box) bool { return w.Left < x && x < w.Right && w.Top > top && w.Top < g.ys[i+1] }
			if slices.ContainsFunc(words, runsAcross) {
				g.unsure = true
			} else {
				g.down = append(g.down, Box{Left: x, Right: x, Top: top, Bottom: g.ys[i+1]})
			}
		}
	}
}
