package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/segment"
)

// isCaption reports whether a statement is a line of its own that names a body's powers: 总经理的审批权限.
func (s *Statement) isCaption() bool {
	words := s.Sentence.Tokens
	return s.Agent != nil && len(s.Sentence.Passage.Sentences) == 1 && len(s.Sentence.Tree.Statements) == 1 &&
		len(s.Cases) == 0 && words[len(words)-1].Spelling == "权限"
}

// interrupts reports whether a statement only comes between an announcement and its list: …如下，其中…：.
func (s *Statement) interrupts() bool {
	announces := func(t lex.Token) bool { return t.Start < s.Start && (t.Spelling == "如下" || t.Spelling == "下列") }
	isMidSentence := s.Opening != syntax.NewSentence && s.Opening != syntax.AfterSemicolon
	return isMidSentence && slices.ContainsFunc(s.Sentence.Tokens, announces)
}

// rules reports whether a statement has a predicate, and is not only a label.
func (s *Statement) rules() bool {
	return slices.ContainsFunc(s.Outcomes, func(o syntax.Outcome) bool {
		approval, ok := o.(*syntax.Approval)
		return !ok || approval.Form != syntax.Label && s.End < s.Sentence.End
	})
}

// below finds the statement that leads in to what stands under a node.
func (b *binder) below(node *segment.Node, above, inline setting) setting {
	isBracket := func(s *Statement) bool { return s.Opening == syntax.InBrackets }
	own := slices.DeleteFunc(slices.Clone(b.byNode[node]), isBracket)
	if len(own) == 0 {
		return above
	}
	last := own[len(own)-1]
	if len(node.Children) == 0 {
		if last.Leads {
			return inline
		}
		return above
	}
	if !last.Leads && last.rules() && !slices.ContainsFunc(own, (*Statement).pointsBelow) {
		return above // a finished sentence announces nothing
	}
	above.lead = leadAmong(own)
	if aside := above.lead; aside.interrupts() && len(own) > 1 && !aside.pointsBelow() {
		aside.Leads, above.lead = false, own[len(own)-2]
	}
	above.lead.Leads = true
	if b.Subject.Matter == "" && len(own) == 1 && len(last.Outcomes) == 0 {
		above.subject = subjectOf(last.Sentence.Tokens).or(above.subject)
	}
	return above
}

// pointsBelow reports whether a statement says 下列 or the like.
func (s *Statement) pointsBelow() bool { return s.marks().Has(anyPointer) }

// leadAmong picks the last statement that points below. One that ends in a colon yields only to 下列情形之一.
func leadAmong(own []*Statement) *Statement {
	last := own[len(own)-1]
	for _, s := range slices.Backward(own) {
		if !s.pointsBelow() {
			continue
		}
		if last.Leads && !s.marks().Has(syntax.AnyBelow|syntax.AllBelow) {
			return last
		}
		return s
	}
	return last
}
