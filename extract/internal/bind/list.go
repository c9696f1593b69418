package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
)

// joinLists makes one ruling of items that must all hold, and finds the outcome of deals that are listed before it.
func (b *binder) joinLists() {
	for _, s := range b.Statements {
		switch {
		case len(s.Items) == 0:
			b.joinToNext(s)
		case s.listsExceptions():
			exceptItems(s)
		default:
			s.joinItems()
		}
	}
}

func (s *Statement) joinItems() {
	for _, r := range s.Rulings {
		if r.Fate == Unread || r.Fate == Runs && r.isOpen() && !r.Sized() {
			r.Fate = Procedure // its items carry it on
		}
	}
	if s.marks().Has(syntax.AllBelow) {
		join(s.directRulings(), false)
		return
	}
	for _, group := range ceilingGroups(s.directRulings()) {
		join(group, s.marks().Has(syntax.OneIsEnough))
	}
}

// directRulings lists the items' running rulings that have the lead-in's own body.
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
		return lists.Every(group, func(r *Ruling) bool { return slices.Equal(r.limits()[0].Facts, first) })
	})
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
		first.Joined, r.joined = lists.Union(first.Joined, r.At), first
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
		if r.Fate != Unread || !r.isEmpty() || s.mayHideOutcome() {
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

// mayHideOutcome reports whether a statement has words that may be an outcome of its own.
func (s *Statement) mayHideOutcome() bool {
	return s.Agent != nil || len(s.Stray) > 0 || s.hasLoose(lex.Body|lex.Approve)
}

// offersAlternative reports whether a statement only adds ；或… to the deals of the one before.
func (s *Statement) offersAlternative() bool {
	at := slices.IndexFunc(s.Sentence.Tokens, func(t lex.Token) bool { return t.Start == s.Start })
	return s.Opening == syntax.AfterSemicolon && s.Previous != nil && s.Previous.Verdict.decides() &&
		at >= 0 && strings.HasPrefix(s.Sentence.Tokens[at].Text, "或")
}

// IsCeiling reports whether the deals are told by upper limits alone.
func (d *Deals) IsCeiling() bool {
	return d.Sized() && lists.Every(d.limits(), func(l *Limit) bool { return !l.Upward })
}

// HasCeiling reports whether the deals have an upper limit.
func (d *Deals) HasCeiling() bool {
	return d.hasOwnCeiling() || slices.ContainsFunc(syntax.Find[*Tier](d.Test), func(t *Tier) bool {
		return t.Class != "" && t.Sense == syntax.Meets && slices.ContainsFunc(t.Targets, (*Ruling).hasOwnCeiling)
	})
}

func (d *Deals) hasOwnCeiling() bool {
	isCeiling := func(l *Limit) bool { return !l.Upward }
	return slices.ContainsFunc(d.limits(), isCeiling) || slices.ContainsFunc(d.Except, (*Deals).Sized)
}

// Covers reports whether the parties and kinds take in all those of other deals.
func (d *Deals) Covers(other *Deals) bool {
	anyParty := len(d.Parties) == 0 || slices.Contains(d.Parties, "related")
	return d.Matter == other.Matter && (anyParty || slices.Equal(d.Parties, other.Parties)) &&
		(len(d.Kinds) == 0 || slices.Equal(d.Kinds, other.Kinds))
}
