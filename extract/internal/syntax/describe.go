package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// describesDeals reports whether phrases say which deals are meant, beyond "the deal".
func (ps phrases) describesDeals() bool {
	return slices.ContainsFunc(ps, func(p *Phrase) bool {
		return p.is(Limit, Range, Party, Rest, Fact, Circumstance, Pointer, Deferral) ||
			p.is(Link) && !isAnaphor(p) || p.is(Sort) && !isPlainDeal(p)
	})
}

func (ps phrases) isSized() bool { return ps.has(Limit, Range) }

// isAnaphor tells 该(交易) from a link to other rules.
func isAnaphor(p *Phrase) bool {
	if !p.is(Link) || p.Value != string(Meets) || p.Has(lex.Reference) {
		return false
	}
	return len(p.Tokens) == 1 || len(p.Tokens) == 2 && p.says("此种", "该", "此类") && p.says("情形", "情况")
}

func isPlainDeal(p *Phrase) bool {
	return p.Value == "" && !p.Has(lex.Sort&^lex.Deal) && p.Tokens.Find(lex.Deal).Value(lex.Deal) == ""
}

// mentions reports whether some word that no line of the grammar took in is of any of the classes.
func (ps phrases) mentions(classes lex.Class) bool { return ps.loose()&classes != 0 }

// isAttributive reports whether a phrase stands in a description that ends in 的 and a word for deals.
func (ps phrases) isAttributive(p *Phrase) bool {
	at := slices.IndexFunc(ps, func(o *Phrase) bool { return o.Span == p.Span })
	for i := at + 1; at >= 0 && i < len(ps) && !startsPredicate(ps[i]); i++ {
		if ps[i].is(Sort) && (ps[i-1].is(Of) || ps[i-1].says("的") || i-1 == at) {
			return true
		}
	}
	return false
}

func marksOf(classes lex.Class) (marks Marks) {
	for _, m := range [...]struct {
		class lex.Class
		mark  Marks
	}{
		{lex.Topic, OtherTopic}, {lex.Stage, OtherStage}, {lex.Standing, OnStanding}, {lex.Discretion, AtDiscretion},
		{lex.Self, ThisDocument},
	} {
		if classes&m.class != 0 {
			marks |= m.mark
		}
	}
	return marks
}

// isClosed reports whether a description has come to its noun: …的, …时, …的交易.
func isClosed(ps phrases) bool {
	for ps.last().is(Exclusion, Aside, Pick) {
		ps = ps[:len(ps)-1]
	}
	if !ps.last().is(Sort) {
		return ps.last().is(Of, When)
	}
	beforeNoun := ps.at(len(ps) - 2)
	return beforeNoun.is(Of, Sort, List, Or) || beforeNoun.is(Glue) && ps.isSized()
}
