package lower

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

func (l *lowerer) run(r *bind.Ruling) {
	switch {
	case r.Excuse != nil:
		if l.excuse(r); r.IsOwnTier() {
			l.addWhole(r, approvalBy(r.Body, false))
		}
	case r.Ban != nil:
		l.ban(r)
		return
	case r.Body.Approver == "":
	case l.move(r):
	default:
		l.addWhole(r, approvalBy(r.Body, r.Residual))
	}
	l.require(r)
	l.noteTotals(r)
}

// addWhole adds a rule for all the deals that a ruling is left with.
func (l *lowerer) addWhole(r *bind.Ruling, then model.Outcome) {
	l.add(r, then, func(as reading) model.Cond { return l.whole(r, as) })
}

func approvalBy(body syntax.Body, residual bool) model.Outcome {
	return model.Outcome{Effect: model.Approve, Approver: body.Approver, Delegate: body.Delegate, Residual: residual}
}

func (l *lowerer) require(r *bind.Ruling) {
	for _, duty := range model.Duties() {
		if slices.Contains(r.Duties, duty) {
			then := model.Outcome{Effect: model.Require, Duty: duty}
			l.add(r, then, func(as reading) model.Cond { return l.owing(r, duty, as) })
		}
	}
}

// noteTotals warns that a limit is on 累计金额, where a deal has only its own amount.
func (l *lowerer) noteTotals(r *bind.Ruling) {
	isTotal := func(limit *bind.Limit) bool {
		return limit.Windows&^syntax.Single != 0 && limit.Facts[0] == model.FactAmount
	}
	isUnrelatedTier := r.Matter != model.RelatedParty && r.Body.Approver != ""
	if isUnrelatedTier && slices.ContainsFunc(syntax.Find[*bind.Limit](r.Test), isTotal) {
		l.note(r, model.Cumulative, l.scope(&r.Deals, reading{}))
	}
}

// owing holds for the deals that have a ruling's duty. A body's vote is due only on the deals that come before it.
func (l *lowerer) owing(r *bind.Ruling, duty model.Duty, as reading) model.Cond {
	as.forDuty = true
	when, from := l.whole(r, as), r.From
	switch {
	case duty == model.CounterGuarantee:
		when = model.All(when, model.OneOf(model.FactKind, model.Guarantee))
	case duty == model.SpecialResolution && (r.Body.Approver != model.Shareholders || len(r.Less) > 0):
		from = model.Shareholders
	case (duty == model.BoardDoubleVote || duty == model.BoardTwoThirds) && r.Body.Approver == "":
		from = model.Directors
	}
	if r.Residual {
		return model.All(when, goesTo(r.Body.Approver))
	}
	if from != "" && from != model.Management {
		when = model.All(when, goesTo(fromUp(from)...))
	}
	return when
}

func (l *lowerer) ban(r *bind.Ruling) {
	l.add(r, model.Outcome{Effect: model.Approve, Approver: model.Prohibited}, func(as reading) model.Cond {
		if !r.Ban.Cap {
			return l.whole(r, as)
		}
		as.exact = true
		over := l.whole(r, as)
		return l.unsure(uncertainty{kind: capped, at: r.At}, as, model.Never(), over, over)
	})
}

func (l *lowerer) excuse(r *bind.Ruling) {
	switch e := r.Excuse; {
	case e.OnApplication && e.Meeting && !e.Review:
		l.note(r, model.MeetingOnApplication, l.whole(r, reading{tested: true}))
	case e.OnApplication:
		l.note(r, model.ExemptOnApplication, l.whole(r, reading{tested: true}))
	case e.Review:
		l.addWhole(r, model.Outcome{Effect: model.Approve, Approver: model.Exempt})
	default:
		l.excuseMeeting(r)
		for _, duty := range e.Duties {
			l.addWhole(r, model.Outcome{Effect: model.Waive, Duty: duty})
		}
	}
}

func (l *lowerer) excuseMeeting(r *bind.Ruling) {
	switch {
	case !r.Excuse.Meeting:
	case len(r.Lowers) > 0:
		l.add(r, model.Outcome{Effect: model.Approve, Approver: model.Directors}, func(as reading) model.Cond {
			var lowered []model.Cond
			for _, t := range r.Lowers {
				lowered = append(lowered, l.stated(t, as))
			}
			return model.All(l.whole(r, as), model.Any(lowered...))
		})
	case !turnsOnSize(r):
		l.addMove(r, model.Outcome{
			Effect: model.Move, From: model.Shareholders, Approver: model.Directors, Remark: model.MeetingWaived,
		})
	}
}

func turnsOnSize(r *bind.Ruling) bool {
	return r.Sized() || len(syntax.Find[*bind.Tier](r.Test)) > 0 || slices.ContainsFunc(r.Except, (*bind.Deals).Sized)
}

func (l *lowerer) note(r *bind.Ruling, kind model.RemarkKind, when model.Cond) {
	l.add(r, model.Outcome{Effect: model.Remark, Remark: kind}, func(reading) model.Cond { return when })
}

// remark notes a ruling that cannot be run on a deal's fields, on the deals that it could change.
func (l *lowerer) remark(r *bind.Ruling) {
	to := r.Body.Approver
	if r.Ban != nil {
		to = model.Prohibited
	}
	isDeferral := r.Remark == model.Deferral && r.Borrowing != nil
	if !isDeferral && (to == "" || to == model.Management && r.Remark != model.SpecialCase) {
		return
	}
	when := l.stated(r, widest)
	if !isDeferral {
		when = model.All(when, goesTo(below(to)...))
	}
	l.note(r, r.Remark, when)
}
