package extract_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// A case in testdata/ladders is a line "== name", the text, and then its right reading in lines that start with ">":
//
//	> shareholders: A >= 3000 && R >= 5
//	> board: natural && A >= 30
//	> unclear: A == 30
//
// The highest body whose condition holds approves. A is the amount in 万; the other names are percentages, listed in
// ratioNames. Where "unclear" holds any approver will do, but the decision must not be certain; elsewhere it must be.
// "> kind: guarantee" tries that kind of deal with an unrelated party.
type ladderCase struct {
	name, text string
	kind       model.Kind
	reading    map[string]ast.Expr
}

var ratioNames = map[string][2]model.Fact{
	"R": {model.FactAmount, model.NetAssets}, "RT": {model.FactAmount, model.TotalAssets}, "RM": {model.FactAmount, model.MarketValue},
	"TOTAL": {model.GuaranteesOutstanding, model.NetAssets}, "YEAR": {model.Guarantees12M, model.TotalAssets},
	"ASSETS": {model.TargetTotalAssets, model.TotalAssets}, "SALES": {model.TargetRevenue, model.Revenue},
	"PROFIT": {model.DealProfit, model.NetProfit},
}

func readText(t testing.TB, text string) *model.Policy {
	t.Helper()
	clean, err := corpus.Read(t.Context(), "case.txt", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	policy := extract.Policy(segment.Parse(clean))
	if err := policy.Validate(); err != nil {
		t.Fatal(err)
	}
	return policy
}

// caseFiles yields the name, the text and the ">" lines of each case in a folder of testdata.
func caseFiles(t *testing.T, folder string, yield func(name, text string, answers []string)) {
	t.Helper()
	files, err := filepath.Glob(filepath.Join("testdata", folder, "*.txt"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no cases in %s: %v", folder, err)
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, block := range strings.Split("\n"+string(data), "\n== ")[1:] {
			name, body, _ := strings.Cut(block, "\n")
			parts := strings.Split(body, "\n> ")
			yield(strings.TrimSuffix(filepath.Base(file), ".txt")+"/"+name, parts[0], parts[1:])
		}
	}
}

func TestLadders(t *testing.T) {
	caseFiles(t, "ladders", func(name, text string, answers []string) {
		t.Run(name, func(t *testing.T) {
			c := ladderCase{name: name, text: text, kind: model.AssetTrade, reading: map[string]ast.Expr{}}
			for _, line := range answers {
				key, value, _ := strings.Cut(strings.TrimSpace(line), ": ")
				if key == "kind" {
					c.kind = model.Kind(value)
					continue
				}
				expr, err := parser.ParseExpr(value)
				if err != nil {
					t.Fatal(err)
				}
				c.reading[key] = expr
			}
			c.try(t)
		})
	})
}

func (c ladderCase) try(t *testing.T) {
	policy := readText(t, c.text)
	evaluator := policy.Compile()
	random, lines := rand.New(rand.NewPCG(1, 2)), c.lines()
	for range 250 {
		deal := c.draw(t, random, lines)
		got := evaluator.Decide(&deal, "en")
		want, unclear := c.answer(&deal)
		who := string(got.Approver)
		if _, named := c.reading[model.Chairman]; named && got.Delegate == model.Chairman {
			who = model.Chairman
		}
		if got.Certain == unclear || !unclear && who != want {
			for _, rule := range policy.Rules {
				t.Log(rule.Then.Describe("zh"), "←", rule.When.Describe("zh"))
			}
			t.Fatalf("got %s, certain %v %q; want %s, certain %v, for %s", who, got.Certain, got.Notes, want, !unclear, deal.Describe("en"))
		}
	}
}

// lines collects the figures with which each name is compared.
func (c ladderCase) lines() map[string][]decimal.Decimal {
	lines := map[string][]decimal.Decimal{}
	for _, key := range []string{"shareholders", "board", model.Chairman, "management", "unclear"} {
		if c.reading[key] == nil {
			continue
		}
		ast.Inspect(c.reading[key], func(n ast.Node) bool {
			if test, ok := n.(*ast.BinaryExpr); ok {
				if figure, ok := test.Y.(*ast.BasicLit); ok {
					name := test.X.(*ast.Ident).Name
					lines[name] = append(lines[name], decimal.RequireFromString(figure.Value))
				}
			}
			return true
		})
	}
	return lines
}

// draw makes a deal whose figures lie on, beside or far from the lines.
func (c ladderCase) draw(t *testing.T, random *rand.Rand, lines map[string][]decimal.Decimal) model.Deal {
	pick := func(name, otherwise string) decimal.Decimal {
		if len(lines[name]) == 0 {
			return decimal.RequireFromString(otherwise)
		}
		factors := []string{"1", "1", "0.9999", "1.0001", "0.1", "0.7", "1.5"}
		return lines[name][random.IntN(len(lines[name]))].Mul(decimal.RequireFromString(factors[random.IntN(len(factors))]))
	}
	var deal model.Deal
	set := func(fact model.Fact, text string) {
		if err := deal.Set(fact, text); err != nil {
			t.Fatal(err)
		}
	}
	set(model.FactKind, string(c.kind))
	set(model.FactParty, []string{model.Natural, model.Legal}[random.IntN(2)])
	if c.kind != model.AssetTrade {
		set(model.FactParty, model.Unrelated)
	}
	set(model.DebtorDebtRatio, pick("DEBT", "10").String()+"%")
	amount := pick("A", "2520").Shift(4)
	set(model.FactAmount, amount.String())
	set(model.Revenue, "10亿")
	set(model.NetProfit, "1亿")
	for _, name := range []string{"R", "RT", "RM"} {
		set(ratioNames[name][1], amount.Shift(2).DivRound(pick(name, "0.01"), 2).String())
	}
	for _, name := range []string{"TOTAL", "YEAR", "ASSETS", "SALES", "PROFIT"} {
		set(ratioNames[name][0], decimal.RequireFromString(deal.Get(ratioNames[name][1])).Mul(pick(name, "0.01")).Shift(-2).Round(2).String())
	}
	return deal
}

func (c ladderCase) answer(deal *model.Deal) (approver string, unclear bool) {
	holds := func(key string) bool { return c.reading[key] != nil && truthOf(c.reading[key], deal) }
	for _, body := range []string{"shareholders", "board", model.Chairman, "management"} {
		if holds(body) {
			return body, holds("unclear")
		}
	}
	return string(model.Unassigned), holds("unclear")
}

func truthOf(expr ast.Expr, deal *model.Deal) bool {
	switch e := expr.(type) {
	case *ast.ParenExpr:
		return truthOf(e.X, deal)
	case *ast.UnaryExpr:
		return !truthOf(e.X, deal)
	case *ast.Ident:
		return e.Name == "true" || e.Name == deal.Get(model.FactParty)
	}
	e := expr.(*ast.BinaryExpr)
	switch e.Op {
	case token.LAND:
		return truthOf(e.X, deal) && truthOf(e.Y, deal)
	case token.LOR:
		return truthOf(e.X, deal) || truthOf(e.Y, deal)
	}
	value := func(fact model.Fact) decimal.Decimal {
		return decimal.RequireFromString(strings.TrimSuffix(deal.Get(fact), "%"))
	}
	line := decimal.RequireFromString(e.Y.(*ast.BasicLit).Value)
	var order int
	switch name := e.X.(*ast.Ident).Name; name {
	case "A":
		order = value(model.FactAmount).Cmp(line.Shift(4))
	case "DEBT":
		order = value(model.DebtorDebtRatio).Cmp(line)
	default:
		order = value(ratioNames[name][0]).Shift(2).Cmp(line.Mul(value(ratioNames[name][1])))
	}
	passes := map[token.Token][]int{token.GTR: {1}, token.GEQ: {0, 1}, token.LSS: {-1}, token.LEQ: {-1, 0}, token.EQL: {0}}
	return slices.Contains(passes[e.Op], order)
}
