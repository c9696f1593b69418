package ledgerfile

import (
	"cmp"
	"maps"
	"slices"
	"sort"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/fold"
)

// header is one to three rows that name the columns under them.
type header struct {
	// line is its last row, or 0 where the table has no header.
	line    int
	columns []*column
	// fields is how many a CSV file's header has.
	fields int
}

// known counts the columns whose role is known, and which may go into a book.
func (h *header) known() (count int) {
	for _, c := range h.columns {
		if c.role != "" && c.role != colHarmless && c.role != colRemark {
			count++
		}
	}
	return count
}

func (h *header) has(roles ...string) bool {
	return slices.ContainsFunc(h.columns, func(c *column) bool { return slices.Contains(roles, c.role) })
}

// rateHeader says how many cells of a row are known headers.
func rateHeader(cells []string) (count int) {
	for _, cell := range cells {
		if meaningOf("", tidy(cell)).role != "" {
			count++
		}
	}
	return count
}

// findHeader picks, among rows that hold only words, those that make the best header: rows[from:to].
func (s *sheetReader) findHeader(rows []*grid.Row) (best header, from, to int) {
	const tallest = 3
	score := 0
	for top := range rows {
		if top > 0 && s.continuesHeader(rows[top-1:top], rows[top]) && to > top {
			continue // it is the lower part of the best so far
		}
		for end := top + 1; end <= min(top+tallest, len(rows)); end++ {
			if end > top+1 && !s.continuesHeader(rows[top:end-1], rows[end-1]) {
				break
			}
			h := s.stack(rows[top:end])
			// A later row wins a tie, but not against a taller header that ends on it.
			if rate := h.known(); rate > score || rate == score && rate > 0 && end > to {
				best, from, to, score = h, top, end, rate
			}
		}
	}
	return best, from, to
}

var subHeader = pattern(`^(名称|全称|类型|类别|性质|内容|编码|代码|预计|实际|借|贷|含税|不含税|人民币|上期|本期`,
	`|本年|上年|上年同期|美元)(数|值)?$`)

// continuesHeader reports that a row is the lower part of a header, and not the header under a title.
func (s *sheetReader) continuesHeader(above []*grid.Row, row *grid.Row) bool {
	top := above[0]
	if !s.mayTopHeader(top, row) || row.Line != above[len(above)-1].Line+1 {
		return false
	}
	fitting, repeated := 0, 0
	for _, cell := range row.Cells {
		over, found := cellAt(top, cell.Column)
		underAmount := s.meaningOf("", over.Text).role == colAmount
		switch {
		case isUnit(cell.Text) && !underAmount && strings.Contains(cell.Text, "单位"):
			return false // it speaks for the whole table
		case found && over.Text == cell.Text:
			repeated++
		case isUnit(cell.Text) || subHeader().MatchString(keyOf(cell.Text)) || s.meaningOf("", cell.Text).role != "":
			fitting++
		}
	}
	return s.reachesDown(top, row) || fitting > 0 && 2*(fitting+repeated) >= len(row.Cells)
}

func (s *sheetReader) reachesDown(from, to *grid.Row) bool {
	return slices.ContainsFunc(s.mergesFrom(from.Line), func(m grid.Range) bool { return m.Bottom >= to.Line })
}

// mayTopHeader reports that a row has some word of a header, and so may head the headers in a lower one.
func (s *sheetReader) mayTopHeader(top, lower *grid.Row) bool {
	if only := top.Cells[0]; len(top.Cells) == 1 {
		under, _ := cellAt(lower, only.Column)
		return s.meaningOf("", only.Text).role == colAmount && subHeader().MatchString(keyOf(under.Text))
	}
	return !isTitle(top) && (s.reachesDown(top, lower) || slices.ContainsFunc(top.Cells, func(cell grid.Cell) bool {
		key := keyOf(cell.Text)
		return s.meaningOf("", cell.Text).role != "" || subHeader().MatchString(key) || groupHeading().MatchString(key)
	}))
}

