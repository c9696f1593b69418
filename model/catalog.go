package model

import "github.com/zhidu-go/zhidu/internal/say"

// The topics.
const (
	TopicPurpose              Topic = "purpose"
	TopicPrinciples           Topic = "principles"
	TopicRelatedParties       Topic = "related_parties"
	TopicDealKinds            Topic = "deal_kinds"
	TopicPricing              Topic = "pricing"
	TopicApproval             Topic = "approval"
	TopicMeasurement          Topic = "measurement"
	TopicGuarantees           Topic = "guarantees"
	TopicAssistance           Topic = "assistance"
	TopicAudit                Topic = "audit"
	TopicIndependentDirectors Topic = "independent_directors"
	TopicExemptions           Topic = "exemptions"
	TopicAggregation          Topic = "aggregation"
	TopicRoutine              Topic = "routine"
	TopicDirectorRecusal      Topic = "director_recusal"
	TopicShareholderRecusal   Topic = "shareholder_recusal"
	TopicProcedure            Topic = "procedure"
	TopicDisclosure           Topic = "disclosure"
	TopicSubsidiaries         Topic = "subsidiaries"
	TopicLiability            Topic = "liability"
	TopicRecords              Topic = "records"
	TopicBoundaryWords        Topic = "boundary_words"
	TopicDeference            Topic = "deference"
	TopicAdoption             Topic = "adoption"
)

type topicEntry struct {
	topic      Topic
	label      Text
	categories []Category
}

func topic(name Topic, zh, en string, categories ...Category) topicEntry {
	return topicEntry{name, say.T(zh, en), categories}
}

func category(name, zh, en string) Category { return Category{name, say.T(zh, en)} }

var byReference = category(ByReference, "援引外部规则", "left to outside rules")

// kindCategories names each category after its [Kind].
func kindCategories() []Category {
	var categories []Category
	for _, kind := range FactKind.Field().Choices {
		categories = append(categories, Category{kind.Value, kind.Label})
	}
	return append(categories, byReference)
}

