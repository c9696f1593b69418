package segment

import (
	"strconv"
	"strings"
)

// chooseDivisions decides which 第…章 and 第…节 are headings.
func chooseDivisions(s string, marks []mark) {
	var previous *mark
	last := map[role]int{}
	for i := range marks {
		m := &marks[i]
		if m.role != chapterMark && m.role != sectionMark {
			continue
		}
		end := titleEnd(s, marks, i)
		title := trimBlanks(s[m.end:end])
		closed := m.closed() || previous != nil && isTitleBetween(s, previous.end, m.start)
		inTurn := m.value == last[m.role]+1 || m.value == 1
		heads := closed || inTurn && (m.lineStart && m.spaceAfter || !citingBefore.ends(m.before) || m.value == 1 && previous == nil)
		citing := cites(m.after) && title != "" && !(closed && m.spaceAfter && inTurn)
		if !heads || citing || len(title) > 200 || strings.ContainsAny(title, "。；;") || title == "" && !m.lineStart {
			m.role = ignored
			continue
		}
		if m.number == "" {
			m.value = last[m.role] + 1
			m.number = strconv.Itoa(m.value)
		}
		previous, last[m.role] = m, m.value
	}
}

// titleEnd finds the end of the title after marks[i]: the next heading if that is near, and else the end of the line.
func titleEnd(s string, marks []mark, i int) int {
	from, end := marks[i].end, -1
	for j := i + 1; j < len(marks) && j < i+8; j++ {
		switch m := &marks[j]; {
		case m.isHeading() && (end < 0 || isTitleBetween(s, from, m.from)):
			return max(from, m.from)
		case m.role == lineEnd && end < 0 && trimBlanks(s[from:m.start]) != "":
			end = m.start
		case m.isHeading(), m.role == rowMark, m.role == skippedMark, (m.role == itemMark || m.role == dottedMark) && m.spaceBefore:
			if end < 0 {
				return max(from, m.from)
			}
			return end
		}
	}
	if end >= 0 {
		return end
	}
	rest := s[from:min(len(s), from+400)]
	if cut := strings.IndexByte(rest, '\n'); cut >= 0 {
		return from + cut
	}
	return from + len(strings.TrimRight(rest, "\uFFFD")) // without a character that the limit has cut
}

// skipContents drops a list of headings that comes again in the body with no sentence in between.
func skipContents(s string, marks []mark) {
	first, last := -1, -1
	for i := range marks {
		m := &marks[i]
		switch {
		case !m.isHeading() || m.role == annexMark:
			continue
		case first < 0:
			first = i
		case m.role == marks[first].role && m.number == marks[first].number && last > first:
			end := titleEnd(s, marks, last)
			if !strings.Contains(s[marks[last].end:m.from], "。") {
				end = m.from
			}
			for last+1 < i && marks[last+1].start < end {
				last++
			}
			skip := spanMark(skippedMark, marks[first].from, max(end, marks[last].end))
			clear(marks[first : last+1])
			marks[first] = skip
			return
		case strings.Contains(s[marks[last].end:m.start], "。"):
			return
		}
		last = i
	}
}

// chooseAnnexes keeps the annex headings that stand after the main body, and adds one where the numbering starts again without any.
func chooseAnnexes(marks []mark, whole bool) []mark {
	const shortestBody = 5
	following := make([]int, len(marks)) // the number of the next article
	for i, next := len(marks)-1, 0; i >= 0; i-- {
		if following[i] = next; marks[i].role == articleMark {
			next = marks[i].value
		}
	}
	last, count, opening, inAnnex := 0, 0, -1, false
	var restarts []int
	for i := range marks {
		switch m := &marks[i]; m.role {
		case annexMark:
			if count == 0 || following[i] > 1 && following[i] >= last {
				m.role = ignored
			} else {
				last, inAnnex = 0, true
			}
		case chapterMark:
			opening = i
		case articleMark:
			startsOver := m.number == "1" && following[i] == 2 && (last >= shortestBody || inAnnex && last > 1)
			if whole && startsOver && (opening < 0 || marks[opening].value == 1) {
				if opening < 0 {
					opening = i
				}
				restarts = append(restarts, opening)
			}
			last, count, opening = m.value, count+1, -1
		}
	}
	if len(restarts) == 0 {
		return marks
	}
	out, from := make([]mark, 0, len(marks)+len(restarts)), 0
	for _, i := range restarts {
		out, from = append(append(out, marks[from:i]...), spanMark(annexMark, marks[i].from, marks[i].from)), i
	}
	return append(out, marks[from:]...)
}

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

// promoteOutline makes articles of 一、二、三、 in a document that has no other kind.
func promoteOutline(marks []mark) (whole bool) {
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
