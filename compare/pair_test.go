package compare

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/cells/laddertest"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

const (
	meetingTier = "shareholders: amount >= 3000万 & amount >= 5% net_assets"
	naturalTier = "board: party natural & amount >= 30万"
	legalTier   = "board: party legal & amount >= 300万 & amount >= 0.5% net_assets"
)

func relatedLadder(lines ...string) *model.Policy {
	return laddertest.Policy("", model.RelatedParty, lines...)
}

func sentencesOf(differences []Difference, lang model.Lang) string {
	var lines []string
	for _, d := range differences {
		lines = append(lines, d.Sentence(say.T("甲", "A"), say.T("乙", "B")).In(lang))
	}
	return strings.Join(lines, "\n")
}

func TestPairTellsDifferences(t *testing.T) {
	usual := relatedLadder(meetingTier, naturalTier, legalTier, "general_manager")
	for _, c := range []struct {
		second  *model.Policy
		verdict Verdict
		zh, en  string
	}{
		{relatedLadder(legalTier, naturalTier, meetingTier, "general_manager"), Equivalent, "", ""},
		{relatedLadder(meetingTier, "board: party natural & amount > 30万", legalTier, "general_manager"), Stricter,
			"与关联自然人的交易金额恰为30万元时，甲须董事会审议，乙由总经理决定。",
			"For a deal with a related individual where the amount is exactly RMB 300,000, A needs the board, while B leaves it to the general manager."},
		{relatedLadder(meetingTier, naturalTier, "board: party legal & amount >= 0.5% net_assets", "general_manager"), Laxer,
			"净资产低于6亿元时，与关联法人的交易金额低于300万元且占净资产的比例达到0.5%的，甲由总经理决定，乙须董事会审议。",
			"For a deal with a related entity where the amount is below RMB 3,000,000 and is at least 0.5% of net assets " +
				"(so that the net assets are below RMB 600,000,000), A leaves it to the general manager, while B needs the board."},
		{relatedLadder(meetingTier, naturalTier, legalTier), Equivalent,
			"与关联人的交易无须董事会审议时，甲由总经理决定，乙未规定由谁审批。",
			"For a deal with a related party that need not go to the board, A leaves it to the general manager, while B gives it to nobody."},
	} {
		got := Pair(usual, c.second, model.RelatedParty)
		zh, en := sentencesOf(got.Differences, say.Zh), sentencesOf(got.Differences, say.En)
		if got.Verdict != c.verdict || zh != c.zh || en != c.en || (got.Witness == nil) != (c.verdict == Equivalent) {
			t.Errorf("got %s\n%s\n%s\nwant %s\n%s\n%s", got.Verdict, zh, en, c.verdict, c.zh, c.en)
		}
	}
}

func TestPairCitesTheRuleThatIsMissed(t *testing.T) {
	got := Pair(relatedLadder(naturalTier), relatedLadder(legalTier, "board: party natural & amount > 30万", "chairman"), model.RelatedParty)
	i := slices.IndexFunc(got.Differences, func(d Difference) bool { return d.OnLine })
	if cites := got.Differences[i].Second.Cites; len(cites) != 2 || cites[0].Article != "3" || cites[1].Article != "2" {
		t.Errorf("got %v", cites)
	}
}

func TestTooManyRegionsAreSaidToBeAbridged(t *testing.T) {
	for bands, want := range map[int]bool{maxRegions + 1: false, 2*maxRegions + 1: true} {
		var lines []string
		for i := range bands {
			lines = append(lines, fmt.Sprintf("board: party legal & amount >= %d万 & amount < %d万", 20*i+10, 20*i+20))
		}
		banded, plain := relatedLadder(append(lines, "chairman")...), relatedLadder("chairman")
		if got := Pair(banded, plain, model.RelatedParty); got.Abridged != want || got.Verdict != Stricter {
			t.Errorf("%d bands: %s, abridged %t", bands, got.Verdict, got.Abridged)
		}
		if got := effectsOf(banded, plain)[0]; got.Abridged != want {
			t.Errorf("%d bands, as versions: abridged %t", bands, got.Abridged)
		}
	}
}

func TestPairGoesTestByTest(t *testing.T) {
	ladder := func(revenue string) *model.Policy {
		return laddertest.Policy("", model.MajorTransaction, "board: amount >= 10% net_assets & amount > 1000万",
			"board: target_total_assets >= 10% total_assets", "board: target_revenue >= "+revenue+" revenue", "chairman")
	}
	want := "对外投资等交易，标的营业收入占营业收入的比例达到10%但低于20%，且未达到其他各项标准时，甲须董事会审议，乙由董事长决定。"
	if got := sentencesOf(Pair(ladder("10%"), ladder("20%"), model.MajorTransaction).Differences, say.Zh); got != want {
		t.Errorf("got %s", got)
	}
}

func TestOnlyDoubtsThatCouldChangeTheVerdictAskForReview(t *testing.T) {
	plain := relatedLadder(meetingTier, naturalTier, legalTier)
	for _, c := range []struct {
		lines []string
		want  Verdict
	}{
		{[]string{meetingTier, naturalTier, legalTier, "doubt: kind guarantee"}, Equivalent},
		{[]string{meetingTier, naturalTier, legalTier, "doubt: party legal"}, Review},
		// Below the other's board tier a doubt can only make this policy stricter, which it is anyway.
		{[]string{meetingTier, "board: party natural & amount >= 10万", legalTier, "doubt: amount < 5万"}, Stricter},
		{[]string{meetingTier, "board: party natural & amount >= 10万", legalTier, "doubt: amount < 30万"}, Review},
		{[]string{"board: party natural", "doubt: party legal & amount < 1000万"}, Incomparable},
	} {
		got := Pair(relatedLadder(c.lines...), plain, model.RelatedParty)
		if got.Verdict != c.want || (len(got.FirstDoubts) == 1) != (c.want == Review) || (got.Witness == nil) != (c.want == Equivalent) {
			t.Errorf("%v: got %s with %d doubts", c.lines, got.Verdict, len(got.FirstDoubts))
		}
	}
}

