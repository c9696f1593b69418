package extract_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

func TestCorrectedSentences(t *testing.T) {
	const doubted = "与关联法人的跨境交易金额在300万元以上的，由董事会审议。"
	articles := []string{doubted + oneSentence[2]}
	const plain = "与关联法人的交易金额在400万元以上的，由董事会审议"
	for entry, want := range map[string][]string{
		"原句: " + doubted + " / 改为: " + plain: {"0-29 superseded * " + doubted, "29-29 rule * " + plain + "。", "29-54 rule " + oneSentence[2]},
		"规则: 1-1 / 改为: " + plain:             {"0-29 superseded * " + doubted, "29-29 rule * " + plain + "。", "29-54 rule " + oneSentence[2]},
		"规则: 1-1 / 删除: 是":                    {"0-29 superseded * " + doubted, "29-54 rule " + oneSentence[2]},
		"规则: 1-2 / 删除: 是":                    {"0-29 unread " + doubted, "29-54 superseded * " + oneSentence[2]},
		"增加: " + plain:                       {"0-29 unread " + doubted, "29-54 rule " + oneSentence[2], "0-0 rule * " + plain + "。"},
	} {
		policy, err := applyFile(policyOf(articles...), correctionsOf(articles, "条: 1 / 原文: TEXT / "+entry))
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, s := range policy.Sentences {
			status := cmp.Or(string(s.Reason), string(s.Status))
			if s.Corrected {
				status += " *"
			}
			if got = append(got, fmt.Sprintf("%d-%d %s %s", s.Start, s.End, status, s.Quote)); s.Label != "第一条" {
				t.Errorf("%s: a sentence is cited as %s", entry, s.Label)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", entry, got, want)
		}
		if isUnread := strings.Contains(want[0], "unread"); isUnread != (len(policy.Doubts) > 0) {
			t.Errorf("%s: the doubts are %v", entry, policy.Doubts)
		}
	}
}

// misplacedSentence says how a corrected model fails to account for the document's own words, or is empty.
func misplacedSentence(plain, corrected *model.Policy) string {
	words := func(policy *model.Policy) (all string) {
		for _, s := range policy.Sentences {
			if s.End > s.Start {
				all += strings.Join(strings.Fields(s.Quote), "")
			}
		}
		return all
	}
	if words(plain) != words(corrected) {
		return fmt.Sprintf("the sentences no longer make up the text: %v", corrected.Sentences)
	}
	for _, s := range corrected.Sentences {
		holds := func(own model.Sentence) bool {
			return own.Label == s.Label && own.Start <= s.Start && s.End <= own.End &&
				string([]rune(own.Quote)[s.Start-own.Start:s.End-own.Start]) == s.Quote
		}
		if isNew := s.Corrected && s.Start == s.End; !isNew && !slices.ContainsFunc(plain.Sentences, holds) {
			return fmt.Sprintf("not in its place: %v", s)
		}
	}
	return ""
}

// A sentence that is typed again as it stands decides alike.
func TestRetypingASentenceChangesNoDecision(t *testing.T) {
	tried := 0
	forEachLadder(t, *ladders/10, func(d *dice, l *ladder, text string) string {
		doc := parseText(text)
		plain := extract.Policy(doc)
		sentences := slices.DeleteFunc(slices.Clone(plain.Sentences), func(s model.Sentence) bool {
			return s.Status != model.StatusRule || strings.Contains(s.Label, "表")
		})
		if len(sentences) == 0 || misreading(l, plain) != "" {
			return ""
		}
		s := pick(d, "retyped", sentences...)
		draft, err := extract.DraftCorrections(doc, []string{cmp.Or(s.Article, "0")}, say.En)
		if err != nil {
			return err.Error()
		}
		entry := fmt.Sprintf("\n  - article: %s\n    passage: %q\n    replace: %[2]q\n\n# For an", s.Article, s.Quote)
		policy, err := applyFile(text, strings.Replace(string(draft), "\n# For an", entry, 1))
		if err != nil {
			return err.Error()
		}
		tried++
		return cmp.Or(misreading(l, policy), misplacedSentence(plain, policy))
	})
	if tried == 0 {
		t.Error("no sentence was retyped")
	}
}

// Votes stay as the document has them, so one that only a new sentence asks for must not look absent.
func TestAVoteInANewSentenceIsADoubt(t *testing.T) {
	const sentence = "公司为关联人提供担保的，应当提交股东会审议，并经出席会议的股东所持表决权的三分之二以上通过"
	policy, err := applyFile(policyOf(oneSentence...), correctionsOf(oneSentence, "条: 3 / 原文: TEXT / 增加: "+sentence))
	if err != nil {
		t.Fatal(err)
	}
	isOnIt := func(d model.Doubt) bool {
		return d.Aspect == model.OnVotes && d.Source.Corrected && d.Source.Label == "第三条"
	}
	if !slices.ContainsFunc(policy.Doubts, isOnIt) {
		t.Errorf("the doubts are %v", policy.Doubts)
	}
}
