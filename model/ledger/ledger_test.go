package ledger_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

const (
	boardLine   = 300 * model.Wan
	meetingLine = 3000 * model.Wan
)

// ladder has a board above 300万 and a meeting above 3000万, sends guarantees to the meeting, and exempts dividends.
func ladder(drop model.DropOut) *model.Policy {
	above := func(limit model.Money) model.Cond {
		return model.Cond{Test: &model.Test{Fact: model.FactAmount, Op: model.Above, Amount: &limit}}
	}
	rule := func(when model.Cond, approver model.Approver) model.Rule {
		return model.Rule{Matter: model.RelatedParty, When: when, Then: model.Outcome{Effect: model.Approve, Approver: approver}}
	}
	return &model.Policy{
		Rules: []model.Rule{
			rule(above(meetingLine), model.Shareholders), rule(above(boardLine), model.Directors), rule(model.Always(), model.Management),
			rule(model.OneOf(model.FactKind, model.Guarantee), model.Shareholders), rule(model.OneOf(model.FactCircumstance, "dividend"), model.Exempt),
		},
		Aggregation: &model.Aggregation{
			Months: 12, SameParty: true, WholeGroup: true, Subject: model.SameSubject, ByKind: []model.Kind{model.Investment}, DropOut: drop,
		},
		Routine: &model.Routine{AnnualEstimate: true, ExcessOnly: true},
	}
}

// facts reads "kind=lease circumstance=dividend".
func facts(t testing.TB, fields string) *model.Deal {
	t.Helper()
	deal := new(model.Deal)
	for field := range strings.FieldsSeq("party=legal " + fields) {
		name, value, _ := strings.Cut(field, "=")
		if err := deal.Set(model.Fact(name), value); err != nil {
			t.Fatal(err)
		}
	}
	return deal
}

func deal(t testing.TB, date ledger.Date, party string, wan model.Money, by model.Approver, fields string) ledger.Row {
	t.Helper()
	party, group, _ := strings.Cut(party, "@")
	return ledger.Row{Date: date, Counterparty: party, Group: group, Amount: wan * model.Wan, Facts: facts(t, fields), Approval: ledger.Approval{By: by}}
}

