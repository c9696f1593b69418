package rtf

import (
	"slices"

	"github.com/zhidu-go/zhidu/corpus/internal/table"
)

type cell struct {
	text string
	// right is where the cell ends. Nothing else shows how many columns it covers.
	right                         int
	continuesAbove, continuesLeft bool
}

// An openTable collects rows. The shapes of a row's cells come apart from their words, before or after them.
type openTable struct {
	rows        [][]cell
	row, shapes []cell
	nextShape   cell
}

func (t *openTable) word(word string, value int) {
	switch word {
	case "trowd":
		t.shapes = nil
	case "clvmrg":
		t.nextShape.continuesAbove = true
	case "clmrg":
		t.nextShape.continuesLeft = true
	case "cellx":
		// Edges that are meant to line up differ by a few twips.
		const twipsPerStep = 60
		t.nextShape.right = (value + twipsPerStep/2) / twipsPerStep
		t.shapes, t.nextShape = append(t.shapes, t.nextShape), cell{}
	case "row":
		for i := range min(len(t.row), len(t.shapes)) {
			text := t.row[i].text
			t.row[i] = t.shapes[i]
			t.row[i].text = text
		}
		t.rows, t.row = append(t.rows, t.row), nil
	}
}

// text writes the table, and stops soon after its merged cells have added more bytes than there is room for.
func (t *openTable) text(room int) string {
	if len(t.row) > 0 {
		t.word("row", 0)
	}
	if len(t.rows) == 0 {
		return ""
	}
	fullest := slices.MaxFunc(t.rows, func(a, b []cell) int { return len(a) - len(b) })
	var grid [][]string
	var above []string
	for _, cells := range t.rows {
		var row []string
		for i, c := range cells {
			if c.continuesAbove && len(row) < len(above) {
				c.text = table.Repeated(above[len(row)])
			} else if c.continuesLeft && i > 0 {
				c.text = table.Repeated(row[len(row)-1])
			}
			row = append(row, c.text)
			for len(row) < min(len(fullest)-(len(cells)-1-i), table.MaxColumns) && fullest[len(row)].right <= c.right+1 {
				row = append(row, table.Repeated(c.text))
			}
		}
		for _, text := range row {
			room -= len(text)
		}
		if grid, above = append(grid, row), row; room < 0 {
			break
		}
	}
	return table.Text(grid)
}