var catalog = []topicEntry{
	topic(TopicPurpose, "目的与依据", "purpose and basis"),
	topic(TopicPrinciples, "基本原则", "principles",
		category("fair_and_open", "公平、公正、公开", "fair, just and open dealing"),
		category("equal_value", "平等、自愿、等价、有偿", "equal, voluntary and for value"),
		category("good_faith", "诚实信用", "good faith"),
		category("minimise", "尽量避免或减少关联交易", "avoid or reduce such deals"),
		category("commercial_substance", "具有商业实质或必要性", "commercial substance or necessity"),
		category("written_agreement", "签订书面协议", "a written agreement"),
		category("no_misappropriation", "防止关联人占用资金", "no use of the company's funds by related parties"),
		category("no_concealment", "不得隐瞒关联关系或规避程序", "no concealment or evasion"),
		category("no_interference", "关联人不得干预公司决定", "no interference in decisions"),
		category("one_side_only", "一人只能代表一方签约", "one person signs for one side only")),
	topic(TopicRelatedParties, "关联人的范围", "who is related",
		category("controlling_entity", "控制公司的法人", "an entity that controls the company"),
		category("controllers_entities", "控制方控制的其他法人", "other entities that it controls"),
		category("holder_entity", "持股5%以上的法人", "an entity holding 5% or more"),
		category("indirect_holder_entity", "间接持股5%以上的法人", "an entity holding 5% or more indirectly"),
		category("concert_parties", "持股法人的一致行动人", "such a holder's concert parties"),
		category("holders_entities", "持股5%以上法人控制的法人", "entities that such a holder controls"),
		category("individuals_controlled_entities", "关联自然人控制的法人", "entities that a related individual controls"),
		category("individuals_served_entities", "关联自然人任董事、高管的法人", "entities that a related individual directs or manages"),
		category("independent_carve_out", "独立董事任职的例外", "carve-out for independent directors"),
		category("controlling_individual", "控制公司的自然人", "an individual who controls the company"),
		category("holder_individual", "持股5%以上的自然人", "an individual holding 5% or more"),
		category("directors_officers", "公司的董事、高级管理人员", "the company's directors and officers"),
		category("own_supervisors", "公司的监事", "the company's own supervisors"),
		category("controllers_directors_officers", "控制方的董事、高级管理人员", "the controlling entity's directors and officers"),
		category("controllers_supervisors", "控制方的监事", "the controlling entity's supervisors"),
		category("controllers_principals", "控制方的其他主要负责人", "the controlling entity's other principals"),
		category("family_of_holders", "持股5%以上自然人的家庭成员", "close family of 5% individuals"),
		category("family_of_directors_officers", "董事、高级管理人员的家庭成员", "close family of directors and officers"),
		category("family_of_controlling_individual", "控制公司的自然人的家庭成员", "close family of a controlling individual"),
		category("family_of_controllers_officers", "控制方董事、监事、高管的家庭成员", "close family of the controlling entity's directors and officers"),
		category("family_defined", "列明家庭成员的范围", "close family is spelt out"),
		category("look_back", "过去一段时间内曾是关联人", "those who were related in the recent past"),
		category("look_forward", "将因协议或安排成为关联人", "those who will be related under an arrangement"),
		category("substance_over_form", "按实质重于形式认定", "others, by substance over form"),
		category("state_asset_carve_out", "同受国资机构控制的例外", "carve-out for a shared state-asset authority"),
		category("reporting_duty", "关联人名单的报送", "insiders report their related parties"),
		byReference),
	topic(TopicDealKinds, "交易类型", "kinds of deal", kindCategories()...),
	topic(TopicPricing, "定价原则与方法", "pricing",
		category("arms_length", "价格公允，不偏离独立第三方标准", "a fair price on independent terms"),
		category("state_price", "政府定价", "a state-set price"),
		category("guided_price", "政府指导价", "a state-guided price"),
		category("industry_price", "行业定价", "an industry price"),
		category("market_price", "市场价格", "the market price"),
		category("unrelated_deal_price", "关联人与第三方的交易价格", "the party's price to third parties"),
		category("constructed_price", "合理成本加合理利润", "reasonable cost and profit"),
		category("agreed_price", "协议定价", "a negotiated price"),
		category("cost_plus", "成本加成法", "cost-plus method"),
		category("resale_price", "再销售价格法", "resale price method"),
		category("comparable_uncontrolled", "可比非受控价格法", "comparable uncontrolled price method"),
		category("net_margin", "交易净利润法", "transactional net margin method"),
		category("profit_split", "利润分割法", "profit split method"),
		category("price_tracking", "跟踪价格与成本变动", "prices and costs are tracked"),
		category("price_variation", "价格变动的分级审批", "approval bands for price variation"),
		byReference),
	topic(TopicApproval, "审批权限", "approval ladder"),
	topic(TopicMeasurement, "交易金额的计算", "measuring the amount",
		category("debts_and_costs", "包括承担的债务和费用", "debts assumed and costs count"),
		category("contingent_highest", "或有对价按预计最高金额", "a contingent price counts at its highest"),
		category("joint_contribution", "共同投资按公司出资额", "a joint investment counts the company's share"),
		category("waiver_amount", "放弃权利的计算", "measuring a waiver of rights"),
		category("wealth_quota", "委托理财按额度", "wealth management counts by quota"),
		category("deposit_interest", "存贷款按利息或本息", "deposits and loans count by interest"),
		category("agency_fee", "委托销售按代理费", "agency sales count by the fee"),
		byReference),
	topic(TopicGuarantees, "担保", "guarantees",
		category("business_reason", "须具备合理的商业逻辑", "a sound business reason is needed"),
		category("running_guarantee", "被担保方成为关联人时重新审议", "a running guarantee is reviewed when the debtor becomes related"),
		byReference),
	topic(TopicAssistance, "财务资助", "financial assistance",
		byReference),
	topic(TopicAudit, "审计或评估", "audit or appraisal",
		category("audit_age", "审计报告的有效期", "how old an audit may be"),
		category("appraisal_age", "评估报告的有效期", "how old an appraisal may be"),
		byReference),
	topic(TopicIndependentDirectors, "独立董事与审计委员会", "independent directors and audit committee",
		category("special_meeting", "独立董事专门会议", "the independent directors' special meeting"),
		category("prior_approval", "独立董事事前认可", "prior approval by independent directors"),
		category("independent_opinion", "独立董事发表独立意见", "an independent opinion"),
		category("outside_adviser", "可聘请独立财务顾问或中介机构", "an outside adviser may be hired"),
		category("audit_committee", "审计委员会审核或监督", "review or oversight by the audit committee")),
	topic(TopicExemptions, "豁免", "exemptions",
		category("funding_benchmark", "关联人提供资金的利率基准", "the benchmark rate for funding by the party"),
		byReference),
	topic(TopicAggregation, "累计计算", "twelve-month aggregation",
		category("same_party", "与同一关联人的交易", "deals with the same party"),
		category("common_control", "同一关联人包括同受控制者", "the same party takes in those under common control"),
		category("equity_control", "同一关联人包括相互控股者", "the same party takes in those controlling one another"),
		category("shared_officer", "同一关联人包括由同一人任董事、高管者", "the same party takes in those sharing a director or officer"),
		category("across_parties", "与不同关联人的相关交易", "linked deals with different parties"),
		category("by_kind", "按交易类型累计", "totals by kind of deal"),
		category("drop_out", "不再累计的交易", "what leaves a total"),
		byReference),
	topic(TopicRoutine, "日常关联交易", "routine deals",
		category("annual_estimate", "可预计年度金额", "the year may be estimated"),
		category("excess_only", "超出预计的按超出金额审议", "an overrun is reviewed on the excess"),
		category("no_amount", "协议无金额的提交股东会", "an agreement with no amount goes to the meeting"),
		category("change_or_renewal", "重大变化或续签时重新审议", "review again on a major change or renewal"),
		category("periodic_renewal", "长期协议定期重新审议", "a long agreement is reviewed periodically"),
		category("periodic_reports", "在定期报告中披露履行情况", "performance is given in periodic reports"),
		category("agreement_terms", "协议的必备条款", "terms that the agreement must hold"),
		byReference),
	topic(TopicDirectorRecusal, "关联董事回避", "directors' recusal",
		category("must_abstain", "关联董事回避表决", "related directors abstain"),
		category("no_proxy", "不得代理其他董事表决", "they hold no proxy"),
		category("not_counted", "不计入表决权总数", "they are left out of the total"),
		category("too_few", "非关联董事不足时提交股东会", "too few other directors sends it to the meeting"),
		category("counterparty", "交易对方", "the counterparty"),
		category("controls_counterparty", "控制交易对方", "controls the counterparty"),
		category("works_for_counterparty", "在交易对方或其控制链上任职", "works for it or in its chain of control"),
		category("family_of_counterparty", "交易对方或其控制人的家庭成员", "close family of it or its controller"),
		category("family_of_officers", "其董事、监事、高管的家庭成员", "close family of their directors or officers"),
		category("designated", "被认定的其他董事", "anyone else designated"),
		byReference),
	topic(TopicShareholderRecusal, "关联股东回避", "shareholders' recusal",
		category("must_abstain", "关联股东回避表决", "related shareholders abstain"),
		category("no_proxy", "不得代理其他股东表决", "they hold no proxy"),
		category("not_counted", "不计入有效表决总数", "their shares are left out of the total"),
		category("others_votes_disclosed", "披露非关联股东的表决情况", "the others' votes are disclosed"),
		category("counterparty", "交易对方", "the counterparty"),
		category("controls_counterparty", "控制交易对方", "controls the counterparty"),
		category("controlled_by_counterparty", "被交易对方控制", "is controlled by it"),
		category("common_control", "与交易对方同受控制", "is under common control with it"),
		category("works_for_counterparty", "在交易对方或其控制链上任职", "works for it or in its chain of control"),
		category("family_of_counterparty", "交易对方或其控制人的家庭成员", "close family of it or its controller"),
		category("constrained_vote", "表决权因未履行完的协议受限", "vote constrained by an unfinished agreement"),
		category("designated", "被认定的其他股东", "anyone else designated"),
		byReference),
	topic(TopicProcedure, "内部审查程序", "internal review"),
	topic(TopicDisclosure, "信息披露与公告内容", "disclosure and announcements",
		category("overview", "交易概述与标的情况", "an outline of the deal and its subject"),
		category("relationship", "关联关系与关联人情况", "the relationship and the party"),
		category("pricing_basis", "定价政策与依据", "the pricing basis"),
		category("agreement_terms", "协议主要内容", "the agreement's main terms"),
		category("purpose_and_effect", "交易目的与影响", "purpose and effect"),
		category("year_to_date", "年初至今的累计金额", "the year's total with the party"),
		category("independent_view", "独立董事的意见", "the independent directors' view"),
		category("board_vote", "董事会表决情况", "the board's vote"),
		category("adviser_opinion", "中介机构意见", "advisers' opinions"),
		category("filing_documents", "向交易所提交的文件", "documents filed with the exchange"),
		byReference),
	topic(TopicSubsidiaries, "子公司与参股公司", "subsidiaries and investees",
		category("subsidiary_deals", "控股子公司的交易视同公司行为", "a subsidiary's deals count as the company's"),
		category("investee_deals", "参股公司的交易参照执行", "an investee's deals are covered"),
		category("investee_pro_rata", "参股公司的交易按比例折算", "an investee's deals count pro rata")),
	topic(TopicLiability, "责任追究", "liability",
		category("compensation", "造成损失的承担赔偿责任", "losses are compensated"),
		category("discipline", "违规者给予处分", "breaches are disciplined"),
		category("void_vote", "未回避的表决无效", "a vote cast without recusal is void")),
	topic(TopicRecords, "档案保存", "record keeping",
		category("keeper", "保管人", "who keeps the records"),
		category("retention", "保存期限", "how long they are kept")),
	topic(TopicBoundaryWords, "用语含义", "boundary words and definitions"),
	topic(TopicDeference, "与法律法规的关系", "deference to laws and exchange rules",
		category("gaps", "未尽事宜按法律法规执行", "outside rules fill gaps"),
		category("conflicts", "抵触时以法律法规为准", "outside rules prevail in a conflict")),
	topic(TopicAdoption, "生效、修订与解释", "adoption and interpretation",
		category("adopted_by", "批准生效的机构", "adopted by"),
		category("amended_by", "批准修订的机构", "amended by"),
		category("interpreted_by", "负责解释的机构", "interpreted by")),
}

