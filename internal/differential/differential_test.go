package main

import (
	"slices"
	"testing"

	"github.com/zhidu-go/zhidu/model"
)

func TestTheSpreadIsRepeatableAndStandsOnBothSidesOfEachThreshold(t *testing.T) {
	amount, ratio := 300*model.Wan, model.NewRatio(1, 200)
	policy := &model.Policy{Rules: []model.Rule{{When: model.All(
		model.Cond{Test: &model.Test{Fact: model.FactAmount, Op: model.Above, Amount: &amount}},
		model.Cond{Test: &model.Test{Fact: model.FactAmount, Op: model.AtLeast, Ratio: &ratio, Base: model.NetAssets}},
	)}}}
	deals := spread(1000, policy)
	if !slices.Equal(deals, spread(1000, policy)) {
		t.Error("two runs give different deals")
	}
	has := func(fact model.Fact, value string) bool {
		return slices.ContainsFunc(deals, func(d model.Deal) bool { return d.Get(fact) == value })
	}
	for _, want := range []string{"2999999.99", "3000000", "3000000.01", "399999.99", "400000", "400000.01"} {
		if !has(model.FactAmount, want) {
			t.Errorf("no deal of %s", want)
		}
	}
	for _, kind := range model.FactKind.Field().Choices {
		if !has(model.FactKind, kind.Value) {
			t.Errorf("no deal of kind %s", kind.Value)
		}
	}
}

func TestDifferencesAreGroupedByWhatChanged(t *testing.T) {
	board := model.Decision{Approver: model.Directors, Certain: true, Cites: []model.Source{{Article: "8"}}}
	meeting := model.Decision{Approver: model.Shareholders, Duties: []model.Duty{model.Disclose}}
	disclosed, doubted := board, board
	disclosed.Duties, doubted.Certain = meeting.Duties, false

	after := []model.Decision{board, meeting, disclosed, meeting, doubted}
	found := differences(make([]model.Deal, len(after)), slices.Repeat([]model.Decision{board}, len(after)), after)
	want := []difference{
		{change: "approver board (certain, art. 8) -> shareholders (doubted)", deals: 2},
		{change: "duty disclose added at board (certain)", deals: 1},
		{change: "only certainty of board: now doubted", deals: 1},
	}
	same := func(got *difference, want difference) bool {
		return got.change == want.change && got.deals == want.deals
	}
	if !slices.EqualFunc(found, want, same) {
		t.Errorf("got %v", found)
	}
}
