package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// settleLinks sees what is left of a ruling whose deals are those of other rules.
func (b *binder) settleLinks(r *Ruling) {
	if r.holdsCircumstance() { // 承销前项证券
		r.dropTiers(func(t *Tier) bool { return t.meansDealsThemselves() && !t.hasSizedTarget() })
	}
	tiers := syntax.Find[*Tier](r.Test)
	if len(tiers) == 0 {
		return
	}
	if r.repeatsMeetingsTier(tiers[len(tiers)-1]) {
		r.dropApprover()
	}
	switch {
	case !r.decides():
	case r.Sized() || r.hasFact():
		r.dropTiers(func(t *Tier) bool { return t.capsOnly(r) || t.Sense == syntax.Meets && t.citesNoRule() })
	default:
		r.dropTiers(func(t *Tier) bool { return t.onlySaysWhere(r) })
		b.settleByTiers(r, tiers)
	}
	if r.Fate == Runs && !r.decides() {
		r.Fate = Procedure
	}
}

// repeatsMeetingsTier reports whether a ruling says no more than 上述事项须经股东会审议的，还应提交股东会.
func (r *Ruling) repeatsMeetingsTier(t *Tier) bool {
	namesMeeting := len(t.Cited) == 0 && slices.Equal(t.Reaching, []model.Approver{model.Shareholders})
	meansItsTier := t.Sense == syntax.Meets && namesMeeting && len(t.Targets) > 0
	return meansItsTier && r.Body.Approver == model.Shareholders && !r.isMove() && !r.At.isSized()
}

// onlySaysWhere reports whether a pointing only says where the ruling's deals are described: 第五章所述日常关联交易.
func (t *Tier) onlySaysWhere(r *Ruling) bool {
	citesDefinition := t.Sense == syntax.Meets && t.citesNoRule() && r.narrowed()
	return citesDefinition || r.Routine && len(t.Cited) > 0 && t.meansDealsThemselves()
}

// settleByTiers settles a ruling that has no size or fact of its own, by the first tier that gives it a size.
func (b *binder) settleByTiers(r *Ruling, tiers []*Tier) {
	tier := tiers[max(0, slices.IndexFunc(tiers, func(t *Tier) bool { return !t.ScopeOnly }))]
	meetsNothing := tier.Sense == syntax.Meets && tier.foundNothing()
	citesOutsideRules := tier.External && len(tier.Bodies) == 0 && !tier.Disclosed
	switch {
	case r.Test == nil:
	case r.Marks.Has(syntax.Totalled) && len(tier.Targets) == 0 && len(r.At.Rulings) > 1:
		r.Fate = Procedure // 累计金额符合上述条件的: the same limit, on the total
	case meetsNothing && b.General && !r.At.namesMatter():
		r.Fate = OffTopic // like the provisions that it cites
	case citesOutsideRules, meetsNothing && tier.Disclosed:
		r.followLadder(tier)
	case r.Body.Approver == "":
	case meetsNothing && b.bodyHasOtherTier(r):
		r.Fate = Procedure // it lists among a body's powers what its own tier says
	case r.restatesTiers(tier, tiers):
		r.dropApprover()
	case tier.Sense == syntax.Outside && !tier.IsCeiling(r), tier.Sense == syntax.Between:
		r.takeRestOf(tier)
	case tier.Sense == syntax.Over && !tier.hasCeiling() && b.bodyHasOtherTier(r):
		r.Fate = Procedure // where the lower tier has no ceiling, the body's own thresholds are that ceiling
	}
}

func (b *binder) bodyHasOtherTier(r *Ruling) bool { return len(b.peersOf(r, r.Body.Approver)) > 0 }

// restatesTiers reports whether the chief tier, or one that the ruling names by its approver, already has the deals.
func (r *Ruling) restatesTiers(chief *Tier, tiers []*Tier) bool {
	return slices.ContainsFunc(tiers, func(t *Tier) bool {
		counts := t == chief || t.At == r.At && len(t.Reaching) > 0
		return counts && t.Sense == syntax.Meets && t.restates(r)
	})
}

// takeRestOf gives a ruling the deals outside or between other tiers.
func (r *Ruling) takeRestOf(tier *Tier) {
	r.dropTiers(func(t *Tier) bool { return t.Sense == tier.Sense })
	r.Marks |= syntax.TheRest
	if r.narrowed() && r.Body.Approver != model.Management && len(tier.Targets) > 0 {
		r.Marks &^= syntax.TheRest // it is the rest of those rules' deals, and beats the ladder
		r.leaveToLower(tier.Targets...)
	}
	r.doubtMissingTier(tier)
}

// followLadder reads a ruling on the deals that outside rules pick out.
func (r *Ruling) followLadder(tier *Tier) {
	if tier.Disclosed && len(r.Duties) > 0 {
		tier.Reaching, r.Body = []model.Approver{model.Directors, model.Shareholders}, syntax.Body{}
		return
	}
	r.Fate, r.Test = r.remark(model.Deferral), nil
}
