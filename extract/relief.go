package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// emitRelief makes the rules of an exemption. It reports whether that is all that the branch says.
func (r *reader) emitRelief(b *branch) bool {
	v := &b.statement.verdict
	relief := v.relief
	when, found := r.reliefCond(b)
	if !found {
		// A relief that is not understood is not granted, which errs on the safe side.
		if lead := b.statement.lead; v.approver == "" && (lead == nil || lead.verdict.approver == "") {
			b.account(model.OtherSubject)
		}
		if st := b.statement; st.own.relief == nil && st.lead != nil && st.lead.passage != st.passage && !b.deferral && !b.discretion && !b.rest && relief.from == fromEverything && b.statement.branches[0] == b {
			given := model.Not(model.Cond{Test: &model.Test{Fact: model.FactCircumstance, Op: model.IsAbsent}})
			r.add(b, model.All(given, couldRise("")), model.Outcome{Effect: model.Remark, Remark: model.SpecialCase})
		}
		return v.approver == ""
	}
	b.account(model.UsedInRule)
	if slices.ContainsFunc(b.facts, func(c model.Cond) bool { return c.Test.Fact == model.Subsidiary }) && relief.from != fromDuty {
		r.waivers = append(r.waivers, b)
		return true
	}
	switch {
	case relief.onApplication && relief.from == fromEverything:
		r.add(b, when, model.Outcome{Effect: model.Remark, Remark: model.ExemptOnApplication})
	case relief.onApplication && relief.from != fromDuty:
		r.add(b, when, model.Outcome{Effect: model.Remark, Remark: model.MeetingOnApplication})
	case relief.onApplication:
	case relief.from == fromDuty:
		r.add(b, when, model.Outcome{Effect: model.Waive, Duty: relief.duty})
		r.noteMendedReference(b, when)
	case relief.from == fromEverything || relief.from == fromReferences && !r.onlyMeeting(relief):
		r.add(b, when, model.Outcome{Effect: model.Approve, Approver: model.Exempt})
	case compares(when):
		r.exceptFromMeeting(b, when)
	default:
		r.add(b, when, model.Outcome{Effect: model.Move, From: model.Shareholders, Approver: model.Directors, Remark: model.MeetingWaived})
	}
	return len(b.limits) == 0 || v.approver == ""
}

// reliefCond says which deals a relief is for. Its subject is known by its key words, as the rest only describes them.
func (r *reader) reliefCond(b *branch) (when model.Cond, found bool) {
	st := b.statement
	var cases []model.Cond
	circumstances := b.circumstances
	if st.own.relief == nil && st.branches[0] == b {
		circumstances = itemCircumstances(st.text(), r.lexicon)
	}
	if len(circumstances) > 0 {
		cases = append(cases, model.OneOf(model.FactCircumstance, circumstances...))
	}
	for _, c := range b.facts {
		if c.Test.Fact == model.CashProRata || c.Test.Fact == model.Subsidiary {
			cases = append(cases, c)
		}
	}
	if b.routine && st.verdict.relief.from == fromDuty && st.verdict.relief.duty == model.AuditOrAppraisal {
		cases = append(cases, model.OneOf(model.FactKind, r.policy.Routine.KindsOrUsual()...))
	}
	if len(cases) > 0 {
		party := model.Always()
		if b.matter == model.RelatedParty || r.matters.titled == model.RelatedParty {
			party = relatedParty()
		} else if st.verdict.relief.from != fromDuty {
			party = model.OneOf(model.FactParty, model.Unrelated)
		}
		return model.All(party, model.Any(cases...)), true
	}
	if len(b.limits) > 0 && !b.hasUnread() && len(b.skipped) == 0 && (st.verdict.approver == "" || st.refining && st.verdict.relief.from == fromMeeting) {
		return r.resolve(b).cond(), true
	}
	return model.Never(), false
}

// itemCircumstances finds every case that an item of a list of exemptions names, wherever in the item it stands.
func itemCircumstances(text string, words *lexicon) (found []string) {
	for _, t := range words.scan(text, 0, len(text), nil) {
		if t.class == circumstance {
			found = append(found, t.value)
		}
	}
	return found
}

// onlyMeeting reports whether the articles that a relief cites all send deals to the meeting.
func (r *reader) onlyMeeting(relief *relief) bool {
	cited := r.cited(relief)
	return len(cited) == 0 || !slices.ContainsFunc(cited, func(o *branch) bool {
		v := o.statement.verdict
		return v.approver == model.Directors && !v.weak
	})
}

func (r *reader) cited(relief *relief) (branches []*branch) {
	for _, ref := range relief.references {
		for _, node := range ref.Targets {
			branches = append(branches, r.branchesUnder(node)...)
		}
	}
	return branches
}

// noteMendedReference notes 第二十五条规定的日常关联交易 where that article is about something else.
func (r *reader) noteMendedReference(b *branch, when model.Cond) {
	if !b.routine || r.policy.Routine == nil {
		return
	}
	for _, p := range b.links {
		for _, ref := range p.references {
			for _, node := range ref.Targets {
				if !r.mentionsRoutine(node) {
					r.add(b, when, model.Outcome{Effect: model.Remark, Remark: model.ReferenceMended})
					return
				}
			}
		}
	}
}

