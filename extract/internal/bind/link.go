package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// link finds what each ruling points at.
func (b *binder) link() {
	for i := 0; i < len(b.Rulings); i++ {
		r := b.Rulings[i]
		if r.Fate == OffTopic || r.Amendment != nil {
			continue
		}
		b.spreadOverMatters(r)
		b.linkClass(r)
		r.Test = b.linkTest(r.Test, r)
		b.linkExceptions(r)
		r.reapplyRatios()
	}
	for _, r := range b.Rulings {
		if r.Fate == Runs {
			b.settleLinks(r)
		}
	}
}

func (b *binder) linkTest(test syntax.Expr, r *Ruling) syntax.Expr {
	return syntax.Map(test, func(e syntax.Expr) syntax.Expr {
		if p, ok := e.(*syntax.Pointing); ok {
			return b.tierOf(p, r)
		}
		return e
	})
}

// spreadOverMatters copies a ruling that names no deals, 超过上述权限的, for each matter of the rules that it points at.
func (b *binder) spreadOverMatters(r *Ruling) {
	isOpenEnded := r.implied || r.Test != nil && r.pointsBeyond() && !r.Related && !r.At.namesMatter()
	if !isOpenEnded || r.spread || r.Fate != Runs || r.Sized() || b.Subject.Matter != "" {
		return
	}
	r.spread = true
	var targets []*Ruling
	if pointings := syntax.Find[*syntax.Pointing](r.Test); len(pointings) > 0 {
		targets = b.candidates(pointings[0], r)
	} else if r.Marks.Has(syntax.TheRest) {
		targets = b.earlierTiers(r)
	}
	var matters []model.Matter
	for _, target := range targets {
		matters = union(matters, target.Matter)
	}
	for i, matter := range matters {
		own := r
		if i > 0 {
			own = new(Ruling)
			*own = *r
			b.Rulings, r.At.Rulings = append(b.Rulings, own), append(r.At.Rulings, own)
		}
		if own.Matter != matter || len(matters) > 1 || r.Test != nil {
			own.Matter, own.Kinds, own.Related, own.Parties = matter, nil, false, nil
		}
	}
}

// cited lists the rulings that stand in the provisions cited.
func (b *binder) cited(references []*segment.Reference) (rulings []*Ruling) {
	for _, reference := range references {
		for _, target := range reference.Targets {
			target.Walk(func(n *segment.Node) {
				for _, s := range b.byNode[n] {
					for _, r := range s.Rulings {
						if r.joined != nil {
							r = r.joined
						}
						if len(s.Items) == 0 || r.Fate == Runs && r.Sized() {
							rulings = union(rulings, r)
						}
					}
				}
			})
		}
	}
	return rulings
}

// holdFigures reports whether some of the provisions cited has an amount, or a ratio of one of the company's figures.
func (b *binder) holdFigures(references []*segment.Reference) (found bool) {
	for _, reference := range references {
		for _, target := range reference.Targets {
			target.Walk(func(n *segment.Node) {
				p := b.Text.Of(n)
				found = found || p != nil && (p.Classes&lex.Money != 0 || p.Classes&lex.Percent != 0 && p.Classes&lex.Base != 0)
			})
		}
	}
	return found
}

// isTier reports whether a ruling gives a body some deals, and not all or only those that others give it.
func (r *Ruling) isTier() bool {
	return r.Fate == Runs && r.Body.Approver != "" && (r.Sized() || r.Class != "" || r.narrowed() || r.pointsBeyond() || r.hasFact())
}

// IsOwnTier reports whether a ruling that excuses deals also gives them to a body, by their size.
func (r *Ruling) IsOwnTier() bool {
	hasSize := r.Sized() || slices.ContainsFunc(syntax.Find[*Tier](r.Test), func(t *Tier) bool { return t.Sense != syntax.Meets || t.Class != "" })
	return r.Body.Approver != "" && (hasSize || r.Residual) && !r.hasFact()
}

// pointsBeyond reports whether the ruling's deals are those under, over or outside other rules, or those to be disclosed.
func (r *Ruling) pointsBeyond() bool {
	beyond := false
	syntax.Walk(r.Test, func(e syntax.Expr) {
		if t, ok := e.(*Tier); ok {
			e = t.Pointing
		}
		p, ok := e.(*syntax.Pointing)
		beyond = beyond || ok && (p.Sense != syntax.Meets || len(p.Bodies) == 0)
	})
	return beyond
}

