package segment

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
)

// ParseAll is like [Parse] for a text that may hold several policies, each with a title and numbering of its own.
// It returns at least one document. A policy that names no company takes that of the one before it.
func ParseAll(text corpus.Text) []*Document {
	openings := findOpenings(text.Body)
	if len(openings) < 2 {
		return []*Document{Parse(text)}
	}
	cover, _, _ := strings.Cut(text.Body, "\n")
	company := companyIn(cover)
	documents := make([]*Document, len(openings))
	// The first keeps the cover, which may give a stock code.
	from := 0
	for i, o := range openings {
		to := len(text.Body)
		if i+1 < len(openings) {
			to = openings[i+1].start
		}
		d := Parse(excerpt(text, from, to))
		d.Title, d.Company = cmp.Or(titleIn(o.titleLine), d.Title), cmp.Or(o.company, d.Company, company)
		documents[i], from, company = d, to, d.Company
	}
	return documents
}

// companyIn returns the name that a line starts with, as it is written.
func companyIn(line string) string {
	p := phraseOf(withoutOrdinal(line))
	return p.written(0, len(leadingName().FindString(p.folded)))
}

func titleIn(line string) string { return Parse(corpus.Text{Body: withoutOrdinal(line) + "\n"}).Title }

// withoutOrdinal takes off what numbers a policy in a compendium.
func withoutOrdinal(line string) string {
	p := phraseOf(line)
	return line[p.offsets[len(ordinal().FindString(p.folded))]:]
}

// excerpt returns a part of a text, whose pages keep their numbers.
func excerpt(text corpus.Text, from, to int) corpus.Text {
	part := corpus.Text{Name: text.Name, Body: text.Body[from:to]}
	firstPage, lastPage := text.PageAt(from), text.PageAt(to-1)
	for _, start := range text.PageStarts[:lastPage] {
		part.PageStarts = append(part.PageStarts, max(start-from, 0))
	}
	for _, page := range text.ScannedPages {
		if page >= firstPage && page <= lastPage {
			part.ScannedPages = append(part.ScannedPages, page)
		}
	}
	for _, f := range text.Flaws {
		if f.Offset >= from && f.Offset < to {
			f.Offset -= from
			part.Flaws = append(part.Flaws, f)
		}
	}
	return part
}

var (
	firstArticle  = compile(`^第[一1]条`)
	firstHeading  = compile(`^(?:一、|1[.、]|1[^0-9])`)
	divisionLabel = compile(`^第[0-9一二三四五六七八九十百]+[章节条]`)
	annexLabel    = compile(`^附[件录表]`)
	ordinal       = compile(`^(?:(?:附件|制度)?(?:第|\()?[0-9一二三四五六七八九十]{1,3}(?:篇|编|部分|[)、.:]):?|附件:)?《?`)
	// policyTitle allows for a number in a compendium, and for an edition.
	policyTitle = compile(`^[^,。;]*?` + documentWords + `》?(?:\([^()]*\))*(?:` + datePattern + `(?:修订)?)?$`)
	// coverLine is what stands between a title and the first article, apart from headings.
	coverLine = compile(`^(?:\(.*\)|目录|.*(?:\.{4}|…|·{4}).*|[^。;]{0,40}|[^。;]*审议通过.?)$`)
)

// An opening is the place where a policy starts.
type opening struct {
	start              int
	company, titleLine string
	// isAnnex is set where 附件 stands before the title.
	isAnnex bool
}

