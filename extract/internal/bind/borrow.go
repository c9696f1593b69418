package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// borrowOutcomes reads 参照第五条办理 and 亦同, where the rules that are pointed at have one outcome.
func (b *binder) borrowOutcomes() {
	for _, r := range b.Rulings {
		switch {
		case r.Borrowing == nil:
		case r.Body.Approver != "":
			b.borrowVote(r)
		case r.mayBorrowOutcome():
			b.borrow(r, b.lendersTo(r))
		}
	}
}

// borrowVote gives a ruling with its own body the majority of the rules cited: 按第五条的规定表决.
func (b *binder) borrowVote(r *Ruling) {
	if r.Fate != Runs || !r.At.asksForSameVote() {
		return
	}
	for _, l := range b.cited(r.Borrowing.Cited) {
		r.Duties = lists.Union(r.Duties, slices.DeleteFunc(slices.Clone(l.Duties), isNoVote)...)
	}
}

func (s *Statement) asksForSameVote() bool {
	return slices.ContainsFunc(s.Sentence.Tokens, func(t lex.Token) bool {
		return t.Spelling == "表决" && t.Start >= s.Start
	})
}

func isNoVote(duty model.Duty) bool {
	return duty != model.BoardDoubleVote && duty != model.BoardTwoThirds
}

func (r *Ruling) mayBorrowOutcome() bool {
	isUnderstood := r.Fate == Procedure || r.Fate == Runs
	onlyReckons := (r.reckons || r.Marks.Has(syntax.Totalled)) && !r.Sized()
	asksNoApproval := r.Excuse != nil || r.Marks.Has(syntax.OtherStage|syntax.AtDiscretion|syntax.AnyBelow)
	return isUnderstood && !r.Borrowing.External && !onlyReckons && !asksNoApproval
}

// lendersTo lists the rules that a ruling cites, or for 亦同 those just before it.
func (b *binder) lendersTo(r *Ruling) []*Ruling {
	lenders := b.cited(r.Borrowing.Cited)
	if len(r.Borrowing.Cited) == 0 && r.At.index > 0 {
		lenders = b.Statements[r.At.index-1].listed()
	}
	return lists.Where(lenders, func(l *Ruling) bool { return l != r && l.Fate == Runs && l.Ban == nil })
}

func (b *binder) borrow(r *Ruling, lenders []*Ruling) {
	bodies := bodiesOf(lenders)
	lendersSized := slices.ContainsFunc(lenders, (*Ruling).Sized)
	isVague := len(lenders) == 0 || r.isOpen() || slices.ContainsFunc(lenders, (*Ruling).hasFact)
	switch {
	case r.isGeneric(), !r.Sized() && isVague:
	case lendersSized && !r.Sized() && !r.points() && !r.hasFact():
		b.extend(lenders, r)
	case len(bodies) > 1 && r.points():
	case len(bodies) > 1 || len(lenders) == 0:
		r.Fate = Unread
	default:
		for _, l := range lenders {
			if l.Body.Approver != "" || len(bodies) == 0 {
				r.Body, r.Approval, r.Duties = l.Body, l.Approval, lists.Union(r.Duties, l.Duties...)
			}
		}
		r.From = ""
		r.Fate = b.fateOf(r)
	}
}

// extend applies a ladder to deals that it does not cover by its own words: 财务资助参照第八条执行.
func (b *binder) extend(ladder []*Ruling, to *Ruling) {
	if len(to.Kinds) == 0 || to.Special != "" || to.isOpen() {
		return
	}
	for _, l := range ladder {
		covers := l.Matter == to.Matter && (len(l.Kinds) == 0 || overlap(l.Kinds, to.Kinds))
		eitherIsRelated := l.Matter == model.RelatedParty || to.Matter == model.RelatedParty
		if !covers && !eitherIsRelated {
			copied := *l
			copied.Matter, copied.Kinds, copied.Joined = to.Matter, to.Kinds, lists.Union(l.Joined, to.At)
			b.Rulings, to.At.Used = append(b.Rulings, &copied), true
		}
	}
}

func bodiesOf(rulings []*Ruling) (bodies []model.Approver) {
	for _, r := range rulings {
		if r.Body.Approver != "" {
			bodies = lists.Union(bodies, r.Body.Approver)
		}
	}
	return bodies
}
