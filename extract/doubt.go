package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

func (r *reader) doubt(b *branch, kind model.DoubtKind, when model.Cond, reason say.Text) {
	b.statement.accounted = true
	if !when.IsNever() {
		r.addDoubt(model.Doubt{Kind: kind, Matter: b.matter, Reason: reason, When: when, Source: r.source(b)})
	}
}

// addDoubt files a doubt, as a further case of one that has the same reason and words.
func (r *reader) addDoubt(doubt model.Doubt) {
	i := slices.IndexFunc(r.policy.Doubts, func(o model.Doubt) bool { return o.Reason == doubt.Reason && o.Source == doubt.Source })
	if i < 0 && len(r.policy.Doubts) >= maxDoubts {
		r.overflowAt(r.order[0])
		return
	}
	if i < 0 {
		r.policy.Doubts = append(r.policy.Doubts, doubt)
		return
	}
	r.policy.Doubts[i].When = model.Any(r.policy.Doubts[i].When, doubt.When)
}

// atStake holds for the decisions that a different reading of the statement could change.
func atStake(v *verdict) model.Cond {
	if v.approver == "" || len(v.duties) > 0 && v.approver == model.Management {
		return couldRise("")
	}
	return model.Any(couldRise(v.approver), model.OneOf(model.FactApprover, v.approver))
}

var missingStandard = say.T("这句话以其他条款的标准为界，但文中未找到该标准。", "This rests on the thresholds of another rule, which are not in the text.")

var unreadRuling = say.T("这句话把某些交易交给了审批机构，但未能读懂是哪些交易。", "This gives some deals to a body, but which deals could not be read.")

// doubtUnread reports a branch that could not be made into a rule.
func (r *reader) doubtUnread(b *branch, res *resolution) {
	v := &b.statement.verdict
	reason := unreadRuling
	when := model.All(res.scope, res.left)
	if !res.broken {
		when = model.All(when, res.test)
	}
	switch {
	case res.broken:
		reason = missingStandard
	case len(b.limits) > 0:
		reason = unreadFigures(b.figureTexts())
		when = model.All(res.scope, res.left)
	}
	if v.approver != "" && len(v.duties) == 0 {
		when = model.All(when, couldRise(v.approver))
	}
	r.doubt(b, model.Unread, when, reason)
	b.account(model.NotRead)
}

func unreadFigures(texts []string) say.Text {
	return say.Both("未能读懂 %s 所设的标准。", "The test set by %s could not be read.", strings.Join(texts, "、"))
}

func (b *branch) figureTexts() (texts []string) {
	for _, l := range b.limits {
		texts = append(texts, l.figure.text)
	}
	return texts
}

func (r *reader) doubtCap(b *branch, res *resolution) {
	r.doubt(b, model.AmbiguousWording, model.All(res.scope, res.left, model.Not(res.test)),
		say.T("此交易超过了制度所设的上限，可能不得进行。", "This deal is past a cap that the policy sets, and may not be allowed at all."))
	b.account(model.UsedInRule)
}

func (r *reader) doubtMissingTier(b *branch, res *resolution) {
	r.doubt(b, model.Unread, model.All(res.scope, couldRise(model.Management)),
		say.T("管理层的权限没有上限，而文中未读到更高机构的标准。", "The manager's tier has no ceiling, and no higher body's thresholds were read."))
}

// doubtNesting reports two ceilings of which the lower is not said to be delegated.
func (r *reader) doubtNesting(lower, upper *draft, whole model.Cond) {
	st := lower.branch.statement
	if st.verdict.granted || st.refining || len(upper.branch.limits) == 0 || upper.Then.Approver == model.Management || len(lower.branch.limits) == 0 {
		return
	}
	r.doubt(lower.branch, model.AmbiguousWording, model.All(whole, lower.When, model.OneOf(model.FactApprover, model.Management)),
		say.T("董事会的权限也涵盖此交易；已按较小的交易授权给管理层理解。", "The board's tier covers this deal too; the smaller deals were read as delegated."))
}