func (r *Ruling) pointsAtDisclosure() (found bool) {
	syntax.Walk(r.Test, func(e syntax.Expr) {
		if t, ok := e.(*Tier); ok {
			e = t.Pointing
		}
		p, ok := e.(*syntax.Pointing)
		found = found || ok && p.Disclosed
	})
	return found
}

// pointsAlong reports whether the ruling's deals are those under or over other rules.
func (d *Deals) pointsAlong() bool {
	return slices.ContainsFunc(syntax.Find[*syntax.Pointing](d.Test), func(p *syntax.Pointing) bool {
		return p.Sense == syntax.Under || p.Sense == syntax.Over
	})
}

func (b *binder) tiersOf(bodies []syntax.Body) []*Ruling {
	return b.where(func(t *Ruling) bool { return t.isTier() && !t.isMove() && t.belongsTo(bodies) })
}

func (r *Ruling) belongsTo(bodies []syntax.Body) bool {
	return slices.ContainsFunc(bodies, func(body syntax.Body) bool {
		return body.Approver == r.Body.Approver && (body.Delegate == model.Chairman) == (r.Body.Delegate == model.Chairman)
	})
}

func (b *binder) where(wanted func(*Ruling) bool) (found []*Ruling) {
	for _, r := range b.Rulings {
		if wanted(r) {
			found = append(found, r)
		}
	}
	return found
}

// isMove reports whether the ruling sends on a deal for want of somebody who may vote.
func (r *Ruling) isMove() bool {
	return slices.ContainsFunc(syntax.Find[*syntax.Holds](r.Test), func(h *syntax.Holds) bool {
		return h.Fact == "too_few" || h.Fact == "manager_conflicted"
	})
}

func (r *Ruling) passesConflictOn() bool { return r.Fate == Runs && r.holds("manager_conflicted") }

// earlierTiers lists the rulings that 上述 can mean: those before it in its article, or else in the articles just before.
func (b *binder) earlierTiers(r *Ruling) (tiers []*Ruling) {
	unit, misses := r.At.unit(), 0
	for i := r.At.index - 1; i >= 0; i-- {
		s := b.Statements[i]
		if s.unit() != unit {
			inOwnArticle := unit == r.At.unit() && r.At.node().Article() != nil
			hasTiers := slices.ContainsFunc(tiers, func(t *Ruling) bool { return t.At.unit() == unit })
			if !hasTiers {
				misses++
			}
			if len(tiers) > 0 && (inOwnArticle || !hasTiers) || misses > 3 {
				break
			}
			unit = s.unit()
		}
		for _, t := range slices.Backward(s.Rulings) {
			if t.Fate == Runs && t.decides() && (t.Sized() || t.isTier() && !t.isMove()) {
				tiers = append(tiers, t)
			}
		}
	}
	slices.Reverse(tiers)
	return tiers
}

// candidates lists the rulings that a pointing can mean, of any matter.
func (b *binder) candidates(p *syntax.Pointing, r *Ruling) (found []*Ruling) {
	for _, t := range b.cited(p.Cited) {
		fits := len(p.Bodies) == 0 || t.belongsTo(p.Bodies) || t.Body.Approver == ""
		if fits && t.At != r.At && !t.isMove() && (t.Fate == Runs || t.Definition != nil || t.isKindList()) {
			found = append(found, t)
		}
	}
	if slices.ContainsFunc(found, (*Ruling).isTier) && r.Amendment == nil {
		found = slices.DeleteFunc(found, func(t *Ruling) bool {
			if r.Body.Approver == "" && t.Body.Approver != "" && t.hasDebtors() && !t.Marks.Has(syntax.OnOccasion) {
				return false // a duty follows every guarantee too
			}
			isOwnRule := t.Ban != nil || t.Excuse != nil && t.Excuse.Review
			return t.Marks.Has(syntax.OnOccasion) || !t.isTier() && !t.Sized() && (!isOwnRule || p.Standard)
		})
	}
	switch {
	case len(found) > 0 && p.Sense != syntax.Between:
	case p.Ahead:
		for _, s := range r.At.Sentence.Statements {
			if len(s.Items) > 0 {
				found = append(found, slices.DeleteFunc(s.allRulings(), func(t *Ruling) bool { return t.Fate != Runs })...)
			}
		}
	case p.Class != "":
		found = b.definitionsOf(className(p.Class), r)
	case len(p.Bodies) > 0:
		found = append(found, b.tiersOf(p.Bodies)...)
	case p.Disclosed:
		found = b.where(func(t *Ruling) bool {
			isPlain := ((t.narrowed() || t.points()) && t.From == "" || t.hasDebtors()) && !t.isOpen() && !t.pointsAtDisclosure()
			return t.Fate == Runs && slices.Contains(t.Duties, model.Disclose) && (t.measurable() || isPlain)
		})
	case len(p.Cited) == 0 && !p.External, b.pointsJustBefore(p):
		found = b.pointedBack(p, r)
	}
	return slices.DeleteFunc(found, func(t *Ruling) bool { return t.At == r.At })
}

