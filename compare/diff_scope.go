package compare

import (
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/model"
)

// specialFact is a field of a deal that an ordinary one does not give.
type specialFact struct {
	fact  model.Fact
	value string
}

// specialFacts is none, one or two of them.
type specialFacts []specialFact

func (facts specialFacts) on(deal model.Deal) model.Deal {
	for _, f := range facts {
		_ = deal.Set(f.fact, f.value) // the values come from a valid model
	}
	return deal
}

// fit leaves out what cannot be: the circumstances are those of buying, selling and receiving, not of giving credit.
func (facts specialFacts) fit(kind model.Kind) bool {
	return kind != model.Guarantee && kind != model.FinancialAssistance ||
		!slices.ContainsFunc(facts, func(f specialFact) bool { return f.fact == model.FactCircumstance })
}

func (facts specialFacts) testedBy(rule model.Rule) bool {
	return slices.ContainsFunc(rule.When.Tests(), func(test *model.Test) bool {
		return slices.ContainsFunc(specialFactsIn(test), func(f specialFact) bool { return slices.Contains(facts, f) })
	})
}

func (facts specialFacts) words(lang model.Lang) string {
	var words []string
	for _, f := range facts {
		switch f.fact {
		case model.FactAmount:
		case model.FactCircumstance:
			words = append(words, f.fact.ValueLabel(f.value, lang))
		case model.UnrelatedDirectors:
			words = append(words, lang.F("出席的非关联董事为%s人", "unrelated directors present: %s", f.value))
		default:
			words = append(words, f.fact.Label(lang))
		}
	}
	return strings.Join(words, lang.Pick("，且", " and "))
}

func specialFactsIn(test *model.Test) (facts []specialFact) {
	switch {
	case test.Op == model.Is:
		return []specialFact{{test.Fact, "true"}}
	case test.Op == model.IsUnspecified:
		return []specialFact{{test.Fact, model.Unspecified}}
	case test.Count != nil:
		// The greatest count that falls short.
		count := *test.Count
		if test.Op == model.Below || test.Op == model.AtLeast {
			count--
		}
		return []specialFact{{test.Fact, strconv.Itoa(max(0, count))}}
	case test.Fact == model.FactCircumstance:
		for _, value := range test.Values {
			facts = append(facts, specialFact{test.Fact, value})
		}
	}
	return facts
}

// specialFacts lists no fact, then each that a rule tests, then each two that one rule tests together.
func (s *effectSearch) specialFacts() []specialFacts {
	list, pairs := []specialFacts{nil}, []specialFacts{}
	add := func(list *[]specialFacts, facts ...specialFact) {
		if !slices.ContainsFunc(*list, func(known specialFacts) bool { return known.on(model.Deal{}) == specialFacts(facts).on(model.Deal{}) }) {
			*list = append(*list, facts)
		}
	}
	for _, rule := range slices.Concat(s.versions[0].Rules, s.versions[1].Rules) {
		var tested []specialFact
		for _, test := range rule.When.Tests() {
			tested = append(tested, specialFactsIn(test)...)
		}
		for i, f := range tested {
			add(&list, f)
			for _, earlier := range tested[:i] {
				if earlier.fact != f.fact && earlier.fact != model.FactAmount && f.fact != model.FactAmount {
					add(&pairs, earlier, f)
				}
			}
		}
	}
	return append(list, pairs...)
}

func matterOf(template *model.Deal) model.Matter {
	switch kind := model.Kind(template.Get(model.FactKind)); {
	case template.Get(model.FactParty) != model.Unrelated:
		return model.RelatedParty
	case kind == model.Guarantee:
		return model.Guarantees
	case kind == model.FinancialAssistance:
		return model.Assistance
	}
	return model.MajorTransaction
}

// kindsOf lists the kinds of deal that fall under a matter, the ordinary one first.
func kindsOf(matter model.Matter) []model.Kind {
	ordinary := cells.Ordinary(matter)[0]
	kinds := []model.Kind{model.Kind(ordinary.Get(model.FactKind))}
	for _, choice := range model.FactKind.Field().Choices {
		kind := model.Kind(choice.Value)
		if kind != kinds[0] && matterOf(new(cells.Template(ordinary.Get(model.FactParty), kind))) == matter {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// kindClasses groups the kinds that no rule tells apart.
func (s *effectSearch) kindClasses(matter model.Matter) (classes [][]model.Kind) {
	apart := func(a, b model.Kind) bool {
		return slices.ContainsFunc(s.tests, func(t *model.Test) bool {
			return t.Fact == model.FactKind && slices.Contains(t.Values, string(a)) != slices.Contains(t.Values, string(b))
		})
	}
	for _, kind := range kindsOf(matter) {
		if i := slices.IndexFunc(classes, func(class []model.Kind) bool { return !apart(class[0], kind) }); i >= 0 {
			classes[i] = append(classes[i], kind)
		} else {
			classes = append(classes, []model.Kind{kind})
		}
	}
	return classes
}

func unrelatedLike(plain model.Deal) model.Deal {
	return cells.Template(model.Unrelated, model.Kind(plain.Get(model.FactKind)))
}

// simplerThan lists the templates whose differences, told under their own heading, go for this one too.
func simplerThan(template, ordinary, plain model.Deal, facts specialFacts) []model.Deal {
	simpler := []model.Deal{ordinary, plain}
	for _, f := range facts {
		simpler = append(simpler, specialFacts{f}.on(plain))
	}
	unrelated := unrelatedLike(plain)
	if matterOf(&unrelated) != model.MajorTransaction {
		simpler = append(simpler, unrelated, facts.on(unrelated))
	}
	return slices.DeleteFunc(simpler, func(deal model.Deal) bool { return deal == template })
}

// scopedDifference is a difference that holds for each of some kinds with any of some special facts.
type scopedDifference struct {
	Difference
	kinds []model.Kind
	facts []specialFacts
}

// mergeScopes tells once what holds for several kinds, and then what holds for several special facts.
func mergeScopes(found []scopedDifference) []scopedDifference {
	found = mergeWhere(found, func(into, d *scopedDifference) bool {
		if !slices.Equal(into.facts[0], d.facts[0]) {
			return false
		}
		into.kinds = slices.Concat(into.kinds, d.kinds)
		return true
	})
	return mergeWhere(found, func(into, d *scopedDifference) bool {
		if !slices.Equal(into.kinds, d.kinds) || len(into.facts[0]) == 0 {
			return false
		}
		into.facts = slices.Concat(into.facts, d.facts)
		return true
	})
}

func mergeWhere(found []scopedDifference, merge func(into, d *scopedDifference) bool) (merged []scopedDifference) {
next:
	for _, d := range found {
		for i := range merged {
			if into := &merged[i]; into.saysTheSame(&d.Difference) && slices.Equal(into.Parties, d.Parties) && merge(into, &d) {
				into.citeAlso(&d.Difference)
				continue next
			}
		}
		merged = append(merged, d)
	}
	return merged
}

// detail names the special facts, and the kinds unless the ordinary one is among them.
func (d *scopedDifference) detail(matter model.Matter) model.Text {
	return inBoth(func(lang model.Lang) string {
		var kinds, facts []string
		for _, kind := range d.kinds {
			kinds = append(kinds, kind.Label(lang))
		}
		if slices.Contains(d.kinds, kindsOf(matter)[0]) {
			kinds = nil
		}
		for _, f := range d.facts {
			facts = append(facts, f.words(lang))
		}
		parts := []string{strings.Join(kinds, lang.Pick("／", " / ")), strings.Join(facts, lang.Pick("，或", ", or "))}
		return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), lang.Pick("；", "; "))
	})
}
