package layout

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/corpus/internal/clean"
	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/figure"
)

// A block is rows that a gutter runs through, with no rule to say whether they are columns of prose or a table.
type block struct {
	rows    [][]Glyph
	columns []extent
}

// linesSideBySide reads the part of a page that is in no ruled table.
func linesSideBySide(glyphs []Glyph, width float32) []line {
	var lines []line
	wide, all := &column{share: 1}, wordRows(glyphs)
	for len(all) > 0 {
		b := blockAt(all)
		read := b.asTable()
		if read == nil {
			b = b.withoutAfterword()
			read = b.asProse(width)
		}
		if read != nil {
			lines, all = append(lines, read...), all[len(b.rows):]
			continue
		}
		l := readRow(all[0])
		if l.column = wide; b.mayBeMisread() {
			l.flaws += flaw.Table
		}
		lines, all = appendLine(lines, l), all[1:]
	}
	return lines
}

// blockAt returns the block that starts with the first row. It has no rows where that is an ordinary line.
func blockAt(rows [][]Glyph) block {
	const fewestRows = 3
	b := block{columns: withRow(nil, rows[0])}
	// The lines of two columns need not be level with each other.
	if len(b.columns) < 2 && (len(rows) < 2 || rows[1][0].Y-rows[0][0].Y > rows[0][0].Size) {
		return block{}
	}
	n := 1
	for ; n < min(len(rows), maxRows) && rows[n][0].Y-rows[n-1][0].Y < 3.5*rows[n][0].Size; n++ {
		wider := withRow(b.columns, rows[n])
		if len(wider) < 2 || n >= fewestRows && closesWideGutter(b.columns, wider, rows[n][0].Size) {
			break
		}
		b.columns = wider
	}
	if b.rows = rows[:n]; n < fewestRows {
		return block{}
	}
	return b
}

// closesWideGutter reports whether a row has joined two columns that were more than a label and its words.
func closesWideGutter(before, after []extent, size float32) bool {
	for i, e := range before[1:] {
		isLabel := before[i].right-before[i].left < 6*size && e.left-before[i].right < 2*size
		if !isLabel && columnAt(after, before[i].left) == columnAt(after, e.right) {
			return true
		}
	}
	return false
}

// withoutAfterword leaves out short lines under the columns, which fit in the first one but follow the last.
func (b block) withoutAfterword() block {
	if len(b.columns) < 2 {
		return b
	}
	level := len(b.rows)
	for level > 1 && columnAt(b.columns, b.rows[level-1][len(b.rows[level-1])-1].X) == 0 {
		level--
	}
	second := findLines(divide(b.rows, b.columns)[1])
	if len(second) == 0 {
		return b
	}
	nextArticle := 0
	for _, l := range second {
		nextArticle = cmp.Or(nextArticle, articleNumber(l.text))
	}
	for n := level; n < len(b.rows); n++ {
		above, l := readRow(divide(b.rows[n-1:n], b.columns)[0]), readRow(b.rows[n])
		opens := startsWithLabel(l.text) || l.left-b.columns[0].left > l.size
		isBrokenOff := above.text != "" && !endsSentence(above.text) && b.columns[0].right-above.right < 2*l.size
		if opens && isBrokenOff || nextArticle > 0 && articleNumber(l.text) > nextArticle {
			return block{b.rows[:n], b.columns}
		}
	}
	return b
}

// articleNumber returns the number of the article that a line starts, or 0.
func articleNumber(text string) int {
	label, _, isArticle := strings.Cut(text, "条")
	numeral, opens := strings.CutPrefix(label, "第")
	if number, ok := figure.Numeral(strings.TrimSpace(numeral)); ok && isArticle && opens {
		return number
	}
	return 0
}

