// Package drafting finds the slips in a text: references that lead astray, broken numbering, terms that the law has
// replaced, and a company's name that differs from its title. The words that it goes by are in drafting.txt.
package drafting

import (
	_ "embed"
	"slices"
	"sync"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

//go:embed drafting.txt
var wordingsText string

var wordings = sync.OnceValue(func() *keyword.Vocabulary { return keyword.Compile(wordingsText) })

func set(name string) keyword.Class { return wordings().Class(name) }

// maxFaults limits the faults of one kind, so that a text which is no policy does not bury the rest.
const maxFaults = 30

// longestSentence, in tokens, is past any that is prose. The model says already that a longer one was not read.
const longestSentence = 2000

type reader struct {
	*keyword.Scanner
	text   *lex.Text
	policy *model.Policy
	// sentences lists those of the main body that are in force.
	sentences []*lex.Sentence
	// phrases keeps the sentences that were scanned. Few are: most have no word that could make a fault.
	phrases map[*lex.Sentence]*keyword.Phrase

	faults []model.Fault
	counts map[model.FaultKind]int
}

// Read looks over a document, which names some kinds of deal. The model tells it which articles hold rules, and what
// is provided. Where the text is its articles alone, references to chapters and sections are passed over.
func Read(doc *bind.Document, kinds []model.Kind, policy *model.Policy, articlesAlone bool) *model.Drafting {
	r := &reader{
		Scanner: wordings().Open(), text: doc.Text, policy: policy, phrases: map[*lex.Sentence]*keyword.Phrase{},
		faults: []model.Fault{}, counts: map[model.FaultKind]int{},
	}
	defer r.Close()
	r.sentences = make([]*lex.Sentence, 0, len(doc.Sentences))
	for _, s := range doc.Sentences {
		if s.Inert != model.Superseded && len(s.Tokens) <= longestSentence && !inAnnex(s.Node()) {
			r.sentences = append(r.sentences, s.Sentence)
		}
	}
	r.checkReferences(articlesAlone)
	r.checkNumbering()
	r.checkTerms()
	r.checkNames()
	return &model.Drafting{Subjects: r.subjects(), Kinds: kinds, Faults: r.faults}
}

func inAnnex(n *segment.Node) bool {
	for n.Parent != nil {
		n = n.Parent
	}
	return n.Kind == segment.Annex
}

func (r *reader) add(kind model.FaultKind, message, suggestion model.Text, sources ...model.Source) {
	if r.counts[kind]++; r.counts[kind] <= maxFaults {
		r.faults = append(r.faults, model.Fault{Kind: kind, Message: message, Suggestion: suggestion, Sources: sources})
	}
}

func (r *reader) phrase(s *lex.Sentence) *keyword.Phrase {
	if r.phrases[s] == nil {
		r.phrases[s] = new(r.Scan(s.Tokens))
	}
	return r.phrases[s]
}

// having visits the sentences that have a word, without scanning the others.
func (r *reader) having(word string, visit func(*lex.Sentence, *keyword.Phrase)) {
	for _, s := range r.sentences {
		if fold.Contains(s.Passage.Folded[s.Start:s.End], word) {
			visit(s, r.phrase(s))
		}
	}
}

// headsOf lists the heads of the lines of a section that a phrase matches.
func (r *reader) headsOf(section string, p *keyword.Phrase) (heads []string) {
	r.Match(keyword.Context{Phrase: p}, func(line *keyword.Line) {
		if line.Section == section {
			heads = append(heads, line.Head)
		}
	})
	return heads
}

// pastRun returns the place after the words of a set that follow one another from a place.
func pastRun(p *keyword.Phrase, at int32, words keyword.Class) int32 {
	for word := p.First(at, at+1, words); word != nil; word = p.First(at, at+1, words) {
		at = word.End
	}
	return at
}

func cite(s *lex.Sentence) model.Source { return s.Passage.Source(s.Start, s.End) }

// subjects lists the matters that the title names, leaving aside the company's name in it.
func (r *reader) subjects() []model.Matter {
	title := r.Scan(r.text.Title)
	var from int32
	if name := title.First(0, title.Size, set("@limited")); name != nil {
		from = name.End
	}
	return slices.DeleteFunc(model.Matters(), func(m model.Matter) bool {
		return title.First(from, title.Size, set("@title_"+string(m))) == nil
	})
}