// waiveForSubsidiaries takes subsidiaries out of the triggers that a waiver names, or out of the meeting where it names none.
func (r *reader) waiveForSubsidiaries(b *branch) {
	relief := b.statement.verdict.relief
	named := r.cited(relief)
	for _, p := range b.links {
		if triggers := r.pointedAt(b, p); len(triggers) > 0 {
			named = triggers
		}
	}
	subsidiary, kind := model.Flag(model.Subsidiary), model.Guarantee
	if b.matter == model.Assistance || slices.Contains(b.kinds, model.FinancialAssistance) {
		kind = model.FinancialAssistance
	} else if b.matter != model.Guarantees {
		return // deals within the group are no matter for this flag
	}
	when := model.All(model.OneOf(model.FactParty, model.Unrelated), model.OneOf(model.FactKind, kind), subsidiary)
	switch {
	case kind == model.FinancialAssistance && relief.from != fromMeeting:
		r.add(b, when, model.Outcome{Effect: model.Approve, Approver: model.Exempt})
	case len(named) > 0:
		for _, d := range r.drafts {
			if d.Then.Approver == model.Shareholders && d.Then.Effect == model.Approve && slices.Contains(named, d.branch) && compares(d.When) {
				d.When = model.All(d.When, model.Not(subsidiary))
				r.add(b, model.All(when, r.resolve(d.branch).test), model.Outcome{Effect: model.Approve, Approver: model.Directors})
			}
		}
	case relief.from == fromMeeting && len(relief.references)+len(b.links) == 0:
		r.add(b, when, model.Outcome{Effect: model.Move, From: model.Shareholders, Approver: model.Directors, Remark: model.MeetingWaived})
	}
}

func (r *reader) mentionsRoutine(node *segment.Node) bool {
	return node.Kind != segment.Article || strings.Contains(fold.String(node.FullText()), "日常")
}

// exceptInvestees lifts the ban on loans for the investees to which another sentence gives a procedure.
func (r *reader) exceptInvestees() {
	investee := model.Flag(model.ProRataInvestee)
	allowed := slices.ContainsFunc(r.drafts, func(d *draft) bool {
		return d.Then.Effect == model.Approve && d.Then.Approver != model.Prohibited && slices.ContainsFunc(d.branch.facts, investee.Equal)
	})
	for _, d := range r.drafts {
		b := d.branch
		switch {
		case d.Then.Approver != model.Prohibited || len(b.persons) > 0:
		case allowed && slices.Contains(b.kinds, model.FinancialAssistance):
			d.When = model.All(d.When, model.Not(investee))
		case slices.ContainsFunc(b.exclusions, func(inner tokens) bool { return inner.has(pointer) }):
			r.doubt(b, model.SkippedWords, d.When, say.T("此项禁止另有例外，但未能读懂。", "This ban has exceptions, which could not be read."))
		}
	}
}

// readReliefs makes a ruling of each 可以免于…, and takes in what it excuses from.
func readReliefs(sentence tokens) {
	for i, t := range sentence {
		if t.class != exempt {
			continue
		}
		start, end := sentence.phrase(i)
		if stop := sentence[i:end].index(but, limitTest, quantity); stop >= 0 {
			end = i + stop
		}
		object := sentence[i+1 : end]
		if j := object.index(of); j > 0 && object[j-1].is(approve, disclose, body) && !object[:j].has(frame) && (object.at(j+1).is(deal, kind, dealClass) || object.at(j+1).is(comma, by, may, rest) && !sentence[:i].has(quantity, circumstance)) {
			sentence[i].class = notIn // 无需披露的关联交易 names deals, and excuses none
			continue
		}
		r := reliefFrom(object)
		if r == nil && object.only(filler) && sentence[:i].has(audit) {
			r = &relief{from: fromDuty, duty: model.AuditOrAppraisal} // …应当提供审计报告；属于日常交易的，无须提供
		}
		if r == nil {
			sentence[i].class = not
			continue
		}
		earlier := sentence[start:i]
		r.onApplication = earlier.has(apply) || object.has(apply) || sentence[:i].has(apply) && sentence.has(deferral)
		if first := earlier.index(may, toward, apply); first >= 0 {
			earlier[first:].mute()
		}
		sentence[i:end].mute()
		sentence.rule(i, &verdict{relief: r})
	}
}

func reliefFrom(object tokens) *relief {
	r := &relief{}
	for _, t := range object {
		if t.class == reference {
			r.references = append(r.references, t.reference)
		}
	}
	text := object.String()
	meeting := strings.Contains(text, "股东会") || strings.Contains(text, "股东大会")
	procedure := object.has(approve) || strings.Contains(text, "程序")
	switch {
	case object.has(audit) || strings.HasSuffix(text, "审计") || strings.HasSuffix(text, "评估"):
		r.from, r.duty = fromDuty, model.AuditOrAppraisal
	case object.has(counter):
		r.from, r.duty = fromDuty, model.CounterGuarantee
	case meeting && !strings.Contains(text, "董事会"):
		r.from = fromMeeting
	case object.has(body) && !object.has(disclose):
		r.from = fromNothing
	case object.has(disclose) && !procedure:
		r.from, r.duty = fromDuty, model.Disclose
	case procedure || strings.Contains(text, "义务") || strings.Contains(text, "关联交易") || strings.Contains(text, "本制度") && len(r.references) == 0:
		r.from = fromEverything
	case len(r.references) > 0 || object.has(back):
		r.from = fromReferences
	default:
		return nil
	}
	return r
}

// exceptFromMeeting applies 但金额不超过…的，无须提交股东会 to the meeting's rules in the same passage.
func (r *reader) exceptFromMeeting(b *branch, when model.Cond) {
	for _, d := range r.drafts {
		if d.Then.Effect == model.Approve && d.Then.Approver == model.Shareholders && d.branch.statement.passage == b.statement.passage {
			d.When = model.All(d.When, model.Not(when))
		}
	}
}
