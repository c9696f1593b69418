package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// Type is the kind of a phrase. The grammar has a line for each way to word one.
type Type uint8

// The types of phrase.
const (
	// Words is a run of tokens that no line of the grammar takes in.
	Words Type = iota
	// Mark is a bracket, a quotation mark, or a word that the user's corrections pass over.
	Mark
	Comma
	Semicolon
	Colon

	Of
	When
	If
	And
	Or
	List
	But
	Among
	Although
	Even
	Glue
	Frame
	Including
	Gloss
	Terms

	Party
	Sort
	Rest
	Pointer
	Asset
	Measure
	Window
	AnyAmount
	Limit
	Range
	Bound
	Pick
	Fact
	Circumstance
	Link
	Deferral
	Despite
	Within

	ExceptOpen
	ExceptClose
	Excepted
	Excluding
	// Exclusion and Aside hold other phrases: what is excepted, and a bracket that is a sentence of its own.
	Exclusion
	Aside

	Modal
	May
	Agent
	Grant
	Errand
	Approve
	Unless
	Likewise
	Decides
	Reviews
	Vote
	Duty
	Relief
	Forbid
	Cap
	Define
	Amend
	AsPer
	Reckon
)

var typeNames = [...]string{
	"", "", "", "", "",
	"Of", "When", "If", "And", "Or", "List", "But", "Among", "Although", "Even", "Glue", "Frame", "Including", "Gloss",
	"Terms", "Party", "Sort", "Rest", "Pointer", "Asset", "Measure", "Window", "AnyAmount", "Limit", "Range", "Bound",
	"Pick", "Fact", "Circumstance", "Link", "Deferral", "Despite", "Within",
	"ExceptOpen", "ExceptClose", "Excepted", "Excluding", "Exclusion", "Aside",
	"Modal", "May", "Agent", "Grant", "Errand", "Approve", "Unless", "Likewise", "Decides", "Reviews", "Vote", "Duty",
	"Relief", "Forbid", "Cap", "Define", "Amend", "AsPer", "Reckon",
}

func (t Type) String() string { return typeNames[t] }

// Span bounds words in the folded text of their passage.
type Span struct{ Start, End int }

// Phrase is a leaf of a sentence's tree. Each token lies in exactly one.
type Phrase struct {
	Type Type
	// Value is the :value of the grammar's line.
	Value   string
	Tokens  lex.Tokens
	Classes lex.Class
	Span

	rule  *rule
	roles []string
	// brackets holds those that stand inside the phrase, or right after it.
	brackets []*bracket
	// inner goes with Exclusion and Aside, which are no leaves.
	inner phrases
}

type phrases []*Phrase

func (p *Phrase) is(types ...Type) bool { return p != nil && slices.Contains(types, p.Type) }

// Has reports whether some word of the phrase is of any of the classes.
func (p *Phrase) Has(classes lex.Class) bool { return p.Classes&classes != 0 }

// in returns the tokens that the grammar gives a role; "" gives those that have none.
func (p *Phrase) in(role string) (tokens lex.Tokens) {
	if p.roles == nil && role == "" {
		return p.Tokens
	}
	for i := range p.roles {
		if p.roles[i] == role {
			tokens = append(tokens, p.Tokens[i])
		}
	}
	return tokens
}

func (p *Phrase) plays(role string) bool { return slices.Contains(p.roles, role) }

func (p *Phrase) says(spellings ...string) bool {
	return slices.ContainsFunc(p.Tokens, func(t lex.Token) bool { return slices.Contains(spellings, t.Spelling) })
}

// at returns nil past either end, so that looking around needs no bounds checks.
func (ps phrases) at(i int) *Phrase {
	if i < 0 || i >= len(ps) {
		return nil
	}
	return ps[i]
}

func (ps phrases) last() *Phrase { return ps.at(len(ps) - 1) }

func (ps phrases) index(types ...Type) int {
	return slices.IndexFunc(ps, func(p *Phrase) bool { return p.is(types...) })
}

func (ps phrases) lastIndex(types ...Type) int {
	at := len(ps) - 1
	for at >= 0 && !ps[at].is(types...) {
		at--
	}
	return at
}

func (ps phrases) has(types ...Type) bool { return ps.index(types...) >= 0 }

func (ps phrases) only(types ...Type) bool { return ps.skip(0, types...) == len(ps) }

// skip moves on from i past phrases of these types.
func (ps phrases) skip(i int, types ...Type) int {
	for ps.at(i).is(types...) {
		i++
	}
	return i
}

// loose holds the classes of the words that no line of the grammar took in.
func (ps phrases) loose() (classes lex.Class) {
	for _, p := range ps {
		if p.Type == Words {
			classes |= p.Classes
		}
	}
	return classes
}

func (ps phrases) span() Span {
	if len(ps) == 0 {
		return Span{}
	}
	span := ps[0].Span
	for _, p := range ps {
		span = span.with(p.Span)
		for _, b := range p.brackets {
			span = span.with(b.Span)
		}
	}
	return span
}

func (s Span) with(other Span) Span {
	if s == (Span{}) {
		return other
	}
	if other == (Span{}) {
		return s
	}
	return Span{min(s.Start, other.Start), max(s.End, other.End)}
}

func holding(kind Type, inner phrases, span Span) *Phrase {
	return &Phrase{Type: kind, inner: inner, Span: span}
}