// pointsJustBefore reports whether a 前款 or 前条 that finds nothing can only mean the words before it.
func (b *binder) pointsJustBefore(p *syntax.Pointing) bool {
	return len(p.Cited) == 1 && (p.Relative && p.Cited[0].Dangling || p.Back && p.Sense != syntax.Meets)
}

// isKindList reports whether a ruling only names kinds of deal, as an item of a definition does.
func (r *Ruling) isKindList() bool {
	return r.Fate == Procedure && len(r.Kinds) > 0 && !r.decides() && len(r.Parties) == 0 && !r.Sized()
}

func (b *binder) pointedBack(p *syntax.Pointing, r *Ruling) []*Ruling {
	tiers := b.earlierTiers(r)
	if len(tiers) == 0 {
		return b.grantorsTiers(r)
	}
	last := tiers[len(tiers)-1]
	keep := func(wanted func(*Ruling) bool) []*Ruling {
		return slices.DeleteFunc(slices.Clone(tiers), func(t *Ruling) bool { return !wanted(t) })
	}
	switch under := syntax.Find[*Tier](last.Test); {
	case last.At.Sentence == r.At.Sentence && !last.Sized() && len(under) == 1 && under[0].Sense == syntax.Under && p.Sense == syntax.Meets && p.Standard:
		return slices.Clone(under[0].Targets) // 未达到第八条标准的…；达到上述标准的…
	case last.At.Sentence == r.At.Sentence && p.Sense == syntax.Under && !p.Ratios:
		return keep(func(t *Ruling) bool { return t.At.Sentence == r.At.Sentence })
	case last.At.Sentence == r.At.Sentence && !last.FromLead:
		return keep(func(t *Ruling) bool { return t.At == last.At })
	case p.Sense == syntax.Meets:
		return keep(func(t *Ruling) bool { return slices.Contains(last.At.listed(), t) || t.At.Sentence == last.At.Sentence })
	}
	return tiers
}

// grantorsTiers reads 董事会授权总经理决定其权限以下的 as pointing at the tier above.
func (b *binder) grantorsTiers(r *Ruling) []*Ruling {
	if r.Approval != nil && r.Approval.Granted && r.Body.Approver == model.Management {
		return b.tiersOf([]syntax.Body{{Approver: model.Directors}})
	}
	return nil
}

