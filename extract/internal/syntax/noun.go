package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// isNoun tells a word that could begin a predicate, and here does not: 董事会决议, 审批程序, 子公司的担保.
func (r *clauseReader) isNoun(i int) bool {
	switch p := r.all[i]; p.Type {
	case Agent:
		return r.isAgentNoun(i)
	case Decides, Reviews:
		isWeak := p.Value == "" // no 有权 or the like makes it a verb
		return isWeak && (r.all.namesReview(i) || r.all.followsErrand(i)) || !r.standsAsVerb(i)
	case Duty:
		return p.Value == "disclose" && !r.predicate && r.all.standsAsNoun(i)
	case Modal:
		return p.Value == "has" && r.agent == nil
	case May:
		return r.all.at(i+1).is(Words) && r.all.at(i-1).is(Words)
	}
	return false
}

// isAgentNoun tells a body that is only spoken of from one that acts: 董事会的决议.
func (r *clauseReader) isAgentNoun(i int) bool {
	next := r.all.at(i + 1)
	switch {
	case r.isObjectOfAgent(i):
		return true
	case r.all[i].Value == "organ":
		acts := startsPredicate(next) || next.is(Words) && next.Has(lex.Errand)
		return !r.predicate && !acts
	case next.is(Decides):
		return r.isNoun(i + 1)
	}
	givesPower := func(p *Phrase) bool { return p.is(Decides) && p.Value != "" }
	return next.is(Of) && !slices.ContainsFunc(r.all[i:], givesPower)
}

// isObjectOfAgent reports whether the clause's agent does something to the body at i: 董事会督促总经理.
func (r *clauseReader) isObjectOfAgent(i int) bool {
	if !r.agent.isHere() {
		return false
	}
	before := r.all.at(i - 1)
	followsVerb := before.is(Words, Window) || before.is(List) && r.agent.parted
	return followsVerb && !startsPredicate(r.all.at(i+1)) && !r.all[i].says("由", "经")
}

// namesReview reports whether the words around a verb of review make a noun of it: 审批程序, 审议前, 的决议.
func (ps phrases) namesReview(i int) bool {
	p, next := ps[i], ps.at(i+1)
	isOneWord := len(p.Tokens) == 1
	switch {
	case isOneWord && next.is(Modal, May, Of, Forbid):
		return true
	case isOneWord && p.says("决议") && (ps.at(i-1).is(Of) || next.is(List, Vote)):
		return true
	case next.is(Words):
		dealsFollow := ps[i+1:].has(Sort, Limit, Range, Link, Party)
		return next.Tokens[0].Text == "前" || !dealsFollow
	}
	return next.is(Sort) && next.says("情况") && len(next.Tokens) == 1
}

// followsErrand reports whether the phrase at i is the object of an errand: 执行决议.
func (ps phrases) followsErrand(i int) bool {
	before := ps.at(i - 1)
	return before.is(Words) && before.Tokens[len(before.Tokens)-1].Is(lex.Errand) && !before.Has(lex.Review)
}

// standsAsVerb reports whether a verb of review has an agent, or opens or ends its clause.
func (r *clauseReader) standsAsVerb(i int) bool {
	before := r.all.at(i - 1)
	hasAgent := before.is(Agent, Grant) || r.agent.isHere()
	opens := before.is(Modal, And) || r.all[:i].only(Modal, May, Glue, And, But, Within, Frame, Exclusion, Errand)
	ends := r.all.at(i+1) == nil && !before.is(Words)
	return hasAgent || opens || ends && (r.all[i].Value != "" || r.all.describesDeals())
}

// standsAsNoun reports whether the phrase at i is within a description, or heads one: 信息披露义务, 披露的.
func (ps phrases) standsAsNoun(i int) bool {
	next := ps.at(i + 1)
	return ps.at(i-1).is(Words, Sort, Of) && next != nil || next.is(Modal, Of)
}
