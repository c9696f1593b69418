package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// casesOf reads a description of deals.
func (k *carried) casesOf(subject phrases) (cases []*Case) {
	var leading []*Case
	parts := splitCases(subject)
	for i, part := range parts {
		b := caseBuilder{carried: k, Case: &Case{Span: part.span()}, all: part}
		b.build()
		if b.isEmpty() && len(b.Except) == 0 && b.Marks == 0 {
			continue
		}
		if i == 0 {
			leading = b.Except
		} else if len(cases) > 0 {
			previous := cases[len(cases)-1]
			if part[0].Value == instead {
				previous.Parties = otherParties(b.Parties)
			}
			b.continueFrom(previous, leading)
		}
		cases = append(cases, b.respectively()...)
	}
	shareEnding(cases, subject.last().is(Exclusion))
	return cases
}

func (c *Case) isEmpty() bool {
	return len(c.Parties)+len(c.Sorts)+len(c.Despite) == 0 && c.Test == nil
}

func otherParties(named []string) []string {
	if slices.Contains(named, "natural") {
		return []string{"legal"}
	}
	return []string{"natural"}
}

func (c *Case) namesKind() bool {
	return slices.ContainsFunc(c.Sorts, func(s SortOfDeal) bool { return s.Class != lex.Deal || s.Value != "" })
}

// continueFrom gives a case what it leaves unsaid, and the one before it says.
func (b *caseBuilder) continueFrom(previous *Case, leading []*Case) {
	standsAlone := b.all.has(Circumstance) || previous.Test == nil || len(Find[*Holds](previous.Test)) > 0 && b.namesKind()
	if len(b.Parties) == 0 && (!b.namesKind() || slices.Equal(b.Sorts, previous.Sorts) || b.onlyRelated()) {
		b.Parties = previous.Parties
	}
	hasOwnSubject := b.all.has(Sort) && b.all.index(Sort) < b.all.index(Limit, Range) && !b.all.at(b.all.index(Sort)-1).is(Or)
	if !b.namesKind() && !standsAlone && !hasOwnSubject && (len(b.Sorts) == 0 || len(b.Parties) == 0) {
		b.Sorts = append(slices.Clip(previous.Sorts), b.Sorts...)
	}
	if len(b.Except) == 0 {
		b.Except = leading
	}
}

func (c *Case) onlyRelated() bool {
	return !slices.ContainsFunc(c.Sorts, func(s SortOfDeal) bool { return s.Class != lex.Deal })
}

// shareEnding gives the earlier cases the noun and the exception that close the last.
func shareEnding(cases []*Case, endsInException bool) {
	if len(cases) < 2 {
		return
	}
	last := cases[len(cases)-1]
	for _, c := range cases[:len(cases)-1] {
		if len(c.Sorts) == 0 && len(Find[*Holds](c.Test)) == 0 {
			c.Sorts = last.Sorts
		}
		if endsInException && len(c.Except) == 0 {
			c.Except = last.Except
		}
		c.Marks |= last.Marks & (Everything | Regardless | OnOccasion)
	}
}

// splitCases cuts a description where a new sort of deal begins.
func splitCases(subject phrases) (parts []phrases) {
	start := 0
	for i := 1; i < len(subject); i++ {
		if subject[i].is(Comma, Or, List) && !subject[i-1].is(Comma, Or, List) && beginsCase(subject[start:i], subject[i:]) {
			parts, start = append(parts, subject[start:i]), i
		}
	}
	if start < len(subject) {
		parts = append(parts, subject[start:])
	}
	return parts
}

func beginsCase(before, after phrases) bool {
	at := after.skip(0, Comma, Or, List)
	listed := after[:at].has(Or, List)
	rest := after[after.skip(at, Glue, Frame, Window):]
	next, previous := rest.at(0), lastDescribing(before)
	switch {
	case after[0].Value == instead:
		return true
	case next == nil || next.is(And, But, If, Even, Although, Exclusion, AnyAmount, Aside, Pick), previous == nil:
		return false
	case listed && (rest.loose()&lex.Discretion != 0 || rest.has(Deferral)) && before.has(Limit, Range, Link, Fact) && before.loose()&lex.Discretion == 0 && !before.has(Although):
		return true
	case listed && before.loose()&lex.Topic != 0 && !before.describesDeals() && rest.isSized():
		return true // other business, listed beside deals
	case listed && previous.is(Sort) && before.describesDeals() && (next.is(Link) && !isAnaphor(next) && rest.has(Sort) || next.is(Party) && rest.has(Sort, Of) && !before.has(Limit, Range, Link, Fact) && !before.has(Party)):
		return true // two whole descriptions, side by side
	case listed && previous.is(Sort) && before.has(Link) && rest.loose()&lex.Topic != 0 && !rest.describesDeals():
		return true
	case listed && isSortOrFact(previous) && isSortOrFact(next) && !(previous.is(Sort) && next.is(Sort)):
		return !previous.is(Circumstance) || !next.is(Circumstance)
	case slices.ContainsFunc(before, hasOwnTerms) && !(listed && previous.is(Of) && rest.has(Limit, Range, Fact)):
		return false
	case previous.is(Sort) && next.is(Sort) && listed:
		return before.has(Limit, Range, Link) && before.last().is(Sort) && isClosed(before) && rest.has(Limit, Range, Fact, Of)
	}
	tested := before.has(Limit, Range, Link, Fact)
	switch {
	case listed && isClosed(before):
		return tested && (!next.is(Words) || rest.has(Of, Limit, Range, Sort)) || before.describesDeals() && !next.is(Words) || previous.is(Of)
	case next.is(Party):
		return tested && (listed || rest.isSized() && before.has(Party)) || listed && previous.is(Sort) && before.has(Party)
	case listed:
		return tested && next.is(Sort) && next.Has(lex.Kind) && !before.names(next) && before.has(Sort) && rest.isSized()
	}
	own := rest[:endOfClause(rest, 0)]
	bothEndInNoun := isClosed(before) && own.isSized() && own.last().is(Sort) && own.last().Has(lex.Kind)
	return (previous.is(Of) || bothEndInNoun) && before.isSized() && rest.isSized()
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
	return p.is(Circumstance) || p.is(Fact) && p.Value != "manager_conflicted" || p.is(Sort) && !isPlainDeal(p) && p.Has(lex.Sort&^lex.Deal) ||
		p.is(Sort) && p.Value != ""
}

func (ps phrases) names(sort *Phrase) bool {
	kind := sort.Tokens.Find(lex.Kind).Value(lex.Kind)
	return slices.ContainsFunc(ps, func(p *Phrase) bool {
		return p.is(Sort) && p.Has(lex.Kind) && p.Tokens.Find(lex.Kind).Value(lex.Kind) == kind
	})
}

// hasOwnTerms reports whether a phrase names something that the user asserts of a deal. The words around it are then
// the terms on which the user may assert it, and no further condition.
func hasOwnTerms(p *Phrase) bool {
	return p.is(Circumstance) || p.is(Fact) && p.Value != "unspecified" ||
		p.is(Party) && slices.Equal(partiesIn(p), []string{"subsidiary"})
}
