package layout

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/corpus/internal/clean"
	"github.com/zhidu-go/zhidu/internal/chars"
)

// edgeLines is how many lines a header or a footer may have.
const edgeLines = 3

// A place is some words at some height. Figures are left out, since a header may hold the page's number.
type place struct {
	words string
	// band is the distance from the top, in steps of a few points.
	band int
}

func placeOf(l line) place {
	words := strings.Map(func(r rune) rune {
		if isDigit(r) {
			return -1
		}
		return r
	}, clean.Compact(l.text))
	return place{words, int(l.y / 4)}
}

// removeFurniture takes the headers, footers and page numbers off the pages.
func removeFurniture(pages []Page) {
	seen := map[place]int{}
	for _, page := range pages {
		for i, l := range page.lines {
			if l.table == nil && !l.loose && (i < edgeLines || i >= len(page.lines)-edgeLines) {
				seen[placeOf(l)]++
			}
		}
	}
	for n := range pages {
		page := &pages[n]
		var heading []line
		for range edgeLines {
			if last := len(page.lines) - 1; last >= 0 && page.isFurniture(last, last-1, seen, len(pages)) {
				page.lines = page.lines[:last]
			}
			if len(page.lines) > 0 && page.isFurniture(0, 1, seen, len(pages)) {
				page.flaws += page.lines[0].flaws
				page.lines[0].flaws = ""
				heading, page.lines = append(heading, page.lines[0]), page.lines[1:]
			}
		}
		if n == 0 {
			page.keepHeading(heading)
		}
	}
}

// isFurniture judges the outermost line i, whose neighbour towards the middle of the page is inner.
func (p *Page) isFurniture(i, inner int, seen map[place]int, pages int) bool {
	l := p.lines[i]
	if l.table != nil || l.loose {
		return false
	}
	fromEdge := min(l.y-l.size, p.height-l.y) / p.height
	apart := inner < 0 || inner >= len(p.lines) || abs(p.lines[inner].y-l.y) > 2.2*l.size
	text := strings.ReplaceAll(l.text, "\t", " ")
	at := placeOf(l)
	repeats := seen[at] + seen[place{at.words, at.band - 1}] + seen[place{at.words, at.band + 1}]
	if clean.IsPageNumber(text) {
		// A figure alone on a line of the body starts where the line above it does, or before.
		inBody := !apart && l.left < p.lines[inner].left+l.size && fromEdge > 0.07
		return !inBody && fromEdge < 0.2 || repeats >= 2 && repeats*2 >= pages
	}
	if fromEdge > 0.16 || at.words == "" || !clean.CouldRun(text) {
		return false
	}
	inMargin := fromEdge < 0.075
	following := ""
	for _, next := range p.lines[i+1 : min(len(p.lines), i+1+edgeLines)] {
		following += next.text + "\n"
	}
	if !inMargin && clean.HeadsPolicy(text, following) {
		return false
	}
	return repeats >= 2 && (repeats*3 >= pages && (pages > 3 || apart || inMargin) || inMargin && apart && !strings.HasPrefix(text, "第")) ||
		inMargin && apart && clean.IsRunningTitle(text)
}

// keepHeading puts back those of the first page's header lines that say what the document does not: whose it is.
func (p *Page) keepHeading(header []line) {
	var opening strings.Builder
	for _, l := range p.lines[:min(len(p.lines), 8)] {
		opening.WriteString(clean.Compact(l.text))
	}
	header = slices.DeleteFunc(header, func(l line) bool {
		namesCompany := strings.Contains(l.text, "公司") && !strings.Contains(opening.String(), "有限公司")
		return !strings.Contains(l.text, "代码") && !namesCompany
	})
	for i := range header {
		header[i].loose, header[i].text = true, strings.ReplaceAll(header[i].text, "\t", " ")
	}
	p.lines = append(header, p.lines...)
}

// takeFootnotes removes and returns the small numbered lines at the foot of a page.
func (p *Page) takeFootnotes(bodySize float32) []line {
	start := len(p.lines)
	for i := start - 1; i > 0 && p.lines[i].size < 0.9*bodySize && p.lines[i].y > 0.7*p.height && p.lines[i].table == nil; i-- {
		if isDigit(chars.First(p.lines[i].text)) && p.lines[i-1].size >= 0.9*bodySize {
			start = i
		}
	}
	notes := p.lines[start:]
	p.lines = p.lines[:start]
	return notes
}
