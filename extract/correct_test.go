package extract_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

func policyOf(articles ...string) string {
	text := "青崖测控股份有限公司\n关联交易管理制度\n"
	for i, article := range articles {
		text += "第" + everyday(int64(i+1)) + "条 " + article + "\n"
	}
	return text
}

// correctionsOf makes a file from entries written on one line, with " / " between the keys. TEXT stands for the
// text of the entry's article.
func correctionsOf(articles []string, entries ...string) string {
	file := "格式版本: 1\n更正:\n"
	for _, entry := range entries {
		var n int
		if _, err := fmt.Sscanf(entry, "条: %d", &n); err != nil {
			n = 1
		}
		entry = strings.ReplaceAll(entry, "TEXT", fmt.Sprintf("%q", articles[n-1]))
		file += "  - " + strings.ReplaceAll(entry, " / ", "\n    ") + "\n"
	}
	return file
}

func applyFile(text, file string) (*model.Policy, error) {
	corrections, err := extract.ParseCorrections("fix.yaml", []byte(file))
	if err != nil {
		return nil, err
	}
	return corrections.Apply(parseText(text))
}

// verdictOn decides "legal 350万" at net assets of 2亿, as "board disclose *". A star marks a corrected citation, and a
// question mark a decision that is not certain.
func verdictOn(t *testing.T, policy *model.Policy, deal string) string {
	t.Helper()
	var d model.Deal
	party, amount, _ := strings.Cut(deal, " ")
	if err := json.Unmarshal(fmt.Appendf(nil, `{"party":%q,"amount":%q,"net_assets":"2亿"}`, party, amount), &d); err != nil {
		t.Fatal(err)
	}
	decision := policy.Compile().Decide(&d, say.Zh)
	words := []string{string(decision.Approver)}
	if decision.Delegate != "" {
		words[0] = decision.Delegate
	}
	for _, duty := range decision.Duties {
		words = append(words, string(duty))
	}
	if slices.ContainsFunc(decision.Cites, func(s model.Source) bool { return s.Corrected }) {
		words = append(words, "*")
	}
	if !decision.Certain {
		words = append(words, "?")
	}
	return strings.Join(words, " ")
}

var (
	oneSentence = []string{
		"公司与关联自然人发生的金额在30万元以上的交易，以及与关联法人发生的金额在300万元以上的交易，由董事会审议并及时披露。",
		"未达到上述标准的关联交易，由总经理批准。",
		"关联交易金额在3000万元以上的，提交股东会审议。",
		"达到第一条标准的关联交易，应当经全体独立董事过半数同意。",
	}
	listed = []string{
		"下列关联交易由董事会审议并及时披露：\n（一）与关联自然人的交易金额在30万元以上；\n（二）与关联法人的跨境交易金额在300万元以上。",
		"其他关联交易由董事长批准。",
		"第一条第（二）项规定的交易，应当经全体独立董事过半数同意。",
		"本制度所称“以上”“超过”含本数。",
	}
	inOneBreath = []string{"与关联自然人30万元以上的交易，以及与关联法人300万元以上的交易，由董事会审议，未达到上述标准的，由总经理批准。"}
	allOfAList  = []string{"同时满足下列条件的关联交易，由董事会审议：\n（一）交易金额在300万元以上；\n（二）交易金额占净资产绝对值的1%以上。"}
	classed     = []string{"金额在300万元以上的重大关联交易，由董事会审议。", "重大关联交易应当经全体独立董事过半数同意。"}
	bracketed   = []string{"重大关联交易（指金额在300万元以上的关联交易）由董事会审议。", classed[1]}
	delegated   = []string{"低于3000万元的关联交易由董事会决定，其中低于80万元的，董事会授权总经理批准。", "超过董事会权限的关联交易，提交股东会审议。"}
	tabled      = []string{"关联交易的审批权限如下：\n审批机构\t关联自然人\t关联法人\n董事会\t30万元以上\t300万元以上\n股东会\t3000万元以上\t3000万元以上", "其他关联交易由总经理批准。"}
)

