package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// fateOf says what a ruling is, as far as its own words tell.
func (b *binder) fateOf(r *Ruling) Fate {
	switch {
	case r.Amendment != nil:
		return Procedure // amend sees to it
	case r.Marks.Has(syntax.Overseas) && r.Body.Approver != "" && !r.Sized() && r.At.Sentence.Classes&lex.Percent != 0:
		return Unread // another exchange's ratios
	case b.isOffTopic(r):
		return OffTopic
	case r.At.listsContents() && !r.Sized(), r.At.marks().Has(syntax.AnyBelow|syntax.AllBelow) && r.At.Leads, r.At.Lead.listsExceptions():
		return Procedure
	case r.Definition != nil:
		return Procedure
	case !r.decides():
		return r.fateWithoutOutcome()
	case r.Marks.Has(syntax.AtDiscretion):
		return r.remark(model.Discretion)
	case r.Marks.Has(syntax.Deferred) && !r.Sized() && !r.hasFact():
		return r.remark(model.Deferral)
	case r.Marks.Has(syntax.OtherStage) && !r.Sized() && !r.hasFact(), r.Marks.Has(syntax.WithinGrant) && !r.Sized() && !r.points():
		return Procedure
	case r.Marks.Has(syntax.OtherStage) && !r.hasFact() && !(r.measurable() && r.isOpen()), r.Special != "" && !r.hasFact(), r.isOnStanding():
		return r.remark(model.SpecialCase)
	case r.Ban != nil && (r.Ban.Cap && !r.measurable() || !r.bansDeals()):
		return Procedure
	}
	return Runs
}

// listsExceptions reports whether a lead-in says 但下列情形除外.
func (s *Statement) listsExceptions() bool {
	return s != nil && slices.ContainsFunc(s.Cases, func(c *syntax.Case) bool {
		return slices.ContainsFunc(c.Except, func(e *syntax.Case) bool { return e.Marks.Has(syntax.AnyBelow) })
	})
}

// listsContents reports whether a statement stands in a list of papers, factors or persons.
func (s *Statement) listsContents() bool {
	return s != nil && (s.marks().Has(syntax.ContentsBelow) && s.Leads || s.Lead.listsContents())
}

func (r *Ruling) remark(kind model.RemarkKind) Fate {
	r.Remark = kind
	return Remarked
}

// isOffTopic keeps dividends, elections and the document's own adoption out of the rules.
func (b *binder) isOffTopic(r *Ruling) bool {
	switch {
	case r.hasFact() && (!b.General || r.Related || r.named && !r.isOpen()):
		return false
	case b.General && !r.named && r.At.around.Matter == "" && r.Body.Approver == "" && !r.At.Leads && (r.isOpen() || !r.points()):
		return true
	case b.General && r.Verdict.isEmpty() && r.At.Agent == nil && !r.At.Leads && !r.At.namesMatter() && r.isOpen():
		return true
	case r.Marks.Has(syntax.OtherTopic | syntax.ThisDocument):
		return !r.measurable() && !r.pointsAlong() || !r.ownWordForDeals() && r.isOpen()
	case r.named:
		return b.General && r.isOpen() && !r.Sized() && r.Body.Approver == "" && r.Ban == nil && !r.At.namesMatter()
	case !r.isOpen():
		return b.General && !r.Sized() && !r.points() && r.At.around.Matter == "" && !r.Marks.Has(syntax.TheRest)
	case r.Sized():
		return b.General && r.At.around.Matter == "" && (!r.decides() || !r.measurable())
	}
	isCondition := r.Marks.Has(syntax.Conditional) && !b.General || r.points()
	return !isCondition
}

// namesMatter reports whether a statement has a word for deals other than 交易 or 合同.
func (s *Statement) namesMatter() bool {
	return slices.ContainsFunc(s.Cases, func(c *syntax.Case) bool {
		return slices.ContainsFunc(c.Sorts, func(sort syntax.SortOfDeal) bool { return sort.Class != lex.Deal || sort.Value != "" })
	})
}

func (r *Ruling) ownWordForDeals() bool { return r.named && !r.implied }

// fateWithoutOutcome tells deals whose outcome was not understood from those that are only spoken of.
func (r *Ruling) fateWithoutOutcome() Fate {
	s := r.At
	understood := s.Errand || !r.Verdict.isEmpty() || s.Leads && len(s.Stray) == 0 && s.Lead == nil && !r.Sized()
	switch {
	case r.Marks.Has(syntax.OtherStage|syntax.OnStanding) || r.Special != "":
		return Procedure
	case r.Borrowing != nil && r.Borrowing.External && (r.narrowed() || r.Sized()):
		return r.remark(model.Deferral)
	case s.hasStrays() && (r.named || r.points() || r.Sized()):
		return Unread
	case understood, s.Leads && !r.Sized():
		return Procedure
	case s.isSized() && (r.measurable() || !r.isOpen() && !r.hasFact()), s.Agent != nil && s.Unparsed && slices.ContainsFunc(s.Cases, picksOutDeals):
		return Unread
	}
	return Procedure
}