func (b *binder) tierOf(p *syntax.Pointing, r *Ruling) syntax.Expr {
	tier := &Tier{Pointing: p, At: r.At, citesFigures: b.holdFigures(p.Cited)}
	if b.homes[p] == nil {
		b.homes[p] = r
	}
	all := slices.DeleteFunc(b.candidates(p, b.homes[p]), func(t *Ruling) bool { return t.At == r.At })
	namesKinds := p.Sense == syntax.Meets && len(all) > 0 && every(all, (*Ruling).isKindList)
	if namesKinds && len(r.Kinds) > 0 {
		return nil // 第五条所述的投资事项
	}
	if namesKinds && r.Test == syntax.Expr(p) {
		for _, t := range all {
			r.Kinds = union(r.Kinds, t.Kinds...)
		}
		return nil
	}
	tier.Targets = slices.DeleteFunc(slices.Clone(all), func(t *Ruling) bool {
		return t.Matter != r.Matter && !t.isKindList() && !(p.Disclosed && t.hasDebtors() && r.Matter == model.RelatedParty) || len(t.Kinds) > 0 && len(r.Kinds) > 0 && !overlap(t.Kinds, r.Kinds)
	})
	if len(tier.Targets) == 0 && (len(p.Cited) > 0 || p.Back && len(p.Bodies) == 0) {
		tier.Targets = all
	}
	tier.ScopeOnly = p.Sense == syntax.Meets && len(p.Cited) > 0 && !p.Standard && len(p.Bodies) == 0 && r.measurable() &&
		slices.ContainsFunc(tier.Targets, func(t *Ruling) bool { return t.Sized() && t.rank() > r.rank() && r.Body.Approver != "" })
	tier.ScopeOnly = tier.ScopeOnly || p.Sense == syntax.Meets && len(p.Cited) > 0 && !p.Standard && len(p.Bodies) == 0 && r.pointsAlong()
	if len(p.Bodies) > 0 && (len(p.Cited) == 0 || len(tier.Targets) == 0) {
		for _, body := range p.Bodies {
			tier.Reaching = union(tier.Reaching, body.Approver)
			if body.Approver == model.Directors && p.Sense == syntax.Meets {
				tier.Reaching = union(tier.Reaching, model.Shareholders)
			}
		}
	}
	if p.Disclosed && len(p.Bodies) == 0 && !slices.ContainsFunc(tier.Targets, func(t *Ruling) bool { return t.Sized() || r.hasDebtors() }) && r.Body.Approver == "" {
		tier.Reaching = []model.Approver{model.Directors, model.Shareholders}
	}
	return tier
}

// definitionsOf finds what a class of deals is: by a bracket beside its name, by a definition, or by a rule that
// gives the name to the deals over its threshold.
func (b *binder) definitionsOf(class string, r *Ruling) []*Ruling {
	defines := func(t *Ruling) bool {
		return t != r && t.Definition != nil && className(t.Definition.Name) == class && len(t.At.Items) == 0 && t.Fate != OffTopic
	}
	for _, wanted := range []func(*Ruling) bool{
		func(t *Ruling) bool {
			return defines(t) && t.At.Sentence == r.At.Sentence && t.At.Opening == syntax.InBrackets
		},
		func(t *Ruling) bool { return defines(t) && t.At.Opening != syntax.InBrackets },
		defines,
		func(t *Ruling) bool { return t != r && t.Class == class && t.Sized() && t.Fate == Runs },
	} {
		if found := b.where(wanted); len(found) > 0 {
			return found
		}
	}
	return nil
}

func isLesserClass(name string) bool {
	return slices.ContainsFunc([]string{"一般", "普通", "小额", "微小", "非重大", "零星"}, func(word string) bool { return strings.HasPrefix(name, word) })
}

// linkClass puts a class's definition in the place of its name.
func (b *binder) linkClass(r *Ruling) {
	if r.Class == "" || r.Definition != nil && className(r.Definition.Name) == r.Class {
		return
	}
	definitions := slices.DeleteFunc(b.definitionsOf(r.Class, r), func(t *Ruling) bool { return t.Definition == nil && (r.Sized() || r.pointsAlong()) })
	if slices.ContainsFunc(definitions, (*Ruling).isLowest) && r.Body.Approver == model.Management {
		r.Marks |= syntax.TheRest
		return
	}
	told := slices.ContainsFunc(definitions, func(t *Ruling) bool { return t.Sized() || t.narrowed() || t.points() && !t.isRest() })
	tier := &Tier{Pointing: &syntax.Pointing{Sense: syntax.Meets, Class: r.Class}, At: r.At, Targets: definitions}
	switch {
	case told:
		r.Test = syntax.AllOf(tier, r.Test)
	case r.Sized() || r.points():
	case isLesserClass(r.Class):
		r.Marks |= syntax.TheRest
	case r.reckons && r.Body.Approver == "": // 属于重大交易的，应当履行审议程序
		r.Fate = Procedure
	case !strings.Contains(r.Class, "重大"):
		r.Test = syntax.AllOf(&Open{Words: r.Class, At: r.At}, r.Test)
	case r.Body.Approver != "" && r.Fate == Runs && len(r.Duties) == 0 && len(b.tiersOf([]syntax.Body{r.Body})) > 1:
		r.Fate = r.remark(model.SpecialCase) // the body's own tier says what is major
	case r.Body.Approver == "":
		tier.Reaching = []model.Approver{model.Shareholders}
		r.Test = syntax.AllOf(tier, r.Test)
	default:
		r.Test = syntax.AllOf(&Open{Words: r.Class, At: r.At}, r.Test)
	}
}

