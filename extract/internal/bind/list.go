package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// joinLists makes one ruling of items that must all hold, and finds the outcome of deals that are listed before it.
func (b *binder) joinLists() {
	for _, s := range b.Statements {
		if len(s.Items) == 0 {
			b.joinToNext(s)
			continue
		}
		if s.listsExceptions() {
			exceptItems(s)
			continue
		}
		for _, r := range s.Rulings {
			if r.Fate == Unread || r.Fate == Runs && r.isOpen() && !r.Sized() {
				r.Fate = Procedure // its items carry it on
			}
		}
		if s.marks().Has(syntax.AllBelow) {
			join(s.directRulings(), false)
			continue
		}
		for _, group := range ceilingGroups(s.directRulings()) {
			join(group, s.marks().Has(syntax.OneIsEnough))
		}
	}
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

func (s *Statement) directRulings() (rulings []*Ruling) {
	for _, item := range s.Items {
		for _, r := range item.Rulings {
			if r.Fate == Runs && r.Body == s.Verdict.Body {
				rulings = append(rulings, r)
			}
		}
	}
	return rulings
}

// ceilingGroups finds the lists that cap one measure in each item. To be under any one cap cannot be meant, for a
// huge deal with a small profit would pass.
func ceilingGroups(rulings []*Ruling) (groups [][]*Ruling) {
	for _, r := range rulings {
		if r.Body.Approver == "" || !r.IsCeiling() {
			continue
		}
		at := slices.IndexFunc(groups, func(group []*Ruling) bool { return group[0].sameScope(&r.Deals) })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], r)
	}
	return slices.DeleteFunc(groups, func(group []*Ruling) bool {
		first := group[0].limits()[0].Facts
		return !slices.ContainsFunc(group, func(r *Ruling) bool { return !slices.Equal(r.limits()[0].Facts, first) })
	})
}

// IsCeiling reports whether the deals are told by upper limits alone.
func (d *Deals) IsCeiling() bool {
	return d.Sized() && !slices.ContainsFunc(d.limits(), func(l *Limit) bool { return l.Upward })
}

func (d *Deals) sameScope(other *Deals) bool {
	return d.Matter == other.Matter && slices.Equal(d.Parties, other.Parties) && slices.Equal(d.Kinds, other.Kinds)
}

// join makes the first ruling ask for the tests of all. With unclear, the text also allows that one is enough.
func join(group []*Ruling, unclear bool) {
	if len(group) < 2 {
		return
	}
	first, tests := group[0], []syntax.Expr{group[0].Test}
	for _, r := range group[1:] {
		tests, r.Fate, r.At.Used = append(tests, r.Test), Procedure, true
		first.Joined, r.joined = union(first.Joined, r.At), first
	}
	first.Test = syntax.AllOf(tests...)
	first.guessOpenWords()
	if unclear {
		first.Test = &syntax.Unclear{Likely: first.Test, Other: syntax.AnyOf(tests...)}
	}
}

// joinToNext reads "A；B；或C的，由董事会审议", where the outcome comes after several semicolons.
func (b *binder) joinToNext(s *Statement) {
	for _, r := range s.Rulings {
		if r.Fate != Unread || !r.Verdict.isEmpty() || s.Agent != nil || len(s.Stray) > 0 || s.hasLoose(lex.Body|lex.Approve) {
			continue
		}
		at := slices.Index(s.Sentence.Statements, s)
		for _, next := range s.Sentence.Statements[at+1:] {
			if next.Opening == syntax.AfterSemicolon && next.Verdict.decides() && len(next.Rulings) > 0 {
				r.Verdict = next.Verdict
				r.Fate, r.Joined = b.fateOf(r), []*Statement{next}
				break
			}
		}
		if r.Fate == Unread && s.offersAlternative() {
			r.Verdict = s.Previous.Verdict
			r.Fate = b.fateOf(r)
		}
	}
}

// offersAlternative reports whether a statement only adds ；或… to the deals of the one before.
func (s *Statement) offersAlternative() bool {
	at := slices.IndexFunc(s.Sentence.Tokens, func(t lex.Token) bool { return t.Start == s.Start })
	return s.Opening == syntax.AfterSemicolon && s.Previous != nil && s.Previous.Verdict.decides() &&
		at >= 0 && strings.HasPrefix(s.Sentence.Tokens[at].Text, "或")
}

