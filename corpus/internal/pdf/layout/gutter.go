package layout

import (
	"cmp"
	"slices"
)

// An extent is a stretch of the page from left to right.
type extent struct{ left, right float32 }

// narrowestGutter is in ems. The spaces of justified text are narrower, and do not line up.
const narrowestGutter = 0.7

// withRow returns the extents that hold words, once a row has been added to those of the rows before it.
// What lies between two of them is a gutter.
func withRow(occupied []extent, row []Glyph) []extent {
	all := slices.Clone(occupied)
	var size float32
	for _, g := range row {
		if isSpace(g.Rune) && g.Rune != erased {
			continue
		}
		size = cmp.Or(size, g.Size)
		if last := len(all) - 1; last >= len(occupied) && g.X-all[last].right < narrowestGutter*size {
			all[last].right = max(all[last].right, g.right())
		} else {
			all = append(all, extent{g.X, g.right()})
		}
	}
	if len(occupied) == 0 {
		return all
	}
	slices.SortFunc(all, func(a, b extent) int { return cmp.Compare(a.left, b.left) })
	merged := all[:1]
	for _, e := range all[1:] {
		if last := &merged[len(merged)-1]; e.left-last.right < narrowestGutter*size {
			last.right = max(last.right, e.right)
		} else {
			merged = append(merged, e)
		}
	}
	return merged
}

func occupiedBy(rows [][]Glyph) (occupied []extent) {
	for _, row := range rows {
		occupied = withRow(occupied, row)
	}
	return occupied
}

// columnAt returns the index of the extent that holds a position, or of the nearest one.
func columnAt(columns []extent, x float32) int {
	for i := range len(columns) - 1 {
		if x < (columns[i].right+columns[i+1].left)/2 {
			return i
		}
	}
	return len(columns) - 1
}

// divide deals out the glyphs of rows among columns.
func divide(rows [][]Glyph, columns []extent) [][]Glyph {
	divided := make([][]Glyph, len(columns))
	for _, row := range rows {
		for _, g := range row {
			at := columnAt(columns, g.X+g.Width/2)
			divided[at] = append(divided[at], g)
		}
	}
	return divided
}

// wordRows is like rows, without those that hold only spaces.
func wordRows(glyphs []Glyph) [][]Glyph {
	return slices.DeleteFunc(rows(glyphs), func(row []Glyph) bool {
		return !slices.ContainsFunc(row, func(g Glyph) bool { return !isSpace(g.Rune) || g.Rune == erased })
	})
}
