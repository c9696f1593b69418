package markdown

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// table reads the table that lines start with, drawn with bars or aligned with spaces. It returns the rows and the
// number of lines that they take, which is 0 where there is no table.
func table(lines []string) (rows [][]string, used int) {
	if hasBar(lines[0]) || isRule(lines[0]) {
		return barredTable(lines)
	}
	return alignedTable(lines)
}

const escapedBar = "\x00"

var plainBars = strings.NewReplacer(`\|`, escapedBar, "｜", "|", "│", "|", "┃", "|", "║", "|", "\t", " ")

func hasBar(line string) bool {
	return strings.IndexByte(line, '|') >= 0 || strings.Contains(line, "｜") ||
		strings.Contains(line, "│") || strings.Contains(line, "┃") || strings.Contains(line, "║")
}

// isRule recognises the level lines of a table: |:--|--:|, +---+---+, ├───┼───┤.
func isRule(line string) bool {
	level, joint := false, false
	for _, r := range line {
		switch {
		case r == '-', r == '=':
			level = true
		case r == '|', r == '+', r == '｜', r == '│':
			joint = true
		case r >= 0x2500 && r <= 0x257f:
			level, joint = true, true
		case r != ':' && r != ' ':
			return false
		}
	}
	return level && joint
}

func barredTable(lines []string) (rows [][]string, used int) {
	var ruledAt []int
	fenced := true
	for ; used < len(lines); used++ {
		line := strings.TrimSpace(lines[used])
		if isRule(line) {
			ruledAt = append(ruledAt, len(rows))
			continue
		}
		if !hasBar(line) {
			break
		}
		line = plainBars.Replace(line)
		cells := strings.Split(strings.TrimSuffix(strings.TrimPrefix(line, "|"), "|"), "|")
		for i, cell := range cells {
			cells[i] = strings.TrimSpace(inline(strings.ReplaceAll(cell, escapedBar, "|"), " "))
		}
		// Without rules or outer bars, only rows that match show a table.
		if fenced = fenced && line[0] == '|'; !fenced && len(ruledAt) == 0 && len(rows) > 0 && len(cells) != len(rows[0]) {
			break
		}
		rows = append(rows, cells)
	}
	if len(ruledAt) == 0 && !fenced && len(rows) < 2 {
		return nil, 0
	}
	return joinWrappedRows(rows, ruledAt), used
}

// joinWrappedRows makes one row of the lines between two rules, in a table that rules every row.
func joinWrappedRows(rows [][]string, ruledAt []int) [][]string {
	const topHeadRowBottom, tallest = 4, 30
	if len(ruledAt) < topHeadRowBottom {
		return rows
	}
	var joined [][]string
	height := 0
	for i, row := range rows {
		_, startsRow := slices.BinarySearch(ruledAt, i)
		if height++; startsRow || i == 0 || len(row) != len(rows[i-1]) || height > tallest {
			joined, height = append(joined, row), 1
			continue
		}
		for n, last := 0, joined[len(joined)-1]; n < len(row); n++ {
			if endsWithDigit(last[n]) && endsWithDigit(row[n][:min(1, len(row[n]))]) {
				last[n] += " "
			}
			last[n] += row[n]
		}
	}
	return joined
}

// alignedTable takes a heading row and two more, since prose has wide gaps too.
func alignedTable(lines []string) (rows [][]string, used int) {
	const longestHeading, fewestRows = 240, 3
	if len(lines[0]) > longestHeading {
		return nil, 0
	}
	heading := alignedCells(lines[0])
	if len(heading) < 2 || strings.HasPrefix(heading[0], "第") || strings.ContainsAny(lines[0], "。，；：,\t0123456789") ||
		utf8.RuneCountInString(heading[0]) < 2 {
		return nil, 0
	}
	for _, line := range lines {
		cells := alignedCells(line)
		if len(cells) != len(heading) || len(cells) == 2 && strings.HasPrefix(cells[0], "第") {
			break
		}
		rows = append(rows, cells)
	}
	if len(rows) < fewestRows {
		return nil, 0
	}
	return rows, len(rows)
}

func alignedCells(line string) []string {
	if !strings.Contains(line, "  ") && !strings.Contains(line, "\u3000") {
		return nil
	}
	var cells []string
	for cell := range strings.SplitSeq(strings.ReplaceAll(line, "\u3000", "  "), "  ") {
		if cell = strings.Trim(cell, " "); cell != "" {
			cells = append(cells, inline(cell, " "))
		}
	}
	return cells
}