// borrowOutcomes reads 参照第五条办理 and 亦同, where the rules that are pointed at have one outcome.
func (b *binder) borrowOutcomes() {
	for _, r := range b.Rulings {
		if r.Borrowing != nil && r.Body.Approver != "" && r.Fate == Runs && r.At.asksForSameVote() {
			for _, l := range b.cited(r.Borrowing.Cited) {
				r.Duties = union(r.Duties, slices.DeleteFunc(slices.Clone(l.Duties), isNoVote)...)
			}
		}
		if r.Borrowing == nil || r.Borrowing.External || r.Body.Approver != "" || r.Fate != Procedure && r.Fate != Runs {
			continue
		}
		if r.Excuse != nil || r.Marks.Has(syntax.OtherStage|syntax.AtDiscretion|syntax.AnyBelow) || r.reckons && !r.Sized() || r.Marks.Has(syntax.Totalled) && !r.Sized() {
			continue
		}
		lenders := b.cited(r.Borrowing.Cited)
		if len(r.Borrowing.Cited) == 0 && r.At.index > 0 {
			lenders = b.Statements[r.At.index-1].listed()
		}
		lenders = slices.DeleteFunc(slices.Clone(lenders), func(l *Ruling) bool { return l == r || l.Fate != Runs || l.Ban != nil })
		b.borrow(r, lenders)
	}
}

func (s *Statement) asksForSameVote() bool {
	return slices.ContainsFunc(s.Sentence.Tokens, func(t lex.Token) bool { return t.Spelling == "表决" && t.Start >= s.Start })
}

func isNoVote(duty model.Duty) bool {
	return duty != model.BoardDoubleVote && duty != model.BoardTwoThirds
}

func (b *binder) borrow(r *Ruling, lenders []*Ruling) {
	bodies := bodiesOf(lenders)
	lendersSized := slices.ContainsFunc(lenders, func(l *Ruling) bool { return l.Sized() })
	switch {
	case r.isGeneric(), !r.Sized() && (len(lenders) == 0 || r.isOpen() || slices.ContainsFunc(lenders, (*Ruling).hasFact)):
	case lendersSized && !r.Sized() && !r.points() && !r.hasFact():
		b.extend(lenders, r)
	case len(bodies) > 1 && r.points():
	case len(bodies) > 1 || len(lenders) == 0:
		r.Fate = Unread
	default:
		for _, l := range lenders {
			if l.Body.Approver != "" || len(bodies) == 0 {
				r.Body, r.Approval, r.Duties = l.Body, l.Approval, union(r.Duties, l.Duties...)
			}
		}
		r.From = ""
		r.Fate = b.fateOf(r)
	}
}

// extend applies a ladder to deals that it does not cover by its own words: 财务资助参照第八条执行.
func (b *binder) extend(ladder []*Ruling, to *Ruling) {
	if len(to.Kinds) == 0 || to.Special != "" || to.isOpen() {
		return
	}
	for _, l := range ladder {
		covers := l.Matter == to.Matter && (len(l.Kinds) == 0 || overlap(l.Kinds, to.Kinds)) || to.Matter == model.RelatedParty
		if !covers && l.Matter != model.RelatedParty {
			copied := *l
			copied.Matter, copied.Kinds, copied.Joined = to.Matter, to.Kinds, union(l.Joined, to.At)
			b.Rulings, to.At.Used = append(b.Rulings, &copied), true
		}
	}
}

func bodiesOf(rulings []*Ruling) (bodies []model.Approver) {
	for _, r := range rulings {
		if r.Body.Approver != "" {
			bodies = union(bodies, r.Body.Approver)
		}
	}
	return bodies
}

// HasCeiling reports whether the deals have an upper limit.
func (d *Deals) HasCeiling() bool {
	return d.hasOwnCeiling() || slices.ContainsFunc(syntax.Find[*Tier](d.Test), func(t *Tier) bool {
		return t.Class != "" && t.Sense == syntax.Meets && slices.ContainsFunc(t.Targets, (*Ruling).hasOwnCeiling)
	})
}

func (d *Deals) hasOwnCeiling() bool {
	return slices.ContainsFunc(d.limits(), func(l *Limit) bool { return !l.Upward }) || slices.ContainsFunc(d.Except, (*Deals).Sized)
}

// Covers reports whether the parties and kinds take in all those of other deals.
func (d *Deals) Covers(other *Deals) bool {
	anyParty := len(d.Parties) == 0 || slices.Contains(d.Parties, "related")
	return d.Matter == other.Matter && (anyParty || slices.Equal(d.Parties, other.Parties)) &&
		(len(d.Kinds) == 0 || slices.Equal(d.Kinds, other.Kinds))
}
