package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// assembler puts a sentence's clauses together into statements.
type assembler struct {
	done []*Statement
	// current is being built from subject. pending holds descriptions that have come since its predicate.
	current          *Statement
	subject, pending phrases
	predicate        bool
	objectOpen       bool
	// banned: a clause has said what may not be done, so that further ones only add to it.
	banned  bool
	marks   Marks
	agent   *agent
	carried carried
}

func statementsOf(all phrases, opening Opening) []*Statement {
	a := assembler{current: &Statement{Opening: opening}}
	for len(all) > 0 {
		end := endOfClause(all, 0)
		if runsIntoLabel(all, end) {
			all, end = slices.Insert(slices.Clone(all), end-1, holding(Semicolon, nil, Span{})), end-1
		}
		mark := all.at(end)
		if end > 0 {
			a.take(readClause(all[:end], &a.agent, mark.is(Comma) && predicateFollows(all[end:])))
		}
		switch {
		case mark != nil && isOnlyVote(all[end+1:]) && (mark.is(Colon) || all.at(end-1).is(Vote)):
		case mark.is(Colon) && !a.predicate && a.subject.isSized() && isBareRuling(all[end+1:]):
		case mark.is(Colon):
			a.current.Leads, a.current.Span = true, a.current.with(mark.Span)
			a.finish(NewSentence)
		case mark.is(Semicolon):
			a.finish(AfterSemicolon)
		}
		all = all[min(end+1, len(all)):]
	}
	a.finish(NewSentence)
	return a.done
}

// isBareRuling reports whether the next clause has an outcome and no deals: 金额低于30万元：总经理批准.
func isBareRuling(rest phrases) bool {
	next := rest[:endOfClause(rest, 0)]
	return next.has(Agent, Approve) && !next.describesDeals()
}

// isOnlyVote reports whether the next clause is one more majority that must be reached.
func isOnlyVote(rest phrases) bool {
	next := rest[:endOfClause(rest, 0)]
	return next.has(Vote) && next.only(Vote, And, Glue, Modal)
}

// runsIntoLabel reports whether a clause ends in the label of the next, as lines without stops do once joined.
func runsIntoLabel(all phrases, end int) bool {
	return all.at(end).is(Colon) && all.at(end-1).is(Agent) && all.at(end-2).is(Limit, Range, Words)
}

func predicateFollows(rest phrases) bool {
	if end := rest.index(Semicolon, Colon); end >= 0 {
		rest = rest[:end]
	}
	return slices.ContainsFunc(rest, func(p *Phrase) bool { return isOutcome(p) || p.is(Modal, May, Decides, Errand, Grant) })
}

func (ps phrases) then(next phrases) phrases {
	if len(ps) == 0 || len(next) == 0 {
		return append(slices.Clip(ps), next...)
	}
	return slices.Concat(ps, phrases{holding(Comma, nil, Span{})}, next)
}

func (a *assembler) take(c *clause) {
	if !a.predicate && c.all.has(Unless) && a.subject.has(Words) && !a.subject.isSized() && !isClosed(a.subject) {
		a.finish(AfterComma) // what came before is a preamble
	}
	if turnsToConflict := c.all.at(0).is(If) && c.all.at(1).is(Fact) && c.all[1].Value == "manager_conflicted"; turnsToConflict {
		if !a.predicate && a.subject.last().is(Sort) && a.subject.has(Link, Limit, Range) {
			a.finish(Proviso)
		}
	}
	if !a.predicate && a.subject.isSized() && leavesSubject(a.subject, c.subject) {
		a.finish(openingOf(c.subject))
	}
	switch {
	case c.predicate:
		a.takePredicate(c)
	case !a.predicate, a.objectOpen && len(a.pending) == 0 && a.continuesObject(c.subject):
		a.subject = a.subject.then(c.subject)
		a.current.Span = a.current.with(c.all.span())
	default:
		a.pending = a.pending.then(c.subject)
	}
}

