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
			key("board", model.TopicApproval, "提交董事会的标准", "Board threshold", thresholdOf(model.Directors, guarantee)).line(model.Directors),
			key("delegate", model.TopicApproval, "董事会标准以下的审批人", "Who approves below the board", delegateOf(guarantee)),
		},
		testQuestions(model.Shareholders, []region.Case{guarantee}, model.FactAmount, model.GuaranteesOutstanding, model.Guarantees12M, model.DebtorDebtRatio),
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
			key("board", model.TopicApproval, "提交董事会的标准", "Board threshold", thresholdOf(model.Directors, assistance)).line(model.Directors),
			key("delegate", model.TopicApproval, "董事会标准以下的审批人", "Who approves below the board", delegateOf(assistance)),
		},
		testQuestions(model.Shareholders, []region.Case{assistance}, model.FactAmount, model.DebtorDebtRatio),
		[]Question{
			key("related_party", topic, "向关联人提供财务资助", "Assistance to a related party", routeOf(ofKind(legal, model.FinancialAssistance), assistance)),
			key("subsidiary", topic, "向控股子公司提供财务资助", "Assistance to a qualifying subsidiary", routeOf(with(assistance, model.Subsidiary), assistance)),
			key("board_two_thirds", topic, "董事会三分之二以上同意", "Two thirds of the board", dutyOf(model.BoardTwoThirds, assistance)),
			key("disclose", model.TopicDisclosure, "及时披露", "Prompt disclosure", dutyOf(model.Disclose, assistance)),
		})
}

func majorQuestions() []Question {
	cases := ordinary(model.MajorTransaction)
	measures := []model.Fact{model.FactAmount, model.TargetTotalAssets, model.TargetNetAssets, model.TargetRevenue, model.TargetNetProfit, model.DealProfit}
	chiefly := func(duty model.Duty) func(*reader) Answer {
		return func(r *reader) Answer { return r.duty(duty, r.chief(cases)) }
	}
	return slices.Concat(
		testQuestions(model.Directors, cases, measures...),
		testQuestions(model.Shareholders, cases, measures...),
		[]Question{
			key("delegate", model.TopicApproval, "董事会标准以下的审批人", "Who approves below the board", delegateOf(cases...)),
			key("scope", model.TopicApproval, "上述标准适用的交易", "Deals to which those tests apply", (*reader).majorScope),
			key("disclose", model.TopicDisclosure, "及时披露", "Prompt disclosure", chiefly(model.Disclose)),
			key("audit_or_appraisal", model.TopicAudit, "审计或评估", "Audit or appraisal", chiefly(model.AuditOrAppraisal)),
		})
}

// testQuestions asks for an approver's threshold on each of the facts. The last takes in every test that is left.
func testQuestions(approver model.Approver, cases []region.Case, facts ...model.Fact) []Question {
	prefix, body := "board_", model.Text{Zh: "提交董事会：", En: "Board threshold: "}
	if approver == model.Shareholders {
		prefix, body = "meeting_", model.Text{Zh: "提交股东会：", En: "Meeting threshold: "}
	}
	var asked []Question
	for _, fact := range facts {
		label := fact.Field().Label
		asked = append(asked, key(prefix+string(fact), model.TopicApproval, body.Zh+label.Zh, body.En+label.En, func(r *reader) Answer {
			return r.test(approver, r.chief(cases), fact, func(whole region.Region) region.Region { return whole.On(fact) })
		}).line(approver))
	}
	rest := func(whole region.Region) region.Region { return whole.Besides(facts) }
	return append(asked, key(prefix+"other", model.TopicApproval, body.Zh+"其他标准", body.En+"other tests", func(r *reader) Answer {
		return r.test(approver, r.chief(cases), "", rest)
	}).line(approver))
}

// chief returns the first of the cases for which the policy has a ladder.
func (r *reader) chief(cases []region.Case) region.Case {
	i := slices.IndexFunc(cases, func(c region.Case) bool { return !r.ladder(c).board.IsEmpty() })
	return cases[max(i, 0)]
}

func (r *reader) test(approver model.Approver, c region.Case, fact model.Fact, part func(region.Region) region.Region) Answer {
	l := r.ladder(c)
	a := Answer{Extents: []Extent{{c, part(l.reaching(approver))}}}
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
	return r.doubted(a, c)
}

func (r *reader) majorScope() Answer {
	investing, trading := r.ladder(investment), r.ladder(assetTrade)
	var a Answer
	switch {
	case investing.board.IsEmpty() && trading.board.IsEmpty():
		return silence
	case trading.board.IsEmpty():
		a = answer(string(model.Investment), "对外投资，不含买卖资产", "investments, but not trades in assets")
	case investing.board.IsEmpty():
		a = answer(string(model.AssetTrade), "买卖资产，不含对外投资", "trades in assets, but not investments")
	case trading.decidesAs(investing):
		a = answer("both", "对外投资与买卖资产", "investments and trades in assets")
	default:
		a = answer("separate", "对外投资；买卖资产另有标准（%s）", "investments; trades in assets have their own (%s)", trading.tiers().Text)
		a.citeSteps(trading, model.Shareholders)
	}
	a.citeSteps(r.ladder(r.chief(ordinary(r.matter))), model.Directors)
	return a
}
