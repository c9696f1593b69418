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
	sameDeals := !b.namesKind() || slices.Equal(b.Sorts, previous.Sorts) || b.onlyRelated()
	if len(b.Parties) == 0 && sameDeals {
		b.Parties = previous.Parties
	}
	standsAlone := b.namesKind() || b.all.has(Circumstance) || previous.Test == nil || b.all.hasOwnSubject()
	if !standsAlone && (len(b.Sorts) == 0 || len(b.Parties) == 0) {
		b.Sorts = append(slices.Clip(previous.Sorts), b.Sorts...)
	}
	if len(b.Except) == 0 {
		b.Except = leading
	}
}

// hasOwnSubject reports whether a word for deals comes before the limits, and not right after 或.
func (ps phrases) hasOwnSubject() bool {
	sort := ps.index(Sort)
	return sort >= 0 && sort < ps.index(Limit, Range) && !ps.at(sort-1).is(Or)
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
		if len(c.Sorts) == 0 && !c.testsFact() {
			c.Sorts = last.Sorts
		}
		if endsInException && len(c.Except) == 0 {
			c.Except = last.Except
		}
		c.Marks |= last.Marks & (Everything | Regardless | OnOccasion)
	}
}