// continuesObject tells the rest of a verb's object from the subject of the next statement.
func (a *assembler) continuesObject(next phrases) bool {
	if next.at(0).is(Among) || next.at(0).is(Link, Rest) && a.subject.isSized() {
		return false
	}
	return next.at(0).is(And, Or, List, Exclusion) || !isClosed(a.subject)
}

// isClosed reports whether a description has come to its noun.
func isClosed(ps phrases) bool {
	for ps.last().is(Exclusion, Aside, Pick) {
		ps = ps[:len(ps)-1]
	}
	return ps.last().is(Of, When) || ps.last().is(Sort) && (ps.at(len(ps)-2).is(Of, Sort, List, Or) || ps.isSized() && ps.at(len(ps)-2).is(Glue))
}

func (a *assembler) takePredicate(c *clause) {
	if a.hasPrecondition() && c.all.has(Forbid) { // the ban only says which deals need the approval
		c.marks &^= OtherStage
		if last := c.object.lastIndex(Sort); last >= 0 && !c.object.isSized() {
			c.object = slices.DeleteFunc(slices.Clone(c.object[:last+1]), func(p *Phrase) bool { return p.is(Words) && p.Has(lex.Review) })
		}
	}
	if a.predicate && a.pending.at(0).is(Exclusion) && a.pending[0].Value == postposed {
		a.absorb(a.pending[:1])
		a.pending = a.pending[a.pending.skip(1, Comma):]
	}
	own := a.pending.then(c.subject)
	if a.predicate && a.startsAfresh(own, c) {
		a.pending = nil
		a.finish(openingOf(own.then(c.all)))
	} else if a.predicate {
		a.absorb(a.pending)
		if own = c.subject; len(a.subject) > 0 && c.decidesNothing() {
			own = nil
		}
		if slices.ContainsFunc(own, func(p *Phrase) bool { return p.is(AnyAmount) }) {
			a.marks |= Everything | Regardless
		}
		if own.then(c.object).repeatsSubject() || a.hasPrecondition() && c.all.has(Forbid) && a.subject.has(Sort) && a.banned {
			own, c.object = nil, nil
		}
	} else if c.decidesNothing() && len(a.subject) > 0 && !own.describesDeals() {
		own = nil // it only names who runs the errand
	}
	if slices.ContainsFunc(c.outcomes, func(o Outcome) bool { d, ok := o.(*Definition); return ok && d.Name == "" }) {
		own = a.nameDefinition(c, a.subject.then(own))
	}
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

// leavesSubject reports whether a clause turns to other deals, though those before it have no predicate of their own.
func leavesSubject(before, after phrases) bool {
	first := after.at(0)
	return raisesFloor(before, after) || first.is(Among) && after.isSized() ||
		first.is(Link) && first.Value == string(Over) && !first.Has(lex.Body|lex.Reference)
}

// raisesFloor tells "…10%以上，但…50%以上的" from a range: what follows 但 is a statement of its own.
func raisesFloor(before, after phrases) bool {
	isFloor := func(ps phrases) bool {
		at := ps.index(Limit)
		return at >= 0 && thresholdOf(ps[at], ps[at].Tokens).Upward
	}
	return after.at(0).is(But) && isFloor(before) && isFloor(after) && after.has(Measure, Sort) &&
		!after[:after.index(Limit)].has(Link, Party)
}

// repeatsSubject reports whether phrases only say 该等担保 or the like.
func (ps phrases) repeatsSubject() bool {
	return slices.ContainsFunc(ps, isAnaphor) && !slices.ContainsFunc(ps, func(p *Phrase) bool {
		return !isAnaphor(p) && !p.is(Sort, Glue, Comma, And, AnyAmount)
	})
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

// startsAfresh reports whether a predicate has deals of its own, and so begins another statement.
func (a *assembler) startsAfresh(own phrases, c *clause) bool {
	described := own.then(c.object)
	switch {
	case len(a.current.Outcomes) == 0 && !a.subject.describesDeals() && !a.subject.has(Words):
		return false
	case c.all.has(Unless) && !a.subject.isSized():
		return true
	case c.all.has(Unless) && len(own) == 0:
		c.object = nil // it says again that the approval comes first
		return false
	case a.hasPrecondition() && !own.describesDeals() && (c.decidesNothing() || c.all.has(Forbid)), described.repeatsSubject():
		return false
	case len(c.outcomes) == 0 && !described.has(Limit, Range, Fact, Link, Rest) && len(a.pending) == 0:
		return c.marks.Has(OtherStage) && len(c.object) > 0
	}
	return described.describesDeals() || described.has(Among, If, When) || isClosed(a.pending) || len(c.object) > 0 ||
		c.subject.loose()&(lex.Topic|lex.Stage) != 0
}

func (a *assembler) hasPrecondition() bool {
	return slices.ContainsFunc(a.current.Outcomes, func(o Outcome) bool {
		approval, ok := o.(*Approval)
		return ok && approval.Form == Precondition
	})
}

func openingOf(ps phrases) Opening {
	switch {
	case ps.has(Among):
		return Part
	case ps.at(0).is(But):
		return Proviso
	}
	return AfterComma
}

// absorb takes what follows a predicate and begins no statement. Only an exception or a restriction changes anything.
func (a *assembler) absorb(after phrases) {
	for _, part := range after.split(Comma) {
		restricts := part.at(0).is(But, If) || part.last().is(Of, When) || part.loose()&lex.Limiter != 0 ||
			part.has(Sort, Party) && part.loose()&(lex.Negation|lex.Exempt|lex.Amend) != 0 ||
			part.at(0).is(Link) && part[0].Has(lex.Reference) && part.last().says("有效", "适用")
		if restricts || part.only(Exclusion, Aside, AnyAmount, Glue, Pointer, Within) {
			a.subject = a.subject.then(part)
		}
		a.current.Span = a.current.with(part.span())
	}
}

func (a *assembler) finish(next Opening) {
	s, left := a.current, phrases(nil)
	switch {
	case a.pending.isSized() && a.subject.isSized() && !a.objectOpen:
		left = a.pending
	case a.pending.isSized() || a.objectOpen && a.pending.describesDeals():
		a.subject, s.Span = a.subject.then(a.pending), s.with(a.pending.span())
	default:
		a.absorb(a.pending)
	}
	if s.Span != (Span{}) {
		a.complete(s)
	}
	*a = assembler{done: a.done, agent: a.agent, carried: a.carried, current: &Statement{Opening: next}}
	if left != nil {
		a.current.Opening, a.current.Span, a.subject = openingOf(left), left.span(), left
		a.current.Leads, s.Leads = s.Leads, false
		a.finish(next)
	}
}

func (a *assembler) complete(s *Statement) {
	if s.Opening == AfterSemicolon || s.Opening == NewSentence {
		if opening := openingOf(a.subject); opening != AfterComma {
			s.Opening = opening
		}
	}
	if who := a.agent; who != nil && who.Value == "" && who.Start >= s.Start {
		if bodies, _ := bodiesIn(who.in("")); len(bodies) == 1 {
			s.Agent = &bodies[0]
		}
	}
	if a.hasPrecondition() {
		s.Outcomes = slices.DeleteFunc(s.Outcomes, func(o Outcome) bool { _, bans := o.(*Ban); return bans })
	}
	for i, p := range a.subject {
		if p.Value == naming && a.subject[:i].isSized() {
			s.Outcomes = append(s.Outcomes, &Definition{Name: p.Tokens.Find(lex.Named).Text, InPassing: true})
		} else if p.is(Aside) {
			a.done = append(a.done, statementsOf(p.inner, InBrackets)...)
		}
	}
	s.Cases = a.carried.casesOf(a.subject)
	if len(s.Cases) == 0 && a.marks != 0 {
		s.Cases = []*Case{{}}
	}
	for _, c := range s.Cases {
		c.Marks |= a.marks
	}
	a.done = append(a.done, s)
}
