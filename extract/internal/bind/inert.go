package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/segment"
)

func (b *binder) inArticle(article *segment.Node, above setting) setting {
	if !b.General {
		return above
	}
	b.last, above.offTopic = Subject{}, above.subject.Matter == ""
	listsSpecial := false
	article.Walk(func(n *segment.Node) {
		if p := b.Text.Of(n); p != nil && above.offTopic {
			listsSpecial = listsSpecial || strings.Contains(p.Folded, "特别决议")
			citesForSpecialVote := listsSpecial && p.Classes&lex.Reference != 0
			above.offTopic = !citesForSpecialVote && !slices.ContainsFunc(p.Sentences, b.mayBeAboutDeals)
		}
	})
	return above
}

// mayBeAboutDeals reports whether a sentence of a charter names deals, or gives a body some amounts, or changes rules.
func (b *binder) mayBeAboutDeals(s *lex.Sentence) bool {
	has := func(classes lex.Class) bool { return s.Classes&classes != 0 }
	changesRule := has(lex.Reference) && has(lex.Amend|lex.Exempt)
	approvesBySize := has(lex.Threshold) && has(lex.Body|lex.Base) && has(lex.Approve)
	setsRatio := has(lex.Threshold) && has(lex.Base) && !has(lex.Topic) && spellsAny(s.Tokens, "资产")
	switch {
	case changesRule, approvesBySize, setsRatio:
		return true
	case !has(lex.Operative | lex.Colon):
		return false
	case has(lex.Sort &^ lex.Deal), spellsAny(s.Tokens, "借款", "贷款"):
		return true
	case has(lex.Body|lex.Colon|lex.Exempt) && spellsAny(s.Tokens, "交易", "权限", "资产"):
		return true
	}
	return slices.ContainsFunc(s.Tokens, func(t lex.Token) bool {
		return t.Value(lex.Deal) != "" || strings.Contains(t.Text, "关联")
	})
}

// mayStillRule reports whether a sentence with no operative word may forbid deals, class them, or except them.
func mayStillRule(s *Sentence) bool {
	has := func(classes lex.Class) bool { return s.Classes&classes != 0 }
	mayForbid := has(lex.Negation) && has(lex.Kind|lex.Party) && slices.ContainsFunc(s.Tokens, namesDebt)
	isLast := s.Sentence == s.Passage.Sentences[len(s.Passage.Sentences)-1]
	setsSubject := has(lex.Kind) && has(lex.Party) && !isLast
	return mayForbid || setsSubject || has(lex.Named) ||
		spellsAny(s.Tokens, "除外", "不在此限", "不在此列", "亦同", "适用")
}

// governs reports whether the items under a lead-in could become rules by it.
func (s *Statement) governs() bool {
	if s == nil {
		return false
	}
	mayRule := len(s.Outcomes) > 0 || s.Agent != nil || s.pointsAtTier() || s.Sentence.Classes&lex.Named != 0
	return mayRule && !s.marks().Has(syntax.ContentsBelow) || s.Lead.governs()
}

func (s *Statement) pointsAtTier() bool {
	return len(s.Cases) > 0 && len(syntax.Find[*syntax.Pointing](s.Cases[0].Test)) > 0
}
