package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// Deals is a case with all that it inherits.
type Deals struct {
	Matter  model.Matter
	Parties []string
	// Kinds is empty where the case is about all the deals of its matter.
	Kinds                        []model.Kind
	Related, Routine, Occasional bool
	// Special names a sort of deal that no field tells apart, and Class a class that the text may define.
	Special, Class string
	Test           syntax.Expr
	Except         []*Deals
	Despite        []*Deals
	Marks          syntax.Marks

	// named: it has a word for deals, and atLarge: that word is 交易.
	// implied: its matter comes from the text around it.
	named, atLarge, implied bool
	// besideRelated: a list names these deals beside related-party ones.
	besideRelated bool
}

// within gives deals what their lead-in, or the statement that they go on from, says and they do not.
func (d *Deals) within(outer *Deals) {
	ownKinds := len(d.Kinds) > 0 || d.Special != "" || d.Routine
	if len(d.Parties) == 0 {
		d.Parties = outer.Parties
	}
	isOtherMatter := d.Related && !outer.Related && outer.Matter == model.MajorTransaction
	if !ownKinds && !isOtherMatter && (!outer.implied || !d.named) {
		d.Kinds, d.Routine, d.Occasional, d.Special = outer.Kinds, outer.Routine, outer.Occasional, outer.Special
		d.Marks |= outer.Marks & syntax.OpenList
	}
	for _, except := range outer.Except {
		if !overlap(except.Kinds, d.Kinds) || !ownKinds {
			d.Except = append(slices.Clip(d.Except), except)
		}
	}
	d.Related = d.Related || outer.Related && !slices.Contains(d.Parties, "unrelated")
	d.named, d.atLarge = d.named || outer.named, d.atLarge || outer.atLarge
}

func (d *Deals) limits() []*Limit { return syntax.Find[*Limit](d.Test) }

// Sized reports whether the deals are told by a threshold.
func (d *Deals) Sized() bool { return len(d.limits()) > 0 }

// measurable reports whether some threshold is an amount, or a ratio of something that is known.
func (d *Deals) measurable() bool { return slices.ContainsFunc(d.limits(), (*Limit).isMeasurable) }

func (d *Deals) hasFact() bool { return hasNode[*syntax.Holds](d.Test) }

func (d *Deals) isOpen() bool { return hasNode[*Open](d.Test) }

func (d *Deals) points() bool { return hasNode[*syntax.Pointing](d.Test) || hasNode[*Tier](d.Test) }

func (d *Deals) hasFigureOrPointing() bool { return d.Sized() || d.points() }

func (d *Deals) lacksFigureAndFact() bool { return !d.Sized() && !d.hasFact() }

func (d *Deals) hasKnownTest() bool { return d.hasFigureOrPointing() || d.hasFact() }

// isUntoldSort reports whether nothing that is known of a deal could show it to be of this special sort.
func (d *Deals) isUntoldSort() bool { return d.Special != "" && !d.hasFact() }

func hasNode[T syntax.Expr](test syntax.Expr) bool { return len(syntax.Find[T](test)) > 0 }

// narrowed reports whether party or kind picks out only some deals of the matter.
func (d *Deals) narrowed() bool {
	has := func(party string) bool { return slices.Contains(d.Parties, party) }
	allParties := len(d.Parties) == 0 || has("related") || has("natural") && has("legal")
	switch d.Matter {
	case model.RelatedParty:
		return !allParties || len(d.Kinds) > 0 || d.Routine || d.Occasional
	case model.MajorTransaction:
		return !allParties || d.Routine
	}
	return !allParties || d.Related
}

// isGeneric reports whether the case is about every deal of its matter.
func (d *Deals) isGeneric() bool { return d.Test == nil && d.Class == "" && !d.narrowed() }
