package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// isCondition tells a clause such as 董事会审议担保时 from a ruling.
func isCondition(ps phrases, predicateFollows bool) bool {
	last := ps.last()
	for i := len(ps) - 1; last.is(Exclusion, Aside); last = ps.at(i) {
		i--
	}
	switch {
	case ps.at(0).is(If, Although) && predicateFollows, last.is(When):
		return true
	case !predicateFollows:
		return false
	case last.is(Of):
		return !ps.rulesByItself()
	}
	endsInTime := last.is(Words) && last.says("前", "之前", "后", "之后", "以后")
	return endsInTime && ps.has(Approve, Decides, Duty)
}

// rulesByItself reports whether a clause is a ruling even though it ends in 的: 审议批准超过300万元的.
func (ps phrases) rulesByItself() bool {
	forbids := ps.has(Forbid) && !ps.at(ps.index(Forbid)+1).is(Words)
	listsPower := ps.has(Decides) && ps.isSized() && !ps.has(Agent)
	return forbids || listsPower || ps.has(Cap, Define)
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
		switch {
		case isApprovingBody(p) && ps.at(verb).is(Decides, Reviews):
			subject, i = append(append(subject, occasion(p)), ps[i+1:verb]...), verb
		case p.is(Approve) && p.Has(lex.Body):
			subject = append(subject, occasion(p))
		case p.is(Modal) && ps.at(i+1).is(Approve): // the 应 of 应由董事会审议的
		case p.is(Decides) && ps[:i].only(Glue) && ps.last().is(When): // the verb of 在审议…时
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

// isApprovingBody tells 董事会 from an agent that approves nothing, such as 财务部.
func isApprovingBody(p *Phrase) bool { return p.is(Agent) && p.Value == "" }

// onOccasion is the value of a Link that stands for a body at work.
const onOccasion = "occasion"

func occasion(p *Phrase) *Phrase {
	link := as(Link, p)
	link.Value = onOccasion
	return link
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
