package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// amend applies the sentences that repeal, limit or change others.
func (b *binder) amend() {
	for _, r := range b.Rulings {
		switch {
		case r.Amendment != nil && len(r.At.Items) == 0:
			b.applyAmendment(r)
		case r.sendsRelatedElsewhere():
			for _, t := range r.At.host().allRulings() {
				if !t.Related {
					t.Except = append(slices.Clip(t.Except), &Deals{Matter: t.Matter, Related: true})
				}
			}
		case r.saysNothingKnown() && r.At.opensWithReference():
			b.shake(r, b.amended(r))
		}
	}
}

// sendsRelatedElsewhere tells （关联交易适用第三项）.
func (r *Ruling) sendsRelatedElsewhere() bool {
	return r.Borrowing != nil && r.At.Opening == syntax.InBrackets && r.Related && r.Test == nil
}

func (r *Ruling) saysNothingKnown() bool {
	hasRole := r.At.Errand || r.At.Leads || r.At.Used
	return r.Fate == Procedure && r.isEmpty() && !hasRole
}

// opensWithReference reports whether a provision is what the statement speaks of: 第一条另行处理.
func (s *Statement) opensWithReference() bool {
	at := slices.IndexFunc(s.Sentence.Tokens, func(t lex.Token) bool { return t.Start >= s.Start })
	return at >= 0 && s.Sentence.Tokens[at].Is(lex.Reference) && slices.ContainsFunc(s.Rulings, (*Ruling).isOpen)
}

// host is the statement in which a bracket stands.
func (s *Statement) host() *Statement {
	all := s.Sentence.Statements
	for _, next := range all[slices.Index(all, s)+1:] {
		if next.Opening != syntax.InBrackets {
			return next
		}
	}
	return s
}

// amended takes the pointings out of an amendment's deals, and returns the rulings that they name.
func (b *binder) amended(r *Ruling) []*Ruling {
	targets, pointed, relative := b.takeAmendedPointings(r)
	confines := r.Amendment != nil && r.Amendment.How == "only"
	inBrackets := r.At.Opening == syntax.InBrackets
	switch {
	case !pointed && r.At.goesOn:
		r.Test, targets = nil, r.At.antecedents()
	case len(targets) > 0, inBrackets && !confines:
	case inBrackets:
		targets = r.At.host().Rulings
	case relative, !pointed && r.At.Opening != syntax.NewSentence && confines:
		targets = r.At.antecedents()
	}
	return slices.DeleteFunc(slices.Clone(targets), func(t *Ruling) bool {
		return t.Fate != Runs && t.Fate != Unread && t.Definition == nil
	})
}

// takeAmendedPointings also reports whether there was any pointing, and any such as 前款.
func (b *binder) takeAmendedPointings(r *Ruling) (targets []*Ruling, pointed, relative bool) {
	r.Test = syntax.Map(r.Test, func(e syntax.Expr) syntax.Expr {
		if t, ok := e.(*Tier); ok {
			e = t.Pointing
		}
		switch e := e.(type) {
		case *syntax.Pointing:
			pointed, relative, targets = true, relative || e.Relative, lists.Union(targets, b.candidates(e, r)...)
			return nil
		case *Open:
			if e.classes == lex.Self {
				pointed, targets = true, b.Rulings
				return nil
			}
		}
		return e
	})
	return targets, pointed, relative
}

func (b *binder) applyAmendment(r *Ruling) {
	targets := b.amended(r)
	how, isWhole := r.Amendment.How, b.amendsForAllDeals(r)
	leavesSomeOut := how == "inapplicable" && !isWhole
	if r.Marks.Has(syntax.ThisDocument) && (!leavesSomeOut || r.isOpen() || b.isAllOfSubject(r)) {
		return // an earlier version's repeal, the document's own amendment, or deals that it is not about
	}
	if r.At.Opening == syntax.InBrackets && len(targets) == 0 {
		b.shake(r, r.At.host().Rulings)
	}
	r.At.Used = len(targets) > 0
	switch {
	case r.isUntoldSort():
		r.At.Used = false
	case leavesSomeOut:
		r.disapply(targets)
	case how == "only" && !isWhole:
		for _, t := range targets {
			t.Within = append(t.Within, r)
		}
	case r.isOpen():
		b.shake(r, targets)
	case how == "repeal" || how == "inapplicable":
		for _, t := range targets {
			t.Fate = Repealed
		}
	default:
		b.adjust(r, targets)
	}
}

func (b *binder) amendsForAllDeals(r *Ruling) bool {
	namesSome := len(r.Parties)+len(r.Kinds) > 0 || r.Routine || r.Special != ""
	return r.Test == nil && !namesSome && (!r.Related || b.Subject.Matter == model.RelatedParty)
}

// disapply takes a ruling's deals from the targets: 不适用第五条.
func (r *Ruling) disapply(targets []*Ruling) {
	dutiesMayStay := r.At.Verdict.Body.Approver == model.Shareholders
	for _, t := range targets {
		t.Less = append(t.Less, Carving{By: r, Unsure: dutiesMayStay})
	}
	if r.Amendment.Excuses && slices.ContainsFunc(targets, (*Ruling).takesAll) { // nobody is left to approve
		r.Fate, r.Excuse = Runs, &syntax.Excuse{Review: true}
	}
}

func (r *Ruling) takesAll() bool {
	return r.isGeneric() && r.Body.Approver == model.Directors && !r.Residual
}

// isAllOfSubject reports whether deals are all that the document is about, which it cannot mean to leave out.
func (b *binder) isAllOfSubject(r *Ruling) bool {
	ofItsKinds := len(b.Subject.Kinds) == 0 && r.Matter != model.MajorTransaction || overlap(r.Kinds, b.Subject.Kinds)
	return r.Matter == b.Subject.Matter && r.Test == nil && !r.narrowed() && ofItsKinds
}

func (b *binder) shake(r *Ruling, targets []*Ruling) {
	for _, t := range targets {
		t.Shaken = lists.Union(t.Shaken, r.At)
	}
}
