package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// settleUnsized reads the rulings that set no threshold. Beside a ladder, most only retell its procedure.
func (b *binder) settleUnsized() {
	for _, r := range b.Rulings {
		if r.Fate == Runs && r.leavesBodyOpen() && !r.Sized() && r.points() {
			r.retell()
		}
		if r.Fate == Runs && r.takesBareRest() {
			r.Residual = true
		}
	}
	for _, r := range b.Rulings {
		if r.Fate == Runs && r.Excuse == nil && r.Ban == nil {
			b.settleUnsizedApproval(r)
		}
		if r.Fate == Runs && r.Body.Approver == "" && r.isGeneric() {
			b.settleGenericDuties(r)
		}
		if r.Fate == Runs && !r.decides() {
			r.Fate = Procedure
		}
	}
}

func (b *binder) settleUnsizedApproval(r *Ruling) {
	switch {
	case r.Residual && b.hasLowerRest(r):
		r.Fate = Procedure
	case r.Residual:
	case r.form() == syntax.Parted && !r.byVote && !r.hasKnownTest(), r.isBareLabel():
		r.retell()
	case r.isGeneric() && r.Body.Approver != "":
		b.settleGenericApproval(r)
	case r.leavesBodyOpen() && !r.Sized() && !r.hasDebtors():
		r.retell()
	}
}

// takesBareRest tells 其余交易由总经理批准.
func (r *Ruling) takesBareRest() bool {
	return r.Body.Approver != "" && r.Marks.Has(syntax.TheRest) && !r.hasKnownTest() && !r.isOwnRule()
}

// isOwnRule tells 其他关联人的担保, which goes to the meeting whatever the ladder says, from the rest of a ladder.
func (r *Ruling) isOwnRule() bool {
	return r.Body.Approver == model.Shareholders && r.narrowed() && (r.Related || r.Marks.Has(syntax.Regardless))
}

// isListedPower reports whether a list of a body's powers names one kind of deal outright: 决定对外捐赠事项.
func (r *Ruling) isListedPower() bool {
	isOneKind := len(r.Kinds) == 1 && r.Kinds[0] != model.AssetTrade
	return r.FromLead && r.Test == nil && r.Matter == model.MajorTransaction && isOneKind
}

// isBareLabel reports whether the statement only speaks of a body's powers, and sets none.
func (r *Ruling) isBareLabel() bool {
	isOwnLabel := r.form() == syntax.Label && (r.At.Leads || !r.FromLead)
	return isOwnLabel && !r.hasKnownTest() && !r.At.listsExceptions()
}

func (r *Ruling) hasDebtors() bool {
	return isDebtMatter(r.Matter) || isDebtMatter(subjectOfKinds(r.Kinds).Matter)
}

// retell keeps only a ruling's duties, for the deals that other rules bring before its body.
func (r *Ruling) retell() {
	r.From, r.Body, r.Approval = r.Body.Approver, syntax.Body{}, nil
	if r.At.Leads {
		r.Duties = nil
	}
}

// hasLowerRest reports whether a lower body already takes the rest, so that this 其余 only means "the higher tiers".
func (b *binder) hasLowerRest(r *Ruling) bool {
	body := r.Body.Approver
	isLowerRest := func(o *Ruling) bool {
		return o.Fate == Runs && o.Residual && o.sameScope(&r.Deals) && o.Body.Approver.Rank() < body.Rank()
	}
	return slices.ContainsFunc(b.Rulings, isLowerRest) && (body == model.Shareholders || len(b.peersOf(r, body)) > 0)
}

// peersOf lists a body's tiers on the same deals as a ruling.
func (b *binder) peersOf(r *Ruling, body model.Approver) []*Ruling {
	return b.where(func(o *Ruling) bool {
		sized := o.Sized() || o.Residual || o.pointsBeyond() && o.Test != nil
		isBodysTier := o.Fate == Runs && o.Body.Approver == body && sized && !o.isMove()
		return isBodysTier && o.At != r.At && o.Matter == r.Matter && o.reachesKindsOf(r)
	})
}

func (r *Ruling) reachesKindsOf(other *Ruling) bool {
	isForAllKinds := len(r.Kinds) == 0 && (r.atLarge || !r.isOpen())
	return len(other.Kinds) == 0 || isForAllKinds && !other.isListedPower() || overlap(other.Kinds, r.Kinds)
}

func (b *binder) settleGenericApproval(r *Ruling) {
	body := r.Body.Approver
	hasOwn, hasManagers := len(b.peersOf(r, body)) > 0, len(b.peersOf(r, model.Management)) > 0
	hasLower := hasManagers || body == model.Shareholders && len(b.peersOf(r, model.Directors)) > 0
	either := r.leavesBodyOpen()
	switch {
	case r.Marks.Has(syntax.Regardless) && !either:
	case body == model.Directors && r.hasDebtors():
		r.Residual = hasManagers
	case r.byVote, either, hasLower, hasOwn && (body != model.Directors || !r.Marks.Has(syntax.Everything)):
		r.retell()
	case body == model.Management:
		r.Residual = true
	}
}

// settleGenericDuties keeps a duty on every deal of a matter only where the text can mean that.
func (b *binder) settleGenericDuties(r *Ruling) {
	r.Duties = slices.DeleteFunc(slices.Clone(r.Duties), func(duty model.Duty) bool {
		hasOwnThreshold := slices.ContainsFunc(b.Rulings, func(o *Ruling) bool {
			return o.Fate == Runs && o.Matter == r.Matter && o.Test != nil && slices.Contains(o.Duties, duty)
		})
		switch {
		case r.Marks.Has(syntax.Regardless):
			return false
		case duty == model.AuditOrAppraisal:
			return r.From != model.Shareholders
		case duty == model.SpecialResolution:
			return hasOwnThreshold
		case r.hasDebtors(), duty == model.BoardDoubleVote, duty == model.BoardTwoThirds:
			return false
		}
		return hasOwnThreshold || r.From == "" && !r.Marks.Has(syntax.Everything) || r.From == model.Management
	})
}