// doubtConsentRoutes reports the deals that a manager's tier covers, and that reach the board only because the independent
// directors are to pass them on to it.
func (r *reader) doubtConsentRoutes() {
	var routes []*draft
	var managers, boards []model.Cond
	for _, d := range r.drafts {
		st := d.branch.statement
		switch {
		case d.Then.Effect != model.Approve || d.Then.Residual:
		case d.Then.Approver == model.Management && len(d.branch.limits) > 0:
			managers = append(managers, d.When)
		case d.Then.Approver != model.Directors:
		case slices.Contains(st.own.duties, model.IndependentConsent) && strings.Contains(st.text(), "讨论"):
			routes = append(routes, d)
		default:
			boards = append(boards, d.When)
		}
	}
	for _, d := range routes {
		if len(boards) > 0 {
			r.doubt(d.branch, model.AmbiguousWording, model.All(d.When, model.Any(managers...), model.Not(model.Any(boards...)), model.OneOf(model.FactApprover, model.Directors)),
				say.T("此交易在管理层权限之内，却又须经独立董事认可后提交董事会；已按较高者理解。", "This deal is within a manager's tier, yet must go to the board after the independent directors; the higher was taken."))
		}
	}
}

// doubtWording reports what is unclear in a branch that was made into rules.
func (r *reader) doubtWording(b *branch, res *resolution) {
	v := &b.statement.verdict
	if v.empty() {
		return
	}
	within := model.All(res.scope, res.left, atStake(v))
	if skipped := slices.Concat(b.skipped, res.skipped); len(skipped) > 0 {
		touched, within := res.test, within
		if b.matter == model.RelatedParty && len(b.limits) > 0 {
			within = model.All(b.partyCond(), res.left, atStake(v)) // a kind of deal among such words may be no part of the rule
		}
		if b.garbled {
			touched = model.Always()
		}
		r.doubt(b, model.SkippedWords, model.All(within, touched),
			say.Both("条件中的“%s”未能读懂，可能限定了这条规则。", "The words “%s” in the condition were not understood, and may limit the rule.", strings.Join(skipped, "”“")))
	}
	if res.tierMissing && v.approver == model.Management && len(r.tiers(b, func(l int) bool { return l == (&verdict{approver: model.Directors}).level() })) == 0 {
		r.doubt(b, model.Unread, model.All(res.scope, couldRise("")), missingStandard)
	}
	if v.guessed {
		r.doubt(b, model.SkippedWords, model.All(res.scope, res.left, res.test),
			say.Both("未能读懂%s在此是否为审批机构；已按审批机构理解。", "It could not be read whether the %s approves here; it was taken to.",
				say.T(v.approver.LabelWith(v.delegate, say.Zh), v.approver.LabelWith(v.delegate, say.En))))
	}
	if len(b.limits) == 0 {
		return
	}
	own := r.ownTest(b, variant{})
	for _, item := range append([]*branch{b}, b.joined...) {
		for _, l := range item.limits {
			if test, _ := r.limitTest(l, variant{}); l.vague || test.Basis == model.ByExchange && l.word == "以下" && !test.Op.Inclusive() {
				r.doubt(b, model.AmbiguousBoundary, model.All(within, differ(own, r.ownTest(b, variant{flipped: l}))),
					say.Both("未写明恰为 %s 时是否算在内。", "It is not clear whether exactly %s counts.", strings.Clone(l.figure.text)))
			}
		}
	}
	if b.groupingIsDoubtful() {
		r.doubt(b, model.AmbiguousWording, model.All(within, differ(own, r.ownTest(b, variant{regrouped: true}))),
			say.T("各项标准之间是“且”还是“或”不明确。", "It is not clear how the tests are joined."))
	}
	r.doubtReach(b, res, within)
	r.doubtSign(b, within, own)
}

