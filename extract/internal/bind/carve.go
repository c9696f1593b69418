package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// carve finds the rulings that take deals away from others. Elsewhere the higher body simply wins.
func (b *binder) carve() {
	running := b.where(func(r *Ruling) bool { return r.Fate == Runs })
	for _, r := range running {
		b.applyDespite(r, running)
		switch {
		case r.Excuse != nil:
			b.applyExcuse(r, running)
		case r.isMove():
		case r.Body.Approver != "":
			for _, other := range running {
				if other != r && other.Matter == r.Matter && other.Body.Approver != "" && !other.isMove() {
					carveFrom(other, r)
				}
			}
			liftBan(r, running)
		}
	}
}

func (r *Ruling) rank() int {
	if r.Body.Delegate == model.Chairman {
		return 1
	}
	return 2 * r.Body.Approver.Rank()
}

// carveFrom sees whether r takes some of a ruling's deals, although that one's body is no lower.
func carveFrom(from, r *Ruling) {
	if r.Body == from.Body {
		noteRestatement(from, r)
		return
	}
	if r.rank() >= from.rank() || from.Residual || r.Residual || !r.mayMeet(&from.Deals) {
		return
	}
	granted := r.Approval != nil && r.Approval.Granted
	isManagers := r.Body.Approver == model.Management
	contested := Carving{By: r, Unsure: true, Contested: true}
	switch {
	case r.isProvisoTo(from), granted && r.pointsAt(from, syntax.Meets):
		from.Less = append(from.Less, Carving{By: r})
	case isManagers && !r.Sized() && r.pointsAt(from, syntax.Meets):
		from.Less = append(from.Less, contested)
	case from.Body.Approver == model.Shareholders:
	case from.onlyDiscusses() && isManagers && r.Sized():
		from.Less = append(from.Less, contested)
	case from.reachesDownToNothing() && r.Sized():
		empowered := granted || r.Approval != nil && (r.Approval.Empowered || r.Approval.Form == syntax.Label)
		from.Less = append(from.Less, Carving{By: r, Unsure: !empowered})
	case r.takesKindsAtAnySize() && from.isSizedForAllKinds():
		from.Less = append(from.Less, contested)
	}
}

// isProvisoTo reports whether a ruling follows another with 其中 or 但.
func (r *Ruling) isProvisoTo(earlier *Ruling) bool {
	carves := r.At.Opening == syntax.Part || r.At.Opening == syntax.Proviso
	return carves && slices.Contains(r.At.antecedents(), earlier)
}

// reachesDownToNothing reports whether a tier has no floor, and so overlaps any tier beneath it.
func (d *Deals) reachesDownToNothing() bool {
	takesAll := d.Test == nil && !d.narrowed() && !d.Marks.Has(syntax.Regardless)
	return takesAll || d.IsCeiling() && !d.points()
}

func (d *Deals) takesKindsAtAnySize() bool { return d.Test == nil && d.narrowed() && len(d.Kinds) > 0 }

func (d *Deals) isSizedForAllKinds() bool { return d.Sized() && len(d.Kinds) == 0 && !d.Routine }

// onlyDiscusses tells 经独立董事认可后提交董事会讨论, which may not be meant to take deals from a manager's tier.
func (r *Ruling) onlyDiscusses() bool {
	discusses := spellsAny(r.At.Sentence.Tokens, "讨论")
	return discusses && r.Body.Approver == model.Directors && slices.Contains(r.Duties, model.IndependentConsent)
}

// mayMeet reports whether one deal can be of both scopes.
func (d *Deals) mayMeet(other *Deals) bool {
	isOnly := func(d *Deals, party string) bool { return slices.Equal(d.Parties, []string{party}) }
	apart := isOnly(d, "natural") && isOnly(other, "legal") || isOnly(d, "legal") && isOnly(other, "natural")
	exceptsKind := func(e *Deals) bool { return e.Test == nil && overlap(e.Kinds, d.Kinds) }
	sharesKind := len(d.Kinds) == 0 || len(other.Kinds) == 0 || overlap(d.Kinds, other.Kinds)
	return !apart && sharesKind && !slices.ContainsFunc(other.Except, exceptsKind)
}

func (r *Ruling) pointsAt(target *Ruling, sense syntax.Sense) bool {
	return slices.ContainsFunc(syntax.Find[*Tier](r.Test), func(t *Tier) bool {
		return t.Sense == sense && len(t.Cited) > 0 && !t.ScopeOnly && slices.Contains(t.Targets, target)
	})
}

