package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// completeVerdict works out what follows for a statement's deals, from its own words and from those around it.
func (b *binder) completeVerdict(s *Statement) {
	s.Verdict.take(s.safestOutcomes())
	if s.prolongsDefinition() {
		s.Verdict.Ban = nil
	}
	s.addEarlierCount()
	s.shareRelief()
	b.readLabel(s)
	s.readClassLabel()
	s.nameTier()
	if s.isItem() {
		s.Verdict.inherit(&s.Lead.Verdict)
		s.Lead.Items = append(s.Lead.Items, s)
	}
	s.findBody()
}

// prolongsDefinition reports whether a statement is more of the definition before it: 是指…，不能随时变现的….
func (s *Statement) prolongsDefinition() bool {
	return s.followsInSentence() && s.Previous.Verdict.Definition != nil && s.Opening == syntax.AfterComma
}

// safestOutcomes takes the higher of two bodies, where either may stand in for a manager who has a stake.
func (s *Statement) safestOutcomes() []syntax.Outcome {
	isConflict := func(c *syntax.Case) bool { return (&Deals{Test: c.Test}).holds("manager_conflicted") }
	if !slices.ContainsFunc(s.Cases, isConflict) {
		return s.Outcomes
	}
	outcomes := slices.Clone(s.Outcomes)
	for i, o := range outcomes {
		if approval, ok := o.(*syntax.Approval); ok {
			outcomes[i] = &syntax.Approval{Bodies: approval.Bodies, Form: approval.Form, Other: approval.Other}
		}
	}
	return outcomes
}

// shareRelief gives a list the relief that its lead-in ends in: 下列交易应当披露；…，并可以申请豁免…：.
func (s *Statement) shareRelief() {
	p, relief := s.Previous, s.Verdict.Excuse
	followsLead := s.followsInSentence() && p.Leads && p.marks().Has(syntax.AnyBelow)
	if followsLead && relief != nil && relief.OnApplication {
		p.Verdict.Excuse, s.Verdict.Excuse = relief, nil
	}
}

// addEarlierCount reads 须经过半数通过；属于担保的，还须经三分之二以上同意 as asking for both majorities.
func (s *Statement) addEarlierCount() {
	p, v := s.Previous, &s.Verdict
	if !s.followsInSentence() || !slices.Contains(v.Duties, model.BoardTwoThirds) || p.isSized() {
		return
	}
	if p.Verdict.voters == model.Directors && len(p.Verdict.Duties) == 0 {
		v.Duties = lists.Union(omitting(v.Duties, model.BoardTwoThirds), model.BoardDoubleVote)
	}
}

// findBody finds who acts where a statement has a verb and no body, or only a body's majority.
func (s *Statement) findBody() {
	v := &s.Verdict
	if v.Body.Approver != "" {
		return
	}
	approvesBySize := v.Approval != nil && s.isSized()
	switch {
	case approvesBySize && s.followsInNode() && s.Previous.Verdict.Body.Approver != "":
		v.Body = s.Previous.Verdict.Body
	case approvesBySize && v.owner != nil:
		v.Body = *v.owner
	case s.namesBodyByVote():
		v.Body, v.Approval = syntax.Body{Approver: v.voters}, &syntax.Approval{Form: syntax.Parted}
		v.byVote = true
	}
}

// namesBodyByVote reports whether to ask for a body's majority is to give it the deals: 须经三分之二以上董事同意.
func (s *Statement) namesBodyByVote() bool {
	v := &s.Verdict
	isBoardsDuty := v.voters == model.Directors && len(v.Duties) > 0
	return v.voters != "" && !s.marks().Has(syntax.OnOccasion) && (s.isSized() || isBoardsDuty)
}

// readLabel reads a lead-in that only names a body, or the deals that come before it, as giving it the list.
func (b *binder) readLabel(s *Statement) {
	v := &s.Verdict
	if (s.Agent != nil || v.form() == syntax.Label) && b.isRunInHeading(s) {
		b.leadRestOfNode(s)
	}
	if s.announcesStepsOrContents() {
		return
	}
	onlyNamesBody := s.Agent != nil && !s.Errand && !s.Unparsed && v.isEmpty()
	if s.Leads && onlyNamesBody {
		v.Body, v.Approval = *s.Agent, &syntax.Approval{Form: syntax.Label}
	}
	if len(s.Cases) > 0 && !s.marks().Has(syntax.OnOccasion|syntax.AtDiscretion) && v.Excuse == nil {
		s.readNamedTier()
	}
}

// isRunInHeading reports whether a statement is a sentence with no deals, and its paragraph goes on: （一）董事会。金额在….
func (b *binder) isRunInHeading(s *Statement) bool {
	if s.index+1 >= len(b.Statements) {
		return false
	}
	next := b.Statements[s.index+1]
	isWholeSentence := next.Sentence != s.Sentence && len(s.Sentence.Statements) == 1
	return isWholeSentence && len(s.Cases) == 0 && !s.Errand && next.node() == s.node()
}

func (b *binder) leadRestOfNode(s *Statement) {
	s.Leads = true
	for _, next := range b.byNode[s.node()] {
		if next.index > s.index && next.Lead == s.Lead {
			next.Lead = s
		}
	}
}

// readNamedTier takes the body from a statement that spells out its tier: 须由股东会批准的，是….
func (s *Statement) readNamedTier() {
	v := &s.Verdict
	for _, tier := range syntax.Find[*syntax.Pointing](s.Cases[0].Test) {
		byBody := tier.Sense == syntax.Meets && len(tier.Bodies) > 0 && len(tier.Cited) == 0
		if byBody && (s.spellsOutTier(tier) || s.listsHigherTier(tier)) {
			v.takeApproval(&syntax.Approval{Bodies: tier.Bodies, Form: syntax.Label})
			v.namesTier = tier
			if tier.Disclosed {
				v.Duties = lists.Union(v.Duties, model.Disclose)
			}
		}
	}
}

// spellsOutTier reports whether a statement has no outcome but to say which deals are a tier's.
func (s *Statement) spellsOutTier(tier *syntax.Pointing) bool {
	limits := syntax.Find[*syntax.Threshold](s.Cases[0].Test)
	isPredicate := len(limits) > 0 && limits[0].Start < tier.Start
	hasNoOutcome := !s.Verdict.decides() && s.Verdict.Approval == nil
	return hasNoOutcome && (!s.Errand || isPredicate) && (s.Leads || s.isSized())
}

// listsHigherTier reports whether a lead-in's own body is only a step: 下列须经股东会审议的事项，应先经董事会审议.
func (s *Statement) listsHigherTier(tier *syntax.Pointing) bool {
	c, own := s.Cases[0], s.Verdict.Body.Approver
	listsCases := s.Leads && c.Marks.Has(syntax.AnyBelow) && len(syntax.Find[*syntax.Threshold](c.Test)) == 0
	return listsCases && own != "" && tier.Bodies[0].Approver.Rank() > own.Rank()
}
