package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// splitCases cuts a description where a new sort of deal begins.
func splitCases(subject phrases) (parts []phrases) {
	start := 0
	for i := 1; i < len(subject); i++ {
		isSeam := subject[i].is(Comma, Or, List) && !subject[i-1].is(Comma, Or, List)
		if isSeam && beginsCase(subject[start:i], subject[i:]) {
			parts, start = append(parts, subject[start:i]), i
		}
	}
	if start < len(subject) {
		parts = append(parts, subject[start:])
	}
	return parts
}

// seam is a comma, 、 or 或 at which a description may turn to other deals.
type seam struct {
	// before is the case so far, and rest all that follows the mark.
	before, rest phrases
	// previous and next are the nearest phrases on either side that describe something.
	previous, next *Phrase
}

// beginsCase reports whether the marks that open after part two cases.
func beginsCase(before, after phrases) bool {
	at := after.skip(0, Comma, Or, List)
	rest := after[after.skip(at, Glue, Frame, Window):]
	s := seam{before: before, rest: rest, previous: lastDescribing(before), next: rest.at(0)}
	switch {
	case after[0].Value == instead:
		return true
	case s.previous == nil, s.next == nil, s.next.is(And, But, If, Even, Although, Exclusion, AnyAmount, Aside, Pick):
		return false
	case after[:at].has(Or, List):
		return s.partsList()
	}
	return s.partsClauses()
}

// partsList judges a 、 or 或.
func (s *seam) partsList() bool {
	bothSorts := s.previous.is(Sort) && s.next.is(Sort)
	switch {
	case s.turnsToDiscretion(), s.leavesOtherBusiness(), s.turnsToOtherBusiness(), s.joinsWholeDescriptions():
		return true
	case isSortOrFact(s.previous) && isSortOrFact(s.next) && !bothSorts:
		return !s.previous.is(Circumstance) || !s.next.is(Circumstance)
	case slices.ContainsFunc(s.before, hasOwnTerms) && !s.turnsToNewTest():
		return false
	case bothSorts:
		isWhole := s.before.has(Limit, Range, Link) && s.before.last().is(Sort) && isClosed(s.before)
		return isWhole && s.rest.has(Limit, Range, Fact, Of)
	case isClosed(s.before):
		return s.followsWholeCase()
	case s.next.is(Party):
		return s.before.isTested() || s.previous.is(Sort) && s.before.has(Party)
	}
	return s.before.isTested() && s.turnsToNewKind() && s.rest.isSized()
}

// partsClauses judges a bare comma, which parts cases only where what follows has a limit of its own.
func (s *seam) partsClauses() bool {
	if !s.rest.isSized() || slices.ContainsFunc(s.before, hasOwnTerms) {
		return false
	}
	if s.next.is(Party) {
		return s.before.isTested() && s.before.has(Party)
	}
	own := s.rest[:endOfClause(s.rest, 0)]
	bothEndInNoun := isClosed(s.before) && own.isSized() && own.last().is(Sort) && own.last().Has(lex.Kind)
	return (s.previous.is(Of) || bothEndInNoun) && s.before.isSized()
}

// isTested reports whether phrases set a test, beyond naming parties and kinds.
func (ps phrases) isTested() bool { return ps.has(Limit, Range, Link, Fact) }

// turnsToDiscretion finds 超过300万元或董事会认为必要的.
func (s *seam) turnsToDiscretion() bool {
	isLeftOpen := s.rest.mentions(lex.Discretion) || s.rest.has(Deferral)
	return isLeftOpen && s.before.isTested() && !s.before.mentions(lex.Discretion) && !s.before.has(Although)
}

// leavesOtherBusiness finds 利润分配、超过300万元的交易.
func (s *seam) leavesOtherBusiness() bool {
	return s.before.isOtherBusiness() && (s.rest.isSized() || s.next.is(Link))
}

// turnsToOtherBusiness finds 第五条规定的交易、利润分配.
func (s *seam) turnsToOtherBusiness() bool {
	return s.previous.is(Sort) && s.before.has(Link) && s.rest.isOtherBusiness()
}

func (ps phrases) isOtherBusiness() bool { return ps.mentions(lex.Topic) && !ps.describesDeals() }

// joinsWholeDescriptions finds 对外担保、第五条规定的交易 and 对外担保、与关联人的交易.
func (s *seam) joinsWholeDescriptions() bool {
	switch {
	case !s.previous.is(Sort) || !s.before.describesDeals():
		return false
	case s.next.is(Link):
		return !isAnaphor(s.next) && s.rest.has(Sort)
	}
	return s.next.is(Party) && s.rest.has(Sort, Of) && !s.before.isTested() && !s.before.has(Party)
}

// turnsToNewTest finds …的，或者超过300万元.
func (s *seam) turnsToNewTest() bool { return s.previous.is(Of) && s.rest.has(Limit, Range, Fact) }

// followsWholeCase judges a list that goes on after its noun. Unknown words alone may be one more noun.
func (s *seam) followsWholeCase() bool {
	switch {
	case s.previous.is(Of):
		return true
	case s.next.is(Words):
		return s.before.isTested() && s.rest.has(Of, Limit, Range, Sort)
	}
	return s.before.isTested() || s.before.describesDeals()
}

// turnsToNewKind finds 担保超过…或财务资助….
func (s *seam) turnsToNewKind() bool {
	return s.next.is(Sort) && s.next.Has(lex.Kind) && !s.before.names(s.next) && s.before.has(Sort)
}

func lastDescribing(ps phrases) *Phrase {
	for i := len(ps) - 1; i >= 0; i-- {
		if !ps[i].is(Exclusion, Aside, Glue, Frame, Pick, Comma) {
			return ps[i]
		}
	}
	return nil
}

func isSortOrFact(p *Phrase) bool {
	if p.is(Sort) {
		return p.Value != "" || p.Has(lex.Sort&^lex.Deal)
	}
	return p.is(Circumstance) || p.is(Fact) && p.Value != "manager_conflicted"
}

func (ps phrases) names(sort *Phrase) bool {
	kind := sort.Tokens.Find(lex.Kind).Value(lex.Kind)
	return slices.ContainsFunc(ps, func(p *Phrase) bool {
		return p.is(Sort) && p.Has(lex.Kind) && p.Tokens.Find(lex.Kind).Value(lex.Kind) == kind
	})
}
