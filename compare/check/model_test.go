package check

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/internal/cells/laddertest"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

var today = time.Date(2026, 12, 1, 0, 0, 0, 0, time.UTC)

func rulebook(t testing.TB, board model.Board) *exchange.Rulebook {
	t.Helper()
	book, err := exchange.InForce(board, today)
	if err != nil {
		t.Fatal(err)
	}
	return book
}

// finding returns the first finding with an id, or one whose status is empty.
func finding(r *Result, id string) Finding {
	if i := slices.IndexFunc(r.Findings, func(f Finding) bool { return f.ID == id }); i >= 0 {
		return r.Findings[i]
	}
	return Finding{}
}

// attention lists what needs attention as "id:status", and with "@" and the first article for a drafting fault.
func attention(r *Result) string {
	var words []string
	for _, f := range r.Findings {
		switch {
		case f.Status == Warning:
			words = append(words, f.ID+"@"+strings.Join(f.Articles[:min(1, len(f.Articles))], ""))
		case f.Status.NeedsAttention():
			words = append(words, f.ID+":"+string(f.Status))
		}
	}
	return strings.Join(distinct(words), " ")
}

func TestEachRulebookConformsToItselfOnEveryCheckItHas(t *testing.T) {
	for board, want := range map[model.Board]int{model.SSEMain: 23, model.SZSEMain: 23, model.STAR: 23, model.ChiNext: 22, model.BSE: 21, model.NEEQ: 7} {
		book := rulebook(t, board)
		policy := *book.Policy
		policy.Title = "关联交易、担保、财务资助和对外投资制度"
		result := Run(&policy, nil, book, today)
		if got := result.Count(Conforms); got != want || got != len(result.Findings) {
			t.Errorf("%s: %d of %d conform, want %d; %s", board, got, len(result.Findings), want, attention(result))
		}
		for _, f := range result.Findings {
			if f.Unverified != (board == model.NEEQ) || len(f.Clauses) == 0 {
				t.Errorf("%s %s: unverified is %v, on %d clauses", board, f.ID, f.Unverified, len(f.Clauses))
			}
		}
	}
}

const (
	meetingTier = "shareholders: amount >= 3000万 & amount >= 5% net_assets"
	boardTier   = "board: party natural & amount >= 30万 | party legal & amount >= 300万 & amount >= 0.5% net_assets"
)

func TestStatuses(t *testing.T) {
	for _, c := range []struct {
		name, id string
		want     Status
		lines    []string
	}{
		{"the same", "board-threshold", Conforms, []string{meetingTier, boardTier, "chairman"}},
		{"only the line itself", "board-threshold", Laxer, []string{meetingTier, strings.Replace(boardTier, ">= 30万", "> 30万", 1)}},
		{"one party left out", "board-threshold", Laxer, []string{meetingTier, "board: party natural & amount >= 30万"}},
		{"laxer here and stricter there", "board-threshold", Laxer, []string{meetingTier, "board: amount >= 100万"}},
		{"a lower floor", "board-threshold", Stricter, []string{meetingTier, "board: amount >= 10万"}},
		{"no such tier", "board-threshold", Missing, []string{meetingTier}},
		{"the board keeps all", "meeting-threshold", Laxer, []string{boardTier}},
		{"unread, where it falls short", "meeting-threshold", Review, []string{boardTier, "doubt: amount >= 1000万"}},
		{"unread, where it conforms", "meeting-threshold", Review, []string{meetingTier, boardTier, "doubt:"}},
		{"unread, on other deals", "meeting-threshold", Conforms, []string{meetingTier, boardTier, "doubt: kind guarantee"}},
		{"laxer beyond the doubt", "board-threshold", Laxer, []string{meetingTier, "board: amount >= 900万", "doubt: party natural"}},
		{"stated at the board's level", "disclosure", Conforms, []string{meetingTier, boardTier, "disclose: approver board"}},
		{"stated at the meeting's level", "disclosure", Laxer, []string{meetingTier, boardTier, "disclose: approver shareholders"}},
		{"not stated", "disclosure", Missing, []string{meetingTier, boardTier}},
		{"a ban is more than enough", "guarantee-meeting", Conforms, []string{boardTier, "prohibited: kind guarantee"}},
		{"no exemptions", "exemptions", Stricter, []string{meetingTier, boardTier}},
		{"a tier by either test", "ladder-overlap", Warning, []string{"board: amount >= 300万 | amount >= 0.5% net_assets", "chairman: amount < 300万"}},
		{"nested floors", "ladder-overlap", "", []string{meetingTier, boardTier, "chairman: party natural & amount < 30万"}},
		{"either base", "ladder-overlap", "", []string{"board: amount >= 1% total_assets | amount >= 1% market_value",
			"chairman: amount < 1% total_assets | amount < 1% market_value"}},
		{"nobody below the board", "ladder-gap", "", []string{meetingTier, boardTier}},
		{"two ranges", "ladder-gap", Warning, []string{meetingTier, "board: amount >= 300万 & amount < 3000万"}},
		{"the line itself", "ladder-gap", Warning, []string{"board: amount > 30万", "chairman: amount < 30万"}},
		{"a gap that may be unread", "ladder-gap", "", []string{"board: amount > 30万", "chairman: amount < 10万", "doubt:"}},
	} {
		result := Run(laddertest.Policy("甲", model.RelatedParty, c.lines...), nil, rulebook(t, model.SSEMain), today)
		if got := finding(result, c.id).Status; got != c.want {
			t.Errorf("%s: %s is %q, want %q", c.name, c.id, got, c.want)
		}
	}
}

