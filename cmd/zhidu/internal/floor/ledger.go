package floor

import (
	"time"

	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// Report is an audit whose rows are each held to the exchange's rules of their own day, on the amount that the policy
// has tested. It is safe for use from many goroutines.
type Report struct {
	*ledger.Report
	demands map[int]Demand
}

// Under holds an audit to a board's rules. With no board it adds nothing.
func Under(board model.Board, report *ledger.Report) *Report {
	r := &Report{report, map[int]Demand{}}
	floors := calendar{board, map[ledger.Date]*Floor{}, map[*exchange.Rulebook]*Floor{}}
	for i := 0; board != "" && i < len(report.Rows()); i++ {
		approver, _ := report.Outcome(i)
		deal, _ := report.Tested(i)
		if demand, found := floors.on(report.Rows()[i].Date).Above(&deal, approver); found {
			r.demands[i] = demand
		}
	}
	return r
}

// Outcome is the audit's, but a row that was approved below the exchange's level is not fine.
func (r *Report) Outcome(i int) (model.Approver, ledger.Status) {
	approver, status := r.Report.Outcome(i)
	if demand, found := r.demands[i]; found && status == ledger.Fine {
		if _, approval := r.Tested(i); approval.By.Rank() < demand.Approver().Rank() {
			status = ledger.Review
		}
	}
	return approver, status
}

// Result is the audit's, with the exchange's demand.
func (r *Report) Result(i int, lang model.Lang) ledger.Result {
	result := r.Report.Result(i, lang)
	if demand, found := r.demands[i]; found {
		demand.Note(&result.Decision, lang)
	}
	return result
}

// calendar prepares each edition of a board's rules once.
type calendar struct {
	board  model.Board
	byDate map[ledger.Date]*Floor
	byBook map[*exchange.Rulebook]*Floor
}

func (c calendar) on(date ledger.Date) *Floor {
	floor, known := c.byDate[date]
	if !known {
		year, month, day := date.Parts()
		book := inForce(c.board, time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC))
		if c.byBook[book] == nil {
			c.byBook[book] = of(book)
		}
		floor = c.byBook[book]
		c.byDate[date] = floor
	}
	return floor
}
