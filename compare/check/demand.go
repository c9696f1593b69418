package check

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/lists"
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
	verdicts = lists.Where(verdicts, func(v *verdict) bool { return v != nil })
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
	// kind is set where the demand is one that only a rule on that kind of deal would meet.
	kind model.Kind
	// action words the demand, after "must".
	action model.Text
	// alsoMet, where set, holds for the deals on which the policy has the duty in other words.
	alsoMet func(*pass, *view) model.Cond
	// within, where set, narrows the demand to some of the deals on which the exchange makes it.
	within func(theirs *view) model.Cond
	// unread, where set, lists the doubts that could hold the demand, beside those on the policy's rules.
	unread func(*pass) []model.Doubt
}

// about reports whether a rule gives what is demanded.
func (d demand) about(r model.Rule) bool {
	if d.duty != "" {
		return r.Then.Effect == model.Require && r.Then.Duty == d.duty
	}
	return r.Then.Effect == model.Approve && (r.Then.Approver == d.approver || r.Then.Approver == model.Prohibited)
}

// met holds for the deals that get what is demanded. A deal that is banned needs nothing more.
func (d demand) met(o *view) model.Cond {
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
		v.Cites = sourcesOf(lists.Where(p.policy.Rules, func(r model.Rule) bool { return r.Matter == d.matter && d.about(r) }))
	}
	for _, other := range verdicts[:min(len(verdicts), len(d.usual))] {
		if other.Status == Laxer && other.Witness != v.Witness && d.approver != model.Prohibited {
			v.Cites = slices.Concat(v.Cites, other.Cites)
			v.Notes = append(v.Notes, say.Both("另一例：%s。", "Another such deal: %s.", inBoth(other.Witness.Describe)))
		}
	}
	if v.Status.Breach() && d.unread != nil {
		v.reviewIfUnread(d.unread(p))
	}
	return v
}

// unreadAs finds the passages that seem to state a demand, and became no rule.
func unreadAs[T ~string](matter model.Matter, topic model.Topic, category T) func(*pass) []model.Doubt {
	return func(p *pass) []model.Doubt { return p.unreadOn(matter, topic, string(category)) }
}

// reviewIfUnread withholds an accusation where the text seems to speak, though nothing was read from it.
func (v *verdict) reviewIfUnread(doubts []model.Doubt) {
	if len(doubts) > 0 {
		v.Status, v.Witness = Review, nil
		v.Message = say.T("下列文字似与此项要求有关，但未能读成规则。", "These words seem to bear on the requirement, but were not read as a rule.")
		v.citeDoubts(doubts)
	}
}

// maxCites limits the passages quoted for one finding.
const maxCites = 6
