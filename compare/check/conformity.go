package check

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

func against(id string, matter model.Matter, topic model.Topic, title, doc model.Text, judge func(*pass) *verdict) conformity {
	return conformity{Info{ID: id, Title: title, Doc: doc, Matter: matter}, topic, judge}
}

var conformityChecks = []conformity{
	against("board-threshold", model.RelatedParty, model.TopicApproval, say.T("董事会审议标准", "Board threshold"),
		say.T("哪些一般关联交易须由董事会或更高机构审议。", "Which ordinary related deals reach the board or higher."),
		reaching(model.RelatedParty, model.Directors, ordinary).judge),
	against("meeting-threshold", model.RelatedParty, model.TopicApproval, say.T("股东会审议标准", "Meeting threshold"),
		say.T("哪些一般关联交易须提交股东会。", "Which ordinary related deals reach the shareholders' meeting."),
		reaching(model.RelatedParty, model.Shareholders, ordinary).judge),
	against("disclosure", model.RelatedParty, model.TopicDisclosure, say.T("披露标准", "Disclosure"),
		say.T("哪些一般关联交易须及时披露。", "Which ordinary related deals are disclosed."),
		disclosing(model.RelatedParty, ordinary).judge),
	against("independent-consent", model.RelatedParty, model.TopicIndependentDirectors, say.T("独立董事同意", "Independent directors' consent"),
		say.T("哪些交易须先经独立董事同意，须多少人同意。", "Which deals need the independent directors' prior consent, and by what majority."),
		independentConsent),
	against("audit-or-appraisal", model.RelatedParty, model.TopicAudit, say.T("审计或评估", "Audit or appraisal"),
		say.T("哪些交易的标的须经审计或评估。", "Which deals need an audit or an appraisal."),
		auditing.judge),
	against("guarantee-meeting", model.RelatedParty, model.TopicGuarantees, say.T("关联担保提交股东会", "Related guarantees go to the meeting"),
		say.T("为关联人提供担保，不论金额都须提交股东会。", "A guarantee for a related party goes to the meeting at any amount."),
		guaranteeMeeting.judge),
	against("guarantee-vote", model.RelatedParty, model.TopicGuarantees, say.T("关联担保的董事会表决", "Board vote on related guarantees"),
		say.T("须全体非关联董事过半数，且出席的非关联董事三分之二以上同意。", "It needs over half of all unrelated directors, and two thirds of those present."),
		doubleVote.judge),
	against("counter-guarantee", model.RelatedParty, model.TopicGuarantees, say.T("反担保", "Counter-guarantee"),
		say.T("为控股股东、实际控制人或其关联人担保的，对方须提供反担保。", "A party on the controller's side gives a counter-guarantee."),
		counterGuarantee.judge),
	against("assistance-ban", model.RelatedParty, model.TopicAssistance, say.T("禁止向关联人提供财务资助", "Ban on related assistance"),
		say.T("禁止的范围，以及例外情形须提交股东会。", "Whom the ban covers, and that its exception goes to the meeting."),
		assistanceBan),
	against("aggregation", model.RelatedParty, model.TopicAggregation, say.T("十二个月累计计算", "Twelve-month aggregation"),
		say.T("与同一关联人的交易、与不同关联人的相关交易都须累计。", "Deals are added up by party, and by subject across parties."),
		aggregation),
	against("routine-renewal", model.RelatedParty, model.TopicRoutine, say.T("日常关联交易每三年重审", "Three-year renewal"),
		say.T("期限较长的日常关联交易协议须定期重新审议。", "A long agreement for routine deals is reviewed again periodically."),
		routineRenewal),
	against("recusal-quorum", model.RelatedParty, model.TopicDirectorRecusal, say.T("关联董事回避与法定人数", "Directors' recusal and quorum"),
		say.T("关联董事回避，出席和表决的比例，人数不足时提交股东会。", "Related directors abstain; the quorum, the majority, and what happens with too few."),
		recusalQuorum),
	against("shareholder-recusal", model.RelatedParty, model.TopicShareholderRecusal, say.T("关联股东回避", "Shareholders' recusal"),
		say.T("关联股东不参加表决。", "Related shareholders do not vote."),
		shareholderRecusal),
	against("exemptions", model.RelatedParty, model.TopicExemptions, say.T("豁免范围", "Exemptions"),
		say.T("每种豁免情形都不宽于交易所的规定。", "No exemption goes further than the exchange's."),
		exemptions),
	against("related-parties", model.RelatedParty, model.TopicRelatedParties, say.T("关联人的范围", "Who is related"),
		say.T("交易所列为关联人的各类主体都已列入。", "Every kind of party that the exchange counts as related is listed."),
		relatedParties),

	against("external-guarantee-board", model.Guarantees, model.TopicGuarantees, say.T("对外担保经董事会审议", "Guarantees go to the board"),
		say.T("任何对外担保都须经董事会审议。", "Every guarantee reaches the board or higher."),
		reaching(model.Guarantees, model.Directors, outsideGuarantees).judge),
	against("external-guarantee-vote", model.Guarantees, model.TopicGuarantees, say.T("对外担保的董事会表决", "Board vote on guarantees"),
		say.T("须经出席会议的董事三分之二以上同意。", "It needs two thirds of the directors present."),
		twoThirds(model.Guarantees, outsideGuarantees).judge),
	against("external-guarantee-meeting", model.Guarantees, model.TopicGuarantees, say.T("对外担保的股东会标准", "Meeting tests for guarantees"),
		say.T("单笔金额、担保总额、十二个月累计、资产负债率，以及对子公司的豁免。", "The single amount, the totals, the debt ratio, and the waiver for subsidiaries."),
		reaching(model.Guarantees, model.Shareholders, outsideGuarantees, flagged(outsideGuarantees, model.Subsidiary)...).judge),
	against("assistance-board", model.Assistance, model.TopicAssistance, say.T("财务资助经董事会审议", "Assistance goes to the board"),
		say.T("向非关联方提供财务资助须经董事会审议。", "Assistance to an unrelated party reaches the board or higher."),
		reaching(model.Assistance, model.Directors, outsideAssistance).judge),
	against("assistance-vote", model.Assistance, model.TopicAssistance, say.T("财务资助的董事会表决", "Board vote on assistance"),
		say.T("须经出席会议的董事三分之二以上同意。", "It needs two thirds of the directors present."),
		twoThirds(model.Assistance, outsideAssistance).judge),
	against("assistance-meeting", model.Assistance, model.TopicAssistance, say.T("财务资助的股东会标准", "Meeting tests for assistance"),
		say.T("金额和对方的资产负债率。", "The amount, and the recipient's debt ratio."),
		reaching(model.Assistance, model.Shareholders, outsideAssistance).judge),
	against("major-disclosure", model.MajorTransaction, model.TopicDisclosure, say.T("重大交易的披露标准", "Disclosure of major transactions"),
		say.T("达到任一项指标的对外投资须及时披露。", "An investment that meets any one test is disclosed."),
		disclosing(model.MajorTransaction, investments).judge),
	against("major-meeting", model.MajorTransaction, model.TopicApproval, say.T("重大交易的股东会标准", "Meeting tests for major transactions"),
		say.T("达到任一项指标的对外投资须提交股东会。", "An investment that meets any one test goes to the meeting."),
		reaching(model.MajorTransaction, model.Shareholders, investments).judge),
	against("major-assets", model.MajorTransaction, model.TopicApproval, say.T("购买、出售重大资产", "Buying or selling major assets"),
		say.T("购买或出售资产超过总资产30%的，须提交股东会。", "Assets bought or sold for over 30% of total assets go to the meeting."),
		majorAssets),
}

