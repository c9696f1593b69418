package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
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
	isOpenEnded := r.implied || r.pointsBeyond() && !r.Related && !r.At.namesMatter()
	if !isOpenEnded || r.spread || r.Fate != Runs || r.Sized() || b.Subject.Matter != "" {
		return
	}
	r.spread = true
	matters := b.mattersPointedAt(r)
	for i, matter := range matters {
		own := r
		if i > 0 {
			copied := *r
			own = &copied
			b.Rulings, r.At.Rulings = append(b.Rulings, own), append(r.At.Rulings, own)
		}
		if own.Matter != matter || len(matters) > 1 || r.Test != nil {
			own.Matter, own.Kinds, own.Related, own.Parties = matter, nil, false, nil
		}
	}
}

func (b *binder) mattersPointedAt(r *Ruling) (matters []model.Matter) {
	var targets []*Ruling
	if pointings := syntax.Find[*syntax.Pointing](r.Test); len(pointings) > 0 {
		targets = b.candidates(pointings[0], r)
	} else if r.Marks.Has(syntax.TheRest) {
		targets = b.earlierTiers(r)
	}
	for _, target := range targets {
		matters = lists.Union(matters, target.Matter)
	}
	return matters
}

// tierOf finds a pointing's targets. It returns nil where the pointing only names kinds of deal: 第五条所述的投资事项.
func (b *binder) tierOf(p *syntax.Pointing, r *Ruling) syntax.Expr {
	if b.homes[p] == nil {
		b.homes[p] = r
	}
	all := slices.DeleteFunc(b.candidates(p, b.homes[p]), func(t *Ruling) bool { return t.At == r.At })
	namesKinds := p.Sense == syntax.Meets && len(all) > 0 && lists.Every(all, (*Ruling).isKindList)
	if namesKinds && len(r.Kinds) > 0 {
		return nil
	}
	if namesKinds && r.Test == syntax.Expr(p) {
		for _, t := range all {
			r.Kinds = lists.Union(r.Kinds, t.Kinds...)
		}
		return nil
	}
	tier := &Tier{Pointing: p, At: r.At, Targets: r.targetsAmong(all, p), citesFigures: b.holdFigures(p.Cited)}
	tier.ScopeOnly = tier.meansScopeOnly(r)
	tier.Reaching = tier.approversMeant(r)
	return tier
}

// targetsAmong keeps the candidates that are about the ruling's own deals. A pointing at a place falls back on all.
func (r *Ruling) targetsAmong(all []*Ruling, p *syntax.Pointing) []*Ruling {
	targets := lists.Where(all, func(t *Ruling) bool {
		isRelatedDebt := p.Disclosed && t.hasDebtors() && r.Matter == model.RelatedParty
		fitsMatter := t.Matter == r.Matter || t.isKindList() || isRelatedDebt
		return fitsMatter && !t.namesOtherKindsThan(&r.Deals)
	})
	namesPlace := len(p.Cited) > 0 || p.Back && len(p.Bodies) == 0
	if len(targets) == 0 && namesPlace {
		return all
	}
	return targets
}

// meansScopeOnly reports whether 第八条规定的交易 leaves out that article's sizes, since the ruling has its own.
func (t *Tier) meansScopeOnly(r *Ruling) bool {
	if !t.meansDealsThemselves() || len(t.Cited) == 0 {
		return false
	}
	isHigherTier := func(target *Ruling) bool { return target.Sized() && target.rank() > r.rank() }
	return r.pointsAlong() || r.measurable() && r.Body.Approver != "" && slices.ContainsFunc(t.Targets, isHigherTier)
}

// approversMeant lists the approvers by whom a pointing names its deals: 须经董事会审议的, 应当披露的.
func (t *Tier) approversMeant(r *Ruling) (approvers []model.Approver) {
	if len(t.Bodies) == 0 {
		hasStandard := t.hasSizedTarget() || len(t.Targets) > 0 && r.hasDebtors()
		if t.Disclosed && !hasStandard && r.Body.Approver == "" {
			return []model.Approver{model.Directors, model.Shareholders}
		}
		return nil
	}
	if t.citesTargets() {
		return nil
	}
	for _, body := range t.Bodies {
		approvers = lists.Union(approvers, body.Approver)
		if body.Approver == model.Directors && t.Sense == syntax.Meets {
			approvers = lists.Union(approvers, model.Shareholders)
		}
	}
	return approvers
}

// holdFigures reports whether some of the provisions cited has an amount, or a ratio of one of the company's figures.
func (b *binder) holdFigures(references []*segment.Reference) (found bool) {
	for _, reference := range references {
		for _, target := range reference.Targets {
			target.Walk(func(n *segment.Node) {
				if p := b.Text.Of(n); p != nil {
					hasRatio := p.Classes&lex.Percent != 0 && p.Classes&lex.Base != 0
					found = found || hasRatio || p.Classes&lex.Money != 0
				}
			})
		}
	}
	return found
}

// reapplyRatios reads 上述任一比例达到50%, which sets a new figure for the ratios of other rules.
func (r *Ruling) reapplyRatios() {
	tiers, limits := syntax.Find[*Tier](r.Test), r.limits()
	if len(tiers) != 1 || len(limits) != 1 {
		return
	}
	tier, own := tiers[0], limits[0]
	if tier.Sense != syntax.Meets || tier.At != r.At || !own.isRatioWithoutBase() {
		return
	}
	var ratios []syntax.Expr
	for _, target := range tier.Targets {
		for _, old := range target.limits() {
			if old.IsRatio() && old.Upward {
				again := *own.Threshold
				again.Bases, again.Absolute = old.Bases, old.Absolute
				ratios = append(ratios, &Limit{Threshold: &again, At: r.At, Facts: old.Facts})
			}
		}
	}
	if len(ratios) > 0 {
		r.Test = syntax.AllOf(withoutLeaf(withoutLeaf(r.Test, tier), own), syntax.AnyOf(ratios...))
	}
}

func (l *Limit) isRatioWithoutBase() bool {
	return l.IsRatio() && l.Facts[0] != model.DebtorDebtRatio && (l.borrowsBase || len(l.Bases) == 0)
}
