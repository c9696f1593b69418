package exchange

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/zhidu-go/zhidu/model"
)

func day(t testing.TB, date string) time.Time {
	t.Helper()
	d, err := time.Parse(time.DateOnly, date)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// decide takes a deal as "field=value" words, and gives it a company large enough for no major-transaction test to hold.
func decide(t *testing.T, board model.Board, date, fields string) model.Decision {
	t.Helper()
	book, err := InForce(board, day(t, date))
	if err != nil {
		t.Fatal(err)
	}
	var deal model.Deal
	for _, field := range strings.Fields("party=legal net_assets=4亿 total_assets=10亿 market_value=20亿 " + fields) {
		name, value, _ := strings.Cut(field, "=")
		if err := deal.Set(model.Fact(name), value); err != nil {
			t.Fatal(err)
		}
	}
	return book.Policy.Compile().Decide(&deal, "en")
}

func TestApproversOnEachBoard(t *testing.T) {
	const small = " guarantees_outstanding=1万 guarantees_12m=1万 debtor_debt_ratio=10% "
	const guarantee = "party=unrelated kind=guarantee amount=1万" + small
	letters := map[model.Approver]string{
		model.Unassigned: "-", model.Directors: "B", model.Shareholders: "S", model.Exempt: "E", model.Prohibited: "P",
	}
	// Each answer lists sse-main, szse-main, star, chinext, bse and neeq.
	for deal, want := range map[string]string{
		"party=natural amount=30万": "B-B-B-",
		"party=natural amount=50万": "BBBBBB",
		"amount=300万":              "B-----",
		"amount=500万 net_assets=10亿 total_assets=25亿 market_value=50亿": "B-BBB-",
		"amount=3000万": "SBBBBB",
		"amount=5000万 net_assets=10亿 total_assets=25亿 market_value=50亿":              "SBSSSB",
		"amount=300万 net_assets=800万 total_assets=1000万":                             "B--S-S",
		"amount=6000万 circumstance=open_tender":                                      "ESEBBE",
		"amount=6000万 circumstance=insider_same_terms":                               "EEEBBE",
		"amount=6000万 kind=joint_investment cash_pro_rata=true":                      "BSBSSS",
		"amount=600万 unrelated_directors_present=2":                                  "SSSSSB",
		"kind=guarantee amount=1":                                                    "SSSSSS",
		"kind=financial_assistance amount=1":                                         "PPPPP-",
		"kind=financial_assistance amount=1 pro_rata_investee=true":                  "SSSSS-",
		guarantee + "amount=4000万":                                                   "BBBBB-",
		guarantee + "amount=4001万 subsidiary=true":                                   "SSBBB-",
		guarantee + "guarantees_12m=2.5亿":                                            "BBBSB-",
		guarantee + "guarantees_outstanding=3.1亿 net_assets=9亿":                      "SSSSB-",
		"party=unrelated kind=financial_assistance amount=1 debtor_debt_ratio=70.1%": "SSSSS-",
		"party=unrelated kind=investment amount=2亿":                                  "SS-SS-",
		"party=unrelated kind=investment amount=1 target_net_assets=2亿":              "SS----",
		"party=unrelated kind=investment amount=1 deal_profit=600万 net_profit=1000万": "SSSS--",
	} {
		got := ""
		for _, board := range model.Boards() {
			got += letters[decide(t, board, "2026-12-01", deal).Approver]
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", deal, got, want)
		}
	}
}

func TestARelatedDealNeedsOnlyTheFiguresOfItsOwnLadder(t *testing.T) {
	for board, deal := range map[model.Board]string{
		model.SSEMain: "amount=350万 total_assets= market_value=",
		model.STAR:    "amount=350万 net_assets= market_value=",
		model.BSE:     "amount=6000万 total_assets=100亿 net_assets= market_value=",
	} {
		if got := decide(t, board, "2026-12-01", deal); got.Approver != model.Directors {
			t.Errorf("%s: got %s, needing %v", board, got.Approver, got.Needs)
		}
	}
}

func TestEarlierEditions(t *testing.T) {
	for _, c := range []struct {
		board      model.Board
		date, deal string
		approver   model.Approver
		duty       model.Duty
		has        bool
	}{
		{model.SZSEMain, "2022-01-06", "party=natural amount=30万", model.Unassigned, model.Disclose, true},
		{model.SZSEMain, "2022-01-07", "party=natural amount=30万", model.Unassigned, model.Disclose, false},
		{model.SSEMain, "2023-09-03", "party=natural amount=30万", model.Unassigned, model.IndependentConsent, false},
		{model.SSEMain, "2023-09-04", "party=natural amount=30万", model.Directors, model.IndependentConsent, true},
		{model.ChiNext, "2019-01-01", "amount=2000万", model.Shareholders, model.AuditOrAppraisal, true},
		{model.STAR, "2024-01-01", "kind=guarantee amount=1", model.Shareholders, model.BoardDoubleVote, false},
	} {
		got := decide(t, c.board, c.date, c.deal)
		if got.Approver != c.approver || slices.Contains(got.Duties, c.duty) != c.has {
			t.Errorf("%+v: got %s with %v", c, got.Approver, got.Duties)
		}
	}
	if _, err := InForce(model.BSE, day(t, "2020-01-01")); err == nil || !strings.Contains(err.Error(), "2021-11-15") {
		t.Errorf("a day before the first edition: %v", err)
	}
}

func TestOnlyTheLatestEditionOfAnExchangeIsVerified(t *testing.T) {
	for _, board := range model.Boards() {
		for _, date := range []string{"2026-04-23", "2026-04-24"} {
			book, err := InForce(board, day(t, date))
			if err != nil {
				t.Fatal(err)
			}
			want := date == "2026-04-23" || board == model.NEEQ
			for _, rule := range book.Policy.Rules {
				if book.Clause(rule.Source).Sourcing.Unverified() != want || strings.Contains(rule.Source.Label, "未经核实") != want {
					t.Errorf("%s on %s: %+v", board, date, book.Clause(rule.Source))
				}
			}
			stored, _ := json.Marshal(book.Policy)
			if _, err := model.Load(stored); err != nil {
				t.Errorf("%s on %s does not survive as a model: %v", board, date, err)
			}
		}
	}
}

func TestFaultyFilesAreRefusedWithTheirCause(t *testing.T) {
	const good = "rulebook_format: 1\neditions: [{name: a}]\nrelated_party:\n  - {article: 1, when: amount > 5万, then: [board]}\n"
	if book, err := Load([]byte("\ufeff"+strings.ReplaceAll(good, "\n", "\r\n")), time.Now()); err != nil || book.Edition.Sourcing != Supplied {
		t.Fatalf("a good file: %v", err)
	}
	for _, c := range [][3]string{
		{"format: 1", "format: 2", `format "2"`},
		{"when", "wen", "wen"},
		{"amount", "amout", `entry 1 (1): unexpected "amout"`},
		{"> 5万", "> 5万 and", "ends too soon"},
		{"> 5万", "> 5万 6", `unexpected "6"`},
		{"> 5万", "> 5% of luck", "invalid test"},
		{"amount > 5万", "kind = swap", "invalid test"},
		{"amount > 5万", strings.Repeat("not ", 99) + "insider", "nested"},
		{"amount > 5万", strings.Repeat("insider or ", 999) + "insider", "limit"},
		{"[board]", "[bored]", "outcome"},
		{", then: [board]", "", "goes together"},
		{"article: 1", "from: 2026/1/1", "date"},
		{"{name: a}", "", "at least one edition"},
	} {
		if _, err := Load([]byte(strings.Replace(good, c[0], c[1], 1)), time.Now()); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%.30s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	data, _ := files.ReadFile("rulebooks/sse-main.yaml")
	for b.Loop() {
		if _, err := Load(data, time.Now()); err != nil {
			b.Fatal(err)
		}
	}
}
