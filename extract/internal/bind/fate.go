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
	case r.restsOnOverseasRatios():
		return Unread
	case b.isOffTopic(r):
		return OffTopic
	case r.onlyServesList(), r.Definition != nil:
		return Procedure
	case !r.decides():
		return r.fateWithoutOutcome()
	case r.Marks.Has(syntax.AtDiscretion):
		return r.remark(model.Discretion)
	case r.Marks.Has(syntax.Deferred) && r.lacksFigureAndFact():
		return r.remark(model.Deferral)
	case r.isStepOfOtherStage(), r.staysWithinGrant():
		return Procedure
	case r.isCaseOfOtherStage(), r.isUntoldSort(), r.isOnStanding():
		return r.remark(model.SpecialCase)
	case r.bansNoDeal():
		return Procedure
	}
	return Runs
}

// restsOnOverseasRatios reports whether a body's deals are told by another exchange's percentages.
func (r *Ruling) restsOnOverseasRatios() bool {
	hasUnreadRatio := !r.Sized() && r.At.Sentence.Classes&lex.Percent != 0
	return r.Marks.Has(syntax.Overseas) && r.Body.Approver != "" && hasUnreadRatio
}

// onlyServesList reports whether a ruling announces a list, or is an item in one of papers or exceptions.
func (r *Ruling) onlyServesList() bool {
	s := r.At
	announces := s.Leads && s.marks().Has(syntax.AnyBelow|syntax.AllBelow)
	return announces || s.listsContents() && !r.Sized() || s.Lead.listsExceptions()
}

func (r *Ruling) isStepOfOtherStage() bool {
	return r.Marks.Has(syntax.OtherStage) && r.lacksFigureAndFact()
}

// isCaseOfOtherStage leaves out a real limit beside unknown words, which is run and doubted instead.
func (r *Ruling) isCaseOfOtherStage() bool {
	isDoubtedLimit := r.measurable() && r.isOpen()
	return r.Marks.Has(syntax.OtherStage) && !r.hasFact() && !isDoubtedLimit
}

// staysWithinGrant tells 在授权范围内, where the grant's limits are set elsewhere.
func (r *Ruling) staysWithinGrant() bool {
	return r.Marks.Has(syntax.WithinGrant) && !r.hasFigureOrPointing()
}

// bansNoDeal tells a cap that cannot be measured, and a ban on conduct.
func (r *Ruling) bansNoDeal() bool {
	return r.Ban != nil && (r.Ban.Cap && !r.measurable() || !r.bansDeals())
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

// fateWithoutOutcome tells deals whose outcome was not understood from those that are only spoken of.
func (r *Ruling) fateWithoutOutcome() Fate {
	s := r.At
	switch {
	case r.Marks.Has(syntax.OtherStage|syntax.OnStanding) || r.Special != "":
		return Procedure
	case r.defersToOtherText():
		return r.remark(model.Deferral)
	case s.hasStrays() && (r.named || r.hasFigureOrPointing()):
		return Unread
	case s.Errand, !r.isEmpty(), s.Leads && !r.Sized():
		return Procedure
	case r.hasIdleThreshold(), s.givesBodyUnreadTask():
		return Unread
	}
	return Procedure
}

// defersToOtherText reports whether some deals are left to another document: 按照《公司章程》执行.
func (r *Ruling) defersToOtherText() bool {
	return r.Borrowing != nil && r.Borrowing.External && (r.narrowed() || r.Sized())
}

// hasIdleThreshold reports whether a ruling with no outcome has a figure that seems to be on deals.
func (r *Ruling) hasIdleThreshold() bool {
	return r.At.isSized() && (r.measurable() || !r.isOpen() && !r.hasFact())
}

// givesBodyUnreadTask reports whether a body and some deals were read, and not what it does with them.
func (s *Statement) givesBodyUnreadTask() bool {
	return s.Agent != nil && s.Unparsed && slices.ContainsFunc(s.Cases, picksOutDeals)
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
	asTheRest := c.Marks.Has(syntax.TheRest) && len(c.Sorts) > 0
	byPartyAndKind := len(c.Parties) > 0 && slices.ContainsFunc(c.Sorts, isKind)
	return asTheRest || byPartyAndKind || slices.ContainsFunc(syntax.Find[*syntax.Pointing](c.Test), isLink)
}

// isOnStanding reports whether a ban rests on the state of a debtor, which the guarantor has to look into anyway.
func (r *Ruling) isOnStanding() bool {
	onState := r.Marks.Has(syntax.OnStanding) || r.FromLead && !r.Sized()
	return r.Ban != nil && isDebtMatter(r.Matter) && r.isOpen() && !r.Related && onState
}

// bansDeals tells 不得提供担保 from 不得利用关联交易损害公司利益.
func (r *Ruling) bansDeals() bool {
	switch {
	case r.Sized(), r.hasFact():
		return true
	case !r.isOpen():
		return len(r.Kinds) > 0 || r.narrowed() || r.FromLead
	}
	return len(r.Kinds) > 0 && (r.Related || r.Marks.Has(syntax.Conditional) || r.Matter != model.MajorTransaction)
}
