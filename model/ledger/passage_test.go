package ledger_test

import (
	"slices"
	"testing"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

func TestARowThatAnUnreadPassageTouchesIsNeverFine(t *testing.T) {
	above := func(wan model.Money) model.Cond {
		return model.Cond{Test: &model.Test{Fact: model.FactAmount, Op: model.Above, Amount: new(wan * model.Wan)}}
	}
	ofAssets := model.Cond{Test: &model.Test{
		Fact: model.FactAmount, Op: model.Above, Ratio: &model.Ratio{Num: 1, Den: 100}, Base: model.TotalAssets,
	}}
	// The second row's total is 200万 towards the board, and 2100万 towards the meeting.
	rows := []ledger.Row{
		deal(t, 20250101, "甲", 1900, model.Directors, ""), deal(t, 20250201, "甲", 200, model.Management, ""),
		deal(t, 20250301, "乙", 2500, model.Management, ""), deal(t, 20250401, "丙", 10, model.Management, ""),
	}
	const fine, review, breach = ledger.Fine, ledger.Review, ledger.Breach
	for name, c := range map[string]struct {
		doubt model.Doubt
		want  []ledger.Status
	}{
		"a total towards the meeting": {
			model.Doubt{Aspect: model.OnApprover, When: above(2000)}, []ledger.Status{fine, review, breach, fine}},
		"only a duty": {
			model.Doubt{Aspect: model.OnDuty, When: model.Always()}, []ledger.Status{fine, fine, breach, fine}},
		"a figure that is not given": {
			model.Doubt{Aspect: model.OnApprover, When: ofAssets}, []ledger.Status{review, review, breach, review}},
		"an exemption": {
			model.Doubt{Aspect: model.OnApprover, When: above(2400), Topic: model.TopicExemptions},
			[]ledger.Status{fine, fine, review, fine}},
	} {
		policy := ladder(model.DropPerLevel)
		c.doubt.Kind, c.doubt.Source.Label, c.doubt.Reason.Zh = model.Unread, "第九条", "未能读懂"
		policy.Doubts = []model.Doubt{c.doubt}
		report := audit(t, policy, ledger.Book{Rows: rows})
		for i, want := range c.want {
			_, status := report.Outcome(i)
			notes := report.Result(i, "zh").Notes
			if status != want || status == review && !slices.Equal(notes, []string{"第九条：未能读懂"}) {
				t.Errorf("%s: row %d is %s, not %s, with %q", name, i, status, want, notes)
			}
		}
	}
}

func TestARowForNobodyIsFineOnlyIfThePolicyWasRead(t *testing.T) {
	book := ledger.Book{Rows: []ledger.Row{deal(t, 20250101, "甲", 100, model.Management, "")}}
	unread := model.Doubt{Kind: model.Unread, Aspect: model.OnApprover, When: model.Always()}
	for want, doubts := range map[ledger.Status][]model.Doubt{ledger.Fine: nil, ledger.Review: {unread}} {
		approver, status := audit(t, &model.Policy{Doubts: doubts}, book).Outcome(0)
		if approver != model.Unassigned || status != want {
			t.Errorf("the row is %s and %s, not %s", approver, status, want)
		}
	}
}
