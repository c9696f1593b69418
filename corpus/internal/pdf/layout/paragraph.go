package layout

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/corpus/internal/clean"
	"github.com/zhidu-go/zhidu/internal/chars"
)

// Text writes pages as a line for each paragraph or table row, with clean.PageBreak between the pages.
// Where geometry cannot tell whether a paragraph goes on, the line end stays.
func Text(pages []Page) string {
	removeFurniture(pages)
	w := writer{style: measure(pages)}
	for n := range pages {
		if n > 0 {
			w.breaks++
		}
		notes := pages[n].takeFootnotes(w.size)
		settleCells(pages[n].lines)
		w.flaws += pages[n].flaws
		for _, l := range pages[n].lines {
			w.write(l)
		}
		for i, note := range notes {
			if i == 0 {
				w.notes += "注："
			}
			w.notes += strings.ReplaceAll(note.text, "\t", " ")
		}
	}
	w.endParagraph()
	return w.out.String() + strings.Repeat(clean.PageBreak, w.breaks)
}

// style is what is usual in a document.
type style struct {
	size, pitch float32
	// indents is set where paragraphs start with an indent.
	indents bool
}

func median(values []float32) float32 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[len(values)/2]
}

// measure finds the usual sizes, and the margins of each column.
func measure(pages []Page) style {
	type shape struct {
		share  int
		height float32
	}
	var sizes, pitches []float32
	columns, shapes := map[*column][]line{}, map[*column]shape{}
	for _, page := range pages {
		for i, l := range page.lines {
			if l.column == nil || l.loose {
				continue
			}
			columns[l.column], shapes[l.column] = append(columns[l.column], l), shape{l.column.share, page.height}
			if sizes = append(sizes, l.size); i > 0 && l.y > page.lines[i-1].y {
				pitches = append(pitches, l.y-page.lines[i-1].y)
			}
		}
	}
	s := style{size: median(sizes), pitch: median(pitches)}
	widths, rights := map[shape][]float32{}, map[shape][]float32{}
	for c, lines := range columns {
		c.fit(lines)
		widths[shapes[c]], rights[shapes[c]] = append(widths[shapes[c]], c.right-c.left), append(rights[shapes[c]], c.right)
	}
	usualWidth, usualRight := map[shape]float32{}, map[shape]float32{}
	for key := range widths {
		// Without full lines to go by, no line is taken for full: the text of a page is rarely narrower than this.
		usualWidth[key], usualRight[key] = max(median(widths[key]), 0.42*key.height/float32(key.share)), median(rights[key])
	}
	indented, flush := 0, 0
	for c, lines := range columns {
		c.widen(usualWidth[shapes[c]], usualRight[shapes[c]], s.size)
		for i := 1; i < len(lines); i++ {
			if opens := lines[i]; !isFull(lines[i-1], opens) && isFull(opens, line{}) && isIndented(opens) {
				indented++
			} else if !isFull(lines[i-1], opens) && isFull(opens, line{}) {
				flush++
			}
		}
	}
	s.indents = indented > 6*flush
	return s
}

// fit sets the margins to the furthest that the lines reach, apart from a stray one.
func (c *column) fit(lines []line) {
	var rights []float32
	c.left = lines[0].left
	for _, l := range lines {
		c.left, rights = min(c.left, l.left), append(rights, l.right)
	}
	slices.Sort(rights)
	c.right = rights[len(rights)-1-len(rights)/10]
}

// widen mends the margins of a column whose lines are all short or all indented.
func (c *column) widen(width, right, size float32) {
	switch {
	case c.right-c.left > width-size:
	case c.share == 1 && right-c.right > size || c.right-c.left < width-3*size:
		c.right = c.left + width
		if c.share == 1 && right > c.right-3*size {
			c.left, c.right = min(c.left, right-width), right
		}
	default:
		c.left = c.right - width
	}
}

// isFull reports whether a line had no room left for the start of the next.
func isFull(l, next line) bool {
	unbreakable := len(next.text) - len(strings.TrimLeftFunc(next.text, func(r rune) bool { return r > ' ' && r < utf8.RuneSelf }))
	return l.column.right-l.right < (2.1+0.55*float32(min(unbreakable, 16)))*l.size
}

func isIndented(l line) bool { return l.left-l.column.left > 0.9*l.size }

func endsSentence(text string) bool {
	return strings.ContainsRune("。；：！？;:", chars.Last(strings.TrimRight(text, "”’\"）)")))
}

