package ledger_test

import (
	"slices"
	"testing"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

func statuses(report *ledger.Report, rows int) (all []ledger.Status) {
	for place := range rows {
		_, status := report.Outcome(place)
		all = append(all, status)
	}
	return all
}

func TestAnUnreadTotalTouchesOnlyTheRowsThatHangOnIt(t *testing.T) {
	rows := []ledger.Row{
		deal(t, 20250101, "甲", 200, model.Management, ""), deal(t, 20250201, "甲", 200, model.Management, ""),
		deal(t, 20250301, "乙", 200, model.Management, ""),
	}
	want := []ledger.Status{ledger.Fine, ledger.Review, ledger.Fine}
	for _, kind := range []model.DoubtKind{model.Unread, model.SkippedWords} {
		policy := ladder(model.DropNever)
		policy.Doubts = []model.Doubt{{
			Kind: kind, Matter: model.RelatedParty, Aspect: model.OnTotals, Topic: model.TopicAggregation,
			When: model.Never(),
		}}
		if kind == model.Unread {
			policy.Aggregation = nil
		}
		if got := statuses(audit(t, policy, ledger.Book{Rows: rows}), len(rows)); !slices.Equal(got, want) {
			t.Errorf("%s: got %v", kind, got)
		}
	}
}

func TestOnlyWealthManagementIsAddedUpWhereThePolicyNamesNoOtherInvestment(t *testing.T) {
	policy := ladder(model.DropNever)
	policy.Aggregation.WealthOnly = true
	var rows []ledger.Row
	for i, party := range []string{"甲", "乙", "丙", "丁"} {
		rows = append(rows, deal(t, 20250101+ledger.Date(i), party, 200, model.Management, "kind=investment"))
		rows[i].WealthManagement = i%2 == 1
	}
	want := []ledger.Status{ledger.Fine, ledger.Fine, ledger.Fine, ledger.Breach}
	if got := statuses(audit(t, policy, ledger.Book{Rows: rows}), len(rows)); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
