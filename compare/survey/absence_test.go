package survey

import (
	"testing"

	"github.com/zhidu-go/zhidu/internal/cells/laddertest"
	"github.com/zhidu-go/zhidu/model"
)

// changed lists the cells in which a policy differs from the same one without some addition.
func changed(t *testing.T, add func(*model.Policy)) map[string]string {
	t.Helper()
	policy := related("乙", ">=", "chairman")
	add(policy)
	m, cells := &surveyOf(t, Options{}, related("甲", ">=", "chairman"), policy).Matters[0], map[string]string{}
	for _, row := range m.Rows {
		if answers := says(t, m, row.ID); answers[0] != answers[1] {
			cells[row.ID] = answers[1]
		}
	}
	return cells
}

func TestADoubtTakesOnlyTheCellsThatItCouldHold(t *testing.T) {
	never := model.Never()
	for want, doubt := range map[string]model.Doubt{
		"routine_renewal": {Aspect: model.OnTopic, When: never, Topic: model.TopicRoutine,
			Categories: []string{"periodic_renewal"}},
		"records.retention": {Aspect: model.OnTopic, When: never, Topic: model.TopicRecords,
			Categories: []string{"retention"}},
		"exempt_dividend": {Aspect: model.OnTopic, When: never, Topic: model.TopicExemptions,
			Categories: []string{"dividend"}},
		"total_drop_out": {Aspect: model.OnTotals, When: never, Topic: model.TopicAggregation,
			Categories: []string{"drop_out"}},
		"meeting_majority":   {Aspect: model.OnVotes, When: never, Body: model.VotersShareholders},
		"disclose":           {Aspect: model.OnDuty, When: model.Always(), Duty: model.Disclose},
		"exempt_state_price": {Aspect: model.OnApprover, When: laddertest.Cond("circumstance state_price")},
	} {
		doubt.Kind, doubt.Matter, doubt.Source = model.Unread, model.RelatedParty, model.Source{Article: "99"}
		cells := changed(t, func(p *model.Policy) { p.Doubts = append(p.Doubts, doubt) })
		if len(cells) != 1 || cells[want] != "未能读出" {
			t.Errorf("%s: got %v", want, cells)
		}
	}
}

func TestWhatIsLeftToOutsideRulesIsNotAbsent(t *testing.T) {
	cells := changed(t, func(p *model.Policy) {
		p.Provisions = []model.Provision{
			{Topic: model.TopicMeasurement, Category: "waiver_amount", Value: model.ByReference},
			{Topic: model.TopicMeasurement, Category: model.ByReference},
			{Topic: model.TopicExemptions, Category: model.ByReference},
		}
	})
	const leftOut = "援引外部规则"
	if cells["measurement.waiver_amount"] != leftOut || cells["exempt_dividend"] != leftOut ||
		cells["measurement.agency_fee"] != "" {
		t.Errorf("got %v", cells)
	}
}
