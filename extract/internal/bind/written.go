package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// Given is what a sentence that the user wrote takes over from the words that it replaces, unless it says otherwise.
type Given struct {
	Matter  model.Matter
	Parties []string
	// Class is the name, such as 重大关联交易, that those words gave their deals.
	Class string
	// Duties go with any approval that it gives, and Waived ones do not come down from its lead-in.
	Duties, Waived []model.Duty
	// DutyOnly: it replaces a duty, and so takes nothing but deals from its lead-in.
	DutyOnly bool
}

// StandIn holds the sentences that come in the place of cut rulings. They are not in the text, so that the rest of
// the old sentence, and the list that it stands in, are parsed as they were.
type StandIn struct {
	Given
	Passages []*lex.Passage

	// after is the first statement that it cuts.
	after     *Statement
	sentences []*Sentence
	// grafts are those of its rulings that are bound as if they were that statement's.
	grafts []*Ruling
}

// standsAlone reports whether a statement opens a sentence with deals of its own.
func (s *Statement) standsAlone() bool {
	return s == s.Sentence.Statements[0] && s.hasDeals() && !s.goesBack()
}

func (s *Statement) hasDeals() bool {
	return slices.ContainsFunc(s.Cases, func(c *syntax.Case) bool {
		return c.Test != nil || len(c.Parties)+len(c.Sorts) > 0 || c.Marks.Has(syntax.TheRest)
	})
}

// goesBack reports whether a statement says 其中, 但 or 上述交易.
func (s *Statement) goesBack() bool {
	isAnaphor := func(p *syntax.Pointing) bool { return p.Back && p.Sense == syntax.Meets && !p.Standard }
	carves := s.Opening == syntax.Part || s.Opening == syntax.Proviso
	return carves || slices.ContainsFunc(s.Cases, func(c *syntax.Case) bool {
		return slices.ContainsFunc(syntax.Find[*syntax.Pointing](c.Test), isAnaphor)
	})
}

func (b *binder) completeWritten(s *Statement, given *Given) {
	if given.Matter != "" && given.Matter != s.around.Matter {
		s.around = Subject{Matter: given.Matter}
	}
	for _, c := range s.Cases {
		if len(c.Parties) == 0 && s.standsAlone() {
			c.Parties = given.Parties
		}
	}
	b.complete(s)
	own := Verdict{owner: s.Verdict.owner}
	own.take(s.Outcomes)
	for _, r := range s.Rulings {
		given.apply(r, own)
		if !r.decides() && r.Fate == Runs {
			r.Fate = Procedure
		}
	}
}

// apply makes a ruling mean what its own words say, with what it is given.
func (g *Given) apply(r *Ruling, own Verdict) {
	if g.DutyOnly {
		own.FromLead = r.FromLead
		r.Verdict = own
		return
	}
	if r.Body.Approver != "" {
		if r.FromLead {
			r.Duties = lists.Union(r.Duties, r.At.Lead.Verdict.Duties...)
		}
		r.Duties = lists.Union(r.Duties, g.Duties...)
	}
	r.Duties = omitting(r.Duties, omitting(g.Waived, own.Duties...)...)
	if r.Class == "" && r.Sized() {
		r.Class = g.Class
	}
}

// completeStandIn reads a stand-in's sentences in the place of the statement that a cut is in.
func (b *binder) completeStandIn(in *StandIn, c *Cut) {
	old, lastRatio := c.ruling.At, b.lastRatio
	in.after = old
	var previous *Statement
	for _, s := range b.parseStandIn(in) {
		if !s.takePlaceOf(c.ruling, previous) {
			continue
		}
		if b.completeWritten(s, &in.Given); s.Lead != nil {
			s.Lead.Items = omitting(s.Lead.Items, s)
		}
		switch {
		case previous != nil && slices.ContainsFunc(s.Rulings, (*Ruling).points):
			s.index++ // so that its 上述 finds the sentences before it
		case c.Whole:
			in.grafts = append(in.grafts, s.Rulings...)
		}
		previous = s
	}
	for _, r := range in.grafts {
		r.At, r.written = old, r.At
	}
	b.lastRatio = lastRatio
}

// takePlaceOf says what a stand-in's statement goes on from. It is false where that cannot be told.
func (s *Statement) takePlaceOf(cut *Ruling, previous *Statement) bool {
	old := cut.At
	isOneOfAll := old.Lead != nil && old.Lead.marks().Has(syntax.AllBelow)
	switch {
	case s.standsAlone() && old.Lead != nil && !old.Verdict.FromLead:
		s.Previous = old.Previous // it is no more an item of the list than the old statement was
	case s.standsAlone():
	case previous != nil:
		s.Previous = previous
	case s.hasDeals() || s.goesBack():
		s.Previous = old.Previous
	case isOneOfAll, cut.IsCeiling() && old.Verdict.FromLead:
		return false // it names no deals, and the old ones may be spread over a list
	default:
		s.Previous = &Statement{Statement: old.Statement, Sentence: old.Sentence, Rulings: []*Ruling{cut}}
		s.Lead = nil
	}
	return true
}

func (b *binder) parseStandIn(in *StandIn) (all []*Statement) {
	old := in.after
	for _, p := range in.Passages {
		for _, words := range p.Sentences {
			sentence := &Sentence{Sentence: words}
			if in.sentences = append(in.sentences, sentence); !b.withinBounds(sentence) {
				continue
			}
			sentence.Tree = b.grammar.Parse(words.Tokens)
			for _, parsed := range sentence.Tree.Statements {
				s := &Statement{Statement: parsed, Sentence: sentence, Lead: old.Lead, index: old.index}
				s.around, s.Verdict.owner = old.around, old.Verdict.owner
				sentence.Statements, all = append(sentence.Statements, s), append(all, s)
			}
		}
	}
	return all
}

// credit gives the grafts back to the user's statements, so that their rules and doubts cite the new words.
func (m *Mends) credit(b *binder) {
	for _, r := range b.Rulings {
		if r.written != nil {
			r.returnToWriter()
		}
	}
	m.addStandIns(b.Document)
}

func (r *Ruling) returnToWriter() {
	for _, tier := range syntax.Find[*Tier](r.Test) {
		tier.At = r.written
	}
	if i := slices.Index(r.Shaken, r.At); i >= 0 {
		r.Shaken[i] = r.written
	}
	r.At.Rulings = omitting(r.At.Rulings, r)
	r.At, r.written.Rulings = r.written, lists.Union(r.written.Rulings, r)
}

// addStandIns puts the user's sentences into the document, after those that they cut.
func (m *Mends) addStandIns(d *Document) {
	var added []*StandIn
	for _, c := range m.Cuts {
		if c.By == nil || c.By.after == nil || slices.Contains(added, c.By) {
			continue
		}
		added = append(added, c.By)
		d.Sentences = slices.Insert(d.Sentences, slices.Index(d.Sentences, c.By.after.Sentence)+1, c.By.sentences...)
		for _, sentence := range c.By.sentences {
			d.Statements = append(d.Statements, sentence.Statements...)
		}
	}
}
