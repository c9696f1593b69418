package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// complete gives a statement what it leaves to its lead-in and to the statement before it, and makes its rulings.
func (b *binder) complete(s *Statement) {
	s.Verdict.take(s.safestOutcomes())
	if p := s.Previous; p != nil && p.Sentence == s.Sentence && p.Verdict.Definition != nil && s.Opening == syntax.AfterComma {
		s.Verdict.Ban = nil // 是指…，不能随时变现的…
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
	b.findBody(s)
	if b.exceptFromPrevious(s) {
		return
	}
	for _, d := range b.dealsIn(s) {
		r := &Ruling{Deals: d, Verdict: s.Verdict, At: s}
		if r.FromLead && r.holds("too_few") && r.Body.Approver == model.Directors && s.Lead.Verdict.Body.Approver == model.Shareholders {
			r.Body = s.Lead.Verdict.Body // 应由董事会审议，但…不足三人的
		}
		if s.onlyNamesStep() {
			r.Body, r.Approval = syntax.Body{}, nil
		}
		if r.Amendment != nil && r.Excuse != nil && r.Excuse.Review {
			r.Amendment, r.Test = nil, withoutPointings(r.Test) // an exempt deal is under no rule anyway
		}
		if r.Amendment != nil && r.decides() { // 不适用第五条，应当…
			instead := *r
			instead.Amendment, instead.Test = nil, withoutPointings(r.Test)
			r.Verdict = Verdict{Amendment: r.Amendment}
			b.file(r)
			r = &instead
		}
		if r.Definition != nil && r.decides() { // …的，为重大关联交易，应当…
			definition := *r
			definition.Verdict = Verdict{Definition: r.Definition, FromLead: r.FromLead}
			b.file(&definition)
			r.Definition = nil
		}
		if r.Ban == nil || r.Ban.Cap || len(r.Except) == 0 || r.Body.Approver == "" {
			b.file(r)
			continue
		}
		// 不得…，但…除外，且应当提交股东会: the approval is for what the ban leaves.
		allowed := *r
		allowed.Ban, allowed.Except, allowed.Test = nil, nil, r.Except[0].Test
		if s.Lead != nil && s.opensItem() {
			allowed.Duties = union(allowed.Duties, s.Lead.Verdict.Duties...)
		}
		r.Verdict = Verdict{Ban: r.Ban}
		b.file(r)
		b.file(&allowed)
	}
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
	if p != nil && p.Sentence == s.Sentence && p.Leads && p.marks().Has(syntax.AnyBelow) && relief != nil && relief.OnApplication {
		p.Verdict.Excuse, s.Verdict.Excuse = relief, nil
	}
}

// addEarlierCount reads 须经过半数通过；属于担保的，还须经三分之二以上同意 as asking for both majorities.
func (s *Statement) addEarlierCount() {
	p, v := s.Previous, &s.Verdict
	if p == nil || p.Sentence != s.Sentence || !slices.Contains(v.Duties, model.BoardTwoThirds) || p.isSized() {
		return
	}
	if p.Verdict.voters == model.Directors && len(p.Verdict.Duties) == 0 {
		v.Duties = union(omitting(v.Duties, model.BoardTwoThirds), model.BoardDoubleVote)
	}
}

// onlyNamesStep reports whether a statement sends to the board the deals that the one before sends to the meeting.
func (s *Statement) onlyNamesStep() bool {
	if !s.goesOn || s.Verdict.Body.Approver != model.Directors || s.Opening == syntax.Part || s.Opening == syntax.Proviso {
		return false
	}
	comesFirst := slices.ContainsFunc(s.Sentence.Tokens, func(t lex.Token) bool { return strings.HasSuffix(t.Spelling, "先") })
	return comesFirst && !s.Verdict.Approval.Granted && s.Verdict.Excuse == nil && !slices.ContainsFunc(s.antecedents(), func(r *Ruling) bool {
		return r.Body.Approver != model.Shareholders
	})
}

func (b *binder) file(r *Ruling) {
	r.readRequirement()
	r.readAllowance()
	r.Fate = b.fateOf(r)
	r.guessOpenWords()
	r.At.Rulings, b.Rulings = append(r.At.Rulings, r), append(b.Rulings, r)
}

// readRequirement reads a bare ceiling on a debtor, 资产负债率不超过70%, as a cap.
func (r *Ruling) readRequirement() {
	limit, isOne := r.Test.(*Limit)
	if isOne && r.Verdict.isEmpty() && r.At.Agent == nil && !limit.Upward && limit.Facts[0] == model.DebtorDebtRatio {
		over := *limit.Threshold
		includes := !over.Op.Inclusive()
		over.Upward, over.Includes = true, &includes
		r.Test, r.Ban, r.Marks = &Limit{Threshold: &over, At: limit.At, Facts: limit.Facts}, &syntax.Ban{Cap: true}, 0
	}
}

// readAllowance reads a figure with no boundary word as a ceiling, where it is a body's allowance: 审批限额为90万元.
func (r *Ruling) readAllowance() {
	limit, isOne := r.Test.(*Limit)
	if isOne && limit.Word == "" && r.Approval != nil && r.Approval.Empowered && r.Body.Approver != model.Shareholders {
		under := *limit.Threshold
		under.Op, under.Upward, under.Contested = model.AtMost, false, under.Includes == nil
		r.Test = &Limit{Threshold: &under, At: limit.At, Facts: limit.Facts}
	}
}

// readLabel reads a lead-in that only names a body, or the deals that come before it, as giving it the list.
func (b *binder) readLabel(s *Statement) {
	v := &s.Verdict
	isLast := s.index+1 == len(b.Statements) || b.Statements[s.index+1].Sentence != s.Sentence
	standsAlone := isLast && len(s.Sentence.Statements) == 1 && len(s.Cases) == 0 && !s.Errand && s.index+1 < len(b.Statements) &&
		b.Statements[s.index+1].node() == s.node()
	if (s.Agent != nil || v.form() == syntax.Label) && standsAlone { // （一）董事会。金额在…
		s.Leads = true
		for _, next := range b.byNode[s.node()] {
			if next.index > s.index && next.Lead == s.Lead {
				next.Lead = s
			}
		}
	}
	isList := !s.marks().Has(syntax.StepsBelow | syntax.ContentsBelow)
	if s.Leads && isList && s.Agent != nil && !s.Errand && !s.Unparsed && v.isEmpty() {
		v.Body, v.Approval = *s.Agent, &syntax.Approval{Form: syntax.Label}
	}
	if len(s.Cases) > 0 && isList && !s.marks().Has(syntax.OnOccasion|syntax.AtDiscretion) && v.Excuse == nil {
		s.readNamedTier()
	}
}

// readNamedTier takes the body from a statement that spells out its tier: 须由股东会批准的，是….
func (s *Statement) readNamedTier() {
	v, c := &s.Verdict, s.Cases[0]
	for _, tier := range syntax.Find[*syntax.Pointing](c.Test) {
		if tier.Sense != syntax.Meets || len(tier.Bodies) == 0 || len(tier.Cited) > 0 {
			continue
		}
		limits := syntax.Find[*syntax.Threshold](c.Test)
		isPredicate := len(limits) > 0 && limits[0].Start < tier.Start
		spellsOut := !v.decides() && v.Approval == nil && (!s.Errand || isPredicate) && (s.Leads || s.isSized())
		listsCases := s.Leads && c.Marks.Has(syntax.AnyBelow) && len(limits) == 0 && v.Body.Approver != "" && tier.Bodies[0].Approver.Rank() > v.Body.Approver.Rank()
		if spellsOut || listsCases {
			v.takeApproval(&syntax.Approval{Bodies: tier.Bodies, Form: syntax.Label})
			if v.namesTier = tier; tier.Disclosed {
				v.Duties = union(v.Duties, model.Disclose)
			}
		}
	}
}

// isItem reports whether a statement is one of the things that its lead-in announces, and not a remark among them.
func (s *Statement) isItem() bool {
	lead := s.Lead
	isOwnLabel := s.Leads && s.Verdict.form() == syntax.Label && s.Verdict.Body.Approver != ""
	if lead == nil || isOwnLabel && lead.Verdict.Ban != nil || s.Opening == syntax.InBrackets || lead.marks().Has(syntax.StepsBelow|syntax.ContentsBelow) && !lead.marks().Has(syntax.AnyBelow) && !lead.hasOwnBody() {
		return false
	}
	bare := s.Verdict.isEmpty() && !s.Errand
	switch {
	case s.opensItem():
		return !s.Errand || s.Verdict.decides() || s.isSized() || lead.Verdict.Approval == nil
	case s.Verdict.Approval != nil && s.Verdict.Body.Approver == "":
		return true
	}
	return bare && (s.isSized() || s.Opening == syntax.AfterSemicolon || s.node().Label == "" && s.Previous.node() != s.node() && lead.node().Children == nil)
}

func (s *Statement) opensItem() bool {
	return s.Previous == nil || s.Previous == s.Lead || s.Previous.node() != s.node() && (s.node().Label != "" || s.node().Kind == segment.Row) ||
		s.Previous.Opening == syntax.InBrackets && s.Previous.Sentence == s.Sentence && s.Sentence == s.Previous.firstSentence()
}

func (s *Statement) firstSentence() *Sentence {
	first := s
	for first.Previous != nil && first.Previous.node() == s.node() {
		first = first.Previous
	}
	return first.Sentence
}

// hasOwnBody reports whether a lead-in to steps or contents is itself a heading under a body: its items are its deals.
func (s *Statement) hasOwnBody() bool { return s.Verdict.form() == syntax.Label && !s.isSized() }

func (s *Statement) isSized() bool {
	return slices.ContainsFunc(s.Cases, func(c *syntax.Case) bool { return len(syntax.Find[*syntax.Threshold](c.Test)) > 0 })
}

// findBody finds who acts where a statement has a verb and no body, or only a body's majority.
func (b *binder) findBody(s *Statement) {
	v := &s.Verdict
	switch bodiless := v.Body.Approver == "" && v.Approval != nil; {
	case bodiless && s.isSized() && s.Previous != nil && s.Previous.Verdict.Body.Approver != "" && s.Previous.node() == s.node():
		v.Body = s.Previous.Verdict.Body
	case bodiless && s.isSized() && v.owner != nil:
		v.Body = *v.owner
	case v.Body.Approver == "" && v.voters != "" && !s.marks().Has(syntax.OnOccasion) && (s.isSized() || v.voters == model.Directors && len(v.Duties) > 0):
		v.Body, v.Approval = syntax.Body{Approver: v.voters}, &syntax.Approval{Form: syntax.Parted}
		v.byVote = true
	}
}

// exceptFromPrevious gives a statement that is nothing but an exception to the one before it.
func (b *binder) exceptFromPrevious(s *Statement) bool {
	if len(s.Cases) != 1 || len(s.Outcomes) > 0 || s.Leads || s.Previous == nil {
		return false
	}
	c := s.Cases[0]
	if len(c.Except) == 0 || c.Test != nil || len(c.Sorts)+len(c.Parties) > 0 {
		return false
	}
	except := b.dealsOf(c, s)[0].Except
	before := s.antecedents()
	if len(before) > 0 && s.Opening == syntax.NewSentence && before[0].Body.Approver == "" {
		before = before[0].At.Sentence.owing(before)
	}
	for _, r := range before {
		r.Except = slices.Concat(r.Except, b.bindExceptions(except, &r.Deals, s))
	}
	s.Used = true
	return true
}

// antecedents are the rulings that a statement goes on from: those of the statement before it, or of the list that
// has just ended.
func (s *Statement) antecedents() []*Ruling {
	before := s.Previous
	for before != nil && before != s.Lead && (before.Opening == syntax.InBrackets || !before.describes()) {
		before = before.Previous
	}
	if before == nil {
		return nil
	}
	for before.Lead != nil && !s.standsUnder(before.Lead) {
		before = before.Lead
	}
	if before == s.Lead {
		return before.Rulings
	}
	return before.allRulings()
}

// describes reports whether a statement has deals that a later one can go on from.
func (s *Statement) describes() bool {
	onlyReckons := !s.Verdict.decides() && (s.Verdict.reckons || s.marks().Has(syntax.Totalled)) && !s.isSized()
	return len(s.Rulings) > 0 && !onlyReckons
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

// dealsIn lists the deals that a statement is about.
func (b *binder) dealsIn(s *Statement) (all []Deals) {
	cases := s.Cases
	if len(cases) == 0 {
		if s.Verdict.isEmpty() && len(s.Stray) == 0 && !s.Leads {
			return nil
		}
		cases = []*syntax.Case{{}}
	}
	for _, c := range cases {
		for _, d := range b.dealsOf(c, s) {
			if named := s.Verdict.namesTier; named != nil {
				if d.Test = withoutLeaf(d.Test, named); d.Test == nil && len(cases) > 1 {
					continue
				}
			}
			all = append(all, b.inContext(d, s)...)
		}
	}
	return all
}

func withoutPointings(test syntax.Expr) syntax.Expr {
	for _, p := range syntax.Find[*syntax.Pointing](test) {
		test = withoutLeaf(test, p)
	}
	return test
}

func withoutLeaf(test, leaf syntax.Expr) syntax.Expr {
	return syntax.Map(test, func(e syntax.Expr) syntax.Expr {
		if e == leaf {
			return nil
		}
		return e
	})
}

// inContext completes deals from their lead-in, or from the statement before.
func (b *binder) inContext(d Deals, s *Statement) []Deals {
	anaphor := d.dropAnaphors(s) && !d.holds("manager_conflicted") && !(s.Verdict.FromLead && s.opensItem())
	isBare := d.Test == nil && len(d.Parties) == 0 && !d.Routine && d.Class == "" && d.Special == "" && !d.Marks.Has(syntax.TheRest|anyPointer|syntax.Deferred)
	goesOn := isBare && (anaphor || !d.named && len(d.Except) == 0) && !s.Leads && !s.Verdict.FromLead
	before := s.antecedents()
	isPart := s.Opening == syntax.Part && len(before) > 0 && (before[0].decides() || before[0].Sized()) || anaphor && !isBare && (len(d.Kinds) == 0 || d.Test == nil)
	if d.holds("unspecified") && !d.named && b.speaksOfRoutine(s) {
		d.Routine, d.Related = true, true
	}
	if anaphor && len(before) > 0 && before[0].At.Sentence != s.Sentence && !before[0].FromLead && before[0].At != s.Lead {
		before = before[0].At.Sentence.alike(before)
	}
	if isPart && len(before) > 0 && before[0].pointsAlong() && before[0].Body.Approver == model.Shareholders && s.Verdict.Body.Approver == model.Management {
		before = before[0].At.antecedents() // …，超过此限的报股东会；其中…授权董事长
	}
	if len(before) == 0 && anaphor && s.index > 0 {
		before = b.Statements[s.index-1].listed()
	}
	if (goesOn || isPart) && len(before) > 0 && (anaphor || s.continues(before[0].At)) {
		return b.goOnFrom(before, d, s)
	}
	var all []Deals
	if s.Previous != nil && s.Previous.node() == s.node() && len(s.Previous.Rulings) > 0 && s.Previous.Opening != syntax.InBrackets {
		before = s.Previous.Rulings
	}
	for _, outer := range s.outerDeals(&d, before) {
		own := d
		around := s.around
		if outer != nil {
			own.within(outer)
			if outer.named || !outer.implied {
				around = Subject{Matter: outer.Matter, Kinds: outer.Kinds}
			}
		}
		b.settleMatter(&own, around)
		b.bindTest(&own, s)
		own.Except = slices.Concat(b.bindExceptions(d.Except, &own, s), own.Except[len(d.Except):])
		if outer != nil && s.Lead != nil && slices.ContainsFunc(s.Lead.Rulings, func(r *Ruling) bool { return &r.Deals == outer }) {
			own.underLead(outer, s)
		}
		all = append(all, own)
	}
	return all
}

// speaksOfRoutine reports whether a statement's article has come to it by way of routine deals.
func (b *binder) speaksOfRoutine(s *Statement) (found bool) {
	s.unit().Walk(func(n *segment.Node) {
		p := b.Text.Of(n)
		found = found || p != nil && n.Start <= s.node().Start && p.Classes&lex.Routine != 0 && (n == s.node() || !s.Verdict.FromLead)
	})
	return found
}

// alike adds to some rulings the others of their sentence that have the same body.
func (s *Sentence) alike(rulings []*Ruling) (all []*Ruling) {
	for _, statement := range s.Statements {
		for _, r := range statement.Rulings {
			if r.Fate == Runs && r.Body.Approver != "" && r.Body == rulings[0].Body {
				all = append(all, r)
			}
		}
	}
	return union(all, rulings...)
}

// owing adds to some rulings the others of their sentence that only lay down the same duties.
func (s *Sentence) owing(rulings []*Ruling) []*Ruling {
	for _, statement := range s.Statements {
		for _, r := range statement.Rulings {
			if r.Body.Approver == "" && len(r.Duties) > 0 && slices.Equal(r.Duties, rulings[0].Duties) {
				rulings = union(rulings, r)
			}
		}
	}
	return rulings
}

// listed returns the rulings of a statement, or of the whole list that it ends.
func (s *Statement) listed() []*Ruling {
	for s.Verdict.FromLead {
		s = s.Lead
	}
	return s.allRulings()
}

// continues reports whether a statement with no subject can be about the deals of an earlier one.
func (s *Statement) continues(earlier *Statement) bool {
	return s.unit() == earlier.unit() || s.Previous != nil && s.node().Article() == nil
}

// underLead adds the lead-in's own conditions, and what it says the list is about.
func (d *Deals) underLead(lead *Deals, s *Statement) {
	if !s.Verdict.FromLead && !s.Lead.marks().Has(syntax.StepsBelow) {
		d.Marks |= lead.Marks & (syntax.ContentsBelow | syntax.Overseas)
		return
	}
	if isCaption := s.Lead.node() == s.node() && len(s.Lead.Outcomes) == 0 && s.Lead.Lead != nil; !isCaption || !s.isSized() {
		d.Marks |= lead.Marks & (syntax.OtherTopic | syntax.OtherStage | syntax.OnStanding)
	}
	d.Marks |= lead.Marks & (syntax.Overseas | syntax.OnOccasion | syntax.TheRest)
	if d.Class == "" {
		d.Class = lead.Class
	}
	d.Test = syntax.AllOf(syntax.Map(lead.Test, func(e syntax.Expr) syntax.Expr {
		switch e := e.(type) {
		case *Open:
			if !e.narrowsList(lead) {
				return nil // a heading's other words
			}
		}
		return e
	}), d.Test)
}

// narrowsList tells words that pick out a list's deals from a heading's other words.
func (o *Open) narrowsList(lead *Deals) bool {
	v := &o.At.Verdict
	rules := len(o.At.Outcomes) > 0 && v.decides() && v.form() != syntax.Label && lead.Marks.Has(syntax.AnyBelow|syntax.AllBelow)
	return v.Definition == nil && (rules || o.attributive && !lead.Marks.Has(syntax.OtherTopic))
}

// isHeading reports whether a lead-in only says what its items are about, in words that are no description of deals.
func (s *Statement) isHeading() bool {
	if s.Verdict.decides() && s.Verdict.form() != syntax.Label || s.isSized() || s.Verdict.Definition != nil {
		return false
	}
	return s.Errand || s.Unparsed || slices.ContainsFunc(s.Rulings, func(r *Ruling) bool {
		return slices.ContainsFunc(syntax.Find[*Open](r.Test), func(o *Open) bool { return o.At == s && !o.attributive })
	})
}

// outerDeals lists the deals within which a case stands: one for each case of its lead-in, or a nil.
func (s *Statement) outerDeals(d *Deals, before []*Ruling) (outer []*Deals) {
	hasOwnSubject := !d.named && !d.Marks.Has(syntax.Conditional) && len(syntax.Find[*syntax.Unknown](d.Test)) > 0 &&
		len(syntax.Find[*syntax.Threshold](d.Test))+len(syntax.Find[*syntax.Holds](d.Test)) == 0
	if hasOwnSubject && !s.Verdict.FromLead {
		return []*Deals{nil}
	}
	if len(before) > 0 && before[0].At != s.Lead && !s.Verdict.FromLead {
		last := before[len(before)-1]
		sameSentence, sameNode := last.At.Sentence == s.Sentence, last.At.node() == s.node()
		if !d.named && (sameNode || d.Marks.Has(syntax.OnOccasion) || d.hasFact()) || sameSentence && !d.Related && len(d.Kinds) == 0 {
			scope := last.Deals
			if !sameSentence || d.hasFact() || slices.ContainsFunc(before, func(r *Ruling) bool { return !slices.Equal(r.Parties, last.Parties) }) {
				scope.Parties, scope.Except = nil, nil
			}
			scope.Except = slices.DeleteFunc(slices.Clone(scope.Except), func(e *Deals) bool { return e.Test != nil && !e.hasFact() })
			return []*Deals{&scope}
		}
	}
	if s.Lead != nil {
		for _, r := range s.Lead.Rulings {
			outer = append(outer, &r.Deals)
		}
		if len(outer) > 0 && s.Lead.isHeading() {
			heading := *outer[0]
			heading.Parties = slices.DeleteFunc(slices.Clone(heading.Parties), func(party string) bool { return party != "natural" && party != "legal" })
			return []*Deals{&heading}
		}
	}
	if len(outer) == 0 {
		return []*Deals{nil}
	}
	if d.named && !d.atLarge || len(d.Parties) > 0 {
		if i := slices.IndexFunc(outer, func(o *Deals) bool {
			return o.Related == d.Related && (d.Related || len(d.Kinds) == 0 || overlap(o.Kinds, d.Kinds))
		}); i > 0 {
			return outer[i : i+1]
		}
		return outer[:1]
	}
	return outer
}

// goOnFrom takes the deals of earlier rulings, narrowed by whatever the statement adds.
func (b *binder) goOnFrom(before []*Ruling, d Deals, s *Statement) (all []Deals) {
	for _, r := range before {
		if len(d.Kinds) > 0 && len(r.Kinds) > 0 && !overlap(d.Kinds, r.Kinds) && len(before) > 1 {
			continue
		}
		own := d
		own.Except = b.bindExceptions(d.Except, &r.Deals, s)
		own.within(&r.Deals)
		own.Matter, own.implied = r.Matter, r.implied
		b.bindTest(&own, s)
		own.Marks |= r.Marks &^ (anyPointer | syntax.Everything | syntax.Regardless)
		earlier := r.Test
		switch {
		case d.pointsAlong():
			earlier = nil // it is about the same sorts of deal, at another size
		case r.Marks.Has(syntax.OnOccasion) && s.Verdict.Body.Approver != "" && (d.Test != nil || len(d.Parties) > 0):
			earlier, own.Marks = withoutPointings(earlier), own.Marks&^syntax.OnOccasion
		}
		if own.Test = syntax.AllOf(earlier, own.Test); own.Class == "" && !r.Sized() {
			own.Class = r.Class
		}
		if r.Fate == Unread && r.Verdict.isEmpty() && s.Verdict.decides() && d.Test == nil {
			r.Fate, r.At.Used = Procedure, true // its outcome comes after the semicolon
		}
		all = append(all, own)
	}
	s.goesOn = d.Test == nil
	if s.goesOn && s.Verdict.form() == syntax.Parted && !s.Verdict.byVote {
		for i := range all {
			all[i].Test = syntax.AllOf(all[i].Test, &Open{Words: s.NotUnderstood(), At: s, head: true})
		}
	}
	return all
}

func (b *binder) bindExceptions(except []*Deals, from *Deals, s *Statement) (bound []*Deals) {
	for _, e := range except {
		own := *e
		own.Matter = from.Matter
		own.dropAnaphors(s)
		b.bindTest(&own, s)
		bound = append(bound, &own)
	}
	return bound
}

// dropAnaphors takes out each 该 and 上述, and reports whether one stands for deals of an earlier statement.
func (d *Deals) dropAnaphors(s *Statement) (earlier bool) {
	d.Test = syntax.Map(d.Test, func(e syntax.Expr) syntax.Expr {
		p, ok := e.(*syntax.Pointing)
		if !ok || p.Sense != syntax.Meets || !p.Back || p.Standard || len(p.Cited)+len(p.Bodies) > 0 || p.Disclosed {
			return e
		}
		earlier = earlier || !s.describesBefore(p.Start)
		return nil
	})
	return earlier
}

// describesBefore reports whether the statement has named deals of its own by some offset.
func (s *Statement) describesBefore(at int) bool {
	return slices.ContainsFunc(s.Sentence.Tokens, func(t lex.Token) bool {
		return t.Start >= s.Start && t.Start < at && (t.Is(lex.Threshold|lex.Sort&^lex.Deal|lex.People) || t.Is(lex.Party) && t.Value(lex.Party) != "insider" || t.Value(lex.Deal) != "")
	})
}
