package lower

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/model"
)

// familiarity says how well the grammar fits a text, by the share of its rules that went unread.
type familiarity uint8

const (
	familiar familiarity = iota
	// In an unfamiliar text, half-read sentences cannot be taken for mere procedure.
	unfamiliar
	// In a foreign one, even what seems to be read cannot be relied on.
	foreign
)

func (l *lowerer) familiarity() familiarity {
	ruled := map[*bind.Sentence]bool{}
	for _, made := range l.Made {
		if s := made.From.At.Sentence; !l.Unread[s] && made.Then.Effect != model.Remark {
			ruled[s] = true
		}
	}
	rulesForEachUnread := 4
	if l.doc.General {
		rulesForEachUnread = 2 // a charter has many sentences that only touch on deals
	}
	switch unread := len(l.Unread); {
	case unread >= 3 && rulesForEachUnread*unread >= len(ruled):
		return foreign
	case unread >= 2 && 6*unread >= len(ruled), len(ruled) == 0:
		return unfamiliar
	}
	return familiar
}

// doubtSilence keeps a text that was only half read from seeming to leave a whole sort of deal to nobody.
func (l *lowerer) doubtSilence(fit familiarity) {
	spansKinds := l.doc.General || l.doc.Subject.Matter == model.MajorTransaction
	if !spansKinds && (fit == familiar || len(l.Unread) < 3) {
		return
	}
	for i := range l.policy.Doubts {
		if d := &l.policy.Doubts[i]; d.Aspect == model.OnApprover && isOnUnreadWords(d) {
			d.When = model.Any(d.When, goesTo(model.Unassigned))
			return
		}
	}
}

// doubtSuspects doubts the answers that a half-read statement could change. In a text of familiar wording those are
// only the claims that the text has nothing to say: no approver for a deal, or no rule at all on a duty.
func (l *lowerer) doubtSuspects() {
	fit := l.familiarity()
	l.Foreign = fit == foreign
	for _, s := range l.doc.Suspects {
		if s.Faint && fit == familiar {
			continue
		}
		open := l.openTo(s, fit)
		u := uncertainty{halfRead, s.At, s.At.NotUnderstood()}
		l.raise(u, s.Deals.Matter, s.Then, model.All(l.scope(&s.Deals, reading{}), open))
	}
	l.doubtSilence(fit)
}

// openTo holds for the deals whose answer a suspect could change.
func (l *lowerer) openTo(s bind.Suspect, fit familiarity) model.Cond {
	switch {
	case s.Relief:
		return model.Always()
	case s.Then.Effect != model.Approve:
		return l.mayOwe(s, fit)
	case fit == familiar:
		return goesTo(model.Unassigned)
	}
	isSame := func(a model.Approver) bool { return a == s.Then.Approver }
	return goesTo(slices.DeleteFunc(below(s.Then.Approver), isSame)...)
}

// mayOwe holds for the deals that may have a duty, and are not known to have it.
func (l *lowerer) mayOwe(s bind.Suspect, fit familiarity) model.Cond {
	alike := []model.Duty{s.Then.Duty}
	if s.Then.Duty == model.BoardTwoThirds {
		alike = append(alike, model.BoardDoubleVote)
	}
	if fit == familiar && l.hasRuleOn(alike, s.Deals.Matter) {
		return model.Never()
	}
	lowest := model.Directors
	if s.Then.Duty == model.AuditOrAppraisal || s.Then.Duty == model.SpecialResolution {
		lowest = model.Shareholders
	}
	open := []model.Cond{goesTo(fromUp(lowest)...)}
	if s.Then.Duty == model.CounterGuarantee {
		open = append(open, model.OneOf(model.FactKind, model.Guarantee))
	}
	for _, duty := range alike {
		open = append(open, model.Not(l.surely(model.Outcome{Effect: model.Require, Duty: duty}, nil, wording)))
	}
	return model.All(open...)
}

func (l *lowerer) hasRuleOn(duties []model.Duty, matter model.Matter) bool {
	return slices.ContainsFunc(l.Made, func(m *Made) bool {
		isOnMatter := m.Matter == matter || l.doc.Subject.Matter != ""
		return isOnMatter && m.Then.Effect == model.Require && slices.Contains(duties, m.Then.Duty)
	})
}
