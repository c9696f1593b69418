package clean

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
)

// A piece is a stretch of text that has the shape of page furniture. Its neighbours decide whether it is.
type piece struct {
	start, end int
	kind       kind
	drop       bool
}

type kind int

const (
	bareNumber    kind = iota // 87, 3/9
	markedNumber              // 1-1-87, - 3 -, 第3页 共9页
	gluedNumber               // 1-1-87300万元
	companyName               // a line that holds only a company's name
	documentTitle             // a company's name and a document's
	filingName                // 招股意向书
	filingTitle               // a company's name and 招股意向书
	stockCode
	notice
)

const (
	// headBytes is how far into a document its heading can reach.
	headBytes = 300
	// minPageBytes is less than a page holds. Lone numbers closer than this are items or cells.
	minPageBytes = 600
	// lostDigits stands where a page number and a figure ran together, so that neither is taken for the figure.
	lostDigits = "\ufffd"
)

func (p piece) isNumber() bool { return p.kind <= gluedNumber }

func (p piece) fillsLine(text string) bool {
	before, after := strings.TrimRight(text[:p.start], spaces), strings.TrimLeft(text[p.end:], spaces)
	return (before == "" || before[len(before)-1] == '\n') && (after == "" || after[0] == '\n')
}

func (p piece) standsApart(text string) bool {
	return (p.start == 0 || strings.ContainsRune(blanks, chars.Last(text[:p.start]))) &&
		(p.end == len(text) || strings.ContainsRune(blanks, chars.First(text[p.end:])))
}

// withoutFurniture removes page numbers and running titles, even where the text holds just one page break.
func withoutFurniture(text string) string {
	pieces := slices.Concat(oddPageNumbers(text), pageNumbers(text), titles(text), notices(text))
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Or(a.start-b.start, b.end-a.end) })
	pieces = withoutOverlaps(pieces)
	j := judge{text: text, seen: map[string]bool{}, firstArticle: len(text)}
	for at := range occurrences(text, "第一条") {
		j.firstArticle = at
		break
	}
	for _, p := range pieces {
		if p.kind == bareNumber && p.fillsLine(text) {
			j.loneNumbers = append(j.loneNumbers, p.start)
		}
	}
	for start := 0; start < len(pieces); {
		end := start + 1
		for end < len(pieces) && strings.TrimLeft(text[pieces[end-1].end:pieces[end].start], blanks) == "" {
			end++
		}
		j.decide(pieces[start:end])
		start = end
	}
	pieces = slices.DeleteFunc(pieces, func(p piece) bool { return !p.drop })
	pieces = append(pieces, repeatedLines(text, pieces)...)
	slices.SortStableFunc(pieces, func(a, b piece) int { return a.start - b.start })
	return cut(text, withoutOverlaps(pieces))
}

func withoutOverlaps(sorted []piece) []piece {
	kept := sorted[:0]
	for _, p := range sorted {
		if len(kept) == 0 || p.start >= kept[len(kept)-1].end {
			kept = append(kept, p)
		}
	}
	return kept
}

type judge struct {
	text string
	// loneNumbers holds the offset of each bare number that fills a line.
	loneNumbers []int
	// seen holds the titles so far.
	seen      map[string]bool
	lastTitle string
	// firstArticle is the offset of the first 第一条, or past the end.
	firstArticle int
}

// decide marks the furniture in a run of pieces that only white space parts.
func (j *judge) decide(run []piece) {
	const longestFurniture = 12
	if len(run) > longestFurniture {
		for i := range run {
			j.decide(run[i : i+1])
		}
		return
	}
	paged := false
	for i, p := range run {
		if p.kind == markedNumber || p.kind == gluedNumber {
			run[i].drop, paged = true, true
		}
	}
	if !paged {
		if i := j.barePageNumber(run); i >= 0 {
			run[i].drop, paged = true, true
		}
	}
	for i, p := range run {
		if !p.isNumber() {
			run[i].drop = j.isRunning(run, i, paged || j.touchesPageBreak(p))
		}
	}
}

// barePageNumber returns the index of the bare number in a run that is a page number, or -1.
func (j *judge) barePageNumber(run []piece) int {
	best, bestScore := -1, 0
	for i, p := range run {
		if p.kind != bareNumber {
			continue
		}
		// The words around a number are those beyond any title.
		first, last := i, i
		for first > 0 && !run[first-1].isNumber() {
			first--
		}
		for last+1 < len(run) && !run[last+1].isNumber() {
			last++
		}
		before, after := j.text[:run[first].start], j.text[run[last].end:]
		fillsLine := p.fillsLine(j.text)
		titled := slices.ContainsFunc(run[first:last+1], func(title piece) bool { return j.vouches(title, p) })
		if !titled && !fillsLine || isFigure(before, j.text[p.start:p.end], after) {
			continue
		}
		if !titled && !j.isLonePageNumber(p, before, after) {
			continue
		}
		if score := j.pageLikeness(p, titled); score >= bestScore {
			best, bestScore = i, score
		}
	}
	return best
}

// pageLikeness ranks the numbers of one run, of which the other is a figure. Figures tend to be round.
func (j *judge) pageLikeness(p piece, titled bool) int {
	score := 0
	for _, sign := range []bool{titled, p.fillsLine(j.text), p.standsApart(j.text), j.text[p.end-1] != '0'} {
		if score *= 2; sign {
			score++
		}
	}
	return score
}

