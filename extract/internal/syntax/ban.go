package syntax

import "github.com/zhidu-go/zhidu/extract/internal/lex"

// readRest reads a verb whose object is all that follows it.
func (r *clauseReader) readRest(verb *Phrase, rest phrases) {
	r.predicate = true
	switch {
	case verb.is(Define):
		r.readDefinition(verb, rest)
		return
	case verb.is(Amend):
		r.give(amendmentOf(verb))
	case r.bansNoDeal(verb, rest) && !r.hasPrecondition():
		r.errand, r.marks = true, r.marks|OtherStage
	default:
		r.give(&Ban{Cap: verb.is(Cap)})
	}
	if rest.only(Errand, Glue) {
		rest = nil
	}
	r.object, r.takesObject = append(r.object, asSubject(rest)...), verb.is(Amend, Cap)
}

// bansNoDeal reports whether a ban binds someone other than the company, or forbids some other act.
func (r *clauseReader) bansNoDeal(verb *Phrase, rest phrases) bool {
	bindsAgent := r.agent.isHere() && (r.agent.Value != "" || verb.is(Forbid))
	return bindsAgent || r.hasPartyAsSubject() || verb.is(Forbid) && rest.isOtherAct()
}

// isOtherAct tells 不得在空白合同上用印 from a ban on deals, by what follows the word that forbids.
func (ps phrases) isOtherAct() bool {
	endsInErrand := ps.last().is(Words) && ps.last().Has(lex.Errand) && !ps.has(Party, Limit, Range, Of)
	namesNoDeal := ps.has(Words) && !ps.describesDeals() && !ps.mentions(lex.Sort&^lex.Deal|lex.Party)
	return endsInErrand || namesNoDeal
}

// hasPartyAsSubject tells 控股股东不得… from a ban on the company's deals with it.
func (r *clauseReader) hasPartyAsSubject() bool {
	first := r.subject.at(r.subject.skip(0, Glue, But, And))
	return first.is(Party) && !r.subject.has(Sort) && !first.says("与", "向", "为", "对", "给")
}

func (r *clauseReader) hasPrecondition() bool { return r.all.has(Unless) }

func (r *clauseReader) readDefinition(verb *Phrase, rest phrases) {
	if name := verb.Tokens.Find(lex.Named); name != nil {
		r.give(&Definition{Name: name.Text})
		return
	}
	r.give(&Definition{})
	r.object, r.takesObject = asSubject(rest), true
}
