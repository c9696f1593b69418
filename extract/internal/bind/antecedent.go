package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// antecedents are the rulings that a statement goes on from: those of the statement before it, or of the list that
// has just ended.
func (s *Statement) antecedents() []*Ruling {
	before := s.Previous
	for before != nil && before != s.Lead && (before.Opening == syntax.InBrackets || !before.describes()) {
		before = before.Previous
	}
	if before == nil {
		return nil
	}
	for before.Lead != nil && !s.standsUnder(before.Lead) {
		before = before.Lead
	}
	if before == s.Lead {
		return before.Rulings
	}
	return before.allRulings()
}

func (s *Statement) followsInSentence() bool {
	return s.Previous != nil && s.Previous.Sentence == s.Sentence
}

func (s *Statement) followsInNode() bool { return s.Previous != nil && s.Previous.node() == s.node() }

// describes reports whether a statement has deals that a later one can go on from.
func (s *Statement) describes() bool {
	onlyReckons := !s.Verdict.decides() && (s.Verdict.reckons || s.marks().Has(syntax.Totalled)) && !s.isSized()
	return len(s.Rulings) > 0 && !onlyReckons
}

// continues reports whether a statement with no subject can be about the deals of an earlier one.
func (s *Statement) continues(earlier *Statement) bool {
	return s.unit() == earlier.unit() || s.Previous != nil && s.node().Article() == nil
}

// widenAnaphor takes 上述 to mean all that an earlier sentence gives to one body, and not just its last clause.
func (s *Statement) widenAnaphor(before []*Ruling) []*Ruling {
	if first := before[0]; first.At.Sentence != s.Sentence && !first.FromLead && first.At != s.Lead {
		return first.At.Sentence.alike(before)
	}
	return before
}

// skipOverflow passes over the middle of …，超过此限的报股东会；其中…授权董事长.
func (s *Statement) skipOverflow(before []*Ruling) []*Ruling {
	first := before[0]
	isOverflow := first.pointsAlong() && first.Body.Approver == model.Shareholders
	if isOverflow && s.Verdict.Body.Approver == model.Management {
		return first.At.antecedents()
	}
	return before
}

// alike adds to some rulings the others of their sentence that have the same body.
func (s *Sentence) alike(rulings []*Ruling) (all []*Ruling) {
	for _, statement := range s.Statements {
		for _, r := range statement.Rulings {
			if r.Fate == Runs && r.Body.Approver != "" && r.Body == rulings[0].Body {
				all = append(all, r)
			}
		}
	}
	return lists.Union(all, rulings...)
}

// owing adds to some rulings the others of their sentence that only lay down the same duties.
func (s *Sentence) owing(rulings []*Ruling) []*Ruling {
	for _, statement := range s.Statements {
		for _, r := range statement.Rulings {
			if r.Body.Approver == "" && len(r.Duties) > 0 && slices.Equal(r.Duties, rulings[0].Duties) {
				rulings = lists.Union(rulings, r)
			}
		}
	}
	return rulings
}

// dropAnaphors takes out each 该 and 上述, and reports whether one stands for deals of an earlier statement.
func (d *Deals) dropAnaphors(s *Statement) (earlier bool) {
	d.Test = withoutLeaves(d.Test, func(p *syntax.Pointing) bool {
		namesRule := p.Standard || len(p.Cited)+len(p.Bodies) > 0 || p.Disclosed
		if p.Sense != syntax.Meets || !p.Back || namesRule {
			return false
		}
		earlier = earlier || !s.describesBefore(p.Start)
		return true
	})
	return earlier
}

// describesBefore reports whether the statement has named deals of its own by some offset.
func (s *Statement) describesBefore(at int) bool {
	return slices.ContainsFunc(s.Sentence.Tokens, func(t lex.Token) bool {
		return t.Start >= s.Start && t.Start < at && isWordOfCase(t)
	})
}

// isWordOfCase reports whether a word tells some deals from others, as a bare 交易 does not.
func isWordOfCase(t lex.Token) bool {
	namesParty := t.Is(lex.Party) && t.Value(lex.Party) != "insider"
	return t.Is(lex.Threshold|lex.Sort&^lex.Deal|lex.People) || namesParty || t.Value(lex.Deal) != ""
}

// goOnFrom takes the deals of earlier rulings, narrowed by whatever the statement adds.
func (b *binder) goOnFrom(before []*Ruling, d Deals, s *Statement) (all []Deals) {
	for _, r := range before {
		if len(before) > 1 && d.namesOtherKindsThan(&r.Deals) {
			continue
		}
		all = append(all, b.narrowEarlier(r, d, s))
		awaitsOutcome := r.Fate == Unread && r.isEmpty()
		if awaitsOutcome && s.Verdict.decides() && d.Test == nil {
			r.Fate, r.At.Used = Procedure, true // its outcome comes after the semicolon
		}
	}
	s.goesOn = d.Test == nil
	if s.goesOn && s.Verdict.form() == syntax.Parted && !s.Verdict.byVote {
		for i := range all {
			all[i].Test = syntax.AllOf(all[i].Test, &Open{Words: s.NotUnderstood(), At: s, head: true})
		}
	}
	return all
}

func (d *Deals) namesOtherKindsThan(other *Deals) bool {
	return len(d.Kinds) > 0 && len(other.Kinds) > 0 && !overlap(d.Kinds, other.Kinds)
}

func (b *binder) narrowEarlier(r *Ruling, d Deals, s *Statement) Deals {
	own := d
	own.Except = b.bindExceptions(d.Except, &r.Deals, s)
	own.within(&r.Deals)
	own.Matter, own.implied = r.Matter, r.implied
	b.bindTest(&own, s)
	own.Marks |= r.Marks &^ (anyPointer | syntax.Everything | syntax.Regardless)
	earlier := r.Test
	isRuleOfItsOwn := s.Verdict.Body.Approver != "" && (d.Test != nil || len(d.Parties) > 0)
	switch {
	case d.pointsAlong():
		earlier = nil // it is about the same sorts of deal, at another size
	case r.Marks.Has(syntax.OnOccasion) && isRuleOfItsOwn:
		earlier, own.Marks = withoutPointings(earlier), own.Marks&^syntax.OnOccasion
	}
	own.Test = syntax.AllOf(earlier, own.Test)
	if own.Class == "" && !r.Sized() {
		own.Class = r.Class
	}
	return own
}
