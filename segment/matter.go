package segment

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
)

const (
	datePattern = `([12][09][0-9]{2}|[一二][〇零Oo0九][〇零Oo0一二三四五六七八九]{2})[年./-]([0-9]{1,2}|[一二三四五六七八九十]{1,2})` +
		`(?:月(?:([0-9]{1,2}|[一二三四五六七八九十]{1,3})日)?|[./-]([0-9]{1,2}))`
	namePattern    = `[^,。;:、"《》()]{2,30}?(?:\([^()]{1,6}\)[^,。;:、"《》()]{0,20}?)?(?:股份有限公司|有限责任公司|有限公司|股份公司)`
	documentWords  = `(?:制度|办法|规则|章程|细则|规定|指引|规程|规范|守则|条例|准则)`
	maxMatterLines = 40
)

var (
	anyDate     = compile(datePattern)
	leadingName = compile(`^` + namePattern)
	signature   = compile(`^(?:特此公告。?|\(?(?:以下|本页)无正文[^()]{0,60}?\))?(` + namePattern + `)?(?:董事会|监事会)?(?:\(盖?章\))?(?:法定代表人[^。]{0,12}?)?(?:日期:)?(` + datePattern + `|[0-9]{4}年_*月_*日)?[0-9]{0,3}$`)
	titleLine   = compile(`^(.*?` + documentWords + `)》?(?:\([^()]*\))*(?:` + datePattern + `)?(?:目录)?$`)
	noteLine    = compile(`^(?:目录|附件[0-9一二三四五六七八九十]*:?|\(.*\)|` + datePattern + `(?:修订|制定)?|(?:证券|股票|公司)(?:代码|简称):.*|公告编号:.*)$`)
	ownName     = compile(`《(` + namePattern + `)(?:公司)?章程》|(?:名称:|名称为:?|规范|保证|加强|完善|维护|促进|确保)(` + namePattern + `)`)
	inForce     = compile(`自` + datePattern + `起(?:施行|实施|生效|执行)`)
)

// readMatter takes the title, company and date from before and after the main body, and marks those lines as no part of it.
func (d *Document) readMatter(lay layout, marks []mark) []mark {
	s := d.Source.Body
	first, last, end := -1, 0, len(s)
	for i := range marks {
		if m := &marks[i]; m.role == annexMark {
			end = m.start
			break
		} else if m.isHeading() {
			if last = m.to; first < 0 {
				first = i
			}
		}
	}
	frontEnd := end
	if first >= 0 {
		frontEnd = marks[first].from
	}
	skipped := d.readFront(lay.lines, frontEnd, first >= 0)
	if len(skipped) > 0 {
		last = max(last, skipped[len(skipped)-1].end)
	}
	if start, ok := d.readSignature(last, end); ok {
		skipped = append(skipped, spanMark(skippedMark, start, end))
	}
	if first >= 0 {
		d.fillFromBody(&marks[first], end)
	}
	return mergeMarks(skipped, marks)
}

// mergeMarks puts each skipped stretch before the marks inside it.
func mergeMarks(skipped, marks []mark) []mark {
	for _, skip := range skipped {
		at := slices.IndexFunc(marks, func(m mark) bool { return m.role != ignored && m.start >= skip.start })
		if at < 0 {
			at = len(marks)
		}
		marks = slices.Insert(marks, at, skip)
	}
	return marks
}

// phrase is a piece of the source with its folded form.
type phrase struct {
	source, folded string
	offsets        []int32
}

func phraseOf(source string) phrase {
	folded, offsets := fold.Map(source)
	return phrase{source, folded, offsets}
}

// written returns a part of the folded text as the source has it, without blanks.
func (p phrase) written(from, to int) string {
	return strings.Join(strings.FieldsFunc(p.source[p.offsets[from]:p.offsets[to]], isBlank), "")
}

// readFront reads the lines before end. Without headings to show where the body starts, it stops at the first line of prose.
func (d *Document) readFront(lines []line, end int, headed bool) (skipped []mark) {
	s := d.Source.Body
	carried := -1 // the start of a title that runs over two lines
	for _, l := range lines[:min(len(lines), maxMatterLines)] {
		if l.start >= end {
			break
		}
		stop := min(l.end, end)
		if l.row || l.contents {
			carried = -1
			continue
		}
		start := l.start
		known := stop-start < 400 && (headed || len(skipped) > 0 || opensDocument(fold.String(s[start:stop]))) && d.readFrontLine(s, &start, carried, stop)
		if known {
			skipped, carried = append(skipped, spanMark(skippedMark, start, stop)), -1
		} else if !headed {
			break
		} else if carried = -1; d.Title == "" && isTitleBetween(s, l.start, stop) && !otherPapers.ends(behind(s, stop, 4)) {
			carried = l.start
		}
	}
	if headed && d.Date == "" && end < 4000 {
		d.Date = latestDate(fold.String(s[:end]))
	}
	return skipped
}

