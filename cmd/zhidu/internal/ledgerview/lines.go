package ledgerview

import (
	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/floor"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// Line is one audited row in words, for a page to lay out.
type Line struct {
	Number                      string
	Date, Party, Amount, Tested string
	Needs, Had                  string
	Status                      ledger.Status
	StatusLabel                 string
	// Reasons says what is the matter with a row that needs attention, with its totals and articles.
	Reasons []string
}

// Lines words the rows that [Text] shows.
func Lines(report *floor.Report, lang say.Lang) (lines []Line) {
	for _, i := range chooseRows(report) {
		row, result := &report.Rows()[i], report.Result(i, lang)
		_, status := report.Outcome(i)
		line := Line{
			Number: rowLabel(row), Date: row.Date.String(), Party: partyName(row),
			Amount: amountLabel(row, row.Amount, lang), Tested: amountLabel(row, result.Tested, lang),
			Needs: result.Approver.LabelWith(result.Delegate, lang), Had: approvalLabel(result.Approval, lang),
			Status: status, StatusLabel: statusLabels[status].In(lang),
		}
		if status != ledger.Fine {
			line.Reasons = append([]string{finding(&result, status, lang)},
				arithmetic(report, i, &result, listedRows, lang)...)
			if needsNotes(&result) {
				line.Reasons = append(line.Reasons, result.Notes...)
			}
			if cites := citeList(result.Cites, lang); cites != "" {
				line.Reasons = append(line.Reasons, lang.Pick("依据：", "see ")+cites)
			}
		}
		lines = append(lines, line)
	}
	return lines
}
