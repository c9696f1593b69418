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
		if m.role == articleMark {
			previous = nil
		}
		if m.role != chapterMark && m.role != sectionMark {
			continue
		}
		end := titleEnd(s, marks, i)
		title := trimBlanks(s[m.end:end])
		closed := m.closed() || previous != nil && isTitleBetween(s, previous.end, m.start)
		inTurn := m.value == last[m.role]+1 || m.value == 1
		heads := closed || inTurn && (m.lineStart && m.spaceAfter || !citingBefore.ends(m.before) || m.value == 1 && m.spaceBefore && len(last) == 0 || followsTitle(s, m.start))
		due := closed && m.spaceAfter && inTurn
		citing := cites(m.after) && title != "" && !due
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
func chooseAnnexes(s string, marks []mark, whole bool) []mark {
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
		start := titleStart(s, marks[i].from)
		for i > from && marks[i-1].start >= start && !marks[i-1].isHeading() {
			i--
		}
		out, from = append(append(out, marks[from:i]...), spanMark(annexMark, start, start)), i
	}
	return append(out, marks[from:]...)
}

// titleStart moves i back over a title that stands between it and the last full stop.
func titleStart(s string, i int) int {
	from := max(0, i-200)
	if stop := strings.LastIndex(s[from:i], "。"); stop >= 0 && isTitleBetween(s, from+stop+len("。"), i) {
		return skipBlanks(s, from+stop+len("。"))
	}
	return i
}
