package ledgerview

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/floor"
	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/sheet"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

var tones = map[ledger.Status]sheet.Tone{ledger.Breach: sheet.Bad, ledger.Unrecorded: sheet.Warn, ledger.Review: sheet.Warn, ledger.Fine: sheet.Good}

// Workbook writes a sheet of all rows, one that says how they were read and added up, and one of the words that
// they rest on.
func Workbook(
	ctx context.Context, w io.Writer, policy *model.Policy, report *floor.Report, account []ledgerfile.Entry,
	lang say.Lang,
) error {
	column := func(zh, en string, width int) sheet.Column {
		return sheet.Column{Header: lang.Pick(zh, en), Width: width}
	}
	var cited []model.Source
	lineWidth := 7
	if all := report.Rows(); len(all) > 0 && all[0].Sheet != "" {
		lineWidth = 16
	}
	rows := sheet.Table{Name: lang.Pick("核查结果", "Audit"), Frozen: 4, Columns: []sheet.Column{
		column("行", "Row", lineWidth), column("结论", "Status", 11), column("交易日期", "Date", 12),
		column("交易对方", "Counterparty", 20),
		column("所属集团", "Group", 14), column("交易类型", "Kind", 17), column("交易标的", "Subject", 13), column("交易金额（元）", "Amount (yuan)", 18),
		column("判断金额（元）", "Tested (yuan)", 18), column("应由谁审批", "Needs", 14), column("实际审批", "Had", 12), column("累计过程", "Totals", 54),
		column("其他义务", "Duties", 28), column("依据", "Articles", 50), column("说明", "Notes", 56),
	}}
	rows.Rows = func(yield func([]any) bool) {
		for i := 0; i < len(report.Rows()) && ctx.Err() == nil; i++ {
			result := report.Result(i, lang)
			for _, source := range result.Cites {
				if !slices.Contains(cited, source) {
					cited = append(cited, source)
				}
			}
			if _, status := report.Outcome(i); !yield(cells(report, i, &result, status, lang)) {
				return
			}
		}
	}
	about := [][]any{{lang.Pick("制度", "Policy"), strings.TrimSpace(policy.Name() + " " + policy.Title)}, {lang.Pick("结果", "Result"), Summary(report, lang)}}
	for _, entry := range account {
		label := sheet.Toned{Value: entry.Topic.Label().In(lang)}
		if entry.Topic == ledgerfile.Caution {
			label.Tone = sheet.Warn
		}
		about = append(about, []any{label, entry.Text.In(lang)})
	}
	for _, line := range report.Method() {
		about = append(about, []any{lang.Pick("累计方法", "Adding up"), line.In(lang)})
	}
	err := sheet.Write(w, rows, sheet.Table{
		Name: lang.Pick("概要", "Summary"), Columns: []sheet.Column{column("项目", "Item", 14), column("内容", "Detail", 100)}, Rows: slices.Values(about),
	}, sheet.Table{
		Name: lang.Pick("条文", "Articles"), Columns: []sheet.Column{column("条款", "Article", 30), column("原文", "Words", 110)},
		Rows: func(yield func([]any) bool) {
			for _, source := range cited {
				if !yield([]any{source.Cite(lang), source.Quote}) {
					return
				}
			}
		},
	})
	return errors.Join(err, ctx.Err())
}

func cells(report *floor.Report, place int, result *ledger.Result, status ledger.Status, lang say.Lang) []any {
	row := &report.Rows()[place]
	var line any = row.Line
	if row.Sheet != "" {
		line = rowLabel(row)
	}
	year, month, day := row.Date.Parts()
	var amount, tested any = row.Amount, result.Tested
	if isUnspecified(row) {
		amount, tested = amountLabel(row, 0, lang), nil
	}
	answer, notes := view.Word(&result.Decision, lang), result.Notes
	if status != ledger.Fine {
		notes = append([]string{finding(result, status, lang)}, notes...)
	}
	return []any{
		line, sheet.Toned{Value: statusLabels[status].In(lang), Tone: tones[status]},
		time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC),
		row.Counterparty, row.Group, kindOf(row).Label(lang), row.Subject, amount, tested, answer.Approver, approvalLabel(result.Approval, lang),
		strings.Join(arithmetic(report, place, result, listedRows, lang), "\n"),
		answer.Duties, citeList(result.Cites, lang), strings.Join(notes, "\n"),
	}
}
