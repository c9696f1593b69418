package model

import "github.com/zhidu-go/zhidu/internal/say"

var boardLabels = map[Board]Text{
	SSEMain:  say.T("上交所主板", "SSE main board"),
	SZSEMain: say.T("深交所主板", "SZSE main board"),
	STAR:     say.T("科创板", "STAR Market"),
	ChiNext:  say.T("创业板", "ChiNext"),
	BSE:      say.T("北交所", "Beijing Stock Exchange"),
	NEEQ:     say.T("新三板", "NEEQ"),
	"":       say.T("板块未知", "board unknown"),
}

var matterLabels = map[Matter]Text{
	RelatedParty:     say.T("关联交易", "related-party transactions"),
	Guarantees:       say.T("对外担保", "guarantees"),
	Assistance:       say.T("财务资助", "financial assistance"),
	MajorTransaction: say.T("对外投资与重大交易", "investments and major transactions"),
}

var dutyLabels = map[Duty]Text{
	Disclose:           say.T("及时披露", "disclosure"),
	IndependentConsent: say.T("独立董事事先同意", "independent directors' prior consent"),
	IndependentOpinion: say.T("独立董事发表意见", "independent directors' opinion"),
	AuditCommittee:     say.T("审计委员会审核", "audit committee review"),
	AuditOrAppraisal:   say.T("审计或评估", "audit or appraisal"),
	BoardDoubleVote:    say.T("董事会双重多数表决", "double vote of the board"),
	BoardTwoThirds:     say.T("董事会三分之二以上同意", "two thirds of the board"),
	SpecialResolution:  say.T("股东会三分之二以上通过", "two thirds of the meeting"),
	CounterGuarantee:   say.T("反担保", "counter-guarantee"),
}

var remarkLabels = map[RemarkKind]Text{
	ExemptOnApplication: say.T("可向交易所申请豁免；获准之前仍按原程序办理。",
		"An exemption may be applied for; until it is granted, the usual route applies."),
	MeetingOnApplication: say.T("可向交易所申请豁免提交股东会；获准之前仍按原程序办理。",
		"The company may apply to be excused from the meeting; until then, the usual route applies."),
	MeetingWaived: say.T("此情形免于提交股东会，最高由董事会审议。", "Such a deal is excused from the meeting, and goes no higher than the board."),
	Discretion:    say.T("有关方面可酌情要求提交更高机构审议；此处未计入。", "Somebody may choose to send the deal higher; that is not counted here."),
	Deferral:      say.T("另按外部规则执行；此处未套用外部规则。", "Outside rules apply as well; none is imported here."),
	SpecialCase:   say.T("对特定情形另有规定，请核对原文是否适用。", "A special case has a rule of its own; check whether it applies."),
	ReferenceMended: say.T("所引条号与文字不符，已按文字理解。",
		"A reference's number and words disagree; the words were followed."),
	Cumulative: say.T("该标准按累计金额计算；此处以所填金额为累计金额。", "The limit is on a running total; the amount given was taken as that total."),
}

var doubtLabels = map[DoubtKind]Text{
	Unread:            say.T("未能读懂", "unread"),
	SkippedWords:      say.T("有未读懂的限定语", "skipped words"),
	AmbiguousBoundary: say.T("是否含本数不明", "unclear boundary"),
	AmbiguousWording:  say.T("措辞有歧义", "ambiguous wording"),
	NoAbsoluteValue:   say.T("未写明绝对值", "no absolute value"),
	Scanned:           say.T("扫描件", "scanned"),
}

var basisLabels = map[Basis]Text{
	ByBracket:   say.T("括号注明", "by a bracket"),
	ByPolicy:    say.T("本制度定义", "by the policy's definition"),
	ByExchange:  say.T("交易所规则", "by the exchange's rules"),
	ByCivilCode: say.T("民法典第1259条", "by Civil Code art. 1259"),
	ByMeaning:   say.T("通常含义", "by ordinary meaning"),
	ByInference: say.T("推断", "by inference"),
}

// Label names the board for people.
func (b Board) Label(lang Lang) string { return boardLabels[b].In(lang) }

// Label names the matter for people.
func (m Matter) Label(lang Lang) string { return matterLabels[m].In(lang) }

// Label names the duty for people.
func (d Duty) Label(lang Lang) string { return dutyLabels[d].In(lang) }

// Label names the kind of doubt for people.
func (k DoubtKind) Label(lang Lang) string { return doubtLabels[k].In(lang) }

// Label names the basis for people.
func (b Basis) Label(lang Lang) string { return basisLabels[b].In(lang) }

// Label names the fact for people.
func (f Fact) Label(lang Lang) string { return f.Field().Label.In(lang) }

// Label names the kind of deal for people.
func (k Kind) Label(lang Lang) string { return FactKind.ValueLabel(string(k), lang) }

// Label names the approver for people.
func (a Approver) Label(lang Lang) string { return FactApprover.ValueLabel(string(a), lang) }

// LabelWith names the delegate where there is one, and otherwise the approver.
func (a Approver) LabelWith(delegate string, lang Lang) string {
	switch delegate {
	case "":
		return a.Label(lang)
	case GeneralManager:
		return lang.Pick("总经理", "general manager")
	case Chairman:
		return lang.Pick("董事长", "chairman")
	}
	return delegate
}

// ValueLabel names one of the fact's choices for people.
func (f Fact) ValueLabel(value string, lang Lang) string {
	field := f.Field()
	if i := field.choiceIndex(value); i >= 0 {
		return field.Choices[i].Label.In(lang)
	}
	return value
}

// RouteLabels names the steps of the route for people.
func (dec *Decision) RouteLabels(lang Lang) []string {
	return edited(dec.Route, func(step *string) {
		if *step == string(VotersIndependent) {
			*step = lang.Pick("独立董事", "independent directors")
		} else {
			*step = Approver(*step).LabelWith(dec.Delegate, lang)
		}
	})
}

// Cite names the place for people, and marks a correction as such.
func (s Source) Cite(lang Lang) string {
	cite := s.Label
	if s.Document != "" {
		cite = "《" + s.Document + "》" + cite
	}
	if s.Corrected {
		cite += lang.Pick("（已更正）", " (corrected)")
	}
	return cite
}
