package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/model"
)

func factOf(p *Phrase) *Holds {
	fact := &Holds{Leaf: Leaf{p.Span}, Fact: p.Value, Circumstance: p.is(Circumstance)}
	fact.Who, _ = bodiesIn(p.Tokens)
	if count := p.Tokens.Find(lex.People | lex.Number); count != nil && count.Figure != nil {
		fact.Count = int(count.Figure.Value.IntPart())
		if word := p.Tokens.Find(lex.Before); word != nil && word.Value(lex.Before) == string(model.AtMost) {
			fact.Count++
		}
	}
	return fact
}

// keepOwnTerms drops the parties and kinds that only describe a fact: 非由控股股东控制的参股公司.
func (b *caseBuilder) keepOwnTerms() {
	circumstantial := b.all.has(Circumstance)
	b.Parties = slices.DeleteFunc(b.Parties, b.describesFact)
	if slices.Contains(b.Parties, "subsidiary") {
		b.Parties = []string{"subsidiary"}
	}
	if circumstantial {
		b.Sorts = slices.DeleteFunc(b.Sorts, func(s SortOfDeal) bool { return s.Class != lex.Deal })
		if slices.ContainsFunc(b.all, func(p *Phrase) bool { return p.Value == "insider_same_terms" }) {
			b.Parties = nil
		}
	}
	b.Except = slices.DeleteFunc(b.Except, func(c *Case) bool {
		return !c.picksOutDeals() || circumstantial && c.testsFact()
	})
	b.gatherCircumstances()
}

// describesFact reports whether a party is named as part of a fact, and not as the other side of the deal.
func (b *caseBuilder) describesFact(party string) bool {
	switch party {
	case "controller", "holder", "insider", "unrelated":
		return true
	}
	return party == "subsidiary" && b.all.has(Circumstance, Fact)
}

// picksOutDeals reports whether a case names a kind, a limit, or 自然人 or 法人.
func (c *Case) picksOutDeals() bool {
	namesPerson := slices.Contains(c.Parties, "natural") || slices.Contains(c.Parties, "legal")
	return c.namesKind() || isSized(c.Test) || namesPerson
}

func (c *Case) testsFact() bool { return len(Find[*Holds](c.Test)) > 0 }

// gatherCircumstances makes one term of the circumstances, any of which is enough.
func (b *caseBuilder) gatherCircumstances() {
	var circumstances []Expr
	b.terms = slices.DeleteFunc(b.terms, func(t term) bool {
		fact, ok := t.test.(*Holds)
		if ok && fact.Circumstance {
			circumstances = append(circumstances, fact)
		}
		return ok && fact.Circumstance
	})
	if len(circumstances) > 0 {
		b.terms = append(b.terms, term{AnyOf(circumstances...), joint{comma: true, word: And}})
	}
}

// hasOwnTerms reports whether a phrase names something that the user asserts of a deal. The words around it are then
// the terms on which the user may assert it, and no further condition.
func hasOwnTerms(p *Phrase) bool {
	return p.is(Circumstance) || p.is(Fact) && p.Value != "unspecified" ||
		p.is(Party) && slices.Equal(partiesIn(p), []string{"subsidiary"})
}