var (
	otherPapers = phrasesOf("会议 公告 议案 材料 资料 通知 决议 文件 号 之一")
	coverWords  = phrasesOf("有限公司 有限责任公司 证券代码 股票代码 公司代码 公告编号")
)

// opensDocument tells a cover line from the first line of a pasted clause, which must not be lost.
func opensDocument(folded string) bool {
	return coverWords.within(folded) || titleEnds.ends(folded) && !ownNames.ends(folded) && !strings.ContainsAny(folded, "的元%")
}

// readFrontLine reports whether a line is front matter, and moves start back where the title began on the line before.
func (d *Document) readFrontLine(s string, start *int, carried, end int) bool {
	p := phraseOf(s[*start:end])
	if noteLine().MatchString(p.folded) && !strings.Contains(p.folded, "。") && !startsWithItem(p.source) {
		d.Date = max(d.Date, latestDate(p.folded))
		return true
	}
	if strings.ContainsAny(p.folded, ",。;:") || startsWithItem(p.source) {
		return false
	}
	if carried >= 0 {
		p = phraseOf(s[carried:end])
	}
	name := leadingName().FindString(strings.TrimPrefix(p.folded, "《"))
	from := strings.Index(p.folded, name) + len(name)
	title := titleLine().FindStringSubmatch(p.folded[from:])
	if title == nil && (name == "" || from < len(p.folded)) || title != nil && name == "" && strings.LastIndex(title[1], "《") > 0 {
		return false
	}
	if carried >= 0 {
		*start = carried
	}
	if name != "" && d.Company == "" {
		d.Company = p.written(from-len(name), from)
	}
	if title != nil && d.Title == "" {
		if d.Title = strings.TrimPrefix(p.written(from, from+len(title[1])), "《"); d.Title == "章程" {
			d.Title = "公司章程"
		}
	}
	return true
}

func startsWithItem(text string) bool {
	r, _ := foldedAt(text, 0)
	m, ok := readMark(text, 0, r, true)
	return ok && (m.role == itemMark || m.role == dottedMark)
}

// readSignature finds the company's name and the date that close the main body, after floor.
func (d *Document) readSignature(floor, end int) (start int, ok bool) {
	s := d.Source.Body
	for start = max(floor, end-400); start < end; {
		i := strings.IndexAny(s[start:end], "。\n")
		if i < 0 {
			break
		}
		_, start = foldedAt(s, start+i)
		if start = skipBlanks(s[:end], start); strings.Contains(strings.TrimPrefix(s[start:end], "特此公告。"), "。") {
			continue
		}
		p := phraseOf(s[start:end])
		found := signature().FindStringSubmatchIndex(p.folded)
		if found == nil {
			continue
		}
		named, dated := found[2] >= 0, found[4] >= 0
		closed := finalStop(behind(s, start, 3)) == '。'
		if signed := named && dated || closed && (named || dated); !signed {
			continue
		}
		if named && d.Company == "" {
			d.Company = p.written(found[2], found[3])
		}
		d.Date = cmp.Or(latestDate(p.folded), d.Date)
		return start, true
	}
	return 0, false
}

// fillFromBody looks in the first and last articles for what the title and signature did not give.
func (d *Document) fillFromBody(first *mark, end int) {
	s := d.Source.Body
	if _, rest, ok := strings.Cut(s[first.from:first.start], "《"); ok && d.Title == "" {
		d.Title, _, _ = strings.Cut(rest, "》")
	}
	if d.Company == "" && d.whole {
		p := phraseOf(s[first.start:min(end, first.start+1500)])
		if found := ownName().FindStringSubmatchIndex(p.folded); found != nil {
			d.Company = p.written(max(found[2], found[4]), max(found[3], found[5]))
		}
	}
	if d.Date == "" && d.whole {
		d.Date = latestDate(inForce().FindString(fold.String(s[max(0, end-900):end])))
	}
}

var zeros = strings.NewReplacer("O", "〇", "o", "〇", "0", "〇")

// latestDate returns the latest date in a folded text as 2025-04 or 2025-04-25, or "".
func latestDate(folded string) string {
	latest := ""
	for _, parts := range anyDate().FindAllStringSubmatch(folded, -1) {
		if !isArabic(rune(parts[1][0])) {
			parts[1] = zeros.Replace(parts[1])
		}
		year, _ := figure.Numeral(parts[1])
		month, _ := figure.Numeral(parts[2])
		day, _ := figure.Numeral(parts[3] + parts[4])
		if month < 1 || month > 12 {
			continue
		}
		date := fmt.Sprintf("%04d-%02d", year, month)
		if day >= 1 && day <= 31 {
			date += fmt.Sprintf("-%02d", day)
		}
		latest = max(latest, date)
	}
	return latest
}
