package clean

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
)

// repeatedLines finds running titles of any wording: the same short line beside many page breaks.
// The breaks are known from form feeds and from the furniture found so far, which is sorted.
func repeatedLines(text string, furniture []piece) []piece {
	edges := pageEdges(text, furniture)
	beside := map[string][]piece{}
	for _, edge := range edges {
		for _, line := range linesBeside(text, edge) {
			if words := text[line.start:line.end]; CouldRun(words) && !HeadsPolicy(words, text[line.end:]) {
				key := Compact(words)
				if !slices.Contains(beside[key][max(0, len(beside[key])-linesEachSide*2):], line) {
					beside[key] = append(beside[key], line)
				}
			}
		}
	}
	var found []piece
	for _, lines := range beside {
		if lines[0].start < headBytes {
			lines = lines[1:]
		}
		if len(lines) >= 2 && len(lines)*3 >= len(edges) {
			found = append(found, lines...)
		}
	}
	return found
}

// CouldRun reports whether a line could be a running title. Sentences, items and table rows repeat for other reasons.
func CouldRun(line string) bool {
	const longest = 240
	return len(line) <= longest && !strings.ContainsAny(line, "\t。；;，%％") && suffixIn(line, "：", ":") == 0 &&
		!chars.ContainsAny(line, "万元", "董事会审", "股东会审") && prefixIn(line, "（", "(") == 0 && !IsLabel(line) &&
		strings.Trim(line, "0123456789,. ") != ""
}

// pageEdges returns the stretches of furniture and white space where one page gives way to the next.
func pageEdges(text string, furniture []piece) []piece {
	marks := slices.Clone(furniture)
	for at := range occurrences(text, PageBreak) {
		marks = append(marks, piece{start: at, end: at + 1})
	}
	slices.SortStableFunc(marks, func(a, b piece) int { return a.start - b.start })
	var edges []piece
	for _, mark := range marks {
		if n := len(edges) - 1; n >= 0 && (mark.start <= edges[n].end || strings.TrimLeft(text[edges[n].end:mark.start], blanks) == "") {
			edges[n].end = max(edges[n].end, mark.end)
		} else {
			edges = append(edges, mark)
		}
	}
	return edges
}

const linesEachSide = 2

// linesBeside returns the short whole lines nearest to an edge, above and below it.
func linesBeside(text string, edge piece) []piece {
	const reach = 300
	var lines []piece
	for end := edge.start; len(lines) < linesEachSide; {
		end = len(strings.TrimRight(text[:end], blanks))
		from := max(0, end-reach)
		start := from + strings.LastIndexByte(text[from:end], '\n') + 1
		line := piece{start: end - len(strings.TrimLeft(text[start:end], spaces)), end: end}
		if line.start == line.end || !line.fillsLine(text) {
			break
		}
		lines, end = append(lines, line), start
	}
	for n, start := 0, edge.end; n < linesEachSide; n++ {
		start = len(text) - len(strings.TrimLeft(text[start:], blanks))
		words, _, _ := strings.Cut(text[start:min(len(text), start+reach)], "\n")
		line := piece{start: start, end: start + len(strings.TrimRight(words, spaces))}
		if line.start == line.end || !line.fillsLine(text) {
			break
		}
		lines, start = append(lines, line), line.end
	}
	return lines
}