// isLowest reports whether a class is defined as what falls short of other classes.
func (r *Ruling) isLowest() bool {
	lowest := false
	syntax.Walk(r.Test, func(e syntax.Expr) {
		if t, ok := e.(*Tier); ok {
			e = t.Pointing
		}
		p, ok := e.(*syntax.Pointing)
		lowest = lowest || ok && p.Class != "" && (p.Sense == syntax.Under || p.Sense == syntax.Outside)
	})
	return !r.Sized() && (lowest || r.Marks.Has(syntax.TheRest) && r.Test == nil && !r.narrowed())
}

func (r *Ruling) isRest() bool {
	return !r.Sized() && (r.Marks.Has(syntax.TheRest) || slices.ContainsFunc(r.Except, func(e *Deals) bool { return e.Class != "" || e.points() }))
}

// linkExceptions settles each 除…外. To except a higher tier changes nothing, since the higher body wins anyway.
func (b *binder) linkExceptions(r *Ruling) {
	var kept []*Deals
	for _, e := range r.Except {
		own := *e
		own.Test = b.linkTest(e.Test, r)
		tiers := syntax.Find[*Tier](own.Test)
		switch {
		case e.Marks.Has(syntax.Deferred|syntax.AtDiscretion|syntax.OtherStage) && !e.Sized() && len(e.Kinds) == 0:
		case e.Special != "" && !e.hasFact():
		case e.holds("manager_conflicted") && slices.ContainsFunc(b.Rulings, (*Ruling).passesConflictOn):
		case e.Class != "" && !e.Sized():
			r.Marks |= syntax.TheRest
		case len(tiers) > 0 && !e.Sized() && !e.hasFact():
			kept = append(kept, r.exceptTiers(tiers, e)...)
		case e.Test != nil || len(e.Kinds)+len(e.Parties) > 0 || e.Routine || e.Occasional || e.Related && r.Matter != model.RelatedParty:
			kept = append(kept, &own)
		}
	}
	r.Except = kept
}

func (r *Ruling) exceptTiers(tiers []*Tier, e *Deals) (kept []*Deals) {
	if r.Body.Approver != "" && !r.Sized() && (!r.FromLead || len(r.At.Outcomes) > 0 || r.Body.Approver == model.Management) && !r.narrowed() {
		r.Marks |= syntax.TheRest
	}
	for _, tier := range tiers {
		if r.Marks.Has(syntax.TheRest) {
			r.doubtMissingTier(tier)
		}
		for _, t := range tier.Targets {
			hasOwnRule := len(t.Kinds) > 0 && !overlap(t.Kinds, r.Kinds) && subjectOfKinds(t.Kinds).Matter != model.MajorTransaction
			switch {
			case len(tier.Cited) == 0 || t.Fate != Runs && !t.isKindList():
			case t.isKindList() || hasOwnRule && (t.Body.Approver != "" || t.Ban != nil):
				if !slices.ContainsFunc(kept, func(k *Deals) bool { return slices.Equal(k.Kinds, t.Kinds) }) {
					kept = append(kept, &Deals{Matter: e.Matter, Kinds: t.Kinds})
				}
			case t.Body.Approver != "" && t.Body.Approver.Rank() < r.Body.Approver.Rank():
				r.Less = append(r.Less, Carving{By: t})
			}
		}
	}
	return kept
}

