package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// add keeps a phrase that is no verb, in the subject or else in the gap.
func (r *clauseReader) add(p *Phrase) {
	if r.isErrand(p) {
		if !r.predicate {
			r.marks |= marksOf(p.Classes) & OtherTopic
		}
		r.predicate, r.errand = true, true
	}
	if p.is(Words) && r.agent != nil && !r.all.isAttributive(p) {
		r.agent.parted = true
	}
	if r.predicate {
		r.gap = append(r.gap, p)
	} else {
		r.subject = append(r.subject, p)
	}
}

// isErrand reports whether unknown words say that something is done which decides nothing: 应当妥善保管.
func (r *clauseReader) isErrand(p *Phrase) bool {
	if !p.is(Words) {
		return false
	}
	return r.predicate && p.Has(lex.Errand|lex.Topic|lex.Stage) || p.Has(lex.Errand) && r.isBareErrand()
}

// isBareErrand reports whether a clause with no 应当 may still be a predicate: 建立严格的审查程序.
func (r *clauseReader) isBareErrand() bool {
	ps := r.all
	endsInNoun := ps.last().is(Of, When, Measure) || ps.last().is(Sort) && ps.at(len(ps)-2).is(Of, Glue)
	describes := endsInNoun || ps.has(Limit, Range, Fact, Circumstance, Pointer)
	return !describes && !ps.has(Modal) && !slices.ContainsFunc(ps, isOutcome)
}

// closeGap gives the phrases between two verbs, or after the last, their role.
func (r *clauseReader) closeGap(last bool) {
	gap := r.gap
	r.gap = nil
	joint := gap.index(And)
	if objectEnds := r.takesObject && !last && joint >= 0 && !gap[joint:].isSized(); objectEnds { // 审议…并披露
		r.object, gap, r.takesObject = append(r.object, gap[:joint]...), gap[joint:], false
	}
	switch {
	case r.takesObject:
		r.object = append(r.object, gap...)
	case r.namesDeals(gap, last):
		r.subject = append(r.subject, gap...)
	case !last && gap.setsCondition():
		r.subject = append(append(r.subject, gap...), holding(When, nil, Span{}))
	default:
		r.setAside(gap, last)
	}
}

// namesDeals reports whether a gap says which deals the predicate is about: 董事会对300万元以上的交易进行审议.
func (r *clauseReader) namesDeals(gap phrases, last bool) bool {
	undecided := len(r.outcomes) == 0
	verbAwaited := !last || r.agent != nil && undecided
	pointsAtList := gap.has(Pointer) && !gap.mentions(lex.Errand)
	return verbAwaited && gap.isSized() || pointsAtList || !last && undecided && gap.isFrontedObject()
}

// setsCondition reports whether the words before a verb restrict it: 仅, 不, …时.
func (ps phrases) setsCondition() bool {
	return ps.mentions(lex.Limiter|lex.Negation) && !ps.mentions(lex.Errand) || ps.has(When)
}

// setAside keeps what still matters of words that only say how a thing is done.
func (r *clauseReader) setAside(gap phrases, last bool) {
	for _, p := range gap {
		switch {
		case p.is(Exclusion, Aside, Within, AnyAmount, Despite, Pointer):
			r.subject = append(r.subject, p)
		case p.is(Limit, Range):
			r.stray = append(r.stray, p)
		case p.is(Words):
			r.unparsed, r.later = true, r.later || p.Has(lex.Stage)
			if isObject := gap[0].is(Glue) && gap[0].says("就", "对"); (!last || gap.has(Link)) && !isObject {
				r.marks |= marksOf(p.Classes) & (AtDiscretion | OtherStage)
			}
		}
	}
}

// isFrontedObject tells the deals in 董事会对…有审批权 from words on how a thing is done.
func (ps phrases) isFrontedObject() bool {
	first := ps.at(ps.skip(0, Within, Frame, Exclusion))
	if !ps.describesDeals() || first.is(Words) || ps.last().is(And, List) {
		return false
	}
	return !ps.mentions(lex.Errand) || ps.last().is(Sort)
}

// findStrays lists the words of a predicate that could decide something, and that no phrase accounts for.
func (r *clauseReader) findStrays() {
	if !r.predicate {
		return
	}
	for _, p := range r.all {
		if r.all.couldDecide(p) && !slices.Contains(r.object, p) && !slices.Contains(r.subject, p) {
			r.stray = append(r.stray, p)
		}
	}
}

// couldDecide reports whether unknown words exempt, amend, or send something to a body: 豁免, 废止, 提交.
func (ps phrases) couldDecide(p *Phrase) bool {
	if !p.is(Words) {
		return false
	}
	return p.Has(lex.Exempt|lex.Amend) || p.Has(lex.Send) && ps.at(slices.Index(ps, p)+1).is(Agent)
}
