package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// candidates lists the rulings that a pointing can mean, of any matter.
func (b *binder) candidates(p *syntax.Pointing, r *Ruling) []*Ruling {
	found := b.citedCandidates(p, r)
	switch {
	case len(found) > 0 && p.Sense != syntax.Between:
	case p.Ahead:
		found = append(found, r.At.Sentence.rulingsListedBelow()...)
	case p.Class != "":
		found = b.definitionsOf(className(p.Class), r)
	case len(p.Bodies) > 0:
		found = append(found, b.tiersOf(p.Bodies)...)
	case p.Disclosed:
		found = b.where((*Ruling).setsDisclosureStandard)
	case len(p.Cited) == 0 && !p.External, pointsJustBefore(p):
		found = b.pointedBack(p, r)
	}
	return slices.DeleteFunc(found, func(t *Ruling) bool { return t.At == r.At })
}

// citedCandidates lists the rulings that a citation can mean. Where the provisions have tiers, those are meant.
func (b *binder) citedCandidates(p *syntax.Pointing, r *Ruling) []*Ruling {
	found := lists.Where(b.cited(p.Cited), func(t *Ruling) bool {
		fitsBody := len(p.Bodies) == 0 || t.belongsTo(p.Bodies) || t.Body.Approver == ""
		describesDeals := t.Fate == Runs || t.Definition != nil || t.isKindList()
		return fitsBody && describesDeals && t.At != r.At && !t.isMove()
	})
	if r.Amendment != nil || !slices.ContainsFunc(found, (*Ruling).isTier) {
		return found
	}
	return lists.Where(found, func(t *Ruling) bool {
		passesDutyOn := len(r.Duties) > 0 && t.Body.Approver != "" && t.hasDebtors() // to every guarantee too
		bansOrExempts := (t.Ban != nil || t.excusesReview()) && !p.Standard
		return !t.Marks.Has(syntax.OnOccasion) && (t.isTier() || t.Sized() || passesDutyOn || bansOrExempts)
	})
}

// cited lists the rulings that stand in the provisions cited.
func (b *binder) cited(references []*segment.Reference) (rulings []*Ruling) {
	for _, reference := range references {
		for _, target := range reference.Targets {
			target.Walk(func(n *segment.Node) {
				for _, s := range b.byNode[n] {
					rulings = lists.Union(rulings, s.citableRulings()...)
				}
			})
		}
	}
	return rulings
}

// citableRulings leaves out a lead-in's rulings, unless they have a size of their own: its items speak for it.
func (s *Statement) citableRulings() (rulings []*Ruling) {
	for _, r := range s.Rulings {
		if r.joined != nil {
			r = r.joined
		}
		if len(s.Items) == 0 || r.Fate == Runs && r.Sized() {
			rulings = append(rulings, r)
		}
	}
	return rulings
}

// rulingsListedBelow lists what 下列标准 means: the running rulings of the sentence's items.
func (s *Sentence) rulingsListedBelow() (found []*Ruling) {
	runs := func(t *Ruling) bool { return t.Fate == Runs }
	for _, lead := range s.Statements {
		if len(lead.Items) > 0 {
			found = append(found, lists.Where(lead.allRulings(), runs)...)
		}
	}
	return found
}

// setsDisclosureStandard reports whether a ruling says which deals 达到披露标准 means.
func (r *Ruling) setsDisclosureStandard() bool {
	if r.Fate != Runs || !slices.Contains(r.Duties, model.Disclose) {
		return false
	}
	picksDeals := (r.narrowed() || r.points()) && r.From == "" || r.hasDebtors()
	return r.measurable() || picksDeals && !r.isOpen() && !r.pointsAtDisclosure()
}

// pointsJustBefore reports whether a 前款 or 前条 that finds nothing can only mean the words before it.
func pointsJustBefore(p *syntax.Pointing) bool {
	return len(p.Cited) == 1 && (p.Relative && p.Cited[0].Dangling || p.Back && p.Sense != syntax.Meets)
}

// pointedBack lists the rulings that 上述 means: the nearer ones, where its own sentence has any.
func (b *binder) pointedBack(p *syntax.Pointing, r *Ruling) []*Ruling {
	tiers := b.earlierTiers(r)
	if len(tiers) == 0 {
		return b.grantorsTiers(r)
	}
	last := tiers[len(tiers)-1]
	inLastSentence := func(t *Ruling) bool { return t.At.Sentence == last.At.Sentence }
	sameSentence, missed := inLastSentence(r), last.standardMissed()
	switch {
	case sameSentence && missed != nil && p.Sense == syntax.Meets && p.Standard:
		return slices.Clone(missed.Targets) // 未达到第八条标准的…；达到上述标准的…
	case sameSentence && p.Sense == syntax.Under && !p.Ratios:
		return lists.Where(tiers, inLastSentence)
	case sameSentence && !last.FromLead:
		return lists.Where(tiers, func(t *Ruling) bool { return t.At == last.At })
	case p.Sense == syntax.Meets && last.At.node().Kind != segment.Row:
		listed := last.At.listed()
		return lists.Where(tiers, func(t *Ruling) bool { return slices.Contains(listed, t) || inLastSentence(t) })
	}
	return tiers
}

// standardMissed is the one tier that a ruling with no size of its own falls short of, or nil.
func (r *Ruling) standardMissed() *Tier {
	if tiers := syntax.Find[*Tier](r.Test); !r.Sized() && len(tiers) == 1 && tiers[0].Sense == syntax.Under {
		return tiers[0]
	}
	return nil
}

// mostArticlesWithoutTiers is how many articles with no tier 上述 can reach across.
const mostArticlesWithoutTiers = 3

// earlierTiers lists the rulings that 上述 can mean: those before it in its article, or else just before that.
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
			if len(tiers) > 0 && (inOwnArticle || !hasTiers) || misses > mostArticlesWithoutTiers {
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

// grantorsTiers reads 董事会授权总经理决定其权限以下的 as pointing at the tier above.
func (b *binder) grantorsTiers(r *Ruling) []*Ruling {
	if r.Approval != nil && r.Approval.Granted && r.Body.Approver == model.Management {
		return b.tiersOf([]syntax.Body{{Approver: model.Directors}})
	}
	return nil
}

func (b *binder) tiersOf(bodies []syntax.Body) []*Ruling {
	return b.where(func(t *Ruling) bool {
		onlyExcuses := t.Excuse != nil && !t.IsOwnTier()
		return t.isTier() && !t.isMove() && !onlyExcuses && t.belongsTo(bodies)
	})
}

func (b *binder) where(wanted func(*Ruling) bool) []*Ruling { return lists.Where(b.Rulings, wanted) }