func TestThresholdsAgreeWithBruteForceAndWitnessesReplay(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 8))
	for round := range 60 {
		policy, book := laddertest.Random(random, model.RelatedParty), rulebook(t, model.Boards()[round%6])
		result := Run(policy, nil, book, today)
		ours, theirs, related := policy.Compile(), book.Policy.Compile(), (&model.Policy{Rules: lists.Where(book.Policy.Rules, func(r model.Rule) bool { return r.Matter == model.RelatedParty })}).Compile()
		for id, level := range map[string]int{"board-threshold": 1, "meeting-threshold": 2} {
			short := func(deal *model.Deal, exchange *model.Evaluator) bool {
				a, _ := ours.Approver(deal)
				b, _ := exchange.Approver(deal)
				return a != model.Undetermined && a.Rank() < level && b.Rank() >= level
			}
			f := finding(result, id)
			if f.Status.Breach() {
				if !short(f.Witness, theirs) {
					t.Fatalf("round %d: the witness of %s does not replay: %s", round, id, f.Witness.Describe("en"))
				}
				continue
			}
			for _, template := range ordinary {
				ladder := &model.Policy{Rules: newView(book.Policy.Rules, template).tiers(model.RelatedParty, model.Directors, model.Shareholders)}
				for _, deal := range laddertest.Probes(random, template, 200, policy, ladder) {
					if short(&deal, related) {
						t.Fatalf("round %d: %s is %s, but not on %s", round, id, f.Status, deal.Describe("en"))
					}
				}
			}
		}
	}
}

func TestAFindingSaysWhetherItsRequirementIsNewerThanThePolicy(t *testing.T) {
	for _, c := range []struct{ date, id, want string }{
		{"2023-05", "independent-consent", "from 2023-09-04, and so is newer"},
		{"2024-05", "independent-consent", "is not newer"},
		{"2021-05", "guarantee-vote", "seems newer"},
		{"2024-05", "guarantee-vote", "does not seem to be new"},
		{"2012-05", "guarantee-vote", "not known"},
		{"2026-05", "guarantee-vote", ""},
	} {
		policy := laddertest.Policy("甲", model.RelatedParty, meetingTier, boardTier)
		policy.Title, policy.Date = "关联交易管理制度", c.date
		result := Run(policy, nil, rulebook(t, model.SSEMain), today)
		note := joined(finding(result, c.id).Notes).En
		if !strings.Contains(note, c.want) || (c.want == "") != (note == "") || (c.want == "") != (len(result.Notes) == 0) {
			t.Errorf("%s of %s: %q and %v", c.id, c.date, note, result.Notes)
		}
	}
}

func TestWorstFirst(t *testing.T) {
	result := func(name string, findings ...Finding) *Result { return &Result{Company: name, Findings: findings} }
	missing, drafting := Finding{Status: Missing}, Finding{Status: Warning}
	results := []*Result{
		result("clean"), result("drafting", drafting, drafting), result("missing", missing, missing, missing),
		result("laxer", Finding{Status: Laxer}, Finding{Status: Laxer}), result("threshold", Finding{ID: "board-threshold", Status: Laxer}),
	}
	WorstFirst(results)
	if got := numbers(results, (*Result).Name); !slices.Equal(got, []string{"threshold", "laxer", "missing", "drafting", "clean"}) {
		t.Error(got)
	}
}
