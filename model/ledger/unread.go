package ledger

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// weighUnreadTotals audits the book under the widest and the narrowest totals that each of the policy's passages could
// mean, so that only the rows which hang on one lose their certainty.
func (r *Report) weighUnreadTotals(unsettled map[int]bool) {
	var related, others []model.Doubt
	for _, d := range r.policy.Doubts {
		switch {
		case d.Aspect != model.OnTotals:
		case d.Matter == model.RelatedParty:
			related = append(related, d)
		default:
			others = append(others, d)
		}
	}
	if len(related) > 0 {
		why := []*Doubt{whyUnread(related)}
		for _, rule := range otherTotals(r.policy.Aggregation, related) {
			policy := *r.policy
			policy.Aggregation = rule
			other, err := audit(&policy, r.book)
			r.compare(other, err, why, unsettled)
		}
	}
	if len(others) > 0 {
		r.blameUnrelated(whyUnread(others))
	}
}

func citedReason(d *model.Doubt) model.Text {
	if d.Source.Cite(say.Zh) == "" {
		return d.Reason
	}
	return say.Both("%s：%s", "%s: %s", say.T(d.Source.Cite(say.Zh), d.Source.Cite(say.En)), d.Reason)
}

// unreadTotals words each passage on adding up that is in doubt.
func (r *Report) unreadTotals() (lines []model.Text) {
	for i := range r.policy.Doubts {
		if d := &r.policy.Doubts[i]; d.Aspect == model.OnTotals && !slices.Contains(lines, citedReason(d)) {
			lines = append(lines, citedReason(d))
		}
	}
	return lines
}

// mostNamed bounds the passages in a row's note; [Report.Method] has them all.
const mostNamed = 3

func whyUnread(doubts []model.Doubt) *Doubt {
	why := citedReason(&doubts[0])
	for i := 1; i < min(len(doubts), mostNamed); i++ {
		why = say.Both("%v%v", "%v %v", why, citedReason(&doubts[i]))
	}
	return &Doubt{Why: func(int) model.Text { return why }}
}

// otherTotals gives the widest rule that the doubts leave open, and the narrowest where one could limit what was read.
func otherTotals(read *model.Aggregation, doubts []model.Doubt) []*model.Aggregation {
	open := func(category string) bool {
		return slices.ContainsFunc(doubts, func(d model.Doubt) bool {
			return d.CouldHold(model.TopicAggregation, category)
		})
	}
	widest := *cmp.Or(read, &model.Aggregation{})
	widest.SameParty = widest.SameParty || open("same_party")
	widest.WholeGroup = widest.WholeGroup || open("common_control") || read == nil
	if open("across_parties") {
		widest.Subject = cmp.Or(widest.Subject, model.SameSubject)
	}
	if open("by_kind") {
		widest.ByKind = append(slices.Clip(widest.ByKind), model.FinancialAssistance, model.Investment)
	}
	if open("drop_out") {
		widest.DropOut = model.DropNever
	}
	mayNarrow := slices.ContainsFunc(doubts, func(d model.Doubt) bool { return d.Kind == model.SkippedWords })
	if read != nil && (mayNarrow || open("drop_out")) {
		return []*model.Aggregation{&widest, nil}
	}
	return []*model.Aggregation{&widest}
}

// blameUnrelated doubts each deal with an unrelated party that follows another of its kind, since no such total is run.
func (r *Report) blameUnrelated(why *Doubt) {
	last := map[model.Kind]Date{}
	for _, p := range r.inOrder() {
		row := &r.book.Rows[p.index]
		if row.Facts.Get(model.FactParty) != model.Unrelated {
			continue
		}
		kind := kindOf(row.Facts)
		mayRise := r.states[p.index].approver.Rank() < model.Shareholders.Rank()
		if last[kind] > row.Date.monthsBefore(r.months) && mayRise {
			r.blame(int(p.index), why)
		}
		last[kind] = row.Date
	}
}