// settleLinks sees what is left of a ruling whose deals are those of other rules.
func (b *binder) settleLinks(r *Ruling) {
	if r.holdsCircumstance() { // 承销前项证券
		r.dropTiers(func(t *Tier) bool {
			return t.Sense == syntax.Meets && !t.Standard && len(t.Bodies) == 0 && !t.hasSizedTarget()
		})
	}
	tiers := syntax.Find[*Tier](r.Test)
	if len(tiers) == 0 {
		return
	}
	if own := tiers[len(tiers)-1]; r.Body.Approver == model.Shareholders && own.Sense == syntax.Meets && len(own.Cited) == 0 &&
		slices.Equal(own.Reaching, []model.Approver{model.Shareholders}) && len(own.Targets) > 0 && !r.isMove() && !r.At.isSized() {
		r.Body, r.Approval = syntax.Body{}, nil // 上述事项须经股东会审议的，还应提交股东会
	}
	if !r.decides() {
		r.Fate = Procedure
		return
	}
	if r.Sized() || r.hasFact() {
		r.dropTiers(func(t *Tier) bool {
			return t.capsOnly(r) || t.Sense == syntax.Meets && t.citesNoRule()
		})
		return
	}
	r.dropTiers(func(t *Tier) bool {
		onlySaysWhere := r.Routine && len(t.Cited) > 0 && !t.Standard && len(t.Bodies) == 0 // 第五章所述日常关联交易
		return t.Sense == syntax.Meets && (t.citesNoRule() && r.narrowed() || onlySaysWhere)
	})
	switch tier := tiers[max(0, slices.IndexFunc(tiers, func(t *Tier) bool { return !t.ScopeOnly }))]; {
	case r.Test == nil:
	case r.Marks.Has(syntax.Totalled) && len(tier.Targets) == 0 && len(r.At.Rulings) > 1:
		r.Fate = Procedure // 累计金额符合上述条件的: the same limit, on the total
	case b.General && !r.At.namesMatter() && len(tier.Targets)+len(tier.Reaching) == 0 && tier.Sense == syntax.Meets:
		r.Fate = OffTopic // like the provisions that it cites
	case tier.External && len(tier.Bodies) == 0 && !tier.Disclosed, tier.Disclosed && len(tier.Targets)+len(tier.Reaching) == 0 && tier.Sense == syntax.Meets:
		r.followLadder(tier)
	case r.Body.Approver == "":
	case tier.Sense == syntax.Meets && len(tier.Targets)+len(tier.Reaching) == 0 && len(b.peersOf(r, r.Body.Approver)) > 0:
		r.Fate = Procedure // it lists among a body's powers what its own tier says
	case slices.ContainsFunc(tiers, func(t *Tier) bool {
		return t.Sense == syntax.Meets && (t == tier || t.At == r.At && len(t.Reaching) > 0) && t.restates(r)
	}):
		r.Body, r.Approval = syntax.Body{}, nil
	case tier.Sense == syntax.Outside && !tier.IsCeiling(r), tier.Sense == syntax.Between:
		r.dropTiers(func(t *Tier) bool { return t.Sense == tier.Sense })
		if r.Marks |= syntax.TheRest; r.narrowed() && r.Body.Approver != model.Management && len(tier.Targets) > 0 {
			r.Marks &^= syntax.TheRest // it is the rest of those rules' deals, and beats the ladder
			r.leaveToLower(tier.Targets)
		}
		r.doubtMissingTier(tier)
	case tier.Sense == syntax.Over && !tier.hasCeiling() && len(b.peersOf(r, r.Body.Approver)) > 0:
		r.Fate = Procedure // where the lower tier has no ceiling, the body's own thresholds are that ceiling
	}
	if r.Fate == Runs && !r.decides() {
		r.Fate = Procedure
	}
}

func (r *Ruling) leaveToLower(targets []*Ruling) {
	for _, t := range targets {
		if t.Body.Approver != "" && t.Body.Approver.Rank() < r.Body.Approver.Rank() {
			r.Less = append(r.Less, Carving{By: t})
		}
	}
}

// doubtMissingTier marks a manager's "all but what the board takes", where the text does not say what that is.
func (r *Ruling) doubtMissingTier(tier *Tier) {
	if len(tier.Bodies) > 0 && len(tier.Targets) == 0 && r.Body.Approver == model.Management {
		r.Shaken = union(r.Shaken, r.At)
	}
}