func TestCorrections(t *testing.T) {
	for _, c := range []struct {
		name     string
		articles []string
		entries  []string
		want     map[string]string
	}{
		{"one case of a sentence, and all that rests on it", oneSentence,
			[]string{"条: 1 / 原文: TEXT / 规则: 1-1 / 改为: 与关联自然人的交易金额在50万元以上的，由董事会审议"},
			map[string]string{"natural 40万": "general_manager *", "natural 50万": "board disclose independent_consent *", "legal 299万": "general_manager *", "legal 300万": "board disclose independent_consent *"}},
		{"a rule with its duty", oneSentence,
			[]string{"原文: TEXT / 规则: 1-1、1-2 / 改为: 与关联自然人的交易金额在50万元以上的，由董事会审议"},
			map[string]string{"natural 50万": "board independent_consent *"}},
		{"a duty dropped for one party", oneSentence, []string{"条: 1 / 原文: TEXT / 规则: 1-2 / 删除: 是"},
			map[string]string{"natural 30万": "board independent_consent", "legal 300万": "board disclose independent_consent"}},
		{"a duty replaced", listed, []string{"条: 1 / 原文: TEXT / 规则: 1-2 / 改为: 与关联自然人的交易金额在10万元以上的，应当及时披露"},
			map[string]string{"natural 10万": "chairman disclose *", "natural 30万": "board disclose *"}},
		{"a rule stated twice", []string{"关联交易金额在30万元以上的，应当及时披露。公司应当披露金额在30万元以上的关联交易。"},
			[]string{"条: 1 / 原文: TEXT / 规则: 1-1 / 删除: 是"}, map[string]string{"legal 30万": "unassigned"}},
		{"a class that another article uses", classed, []string{"条: 1 / 原文: TEXT / 规则: 1-1 / 改为: 关联交易金额在500万元以上的，由董事会审议"},
			map[string]string{"legal 499万": "unassigned", "legal 500万": "board independent_consent *"}},
		{"sentences that each stand alone", oneSentence[2:3],
			[]string{"条: 1 / 原文: TEXT / 改为: [与关联法人的交易金额超过200万元的，由董事会审议, 不超过200万元的关联交易，由董事长批准]"},
			map[string]string{"natural 1万": "chairman *", "legal 200万": "chairman *", "legal 201万": "board *"}},
		{"the party of the replaced rule", oneSentence, []string{"条: 1 / 原文: TEXT / 规则: 1-1 / 改为: 金额在50万元以上的，由董事会审议"},
			map[string]string{"natural 50万": "board disclose independent_consent *", "legal 50万": "general_manager *"}},
		{"an article dropped", oneSentence, []string{"条: 3 / 原文: TEXT / 删除: 是"}, map[string]string{"legal 1亿": "board disclose independent_consent"}},
		{"an article replaced", oneSentence,
			[]string{"条: 1 / 原文: TEXT / 改为: /   - 与关联自然人的交易金额超过20万元的，由董事会审议。 /   - 与关联法人的交易金额超过200万元的，由董事会审议。"},
			map[string]string{"natural 20万": "general_manager *", "natural 21万": "board independent_consent *", "legal 201万": "board independent_consent *"}},
		{"a rule added", oneSentence, []string{"条: 3 / 原文: TEXT / 增加: 与关联自然人的交易金额在500万元以上的，提交股东会审议"},
			map[string]string{"natural 500万": "shareholders disclose independent_consent *", "legal 500万": "board disclose independent_consent"}},
		{"a doubt left alone", listed, []string{"条: 2 / 原文: TEXT / 改为: 其他关联交易由总经理批准"},
			map[string]string{"legal 1万": "general_manager *", "legal 300万": "board disclose independent_consent ?"}},
		{"a passage in doubt, with the policy's own boundary words", listed,
			[]string{"条: 1 / 原文: TEXT / 原句: （二）与关联法人的跨境交易金额在300万元以上。 / 改为: 与关联法人的交易金额超过400万元"},
			map[string]string{"legal 399万": "chairman", "legal 400万": "board disclose independent_consent *", "natural 30万": "board disclose"}},
		{"a lead-in", listed, []string{"条: 1 / 原文: TEXT / 原句: 下列关联交易由董事会审议并及时披露 / 改为: 下列关联交易由股东会审议："},
			map[string]string{"natural 30万": "shareholders *"}},
		{"a tier that another is carved from", delegated, []string{"条: 1 / 原文: TEXT / 规则: 1-1 / 改为: 低于2000万元的关联交易由董事会决定"},
			map[string]string{"legal 79万": "general_manager *", "legal 80万": "board *", "legal 2000万": "shareholders *"}},
		{"a carved tier", delegated, []string{"条: 1 / 原文: TEXT / 规则: 1-2 / 改为: 低于60万元的关联交易，董事会授权董事长批准"},
			map[string]string{"legal 59万": "chairman *", "legal 70万": "board *"}},
		{"a cell of a table", tabled, []string{"条: 1 / 原文: TEXT / 规则: 1-1 / 改为: 与关联自然人的交易金额在50万元以上的，由董事会审议"},
			map[string]string{"natural 40万": "general_manager", "natural 50万": "board *", "legal 300万": "board"}},
		{"a whole table", tabled, []string{"条: 1 / 原文: TEXT / 改为: 关联交易金额在50万元以上的，由董事会审议"},
			map[string]string{"natural 40万": "general_manager", "legal 1亿": "board *"}},
		{"a case that its own sentence goes on from", inOneBreath, []string{"条: 1 / 原文: TEXT / 规则: 1-1 / 改为: 金额在50万元以上的，由董事会审议"},
			map[string]string{"natural 40万": "general_manager *", "natural 50万": "board *", "legal 299万": "general_manager *", "legal 300万": "board"}},
		{"a case that the next sentence goes on from", []string{oneSentence[0] + "上述交易应当经全体独立董事过半数同意。"},
			[]string{"条: 1 / 原文: TEXT / 规则: 1-1 / 改为: 金额在50万元以上的，由董事会审议"},
			map[string]string{"natural 40万": "unassigned", "natural 50万": "board disclose independent_consent *", "legal 300万": "board disclose independent_consent"}},
		{"the party that a sentence carries on", []string{"与关联法人的交易，低于300万元的，由总经理批准，在300万元以上的，由董事会审议。"},
			[]string{"条: 1 / 原文: TEXT / 规则: 1-1 / 改为: 低于200万元的，由董事长批准"},
			map[string]string{"legal 199万": "chairman *", "legal 300万": "board", "natural 199万": "unassigned", "natural 300万": "unassigned"}},
		{"only another body", oneSentence[2:3], []string{"条: 1 / 原文: TEXT / 规则: 1-1 / 改为: 由董事会审议"},
			map[string]string{"legal 2999万": "unassigned", "legal 3000万": "board *"}},
		{"a new sentence that points at the one before it", oneSentence[2:3],
			[]string{"条: 1 / 原文: TEXT / 规则: 1-1 / 改为: [关联交易金额在2000万元以上的，提交股东会审议, 未达到上述标准的关联交易，由董事会审议]"},
			map[string]string{"legal 1999万": "board *", "legal 2000万": "shareholders *"}},
		{"a new sentence after one on another kind of deal", oneSentence[2:3],
			[]string{"条: 1 / 原文: TEXT / 改为: [公司为关联人提供担保的，提交股东会审议, 金额超过200万元的，由董事会审议]"},
			map[string]string{"legal 201万": "board *"}},
		{"前款 in an added paragraph", []string{classed[0], oneSentence[2]}, []string{"条: 2 / 原文: TEXT / 增加: 前款规定的交易应当及时披露"},
			map[string]string{"legal 300万": "board", "legal 3000万": "shareholders disclose *"}},
		{"a lower body in a list", listed, []string{"条: 1 / 原文: TEXT / 原句: 与关联自然人的交易金额在30万元以上 / 改为: 与关联自然人的交易金额在30万元以上的，由总经理批准"},
			map[string]string{"natural 30万": "general_manager disclose *"}},
		{"a rule that is spread over a list", allOfAList,
			[]string{"条: 1 / 原文: TEXT / 原句: 交易金额在300万元以上 / 规则: 1-1 / 改为: 关联交易金额在100万元以上的，由董事会审议"},
			map[string]string{"legal 99万": "unassigned", "legal 100万": "board *"}},
		{"the definition of a class", []string{"重大关联交易是指金额在300万元以上的关联交易。", "重大关联交易由董事会审议。"},
			[]string{"条: 1 / 原文: TEXT / 改为: 重大关联交易是指金额在500万元以上的关联交易"},
			map[string]string{"legal 499万": "unassigned", "legal 500万": "board *"}},
		{"a class that a bracket defines", bracketed, []string{"条: 1 / 原文: TEXT / 原句: " + bracketed[0] + " / 规则: 1-1 / 改为: 关联交易金额在500万元以上的，由董事会审议"},
			map[string]string{"legal 499万": "unassigned", "legal 500万": "board independent_consent *"}},
		{"the words that define a class", bracketed, []string{"条: 1 / 原文: TEXT / 原句: " + bracketed[0] + " / 改为: 关联交易金额在500万元以上的，由董事会审议"},
			map[string]string{"legal 499万": "unassigned", "legal 500万": "board independent_consent *"}},
		{"another body for a class", bracketed, []string{"条: 1 / 原文: TEXT / 原句: " + bracketed[0] + " / 规则: 1-1 / 改为: 重大关联交易由股东会审议"},
			map[string]string{"legal 299万": "unassigned", "legal 300万": "shareholders independent_consent *"}},
		{"a row", tabled, []string{"条: 1 / 原文: TEXT / 原句: 董事会 | 30万元以上 | 300万元以上 / 改为: 关联交易金额在50万元以上的，由董事会审议"},
			map[string]string{"natural 40万": "general_manager", "legal 50万": "board *", "legal 3000万": "shareholders"}},
		{"a passage, and a rule after it in one paragraph", []string{oneSentence[2] + oneSentence[0]},
			[]string{"条: 1 / 原文: TEXT / 原句: " + oneSentence[2] + " / 改为: 与关联人的交易金额在2000万元以上的，应当提交股东会审议", "条: 1 / 规则: 1-2 / 改为: 金额在50万元以上的，由董事会审议"},
			map[string]string{"natural 40万": "unassigned", "natural 50万": "board disclose *", "legal 2000万": "shareholders disclose *"}},
		{"two entries on one article", listed,
			[]string{"条: 1 / 原文: TEXT / 规则: 1-1 / 改为: 与关联自然人的交易金额在60万元以上的，由董事会审议", "条: 1 / 规则: 1-3 / 改为: 与关联法人的交易金额在600万元以上的，由董事会审议"},
			map[string]string{"natural 59万": "chairman", "natural 60万": "board disclose *", "legal 600万": "board disclose independent_consent *"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			policy, err := applyFile(policyOf(c.articles...), correctionsOf(c.articles, c.entries...))
			if err != nil {
				t.Fatal(err)
			}
			if err := policy.Validate(); err != nil {
				t.Error(err)
			}
			for deal, want := range c.want {
				if got := verdictOn(t, policy, deal); got != want {
					t.Errorf("%s: %s, want %s", deal, got, want)
				}
			}
			if plain := modelOf(policyOf(c.articles...)); !reflect.DeepEqual(policy.Articles, plain.Articles) {
				t.Error("the articles are no longer the document's own")
			}
			if fault := misplacedSentence(modelOf(policyOf(c.articles...)), policy); fault != "" {
				t.Error(fault)
			}
		})
	}
}

