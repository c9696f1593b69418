package ledger_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

func doubt(why string, otherwise func(*ledger.Book), places ...int) ledger.Doubt {
	return ledger.Doubt{Why: func(int) model.Text { return model.Text{Zh: why} }, Otherwise: otherwise, Places: places}
}

func rename(place int, name string) func(*ledger.Book) {
	return func(b *ledger.Book) { b.Rows[place].Counterparty = name }
}

func TestADoubtTouchesOnlyTheRowsThatHangOnIt(t *testing.T) {
	var rows []ledger.Row
	for i, party := range []string{"甲", "乙", "丙", "丁", "戊"} {
		rows = append(rows,
			deal(t, 20250101+ledger.Date(i), party, []model.Money{120, 120, 120, 2900, 5}[i], model.Management, ""))
	}
	report := audit(t, ladder(model.DropNever), ledger.Book{Rows: rows, Doubts: []ledger.Doubt{
		doubt("乙即甲", rename(1, "甲")), doubt("丙即甲", rename(2, "甲")),
		doubt("丁即甲", rename(3, "甲")), doubt("作废", nil, 4),
	}})
	for place, want := range []struct {
		status ledger.Status
		why    string
	}{{ledger.Fine, ""}, {ledger.Fine, ""}, {ledger.Review, "乙即甲"}, {ledger.Breach,
		"丁即甲"}, {ledger.Review, "作废"}} {
		_, status := report.Outcome(place)
		result := report.Result(place, "zh")
		explained := result.Certain || slices.Contains(result.Notes, want.why)
		if status != want.status || result.Certain != (want.why == "") || !explained {
			t.Errorf("row %d is %s, with %q", place, status, result.Notes)
		}
	}
	if notes := report.Result(2, "zh").Notes; !slices.Contains(notes, "按另一种读法，本笔的审批为：董事会。") {
		t.Errorf("the higher approver is not named in %q", notes)
	}
	if rows[1].Counterparty != "乙" {
		t.Error("the book was changed")
	}
}

func TestARowThatIsNotForReviewHasItsStatusUnderBothReadings(t *testing.T) {
	random, policy := rand.New(rand.NewPCG(9, 9)), ladder(model.DropPerLevel)
	for range 200 {
		var rows []ledger.Row
		for range 10 {
			by := []model.Approver{"", model.Management, model.Directors}[random.IntN(3)]
			party := []string{"甲", "乙", "丙"}[random.IntN(3)]
			rows = append(rows,
				deal(t, 20250101+ledger.Date(random.IntN(20)), party, model.Money(random.IntN(200)), by, ""))
		}
		change, other := rename(random.IntN(len(rows)), "甲"), ledger.Book{Rows: slices.Clone(rows)}
		change(&other)
		doubted := audit(t, policy, ledger.Book{Rows: rows, Doubts: []ledger.Doubt{doubt("?", change)}})
		first, second := audit(t, policy, ledger.Book{Rows: rows}), audit(t, policy, other)
		for place := range rows {
			_, status := doubted.Outcome(place)
			approver, one := first.Outcome(place)
			otherApprover, two := second.Outcome(place)
			agreed := one == two && approver == otherApprover
			if status != ledger.Review && (status != one || status != two) || agreed && status != one {
				t.Fatalf("row %d is %s, and otherwise %s or %s", place, status, one, two)
			}
		}
	}
}
