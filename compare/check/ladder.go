package check

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// withoutLimits drops a condition's ceilings, or its floors.
func withoutLimits(c model.Cond, ceilings bool) model.Cond {
	return c.Rewrite(func(test *model.Test, negated bool) model.Cond {
		switch isCeiling := test.Op.Upward() == negated; {
		case !test.Op.Compares() || test.Count != nil || isCeiling != ceilings:
			return model.Cond{Test: test}
		case negated:
			return model.Never()
		}
		return model.Always()
	})
}

// wellRead holds for the deals on which nothing is in doubt but a boundary word, which is itself the drafter's fault.
func (p *pass) wellRead(template model.Deal) model.Cond {
	return model.Not(p.ours(template).doubted(lists.Where(p.policy.Doubts, func(d model.Doubt) bool {
		return d.Kind != model.AmbiguousBoundary && d.Kind != model.NoAbsoluteValue && d.Aspect != model.OnDuty
	})))
}

func ladderGaps(p *pass) []Finding {
	var findings []Finding
	for _, matter := range lists.Where(p.policy.Matters(), func(m model.Matter) bool { return p.reach[m] != ignores }) {
		for _, template := range cells.Ordinary(matter) {
			ours := p.ours(template)
			rules := ours.tiers(matter, model.Management, model.Directors, model.Shareholders)
			gap := model.All(ours.Given(model.Unassigned), ladderSpan(rules), p.wellRead(template))
			if !ours.possible(gap) {
				continue
			}
			findings = append(findings, Finding{
				Message: say.T("下列交易不属于任何一级的权限。", "This deal belongs to no tier."),
				Cites:   sourcesOf(rules), Witness: witness(gap, ours),
				Suggestion: say.T("各级只写起点，最低一级写作“未达到上一级标准的交易”。", "Give each tier only a floor, and word the lowest as 未达到上一级标准的交易."),
			})
		}
	}
	return findings
}

// ladderSpan holds for the deals that a ladder sets out to assign: all of them where it has a management tier,
// and otherwise those from the foot of the board's tier up.
func ladderSpan(rules []model.Rule) model.Cond {
	var floors []model.Cond
	for _, rule := range rules {
		if rule.Then.Approver == model.Management {
			return model.Always()
		}
		floors = append(floors, withoutLimits(rule.When, true))
	}
	return model.Any(floors...)
}

func ladderOverlaps(p *pass) []Finding {
	var findings []Finding
	for _, template := range ordinary {
		rules := lists.Where(p.ours(template).tiers(model.RelatedParty, model.Management, model.Directors, model.Shareholders),
			func(r model.Rule) bool { return !r.Then.Residual })
		reported := map[model.Approver]bool{}
		for _, lower := range rules {
			for _, higher := range rules {
				if lower.Then.Approver.Rank() >= higher.Then.Approver.Rank() || reported[lower.Then.Approver] {
					continue
				}
				if deal := p.overlap(template, lower, higher); deal != nil {
					reported[lower.Then.Approver] = true
					findings = append(findings, Finding{
						Message: say.Both("下列交易既属于%s的权限，又属于%s的权限。", "This deal is given both to the %s and to the %s.",
							inBoth(lower.Then.Describe), inBoth(higher.Then.Describe)),
						Cites: []model.Source{lower.Source, higher.Source}, Witness: deal,
						Suggestion: say.T("使较低一级恰好止于较高一级的起点：“以上”对“低于”，“超过”对“不超过”，“且”对“或”。",
							"End the lower tier just where the higher starts: 以上 pairs with 低于, 超过 with 不超过, and 且 with 或."),
					})
				}
			}
		}
	}
	return findings
}

// smallestCompany keeps an overlap that only a company with almost no assets could meet from being reported.
const smallestCompany = 2000 * model.Wan

// overlap finds a deal that is under the lower tier's ceiling and over the higher tier's floor.
// Tiers that lack either are nested, which is no fault.
func (p *pass) overlap(template model.Deal, lower, higher model.Rule) *model.Deal {
	low, high := onAmountAlone(lower.When), onAmountAlone(higher.When)
	if low.Equal(withoutLimits(low, true)) || high.Equal(withoutLimits(high, false)) {
		return nil
	}
	both := model.All(low, high, p.wellRead(template), lower.When, higher.When)
	bases := map[model.Fact]bool{}
	for _, test := range both.Tests() {
		if test.Base != "" && !bases[test.Base] {
			bases[test.Base] = true
			both = model.All(both, model.Cond{Test: &model.Test{Fact: test.Base, Op: model.AtLeast, Amount: new(smallestCompany)}})
		}
	}
	// "Below x% of total assets or market value" is the usual opposite of "x% of either": it must overlap on one base too.
	oneBase := both.Rewrite(func(test *model.Test, _ bool) model.Cond {
		same := *test
		if same.Base == model.MarketValue {
			same.Base = model.TotalAssets
		}
		return model.Cond{Test: &same}
	})
	if !cells.Possible(template, oneBase) {
		return nil
	}
	return witness(both, p.ours(template))
}

