package lex

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/segment"
)

// Beside scans words as if they stood in a node of the text, to which they are not added. They cite, and are cited,
// as that node is.
func (l *Lexicon) Beside(text *Text, node *segment.Node, words string) *Passage {
	twin := *node
	twin.Text, twin.Children = words, nil
	p := &Passage{Node: &twin, doc: text.Doc}
	p.Folded, p.offsets = fold.Map(words)
	s := scanner{Lexicon: l, names: l.definedNames(text.Passages)}
	s.scanPassage(p)
	return p
}

// Respell scans passages again with each lower-case key of phrases read as its value, several words. Their quotes stay
// the text's own.
func (l *Lexicon) Respell(text *Text, passages []*Passage, phrases map[string]string) {
	s := scanner{Lexicon: l, names: l.definedNames(text.Passages)}
	for _, p := range passages {
		if p.respell(phrases) {
			p.Sentences, p.Classes = nil, 0
			s.scanPassage(p)
		}
	}
}

func (p *Passage) respell(phrases map[string]string) bool {
	var folded []byte
	var offsets []int32
	done := 0
	for _, s := range p.Sentences {
		for _, t := range s.Tokens {
			if phrase, found := phrases[strings.ToLower(t.Text)]; found {
				folded = append(append(folded, p.Folded[done:t.Start]...), phrase...)
				offsets = append(offsets, p.offsets[done:t.Start]...)
				offsets, done = append(offsets, slices.Repeat(p.offsets[t.Start:t.Start+1], len(phrase))...), t.End()
			}
		}
	}
	if done > 0 {
		p.Folded, p.offsets = string(folded)+p.Folded[done:], append(offsets, p.offsets[done:]...)
	}
	return done > 0
}
