package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/segment"
)

// dealsIn lists the deals that a statement is about.
func (b *binder) dealsIn(s *Statement) (all []Deals) {
	cases := s.Cases
	if len(cases) == 0 {
		if s.Verdict.isEmpty() && len(s.Stray) == 0 && !s.Leads {
			return nil
		}
		cases = []*syntax.Case{{}}
	}
	for _, c := range cases {
		for _, d := range b.dealsOf(c, s) {
			if named := s.Verdict.namesTier; named != nil {
				if d.Test = withoutLeaf(d.Test, named); d.Test == nil && len(cases) > 1 {
					continue
				}
			}
			all = append(all, b.inContext(d, s)...)
		}
	}
	return all
}

// inContext completes deals from their lead-in, or from the statement before.
func (b *binder) inContext(d Deals, s *Statement) []Deals {
	refersBack := d.dropAnaphors(s)
	opensListedItem := s.Verdict.FromLead && s.opensItem()
	anaphor := refersBack && !d.holds("manager_conflicted") && !opensListedItem
	before := s.antecedents()
	goesOn, isPart := s.leavesDealsUnsaid(&d, anaphor), s.picksOutPart(&d, before, anaphor)
	if d.holds("unspecified") && !d.named && b.speaksOfRoutine(s) {
		d.Routine, d.Related = true, true
	}
	if anaphor && len(before) > 0 {
		before = s.widenAnaphor(before)
	}
	if isPart && len(before) > 0 {
		before = s.skipOverflow(before)
	}
	if anaphor && len(before) == 0 && s.index > 0 {
		before = b.Statements[s.index-1].listed()
	}
	if (goesOn || isPart) && len(before) > 0 && (anaphor || s.continues(before[0].At)) {
		return b.goOnFrom(before, d, s)
	}
	if s.followsInNode() && len(s.Previous.Rulings) > 0 && s.Previous.Opening != syntax.InBrackets {
		before = s.Previous.Rulings
	}
	var all []Deals
	for _, outer := range s.outerDeals(&d, before) {
		all = append(all, b.placeWithin(outer, d, s))
	}
	return all
}

// isUndescribed reports whether nothing but their kinds tells the deals from others.
func (d *Deals) isUndescribed() bool {
	hasSort := d.Routine || d.Class != "" || d.Special != ""
	isToldElsewhere := d.Marks.Has(syntax.TheRest | anyPointer | syntax.Deferred)
	return d.Test == nil && len(d.Parties) == 0 && !hasSort && !isToldElsewhere
}

// leavesDealsUnsaid reports whether a statement only adds an outcome to earlier deals: 并应当及时披露.
func (s *Statement) leavesDealsUnsaid(d *Deals, anaphor bool) bool {
	hasNoSubject := !d.named && len(d.Except) == 0
	return d.isUndescribed() && (anaphor || hasNoSubject) && !s.Leads && !s.Verdict.FromLead
}

// picksOutPart reports whether a statement is about some of the earlier deals: 其中…, 上述交易金额超过…的.
func (s *Statement) picksOutPart(d *Deals, before []*Ruling, anaphor bool) bool {
	followsRule := len(before) > 0 && (before[0].decides() || before[0].Sized())
	narrowsAnaphor := anaphor && !d.isUndescribed() && (len(d.Kinds) == 0 || d.Test == nil)
	return s.Opening == syntax.Part && followsRule || narrowsAnaphor
}

// speaksOfRoutine reports whether a statement's article has come to it by way of routine deals.
func (b *binder) speaksOfRoutine(s *Statement) (found bool) {
	s.unit().Walk(func(n *segment.Node) {
		p := b.Text.Of(n)
		isInReach := n.Start <= s.node().Start && (n == s.node() || !s.Verdict.FromLead)
		found = found || p != nil && isInReach && p.Classes&lex.Routine != 0
	})
	return found
}

