package bind

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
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

	// named: it has a word for deals, and atLarge: that word is 交易. implied: its matter comes from the text around it.
	named, atLarge, implied bool
	// besideRelated: a list names these deals beside related-party ones.
	besideRelated bool
}

// dealsOf reads a case's own words. A list that mixes matters gives deals of each.
func (b *binder) dealsOf(c *syntax.Case, s *Statement) []Deals {
	d := Deals{Parties: c.Parties, Marks: c.Marks, Test: c.Test}
	listsRelated := false
	for _, sort := range c.Sorts {
		sort.Name = s.classMeant(sort.Name)
		listsRelated = listsRelated || sort.Listed && sort.Value == "related" && sort.Class == lex.Deal
		b.addSort(&d, sort)
	}
	if len(d.Kinds) > 0 && !slices.ContainsFunc(c.Sorts, func(s syntax.SortOfDeal) bool { return s.Class == lex.Special && !s.Listed }) {
		d.Special = ""
	}
	if d.Special != "" && len(d.Kinds) > 0 && subjectOfKinds(d.Kinds).Matter != model.MajorTransaction {
		d.Test, d.Special = syntax.AllOf(d.Test, &syntax.Unknown{Words: d.Special, Attributive: true}), ""
	}
	d.named = d.named || slices.ContainsFunc(d.Parties, func(party string) bool {
		return party != "insider" && party != "holder" && party != "controller" || len(c.Sorts) > 0 || !b.General
	})
	if b.Subject.Matter == "" && len(d.Kinds) == 0 && (d.holds("too_few") || d.holds("manager_conflicted")) {
		d.Related = true
	}
	d.Related = d.Related || slices.ContainsFunc(d.Parties, func(party string) bool { return party != "unrelated" && party != "subsidiary" })
	for _, except := range c.Except {
		for _, left := range b.dealsOf(except, s) {
			d.Except = append(d.Except, &left)
		}
	}
	for _, despite := range c.Despite {
		for _, left := range b.dealsOf(despite, s) {
			d.Despite = append(d.Despite, &left)
		}
	}
	all := []Deals{d}
	for _, sort := range c.Sorts {
		if other := d; sort.Class == lex.Named && sort.Listed && className(s.classMeant(sort.Name)) != d.Class {
			other.Class = className(s.classMeant(sort.Name))
			all = append(all, other)
		}
	}
	listsOthers := len(d.Kinds) > 0 || slices.ContainsFunc(c.Sorts, func(sort syntax.SortOfDeal) bool {
		return sort.Listed && (sort.Name == "交易" || sort.Value == "major")
	})
	if listsRelated && listsOthers && b.Subject.Matter != model.RelatedParty {
		all[0].Related, all[0].besideRelated, d.Kinds, d.Class = false, true, nil, ""
		all = append(all, d)
	}
	if d.Routine && slices.ContainsFunc(c.Sorts, func(sort syntax.SortOfDeal) bool { return sort.Listed && sort.Name == "交易" }) {
		others := d
		others.Routine, others.Kinds = false, nil
		all = append(all, others)
	}
	if i := slices.Index(all[0].Kinds, model.Guarantee); i >= 0 && len(all[0].Kinds) > 1 && !all[0].Related {
		guarantees := all[0]
		guarantees.Kinds, all[0].Kinds = []model.Kind{model.Guarantee}, slices.Delete(slices.Clone(all[0].Kinds), i, i+1)
		if guarantees.Marks &^= syntax.OpenList; !c.Marks.Has(syntax.OpenList | syntax.AnyBelow) {
			all = append(all, guarantees)
		}
	}
	return all
}

