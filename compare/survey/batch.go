package survey

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/zhidu-go/zhidu/compare/survey/internal/profile"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Options says what a survey is to add.
type Options struct {
	// Focus picks the policy to place among the others: its file, or its company's name or a part of that.
	Focus string
	// AsOf is the day whose exchange rules each policy is held against. With none, there is no such check.
	AsOf time.Time
}

// Of surveys policies that are all in memory.
func Of(policies []*model.Policy, unreadable []Unreadable, options Options) (*Survey, error) {
	batch := NewBatch(options)
	entries := make([]*Entry, len(policies))
	for i, p := range policies {
		entries[i] = batch.Add(p, nil)
	}
	return batch.Survey(entries, unreadable)
}

const (
	// maxUnabridged is the most policies that keep all their words.
	maxUnabridged = 300
	// maxSpokesmen is how many ladders of a matter keep a whole policy to show, once the rest are abridged.
	maxSpokesmen = 64
)

// Batch takes policies one at a time and keeps little of each, so that a whole market fits in memory.
type Batch struct {
	options Options

	mu      sync.Mutex
	count   int
	waiting []*Entry
	// spokesmen holds, by matter, the first entry by name of each ladder; the list is in that order too.
	// Going by name and not by arrival keeps the result the same on every run.
	spokesmen map[model.Matter][]*Entry
	values    map[valueKey]*profile.Answer
	ladders   map[ladderKey]*profile.Ladder
}

type valueKey struct {
	question *profile.Question
	text     model.Text
}

type ladderKey struct {
	matter model.Matter
	key    string
}

// Entry is what a batch keeps of one policy.
type Entry struct {
	about Policy
	// whole and tree are nil once the entry is abridged.
	whole *model.Policy
	tree  *segment.Document
	parts map[model.Matter]*part
	fit   fit
	// speaksFor counts the matters in which the entry is a spokesman.
	speaksFor int
}

// part is an entry's answers on one matter. Values and ladders are shared between entries.
type part struct {
	ladder  *profile.Ladder
	values  []*profile.Answer
	answers []Answer
}

// NewBatch starts a survey.
func NewBatch(options Options) *Batch {
	return &Batch{
		options: options, spokesmen: map[model.Matter][]*Entry{},
		values: map[valueKey]*profile.Answer{}, ladders: map[ladderKey]*profile.Ladder{},
	}
}

// Add takes a policy in, and does not change it. Its tree, which may be nil, saves the checks from parsing it again.
// Add is safe to call from many goroutines.
func (b *Batch) Add(p *model.Policy, tree *segment.Document) *Entry {
	profiles := profile.Of(p)
	e := &Entry{about: describe(p, profiles), whole: p, tree: tree, parts: map[model.Matter]*part{}, fit: fitOf(p, b.options.Focus)}
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, answers := range profiles {
		e.parts[answers.Matter] = b.share(answers)
	}
	b.waiting = append(b.waiting, e)
	if b.count++; b.count > maxUnabridged {
		for _, waiting := range b.waiting {
			b.keepOrAbridge(waiting)
		}
		b.waiting = nil
	}
	return e
}

// describe copies its strings, which may be parts of the whole text.
func describe(p *model.Policy, profiles []profile.Profile) Policy {
	about := Policy{
		File: p.File, Company: strings.Clone(p.Company), Title: strings.Clone(p.Title), Date: p.Date, Board: p.Board,
		Matters: []model.Matter{}, Doubts: []Doubt{},
	}
	for _, answers := range profiles {
		about.Matters = append(about.Matters, answers.Matter)
	}
	for _, d := range p.Doubts {
		if doubt := (Doubt{d.Kind, d.Reason, detached(d.Source)}); !slices.Contains(about.Doubts, doubt) {
			about.Doubts = append(about.Doubts, doubt)
		}
	}
	return about
}

func detached(source model.Source) model.Source {
	source.Quote = strings.Clone(source.Quote)
	return source
}

func (b *Batch) share(p profile.Profile) *part {
	key := ladderKey{p.Matter, p.Ladder.Key}
	if b.ladders[key] == nil {
		b.ladders[key] = p.Ladder
	}
	shared := &part{ladder: b.ladders[key], values: make([]*profile.Answer, len(p.Answers)), answers: make([]Answer, len(p.Answers))}
	questions := profile.Questions(p.Matter)
	for i, a := range p.Answers {
		key := valueKey{&questions[i], a.Text}
		if shared.values[i] = b.values[key]; shared.values[i] == nil {
			shared.values[i] = &profile.Answer{Code: a.Code, Text: a.Text, Extents: a.Extents}
			b.values[key] = shared.values[i]
		}
		shared.answers[i] = Answer{Doubtful: a.Doubtful, Sources: a.Sources}
	}
	return shared
}

func byName(a, b *Entry) int {
	return cmp.Or(cmp.Compare(a.about.File, b.about.File), cmp.Compare(a.about.Company, b.about.Company), cmp.Compare(a.about.Title, b.about.Title))
}

func (b *Batch) keepOrAbridge(e *Entry) {
	for matter := range e.parts {
		e.speaksFor++
		if ousted := b.nominate(e, matter); ousted != nil {
			if ousted.speaksFor--; ousted != e {
				ousted.abridgeUnlessNeeded()
			}
		}
	}
	e.abridgeUnlessNeeded()
}

// nominate puts an entry among the spokesmen, and returns the one, perhaps itself, for which there is then no place.
func (b *Batch) nominate(e *Entry, matter model.Matter) (ousted *Entry) {
	list := b.spokesmen[matter]
	if i := slices.IndexFunc(list, func(s *Entry) bool { return s.parts[matter].ladder == e.parts[matter].ladder }); i >= 0 {
		if byName(list[i], e) <= 0 {
			return e
		}
		ousted = list[i]
		list = slices.Delete(list, i, i+1)
	}
	place, _ := slices.BinarySearchFunc(list, e, byName)
	if list = slices.Insert(list, place, e); len(list) > maxSpokesmen {
		ousted, list = list[maxSpokesmen], list[:maxSpokesmen]
	}
	b.spokesmen[matter] = list
	return ousted
}

func (e *Entry) abridgeUnlessNeeded() {
	if e.speaksFor == 0 && e.fit == noFit {
		e.abridge()
	}
}

// abridge keeps the words of the ladder, and only the citations of the other key answers.
func (e *Entry) abridge() {
	if e.whole == nil {
		return
	}
	e.whole, e.tree = nil, nil
	for matter, part := range e.parts {
		for i, question := range profile.Questions(matter) {
			sources := part.answers[i].Sources
			for n := range sources {
				if question.Line == "" && question.ID != "delegate" {
					sources[n].Quote = ""
				}
				sources[n] = detached(sources[n])
			}
			if !question.Key {
				part.answers[i].Sources = nil
			}
		}
	}
}
