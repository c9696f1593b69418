package ballot

import (
	"slices"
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

func TestWhatWasNotReadWithholdsAPass(t *testing.T) {
	doubt := func(kind model.DoubtKind, matter model.Matter, body model.Voters) model.Doubt {
		return model.Doubt{Kind: kind, Matter: matter, Aspect: model.OnVotes, Body: body,
			Source: model.Source{Label: "第九条"}}
	}
	unread := doubt(model.Unread, model.RelatedParty, model.VotersBoard)
	for name, c := range map[string]struct {
		doubt   model.Doubt
		count   Count
		want    Outcome
		certain bool
	}{
		"it may ask for more":    {unread, Count{7, 7, 4}, NotStated, false},
		"all agreed":             {unread, Count{7, 7, 7}, Passed, true},
		"short already":          {unread, Count{7, 7, 3}, Failed, false},
		"it may be an exception": {doubt(model.SkippedWords, model.RelatedParty, ""), Count{7, 7, 3}, NotStated, false},
		"another body": {doubt(model.Unread, model.RelatedParty, model.VotersShareholders), Count{7, 7, 4},
			Passed, true},
		"another matter": {doubt(model.Unread, model.Guarantees, model.VotersBoard), Count{7, 7, 4}, Passed,
			true},
	} {
		p := policy()
		p.Doubts = []model.Doubt{c.doubt}
		got := Decide(p, Motion{Board: &c.count}, "zh")[0]
		if got.Outcome != c.want || got.Certain != c.certain ||
			slices.Contains(got.Cites, c.doubt.Source) == c.certain {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestAMajorityForSomeDealsSettlesNothingWhereItIsMissed(t *testing.T) {
	p := policy()
	p.Votes = append(p.Votes, model.Vote{
		Matter: model.RelatedParty, Body: model.VotersBoard, Purpose: model.Resolution, Share: model.NewRatio(2, 3),
		Inclusive: true, Conditional: true,
	})
	for inFavour, want := range map[int64]Outcome{4: Failed, 5: NotStated, 6: Passed} {
		if got := Decide(p, Motion{Board: &Count{9, 9, inFavour}}, "zh")[0]; got.Outcome != want ||
			got.Certain != (want != NotStated) {
			t.Errorf("%d in favour: got %+v", inFavour, got)
		}
	}
}