func (b *binder) addSort(d *Deals, sort syntax.SortOfDeal) {
	d.named = d.named || sort.Class != lex.Deal || sort.Value != "" || sort.Name == "交易"
	switch {
	case sort.Class == lex.Deal:
		d.Related, d.atLarge = d.Related || sort.Value == "related", d.atLarge || sort.Name == "交易"
		if sort.Value == "unrelated" {
			d.Parties = []string{"unrelated"}
		}
	case sort.Class == lex.Routine:
		d.Routine, d.Related = true, d.Related || strings.Contains(sort.Name, "关联") || strings.Contains(sort.Name, "关连")
	case sort.Value == "occasional":
		d.Occasional, d.Related = true, true
	case sort.Value == "received":
		d.Special = sort.Name
	case sort.Class == lex.Special && (sort.Name == b.Subject.Special || b.Subject.Special != "" && strings.Contains(b.Subject.Special, sort.Name)):
		d.Kinds = union(d.Kinds, b.Subject.Kinds...)
	case sort.Class == lex.Special:
		d.Special = sort.Name
	case sort.Class == lex.Named:
		d.Class, d.Related = className(sort.Name), d.Related || sort.Value == "related"
		if sort.Value == string(model.Investment) || sort.Value == string(model.Guarantee) {
			d.Kinds = union(d.Kinds, kindsOf(sort.Value)...)
		}
	case sort.Value == string(model.Investment) && b.investments != nil && sort.Name == b.investmentWord:
		d.Kinds = union(d.Kinds, b.investments...)
	default:
		d.Kinds, d.Related = union(d.Kinds, kindsOf(sort.Value)...), d.Related || sort.Value == relatedGuarantee
	}
}

