package compare

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/cells/laddertest"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func textVersion(text string) Version {
	return Version{&model.Policy{}, segment.Parse(corpus.Text{Body: text})}
}

func amendmentsOf(r *Revision) (list []string) {
	for _, a := range r.Amendments() {
		list = append(list, strings.TrimSuffix(fmt.Sprintf("%s %s %s>%s %v", a.Part, a.Change, a.Old, a.New, a.ReferencesOnly), " false"))
	}
	return list
}

const archiveRules = `第一章 总则
第一条 为了管好档案，根据《档案法》第三条制定本办法。
第二条 监事会每年抽查一次档案。
第三条 会计档案保存十年，期满后可以销毁。
第二章 借阅
第四条 借阅本办法第三条所列档案，须经部门负责人签字。
第五条 违反第三条、第二条的，追究经办人员的责任。
第六条 本办法自发布之日起施行。`

func TestDiffTellsRenumberingFromRewording(t *testing.T) {
	got := Diff(textVersion(archiveRules), textVersion(`第一章 总则
第一条 为了管好档案,根据《档案法》第三条
制定本办法。
第二条 会计档案保存三十年，期满后可以销毁。
第二章 借阅和复制
第三条 借阅本办法第二条所列档案，须经部门负责人签字。
第四条 违反第三条、第二条的，追究经办人员的责任。
第五条 电子文件应当异地备份。
第六条 本办法自发布之日起施行。`))
	want := []string{"article removed 2>", "article changed 3>2", "chapter changed 2>2", "article changed 4>3 true", "article renumbered 5>4", "article added >5"}
	if !slices.Equal(amendmentsOf(got), want) || got.UnchangedArticles != 2 {
		t.Errorf("got %q with %d unchanged", amendmentsOf(got), got.UnchangedArticles)
	}
	if want := []StaleReference{{"4", "第四条", "第三条", "第二条"}, {"4", "第四条", "第二条", ""}}; !slices.Equal(got.StaleReferences, want) {
		t.Errorf("got %v", got.StaleReferences)
	}
}

func TestDiffCallsAReferenceToAnotherArticleAChange(t *testing.T) {
	got := Diff(textVersion(archiveRules), textVersion(strings.Replace(archiveRules, "本办法第三条", "本办法第二条", 1)))
	if want := []string{"article changed 4>4"}; !slices.Equal(amendmentsOf(got), want) {
		t.Errorf("got %q", amendmentsOf(got))
	}
}

func TestDiffComparesAClauseAsAWhole(t *testing.T) {
	got := Diff(textVersion("超过300万元的交易由董事会审议。"), textVersion("超过3000万元的交易由董事会审议。"))
	if len(got.OtherText) != 1 || !slices.Contains(got.OtherText[0].Edits, Edit{Changed: true, Old: "300万元", New: "3000万元"}) {
		t.Errorf("got %+v", got.OtherText)
	}
}

func TestDiffEffects(t *testing.T) {
	const related = "party natural legal & "
	base := []string{"shareholders: " + related + "amount >= 3000万", naturalTier, "disclose: " + related + "approver board shareholders"}
	with := func(lines ...string) *model.Policy { return relatedLadder(slices.Concat(base, lines)...) }
	quorum := model.Rule{Matter: model.RelatedParty, Then: model.Outcome{Effect: model.Move, From: model.Directors, Approver: model.Shareholders},
		When: model.Cond{Test: &model.Test{Fact: model.UnrelatedDirectors, Op: model.Below, Count: new(3)}}}
	noAmount := model.Rule{Matter: model.RelatedParty, Then: model.Outcome{Effect: model.Approve, Approver: model.Shareholders},
		When: model.All(laddertest.Cond(related+"kind services"), model.Cond{Test: &model.Test{Fact: model.FactAmount, Op: model.IsUnspecified}})}
	plus := func(p *model.Policy, rule model.Rule) *model.Policy {
		p.Rules = append(p.Rules, rule)
		return p
	}
	for _, c := range []struct {
		old, revised *model.Policy
		verdict      Verdict
		want         string
	}{
		{with("doubt:"), with("doubt:"), Equivalent, ""},
		{with(), with("doubt: party legal"), Review, ""},
		{with(), with("exempt: " + related + "circumstance dividend state_price"), Laxer,
			"与关联人的交易（领取股息、红利或报酬，或国家定价）不论金额大小，甲按金额分级审批，乙予以豁免。"},
		{with("prohibited: " + related + "kind financial_assistance"), with("prohibited: "+related+"kind financial_assistance",
			"counter_guarantee: "+related+"kind guarantee & controller_side"), Stricter,
			"与关联人的交易（提供担保；对方为控股股东、实际控制人或其关联人）不论金额大小，甲未要求对方提供反担保，乙须对方提供反担保。"},
		{relatedLadder(naturalTier), relatedLadder(naturalTier, "shareholders: party natural & kind guarantee"), Stricter,
			"与关联自然人的交易（提供担保）不论金额大小，甲按金额分级审批，乙须股东会审议。"},
		{with(), plus(with(), quorum), Stricter,
			"与关联自然人的交易（出席的非关联董事为2人）金额达到30万元但低于3000万元时，甲须董事会审议，乙须股东会审议。"},
		{plus(with(), quorum), plus(with("board: party natural & amount >= 20万"), quorum), Stricter,
			"与关联自然人的交易金额达到20万元但低于30万元时，甲未规定由谁审批，乙须董事会审议。\n" +
				"与关联自然人的交易金额达到20万元但低于30万元时，甲未要求及时披露，乙须及时披露。"},
		{with(), plus(with(), noAmount), Stricter, "与关联人的交易（提供或接受劳务）未约定具体金额时，甲无法判定由谁审批，乙须股东会审议。"},
	} {
		effects := effectsOf(c.old, c.revised)
		if got := sentencesOf(effects[0].Differences, say.Zh); len(effects) != 1 || effects[0].Verdict != c.verdict || got != c.want {
			t.Errorf("got %s in %d matters:\n%s\nwant %s:\n%s", effects[0].Verdict, len(effects), got, c.verdict, c.want)
		}
	}
}

func TestDifferencesLeaveNoRelatedDealOut(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	for round := range 30 {
		a := laddertest.Random(random, model.RelatedParty)
		b := nearTwin(random, a, model.RelatedParty)
		first, second, differences := a.Compile(), b.Compile(), Pair(a, b, model.RelatedParty).Differences
		for _, template := range cells.Ordinary(model.RelatedParty) {
			for _, deal := range laddertest.Probes(random, template, 200, a, b) {
				x, _ := first.Approver(&deal)
				y, _ := second.Approver(&deal)
				told := slices.ContainsFunc(differences, func(d Difference) bool {
					return d.Direction != Equivalent && slices.Contains(d.Parties, deal.Get(model.FactParty)) && d.When.Matcher()(&deal, "") &&
						d.First.Approver == x && d.Second.Approver == y
				})
				if told != (x.Rank() != y.Rank()) {
					t.Fatalf("round %d: %s gets %s and %s; told: %v", round, deal.Describe(say.En), x, y, told)
				}
			}
		}
	}
}
