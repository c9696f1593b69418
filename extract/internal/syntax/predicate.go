package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

func (a *assembler) takePredicate(c *clause) {
	if a.bansUnlessApproved(c) {
		c.keepOnlyDeals()
	}
	if a.predicate && a.pending.at(0).is(Exclusion) && a.pending[0].Value == postposed {
		a.absorb(a.pending[:1])
		a.pending = a.pending[a.pending.skip(1, Comma):]
	}
	own := a.pending.then(c.subject)
	switch {
	case a.predicate && a.startsAfresh(own, c):
		a.pending = nil
		a.finish(openingOf(own.then(c.all)))
	case a.predicate:
		own = a.goOn(c)
	case c.decidesNothing() && len(a.subject) > 0 && !own.describesDeals():
		own = nil // it only names who runs the errand
	}
	if slices.ContainsFunc(c.outcomes, isUnnamedDefinition) {
		own = a.nameDefinition(c, a.subject.then(own))
	}
	a.record(c, own)
}

// bansUnlessApproved reports whether a clause is the second half of 未经…批准，不得….
func (a *assembler) bansUnlessApproved(c *clause) bool {
	return a.hasPrecondition() && c.all.has(Forbid)
}

// keepOnlyDeals trims a ban that only says which deals need an approval.
func (c *clause) keepOnlyDeals() {
	c.marks &^= OtherStage
	if last := c.object.lastIndex(Sort); last >= 0 && !c.object.isSized() {
		speaksOfReview := func(p *Phrase) bool { return p.is(Words) && p.Has(lex.Review) }
		c.object = slices.DeleteFunc(slices.Clone(c.object[:last+1]), speaksOfReview)
	}
}

// goOn joins a further predicate to the current statement, and returns what its subject adds to the deals.
func (a *assembler) goOn(c *clause) (own phrases) {
	a.absorb(a.pending)
	if len(a.subject) == 0 || !c.decidesNothing() {
		own = c.subject
	}
	if own.has(AnyAmount) {
		a.marks |= Everything | Regardless
	}
	bansAgain := a.banned && a.bansUnlessApproved(c) && a.subject.has(Sort)
	if bansAgain || own.then(c.object).repeatsSubject() {
		own, c.object = nil, nil
	}
	return own
}

// record puts a predicate, and the deals that it names, into the current statement.
func (a *assembler) record(c *clause, own phrases) {
	a.subject = a.subject.then(own).then(c.object)
	s := a.current
	if c.later && len(s.Outcomes) == 0 && len(c.outcomes) == 0 && !a.subject.isSized() {
		a.marks |= OtherStage
	}
	s.Span = s.with(own.span()).with(c.all.span())
	s.Outcomes, s.Stray = append(s.Outcomes, c.outcomes...), append(s.Stray, c.stray...)
	s.Errand, s.Unparsed = s.Errand || c.errand, s.Unparsed || c.unparsed
	a.banned = a.banned || c.all.has(Forbid)
	a.pending, a.predicate, a.objectOpen, a.marks = nil, true, c.takesObject, a.marks|c.marks
}

func isUnnamedDefinition(o Outcome) bool {
	definition, ok := o.(*Definition)
	return ok && definition.Name == ""
}

func (c *clause) decidesNothing() bool {
	return !slices.ContainsFunc(c.outcomes, func(o Outcome) bool {
		switch o.(type) {
		case *Reckoning, *Borrowing:
			return false
		}
		return true
	})
}

// nameDefinition takes the name of a class from before 是指, and returns what else stood there.
func (a *assembler) nameDefinition(c *clause, before phrases) phrases {
	a.subject = nil
	definition := c.outcomes[len(c.outcomes)-1].(*Definition)
	for _, p := range before {
		if name := p.Tokens.Find(lex.Named); name != nil {
			definition.Name = name.Text
		}
	}
	return slices.DeleteFunc(slices.Clone(before), func(p *Phrase) bool { return p.is(Sort, Of, Comma) })
}

func (a *assembler) hasPrecondition() bool {
	return slices.ContainsFunc(a.current.Outcomes, func(o Outcome) bool {
		approval, ok := o.(*Approval)
		return ok && approval.Form == Precondition
	})
}
