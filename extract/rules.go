package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// draft is a rule with the branch that it came from.
type draft struct {
	model.Rule
	branch *branch
}

// emit makes a branch into rules, a remark, a doubt, or nothing where it concerns no deal's approval.
func (r *reader) emit(b *branch) {
	st := b.statement
	v := &st.verdict
	if b.absorbed || b.pointer && (len(b.limits) == 0 || v.empty()) {
		return
	}
	if r.isOffTopic(b) {
		b.account(model.OtherSubject)
		return
	}
	if v.empty() || v.relief != nil && v.relief.from == fromNothing && v.approver == "" {
		return
	}
	if v.relief != nil && v.relief.from != fromNothing && r.emitRelief(b) {
		return
	}
	res := r.resolve(b)
	switch {
	case b.hasUnread() && st.isAboutOtherRatios(b):
		b.account(model.OtherSubject)
	case b.hasUnread(), v.approver != "" && len(b.limits) == 0 && st.subject.has(unit):
		r.doubtUnread(b, res)
	case b.discretion:
		r.remark(b, res, model.Discretion)
	case !b.specific() && (st.subject.has(aside) && !b.rest || b.topic):
	case res.broken && v.approver != "" && !v.either && !st.digresses:
		r.doubtUnread(b, res)
	case b.isSpecial():
		r.remark(b, res, model.SpecialCase)
	case b.isCapped() && v.approver == "":
		r.doubtCap(b, res)
	case len(b.facts) > 0 && len(b.limits) == 0:
		r.emitOnFacts(b, res)
	case contradicts(res.test), len(b.limits) > 0 && v.approver == model.Shareholders && !b.reaches(true) && floorless(res.test):
		r.doubtUnread(b, res) // no policy sends only its small deals to the meeting
	case len(b.limits) > 0:
		r.emitRules(b, res)
	case res.broken:
	case len(res.targets) > 0 || res.tier != nil:
		r.emitLinked(b, res)
	default:
		r.emitUnsized(b, res)
	}
}

// isOffTopic keeps dividends, buy-backs and the like out of the rules.
func (r *reader) isOffTopic(b *branch) bool {
	st := b.statement
	aboutDeals := b.related || len(b.kinds) > 0 || b.amongKinds || b.special != "" || strings.Contains(b.dealWord, "交易")
	if st.offTopic || !r.matters.seenDeals || b.topic && (!aboutDeals || r.matters.general || !st.subject.has(deal, kind, party)) && st.verdict.relief == nil {
		return true
	}
	pointsAtRules := slices.ContainsFunc(b.links, func(p *pointing) bool {
		return p.back || p.list || p.sense == over || p.sense == under && st.own.approver != "" || len(p.references) > 0
	}) || st.subjectless() || b.testsTarget() || st.previous != nil && st.previous.hasLimits() && len(b.limits) > 0
	routed := st.verdict.approver != "" && len(b.limits) > 0 && (st.lead != nil && !st.verdict.powers || slices.ContainsFunc(b.limits, func(l *limit) bool { return len(l.bases) > 0 }))
	return r.matters.general && !aboutDeals && !routed && !pointsAtRules && len(b.facts) == 0
}

// emitRules makes the approval and the duties of a branch whose condition is known.
func (r *reader) emitRules(b *branch, res *resolution) {
	v := &b.statement.verdict
	if v.approver != "" {
		r.approve(b, res)
	}
	r.require(b, res.cond())
	r.doubtWording(b, res)
	if b.matter != model.RelatedParty && b.matter != model.Guarantees && slices.ContainsFunc(b.limits, func(l *limit) bool { return l.window == yearly || l.window == running }) {
		r.remark(b, &resolution{scope: res.scope}, model.Cumulative)
	}
	b.account(model.UsedInRule)
}

func (r *reader) approve(b *branch, res *resolution) {
	v := &b.statement.verdict
	then := model.Outcome{Effect: model.Approve, Approver: v.approver, Delegate: v.delegate, Residual: b.leavesTheRest() && res.sense == reaches}
	if len(res.parts) == 0 {
		r.add(b, res.cond(), then)
		return
	}
	for _, matter := range model.Matters() {
		var parts []model.Cond
		for i, target := range res.targets {
			if target.matter == matter {
				parts = append(parts, res.parts[i])
			}
		}
		r.add(b, model.All(res.scope, res.left, model.Any(parts...)), then).Matter = matter
	}
}

func (r *reader) require(b *branch, when model.Cond) {
	for _, duty := range b.statement.verdict.duties {
		r.add(b, when, model.Outcome{Effect: model.Require, Duty: duty})
	}
}

func (r *reader) add(b *branch, when model.Cond, then model.Outcome) *draft {
	b.statement.accounted = true
	d := &draft{Rule: model.Rule{Matter: b.matter, When: when, Then: then}, branch: b}
	if len(r.drafts) >= maxDrafts {
		r.overflowAt(b.statement.passage)
	} else if !when.IsNever() {
		d.Source = r.source(b)
		r.drafts = append(r.drafts, d)
	}
	return d
}

// source quotes the statement, after the lead-in that gives it its meaning.
func (r *reader) source(b *branch) model.Source {
	st := b.statement
	source := st.passage.source(r.doc, st.from, st.to)
	if lead := st.lead; lead != nil && (!lead.verdict.empty() || lead.subject.has(party, kind)) && (st.own.approver == "" || lead.introducesList()) {
		quote, _ := lead.passage.quote(lead.from, lead.to)
		if quote != source.Quote {
			source.Quote = quote + "\n" + source.Quote
		}
	}
	for _, item := range b.joined {
		quote, _ := item.statement.passage.quote(item.statement.from, item.statement.to)
		source.Quote += "\n" + quote
	}
	return source
}

// remark notes a referral that cannot be decided from a deal's fields, on the deals that it could send higher.
func (r *reader) remark(b *branch, res *resolution, kind model.RemarkKind) {
	v := &b.statement.verdict
	b.account(model.UsedInRule)
	b.statement.accounted = true
	if v.approver == "" || v.approver == model.Management && kind != model.SpecialCase || v.powers && len(b.limits) == 0 || v.either || v.weak {
		return
	}
	r.add(b, model.All(res.scope, res.test, couldRise(v.approver)), model.Outcome{Effect: model.Remark, Remark: kind})
}

// couldRise holds for the deals that a rule for this body could take from their present approver.
func couldRise(to model.Approver) model.Cond {
	below := []model.Approver{model.Management, model.Unassigned}
	if to != model.Management && to != model.Directors {
		below = append(below, model.Directors)
	}
	if to == model.Prohibited || to == "" {
		below = append(below, model.Shareholders)
	}
	return model.OneOf(model.FactApprover, below...)
}
