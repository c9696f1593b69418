package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/model"
)

// readVerb makes the outcome of the phrase at i.
func (r *clauseReader) readVerb(i int) {
	p := r.all[i]
	r.takesObject = false
	switch p.Type {
	case Approve:
		r.give(r.approvalOf(p))
		r.noteSpecialResolution(p)
	case Unless:
		bodies, either := bodiesIn(p.Tokens)
		r.give(&Approval{Bodies: bodies, Either: either, Form: Precondition})
	case Decides, Reviews:
		r.readPartedVerb(p)
	case Duty:
		r.readDuty(p, r.all[i+1:])
	case Vote:
		r.readVote(p)
	case Relief:
		r.give(excuseOf(p))
	case Likewise:
		r.give(&Borrowing{})
	case AsPer:
		r.give(&Borrowing{Cited: referencesIn(p.Tokens), External: p.Value == "outside"})
	default:
		r.marks |= marksOf(p.Classes) & OtherStage
		r.give(&Reckoning{})
	}
}

func (r *clauseReader) give(o Outcome) { r.outcomes = append(r.outcomes, o) }

func (r *clauseReader) noteSpecialResolution(p *Phrase) {
	if p.plays("special") {
		r.give(&Owing{Duty: model.SpecialResolution})
	}
}

func (r *clauseReader) approvalOf(p *Phrase) *Approval {
	a := &Approval{Other: p.in("other").String(), Granted: p.says("授权", "授予") && p.Tokens[0].Text != "由"}
	a.Granted = a.Granted || p.says("改由", "行使")
	a.Bodies, a.Either = bodiesIn(p.Tokens)
	obliged := slices.ContainsFunc(r.all, func(o *Phrase) bool { return o.is(Modal) && o.Start < p.Start })
	if p.Value == "signs" {
		a.Form = Parted
	}
	if p.Value == "step" || p.plays("prior") && !p.plays("effect") && !obliged {
		a.Form = Prior
	}
	return a
}

// bodiesIn lists the bodies that tokens name, and tells whether 或 joins them.
func bodiesIn(tokens lex.Tokens) (bodies []Body, either bool) {
	or := false
	for i := range tokens {
		switch t := &tokens[i]; {
		case t.Is(lex.Body):
			if body := BodyOf(t); !slices.Contains(bodies, body) {
				either = either || or && bodies[0].Approver != body.Approver
				bodies = append(bodies, body)
			}
		case len(bodies) > 0 && (t.Spelling == "或" || t.Spelling == "或者" || t.Spelling == "/"):
			or = true
		}
	}
	return bodies, either
}

// BodyOf returns the body that a word names.
func BodyOf(t *lex.Token) Body {
	switch value := t.Value(lex.Body); value {
	case string(model.Shareholders), string(model.Directors):
		return Body{Approver: model.Approver(value)}
	case "named":
		return Body{model.Management, t.Spelling}
	default:
		return Body{model.Management, value}
	}
}

// readPartedVerb reads a verb whose body stands before it, or in a lead-in.
func (r *clauseReader) readPartedVerb(verb *Phrase) {
	who := r.agent
	r.takesObject = !verb.plays("effect") && !verb.plays("prior")
	switch {
	case verb.Value == "denied":
		r.errand = true
	case who != nil && who.Value == "independent":
		r.owe(model.IndependentConsent)
	case who != nil && who.Value == "committee":
		r.owe(model.AuditCommittee)
	case verb.is(Reviews), who != nil && who.Value == "organ" && (who.here || verb.Value == ""):
		r.errand, r.takesObject = true, false
	default:
		r.give(partedApproval(who, verb))
		r.noteSpecialResolution(verb)
	}
}

