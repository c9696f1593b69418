package model

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/say"
)

// Limits on a model, far above any real policy.
const (
	maxRules = 5000
	maxDepth = 32
)

// Validate reports the first thing that would keep the policy from being evaluated.
func (p *Policy) Validate() error {
	if len(p.Rules)+len(p.Doubts) > maxRules {
		return say.Err("规则超过 %d 条的上限", "more than the limit of %d rules", maxRules)
	}
	if _, known := boardLabels[p.Board]; !known {
		return say.Err("未知的板块 %q", "unknown board %q", string(p.Board))
	}
	for _, rule := range p.Rules {
		if err := rule.validate(); err != nil {
			return say.Err("规则 %s：%v", "rule %s: %v", rule.ID, err)
		}
	}
	for _, doubt := range p.Doubts {
		if err := doubt.When.validate(0); err != nil {
			return say.Err("存疑项 %s：%v", "doubt at %s: %v", doubt.Source.Label, err)
		}
	}
	for _, vote := range p.Votes {
		if vote.Share.Den <= 0 {
			return say.Err("表决规则 %s 缺少比例", "the vote at %s has no share", vote.Source.Label)
		}
	}
	return nil
}

func (r *Rule) validate() error {
	if !slices.Contains(Matters(), r.Matter) {
		return say.Err("未知的事项 %q", "unknown matter %q", string(r.Matter))
	}
	if !r.Then.valid() {
		return say.Err("结果（then）不完整或取值未知", "its outcome (then) is incomplete or has an unknown value")
	}
	if err := r.When.validate(0); err != nil {
		return err
	}
	for _, test := range r.When.Tests() {
		if test.Fact == FactApprover && (r.Then.Effect == Approve || r.Then.Effect == Move) {
			return say.Err("决定审批机构的规则不能以审批机构为条件", "a rule that sets the approver cannot test it")
		}
		if r.Then.Effect == Move && test.Op.Compares() && test.Fact.Field().Type != CountField {
			return say.Err("改交规则不能比较金额或比例", "a move cannot compare amounts or ratios")
		}
	}
	return nil
}

func (o Outcome) valid() bool {
	bodies := []Approver{Shareholders, Directors, Management}
	_, knownRemark := remarkLabels[o.Remark]
	if o.Remark != "" && !knownRemark || o.Delegate != "" && o.Approver != Management {
		return false
	}
	switch o.Effect {
	case Approve:
		return slices.Contains(bodies, o.Approver) || o.Approver == Prohibited || o.Approver == Exempt
	case Move:
		return slices.Contains(bodies, o.Approver) && slices.Contains(bodies, o.From)
	case Require, Waive:
		return slices.Contains(Duties(), o.Duty)
	case Remark:
		return knownRemark
	}
	return false
}

func (c Cond) validate(depth int) error {
	if depth > maxDepth {
		return say.Err("条件嵌套超过 %d 层", "a condition is nested more than %d deep", maxDepth)
	}
	if count(len(c.All) > 0, len(c.Any) > 0, c.Not != nil, c.Test != nil) > 1 || c.Any != nil && len(c.Any) == 0 {
		return say.Err("一个条件只能是 all、any（不可为空）、not、test 之一", "a condition is one of all, any (not empty), not and test")
	}
	if c.Test != nil {
		if !c.Test.valid() {
			return say.Err("对 %q 的 %q 判断无效", "invalid test of %q with %q", string(c.Test.Fact), string(c.Test.Op))
		}
		return nil
	}
	if c.Not != nil {
		return c.Not.validate(depth + 1)
	}
	for _, part := range slices.Concat(c.All, c.Any) {
		if err := part.validate(depth + 1); err != nil {
			return err
		}
	}
	return nil
}

func (t *Test) valid() bool {
	field := t.Fact.Field()
	switch t.Op {
	case In:
		return len(t.Values) > 0 && !slices.ContainsFunc(t.Values, func(v string) bool { return field.choiceIndex(v) < 0 })
	case Is:
		return field.Type == FlagField
	case IsUnspecified:
		return t.Fact == FactAmount
	case IsNegative:
		return field.Type == MoneyField
	case IsAbsent:
		return field.Name != ""
	}
	if !t.Op.Compares() || count(t.Amount != nil, t.Ratio != nil, t.Count != nil) != 1 {
		return false
	}
	switch {
	case t.Amount != nil:
		return field.Type == MoneyField && t.Base == "" && *t.Amount >= 0
	case t.Count != nil:
		return field.Type == CountField && t.Base == ""
	case t.Ratio.Den <= 0 || t.Ratio.Num < 0:
		return false
	case t.Base == "":
		return field.Type == RatioField
	}
	return field.Type == MoneyField && t.Base.Field().Type == MoneyField
}

func count(flags ...bool) (n int) {
	for _, flag := range flags {
		if flag {
			n++
		}
	}
	return n
}
