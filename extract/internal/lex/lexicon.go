package lex

import (
	_ "embed"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/segment"
)

//go:embed lexicon.txt
var lexiconText string

// Word is an entry of the lexicon. Figures, references and unknown words share one entry for each class.
type Word struct {
	// ID is the word's place in [Lexicon.Words].
	ID       int
	Spelling string
	Class    Class
	values   []value
}

type value struct {
	class Class
	text  string
}

// Is reports whether the word is of any of the classes.
func (w *Word) Is(classes Class) bool { return w.Class&classes != 0 }

// Value returns what the word means as one of the classes: board for 董事会, >= for 以上.
func (w *Word) Value(classes Class) string {
	for _, v := range w.values {
		if v.class&classes != 0 {
			return v.text
		}
	}
	return ""
}

// Lexicon cuts text into tokens. It is safe for use from many goroutines.
type Lexicon struct {
	words      []*Word
	bySpelling map[string]*Word
	byForm     map[Class]*Word
	tokenizer  func() *segment.Tokenizer
	// cut holds the word for each of the tokenizer's indexes.
	cut []*Word
}

// New builds the lexicon, with the words that a grammar spells out.
func New(spellings []string) *Lexicon {
	l := &Lexicon{bySpelling: make(map[string]*Word, 4096), byForm: map[Class]*Word{}}
	for _, class := range []Class{
		Money, Percent, Fraction, Number, People, Year, Count, Reference, Citation, Title, Unknown, Named, Ignored,
	} {
		l.byForm[class] = &Word{ID: len(l.words), Class: class}
		l.words = append(l.words, l.byForm[class])
	}
	for line := range strings.Lines(lexiconText) {
		if fields := strings.Fields(line); len(fields) > 0 && fields[0][0] != '#' {
			l.addLine(fields[0], fields[1:])
		}
	}
	for _, spelling := range spellings {
		l.entry(spelling)
	}
	l.index()
	return l
}

func (l *Lexicon) addLine(head string, patterns []string) {
	name, meaning, _ := strings.Cut(head, ":")
	class, known := ClassNamed(name)
	if !known {
		panic(fmt.Sprintf("lexicon.txt: unknown class %q", name))
	}
	for _, pattern := range patterns {
		expand(pattern, func(spelling string) {
			word := l.entry(spelling)
			if word.Class |= class; meaning != "" {
				word.values = append(word.values, value{class, meaning})
			}
		})
	}
}

// expand yields each word that a pattern with {a,b} stands for.
func expand(pattern string, yield func(string)) {
	head, tail, found := strings.Cut(pattern, "{")
	if !found {
		yield(pattern)
		return
	}
	choices, tail, _ := strings.Cut(tail, "}")
	for choice := range strings.SplitSeq(choices, ",") {
		expand(head+choice+tail, yield)
	}
}

func (l *Lexicon) entry(spelling string) *Word {
	word := l.bySpelling[spelling]
	if word == nil {
		word = &Word{ID: len(l.words), Spelling: spelling}
		l.words, l.bySpelling[spelling] = append(l.words, word), word
	}
	return word
}

func (l *Lexicon) index() {
	spellings := slices.AppendSeq(make([]string, 0, len(l.bySpelling)), maps.Keys(l.bySpelling))
	slices.Sort(spellings)
	l.cut = make([]*Word, len(spellings))
	for i, spelling := range spellings {
		l.cut[i] = l.bySpelling[spelling]
	}
	l.tokenizer = sync.OnceValue(func() *segment.Tokenizer { return segment.NewTokenizer(spellings) })
	go l.tokenizer() // the grammar has its own index to make meanwhile
}

// Words lists the entries, by ID.
func (l *Lexicon) Words() []*Word { return l.words }

// Word finds an entry by its folded spelling, or returns nil.
func (l *Lexicon) Word(spelling string) *Word { return l.bySpelling[spelling] }

// With returns a lexicon in which each key reads as the word that is its value, or is passed over where that is empty.
func (l *Lexicon) With(synonyms map[string]string) *Lexicon {
	wider := *l
	wider.bySpelling = maps.Clone(l.bySpelling)
	for spelling, as := range synonyms {
		if wider.bySpelling[spelling] = l.bySpelling[as]; wider.bySpelling[spelling] == nil {
			wider.bySpelling[spelling] = l.byForm[Ignored]
		}
	}
	wider.index()
	return &wider
}
