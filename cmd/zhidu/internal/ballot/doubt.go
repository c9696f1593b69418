package ballot

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// weighConditions withholds a pass that hangs on whether the deal is one of those for which more is asked.
func (r *Result) weighConditions() (notes []say.Text) {
	isMajority := func(t Test) bool { return t.Purpose != model.Quorum && !t.Conditional }
	for _, t := range r.Tests {
		if r.Outcome != Passed || !t.Conditional || t.Met {
			continue
		}
		note := say.Both("%s对部分交易要求更高的比例，同意票未达到；本次交易属于其中的，决议未通过。",
			"%s asks more for some deals, and that was not reached; if this deal is one of them, it did not pass.",
			place(t.Source))
		if slices.ContainsFunc(r.Tests, isMajority) {
			note = say.Both("%s不属于的，决议通过。", "%s If it is not, it passed.", note)
		}
		notes = append(notes, note)
	}
	if len(notes) > 0 {
		r.Outcome, r.Certain = NotStated, false
	}
	return notes
}

// weighDoubts says which passages on this body's vote were not read. They may ask for more, so a pass is withheld
// unless all agreed; and one that qualifies a majority may ask for less.
func (m Motion) weighDoubts(policy *model.Policy, r *Result, count Count) (notes []say.Text) {
	isUnanimous := count.For == count.Members && r.Outcome == Passed
	for i := range policy.Doubts {
		d := &policy.Doubts[i]
		onNumber := m.mayHoldNumber(d, r.Body, count) && r.Outcome != ToMeeting
		if !onNumber && (isUnanimous || !d.CouldHoldVote(r.Body, m.matters()...)) {
			continue
		}
		if r.Certain = false; r.Outcome == Passed || r.Outcome != ToMeeting && d.Kind == model.SkippedWords {
			r.Outcome = NotStated
		}
		notes = append(notes, say.Both("%s：%s", "%s: %s", place(d.Source), d.Reason))
		r.cite(d.Source)
	}
	return notes
}

// fewDirectors is how many unrelated directors the Company Law asks to be present.
const fewDirectors = 3

// mayHoldNumber reports whether a doubt could send the deal to the meeting, for want of unrelated directors.
func (m Motion) mayHoldNumber(d *model.Doubt, body model.Voters, count Count) bool {
	return body == model.VotersBoard && !m.Unrelated && count.Present < fewDirectors &&
		d.CouldHold(model.TopicDirectorRecusal, "too_few")
}

// matters lists those whose votes may bind the motion.
func (m Motion) matters() []model.Matter {
	matters := []model.Matter{model.MajorTransaction}
	if !m.Unrelated {
		matters = append(matters, model.RelatedParty)
	}
	switch m.Kind {
	case model.Guarantee:
		matters = append(matters, model.Guarantees)
	case model.FinancialAssistance:
		matters = append(matters, model.Assistance)
	}
	return matters
}

func place(source model.Source) say.Text { return say.T(source.Cite(say.Zh), source.Cite(say.En)) }