// reapplyRatios reads 上述任一比例达到50%, which sets a new figure for the ratios of other rules.
func (r *Ruling) reapplyRatios() {
	tiers, limits := syntax.Find[*Tier](r.Test), r.limits()
	if len(tiers) != 1 || len(limits) == 0 || tiers[0].Sense != syntax.Meets || tiers[0].At != r.At || !limits[0].IsRatio() || limits[0].Facts[0] == model.DebtorDebtRatio {
		return
	}
	if own := limits[0]; !own.borrowsBase && len(own.Bases) > 0 || len(limits) > 1 {
		return
	}
	var ratios []syntax.Expr
	for _, target := range tiers[0].Targets {
		for _, old := range target.limits() {
			if old.IsRatio() && old.Upward {
				again := *limits[0].Threshold
				again.Bases, again.Absolute = old.Bases, old.Absolute
				ratios = append(ratios, &Limit{Threshold: &again, At: r.At, Facts: old.Facts})
			}
		}
	}
	if len(ratios) > 0 {
		r.Test = syntax.AllOf(withoutLeaf(withoutLeaf(r.Test, tiers[0]), limits[0]), syntax.AnyOf(ratios...))
	}
}

// followLadder reads a ruling on the deals that outside rules pick out.
func (r *Ruling) followLadder(tier *Tier) {
	if tier.Disclosed && len(r.Duties) > 0 {
		tier.Reaching, r.Body = []model.Approver{model.Directors, model.Shareholders}, syntax.Body{}
		return
	}
	r.Fate, r.Test = r.remark(model.Deferral), nil
}

func (r *Ruling) dropTiers(idle func(*Tier) bool) {
	r.Test = syntax.Map(r.Test, func(e syntax.Expr) syntax.Expr {
		if t, ok := e.(*Tier); ok && idle(t) {
			return nil
		}
		return e
	})
}

// citesNoRule reports whether the provisions cited are there, and only define words.
func (t *Tier) citesNoRule() bool {
	return len(t.Cited) > 0 && !t.citesFigures && len(t.Targets)+len(t.Reaching) == 0 && !slices.ContainsFunc(t.Cited, func(c *segment.Reference) bool { return c.Dangling })
}

// capsOnly reports whether a pointing only keeps a higher tier's deals out of a lower: 且不属于股东会审批范围的.
func (t *Tier) capsOnly(r *Ruling) bool {
	if t.Sense != syntax.Under && t.Sense != syntax.Outside || r.Body.Approver == "" {
		return false
	}
	isHigher := func(a model.Approver) bool { return a.Rank() > r.Body.Approver.Rank() }
	bodies := union(bodiesOf(t.Targets), t.Reaching...)
	return len(bodies) > 0 && !slices.ContainsFunc(bodies, func(a model.Approver) bool { return !isHigher(a) })
}

// restates reports whether all the deals meant already go to the ruling's body, or higher.
func (t *Tier) restates(r *Ruling) bool {
	if len(t.Reaching) > 0 && (len(t.Cited) == 0 || len(t.Targets) == 0) {
		return t.Reaching[0].Rank() >= r.Body.Approver.Rank() || r.Marks.Has(syntax.OnOccasion) && r.isOpen()
	}
	if slices.ContainsFunc(t.Targets, func(target *Ruling) bool { return target.Body == r.Body }) {
		return true
	}
	handsDown := len(r.Approval.Bodies) < 2 && (r.Approval.Granted || r.Body.Approver == model.Management && len(t.Cited) > 0)
	return len(t.Targets) > 0 && !t.IsCeiling(r) && !handsDown && !slices.ContainsFunc(t.Targets, func(target *Ruling) bool {
		return target.Body.Approver == "" || target.Body.Approver.Rank() < r.Body.Approver.Rank()
	})
}

// IsCeiling reports whether the targets are the upper limits of a lower body.
func (t *Tier) IsCeiling(r *Ruling) bool {
	return len(t.Targets) > 0 && !slices.ContainsFunc(t.Targets, func(target *Ruling) bool {
		return !target.IsCeiling() || target.Body.Approver.Rank() >= r.Body.Approver.Rank()
	})
}

func (t *Tier) hasSizedTarget() bool { return slices.ContainsFunc(t.Targets, (*Ruling).Sized) }

func (t *Tier) hasCeiling() bool { return slices.ContainsFunc(t.Targets, (*Ruling).HasCeiling) }
