package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

func (b *caseBuilder) readParty(i int) {
	p := b.all[i]
	b.addParties(partiesIn(p), b.all.at(i-1).is(List, Or, Party))
	if b.all.listedAfter(i, Party) {
		b.joint = joint{} // it joined the parties
	}
	if kind := p.Tokens.Find(lex.Kind); kind != nil { // 被担保方为…
		b.Sorts = lists.Union(b.Sorts, SortOfDeal{Class: lex.Kind, Value: kind.Value(lex.Kind), Name: kind.Text})
	}
	if p.says("借", "出借", "拆借") {
		b.Sorts = append(b.Sorts, SortOfDeal{Class: lex.Kind, Value: string(model.FinancialAssistance)})
	}
}

// partiesIn leaves out the parties that only widen one named before them: 控股股东及其关联人.
func partiesIn(p *Phrase) (parties []string) {
	if p.Value != "" {
		return []string{p.Value}
	}
	refersBack := func(t lex.Token) bool { return t.Spelling == "其" || t.Spelling == "等" }
	for i := range p.Tokens {
		value := p.Tokens[i].Value(lex.Party)
		widens := len(parties) > 0 && (value == "related" || value == "subsidiary") &&
			slices.ContainsFunc(p.Tokens[max(0, i-2):i], refersBack)
		if p.Tokens[i].Spelling == "个人" {
			value = "natural"
		}
		if value != "" && !widens {
			parties = lists.Union(parties, value)
		}
	}
	return parties
}

// addParties keeps the narrower, where a case names related parties and then one kind of them.
func (b *caseBuilder) addParties(named []string, listed bool) {
	isRelated := func(parties []string) bool { return slices.Equal(parties, []string{"related"}) }
	switch {
	case listed || len(named) == 0:
		b.Parties = lists.Union(b.Parties, named...)
	case isRelated(b.Parties):
		b.Parties = named
	case !isRelated(named) || len(b.Parties) == 0:
		b.Parties = lists.Union(b.Parties, named...)
	}
}

// respectively pairs each party with its limit: 与关联自然人、关联法人的交易分别达到30万元、300万元.
func (b *caseBuilder) respectively() []*Case {
	paired := len(b.Parties) > 1 && len(b.Parties) == len(b.terms) &&
		slices.ContainsFunc(b.all, func(p *Phrase) bool { return p.is(Limit) && p.says("分别") })
	if !paired {
		return []*Case{b.Case}
	}
	var cases []*Case
	for i, party := range b.Parties {
		one := *b.Case
		one.Parties, one.Test = []string{party}, b.terms[i].test
		cases = append(cases, &one)
	}
	return cases
}
