package layout

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/chars"
)

// rowStarts returns the lines, after the first, with which a row of the table begins: those that put words under a
// cell which has ended. It is sure if the rows that come of that are whole, and all aligned in one way.
func (t *openTable) rowStarts(rows [][]Glyph) (starts []int, sure bool) {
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
			wraps := t.wraps(i, last, pieces[i], len(withRow(nil, row)) == 1)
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
// With isAlone, no other column has words beside it.
func (t *openTable) wraps(column int, above, l line, isAlone bool) bool {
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
	case strings.ContainsRune("，、：且或和", chars.Last(above.text)), isAlone && endsSentence(above.text) &&
		startsWithLabel(l.text):
		return true
	case isAlone && column == 0:
		return isFull
	case above.right-above.left < narrowestProse*above.size:
		return isFull && utf8.RuneCountInString(l.text) <= longestRemnant && len(l.text) < len(above.text) &&
			!strings.HasSuffix(l.text, "人")
	}
	return isFull
}

func couldEndCell(text string) bool {
	return strings.ContainsRune("的。；上下内外元%）易项保助人", chars.Last(text))
}
