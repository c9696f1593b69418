package correct

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/lower"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// contested holds the words on which releases differ as to whether they give a rule, a note or nothing.
const contested = lex.Law | lex.Discretion | lex.Special | lex.Exempt | lex.Forbid | lex.Stage |
	lex.Organ | lex.Review

// isCountedPlainly reports whether a part leaves just one way to count its rules, as far as this one. That is so where
// all before it are plain tiers, with no words between them in which another release could find a rule.
func (m *mender) isCountedPlainly(rule *lower.Made, rules []*lower.Made, p *part) bool {
	sentences := p.sentencesIn(m.first.Bound)
	if len(rules) == 1 && len(sentences) == 1 && len(sentences[0].Statements) == 1 && takesTheRest(rule) {
		return true
	}
	if slices.ContainsFunc(rules[:slices.Index(rules, rule)+1], func(r *lower.Made) bool { return !isPlain(r, rule) }) {
		return false
	}
	for _, s := range sentences {
		if s.Classes&contested != 0 || s.Tree == nil && s.Classes&lex.Operative != 0 {
			return false
		}
		for _, st := range s.Statements {
			if !isAccountedFor(st, rules) {
				return false
			}
			if st == rule.From.At {
				return true
			}
		}
	}
	return false
}

func takesTheRest(rule *lower.Made) bool {
	isUnder := func(t *bind.Tier) bool { return t.Sense == syntax.Under }
	return rule.Then.Residual ||
		rule.Then.Effect == model.Approve && slices.ContainsFunc(syntax.Find[*bind.Tier](rule.From.Test), isUnder)
}

func isProviso(s *bind.Statement) bool { return s.Opening == syntax.Proviso }

// isPlain reports whether a rule is sure of its place in the count that ends with the last.
func isPlain(rule, last *lower.Made) bool {
	r := rule.From
	isOwn := func(l *bind.Limit) bool { return l.At == r.At }
	hasOwnLimit := slices.ContainsFunc(syntax.Find[*bind.Limit](r.Test), isOwn)
	if !hasOwnLimit || len(r.Joined) > 0 || slices.ContainsFunc(r.At.Sentence.Statements, isProviso) {
		return false
	}
	// The first release missed tiers on other matters too often, and read 除…须由股东会审议外 as no tier.
	if r.Matter != model.RelatedParty || strings.HasSuffix(r.At.Quote(), "外") {
		return false
	}
	if rule.Then.Effect == model.Require {
		// The first release counted duties in the order of their words, and took 披露审计报告 for two.
		return rule.Then.Duty != model.AuditOrAppraisal && (rule != last || len(r.Duties) == 1)
	}
	return rule.Then.Effect == model.Approve && rule.Then.Approver == r.Body.Approver
}

// isAccountedFor reports whether a statement only leads in to others, or each of its cases gives a rule.
func isAccountedFor(s *bind.Statement, rules []*lower.Made) bool {
	givesNoRule := func(r *bind.Ruling) bool {
		return !slices.ContainsFunc(rules, func(rule *lower.Made) bool { return rule.From == r })
	}
	if s.Leads && !slices.ContainsFunc(s.Rulings, (*bind.Ruling).Sized) {
		return true
	}
	return len(s.Rulings) > 0 && !slices.ContainsFunc(s.Rulings, givesNoRule)
}
