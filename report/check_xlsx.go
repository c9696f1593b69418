package report

import (
	"io"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/compare/check"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/internal/sheet"
	"github.com/zhidu-go/zhidu/model"
)

// CheckXLSX writes a workbook: the worklist, the findings that need attention, every check's status, and the skipped files.
func CheckXLSX(w io.Writer, checks Checks, lang model.Lang) error {
	tables := []sheet.Table{checks.worklistSheet(lang), checks.findingsSheet(lang), checks.statusSheet(lang), checks.aboutSheet(lang)}
	return sheet.Write(w, tables...)
}

func checkColumn(lang model.Lang, zh, en string, width int) sheet.Column {
	return sheet.Column{Header: lang.Pick(zh, en), Width: width}
}

func statusCell(status check.Status, value any) sheet.Toned {
	switch {
	case status.Breach():
		return sheet.Toned{Value: value, Tone: sheet.Bad}
	case status.NeedsAttention():
		return sheet.Toned{Value: value, Tone: sheet.Warn}
	}
	return sheet.Toned{Value: value, Tone: sheet.Good}
}

// rowsOf yields the rows of each result, behind its rank and name.
func (c Checks) rowsOf(rows func(*check.Result) [][]any) func(func([]any) bool) {
	return func(yield func([]any) bool) {
		for i, name := range c.names() {
			for _, row := range rows(c.Results[i]) {
				if !yield(append([]any{i + 1, name}, row...)) {
					return
				}
			}
		}
	}
}

func rankColumns(lang model.Lang, rest ...sheet.Column) []sheet.Column {
	return append([]sheet.Column{checkColumn(lang, "序号", "Rank", 8), checkColumn(lang, "公司", "Company", 34)}, rest...)
}

func (c Checks) worklistSheet(lang model.Lang) sheet.Table {
	columns := rankColumns(lang, checkColumn(lang, "板块", "Board", 14))
	for _, status := range countedStatuses {
		columns = append(columns, sheet.Column{Header: status.Label(lang), Width: 14})
	}
	columns = append(columns, checkColumn(lang, "首要问题", "Worst findings", 50), checkColumn(lang, "制度日期", "Policy date", 13),
		checkColumn(lang, "对照的规则", "Rulebook", 44), checkColumn(lang, "备注", "Notes", 50), checkColumn(lang, "文件", "File", 44))
	return sheet.Table{Name: lang.Pick("工作清单", "Worklist"), Columns: columns, Frozen: 2, Rows: c.rowsOf(func(r *check.Result) [][]any {
		row := []any{r.Board.Label(lang)}
		for _, status := range countedStatuses {
			if n := r.Count(status); n > 0 {
				row = append(row, statusCell(status, n))
			} else {
				row = append(row, 0)
			}
		}
		return [][]any{append(row, worstFindings(r, lang), r.Date, rulebookLine(r, lang), noteLines(r.Notes, lang), r.File)}
	})}
}

func noteLines(notes []model.Text, lang model.Lang) string {
	lines := make([]string, len(notes))
	for i, note := range notes {
		lines[i] = note.In(lang)
	}
	return strings.Join(lines, "\n")
}

func (c Checks) findingsSheet(lang model.Lang) sheet.Table {
	columns := rankColumns(lang, checkColumn(lang, "结论", "Status", 12), checkColumn(lang, "检查项", "Check", 24),
		checkColumn(lang, "说明", "Finding", 44), checkColumn(lang, "示例交易", "Deal", 32), checkColumn(lang, "制度原文", "The policy's words", 70),
		checkColumn(lang, "交易所规则", "The exchange's rule", 50), checkColumn(lang, "修改建议", "Suggestion", 50),
		checkColumn(lang, "备注", "Notes", 50), checkColumn(lang, "代码", "Id", 24))
	return sheet.Table{Name: lang.Pick("问题明细", "Findings"), Columns: columns, Frozen: 2, Rows: c.rowsOf(func(r *check.Result) (rows [][]any) {
		for _, f := range r.Attention() {
			var deal string
			var quotes, clauses []string
			if f.Witness != nil {
				deal = f.Witness.Describe(lang)
			}
			for _, source := range f.Cites[:min(len(f.Cites), quotedInFull)] {
				quotes = append(quotes, source.Cite(lang)+" "+source.Quote)
			}
			if len(f.Cites) > quotedInFull {
				quotes = append(quotes, lang.Pick("另见", "See also ")+placesOf(check.Finding{Cites: f.Cites[quotedInFull:]}, lang))
			}
			for _, clause := range f.Clauses {
				clauses = append(clauses, clause.Label+" "+clause.Wording)
			}
			rows = append(rows, []any{statusCell(f.Status, f.Status.Label(lang)), f.Title.In(lang), f.Message.In(lang), deal,
				strings.Join(quotes, "\n"), strings.Join(clauses, "\n"), f.Suggestion.In(lang), noteLines(f.Notes, lang), f.ID})
		}
		return rows
	})}
}

// used lists the checks that gave a finding on some policy.
func (c Checks) used() []check.Info {
	seen := map[string]bool{}
	for _, result := range c.Results {
		for i := range result.Findings {
			seen[result.Findings[i].ID] = true
		}
	}
	return lists.Where(check.List(), func(info check.Info) bool { return seen[info.ID] })
}

func statusesByCheck(r *check.Result) map[string]check.Status {
	statuses := map[string]check.Status{}
	for i := range r.Findings {
		statuses[r.Findings[i].ID] = r.Findings[i].Status
	}
	return statuses
}

func (c Checks) statusSheet(lang model.Lang) sheet.Table {
	infos, columns := c.used(), rankColumns(lang)
	for _, info := range infos {
		columns = append(columns, sheet.Column{Header: info.Title.In(lang), Width: 16})
	}
	return sheet.Table{Name: lang.Pick("逐项结论", "By check"), Columns: columns, Frozen: 2, Rows: c.rowsOf(func(r *check.Result) [][]any {
		statuses, row := statusesByCheck(r), make([]any, len(infos))
		for i, info := range infos {
			if status, found := statuses[info.ID]; found {
				row[i] = statusCell(status, status.Label(lang))
			}
		}
		return [][]any{row}
	})}
}

func (c Checks) aboutSheet(lang model.Lang) sheet.Table {
	rows := [][]any{
		{lang.Pick("规则的适用日期", "Rules in force on"), c.AsOf},
		{lang.Pick("声明", "Notice"), lang.Pick("结论是供专业人员核对的线索，不是法律意见。内置的交易所规则是转述，不是原文。",
			"Findings are leads for a professional, not legal advice. The built-in exchange rules are paraphrases, not the official text.")},
	}
	for _, skipped := range c.Skipped {
		rows = append(rows, []any{sheet.Toned{Value: lang.Pick("未能读取", "Not read"), Tone: sheet.Bad}, skipped})
	}
	for _, info := range c.used() {
		rows = append(rows, []any{info.Title.In(lang), info.Doc.In(lang)})
	}
	columns := []sheet.Column{checkColumn(lang, "项目", "Item", 36), checkColumn(lang, "内容", "Meaning", 100)}
	return sheet.Table{Name: lang.Pick("说明", "About"), Columns: columns, Rows: slices.Values(rows)}
}