// className makes one name of 重大的关联交易 and 重大关联交易, and of 一级 and 一级交易.
func className(words string) string {
	if end := strings.IndexAny(words, "级档类"); end > 0 {
		return words[:end+len("级")]
	}
	return strings.Replace(words, "的", "", 1)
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
func (d *Deals) measurable() bool {
	return slices.ContainsFunc(d.limits(), func(l *Limit) bool {
		return !l.IsRatio() || len(l.Bases) > 0 || l.OtherBase != "" || l.Measure == string(model.DebtorDebtRatio)
	})
}

func (d *Deals) hasFact() bool { return len(syntax.Find[*syntax.Holds](d.Test)) > 0 }

func (d *Deals) isOpen() bool { return len(syntax.Find[*Open](d.Test)) > 0 }

func (d *Deals) points() bool {
	return len(syntax.Find[*syntax.Pointing](d.Test))+len(syntax.Find[*Tier](d.Test)) > 0
}

// narrowed reports whether party or kind picks out only some deals of the matter.
func (d *Deals) narrowed() bool {
	someParties := len(d.Parties) > 0 && !slices.Contains(d.Parties, "related") &&
		!(slices.Contains(d.Parties, "natural") && slices.Contains(d.Parties, "legal"))
	switch d.Matter {
	case model.RelatedParty:
		return someParties || len(d.Kinds) > 0 || d.Routine || d.Occasional
	case model.MajorTransaction:
		return someParties || d.Routine
	}
	return someParties || d.Related
}

// isGeneric reports whether the case is about every deal of its matter.
func (d *Deals) isGeneric() bool { return d.Test == nil && d.Class == "" && !d.narrowed() }

// settleMatter says which ladder deals belong to. around is what the text near them is about.
func (b *binder) settleMatter(d *Deals, around Subject) {
	own := subjectOfKinds(d.Kinds).Matter
	isUnrelated := slices.Contains(d.Parties, "unrelated")
	hasOwnLadder := own == model.Guarantees || own == model.Assistance
	switch {
	case b.Subject.Matter == model.RelatedParty && !isUnrelated:
		d.Matter = model.RelatedParty
	case hasOwnLadder && (around.Matter != model.RelatedParty || !d.Related && b.General):
		if d.Matter = own; d.Related && around.Matter != own && b.Subject.Matter == "" {
			d.Matter = model.RelatedParty
		}
	case d.Related && len(d.Kinds) == 0 && !d.atLarge && len(d.Parties) > 0 && (around.Matter == model.Guarantees || around.Matter == model.Assistance):
		d.Matter = around.Matter
	case d.Related:
		d.Matter = model.RelatedParty
	case hasOwnLadder:
		d.Matter = own
	case len(d.Kinds) > 0 || isUnrelated || d.besideRelated || d.Routine && (len(b.Text.Title) > 0 || around.Matter != model.RelatedParty):
		d.Matter = model.MajorTransaction
	case around.Matter == "", d.atLarge && b.Subject.Matter == "" && around.Matter != model.RelatedParty && around.Matter != model.MajorTransaction:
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

// bindTest settles the measure of each threshold, and marks the words that are not understood.
func (b *binder) bindTest(d *Deals, s *Statement) {
	if d.Marks.Has(syntax.OnAssets) && s.Verdict.Body.Approver != "" && len(s.Verdict.Duties) == 0 {
		d.Test, d.Marks = syntax.AllOf(d.Test, &syntax.Unknown{Words: "股权", Attributive: true}), d.Marks&^syntax.OnAssets
	}
	period := d.unreadPeriod()
	d.Test = syntax.Map(d.Test, func(e syntax.Expr) syntax.Expr {
		switch e := e.(type) {
		case *syntax.Threshold:
			limit := b.limitOf(e, d, s)
			limit.Unsure = cmp.Or(limit.Unsure, period)
			return limit
		case *syntax.Unknown:
			return &Open{Leaf: e.Leaf, Words: e.Words, At: s, classes: e.Classes, attributive: e.Attributive, head: e.Head}
		}
		return e
	})
}

// unreadPeriod returns unknown words that may make a guarantee's limit one on a total, which a small deal can pass.
func (d *Deals) unreadPeriod() string {
	for _, unknown := range syntax.Find[*syntax.Unknown](d.Test) {
		if d.Matter == model.Guarantees && strings.ContainsAny(unknown.Words, "年月季累总余存") {
			return unknown.Words
		}
	}
	return ""
}

func (b *binder) limitOf(t *syntax.Threshold, d *Deals, s *Statement) *Limit {
	own := *t
	limit := &Limit{Threshold: &own, At: s}
	isDebt := t.Measure == string(model.DebtorDebtRatio)
	if last := b.lastRatio; t.IsRatio() && len(t.Bases) == 0 && t.OtherBase == "" && !isDebt && t.Unsure == "" {
		if last != nil && last.At.unit() == s.unit() && (t.Measure == "" || t.Measure == last.Measure) {
			own.Bases, own.Absolute, own.Measure, own.Balance = last.Bases, last.Absolute, last.Measure, last.Balance
			limit.borrowsBase = true
		} else if named := s.baseNamedBefore(); named != "" {
			own.Bases = []model.Fact{named}
		}
	}
	if own.IsRatio() && len(own.Bases) > 0 {
		b.lastRatio = limit
	}
	limit.Facts = measuresOf(&own, d)
	return limit
}

// baseNamedBefore finds the base in 按交易金额占净资产的比例确定审批机构, for the sentences after it.
func (s *Statement) baseNamedBefore() model.Fact {
	for at := s.Previous; at != nil; at = at.Previous {
		for _, leaf := range at.Sentence.Tree.Leaves {
			if leaf.Type == syntax.Gloss && leaf.Tokens[0].Text == "占" {
				return model.Fact(leaf.Tokens.Find(lex.Base | lex.OtherBase).Value(lex.Base))
			}
		}
	}
	return ""
}

func measuresOf(t *syntax.Threshold, d *Deals) []model.Fact {
	switch {
	case t.Measure == "assets" && slices.Contains(t.Bases, model.NetAssets):
		return []model.Fact{model.TargetNetAssets}
	case t.Measure == "assets":
		return []model.Fact{model.TargetTotalAssets}
	case t.Measure != "" && t.Measure != "amount":
		return []model.Fact{model.Fact(t.Measure)}
	case d.Matter != model.Guarantees && !slices.Equal(d.Kinds, []model.Kind{model.Guarantee}):
		return []model.Fact{model.FactAmount}
	}
	var facts []model.Fact
	if t.Windows&syntax.Single != 0 {
		facts = append(facts, model.FactAmount)
	}
	switch {
	case t.Windows&syntax.Yearly != 0:
		return append(facts, model.Guarantees12M)
	case t.Windows&syntax.Running != 0, t.Balance && len(facts) == 0:
		return append(facts, model.GuaranteesOutstanding)
	}
	return []model.Fact{model.FactAmount}
}
