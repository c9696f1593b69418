package provision

import (
	"slices"
	"strings"
)

// phrase is a respelt text, between < and >, with the keywords in it.
type phrase struct {
	text  string
	hits  []hit
	holds classSet
}

// hit is one keyword in a phrase.
type hit struct {
	class      class
	start, end int32
}

// nearBytes is the widest gap between words that are near: eight Chinese characters.
const nearBytes = 24

// scanner makes phrases. It keeps its buffers from one to the next.
type scanner struct {
	*lexicon
	matches []match
	buffer  []byte
	hits    []hit
	// covered holds, for each class, how far its last word reached, counted over all text scanned so far.
	covered [maxClasses]int
	scanned int
}

func (s *scanner) respell(folded string) string {
	folded = strings.TrimRight(folded, "。;:,.、")
	out := append(s.buffer[:0], '<')
	copied := 0
	for i, char := range folded {
		if i < copied || s.respellings.start(char) == 0 {
			continue
		}
		if s.matches = s.respellings.prefixes(s.matches[:0], folded[i:]); len(s.matches) > 0 {
			longest := s.matches[len(s.matches)-1]
			out, copied = append(append(out, folded[copied:i]...), s.spellings[longest.payload]...), i+longest.size
		}
	}
	s.buffer = append(append(out, folded[copied:]...), '>')
	return string(s.buffer)
}

// scan finds the keywords of a folded text. Within one class, a word hides those that begin inside it.
func (s *scanner) scan(folded string) phrase {
	p := phrase{text: s.respell(folded)}
	if cap(s.hits)-len(s.hits) < len(p.text) {
		s.hits = make([]hit, 0, max(len(p.text), 2048))
	}
	first := len(s.hits)
	for i, char := range p.text {
		if s.words.start(char) == 0 {
			continue
		}
		s.matches = s.words.prefixes(s.matches[:0], p.text[i:])
		for _, m := range slices.Backward(s.matches) {
			for at := m.payload; at != 0; at = s.senses[at].next {
				sense := s.senses[at]
				if s.scanned+i < s.covered[sense.class] {
					continue
				}
				if s.covered[sense.class] = s.scanned + i + m.size; !sense.hides {
					s.hits = append(s.hits, hit{sense.class, int32(i), int32(i + m.size)})
					p.holds.add(sense.class)
				}
			}
		}
	}
	s.scanned += len(p.text)
	p.hits = slices.Clip(s.hits[first:])
	return p
}

// named returns a set that keywords.txt defines.
func (lex *lexicon) named(name string) class {
	c, known := lex.classes[name]
	if !known {
		panic("keywords.txt lacks the set " + name)
	}
	return c
}

// find returns the first word of a class that begins within a span, or -1.
func (p *phrase) find(c class, from, to int) int {
	if p.holds.has(c) {
		for _, h := range p.hits {
			if h.class == c && int(h.start) >= from && int(h.start) < to {
				return int(h.start)
			}
		}
	}
	return -1
}

func (s *step) within(set *classSet) bool {
	for _, c := range s.choices {
		if set.has(c) {
			return true
		}
	}
	return false
}

// follows reports whether the phrase has the steps in order, the first of them beginning between two offsets.
func (p *phrase) follows(steps []step, from, to int32) bool {
	for _, h := range p.hits {
		if h.start > to {
			break
		}
		if h.start < from || !slices.Contains(steps[0].choices, h.class) {
			continue
		}
		switch {
		case len(steps) == 1:
			return true
		case !steps[1].near:
			return p.follows(steps[1:], h.end, int32(len(p.text))) // a later start could do no better
		case p.follows(steps[1:], h.end, h.end+nearBytes):
			return true
		}
	}
	return false
}
