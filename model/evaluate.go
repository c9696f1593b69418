package model

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/say"
)

// Decision is the answer on one deal.
type Decision struct {
	Approver Approver `json:"approver"`
	Delegate string   `json:"delegate,omitempty"`
	// Route lists the bodies in the order in which the deal passes them.
	Route  []string `json:"route"`
	Duties []Duty   `json:"duties"`
	// PossibleDuties are those that depend on a figure which the deal does not give.
	PossibleDuties []Duty `json:"possible_duties,omitempty"`
	// Needs lists the fields without which the approver is undetermined.
	Needs []Fact `json:"needs,omitempty"`
	// Certain is false where an unread passage or an ambiguous wording could change the answer.
	Certain bool     `json:"certain"`
	Cites   []Source `json:"cites"`
	Notes   []string `json:"notes"`
	// ExchangeApprover is set by the commands, where the listing rules send the deal higher than the policy does.
	ExchangeApprover Approver `json:"exchange_approver,omitempty"`
}

// Evaluator decides deals under one policy. It is safe for use from many goroutines.
type Evaluator struct {
	ladder, moves, requires, waives []compiledRule
	notes, doubts                   []compiledNote
}

type compiledRule struct {
	Rule
	when node
}

type compiledNote struct {
	text Text
	when node
}

// answer is an approver with its delegate.
type answer struct {
	approver Approver
	delegate string
}

// Compile prepares a valid policy for deciding deals; [Plan] says how they are decided.
func (p *Policy) Compile() *Evaluator {
	plan := p.Plan()
	return &Evaluator{
		ladder: compileRules(plan.Ladder), moves: compileRules(plan.Moves),
		requires: compileRules(plan.Requires), waives: compileRules(plan.Waives),
		notes: compileNotes(plan.Notes), doubts: compileNotes(plan.Doubts),
	}
}

func compileRules(rules []Rule) []compiledRule {
	compiled := make([]compiledRule, len(rules))
	for i, rule := range rules {
		compiled[i] = compiledRule{rule, compile(rule.When)}
	}
	return compiled
}

func compileNotes(notes []Note) []compiledNote {
	compiled := make([]compiledNote, len(notes))
	for i, note := range notes {
		compiled[i] = compiledNote{note.Text, compile(note.When)}
	}
	return compiled
}

// Approver gives only the approver and the delegate, without allocating.
func (e *Evaluator) Approver(d *Deal) (approver Approver, delegate string) {
	final, _, _ := e.climb(d)
	return final.approver, final.delegate
}

// Certain reports whether no doubt touches a deal that has been given to approver.
func (e *Evaluator) Certain(d *Deal, approver Approver) bool {
	decided := d.decided(approver)
	for i := range e.doubts {
		if e.doubts[i].when.eval(&decided) == yes {
			return false
		}
	}
	return true
}

// climb returns the answer, the place of the first true rule (past the end for none), and the facts needed.
func (e *Evaluator) climb(d *Deal) (final answer, winner int, needs uint64) {
	final, open := answer{approver: Unassigned}, false
	for ; winner < len(e.ladder); winner++ {
		result := e.ladder[winner].when.eval(d)
		if result == yes {
			final = e.ladder[winner].answer()
			break
		}
		open = open || result == unknown
	}
	final = e.move(d, final, nil)
	for i := 0; open && i < winner; i++ {
		if rule := &e.ladder[i]; e.move(d, rule.answer(), nil) != final {
			needs |= rule.when.needs(d)
		}
	}
	if needs != 0 {
		final = answer{approver: Undetermined}
	}
	return final, winner, needs
}

func (r *compiledRule) answer() answer { return answer{r.Then.Approver, r.Then.Delegate} }

func (e *Evaluator) move(d *Deal, a answer, moved func(Source)) answer {
	for i := range e.moves {
		if rule := &e.moves[i]; rule.Then.From == a.approver && rule.when.eval(d) == yes {
			a = rule.answer()
			if moved != nil {
				moved(rule.Source)
			}
		}
	}
	return a
}

