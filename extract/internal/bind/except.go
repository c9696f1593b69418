package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// exceptFromPrevious gives a statement that is nothing but an exception to the one before it.
func (b *binder) exceptFromPrevious(s *Statement) bool {
	if len(s.Cases) != 1 || len(s.Outcomes) > 0 || s.Leads || s.Previous == nil {
		return false
	}
	c := s.Cases[0]
	if len(c.Except) == 0 || c.Test != nil || len(c.Sorts)+len(c.Parties) > 0 {
		return false
	}
	except := b.dealsOf(c, s)[0].Except
	before := s.antecedents()
	if len(before) > 0 && s.Opening == syntax.NewSentence && before[0].Body.Approver == "" {
		before = before[0].At.Sentence.owing(before)
	}
	for _, r := range before {
		r.Except = slices.Concat(r.Except, b.bindExceptions(except, &r.Deals, s))
	}
	s.Used = true
	return true
}

func (b *binder) bindExceptions(except []*Deals, from *Deals, s *Statement) (bound []*Deals) {
	for _, e := range except {
		own := *e
		own.Matter = from.Matter
		own.dropAnaphors(s)
		b.bindTest(&own, s)
		bound = append(bound, &own)
	}
	return bound
}

// exceptItems makes the items of a list the exceptions to its lead-in, or to the statement before that.
func exceptItems(s *Statement) {
	from := s.Rulings
	if len(from) == 0 {
		from = s.antecedents()
	}
	for _, item := range s.Items {
		for _, listed := range item.Rulings {
			left := listed.Deals
			left.Except, item.Used = nil, true
			for _, r := range from {
				r.Except = append(slices.Clip(r.Except), &left)
			}
		}
	}
}

// linkExceptions settles each 除…外. To except a higher tier changes nothing, since the higher body wins anyway.
func (b *binder) linkExceptions(r *Ruling) {
	var kept []*Deals
	for _, e := range r.Except {
		own := *e
		own.Test = b.linkTest(e.Test, r)
		tiers := syntax.Find[*Tier](own.Test)
		switch {
		case b.isIdleException(e):
		case e.Class != "" && !e.Sized():
			r.Marks |= syntax.TheRest
		case len(tiers) > 0 && !e.Sized() && !e.hasFact():
			kept = append(kept, r.exceptTiers(tiers, e)...)
		case e.exceptsSomeOf(r.Matter):
			kept = append(kept, &own)
		}
	}
	r.Except = kept
}

// isIdleException reports whether no deal can be told to fall under an exception, or another rule sees to it.
func (b *binder) isIdleException(e *Deals) bool {
	defers := e.Marks.Has(syntax.Deferred|syntax.AtDiscretion|syntax.OtherStage) && !e.Sized() && len(e.Kinds) == 0
	hasNoField := e.Special != "" && !e.hasFact()
	isPassedOn := e.holds("manager_conflicted") && slices.ContainsFunc(b.Rulings, (*Ruling).passesConflictOn)
	return defers || hasNoField || isPassedOn
}

func (r *Ruling) passesConflictOn() bool { return r.Fate == Runs && r.holds("manager_conflicted") }

func (d *Deals) exceptsSomeOf(matter model.Matter) bool {
	namesSort := len(d.Kinds)+len(d.Parties) > 0 || d.Routine || d.Occasional
	return d.Test != nil || namesSort || d.Related && matter != model.RelatedParty
}

// exceptTiers reads 除第八条规定的以外, and returns the kinds of deal that it takes out.
func (r *Ruling) exceptTiers(tiers []*Tier, e *Deals) (kept []*Deals) {
	if r.takesWhatTiersLeave() {
		r.Marks |= syntax.TheRest
	}
	for _, tier := range tiers {
		if r.Marks.Has(syntax.TheRest) {
			r.doubtMissingTier(tier)
		}
		for _, t := range tier.Targets {
			switch {
			case len(tier.Cited) == 0 || t.Fate != Runs && !t.isKindList():
			case t.isKindList() || t.rulesOnKindsApartFrom(r):
				if !slices.ContainsFunc(kept, func(k *Deals) bool { return slices.Equal(k.Kinds, t.Kinds) }) {
					kept = append(kept, &Deals{Matter: e.Matter, Kinds: t.Kinds})
				}
			default:
				r.leaveToLower(t)
			}
		}
	}
	return kept
}

// takesWhatTiersLeave reports whether a body's deals are told by nothing but the tiers that are excepted.
func (r *Ruling) takesWhatTiersLeave() bool {
	speaksForItself := !r.FromLead || len(r.At.Outcomes) > 0 || r.Body.Approver == model.Management
	return r.Body.Approver != "" && !r.Sized() && !r.narrowed() && speaksForItself
}

// rulesOnKindsApartFrom reports whether a ruling decides on kinds with rules of their own, such as guarantees.
func (r *Ruling) rulesOnKindsApartFrom(other *Ruling) bool {
	if len(r.Kinds) == 0 || overlap(r.Kinds, other.Kinds) {
		return false
	}
	return subjectOfKinds(r.Kinds).Matter != model.MajorTransaction && (r.Body.Approver != "" || r.Ban != nil)
}

func (r *Ruling) leaveToLower(targets ...*Ruling) {
	for _, t := range targets {
		if t.hasBodyBelow(r) {
			r.Less = append(r.Less, Carving{By: t})
		}
	}
}

// doubtMissingTier marks a manager's "all but what the board takes", where the text does not say what that is.
func (r *Ruling) doubtMissingTier(tier *Tier) {
	if len(tier.Bodies) > 0 && len(tier.Targets) == 0 && r.Body.Approver == model.Management {
		r.Shaken = lists.Union(r.Shaken, r.At)
	}
}
