package report

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/compare/check"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/internal/terminal"
	"github.com/zhidu-go/zhidu/model"
)

// Checks is the outcome of checking one policy or many.
type Checks struct {
	// Results are shown in this order; see [check.WorstFirst].
	Results []*check.Result
	// AsOf is the day whose rules were applied.
	AsOf string
	// Skipped names each file that could not be read, with the cause.
	Skipped []string
	// Details asks the terminal for the findings of each of several policies, besides the worklist.
	Details bool
}

// CheckText writes the findings on one policy, or a worklist of several, for a terminal.
func CheckText(w io.Writer, checks Checks, lang model.Lang) error {
	p := terminal.New(w)
	several := len(checks.Results) > 1
	if several {
		printWorklist(p, checks, lang)
	}
	if several && !checks.Details {
		p.Blank()
		p.Text(lang.Pick("各项的原文、示例交易和修改建议：加 --details，或用 -o 写成 .html、.xlsx。",
			"For the words, a deal that shows each finding and a rewording, add --details, or write .html or .xlsx with -o."))
	} else {
		for _, result := range checks.Results {
			printCheckResult(p, result, lang)
		}
	}
	p.Blank()
	p.Item(terminal.Dim, "", lang.F("按 %s 有效的规则检查。结论是供专业人员核对的线索，不是法律意见。",
		"Checked against the rules in force on %s. Findings are leads for a professional, not legal advice.", checks.AsOf))
	return p.Err()
}

// countedStatuses are the columns of a worklist.
var countedStatuses = lists.Where(check.Statuses(), check.Status.NeedsAttention)

func printWorklist(p *terminal.Printer, checks Checks, lang model.Lang) {
	p.Heading(checks.summary(lang))
	table := terminal.Table{
		Header: []string{"#", lang.Pick("公司", "Company"), lang.Pick("板块", "Board"),
			lang.Pick("较宽", "Laxer"), lang.Pick("缺失", "Missing"), lang.Pick("待核", "Review"), lang.Pick("起草", "Drafting"), lang.Pick("首要问题", "Worst findings")},
		Right: []int{0, 3, 4, 5, 6},
	}
	for i, name := range checks.names() {
		result := checks.Results[i]
		row := []string{strconv.Itoa(i + 1), name, result.Board.Label(lang)}
		for _, status := range countedStatuses {
			row = append(row, strconv.Itoa(result.Count(status)))
		}
		table.Add(append(row, worstFindings(result, lang))...)
	}
	p.Table(&table)
}

func (c Checks) summary(lang model.Lang) string {
	breaches := len(lists.Where(c.Results, (*check.Result).Breach))
	return lang.F("检查了 %d 份，其中 %d 份宽于交易所规则或有缺失", "%d checked; %d laxer than the exchange or missing something", len(c.Results), breaches)
}