const usualCites = 8

// Decide gives the whole decision, with its notes in lang.
func (e *Evaluator) Decide(d *Deal, lang Lang) Decision {
	final, winner, needs := e.climb(d)
	decision := Decision{
		Approver: final.approver, Delegate: final.delegate,
		Duties: []Duty{}, Certain: true, Cites: make([]Source, 0, usualCites), Notes: []string{},
	}
	for i := range fields {
		if needs&(1<<i) != 0 {
			decision.Needs = append(decision.Needs, fields[i].Name)
		}
	}
	e.citeLadder(d, winner, &decision)
	decided := d.decided(final.approver)
	if final.approver != Exempt && final.approver != Prohibited {
		e.collectDuties(&decided, &decision)
	}
	decision.Route = route(final, decision.Duties)
	decision.Certain = !decision.note(e.doubts, &decided, lang)
	decision.note(e.notes, &decided, lang)
	return decision
}

// citeLadder cites the rules that leave the answer open, or else every true rule that agrees with the winner, and the moves.
func (e *Evaluator) citeLadder(d *Deal, winner int, decision *Decision) {
	if decision.Approver == Undetermined {
		for i := range e.ladder[:winner] {
			if e.ladder[i].when.eval(d) == unknown {
				decision.cite(e.ladder[i].Source)
			}
		}
		return
	}
	first := answer{approver: Unassigned}
	for i := winner; i < len(e.ladder) && e.ladder[i].Then == e.ladder[winner].Then; i++ {
		if e.ladder[i].when.eval(d) == yes {
			first = e.ladder[i].answer()
			decision.cite(e.ladder[i].Source)
		}
	}
	e.move(d, first, decision.cite)
}

func (e *Evaluator) collectDuties(d *Deal, decision *Decision) {
	var forDuty, forWaiver [8]*Source
	for _, duty := range Duties() {
		required, sources := strongest(e.requires, duty, d, forDuty[:0])
		if required == no {
			continue
		}
		waived, waivers := strongest(e.waives, duty, d, forWaiver[:0])
		switch {
		case waived == yes:
			sources = waivers
		case required == yes:
			decision.Duties = append(decision.Duties, duty)
		default:
			decision.PossibleDuties = append(decision.PossibleDuties, duty)
		}
		for _, source := range sources {
			decision.cite(*source)
		}
	}
}

// strongest returns whether any rule on the duty holds, and appends the sources of those that do.
func strongest(rules []compiledRule, duty Duty, d *Deal, sources []*Source) (truth, []*Source) {
	result := no
	for i := range rules {
		if rules[i].Then.Duty != duty {
			continue
		}
		holds := rules[i].when.eval(d)
		if result = max(result, holds); holds == yes {
			sources = append(sources, &rules[i].Source)
		}
	}
	return result, sources
}

func (dec *Decision) cite(source Source) {
	if !slices.Contains(dec.Cites, source) {
		dec.Cites = append(dec.Cites, source)
	}
}

// note adds the notes that are true, and reports whether there were any.
func (dec *Decision) note(notes []compiledNote, d *Deal, lang say.Lang) (noted bool) {
	for i := range notes {
		if notes[i].when.eval(d) != yes {
			continue
		}
		noted = true
		if text := notes[i].text.In(lang); !slices.Contains(dec.Notes, text) {
			dec.Notes = append(dec.Notes, text)
		}
	}
	return noted
}

func route(final answer, duties []Duty) []string {
	steps := []string{}
	if final.approver == Undetermined {
		return steps
	}
	if slices.Contains(duties, IndependentConsent) {
		steps = append(steps, string(VotersIndependent))
	}
	switch final.approver {
	case Shareholders:
		steps = append(steps, string(Directors), string(Shareholders))
	case Directors, Management:
		steps = append(steps, string(final.approver))
	}
	return steps
}
