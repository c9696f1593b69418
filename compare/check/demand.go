package check

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// verdict is a finding in the making.
type verdict struct {
	Finding
	// basis is what the rulebook says.
	basis []model.Source
	// silent: the document has no rule of its own on the subject.
	silent bool
}

// worst returns the worst of the verdicts that are not nil, the first among equals. Where all is well, it cites what they all do.
func worst(verdicts ...*verdict) *verdict {
	verdicts = where(verdicts, func(v *verdict) bool { return v != nil })
	if len(verdicts) == 0 {
		return nil
	}
	order := Statuses()
	chosen := *slices.MinFunc(verdicts, func(a, b *verdict) int { return slices.Index(order, a.Status) - slices.Index(order, b.Status) })
	if !chosen.Status.NeedsAttention() {
		for _, v := range verdicts {
			chosen.Cites, chosen.basis = slices.Concat(chosen.Cites, v.Cites), slices.Concat(chosen.basis, v.basis)
		}
	}
	return &chosen
}

// demand is something that the exchange asks of some deals: that they reach a body, or have a duty.
type demand struct {
	matter model.Matter
	// usual holds the templates on which the policy may be laxer or stricter, and special those on which only laxer counts.
	usual, special []model.Deal

	// One of approver and duty is set.
	approver model.Approver
	duty     model.Duty
	// action words the demand, after "must".
	action model.Text
	// alsoMet, where set, holds for the deals on which the policy has the duty in other words.
	alsoMet func(*pass, *cells.Outcomes, model.Deal) model.Cond
	// keywords marks an unread passage that could state the duty, and statement a sentence that very likely does.
	keywords, statement pattern
}

// about reports whether a rule gives what is demanded.
func (d demand) about(r model.Rule) bool {
	if d.duty != "" {
		return r.Then.Effect == model.Require && r.Then.Duty == d.duty
	}
	return r.Then.Effect == model.Approve && (r.Then.Approver == d.approver || r.Then.Approver == model.Prohibited)
}

// met holds for the deals that get what is demanded. A deal that is banned needs nothing more.
func (d demand) met(o *cells.Outcomes) model.Cond {
	if d.duty != "" {
		return model.Any(o.Duty(d.duty), o.Given(model.Prohibited))
	}
	return o.AtLeast(d.approver)
}

func (d demand) judge(p *pass) *verdict {
	var verdicts []*verdict
	spoken := false
	for i, template := range slices.Concat(d.usual, d.special) {
		t := d.on(p, template)
		spoken = spoken || len(t.own) > 0
		if v := t.judge(i < len(d.usual)); v != nil && (!v.silent || p.reach[d.matter] == governs) {
			verdicts = append(verdicts, v)
		}
	}
	if !slices.ContainsFunc(verdicts, func(v *verdict) bool { return len(v.basis) > 0 }) {
		return nil
	}
	v := worst(verdicts...)
	if v.Status == Missing && spoken {
		v.Status, v.Message = Laxer, say.Both("交易所规则要求下列交易%s，制度的规定未及于这类交易。",
			"Under the exchange's rules this deal must %s; the policy's rule does not extend to it.", d.action)
		v.Cites = sourcesOf(where(p.policy.Rules, func(r model.Rule) bool { return r.Matter == d.matter && d.about(r) }))
	}
	if v.Status.Breach() && !spoken {
		p.reviewIfStated(v, d.statement)
	}
	return v
}

// reviewIfStated withholds an accusation of silence where the text seems to speak, though nothing was read from it.
func (p *pass) reviewIfStated(v *verdict, statement pattern) {
	if found := p.mentions(statement); len(found) > 0 {
		v.Status, v.Witness, v.Cites = Review, nil, found[:min(len(found), maxCites)]
		v.Message = say.T("下列文字似与此项要求有关，但未能读成规则。", "These words seem to bear on the requirement, but were not read as a rule.")
	}
}

// maxCites limits the passages quoted for one finding.
const maxCites = 6

// trial is a demand on the deals of one template.
type trial struct {
	demand
	pass     *pass
	template model.Deal
	outcomes *cells.Outcomes
	// own and theirs are the policy's and the exchange's rules that give what is demanded to such deals.
	own, theirs []model.Rule
	// rulebook holds the exchange's rules on the matter.
	rulebook *model.Policy
	// required holds where the exchange demands it, and given where the policy provides it.
	required, given model.Cond
}

func (d demand) on(p *pass, template model.Deal) *trial {
	t := &trial{demand: d, pass: p, template: template, outcomes: cells.OutcomesOf(p.policy, template), rulebook: ofMatter(p.book.Policy, d.matter)}
	exchange := cells.OutcomesOf(t.rulebook, template)
	t.required, t.given = d.met(exchange), d.met(t.outcomes)
	if d.duty != "" {
		t.required = exchange.Duty(d.duty)
	}
	t.theirs = where(t.rulebook.Rules, func(r model.Rule) bool { return d.about(r) && !exchange.Resolve(r.When).IsNever() })
	t.own = where(p.policy.Rules, func(r model.Rule) bool {
		return d.about(r) && concerns(r.Matter, d.matter, template) && !cells.Restrict(template, r.When).IsNever()
	})
	if d.alsoMet != nil {
		t.given = model.Any(t.given, d.alsoMet(p, t.outcomes, template))
	}
	return t
}

// concerns reports whether a rule on one matter speaks to a demand on another: a guarantee for a related party is both.
func concerns(rule, demanded model.Matter, template model.Deal) bool {
	kind := model.Kind(template.Get(model.FactKind))
	return rule == demanded || rule == model.Guarantees && kind == model.Guarantee || rule == model.Assistance && kind == model.FinancialAssistance
}

