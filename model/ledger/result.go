package ledger

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Rows returns the book's rows, in its order. Their places are those that the other methods take.
func (r *Report) Rows() []Row { return r.book.Rows }

// Outcome gives a row's approver and status, without the cost of a [Result].
func (r *Report) Outcome(i int) (model.Approver, Status) {
	return r.states[i].approver, r.states[i].status
}

// Tested gives a row as it was decided and the approval that counts for it, without the cost of a [Result].
func (r *Report) Tested(i int) (model.Deal, Approval) {
	row, s := &r.book.Rows[i], &r.states[i]
	deal := r.timeline.dealOf(row)
	if !s.unspecified {
		deal.SetMoney(model.FactAmount, s.amount)
	}
	return deal, s.approvalOf(row)
}

// Result gives the whole decision on a row, with its notes in lang.
func (r *Report) Result(i int, lang model.Lang) Result {
	s := &r.states[i]
	result := Result{
		Breach: s.status == Breach, Tested: s.amount,
		Totals: r.appendTotals(make([]Total, 0, len(s.slots)), s), Covered: s.covered,
	}
	result.Deal, result.Approval = r.Tested(i)
	result.Decision = r.judge.Decide(&result.Deal, lang)
	for n := range result.Totals {
		result.Totals[n].lines = r.lines
	}
	if s.total >= 0 {
		result.Totals[s.total].Decisive = true
	}
	if s.allowance != nil {
		result.Estimate = s.allowance.Estimate
		if r.policy.Routine != nil {
			result.cite(r.policy.Routine.Sources)
		}
	} else if s.total >= 0 {
		result.cite(r.policy.Aggregation.Sources)
	}
	for _, doubt := range r.touching(s, &result.Deal) {
		result.doubt(doubt.why.In(lang))
	}
	r.annotate(&result, s, lang)
	for _, doubt := range r.doubted[i] {
		result.doubt(doubt.Why(i).In(lang))
	}
	if higher, found := r.otherwise[i]; found {
		result.Notes = append(result.Notes,
			lang.F("按另一种读法，本笔的审批为：%s。", "Read the other way, its approver is: %s.",
				higher.Label(lang)))
	}
	return result
}

func (res *Result) doubt(why string) {
	if res.Certain, res.ApproverInDoubt = false, true; !slices.Contains(res.Notes, why) {
		res.Notes = append(res.Notes, why)
	}
}

func (res *Result) cite(sources []model.Source) {
	for _, source := range sources {
		if !slices.Contains(res.Cites, source) {
			res.Cites = append(res.Cites, source)
		}
	}
}

func (r *Report) annotate(res *Result, s *state, lang model.Lang) {
	note := func(zh, en string) { res.Notes = append(res.Notes, lang.Pick(zh, en)) }
	if s.stricter {
		res.Certain, res.ApproverInDoubt = false, true
		note("制度未写明仅经董事会审议的交易是否仍计入股东会标准的累计；若计入，本笔须由股东会审议。",
			"The policy does not say whether deals that only the board approved still count towards the meeting; if they do, this one goes to the meeting.")
	}
	if r.unfounded(s) {
		res.Certain, res.ApproverInDoubt = false, true
		note("制度中未读到日常关联交易可以年度预计的规定。", "No provision for annual estimates was found in the policy.")
	}
	if res.Delegate == model.Chairman && res.Approval.Delegate == model.GeneralManager {
		note("制度规定由董事长审批，台账记录的是总经理。", "The policy names the chairman; the ledger records the general manager.")
	}
	if !s.addsUp && r.policy.Aggregation != nil {
		note("此交易不适用关联交易的金额标准，不参与累计。", "The related-party limits on amounts do not apply to this deal, so it is in no total.")
	}
}

// Method says in plain sentences how the policy has deals added up, and what in the book that leaves unused.
func (r *Report) Method() []model.Text {
	rule := r.policy.Aggregation
	if rule == nil && len(r.unreadTotals()) > 0 {
		return append(r.unreadTotals(), r.unusedEstimates()...)
	}
	if rule == nil {
		return append([]model.Text{say.T("制度中未读到累计计算的规定，每笔交易单独判断。交易所规则要求累计，可改用 exchange:板块 核对。",
			"No rule on adding up was found in the policy, so each deal stands alone. The exchanges require it: check with exchange:BOARD.")},
			r.unusedEstimates()...)
	}
	var lines []model.Text
	add := func(holds bool, text model.Text) {
		if holds {
			lines = append(lines, text)
		}
	}
	add(rule.SameParty && rule.WholeGroup, say.Both("连续 %d 个月内与同一关联人（含同一集团）的交易累计。",
		"Deals with one party and its group are added up over %d months.", r.months))
	add(rule.SameParty && !rule.WholeGroup, say.Both("连续 %d 个月内与同一关联人的交易累计；制度未把同受控制的关联人算作同一关联人，故不按集团累计。",
		"Deals with one party are added up over %d months; the policy does not take in parties under common control, so groups are not.", r.months))
	add(rule.Subject == model.SameSubject, say.T("同一标的的交易累计，不论关联人。", "Deals on one subject are added up, whoever the party."))
	add(rule.Subject == model.SameCategory, say.T("标的类别相关的交易累计，不论关联人；“标的”一列应填类别。",
		"Deals in one category of subject are added up, whoever the party; the subject column should hold the category."))
	english := rule.ByKindLabels(say.En)
	for i, kind := range rule.ByKindLabels(say.Zh) {
		add(true, say.T(kind+"另按类型累计。", "Deals of the kind \""+english[i]+"\" are also added up together."))
	}
	add(rule.WealthOnly, say.T("类型或标的中写有“理财”的行才算委托理财。",
		"A row is wealth management only where its kind or subject says 理财."))
	add(r.dropOut == model.DropNever, say.T("已经审议的交易仍然累计。", "Approved deals stay in the totals."))
	add(r.dropOut == model.DropOnceApproved, say.T("已经董事会或股东会审议的交易不再累计。", "Deals that the board or the meeting approved drop out."))
	add(r.dropOut == model.DropAfterMeeting, say.T("已经股东会审议的交易不再累计。", "Deals that the meeting approved drop out."))
	add(r.dropOut == model.DropPerLevel, say.T("已经股东会审议的交易不再累计；仅经董事会审议的，仍计入股东会标准。",
		"Deals that the meeting approved drop out; those that only the board approved still count towards the meeting."))
	return slices.Concat(lines, r.unreadTotals(), r.unusedEstimates())
}

// unusedEstimates catches a misspelt party or a wrong year.
func (r *Report) unusedEstimates() []model.Text {
	used := map[*Estimate]bool{}
	for i := range r.states {
		if a := r.states[i].allowance; a != nil {
			used[a.Estimate] = true
		}
	}
	var lines []model.Text
	for i := range r.book.Estimates {
		if e := &r.book.Estimates[i]; !used[e] {
			lines = append(lines, say.Both("年度预计第 %d 行没有对应的交易，请核对年度、类型和关联方。",
				"No deal falls under the estimate on row %d; check its year, kind and party.", e.Line))
		}
	}
	return lines
}