// The deals on which demands are tried.
var (
	ordinary          = slices.Concat(deals(model.Legal, model.AssetTrade), deals(model.Natural, model.AssetTrade))
	outsideGuarantees = cells.Ordinary(model.Guarantees)
	outsideAssistance = cells.Ordinary(model.Assistance)
	investments       = cells.Ordinary(model.MajorTransaction)
	relatedGuarantees = slices.Concat(deals(model.Legal, model.Guarantee), deals(model.Natural, model.Guarantee))
	relatedAssistance = slices.Concat(deals(model.Legal, model.FinancialAssistance), deals(model.Natural, model.FinancialAssistance))
)

var actions = map[model.Approver]model.Text{
	model.Directors:    say.T("经董事会审议", "reach the board"),
	model.Shareholders: say.T("提交股东会审议", "reach the shareholders' meeting"),
	model.Prohibited:   say.T("不得进行", "be refused"),
}

func reaching(matter model.Matter, approver model.Approver, usual []model.Deal, special ...model.Deal) demand {
	return demand{matter: matter, approver: approver, action: actions[approver], usual: usual, special: special}
}

func disclosing(matter model.Matter, usual []model.Deal) demand {
	return demand{
		matter: matter, duty: model.Disclose, action: say.T("及时披露", "be disclosed"), usual: usual,
		alsoMet: carriedUp(model.Disclose), unread: unreadAs(matter, model.TopicDisclosure, model.Disclose),
	}
}

// carriedUp takes a duty that is stated at the board's level to hold at the meeting's, as such a deal passes the board first.
func carriedUp(duty model.Duty) func(*pass, *view) model.Cond {
	return func(_ *pass, o *view) model.Cond {
		if !o.possible(o.Duty(duty), o.Given(model.Directors)) {
			return model.Never()
		}
		return o.Given(model.Shareholders)
	}
}

var consenting = demand{
	matter: model.RelatedParty, duty: model.IndependentConsent, usual: ordinary,
	action:  say.T("先经独立董事同意", "have the independent directors' prior consent"),
	alsoMet: carriedUp(model.IndependentConsent),
	unread:  unreadAs(model.RelatedParty, model.TopicIndependentDirectors, model.IndependentConsent),
}

