package segment

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
)

// evidence is how much the words around 第十二条 make it a heading.
type evidence uint8

const (
	cited    evidence = iota
	embedded          // inside a sentence, which does not cite it
	possible          // a heading if the sequence lacks its number
	likely            // the same, and preferred
	certain
)

// candidate is a mark of an article while it is being decided.
type candidate struct {
	*mark
	evidence evidence
	chosen   bool
}

// chooseArticles decides which 第…条 head an article, and reports whether they number a whole document.
func chooseArticles(s string, marks []mark) (whole bool) {
	var all []candidate
	var division *mark
	for i := range marks {
		switch m := &marks[i]; m.role {
		case chapterMark, sectionMark:
			if !cites(m.after) {
				division = m
			}
		case articleMark:
			afterHeading := division != nil && isTitleBetween(s, division.end, m.start)
			// A title may end in a word that also leads up to references: 议事规则.
			afterHeading = afterHeading || m.number == "1" && (len(all) == 0 || m.lineStart && m.spaceAfter) && followsTitle(s, m.start)
			all, division = append(all, candidate{mark: m, evidence: weigh(s, m, afterHeading)}), nil
		}
	}
	whole = numbersWholeDocument(all)
	if whole {
		chooseInSequence(all)
	} else {
		chooseInExcerpt(s, all)
		ignoreInsideFrames(marks)
	}
	fillGaps(all, whole)
	last := 0
	for i, c := range all {
		opensArticle := i > 0 && all[i-1].chosen && skipBlanks(s, all[i-1].end) >= c.start
		switch {
		case c.chosen && c.number == "":
			last++
			c.value, c.number = last, strconv.Itoa(last)
		case c.chosen:
			last = c.value
		case c.evidence == embedded && !whole && !opensArticle && isStray(c.mark):
			c.role = strayMark
		default:
			c.role = ignored
		}
	}
	return whole
}

// isStray tells a number from the page's margin, which lands in mid-sentence, from one that the sentence may cite.
func isStray(m *mark) bool {
	if m.lineStart && m.spaceAfter {
		return true
	}
	return !mayCiteBefore.ends(m.before) && (continuing.starts(m.after) || !mayCiteAfter.starts(m.after))
}

// quoteFollowsHeading reports whether a text ends in a heading's line, and the quotation mark that opens the next.
func quoteFollowsHeading(before string) bool {
	heading, found := strings.CutSuffix(before, "\n“")
	return found && followsHeadingLine(before, len(heading))
}

func isTitleBetween(s string, from, to int) bool {
	return from < to && to-from < 300 && isShortPhrase(fold.String(s[from:to]))
}

// citedItem matches the （五）项 of 第十条（五）项.
var citedItem = compile(`^\([^()]{1,3}\)([项款的至、和及所]|规定)`)

// namesTier matches 第一档, with which an article may begin.
var namesTier = compile(`^第[一二三四1-4][档级层类]`)

