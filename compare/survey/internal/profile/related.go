package profile

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/compare/survey/internal/region"
	"github.com/zhidu-go/zhidu/model"
)

func thresholdOf(approver model.Approver, cases ...region.Case) func(*reader) Answer {
	return func(r *reader) Answer { return r.threshold(approver, cases...) }
}

func dutyOf(duty model.Duty, cases ...region.Case) func(*reader) Answer {
	return func(r *reader) Answer { return r.duty(duty, cases...) }
}

func routeOf(c region.Case, usual ...region.Case) func(*reader) Answer {
	return func(r *reader) Answer { return r.route(c, usual...) }
}

func delegateOf(cases ...region.Case) func(*reader) Answer {
	return func(r *reader) Answer { return r.delegate(cases...) }
}

func relatedPartyQuestions() []Question {
	asked := slices.Concat(ladderQuestions(), dutyQuestions(), creditQuestions(), exemptionQuestions(), totalQuestions(), voteQuestions())
	return append(asked, provisionQuestions()...)
}

func ladderQuestions() []Question {
	const topic = model.TopicApproval
	return []Question{
		key("board_natural", topic, "与关联自然人交易，提交董事会的标准", "Board threshold for related individuals",
			thresholdOf(model.Directors, natural)).line(model.Directors),
		key("board_legal", topic, "与关联法人交易，提交董事会的标准", "Board threshold for related entities",
			thresholdOf(model.Directors, legal)).line(model.Directors),
		key("meeting", topic, "提交股东会的标准", "Threshold for the shareholders' meeting",
			thresholdOf(model.Shareholders, legal, natural)).line(model.Shareholders),
		key("delegate", topic, "董事会标准以下的审批人", "Who approves below the board", delegateOf(legal, natural)),
		key("gap", topic, "权限之间无人审批的空档", "Deals that fall between the tiers", (*reader).gap),
		key("conflicted_manager", topic, "审批人自身有关联关系时", "Where the approving manager is conflicted", (*reader).conflict),
		key("no_amount", topic, "协议没有具体金额时", "Where the agreement names no amount", (*reader).noAmount),
	}
}

func dutyQuestions() []Question {
	const independent = model.TopicIndependentDirectors
	return []Question{
		key("disclose", model.TopicDisclosure, "及时披露", "Prompt disclosure", dutyOf(model.Disclose, legal, natural)),
		key("independent_consent", independent, "独立董事事先同意", "Independent directors' prior consent", dutyOf(model.IndependentConsent, legal, natural)),
		key("independent_majority", independent, "独立董事同意所需的比例", "Majority of the independent directors", voteOf(model.VotersIndependent, model.Resolution)),
		detail("independent_opinion", independent, "独立董事须发表意见", "Independent directors' opinion", dutyOf(model.IndependentOpinion, legal, natural)),
		detail("audit_committee_review", independent, "审计委员会事先审核", "Prior review by the audit committee", dutyOf(model.AuditCommittee, legal, natural)),
		key("audit_or_appraisal", model.TopicAudit, "审计或评估", "Audit or appraisal", dutyOf(model.AuditOrAppraisal, legal, natural)),
		key("audit_routine", model.TopicAudit, "日常关联交易的审计或评估", "Audit or appraisal of routine deals", auditOf(routine)),
		key("audit_cash_pro_rata", model.TopicAudit, "现金同比例共同出资的审计或评估", "Audit or appraisal of a pro rata cash venture", auditOf(cashVenture)),
	}
}

var (
	routine     = ofKind(legal, model.PurchaseMaterials)
	cashVenture = with(ofKind(legal, model.JointInvestment), model.CashProRata)
)

