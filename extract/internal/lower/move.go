package lower

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// move makes the rule of a ruling that sends on a deal for want of somebody who may decide it, if it is one.
func (l *lowerer) move(r *bind.Ruling) bool {
	then := model.Outcome{Effect: model.Move, Approver: r.Body.Approver, Delegate: r.Body.Delegate}
	for _, fact := range syntax.Find[*syntax.Holds](r.Test) {
		switch fact.Fact {
		case "too_few":
			then.From = model.Directors
		case "manager_conflicted":
			tiers, others := l.managersTiers(r, fact.Who)
			singlesOutManager := len(fact.Who) > 0 && len(others) > 0 && !l.allGoTo(r, others)
			if singlesOutManager {
				l.passOn(r, tiers)
				return true
			}
			then.From = model.Management
		}
	}
	if then.From == "" || r.Sized() {
		return false
	}
	l.addMove(r, then)
	return true
}

func (l *lowerer) addMove(r *bind.Ruling, then model.Outcome) {
	l.add(r, then, func(as reading) model.Cond { return withoutFigures(l.whole(r, as)) })
}

func isConflict(r *bind.Ruling) bool { return len(conflicted(r)) > 0 }

func conflicted(r *bind.Ruling) (who []syntax.Body) {
	for _, fact := range syntax.Find[*syntax.Holds](r.Test) {
		who = append(who, fact.Who...)
	}
	return slices.DeleteFunc(who, func(b syntax.Body) bool { return b.Approver != model.Management })
}

func isAmong(manager syntax.Body, named []syntax.Body) bool {
	return slices.ContainsFunc(named, func(b syntax.Body) bool {
		return (b.Delegate == model.Chairman) == (manager.Delegate == model.Chairman)
	})
}

// managersTiers parts the managers' tiers into those of the managers named, and the others.
func (l *lowerer) managersTiers(r *bind.Ruling, named []syntax.Body) (own, others []*bind.Ruling) {
	for _, t := range l.doc.Rulings {
		switch {
		case t.Fate != bind.Runs || t.Body.Approver != model.Management || t.Matter != r.Matter || isConflict(t):
		case isAmong(t.Body, named):
			own = append(own, t)
		default:
			others = append(others, t)
		}
	}
	return own, others
}

// allGoTo reports whether the other managers' conflicts send deals to the same body, so that one move serves for all.
func (l *lowerer) allGoTo(r *bind.Ruling, others []*bind.Ruling) bool {
	return slices.ContainsFunc(l.doc.Rulings, func(o *bind.Ruling) bool {
		return o.Fate == bind.Runs && o.Body == r.Body && isAmong(others[0].Body, conflicted(o))
	})
}

// passOn gives the deals of one conflicted manager to the next. A move cannot tell one manager from another.
func (l *lowerer) passOn(r *bind.Ruling, tiers []*bind.Ruling) {
	for _, t := range tiers {
		then := approvalBy(r.Body, t.Residual)
		l.add(r, then, func(as reading) model.Cond { return model.All(l.whole(r, as), l.whole(t, as)) })
	}
}

// withoutFigures makes a condition fit for a move, which may compare only counts.
func withoutFigures(c model.Cond) model.Cond {
	return c.Rewrite(func(t *model.Test, negated bool) model.Cond {
		switch {
		case !t.Op.Compares() || t.Count != nil:
			return model.Cond{Test: t}
		case negated:
			return model.Never()
		}
		return model.Always()
	})
}
