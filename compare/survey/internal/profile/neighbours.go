package profile

import (
	"slices"

	"github.com/zhidu-go/zhidu/compare/survey/internal/region"
	"github.com/zhidu-go/zhidu/model"
)

// The matters besides related parties have many tests each, so they are compared test by test.

func guaranteeQuestions() []Question {
	const topic = model.TopicGuarantees
	related := ofKind(legal, model.Guarantee)
	return slices.Concat(
		[]Question{
			key("board", model.TopicApproval, "提交董事会的标准", "Board threshold", boardTestOf(guarantee)).line(model.Directors),
			key("delegate", model.TopicApproval, "董事会标准以下的审批人", "Who approves below the board", delegateOf(guarantee)),
		},
		testQuestions(model.Shareholders, guarantee, model.FactAmount, model.GuaranteesOutstanding, model.Guarantees12M, model.DebtorDebtRatio),
		[]Question{
			key("related_party", topic, "为关联人提供担保", "A guarantee for a related party", routeOf(related, guarantee)),
			key("subsidiary", topic, "为全资或同比例担保的子公司担保", "A guarantee for a qualifying subsidiary", routeOf(with(guarantee, model.Subsidiary), guarantee)),
			key("board_two_thirds", topic, "董事会三分之二以上同意", "Two thirds of the board", dutyOf(model.BoardTwoThirds, guarantee)),
			key("special_resolution", topic, "股东会三分之二以上通过", "Two thirds of the meeting", dutyOf(model.SpecialResolution, guarantee)),
			key("counter_guarantee", topic, "控股股东一方提供反担保", "A counter-guarantee from the controller's side", dutyOf(model.CounterGuarantee, with(related, model.ControllerSide))),
			key("disclose", model.TopicDisclosure, "及时披露", "Prompt disclosure", dutyOf(model.Disclose, guarantee)),
		})
}

func assistanceQuestions() []Question {
	const topic = model.TopicAssistance
	return slices.Concat(
		[]Question{
			key("board", model.TopicApproval, "提交董事会的标准", "Board threshold", boardTestOf(assistance)).line(model.Directors),
			key("delegate", model.TopicApproval, "董事会标准以下的审批人", "Who approves below the board", delegateOf(assistance)),
		},
		testQuestions(model.Shareholders, assistance, model.FactAmount, model.DebtorDebtRatio),
		[]Question{
			key("related_party", topic, "向关联人提供财务资助", "Assistance to a related party", routeOf(ofKind(legal, model.FinancialAssistance), assistance)),
			key("subsidiary", topic, "向控股子公司提供财务资助", "Assistance to a qualifying subsidiary", routeOf(with(assistance, model.Subsidiary), assistance)),
			key("board_two_thirds", topic, "董事会三分之二以上同意", "Two thirds of the board", dutyOf(model.BoardTwoThirds, assistance)),
			key("disclose", model.TopicDisclosure, "及时披露", "Prompt disclosure", dutyOf(model.Disclose, assistance)),
		})
}

func majorQuestions() []Question {
	measures := []model.Fact{model.FactAmount, model.TargetTotalAssets, model.TargetNetAssets, model.TargetRevenue, model.TargetNetProfit, model.DealProfit}
	return slices.Concat(
		testQuestions(model.Directors, investment, measures...),
		testQuestions(model.Shareholders, investment, measures...),
		[]Question{
			key("delegate", model.TopicApproval, "董事会标准以下的审批人", "Who approves below the board", delegateOf(investment, assetTrade)),
			key("asset_trade", model.TopicApproval, "购买或出售资产（相对于对外投资）", "Trades in assets, as against investments", routeOf(assetTrade, investment)),
			key("disclose", model.TopicDisclosure, "及时披露", "Prompt disclosure", dutyOf(model.Disclose, investment)),
			key("audit_or_appraisal", model.TopicAudit, "审计或评估", "Audit or appraisal", dutyOf(model.AuditOrAppraisal, investment)),
		})
}

// testQuestions asks for an approver's threshold on each of the facts, and then for any tests that are left.
func testQuestions(approver model.Approver, c region.Case, facts ...model.Fact) []Question {
	prefix, zh, en := "board_", "提交董事会的标准", "Board threshold"
	if approver == model.Shareholders {
		prefix, zh, en = "meeting_", "提交股东会的标准", "Meeting threshold"
	}
	var asked []Question
	for _, fact := range facts {
		label := fact.Field().Label
		asked = append(asked, key(prefix+string(fact), model.TopicApproval, zh+"（"+label.Zh+"）", en+" ("+label.En+")", func(r *reader) Answer {
			return r.test(approver, c, fact, func(whole region.Region) region.Region { return whole.On(fact) })
		}).line(approver))
	}
	return append(asked, key(prefix+"other", model.TopicApproval, zh+"（其他指标）", en+" (other tests)", func(r *reader) Answer {
		return r.test(approver, c, "", func(whole region.Region) region.Region { return whole.Besides(facts) })
	}).line(approver))
}

// test answers with a part of a threshold. Deals that pass the board only on their way to the meeting make no board test.
func (r *reader) test(approver model.Approver, c region.Case, fact model.Fact, part func(region.Region) region.Region) Answer {
	l := r.ladder(c)
	reaching := part(l.reaching(approver))
	if approver == model.Directors && reaching.Equal(part(l.meeting)) {
		reaching = region.Region{}
	}
	a := Answer{Extents: []Extent{{c, reaching}}}
	if a.word(fact); a.Code != Silent {
		for _, step := range l.Steps {
			if step.Outcome.Approver == approver && !part(step.When).IsEmpty() {
				a.citeRules(step.Rule)
			}
		}
		if len(a.Sources) == 0 {
			a.citeSteps(l, model.Shareholders, model.Directors, model.Management)
		}
	}
	// An unread ladder is said to be so once, and not under every test.
	if l.board.IsEmpty() && fact != model.FactAmount {
		return a
	}
	a = r.doubted(a, c)
	a.open = a.open && (l.board.IsEmpty() || r.hasUnreadLimit(c))
	return a
}

func boardTestOf(c region.Case) func(*reader) Answer {
	return func(r *reader) Answer {
		return r.test(model.Directors, c, model.FactAmount, func(whole region.Region) region.Region { return whole })
	}
}
