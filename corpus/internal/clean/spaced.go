package clean

import (
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
)

// tabSpacedTables restores the cells of a ladder that was copied from a PDF, which leaves one space between them.
// The heading must name an approver, and at least two rows must have as many cells as it has.
func tabSpacedTables(lines []string) {
	const fewestColumns, fewestRows, longestHeading = 3, 2, 150
	for i := 0; i < len(lines); i++ {
		heading := lines[i]
		if len(heading) > longestHeading || strings.Count(heading, " ") < fewestColumns-1 ||
			strings.ContainsAny(heading, "\t0123456789，。；：,;:") || !chars.ContainsAny(heading, "审批", "批准", "决策", "董事会") {
			continue
		}
		rows := [][]string{strings.Fields(heading)}
		for _, line := range lines[i+1:] {
			cells := spacedCells(line)
			if len(cells) != len(rows[0]) || strings.Contains(line, "。") {
				break
			}
			rows = append(rows, cells)
		}
		if len(rows) <= fewestRows || len(rows[0]) < fewestColumns {
			continue
		}
		for n, cells := range rows {
			lines[i+n] = strings.Join(cells, "\t")
		}
		i += len(rows) - 1
	}
}

// spacedCells splits a row at its spaces, except those that typesetting puts around a figure.
func spacedCells(line string) (cells []string) {
	for field := range strings.FieldsSeq(line) {
		last := len(cells) - 1
		goesOn := last >= 0 && (prefixIn(field, "万", "亿", "元", "%", "％", "以上", "以下", "且", "或") > 0 ||
			isDigit(field[0]) && suffixIn(cells[last], "在", "于", "过", "的", "到", "满", "足", "值", "产", "且", "或", "至", "币") > 0)
		if goesOn {
			cells[last] += field
		} else {
			cells = append(cells, field)
		}
	}
	return cells
}
