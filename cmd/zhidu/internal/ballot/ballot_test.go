package ballot

import (
	"testing"

	"github.com/zhidu-go/zhidu/model"
)

func policy() *model.Policy {
	half, three := model.NewRatio(1, 2), 3
	related := func(body model.Voters, purpose model.Purpose) model.Vote {
		return model.Vote{Matter: model.RelatedParty, Body: body, Purpose: purpose, Share: half}
	}
	independent, double := related(model.VotersIndependent, model.Resolution), related(model.VotersBoard, model.Resolution)
	independent.Inclusive = true
	double.Kinds, double.Share, double.OfPresent, double.Inclusive = []model.Kind{model.Guarantee}, model.NewRatio(2, 3), true, true
	return &model.Policy{
		Votes: []model.Vote{independent, related(model.VotersBoard, model.Quorum), related(model.VotersBoard, model.Resolution), double,
			{Matter: model.MajorTransaction, Body: model.VotersShareholders, Purpose: model.Resolution, Share: half, OfPresent: true}},
		Rules: []model.Rule{{
			When: model.Cond{Test: &model.Test{Fact: model.UnrelatedDirectors, Op: model.Below, Count: &three}},
			Then: model.Outcome{Effect: model.Move, From: model.Directors, Approver: model.Shareholders},
		}},
	}
}

func TestOutcomes(t *testing.T) {
	for name, c := range map[string]struct {
		motion Motion
		want   Outcome
	}{
		"a majority of all":           {Motion{Board: &Count{7, 7, 4}}, Passed},
		"a majority of those present": {Motion{Board: &Count{7, 4, 3}}, Failed},
		"exactly half present":        {Motion{Board: &Count{8, 4, 4}}, NoQuorum},
		"two present":                 {Motion{Board: &Count{2, 2, 2}}, ToMeeting},
		"short of two thirds":         {Motion{Kind: model.Guarantee, Board: &Count{7, 7, 4}}, Failed},
		"exactly two thirds":          {Motion{Kind: model.Guarantee, Board: &Count{7, 6, 4}}, Passed},
		"half or more":                {Motion{Independent: &Count{4, 4, 2}}, Passed},
		"the charter's majority":      {Motion{Meeting: &Count{1e15, 1e15, 5e14 + 1}}, Passed},
		"exactly half the shares":     {Motion{Meeting: &Count{1e15, 1e15, 5e14}}, Failed},
		"no special majority":         {Motion{Special: true, Meeting: &Count{9, 9, 9}}, NotStated},
		"an unrelated deal":           {Motion{Unrelated: true, Board: &Count{9, 9, 9}}, NotStated},
	} {
		if got := Decide(policy(), c.motion, "zh")[0].Outcome; got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestNeededIsTheLeastThatReaches(t *testing.T) {
	for of := int64(1); of < 40; of++ {
		for _, share := range []model.Ratio{{Num: 1, Den: 2}, {Num: 2, Den: 3}, {Num: 3, Den: 4}} {
			for _, inclusive := range []bool{false, true} {
				reaches := func(n int64) bool { return n*share.Den > of*share.Num || inclusive && n*share.Den == of*share.Num }
				if n := needed(of, share, inclusive); !reaches(n) || reaches(n-1) {
					t.Errorf("%v of %d, inclusive %v: got %d", share, of, inclusive, n)
				}
			}
		}
	}
}