// doubtReach reports a rule that may cover more deals, or name a higher body, than it was read to.
func (r *reader) doubtReach(b *branch, res *resolution, within model.Cond) {
	v := &b.statement.verdict
	if len(b.joined) > 0 && !b.statement.lead.branches[0].conjunctive {
		either := []model.Cond{r.thresholds(b, variant{})}
		for _, item := range b.joined {
			either = append(either, r.thresholds(item, variant{}))
		}
		r.doubt(b, model.AmbiguousWording, model.All(res.scope, model.OneOf(model.FactApprover, model.Unassigned), model.Any(either...)),
			say.T("字面上一项指标较小即可；已按各项指标都须较小理解。", "By the letter one small figure is enough; it was read to need them all."))
	}
	if v.approver == model.Management && !b.reaches(false) && len(r.tiers(b, func(l int) bool { return l > v.level() })) == 0 {
		r.doubtMissingTier(b, res)
	}
	st := b.statement
	if st.stray.level() > v.level() && st.stray.approver != model.Management {
		r.doubt(b, model.SkippedWords, model.All(within, res.test),
			say.Both("句中还提到%s，但未能读懂其作用。", "The sentence also names the %s, whose part could not be read.",
				say.T(st.stray.approver.Label(say.Zh), st.stray.approver.Label(say.En))))
	}
	// A tier that the sentence names beside its own figures, and that nothing has used, may be whose figures they are.
	namesOtherTier := slices.ContainsFunc(st.branches[0].links, func(p *pointing) bool {
		return p.sense == reaches && p.tier != nil && v.approver != "" && p.tier.approver != v.approver && v.approver != model.Management
	})
	bounded := v.approver == model.Shareholders && b.matter == model.RelatedParty && compares(ceilingOf(res.test))
	if namesOtherTier && st.subject.next(-1).class != although && len(st.branches) > 1 || bounded {
		r.doubt(b, model.AmbiguousWording, model.All(within, res.test),
			say.T("未能确定这组标准属于哪一级审批机构。", "It is not clear to which body these figures belong."))
	}
	if st.overruled && !b.reaches(true) {
		r.doubt(b, model.AmbiguousWording, model.All(within, res.test),
			say.T("句中既由管理层批准，又提交更高机构；已取较高者。", "The sentence has both a manager and a higher body approve; the higher was taken."))
	}
	if st.refining && st.previous != nil && st.previous.hasLimits() && v.approver == model.Directors && st.previous.verdict.approver == model.Shareholders && st.subject.next(-1).class == but {
		r.doubt(b, model.AmbiguousWording, model.All(res.scope, res.test, model.Not(model.OneOf(model.FactApprover, model.Management))),
			say.T("这句话似为股东会标准的例外；已取较高者。", "This seems to be an exception to the meeting's thresholds; the higher body was taken."))
	}
	if b.otherParty {
		r.doubt(b, model.AmbiguousWording, model.All(model.OneOf(model.FactParty, model.Natural), res.test),
			say.T("未写明这项标准是否也适用于关联自然人。", "It is not clear whether this covers related individuals too."))
	}
	if v.either && !slices.ContainsFunc(r.branches, func(o *branch) bool { return len(o.limits) > 0 && o.statement.verdict.level() > v.level() }) {
		r.doubt(b, model.AmbiguousWording, model.All(within, res.test), say.T("列出了不止一个审批机构；已取较低者。", "Several bodies are named; the lowest was taken."))
	}
}

// doubtSign reports where negative net assets would pass every floor, if the missing 绝对值 is taken at its word.
func (r *reader) doubtSign(b *branch, within, own model.Cond) {
	signed := own.Rewrite(func(test *model.Test, _ bool) model.Cond {
		switch {
		case !test.NoAbsolute:
			return model.Cond{Test: test}
		case test.Op.Upward():
			return model.Always()
		}
		return model.Never()
	})
	negative := model.Cond{Test: &model.Test{Fact: model.NetAssets, Op: model.IsNegative}}
	r.doubt(b, model.NoAbsoluteValue, model.All(negative, within, differ(own, signed)),
		say.T("制度未写“绝对值”；净资产为负时按其绝对值计算。", "The text omits 绝对值; negative net assets are taken by their absolute value."))
}

// doubtScans makes every decision uncertain where pages come from character recognition.
func (r *reader) doubtScans() {
	if pages := r.doc.Source.ScannedPages; len(pages) > 0 {
		r.addDoubt(model.Doubt{
			Kind: model.Scanned, Matter: r.matters.main(), Source: model.Source{Page: pages[0]},
			Reason: say.Both("有 %d 页是扫描件，文字识别可能有误。", "%d page(s) are scans, whose words may have been misread.", len(pages)),
		})
	}
}
