package bind

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
)

// amend applies the sentences that repeal, limit or change others.
func (b *binder) amend() {
	for _, r := range b.Rulings {
		switch {
		case r.Amendment != nil && len(r.At.Items) == 0:
			b.applyAmendment(r)
		case r.Borrowing != nil && r.At.Opening == syntax.InBrackets && r.Related && r.Test == nil: // （关联交易适用第三项）
			for _, t := range r.At.host().allRulings() {
				if !t.Related {
					t.Except = append(slices.Clip(t.Except), &Deals{Matter: t.Matter, Related: true})
				}
			}
		case r.Fate == Procedure && r.Verdict.isEmpty() && !r.At.Errand && !r.At.Leads && !r.At.Used && r.At.opensWithReference():
			b.shake(r, b.amended(r))
		}
	}
}

// opensWithReference reports whether a provision is what the statement speaks of: 第一条另行处理.
func (s *Statement) opensWithReference() bool {
	at := slices.IndexFunc(s.Sentence.Tokens, func(t lex.Token) bool { return t.Start >= s.Start })
	return at >= 0 && s.Sentence.Tokens[at].Is(lex.Reference) && slices.ContainsFunc(s.Rulings, func(r *Ruling) bool { return r.isOpen() })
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
func (b *binder) amended(r *Ruling) (targets []*Ruling) {
	pointed, relative, confines := false, false, r.Amendment != nil && r.Amendment.How == "only"
	r.Test = syntax.Map(r.Test, func(e syntax.Expr) syntax.Expr {
		if t, ok := e.(*Tier); ok {
			e = t.Pointing
		}
		switch e := e.(type) {
		case *syntax.Pointing:
			pointed, relative, targets = true, relative || e.Relative, union(targets, b.candidates(e, r)...)
			return nil
		case *Open:
			if e.classes == lex.Self {
				pointed, targets = true, b.Rulings
				return nil
			}
		}
		return e
	})
	switch {
	case !pointed && r.At.goesOn:
		r.Test, targets = nil, r.At.antecedents()
	case len(targets) > 0 || r.At.Opening == syntax.InBrackets && !confines:
	case r.At.Opening == syntax.InBrackets:
		targets = r.At.host().Rulings
	case relative, !pointed && r.At.Opening != syntax.NewSentence && confines:
		targets = r.At.antecedents()
	}
	return slices.DeleteFunc(slices.Clone(targets), func(t *Ruling) bool { return t.Fate != Runs && t.Fate != Unread && t.Definition == nil })
}

func (b *binder) applyAmendment(r *Ruling) {
	targets := b.amended(r)
	isWhole := r.Test == nil && len(r.Parties)+len(r.Kinds) == 0 && !r.Routine && r.Special == "" &&
		(!r.Related || b.Subject.Matter == model.RelatedParty)
	if r.Marks.Has(syntax.ThisDocument) && (r.Amendment.How != "inapplicable" || isWhole || r.isOpen() || b.isAllOfSubject(r)) {
		return // an earlier version's repeal, the document's own amendment, or deals that it is not about
	}
	if r.At.Opening == syntax.InBrackets && len(targets) == 0 {
		b.shake(r, r.At.host().Rulings)
	}
	r.At.Used = len(targets) > 0
	switch how := r.Amendment.How; {
	case r.Special != "" && !r.hasFact():
		r.At.Used = false
	case how == "inapplicable" && !isWhole:
		for _, t := range targets {
			t.Less = append(t.Less, Carving{By: r, Unsure: r.At.Verdict.Body.Approver == model.Shareholders}) // its duties may stay
		}
		if r.Amendment.Excuses && slices.ContainsFunc(targets, (*Ruling).takesAll) { // nobody is left to approve
			r.Fate, r.Excuse = Runs, &syntax.Excuse{Review: true}
		}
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

func (r *Ruling) takesAll() bool {
	return r.isGeneric() && r.Body.Approver == model.Directors && !r.Residual
}

// isAllOfSubject reports whether deals are all that the document is about, which it cannot mean to leave out.
func (b *binder) isAllOfSubject(r *Ruling) bool {
	return r.Matter == b.Subject.Matter && r.Test == nil && !r.narrowed() && (len(b.Subject.Kinds) == 0 && r.Matter != model.MajorTransaction || overlap(r.Kinds, b.Subject.Kinds))
}

func (b *binder) shake(r *Ruling, targets []*Ruling) {
	for _, t := range targets {
		t.Shaken = union(t.Shaken, r.At)
	}
}

// adjust changes the figure of the rulings that are cited, where they have just one of that kind.
func (b *binder) adjust(r *Ruling, targets []*Ruling) {
	changed, kind := r.Amendment.Figure, figure.Kind("")
	switch {
	case changed != nil:
		kind = changed.Kind
	case slices.ContainsFunc(r.At.Sentence.Tokens, func(t lex.Token) bool { return t.Spelling == "比例" }):
		kind = figure.Percent
	}
	var old []*figure.Figure
	for _, t := range targets {
		for _, limit := range t.limits() {
			isNew := !slices.ContainsFunc(old, func(f *figure.Figure) bool { return f.Value.Equal(limit.Figure.Value) })
			if limit.Figure != nil && limit.Figure.Kind == kind && isNew {
				old = append(old, limit.Figure)
			}
		}
	}
	if len(old) != 1 {
		b.shake(r, targets)
		return
	}
	if changed == nil {
		scaled := *old[0]
		scaled.Value = scaled.Value.Mul(map[string]decimal.Decimal{"double": decimal.New(2, 0), "halve": decimal.New(5, -1)}[r.Amendment.How])
		changed = &scaled
	}
	for _, t := range targets {
		t.Joined = union(t.Joined, r.At)
		t.Test = syntax.Map(t.Test, func(e syntax.Expr) syntax.Expr {
			if limit, ok := e.(*Limit); ok && limit.Figure != nil && limit.Figure.Kind == kind {
				threshold := *limit.Threshold
				threshold.Figure = changed
				return &Limit{Threshold: &threshold, At: limit.At, Facts: limit.Facts}
			}
			return e
		})
	}
}
