// Package model is the executable form of a policy: its rules, their JSON form, and the decision on a deal.
// It parses no prose.
package model

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/say"
)

// Lang is a language of output: "zh" or "en".
type Lang = say.Lang

// Text is a message in both languages.
type Text = say.Text

// FormatVersion is the version of the JSON form that this release writes.
const FormatVersion = 2

// Policy is all that was read from one document. Exchange rulebooks are policies too.
type Policy struct {
	FormatVersion int    `json:"format_version"`
	File          string `json:"file,omitempty"`
	Title         string `json:"title"`
	Company       string `json:"company"`
	Date          string `json:"date,omitempty"`
	// Board is empty where the text does not tell.
	Board Board `json:"board,omitempty"`

	Rules []Rule `json:"rules"`
	// Doubts lists what was not read, or can be read in two ways.
	Doubts []Doubt `json:"doubts"`
	// Figures accounts for every amount and percentage in the text.
	Figures []Figure `json:"figures"`
	// Boundaries holds the policy's own 含本数 definitions.
	Boundaries []Boundary `json:"boundaries"`

	Aggregation *Aggregation `json:"aggregation,omitempty"`
	Routine     *Routine     `json:"routine,omitempty"`
	Votes       []Vote       `json:"votes"`
	Provisions  []Provision  `json:"provisions"`
	Articles    []Article    `json:"articles"`
	// Sentences accounts for every sentence of the document. A model of format 1 has none.
	Sentences []Sentence `json:"sentences"`
	// Drafting is nil in a model of format 1, and in one that was read from no single document.
	Drafting *Drafting `json:"drafting,omitempty"`
}

// Source says which words something rests on.
type Source struct {
	// Article is the article's number, "12" or "6.3.6"; it is empty in a clause that has none.
	Article string `json:"article"`
	// Label is the full citation: 第十二条第一款第（二）项.
	Label string `json:"label"`
	// Quote is the exact words. Passages that are apart in the text, such as a lead-in and its item, are on separate lines.
	Quote string `json:"quote"`
	Page  int    `json:"page,omitempty"`
	// Document names the document, where several are taken together.
	Document string `json:"document,omitempty"`
	// Corrected marks what a user's corrections file put there.
	Corrected bool `json:"corrected,omitempty"`
}

// Article is the text of one article, kept for comparing wordings.
type Article struct {
	Number string `json:"number"`
	Label  string `json:"label"`
	// Text has a paragraph or item on each line.
	Text string `json:"text"`
	// Topics says what the article is about, the main topic first.
	Topics []Topic `json:"topics,omitempty"`
}

// Figure says what became of one amount or percentage in the text.
type Figure struct {
	Text    string `json:"text"`
	Article string `json:"article"`
	Use     Use    `json:"use"`
}

// Use is what a figure was taken for.
type Use string

// The uses of a figure.
const (
	UsedInRule   Use = "rule"
	Shareholding Use = "shareholding"
	VoteShare    Use = "vote"
	PriceBand    Use = "price_band"
	OtherSubject Use = "other_subject" // dividends, buy-backs, capital, and all else that is no approval of a deal
	NotRead      Use = "unread"
)

// Name is the company, or failing that the file or the title.
func (p *Policy) Name() string {
	for _, name := range []string{p.Company, p.File} {
		if name != "" {
			return name
		}
	}
	return p.Title
}

// Matters lists the matters on which the policy gives deals to somebody, in the order of [Matters].
func (p *Policy) Matters() []Matter {
	return slices.DeleteFunc(Matters(), func(m Matter) bool {
		return !slices.ContainsFunc(p.Rules, func(r Rule) bool { return r.Matter == m && r.Then.Effect == Approve })
	})
}

// HasRules reports whether the document says anything on who approves or discloses a deal, read or unread.
func (p *Policy) HasRules() bool {
	return slices.ContainsFunc(p.Rules, func(r Rule) bool { return r.Then.Effect != Remark }) ||
		slices.ContainsFunc(p.Doubts, func(d Doubt) bool { return d.Kind == Unread && d.OnDecisions() })
}

// WithoutText returns a copy that keeps every rule and citation, but none of the document's words.
func (p *Policy) WithoutText() *Policy {
	bare := p.mapSources(func(s *Source) { s.Quote = "" })
	bare.Articles = nil
	for i := range bare.Doubts {
		bare.Doubts[i].Words = ""
	}
	if bare.Drafting != nil {
		bare.Drafting.Faults = []Fault{}
	}
	return bare
}

// mapSources returns a copy of the policy in which change has been applied to every source.
func (p *Policy) mapSources(change func(*Source)) *Policy {
	c := *p
	c.Rules = edited(p.Rules, func(r *Rule) { change(&r.Source) })
	c.Doubts = edited(p.Doubts, func(d *Doubt) { change(&d.Source) })
	c.Boundaries = edited(p.Boundaries, func(b *Boundary) { change(&b.Source) })
	c.Votes = edited(p.Votes, func(v *Vote) { change(&v.Source) })
	c.Provisions = edited(p.Provisions, func(v *Provision) { change(&v.Source) })
	c.Sentences = edited(p.Sentences, func(s *Sentence) { change(&s.Source) })
	if p.Aggregation != nil {
		aggregation := *p.Aggregation
		aggregation.Sources = edited(aggregation.Sources, change)
		c.Aggregation = &aggregation
	}
	if p.Routine != nil {
		routine := *p.Routine
		routine.Sources = edited(routine.Sources, change)
		c.Routine = &routine
	}
	if p.Drafting != nil {
		drafting := *p.Drafting
		drafting.Faults = edited(drafting.Faults, func(f *Fault) { f.Sources = edited(f.Sources, change) })
		c.Drafting = &drafting
	}
	return &c
}

func edited[T any](items []T, change func(*T)) []T {
	items = slices.Clone(items)
	for i := range items {
		change(&items[i])
	}
	return items
}
