package view

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// byPassage groups the doubts on the same words: a model has one for each thing that a passage could change.
func byPassage(all []model.Doubt) (groups [][]model.Doubt) {
	places := map[model.Source]int{}
	for _, doubt := range all {
		i, known := places[doubt.Source]
		if !known {
			i, places[doubt.Source], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], doubt)
	}
	return groups
}

// DoubtCount is the number of passages in doubt, as [Reading] lists them.
func DoubtCount(p *model.Policy) int { return len(doubts(p.Doubts, say.Zh)) }

// doubts says each passage once, under what it could change. Parts of an article with the same doubt are one entry.
func doubts(all []model.Doubt, lang say.Lang) (entries []Entry) {
	for _, group := range byPassage(all) {
		var heads, reasons []string
		for _, doubt := range group {
			heads, reasons = lists.Union(heads, atStake(&doubt, lang)), lists.Union(reasons, doubt.Reason.In(lang))
		}
		detail := strings.Join(reasons, lang.Pick("", " "))
		for _, doubt := range group {
			if !strings.Contains(detail, doubt.Words) {
				detail += lang.F("有疑问的文字：“%s”。", ` The words in question: "%s".`, doubt.Words)
			}
		}
		head, source := list(heads, lang), group[0].Source
		i := slices.IndexFunc(entries, func(e Entry) bool {
			first := e.Sources[0]
			sameArticle := source.Article != "" && first.Article == source.Article && first.Document == source.Document
			return sameArticle && e.Head == head && e.Detail == detail
		})
		if i < 0 {
			i, entries = len(entries), append(entries, Entry{Head: head, Detail: detail})
		}
		entries[i].Sources = append(entries[i].Sources, source)
	}
	return entries
}

// atStake names what a doubt could change; a model of format 1 tells only its kind.
func atStake(d *model.Doubt, lang say.Lang) string {
	switch d.Aspect {
	case model.OnApprover:
		return lang.Pick("审批机构", "approver")
	case model.OnDuty:
		if d.Duty != "" {
			return d.Duty.Label(lang)
		}
		return lang.Pick("披露及其他义务", "duties")
	case model.OnTotals:
		return lang.Pick("累计计算", "adding up")
	case model.OnVotes:
		return lang.Pick("表决", "votes")
	case model.OnTopic:
		return d.Topic.Label(lang)
	}
	return d.Kind.Label(lang)
}

// SentenceCounts says in one sentence what became of the text's sentences. It is empty where a model lists none.
func SentenceCounts(p *model.Policy, lang say.Lang) string {
	if len(p.Sentences) == 0 {
		return ""
	}
	counts := map[model.Status]int{}
	for _, sentence := range p.Sentences {
		counts[sentence.Status]++
	}
	return lang.F("全文共 %d 句：规则 %d 句，定义和程序 %d 句，不影响判定 %d 句，未能读懂 %d 句。",
		"Sentences in the text: %d. Rules: %d; definitions and procedure: %d; bearing on no decision: %d; unread: %d.",
		len(p.Sentences), counts[model.StatusRule], counts[model.StatusProvision], counts[model.StatusInert],
		counts[model.StatusUnread])
}