func TestCorrectingAPastedClause(t *testing.T) {
	clause := []string{"与关联人的交易金额在300万港元以上的，由董事会审议。“以下”不含本数。"}
	if plain := modelOf(clause[0]); len(plain.Doubts) == 0 {
		t.Fatal("the clause was meant to be in doubt")
	}
	policy, err := applyFile(clause[0], correctionsOf(clause, "原文: TEXT / 改为: 与关联人的交易金额在280万元以下的，由总经理批准 / 增加: 其他关联交易由董事会审议"))
	if err != nil {
		t.Fatal(err)
	}
	if got := verdictOn(t, policy, "legal 279万") + ", " + verdictOn(t, policy, "legal 280万"); got != "general_manager *, board *" {
		t.Error(got)
	}
	if slices.ContainsFunc(policy.Figures, func(f model.Figure) bool { return f.Use == model.NotRead }) {
		t.Errorf("figures are still unread: %v", policy.Figures)
	}
}

func TestAddedWords(t *testing.T) {
	text := policyOf("与关联法人的跨境交易金额迈越300万元的，由理事联席会审议。", "与关联自然人的交易金额在30万元以上的，由董事会审议。", "本制度所称“超过”含本数。")
	policy, err := applyFile(text, "format_version: 1\nwords:\n- {word: 跨境, ignore: yes}\n- {word: 迈越, as: 超过}\n- {词: 理事联席会, 视同: 董事会}\n")
	if err != nil {
		t.Fatal(err)
	}
	for deal, want := range map[string]string{"legal 300万": "board *", "legal 299万": "unassigned", "natural 30万": "board"} {
		if got := verdictOn(t, policy, deal); got != want {
			t.Errorf("%s: %s, want %s", deal, got, want)
		}
	}
}

