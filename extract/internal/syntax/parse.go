// Package syntax parses a sentence's tokens into a typed tree.
//
// The grammar, which is data, covers each clause with phrases. The phrases are then put together by their types:
// brackets and exceptions first, then clauses into statements, and each statement's subject into cases.
package syntax

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// maxBracketDepth bounds the nesting of brackets. Deeper ones are words that are not understood.
const maxBracketDepth = 6

// Parse builds a sentence's tree. It never fails: words that it does not understand are nodes too.
func (g *Grammar) Parse(tokens lex.Tokens) *Sentence { return g.ParseInto(new(Store), tokens) }

// ParseInto is [Grammar.Parse] with the leaves taken from a store.
func (g *Grammar) ParseInto(store *Store, tokens lex.Tokens) *Sentence {
	p := parser{Grammar: g, store: store, leaves: make([]*Phrase, 0, len(tokens)*2/3+1)}
	all := p.phrases(tokens, 0)
	slices.SortStableFunc(p.leaves, func(a, b *Phrase) int { return cmp.Compare(a.Start, b.Start) })
	return &Sentence{Leaves: p.leaves, Statements: statementsOf(arrange(all), NewSentence)}
}

type parser struct {
	*Grammar
	leaves []*Phrase
	store  *Store
}

type bracket struct {
	Span
	inner  phrases
	tokens lex.Tokens
	// caption: it only names what the sentence after it is about.
	caption bool
}

func (p *parser) leaf(kind Type, tokens lex.Tokens) *Phrase {
	phrase := p.store.next()
	phrase.Type, phrase.Tokens, phrase.Classes, phrase.Span = kind, tokens, tokens.Classes(), spanOf(tokens)
	p.leaves = append(p.leaves, phrase)
	return phrase
}

func spanOf(tokens lex.Tokens) Span { return Span{tokens[0].Start, tokens[len(tokens)-1].End()} }

// phrases covers tokens clause by clause. A bracket is parsed apart, and hung on the phrase that it follows.
func (p *parser) phrases(tokens lex.Tokens, depth int) (all phrases) {
	var clause lex.Tokens
	var brackets []*bracket
	flush := func() {
		all = p.appendCover(all, clause)
		for _, b := range brackets {
			all = hang(all, b)
		}
		clause, brackets = nil, nil
	}
	for i := 0; i < len(tokens); i++ {
		token := tokens[i : i+1]
		switch end := closingOf(tokens, i); {
		case end > i && depth < maxBracketDepth:
			p.leaf(Mark, token)
			p.leaf(Mark, tokens[end:end+1])
			inside := tokens[i+1 : end]
			caption := depth == 0 && i == 0 && end+1 < len(tokens) && inside.Classes()&(lex.Threshold|lex.Break) == 0
			brackets = append(brackets, &bracket{spanOf(tokens[i : end+1]), p.phrases(inside, depth+1), inside, caption})
			i = end
		case token[0].Is(lex.Quote | lex.Ignored | lex.Open | lex.Close):
			p.leaf(Mark, token)
		case token[0].Is(lex.Break):
			flush()
			all = append(all, p.leaf(breakType(token[0]), token))
		case len(clause) == maxClause:
			flush()
			clause = token[:1:1]
		case len(clause) == 0:
			clause = token[:1:1]
		case &clause[len(clause)-1] == &tokens[i-1]:
			clause = tokens[i-len(clause) : i+1 : i+1]
		default:
			clause = append(clause, token[0])
		}
	}
	flush()
	return all
}

func breakType(token lex.Token) Type {
	switch {
	case token.Is(lex.Comma):
		return Comma
	case token.Is(lex.Colon):
		return Colon
	}
	return Semicolon
}

// closingOf finds the bracket that closes the one at i, or returns i.
func closingOf(tokens lex.Tokens, i int) int {
	if !tokens[i].Is(lex.Open) {
		return i
	}
	depth := 0
	for at := i; at < len(tokens); at++ {
		if tokens[at].Is(lex.Open) {
			depth++
		} else if tokens[at].Is(lex.Close) {
			if depth--; depth == 0 {
				return at
			}
		}
	}
	return i
}

func hang(all phrases, b *bracket) phrases {
	at := len(all) - 1
	for at >= 0 && all[at].Start > b.Start {
		at--
	}
	if at < 0 || all[at].is(Comma, Semicolon, Colon) {
		at++
		all = slices.Insert(all, at, holding(Glue, nil, b.Span))
	}
	all[at].brackets = append(all[at].brackets, b)
	return all
}

// appendCover appends the phrases of a clause.
func (p *parser) appendCover(all phrases, clause lex.Tokens) phrases {
	if len(clause) == 0 {
		return all
	}
	edges := p.cachedCover(clause)
	all = slices.Grow(all, len(edges)+1)
	for i := 0; i < len(edges); i++ {
		e := edges[i]
		if e.rule != nil {
			phrase := p.leaf(e.rule.kind, clause[e.start:e.end])
			phrase.Value, phrase.rule, phrase.roles = e.rule.value, e.rule, e.roles
			all = append(all, phrase)
			continue
		}
		for i+1 < len(edges) && edges[i+1].rule == nil {
			i++
		}
		all = append(all, p.leaf(Words, clause[e.start:edges[i].end]))
	}
	return all
}

// arrange puts each bracket's meaning into the run of phrases, and gathers each exception into one phrase.
func arrange(all phrases) phrases { return groupExceptions(spliceBrackets(refusals(all))) }

// refusals reads 公司不提供担保 as a ban, where there is no circumstance whose terms it could be.
func refusals(all phrases) phrases {
	at := slices.IndexFunc(all, func(p *Phrase) bool { return p.is(Terms) && p.says("不") && p.Has(lex.Kind) })
	if at < 0 || all.has(Circumstance) {
		return all
	}
	return slices.Concat(all[:at], phrases{as(Forbid, all[at]), as(Sort, all[at])}, all[at+1:])
}

// split cuts phrases at those of some types, which it leaves out.
func (ps phrases) split(types ...Type) (parts []phrases) {
	for len(ps) > 0 {
		end := ps.index(types...)
		if end < 0 {
			return append(parts, ps)
		}
		if end > 0 {
			parts = append(parts, ps[:end])
		}
		ps = ps[end+1:]
	}
	return parts
}