func partedApproval(who *agent, verb *Phrase) *Approval {
	a := &Approval{Empowered: verb.Value != ""}
	if who == nil || who.Value != "" {
		return a
	}
	a.Bodies, a.Either = bodiesIn(who.in(""))
	a.Granted, a.Empowered = who.is(Grant), a.Empowered || who.empowered
	switch {
	case who.optional:
		a.Form = Optional
	case verb.Value == "list" || verb.Value == "label":
		a.Form = Label
	case who.parted:
		a.Form = Parted
	case verb.plays("prior"):
		a.Form = Prior
	}
	return a
}

func (r *clauseReader) owe(duty model.Duty) {
	if r.optional {
		r.errand = true
		return
	}
	r.give(&Owing{Duty: duty})
}

func (r *clauseReader) readDuty(p *Phrase, after phrases) {
	duty, object := model.Duty(p.Value), objectOfDuty(after)
	switch actor := r.actor(); {
	case duty == model.IndependentOpinion && actor == "committee":
		duty = model.AuditCommittee
	case duty == model.IndependentOpinion && actor != "independent":
		r.errand = true
		return
	case duty == model.IndependentOpinion && p.says("认可"):
		if duty = model.IndependentConsent; p.says("独立") {
			r.owe(model.IndependentOpinion)
		}
	case duty == model.Disclose && object.isContents():
		r.errand = true
		return
	case duty == model.Disclose:
		r.takesObject = object.describesDeals()
	}
	r.owe(duty)
}

// objectOfDuty ends at 并 or the next verb, unless limits follow.
func objectOfDuty(after phrases) phrases {
	end := slices.IndexFunc(after, func(p *Phrase) bool { return p.is(And) || startsPredicate(p) })
	if end < 0 || after.isSized() {
		return after
	}
	return after[:end]
}

// isContents tells what an announcement holds from the deals that are announced: 披露定价依据.
func (ps phrases) isContents() bool {
	namesDeals := ps.only(Glue, Sort, Link, Of, Exclusion, Party, Pointer, List) || ps.isSized()
	return !namesDeals || slices.ContainsFunc(ps, func(p *Phrase) bool { return p.Value == "contents" })
}

func (r *clauseReader) actor() string {
	if r.agent == nil {
		return ""
	}
	return r.agent.Value
}

func (r *clauseReader) readVote(p *Phrase) {
	if p.Value == "quorum" {
		r.errand = true
		return
	}
	count := &Count{Voters: model.VotersBoard, OfPresent: p.says("出席", "到会", "与会")}
	count.OfPresent = count.OfPresent || p.says("到场")
	if share := p.Tokens.Find(lex.Fraction); share != nil {
		count.TwoThirds = share.Figure.Value.IntPart()*3 >= share.Figure.Denominator*2
	}
	isMeeting := func(t lex.Token) bool { return t.Value(lex.Body) == string(model.Shareholders) }
	switch {
	case p.Has(lex.Independent):
		r.owe(model.IndependentConsent)
		return
	case p.says("股东", "非关联股东", "无关联关系股东", "所持") || slices.ContainsFunc(p.Tokens, isMeeting):
		count.Voters = model.VotersShareholders
	}
	r.give(count)
}

func excuseOf(p *Phrase) *Excuse {
	if duty := model.Duty(p.Value); slices.Contains(model.Duties(), duty) {
		return &Excuse{Duties: []model.Duty{duty}}
	}
	e := &Excuse{
		OnApplication: p.Value == "applied",
		Denied:        p.Value == "denied",
		Meeting:       p.plays("meeting") || p.Value == "board",
	}
	if p.plays("disclose") {
		e.Duties = append(e.Duties, model.Disclose)
	}
	if p.plays("audit") {
		e.Duties = append(e.Duties, model.AuditOrAppraisal)
	}
	e.Review = p.plays("review") || !e.Meeting && len(e.Duties) == 0
	return e
}

func amendmentOf(p *Phrase) *Amendment {
	a := &Amendment{How: p.Value, Excuses: p.Has(lex.Exempt)}
	if t := p.Tokens.Find(lex.Threshold); t != nil {
		a.Figure = t.Figure
	}
	return a
}
