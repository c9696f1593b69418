package segment

import (
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
)

const (
	framePlace  = `(第?\(?[0-9一二三四五六七八九十]{1,3}\)?[款项]|\([0-9一二三四五六七八九十]{1,3}\))*`
	frameSaying = `(中|的|之)?(明确)?(规定|约定|载明|明确|指出)(如下|为|了)?`
)

var (
	frameTail      = compile(`^` + framePlace + `(` + frameSaying + `[:,]?"|(` + frameSaying + `)?:|")`)
	looseFrameTail = compile(`^` + framePlace + frameSaying + `,?`)
	frameHead      = compile(`^"?(根据|依据|按照)?(本?公司|发行人|本行)?(现行|上市后适用|制定|修订后)?的?(《[^《》]*》|本?(公司)?章程(\(草案\))?|本?制度)?(\(草案\))?(中|的)?"?$`)
	quoterCount    = compile(`^(\(?[0-9一二三四五六七八九十]{1,2}[)、.]|[①-⑳])`)
	notASaying     = phrasesOf("的 之 须 应 需 以外 外 执行 办理 情形 标准")
)

// frameReach is how far, in bytes, a frame may run on each side of the article's number.
const frameReach = 150

// takeFrame widens a mark over the words that quote an article: 《某制度》第十二条规定：“.
// With loose, a named document and 规定 are enough.
func takeFrame(s string, m *mark, floor int, loose bool) bool {
	from := sentenceStart(s, max(floor, m.start-frameReach), m.start)
	head := fold.String(s[from:m.start])
	opensLine := from == 0 || s[from-1] == '\n'
	if namesLaw(head) && !opensLine {
		return false // the company's own article goes on
	}
	// Whoever quotes several articles may number them: 1、第四十条 ….
	counter := quoterCount().FindString(head)
	head, opensLine = head[len(counter):], opensLine && counter == ""
	opened := strings.HasSuffix(head, `"`) || counter != "" && m.spaceAfter && s[m.end] != '\n'
	bare := frameHead().MatchString(head) && opensSentence(s, from)
	named := strings.HasSuffix(head, "》") || strings.HasSuffix(head, "章程")
	tail, to := readFrameTail(s, m, loose && bare && !strings.Contains(head, "本章程"), opensLine && named)
	if bare && tail == "" && (!opened || cites(m.after)) {
		return false
	}
	// After other words, as in 为此制定的《某制度》第九条规定：“, only a full frame counts.
	if !bare && (!named || !loose || !phrases{`"`, ":"}.ends(tail)) {
		return false
	}
	if bare {
		m.from = skipBlanks(s, from)
	}
	m.to, m.quoted = to, strings.HasSuffix(tail, `"`) || strings.HasPrefix(head, `"`)
	return true
}

func sentenceStart(s string, from, end int) int {
	if i := strings.LastIndexAny(s[from:end], "\n。；;：:…”"); i >= 0 {
		_, from = foldedAt(s, from+i)
	}
	if i := strings.LastIndex(s[from:end], `."`); i >= 0 {
		from += i + len(`."`)
	}
	return from
}

func opensSentence(s string, i int) bool {
	before := behind(s, i, 4)
	return before == "" || finalStop(before) != 0 || strings.HasSuffix(before, `"`) || followsHeadingLine(s, i) && !citingBefore.ends(before)
}

func namesLaw(head string) bool {
	return strings.HasSuffix(head, "法》") && !strings.HasSuffix(head, "办法》") || strings.HasSuffix(head, "上市规则》")
}

// readFrameTail returns the folded words between an article's number and its text, and where they end.
func readFrameTail(s string, m *mark, loose, commaOptional bool) (tail string, end int) {
	rest, offsets := fold.Map(s[m.end:min(len(s), m.end+frameReach)])
	if tail = frameTail().FindString(rest); tail == "" && loose {
		tail = looseFrameTail().FindString(rest)
		if notASaying.starts(rest[len(tail):]) || !commaOptional && !strings.HasSuffix(tail, ",") {
			return "", m.end
		}
	}
	if strings.HasPrefix(rest[len(tail):], `"`) {
		tail += `"`
	}
	// A closing quotation mark shows a number that is merely cited: “第十一条”.
	if strings.HasSuffix(tail, `"`) && !opensQuote(s, m.end+int(offsets[len(tail)-1])) || tail == `"` && strings.HasSuffix(m.before, `"`) {
		return "", m.end
	}
	return tail, m.end + len(strings.TrimRightFunc(s[m.end:m.end+int(offsets[len(tail)])], isBlank))
}

// quotesAnother tells whether a paragraph turns to other articles, which its frame could not single out: 《某制度》第十条、第十一条规定.
func quotesAnother(text string) bool {
	name, _, found := strings.Cut(ahead(text, 0, 30), "》第")
	return found && frameHead().MatchString(name+"》") && !namesLaw(name+"》")
}

// ignoreInsideFrames drops the marks that a frame has taken in.
func ignoreInsideFrames(marks []mark) {
	for i := range marks {
		frame := &marks[i]
		for j := i - 1; j >= 0 && frame.from < frame.start && marks[j].start >= frame.from; j-- {
			marks[j].role = ignored
		}
		for j := i + 1; j < len(marks) && frame.to > frame.end && marks[j].start < frame.to; j++ {
			marks[j].role = ignored
		}
	}
}
