// Package markdown strips Markdown, and the debris of it that converters leave, from text.
//
// It is no CommonMark parser: one would leave the asterisks in **（一）**公司 and renumber ordered lists.
package markdown

import "strings"

// Strip returns the text without markup, with each table row as a line of tab-separated cells.
func Strip(text string) string {
	text = withoutFrontMatter(text)
	var out strings.Builder
	out.Grow(len(text) + 1)
	for lines := strings.Split(text, "\n"); len(lines) > 0; {
		rows, used := table(lines)
		for _, row := range rows {
			out.WriteString(strings.Join(row, "\t") + "\n")
		}
		if used == 0 {
			out.WriteString(inline(withoutBlockMarks(lines[0]), "\n"))
			out.WriteByte('\n')
		}
		lines = lines[max(used, 1):]
	}
	return out.String()
}

// withoutFrontMatter drops a leading block of "key: value" lines between two rules.
func withoutFrontMatter(text string) string {
	rest, ok := strings.CutPrefix(text, "---\n")
	if !ok {
		return text
	}
	matter, body, ok := strings.Cut(rest, "\n---\n")
	if !ok {
		return text
	}
	for line := range strings.Lines(matter) {
		if line[0] >= 0x80 {
			return text
		}
	}
	return body
}

func withoutBlockMarks(line string) string {
	const deepest = 8
	for range deepest {
		rest := strings.TrimLeft(line, " \t")
		if rest == "" {
			return line
		}
		switch mark := rest[0]; mark {
		case '#':
			title := strings.TrimLeft(rest, "#")
			if title != "" && title[0] != ' ' && title[0] < 0x80 && title[0] != '*' {
				return line
			}
			line = strings.TrimRight(title, "# ")
		case '>':
			// Before a figure it is a comparator.
			quoted := strings.TrimLeft(rest[1:], " ")
			if startsWithFigure(quoted) {
				return line
			}
			line = quoted
		case '-', '*', '+', '_', '=':
			if len(rest) >= 3 && strings.Trim(rest, string(mark)+" ") == "" {
				return ""
			}
			// "- 3 -" is a page number, which is recognised later by its dashes.
			isPageNumber := mark == '-' && strings.Trim(rest, "- 0123456789") == ""
			if mark == '_' || mark == '=' || isPageNumber || !strings.HasPrefix(rest[1:], " ") {
				return line
			}
			line = rest[2:]
		case '`', '~':
			if strings.HasPrefix(rest, "```") || strings.HasPrefix(rest, "~~~") {
				return ""
			}
			return line
		default:
			return line
		}
	}
	return line
}

// startsWithFigure tells "=5%" and "300万元" from an item's number.
func startsWithFigure(text string) bool {
	rest := strings.TrimLeft(text, "0123456789,. ")
	return strings.HasPrefix(text, "=") || rest != text && (strings.HasPrefix(rest, "%") ||
		strings.HasPrefix(rest, "万") || strings.HasPrefix(rest, "亿") || strings.HasPrefix(rest, "元"))
}
