package keyword

import (
	"slices"
	"sort"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// Phrase is a run of tokens with the keywords in it. A place in it counts its letters as respelt.
type Phrase struct {
	Tokens lex.Tokens
	// Hits lists the words of the named sets, and those whose order a line asks about, in the order of Start.
	Hits  []Hit
	Holds Set
	Size  int32

	letters  []letter
	commas   []int32
	detailed bool
}

// Hit is one keyword in a phrase.
type Hit struct {
	Class Class
	// Aside: it stands in brackets. It is not set for a detail.
	Aside bool
	// Start and End are places in the phrase, and From and To offsets in the folded text of its passage.
	Start, End, From, To int32
}

// IsOf reports whether the word is of any of the classes.
func (h *Hit) IsOf(classes ...Class) bool { return slices.Contains(classes, h.Class) }

// Offset leads from a place to its offset in the folded text of the passage.
func (p *Phrase) Offset(place int32) int32 { return p.letters[min(place, p.Size-1)].at }

// Has reports whether the phrase has a word of any of the classes.
func (p *Phrase) Has(classes ...Class) bool { return p.Holds.Has(classes...) }

// First returns the first word of any of the classes that begins at or after one place and before another, or nil.
func (p *Phrase) First(from, to int32, classes ...Class) *Hit {
	hits := p.between(from, to, classes)
	for i := range hits {
		if hits[i].IsOf(classes...) {
			return &hits[i]
		}
	}
	return nil
}

// Last is like [Phrase.First], from the other end.
func (p *Phrase) Last(from, to int32, classes ...Class) *Hit {
	hits := p.between(from, to, classes)
	for i := len(hits) - 1; i >= 0; i-- {
		if hits[i].IsOf(classes...) {
			return &hits[i]
		}
	}
	return nil
}

func (p *Phrase) between(from, to int32, classes []Class) []Hit {
	if from >= to || !p.Has(classes...) {
		return nil
	}
	return p.Hits[p.hitsBefore(from):p.hitsBefore(to)]
}

func (p *Phrase) hitsBefore(place int32) int {
	return sort.Search(len(p.Hits), func(i int) bool { return p.Hits[i].Start >= place })
}

// Stretch bounds the words around a place that no comma parts from it.
func (p *Phrase) Stretch(place int32) (from, to int32) {
	next, _ := slices.BinarySearch(p.commas, place)
	if to = p.Size; next < len(p.commas) {
		to = p.commas[next]
	}
	if next > 0 {
		from = p.commas[next-1] + 1
	}
	return from, to
}

// Token returns the token in which a word begins: for a figure or a reference, the word itself.
func (p *Phrase) Token(h *Hit) *lex.Token { return p.tokenAt(h.From) }

func (p *Phrase) tokenAt(offset int32) *lex.Token {
	return &p.Tokens[sort.Search(len(p.Tokens)-1, func(i int) bool { return p.Tokens[i].End() > int(offset) })]
}

// With returns a copy of a phrase that has one more word, by which patterns can speak of a place in it. The copy holds
// until the next call.
func (s *Scanner) With(p *Phrase, h Hit) Phrase {
	wider, before := *p, p.hitsBefore(h.Start)
	s.widened = append(append(append(s.widened[:0], p.Hits[:before]...), h), p.Hits[before:]...)
	wider.Hits = s.widened
	wider.Holds.add(h.Class)
	return wider
}