func TestRelatedPartyLadderLeavesOutMajorTransactions(t *testing.T) {
	charter := relatedLadder(meetingTier, naturalTier, legalTier)
	charter.Rules = append(charter.Rules, laddertest.Policy("", model.MajorTransaction, "board: amount >= 10% net_assets").Rules...)
	if got := Judge(charter, relatedLadder(meetingTier, naturalTier, legalTier), model.RelatedParty); got != Equivalent {
		t.Errorf("got %s", got)
	}
}

// nearTwin changes the boundary words or the limits of one rule, so that pairs are not nearly all incomparable.
func nearTwin(random *rand.Rand, policy *model.Policy, matter model.Matter) *model.Policy {
	twin, other := *policy, laddertest.Random(random, matter)
	twin.Rules = slices.Clone(policy.Rules)
	for range 1 + random.IntN(2) {
		i := random.IntN(len(twin.Rules))
		twin.Rules[i] = other.Rules[i]
	}
	return &twin
}

func TestVerdictAgreesWithBruteForceAndWitnessesReplay(t *testing.T) {
	random, verdicts := rand.New(rand.NewPCG(5, 6)), map[Verdict]int{}
	for round := range 120 {
		matter := []model.Matter{model.RelatedParty, model.Guarantees, model.RelatedParty, model.Assistance, model.RelatedParty, model.MajorTransaction}[round%6]
		a := laddertest.Random(random, matter)
		b := nearTwin(random, a, matter)
		first, second, got := a.Compile(), b.Compile(), Pair(a, b, matter)
		direction := func(deal *model.Deal) Verdict {
			return []Verdict{Laxer, Equivalent, Stricter}[max(-1, min(1, rankUnder(first, deal)-rankUnder(second, deal)))+1]
		}
		seen := map[Verdict]bool{}
		for _, template := range cells.Ordinary(matter) {
			for _, deal := range laddertest.Probes(random, template, 6000, a, b) {
				seen[direction(&deal)] = true
			}
		}
		want := map[[2]bool]Verdict{{}: Equivalent, {true, false}: Stricter, {false, true}: Laxer, {true, true}: Incomparable}[[2]bool{seen[Stricter], seen[Laxer]}]
		if got.Verdict != want || (got.Witness == nil) != (want == Equivalent) {
			t.Errorf("round %d: got %s, brute force says %s", round, got.Verdict, want)
		}
		verdicts[want]++
		for _, d := range got.Differences {
			x, _ := first.Approver(&d.Witness)
			y, _ := second.Approver(&d.Witness)
			if direction(&d.Witness) != d.Direction || x != d.First.Approver || y != d.Second.Approver ||
				x == model.Undetermined || y == model.Undetermined || !d.When.Matcher()(&d.Witness, "") {
				t.Errorf("round %d: %s does not replay", round, d.Witness.Describe(say.En))
			}
		}
	}
	if len(verdicts) != 4 {
		t.Errorf("the rounds gave only %v", verdicts)
	}
}

func TestGroupAgreesWithComparingEveryPair(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	policies := []*model.Policy{
		relatedLadder("board: amount >= 1% net_assets"),
		relatedLadder("board: amount >= 1% net_assets | amount >= 1% total_assets", "chairman"),
		laddertest.Random(random, model.RelatedParty),
	}
	for range 25 {
		policies = append(policies, nearTwin(random, policies[2], model.RelatedParty))
	}
	groupOf := map[int]int{}
	for group, members := range Group(policies, model.RelatedParty) {
		for _, member := range members {
			groupOf[member] = group
		}
	}
	if len(groupOf) != len(policies) || groupOf[0] != groupOf[1] {
		t.Fatalf("got %v", groupOf)
	}
	for i, a := range policies {
		for j, b := range policies[:i] {
			if (Judge(a, b, model.RelatedParty) == Equivalent) != (groupOf[i] == groupOf[j]) {
				t.Errorf("policies %d and %d are wrongly grouped", i, j)
			}
		}
	}
}

func BenchmarkPair(b *testing.B) {
	for _, matter := range model.Matters() {
		random := rand.New(rand.NewPCG(9, 10))
		first, second := laddertest.Random(random, matter), laddertest.Random(random, matter)
		b.Run(string(matter)+"/verdict", func(b *testing.B) {
			for b.Loop() {
				Judge(first, second, matter)
			}
		})
		b.Run(string(matter)+"/differences", func(b *testing.B) {
			for b.Loop() {
				Pair(first, second, matter)
			}
		})
	}
}

func BenchmarkGroup(b *testing.B) {
	random, policies := rand.New(rand.NewPCG(11, 12)), make([]*model.Policy, 5400)
	for i := range policies {
		policies[i] = laddertest.Random(random, model.RelatedParty)
	}
	for b.Loop() {
		b.ReportMetric(float64(len(Group(policies, model.RelatedParty))), "groups")
	}
}
