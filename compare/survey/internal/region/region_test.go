package region

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/zhidu-go/zhidu/internal/cells/laddertest"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

var entity = Case{Party: model.Legal, Kind: model.AssetTrade}

func ladderOf(p *model.Policy, c Case) *Ladder { return NewLadder(new(p.Plan()), c) }

func TestRegionsAgreeWithTheEvaluator(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 11))
	for round := range 160 {
		policy := laddertest.Random(random, model.Matters()[round%4])
		c := Case{Party: []string{model.Legal, model.Natural}[random.IntN(2)], Kind: model.AssetTrade, Flag: []model.Fact{"", "", model.ManagerConflicted}[random.IntN(3)]}
		l, evaluator := ladderOf(policy, c), policy.Compile()
		board, meeting := l.Reaching(model.Directors), l.Reaching(model.Shareholders)
		disclosed, _ := l.Duty(model.Disclose)
		asCondition := board.Cond().Matcher()
		for _, deal := range laddertest.Probes(random, c.Deal(), 60, policy) {
			want, point := evaluator.Decide(&deal, say.En), PointOf(&deal)
			if got := l.At(point); got.Approver != want.Approver || got.Delegate != want.Delegate {
				t.Fatalf("round %d, %s: %v, want %s", round, deal.Describe(say.En), got, want.Approver)
			}
			if board.Intricate() || meeting.Intricate() || disclosed.Intricate() {
				continue
			}
			got := []bool{board.Holds(point), asCondition(&deal, want.Approver), meeting.Holds(point), disclosed.Holds(point)}
			rank := want.Approver.Rank()
			if !slices.Equal(got, []bool{rank >= 1, rank >= 1, rank >= 2, slices.Contains(want.Duties, model.Disclose)}) {
				t.Fatalf("round %d, %s: %v, decided %+v", round, deal.Describe(say.En), got, want)
			}
		}
	}
}

func TestWordingsOfOneLineShareANormalForm(t *testing.T) {
	plain := laddertest.Policy("", model.RelatedParty, "board: amount >= 300万 & amount > 0.5% net_assets")
	ranged := laddertest.Policy("", model.RelatedParty,
		"board: amount > 0.5% net_assets & amount >= 300万 & amount < 3000万",
		"board: amount >= 3000万 & amount > 0.5% net_assets & amount < 5% net_assets",
		"shareholders: amount >= 3000万 & amount >= 5% net_assets")
	rest := laddertest.Policy("", model.RelatedParty, "chairman: amount < 300万 | amount <= 0.5% net_assets", "board:")
	rest.Rules[1].Then.Residual = true
	for i, p := range []*model.Policy{plain, ranged, rest} {
		if got := ladderOf(p, entity).Reaching(model.Directors).Words(model.FactAmount); got.Zh != "≥ 300万元 且 > 净资产的 0.5%" {
			t.Errorf("policy %d: %q", i, got.Zh)
		}
	}
}

func TestWordsAndLimits(t *testing.T) {
	p := laddertest.Policy("", model.RelatedParty,
		"board: amount > 300万 & amount >= 0.1% market_value | amount > 300万 & amount >= 0.1% total_assets", "chairman: amount < 300万")
	l := ladderOf(p, entity)
	board := l.Reaching(model.Directors)
	if got := board.Words(model.FactAmount).En; got != "> RMB 3,000,000 and ≥ 0.1% of total assets or market value" {
		t.Errorf("words: %q", got)
	}
	limits := board.Limits(model.Legal)
	if len(limits) != 1 || *limits[0].Amount != 300*model.Wan || limits[0].AmountInclusive || !limits[0].RatioInclusive || len(limits[0].Bases) != 2 {
		t.Errorf("limits: %+v", limits)
	}
	if gap := l.Given(model.Unassigned); gap.Limits(model.Legal) != nil || gap.Words(model.FactAmount).Zh[:len("恰为 300万元")] != "恰为 300万元" {
		t.Errorf("gap: %q", gap.Words(model.FactAmount).Zh)
	}
}

func TestAnExplodingConditionIsGivenUp(t *testing.T) {
	var lines []string
	facts := []string{"amount", "target_total_assets", "target_net_assets", "target_revenue", "target_net_profit", "deal_profit"}
	for i, fact := range facts {
		for _, base := range []string{"net_assets", "total_assets", "revenue"} {
			lines = append(lines, "board: "+fact+" > 5% "+base+" & "+facts[(i+1)%6]+" > "+strconv.Itoa(len(lines)+1)+"% "+base)
		}
	}
	for i := range 70 {
		n := strconv.Itoa(i + 1)
		lines = append(lines, "board: amount > "+n+"万 & amount < "+n+".5万")
	}
	l := ladderOf(laddertest.Policy("", model.MajorTransaction, lines...), entity)
	if r := l.Given(model.Unassigned); !r.Intricate() || r.IsEmpty() || r.Equal(r) {
		t.Errorf("a region of %d boxes was worked out", len(r.boxes))
	}
}