func creditQuestions() []Question {
	surety, loan := ofKind(legal, model.Guarantee), ofKind(legal, model.FinancialAssistance)
	investee, insider := with(loan, model.ProRataInvestee), with(ofKind(natural, model.FinancialAssistance), model.Insider)
	return []Question{
		key("guarantee", model.TopicGuarantees, "为关联人提供担保", "A guarantee for a related party", routeOf(surety, legal)).
			in("guarantee_meeting"),
		key("guarantee_vote", model.TopicGuarantees, "关联担保的董事会双重多数表决", "The board's double vote on a related guarantee", dutyOf(model.BoardDoubleVote, surety)),
		key("counter_guarantee", model.TopicGuarantees, "控股股东一方提供反担保", "A counter-guarantee from the controller's side",
			dutyOf(model.CounterGuarantee, with(surety, model.ControllerSide))),
		key("assistance", model.TopicAssistance, "向关联人提供财务资助", "Financial assistance to a related party",
			routeOf(loan, legal)).
			in("ban", "whole_ban"),
		key("assistance_investee", model.TopicAssistance, "与其他股东同比例资助关联参股公司", "Pro rata assistance to a related investee", routeOf(investee, legal)),
		detail("assistance_vote", model.TopicAssistance, "资助关联参股公司的董事会双重多数表决", "The board's double vote on assistance to an investee", dutyOf(model.BoardDoubleVote, investee)),
		key("insider_loan", model.TopicAssistance, "向董事、高级管理人员提供借款", "A loan to a director or officer",
			routeOf(insider, natural)).
			in("ban", "whole_ban"),
	}
}

func exemptionQuestions() []Question {
	var asked []Question
	for _, choice := range model.FactCircumstance.Field().Choices {
		usual := ofKind(legal, model.OtherKind)
		if choice.Value == "insider_same_terms" {
			usual = with(ofKind(natural, model.SaleProducts), model.Insider)
		}
		special := usual
		special.Circumstance = choice.Value
		asked = append(asked, key("exempt_"+choice.Value, model.TopicExemptions, choice.Label.Zh, sentenceCase(choice.Label.En),
			func(r *reader) Answer { return r.exemption(special, usual) }).in(choice.Value))
	}
	return append(asked, key("exempt_cash_pro_rata", model.TopicExemptions, "各方以现金同比例共同出资", "A venture in which all pay cash pro rata",
		func(r *reader) Answer {
			return r.exemption(cashVenture, with(cashVenture, ""))
		}).in(string(model.CashProRata)))
}

// gap answers which deals go to nobody. A policy with no management tier has no gap below the board.
func (r *reader) gap() Answer {
	var a Answer
	for _, c := range ordinary(r.matter) {
		l := r.ladder(c)
		var hole region.Region
		if !l.Given(model.Management).IsEmpty() {
			hole = l.Given(model.Unassigned)
		}
		if a.Extents = append(a.Extents, Extent{c, hole}); !hole.IsEmpty() {
			a.citeSteps(l, model.Management, model.Directors)
		}
	}
	var holes []model.Text
	for _, e := range a.Extents {
		if !e.Region.IsEmpty() {
			party := textOf(func(lang model.Lang) string { return model.FactParty.ValueLabel(e.Case.Party, lang) })
			holes = append(holes, answer("", "%s：%s", "%s: %s", party, e.Region.Words(model.FactAmount)).Text)
		}
	}
	if len(holes) == 0 {
		return answer(Silent, "没有空档", "none")
	}
	return r.doubted(Answer{Code: "gap", Text: join(holes, "；", "; "), Sources: a.Sources}, ordinary(r.matter)...)
}

func (r *reader) conflict() Answer {
	for _, c := range ordinary(r.matter) {
		usual, conflicted := r.ladder(c), r.ladder(with(c, model.ManagerConflicted))
		if usual.Given(model.Management).IsEmpty() || usual.decidesAs(conflicted) {
			continue
		}
		a := answer(string(model.Directors), "改由董事会审议", "the board decides instead")
		if !conflicted.meeting.Equal(usual.meeting) {
			a = answer(string(model.Shareholders), "改由股东会审议", "the meeting decides instead")
		}
		a.citeRules(r.rulesOn(model.ManagerConflicted, conflicted)...)
		return a
	}
	return r.doubtedApart(silence, with(legal, model.ManagerConflicted), legal)
}

// rulesOn lists the rules that test a fact and hold for some deal of a ladder.
func (r *reader) rulesOn(fact model.Fact, l *ladder) []*model.Rule {
	var rules []*model.Rule
	for i := range r.policy.Rules {
		if rule := &r.policy.Rules[i]; asserts(&rule.When, fact) && !l.Of(&rule.When).IsEmpty() {
			rules = append(rules, rule)
		}
	}
	return rules
}