// startsWithLabel reports whether text starts like a heading or an item. A wrapped cross-reference does too.
func startsWithLabel(text string) bool {
	const longest = 36
	for i, r := range text {
		if i > longest {
			break
		}
		closes := strings.ContainsRune("条條章节節）)、.．•●", r) || r >= '①' && r <= '⒛'
		if end := i + utf8.RuneLen(r); closes && clean.IsLabel(strings.ReplaceAll(text[:end], "\t", " ")) {
			// 0.5% is a figure, 6.3.1 a label.
			after := strings.TrimLeft(text[end:], "0123456789 ")
			return r != '.' || !strings.ContainsRune("%％‰万亿倍元", chars.First(after))
		}
	}
	return strings.HasPrefix(text, "附件") || strings.HasPrefix(text, "附则")
}

// settleCells keeps wide gaps as tabs only where neighbouring lines have as many: in a table without rules.
func settleCells(lines []line) {
	cells := make([]int, len(lines)+2)
	for i, l := range lines {
		if first, _, _ := strings.Cut(l.text, "\t"); !clean.IsLabel(first) || strings.Count(l.text, "\t") > 1 && chars.First(first) != '第' {
			cells[i+1] = strings.Count(l.text, "\t")
		}
	}
	for i := range lines {
		if n := cells[i+1]; n == 0 || cells[i] != n && cells[i+2] != n {
			lines[i].text = strings.ReplaceAll(lines[i].text, "\t", " ")
		}
	}
}

type writer struct {
	style
	out strings.Builder
	// last is the line before, and first the one that opened its paragraph.
	first, last line
	// breaks counts the page breaks since the last line.
	breaks int
	// notes wait for the end of the paragraph that a page's foot interrupted.
	notes string
	// flaws are the marks that wait to be written after the last line, or after the whole of its table.
	flaws string
}

func (w *writer) write(l line) {
	if l.table != nil && w.last.table != nil && w.breaks == 1 && w.last.table.continueWith(l.table) {
		w.breaks, w.flaws = 0, w.flaws+l.flaws
		return
	}
	if !w.continues(l) {
		w.endParagraph()
		w.first = l
	} else if a, b := chars.Last(w.last.text), chars.First(l.text); a < utf8.RuneSelf && b < utf8.RuneSelf && unicode.IsLetter(b) && a != '-' {
		w.out.WriteByte(' ')
	}
	w.writeFlaws()
	w.out.WriteString(strings.Repeat(clean.PageBreak, w.breaks))
	w.out.WriteString(l.text)
	w.last, w.breaks, w.flaws = l, 0, w.flaws+l.flaws
}

func (w *writer) writeFlaws() {
	w.out.WriteString(w.flaws)
	w.flaws = ""
}

func (w *writer) endParagraph() {
	if w.last.table != nil {
		w.out.WriteString(strings.TrimSuffix(w.last.table.text(), "\n\n"))
		w.writeFlaws()
		w.out.WriteString("\n\n")
	} else if w.writeFlaws(); w.last.text != "" {
		w.out.WriteByte('\n')
	}
	if w.notes != "" && (w.last.table != nil || endsSentence(w.last.text) || w.breaks > 0) {
		w.out.WriteString(w.notes + "\n")
		w.notes = ""
	}
}

// continues reports whether a line surely goes on with the paragraph of the last one.
func (w *writer) continues(l line) bool {
	last := w.last
	switch {
	case last.text == "" || l.text == "" || last.loose || l.loose || w.breaks > 1, !isFull(last, l):
		return false
	case strings.Contains(last.text, "\t") || strings.Contains(l.text, "\t"), abs(l.size-last.size) > 0.2*last.size:
		return false
	case l.column == last.column && l.y-last.y-last.erasedBelow > 1.6*max(w.pitch, 1.5*l.size):
		return false
	case isDigit(chars.Last(last.text)) && (isDigit(chars.First(l.text)) || hasLeader(last.text)):
		return false
	case clean.IsPageNumber(l.text) || clean.IsRunningTitle(l.text) || clean.IsRunningTitle(last.text):
		return false
	}
	atMargin := w.indents && isIndented(w.first) && !isIndented(l)
	if startsWithLabel(l.text) {
		return atMargin && !endsSentence(last.text) || chars.Last(last.text) == '第'
	}
	// A centred line is no continuation, while a hanging indent is.
	return atMargin || !endsSentence(last.text) && l.left-l.column.left < 9*l.size
}

func hasLeader(text string) bool {
	return strings.Contains(text, "....") || strings.Contains(text, "……")
}
