package syntax

import (
	"strings"

	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// clause is what stands between two marks, with each phrase in its role.
type clause struct {
	all phrases
	// subject describes deals before the predicate or within it, and object after its verb.
	subject, object phrases
	outcomes        []Outcome
	// predicate: it says that something is done, understood or not. errand: what is done is known to decide nothing.
	predicate, errand bool
	// takesObject: its last verb is followed by deals, which may go on in the next clause.
	takesObject bool
	// unparsed: its predicate has unknown words. later: some of them speak of a later stage of a deal.
	unparsed, later bool
	marks           Marks
	stray           phrases
}

func isOutcome(p *Phrase) bool { return p.Type >= Approve && !p.is(Decides, Reviews) }

func startsPredicate(p *Phrase) bool { return p != nil && p.Type >= Modal }

// clauseReader walks a clause from left to right.
type clauseReader struct {
	clause
	// agent lasts from one clause of a sentence to the next.
	agent *agent
	// gap holds the phrases since the predicate began, or since its last verb.
	gap      phrases
	optional bool
}

// agent is who acts.
type agent struct {
	*Phrase
	// parted: words that are not understood have come since. here: it stands in the clause that is being read.
	parted, here bool
	empowered    bool
	optional     bool
}

func (a *agent) isHere() bool { return a != nil && a.here }

func readClause(ps phrases, acting **agent, predicateFollows bool) *clause {
	r := clauseReader{clause: clause{all: ps}, agent: *acting}
	if r.agent != nil {
		r.agent.here, r.agent.parted = false, false
	}
	if isCondition(ps, predicateFollows) {
		if modal := ps.skip(0, Agent, List); ps[0].is(Agent) && ps.at(modal).is(Modal) && ps.last().is(When) {
			*acting, ps = &agent{Phrase: ps[0]}, ps[modal+1:] // 独立董事应当在…时，…
		}
		r.subject = asSubject(ps)
		return &r.clause
	}
	r.subject, r.all = takeTime(ps)
	r.readPhrases()
	r.readBareGrant()
	if predicateFollows && r.awaitsVerb() {
		r.rereadAsSubject()
	}
	if r.agent != nil && r.agent.opens(r.all) {
		*acting = r.agent
	}
	return &r.clause
}

func (r *clauseReader) readPhrases() {
	r.predicate = r.all.continuesPredicate()
	for i := 0; i < len(r.all); i++ {
		i = r.read(i)
	}
	r.closeGap(true)
	r.findStrays()
}

// continuesPredicate reports whether a clause only adds an outcome to the one before: 并及时披露.
func (ps phrases) continuesPredicate() bool {
	return ps.at(0).is(And) && slices.ContainsFunc(ps, isOutcome) && !ps.has(Limit, Range, Pointer, Of, Link, Fact)
}

// lacksVerb reports whether the clause has given neither an outcome nor an errand.
func (c *clause) lacksVerb() bool { return len(c.outcomes) == 0 && !c.errand }

// readBareGrant reads a grant with no verb of approval: 授权总经理的权限如下.
func (r *clauseReader) readBareGrant() {
	grant := r.agent
	if !grant.isHere() || !grant.is(Grant) || !r.lacksVerb() {
		return
	}
	if approval := partedApproval(grant, grant.Phrase); grant.says("如下") {
		approval.Form = Label
		r.give(approval)
	} else if r.subject.isSized() {
		r.give(approval)
	}
}

// awaitsVerb reports whether the clause names who acts, and not yet what is done: 董事会对…的交易，….
func (r *clauseReader) awaitsVerb() bool {
	return r.lacksVerb() && !r.all.has(Modal) && r.all.has(Agent)
}

func (r *clauseReader) rereadAsSubject() {
	goesWithVerb := func(p *Phrase) bool { return isApprovingBody(p) || p.is(May) }
	r.predicate, r.stray = false, nil
	r.subject = asSubject(slices.DeleteFunc(slices.Clone(r.all), goesWithVerb))
}

// opens reports whether an agent is the subject of its clause, and so of the clauses after it.
func (a *agent) opens(clause phrases) bool {
	before := clause[:max(0, slices.Index(clause, a.Phrase))]
	return a.is(Grant) || a.says("由") || before.loose()&lex.Errand == 0 && !before.has(Errand)
}

// read takes in the phrase at i, and returns the place of the last one that it has used.
func (r *clauseReader) read(i int) int {
	ps, p := r.all, r.all[i]
	switch {
	case !startsPredicate(p):
		r.add(p)
	case r.isNoun(i):
		r.add(as(Words, p))
	case p.is(Modal, May):
		r.readModal(p)
	case p.is(Agent) && ps.at(i-1).is(List) && r.actor() == "independent": // 独立董事和保荐机构
	case p.is(Agent, Grant):
		r.readAgent(p, ps.at(i-1))
	case p.is(Errand):
		r.predicate = true
		r.errand = r.errand || p.Value != "bare" || !ps.has(Words)
	case p.is(Forbid, Cap, Define, Amend):
		r.closeGap(false)
		r.readRest(p, ps[i+1:])
		return len(ps)
	default:
		r.closeGap(false)
		r.predicate = true
		r.readVerb(i)
	}
	return i
}

func (r *clauseReader) readModal(p *Phrase) {
	r.predicate = true
	if p.is(May) {
		r.optional = r.optional || !p.says("有权")
		if r.agent.isHere() {
			r.agent.empowered = true
		}
		if p.says("要求") {
			r.marks |= AtDiscretion
		}
	}
	if p.says("一律", "均", "都", "一概") {
		r.marks |= Everything
	}
}

func (r *clauseReader) readAgent(p, before *Phrase) {
	// A date, a page number or the company's name before a body is no verb.
	endsName := strings.HasSuffix(p.Tokens[0].Text, "有限公司")
	followsVerb := before.is(Words) && !before.Has(lex.Number) && !endsName
	parted := followsVerb || before.is(Glue) && before.says("向", "给", "对")
	optional := p.is(Grant) && (r.optional || p.says("可以", "可"))
	r.predicate, r.agent = true, &agent{Phrase: p, here: true, parted: parted, optional: optional}
}
