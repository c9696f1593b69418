package clean

import "strings"

const numerals = "0123456789０１２３４５６７８９〇零一二三四五六七八九十百千两兩壹贰叁肆伍陆柒捌玖拾佰仟"

// settleTabs leaves tabs only between the cells of a table, which takes two rows or more.
// Elsewhere a tab is an indent, or the gap that Word pastes after an automatic number.
func settleTabs(lines []string) {
	for start := 0; start < len(lines); {
		end := start
		for end < len(lines) && (isRow(lines[end]) || end > start && continuesRows(lines[end], lines[end-1])) {
			end++
		}
		if end-start > 1 {
			settleTable(lines[start:end])
			start = end
			continue
		}
		lines[start] = strings.ReplaceAll(lines[start], "\t", " ")
		start++
	}
}

func isRow(line string) bool {
	first, rest, ok := strings.Cut(strings.Trim(line, spaces+"\t"), "\t")
	if !ok {
		return false
	}
	if strings.Contains(strings.TrimLeft(rest, "\t"), "\t") && !strings.HasPrefix(first, "第") {
		return true
	}
	isContents := strings.HasPrefix(first, "第") && isDigit(rest[len(rest)-1])
	return !IsLabel(first) && !isContents
}

// continuesRows recognises a row by the number of its cells where most of them are empty.
func continuesRows(line, above string) bool {
	cells := strings.Count(line, "\t")
	return cells > 1 && cells == strings.Count(above, "\t") && strings.Trim(line, spaces+"\t") != ""
}

// settleTable trims the cells, and fills empty ones at the left from above, since that is how merged cells paste.
func settleTable(rows []string) {
	const longestMerged = 150
	indent := len(rows[0])
	for _, row := range rows {
		indent = min(indent, len(row)-len(strings.TrimLeft(row, "\t")))
	}
	var above []string
	for n, row := range rows {
		cells := strings.Split(row[indent:], "\t")
		leading := len(above) == len(cells) && n > 1
		for i := range cells {
			cells[i] = strings.Trim(cells[i], " \u3000")
			if leading = leading && cells[i] == "" && len(above[i]) <= longestMerged; leading {
				cells[i] = strings.ReplaceAll(above[i], PageBreak, "")
			}
		}
		rows[n], above = strings.Join(cells, "\t"), cells
	}
}

// IsLabel reports whether text is only the number or bullet of a heading or item: 第三条, （二）, 1., 6.3.6, ①.
func IsLabel(text string) bool {
	text = strings.Trim(text, spaces)
	if rest, ok := strings.CutPrefix(text, "第"); ok {
		rest = strings.TrimLeft(rest, numerals+" ")
		return rest != "" && prefixIn(rest, "条", "條", "章", "节", "節", "款", "编") == len(rest)
	}
	for _, r := range text {
		isCircled := r >= 0x2460 && r <= 0x249b || r >= 0x3220 && r <= 0x3229
		isLetter := r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z'
		if !isCircled && (!isLetter || len(text) > 4) && !strings.ContainsRune(numerals+"（）().．、•·●■◆-", r) {
			return false
		}
	}
	// A bare figure above 99 is an amount.
	return text != "" && (len(text) < 3 || strings.Trim(text, "0123456789") != "")
}
