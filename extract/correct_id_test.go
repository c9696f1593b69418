package extract_test

import (
	"fmt"
	"strings"
	"testing"
)

// The comments here are in the first release's words, and must not be brought up to date.
func TestARuleIsFoundByItsComment(t *testing.T) {
	const (
		twoDuties = "与关联法人的交易金额在300万元以上的，经全体独立董事过半数同意后，由董事会审议并及时披露。"
		legal     = "关联法人 且 交易金额 ≥ 300万元"
		natural   = "关联自然人 且 交易金额 ≥ 30万元"
		untold    = "cannot be told"
	)
	for _, c := range []struct {
		name, article string
		comments      []string
		// id is dropped. want holds decisions, or else refusal is in the error.
		id, refusal string
		want        map[string]string
	}{
		{name: "duties in another order", article: twoDuties, id: "1-2",
			comments: []string{"规则 1-1　董事会：" + legal, "规则 1-2　独立董事事先同意：" + legal, "规则 1-3　及时披露：" + legal},
			want:     map[string]string{"legal 300万": "board disclose"}},
		{name: "in English", article: twoDuties, id: "1-3",
			comments: []string{"Rule 1-3, disclosure: related entity and amount ≥ RMB 3,000,000"},
			want:     map[string]string{"legal 300万": "board independent_consent"}},
		{name: "in traditional characters", article: twoDuties, id: "1-3",
			comments: []string{"規則 1-3　及時披露：關聯法人 且 交易金額 ≥ 300萬元"},
			want:     map[string]string{"legal 300万": "board independent_consent"}},
		{name: "an earlier rule was not read", article: oneSentence[0], id: "1-1",
			comments: []string{"规则 1-1　董事会：" + legal, "规则 1-2　及时披露：" + legal},
			want:     map[string]string{"legal 300万": "unassigned disclose", "natural 30万": "board disclose"}},
		{name: "another boundary and an exclusion", article: oneSentence[0], id: "1-9",
			comments: []string{"规则 1-9　董事会：关联法人 且 不属于〔提供担保〕 且 交易金额 > 300万元"},
			want:     map[string]string{"legal 301万": "unassigned disclose", "natural 30万": "board disclose"}},
		{name: "one rule that is now two", article: oneSentence[0], id: "1-3",
			comments: []string{"规则 1-3　及时披露：（" + natural + "） 或 （" + legal + "）"},
			want:     map[string]string{"legal 300万": "board", "natural 30万": "board"}},
		{name: "a limit that was missed", article: "与关联法人的交易金额在300万元以上且占净资产绝对值1%以上的，由董事会审议。", id: "1-1",
			comments: []string{"规则 1-1　董事会：" + legal}, want: map[string]string{"legal 300万": "unassigned"}},

		{name: "two rules that are now one", article: "关联交易金额在300万元以上的，由董事会审议。", id: "1-1", refusal: untold,
			comments: []string{"规则 1-1　董事会：关联自然人 且 交易金额 ≥ 300万元", "规则 1-2　董事会：" + legal}},
		{name: "a rule that is no longer read", article: oneSentence[0], id: "1-1", refusal: untold,
			comments: []string{"规则 1-1　董事会：关联人 且 提供担保", "规则 1-2　董事会：" + natural}},
		{name: "another body", article: oneSentence[2], id: "1-1", refusal: untold,
			comments: []string{"规则 1-1　董事会：关联人 且 交易金额 ≥ 3000万元"}},
		{name: "two drafts in one file", article: oneSentence[0], id: "1-1", refusal: untold,
			comments: []string{"规则 1-1　董事会：" + natural, "规则 1-1　董事会：" + legal}},
		{name: "no comment, among several duties", article: twoDuties, id: "1-2", refusal: untold},
		{name: "no comment, after a tier inside an exception", id: "1-1", refusal: untold,
			article: "除金额在2000万元以上的关联交易须提交股东会审议外，其他关联交易由董事会审议。"},
		{name: "no comment, after words that may give a note", id: "1-1", refusal: untold,
			article: "董事会认为必要时，可以将关联交易提交股东会审议。" + oneSentence[2]},
	} {
		t.Run(c.name, func(t *testing.T) {
			articles := []string{c.article}
			keys := "条: 1 / 原文: TEXT / # " + strings.Join(c.comments, " / # ") + " / 规则: " + c.id + " / 删除: 是"
			policy, err := applyFile(policyOf(articles...), correctionsOf(articles, keys))
			if (err != nil) != (c.refusal != "") || !strings.Contains(fmt.Sprint(err), c.refusal) {
				t.Fatalf("got %v, want %q", err, c.refusal)
			}
			for deal, want := range c.want {
				if got := verdictOn(t, policy, deal); got != want {
					t.Errorf("%s: %s, want %s", deal, got, want)
				}
			}
		})
	}
}

func TestARuleMustStandInItsPassage(t *testing.T) {
	entry := "条: 1 / 原文: TEXT / 原句: 与关联自然人的交易金额在30万元以上 / 规则: 1-3 / 删除: 是"
	_, err := applyFile(policyOf(listed...), correctionsOf(listed, entry))
	if err == nil || !strings.Contains(err.Error(), "rule 1-3 does not come from") {
		t.Errorf("got %v", err)
	}
}

func TestAnIDOutsideAnyArticle(t *testing.T) {
	policy, err := applyFile(oneSentence[0], correctionsOf(oneSentence, "原文: TEXT / 规则: 0-3 / 删除: 是"))
	if err != nil {
		t.Fatal(err)
	}
	if got := verdictOn(t, policy, "legal 300万"); got != "unassigned disclose" {
		t.Error(got)
	}
}
