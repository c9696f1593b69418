// Package keyword finds words and patterns of words in a run of tokens, wherever the lexicon has cut it.
//
// A vocabulary is a text file of these lines:
//
//	~ FROM... -> TO    respell the tokens before matching; all other words are written as respelt
//	@name WORD...      a set of words; a further line adds to it. A word after - hides the set's words inside it
//	&name WORD...      likewise the set @name, whose words a phrase has only after [Scanner.Detail]
//	[section] TERM...  starts a section; its terms apply to each line under it
//	HEAD TERM...       a pattern, which holds where all its terms do. What HEAD means is up to the reader
//
// and a term is made of:
//
//	a|b|@set  any of these words     {a,b}c  ac or bc; \, is a comma there, and <a and a> begin and end the run
//	a..b      a, and b later on      a_b     likewise, with no comma between     a+b  a, and b at once
//	a~b       b within 8 characters  a~~b    b within 16, with no comma between
//	^a        in the lead            %a      in the article; see [Context]       !a   not
//
// The sets @money, @percent, @fraction, @people, @period, @number, @reference, @citation and @title hold the tokens of
// that form, and a set such as @5% holds that percentage however it is written.
package keyword

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Class is a set of words: a named one, or those that a term spells out.
type Class uint16

const maxClasses = 1024

// Set holds classes.
type Set [maxClasses / 64]uint64

func (s *Set) add(c Class) { s[c/64] |= 1 << (c % 64) }

// Has reports whether the set holds any of the classes.
func (s *Set) Has(classes ...Class) bool {
	for _, c := range classes {
		if s[c/64]&(1<<(c%64)) != 0 {
			return true
		}
	}
	return false
}

// Merge adds the classes of another set.
func (s *Set) Merge(other *Set) {
	for i := range s {
		s[i] |= other[i]
	}
}

// Vocabulary is a compiled file. It is safe for use from many goroutines.
type Vocabulary struct {
	Lines []*Line

	respellings, words, details trie
	spellings                   []string
	// senses holds a list for each word, linked through next; a word's payload is its head.
	senses  []sense
	classes map[string]Class
	cues    [2]cues
	// placed holds the classes whose words are listed as hits. Of the others a phrase only knows that it has one.
	placed Set

	scanners sync.Pool
}

type sense struct {
	class Class
	hides bool
	next  int32
}

// The classes that a token has by its form. None is the class of no word.
const (
	none Class = iota
	Money
	Percent
	Fraction
	People
	Period
	Number
	Reference
	Citation
	Title
)

var formNames = []string{
	"", "@money", "@percent", "@fraction", "@people", "@period", "@number", "@reference", "@citation", "@title",
}

// Compile reads files as one. They are part of the program, so a fault in them is a panic.
func Compile(files ...string) *Vocabulary {
	v := &Vocabulary{spellings: []string{""}, senses: make([]sense, 1, 4096), classes: map[string]Class{}}
	for class, name := range formNames {
		v.classes[name] = Class(class)
	}
	var section Line
	for line := range strings.Lines(strings.Join(files, "\n")) {
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0][0] == '#' {
			continue
		}
		switch head, rest := fields[0], fields[1:]; head[0] {
		case '~':
			v.addRespelling(rest)
		case '@':
			v.addWords(&v.words, v.classOf(head), rest...)
		case '&':
			v.addWords(&v.details, v.classOf("@"+head[1:]), rest...)
		case '[':
			section = Line{Section: strings.Trim(head, "[]"), terms: v.parseTerms(rest)}
		default:
			v.addLine(&Line{Section: section.Section, Head: head, terms: append(v.parseTerms(rest), section.terms...)})
		}
	}
	return v
}

// Class returns a set that the file names.
func (v *Vocabulary) Class(name string) Class {
	c, known := v.classes[name]
	if !known {
		panic("the vocabulary lacks the set " + name)
	}
	return c
}

func (v *Vocabulary) addLine(line *Line) {
	line.Index, v.Lines = len(v.Lines), append(v.Lines, line)
	for i, t := range line.terms {
		for _, s := range t.steps {
			if t.scope == inPhrase && len(t.steps) > 1 || i == 0 && strings.Contains(line.Head, "#") {
				for _, c := range s.choices {
					v.placed.add(c)
				}
			}
		}
	}
	var needs [][]Class
	for _, t := range line.terms {
		for _, s := range t.steps {
			if t.scope == inPhrase && !t.negated {
				needs = append(needs, s.choices)
			}
		}
	}
	for n := range v.cues {
		v.cues[n].add(line.Index, needs[min(n, len(needs)):])
	}
	// The order of words takes longest to test, so it comes last.
	line.first = line.terms[0].steps[0].choices
	slices.SortStableFunc(line.terms, func(a, b term) int { return len(a.steps) - len(b.steps) })
}

func (v *Vocabulary) addRespelling(fields []string) {
	arrow := slices.Index(fields, "->")
	v.spellings = append(v.spellings, strings.Join(fields[arrow+1:], ""))
	for _, from := range fields[:arrow] {
		expand(from, func(word string) { *v.respellings.add(word) = int32(len(v.spellings) - 1) })
	}
}

func (v *Vocabulary) addWords(into *trie, c Class, words ...string) {
	for _, word := range words {
		word, hides := strings.CutPrefix(word, "-")
		expand(word, func(word string) {
			head := into.add(word)
			v.senses = append(v.senses, sense{c, hides, *head})
			*head = int32(len(v.senses) - 1)
		})
	}
}

// classOf makes a class on first sight, since a set may be used above the line that fills it.
func (v *Vocabulary) classOf(name string) Class {
	c, known := v.classes[name]
	if known {
		return c
	}
	if len(v.classes) == maxClasses {
		panic(fmt.Sprintf("more than %d sets of words: raise maxClasses", maxClasses))
	}
	c = Class(len(v.classes))
	if v.classes[name] = c; name[0] != '@' {
		v.addWords(&v.words, c, strings.Split(name, "|")...)
	} else {
		v.placed.add(c)
	}
	return c
}

// expand spells out the braces in a word.
func expand(word string, each func(string)) {
	before, rest, braced := strings.Cut(word, "{")
	if !braced {
		each(strings.ReplaceAll(word, `\,`, ","))
		return
	}
	inside, after, _ := strings.Cut(rest, "}")
	for choice := range strings.SplitSeq(strings.ReplaceAll(inside, `\,`, "\x00"), ",") {
		expand(before+strings.ReplaceAll(choice, "\x00", ",")+after, each)
	}
}

// Faults lists what can never match: a set with no words, and a word that respelling would change.
func (v *Vocabulary) Faults() (faults []string) {
	var filled Set
	for _, s := range v.senses[1:] {
		filled.add(s.class)
	}
	for name, c := range v.classes {
		if int(c) >= len(formNames) && !filled.Has(c) && !strings.HasSuffix(name, "%") {
			faults = append(faults, name+" has no words")
		}
	}
	for _, words := range []*trie{&v.words, &v.details} {
		words.each(func(word []letter) {
			if !slices.Equal(v.respell(nil, word), word) {
				faults = append(faults, spelling(word)+" is respelt "+spelling(v.respell(nil, word)))
			}
		})
	}
	slices.Sort(faults)
	return faults
}
