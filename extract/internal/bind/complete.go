package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// complete gives a statement what it leaves to its lead-in and to the statement before it, and makes its rulings.
func (b *binder) complete(s *Statement) {
	b.completeVerdict(s)
	if b.exceptFromPrevious(s) {
		return
	}
	for _, d := range b.dealsIn(s) {
		r := &Ruling{Deals: d, Verdict: s.Verdict, At: s}
		r.fitVerdictToDeals()
		r = b.splitOffAmendment(r)
		b.splitOffDefinition(r)
		b.file(b.splitOffBan(r))
	}
}

// fitVerdictToDeals changes what of a statement's verdict cannot be meant for these deals.
func (r *Ruling) fitVerdictToDeals() {
	s := r.At
	lacksQuorum := r.FromLead && r.holds("too_few") && r.Body.Approver == model.Directors
	if lacksQuorum && s.Lead.Verdict.Body.Approver == model.Shareholders {
		r.Body = s.Lead.Verdict.Body // 应由董事会审议，但…不足三人的
	}
	if s.onlyNamesStep() {
		r.dropApprover()
	}
	if r.Amendment != nil && r.excusesReview() {
		r.Amendment, r.Test = nil, withoutPointings(r.Test) // an exempt deal is under no rule anyway
	}
}

func (r *Ruling) dropApprover() { r.Body, r.Approval = syntax.Body{}, nil }

func (r *Ruling) excusesReview() bool { return r.Excuse != nil && r.Excuse.Review }

// onlyNamesStep reports whether a statement sends to the board the deals that the one before sends to the meeting.
func (s *Statement) onlyNamesStep() bool {
	v := &s.Verdict
	setsApart := s.Opening == syntax.Part || s.Opening == syntax.Proviso
	if !s.goesOn || v.Body.Approver != model.Directors || setsApart {
		return false
	}
	saysFirst := func(t lex.Token) bool { return strings.HasSuffix(t.Spelling, "先") }
	goesToMeeting := func(r *Ruling) bool { return r.Body.Approver == model.Shareholders }
	comesFirst := slices.ContainsFunc(s.Sentence.Tokens, saysFirst)
	return comesFirst && !v.Approval.Granted && v.Excuse == nil && lists.Every(s.antecedents(), goesToMeeting)
}

// splitOffAmendment files the first half of 不适用第五条，应当… by itself, and returns the rest.
func (b *binder) splitOffAmendment(r *Ruling) *Ruling {
	if r.Amendment == nil || !r.decides() {
		return r
	}
	instead := *r
	instead.Amendment, instead.Test = nil, withoutPointings(r.Test)
	r.Verdict = Verdict{Amendment: r.Amendment}
	b.file(r)
	return &instead
}

// splitOffDefinition files the definition in …的，为重大关联交易，应当… by itself.
func (b *binder) splitOffDefinition(r *Ruling) {
	if r.Definition == nil || !r.decides() {
		return
	}
	definition := *r
	definition.Verdict = Verdict{Definition: r.Definition, FromLead: r.FromLead}
	b.file(&definition)
	r.Definition = nil
}

// splitOffBan files the ban in 不得…，但…除外，且应当提交股东会, and returns the approval, which is for what it leaves.
func (b *binder) splitOffBan(r *Ruling) *Ruling {
	if r.Ban == nil || r.Ban.Cap || len(r.Except) == 0 || r.Body.Approver == "" {
		return r
	}
	allowed := *r
	allowed.Ban, allowed.Except, allowed.Test = nil, nil, r.Except[0].Test
	if s := r.At; s.Lead != nil && s.opensItem() {
		allowed.Duties = lists.Union(allowed.Duties, s.Lead.Verdict.Duties...)
	}
	r.Verdict = Verdict{Ban: r.Ban}
	b.file(r)
	return &allowed
}

// file gives a ruling its fate, and adds it to its statement and to the document.
func (b *binder) file(r *Ruling) {
	r.readRequirement()
	r.readAllowance()
	r.Fate = b.fateOf(r)
	r.guessOpenWords()
	r.At.Rulings, b.Rulings = append(r.At.Rulings, r), append(b.Rulings, r)
}

// readRequirement reads a bare ceiling on a debtor, 资产负债率不超过70%, as a cap.
func (r *Ruling) readRequirement() {
	limit, isOne := r.Test.(*Limit)
	if isOne && r.isEmpty() && r.At.Agent == nil && !limit.Upward && limit.Facts[0] == model.DebtorDebtRatio {
		over := *limit.Threshold
		includes := !over.Op.Inclusive()
		over.Upward, over.Includes = true, &includes
		r.Test, r.Ban, r.Marks = &Limit{Threshold: &over, At: limit.At, Facts: limit.Facts}, &syntax.Ban{Cap: true}, 0
	}
}

// readAllowance reads a figure with no boundary word as a ceiling, where it is a body's allowance: 审批限额为90万元.
func (r *Ruling) readAllowance() {
	limit, isOne := r.Test.(*Limit)
	if isOne && limit.Word == "" && r.Approval != nil && r.Approval.Empowered && r.Body.Approver != model.Shareholders {
		under := *limit.Threshold
		under.Op, under.Upward, under.Contested = model.AtMost, false, under.Includes == nil
		r.Test = &Limit{Threshold: &under, At: limit.At, Facts: limit.Facts}
	}
}
