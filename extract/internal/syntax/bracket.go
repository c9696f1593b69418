package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// instead is the value of a List that stands for a bracket in which one kind of party has a limit of its own.
const instead = "instead"

func spliceBrackets(all phrases) phrases {
	if !slices.ContainsFunc(all, func(p *Phrase) bool { return len(p.brackets) > 0 }) {
		return all
	}
	var spliced phrases
	for _, host := range all {
		at := len(spliced)
		spliced = append(spliced, host)
		for _, b := range host.brackets {
			inner := b.meaning(host)
			if name := b.givenName(); name != nil {
				inner = append(inner, name)
			}
			if host.is(Limit, Range) && inner.has(Party) && inner.only(Party, Glue, Of) {
				spliced = slices.Insert(spliced, at, inner...)
			} else {
				spliced = append(spliced, inner...)
			}
		}
	}
	return spliced
}

// naming is the value of an Aside that holds no phrases, and stands for 以下简称重大关联交易.
const naming = "naming"

func (b *bracket) givenName() *Phrase {
	for _, p := range b.inner {
		if p.is(Including) && p.Has(lex.Named) && p.says("简称", "称", "下称", "统称") {
			name := as(Aside, p)
			name.Value = naming
			return name
		}
	}
	return nil
}

// meaning returns the phrases that stand for a bracket: none where it only explains its host.
func (b *bracket) meaning(host *Phrase) phrases {
	inner := b.withoutGlosses()
	switch {
	case len(inner) == 0, b.caption:
		return nil
	case inner[0].is(Define) && host.Has(lex.Named):
		return phrases{holding(Aside, slices.Concat(phrases{plain(host)}, inner), b.Span)}
	case inner[0].is(Define):
		return nil
	case inner.only(Exclusion) && host.is(Duty): // the duty is excepted, and not the deals
		waiver := holding(Relief, nil, b.Span)
		waiver.Value = host.Value
		return phrases{holding(Aside, append(slices.Clip(inner[0].inner), waiver), b.Span)}
	case inner.only(Exclusion, Comma), inner.only(Pick, Comma), inner.only(Party, Glue, Of, Or, List):
		return slices.DeleteFunc(inner, isComma)
	case inner[0].is(Or) && (inner.has(Limit) || inner.mentions(lex.Discretion)): // (或净资产的5%)
		return asSubject(inner)
	case slices.ContainsFunc(inner, isOutcome):
		return phrases{holding(Aside, inner, b.Span)}
	case inner.at(inner.skip(0, Glue)).is(Party) && inner.has(Limit): // (与关联自然人30万元以上)
		joint := holding(List, nil, Span{b.Start, b.Start})
		joint.Value = instead
		return append(phrases{joint}, slices.DeleteFunc(inner, isComma)...)
	}
	return phrases{b.asWords(host)}
}

func isComma(p *Phrase) bool { return p.is(Comma) }

// asWords keeps a bracket that is not understood.
func (b *bracket) asWords(host *Phrase) *Phrase {
	words := &Phrase{Type: Words, Tokens: b.tokens, Classes: b.tokens.Classes(), Span: b.Span}
	if host.is(Limit, Range) && (b.Start < host.End || words.Has(lex.Threshold)) {
		words.Value = changesLimit
	}
	return words
}

// changesLimit is the value of Words in a bracket that may change a limit's base or figure.
const changesLimit = "limit"

// withoutGlosses leaves out the clauses that narrow nothing.
func (b *bracket) withoutGlosses() (kept phrases) {
	if b.isNumberOrUnit() {
		return nil
	}
	for _, part := range spliceBrackets(b.inner).split(Comma, Semicolon, Colon) {
		if b.isGloss(part) {
			continue
		}
		if len(kept) > 0 {
			kept = append(kept, holding(Comma, nil, Span{part[0].Start, part[0].Start}))
		}
		kept = append(kept, part...)
	}
	return groupExceptions(kept)
}

// isNumberOrUnit finds (1) and (万元).
func (b *bracket) isNumberOrUnit() bool {
	return len(b.tokens) == 1 && b.tokens[0].Class != 0 && b.tokens.Classes()&^(lex.Number|lex.Unit) == 0
}

// isGloss reports whether a clause of the bracket only explains, or says how to count: 含本数, 累计计算.
func (b *bracket) isGloss(part phrases) bool {
	explains := part.only(Including, Gloss, Bound, Frame, Glue, Window, Asset, Of)
	counts := part.last().is(Reckon, Window) && !part.mentions(lex.Threshold) && !part.isSized()
	return explains || counts || part.only(Pick) && b.inner.has(Gloss)
}

func plain(p *Phrase) *Phrase {
	bare := *p
	bare.brackets = nil
	return &bare
}

// as returns a phrase's words as another type, where its place shows that the grammar's type is not meant.
func as(kind Type, p *Phrase) *Phrase {
	other := *p
	other.Type, other.Value = kind, ""
	return &other
}
