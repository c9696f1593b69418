package comparison

import (
	_ "embed"
	"html/template"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/internal/page"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

var (
	//go:embed report.html
	reportBody string
	//go:embed matter.html
	matterBody string
	//go:embed report.css
	style template.CSS
	//go:embed report.js
	script template.JS
)

var body = page.New(reportBody+matterBody, template.FuncMap{
	"add":      func(a, b int) int { return a + b },
	"sentence": sentenceCase,
	"head":     func(most int, policies []int) []int { return head(policies, most) },
})

// HTML writes the page.
func HTML(w io.Writer, s *survey.Survey, lang say.Lang) error {
	v := view{s, lang}
	return body.Write(w, page.Page{Lang: lang, Title: v.Title(), Subtitle: v.Subtitle(), Nav: v.contents(), CSS: style, Script: script}, v)
}

func (v view) contents() []page.Link {
	var links []page.Link
	add := func(present bool, id, zh, en string) {
		if present {
			links = append(links, page.Link{ID: id, Text: v.lang.Pick(zh, en)})
		}
	}
	for _, s := range v.Sections() {
		if len(v.Matters) > 1 {
			add(true, s.ID("all"), s.matterLabel(), sentenceCase(s.matterLabel()))
			continue
		}
		add(s.Standing != nil, s.ID("standing"), "关注的公司", "Focus")
		add(true, s.ID("differences"), "主要差异", "Differences")
		add(len(s.Members) > 2, s.ID("groups"), "分组", "Groups")
		add(s.Many(), s.ID("spread"), "板块分布", "By board")
		add(len(s.Outliers) > 0, s.ID("outliers"), "少见的规定", "Outliers")
		add(s.Many(), s.ID("directory"), "查找公司", "Find a company")
		add(true, s.ID("matrix"), "逐项对照", "Point by point")
		add(true, s.ID("charts"), "审批权限图", "Charts")
	}
	add(v.Checked(), "conformity", "交易所规则", "Conformity")
	add(v.HasWordings(), "wordings", "条文对照", "Wording")
	add(true, "doubts", "存疑与来源", "Doubts and sources")
	return links
}

// The most of each thing that the page lists; its directory and the workbook hold the rest.
const (
	mostSides    = 5
	mostGroups   = 9
	mostOutliers = 8
)

// Span is a stretch of a sentence, which may be a policy's name.
type Span struct {
	Text   string
	IsName bool
}

// Spans picks out the names in a sentence, so that the eye finds who stands where.
func (s section) Spans(sentence string) (spans []Span) {
	var names []string
	for _, member := range s.Members {
		if name := s.Name(member.Policy); len(name) > 2 && strings.Contains(sentence, name) && strings.ContainsFunc(name, unicode.IsLetter) {
			names = append(names, regexp.QuoteMeta(name))
		}
	}
	// A file's name need not be valid UTF-8, and then is left plain.
	pattern, err := regexp.Compile(strings.Join(names, "|"))
	if err != nil || len(names) == 0 {
		return []Span{{Text: sentence}}
	}
	pattern.Longest()
	done := 0
	for _, at := range pattern.FindAllStringIndex(sentence, -1) {
		spans, done = append(spans, Span{Text: sentence[done:at[0]]}, Span{sentence[at[0]:at[1]], true}), at[1]
	}
	return append(spans, Span{Text: sentence[done:]})
}

// Chip is a policy's name that opens its words on some rows.
type Chip struct {
	Section, Policy int
	Rows            []int
	Name            string
	Focus, Doubtful bool
}

// Chip names a policy for some rows, or with none for all that it says.
func (s section) Chip(policy int, rows ...int) Chip {
	doubtful := slices.ContainsFunc(rows, func(row int) bool { return s.Member(policy).Answers[row].Doubtful })
	return Chip{s.Index, policy, rows, s.Name(policy), s.IsFocus(policy), doubtful}
}

// Camp is one side of a difference as the page shows it.
type Camp struct {
	Value int
	Text  string
	Part
	Chips []Chip
}

// Camps lists the largest sides, and that of the focus. Of many policies, a large side names only the focus.
func (s section) Camps(d survey.Difference) []Camp {
	var camps []Camp
	for i, side := range d.Sides {
		named := s.focusFirst(side.Policies)
		if s.Counted() && i >= mostSides && !s.IsFocus(named[0]) {
			continue
		}
		camp := Camp{Value: i, Text: side.Text.In(s.lang), Part: s.PartOf(named)}
		for _, policy := range head(named, maxListed) {
			if !s.Counted() || len(named) <= 3 || s.IsFocus(policy) {
				camp.Chips = append(camp.Chips, s.Chip(policy, d.Rows...))
			}
		}
		camps = append(camps, camp)
	}
	return camps
}

// TopGroups lists the groups that the page has room for.
func (s section) TopGroups() []survey.Group { return head(s.Groups, mostGroups) }

// GroupChips names a group's members, or the first few of many.
func (s section) GroupChips(group survey.Group) (chips []Chip) {
	most := maxListed
	if s.Counted() {
		most = 3
	}
	for _, policy := range head(s.focusFirst(group.Policies), most) {
		chips = append(chips, s.LadderChip(policy))
	}
	return chips
}

// LadderChip names a policy, marked where its ladder is in doubt.
func (s section) LadderChip(policy int) Chip {
	chip := s.Chip(policy)
	chip.Doubtful = s.LadderInDoubt(policy)
	return chip
}

// Rarity is the outliers on one row.
type Rarity struct {
	Row, Count int
	Outliers   []survey.Outlier
}

// Rarities lists the first outliers of each row.
func (s section) Rarities() (rarities []Rarity) {
	for _, o := range s.Outliers {
		if len(rarities) == 0 || rarities[len(rarities)-1].Row != o.Row {
			rarities = append(rarities, Rarity{Row: o.Row})
		}
		last := &rarities[len(rarities)-1]
		if last.Count++; last.Count <= mostOutliers {
			last.Outliers = append(last.Outliers, o)
		}
	}
	return rarities
}

// Line is one row of the matrix.
type Line struct {
	Differs bool
	Cells   []Cell
}

// Cell is one policy's answer. Cells of a line that agree share a Tint, and the commonest answer has none.
type Cell struct {
	Chip
	Text, Cite string
	// Faint: the policy itself says nothing.
	Faint bool
	Tint  string
}

// unbroken keeps a limit on one line with its sign and its base.
var unbroken = strings.NewReplacer("≥ ", "≥\u00a0", "> ", ">\u00a0", "≤ ", "≤\u00a0", "< ", "<\u00a0", "的 ", "的\u00a0", "RMB ", "RMB\u00a0")

// Line gives the answers on a row of the policies that are shown.
func (s section) Line(row int) Line {
	var line Line
	var values []int
	for _, policy := range s.Shown {
		values = append(values, s.Member(policy).Answers[row].Value)
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(values)))
	for i, policy := range s.Shown {
		cell := Cell{
			Chip: s.Chip(policy, row), Text: unbroken.Replace(s.Says(row, values[i])), Cite: s.Articles(s.Member(policy).Answers[row].Sources),
		}
		value := &s.Rows[row].Values[values[i]]
		cell.Faint = value.IsSilent() || value.Code == model.ByReference
		switch place := slices.Index(distinct, values[i]); {
		case !s.Rows[row].Key && value.Code == "stated":
			cell.Tint = "-stated"
		case place > 0 && (s.Rows[row].Key || !cell.Faint):
			cell.Tint = strconv.Itoa(place)
		}
		line.Cells = append(line.Cells, cell)
	}
	line.Differs = len(distinct) > 1
	return line
}

// Differing counts a topic's rows on which the policies that are shown differ.
func (s section) Differing(topic Topic) (count int) {
	for _, row := range topic.Rows {
		if s.Line(row).Differs {
			count++
		}
	}
	return count
}

// HasDirectory reports whether the page has a directory in which to list companies.
func (v view) HasDirectory() bool { return slices.ContainsFunc(v.Sections(), section.Many) }

// Kinds lets the page go through the key rows and then the others.
func (section) Kinds() []bool { return []bool{true, false} }

// LadderInDoubt reports whether a doubt touches any of a policy's thresholds.
func (s section) LadderInDoubt(policy int) bool {
	for row, answer := range s.Member(policy).Answers {
		if answer.Doubtful && s.Rows[row].Line != "" {
			return true
		}
	}
	return false
}

// HasStrayLine reports whether any chart has a line whose deals go to neither of its sides.
func (s section) HasStrayLine() bool {
	for shown := range s.Shown {
		for _, drawing := range s.Drawings(shown) {
			if slices.ContainsFunc(drawing.Edges, func(e Edge) bool { return e.Class == "neither" }) {
				return true
			}
		}
	}
	return false
}
