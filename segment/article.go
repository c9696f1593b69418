package segment

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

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
	}
	fillGaps(all, whole)
	last := 0
	for _, c := range all {
		switch {
		case c.chosen && c.number == "":
			last++
			c.value, c.number = last, strconv.Itoa(last)
		case c.chosen:
			last = c.value
		case c.evidence == embedded && !whole && isStray(c.mark):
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

func isTitleBetween(s string, from, to int) bool {
	return to-from < 300 && isShortPhrase(fold.String(s[from:to]))
}

// citedItem matches the （五）项 of 第十条（五）项.
var citedItem = compile(`^\([^()]{1,3}\)([项款的至、和及所]|规定)`)

func compile(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

func weigh(s string, m *mark, afterHeading bool) evidence {
	ledUpTo := !afterHeading && citingBefore.ends(m.before)
	closed := m.closed() || afterHeading
	citing := cites(m.after) && !(m.spaceAfter && opensQuote(s, skipBlanks(s, m.end))) ||
		strings.HasPrefix(m.after, "(") && citedItem().MatchString(m.after)
	switch {
	case citing && closed && m.spaceAfter:
		return possible
	case citing:
		return cited
	case closed && endsInOpeningQuote(s[:m.start]):
		return possible
	case closed:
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

func opensQuote(s string, i int) bool { return strings.ContainsRune(`“「『"`, firstRune(s[i:])) }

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
		case c.evidence == certain, c.evidence == likely && c.lineStart && followsHeadingLine(s, c.start):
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

const (
	framePlace  = `(第?\(?[0-9一二三四五六七八九十]{1,3}\)?[款项]|\([0-9一二三四五六七八九十]{1,3}\))*`
	frameSaying = `(中|的|之)?(明确)?(规定|约定|载明|明确|指出)(如下|为|了)?`
)

var (
	frameTail      = compile(`^` + framePlace + `(` + frameSaying + `[:,]?"|(` + frameSaying + `)?:|")`)
	looseFrameTail = compile(`^` + framePlace + frameSaying + `,?`)
	frameHead      = compile(`^"?(根据|依据|按照)?(本?公司|发行人|本行)?(现行|上市后适用|制定|修订后)?的?(《[^《》]*》|本?(公司)?章程(\(草案\))?|本?制度)?(\(草案\))?(中|的)?"?$`)
	notASaying     = phrasesOf("的 之 须 应 需 以外 外 执行 办理 情形 标准")
)

// takeFrame widens a mark over the words that quote an article: 《某制度》第十二条规定：“.
// With loose, a named document and 规定 are enough.
func takeFrame(s string, m *mark, floor int, loose bool) bool {
	const reach = 150
	from := max(floor, m.start-reach)
	if i := strings.LastIndexAny(s[from:m.start], "\n。；;：:…”"); i >= 0 {
		_, from = foldedAt(s, from+i)
	}
	if i := strings.LastIndex(s[from:m.start], `."`); i >= 0 {
		from += i + len(`."`)
	}
	head := fold.String(s[from:m.start])
	bare := frameHead().MatchString(head) && (head != "" || m.closed() || m.lineStart && !citingBefore.ends(m.before))
	named := strings.HasSuffix(head, "》") || strings.HasSuffix(head, "章程")
	rest, offsets := fold.Map(s[m.end:min(len(s), m.end+reach)])
	tail := frameTail().FindString(rest)
	if strings.HasSuffix(tail, `"`) && !opensQuote(s, m.end+int(offsets[len(tail)-1])) || tail == `"` && strings.HasSuffix(m.before, `"`) {
		return false
	}
	if tail == "" && loose && bare && named && !strings.Contains(head, "本章程") {
		if tail = looseFrameTail().FindString(rest); notASaying.starts(rest[len(tail):]) {
			return false
		}
	}
	opened := strings.HasSuffix(head, `"`) && !cites(m.after)
	// After other words, as in 为此制定的《某制度》第九条规定：“, only a full frame counts.
	if bare && tail == "" && !opened || !bare && !(named && loose && phrases{`"`, ":"}.ends(tail)) {
		return false
	}
	if strings.HasPrefix(rest[len(tail):], `"`) && opensQuote(s, m.end+int(offsets[len(tail)])) {
		tail += `"`
	}
	if bare {
		m.from = skipBlanks(s, from)
	}
	m.to = m.end + len(strings.TrimRightFunc(s[m.end:m.end+int(offsets[len(tail)])], isBlank))
	m.quoted = strings.HasSuffix(tail, `"`) || strings.HasPrefix(head, `"`)
	return true
}