// findOpenings returns that of each policy, or nothing where there is plainly one.
func findOpenings(body string) (openings []opening) {
	if !mayRestart(body) {
		return nil
	}
	lines := readLayout(body).lines
	folded := make([]string, len(lines))
	for i, l := range lines {
		folded[i] = fold.String(body[l.start:l.end])
	}
	var current *opening
	floor := 0
	for i, l := range lines {
		isArticle := firstArticle().MatchString(folded[i])
		if l.contents || l.row || !isArticle && !firstHeading().MatchString(folded[i]) {
			continue
		}
		next, titled := openingAbove(body, lines[floor:i], folded[floor:i], isArticle)
		switch {
		case !isArticle && isPolicyTitle(folded[i]):
			continue // the first title of a compendium that numbers them
		case current == nil && (titled || isArticle):
			current, openings = &next, []opening{next}
		case current == nil, !titled:
			continue
		case !isArticle && !chars.ContainsAny(body[current.start:next.start], "施行", "生效", "解释", "解釋"):
			continue // a list under a heading that names a policy
		case next.standsAloneAfter(*current):
			openings = append(openings, next)
			next.company = cmp.Or(next.company, current.company)
			current = &next
		}
		floor = i + 1
	}
	return openings
}

// mayRestart saves the usual text, which has one policy, from being folded line by line.
func mayRestart(body string) bool {
	if strings.Contains(body, "\n一、") || strings.Contains(body, "\n1") {
		return true
	}
	articles := 0
	for _, label := range []string{"第一条", "第一條", "第1条", "第1條", "第 1 条", "第 一 条", "第１条"} {
		for rest := body; articles < 2; articles++ {
			at := fold.Index(rest, label)
			if at < 0 {
				break
			}
			rest = rest[at+len(label):]
		}
	}
	return articles > 1
}

// standsAloneAfter keeps an annex with its policy. Policies that are all annexes, as of a meeting's papers, are apart.
func (o opening) standsAloneAfter(before opening) bool {
	own, other := fold.String(o.company), fold.String(before.company)
	isOtherCompany := !strings.HasSuffix(own, other) && !strings.HasSuffix(other, own)
	return !o.isAnnex || before.isAnnex || isOtherCompany
}

// openingAbove looks back from a first article, over its chapter's heading and a list of contents, for a title.
func openingAbove(body string, lines []line, folded []string, isArticle bool) (o opening, found bool) {
	const mostCoverLines, mostBeforeHeading = 120, 3
	reach := mostCoverLines
	if !isArticle {
		reach = mostBeforeHeading
	}
	title := -1
	for i := len(lines) - 1; i >= max(0, len(lines)-reach) && title < 0; i-- {
		if isPolicyTitle(folded[i]) && !lines[i].contents && !lines[i].row {
			title = i
		} else if !coverLine().MatchString(folded[i]) {
			break
		}
	}
	if title < 0 {
		return opening{}, false
	}
	// Above the title may stand the company's name, its stock code, 附件, and the same title on a cover.
	top := title
	for top > 0 && precedesTitle(folded[top-1], folded[title]) && !isSigned(folded, top-1) {
		top--
	}
	o = opening{start: lines[top].start, isAnnex: slices.ContainsFunc(folded[top:title+1], annexLabel().MatchString)}
	for _, l := range lines[top : title+1] {
		o.titleLine = body[l.start:l.end]
		o.company = cmp.Or(companyIn(o.titleLine), o.company)
	}
	return o, true
}

func isPolicyTitle(folded string) bool {
	const longest = 240
	if len(folded) > longest || divisionLabel().MatchString(folded) || !policyTitle().MatchString(folded) {
		return false
	}
	name, _, _ := strings.Cut(strings.TrimLeft(folded, "("), "(2")
	isHeading := chars.ContainsAny(name, "一般规定", "基本规定", "特别规定", "其他规定", "相关规定", "本制度", "本办法")
	isOneWording := chars.ContainsAny(name, "修订前", "修订后", "修改前", "修改后", "原制度", "原章程", "原《")
	return !isHeading && !isOneWording
}

func precedesTitle(folded, title string) bool {
	const longestLabel = len("附件十二:")
	isName := folded != "" && leadingName().FindString(folded) == folded
	isAnnexLabel := annexLabel().MatchString(folded) && len(folded) <= longestLabel
	return isName || isAnnexLabel || folded == title || phrasesOf("证券代码 股票代码 公司代码").starts(folded)
}

// isSigned reports whether a company's name closes the policy before, since the next one's title has its own.
func isSigned(folded []string, i int) bool {
	return leadingName().FindString(folded[i]) == folded[i] && leadingName().MatchString(folded[i+1])
}
