package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// emitOnFacts handles a conflicted manager, too few directors, and other conditions without a figure.
func (r *reader) emitOnFacts(b *branch, res *resolution) {
	v := &b.statement.verdict
	move := model.Outcome{Effect: model.Move, Approver: v.approver, Delegate: v.delegate}
	switch fact := b.facts[0].Test.Fact; {
	case fact == model.ManagerConflicted && v.approver != "":
		move.From = model.Management
		r.add(b, model.All(relatedParty(), b.facts[0]), move)
	case fact == model.UnrelatedDirectors && v.approver == model.Shareholders:
		move.From = model.Directors
		if rule := r.add(b, model.All(relatedParty(), b.facts[0]), move); !r.matters.general && r.matters.titled != "" {
			rule.Matter = r.matters.titled
		} else {
			rule.Matter = model.RelatedParty
		}
	case fact == model.FactAmount && !v.either || fact == model.ProRataInvestee && len(b.kinds) > 0 || len(b.skipped) == 0 && !b.statement.procedural:
		if fact == model.ProRataInvestee {
			res.scope = model.All(b.partyCond(), model.OneOf(model.FactKind, model.FinancialAssistance))
		}
		if fact != model.Subsidiary {
			b.skipped = nil // the rest of such a phrase only describes the fact
		}
		r.emitRules(b, res)
	}
}

// emitLinked handles a statement about the deals of other rules.
func (r *reader) emitLinked(b *branch, res *resolution) {
	st := b.statement
	v := &st.verdict
	if (st.digresses && !st.plainDisclosure || len(b.skipped) > 0) && res.sense == reaches {
		v.duties = slices.DeleteFunc(slices.Clone(v.duties), func(d model.Duty) bool { return d == model.Disclose })
	}
	if res.tier != nil {
		r.exceptFromTier(res)
		r.require(b, model.All(res.scope, res.left, tierCond(res.tier)))
		return
	}
	var lower, higher, unrouted bool
	for _, target := range res.targets {
		level := target.statement.verdict.level()
		lower, higher, unrouted = lower || level < v.level(), higher || level > v.level(), unrouted || level == 0
	}
	switch {
	case v.either && !unrouted:
		return
	case res.sense == under && v.approver == model.Shareholders:
		return // no policy sends the smaller deals to the meeting; the sentence is about something else
	case res.sense != reaches:
	case v.approver == "":
	case v.approver == model.Shareholders && lower && !higher && !unrouted && !v.weak && !st.digresses && floorless(res.test) && compares(ceilingOf(res.test)):
		r.doubtUnread(b, &resolution{scope: r.impliedScope(b)}) // it can hardly mean the deals under a lower body's ceiling
		return
	case !unrouted && (!lower || higher || v.weak || st.digresses || v.approver == model.Management):
		v.approver, v.delegate, b.restates = "", "", true
	case len(b.skipped) > 0:
		r.doubtUnread(b, res)
		return
	}
	if v.approver == "" && len(b.skipped) > 0 && st.procedural {
		return
	}
	for _, target := range res.targets {
		target.used = true
	}
	r.emitRules(b, res)
}

// exceptFromTier applies 上述由总经理审批的交易…，但总经理本人为交易对方的除外 to the manager's rules.
func (r *reader) exceptFromTier(res *resolution) {
	conflicted := model.Not(model.Flag(model.ManagerConflicted))
	if res.tier.approver != model.Management || !res.left.Equal(conflicted) {
		return
	}
	for _, d := range r.drafts {
		if d.Then.Effect == model.Approve && d.Then.Approver == model.Management {
			d.When = model.All(d.When, conflicted)
		}
	}
}

// tierCond holds for the deals that come before a body.
func tierCond(tier *verdict) model.Cond {
	if tier.approver == model.Directors {
		return model.OneOf(model.FactApprover, model.Directors, model.Shareholders)
	}
	return model.OneOf(model.FactApprover, tier.approver)
}

// emitUnsized handles a statement that gives no figure and points at none.
func (r *reader) emitUnsized(b *branch, res *resolution) {
	st := b.statement
	v := &st.verdict
	unsizedKind := len(b.kinds) > 0 && !slices.ContainsFunc(b.kinds, func(k model.Kind) bool { return k != model.Guarantee && k != model.FinancialAssistance })
	listed := st.lead != nil && st.lead.introducesList() && !v.powers && st.own.approver == ""
	switch {
	case v.approver == model.Prohibited:
		r.emitBan(b, res)
	case b.deferral && (b.rest || !b.leavesTheRest()) && !unsizedKind || b.rest && listed && !b.leavesTheRestOf(v) || res.outward && b.named == "":
		if !st.procedural {
			r.remark(b, res, model.Deferral)
		}
	case res.outward:
		r.remark(b, res, model.SpecialCase)
	case res.test.IsNever():
		st.accounted = res.sense == over
	case b.leavesTheRest() && v.approver != "":
		r.emitRest(b, res)
	case unsizedKind && slices.Contains(v.duties, model.CounterGuarantee):
		r.require(b, res.cond())
	case len(b.skipped) > 0 && unsizedKind && b.related && v.approver == model.Shareholders && !v.either && !st.digresses && !st.leading:
		r.emitRules(b, res) // in doubt, but not left to a manager
	case len(b.skipped) > 0:
		if v.approver.Rank() > 0 && !v.weak && !v.either && !v.powers && !st.procedural && (listed || st.isConditional(b)) {
			r.doubtUnread(b, res)
		}
	case st.subjectless() || st.introduces:
	case unsizedKind || len(b.persons) > 0:
		r.emitOnSort(b, res, listed)
	case v.approver.Rank() > 0 && !v.weak && !v.either && !v.powers && (!st.procedural || st.commands) && (st.obliged || v.approver == model.Directors && !st.leading) && (b.related || len(b.kinds) > 0) &&
		(!r.sized(b) || st.subject.has(anyAmount) && (len(b.parties) > 0 || v.approver == model.Directors)):
		r.emitRules(b, res)
	}
}

