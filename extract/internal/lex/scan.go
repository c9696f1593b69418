package lex

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/segment"
)

// scanner finds first the tokens that have a form of their own, and cuts what lies between them into words.
type scanner struct {
	*Lexicon
	// tokens is the store that the sentences share.
	tokens Tokens
	names  []string
}

func (s *scanner) scanPassage(p *Passage) {
	formed := sorted(slices.Concat(s.titles(p.Folded), s.references(p), s.classNames(p.Folded), s.figures(p.Folded)))
	for _, span := range sentenceSpans(p) {
		tokens := s.scan(p.Folded, span.Start, span.End, formed)
		sentence := &Sentence{Passage: p, Tokens: tokens, Classes: tokens.Classes(), Start: span.Start, End: span.End}
		p.Sentences, p.Classes = append(p.Sentences, sentence), p.Classes|sentence.Classes
		for len(formed) > 0 && formed[0].Start < span.End {
			formed = formed[1:]
		}
	}
}

func sorted(tokens Tokens) Tokens {
	slices.SortStableFunc(tokens, func(a, b Token) int { return cmp.Compare(a.Start, b.Start) })
	return tokens
}

// sentenceSpans bounds the sentences, or in a table row the cells.
func sentenceSpans(p *Passage) []segment.Span {
	if p.Node.Kind != segment.Row {
		return segment.Sentences(p.Folded)
	}
	var spans []segment.Span
	start := 0
	for cell := range strings.SplitSeq(p.Folded, "\t") {
		spans = append(spans, segment.Span{Start: start, End: start + len(cell)})
		start += len(cell) + 1
	}
	return spans
}

func (s *scanner) scan(folded string, start, end int, formed Tokens) Tokens {
	first, at := len(s.tokens), start
	for _, token := range formed {
		if token.Start >= end {
			break
		}
		if token.Start >= at && token.End() <= end {
			s.cutWords(folded, at, token.Start)
			s.tokens, at = append(s.tokens, token), token.End()
		}
	}
	s.cutWords(folded, at, end)
	return slices.Clip(s.tokens[first:])
}

// cutWords joins neighbouring characters that the lexicon lacks into one token.
func (s *scanner) cutWords(folded string, start, end int) {
	if start == end {
		return
	}
	unknown, first := s.byForm[Unknown], len(s.tokens)
	s.tokenizer().Cut(folded[start:end], func(from, to, index int) {
		token := Token{Word: unknown, Text: folded[start+from : start+to], Start: start + from}
		switch last := len(s.tokens) - 1; {
		case index >= 0:
			token.Word = s.cut[index]
		case token.Text == " ":
			token.Word = s.byForm[Ignored]
		case token.Text[0] >= '0' && token.Text[0] <= '9':
			token.Word = s.byForm[Number]
		case last >= first && s.tokens[last].Word == unknown:
			s.tokens[last].Text = folded[s.tokens[last].Start:token.End()]
			return
		}
		s.tokens = append(s.tokens, token)
	})
}

func (l *Lexicon) titles(folded string) Tokens {
	return append(l.between(folded, "《", "》"), l.between(folded, "<<", ">>")...)
}

func (l *Lexicon) between(folded, opening, closing string) (titles Tokens) {
	const longestTitle = 240
	for at := 0; ; {
		open := fold.Index(folded[at:], opening)
		if open < 0 {
			return titles
		}
		at += open
		length := strings.Index(folded[at:min(len(folded), at+longestTitle)], closing)
		if length < 0 {
			at += len(opening)
			continue
		}
		titles = append(titles, Token{Word: l.byForm[Title], Text: folded[at : at+length+len(closing)], Start: at})
		at += length
	}
}

func (l *Lexicon) references(p *Passage) (tokens Tokens) {
	references := p.doc.References(p.Node)
	for i := range references {
		cited := &references[i]
		start, end := p.foldedOffset(cited.Start), p.foldedOffset(cited.End)
		token := Token{Word: l.byForm[Reference], Text: p.Folded[start:end], Start: start, Cited: cited}
		if cited.External {
			token.Word = l.byForm[Citation]
		}
		tokens = append(tokens, token)
	}
	return tokens
}

func (l *Lexicon) figures(folded string) (tokens Tokens) {
	figures := figure.Scan(folded)
	eachPlace(folded, "一半", func(at int) {
		if followsBase(folded[:at]) {
			figures = append(figures, figure.Figure{Start: at, End: at + len("一半"), Kind: figure.Percent, Value: decimal.New(5, -1)})
		}
	})
	for i := range figures {
		f := &figures[i]
		text := folded[f.Start:f.End]
		if f.Kind == figure.Fraction && followsBase(folded[:f.Start]) {
			asPercent(f)
		}
		if class := classOfFigure(f, text); class != 0 {
			tokens = append(tokens, Token{Word: l.byForm[class], Text: text, Start: f.Start, Figure: f})
		}
	}
	return tokens
}

func followsBase(before string) bool {
	for _, word := range []string{"超过", "达到", "低于", "在", "的比例", "的", "绝对值"} {
		before = strings.TrimSuffix(before, word)
	}
	return strings.HasSuffix(before, "资产") || strings.HasSuffix(before, "市值")
}

// asPercent makes a ratio of a fraction that has an exact decimal form: 净资产的一半.
func asPercent(f *figure.Figure) {
	if f.Denominator > 0 && 10000%f.Denominator == 0 {
		f.Kind, f.Value = figure.Percent, f.Value.Mul(decimal.New(10000/f.Denominator, -4))
	}
}

// classOfFigure is 0 for what the lexicon has as a word: 一年, 一次, 半数.
func classOfFigure(f *figure.Figure, text string) Class {
	switch f.Kind {
	case figure.Money:
		return Money
	case figure.Percent:
		return Percent
	case figure.Bare:
		return Number
	case figure.Fraction:
		if strings.Contains(text, "半") {
			return 0
		}
		return Fraction
	}
	switch {
	case f.Unit == "人" || f.Unit == "名":
		return People
	case strings.HasPrefix(text, "一") || text == "1年":
		return 0
	case f.Unit == "个月" && f.Value.IntPart() == 12:
		return Year
	}
	return Count
}
