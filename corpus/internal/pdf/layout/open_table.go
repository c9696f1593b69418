package layout

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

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

// findOpenTables finds the tables that have only level rules: three or more of one length, with gutters between.
func findOpenTables(rules []Box, glyphs []Glyph) (tables []*grid) {
	const shortestRule, fewestRules = 100, 3
	if len(rules) < fewestRules || len(rules) > maxRules {
		return nil
	}
	level := levelRules(rules)
	var all [][]Glyph
	for i := 0; i < len(level); i++ {
		top := level[i]
		full := slices.DeleteFunc(slices.Clone(level[i:min(len(level), i+maxRows)]), func(r Box) bool {
			return abs(r.Left-top.Left) > 2*snap || abs(r.Right-top.Right) > 2*snap
		})
		if top.Right-top.Left < shortestRule || len(full) < fewestRules {
			continue
		}
		if all == nil {
			all = wordRows(glyphs)
		}
		if t := openTableUnder(full, all); len(t.bands) >= fewestRules-1 {
			g := t.grid(level)
			tables = append(tables, g)
			for i+1 < len(level) && level[i+1].Top <= g.ys[len(g.ys)-1] {
				i++
			}
		}
	}
	return tables
}

// An openTable has no upright rules, so its columns are where its words are.
type openTable struct {
	left, right float32
	columns     []extent
	bands       []band
	// spanned is set where a heading reaches over several columns, and nothing shows over which.
	spanned bool
}

// A band is the rows of glyphs between two rules.
type band struct {
	top, bottom float32
	rows        [][]Glyph
}

// openTableUnder takes the bands under the first of the rules for as long as they keep to the same columns.
func openTableUnder(rules []Box, all [][]Glyph) openTable {
	const mostHeadingLines = 6
	t := openTable{left: rules[0].Left, right: rules[0].Right}
	for i := range len(rules) - 1 {
		b := band{top: rules[i].Top, bottom: rules[i+1].Top}
		for _, row := range all {
			if y := row[0].Y - row[0].Size/3; y > b.top && y < b.bottom {
				b.rows = append(b.rows, row)
			}
		}
		if len(b.rows) == 0 || i == 0 && len(b.rows) > mostHeadingLines || b.hasBlank() {
			break
		}
		columns, spanned := t.columns, t.spanned
		for n, row := range b.rows {
			wider := withRow(columns, row)
			isUpperHeading := i == 0 && n < len(b.rows)-1
			switch {
			case isUpperHeading:
			case len(wider) < 2 && i > 0 && len(b.rows) == 1 && len(withRow(nil, row)) == 1 && i+2 < len(rules):
				spanned = true // a row that is one merged cell, or prose between two tables
			default:
				columns = wider
			}
		}
		if len(columns) < 2 || len(columns) > table.MaxColumns || columns[len(columns)-1].right > t.right+2*snap {
			break
		}
		t.columns, t.spanned, t.bands = columns, spanned, append(t.bands, b)
	}
	return t
}

// hasBlank reports whether a band ends in more empty room than a table's row has.
func (b band) hasBlank() bool {
	last := b.rows[len(b.rows)-1][0]
	return b.bottom-last.Y > 5*last.Size
}

// grid draws the rules that the table lacks. Of the page's rules it takes those that part only some of its columns.
func (t openTable) grid(level []Box) *grid {
	g := &grid{xs: []float32{min(t.left, t.columns[0].left)}, unsure: t.spanned}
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
		isHeading, hasOneBody := i == 0 && len(t.bands) > 1, len(t.bands) <= 2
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
func (t openTable) partsRows(r Box) bool {
	first, last := t.columns[columnAt(t.columns, r.Left+4*snap)], t.columns[columnAt(t.columns, r.Right-4*snap)]
	return r.Left < first.left-1 && r.Right > last.right+1
}

// drawUprights leaves a gap where words run across, which merges the cells on both sides.
func (t openTable) drawUprights(g *grid) {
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

// rowStarts returns the lines, after the first, with which a row of the table begins: those that put words under a
// cell which has ended. It is sure if the rows that come of that are whole, and all aligned in one way.
func (t openTable) rowStarts(rows [][]Glyph) (starts []int, sure bool) {
	sure = true
	cells := make([][]line, len(t.columns))
	atTop, atMiddle, atBottom := true, true, true
	closeRow := func() {
		filled := slices.DeleteFunc(slices.Clone(cells), func(c []line) bool { return len(c) == 0 })
		sure = sure && len(cells[0]) > 0 && len(filled) > 1
		for _, c := range filled {
			first := filled[0]
			above, below := c[0].y-first[0].y, c[len(c)-1].y-first[len(first)-1].y
			atTop, atBottom = atTop && abs(above) < c[0].size/2, atBottom && abs(below) < c[0].size/2
			atMiddle = atMiddle && abs(above+below) < c[0].size
		}
		cells = make([][]line, len(t.columns))
	}
	for n, row := range rows {
		pieces := make([]line, len(t.columns))
		ended, brokenOff := false, false
		for i, glyphs := range divide([][]Glyph{row}, t.columns) {
			if pieces[i] = readRow(glyphs); pieces[i].text == "" || len(cells[i]) == 0 {
				continue
			}
			last := cells[i][len(cells[i])-1]
			wraps := t.wraps(i, last, pieces[i])
			ended, brokenOff = ended || !wraps, brokenOff || wraps && !couldEndCell(last.text)
		}
		if ended {
			closeRow()
			starts, sure = append(starts, n), sure && !brokenOff
		}
		for i, piece := range pieces {
			if piece.text != "" {
				cells[i] = append(cells[i], piece)
			}
		}
	}
	closeRow()
	return starts, sure && (atTop || atMiddle || atBottom)
}

// wraps reports whether a line of a column goes on with the cell of the line above it.
func (t openTable) wraps(column int, above, l line) bool {
	// In a narrower column every cell fills its line, and only a remnant shows a wrap.
	const narrowestProse, longestRemnant = 7, 2
	limit := t.right
	if column+1 < len(t.columns) {
		limit = t.columns[column+1].left
	}
	unbreakable := len(l.text) - len(strings.TrimLeft(l.text, "0123456789,.%"))
	isFull := limit-above.right < (3+0.55*float32(unbreakable))*above.size
	switch {
	case l.y-above.y > 2.3*above.size:
		return false
	case strings.ContainsRune("，、：且或和", chars.Last(above.text)):
		return true
	case above.right-above.left < narrowestProse*above.size:
		return isFull && utf8.RuneCountInString(l.text) <= longestRemnant && len(l.text) < len(above.text) &&
			!strings.HasSuffix(l.text, "人")
	}
	return isFull
}

func couldEndCell(text string) bool {
	return strings.ContainsRune("的。；上下内外元%）易项保助人", chars.Last(text))
}
