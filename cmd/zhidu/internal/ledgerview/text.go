package ledgerview

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/floor"
	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/terminal"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// shownRows is the longest table that is printed.
const shownRows = 100

var styles = map[ledger.Status]terminal.Style{ledger.Breach: terminal.Bad, ledger.Unrecorded: terminal.Warning, ledger.Review: terminal.Warning}

// Text writes the audit for the terminal. Of a long ledger it shows only the gravest rows.
func Text(w io.Writer, report *floor.Report, account []ledgerfile.Entry, lang say.Lang) error {
	p := terminal.New(w)
	shown := chooseRows(report)
	table := &terminal.Table{Right: []int{0, 3, 4}, Header: []string{
		lang.Pick("行", "Row"), lang.Pick("日期", "Date"), lang.Pick("交易对方", "Party"), lang.Pick("金额", "Amount"),
		lang.Pick("判断金额", "Tested"), lang.Pick("应由", "Needs"), lang.Pick("实际", "Had"), lang.Pick("结论", "Status"),
	}}
	for _, i := range shown {
		row, result := &report.Rows()[i], report.Result(i, lang)
		_, status := report.Outcome(i)
		table.AddStyled(styles[status], rowLabel(row), row.Date.String(), partyName(row),
			amountLabel(row, row.Amount, lang),
			amountLabel(row, result.Tested, lang), result.Approver.LabelWith(result.Delegate, lang), approvalLabel(result.Approval, lang),
			statusLabels[status].In(lang))
	}
	p.Table(table)
	printFindings(p, report, shown, lang)
	printAccount(p, account, lang)
	p.Heading(lang.Pick("累计方法", "How deals were added up"))
	for _, line := range report.Method() {
		p.Item(terminal.Plain, "  - ", line.In(lang))
	}
	p.Blank()
	p.Item(terminal.Bold, "", Summary(report, lang))
	if len(shown) < len(report.Rows()) {
		p.Text(lang.F("以上只列出最需要注意的 %d 笔；用 -o 结果.xlsx 导出全部。", "Only the %d that most need attention are shown; -o result.xlsx writes all.", len(shown)))
	}
	p.Text(lang.Pick("用 --row 行号 查看某一行的测算和条文。", "--row N shows one row's arithmetic and articles."))
	return p.Err()
}

func printAccount(p *terminal.Printer, account []ledgerfile.Entry, lang say.Lang) {
	p.Heading(accountTitle.In(lang))
	for _, entry := range account {
		style := terminal.Plain
		if entry.Topic == ledgerfile.Caution {
			style = terminal.Warning
		}
		p.Item(style, "  - ", lang.F("%v：%v", "%v: %v", entry.Topic.Label(), entry.Text))
	}
}

var accountTitle = say.T("台账读法", "How the ledger was read")

func chooseRows(report *floor.Report) (shown []int) {
	for _, wanted := range statuses {
		if wanted == ledger.Fine && len(report.Rows()) > shownRows {
			break
		}
		for i := 0; i < len(report.Rows()) && len(shown) < shownRows; i++ {
			if _, status := report.Outcome(i); status == wanted {
				shown = append(shown, i)
			}
		}
	}
	slices.Sort(shown)
	return shown
}

func printFindings(p *terminal.Printer, report *floor.Report, shown []int, lang say.Lang) {
	headed := false
	for _, i := range shown {
		_, status := report.Outcome(i)
		if status == ledger.Fine {
			continue
		}
		if !headed {
			p.Heading(lang.Pick("需要注意", "For attention"))
			headed = true
		}
		row, result := &report.Rows()[i], report.Result(i, lang)
		p.Item(styles[status], "  ", lang.F("%v %s：%s", "%v, %s: %s",
			rowTitle(row), partyName(row), finding(&result, status, lang)))
		lines := arithmetic(report, i, &result, listedRows, lang)
		if needsNotes(&result) {
			lines = append(lines, result.Notes...)
		}
		for _, line := range lines {
			p.Item(terminal.Plain, "    ", line)
		}
		if cites := citeList(result.Cites, lang); cites != "" {
			p.Item(terminal.Dim, "    ", lang.Pick("依据：", "see ")+cites)
		}
	}
}

func needsNotes(result *ledger.Result) bool { return !result.Certain || result.ExchangeApprover != "" }

// finding says in a sentence what is the matter with a row.
func finding(result *ledger.Result, status ledger.Status, lang say.Lang) string {
	answer := view.Word(&result.Decision, lang)
	doubt := ""
	if result.ApproverInDoubt {
		doubt = lang.Pick("（存疑）", " (in doubt)")
	}
	if answer.Exchange != "" {
		doubt += lang.Pick("；", "; ") + answer.Exchange
	}
	switch {
	case result.Approver == model.Prohibited:
		return lang.Pick("制度禁止此交易", "the policy prohibits this deal") + doubt
	case result.Approver == model.Undetermined:
		return lang.F("无法判定，还需%s", "undetermined without %s", answer.Needs)
	case status == ledger.Breach || result.Approval.By != "" && result.Approval.By.Rank() < result.Approver.Rank():
		return lang.F("应由%s审批，实际为%s%s", "needs the %s, but had %s%s", answer.Approver, approvalLabel(result.Approval, lang), doubt)
	case status == ledger.Unrecorded:
		return lang.F("应由%s审批，台账未填审批机构%s", "needs the %s, and no approval is recorded%s", answer.Approver, doubt)
	}
	return answer.Approver + doubt
}

// Row writes all that is known of one row: every row of its totals, each test, and the articles.
func Row(w io.Writer, policy *model.Policy, report *floor.Report, i int, lang say.Lang) error {
	row, result := &report.Rows()[i], report.Result(i, lang)
	_, status := report.Outcome(i)
	p := terminal.New(w)
	p.Item(terminal.Bold, "", lang.F("%v %s %s %s", "%v, %s, %s, %s",
		rowTitle(row), row.Date.String(), partyName(row), amountLabel(row, row.Amount, lang)))
	p.Item(styles[status], "", lang.F("%v：%s", "%v: %s", statusLabels[status], finding(&result, status, lang)))
	for _, line := range arithmetic(report, i, &result, len(report.Rows()), lang) {
		p.Item(terminal.Plain, "  - ", line)
	}
	p.Blank()
	if err := p.Err(); err != nil {
		return err
	}
	return view.PrintDecision(w, &result.Deal, &result.Decision, policy.Compile().Explain(&result.Deal, lang), lang)
}

// Find gives the places of the deals on a row, which is named as 12 or as 子公司!12.
func Find(report *floor.Report, name string) (places []int) {
	name = strings.ReplaceAll(name, "！", "!")
	line, _ := strconv.Atoi(name[strings.LastIndex(name, "!")+1:]) // no deal is on row 0
	for i := range report.Rows() {
		row := &report.Rows()[i]
		if row.Line == line && (row.Sheet == "" || !strings.Contains(name, "!") || rowLabel(row) == name) {
			places = append(places, i)
		}
	}
	return places
}