func audit(t testing.TB, policy *model.Policy, book ledger.Book) *ledger.Report {
	t.Helper()
	for i := range book.Rows {
		book.Rows[i].Line = cmp.Or(book.Rows[i].Line, i+1)
	}
	report, err := ledger.Audit(policy, &book)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// expect wants, for each row, the approver, the amount tested in 万 and the status.
func expect(t *testing.T, report *ledger.Report, wants ...string) {
	t.Helper()
	for i, want := range wants {
		result := report.Result(i, "en")
		_, status := report.Outcome(i)
		if got := fmt.Sprint(result.Approver, " ", int64(result.Tested/model.Wan), " ", status); got != want {
			t.Errorf("row %d: got %s, want %s", i+1, got, want)
		}
	}
}

func TestDropOut(t *testing.T) {
	for drop, wants := range map[model.DropOut][]string{
		model.DropNever:        {"board 2900 fine", "board 2950 breach", "shareholders 3050 breach"},
		model.DropAfterMeeting: {"board 2900 fine", "board 2950 breach", "shareholders 3050 breach"},
		model.DropPerLevel:     {"board 2900 fine", "management 50 fine", "shareholders 3050 breach"},
		model.DropOnceApproved: {"board 2900 fine", "management 50 fine", "management 150 review"},
	} {
		t.Run(string(drop), func(t *testing.T) {
			expect(t, audit(t, ladder(drop), ledger.Book{Rows: []ledger.Row{
				deal(t, 20250101, "甲", 2900, model.Directors, ""),
				deal(t, 20250201, "甲", 50, model.Management, ""),
				deal(t, 20250301, "甲", 100, model.Management, ""),
			}}), wants...)
		})
	}
}

func TestWindowEndsExactlyAYearBack(t *testing.T) {
	expect(t, audit(t, ladder(model.DropNever), ledger.Book{Rows: []ledger.Row{
		deal(t, 20230228, "甲", 1, "", ""), deal(t, 20230301, "甲", 2, "", ""), deal(t, 20240229, "甲", 4, "", ""),
		deal(t, 20250228, "甲", 8, "", ""), deal(t, 20260228, "甲", 16, "", ""),
	}}), "management 1 fine", "management 3 fine", "management 6 fine", "management 12 fine", "management 16 fine")
}

func TestNamesLinkHoweverTyped(t *testing.T) {
	expect(t, audit(t, ladder(model.DropNever), ledger.Book{Rows: []ledger.Row{
		deal(t, 20250101, "甲（上海）@Alpha", 100, "", ""),
		deal(t, 20250201, "甲 (上海)", 100, "", ""), // its group stands on its other row
		deal(t, 20250301, "ALPHA", 101, "", ""),  // the parent itself
		deal(t, 20250401, "乙@丙", 200, "", ""),
		deal(t, 20250501, "乙@丁", 200, "", ""), // it changed hands
	}}), "management 100 fine", "management 200 fine", "board 301 unrecorded", "management 200 fine", "board 400 unrecorded")
}

func TestDealsOutsideTheLimitsAreInNoTotal(t *testing.T) {
	expect(t, audit(t, ladder(model.DropNever), ledger.Book{Rows: []ledger.Row{
		deal(t, 20250101, "甲", 5000, model.Directors, "kind=guarantee"),
		deal(t, 20250102, "甲", 5000, "", "circumstance=dividend"),
		deal(t, 20250103, "甲", 0, "", "amount=unspecified"),
		deal(t, 20250104, "甲", 10, model.Unassigned, ""),
	}}), "shareholders 5000 breach", "exempt 5000 fine", "undetermined 0 review", "management 10 breach")
}

func TestEstimates(t *testing.T) {
	book := ledger.Book{
		Estimates: []ledger.Estimate{
			{Line: 2, Year: 2025, Kind: model.Services, Party: "集团", Amount: 1000 * model.Wan, Approval: ledger.Approval{By: model.Directors}},
			{Line: 3, Year: 2025, Amount: 4000 * model.Wan, Approval: ledger.Approval{By: model.Directors}},
			{Line: 4, Year: 2030, Amount: model.Wan},
		},
		Rows: []ledger.Row{
			deal(t, 20250101, "甲@集团", 900, "", "kind=services"),
			deal(t, 20250201, "乙@集团", 350, model.Management, "kind=services"),
			deal(t, 20250301, "甲@集团", 60, model.Management, "kind=services"),
			deal(t, 20250401, "丙", 10, "", "kind=sale_products"),
			deal(t, 20260101, "丁", 10, "", "kind=services"),
		},
	}
	policy := ladder(model.DropPerLevel)
	report := audit(t, policy, book)
	expect(t, report, "board 1000 fine", "management 250 fine", "board 310 breach", "shareholders 4000 breach", "management 10 fine")
	if method := report.Method(); !strings.Contains(method[len(method)-1].En, "estimate on row 4") {
		t.Errorf("the unused estimate goes unmentioned: %v", method)
	}
	policy.Routine = nil
	expect(t, audit(t, policy, book), "board 1000 review")
}

func TestFiguresByDate(t *testing.T) {
	ratio := model.NewRatio(1, 100)
	policy := ladder(model.DropNever)
	policy.Rules[1].When = model.Cond{Test: &model.Test{Fact: model.FactAmount, Op: model.Above, Ratio: &ratio, Base: model.NetAssets}}
	expect(t, audit(t, policy, ledger.Book{
		Figures: []ledger.Figures{
			{From: 20250601, Values: map[model.Fact]model.Money{model.TotalAssets: model.Wan}},
			{From: 20250420, Values: map[model.Fact]model.Money{model.NetAssets: 5000 * model.Wan}},
			{From: 20250101, Values: map[model.Fact]model.Money{model.NetAssets: 20000 * model.Wan}},
		},
		Rows: []ledger.Row{
			deal(t, 20241231, "甲", 100, "", ""), deal(t, 20250419, "乙", 100, "", ""), deal(t, 20250420, "丙", 100, "", ""),
			deal(t, 20250701, "丁", 100, "", ""), deal(t, 20250701, "戊", 100, "", "net_assets=9亿"),
		},
	}), "undetermined 100 review", "management 100 fine", "board 100 unrecorded", "board 100 unrecorded", "management 100 fine")
}

func TestHugeSumsStayExactOrAreRefused(t *testing.T) {
	var book ledger.Book
	for year := range 200 { // together far past 2^63 fen
		book.Rows = append(book.Rows, deal(t, ledger.NewDate(1990+year, 1, 1), "甲", model.MaxMoney/model.Wan, "", ""))
	}
	if got := audit(t, ladder(model.DropNever), book).Result(199, "en").Totals[0].Amount; got != model.MaxMoney {
		t.Errorf("got %v", got)
	}
	book.Rows[1].Date = book.Rows[0].Date
	if _, err := ledger.Audit(ladder(model.DropNever), &book); err == nil || !strings.Contains(err.Error(), "past the limit") {
		t.Errorf("got %v", err)
	}
}

func randomBook(t testing.TB, random *rand.Rand, size, parties int) ledger.Book {
	kinds := []*model.Deal{facts(t, ""), facts(t, "kind=investment"), facts(t, "kind=lease"), facts(t, "kind=guarantee")}
	approvers := []model.Approver{"", model.Management, model.Management, model.Directors, model.Shareholders}
	var book ledger.Book
	for line := range size {
		party := random.IntN(parties)
		book.Rows = append(book.Rows, ledger.Row{
			Line: line + 2, Date: ledger.NewDate(2023+random.IntN(3), 1+random.IntN(12), []int{1, 15, 28}[random.IntN(3)]),
			Counterparty: fmt.Sprint("p", party), Group: fmt.Sprint("g", party/2), Subject: []string{"", "a", "b"}[random.IntN(3)],
			Amount: []model.Money{10, 50, 100, 150, 300, 1500, 3000}[random.IntN(7)]*model.Wan + model.Money(random.IntN(2)),
			Facts:  kinds[random.IntN(len(kinds))], Approval: ledger.Approval{By: approvers[random.IntN(len(approvers))]},
		})
	}
	return book
}

func day(d ledger.Date) time.Time {
	year, month, day := d.Parts()
	return time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
}

// bruteForce compares every row with every other.
func bruteForce(rows []ledger.Row, drop model.DropOut) map[int]model.Approver {
	rows = slices.SortedFunc(slices.Values(rows), func(a, b ledger.Row) int { return cmp.Compare(a.Date, b.Date) })
	kind := func(r ledger.Row) model.Kind { return model.Kind(r.Facts.Get(model.FactKind)) }
	needs := map[int]model.Approver{}
	for _, row := range rows {
		var board, meeting [3]model.Money
		for _, other := range rows {
			if other.Date > row.Date || !day(other.Date).After(day(row.Date).AddDate(-1, 0, 0)) || kind(other) == model.Guarantee {
				continue
			}
			by := other.Approval.By
			if other.Date == row.Date || drop == model.DropNever || drop == model.DropAfterMeeting && by == model.Directors {
				by = ""
			}
			for i, linked := range []bool{other.Group == row.Group, row.Subject != "" && other.Subject == row.Subject,
				kind(row) == model.Investment && kind(other) == model.Investment} {
				if linked && by.Rank() < 1 {
					board[i] += other.Amount
				}
				if linked && (by.Rank() < 1 || by == model.Directors && (drop == model.DropPerLevel || needs[other.Line] == model.Shareholders)) {
					meeting[i] += other.Amount
				}
			}
		}
		switch {
		case slices.Max(meeting[:]) > meetingLine || kind(row) == model.Guarantee:
			needs[row.Line] = model.Shareholders
		case slices.Max(board[:]) > boardLine:
			needs[row.Line] = model.Directors
		default:
			needs[row.Line] = model.Management
		}
	}
	return needs
}

func TestAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 3))
	drops := []model.DropOut{model.DropNever, model.DropOnceApproved, model.DropPerLevel, model.DropAfterMeeting}
	for round := range 400 {
		book, drop := randomBook(t, random, 1+random.IntN(60), 8), drops[round%len(drops)]
		report, wants := audit(t, ladder(drop), book), bruteForce(book.Rows, drop)
		for i, row := range book.Rows {
			result, want := report.Result(i, "zh"), wants[row.Line]
			if breach := row.Approval.By != "" && row.Approval.By.Rank() < want.Rank(); result.Approver != want || result.Breach != breach {
				t.Fatalf("round %d, %s, row %d: got %s (breach %v), want %s", round, drop, row.Line, result.Approver, result.Breach, want)
			}
			for _, total := range result.Totals {
				var sum model.Money
				for _, line := range total.AppendLines(nil, len(book.Rows)) {
					sum += book.Rows[line-2].Amount
				}
				if sum != total.Amount {
					t.Fatalf("round %d, row %d: the rows of %s add up to %v, not %v", round, row.Line, total.Name, sum, total.Amount)
				}
			}
		}
	}
}

func TestOrderChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 4))
	for range 100 {
		book, services := randomBook(t, random, 40, 4), facts(t, "kind=services")
		for i := range book.Rows[:25] {
			book.Rows[i].Facts, book.Rows[i].Amount = services, book.Rows[i].Amount+2*model.Money(i)
		}
		book.Estimates = []ledger.Estimate{{Year: 2024, Amount: 2000 * model.Wan, Approval: ledger.Approval{By: model.Directors}}}
		answers := func() map[int]string {
			report, byLine := audit(t, ladder(model.DropPerLevel), book), map[int]string{}
			for i, row := range book.Rows {
				result := report.Result(i, "zh")
				byLine[row.Line] = fmt.Sprint(result.Approver, result.Tested, result.Covered, result.Breach)
			}
			return byLine
		}
		before := answers()
		random.Shuffle(len(book.Rows), func(i, j int) { book.Rows[i], book.Rows[j] = book.Rows[j], book.Rows[i] })
		if after := answers(); fmt.Sprint(before) != fmt.Sprint(after) {
			t.Fatalf("before %v\nafter %v", before, after)
		}
	}
}

func BenchmarkAuditMillion(b *testing.B) {
	for name, parties := range map[string]int{"one group": 1, "many groups": 200_000} {
		book := randomBook(b, rand.New(rand.NewPCG(1, 1)), 1_000_000, parties)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				audit(b, ladder(model.DropPerLevel), book)
			}
		})
	}
}
