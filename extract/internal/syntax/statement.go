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

func predicateFollows(rest phrases) bool {
	if end := rest.index(Semicolon, Colon); end >= 0 {
		rest = rest[:end]
	}
	return slices.ContainsFunc(rest, isOutcome) || rest.has(Modal, May, Decides, Errand, Grant)
}

func (ps phrases) then(next phrases) phrases {
	if len(ps) == 0 || len(next) == 0 {
		return append(slices.Clip(ps), next...)
	}
	return slices.Concat(ps, phrases{holding(Comma, nil, Span{})}, next)
}

// take adds a clause to the current statement, or begins another with it.
func (a *assembler) take(c *clause) {
	if !a.predicate {
		a.finishIfLeft(c)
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

// absorb takes what follows a predicate and begins no statement. Only an exception or a restriction changes anything.
func (a *assembler) absorb(after phrases) {
	for _, part := range after.split(Comma) {
		if part.restricts() || part.only(Exclusion, Aside, AnyAmount, Glue, Pointer, Within) {
			a.subject = a.subject.then(part)
		}
		a.current.Span = a.current.with(part.span())
	}
}

// restricts reports whether a clause after the predicate narrows it: 但…, 仅限…, 担保不在此列, 第五条仍然适用.
func (ps phrases) restricts() bool {
	first, last := ps.at(0), ps.last()
	setsCondition := first.is(But, If) || last.is(Of, When) || ps.mentions(lex.Limiter)
	leavesOutDeals := ps.has(Sort, Party) && ps.mentions(lex.Negation|lex.Exempt|lex.Amend)
	upholdsRule := first.is(Link) && first.Has(lex.Reference) && last.says("有效", "适用")
	return setsCondition || leavesOutDeals || upholdsRule
}

// finish ends the current statement. Limits that are left over after its predicate may make one more.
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

// complete fills in what can only be known of a whole statement.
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
	if a.hasPrecondition() { // the 不得 of 未经…批准，不得… is no ban
		s.Outcomes = slices.DeleteFunc(s.Outcomes, func(o Outcome) bool { _, bans := o.(*Ban); return bans })
	}
	a.readAsides(s)
	s.Cases = a.carried.casesOf(a.subject)
	if len(s.Cases) == 0 && a.marks != 0 {
		s.Cases = []*Case{{}}
	}
	for _, c := range s.Cases {
		c.Marks |= a.marks
	}
	a.done = append(a.done, s)
}

// readAsides reads the subject's brackets that name a class, 以下简称…, or that hold statements of their own.
func (a *assembler) readAsides(s *Statement) {
	for i, p := range a.subject {
		if p.Value == naming && a.subject[:i].isSized() {
			s.Outcomes = append(s.Outcomes, &Definition{Name: p.Tokens.Find(lex.Named).Text, InPassing: true})
		} else if p.is(Aside) {
			a.done = append(a.done, statementsOf(p.inner, InBrackets)...)
		}
	}
}
