package lower

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/model"
)

// scope is the condition on party and kind, less what is excepted.
func (l *lowerer) scope(d *bind.Deals, as reading) model.Cond {
	var kinds []model.Kind
	var others []model.Cond
	inner := as.negated()
	inner.side = bothSides
	allRelated := d.Matter == model.RelatedParty
	for _, e := range d.Except {
		if exceptsOnlyKinds(e, allRelated) {
			kinds = append(kinds, l.namedKinds(e)...)
			continue
		}
		party := partyCond(e, e.Related && !allRelated)
		others = append(others, model.All(party, l.kindCond(e), l.test(e.Test, nil, inner)))
	}
	return model.All(partyCond(d, d.Related || allRelated), l.kindCond(d), l.impliedKinds(d),
		model.Not(model.OneOf(model.FactKind, kinds...)), model.Not(model.Any(others...)))
}

// exceptsOnlyKinds tells 提供担保除外. Where all deals are related ones, 关联 adds nothing to it.
func exceptsOnlyKinds(e *bind.Deals, allRelated bool) bool {
	asksMore := e.Test != nil || len(e.Parties) > 0 || e.Occasional
	return !asksMore && (allRelated || len(e.Kinds) > 0 && !e.Related)
}

func relatedParty() model.Cond { return model.OneOf(model.FactParty, model.Natural, model.Legal) }

func partyCond(d *bind.Deals, related bool) model.Cond {
	parties, flags := partiesAndFlags(d.Parties)
	hasAllRelated := slices.Contains(parties, model.Natural) && slices.Contains(parties, model.Legal)
	switch {
	case d.Matter == model.RelatedParty && len(parties) == 0 && len(flags) > 0:
		return model.All(relatedParty(), model.Any(flags...))
	case d.Matter == model.RelatedParty && hasAllRelated:
		return model.OneOf(model.FactParty, parties...)
	case len(d.Parties) > 0:
		return model.Any(append([]model.Cond{model.OneOf(model.FactParty, parties...)}, flags...)...)
	case related:
		return relatedParty()
	}
	return model.Always()
}

// partiesAndFlags sorts the lexicon's parties into values of a deal's party, and facts of their own.
func partiesAndFlags(named []string) (parties []string, flags []model.Cond) {
	for _, party := range named {
		switch party {
		case "related", "holder":
			parties = append(parties, model.Natural, model.Legal)
		case "controller":
			flags = append(flags, model.Flag(model.ControllerSide))
		case "insider":
			flags = append(flags, model.Flag(model.Insider))
		case "subsidiary":
			flags = append(flags, model.Flag(model.Subsidiary))
		case "investee":
			flags = append(flags, model.Flag(model.ProRataInvestee))
		default:
			parties = append(parties, party)
		}
	}
	return parties, flags
}

func (l *lowerer) namedKinds(d *bind.Deals) []model.Kind {
	if d.Routine && len(d.Kinds) == 0 {
		return l.policy.Routine.KindsOrUsual()
	}
	return d.Kinds
}

func (l *lowerer) kindCond(d *bind.Deals) model.Cond {
	switch kinds := l.namedKinds(d); {
	case len(kinds) > 0:
		return model.OneOf(model.FactKind, kinds...)
	case d.Occasional:
		return model.Not(model.OneOf(model.FactKind, l.policy.Routine.KindsOrUsual()...))
	}
	return model.Always()
}

// impliedKinds is what the matter adds where no kind is named. 交易 at large is neither a guarantee nor routine
// business, nor a loan where loans have rules of their own.
func (l *lowerer) impliedKinds(d *bind.Deals) model.Cond {
	switch {
	case len(d.Kinds) > 0 || d.Routine || d.Matter == model.RelatedParty:
		return model.Always()
	case d.Matter == model.Guarantees:
		return model.OneOf(model.FactKind, model.Guarantee)
	case d.Matter == model.Assistance:
		return model.OneOf(model.FactKind, model.FinancialAssistance)
	}
	outside := append([]model.Kind{model.Guarantee}, (*model.Routine)(nil).KindsOrUsual()...)
	if slices.ContainsFunc(l.doc.Rulings, func(r *bind.Ruling) bool {
		return r.Matter == model.Assistance && givesApprover(r)
	}) {
		outside = append(outside, model.FinancialAssistance)
	}
	return model.Not(model.OneOf(model.FactKind, outside...))
}
