package lower

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// reading says how to take what is uncertain while a condition is built. The zero value takes the likeliest reading.
type reading struct {
	// kind is the uncertainty to vary: with wide it is read so as to take in the most deals, and otherwise the fewest.
	kind class
	wide bool
	// tested: the condition may test the approver. forDuty: deals that are carved out for a lower body still count.
	tested, forDuty bool
	// exact: a limit is taken at its word, even beside words that may change its measure.
	exact bool
	// side keeps only floors or only ceilings.
	side side
}

type side uint8

const (
	bothSides side = iota
	floors
	ceilings
)

func (as reading) negated() reading {
	as.wide = !as.wide
	return as
}

// unsure notes an uncertainty, and returns the condition that the reading asks for.
func (l *lowerer) unsure(u uncertainty, as reading, narrow, likely, wide model.Cond) model.Cond {
	if !slices.Contains(l.noted, u) {
		l.noted = append(l.noted, u)
	}
	switch {
	case as.kind != u.kind.class():
		return likely
	case as.wide:
		return wide
	}
	return narrow
}

// Bounds on a condition that is built from other conditions.
const (
	maxLinkDepth   = 6
	maxLinkedTests = 400
)

// whole holds for the deals that a ruling is left with.
func (l *lowerer) whole(r *bind.Ruling, as reading) model.Cond {
	parts := []model.Cond{l.stated(r, as)}
	if l.depth < maxLinkDepth {
		l.depth++
		for _, c := range r.Less {
			if !as.forDuty || c.By.Body.Approver == "" && c.By.Excuse == nil || c.By.Body.Approver == model.Management && !c.Contested {
				parts = append(parts, l.left(c, as))
			}
		}
		for _, only := range r.Within {
			parts = append(parts, l.stated(only, as))
		}
		l.depth--
	}
	when := model.All(parts...)
	for _, by := range r.Shaken {
		u := uncertainty{kind: amended, at: by}
		if by == r.At {
			u.kind = lostReference
		}
		when = l.unsure(u, as, model.Never(), when, l.scope(&r.Deals, as))
	}
	return when
}

func (l *lowerer) left(c bind.Carving, as reading) model.Cond {
	left := model.Not(l.stated(c.By, as.negated()))
	switch u := (uncertainty{kind: overlapping, at: c.By.At}); {
	case c.Contested:
		return l.unsure(u, as, left, model.Always(), model.Always())
	case c.Unsure:
		return l.unsure(u, as, left, left, model.Always())
	}
	return left
}

// stated holds for the deals that a ruling's own words describe.
func (l *lowerer) stated(r *bind.Ruling, as reading) model.Cond {
	return model.All(l.scope(&r.Deals, as), l.test(r.Test, r, as))
}

// scope is the condition on party and kind, less what is excepted.
func (l *lowerer) scope(d *bind.Deals, as reading) model.Cond {
	var kinds []model.Kind
	var others []model.Cond
	inner := as.negated()
	inner.side = bothSides
	for _, e := range d.Except {
		if e.Test == nil && len(e.Parties) == 0 && !e.Occasional && (len(e.Kinds) > 0 && !e.Related || d.Matter == model.RelatedParty) {
			kinds = append(kinds, l.namedKinds(e)...)
		} else {
			others = append(others, model.All(partyCond(e, e.Related && d.Matter != model.RelatedParty), l.kindCond(e), l.test(e.Test, nil, inner)))
		}
	}
	return model.All(partyCond(d, d.Related || d.Matter == model.RelatedParty), l.kindCond(d), l.impliedKinds(d),
		model.Not(model.OneOf(model.FactKind, kinds...)), model.Not(model.Any(others...)))
}

func relatedParty() model.Cond { return model.OneOf(model.FactParty, model.Natural, model.Legal) }

func partyCond(d *bind.Deals, related bool) model.Cond {
	var parties []string
	var flags []model.Cond
	for _, party := range d.Parties {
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
	switch {
	case d.Matter == model.RelatedParty && len(parties) == 0 && len(flags) > 0:
		return model.All(relatedParty(), model.Any(flags...))
	case d.Matter == model.RelatedParty && slices.Contains(parties, model.Natural) && slices.Contains(parties, model.Legal):
		return model.OneOf(model.FactParty, parties...)
	case len(d.Parties) > 0:
		return model.Any(append([]model.Cond{model.OneOf(model.FactParty, parties...)}, flags...)...)
	case related:
		return relatedParty()
	}
	return model.Always()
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
		return r.Matter == model.Assistance && r.Fate == bind.Runs && r.Body.Approver != ""
	}) {
		outside = append(outside, model.FinancialAssistance)
	}
	return model.Not(model.OneOf(model.FactKind, outside...))
}

// test builds a test's condition. r is nil inside an exception.
func (l *lowerer) test(e syntax.Expr, r *bind.Ruling, as reading) model.Cond {
	each := func(parts []syntax.Expr) []model.Cond {
		conds := make([]model.Cond, len(parts))
		for i, part := range parts {
			conds[i] = l.test(part, r, as)
		}
		return conds
	}
	switch e := e.(type) {
	case nil:
		return model.Always()
	case syntax.Both:
		return model.All(each(e)...)
	case syntax.Either:
		return model.Any(each(e)...)
	case *syntax.Unclear:
		likely, other := l.test(e.Likely, r, as), l.test(e.Other, r, as)
		if as.side == ceilings && r != nil && len(r.Joined) > 0 {
			return likely // past one cap of a list is past the list
		}
		at := syntax.Find[*bind.Limit](e)[0].At
		return l.unsure(uncertainty{kind: grouping, at: at}, as, model.All(likely, other), likely, model.Any(likely, other))
	case *bind.Limit:
		return l.limit(e, as)
	case *bind.Open:
		return l.unsure(uncertainty{unknownWords, e.At, e.Words}, as, model.Never(), truth(e.Likely), model.Always())
	case *bind.Tier:
		return l.tier(e, r, as)
	case *syntax.Holds:
		return factCond(e)
	case *syntax.Pointing, *syntax.Unknown, *syntax.Threshold:
		return model.Always() // only in a ruling that was not bound, and so does not run
	}
	panic("a test of unknown type")
}

func truth(holds bool) model.Cond {
	if holds {
		return model.Always()
	}
	return model.Never()
}

func factCond(fact *syntax.Holds) model.Cond {
	switch {
	case fact.Circumstance:
		return model.OneOf(model.FactCircumstance, fact.Fact)
	case fact.Fact == "unspecified":
		return model.Cond{Test: &model.Test{Fact: model.FactAmount, Op: model.IsUnspecified}}
	case fact.Fact == "too_few":
		return model.Cond{Test: &model.Test{Fact: model.UnrelatedDirectors, Op: model.Below, Count: &fact.Count}}
	case fact.Fact == "capital_increase":
		return model.Never()
	}
	return model.Flag(model.Fact(fact.Fact))
}
