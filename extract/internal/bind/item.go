package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/segment"
)

// isItem reports whether a statement is one of the things that its lead-in announces, and not a remark among them.
func (s *Statement) isItem() bool {
	lead, v := s.Lead, &s.Verdict
	if lead == nil || s.Opening == syntax.InBrackets || lead.announcesNoDeals() {
		return false
	}
	isOwnLabel := s.Leads && v.form() == syntax.Label && v.Body.Approver != ""
	switch {
	case isOwnLabel && lead.Verdict.Ban != nil:
		return false
	case s.opensItem():
		return !s.Errand || v.decides() || s.isSized() || lead.Verdict.Approval == nil
	case v.Approval != nil && v.Body.Approver == "":
		return true
	}
	isBare := v.isEmpty() && !s.Errand
	return isBare && (s.isSized() || s.Opening == syntax.AfterSemicolon || s.opensUnnumberedItem())
}

func (s *Statement) announcesStepsOrContents() bool {
	return s.marks().Has(syntax.StepsBelow | syntax.ContentsBelow)
}

func (s *Statement) announcesNoDeals() bool {
	return s.announcesStepsOrContents() && !s.marks().Has(syntax.AnyBelow) && !s.hasOwnBody()
}

// hasOwnBody reports whether a lead-in to steps or contents is itself a heading under a body: its items are its deals.
func (s *Statement) hasOwnBody() bool { return s.Verdict.form() == syntax.Label && !s.isSized() }

// opensItem reports whether a statement is the first of its item, but for words in brackets.
func (s *Statement) opensItem() bool {
	p := s.Previous
	if p == nil || p == s.Lead || s.node().Kind == segment.Row {
		return true
	}
	isNumbered := s.node().Label != ""
	followsBrackets := p.Opening == syntax.InBrackets && s.followsInSentence()
	return isNumbered && !s.followsInNode() || followsBrackets && s.Sentence == p.firstSentence()
}

// opensUnnumberedItem reports whether a statement opens a plain paragraph, under a lead-in with no numbered items.
func (s *Statement) opensUnnumberedItem() bool {
	return s.node().Label == "" && !s.followsInNode() && s.Lead.node().Children == nil
}

// firstSentence is the one that opens the statement's paragraph.
func (s *Statement) firstSentence() *Sentence {
	first := s
	for first.followsInNode() {
		first = first.Previous
	}
	return first.Sentence
}

func (s *Statement) isSized() bool {
	return slices.ContainsFunc(s.Cases, func(c *syntax.Case) bool {
		return len(syntax.Find[*syntax.Threshold](c.Test)) > 0
	})
}

func (s *Statement) standsUnder(lead *Statement) bool {
	for at := s.Lead; at != nil; at = at.Lead {
		if at == lead {
			return true
		}
	}
	return false
}

// allRulings returns a statement's rulings, or those of its items where it has any.
func (s *Statement) allRulings() (all []*Ruling) {
	for _, item := range s.Items {
		all = append(all, item.allRulings()...)
	}
	if len(all) == 0 || s.listsExceptions() {
		return s.Rulings
	}
	return all
}

// listed returns the rulings of a statement, or of the whole list that it ends.
func (s *Statement) listed() []*Ruling {
	for s.Verdict.FromLead {
		s = s.Lead
	}
	return s.allRulings()
}

// isHeading reports whether a lead-in only says what its items are about, in words that are no description of deals.
func (s *Statement) isHeading() bool {
	if s.Verdict.decidesBeyondLabel() || s.isSized() || s.Verdict.Definition != nil {
		return false
	}
	isTopic := func(o *Open) bool { return o.At == s && !o.attributive }
	namesTopic := func(r *Ruling) bool { return slices.ContainsFunc(syntax.Find[*Open](r.Test), isTopic) }
	return s.Errand || s.Unparsed || slices.ContainsFunc(s.Rulings, namesTopic)
}

func (v *Verdict) decidesBeyondLabel() bool { return v.decides() && v.form() != syntax.Label }

// underLead adds the lead-in's own conditions, and what it says the list is about.
func (d *Deals) underLead(lead *Deals, s *Statement) {
	if !s.Verdict.FromLead && !s.Lead.marks().Has(syntax.StepsBelow) {
		d.Marks |= lead.Marks & (syntax.ContentsBelow | syntax.Overseas)
		if s.Lead.Sentence == s.Sentence && s.Lead.Verdict.isEmpty() {
			d.Test = syntax.AllOf(unknownAttributes(lead), d.Test) // 境外的对外投资：…
		}
		return
	}
	underCaption := s.Lead.node() == s.node() && len(s.Lead.Outcomes) == 0 && s.Lead.Lead != nil
	if !underCaption || !s.isSized() {
		d.Marks |= lead.Marks & (syntax.OtherTopic | syntax.OtherStage | syntax.OnStanding)
	}
	d.Marks |= lead.Marks & (syntax.Overseas | syntax.OnOccasion | syntax.TheRest)
	if d.Class == "" {
		d.Class = lead.Class
	}
	inherited := withoutLeaves(lead.Test, func(o *Open) bool { return !o.narrowsList(lead) })
	d.Test = syntax.AllOf(inherited, d.Test)
}

// unknownAttributes holds the words that pick out a caption's deals, and are not understood.
func unknownAttributes(caption *Deals) (test syntax.Expr) {
	for _, o := range syntax.Find[*Open](caption.Test) {
		if o.attributive && o.narrowsList(caption) {
			test = syntax.AllOf(test, o)
		}
	}
	return test
}

// narrowsList tells words that pick out a list's deals from a heading's other words.
func (o *Open) narrowsList(lead *Deals) bool {
	v := &o.At.Verdict
	rules := len(o.At.Outcomes) > 0 && v.decidesBeyondLabel() && lead.Marks.Has(syntax.AnyBelow|syntax.AllBelow)
	return v.Definition == nil && (rules || o.attributive && !lead.Marks.Has(syntax.OtherTopic))
}