var auditing = demand{
	matter: model.RelatedParty, duty: model.AuditOrAppraisal, usual: ordinary,
	action: say.T("经审计或评估", "have an audit or an appraisal"),
	unread: unreadAs(model.RelatedParty, model.TopicAudit, model.AuditOrAppraisal),
}

var guaranteeMeeting = demand{
	matter: model.RelatedParty, approver: model.Shareholders, action: actions[model.Shareholders],
	special: slices.Concat(relatedGuarantees, flagged(relatedGuarantees, model.ControllerSide)),
	kind:    model.Guarantee, unread: unreadAs(model.RelatedParty, model.TopicGuarantees, "guarantee_meeting"),
}

var doubleVote = demand{
	matter: model.RelatedParty, duty: model.BoardDoubleVote, special: relatedGuarantees,
	action: say.T("经全体非关联董事过半数、且出席的非关联董事三分之二以上同意",
		"pass by over half of all unrelated directors and two thirds of those present"),
	unread: unreadBoardVotes(model.RelatedParty, model.Guarantees),
	// Two thirds for every guarantee and a majority of all for every related deal come to the same.
	alsoMet: func(p *pass, o *view) model.Cond {
		if !p.hasBoardVote(model.Guarantee, func(v model.Vote) bool { return !v.OfPresent }) {
			return model.Never()
		}
		if p.hasBoardVote(model.Guarantee, isTwoThirds) {
			return model.Always()
		}
		return o.Duty(model.BoardTwoThirds)
	},
}

func twoThirds(matter model.Matter, templates []model.Deal) demand {
	bindsUnrelated := func(v model.Vote) bool { return isTwoThirds(v) && v.Matter != model.RelatedParty }
	return demand{
		matter: matter, duty: model.BoardTwoThirds, special: templates, unread: unreadBoardVotes(matter),
		action: say.T("经出席会议的董事三分之二以上同意", "pass by two thirds of the directors present"),
		alsoMet: func(p *pass, o *view) model.Cond {
			if p.hasBoardVote(model.Kind(o.template.Get(model.FactKind)), bindsUnrelated) {
				return model.Always()
			}
			return model.Any(o.Duty(model.BoardDoubleVote), carriedUp(model.BoardTwoThirds)(p, o))
		},
	}
}

func isTwoThirds(v model.Vote) bool { return v.Share.Compare(model.NewRatio(2, 3)) >= 0 }

func unreadBoardVotes(matters ...model.Matter) func(*pass) []model.Doubt {
	return func(p *pass) []model.Doubt { return p.unreadVotes(model.VotersBoard, matters...) }
}

// hasBoardVote reports whether a count for the board's resolution on every deal of a kind passes a test.
func (p *pass) hasBoardVote(kind model.Kind, test func(model.Vote) bool) bool {
	return slices.ContainsFunc(p.policy.Votes, func(v model.Vote) bool {
		covers := concerns(v.Matter, model.RelatedParty, kind) && (len(v.Kinds) == 0 || slices.Contains(v.Kinds, kind))
		return v.Body == model.VotersBoard && v.Purpose == model.Resolution && !v.Conditional && covers && test(v)
	})
}

var counterGuarantee = demand{
	matter: model.RelatedParty, duty: model.CounterGuarantee, special: flagged(relatedGuarantees, model.ControllerSide),
	action: say.T("由对方提供反担保", "have a counter-guarantee"),
	unread: unreadAs(model.RelatedParty, model.TopicGuarantees, model.CounterGuarantee),
}

var (
	banning = demand{
		matter: model.RelatedParty, approver: model.Prohibited, action: actions[model.Prohibited], usual: relatedAssistance,
		special: slices.Concat(flagged(relatedAssistance[1:], model.Insider),
			flagged(relatedAssistance, model.ControllerSide)),
		kind: model.FinancialAssistance,
		unread: func(p *pass) []model.Doubt {
			return p.unreadOn(model.RelatedParty, model.TopicAssistance, "ban", "whole_ban")
		},
	}
	assistingInvestees = demand{
		matter: model.RelatedParty, approver: model.Shareholders, action: actions[model.Shareholders],
		special: flagged(relatedAssistance[:1], model.ProRataInvestee), kind: model.FinancialAssistance,
	}
)

func assistanceBan(p *pass) *verdict {
	ban := banning.judge(p)
	if ban == nil || ban.Status.NeedsAttention() {
		return ban
	}
	// Where the exchange has no such exception, only its usual ladder would be tried again.
	if !slices.ContainsFunc(p.book.Policy.Rules, func(r model.Rule) bool {
		return slices.ContainsFunc(r.When.Tests(), func(t *model.Test) bool { return t.Fact == model.ProRataInvestee })
	}) {
		return ban
	}
	exception := assistingInvestees.judge(p)
	if exception == nil || !exception.Status.NeedsAttention() {
		return ban
	}
	exception.Message = say.Both("禁止的范围符合规则，但例外情形的程序不然。%s", "The ban conforms, but the procedure for its exception may not. %s", exception.Message)
	if exception.Status.Breach() {
		exception.Cites = ban.Cites
	}
	return exception
}
