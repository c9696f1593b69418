package segment

import (
	"strconv"
	"strings"
)

// chooseClauses decides which numbers such as 6.3.6 are marks. They are articles unless the text has others, or the number above them.
func chooseClauses(s string, marks []mark, hasArticles bool) (whole bool) {
	var previous, head, article *mark
	count := 0
	for i := range marks {
		m := &marks[i]
		if m.role == chapterMark || m.role == sectionMark || m.style == arabicStop && m.lineStart {
			head = m
		}
		if m.role != dottedMark {
			continue
		}
		if !isClause(s, m, previous, head) {
			m.role = ignored
			continue
		}
		if count++; count == 1 {
			whole = strings.Trim(m.number, "1.") == "" && !hasArticles
		}
		if !hasArticles && head != nil && head.style == arabicStop && m.number == head.number+".1" {
			if head.role = articleMark; whole && isTitleBetween(s, head.end, m.start) {
				head.role = chapterMark
			} else {
				article = head
			}
		}
		if hasArticles || article != nil && strings.HasPrefix(m.number, article.number+".") {
			m.role = itemMark
		} else {
			m.role, article = articleMark, m
		}
		previous, head = m, nil
	}
	return whole && count > 1
}

func isClause(s string, m, previous, head *mark) bool {
	inTurn := previous != nil && succeeds(previous.number, m.number)
	switch {
	case strings.HasSuffix(m.before, "第"), m.after == "", isArabic(rune(m.after[0])) && !m.spaceAfter:
		return false
	case cites(m.after) || continuing.starts(m.after):
		return inTurn && m.closed() && m.spaceAfter
	case m.lineStart && (m.closed() || head != nil && isTitleBetween(s, head.end, m.start)):
		return true
	case m.closed():
		return inTurn || m.value == 1 || m.spaceAfter && m.stop != ':'
	case inTurn:
		return m.lineStart || m.spaceAfter && !citingBefore.ends(m.before)
	}
	return m.value == 1 && m.spaceBefore && (m.lineStart && followsHeadingLine(s, m.start) || head != nil && isTitleBetween(s, head.end, m.start))
}

// succeeds tells whether one dotted number can come right after another: 6.3.7, 6.3.6.1, 6.4.1 or 7.1 after 6.3.6.
func succeeds(previous, next string) bool {
	before, after := strings.Split(previous, "."), strings.Split(next, ".")
	for i, part := range after {
		was := 0
		if i < len(before) {
			if before[i] == part {
				continue
			}
			was, _ = strconv.Atoi(before[i])
		}
		for _, lower := range after[i+1:] {
			if lower != "1" {
				return false
			}
		}
		return part == strconv.Itoa(was+1)
	}
	return false
}

// opensWithClauses tells whether dotted numbers run in sequence from before the first 第…条.
func opensWithClauses(marks []mark) bool {
	var previous *mark
	steps := 0
	for i := range marks {
		switch m := &marks[i]; {
		case m.role == articleMark && previous == nil:
			return false
		case m.role == dottedMark && (m.closed() || m.lineStart):
			if previous != nil && succeeds(previous.number, m.number) {
				steps++
			} else if steps == 0 && previous != nil {
				return false
			}
			previous = m
		}
	}
	return steps >= 2
}

// outlineAsChapters makes chapters of the 一、二、三、 that stand as headings above articles.
func outlineAsChapters(s string, marks []mark) {
	var pending *mark
	due, articles := 1, 0
	for i := range marks {
		switch m := &marks[i]; {
		case m.role == chapterMark, m.role == articleMark && articles > 0 && due == 1:
			return
		case m.role == itemMark && m.style == chineseComma && m.value == due && (m.spaceBefore || m.closed()):
			pending = m
		case m.role == articleMark:
			if pending != nil && isTitleBetween(s, pending.end, m.from) {
				pending.role = chapterMark
				due++
			}
			pending = nil
			articles++
		}
	}
}

// outlineAsArticles makes articles of 一、二、三、 in a document that has no other kind.
func outlineAsArticles(marks []mark) (whole bool) {
	const fewest = 3
	var outline []*mark
	for i := range marks {
		m := &marks[i]
		if m.role != itemMark || m.style != chineseComma || m.value != len(outline)+1 || cites(m.after) {
			continue
		}
		if m.value == 1 && m.stop == ':' {
			return false // a list with its lead-in
		}
		if m.closed() || m.spaceBefore && !citingBefore.ends(m.before) || m.value == 1 && m.lineStart {
			outline = append(outline, m)
		}
	}
	if len(outline) < fewest {
		return false
	}
	for _, m := range outline {
		m.role = articleMark
	}
	return true
}
