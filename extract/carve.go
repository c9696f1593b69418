package extract

import (
	"slices"
	"strconv"

	"github.com/zhidu-go/zhidu/model"
)

// carve takes each manager's tier out of the tier that it was delegated from, which would otherwise outrank it.
func (r *reader) carve() {
	var managers []*draft
	for _, d := range r.drafts {
		if d.Then.Effect == model.Approve && d.Then.Approver == model.Management && !d.Then.Residual {
			managers = append(managers, d)
			if st := d.branch.statement; st.refining && st.previous != nil && len(d.branch.limits) > 0 && st.previous.verdict.level() > st.verdict.level() {
				r.narrowToPrevious(d)
			}
		}
	}
	if len(managers) > maxManagerTiers {
		r.overflowAt(managers[maxManagerTiers].branch.statement.passage)
		return
	}
	for _, upper := range r.drafts {
		if upper.Then.Effect != model.Approve || upper.Then.Approver != model.Directors && upper.Then.Approver != model.Management {
			continue
		}
		whole := upper.When
		if upper.Then.Residual {
			// A manager's tier for another matter must not take deals from this matter's rest.
			if upper.Then.Approver == model.Management || !slices.ContainsFunc(managers, func(m *draft) bool { return m.Matter != upper.Matter }) {
				continue
			}
			upper.Then.Residual = false
		}
		for _, lower := range managers {
			// A board's general ceiling gives way to what is delegated for related parties in particular.
			particular := lower.Matter == model.RelatedParty && upper.Matter == model.MajorTransaction && upper.Then.Approver == model.Directors && len(upper.branch.limits) > 0
			if (lower.Matter == upper.Matter || particular) && isCarvedFrom(lower, upper, whole) {
				if taken := beyond(lower.When, whole); lower.branch.statement.refining {
					upper.When = model.All(upper.When, model.Not(taken))
				} else {
					upper.When = without(upper.When, taken)
				}
				r.doubtNesting(lower, upper, whole)
			}
		}
	}
}

// without takes deals out of a condition. Where only some of its alternatives reach down to the smallest deals, the others
// keep theirs: that is an overlap, which goes to the higher body.
func without(c, taken model.Cond) model.Cond {
	mixed := func(part model.Cond) bool {
		return slices.ContainsFunc(part.Any, floorless) && slices.ContainsFunc(part.Any, func(alt model.Cond) bool { return !floorless(alt) })
	}
	parts := slices.Clone(c.All)
	if len(parts) == 0 {
		parts = []model.Cond{c}
	}
	i := slices.IndexFunc(parts, mixed)
	if i < 0 || !floorless(c) {
		return model.All(c, model.Not(taken))
	}
	alternatives := slices.Clone(parts[i].Any)
	for j, alt := range alternatives {
		if floorless(alt) {
			alternatives[j] = model.All(alt, model.Not(taken))
		}
	}
	parts[i] = model.Any(alternatives...)
	return model.All(parts...)
}

// beyond leaves out the parts of a condition that another already demands.
func beyond(c, given model.Cond) model.Cond {
	if len(c.All) == 0 {
		return c
	}
	known := append([]model.Cond{given}, given.All...)
	return model.All(slices.DeleteFunc(slices.Clone(c.All), func(part model.Cond) bool { return slices.ContainsFunc(known, part.Equal) })...)
}

func (r *reader) narrowToPrevious(d *draft) {
	var cases []model.Cond
	for _, b := range r.conditioned(d.branch.statement.previous.branches, d.branch) {
		cases = append(cases, r.resolve(b).cond())
	}
	if within := model.Any(cases...); len(cases) > 0 && !floorless(within) {
		d.When = model.All(d.When, within)
	}
}

func isCarvedFrom(lower, upper *draft, whole model.Cond) bool {
	st, above := lower.branch.statement, upper.branch.statement
	if st.verdict.level() >= above.verdict.level() && upper.Then.Approver == model.Management {
		return false
	}
	if a, b := lower.branch.parties, upper.branch.parties; len(a) == 1 && len(b) == 1 && a[0] != b[0] {
		return false
	}
	// A rule on a sort of deal, whatever its size, is no tier.
	if !compares(whole) && (len(upper.branch.persons) > 0 || upper.branch.statement.subject.has(anyAmount) && !st.verdict.granted || len(upper.branch.facts) > 0 || len(upper.branch.kinds) > 0 && len(lower.branch.kinds) == 0 && upper.Matter == model.RelatedParty) {
		return false
	}
	delegatedBand := st.verdict.granted && len(lower.branch.limits) > 0 && !floorless(lower.When) && compares(ceilingOf(lower.When)) && upper.Then.Approver == model.Directors && st.subject.has(grant)
	return floorless(whole) || st.refining && st.previous == above || delegatedBand
}

// finishRules numbers the rules, and drops those that an earlier one of the same article states.
func (r *reader) finishRules() {
	counts := map[string]int{}
	for _, d := range r.drafts {
		repeated := slices.ContainsFunc(r.policy.Rules, func(o model.Rule) bool {
			return o.Then == d.Then && o.Source.Article == d.Source.Article && o.When.Equal(d.When)
		})
		if repeated || d.When.IsNever() {
			continue
		}
		counts[d.Source.Article]++
		d.ID = ruleID(d.Source.Article, counts[d.Source.Article])
		r.policy.Rules = append(r.policy.Rules, d.Rule)
	}
}

func ruleID(article string, n int) string {
	if article == "" {
		article = "0"
	}
	return article + "-" + strconv.Itoa(n)
}
