package pipeline

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/model"
)

// account gives every sentence its status, and every amount and percentage its use.
func (r *Reading) account(provided map[*bind.Sentence]bool, unreadProvisions []*bind.Sentence) {
	ruled := r.ruledSentences()
	r.Policy.Sentences = make([]model.Sentence, len(r.Bound.Sentences))
	for i, s := range r.Bound.Sentences {
		entry := &r.Policy.Sentences[i]
		entry.Source = s.Passage.Place(s.Start)
		entry.Quote = s.Passage.Quote(s.Start, s.End)
		entry.Start = utf8.RuneCountInString(s.Node().Text[:s.Passage.Offset(s.Start)])
		entry.End = entry.Start + utf8.RuneCountInString(entry.Quote)
		entry.Status, entry.Reason = r.statusOf(s, ruled[s], provided[s])
		r.listFigures(s, entry)
		if slices.Contains(unreadProvisions, s) { // its figures may be read all the same
			entry.Status, entry.Reason = model.StatusUnread, ""
		}
	}
}

// ruledSentences finds the sentences that rules were made from, with the lead-ins that gave them their outcome.
func (r *Reading) ruledSentences() map[*bind.Sentence]bool {
	ruled := map[*bind.Sentence]bool{}
	mark := func(s *bind.Statement) {
		for ruled[s.Sentence] = true; s.Verdict.FromLead; s = s.Lead {
			ruled[s.Lead.Sentence] = true
		}
	}
	for _, made := range r.Made {
		mark(made.From.At)
		for _, s := range made.From.Joined {
			mark(s)
		}
	}
	return ruled
}

func (r *Reading) statusOf(s *bind.Sentence, ruled, provided bool) (model.Status, model.Inertness) {
	fated := func(fates ...bind.Fate) bool {
		return slices.ContainsFunc(s.Statements, func(st *bind.Statement) bool {
			return slices.ContainsFunc(st.Rulings, func(r *bind.Ruling) bool { return slices.Contains(fates, r.Fate) })
		})
	}
	switch {
	case r.Unread[s], s.Tree == nil && s.Inert == "":
		return model.StatusUnread, ""
	case ruled, slices.ContainsFunc(s.Statements, func(st *bind.Statement) bool { return st.Used }):
		return model.StatusRule, ""
	case provided:
		return model.StatusProvision, ""
	case s.Tree == nil:
		return model.StatusInert, s.Inert
	case fated(bind.Repealed):
		return model.StatusInert, model.Superseded
	case s.Classes&lex.Operative == 0:
		return model.StatusInert, model.NoOperativeWord
	case fated(bind.OffTopic) && !fated(bind.Procedure, bind.Runs, bind.Remarked):
		return model.StatusInert, model.OnOtherSubject
	}
	return model.StatusProvision, ""
}

func (r *Reading) listFigures(s *bind.Sentence, entry *model.Sentence) {
	if s.Classes&lex.Threshold == 0 {
		return
	}
	for i := range s.Tokens {
		if t := &s.Tokens[i]; t.Is(lex.Threshold) {
			r.Policy.Figures = append(r.Policy.Figures, model.Figure{
				Text: strings.Clone(t.Text), Article: entry.Article, Use: useOf(s.Tokens, i, entry.Status),
			})
		}
	}
}

// useOf tells a percentage of shares, votes or prices by the words near it.
func useOf(tokens lex.Tokens, i int, status model.Status) model.Use {
	const reach = 4
	around := tokens[max(0, i-reach):min(len(tokens), i+reach)]
	near := func(words ...string) bool { return tokens[i].Is(lex.Percent) && holdAny(around, words) }
	switch {
	case near("表决权"):
		return model.VoteShare
	case near("持有", "持股", "股份", "拥有") && !near("净资产", "总资产"):
		return model.Shareholding
	case status == model.StatusRule:
		return model.UsedInRule
	case status == model.StatusUnread:
		return model.NotRead
	case near("变动", "浮动", "偏离", "波动", "±", "pm"):
		return model.PriceBand
	}
	return model.OtherSubject
}

func holdAny(tokens lex.Tokens, words []string) bool {
	return slices.ContainsFunc(tokens, func(t lex.Token) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(t.Text, word) })
	})
}