func startsWithUnit(text string) bool { return prefixIn(strings.TrimLeft(text, blanks), units...) > 0 }

// vouches reports whether a title is evidence that the number beside it is a page number.
func (j *judge) vouches(title, number piece) bool {
	switch title.kind {
	case filingTitle:
		return true
	case filingName, documentTitle, notice, stockCode:
		decorated := !isDigit(j.text[number.start])
		both := piece{start: min(title.start, number.start), end: max(title.end, number.end)}
		return decorated || number.standsApart(j.text) && title.standsApart(j.text) || number.fillsLine(j.text) ||
			both.fillsLine(j.text)
	}
	return false
}

// isLonePageNumber judges a number that fills a line and has no title beside it.
func (j *judge) isLonePageNumber(p piece, before, after string) bool {
	before, after = strings.TrimRight(before, blanks), strings.TrimLeft(after, blanks)
	if j.touchesPageBreak(p) || endsWithNumeral(before) && startsWithUnit(after) {
		return true
	}
	needed := suffixIn(before, comparatorsBefore...) > 0 || prefixIn(after, comparatorsAfter...) > 0 && !endsWithFigure(before)
	if needed && !strings.ContainsRune(numerals, chars.First(after)) && prefixIn(after, "人民币", "公司", "最近", "本") == 0 {
		return false
	}
	i, _ := slices.BinarySearch(j.loneNumbers, p.start)
	return (i == 0 || p.start-j.loneNumbers[i-1] > minPageBytes) &&
		(i+1 == len(j.loneNumbers) || j.loneNumbers[i+1]-p.start > minPageBytes)
}

func endsWithFigure(text string) bool {
	return endsWithNumeral(text) || suffixIn(text, "元", "%", "％", "）", ")", "。", "；") > 0
}

func (j *judge) touchesPageBreak(p piece) bool {
	from, to := len(strings.TrimRight(j.text[:p.start], blanks)), len(j.text)-len(strings.TrimLeft(j.text[p.end:], blanks))
	return strings.Contains(j.text[from:to], PageBreak) && p.fillsLine(j.text)
}

// isRunning judges the title run[i], given whether a page ends beside it.
func (j *judge) isRunning(run []piece, i int, paged bool) bool {
	p := run[i]
	words, after := Compact(j.text[p.start:p.end]), strings.TrimLeft(j.text[run[len(run)-1].end:], blanks)
	atHead := p.start < headBytes && !strings.ContainsAny(j.text[:p.start], "，。；,;%％元") && len(j.seen) == 0
	repeated := j.seen[words]
	switch p.kind {
	case stockCode:
		return !atHead
	case notice:
		return true
	case companyName:
		// Before a date or the board it is the signature.
		signs := after == "" || prefixIn(after, "董事会", "20", "二〇", "二○", "二零", "二O", "二0") > 0 && len(after) < headBytes
		return !atHead && !signs && (paged || i+1 < len(run) && run[i+1].kind == filingName)
	case filingName:
		return paged || !atHead && p.fillsLine(j.text) && strings.Contains(words, "招股")
	case filingTitle:
		j.seen[words] = true
		return paged || !atHead
	}
	// The first page's running title stands just above the title itself.
	if i+1 < len(run) && strings.HasPrefix(Compact(j.text[run[i+1].start:run[i+1].end]), words) {
		return true
	}
	j.seen[words] = true
	// In a compendium a title comes again after the list of contents, or for a further version.
	isFurther := j.lastTitle != words || p.start > j.firstArticle
	opens := !repeated && (atHead || prefixIn(after, "目录", "目 录") > 0) || isFurther && StartsPolicy(after)
	j.lastTitle = words
	// Seen once and with no page number, it is still a header where it is set as one, with a gap after the company.
	spaced := strings.Contains(j.text[p.start:p.end], "公司 ")
	return !opens && (paged || (repeated || spaced) && p.fillsLine(j.text))
}

// cut removes pieces with the white space around them, and leaves the least that parted their neighbours.
func cut(text string, pieces []piece) string {
	if len(pieces) == 0 {
		return text
	}
	var out strings.Builder
	out.Grow(len(text))
	copied := 0
	for i := 0; i < len(pieces); {
		kept := strings.TrimRight(text[copied:pieces[i].start], blanks)
		from, lost := copied+len(kept), false
		for copied = pieces[i].start; i < len(pieces) && pieces[i].start <= copied; i++ {
			lost = lost || pieces[i].kind == gluedNumber
			copied = len(text) - len(strings.TrimLeft(text[pieces[i].end:], blanks))
		}
		removed := text[from:copied]
		out.WriteString(kept)
		switch {
		case strings.Contains(removed, "\n"):
			out.WriteByte('\n')
		case strings.ContainsAny(removed, " \u3000"), isDigit(byte(min(chars.Last(kept), 0x7f))) && copied < len(text) && isDigit(text[copied]):
			out.WriteByte(' ')
		}
		out.WriteString(strings.Repeat(PageBreak, strings.Count(removed, PageBreak)))
		if lost {
			out.WriteString(lostDigits)
			for startsFigureTail(text[copied:]) {
				copied = digitsAt(text, copied+1)
			}
		}
	}
	out.WriteString(text[copied:])
	return out.String()
}
