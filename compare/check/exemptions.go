package check

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// relief is a case in which a deal may be excused, with the same deal outside that case.
type relief struct {
	label          model.Text
	special, plain model.Deal
}

var reliefs = func() []relief {
	var all []relief
	for _, c := range model.FactCircumstance.Field().Choices {
		plain := deals(model.Legal, model.AssetTrade)
		if c.Value == "insider_same_terms" {
			plain = flagged(deals(model.Natural, model.SaleProducts), model.Insider)
		}
		all = append(all, relief{c.Label, with(plain, model.FactCircumstance, c.Value)[0], plain[0]})
	}
	joint := deals(model.Legal, model.JointInvestment)
	return append(all, relief{model.CashProRata.Field().Label, flagged(joint, model.CashProRata)[0], joint[0]})
}()

// beyond holds for the deals that one policy excuses from a body and the other does not. A deal that the first would not
// send there anyway is a matter of thresholds, and is left out.
func (r relief) beyond(excusing, other func(model.Deal) *view) model.Cond {
	plain, special, theirs := excusing(r.plain), excusing(r.special), other(r.special)
	for _, body := range []model.Approver{model.Shareholders, model.Directors} {
		if usually, here := plain.AtLeast(body), special.AtLeast(body); !usually.Equal(here) {
			if gap := model.All(usually, model.Not(here), theirs.AtLeast(body)); special.possible(gap) {
				return gap
			}
		}
	}
	return model.Never()
}

func (p *pass) ourRelated(template model.Deal) *view { return p.ours(template).on(model.RelatedParty) }

func (p *pass) theirRelated(template model.Deal) *view { return p.theirs(model.RelatedParty, template) }

func grantsRelief(r model.Rule) bool {
	return r.Matter == model.RelatedParty && slices.ContainsFunc(r.When.Tests(), func(t *model.Test) bool { return t.Fact == model.FactCircumstance })
}

func exemptions(p *pass) *verdict {
	v := &verdict{basis: sourcesOf(lists.Where(p.book.Policy.Rules, grantsRelief))}
	if len(v.basis) == 0 {
		return nil
	}
	v.Cites = distinct(sourcesOf(lists.Where(p.policy.Rules, grantsRelief)))
	v.silent = len(v.Cites) == 0
	if p.excusesMore(v) {
		return v
	}
	if p.reach[model.RelatedParty] != governs {
		return nil
	}
	v.Cites = v.Cites[:min(len(v.Cites), maxCites)]
	doubts := lists.Where(p.policy.Doubts, func(d model.Doubt) bool {
		return d.Kind == model.Scanned || d.CouldHold(model.TopicExemptions) || p.isOnRelief(d)
	})
	fewer := lists.Where(reliefs, func(r relief) bool {
		return r.special.Get(model.FactCircumstance) != "" && !r.beyond(p.theirRelated, p.ourRelated).IsNever()
	})
	switch {
	case len(doubts) > 0:
		v.Status, v.Message = Review, say.T("下列文字涉及豁免，但未能完全读懂。", "These words are about exemptions, and were not fully read.")
		v.citeDoubts(doubts)
	case len(fewer) > 0:
		v.Status, v.Witness = Stricter, witness(fewer[0].beyond(p.theirRelated, p.ourRelated), p.ours(fewer[0].special), p.theirRelated(fewer[0].special))
		v.Message = say.Both("下列情形交易所规则可以豁免，制度不予豁免或豁免较少：%s。", "The exchange excuses more than the policy does in these cases: %s.", labelsOf(fewer))
	default:
		v.Status, v.Message = Conforms, say.T("各项豁免都不宽于交易所规则。", "No exemption goes further than the exchange's.")
	}
	return v
}

// isOnRelief reports whether a doubt is on the words of a rule that excuses deals.
func (p *pass) isOnRelief(d model.Doubt) bool {
	return d.OnDecisions() && d.Kind != model.NoAbsoluteValue &&
		slices.ContainsFunc(p.policy.Rules, func(r model.Rule) bool {
			return r.Source == d.Source && r.Matter == model.RelatedParty &&
				(r.Then.Approver == model.Exempt || r.Then.From == model.Shareholders)
		})
}

func (p *pass) excusesMore(v *verdict) bool {
	wider := lists.Where(reliefs, func(r relief) bool { return !r.beyond(p.ourRelated, p.theirRelated).IsNever() })
	if len(wider) == 0 {
		return false
	}
	changed := func(rule model.Rule) bool {
		return rule.Matter == model.RelatedParty && slices.ContainsFunc(wider, func(r relief) bool { return r.changes(rule) })
	}
	v.Status, v.silent, v.Cites = Laxer, false, sourcesOf(lists.Where(p.policy.Rules, changed))
	if basis := lists.Where(p.book.Policy.Rules, changed); len(basis) > 0 {
		v.basis = sourcesOf(basis)
	}
	v.Message = say.Both("下列情形的豁免宽于交易所规则：%s。", "The policy excuses more than the exchange in these cases: %s.", labelsOf(wider))
	first := wider[0]
	ours, theirs := p.ours(first.special), p.theirRelated(first.special)
	if v.Witness = witness(first.beyond(p.ourRelated, p.theirRelated), ours, theirs); v.Witness != nil {
		v.Message = say.Both("%s例如下列交易，按制度是：%s；按交易所规则是：%s。", "%s On this deal the policy's answer is: %s; and the exchange's is: %s.",
			v.Message, ours.answer(v.Witness), theirs.answer(v.Witness))
	}
	return true
}

// changes reports whether a rule treats the case differently from the plain deal.
func (r relief) changes(rule model.Rule) bool {
	return !cells.Restrict(r.special, rule.When).Equal(cells.Restrict(r.plain, rule.When))
}

func labelsOf(reliefs []relief) model.Text {
	labels := make([]model.Text, len(reliefs))
	for i, r := range reliefs {
		labels[i] = r.label
	}
	return joined(labels)
}
