package correct

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/model"
)

// policy finishes the second reading's model: it marks what was corrected, and cites as the document does.
func (m *mender) policy() *model.Policy {
	policy := *m.second.Policy
	policy.Rules, policy.Doubts, policy.Sentences = m.markedRules(), m.markedDoubts(), m.markedSentences()
	return &policy
}

// markedRules flags the rules that stand in a new sentence, hold a new word, or have changed because they rest on one
// that does.
func (m *mender) markedRules() (rules []model.Rule) {
	written := map[string]bool{}
	for _, rule := range m.second.Made {
		if slices.ContainsFunc(statementsOf(rule), m.isWritten) {
			written[rule.ID] = true
		}
	}
	for _, rule := range m.second.Policy.Rules {
		isSame := func(other model.Rule) bool {
			return other.Then == rule.Then && other.Source.Article == rule.Source.Article && other.When.Equal(rule.When)
		}
		// With a rule gone, a sentence that only restated it may state it afresh.
		if !written[rule.ID] && slices.ContainsFunc(m.named, isSame) {
			continue
		}
		changed := !slices.ContainsFunc(m.first.Policy.Rules, isSame)
		rule.Source.Corrected = written[rule.ID] || changed || m.holdsWord(rule.Source.Quote)
		rule.Source.Label = m.ownLabel(rule.Source.Label)
		rules = append(rules, rule)
	}
	return rules
}

// isWritten reports whether the user wrote a statement, or a lead-in that gives it its meaning.
func (m *mender) isWritten(s *bind.Statement) bool {
	return m.authorOf(s) != nil || s.Verdict.FromLead && m.isWritten(s.Lead)
}

func (m *mender) markedDoubts() []model.Doubt {
	doubts := slices.Clone(m.second.Policy.Doubts)
	for i := range doubts {
		source := &doubts[i].Source
		source.Corrected = slices.ContainsFunc(m.sentences, func(s *placed) bool { return s.isCitedBy(*source) })
		source.Label = m.ownLabel(source.Label)
	}
	return doubts
}

func (s *placed) isCitedBy(source model.Source) bool {
	own := strings.TrimRight(ownWords(source), clauseMarks)
	return source.Label == s.node.Citation() && own != "" && strings.Contains(s.text, own)
}

// ownWords is a quote without its lead-in.
func ownWords(source model.Source) string {
	return source.Quote[strings.LastIndexByte(source.Quote, '\n')+1:]
}
