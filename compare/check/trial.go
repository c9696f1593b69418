package check

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// trial is a demand on the deals of one template.
type trial struct {
	demand
	pass         *pass
	ours, theirs *view
	// own and basis are the policy's and the exchange's rules that give what is demanded.
	own, basis []model.Rule
	// required holds where the exchange demands it.
	required model.Cond
}

func (d demand) on(p *pass, template model.Deal) *trial {
	t := &trial{demand: d, pass: p, ours: p.ours(template), theirs: p.theirs(d.matter, template)}
	if t.required = d.met(t.theirs); d.duty != "" {
		t.required = t.theirs.Duty(d.duty)
	}
	if d.within != nil {
		t.required = model.All(t.required, d.within(t.theirs))
	}
	t.basis = lists.Where(t.theirs.policy.Rules, d.about)
	t.own = lists.Where(t.ours.policy.Rules, func(r model.Rule) bool { return d.about(r) && t.concerns(r.Matter) })
	return t
}

func (t *trial) concerns(matter model.Matter) bool {
	return concerns(matter, t.matter, model.Kind(t.ours.template.Get(model.FactKind)))
}

// concerns reports whether what is said on one matter speaks to a demand on another: a guarantee for a related party is both.
func concerns(said, demanded model.Matter, kind model.Kind) bool {
	return said == demanded || said == model.Guarantees && kind == model.Guarantee || said == model.Assistance && kind == model.FinancialAssistance
}

// gap holds where the exchange makes the demand and a view of the policy does not meet it.
func (t *trial) gap(ours *view) model.Cond {
	given := t.met(ours)
	if given.Equal(t.required) {
		return model.Never()
	}
	if t.alsoMet != nil {
		given = model.Any(given, t.alsoMet(t.pass, ours))
	}
	return model.All(t.required, model.Not(given))
}

func (t *trial) judge(mayBeStricter bool) *verdict {
	v := &verdict{Finding: Finding{Cites: sourcesOf(t.own)}, basis: sourcesOf(t.basis), silent: len(t.own) == 0}
	doubts, gap := t.doubts(), t.gap(t.ours)
	sure := model.Not(t.ours.doubted(doubts))
	switch {
	case len(t.basis) > 0 && t.ours.possible(gap, sure):
		if t.fallsShort(v, model.All(gap, sure)); v.Status == Missing {
			v.reviewIfUnread(lists.Where(doubts, t.couldHoldRule))
		}
	case len(t.basis) > 0 && t.review(v, doubts, gap):
	case mayBeStricter && t.goesFurther(v, sure):
	case len(t.basis) == 0:
		return nil
	default:
		if v.Status = Conforms; v.silent {
			v.Cites = sourcesOf(t.ours.tiers(t.matter, model.Prohibited))
		}
		v.Message = say.Both("交易所规则要求%s的交易，制度都有同样的要求。", "Each deal that must %s under the exchange's rules must do so under the policy.", t.action)
	}
	return v
}

// doubts lists those that could change whether the demand is met.
func (t *trial) doubts() []model.Doubt {
	return lists.Where(t.pass.policy.Doubts, func(doubt model.Doubt) bool {
		switch {
		case doubt.Kind == model.Scanned:
			return true
		case doubt.Kind == model.NoAbsoluteValue || !doubt.OnDecisions() || !t.concerns(doubt.Matter):
			return false
		case t.duty != "" && doubt.CouldHoldDuty(t.duty):
			return true
		case doubt.Aspect == model.OnDuty:
			return t.duty != "" && standsFor(doubt.Duty) == standsFor(t.duty)
		}
		// A doubt on the approver matters to a duty that goes with it, and to a kind's own rule if it names that kind.
		bearsOn := func(r model.Rule) bool { return r.Source.Article == doubt.Source.Article || testsApprover(r.When) }
		isBlind := doubt.Source.Quote == "" // without its words, nothing could tell which duties it names
		isOnApprover := t.duty == "" && (t.kind == "" || namesKind(&doubt, t.kind))
		return isOnApprover || isBlind || slices.ContainsFunc(t.own, bearsOn)
	})
}

// couldHoldRule reports whether a doubted passage may make the demand of some deals, so that the policy is not silent.
func (t *trial) couldHoldRule(d model.Doubt) bool {
	isUnread := d.Kind == model.Unread || d.Kind == model.SkippedWords
	return isUnread && (t.duty == "" || d.CouldHoldDuty(t.duty)) && t.ours.possible(t.ours.Resolve(d.When))
}

func namesKind(d *model.Doubt, kind model.Kind) bool {
	return d.Matter != model.RelatedParty || slices.ContainsFunc(d.When.Tests(), func(t *model.Test) bool {
		return t.Fact == model.FactKind && slices.Contains(t.Values, string(kind))
	})
}

// standsFor takes the board's two votes as one duty, since either may meet a demand for the other.
func standsFor(duty model.Duty) model.Duty {
	if duty == model.BoardDoubleVote {
		return model.BoardTwoThirds
	}
	return duty
}

func testsApprover(c model.Cond) bool {
	return slices.ContainsFunc(c.Tests(), func(t *model.Test) bool { return t.Fact == model.FactApprover })
}

