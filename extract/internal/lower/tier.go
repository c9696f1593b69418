package lower

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// tier builds the condition of deals that are told by other rules.
func (l *lowerer) tier(t *bind.Tier, r *bind.Ruling, as reading) model.Cond {
	if as.tested && isToldByApprover(t, r) {
		if t.Sense == syntax.Outside {
			return model.Not(goesTo(t.Reaching...))
		}
		return goesTo(t.Reaching...)
	}
	if as.side == ceilings && t.Sense == syntax.Over || as.side == floors && t.Sense == syntax.Under {
		return model.Always() // the other end of the tier
	}
	lost := uncertainty{kind: lostReference, at: t.At}
	if len(t.Targets) == 0 || l.depth >= maxLinkDepth {
		return l.unsure(lost, as, model.Never(), truth(t.Sense == syntax.Under), model.Always())
	}
	l.depth++
	when := l.standing(t, r, as)
	l.depth--
	if len(when.Tests()) > maxLinkedTests {
		return l.unsure(lost, as, model.Never(), model.Never(), model.Always())
	}
	return when
}

// isToldByApprover tells 须经股东会审议的交易, which a rule can find by a deal's answer.
func isToldByApprover(t *bind.Tier, r *bind.Ruling) bool {
	namesNoBody := r != nil && r.Body.Approver == ""
	return len(t.Reaching) > 0 && (t.Sense == syntax.Meets || t.Sense == syntax.Outside && namesNoBody)
}

// standing holds for the deals that stand over, under, within or outside the targets, as the pointing says.
func (l *lowerer) standing(t *bind.Tier, r *bind.Ruling, as reading) model.Cond {
	meetsStandard := t.Sense == syntax.Meets && t.Standard && len(t.Bodies) == 0
	passesCeiling := r != nil && t.IsCeiling(r) && (meetsStandard || t.Sense == syntax.Outside)
	switch {
	case t.Sense == syntax.Over, t.Upper, passesCeiling:
		return l.over(t, r, as)
	case t.ScopeOnly:
		return l.anyScope(t.Targets, hasTest, as)
	case t.Sense == syntax.Under:
		return l.under(t, as)
	case t.Sense == syntax.Meets:
		return l.anyOf(t.Targets, as)
	}
	return model.Not(l.anyOf(t.Targets, as.negated()))
}

func (l *lowerer) anyOf(targets []*bind.Ruling, as reading) model.Cond {
	var parts []model.Cond
	for _, target := range targets {
		switch {
		case target.Fate == bind.Repealed:
		case target.Definition != nil:
			parts = append(parts, l.whole(target, as)) // a class has lost what is taken out of its definition
		default:
			parts = append(parts, l.stated(target, as))
		}
	}
	return model.Any(parts...)
}

// anyScope holds for the deals that the targets speak of, whatever their size, and with the ignored exceptions put back.
func (l *lowerer) anyScope(targets []*bind.Ruling, ignored func(*bind.Deals) bool, as reading) model.Cond {
	var parts []model.Cond
	for _, target := range targets {
		deals := target.Deals
		deals.Except = slices.DeleteFunc(slices.Clone(deals.Except), ignored)
		parts = append(parts, l.scope(&deals, as))
	}
	return model.Any(parts...)
}

// under holds below the floors of the targets, so that a gap above a tier is not taken for being under it.
func (l *lowerer) under(t *bind.Tier, as reading) model.Cond {
	floor := as.negated()
	floor.side = floors
	hasBodies := slices.ContainsFunc(t.Targets, func(r *bind.Ruling) bool { return r.Body.Approver != "" })
	targets := slices.DeleteFunc(slices.Clone(t.Targets), func(r *bind.Ruling) bool {
		return r.IsCeiling() || hasBodies && r.Body.Approver == "" && !t.Disclosed
	})
	if len(targets) == 0 { // 不超过上述权限的
		return l.anyOf(t.Targets, as)
	}
	if t.Ratios && len(targets) == 1 && targets[0].At.Sentence == t.At.Sentence {
		return l.missesRatio(targets[0], as)
	}
	beneath := model.Not(l.anyOf(targets, floor))
	if len(t.Bodies) > 0 || t.Disclosed {
		return model.All(l.notExcepted(targets, as), beneath)
	}
	return model.All(l.anyScope(slices.DeleteFunc(targets, isUnsized), hasTest, as), beneath)
}

// missesRatio holds for the deals that meet a ruling's amounts and not its ratios: …；未达到该比例的.
func (l *lowerer) missesRatio(r *bind.Ruling, as reading) model.Cond {
	part := func(ratios bool) syntax.Expr {
		return syntax.Map(r.Test, func(e syntax.Expr) syntax.Expr {
			if limit, ok := e.(*bind.Limit); (ok && limit.IsRatio()) == ratios {
				return e
			}
			return nil
		})
	}
	return model.All(l.scope(&r.Deals, as), l.test(part(false), r, as), model.Not(l.test(part(true), r, as.negated())))
}

func hasTest(d *bind.Deals) bool { return d.Test != nil }

func isUnsized(r *bind.Ruling) bool { return r.Test == nil }

// notExcepted leaves out the kinds that every target excepts: a guarantee is not "under" a threshold that ignores it.
func (l *lowerer) notExcepted(targets []*bind.Ruling, as reading) model.Cond {
	var parts []model.Cond
	anyParty := []string{"natural", "legal", "unrelated"}
	for _, target := range targets {
		if target.Sized() {
			anyKind := bind.Deals{Matter: model.RelatedParty, Parties: anyParty, Except: kindsOnly(target.Except)}
			parts = append(parts, l.scope(&anyKind, as))
		}
	}
	if len(parts) == 0 {
		return model.Always()
	}
	return model.Any(parts...).Rewrite(func(t *model.Test, _ bool) model.Cond {
		if t.Fact == model.FactParty {
			return model.Always()
		}
		return model.Cond{Test: t}
	})
}

func kindsOnly(except []*bind.Deals) []*bind.Deals {
	return slices.DeleteFunc(slices.Clone(except), func(e *bind.Deals) bool {
		return e.Test != nil || len(e.Kinds) == 0
	})
}

// over holds past the ceilings of the targets.
func (l *lowerer) over(t *bind.Tier, r *bind.Ruling, as reading) model.Cond {
	ceiling := as.negated()
	ceiling.side = ceilings
	targets := slices.DeleteFunc(slices.Clone(t.Targets), func(target *bind.Ruling) bool {
		return !target.HasCeiling() || r != nil && target.Body.Approver == model.Shareholders
	})
	capped := slices.Clone(targets)
	// Only the highest tier's ceiling is left to pass.
	targets = slices.DeleteFunc(targets, func(lower *bind.Ruling) bool {
		return slices.ContainsFunc(capped, func(o *bind.Ruling) bool {
			return o.Body.Approver.Rank() > lower.Body.Approver.Rank() && o.Covers(&lower.Deals)
		})
	})
	if len(targets) == 0 {
		lost := uncertainty{kind: lostReference, at: t.At}
		return l.unsure(lost, as, model.Never(), model.Never(), l.anyOf(t.Targets, as))
	}
	return model.All(l.anyScope(targets, (*bind.Deals).Sized, as), model.Not(l.anyOf(targets, ceiling)))
}
