package compare

import (
	"fmt"
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/model"
)

func effectsOf(old, revised *model.Policy) []Effect {
	search := effectSearch{versions: [2]*model.Policy{old, revised}, matches: map[model.Deal]*match{}}
	search.tests = model.Cond{All: cells.Conditions(&model.Policy{Rules: slices.Concat(old.Rules, revised.Rules)})}.Tests()
	effects := []Effect{}
	for _, matter := range model.Matters() {
		e := Effect{
			Matter: matter, Differences: search.differences(matter),
			OldDoubts: doubtsOnlyIn(old, revised, matter), NewDoubts: doubtsOnlyIn(revised, old, matter),
		}
		e.Verdict = e.verdict()
		hasRules := slices.ContainsFunc(slices.Concat(old.Rules, revised.Rules), func(r model.Rule) bool {
			return r.Matter == matter && r.Then.Effect != model.Remark
		})
		if hasRules || e.Verdict == Review || len(e.Differences) > 0 {
			effects = append(effects, e)
		}
	}
	return effects
}

// doubtsOnlyIn leaves out the passages that both versions have: whatever they mean, they mean in both.
func doubtsOnlyIn(policy, other *model.Policy, matter model.Matter) []model.Doubt {
	doubts := []model.Doubt{}
	for _, doubt := range policy.Doubts {
		shared := func(d model.Doubt) bool {
			return d.Kind == doubt.Kind && wordingKey(d.Source.Quote) == wordingKey(doubt.Source.Quote)
		}
		if doubt.Matter == matter && doubt.Kind != model.NoAbsoluteValue && !slices.ContainsFunc(other.Doubts, shared) {
			doubts = append(doubts, doubt)
		}
	}
	return doubts
}

func (e *Effect) verdict() Verdict {
	oldWas := func(direction Verdict) bool {
		return slices.ContainsFunc(e.Differences, func(d Difference) bool { return d.Direction == direction })
	}
	switch {
	case len(e.OldDoubts)+len(e.NewDoubts) > 0:
		return Review
	case oldWas(Stricter) && oldWas(Laxer):
		return Incomparable
	case oldWas(Stricter):
		return Laxer
	case oldWas(Laxer):
		return Stricter
	}
	return Equivalent
}

// effectSearch goes from the ordinary deals to other kinds and special facts, and tells of those only what is news.
type effectSearch struct {
	versions [2]*model.Policy
	tests    []*model.Test
	matches  map[model.Deal]*match
}

func (s *effectSearch) differences(matter model.Matter) []Difference {
	var found []scopedDifference
	for _, facts := range s.specialFacts() {
		for _, kinds := range s.kindClasses(matter) {
			if facts.fit(kinds[0]) {
				for _, d := range s.news(matter, kinds[0], facts) {
					found = append(found, scopedDifference{d, kinds, []specialFacts{facts}})
				}
			}
		}
	}
	differences := []Difference{}
	for _, d := range mergeScopes(found) {
		d.Deals = d.extent.words(dealScope{matter, d.detail(matter)}.words(d.Parties))
		differences = append(differences, d.Difference)
	}
	return differences
}

func (s *effectSearch) match(matter model.Matter, template model.Deal) *match {
	if s.matches[template] == nil {
		s.matches[template] = newMatch(s.versions[0], s.versions[1], matter, template, "")
	}
	return s.matches[template]
}

func (s *effectSearch) news(matter model.Matter, kind model.Kind, facts specialFacts) []Difference {
	var found []Difference
	for _, ordinary := range cells.Ordinary(matter) {
		plain := cells.Template(ordinary.Get(model.FactParty), kind)
		template := facts.on(plain)
		if template.Get(model.FactAmount) == model.Unspecified {
			found = append(found, s.withoutAmount(matter, template)...)
			continue
		}
		if len(facts) > 0 && s.treatAlike(template, facts) && s.match(matter, plain).changesApprover() {
			continue // what changes here follows from the change in the plain deals
		}
		var told []*match
		for _, simpler := range simplerThan(template, ordinary, plain, facts) {
			told = append(told, s.match(matterOf(&simpler), simpler))
		}
		found = append(found, s.match(matter, template).news(told)...)
	}
	return mergeParties(found)
}

