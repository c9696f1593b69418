package compare

import (
	"fmt"
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/wording"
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
		e.Verdict, e.Abridged = e.verdict(), isAbridged(e.Differences)
		hasRules := slices.ContainsFunc(slices.Concat(old.Rules, revised.Rules), func(r model.Rule) bool {
			return r.Matter == matter && r.Then.Effect != model.Remark
		})
		if hasRules || len(e.OldDoubts)+len(e.NewDoubts) > 0 || len(e.Differences) > 0 {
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
			return d.Kind == doubt.Kind && wording.Key(d.Source.Quote) == wording.Key(doubt.Source.Quote)
		}
		onMatter := doubt.Matter == matter && doubt.OnDecisions()
		if onMatter && doubt.Kind != model.NoAbsoluteValue && !slices.ContainsFunc(other.Doubts, shared) {
			doubts = append(doubts, doubt)
		}
	}
	return doubts
}

func (e *Effect) verdict() Verdict {
	oldWas := func(direction Verdict) bool {
		return slices.ContainsFunc(e.Differences, func(d Difference) bool { return d.Direction == direction })
	}
	inDoubt := func(touches func(*model.Doubt) bool) bool {
		doubts := slices.Concat(e.OldDoubts, e.NewDoubts)
		return slices.ContainsFunc(doubts, func(d model.Doubt) bool { return touches(&d) })
	}
	switch {
	case inDoubt((*model.Doubt).CouldChangeApprover):
		return Review
	case oldWas(Stricter) && oldWas(Laxer):
		return Incomparable
	case oldWas(Stricter):
		return Laxer
	case oldWas(Laxer):
		return Stricter
	case inDoubt((*model.Doubt).OnDecisions): // "no change" speaks for the duties too
		return Review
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
		if s.onlyFollows(matter, template, plain, facts) {
			continue
		}
		var told []*match
		for _, simpler := range simplerThan(template, ordinary, plain, facts) {
			told = append(told, s.match(matterOf(&simpler), simpler))
		}
		found = append(found, s.match(matter, template).news(told)...)
	}
	return mergeParties(found)
}

// onlyFollows reports whether the rules of the template's own are as they were, so that what changes for it follows from a
// change in plainer deals: those without its special facts, or the same credit given to an unrelated party.
func (s *effectSearch) onlyFollows(matter model.Matter, template, plain model.Deal, facts specialFacts) bool {
	unrelated := unrelatedLike(plain)
	if general := matterOf(&unrelated); matter == model.RelatedParty && general != model.MajorTransaction &&
		s.sameRules(template, func(r model.Rule) bool { return r.Matter == matter }) && s.match(general, unrelated).changesApprover() {
		return true
	}
	return len(facts) > 0 && s.sameRules(template, facts.testedBy) && s.match(matter, plain).changesApprover()
}

func (s *effectSearch) sameRules(template model.Deal, wanted func(model.Rule) bool) bool {
	var rules [2][]string
	for i, policy := range s.versions {
		for _, rule := range policy.Rules {
			if wanted(rule) {
				rules[i] = append(rules[i], fmt.Sprint(rule.Then, canonical(cells.Restrict(template, rule.When))))
			}
		}
		slices.Sort(rules[i])
	}
	return slices.Equal(rules[0], rules[1])
}

func (m *match) changesApprover() bool { return len(m.contrasts()) > 0 }

// news lists the differences in approver and duties that the simpler matches do not show already.
func (m *match) news(simpler []*match) []Difference {
	found := m.newsOn("", simpler)
	if m.sides[0].setsAside() || m.sides[1].setsAside() {
		return found // the duties fall away with an exemption or a ban, and need no telling
	}
	for _, duty := range model.Duties() {
		found = append(found, m.newsOn(duty, simpler)...)
	}
	return found
}

func (s *matchSide) setsAside() bool {
	return len(s.options) == 1 && (s.options[0].Approver == model.Exempt || s.options[0].Approver == model.Prohibited)
}

func (m *match) newsOn(duty model.Duty, simpler []*match) []Difference {
	asked := m.on(duty)
	if asked.sides[0].isLike(asked.sides[1]) {
		return nil
	}
	told := make([]*match, len(simpler))
	for i, other := range simpler {
		if told[i] = other.on(duty); told[i].sides[0].isLike(asked.sides[0]) && told[i].sides[1].isLike(asked.sides[1]) {
			return nil
		}
	}
	if d, sweeping := asked.sweeping(); sweeping {
		return []Difference{d}
	}
	return slices.DeleteFunc(asked.differences(), func(d Difference) bool { return asked.isToldBy(told, &d) })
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

// sweeping tells in one difference that a version exempts, prohibits or sends to the meeting all the deals which the other
// sorts by size.
func (m *match) sweeping() (Difference, bool) {
	for i, side := range m.sides {
		if len(side.options) > 1 || !side.setsAside() && side.options[0].Approver != model.Shareholders {
			continue
		}
		all := m.contrasts()
		if len(all) < 2 || slices.ContainsFunc(all, func(c contrast) bool { return c.direction != all[0].direction }) {
			continue
		}
		d := m.difference(all[0], all[0].when, extent{})
		sorted := []*Answer{&d.Second, &d.First}[i]
		d.When, sorted.BySize = model.Always(), true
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
		d.Certain = d.Certain && !slices.ContainsFunc(policy.Doubts, func(doubt model.Doubt) bool {
			return doubt.CouldChangeApprover() && doubt.When.Matcher()(&d.Witness, answer.Approver)
		})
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
