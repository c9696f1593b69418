package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// readInvestments follows an investment policy that stretches its word over other deals: 投资事项包括：（一）购买资产….
func (b *binder) readInvestments() {
	if !slices.Contains(b.Subject.Kinds, model.Investment) || b.Subject.Special != "" {
		return
	}
	for _, p := range b.Text.Passages {
		if len(p.Sentences) == 0 || p.Classes&lex.Operative&^lex.Reference != 0 {
			continue
		}
		words := p.Sentences[0].Tokens
		word := slices.IndexFunc(words, func(t lex.Token) bool { return t.Value(lex.Kind) == string(model.Investment) })
		includes := slices.IndexFunc(words, func(t lex.Token) bool { return t.Spelling == "包括" })
		if word < 0 || includes < word {
			continue
		}
		kinds := b.kindsIn(words[includes+1:])
		for _, item := range p.Node.Children {
			if listed := b.Text.Of(item); listed != nil && len(listed.Sentences) > 0 {
				kinds = lists.Union(kinds, b.kindsIn(listed.Sentences[0].Tokens)...)
			}
		}
		if others := omitting(kinds, model.Investment, model.JointInvestment); len(others) > 1 {
			b.investments, b.investmentWord = lists.Union(b.Subject.Kinds, kinds...), words[word].Text
			b.Subject.Kinds = b.investments
			return
		}
	}
}

// kindsIn lists the kinds of major transaction that words name.
func (b *binder) kindsIn(words lex.Tokens) (kinds []model.Kind) {
	if len(words) > maxSentenceTokens {
		return nil
	}
	for _, s := range b.grammar.Parse(words).Statements {
		for _, c := range s.Cases {
			for _, sort := range c.Sorts {
				if isKind(sort) {
					kinds = lists.Union(kinds, kindsOf(sort.Value)...)
				}
			}
		}
	}
	return omitting(kinds, model.Guarantee, model.FinancialAssistance)
}

func isKind(sort syntax.SortOfDeal) bool {
	return sort.Class == lex.Kind && slices.ContainsFunc(model.FactKind.Field().Choices, func(c model.Choice) bool {
		return c.Value == sort.Value
	})
}