// leavesTheRestOf tells 其他关联交易 under a manager's or the board's lead-in from 其他情形 under the meeting's.
func (b *branch) leavesTheRestOf(v *verdict) bool {
	return v.approver != model.Shareholders && (len(b.exclusions) > 0 || len(b.links) > 0)
}

// isConditional reports whether the statement picks out some deals: …的交易，应当….
func (st *statement) isConditional(b *branch) bool {
	aboutDeals := b.related || len(b.kinds) > 0 || strings.Contains(b.dealWord, "交易")
	if i := st.subject.lastIndex(deal, kind); st.leading {
		return aboutDeals && i > 0 && st.subject.at(st.subject.skip(i-1, -1, of, filler)).class == unknown && st.subject[i+1:].only(filler, deal) // 股东会审批跨境关联交易
	}
	return aboutDeals && (st.subject.closed() || st.subject.has(ifWord, anyAmount) || st.obliged && st.subject.previous(len(st.subject)).is(deal, kind))
}

// sized reports whether the text gives thresholds that a sentence on all deals of this matter would swallow.
func (r *reader) sized(b *branch) bool {
	v := &b.statement.verdict
	return slices.ContainsFunc(r.branches, func(o *branch) bool {
		other := o.statement.verdict.approver
		return o.matter == b.matter && len(o.limits) > 0 && (other == v.approver || other != "" && v.approver == model.Shareholders) &&
			(len(b.kinds) == 0 || b.matter != model.RelatedParty || slices.Equal(o.kinds, b.kinds))
	})
}

// emitOnSort handles guarantees, loans and insiders' deals, which often go to a body whatever their size.
func (r *reader) emitOnSort(b *branch, res *resolution, listed bool) {
	st := b.statement
	v := &st.verdict
	particular := b.related || len(b.persons) > 0 || b.matter == model.RelatedParty
	switch {
	case st.procedural && !st.commands && !listed && !v.precondition && !st.subject.has(anyAmount) && len(v.duties) == 0, v.powers && !particular:
		return
	case v.approver == model.Management, v.approver == model.Shareholders && !particular && r.sized(b) && !st.subject.has(anyAmount), v.powers && v.approver != model.Shareholders,
		v.weak && st.procedural:
		v.approver, v.delegate = "", ""
	}
	if st.procedural && v.approver == "" || !particular && slices.Contains(v.duties, model.SpecialResolution) {
		v.duties = slices.DeleteFunc(slices.Clone(v.duties), func(d model.Duty) bool { return d == model.Disclose || d == model.SpecialResolution })
	}
	r.emitRules(b, res)
}

func (r *reader) emitRest(b *branch, res *resolution) {
	st := b.statement
	v := &st.verdict
	// 属于第十三条的，经董事会批准，其余… goes over ground that those articles cover.
	settled := slices.ContainsFunc(r.branches, func(o *branch) bool {
		p := o.mainLink()
		return o.statement.passage != st.passage && o.statement.verdict.approver == model.Management && (o.leavesTheRest() || len(o.limits) > 0 || p != nil && p.sense == under)
	})
	for earlier := st.previous; earlier != nil && (settled || v.approver != model.Management); earlier = earlier.previous {
		if first := earlier.branches[0]; first.restates || earlier.verdict.approver != "" && !first.specific() && first.citesArticle() {
			st.accounted = true
			return
		}
	}
	switch {
	case v.either || v.powers && v.approver == model.Shareholders && b.rest:
	case v.approver == model.Shareholders && (v.precondition || len(b.skipped) > 0 || st.procedural && !st.commands):
	case len(b.skipped) > 0 && b.rest && !b.related && len(b.kinds) == 0:
	case v.approver == model.Shareholders && r.sized(b) && b.rest && r.hasOwnThresholds(b):
		r.remark(b, res, model.Deferral)
	default:
		r.emitRules(b, res)
		if v.approver == model.Management && len(r.tiers(b, func(l int) bool { return l > v.level() })) == 0 {
			r.doubtMissingTier(b, res)
		}
	}
}

func (b *branch) citesArticle() bool {
	return slices.ContainsFunc(b.links, func(p *pointing) bool { return p.sense == reaches && len(p.references) > 0 && !p.outward })
}

// emitBan forbids the deals. What else the sentence demands can only concern those that the ban excepts.
func (r *reader) emitBan(b *branch, res *resolution) {
	if len(b.kinds) == 0 {
		return
	}
	// Other words only widen a ban on loans to insiders (以任何形式), but they are what picks out a ban's other targets.
	if !b.related && len(b.persons) == 0 || len(b.skipped) > 0 && !slices.Contains(b.kinds, model.FinancialAssistance) {
		r.remark(b, res, model.SpecialCase)
		return
	}
	r.add(b, res.cond(), model.Outcome{Effect: model.Approve, Approver: model.Prohibited})
	excepted := model.All(res.scope, model.Not(res.left))
	if then := b.statement.verdict.otherwise; then != "" {
		r.add(b, excepted, model.Outcome{Effect: model.Approve, Approver: then})
	}
	r.require(b, excepted)
}
