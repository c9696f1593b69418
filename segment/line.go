package segment

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/chars"
)

// line is a line that is not blank, without the blanks at its ends.
type line struct {
	start, end int
	// width is in columns, of which a Chinese character takes two.
	width      int
	indent     int
	afterBlank bool
	stop       rune
	row        bool
	contents   bool
}

// layout is how the source breaks its lines.
type layout struct {
	lines []line
	// fullWidth is the width from which a line was ended by the margin. It is 0 where paragraphs are not wrapped.
	fullWidth int
	// indents tells whether the first lines of wrapped paragraphs are set in.
	indents bool
}

func readLayout(s string) layout {
	lines := make([]line, 0, strings.Count(s, "\n")+1)
	offset, blank := 0, false
	for raw := range strings.Lines(s) {
		start := skipBlanks(raw, 0)
		text := strings.TrimRightFunc(raw[start:], isBlank)
		if text != "" {
			l := line{start: offset + start, end: offset + start + len(text), indent: start, afterBlank: blank, stop: stopOf(text)}
			l.width = start + columns(text)
			l.contents = isContentsLine(text)
			if l.row = isRow(raw); l.row {
				l.start, l.end = offset, offset+len(strings.TrimSuffix(raw, "\n")) // empty cells keep their columns
			}
			lines = append(lines, l)
		}
		offset, blank = offset+len(raw), text == ""
	}
	out := layout{lines: lines, fullWidth: wrapWidth(lines)}
	out.indents = out.fullWidth > 0 && indentsParagraphs(lines)
	return out
}

func columns(text string) int {
	wide := 0 // bytes of the characters beyond ASCII, nearly all of which have three
	for i := range len(text) {
		wide += int(text[i] >> 7)
	}
	return len(text) - wide/3
}

// isRow tells a table's row from a label that a tab parts from its text.
func isRow(raw string) bool {
	first, rest, found := strings.Cut(raw, "\t")
	if first = trimBlanks(first); !found || first == "" || strings.Contains(rest, "\t") {
		return found
	}
	r, _ := foldedAt(first, 0)
	m, ok := readMark(first, 0, r, true)
	return !ok || m.end < len(first)
}

// isContentsLine finds a leader of dots and a page number at the end of a line.
func isContentsLine(text string) bool {
	title := strings.TrimRight(text, "0123456789 ")
	if len(title) == len(text) || len(text) > 600 {
		return false
	}
	title = strings.TrimRight(title, " -")
	leader := title[len(strings.TrimRight(title, ".…·． ")):]
	return utf8.RuneCountInString(strings.ReplaceAll(leader, " ", "")) >= 3 && !strings.Contains(title, "。")
}

// wrapWidth finds the margin: the width at which most unfinished lines end, if hardly any line is much longer.
func wrapWidth(lines []line) int {
	var open []int
	for _, l := range lines {
		if l.stop == 0 && !l.row && !l.contents {
			open = append(open, l.width)
		}
	}
	if len(open) < 3 || len(open) < len(lines)/5 {
		return 0
	}
	slices.Sort(open)
	margin, longer, near := open[len(open)*2/3], 0, 0
	full := margin - max(4, margin/8)
	for _, l := range lines {
		switch {
		case l.row || l.contents:
		case l.width > margin+margin/3:
			longer++
		case l.width >= full && l.stop == 0:
			near++
		}
	}
	if longer > len(lines)/20 || near < 3 || near < len(open)/2 {
		return 0
	}
	return max(full, 1)
}

func indentsParagraphs(lines []line) bool {
	var ended, setIn, carried, carriedSetIn int
	for i := 1; i < len(lines); i++ {
		count, in := &carried, &carriedSetIn
		if lines[i-1].stop == '。' {
			count, in = &ended, &setIn
		}
		if *count++; lines[i].indent > 0 {
			*in++
		}
	}
	return setIn > ended*3/4 && carriedSetIn < carried/2
}

func (l layout) isFull(index int) bool { return l.fullWidth > 0 && l.lines[index].width >= l.fullWidth }

// endsBlock tells whether a paragraph ends with a line. from is where its words began.
func (l layout) endsBlock(s string, index, from int) bool {
	if index+1 == len(l.lines) {
		return true
	}
	this, next := l.lines[index], l.lines[index+1]
	following := ahead(s, next.start, 6)
	if r := chars.First(s[next.start:]); strings.ContainsRune("”’）)》，,。；;、", r) {
		return false
	}
	switch {
	case this.stop == 0:
		return from >= this.start && !continuing.starts(following) && l.standsAlone(s, index, from, following)
	case !l.isFull(index):
		return this.stop != ';' && this.stop != ':' || !continuing.starts(following)
	case reachingBack.starts(following) && this.stop == '。':
		return true
	case l.indents:
		return next.indent > 0
	}
	return this.stop == '。' || next.afterBlank && !this.afterBlank
}

// standsAlone tells whether a line with no closing punctuation is complete all the same, as a heading is.
func (l layout) standsAlone(s string, index, from int, following string) bool {
	this := l.lines[index]
	if l.isFull(index) || this.end-this.start > 6*maxHeadingRunes {
		return false
	}
	words := ahead(s[:this.end], from, maxHeadingRunes+1)
	if !isShortPhrase(words) || citingBefore.ends(words) && !strings.HasSuffix(words, "依据") {
		return false
	}
	if strings.HasSuffix(words, "交易") && afterDeal.starts(following) {
		return false
	}
	return readsAsHeading(words) || reachingBack.starts(following) || this.width < l.fullWidth*2/3 && !isArabic(rune(words[len(words)-1]))
}

// afterDeal holds the words that 交易 makes a compound with.
var afterDeal = phrasesOf("金额 总额 额 标的 事项 协议 合同 价格 涉及 产生")