// isTitle finds a lone cell, or labels with their values: 编制单位：….
func isTitle(row *grid.Row) bool {
	return len(row.Cells) < 2 || slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool {
		return strings.Contains(bracketed().ReplaceAllString(fold.String(cell.Text), ""), ":") || isUnit(cell.Text)
	})
}

func cellAt(row *grid.Row, place int) (grid.Cell, bool) {
	i, found := slices.BinarySearchFunc(row.Cells, place, func(c grid.Cell, place int) int { return c.Column - place })
	if !found {
		return grid.Cell{}, false
	}
	return row.Cells[i], true
}

func (s *sheetReader) mergesFrom(line int) []grid.Range {
	from := sort.Search(len(s.Merges), func(i int) bool { return s.Merges[i].Top >= line })
	to := sort.Search(len(s.Merges), func(i int) bool { return s.Merges[i].Top > line })
	return s.Merges[from:to]
}

// stack reads rows as one header.
func (s *sheetReader) stack(rows []*grid.Row) header {
	h := header{line: rows[len(rows)-1].Line}
	words := map[int][]string{}
	for _, row := range slices.Backward(rows) {
		h.fields = max(h.fields, row.Fields)
		for place, text := range s.spread(row, words) {
			if len(words[place]) == 0 || words[place][0] != text {
				words[place] = slices.Insert(words[place], 0, text)
			}
		}
	}
	for _, place := range slices.Sorted(maps.Keys(words)) {
		stacked := words[place]
		last := len(stacked) - 1
		if last > 1 && isUnit(stacked[last]) {
			stacked, last = append(stacked[:last-1:last-1], stacked[last-1]+stacked[last]), last-1
		}
		c := &column{place: place, header: strings.Join(stacked, " ")}
		c.meaning = s.meaningOf(strings.Join(stacked[:last], ""), stacked[last])
		s.mapping.applyByHeader(c, stacked[last])
		h.columns = append(h.columns, c)
	}
	return h
}

// spread gives the header over each column: its own, or that of a cell to the left which spans it.
// A file without merges shows a span only by the lower headers that stand side by side.
func (s *sheetReader) spread(row *grid.Row, below map[int][]string) map[int]string {
	reach := map[int]int{}
	for _, m := range s.mergesFrom(row.Line) {
		reach[m.Left] = m.Right
	}
	over := map[int]string{}
	for i, cell := range row.Cells {
		over[cell.Column] = cell.Text
		right, merged := reach[cell.Column]
		for place := cell.Column + 1; below[cell.Column] != nil && below[place] != nil; place++ {
			if merged && place > right || i+1 < len(row.Cells) && place == row.Cells[i+1].Column {
				break
			}
			over[place] = cell.Text
		}
	}
	return over
}

func (r *reader) meaningOf(upper, lower string) meaning {
	return r.headers.of(upper+"\x00"+lower, func(string) meaning { return meaningOf(upper, lower) })
}

// split parts tables that stand side by side under the same headers.
func (h header) split() (parts []header) {
	whole := func(h header) bool { return h.has(colDate) && h.has(colAmount) && h.has(colCounterparty, colGroup) }
	start := 0
	for i, c := range h.columns {
		if i == start || c.meaning != h.columns[start].meaning || c.role == "" {
			continue
		}
		left, right := header{h.line, h.columns[start:i:i], h.fields}, header{h.line, h.columns[i:], h.fields}
		if whole(left) && whole(right) {
			parts, start = append(parts, left), i
		}
	}
	return append(parts, header{h.line, h.columns[start:], h.fields})
}

// clone gives a header whose columns can be changed, for a sheet that has none of its own.
func (h header) clone() header {
	again := header{fields: h.fields}
	for _, c := range h.columns {
		again.columns = append(again.columns,
			&column{meaning: c.meaning, place: c.place, header: c.header, chosen: c.chosen})
	}
	return again
}

// ranked lists the columns of a role, the best first.
func (h *header) ranked(role string) (found []*column) {
	for _, c := range h.columns {
		if c.role == role {
			found = append(found, c)
		}
	}
	slices.SortStableFunc(found, func(a, b *column) int { return cmp.Compare(a.rank, b.rank) })
	return found
}
