package generate

import (
	"fmt"
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// results holds the decision in words, as formulas.
type results struct {
	approver, needs, route, duties, possible, certain, cites, notes, words formula
}

// answer is an approver with its delegate.
type answer struct {
	approver model.Approver
	delegate string
}

func (s *step) answer() answer { return answer{s.Then.Approver, s.Then.Delegate} }

// answers lists every answer that a deal can get. Formulas pass one around as its place, from 1.
func (p *program) answers() []answer {
	given := mapped(slices.Concat(p.Ladder, p.Moves), (*step).answer)
	return distinct(append([]answer{{approver: model.Unassigned}, {approver: model.Undetermined}}, given...))
}

// The places of the two answers that no rule gives.
const (
	unassignedAnswer   = 1
	undeterminedAnswer = 2
)

func (w *workbook) place(a answer) formula { return formulaf("%d", slices.Index(w.answers(), a)+1) }

// decide lays out the steps of [model.Plan].
func (w *workbook) decide() results {
	var r results
	comma := quoted(w.T("、", ", "))
	needs := w.climb(&r)
	var wanted []item
	for _, field := range w.inputs() {
		wanted = append(wanted, item{formulaf(`ISNUMBER(FIND("[%s]",%s))`, field.Name, needs), quoted(field.Label.In(w.Lang))})
	}
	r.needs = w.list(w.T("还需填写", "needs"), comma, wanted)

	due, possible, consent := w.duties()
	r.duties, r.possible = w.list(w.T("应履行的程序", "duties"), comma, due), w.list(w.T("可能还须", "possible duties"), comma, possible)
	r.route = w.list(w.T("审批路径", "route"), `" → "`, []item{
		{formulaf(`AND(approver<>"undetermined",%s)`, consent), quoted(w.independentsLabel())},
		{`approver="shareholders"`, quoted(model.Directors.Label(w.Lang))},
		{equalsOneOf("approver", "shareholders", "board", "management"), r.approver},
	})

	notes := slices.Concat(w.Doubts, w.Notes)
	for _, note := range notes {
		w.cite(note, w.truths[note].level+"=1")
	}
	r.certain = formulaf("IF(%s=1,%s,%s)", w.strongest(w.Doubts),
		quoted(w.T("结论不确定，请看提示并核对原文", "not certain: read the notes and check the text")), quoted(w.T("无", "none")))
	r.notes = w.list(w.T("提示", "notes"), "CHAR(10)", w.citedItems(notes))

	rules := w.ruleOrder()
	rules, r.words = rules[:len(rules)-len(notes)], `""`
	r.cites = w.list(w.T("依据", "articles"), quoted(w.T("；", "; ")), w.citedItems(rules))
	if last := len(rules) + 1; len(rules) > 0 {
		r.words = formulaf(`IFERROR(INDEX(%s,MATCH(1,%s,0))&"","")`, w.rules.span("B", 2, last), w.rules.span("E", 2, last))
	}
	return r
}

// climb names the approver, cites the ladder and the moves, and returns the facts needed.
func (w *workbook) climb(r *results) (needs formula) {
	winner, tier, first := w.winner()
	final := w.move(w.T("首条成立的规则", "the first true rule"), first, func(s *step, taken formula) {
		w.cite(s, formulaf(`AND(approver<>"undetermined",%s)`, taken))
	})
	moved := map[answer]formula{}
	var open []formula
	for i, s := range w.Ladder {
		truth := w.truths[s]
		w.cite(s, formulaf(`IF(approver="undetermined",AND(%d<%s,%s=0.5),AND(%[3]s=1,H%d=%s))`, i+1, winner, truth.level, w.rows[s], tier))
		if truth.needs == "" {
			continue
		}
		if moved[s.answer()] == "" {
			moved[s.answer()] = w.move(w.Lang.F("若归%s", "were it for %s", s.Text), w.place(s.answer()), func(*step, formula) {})
		}
		open = append(open, formulaf(`IF(AND(%d<%s,%s<>%s),%s,"")`, i+1, winner, moved[s.answer()], final, truth.needs))
	}
	needs = w.joined(w.T("会改变答案的缺项", "absent facts that could change the answer"), open)
	final = w.define(w.T("最终的答案号", "the final answer"), formulaf(`IF(%s="",%s,%d)`, needs, final, undeterminedAnswer))

	top := w.lists.rows + 1
	for _, a := range w.answers() {
		w.lists.add(entry{a.approver.LabelWith(a.delegate, w.Lang), bodyLook}, entry{string(a.approver), helperLook})
	}
	label := w.T("审批机构", "approver")
	w.name("approver", w.define(label, formulaf("INDEX(%s,%s)", w.lists.span("B", top, w.lists.rows), final)))
	r.approver = w.define(label, formulaf("INDEX(%s,%s)", w.lists.span("A", top, w.lists.rows), final))
	return needs
}

// winner finds the first true rule of the ladder (past the end for none), its tier and its answer.
func (w *workbook) winner() (winner, tier, first formula) {
	if len(w.Ladder) == 0 {
		return "1", "0", formulaf("%d", unassignedAnswer)
	}
	for _, s := range w.Ladder {
		w.rules.put(fmt.Sprint("H", w.rows[s]), entry{s.Tier + 1, helperLook})
		w.rules.put(fmt.Sprint("I", w.rows[s]), entry{w.place(s.answer()), helperLook})
	}
	column := func(name string) formula { return w.rules.span(name, 2, len(w.Ladder)+1) }
	winner = w.define(w.T("首条成立的规则", "the first true rule"), formulaf("IFERROR(MATCH(1,%s,0),%d)", column("D"), len(w.Ladder)+1))
	ofWinner := func(name string, otherwise int) formula {
		return formulaf("IF(%s>%d,%d,INDEX(%s,%[1]s))", winner, len(w.Ladder), otherwise, column(name))
	}
	return winner, w.define(w.T("其层级", "its tier"), ofWinner("H", 0)), w.define(w.T("其答案号", "its answer"), ofWinner("I", unassignedAnswer))
}

// move passes an answer through each move in turn, and tells onMove the formula that is true where a move is taken.
func (w *workbook) move(label string, current formula, onMove func(s *step, taken formula)) formula {
	for _, s := range w.Moves {
		from := []formula{"FALSE"}
		for _, a := range w.answers() {
			if a.approver == s.Then.From {
				from = append(from, current+"="+w.place(a))
			}
		}
		taken := formulaf("AND(%s=1,OR(%s))", w.truths[s].level, joinFormulas(from, ","))
		onMove(s, taken)
		current = w.define(w.Lang.F("%s：经 %s 之后的答案号", "%s: the answer after %s", label, s.Name),
			formulaf("IF(%s,%s,%s)", taken, w.place(s.answer()), current))
	}
	return current
}

// duties works out each duty's state, and cites the rules behind it.
func (w *workbook) duties() (due, possible []item, consent formula) {
	consent = "FALSE"
	for _, duty := range model.Duties() {
		requires, waives := onDuty(w.Requires, duty), onDuty(w.Waives, duty)
		if len(requires)+len(waives) == 0 {
			continue
		}
		state := w.define(duty.Label(w.Lang), firstOf([]item{
			{formulaf(`OR(approver="exempt",approver="prohibited",%s=0)`, w.strongest(requires)), `"none"`},
			{w.strongest(waives) + "=1", `"waived"`},
			{w.strongest(requires) + "=1", `"due"`},
		}, `"possible"`))
		for _, s := range requires {
			w.cite(s, formulaf(`AND(%s=1,%s="due")`, w.truths[s].level, state))
		}
		for _, s := range waives {
			w.cite(s, formulaf(`AND(%s=1,%s="waived")`, w.truths[s].level, state))
		}
		due = append(due, item{state + `="due"`, quoted(duty.Label(w.Lang))})
		possible = append(possible, item{state + `="possible"`, quoted(duty.Label(w.Lang))})
		if duty == model.IndependentConsent {
			consent = state + `="due"`
		}
	}
	return due, possible, consent
}
