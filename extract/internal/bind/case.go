package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// dealsOf reads a case's own words. A list that mixes matters gives deals of each.
func (b *binder) dealsOf(c *syntax.Case, s *Statement) []Deals {
	d := Deals{Parties: c.Parties, Marks: c.Marks, Test: c.Test}
	for _, sort := range c.Sorts {
		sort.Name = s.classMeant(sort.Name)
		b.addSort(&d, sort)
	}
	d.settleSpecialSort(c)
	b.inferFromParties(&d, c)
	d.Except, d.Despite = b.dealsOfEach(c.Except, s), b.dealsOfEach(c.Despite, s)
	return b.splitMixedList(d, c, s)
}

func (b *binder) dealsOfEach(cases []*syntax.Case, s *Statement) (all []*Deals) {
	for _, c := range cases {
		for _, d := range b.dealsOf(c, s) {
			all = append(all, &d)
		}
	}
	return all
}

// settleSpecialSort drops a special sort that is only listed among kinds. On a debt it becomes unknown words.
func (d *Deals) settleSpecialSort(c *syntax.Case) {
	qualifies := func(sort syntax.SortOfDeal) bool { return sort.Class == lex.Special && !sort.Listed }
	switch {
	case d.Special == "" || len(d.Kinds) == 0:
	case !slices.ContainsFunc(c.Sorts, qualifies):
		d.Special = ""
	case isDebtMatter(subjectOfKinds(d.Kinds).Matter):
		d.Test, d.Special = syntax.AllOf(d.Test, &syntax.Unknown{Words: d.Special, Attributive: true}), ""
	}
}

// inferFromParties sees whether the parties name deals, and related ones. A charter's bare 股东 names none.
func (b *binder) inferFromParties(d *Deals, c *syntax.Case) {
	for _, party := range d.Parties {
		isOfCompany := party == "insider" || party == "holder" || party == "controller"
		d.named = d.named || !isOfCompany || len(c.Sorts) > 0 || !b.General
		d.Related = d.Related || party != "unrelated" && party != "subsidiary"
	}
	onConflict := d.holds("too_few") || d.holds("manager_conflicted")
	if onConflict && b.Subject.Matter == "" && len(d.Kinds) == 0 {
		d.Related = true
	}
}

// splitMixedList parts a list whose items belong to different classes or ladders: 对外投资、对外担保、关联交易.
func (b *binder) splitMixedList(d Deals, c *syntax.Case, s *Statement) []Deals {
	all := []Deals{d}
	var listsRelated, listsAtLarge, listsMajor bool
	for _, sort := range c.Sorts {
		if !sort.Listed {
			continue
		}
		listsRelated = listsRelated || sort.Value == "related" && sort.Class == lex.Deal
		listsAtLarge, listsMajor = listsAtLarge || sort.Name == "交易", listsMajor || sort.Value == "major"
		if class := className(s.classMeant(sort.Name)); sort.Class == lex.Named && class != d.Class {
			other := d
			other.Class = class
			all = append(all, other)
		}
	}
	listsOthers := len(d.Kinds) > 0 || listsAtLarge || listsMajor
	if listsRelated && listsOthers && b.Subject.Matter != model.RelatedParty {
		all[0].Related, all[0].besideRelated, d.Kinds, d.Class = false, true, nil, ""
		all = append(all, d)
	}
	if d.Routine && listsAtLarge {
		d.Routine, d.Kinds = false, nil
		all = append(all, d)
	}
	return withGuaranteesApart(all, c)
}

// withGuaranteesApart takes guarantees out of the first deals' kinds, since they have a ladder of their own.
func withGuaranteesApart(all []Deals, c *syntax.Case) []Deals {
	first := &all[0]
	i := slices.Index(first.Kinds, model.Guarantee)
	if i < 0 || len(first.Kinds) == 1 || first.Related {
		return all
	}
	first.Kinds = slices.Delete(slices.Clone(first.Kinds), i, i+1)
	if c.Marks.Has(syntax.OpenList | syntax.AnyBelow) {
		return all
	}
	guarantees := *first
	guarantees.Kinds = []model.Kind{model.Guarantee}
	return append(all, guarantees)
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
		d.Routine = true
		d.Related = d.Related || strings.Contains(sort.Name, "关联") || strings.Contains(sort.Name, "关连")
	case sort.Value == "occasional":
		d.Occasional, d.Related = true, true
	case sort.Value == "received":
		d.Special = sort.Name
	case sort.Class == lex.Special && strings.Contains(b.Subject.Special, sort.Name): // the document's own subject
		d.Kinds = lists.Union(d.Kinds, b.Subject.Kinds...)
	case sort.Class == lex.Special:
		d.Special = sort.Name
	case sort.Class == lex.Named:
		d.Class, d.Related = className(sort.Name), d.Related || sort.Value == "related"
		if sort.Value == string(model.Investment) || sort.Value == string(model.Guarantee) {
			d.Kinds = lists.Union(d.Kinds, kindsOf(sort.Value)...)
		}
	case sort.Value == string(model.Investment) && b.investments != nil && sort.Name == b.investmentWord:
		d.Kinds = lists.Union(d.Kinds, b.investments...)
	default:
		d.Kinds, d.Related = lists.Union(d.Kinds, kindsOf(sort.Value)...), d.Related || sort.Value == relatedGuarantee
	}
}

// className makes one name of 重大的关联交易 and 重大关联交易, and of 一级 and 一级交易.
func className(words string) string {
	if end := strings.IndexAny(words, "级档类"); end > 0 {
		return words[:end+len("级")]
	}
	return strings.Replace(words, "的", "", 1)
}