func TestAWordThatReadsAsSeveral(t *testing.T) {
	text := policyOf("与关联法人的交易金额在300万元以上的，由董事会核可并昭告。")
	policy, err := applyFile(text, "格式版本: 1\n词语:\n- {词: 核可, 视同: 审议通过}\n- {词: 昭告, 视同: 及时披露}\n")
	if err != nil {
		t.Fatal(err)
	}
	if got := verdictOn(t, policy, "legal 300万"); got != "board disclose *" {
		t.Error(got)
	}
	if quote := policy.Rules[0].Source.Quote; !strings.HasSuffix(quote, "由董事会核可并昭告") {
		t.Errorf("the rule quotes %q", quote)
	}
}

func TestRefusedCorrections(t *testing.T) {
	entry := func(entries ...string) string { return correctionsOf(listed, entries...) }
	for file, want := range map[string]string{
		"":                       "no corrections file",
		"更正:\n":                  "format_version: 2\" is missing",
		"格式版本: 3\n新名称: 1":        "reads versions 1 to 2",
		"格式版本：1\n":               "line 1: 格式版本 is followed by a full-width colon",
		"格式版本:1\n":               "line 1: \"格式版本:\" must be followed by a plain space",
		"格式版本: 1\n更正:\n\t- 条: 1": "line 3: the line starts with a tab",
		"格式版本: 1\n更正:\n  -条: 1":  "line 3: an entry starts with a plain hyphen",
		"格式版本: 1\n---\n格式版本: 1":  "for one policy",
		"格式版本: 1\n更正: [\n":       "malformed",
		"格式版本: 1\n公司: 别家股份有限公司\n":            "is for \"别家股份有限公司\"",
		"格式版本: 1\n词语:\n- 词: 跨境\n  视同: 翱翔":    "line 3: the lexicon does not know 翱翔",
		"格式版本: 1\n词语:\n- 词: 跨境":              "either as or",
		"格式版本: 1\n词语:\n- 词: 3成\n  忽略: 是":     "no digits",
		"格式版本: 1\n文件: a\n词语: {词: 跨镜, 忽略: 是}": "跨镜 is not in the policy",
		entry("条: 1 / 改成: 某句"):               "line 4: unknown key \"改成\"",
		entry("条: 1 / 条: 2"):                 "line 4: 条 is given twice",
		entry("条: 甲"):                        "no article number",
		entry("条: 1 / 删除: 是"):                "text is missing",
		entry("条: 1 / 原文: TEXT / 删除: 好"):     "expected yes or no",
		entry("原文: 某句 / 删除: 是"):              "article is missing",
		entry("条: 第九条 / 原文: 某句 / 删除: 是"):     "no article 9",

		entry("条: 1 / 原文: TEXT / 删除: 是 / 改为: 某句"):                                        "not both",
		entry("条: 2 / 原文: 其他关联交易由总经理批准。 / 删除: 是"):                                        "line 3: article 2 has changed",
		entry("条: 3 / 原文: 其他关联交易由董事长批准。 / 删除: 是"):                                        "now article 2",
		entry("条: 1 / 原文: TEXT / 规则: 2-1 / 删除: 是"):                                       "has no rule 2-1",
		entry("条: 1 / 原文: TEXT / 原句: 30万元 / 删除: 是"):                                      "whole clauses",
		entry("条: 1 / 原文: TEXT / 删除: 是", "条: 1 / 规则: 1-1 / 删除: 是"):                       "change the same words",
		entry("条: 1 / 原文: TEXT / 改为: 关联交易金额在50万元以上的，由董事会审议"):                             "第三条 cites 第一条第（二）项",
		entry("条: 2 / 原文: TEXT / 改为: 天气晴朗"):                                              "line 5: no rule can be read in \"天气晴朗\". The lexicon lacks",
		entry("条: 2 / 原文: TEXT / 增加: 与关联法人的跨境交易金额在900万元以上的，提交股东会审议"):                     "跨境",
		entry("条: 2 / 原文: TEXT / 增加: 与关联法人的交易金额超过900万元以上的，提交股东会审议，与关联人的交易金额在9万港元以上的也一样"): "cannot be read",
	} {
		if _, err := applyFile(policyOf(listed...), file); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "fix.yaml") {
			t.Errorf("%s\ngives %v\nwant %s", file, err, want)
		}
	}
}

