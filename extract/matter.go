package extract

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// matterTracker follows which matter a text is speaking of, for the many rules that only say 交易.
type matterTracker struct {
	// titled is the matter that the title names, if it names just one.
	titled model.Matter
	// general: a charter or a rulebook, most of which is about no deal.
	general bool
	// investing: the text speaks of investments alone, and not of transactions at large.
	investing bool
	// seenDeals: some sentence names a matter, a related party or a body.
	seenDeals bool
	// last is the matter last spoken of, and lastDeal the last one that 交易 can mean.
	last, lastDeal model.Matter
}

// longestPassage is the most articles that a text can have and still be taken as one stretch on one matter.
const longestPassage = 30

func newMatterTracker(title tokens, articles int) matterTracker {
	t := matterTracker{titled: matterNamed(title)}
	t.seenDeals = t.titled != ""
	t.general = t.titled == "" && articles > longestPassage
	t.investing = t.titled == model.MajorTransaction && !strings.Contains(title.String(), "交易")
	return t
}

// matterNamed returns the one matter that a title or heading names.
func matterNamed(words tokens) model.Matter {
	var named []model.Matter
	for _, t := range words {
		if m := matterOfWord(t); m != "" && !slices.Contains(named, m) {
			named = append(named, m)
		}
	}
	if len(named) != 1 {
		return ""
	}
	return named[0]
}

func matterOfWord(t token) model.Matter {
	switch {
	case t.is(deal, dealClass, routine) && strings.Contains(t.text, "关"):
		return model.RelatedParty
	case t.class == dealClass && t.text != "重大事项" && t.value != "major_guarantee", t.class == kind && t.value == string(model.Investment):
		return model.MajorTransaction
	case t.class == kind && t.value == string(model.Guarantee):
		return model.Guarantees
	case t.class == kind && t.value == string(model.FinancialAssistance):
		return model.Assistance
	}
	return ""
}

func (t *matterTracker) enterArticle() {
	if t.general {
		t.last, t.lastDeal = "", ""
	}
}

// notice takes in what a sentence is about, before its statements are read.
func (t *matterTracker) notice(sentence tokens) {
	words := slices.Clip(sentence)
	for _, word := range sentence {
		if word.class == title && strings.Contains(word.text, "关联交易") {
			words = append(words, token{meaning: meaning{class: deal}, text: "关联交易"})
		}
	}
	named := matterNamed(words)
	t.seenDeals = t.seenDeals || slices.ContainsFunc(words, func(w token) bool {
		return w.class == body || matterOfWord(w) != "" && w.text != "投资" || w.class == party && strings.HasPrefix(w.text, "关")
	})
	related := slices.ContainsFunc(sentence, func(t token) bool { return t.class == party && strings.HasPrefix(t.text, "关") })
	switch {
	case named == "" && related:
		t.last, t.lastDeal = model.RelatedParty, model.RelatedParty
	case named == model.RelatedParty || named == model.MajorTransaction && !related && !sentence.has(dealClass):
		t.last, t.lastDeal = named, named
	case named != "" && !related && !sentence.has(who, except, excepted):
		t.last = named
	}
}

// of says which matter a branch belongs to. heading is what its chapter or section is about.
func (t *matterTracker) of(b *branch, heading model.Matter) model.Matter {
	declared := cmp.Or(t.titled, heading)
	only := func(kind model.Kind) bool { return len(b.kinds) == 1 && b.kinds[0] == kind && !b.amongKinds }
	unrelated := slices.Contains(b.parties, model.Unrelated)
	switch {
	case declared == model.RelatedParty && !unrelated:
		return declared
	case only(model.Guarantee) || b.tests(model.GuaranteesOutstanding):
		return t.ofUnsized(b, model.Guarantees, declared)
	case only(model.FinancialAssistance):
		return t.ofUnsized(b, model.Assistance, declared)
	case b.related && len(b.kinds) == 0 && (declared == model.Guarantees || declared == model.Assistance) && !strings.Contains(b.dealWord, "交易"):
		return declared
	case !unrelated && (b.related || len(b.parties) > 0 || len(b.persons) > 0 && b.dealWord != ""):
		return model.RelatedParty
	case len(b.kinds) > 0 || unrelated || b.testsTarget() || strings.HasSuffix(b.named, "investment"):
		return model.MajorTransaction
	}
	last := t.last
	if strings.Contains(b.dealWord, "交易") {
		last = t.lastDeal
	}
	if lead := b.statement.lead; lead != nil && (lead.introducesList() || lead.subject.has(deal, kind)) {
		last = lead.branches[0].matter
	}
	return cmp.Or(t.titled, last, heading, model.MajorTransaction)
}

// ofUnsized counts a guarantee or loan to a related party with the related-party rules, where the text is about those.
func (t *matterTracker) ofUnsized(b *branch, own, declared model.Matter) model.Matter {
	if (b.related || len(b.persons) > 0) && declared == "" && (t.last == model.RelatedParty || t.general) {
		return model.RelatedParty
	}
	return own
}

func (b *branch) tests(measure model.Fact) bool {
	return slices.ContainsFunc(b.limits, func(l *limit) bool { return slices.Contains(l.measures, measure) })
}

func (b *branch) testsTarget() bool {
	return slices.ContainsFunc(b.limits, func(l *limit) bool { return l.measures[0].Field().Absent == model.AbsentSkipped })
}
