package lower

import (
	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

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
			if !as.forDuty || takesDutiesAway(c) {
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

// takesDutiesAway reports whether carved deals lose a ruling's duties as well as its body.
func takesDutiesAway(c bind.Carving) bool {
	isPlainException := c.By.Body.Approver == "" && c.By.Excuse == nil
	return isPlainException || c.By.Body.Approver == model.Management && !c.Contested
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
		return l.unclear(e, r, as)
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

// unclear builds limits that may be joined by 且 or by 或.
func (l *lowerer) unclear(e *syntax.Unclear, r *bind.Ruling, as reading) model.Cond {
	likely, other := l.test(e.Likely, r, as), l.test(e.Other, r, as)
	if as.side == ceilings && r != nil && len(r.Joined) > 0 {
		return likely // past one cap of a list is past the list
	}
	u := uncertainty{kind: grouping, at: syntax.Find[*bind.Limit](e)[0].At}
	return l.unsure(u, as, model.All(likely, other), likely, model.Any(likely, other))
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