// noteRestatement doubts the deals that one article excepts from a threshold which another states without exception.
func noteRestatement(whole, excepting *Ruling) {
	sameFigures := whole.Sized() && slices.EqualFunc(whole.limits(), excepting.limits(), func(a, b *Limit) bool {
		return a.Figure != nil && b.Figure != nil && a.Figure.Value.Equal(b.Figure.Value) && a.Upward == b.Upward
	})
	if !sameFigures || len(whole.Except) > 0 || whole.At.unit() == excepting.At.unit() {
		return
	}
	for _, c := range excepting.Less {
		isKnown := slices.ContainsFunc(whole.Less, func(o Carving) bool { return o.By == c.By })
		if !isKnown && !c.Unsure && slices.Contains(c.By.Parties, "subsidiary") {
			whole.Less = append(whole.Less, Carving{By: c.By, Unsure: true})
		}
	}
	for _, e := range excepting.Except {
		if e.hasFact() {
			excepted := &Ruling{Deals: *e, At: excepting.At}
			whole.Less = append(whole.Less, Carving{By: excepted, Unsure: true, Contested: true})
		}
	}
}

// applyDespite reads 尽管有第一条的规定 and 即使采用公开招标.
func (b *binder) applyDespite(r *Ruling, running []*Ruling) {
	for _, despite := range r.Despite {
		for _, o := range b.overriddenBy(despite, running) {
			if o != r {
				o.Less = append(o.Less, Carving{By: r})
			}
		}
	}
}

// overriddenBy lists the rulings that a 尽管 cites, and the reliefs that rest on a fact that it names.
func (b *binder) overriddenBy(despite *Deals, running []*Ruling) (overridden []*Ruling) {
	for _, p := range syntax.Find[*syntax.Pointing](despite.Test) {
		overridden = append(overridden, b.cited(p.Cited)...)
	}
	for _, fact := range syntax.Find[*syntax.Holds](despite.Test) {
		for _, o := range running {
			if o.Excuse != nil && o.holds(fact.Fact) {
				overridden = append(overridden, o)
			}
		}
	}
	return overridden
}

func (d *Deals) holds(fact string) bool {
	return slices.ContainsFunc(syntax.Find[*syntax.Holds](d.Test), func(h *syntax.Holds) bool { return h.Fact == fact })
}

func (d *Deals) holdsCircumstance() bool {
	return slices.ContainsFunc(syntax.Find[*syntax.Holds](d.Test), func(h *syntax.Holds) bool { return h.Circumstance })
}

// liftBan lets a ruling on investees be the exception to a ban on assistance that does not state one itself.
func liftBan(r *Ruling, running []*Ruling) {
	onInvestees := func(d *Deals) bool { return d.holds("pro_rata_investee") }
	if !onInvestees(&r.Deals) {
		return
	}
	for _, ban := range running {
		if ban.bansRelatedAssistance() && !slices.ContainsFunc(ban.Except, onInvestees) {
			ban.Less = append(ban.Less, Carving{By: r})
		}
	}
}

func (r *Ruling) bansRelatedAssistance() bool {
	return r.Ban != nil && slices.Contains(r.Kinds, model.FinancialAssistance) && slices.Contains(r.Parties, "related")
}

// applyExcuse takes deals from the meeting's rules where the relief rests on their size, or names only some of them.
func (b *binder) applyExcuse(r *Ruling, running []*Ruling) {
	sparesMeetingOnly := r.Excuse.Meeting && !r.Excuse.Review && !r.Excuse.OnApplication
	if !sparesMeetingOnly || !r.hasFigureOrPointing() {
		return
	}
	var cited []*Ruling
	for _, tier := range syntax.Find[*Tier](r.Test) {
		if tier.Sense == syntax.Meets && len(tier.Cited) > 0 {
			cited = append(cited, tier.Targets...)
		}
	}
	for _, t := range running {
		isMeant := slices.Contains(cited, t) || len(cited) == 0 && t.Matter == r.Matter && t.hasFigureOrPointing()
		if isMeant && t.Body.Approver == model.Shareholders && !t.isMove() {
			t.Less, r.Lowers = append(t.Less, Carving{By: r}), append(r.Lowers, t)
		}
	}
	r.dropTiers(func(t *Tier) bool { return t.Sense == syntax.Meets })
}