// asProse reads columns of equal width, in which sentences run on from line to line. It returns nil for all else.
func (b block) asProse(width float32) []line {
	const narrowest, mostColumns = 8, 3
	if len(b.columns) < 2 || len(b.columns) > mostColumns || b.heading() != "" {
		return nil
	}
	first, size := b.columns[0], b.rows[0][0].Size
	pitch := b.columns[1].left - first.left
	// The columns stand evenly on the page, though the last may be all short lines.
	margin := width - (first.right + pitch*float32(len(b.columns)-1))
	if first.right-first.left < narrowest*size || abs(margin-first.left) > 0.09*width {
		return nil
	}
	var lines []line
	for i, glyphs := range divide(b.rows, b.columns) {
		own := (&column{share: len(b.columns)}).lines(glyphs)
		if i == 0 && !runsOn(own, first) {
			return nil
		}
		lines = append(lines, own...)
	}
	if b.rowsStartTogether() {
		lines[0].flaws += flaw.Table
	}
	for i := range lines {
		lines[i].order = b.rows[0][0].Y
	}
	return lines
}

// runsOn reports whether a column holds sentences, and many of its lines are full and broken off.
func runsOn(lines []line, room extent) bool {
	wrapped, sentences := 0, 0
	for _, l := range lines {
		if room.right-l.right < 2*l.size && !endsSentence(l.text) {
			wrapped++
		}
		sentences += strings.Count(l.text, "。") + strings.Count(l.text, "；")
	}
	return wrapped >= 2 && 4*wrapped >= len(lines) && sentences > 0
}

// rowsStartTogether reports whether the first two columns begin with the same label, as old and new wordings do.
func (b block) rowsStartTogether() bool {
	cells := divide(b.rows[:1], b.columns)
	left, _, isArticle := strings.Cut(readRow(cells[0]).text, "条")
	return isArticle && strings.HasPrefix(readRow(cells[1]).text, left+"条")
}

// heading returns the words of the first row, if they could head the columns of a table.
func (b block) heading() string {
	const longestCell = len("占最近一期净资产比例")
	words := ""
	for _, glyphs := range divide(b.rows[:1], b.columns) {
		cell := clean.Compact(readRow(glyphs).text)
		if cell == "" || len(cell) > longestCell || strings.ContainsAny(cell, "，。；0123456789") ||
			startsWithLabel(cell) {
			return ""
		}
		words += cell
	}
	return words
}

var headingWords = []string{"审批", "批准", "决策", "审议", "董事会", "权限", "标准", "金额", "修订", "修改"}

// asTable reads a table without rules, if its heading shows that it is one. It returns nil for all else.
func (b block) asTable() []line {
	if len(b.rows) == 0 || !chars.ContainsAny(b.heading(), headingWords...) {
		return nil
	}
	first, last := b.rows[0][0], b.rows[len(b.rows)-1][0]
	under := (first.Y + b.rows[1][0].Y - 2*first.Size/3) / 2
	t := openTable{left: b.columns[0].left - 1, right: b.columns[len(b.columns)-1].right + 1, columns: b.columns}
	body := b.rows[1:]
	// A short paragraph after the table may fit in its first column.
	for len(body) > 2 && t.isAfterword(body[len(body)-1]) {
		body = body[:len(body)-1]
		last = body[len(body)-1][0]
	}
	t.bands = []band{{first.Y - first.Size, under, b.rows[:1]}, {under, last.Y + last.Size/4, body}}
	g := t.grid(nil)
	rest, ok := g.fill(slices.Concat(b.rows...))
	if !ok {
		return nil
	}
	return append([]line{{table: g, y: g.ys[0]}}, (&column{share: 1}).lines(rest)...)
}

func (t *openTable) isAfterword(row []Glyph) bool {
	text := readRow(row).text
	return columnAt(t.columns, row[len(row)-1].X) == 0 && (startsWithLabel(text) || strings.HasPrefix(text, "注"))
}

// mayBeMisread reports whether reading a block line by line would mix the wrapped cells of rules.
func (b block) mayBeMisread() bool {
	if len(b.rows) == 0 {
		return false
	}
	words, partRows := "", 0
	for _, row := range b.rows {
		if words += readRow(row).text; len(withRow(nil, row)) == 1 {
			partRows++
		}
	}
	hasLabels := b.columns[0].right-b.columns[0].left < 7*b.rows[0][0].Size && startsWithLabel(words)
	return partRows > 0 && !hasLabels && !hasLeader(words) && chars.ContainsAny(words, "万元", "%", "％") &&
		chars.ContainsAny(words, "董事会", "股东会", "股东大会", "总经理", "董事长")
}