func (t *trial) fallsShort(v *verdict, gap model.Cond) {
	// A policy with no such rule is still not silent on a deal that it gives to a lower body.
	lower := model.All(gap, model.Not(t.ours.Given(model.Unassigned)))
	assigned := t.duty == "" && t.ours.possible(lower)
	if assigned {
		gap = lower
	}
	if v.Witness = witness(gap, t.ours, t.theirs); v.Witness == nil {
		v.Status, v.Message = Review, say.T("未能举出示例交易。", "No deal could be found to show the difference.")
		return
	}
	v.basis = t.theirs.holding(v.Witness, t.basis)
	switch {
	case assigned:
		approver, _ := t.ours.evaluator().Approver(v.Witness)
		deciding := lists.Where(t.ours.policy.Rules, func(r model.Rule) bool { return r.Then.Approver == approver })
		v.Status, v.Cites = Laxer, slices.Concat(t.nearest(v.Witness), t.ours.holding(v.Witness, deciding))
		v.Message = say.Both("交易所规则要求下列交易%s，按制度则是：%s。", "Under the exchange's rules this deal must %s; the policy's answer is: %s.",
			t.action, t.ours.answer(v.Witness))
	case v.silent:
		v.Status = Missing
		v.Message = say.Both("交易所规则要求下列交易%s，制度未作规定。", "Under the exchange's rules this deal must %s; the policy is silent.", t.action)
	default:
		v.Status, v.Cites = Laxer, t.nearest(v.Witness)
		v.Message = say.Both("交易所规则要求下列交易%s，按制度则不必。", "Under the exchange's rules this deal must %s; under the policy it need not.", t.action)
	}
}

// nearest cites those of the policy's rules that test the same figure as the exchange's rule that catches a deal.
// Of a ladder with six tests, that is the one at fault.
func (t *trial) nearest(deal *model.Deal) []model.Source {
	catching := t.theirs.holding(deal, t.basis)
	var measures []model.Fact
	for _, rule := range lists.Where(t.basis, func(r model.Rule) bool { return slices.Contains(catching, r.Source) }) {
		for _, test := range rule.When.Tests() {
			measures = append(measures, test.Fact)
		}
	}
	alike := lists.Where(t.own, func(r model.Rule) bool {
		return slices.ContainsFunc(r.When.Tests(), func(test *model.Test) bool { return slices.Contains(measures, test.Fact) })
	})
	if len(alike) == 0 {
		alike = t.own
	}
	return sourcesOf(alike)
}

// review asks for a human where a doubt touches a deal on which the exchange makes the demand.
func (t *trial) review(v *verdict, doubts []model.Doubt, gap model.Cond) bool {
	doubts = lists.Where(doubts, func(d model.Doubt) bool { return t.ours.possible(t.required, t.ours.Resolve(d.When)) })
	if len(doubts) == 0 || t.metRegardless(doubts) {
		return false
	}
	v.Status, v.silent = Review, false
	v.Message = say.T("按已读懂的部分是符合的，但下列文字可能改变结论。", "What was read conforms, but these words could change that.")
	if t.ours.possible(gap) {
		v.Message = say.T("按已读懂的部分达不到交易所的要求，但下列文字可能改变结论。", "What was read falls short of the exchange, but these words could change that.")
	}
	v.citeDoubts(doubts)
	return true
}

// metRegardless reports whether the doubts are only on how far some rules reach that raise deals, and the demand is met without them.
func (t *trial) metRegardless(doubts []model.Doubt) bool {
	doubtful := map[string]bool{}
	for _, doubt := range doubts {
		place := doubt.Source.Cite(say.En)
		rules := lists.Where(t.ours.policy.Rules, func(r model.Rule) bool { return r.Source.Cite(say.En) == place })
		lowers := func(r model.Rule) bool {
			return r.Then.Effect != model.Require && (r.Then.Effect != model.Approve || r.Then.Approver.Rank() < max(1, t.approver.Rank()))
		}
		if doubt.Kind == model.Unread || doubt.Kind == model.Scanned || len(rules) == 0 || slices.ContainsFunc(rules, lowers) {
			return false
		}
		doubtful[place] = true
	}
	return !t.ours.possible(t.gap(t.ours.only(func(r model.Rule) bool { return !doubtful[r.Source.Cite(say.En)] })))
}

func (v *verdict) citeDoubts(doubts []model.Doubt) {
	v.Cites = nil
	for _, doubt := range doubts[:min(len(doubts), maxCites)] {
		v.Cites, v.Notes = append(v.Cites, doubt.Source), append(v.Notes, doubt.Reason)
	}
}

// goesFurther looks only at the matter's own rules, since a charter's ladder for major transactions catches related deals too.
func (t *trial) goesFurther(v *verdict, sure model.Cond) bool {
	ours, theirs := t.met(t.ours.only(func(r model.Rule) bool { return t.concerns(r.Matter) })), t.met(t.theirs)
	extra := model.All(ours, model.Not(theirs), sure)
	if ours.Equal(theirs) || !t.ours.possible(extra) {
		return false
	}
	v.Status, v.silent, v.Witness = Stricter, false, witness(extra, t.ours, t.theirs)
	v.Message = say.Both("制度要求下列交易%s，交易所规则并不要求。", "Under the policy this deal must %s; the exchange does not ask for that.", t.action)
	return true
}