// treatAlike reports whether both versions have the same rules on the special facts.
func (s *effectSearch) treatAlike(template model.Deal, facts specialFacts) bool {
	rulesAbout := func(policy *model.Policy, f specialFact) (rules []string) {
		for _, rule := range policy.Rules {
			if slices.ContainsFunc(rule.When.Tests(), func(t *model.Test) bool { return slices.Contains(specialFactsIn(t), f) }) {
				rules = append(rules, fmt.Sprint(rule.Then, canonical(cells.Restrict(template, rule.When))))
			}
		}
		slices.Sort(rules)
		return rules
	}
	return !slices.ContainsFunc(facts, func(f specialFact) bool {
		return !slices.Equal(rulesAbout(s.versions[0], f), rulesAbout(s.versions[1], f))
	})
}

func (m *match) changesApprover() bool { return len(m.contrasts()) > 0 }

// news lists the differences in approver and duties that the simpler matches do not show already.
func (m *match) news(simpler []*match) (found []Difference) {
	for _, duty := range append([]model.Duty{""}, model.Duties()...) {
		asked := m.on(duty)
		told := make([]*match, len(simpler))
		for i, other := range simpler {
			told[i] = other.on(duty)
		}
		repeats := slices.ContainsFunc(told, func(other *match) bool {
			return other.sides[0].isLike(asked.sides[0]) && other.sides[1].isLike(asked.sides[1])
		})
		if d, sweeping := asked.sweeping(); sweeping && repeats {
			return nil
		} else if sweeping {
			return []Difference{d}
		}
		if repeats || asked.sides[0].isLike(asked.sides[1]) {
			continue
		}
		found = append(found, slices.DeleteFunc(asked.differences(), func(d Difference) bool { return asked.isToldBy(told, &d) })...)
	}
	return found
}

func (s *matchSide) isLike(other *matchSide) bool {
	return slices.EqualFunc(s.options, other.options, func(a, b matchOption) bool { return a.isLike(b) && a.When.Equal(b.When) })
}

func (m *match) isToldBy(simpler []*match, d *Difference) bool {
	var told []model.Cond
	for _, other := range simpler {
		told = append(told, model.All(whenGiven(other.sides[0].options, d.options[0]), whenGiven(other.sides[1].options, d.options[1])))
	}
	return !cells.Possible(m.template, model.All(d.When, model.Not(model.Any(told...))))
}

// sweeping tells in one difference that a version exempts or prohibits deals which the other sorts by size.
// The duties fall away with that, and need no telling.
func (m *match) sweeping() (Difference, bool) {
	for i, side := range m.sides {
		only := side.options[0]
		if len(side.options) > 1 || only.Approver != model.Exempt && only.Approver != model.Prohibited {
			continue
		}
		all := m.contrasts()
		if len(all) == 0 || cells.Possible(m.template, whenGiven(m.sides[1-i].options, only)) {
			continue
		}
		d := m.difference(all[0], all[0].when, extent{})
		d.When = model.Always()
		sorted := []*Answer{&d.Second, &d.First}[i]
		sorted.BySize = len(all) > 1
		for _, c := range all {
			sorted.cite(m.missed(m.sides[1-i], c.options[1-i], nil)...)
		}
		return d, true
	}
	return Difference{}, false
}

// withoutAmount decides the one deal there is: with no amount, no figure of the company matters.
func (s *effectSearch) withoutAmount(matter model.Matter, template model.Deal) []Difference {
	d := Difference{
		Parties: []string{template.Get(model.FactParty)}, Witness: cells.Complete(template), Certain: true,
		When: model.Cond{Test: &model.Test{Fact: model.FactAmount, Op: model.IsUnspecified}}, extent: extent{unspecified: true},
	}
	spoken := false
	for i, answer := range []*Answer{&d.First, &d.Second} {
		policy := rulesOn(s.versions[i], matter)
		*answer = approverUnder(policy, &d.Witness)
		d.Certain = d.Certain && policy.Compile().Certain(&d.Witness, answer.Approver)
		spoken = spoken || slices.ContainsFunc(policy.Rules, func(r model.Rule) bool {
			return slices.ContainsFunc(r.When.Tests(), func(t *model.Test) bool { return t.Op == model.IsUnspecified }) &&
				r.When.Matcher()(&d.Witness, answer.Approver)
		})
	}
	if !spoken || d.First.words("") == d.Second.words("") {
		return nil
	}
	d.Example = d.trimmed(s.versions[0], s.versions[1])
	d.Direction = directionOf(d.First.Approver.Rank(), d.Second.Approver.Rank())
	return []Difference{d}
}