func (t *trial) judge(mayBeStricter bool) *verdict {
	v := &verdict{basis: sourcesOf(t.theirs), silent: len(t.own) == 0}
	v.Cites = sourcesOf(t.own)
	doubts := t.doubts()
	doubted := t.anyOf(doubts)
	gap := model.All(t.required, model.Not(t.given))
	switch sure := model.All(gap, model.Not(doubted)); {
	case len(t.theirs) > 0 && cells.Possible(t.template, sure):
		t.fallsShort(v, sure)
	case len(t.theirs) > 0 && t.review(v, doubts, gap):
	case mayBeStricter && t.goesFurther(v, doubted):
	case len(t.theirs) == 0:
		return nil
	default:
		v.Status = Conforms
		v.Message = say.Both("交易所规则要求%s的交易，制度都有同样的要求。", "Each deal that must %s under the exchange's rules must do so under the policy.", t.action)
	}
	return v
}

// doubts lists those that could change whether the demand is met. For a duty, it is those that speak of it or share its article.
func (t *trial) doubts() []model.Doubt {
	return where(t.pass.policy.Doubts, func(doubt model.Doubt) bool {
		if !concerns(doubt.Matter, t.matter, t.template) && doubt.Kind != model.Scanned {
			return false
		}
		shares := func(r model.Rule) bool { return r.Source.Article == doubt.Source.Article || testsApprover(r.When) }
		return t.keywords == nil || doubt.Source.Quote == "" || doubt.Kind == model.Scanned ||
			t.keywords.matches(fold.String(doubt.Source.Quote)) || slices.ContainsFunc(t.own, shares)
	})
}

func testsApprover(c model.Cond) bool {
	return slices.ContainsFunc(c.Tests(), func(t *model.Test) bool { return t.Fact == model.FactApprover })
}

func (t *trial) anyOf(doubts []model.Doubt) model.Cond {
	return cells.OutcomesOf(&model.Policy{Rules: t.pass.policy.Rules, Doubts: doubts}, t.template).Doubted()
}

func (t *trial) fallsShort(v *verdict, gap model.Cond) {
	// A policy with no such rule is still not silent on a deal that it gives to a lower body.
	lower := model.All(gap, model.Not(t.outcomes.Given(model.Unassigned)))
	assigned := t.duty == "" && cells.Possible(t.template, lower)
	if assigned {
		gap = lower
	}
	v.Witness = witness(t.template, gap, t.pass.policy, t.rulebook)
	if v.Witness == nil {
		v.Status, v.Message = Review, say.T("未能举出示例交易。", "No deal could be found to show the difference.")
		return
	}
	if holding := holdingOn(v.Witness, t.theirs, t.rulebook); len(holding) > 0 {
		v.basis = sourcesOf(holding)
	}
	decision := t.pass.policy.Compile().Decide(v.Witness, say.Zh)
	switch {
	case assigned:
		v.Status, v.Cites = Laxer, slices.Concat(v.Cites, deciding(t.pass.policy, v.Witness))
		v.Message = say.Both("交易所规则要求下列交易%s，按制度则是：%s。", "Under the exchange's rules this deal must %s; the policy's answer is: %s.",
			t.action, approverOf(decision))
	case v.silent:
		v.Status = Missing
		v.Message = say.Both("交易所规则要求下列交易%s，制度未作规定。", "Under the exchange's rules this deal must %s; the policy is silent.", t.action)
	default:
		v.Status = Laxer
		v.Message = say.Both("交易所规则要求下列交易%s，按制度则不必。", "Under the exchange's rules this deal must %s; under the policy it need not.", t.action)
	}
}

// review asks for a human where a doubt touches a deal on which the exchange makes the demand.
func (t *trial) review(v *verdict, doubts []model.Doubt, gap model.Cond) bool {
	doubts = where(doubts, func(d model.Doubt) bool {
		return cells.Possible(t.template, model.All(t.required, t.outcomes.Resolve(d.When)))
	})
	if len(doubts) == 0 {
		return false
	}
	v.Status, v.silent = Review, false
	v.Message = say.T("按已读懂的部分是符合的，但下列文字可能改变结论。", "What was read conforms, but these words could change that.")
	if cells.Possible(t.template, gap) {
		v.Message = say.T("按已读懂的部分达不到交易所的要求，但下列文字可能改变结论。", "What was read falls short of the exchange, but these words could change that.")
	}
	v.citeDoubts(doubts)
	return true
}

func (v *verdict) citeDoubts(doubts []model.Doubt) {
	v.Cites = nil
	for _, doubt := range doubts[:min(len(doubts), maxCites)] {
		v.Cites, v.Notes = append(v.Cites, doubt.Source), append(v.Notes, doubt.Reason)
	}
}

// goesFurther looks only at the matter's own rules, since a charter's ladder for major transactions catches related deals too.
func (t *trial) goesFurther(v *verdict, doubted model.Cond) bool {
	own := &model.Policy{Rules: where(t.pass.policy.Rules, func(r model.Rule) bool { return concerns(r.Matter, t.matter, t.template) })}
	extra := model.All(t.met(cells.OutcomesOf(own, t.template)), model.Not(t.met(cells.OutcomesOf(t.rulebook, t.template))), model.Not(doubted))
	if !cells.Possible(t.template, extra) {
		return false
	}
	v.Status, v.silent, v.Witness = Stricter, false, witness(t.template, extra, t.pass.policy, t.rulebook)
	v.Message = say.Both("制度要求下列交易%s，交易所规则并不要求。", "Under the policy this deal must %s; the exchange does not ask for that.", t.action)
	return true
}
