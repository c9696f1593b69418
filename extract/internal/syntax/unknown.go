package syntax

import "github.com/zhidu-go/zhidu/extract/internal/lex"

// readWords keeps words that are not understood.
func (b *caseBuilder) readWords(i int) {
	p := b.all[i]
	b.Marks |= marksOf(p.Classes)
	switch limit := thresholdAt(b.terms, len(b.terms)-1); {
	case p.is(Words) && isOtherDealer(b.all, i):
		b.Marks |= OtherStage
		b.addUnknown(i)
	case b.all.isListMember(i):
		b.joint, b.Marks = joint{}, b.Marks|UnknownKind
	case p.Value == changesLimit && limit != nil:
		limit.Unsure = p.Tokens.String()
	default:
		b.addUnknown(i)
	}
}

// addUnknown makes one Unknown of words that only joining words part.
func (b *caseBuilder) addUnknown(i int) {
	p := b.all[i]
	if last := len(b.terms) - 1; last >= 0 && !b.joint.comma {
		if earlier, ok := b.terms[last].test.(*Unknown); ok {
			earlier.End, earlier.Classes, b.joint = p.End, earlier.Classes|p.Classes, joint{}
			earlier.Words += "…" + p.Tokens.String()
			return
		}
	}
	b.add(&Unknown{
		Leaf: Leaf{p.Span}, Words: p.Tokens.String(), Classes: p.Classes,
		Attributive: b.all.isAttributive(p),
		Head:        b.all.at(i-1).is(Of) && !b.all[i:].has(Sort, Limit, Range, Of),
	})
}

// isListMember reports whether the words at i are one more sort of deal, or of party, in a list. They can only add
// deals that no field describes.
func (ps phrases) isListMember(i int) bool {
	p, before, after := ps[i], ps.at(i-1), ps.at(i+1)
	if p.Has(lex.Limiter | lex.Negation) {
		return false
	}
	if ps.listedAfter(i, Sort, Words) && ps[:i].has(Sort) {
		endsMember := after == nil || after.is(List, Or, Comma, Exclusion) || p.says("等")
		endsList := before.is(List) && after.is(Limit, Measure, Link)
		return (endsMember || endsList) && !p.Has(lex.Threshold)
	}
	comesFirst := before == nil || before.is(Glue, Of)
	return comesFirst && after.is(List) && after.says("、") && ps.at(i+2).is(Sort)
}

// onlyDescribes reports whether the phrase at i is unknown words with no 仅, no figure and no other dealer.
func (ps phrases) onlyDescribes(i int) bool {
	return ps[i].is(Words) && !ps[i].Has(lex.Limiter|lex.Number|lex.Threshold) && !isOtherDealer(ps, i)
}

// isOtherDealer reports whether the words at i name a subsidiary as the one who deals.
func isOtherDealer(ps phrases, i int) bool {
	if ps[i].Tokens[0].Value(lex.Party) != "subsidiary" {
		return false
	}
	if before := ps.at(i - 1); before.is(Glue) {
		return len(before.Tokens) > 0 && !before.says("为", "向", "对", "给")
	}
	return ps[:i].only(Glue, Frame, Comma, If)
}