// placeWithin binds deals inside the outer ones, which may be nil.
func (b *binder) placeWithin(outer *Deals, d Deals, s *Statement) Deals {
	own, around := d, s.around
	if outer != nil {
		own.within(outer)
		if outer.named || !outer.implied {
			around = Subject{Matter: outer.Matter, Kinds: outer.Kinds}
		}
	}
	b.settleMatter(&own, around)
	b.bindTest(&own, s)
	own.Except = slices.Concat(b.bindExceptions(d.Except, &own, s), own.Except[len(d.Except):])
	isOuter := func(r *Ruling) bool { return &r.Deals == outer }
	if s.Lead != nil && slices.ContainsFunc(s.Lead.Rulings, isOuter) {
		own.underLead(outer, s)
	}
	return own
}

// outerDeals lists the deals within which a case stands: one for each case of its lead-in, or a nil.
func (s *Statement) outerDeals(d *Deals, before []*Ruling) []*Deals {
	if s.Verdict.FromLead {
		return s.dealsOfLead(d)
	}
	if d.speaksOfSomethingElse() {
		return []*Deals{nil}
	}
	if len(before) > 0 && before[0].At != s.Lead && s.keepsScopeOf(before[len(before)-1], d) {
		return []*Deals{s.scopeCarriedOn(before, d)}
	}
	return s.dealsOfLead(d)
}

// speaksOfSomethingElse reports whether a case has a subject of its own, in words that are not known for deals.
func (d *Deals) speaksOfSomethingElse() bool {
	hasUnknown := len(syntax.Find[*syntax.Unknown](d.Test)) > 0
	hasCondition := d.Marks.Has(syntax.Conditional) || len(syntax.Find[*syntax.Threshold](d.Test)) > 0 || d.hasFact()
	return !d.named && hasUnknown && !hasCondition
}

// keepsScopeOf reports whether a case stays with the sorts of deal that the last ruling is about.
func (s *Statement) keepsScopeOf(last *Ruling, d *Deals) bool {
	if !d.named && (last.At.node() == s.node() || d.Marks.Has(syntax.OnOccasion) || d.hasFact()) {
		return true
	}
	return last.At.Sentence == s.Sentence && !d.Related && len(d.Kinds) == 0
}

// scopeCarriedOn is the last ruling's deals, without the parties and exceptions that were only its own.
func (s *Statement) scopeCarriedOn(before []*Ruling, d *Deals) *Deals {
	last := before[len(before)-1]
	scope := last.Deals
	sameParties := lists.Every(before, func(r *Ruling) bool { return slices.Equal(r.Parties, last.Parties) })
	if last.At.Sentence != s.Sentence || d.hasFact() || !sameParties {
		scope.Parties, scope.Except = nil, nil
	}
	scope.Except = lists.Where(scope.Except, func(e *Deals) bool { return e.Test == nil || e.hasFact() })
	return &scope
}

// dealsOfLead lists the lead-in's deals. A case that names its own stands within only one of them.
func (s *Statement) dealsOfLead(d *Deals) (outer []*Deals) {
	if s.Lead == nil || len(s.Lead.Rulings) == 0 {
		return []*Deals{nil}
	}
	if s.Lead.isHeading() {
		heading := s.Lead.Rulings[0].Deals
		heading.Parties = lists.Where(heading.Parties, func(p string) bool { return p == "natural" || p == "legal" })
		return []*Deals{&heading}
	}
	for _, r := range s.Lead.Rulings {
		outer = append(outer, &r.Deals)
	}
	if namesOwn := d.named && !d.atLarge || len(d.Parties) > 0; !namesOwn {
		return outer
	}
	fits := func(o *Deals) bool {
		return o.Related == d.Related && (d.Related || len(d.Kinds) == 0 || overlap(o.Kinds, d.Kinds))
	}
	i := max(0, slices.IndexFunc(outer, fits))
	return outer[i : i+1]
}