// asserts reports whether a condition tests a fact other than to exclude it.
func asserts(c *model.Cond, fact model.Fact) bool {
	if c.Test != nil {
		return c.Test.Fact == fact
	}
	for _, parts := range [][]model.Cond{c.All, c.Any} {
		for i := range parts {
			if asserts(&parts[i], fact) {
				return true
			}
		}
	}
	return false
}

func (r *reader) noAmount() Answer {
	anyDeal, routineDeal := legal, routine
	anyDeal.NoAmount, routineDeal.NoAmount = true, true
	var a Answer
	switch {
	case r.ladder(anyDeal).meeting.IsAll():
		a = answer(string(model.Shareholders), "一律须提交股东会", "any such deal goes to the meeting")
	case r.ladder(routineDeal).meeting.IsAll():
		a = answer("routine_to_shareholders", "日常关联交易须提交股东会", "a routine deal goes to the meeting")
	default:
		return r.held(r.doubtedApart(silence, routineDeal, routine), model.TopicRoutine, "no_amount")
	}
	a.citeSteps(r.ladder(routineDeal), model.Shareholders)
	return a
}

// auditOf answers whether a special case is spared the audit that an ordinary deal needs.
func auditOf(c region.Case) func(*reader) Answer {
	return func(r *reader) Answer {
		usual, _ := r.ladder(legal).Duty(model.AuditOrAppraisal)
		if usual.IsEmpty() {
			return r.doubtedDuty(silence, model.AuditOrAppraisal, c)
		}
		needed, rules := r.ladder(c).Duty(model.AuditOrAppraisal)
		a := answer(notWaived, "不能免除", "not waived")
		switch {
		case needed.IsEmpty() && r.ladder(c).meeting.IsEmpty():
			a = answer("waived", "可以免除", "waived")
			a.citeRules(r.rulesOn(c.Flag, r.ladder(c))...)
		case needed.IsEmpty():
			a = answer("waived", "可以免除", "waived")
			rules = slices.DeleteFunc(rules, func(rule *model.Rule) bool { return rule.Then.Effect != model.Waive })
		}
		a.citeRules(rules...)
		return r.doubtedDuty(a, model.AuditOrAppraisal, c)
	}
}

func (r *reader) exemption(special, usual region.Case) Answer {
	l, fact := r.ladder(special), special.Flag
	if special.Circumstance != "" {
		fact = model.FactCircumstance
	}
	rules := r.rulesOn(fact, l)
	remarks := func(kind model.RemarkKind) bool {
		return slices.ContainsFunc(rules, func(rule *model.Rule) bool { return r.remarks(kind, rule, l) })
	}
	a := answer(Silent, "不豁免", "not exempt")
	switch {
	case l.Given(model.Exempt).IsAll():
		a = answer(string(model.Exempt), "完全豁免", "wholly exempt")
	case l.meeting.IsEmpty() && !r.ladder(usual).meeting.IsEmpty():
		a = answer("meeting_waived", "仅免于提交股东会", "excused from the meeting only")
		a.citeSteps(r.ladder(usual), model.Shareholders)
	case remarks(model.ExemptOnApplication):
		a = answer(string(model.ExemptOnApplication), "可申请豁免", "exempt on application")
	case remarks(model.MeetingOnApplication):
		a = answer(string(model.MeetingOnApplication), "可申请免于提交股东会", "excused from the meeting on application")
	case remarks(model.SpecialCase):
		a = answer(string(model.SpecialCase), "个别情形另有规定", "some such deals have a rule of their own")
	}
	if len(rules) > 0 {
		a.Sources = nil
		a.citeRules(rules...)
	}
	return r.deferred(r.doubtedApart(a, special, usual), special, usual)
}

// remarks reports whether a rule is a remark, or stands under one on applying to the exchange that covers the ladder's
// deals.
func (r *reader) remarks(kind model.RemarkKind, rule *model.Rule, l *ladder) bool {
	for i := range r.policy.Rules {
		above := &r.policy.Rules[i]
		leadsIn := above.Source.Article == rule.Source.Article &&
			strings.HasPrefix(rule.Source.Label, above.Source.Label)
		if above.Then.Remark == kind &&
			(above == rule || kind != model.SpecialCase && leadsIn && !l.Of(&above.When).IsEmpty()) {
			return true
		}
	}
	return false
}
