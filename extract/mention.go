package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// mentioned is a body that a sentence names together with approving deals.
type mentioned struct {
	approver   model.Approver
	statements []*statement
}

// mentionedApprovers lists the bodies that a sentence on approving deals names, before the grammar has had its say.
func mentionedApprovers(sentence tokens) (named []model.Approver) {
	if !sentence.has(approve) || !sentence.has(deal, kind, dealClass, rest, measure) ||
		sentence.has(topic, price, powerless, unless, past, discretion, exempt) || !sentence.hasThreshold() && sentence.has(powers, when, forbid, aside) {
		return nil
	}
	for i, t := range sentence {
		if t.class == body && !sentence.previous(i).is(toward, not, notIn, cmpBefore, except, present) && !sentence.next(i).is(propose, toward, inform, review, grant, bystander) {
			named = append(named, bodyVerdict(t).approver)
		}
	}
	meeting := slices.Contains(named, model.Shareholders)
	return slices.DeleteFunc(named, func(a model.Approver) bool {
		switch a {
		case model.Management:
			return sentence.has(inform, not) || strings.Contains(sentence.String(), "签署")
		case model.Directors:
			return meeting || sentence.has(independent, committee, directors, not, inform)
		}
		return !sentence.hasThreshold() || sentence.has(notIn, holding) || capsAtMeeting(sentence)
	})
}

// capsAtMeeting reports whether the meeting is first named as what a lower tier stops short of, or as its grantor.
func capsAtMeeting(sentence tokens) bool {
	i := slices.IndexFunc(sentence, func(t token) bool { return t.class == body && t.value == string(model.Shareholders) })
	start, end := sentence.phrase(i)
	return sentence[start:end].has(except, outside, grant, power)
}

// accountForMentions is a second net under the grammar: while a body that is said to approve deals has no rule at all,
// the deals that it might take are not certain.
func (r *reader) accountForMentions() {
	for _, m := range r.mentions {
		st := m.statements[0]
		b := st.branches[0]
		settled := slices.ContainsFunc(m.statements, func(st *statement) bool {
			first := st.branches[0]
			return st.offTopic || st.introduces && st.verdict.approver == m.approver || first.isSpecial() || st.verdict.powers && !st.hasLimits() || st.verdict.approver == m.approver && st.accounted ||
				r.hasRuleFor(m.approver, first.matter) || first.pointer
		})
		if settled || r.matters.general && r.isOffTopic(b) {
			continue
		}
		stake := couldRise(m.approver)
		if m.approver == model.Management {
			stake = model.OneOf(model.FactApprover, model.Unassigned)
		}
		r.doubt(b, model.Unread, model.All(r.impliedScope(b), b.partyCond(), stake), unreadRuling)
	}
}

func (r *reader) hasRuleFor(approver model.Approver, matter model.Matter) bool {
	return slices.ContainsFunc(r.policy.Rules, func(rule model.Rule) bool {
		return rule.Then.Effect == model.Approve && rule.Then.Approver == approver && rule.Matter == matter
	})
}