func TestAReplacementLosesNoRuleInSilence(t *testing.T) {
	_, err := applyFile(policyOf(classed...), correctionsOf(classed, "条: 1 / 原文: TEXT / 改为: 关联交易金额在500万元以上的，由董事会审议"))
	if err == nil || !strings.Contains(err.Error(), "rule 2-1") {
		t.Errorf("got %v", err)
	}
}

func TestAReplacementThatWouldNotMeanWhatItSays(t *testing.T) {
	const sentence = "与关联自然人的交易金额在50万元以上的，由董事会审议"
	for want, articles := range map[string][]string{
		"several cases and a proviso": {strings.TrimSuffix(oneSentence[0], "。") + "，其中金额在3000万元以上的，提交股东会审议。"},
		"第二条 would change the figure": {"与关联自然人的交易金额在30万元以上的，由董事会审议。", "第一条规定的金额调整为40万元。"},
	} {
		entry := "条: 1 / 原文: TEXT / 原句: " + articles[0] + " / 规则: 1-1 / 改为: " + sentence
		if _, err := applyFile(policyOf(articles...), correctionsOf(articles, entry)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCorrectionsSurviveSavingAndRewrapping(t *testing.T) {
	file := correctionsOf(oneSentence, "条: 3 / 原文: TEXT / 改为: 关联交易金额在2000万元以上的，提交股东会审议")
	text := policyOf(oneSentence...)
	for _, saved := range []encoding.Encoding{unicode.UTF8BOM, simplifiedchinese.GBK, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
		data, err := saved.NewEncoder().String(strings.ReplaceAll(file, "\n", "\r\n"))
		if err != nil {
			t.Fatal(err)
		}
		for _, change := range restylings {
			if change.name == "numerals" {
				continue
			}
			policy, err := applyFile(change.apply(newDice(1, nil), text), data)
			if err != nil {
				t.Fatalf("%v, %s: %v", saved, change.name, err)
			}
			if got := verdictOn(t, policy, "legal 2000万"); !strings.HasPrefix(got, "shareholders") {
				t.Errorf("%v, %s: %s", saved, change.name, got)
			}
		}
	}
}

func TestCorrectionsAreForOneDocument(t *testing.T) {
	corrections, err := extract.ParseCorrections("fix.yaml", []byte("公司: 青崖测控股份有限公司\n文件: 旧.pdf\n"+correctionsOf(listed, "条: 2 / 原文: TEXT / 删除: 是")))
	if err != nil {
		t.Fatal(err)
	}
	text := policyOf(listed...)
	amended := strings.Replace(text, "董事长", "总经理", 1)
	for _, c := range []struct {
		name, text string
		want       bool
	}{{"另存.txt", text, true}, {"新.txt", amended, false}, {"甲/旧.docx", amended, true}, {"旧.pdf", strings.Replace(text, "青崖", "白崖", 1), false}} {
		doc := parseText(c.text)
		if doc.Source.Name = c.name; corrections.IsFor(doc) != c.want {
			t.Errorf("%s: want %v", c.name, c.want)
		}
	}
}

// A draft changes nothing as it stands, and each of its entries finds its article and its passage.
func TestDrafts(t *testing.T) {
	texts := append(sampleTexts(t), policyOf(listed...), policyOf(tabled...), "金额: 300万港元以上的关联交易 #1，由董事会审议。")
	for i, text := range texts {
		doc := parseText(text)
		draft, err := extract.DraftCorrections(doc, nil, []model.Lang{say.Zh, say.En}[i%2])
		if err != nil {
			t.Fatal(err)
		}
		if policy, err := applyFile(text, string(draft)); err != nil || !reflect.DeepEqual(policy, extract.Policy(doc)) {
			t.Fatalf("an untouched draft changes the reading (%v):\n%s", err, draft)
		}
		policy, err := applyFile(text, strings.NewReplacer("删除: \n", "删除: 是\n", "drop: \n", "drop: yes\n").Replace(string(draft)))
		if err != nil || len(policy.Rules)+len(policy.Doubts) >= len(extract.Policy(doc).Rules)+len(extract.Policy(doc).Doubts) {
			t.Errorf("dropping every entry drops nothing (%v):\n%s", err, draft)
		}
	}
}

// filledIn names a rule in the entry of an English draft that has the comment on it, and gives a key there its value.
func filledIn(draft []byte, id, key, value string) string {
	at := strings.Index(string(draft), "# Rule "+id+",")
	entry := strings.Replace(string(draft[at:]), "rule: \n", "rule: "+id+"\n", 1)
	return string(draft[:at]) + strings.Replace(entry, key+": \n", key+": "+value+"\n", 1)
}

// Dropping any one rule works in every layout and leaves a sound model.
func TestCorrectingGeneratedLadders(t *testing.T) {
	forEachLadder(t, *ladders/10, func(d *dice, _ *ladder, text string) string {
		doc := parseText(text)
		rules := extract.Policy(doc).Rules
		if len(rules) == 0 {
			return "unread"
		}
		rule := pick(d, "rule", rules...)
		draft, err := extract.DraftCorrections(doc, []string{cmp.Or(rule.Source.Article, "0")}, say.En)
		if err != nil {
			return err.Error()
		}
		policy, err := applyFile(text, filledIn(draft, rule.ID, "drop", "yes"))
		if err != nil {
			return err.Error()
		}
		if slices.ContainsFunc(policy.Rules, func(o model.Rule) bool {
			return o.Then == rule.Then && o.When.Equal(rule.When) && o.Source == rule.Source
		}) {
			return "still there: " + rule.ID
		}
		if err := policy.Validate(); err != nil {
			return err.Error()
		}
		return ""
	})
}

// Where the lowest tier is given by reference, moving the board's line for natural persons moves that tier too.
func TestACorrectedLineCarriesTheLadder(t *testing.T) {
	tried := 0
	forEachLadder(t, *ladders, func(d *dice, l *ladder, text string) string {
		if len(l.parties) == 1 || len(l.tiers) > 3 || d.streams["remainder"] == nil || d.streams["grid"] != nil && slices.Contains(d.varied, "grid") {
			return ""
		}
		doc := parseText(text)
		moved := &l.tiers[1].floors[model.Natural][0].lines[0]
		rules := extract.Policy(doc).Rules
		i := slices.IndexFunc(rules, func(r model.Rule) bool {
			return r.Then.Approver == model.Directors && strings.Contains(r.When.Describe(say.Zh), "自然人") && !strings.Contains(r.When.Describe(say.Zh), "法人")
		})
		if i < 0 {
			return ""
		}
		tried++
		moved.value, moved.inclusive = moved.value+7*wan, true
		draft, err := extract.DraftCorrections(doc, []string{cmp.Or(rules[i].Source.Article, "0")}, say.En)
		if err != nil {
			return err.Error()
		}
		sentence := fmt.Sprintf("与关联自然人的交易金额在%d万元以上（含本数）的，由董事会审议", moved.value/wan)
		policy, err := applyFile(text, filledIn(draft, rules[i].ID, "replace", sentence))
		if err != nil {
			return err.Error()
		}
		return misreading(l, policy)
	})
	if tried == 0 {
		t.Error("no ladder was corrected")
	}
}
