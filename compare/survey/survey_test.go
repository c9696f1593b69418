package survey

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/internal/cells/laddertest"
	"github.com/zhidu-go/zhidu/model"
)

// related builds the usual ladder, with op on every line.
func related(name, op string, more ...string) *model.Policy {
	p := laddertest.Policy(name, model.RelatedParty, append([]string{
		"board: party natural & amount " + op + " 30万",
		fmt.Sprintf("board: party legal & amount %[1]s 300万 & amount %[1]s 0.5%% net_assets", op),
		fmt.Sprintf("shareholders: party legal natural & amount %[1]s 3000万 & amount %[1]s 5%% net_assets", op),
	}, more...)...)
	p.File, p.Board = name+".txt", model.SSEMain
	return p
}

func surveyOf(t *testing.T, options Options, policies ...*model.Policy) *Survey {
	t.Helper()
	s, err := Of(policies, nil, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func rowOf(t *testing.T, m *Matter, id string) int {
	t.Helper()
	row := slices.IndexFunc(m.Rows, func(r Row) bool { return r.ID == id })
	if row < 0 {
		t.Fatalf("no row %s", id)
	}
	return row
}

func says(t *testing.T, m *Matter, id string) (answers []string) {
	t.Helper()
	row := rowOf(t, m, id)
	for _, member := range m.Members {
		answers = append(answers, m.Rows[row].Values[member.Answers[row].Value].Text.Zh)
	}
	return answers
}

func TestDifferencesAreRankedAndTakeSides(t *testing.T) {
	s := surveyOf(t, Options{},
		related("甲", ">=", "chairman", "disclose: approver board shareholders", "exempt: circumstance dividend underwriting"),
		related("乙", ">", "general_manager", "disclose: approver shareholders"),
		related("丙", ">=", "chairman", "disclose: amount >= 100万"))
	m := &s.Matters[0]
	var ids []string
	for _, d := range m.Differences {
		for _, row := range d.Rows {
			ids = append(ids, m.Rows[row].ID)
		}
		ids = append(ids, "|")
	}
	if got, want := strings.Join(ids, " "), "board_natural | board_legal | meeting | delegate | disclose | exempt_underwriting exempt_dividend |"; got != want {
		t.Errorf("differences: %s", got)
	}
	if got, want := m.Differences[0].Examples[0].Sentence.Zh, "与关联自然人交易，交易金额恰为 30万元：甲、丙须提交董事会，乙则无须提交。"; got != want {
		t.Errorf("example: %s", got)
	}
	if got, want := m.Differences[1].Sentence.Zh, "与关联法人交易，提交董事会的标准：甲、丙为300万元以上且占净资产的0.5%以上；乙为超过300万元且超过净资产的0.5%。"; got != want {
		t.Errorf("sentence: %s", got)
	}
	if got := says(t, m, "disclose"); !slices.Equal(got, []string{"达到董事会标准时需要", "达到股东会标准时需要", "≥ 100万元"}) {
		t.Errorf("disclosure: %q", got)
	}
	if len(m.Groups) != 2 || !slices.Equal(m.Groups[0].Policies, []int{0, 2}) || m.Groups[1].Verdict != compare.Laxer || s.Verdict != "" {
		t.Errorf("groups %+v, verdict %q", m.Groups, s.Verdict)
	}
}

func TestSpecialCases(t *testing.T) {
	strict := related("甲", ">=", "general_manager", "shareholders: kind guarantee", "prohibited: kind financial_assistance",
		"counter_guarantee: kind guarantee & controller_side", "exempt: circumstance state_price")
	loose := related("乙", ">=", "chairman: amount < 10万")
	for _, rule := range []model.Rule{
		{When: model.Flag(model.ManagerConflicted), Then: model.Outcome{Effect: model.Move, From: model.Management, Approver: model.Directors}},
		{When: laddertest.Cond("circumstance open_tender"), Then: model.Outcome{Effect: model.Move, From: model.Shareholders, Approver: model.Directors}},
		{When: laddertest.Cond("circumstance state_price"), Then: model.Outcome{Effect: model.Remark, Remark: model.ExemptOnApplication}},
	} {
		rule.Matter = model.RelatedParty
		loose.Rules = append(loose.Rules, rule)
	}
	m := &surveyOf(t, Options{}, strict, loose).Matters[0]
	for id, want := range map[string][]string{
		"guarantee":          {"不论金额，须提交股东会", "没有特别规定，按通常标准审批"},
		"assistance":         {"禁止", "没有特别规定，按通常标准审批"},
		"counter_guarantee":  {"一律需要", "未规定"},
		"conflicted_manager": {"未规定", "改由董事会审议"},
		"exempt_open_tender": {"不豁免", "仅免于提交股东会"},
		"exempt_state_price": {"完全豁免", "可申请豁免"},
	} {
		if got := says(t, m, id); !slices.Equal(got, want) {
			t.Errorf("%s: %q", id, got)
		}
	}
	if got := says(t, m, "gap"); got[0] != "没有空档" || !strings.Contains(got[1], "关联自然人：≥ 10万元 且 < 30万元") {
		t.Errorf("gap: %q", got)
	}
}

func TestAnUnreadLadderIsNotTakenForSilence(t *testing.T) {
	s := surveyOf(t, Options{}, related("甲", ">="), laddertest.Policy("乙", model.RelatedParty, "doubt: party legal natural"))
	m := &s.Matters[0]
	if got := says(t, m, "meeting")[1]; got != "未能读出" || !m.Members[1].Answers[rowOf(t, m, "meeting")].Doubtful {
		t.Errorf("the unread meeting is %q", got)
	}
	if s.Verdict != compare.Review || len(s.Policies[1].Doubts) != 1 || len(m.Differences[0].Examples) != 0 {
		t.Errorf("verdict %q, doubts %v, examples %v", s.Verdict, s.Policies[1].Doubts, m.Differences[0].Examples)
	}
}

func TestLikeIsComparedWithLike(t *testing.T) {
	guarantees := func(name, limit string) *model.Policy {
		return laddertest.Policy(name, model.Guarantees, "board: kind guarantee",
			"shareholders: kind guarantee & amount > 10% net_assets | kind guarantee & debtor_debt_ratio > "+limit)
	}
	s := surveyOf(t, Options{}, related("甲", ">"), guarantees("乙", "70%"), &model.Policy{File: "通知.txt"}, guarantees("丙", "60%"))
	if len(s.Matters) != 1 || s.Matters[0].Matter != model.Guarantees || len(s.Policies[2].Matters) != 0 {
		t.Fatalf("matters: %+v", s.Matters)
	}
	m := &s.Matters[0]
	if len(m.Differences) != 1 || !slices.Equal(says(t, m, "meeting_debtor_debt_ratio"), []string{"> 70%", "> 60%"}) || m.Pair.Verdict != compare.Laxer {
		t.Errorf("differences: %+v", m.Differences)
	}
	if apart := surveyOf(t, Options{}, related("甲", ">"), guarantees("乙", "70%")); apart.Verdict != "" {
		t.Errorf("policies on different matters are %s", apart.Verdict)
	}
}

func TestExamplesReplay(t *testing.T) {
	random, replayed := rand.New(rand.NewPCG(3, 5)), 0
	for range 12 {
		policies := make([]*model.Policy, 6)
		for i := range policies {
			policies[i] = laddertest.Random(random, model.RelatedParty)
		}
		m := &surveyOf(t, Options{}, policies...).Matters[0]
		for _, d := range m.Differences {
			for _, example := range d.Examples {
				for i, p := range policies {
					approver, _ := p.Compile().Approver(&example.Deal)
					if replayed++; approver.Rank() >= m.Rows[d.Rows[0]].Line.Rank() != slices.Contains(example.Reaching, i) {
						t.Fatalf("%s: policy %d gives it to %s", example.Sentence.En, i, approver)
					}
				}
			}
		}
	}
	if replayed < 150 {
		t.Errorf("only %d replays", replayed)
	}
}

func TestGroupsAreThoseOfTheExactComparison(t *testing.T) {
	// Whatever reaches 0.5% of total assets reaches 0.5% of net assets, so the second test adds nothing.
	policies := []*model.Policy{related("甲", ">"), related("乙", ">", "board: party legal & amount > 300万 & amount > 0.5% total_assets")}
	random := rand.New(rand.NewPCG(9, 9))
	for range 60 {
		policies = append(policies, laddertest.Random(random, model.RelatedParty))
	}
	m, want := &surveyOf(t, Options{}, policies...).Matters[0], compare.Group(policies, model.RelatedParty)
	for _, class := range want {
		if got := m.Groups[m.Members[class[0]].Group].Policies; !slices.Equal(got, class) {
			t.Errorf("group %v, want %v", got, class)
		}
	}
	if m.Members[0].Group != m.Members[1].Group {
		t.Error("a needless test makes a group of its own")
	}
}

func market(size int) []*model.Policy {
	policies := make([]*model.Policy, size)
	for i := range policies {
		policies[i] = related(fmt.Sprintf("公司%04d", i), ">=", "chairman", "disclose: approver board shareholders")
		if i%3 == 0 {
			policies[i] = related(policies[i].Company, ">=", fmt.Sprintf("board: party legal & amount > %d万", 5000+i))
		}
		policies[i].Articles = []model.Article{{Number: "1", Text: "条文"}}
	}
	policies[size-1] = related("宽松", ">", "chairman")
	return policies
}

func TestALargeBatchIsAbridgedTheSameInAnyOrder(t *testing.T) {
	policies := market(maxUnabridged + 40)
	run := func(order []int) *Survey {
		batch, entries := NewBatch(Options{Focus: "宽松"}), make([]*Entry, len(policies))
		for _, i := range order {
			entries[i] = batch.Add(policies[i], nil)
		}
		if kept := len(slices.DeleteFunc(slices.Clone(entries), func(e *Entry) bool { return e.whole == nil })); kept != maxSpokesmen+1 {
			t.Errorf("%d policies are kept whole", kept)
		}
		s, err := batch.Survey(entries, nil)
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	random := rand.New(rand.NewPCG(1, 2))
	s := run(random.Perm(len(policies)))
	first, _ := json.Marshal(s)
	second, _ := json.Marshal(run(random.Perm(len(policies))))
	if !bytes.Equal(first, second) || bytes.Contains(first, []byte("null")) {
		t.Error("two orders give different results, or a list is null")
	}
	m, focus := &s.Matters[0], len(policies)-1
	if !s.Abridged || m.Shown[0] != focus || m.Shown[1] != 1 || m.Standing.Verdicts[compare.Laxer] != focus {
		t.Errorf("shown %v, standing %+v", m.Shown, m.Standing)
	}
	if o := m.Outliers[0]; o.Policy != focus || m.Rows[o.Row].ID != "board_natural" || o.Direction != compare.Laxer {
		t.Errorf("first outlier: %+v", o)
	}
	abridged := m.Member(focus - 1).Answers
	if abridged[rowOf(t, m, "meeting")].Sources[0].Quote == "" || abridged[rowOf(t, m, "disclose")].Sources[0] != (model.Source{Article: "5", Label: "第5条"}) {
		t.Errorf("an abridged policy keeps %+v", abridged)
	}
	if policies[focus-1].Rules[4].Source.Quote == "" {
		t.Error("the caller's policy was changed")
	}
}

func TestNamesAreShortAndUnique(t *testing.T) {
	policies := []Policy{
		{Company: "浙江云杉智造集团股份有限公司", Title: "章程"}, {Company: "浙江云杉智造集团股份有限公司", Title: "对外担保制度"},
		{Company: "青岛海鲜股份有限公司"}, {File: "a/条款.txt"}, {File: "b/条款.txt"}, {Company: "深圳市星槎微电股份有限公司"},
		{File: "exchange:star", Board: model.STAR},
	}
	name(policies)
	for i, want := range []string{"云杉智造（章程）", "云杉智造（对外担保制度）", "青岛海鲜", "条款（a/条款.txt）", "条款（b/条款.txt）", "星槎微电", "科创板规则"} {
		if policies[i].Name != want {
			t.Errorf("got %q, want %q", policies[i].Name, want)
		}
	}
}

func TestFocusMustPickOnePolicy(t *testing.T) {
	policies := []*model.Policy{related("云杉", ">"), related("云杉智造", ">="), related("星槎", ">")}
	if s := surveyOf(t, Options{Focus: "云杉"}, policies...); *s.Focus != 0 {
		t.Errorf("a whole name picks policy %d", *s.Focus)
	}
	for focus, want := range map[string]string{"云": "fits 2 policies", "桃源": "no company"} {
		if _, err := Of(policies, nil, Options{Focus: focus}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", focus, err)
		}
	}
}

func TestArticlesAreMatchedByTopicAndContent(t *testing.T) {
	article := func(number string, topic model.Topic, text string) model.Article {
		return model.Article{Number: number, Text: text, Topics: []model.Topic{topic}}
	}
	left := []model.Article{article("1", model.TopicGuarantees, "公司为关联人提供担保的，应当提交股东会审议。"), article("2", model.TopicRecords, "会议记录保存十年。")}
	right := []model.Article{article("1", model.TopicPricing, "定价应当公允。"), article("2", model.TopicGuarantees, "为关联方提供担保，不论数额大小，均提交股东大会审议。")}
	matches := matchArticles(left, right, nil)
	if len(matches) != 3 || matches[0].Right != &right[1] || matches[1].Right != nil || matches[2].Left != nil {
		t.Errorf("matches: %+v", matches)
	}
}

func TestChartsShowWhoHasTheLine(t *testing.T) {
	m := &surveyOf(t, Options{}, related("甲", ">=", "chairman"), related("乙", ">", "chairman")).Matters[0]
	for i, want := range []model.Approver{model.Directors, model.Management} {
		chart := m.Charts[i][0]
		if !slices.Equal(chart.Amounts, []model.Money{300 * model.Wan, 3000 * model.Wan}) || chart.Cells[2][1].Approver != want || chart.Cells[4][4].Approver != model.Shareholders {
			t.Errorf("chart %d: %+v", i, chart)
		}
	}
}

func BenchmarkMarket(b *testing.B) {
	policies := market(5400)
	for b.Loop() {
		if _, err := Of(policies, nil, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
