package syntax

import (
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

// describesDeals reports whether phrases say which deals are meant, beyond "the deal".
func (ps phrases) describesDeals() bool {
	return slices.ContainsFunc(ps, func(p *Phrase) bool {
		return p.is(Limit, Range, Party, Rest, Fact, Circumstance, Pointer, Deferral) ||
			p.is(Link) && !isAnaphor(p) || p.is(Sort) && !isPlainDeal(p)
	})
}

func (ps phrases) isSized() bool { return ps.has(Limit, Range) }

// isAnaphor tells 该(交易) from a link to other rules.
func isAnaphor(p *Phrase) bool {
	return p.is(Link) && p.Value == string(Meets) && !p.Has(lex.Reference) &&
		(len(p.Tokens) == 1 || len(p.Tokens) == 2 && p.says("此种", "该", "此类") && p.says("情形", "情况"))
}

func isPlainDeal(p *Phrase) bool {
	return p.Value == "" && !p.Has(lex.Sort&^lex.Deal) && p.Tokens.Find(lex.Deal).Value(lex.Deal) == ""
}

// isCondition tells a clause such as 董事会审议担保时 from a ruling.
func isCondition(ps phrases, predicateFollows bool) bool {
	last := ps.last()
	for i := len(ps) - 1; last.is(Exclusion, Aside); last = ps.at(i) {
		i--
	}
	switch {
	case ps.at(0).is(If, Although) && predicateFollows, last.is(When):
		return true
	case last.is(Of):
		forbids := ps.has(Forbid) && !ps.at(ps.index(Forbid)+1).is(Words)
		return predicateFollows && !forbids && !ps.has(Cap, Define) && !(ps.has(Decides) && ps.isSized() && !ps.has(Agent))
	}
	return predicateFollows && last.is(Words) && last.says("前", "之前", "后", "之后", "以后") && ps.has(Approve, Decides, Duty)
}

// asSubject reads phrases as a description of deals. A body's approval then describes those that come before it.
func asSubject(ps phrases) phrases {
	if !slices.ContainsFunc(ps, startsPredicate) {
		return ps
	}
	var subject phrases
	for i := 0; i < len(ps); i++ {
		p := ps[i]
		verb := ps.skip(i+1, Glue, Frame, Modal, Sort, Link, Party, Of)
		reviews := p.is(Agent) && p.Value == "" && ps.at(verb).is(Decides, Reviews)
		switch {
		case reviews:
			subject, i = append(append(subject, occasion(p)), ps[i+1:verb]...), verb
		case p.is(Approve) && p.Has(lex.Body):
			subject = append(subject, occasion(p))
		case p.is(Modal) && ps.at(i+1).is(Approve), p.is(Decides) && ps[:i].only(Glue) && ps.last().is(When):
		case p.is(Agent) && p.Value == "organ" && p.says("各方", "双方", "对方"):
			subject = append(subject, as(Glue, p))
		case startsPredicate(p):
			subject = append(subject, as(Words, p))
		default:
			subject = append(subject, p)
		}
	}
	return subject
}

// onOccasion is the value of a Link that stands for a body at work.
const onOccasion = "occasion"

func occasion(p *Phrase) *Phrase {
	link := as(Link, p)
	link.Value = onOccasion
	return link
}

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
	r.subject, ps = takeTime(ps)
	r.all = ps
	r.predicate = ps.at(0).is(And) && slices.ContainsFunc(ps, isOutcome) && !ps.has(Limit, Range, Pointer, Of, Link, Fact)
	for i := 0; i < len(ps); i++ {
		i = r.read(i)
	}
	r.closeGap(true)
	r.findStrays()
	if grant := r.agent; grant != nil && grant.here && grant.is(Grant) && len(r.outcomes) == 0 && !r.errand {
		if approval := partedApproval(grant, grant.Phrase); grant.says("如下") {
			approval.Form = Label
			r.give(approval)
		} else if r.subject.isSized() {
			r.give(approval)
		}
	}
	if awaitsVerb := len(r.outcomes) == 0 && !r.errand && predicateFollows && !ps.has(Modal); awaitsVerb && ps.has(Agent) {
		r.predicate, r.stray = false, nil
		r.subject = asSubject(slices.DeleteFunc(slices.Clone(ps), func(p *Phrase) bool { return p.is(Agent) && p.Value == "" || p.is(May) }))
	}
	if r.agent != nil && r.agent.opens(ps) {
		*acting = r.agent
	}
	return &r.clause
}

// opens reports whether an agent is the subject of its clause, and so of the clauses after it.
func (a *agent) opens(clause phrases) bool {
	before := clause[:max(0, slices.Index(clause, a.Phrase))]
	return a.is(Grant) || a.says("由") || before.loose()&lex.Errand == 0 && !before.has(Errand)
}

