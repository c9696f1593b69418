package provision

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/model"
)

//go:embed keywords.txt
var keywords string

var loadLexicon = sync.OnceValue(func() *lexicon { return parseLexicon(keywords) })

// class is a set of words: a named one, or a single word that a pattern spells out.
type class uint16

const maxClasses = 768

type classSet [maxClasses / 64]uint64

func (s *classSet) add(c class)      { s[c/64] |= 1 << (c % 64) }
func (s *classSet) has(c class) bool { return s[c/64]&(1<<(c%64)) != 0 }

func (s *classSet) merge(other *classSet) {
	for i := range s {
		s[i] |= other[i]
	}
}

// lexicon is keywords.txt, compiled.
type lexicon struct {
	respellings *trie
	spellings   []string
	words       *trie
	// senses holds a list for each word, linked through next; a word's payload is its head.
	senses  []sense
	classes map[string]class
	groups  []group
}

type sense struct {
	class class
	hides bool
	next  int32
}

// group is the patterns under one topic line.
type group struct {
	topic    model.Topic
	terms    []term
	patterns []pattern
	// gates holds the gate of each pattern.
	gates []gate
}

// pattern recognises a provision, or else gives points to its topic.
type pattern struct {
	category, value string
	points          int
	terms           []term
}

// gate is a quick test that most clauses fail: the classes of one step that a pattern needs in the clause itself,
// with all the words of a classSet laid over each other. Zero lets every clause through.
type gate uint64

func gateOf(terms []term) (g gate) {
	for _, t := range terms {
		if t.scope == inClause && !t.negated {
			for _, c := range t.steps[0].choices {
				g |= 1 << (c % 64)
			}
			break
		}
	}
	return g
}

func (s *classSet) overlaid() (g gate) {
	for _, word := range s {
		g |= gate(word)
	}
	return g
}

type scope int8

const (
	inClause scope = iota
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
	choices []class
	// near: the word follows the one before it closely.
	near bool
}

func parseLexicon(text string) *lexicon {
	lex := &lexicon{
		respellings: newTrie(512), spellings: []string{""}, words: newTrie(4096),
		senses: make([]sense, 1, 2048), classes: make(map[string]class, maxClasses),
	}
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0][0] == '#' {
			continue
		}
		switch head, rest := fields[0], fields[1:]; head[0] {
		case '~':
			lex.addRespelling(rest)
		case '@':
			lex.addWords(lex.classOf(head), rest...)
		case '[':
			lex.groups = append(lex.groups, group{topic: model.Topic(strings.Trim(head, "[]")), terms: lex.parseTerms(rest)})
		default:
			p := pattern{terms: lex.parseTerms(rest)}
			if head[0] == '+' {
				p.points, _ = strconv.Atoi(head)
			} else {
				p.category, p.value, _ = strings.Cut(head, "=")
			}
			last := &lex.groups[len(lex.groups)-1]
			last.patterns, last.gates = append(last.patterns, p), append(last.gates, gateOf(p.terms))
		}
	}
	return lex
}

func (lex *lexicon) addRespelling(fields []string) {
	arrow := slices.Index(fields, "->")
	lex.spellings = append(lex.spellings, strings.Join(fields[arrow+1:], ""))
	for _, from := range fields[:arrow] {
		expand(from, func(word string) { *lex.respellings.add(word) = int32(len(lex.spellings) - 1) })
	}
}

func (lex *lexicon) addWords(c class, words ...string) {
	for _, word := range words {
		word, hides := strings.CutPrefix(word, "-")
		expand(word, func(word string) {
			head := lex.words.add(word)
			lex.senses = append(lex.senses, sense{c, hides, *head})
			*head = int32(len(lex.senses) - 1)
		})
	}
}

// classOf makes a class on first sight, since a set may be used above the line that fills it.
func (lex *lexicon) classOf(name string) class {
	c, known := lex.classes[name]
	if !known {
		c = class(len(lex.classes))
		lex.classes[name] = c
		if name[0] != '@' {
			lex.addWords(c, strings.Split(name, "|")...)
		}
	}
	return c
}

func (lex *lexicon) parseTerms(fields []string) []term {
	terms := make([]term, len(fields))
	for i, field := range fields {
		t := &terms[i]
		field, t.negated = strings.CutPrefix(field, "!")
		if mark := strings.IndexByte("^%", field[0]); mark >= 0 {
			t.scope, field = inLead+scope(mark), field[1:]
		}
		for run := range strings.SplitSeq(field, "..") {
			near := false
			for choices := range strings.SplitSeq(run, "~") {
				t.steps, near = append(t.steps, step{lex.parseChoices(choices), near}), true
			}
		}
	}
	return terms
}

// parseChoices makes one class of all the plain words.
func (lex *lexicon) parseChoices(text string) []class {
	if !strings.Contains(text, "@") {
		return []class{lex.classOf(text)}
	}
	var choices []class
	var plain []string
	for choice := range strings.SplitSeq(text, "|") {
		if choice[0] == '@' {
			choices = append(choices, lex.classOf(choice))
		} else {
			plain = append(plain, choice)
		}
	}
	if plain != nil {
		choices = append(choices, lex.classOf(strings.Join(plain, "|")))
	}
	return choices
}

// expand spells out the braces in a word.
func expand(word string, each func(string)) {
	before, rest, braced := strings.Cut(word, "{")
	if !braced {
		each(word)
		return
	}
	inside, after, _ := strings.Cut(rest, "}")
	for choice := range strings.SplitSeq(strings.ReplaceAll(inside, `\,`, "\x00"), ",") {
		expand(before+strings.ReplaceAll(choice, "\x00", ",")+after, each)
	}
}
