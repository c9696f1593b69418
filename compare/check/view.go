package check

import (
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// view is a policy as it bears on the deals of one template. It decides those deals as the whole policy does.
type view struct {
	*cells.Outcomes
	template model.Deal
	// policy holds the rules that can apply, without the tests that the template settles.
	policy *model.Policy

	evaluator func() *model.Evaluator
}

func newView(rules []model.Rule, template model.Deal) *view {
	v := &view{template: template, policy: &model.Policy{}}
	for i := range rules {
		if rules[i].Then.Effect == model.Remark || plainlyFails(rules[i].When, &template) {
			continue
		}
		rule := rules[i]
		if rule.When, rule.Then.Remark = cells.Restrict(template, rule.When), ""; !rule.When.IsNever() {
			v.policy.Rules = append(v.policy.Rules, rule)
		}
	}
	v.Outcomes, v.evaluator = cells.OutcomesOf(v.policy, template), sync.OnceValue(v.policy.Compile)
	return v
}

// plainlyFails is a quick way to pass over most rules: those for another party, kind or circumstance.
func plainlyFails(c model.Cond, template *model.Deal) bool {
	if t := c.Test; t != nil {
		return t.Op == model.Is && template.Get(t.Fact) == "" ||
			t.Op == model.In && t.Fact != model.FactApprover && !slices.Contains(t.Values, template.Get(t.Fact))
	}
	return slices.ContainsFunc(c.All, func(part model.Cond) bool { return plainlyFails(part, template) })
}

// only narrows the view to some of its rules.
func (v *view) only(keep func(model.Rule) bool) *view {
	if kept := lists.Where(v.policy.Rules, keep); len(kept) < len(v.policy.Rules) {
		return newView(kept, v.template)
	}
	return v
}

func (v *view) on(matter model.Matter) *view {
	return v.only(func(r model.Rule) bool { return r.Matter == matter })
}

// doubted holds for the deals that any of the doubts touches.
func (v *view) doubted(doubts []model.Doubt) model.Cond {
	conds := make([]model.Cond, len(doubts))
	for i, doubt := range doubts {
		conds[i] = v.Resolve(doubt.When)
	}
	return model.Any(conds...)
}

// tiers lists the rules of a matter that give deals to these approvers.
func (v *view) tiers(matter model.Matter, approvers ...model.Approver) []model.Rule {
	return lists.Where(v.policy.Rules, func(r model.Rule) bool {
		return r.Matter == matter && r.Then.Effect == model.Approve && slices.Contains(approvers, r.Then.Approver)
	})
}

// holding lists those of the view's rules that hold on a deal, or all of them where none does.
func (v *view) holding(deal *model.Deal, rules []model.Rule) []model.Source {
	approver, _ := v.evaluator().Approver(deal)
	if found := lists.Where(rules, func(r model.Rule) bool { return r.When.Matcher()(deal, approver) }); len(found) > 0 {
		rules = found
	}
	return sourcesOf(rules)
}

// answer words who gets a deal.
func (v *view) answer(deal *model.Deal) model.Text {
	approver, delegate := v.evaluator().Approver(deal)
	return inBoth(func(lang model.Lang) string { return approver.LabelWith(delegate, lang) })
}

func (p *pass) ours(template model.Deal) *view {
	if p.views[template] == nil {
		p.views[template] = newView(p.policy.Rules, template)
	}
	return p.views[template]
}

type bookView struct {
	rulebook weak.Pointer[model.Policy]
	matter   model.Matter
	template model.Deal
}

// bookViews keeps the views of a rulebook for as long as it lives, since a batch holds thousands of policies against it.
var bookViews sync.Map

// theirs gives the exchange's rules on one matter.
func (p *pass) theirs(matter model.Matter, template model.Deal) *view {
	key := bookView{weak.Make(p.book.Policy), matter, template}
	if v, found := bookViews.Load(key); found {
		return v.(*view)
	}
	v := newView(p.book.Policy.Rules, template).on(matter)
	if _, raced := bookViews.LoadOrStore(key, v); !raced {
		runtime.AddCleanup(p.book.Policy, func(key bookView) { bookViews.Delete(key) }, key)
	}
	return v
}