// takeTime parts …时 from the rest of a clause. It opens the clause, or follows 应当在.
func takeTime(ps phrases) (time, rest phrases) {
	end := ps.index(When) + 1
	if end == 0 {
		return nil, ps
	}
	start := ps[:end].index(Modal, May, Forbid) + 1
	if start > 0 && (!ps[start].says("在") || end == len(ps)) {
		return nil, ps
	}
	return asSubject(ps[start:end]), slices.Concat(ps[:start], ps[end:])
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
		r.predicate = true
		r.optional = r.optional || p.is(May) && !p.says("有权")
		if r.agent != nil && r.agent.here {
			r.agent.empowered = r.agent.empowered || p.is(May)
		}
		if p.is(May) && p.says("要求") {
			r.marks |= AtDiscretion
		}
		if p.says("一律", "均", "都", "一概") {
			r.marks |= Everything
		}
	case p.is(Agent) && ps.at(i-1).is(List) && r.actor() == "independent": // 独立董事和保荐机构
	case p.is(Agent, Grant):
		r.predicate = true
		after := ps.at(i - 1)
		parted := after.is(Words) || after.is(Glue) && after.says("向", "给", "对")
		r.agent = &agent{Phrase: p, here: true, parted: parted, optional: p.is(Grant) && (r.optional || p.says("可以", "可"))}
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

// isNoun tells a word that could begin a predicate, and here does not: 董事会决议, 审批程序, 子公司的担保.
func (r *clauseReader) isNoun(i int) bool {
	p, before, next := r.all[i], r.all.at(i-1), r.all.at(i+1)
	switch p.Type {
	case Agent:
		if isObject := r.agent != nil && r.agent.here && (before.is(Words, Window) || before.is(List) && r.agent.parted) && !startsPredicate(next); isObject && !p.says("由", "经") {
			return true
		}
		if p.Value == "organ" {
			return !r.predicate && !startsPredicate(next) && !(next.is(Words) && next.Has(lex.Errand))
		}
		return next.is(Decides) && r.isNoun(i+1) || next.is(Of) && !slices.ContainsFunc(r.all[i:], func(o *Phrase) bool { return o.is(Decides) && o.Value != "" })
	case Decides, Reviews:
		hasAgent := before.is(Agent, Grant) || r.agent != nil && r.agent.here
		opens := r.all[:i].only(Modal, May, Glue, And, But, Within, Frame, Exclusion, Errand) || before.is(Modal, And)
		endsClause := next == nil && (p.Value != "" || r.all.describesDeals()) && !before.is(Words)
		rest := r.all[i+1:]
		modifies := next.is(Modal, May, Of, Forbid) && len(p.Tokens) == 1 || next.is(Words) && next.Tokens[0].Text == "前" || next.is(Words) && !rest.has(Sort, Limit, Range, Link, Party)
		modifies = modifies || (before.is(Of) || next.is(List, Vote)) && p.says("决议") && len(p.Tokens) == 1
		modifies = modifies || next.is(Sort) && next.says("情况") && len(next.Tokens) == 1
		reported := before.is(Words) && before.Tokens[len(before.Tokens)-1].Is(lex.Errand) && !before.Has(lex.Review)
		return (modifies || reported) && p.Value == "" || !hasAgent && !opens && !endsClause
	case Duty:
		return p.Value == "disclose" && !r.predicate && (before.is(Words, Sort, Of) && next != nil || next.is(Modal, Of))
	case Modal:
		return p.Value == "has" && r.agent == nil
	case May:
		return next.is(Words) && before.is(Words)
	}
	return false
}

func (r *clauseReader) add(p *Phrase) {
	if p.is(Words) && (p.Has(lex.Errand|lex.Topic|lex.Stage) && r.predicate || p.Has(lex.Errand) && r.isBareErrand()) {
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

// isAttributive reports whether a phrase stands in a description that ends in 的 and a word for deals.
func (ps phrases) isAttributive(p *Phrase) bool {
	at := slices.IndexFunc(ps, func(o *Phrase) bool { return o.Span == p.Span })
	for i := at + 1; at >= 0 && i < len(ps) && !startsPredicate(ps[i]); i++ {
		if ps[i].is(Sort) && (ps[i-1].is(Of) || ps[i-1].says("的") || i-1 == at) {
			return true
		}
	}
	return false
}

// isFrontedObject tells the deals in 董事会对…有审批权 from words on how a thing is done.
func (ps phrases) isFrontedObject() bool {
	first := ps.at(ps.skip(0, Within, Frame, Exclusion))
	return ps.describesDeals() && !first.is(Words) && !ps.last().is(And, List) && (ps.loose()&lex.Errand == 0 || ps.last().is(Sort))
}

// isBareErrand reports whether a clause with no 应当 may still be a predicate: 建立严格的审查程序.
func (r *clauseReader) isBareErrand() bool {
	describes := r.all.has(Limit, Range, Fact, Circumstance, Pointer) || r.all.last().is(Of, When, Measure) ||
		r.all.last().is(Sort) && r.all.at(len(r.all)-2).is(Of, Glue)
	return !describes && !slices.ContainsFunc(r.all, func(p *Phrase) bool { return isOutcome(p) || p.is(Modal) })
}

// closeGap gives the phrases between two verbs, or after the last, their role.
func (r *clauseReader) closeGap(last bool) {
	gap := r.gap
	r.gap = nil
	if joint := gap.index(And); r.takesObject && !last && joint >= 0 && !gap[joint:].isSized() {
		r.object, gap, r.takesObject = append(r.object, gap[:joint]...), gap[joint:], false
	}
	hasErrand := gap.loose()&lex.Errand != 0
	switch {
	case r.takesObject:
		r.object = append(r.object, gap...)
	case gap.isSized() && (!last || r.agent != nil && len(r.outcomes) == 0), gap.has(Pointer) && !hasErrand:
		r.subject = append(r.subject, gap...)
	case !last && len(r.outcomes) == 0 && gap.isFrontedObject():
		r.subject = append(r.subject, gap...)
	case !last && gap.loose()&(lex.Limiter|lex.Negation) != 0 && !hasErrand, !last && gap.has(When):
		r.subject = append(append(r.subject, gap...), holding(When, nil, Span{}))
	default:
		r.setAside(gap, last)
	}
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

// readRest reads a verb whose object is all that follows it.
func (r *clauseReader) readRest(verb *Phrase, rest phrases) {
	r.predicate = true
	byAnother := r.agent != nil && r.agent.here && (r.agent.Value != "" || verb.is(Forbid)) || r.hasPartyAsSubject()
	switch {
	case verb.is(Define):
		r.readDefinition(verb, rest)
		return
	case verb.is(Amend):
		r.outcomes = append(r.outcomes, amendmentOf(verb))
	case (byAnother || verb.is(Forbid) && rest.isOtherAct()) && !r.hasPrecondition():
		r.errand, r.marks = true, r.marks|OtherStage
	default:
		r.outcomes = append(r.outcomes, &Ban{Cap: verb.is(Cap)})
	}
	if rest.only(Errand, Glue) {
		rest = nil
	}
	r.object, r.takesObject = append(r.object, asSubject(rest)...), verb.is(Amend, Cap)
}

// isOtherAct tells 不得在空白合同上用印 from a ban on deals, by what follows the word that forbids.
func (ps phrases) isOtherAct() bool {
	endsInErrand := ps.last().is(Words) && ps.last().Has(lex.Errand) && !ps.has(Party, Limit, Range, Of)
	return endsInErrand || ps.has(Words) && !ps.describesDeals() && ps.loose()&(lex.Sort&^lex.Deal|lex.Party) == 0
}

// hasPartyAsSubject tells 控股股东不得… from a ban on the company's deals with it.
func (r *clauseReader) hasPartyAsSubject() bool {
	first := r.subject.at(r.subject.skip(0, Glue, But, And))
	return first.is(Party) && !r.subject.has(Sort) && !first.says("与", "向", "为", "对", "给")
}

func (r *clauseReader) hasPrecondition() bool { return r.all.has(Unless) }

func (r *clauseReader) readDefinition(verb *Phrase, rest phrases) {
	name := verb.Tokens.Find(lex.Named)
	r.outcomes = append(r.outcomes, &Definition{})
	if name != nil {
		r.outcomes[len(r.outcomes)-1] = &Definition{Name: name.Text}
		return
	}
	r.object, r.takesObject = asSubject(rest), true
}

// findStrays lists the words of a predicate that could decide something, and that no phrase accounts for.
func (r *clauseReader) findStrays() {
	if !r.predicate {
		return
	}
	for _, p := range r.all {
		decides := p.is(Words) && (p.Has(lex.Exempt|lex.Amend) || p.Has(lex.Send) && r.all.at(slices.Index(r.all, p)+1).is(Agent))
		if decides && !slices.Contains(r.object, p) && !slices.Contains(r.subject, p) {
			r.stray = append(r.stray, p)
		}
	}
}

func marksOf(classes lex.Class) (marks Marks) {
	for _, m := range [...]struct {
		class lex.Class
		mark  Marks
	}{
		{lex.Topic, OtherTopic}, {lex.Stage, OtherStage}, {lex.Standing, OnStanding}, {lex.Discretion, AtDiscretion},
		{lex.Self, ThisDocument},
	} {
		if classes&m.class != 0 {
			marks |= m.mark
		}
	}
	return marks
}
