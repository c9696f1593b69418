package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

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

// finishIfLeft ends a statement that has no predicate, where the next clause turns away from its subject.
func (a *assembler) finishIfLeft(c *clause) {
	switch {
	case c.all.has(Unless) && a.subject.isPreamble():
		a.finish(AfterComma)
	case c.turnsToConflict() && a.subject.last().is(Sort) && a.subject.has(Link, Limit, Range):
		a.finish(Proviso)
	case a.subject.isSized() && leavesSubject(a.subject, c.subject):
		a.finish(openingOf(c.subject))
	}
}

// isPreamble reports whether phrases lead up to no deals: 为防范风险.
func (ps phrases) isPreamble() bool { return ps.has(Words) && !ps.isSized() && !isClosed(ps) }

// turnsToConflict reports whether a clause opens with 如总经理为关联人.
func (c *clause) turnsToConflict() bool {
	return c.all.at(0).is(If) && c.all.at(1).is(Fact) && c.all[1].Value == "manager_conflicted"
}

// continuesObject tells the rest of a verb's object from the subject of the next statement.
func (a *assembler) continuesObject(next phrases) bool {
	if next.at(0).is(Among) || next.at(0).is(Link, Rest) && a.subject.isSized() {
		return false
	}
	return next.at(0).is(And, Or, List, Exclusion) || !isClosed(a.subject)
}

// leavesSubject reports whether a clause turns to other deals, though those before it have no predicate of their own.
func leavesSubject(before, after phrases) bool {
	first := after.at(0)
	carvesOut := first.is(Among) && after.isSized() // 其中超过…的
	goesBeyond := first.is(Link) && first.Value == string(Over) && !first.Has(lex.Body|lex.Reference)
	return raisesFloor(before, after) || carvesOut || goesBeyond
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

// startsAfresh reports whether a predicate has deals of its own, and so begins another statement.
func (a *assembler) startsAfresh(own phrases, c *clause) bool {
	described := own.then(c.object)
	switch {
	case a.hasSaidNothing():
		return false
	case c.all.has(Unless) && !a.subject.isSized():
		return true
	case c.all.has(Unless) && len(own) == 0:
		c.object = nil // it says again that the approval comes first
		return false
	case a.completesPrecondition(own, c), described.repeatsSubject():
		return false
	case a.isMereErrand(described, c):
		return c.marks.Has(OtherStage) && len(c.object) > 0
	}
	hasOwnDeals := described.describesDeals() || isClosed(a.pending) || len(c.object) > 0
	return hasOwnDeals || described.has(Among, If, When) || c.subject.mentions(lex.Topic|lex.Stage)
}

// hasSaidNothing reports whether the current statement has neither an outcome nor deals.
func (a *assembler) hasSaidNothing() bool {
	return len(a.current.Outcomes) == 0 && !a.subject.describesDeals() && !a.subject.has(Words)
}

// completesPrecondition reports whether a clause only says what may not be done 未经批准.
func (a *assembler) completesPrecondition(own phrases, c *clause) bool {
	return a.hasPrecondition() && !own.describesDeals() && (c.decidesNothing() || c.all.has(Forbid))
}

// isMereErrand reports whether a clause follows at once, with no outcome and no test: 并签订书面协议.
func (a *assembler) isMereErrand(described phrases, c *clause) bool {
	return len(c.outcomes) == 0 && len(a.pending) == 0 && !described.has(Limit, Range, Fact, Link, Rest)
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