// onAmountAlone leaves out the figures about the target. Of several tests, each may well put a deal in a different tier.
func onAmountAlone(c model.Cond) model.Cond {
	return c.Rewrite(func(test *model.Test, _ bool) model.Cond {
		switch {
		case !test.Op.Compares() || test.Fact.Field().Absent != model.AbsentSkipped:
			return model.Cond{Test: test}
		case test.Op.Upward():
			return model.Never()
		}
		return model.Always()
	})
}

// disputed reports whether nothing in the policy settles a test's limit, and what lies outside it does not agree.
func (p *pass) disputed(test *model.Test) bool {
	if test.Basis == model.ByInference {
		return true
	}
	// The exchanges and the Civil Code agree on every word but 以下, and only the Beijing exchange follows the Code on that.
	return test.Word == "以下" && test.Basis != model.ByBracket && test.Basis != model.ByPolicy && p.board() != model.BSE
}

func undefinedBoundaries(p *pass) []Finding {
	var f Finding
	var words []model.Text
	for _, rule := range p.policy.Rules {
		for _, test := range rule.When.Tests() {
			if !test.Op.Compares() || test.Count != nil || !p.disputed(test) || rule.Then.Effect == model.Remark {
				continue
			}
			template, onLine, matters := lineMatters(rule, test)
			if !matters {
				continue
			}
			if f.Witness == nil {
				f.Witness = witness(onLine, p.ours(template))
			}
			f.Cites = append(f.Cites, rule.Source)
			if words = append(words, say.Both("“%s”", "“%s”", test.Word)); test.Word == "" {
				words[len(words)-1] = say.T("区间的端点", "the end of a range")
			}
		}
	}
	if len(f.Cites) == 0 {
		return nil
	}
	f.Message = say.Both("制度没有说明%s是否含本数，恰在标准上的交易因此归属不明。",
		"The policy does not say whether %s takes in the figure itself, so a deal exactly on the line is in doubt.", joined(words))
	f.Suggestion = say.T("在数字后注明“（含）”或“（不含）”，或在附则中加以定义。", "Add （含） or （不含） after the figure, or define the word in the closing articles.")
	return []Finding{f}
}

var otherSideOfLine = map[model.Op]model.Op{
	model.Above: model.AtLeast, model.AtLeast: model.Above, model.Below: model.AtMost, model.AtMost: model.Below,
}

// lineMatters finds the ordinary deals on which a rule turns on whether one test takes in its limit.
func lineMatters(rule model.Rule, test *model.Test) (model.Deal, model.Cond, bool) {
	flipped := rule.When.Rewrite(func(t *model.Test, _ bool) model.Cond {
		changed := *t
		if t == test {
			changed.Op = otherSideOfLine[t.Op]
		}
		return model.Cond{Test: &changed}
	})
	differ := cells.Differ(rule.When, flipped)
	for _, template := range cells.Ordinary(rule.Matter) {
		if !testsApprover(differ) && cells.Possible(template, differ) {
			return template, differ, true
		}
	}
	return model.Deal{}, differ, false
}

func noAbsoluteValue(p *pass) []Finding {
	rules := lists.Where(p.policy.Rules, func(r model.Rule) bool {
		return r.Matter == model.RelatedParty && slices.ContainsFunc(r.When.Tests(), func(t *model.Test) bool { return t.NoAbsolute }) &&
			slices.ContainsFunc(ordinary, func(template model.Deal) bool { return !cells.Restrict(template, r.When).IsNever() })
	})
	// A duty may borrow its condition from a tier, and then its own words are not at fault.
	isWorded := func(r model.Rule) bool {
		return slices.ContainsFunc(p.policy.Doubts, func(d model.Doubt) bool {
			return d.Kind == model.NoAbsoluteValue && d.Source.Label == r.Source.Label
		})
	}
	if worded := lists.Where(rules, isWorded); len(worded) > 0 {
		rules = worded
	}
	if len(rules) == 0 {
		return nil
	}
	return []Finding{{
		Message: say.T("比例以净资产为基数，但未写明“绝对值”；净资产为负时，该标准无法按字面适用。",
			"A ratio is taken of net assets without 绝对值, and so cannot be applied as written where they are negative."),
		Cites: sourcesOf(rules), Suggestion: say.T("改为“最近一期经审计净资产绝对值”。", "Write 最近一期经审计净资产绝对值."),
	}}
}