func compile(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

func weigh(s string, m *mark, afterHeading bool) evidence {
	ledUpTo := !afterHeading && citingBefore.ends(m.before)
	closed := m.closed() || afterHeading
	quoteFollows := m.spaceAfter && opensQuote(s, skipBlanks(s, m.end))
	tierFollows := m.spaceAfter && namesTier().MatchString(m.after)
	citing := cites(m.after) && !quoteFollows && !tierFollows ||
		strings.HasPrefix(m.after, "(") && citedItem().MatchString(m.after)
	rest, listed := strings.CutPrefix(m.after, "、")
	switch {
	case listed && closed && m.lineStart && !cites(rest) && !isNumeral(chars.First(rest)):
		return certain // 第一条、为了…
	case citing && closed && (m.spaceAfter || m.lineStart && !surelyCiting.starts(m.after)):
		return possible
	case citing:
		return cited
	case closed && endsInOpeningQuote(s[:m.start]):
		return possible
	case closed, m.spaceAfter && quoteFollowsHeading(s[:m.start]):
		return certain
	case ledUpTo && m.spaceBefore && m.spaceAfter:
		return possible
	case ledUpTo:
		return cited
	case continuing.starts(m.after) && !strings.HasPrefix(m.after, ":"):
		return embedded
	case m.lineStart && m.spaceAfter && s[m.end] != '\n':
		return certain
	case m.lineStart || m.spaceAfter:
		return likely
	}
	return embedded
}

func opensQuote(s string, i int) bool { return strings.ContainsRune(`“「『"`, chars.First(s[i:])) }

func endsInOpeningQuote(s string) bool {
	s = strings.TrimRightFunc(s, isBlank)
	return strings.HasSuffix(s, "“") || strings.HasSuffix(s, "「") || strings.HasSuffix(s, `:"`) || strings.HasSuffix(s, `："`)
}

// numbersWholeDocument looks for a run that starts at article 1, or one too long for an excerpt.
func numbersWholeDocument(all []candidate) bool {
	const longRun = 12
	last, steps := -1, 0
	for _, c := range all {
		if c.evidence < likely && (c.evidence == cited || c.value != 1) {
			continue
		}
		if c.value == last+1 {
			if steps++; c.value == 2 || steps >= longRun {
				return true
			}
		}
		last = c.value
	}
	return false
}

// chooseInSequence takes the certain headings. One glued into a line must also be about where its number belongs.
func chooseInSequence(all []candidate) {
	last := 0
	for i := range all {
		c := &all[i]
		near := c.value > last && c.value <= last+3
		if c.evidence == certain && (c.lineStart || c.spaceAfter || near || c.number == "") {
			c.chosen, last = true, c.value
		} else if c.evidence == certain {
			c.evidence = likely
		}
	}
}

// fillGaps looks between the chosen headings for the numbers that they leave out.
func fillGaps(all []candidate, whole bool) {
	last := 0
	for from := 0; from < len(all); {
		to := from
		for to < len(all) && !all[to].chosen {
			to++
		}
		limit := int(^uint(0) >> 1)
		if to < len(all) && all[to].value > 1 {
			limit = all[to].value
		}
		if to > from && (whole || from > 0 && to < len(all)) {
			fillGap(all[from:to], last, limit, whole)
		}
		if to < len(all) {
			last = all[to].value
		}
		from = to + 1
	}
}

func fillGap(gap []candidate, last, limit int, whole bool) {
	places := map[int][]int{}
	for i, c := range gap {
		if c.evidence > embedded || c.evidence == embedded && whole && !continuing.starts(c.after) {
			places[c.value] = append(places[c.value], i)
		}
	}
	for value, after := last+1, -1; value < limit; value++ {
		best := -1
		for _, i := range places[value] {
			if i > after && (best < 0 || gap[i].evidence > gap[best].evidence) {
				best = i
			}
		}
		if best < 0 {
			return
		}
		gap[best].chosen, after = true, best
	}
}

// chooseInExcerpt takes every heading and every quotation frame, in whatever order their numbers come.
func chooseInExcerpt(s string, all []candidate) {
	plain, floor := false, 0
	for i := range all {
		c := &all[i]
		switch {
		case c.start < floor:
			c.evidence = cited
		case takeFrame(s, c.mark, floor, !plain):
			c.chosen = true
		case c.evidence == certain, c.evidence == likely && c.lineStart && followsHeadingLine(s, c.start),
			c.evidence == possible && c.lineStart && c.closed() && strings.HasPrefix(s[c.end:], " "):
			c.chosen, plain = true, true
		case c.evidence == likely:
			c.evidence = embedded
			if i > 0 && all[i-1].chosen && all[i-1].value+1 == c.value && sentenceOpeners.starts(c.after) {
				c.chosen = true
			}
		}
		if c.chosen {
			floor = c.to
		}
	}
}

func followsHeadingLine(s string, i int) bool {
	before := strings.TrimRightFunc(s[max(0, i-400):i], isBlank)
	return isShortPhrase(fold.String(before[strings.LastIndexByte(before, '\n')+1:]))
}

func followsTitle(s string, i int) bool {
	before := behind(s, i, 4)
	return followsHeadingLine(s, i) && titleEnds.ends(before) && !ownNames.ends(before)
}

var titleEnds = phrasesOf("制度 办法 规则 章程 细则 规定 指引")
