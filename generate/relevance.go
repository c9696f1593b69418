package generate

import (
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// leaf is a test with the sort of deal for which it can matter.
type leaf struct {
	Test  *model.Test
	Guard model.Cond
}

// leaves lists the tests of a condition. Where a test's guard is false, so is an "all" around it, whatever the figures.
func leaves(c model.Cond, guard model.Cond) []leaf {
	switch {
	case c.Test != nil:
		return []leaf{{c.Test, guard}}
	case c.Not != nil:
		return leaves(*c.Not, guard)
	}
	parts, isAny := members(c)
	if !isAny {
		guard = model.All(guard, c.Scope())
	}
	return slices.Concat(mapped(parts, func(part model.Cond) []leaf { return leaves(part, guard) })...)
}

// relevance holds for the parties and kinds of deal on which the policy tests the fact, so that a form can set the rest aside.
func (p *program) relevance(fact model.Fact) model.Cond {
	if fact == model.FactParty || fact == model.FactKind || fact == model.FactAmount {
		return model.Always()
	}
	var guards []model.Cond
	for _, s := range p.steps() {
		for _, l := range leaves(s.When, model.Always()) {
			if l.Test.Fact == fact || l.Test.Base == fact {
				guards = append(guards, l.Guard.Rewrite(keepPartyAndKind))
			}
		}
	}
	return model.Any(guards...)
}

func keepPartyAndKind(test *model.Test, negated bool) model.Cond {
	switch {
	case test.Fact == model.FactParty || test.Fact == model.FactKind:
		return model.Cond{Test: test}
	case negated:
		return model.Never()
	}
	return model.Always()
}

// inputs lists the fields that a form asks for.
func (p *program) inputs() []model.Field {
	if p.asked == nil {
		p.asked = slices.DeleteFunc(model.Fields(), func(f model.Field) bool { return p.relevance(f.Name).IsNever() })
	}
	return slices.Clone(p.asked)
}

// absenceHint tells a person what to type in a field, or what leaving it empty means.
func (p *program) absenceHint(f model.Field) string {
	switch {
	case f.Name == model.FactAmount:
		return p.T("如 350万；没有具体金额填“未约定”", `such as 3,500,000, or "unspecified"`)
	case f.Name == model.GuaranteesOutstanding || f.Name == model.Guarantees12M:
		return p.T("含本次担保", "this guarantee included")
	case f.Absent == model.AbsentSkipped:
		return p.T("不填则跳过该项标准", "if empty, its test is skipped")
	case f.Absent == model.AbsentEnough:
		return p.T("不填视为人数足够", "if empty, there are enough")
	case f.Type == model.RatioField:
		return p.T("如 72.5%", "such as 72.5%")
	case f.Name == model.NetAssets || f.Name == model.TotalAssets || f.Name == model.Revenue || f.Name == model.NetProfit:
		return p.T("公司最近一期经审计数，如 6亿", "the company's latest audited figure")
	case f.Type == model.MoneyField:
		return p.T("如 6亿", "such as 600,000,000")
	}
	return ""
}
