package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// isTier reports whether a ruling gives a body some deals, and not all or only those that others give it.
func (r *Ruling) isTier() bool {
	if r.Fate != Runs || r.Body.Approver == "" {
		return false
	}
	return r.Sized() || r.Class != "" || r.narrowed() || r.pointsBeyond() || r.hasFact()
}

// IsOwnTier reports whether a ruling that excuses deals also gives them to a body, by their size.
func (r *Ruling) IsOwnTier() bool {
	tellsSize := func(t *Tier) bool { return t.Sense != syntax.Meets || t.Class != "" }
	hasSize := r.Sized() || slices.ContainsFunc(syntax.Find[*Tier](r.Test), tellsSize)
	return r.Body.Approver != "" && (hasSize || r.Residual) && !r.hasFact()
}

func (r *Ruling) belongsTo(bodies []syntax.Body) bool {
	return slices.ContainsFunc(bodies, func(body syntax.Body) bool {
		agreeOnChairman := (body.Delegate == model.Chairman) == (r.Body.Delegate == model.Chairman)
		return body.Approver == r.Body.Approver && agreeOnChairman
	})
}

// hasBodyBelow reports whether a ruling names a body, and a lower one than the other's.
func (r *Ruling) hasBodyBelow(other *Ruling) bool {
	return r.Body.Approver != "" && r.Body.Approver.Rank() < other.Body.Approver.Rank()
}

// isMove reports whether the ruling sends on a deal for want of somebody who may vote.
func (r *Ruling) isMove() bool {
	return slices.ContainsFunc(syntax.Find[*syntax.Holds](r.Test), func(h *syntax.Holds) bool {
		return h.Fact == "too_few" || h.Fact == "manager_conflicted"
	})
}

// isKindList reports whether a ruling only names kinds of deal, as an item of a definition does.
func (r *Ruling) isKindList() bool {
	return r.Fate == Procedure && len(r.Kinds) > 0 && !r.decides() && len(r.Parties) == 0 && !r.Sized()
}

// meansDealsThemselves reports whether a pointing is at deals, 前款所述交易, and not at a standard or a body's powers.
func (t *Tier) meansDealsThemselves() bool {
	return t.Sense == syntax.Meets && !t.Standard && len(t.Bodies) == 0
}

func (t *Tier) foundNothing() bool { return len(t.Targets)+len(t.Reaching) == 0 }

func (t *Tier) citesTargets() bool { return len(t.Cited) > 0 && len(t.Targets) > 0 }

// citesNoRule reports whether the provisions cited are there, and only define words.
func (t *Tier) citesNoRule() bool {
	areThere := len(t.Cited) > 0 && lists.Every(t.Cited, func(c *segment.Reference) bool { return !c.Dangling })
	return areThere && !t.citesFigures && t.foundNothing()
}

// capsOnly reports whether a pointing only keeps a higher tier's deals out of a lower: 且不属于股东会审批范围的.
func (t *Tier) capsOnly(r *Ruling) bool {
	if t.Sense != syntax.Under && t.Sense != syntax.Outside || r.Body.Approver == "" {
		return false
	}
	isHigher := func(a model.Approver) bool { return a.Rank() > r.Body.Approver.Rank() }
	bodies := lists.Union(bodiesOf(t.Targets), t.Reaching...)
	return len(bodies) > 0 && lists.Every(bodies, isHigher)
}

// restates reports whether all the deals meant already go to the ruling's body, or higher.
func (t *Tier) restates(r *Ruling) bool {
	if len(t.Reaching) > 0 && !t.citesTargets() {
		return t.Reaching[0].Rank() >= r.Body.Approver.Rank() || r.Marks.Has(syntax.OnOccasion) && r.isOpen()
	}
	if slices.ContainsFunc(t.Targets, func(target *Ruling) bool { return target.Body == r.Body }) {
		return true
	}
	isDelegated := r.Approval.Granted || r.Body.Approver == model.Management && len(t.Cited) > 0
	handsDown := len(r.Approval.Bodies) < 2 && isDelegated
	goesAsHigh := func(target *Ruling) bool { return target.Body.Approver != "" && !target.hasBodyBelow(r) }
	return len(t.Targets) > 0 && !t.IsCeiling(r) && !handsDown && lists.Every(t.Targets, goesAsHigh)
}

// IsCeiling reports whether the targets are the upper limits of a lower body.
func (t *Tier) IsCeiling(r *Ruling) bool {
	return len(t.Targets) > 0 && lists.Every(t.Targets, func(target *Ruling) bool {
		return target.IsCeiling() && target.Body.Approver.Rank() < r.Body.Approver.Rank()
	})
}

func (t *Tier) hasSizedTarget() bool { return slices.ContainsFunc(t.Targets, (*Ruling).Sized) }

func (t *Tier) hasCeiling() bool { return slices.ContainsFunc(t.Targets, (*Ruling).HasCeiling) }
