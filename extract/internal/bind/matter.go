package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// settleMatter says which ladder deals belong to. around is what the text near them is about.
func (b *binder) settleMatter(d *Deals, around Subject) {
	own := subjectOfKinds(d.Kinds).Matter
	isUnrelated := slices.Contains(d.Parties, "unrelated")
	amidRelated := around.Matter == model.RelatedParty
	isOwnRoutine := d.Routine && (len(b.Text.Title) > 0 || !amidRelated)
	outgrowsDebts := d.atLarge && b.Subject.Matter == "" && isDebtMatter(around.Matter)
	switch {
	case b.Subject.Matter == model.RelatedParty && !isUnrelated:
		d.Matter = model.RelatedParty
	case isDebtMatter(own) && (!amidRelated || !d.Related && b.General):
		if d.Matter = own; d.Related && around.Matter != own && b.Subject.Matter == "" {
			d.Matter = model.RelatedParty
		}
	case d.namesOnlyRelatedParty() && isDebtMatter(around.Matter):
		d.Matter = around.Matter
	case d.Related:
		d.Matter = model.RelatedParty
	case isDebtMatter(own):
		d.Matter = own
	case len(d.Kinds) > 0, isUnrelated, d.besideRelated, isOwnRoutine:
		d.Matter = model.MajorTransaction
	case around.Matter == "", outgrowsDebts:
		d.Matter, d.implied = model.MajorTransaction, !d.named
	default:
		d.Matter, d.implied = around.Matter, !d.named
		if !d.atLarge || !b.General {
			d.Kinds = around.Kinds
		}
	}
	if d.Marks.Has(syntax.OpenList) && d.Matter != model.RelatedParty {
		d.Kinds = nil
	}
}

func (d *Deals) namesOnlyRelatedParty() bool {
	return d.Related && len(d.Parties) > 0 && len(d.Kinds) == 0 && !d.atLarge
}

// isDebtMatter tells 担保 and 财务资助, which have a debtor and ladders of their own.
func isDebtMatter(matter model.Matter) bool {
	return matter == model.Guarantees || matter == model.Assistance
}