// hasStrays leaves aside a stray fine, and a stray percentage of something that is no figure of the company's.
func (s *Statement) hasStrays() bool {
	return slices.ContainsFunc(s.Stray, func(p *syntax.Phrase) bool {
		if p.Has(lex.Threshold) && s.hasLoose(lex.Topic) && !s.hasLoose(lex.Body) {
			return false
		}
		return !p.Has(lex.Percent) || p.Has(lex.Base|lex.OtherBase) || s.Sentence.Classes&lex.Approve != 0
	})
}

// picksOutDeals reports whether a case's own words name some deals, and not others.
func picksOutDeals(c *syntax.Case) bool {
	isKind := func(sort syntax.SortOfDeal) bool { return sort.Class != lex.Deal }
	isLink := func(p *syntax.Pointing) bool { return p.Sense != syntax.Meets || len(p.Cited) > 0 }
	return c.Marks.Has(syntax.TheRest) && len(c.Sorts) > 0 || len(c.Parties) > 0 && slices.ContainsFunc(c.Sorts, isKind) ||
		slices.ContainsFunc(syntax.Find[*syntax.Pointing](c.Test), isLink)
}

// isOnStanding reports whether a ban rests on the state of a debtor, which the guarantor has to look into anyway.
func (r *Ruling) isOnStanding() bool {
	onDebtors := r.Matter == model.Guarantees || r.Matter == model.Assistance
	return r.Ban != nil && onDebtors && r.isOpen() && !r.Related && (r.Marks.Has(syntax.OnStanding) || r.FromLead && !r.Sized())
}

// bansDeals tells 不得提供担保 from 不得利用关联交易损害公司利益.
func (r *Ruling) bansDeals() bool {
	return r.Sized() || r.hasFact() || len(r.Kinds) > 0 && (!r.isOpen() || r.Related || r.Marks.Has(syntax.Conditional) || r.Matter != model.MajorTransaction) ||
		!r.isOpen() && (r.narrowed() || r.FromLead)
}

// guessOpenWords takes unknown words as met where they only qualify deals that the ruling tells by other means, so
// that the rule is run. Where they are all that picks the deals out, or would lift a duty, they are taken as not met.
func (r *Ruling) guessOpenWords() {
	told := r.Sized() || r.points() || r.hasFact() || r.Class != "" || r.Marks.Has(syntax.TheRest|syntax.Regardless) || r.form() == syntax.Precondition ||
		r.Related && len(r.Kinds) > 0 && len(r.Parties) > 0
	likely := told && (!r.Marks.Has(syntax.OtherStage) || r.hasFact()) && r.Excuse == nil && r.Amendment == nil && !r.hasUnknownSubject() && !r.Marks.Has(syntax.Overseas)
	r.Test = guessed(r.Test, likely, r.At)
	if r.Fate == Runs && r.Excuse == nil && slices.ContainsFunc(r.At.Stray, func(p *syntax.Phrase) bool { return p.Has(lex.Exempt) }) {
		r.Test = syntax.AllOf(r.Test, &Open{Words: r.At.NotUnderstood(), At: r.At}) // it may say the opposite
	}
	if r.Marks.Has(syntax.Overseas) && r.Fate == Runs {
		r.Test = syntax.AllOf(r.Test, &Open{Words: "香港上市规则", At: r.At})
	}
}

// hasUnknownSubject reports whether unknown words are all that says what a limit is a limit on.
func (r *Ruling) hasUnknownSubject() bool {
	hasWord := slices.ContainsFunc(r.At.Cases, func(c *syntax.Case) bool { return len(c.Sorts)+len(c.Parties) > 0 })
	return !hasWord && r.At.Lead != nil && r.Matter == model.MajorTransaction && r.Sized() &&
		slices.ContainsFunc(syntax.Find[*Open](r.Test), func(o *Open) bool { return o.At == r.At && o.Start < r.limits()[0].Start })
}

func guessed(e syntax.Expr, likely bool, at *Statement) syntax.Expr {
	switch e := e.(type) {
	case *Open:
		if e.At == at || likely {
			own := *e
			own.Likely = likely && !e.head
			return &own
		}
	case syntax.Both:
		parts := slices.Clone(e)
		for i := range parts {
			parts[i] = guessed(parts[i], likely, at)
		}
		return parts
	case syntax.Either:
		parts := slices.Clone(e)
		for i, part := range parts {
			told := len(syntax.Find[*Limit](part))+len(syntax.Find[*syntax.Pointing](part))+len(syntax.Find[*syntax.Holds](part)) > 0
			parts[i] = guessed(part, likely && told, at)
		}
		return parts
	case *syntax.Unclear:
		return &syntax.Unclear{Likely: guessed(e.Likely, likely, at), Other: guessed(e.Other, likely, at)}
	}
	return e
}
