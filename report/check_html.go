package report

import (
	_ "embed"
	"html/template"
	"io"

	"github.com/zhidu-go/zhidu/compare/check"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/internal/page"
	"github.com/zhidu-go/zhidu/model"
)

var (
	//go:embed check.html
	checkBody string
	//go:embed check.css
	checkStyle template.CSS
	//go:embed check.js
	checkScript template.JS

	checkPage = page.New(checkBody, template.FuncMap{
		"rulebook": rulebookLine, "counts": statusCounts, "worst": worstFindings,
		"settled": settledFindings, "places": placesOf, "clauses": clausesOf,
	})
)

// maxDetailed is how many policies a page gives in full, so that it opens quickly for a whole market.
const maxDetailed = 300

type checkRow struct {
	*check.Result
	Rank     int
	Label    string
	Detailed bool
}

// checkTally is how many policies have each counted status on one check.
type checkTally struct {
	check.Info
	Counts []int
}

type checkView struct {
	Checks
	Summary  string
	Statuses []check.Status
	Rows     []checkRow
	Tallies  []checkTally
	// Omitted counts the policies that are only in the worklist.
	Omitted int
}

// CheckHTML writes one self-contained page: a worklist where there are several policies, and then the findings on each.
func CheckHTML(w io.Writer, checks Checks, lang model.Lang) error {
	view := checkView{
		Checks: checks, Summary: checks.summary(lang), Statuses: countedStatuses,
		Tallies: checks.tallies(), Omitted: max(0, len(checks.Results)-maxDetailed),
	}
	for i, name := range checks.names() {
		view.Rows = append(view.Rows, checkRow{checks.Results[i], i + 1, name, i < maxDetailed})
	}
	frame := page.Page{
		Lang: lang, Title: lang.Pick("制度合规检查", "Policy conformity check"), CSS: checkStyle, Script: checkScript,
		Subtitle: lang.F("按 %s 有效的交易所规则", "Against the exchange rules in force on %s", checks.AsOf),
	}
	if len(checks.Results) > 1 {
		frame.Nav = []page.Link{
			{ID: "worklist", Text: lang.Pick("工作清单", "Worklist")},
			{ID: "by-check", Text: lang.Pick("问题分布", "By check")},
			{ID: "policy-1", Text: lang.Pick("各公司明细", "Findings")},
		}
	}
	return checkPage.Write(w, frame, view)
}

// tallies lists the checks that some policy fails.
func (c Checks) tallies() []checkTally {
	counts := map[string]map[check.Status]int{}
	for _, result := range c.Results {
		for id, status := range statusesByCheck(result) {
			if status.NeedsAttention() {
				if counts[id] == nil {
					counts[id] = map[check.Status]int{}
				}
				counts[id][status]++
			}
		}
	}
	var tallies []checkTally
	for _, info := range lists.Where(check.List(), func(info check.Info) bool { return counts[info.ID] != nil }) {
		tally := checkTally{Info: info}
		for _, status := range countedStatuses {
			tally.Counts = append(tally.Counts, counts[info.ID][status])
		}
		tallies = append(tallies, tally)
	}
	return tallies
}