// valueLabels words the codes that a provision's value may hold.
var valueLabels = map[string]Text{
	ByReference:            byReference.Label,
	"shareholders":         say.T("股东会", "shareholders' meeting"),
	"board":                say.T("董事会", "board"),
	"chairman":             say.T("董事长", "chairman"),
	"general_manager":      say.T("总经理", "general manager"),
	"managers_meeting":     say.T("总经理办公会", "managers' meeting"),
	"board_secretary":      say.T("董事会秘书", "board secretary"),
	"board_office":         say.T("董事会办公室或证券部", "board office"),
	"finance":              say.T("财务部门", "finance department"),
	"permanent":            say.T("永久", "for ever"),
	"independent_of_both":  say.T("同为双方的独立董事", "an independent director of both"),
	"any_independent":      say.T("关联自然人为独立董事", "any independent director"),
	"lpr":                  say.T("贷款市场报价利率", "loan prime rate"),
	"benchmark_rate":       say.T("贷款基准利率", "benchmark lending rate"),
	"same_subject":         say.T("同一交易标的", "the same subject"),
	"same_category":        say.T("标的类别相关", "a related category of subject"),
	"once_approved":        say.T("已履行审议义务的", "those already reviewed"),
	"after_meeting":        say.T("已经股东会审议的", "those that the meeting approved"),
	"per_level":            say.T("已履行该级审议义务的", "those already reviewed at that level"),
	"financial_assistance": say.T("财务资助", "financial assistance"),
	"investment":           say.T("委托理财", "wealth management"),
	"guarantee":            say.T("担保", "guarantees"),
}
