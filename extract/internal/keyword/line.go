package keyword

import (
	"math/bits"
	"slices"
	"strings"
)

// Line is a pattern of the vocabulary.
type Line struct {
	// Index is its place in [Vocabulary.Lines].
	Index         int
	Section, Head string

	terms []term
	// first is the step that it begins with.
	first []Class
}

// Context is a phrase with the words around it. Terms that ask for the lead or the article need those sets.
type Context struct {
	*Phrase
	Lead, Article *Set
}

type scope int8

const (
	inPhrase scope = iota
	inLead
	inArticle
)

// term is words that follow one another; each step is a choice among classes.
type term struct {
	scope   scope
	negated bool
	steps   []step
}

type step struct {
	choices []Class
	gap     gap
}

// gap is what may lie between a word and the one before it.
type gap struct {
	sign    string
	letters int32
	commas  bool
}

const anyLength = 1 << 30

// gaps lists each sign before any that it begins with.
var gaps = []gap{{"..", anyLength, true}, {"_", anyLength, false}, {"~~", 16, false}, {"~", 8, true}, {"+", 0, true}}

func (v *Vocabulary) parseTerms(fields []string) []term {
	terms := make([]term, len(fields))
	for i, field := range fields {
		t := &terms[i]
		field, t.negated = strings.CutPrefix(field, "!")
		if mark := strings.IndexByte("^%", field[0]); mark >= 0 {
			t.scope, field = inLead+scope(mark), field[1:]
		}
		for before := (gap{}); field != ""; {
			choices, after := cutStep(field)
			t.steps = append(t.steps, step{v.parseChoices(choices), before})
			before, field = after, field[len(choices)+len(after.sign):]
		}
	}
	return terms
}

// cutStep returns the first step of a term, and the gap after it. An _ between letters is part of a set's name.
func cutStep(text string) (string, gap) {
	for at := range text {
		inName := text[at] == '_' && at+1 < len(text) && text[at+1] >= 'a' && text[at+1] <= 'z'
		for _, g := range gaps {
			if !inName && strings.HasPrefix(text[at:], g.sign) {
				return text[:at], g
			}
		}
	}
	return text, gap{}
}

// parseChoices makes one class of all the plain words.
func (v *Vocabulary) parseChoices(text string) (choices []Class) {
	var plain []string
	for choice := range strings.SplitSeq(text, "|") {
		if choice[0] == '@' {
			choices = append(choices, v.classOf(choice))
		} else {
			plain = append(plain, choice)
		}
	}
	if plain != nil {
		choices = append(choices, v.classOf(strings.Join(plain, "|")))
	}
	return choices
}

// Match visits the lines that hold, in their order. It tries only those whose first two words the phrase has.
func (v *Vocabulary) Match(c Context, visit func(*Line)) {
	first, second := v.cues[0].uncued, v.cues[1].uncued
	for i, word := range c.Holds {
		for ; word != 0; word &= word - 1 {
			class := 64*i + bits.TrailingZeros64(word)
			first.addAll(v.cues[0].byClass[class])
			second.addAll(v.cues[1].byClass[class])
		}
	}
	for i := range first {
		for word := first[i] & second[i]; word != 0; word &= word - 1 {
			if line := v.Lines[64*i+bits.TrailingZeros64(word)]; line.Holds(c) {
				visit(line)
			}
		}
	}
}

// cues lists for each class the lines in which it is one of the words needed at some place.
type cues struct {
	byClass [maxClasses][]uint16
	// uncued holds the lines that need fewer words.
	uncued lineSet
}

func (c *cues) add(line int, needs [][]Class) {
	if len(needs) == 0 {
		c.uncued.addAll([]uint16{uint16(line)})
		return
	}
	for _, class := range needs[0] {
		c.byClass[class] = append(c.byClass[class], uint16(line))
	}
}

const maxLines = 1024

type lineSet [maxLines / 64]uint64

func (s *lineSet) addAll(lines []uint16) {
	for _, i := range lines {
		s[i/64] |= 1 << (i % 64)
	}
}

// Holds reports whether all the line's terms hold.
func (l *Line) Holds(c Context) bool {
	for i := range l.terms {
		if c.shows(&l.terms[i]) == l.terms[i].negated {
			return false
		}
	}
	return true
}

// Start returns the place of the first word that the line begins with, or 0. The line's head must have a #.
func (l *Line) Start(p *Phrase) int32 {
	if first := p.First(0, p.Size, l.first...); first != nil {
		return first.Start
	}
	return 0
}

// shows asks of the lead and the article only that they have each step's word.
func (c Context) shows(t *term) bool {
	words := &c.Holds
	switch t.scope {
	case inLead:
		words = c.Lead
	case inArticle:
		words = c.Article
	}
	for i := range t.steps {
		if !words.Has(t.steps[i].choices...) {
			return false
		}
	}
	return len(t.steps) == 1 || t.scope != inPhrase || c.follows(t.steps)
}

// follows reports whether the phrase has the steps in order. It keeps where each step can end, and never goes back.
func (p *Phrase) follows(steps []step) bool {
	var stores [2][16]int32
	ends, next := stores[0][:0], stores[1][:0]
	for n := range steps {
		for i := range p.Hits {
			h := &p.Hits[i]
			if h.IsOf(steps[n].choices...) && (n == 0 || p.reaches(ends, h.Start, steps[n].gap)) {
				next = append(next, h.End)
			}
		}
		if len(next) == 0 {
			return false
		}
		slices.Sort(next)
		ends, next = next, ends[:0]
	}
	return true
}

// reaches goes by the nearest end before a word, since a gap that is too wide from there is so from any other.
func (p *Phrase) reaches(ends []int32, start int32, g gap) bool {
	past, _ := slices.BinarySearch(ends, start+1)
	if past == 0 || start-ends[past-1] > g.letters {
		return false
	}
	from, _ := p.Stretch(start)
	return g.commas || from <= ends[past-1]
}
