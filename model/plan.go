package model

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
)

// Plan is a policy's rules in the order in which they are applied. The interpreter and every generated evaluator follow it.
//
// A test is true, false or unknown; all, any and not follow three-valued logic.
//
//  1. The first rule of Ladder that is true gives the answer; with none, it is Unassigned.
//  2. Each of Moves, in order, that is true and whose From is the answer replaces the answer.
//  3. Where an earlier rule of Ladder is unknown and, after the moves, would give another approver or delegate,
//     the answer is Undetermined, and needs the absent facts of such rules.
//  4. Unless the deal is exempt or prohibited, it has each duty for which one of Requires is true and none of Waives is.
//     A duty that only an unknown rule requires is possible.
//  5. Each of Notes that is true is noted, and each of Doubts that is true is noted and makes the decision not certain.
//
// Only the conditions of steps 4 and 5 may test the approver.
type Plan struct {
	Ladder   []Rule
	Moves    []Rule
	Requires []Rule
	Waives   []Rule
	Notes    []Note
	Doubts   []Note
}

// Note is a message that a decision carries where its condition is true.
type Note struct {
	When Cond
	Text Text
}

// Plan puts the rules in order.
func (p *Policy) Plan() Plan {
	var plan Plan
	for _, rule := range p.Rules {
		switch rule.Then.Effect {
		case Approve:
			plan.Ladder = append(plan.Ladder, rule)
		case Move:
			plan.Moves = append(plan.Moves, rule)
		case Require:
			plan.Requires = append(plan.Requires, rule)
		case Waive:
			plan.Waives = append(plan.Waives, rule)
		}
		if rule.Then.Remark != "" {
			plan.Notes = append(plan.Notes, remarkNote(rule))
		}
	}
	slices.SortStableFunc(plan.Ladder, func(a, b Rule) int { return cmp.Compare(precedence(a.Then), precedence(b.Then)) })
	slices.SortStableFunc(plan.Moves, func(a, b Rule) int { return cmp.Compare(moveOrder(a.Then), moveOrder(b.Then)) })
	plan.Notes = append(plan.Notes, skippedNotes(plan.Ladder)...)
	plan.Notes = append(plan.Notes, Note{
		When: OneOf(FactApprover, Unassigned),
		Text: say.T("制度未规定此交易由谁审批。", "The policy gives this deal to nobody."),
	})
	for _, doubt := range p.Doubts {
		plan.Doubts = append(plan.Doubts, Note{When: doubt.When, Text: cited(p.placeOf(&doubt), doubt.Reason)})
	}
	return plan
}

// placeOf cites the whole article where several of its parts have the same doubt, so that a decision says it once.
func (p *Policy) placeOf(doubt *Doubt) Source {
	source := doubt.Source
	for i := range p.Doubts {
		other := &p.Doubts[i].Source
		sameArticle := other.Article == source.Article && other.Document == source.Document
		if !sameArticle || other.Label == source.Label || p.Doubts[i].Reason != doubt.Reason {
			continue
		}
		if article, _, found := strings.Cut(source.Label, "条第"); found {
			source.Label = article + "条"
		}
		break
	}
	return source
}

// precedence is low for the outcome that wins. Of two managers, the chairman is the higher.
func precedence(o Outcome) int {
	order := 2 * slices.Index([]Approver{Prohibited, Exempt, Shareholders, Directors, Management}, o.Approver)
	if o.Delegate != Chairman {
		order++
	}
	if o.Residual {
		order += 10
	}
	return order
}

// moveOrder puts an excused meeting first, so that too few directors can still send the deal back to it.
func moveOrder(o Outcome) int {
	if o.Approver.Rank() < o.From.Rank() {
		return -1
	}
	return o.From.Rank()
}

func remarkNote(rule Rule) Note {
	when := rule.When
	if rule.Then.Effect == Move {
		when = All(when, OneOf(FactApprover, rule.Then.Approver))
	}
	return Note{When: when, Text: cited(rule.Source, remarkLabels[rule.Then.Remark])}
}

// skippedNotes tells the user of each figure about the target that the ladder tests and the deal leaves out.
func skippedNotes(ladder []Rule) []Note {
	var scopes [len(fields)][]Cond
	for _, rule := range ladder {
		for _, test := range rule.When.Tests() {
			if i := test.Fact.index(); i >= 0 && fields[i].Absent == AbsentSkipped {
				scopes[i] = append(scopes[i], rule.When.Scope())
			}
		}
	}
	var notes []Note
	for i, scope := range scopes {
		if len(scope) > 0 {
			notes = append(notes, Note{
				When: All(Cond{Test: &Test{Fact: fields[i].Name, Op: IsAbsent}}, Any(scope...)),
				Text: say.Both("未提供%s，已跳过该项标准。", "No %s was given, so that test was skipped.", fields[i].Label),
			})
		}
	}
	return notes
}

func cited(source Source, text Text) Text {
	if source.Label == "" && source.Document == "" {
		return text
	}
	return say.T(source.Cite(say.Zh)+"："+text.Zh, source.Cite(say.En)+": "+text.En)
}
