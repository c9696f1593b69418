// Package ballot says whether a body had a quorum and passed a resolution, by the majorities that a policy states.
package ballot

import (
	"errors"
	"math/bits"
	"slices"
	"strconv"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Motion is what is voted on, and how each body voted. A body that is nil is not asked about.
type Motion struct {
	Kind model.Kind
	// Unrelated: the other party is not related, so nobody is left out.
	Unrelated bool
	// Special: the meeting votes on a special resolution.
	Special bool

	Independent, Board, Meeting *Count
}

// Count is one body's numbers, all without its related members. For the meeting they are votes, and Members is Present.
type Count struct{ Members, Present, For int64 }

// Outcome is what came of a vote.
type Outcome string

// The outcomes.
const (
	Passed   Outcome = "passed"
	Failed   Outcome = "failed"
	NoQuorum Outcome = "no_quorum"
	// ToMeeting: too few unrelated directors were present for the board to decide.
	ToMeeting Outcome = "to_shareholders"
	// NotStated: what was read of the policy does not settle it. Where the result is certain, the policy is silent.
	NotStated Outcome = "not_stated"
)

// Result is the answer for one body.
type Result struct {
	Body    model.Voters `json:"body"`
	Outcome Outcome      `json:"outcome"`
	// Certain is false where a passage that could change the outcome was not read, or is for only some deals.
	Certain bool `json:"certain"`
	// Quorum is nil where the policy states none.
	Quorum *bool          `json:"quorum,omitempty"`
	Tests  []Test         `json:"tests"`
	Cites  []model.Source `json:"cites"`
	Notes  []string       `json:"notes"`
}

// Test is one majority with its numbers.
type Test struct {
	model.Vote
	// Of is the number that the share is taken of.
	Of     int64 `json:"of"`
	Needed int64 `json:"needed"`
	Had    int64 `json:"had"`
	Met    bool  `json:"met"`
}

// Decide answers for each body that voted, in the order in which they do.
func Decide(policy *model.Policy, motion Motion, lang say.Lang) []Result {
	results := []Result{}
	for _, body := range []struct {
		voters model.Voters
		count  *Count
	}{{model.VotersIndependent, motion.Independent}, {model.VotersBoard, motion.Board}, {model.VotersShareholders, motion.Meeting}} {
		if body.count != nil {
			results = append(results, motion.decide(policy, body.voters, *body.count, lang))
		}
	}
	return results
}

func (m Motion) decide(policy *model.Policy, body model.Voters, count Count, lang say.Lang) Result {
	r := Result{Body: body, Outcome: NotStated, Certain: true, Tests: []Test{}, Cites: []model.Source{},
		Notes: []string{}}
	purpose := model.Resolution
	if body == model.VotersShareholders && m.Special {
		purpose = model.Special
	}
	if quorum := m.votes(policy, body, model.Quorum); len(quorum) > 0 {
		met := r.test(quorum, count, count.Present)
		r.Quorum = &met
	}
	majorities := m.votes(policy, body, purpose)
	if len(majorities) > 0 {
		if r.Outcome = Failed; r.test(majorities, count, count.For) {
			r.Outcome = Passed
		}
	}
	if r.Quorum != nil && !*r.Quorum {
		r.Outcome = NoQuorum
	}
	if body == model.VotersBoard && !m.Unrelated {
		m.checkNumber(policy, count, &r)
	}
	unsettled := slices.Concat(r.weighConditions(), m.weighDoubts(policy, &r, count))
	for _, note := range append(unsettled, m.caveats(policy, &r, count)...) {
		r.Notes = append(r.Notes, note.In(lang))
	}
	return r
}

// votes picks what applies: the related-party votes, and those on any guarantee or assistance. A charter's general
// majorities bind every unrelated deal, and a related one where it has none of its own.
func (m Motion) votes(policy *model.Policy, body model.Voters, purpose model.Purpose) []model.Vote {
	of := func(matter model.Matter) []model.Vote {
		return slices.DeleteFunc(slices.Clone(policy.Votes), func(v model.Vote) bool {
			return v.Matter != matter || v.Body != body || v.Purpose != purpose || len(v.Kinds) > 0 && !slices.Contains(v.Kinds, m.Kind)
		})
	}
	var votes []model.Vote
	if !m.Unrelated {
		votes = of(model.RelatedParty)
	}
	if !slices.ContainsFunc(votes, func(v model.Vote) bool { return !v.Conditional }) {
		votes = append(votes, of(model.MajorTransaction)...)
	}
	if m.Kind == model.Guarantee || m.Kind == model.FinancialAssistance { // those are for other sorts of transaction
		votes = slices.DeleteFunc(votes, func(v model.Vote) bool {
			return v.Conditional && v.Matter == model.MajorTransaction
		})
	}
	switch m.Kind {
	case model.Guarantee:
		votes = append(votes, of(model.Guarantees)...)
	case model.FinancialAssistance:
		votes = append(votes, of(model.Assistance)...)
	}
	return votes
}

// test holds a number against each vote, showing those that ask the same only once. A conditional one is shown, and
// left to [Result.weighConditions].
func (r *Result) test(votes []model.Vote, count Count, had int64) (allMet bool) {
	allMet = true
	for _, vote := range votes {
		t := Test{Vote: vote, Of: count.Members, Had: had}
		if vote.OfPresent {
			t.Of = count.Present
		}
		t.Needed = needed(t.Of, vote.Share, vote.Inclusive)
		t.Met = had >= t.Needed
		allMet = allMet && (t.Met || vote.Conditional)
		if !slices.ContainsFunc(r.Tests, func(o Test) bool {
			sameCount := o.OfPresent == t.OfPresent && o.Share == t.Share && o.Inclusive == t.Inclusive
			return sameCount && o.Purpose == t.Purpose && (t.Conditional || !o.Conditional)
		}) {
			r.Tests = append(r.Tests, t)
		}
		r.cite(vote.Source)
	}
	return allMet
}

func (r *Result) cite(source model.Source) {
	if !slices.Contains(r.Cites, source) {
		r.Cites = append(r.Cites, source)
	}
}

// needed is the least number that reaches a share, and at least one.
func needed(of int64, share model.Ratio, inclusive bool) int64 {
	if share.Num > share.Den {
		return of + 1
	}
	high, low := bits.Mul64(uint64(of), uint64(share.Num))
	whole, rest := bits.Div64(high, low, uint64(share.Den))
	if rest > 0 || !inclusive {
		whole++
	}
	return max(1, int64(whole))
}

// checkNumber applies the rule that sends a deal to the meeting where too few unrelated directors are present.
func (m Motion) checkNumber(policy *model.Policy, count Count, r *Result) {
	var deal model.Deal
	if errors.Join(deal.Set(model.FactParty, model.Legal), deal.Set(model.FactKind, string(m.Kind)),
		deal.Set(model.UnrelatedDirectors, strconv.FormatInt(count.Present, 10))) != nil {
		return // more directors than a deal can hold are not too few
	}
	for _, rule := range policy.Rules {
		if countsDirectors(rule) && rule.When.Matcher()(&deal, model.Directors) {
			r.Outcome = ToMeeting
			r.cite(rule.Source)
		}
	}
}

func countsDirectors(rule model.Rule) bool {
	return rule.Then.Approver == model.Shareholders &&
		slices.ContainsFunc(rule.When.Tests(), func(t *model.Test) bool { return t.Fact == model.UnrelatedDirectors })
}

// caveats warns where the policy's answer may not be the whole of the law.
func (m Motion) caveats(policy *model.Policy, r *Result, count Count) (notes []say.Text) {
	if r.Outcome == NotStated && r.Certain {
		notes = append(notes, say.T("制度中未读到这一表决比例；它通常写在公司章程中，可把章程一并给出。",
			"No such majority was found in the policy; it usually stands in the charter, which may be given as well."))
	}
	if r.Body == model.VotersBoard && r.Quorum == nil && r.Outcome != NotStated && r.Certain {
		notes = append(notes, say.T("制度中未读到出席人数的要求，未作检查。", "No quorum was found in the policy, so none was checked."))
	}
	if r.Outcome != Passed {
		return notes
	}
	relatedBoard := r.Body == model.VotersBoard && !m.Unrelated
	if relatedBoard && count.Present < 3 {
		notes = append(notes, say.T("出席的非关联董事不足三人：按《公司法》第139条应提交股东会，制度中未读到这一规定。",
			"Fewer than three unrelated directors were present: Company Law art. 139 sends the deal to the meeting, though no such rule was found in the policy."))
	}
	if relatedBoard && (m.Kind == model.Guarantee || m.Kind == model.FinancialAssistance) && count.For < needed(count.Present, model.NewRatio(2, 3), true) {
		notes = append(notes, say.T("同意票不足出席的非关联董事的三分之二：交易所规则对担保和财务资助有此要求，制度中未读到。",
			"Fewer than two thirds of the unrelated directors present agreed: the exchanges ask that for guarantees and assistance, though it was not found in the policy."))
	}
	if 2*count.For == count.Members {
		notes = append(notes, say.T("同意票恰为半数：按制度的“半数以上”算通过，但现行法规要求“过半数”。",
			"Exactly half agreed: the policy's \"half or more\" passes it, but the law now asks for more than half."))
	}
	if r.Body == model.VotersShareholders && !m.Special && len(m.votes(policy, r.Body, model.Special)) > 0 {
		notes = append(notes, say.T("以上按普通决议判断；属于特别决议事项的，请加 --special。", "This is for an ordinary resolution; add --special for a special one."))
	}
	return notes
}