// names tells apart the documents of one company by their files.
func (c Checks) names() []string {
	count := map[string]int{}
	for _, result := range c.Results {
		count[result.Name()]++
	}
	names := make([]string, len(c.Results))
	for i, result := range c.Results {
		if names[i] = result.Name(); count[names[i]] > 1 && result.File != names[i] {
			names[i] += " (" + result.File[strings.LastIndexAny(result.File, `/\`)+1:] + ")"
		}
	}
	return names
}

// worstFindings names the first few findings that need attention.
func worstFindings(result *check.Result, lang model.Lang) string {
	const most = 3
	var titles []string
	for _, finding := range result.Attention() {
		if title := finding.Title.In(lang); !slices.Contains(titles, title) {
			titles = append(titles, title)
		}
	}
	switch {
	case len(titles) > most:
		titles = append(titles[:most], "…")
	case len(titles) == 0 && len(result.Findings) == 0 && len(result.Notes) > 0:
		return result.Notes[0].In(lang)
	}
	return strings.Join(titles, lang.Pick("；", "; "))
}

// rulebookLine says what a policy was held against.
func rulebookLine(r *check.Result, lang model.Lang) string {
	if r.Sourcing == "" {
		return ""
	}
	return lang.F("对照《%s》%s 版（%s）", "Against %s, edition %s (%s)", r.Rulebook, r.Edition, r.Sourcing.Label(lang))
}

func statusCounts(r *check.Result, lang model.Lang) string {
	var counts []string
	for _, status := range check.Statuses() {
		if n := r.Count(status); n > 0 {
			counts = append(counts, lang.F("%s %d 项", "%s %d", status.Label(lang), n))
		}
	}
	if len(counts) == 0 {
		return lang.Pick("未发现问题", "Nothing found")
	}
	return strings.Join(counts, lang.Pick("，", ", "))
}

func settledFindings(r *check.Result) []check.Finding {
	return lists.Where(r.Findings, func(f check.Finding) bool { return !f.Status.NeedsAttention() })
}

// placesOf names the articles that a finding cites.
func placesOf(f check.Finding, lang model.Lang) string {
	var places []string
	for _, source := range f.Cites {
		if end := strings.Index(source.Label, "条"); end >= 0 {
			source.Label = source.Label[:end+len("条")]
		}
		if place := source.Cite(lang); place != "" && !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	return strings.Join(places, lang.Pick("、", ", "))
}

func clausesOf(f check.Finding, lang model.Lang) string {
	var labels []string
	for _, clause := range f.Clauses {
		if !slices.Contains(labels, clause.Label) {
			labels = append(labels, clause.Label)
		}
	}
	return strings.Join(labels, lang.Pick("、", ", "))
}

func printCheckResult(p *terminal.Printer, r *check.Result, lang model.Lang) {
	p.Heading(strings.TrimSpace(strings.TrimSuffix(r.Name(), r.Title) + " " + r.Title))
	if line := rulebookLine(r, lang); line != "" {
		p.Text(line)
	}
	p.Text(statusCounts(r, lang))
	for _, note := range r.Notes {
		p.Item(terminal.Plain, lang.Pick("注：", "Note: "), note.In(lang))
	}
	for _, finding := range r.Attention() {
		printFinding(p, finding, lang)
	}
	table := terminal.Table{Header: []string{lang.Pick("其余各项", "Other checks"), lang.Pick("结论", "Status"), lang.Pick("制度", "Policy"), lang.Pick("交易所规则", "Exchange")}}
	for _, f := range settledFindings(r) {
		table.Add(f.Title.In(lang), f.Status.Label(lang), placesOf(f, lang), clausesOf(f, lang))
	}
	if table.Len() > 0 {
		p.Blank()
		p.Table(&table)
	}
}

// quotedInFull is how many passages a terminal quotes for one finding.
const quotedInFull = 3

func printFinding(p *terminal.Printer, f check.Finding, lang model.Lang) {
	style := terminal.Warning
	if f.Status.Breach() {
		style = terminal.Bad
	}
	p.Blank()
	p.Item(style, "", "["+f.Status.Label(lang)+"] "+f.Title.In(lang)+" ("+f.ID+")")
	p.Item(terminal.Plain, "  ", f.Message.In(lang))
	line := func(zh, en, words string) {
		if words != "" {
			p.Item(terminal.Plain, "  "+lang.Pick(zh+"：", terminal.Pad(en+":", len("Exchange: "))), words)
		}
	}
	if f.Witness != nil {
		line("示例", "Deal", f.Witness.Describe(lang))
	}
	for _, source := range f.Cites[:min(len(f.Cites), quotedInFull)] {
		line("制度", "Policy", strings.TrimSpace(source.Cite(lang)+" "+strings.ReplaceAll(source.Quote, "\n", " … ")))
	}
	if len(f.Cites) > quotedInFull {
		line("另见", "See also", placesOf(check.Finding{Cites: f.Cites[quotedInFull:]}, lang))
	}
	for _, clause := range f.Clauses {
		line("规则", "Exchange", clause.Label+" "+clause.Wording)
	}
	line("建议", "Mend", f.Suggestion.In(lang))
	for _, note := range f.Notes {
		line("备注", "Note", note.In(lang))
	}
}
