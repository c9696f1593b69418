package segment

import (
	"slices"
	"sync"
	"unicode/utf8"
)

// role is what a mark may do to the structure.
type role uint8

const (
	ignored role = iota
	annexMark
	chapterMark
	sectionMark
	articleMark
	dottedMark // 6.3.6, until it is known to be an article or an item
	itemMark
	rowMark     // a whole table row
	lineEnd     // the gap between two lines
	sentenceEnd // a full stop or colon inside a line, where a paragraph may end
	strayMark   // left out of the sentence that it interrupts
	skippedMark // front matter, contents or signature: belongs to no node
)

// style is a way of numbering items. The order is the usual order of nesting.
type style uint8

const (
	chineseComma   style = iota // 一、
	chineseBracket              // （一）
	arabicStop                  // 1. and 1、
	dottedTwo                   // 1.1
	dottedThree                 // 1.1.1
	dottedFour                  // 1.1.1.1
	arabicBracket               // （1）
	arabicHalf                  // 1）
	circled                     // ①
	capitalLetter               // A.
	smallLetter                 // (a)
	roman                       // (ii)
	bullet                      // ● or a lost glyph
	unmarked                    // lines that only semicolons make a list
	styles
)

// mark is a place where the structure may change. Whether it does is decided later, from the whole sequence.
type mark struct {
	role  role
	style style
	// start and end bound the label; from and to also take in a quotation frame around it.
	start, end int
	from, to   int
	// value is the number, or its last part; 0 where it is misprinted or there is none.
	value  int
	number string
	// before and after hold a few folded characters on each side.
	before, after string
	stop          rune // the punctuation that closes the text before, or 0
	lineStart     bool
	spaceBefore   bool
	spaceAfter    bool
	// quoted marks an article whose text stands in quotation marks.
	quoted bool
	// runsOn marks the 2. of 2.30万元, which is a number only if its list bears it out.
	runsOn bool
	// continued marks an item whose list goes on after it.
	continued bool
	// line indexes the line that the mark is on, or that it ends.
	line int
}

func (m *mark) isHeading() bool { return m.role >= annexMark && m.role <= articleMark }

// closed tells whether the text before the mark has come to an end.
func (m *mark) closed() bool { return m.stop != 0 || m.before == "" }

// markRooms keeps the memory of one text's marks for the next. No node holds on to a mark.
var markRooms = sync.Pool{New: func() any { return new([]mark) }}

// appendMarks lists every possible mark in order.
func appendMarks(marks []mark, s string, lines []line) []mark {
	marks = slices.Grow(marks, 2*len(lines)+len(s)/256)
	resume := 0
	for index, l := range lines {
		switch {
		case l.contents:
			marks = append(marks, spanMark(skippedMark, l.start, l.end))
		case l.row:
			marks = append(marks, spanMark(rowMark, l.start, l.end))
		default:
			marks, resume = appendLineMarks(marks, s, l, index, max(resume, l.start))
		}
		if resume <= l.end {
			end := spanMark(lineEnd, l.end, l.end)
			end.line = index
			marks = append(marks, end)
		}
	}
	return marks
}

func spanMark(r role, start, end int) mark {
	return mark{role: r, start: start, end: end, from: start, to: end}
}

// appendLineMarks scans a line from i, and returns where it stopped: past the line's end if a wrap cuts a mark.
func appendLineMarks(marks []mark, s string, l line, index, i int) ([]mark, int) {
	previous := ' '
	for i < l.end {
		r, next := foldedAt(s, i)
		if next < l.end && (r == '。' || r == ':' && s[next] == ' ') {
			marks = append(marks, spanMark(sentenceEnd, next, next))
		} else if mayStartMark(r, previous) {
			if m, ok := readMark(s, i, r, i == l.start); ok {
				m.before, m.after = behind(s, i, 4), ahead(s, m.end, 6)
				following, _ := foldedAt(s, m.end)
				m.stop, m.line, m.from, m.to = finalStop(m.before), index, m.start, m.end
				m.lineStart, m.spaceBefore, m.spaceAfter = i == l.start, previous == ' ', isBlank(following)
				marks = append(marks, m)
				r, next = ')', m.end
			}
		}
		previous, i = r, next
	}
	return marks, i
}

func mayStartMark(r, previous rune) bool {
	switch {
	case r > '㈩' && r < 0xE000:
		return r == '第' || r == '附' || isNumeral(r) && !isNumeral(previous) && previous != '之' && previous != '点'
	case r == '(', r >= '•' && r <= '㈩' && r != '。' && r != '、', r >= 0xE000 && r <= 0xF8FF, r == '·':
		return true
	case isArabic(r):
		return !isArabic(previous) && previous != '.'
	case r < utf8.RuneSelf:
		return r > '9' && (previous == ' ' || previous == ';' || previous == ':' || previous == '。')
	}
	return false
}
