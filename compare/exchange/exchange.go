// Package exchange holds the listing rules of each board as policies in the common model.
package exchange

import (
	"cmp"
	"embed"
	"slices"
	"sync"
	"time"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Sourcing says how well a rule is known.
type Sourcing string

// The grades of sourcing.
const (
	// FromText: read in the text of the edition.
	FromText Sourcing = "text"
	// Secondary: read in a document that repeats the edition, such as a company's policy.
	Secondary Sourcing = "secondary"
	// Recalled: no text was at hand.
	Recalled Sourcing = "recalled"
	// Supplied: the user's own rulebook, which is taken as it is.
	Supplied Sourcing = "supplied"
)

var sourcingLabels = map[Sourcing]say.Text{
	FromText:  say.T("据规则原文", "from the text"),
	Secondary: say.T("据二手资料，未经核实", "from a secondary source, unverified"),
	Recalled:  say.T("无原文，未经核实", "no text at hand, unverified"),
	Supplied:  say.T("用户提供", "supplied by the user"),
}

// Label names the grade for people.
func (s Sourcing) Label(lang model.Lang) string { return sourcingLabels[s].In(lang) }

// Unverified reports whether the rule was not read in its own text.
func (s Sourcing) Unverified() bool { return s == Secondary || s == Recalled }

// Edition is one issue of a board's rules.
type Edition struct {
	Name string `yaml:"name"`
	// From is the first day in force, as exact as it is known. It may be empty in the first edition.
	From     string   `yaml:"from"`
	Sourcing Sourcing `yaml:"sourcing"`
}

// Clause is one requirement, with its dates and sourcing.
type Clause struct {
	// Article is empty where the number is not known.
	Article string `json:"article"`
	Label   string `json:"label"`
	// Wording is a paraphrase in the embedded rulebooks.
	Wording string `json:"wording"`
	// From is the first day in force, and Before the first day out of force. Each is empty where there is no known limit.
	From   string `json:"from,omitempty"`
	Before string `json:"before,omitempty"`
	// FromVerified: From was read in an official text.
	FromVerified bool     `json:"from_verified,omitempty"`
	Sourcing     Sourcing `json:"sourcing"`
}

// Rulebook is what one board demands on one day. It may be shared, and must not be changed.
type Rulebook struct {
	Policy  *model.Policy
	Edition Edition

	clauses map[model.Source]Clause
	history *history
}

// Clause gives the dates and sourcing of something that the rulebook's policy cites.
func (b *Rulebook) Clause(source model.Source) Clause {
	if clause, ok := b.clauses[source]; ok {
		return clause
	}
	return Clause{Article: source.Article, Label: source.Label, Wording: source.Quote, Sourcing: b.Edition.Sourcing}
}

// On returns the same board's rules on another day, or nil where they are not known.
func (b *Rulebook) On(day time.Time) *Rulebook {
	if b.history == nil {
		return nil
	}
	other, _ := b.history.on(day) // the only error is a day before the first edition
	return other
}

//go:embed rulebooks/*.yaml
var files embed.FS

var embedded = func() map[model.Board]func() (*history, error) {
	loaders := map[model.Board]func() (*history, error){}
	for _, board := range model.Boards() {
		loaders[board] = sync.OnceValues(func() (*history, error) {
			data, err := files.ReadFile("rulebooks/" + string(board) + ".yaml")
			if err != nil {
				return nil, err
			}
			return parse(data)
		})
	}
	return loaders
}()

// InForce returns the embedded rules of a board on a day.
func InForce(board model.Board, day time.Time) (*Rulebook, error) {
	load, ok := embedded[board]
	if !ok {
		return nil, say.Err("没有板块 %q 的规则", "there is no rulebook for the board %q", string(board))
	}
	h, err := load()
	if err != nil {
		return nil, err
	}
	return h.on(day)
}

// Load reads a rulebook file, and returns its rules on a day.
func Load(data []byte, day time.Time) (*Rulebook, error) {
	h, err := parse(data)
	if err != nil {
		return nil, err
	}
	return h.on(day)
}

// FromPolicy takes a policy, such as one read from the listing rules themselves, as a rulebook.
func FromPolicy(p *model.Policy) *Rulebook {
	return &Rulebook{Policy: p, Edition: Edition{Name: cmp.Or(p.Date, p.Title, p.File), From: p.Date, Sourcing: Supplied}}
}

// history is a rulebook file: every clause of every edition.
type history struct {
	board    model.Board
	title    string
	editions []Edition
	entries  []entry
	// changes lists, in order, the days on which an edition or a clause starts or ends.
	changes []string
	// books caches the rulebook of each stretch between changes.
	books sync.Map
}

// on compares dates as text, so that a month stands for its first day.
func (h *history) on(day time.Time) (*Rulebook, error) {
	date := day.Format(time.DateOnly)
	if first := h.editions[0]; date < first.From {
		return nil, say.Err("《%s》所收的最早版本自 %s 起施行，没有 %s 的规则", "the earliest edition of %s on record is in force from %s; there is none for %s",
			h.title, first.From, date)
	}
	stretch, _ := slices.BinarySearch(h.changes, date+"~")
	book, ok := h.books.Load(stretch)
	if !ok {
		book, _ = h.books.LoadOrStore(stretch, h.build(date))
	}
	return book.(*Rulebook), nil
}

func (h *history) build(date string) *Rulebook {
	book := &Rulebook{clauses: map[model.Source]Clause{}, history: h}
	for _, edition := range h.editions {
		if edition.From <= date {
			book.Edition = edition
		}
	}
	book.Policy = &model.Policy{
		FormatVersion: model.FormatVersion, Title: h.title, Board: h.board, Date: book.Edition.From,
	}
	for i := range h.entries {
		if e := &h.entries[i]; e.From <= date && (e.Before == "" || date < e.Before) {
			e.addTo(book)
		}
	}
	return book
}
