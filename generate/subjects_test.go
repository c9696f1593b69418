package generate

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/cells/laddertest"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/testenv/reading"
	"github.com/zhidu-go/zhidu/model"
)

var otherPolicies = flag.String("policies", "", "hold the targets to the interpreter on the documents that match this `glob`, instead of the usual policies")

// subject is a policy with the deals on which every target must agree with the interpreter.
type subject struct {
	name   string
	policy *model.Policy
	lang   model.Lang
	deals  []model.Deal
}

var subjects = sync.OnceValue(func() []subject {
	all := usualSubjects()
	if *otherPolicies != "" {
		all = mapped(must(filepath.Glob(*otherPolicies)), func(path string) subject {
			return subject{name: filepath.Base(path), policy: loaded(path)}
		})
	}
	for i := range all {
		all[i].deals = dealsFor(all[i].policy, rand.New(rand.NewPCG(6, uint64(i))))
	}
	return all
})

func usualSubjects() []subject {
	documents := mapped(must(filepath.Glob("../golden/testdata/documents/云杉智造-*.txt")), loaded)
	return []subject{
		{name: "sample", policy: loaded("../corpus/samples/星槎微电.txt")},
		{name: "company", policy: model.Combine(append(documents, loaded("../corpus/samples/云杉智造.txt"))...)},
		{name: "rulebook", policy: rulebook("chinext"), lang: say.En},
		{name: "intricate", policy: intricatePolicy()},
		{name: "random", policy: randomPolicy(rand.New(rand.NewPCG(1, 2)))},
		{name: "hostile", policy: hostilePolicy()},
		{name: "no-ladder", policy: laddertest.Policy("甲公司", model.RelatedParty, "disclose: amount >= 30万")},
		{name: "empty", policy: &model.Policy{}},
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func loaded(path string) *model.Policy { return must(reading.File(path)) }

func rulebook(board model.Board) *model.Policy {
	return must(exchange.InForce(board, time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC))).Policy
}

func addRule(p *model.Policy, when model.Cond, then model.Outcome) {
	number := fmt.Sprint(len(p.Rules) + 1)
	p.Rules = append(p.Rules, model.Rule{ID: number, Matter: model.RelatedParty, When: when, Then: then,
		Source: model.Source{Article: number, Label: "第" + number + "条", Quote: "第" + number + "条的原文。"}})
}

func is(fact model.Fact, op model.Op) model.Cond {
	return model.Cond{Test: &model.Test{Fact: fact, Op: op}}
}

// intricatePolicy uses every stage, and ladders of all four matters.
func intricatePolicy() *model.Policy {
	p := laddertest.Policy("乙公司", model.RelatedParty,
		"prohibited: kind financial_assistance & insider",
		"exempt: circumstance dividend underwriting",
		"shareholders: party natural legal & amount > 3000万 & amount >= 1/3 market_value",
		"shareholders: kind guarantee & guarantees_outstanding > 50% net_assets | kind guarantee & debtor_debt_ratio > 70% | kind guarantee & guarantees_12m >= 30% total_assets",
		"shareholders: kind financial_assistance & debtor_debt_ratio >= 2/3 | kind financial_assistance & pro_rata_investee",
		"shareholders: kind investment & target_revenue >= 50% revenue & target_revenue > 5000万 | kind investment & deal_profit >= 50% net_profit",
		"board: party legal & amount >= 0.1% total_assets | party legal & amount >= 0.5% net_assets & amount > 3000000.01",
		"board: party natural & amount >= 30万",
		"chairman: amount >= 10万 & amount < 30万 & target_net_assets <= 10% net_assets",
		"general_manager",
		"disclose: approver board shareholders",
		"independent_consent: amount > 300万 | amount > 5% net_assets",
		"audit_or_appraisal: approver shareholders",
		"counter_guarantee: kind guarantee & controller_side",
		"doubt: kind lease & amount > 100万")
	cond, three := laddertest.Cond, 3
	addRule(p, is(model.FactAmount, model.IsUnspecified), model.Outcome{Effect: model.Approve, Approver: model.Shareholders})
	addRule(p, cond("manager_conflicted"), model.Outcome{Effect: model.Move, From: model.Management, Approver: model.Directors})
	addRule(p, model.Cond{Test: &model.Test{Fact: model.UnrelatedDirectors, Op: model.Below, Count: &three}},
		model.Outcome{Effect: model.Move, From: model.Directors, Approver: model.Shareholders})
	addRule(p, cond("cash_pro_rata | subsidiary | circumstance open_tender"),
		model.Outcome{Effect: model.Move, From: model.Shareholders, Approver: model.Directors, Remark: model.MeetingWaived})
	addRule(p, cond("kind services sale_products"), model.Outcome{Effect: model.Waive, Duty: model.AuditOrAppraisal})
	addRule(p, cond("circumstance state_price"), model.Outcome{Effect: model.Remark, Remark: model.ExemptOnApplication})
	p.Doubts = append(p.Doubts, model.Doubt{Kind: model.NoAbsoluteValue, When: is(model.NetAssets, model.IsNegative),
		Reason: say.T("未写明绝对值。", "No absolute value."), Source: p.Rules[6].Source})
	return p
}

// randomPolicy has deep conditions with negations, of every kind of test.
func randomPolicy(random *rand.Rand) *model.Policy {
	tests := mapped([]string{"party legal", "kind asset_trade lease", "circumstance dividend", "insider", "amount > 300万", "amount <= 30万",
		"amount >= 0.5% net_assets", "amount < 1% total_assets", "deal_profit > 10% net_profit", "deal_profit < 100万", "debtor_debt_ratio <= 70%"}, laddertest.Cond)
	tests = append(tests, is(model.FactAmount, model.IsUnspecified), is(model.NetProfit, model.IsNegative),
		is(model.FactKind, model.IsAbsent), is(model.Insider, model.IsAbsent), is(model.Revenue, model.IsAbsent))
	var tree func(depth, width int) model.Cond
	tree = func(depth, width int) model.Cond {
		c := tests[random.IntN(len(tests))]
		if depth > 0 {
			parts := make([]model.Cond, width)
			for i := range parts {
				parts[i] = tree(depth-1, 2)
			}
			if c = (model.Cond{All: parts}); depth%2 == 0 {
				c = model.Cond{Any: parts}
			}
		}
		if random.IntN(5) == 0 {
			return model.Not(c)
		}
		return c
	}
	p := &model.Policy{Title: "随机"}
	for _, approver := range []model.Approver{model.Shareholders, model.Directors, model.Directors, model.Management} {
		addRule(p, tree(3, 2), model.Outcome{Effect: model.Approve, Approver: approver})
	}
	addRule(p, model.Not(tree(2, 12)), model.Outcome{Effect: model.Approve, Approver: model.Prohibited})
	for _, duty := range model.Duties()[:2] {
		addRule(p, tree(2, 2), model.Outcome{Effect: model.Require, Duty: duty})
		addRule(p, tree(1, 2), model.Outcome{Effect: model.Waive, Duty: duty})
	}
	return p
}

// awkwardText would end a comment, a string, a script or a section in some target, or start a formula or a directive.
const awkwardText = "=1+1 */ \"\"\" ''' ` ${x} {{x}} {} %d \\ \\u0041 \\N </script><b id=stray> <!-- <script> ]]> --> &amp; _x0022_\n" +
	"+build ignore\ngo:build ignore\r\ncoding: ascii\u2028a\u2029b\u0085\ufeff\u202e\x00\x1b\t😀\\"

func hostilePolicy() *model.Policy {
	p := laddertest.Policy(awkwardText, model.RelatedParty, "board: amount > 300万", "board: amount > 1% net_assets", "general_manager",
		"disclose: approver board", "doubt: party natural")
	addRule(p, laddertest.Cond("insider"), model.Outcome{Effect: model.Remark, Remark: model.Discretion})
	p.Title, p.Date, p.File = awkwardText, awkwardText, awkwardText
	source := model.Source{Article: awkwardText, Label: awkwardText, Quote: awkwardText, Document: awkwardText, Page: 3, Corrected: true}
	for i := range p.Rules {
		p.Rules[i].ID, p.Rules[i].Source = awkwardText, source
	}
	p.Rules[1].Source.Document = ""
	p.Rules[2].Then.Delegate = awkwardText
	p.Doubts[0].Source, p.Doubts[0].Reason = source, say.T(awkwardText, awkwardText)
	return p
}

// dealsFor shuffles the policy's probes with variants of them, so that any first few hundred are a fair sample.
func dealsFor(policy *model.Policy, random *rand.Rand) []model.Deal {
	deals := append(probes(policy), cells.Template(model.Legal, model.AssetTrade))
	for range min(len(deals)*2, 600) {
		deals = append(deals, varied(deals[random.IntN(len(deals))], random))
	}
	for _, base := range []string{"1万亿", "9876543210987.65", "9999999999990"} {
		template := cells.Template(model.Legal, model.AssetTrade)
		for _, fact := range []model.Fact{model.NetAssets, model.TotalAssets, model.MarketValue} {
			template = with(template, fact, base)
		}
		for _, share := range []model.Money{1000, 200, 100, 20, 3} {
			for fen := range model.Money(3) {
				template.SetMoney(model.FactAmount, must(model.ParseMoney(base))/share+fen-1)
				deals = append(deals, template)
			}
		}
	}
	deals = distinct(deals)
	random.Shuffle(len(deals), func(i, j int) { deals[i], deals[j] = deals[j], deals[i] })
	return deals
}

func varied(deal model.Deal, random *rand.Rand) model.Deal {
	for _, field := range model.Fields() {
		if random.IntN(7) > 0 {
			continue
		}
		values := []string{"", "", "0", "-" + deal.Get(field.Name), model.Unspecified, "true", "2", "3", "70%", "66.67%", "5000万", "20亿"}
		for _, c := range field.Choices {
			values = append(values, c.Value)
		}
		if changed := with(deal, field.Name, values[random.IntN(len(values))]); changed.Validate() == nil {
			deal = changed
		}
	}
	return deal
}

func (s subject) first(n int) []model.Deal { return s.deals[:min(n, len(s.deals))] }

func (s subject) decide(deals []model.Deal) []model.Decision {
	evaluator := s.policy.Compile()
	return mapped(deals, func(deal model.Deal) model.Decision { return evaluator.Decide(&deal, s.lang) })
}

// write generates the subject's evaluator in a folder of its own.
func (s subject) write(t *testing.T, target Target, options Options) string {
	t.Helper()
	var out bytes.Buffer
	options.Lang = s.lang
	if err := Write(&out, s.policy, target, options); err != nil {
		t.Fatal(err)
	}
	return writeFile(t, t.TempDir(), "main"+target.Extension(), out.String())
}

func writeFile(t *testing.T, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func execute(t *testing.T, folder, input string, command ...string) (stdout, stderr string, err error) {
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	var out, problems strings.Builder
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = folder, strings.NewReader(input), &out, &problems, time.Second
	err = cmd.Run()
	return out.String(), problems.String(), err
}

func output(t *testing.T, folder, input string, command ...string) string {
	t.Helper()
	stdout, stderr, err := execute(t, folder, input, command...)
	if err != nil {
		t.Fatalf("%v: %v\n%s%.2000s", command, err, stderr, stdout)
	}
	return stdout
}

func asJSON(value any) string { return string(must(json.Marshal(value))) }

func jsonLines[T any](values []T) string {
	return strings.Join(mapped(values, func(value T) string { return asJSON(value) }), "\n")
}

func parseLines[T any](text string) []T {
	return mapped(slices.Collect(strings.Lines(text)), func(line string) (value T) { return must(value, json.Unmarshal([]byte(line), &value)) })
}

// agree holds a target's answers to the interpreter's, and returns how many are the same.
func agree[T any](t *testing.T, name string, deals []model.Deal, got, want []T) (agreed int) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s: %d answers to %d deals", name, len(got), len(want))
	}
	for i := range want {
		if reflect.DeepEqual(got[i], want[i]) {
			agreed++
		} else if i-agreed < 2 {
			t.Errorf("%s: %s\n got %s\nwant %s", name, asJSON(deals[i]), asJSON(got[i]), asJSON(want[i]))
		}
	}
	return agreed
}

// tally runs a check on every subject, and logs how many deals agreed.
func tally(t *testing.T, target Target, check func(subject) (agreed, tried int)) {
	t.Helper()
	var agreed, tried int
	for _, s := range subjects() {
		a, n := check(s)
		agreed, tried = agreed+a, tried+n
	}
	t.Logf("%s: %d of %d deals agreed with the interpreter, under %d policies", target, agreed, tried, len(subjects()))
	if agreed != tried || tried == 0 {
		t.Fail()
	}
}

// The agreement of the targets means little unless the deals reach every answer and use every field.
func TestDealsCoverEveryAnswerAndField(t *testing.T) {
	s := subject{policy: intricatePolicy()}
	s.deals = dealsFor(s.policy, rand.New(rand.NewPCG(6, 3)))
	text := jsonLines(s.deals) + jsonLines(s.decide(s.deals))
	wanted := []string{`"amount":"unspecified"`, `"net_assets":"-`, `"certain":false`, `"possible_duties"`, `"delegate":"chairman"`, "已跳过"}
	for _, field := range model.Fields() {
		wanted = append(wanted, `"`+string(field.Name)+`":`)
	}
	for _, approver := range []string{"prohibited", "exempt", "shareholders", "board", "management", "undetermined"} {
		wanted = append(wanted, `"approver":"`+approver)
	}
	for _, part := range wanted {
		if !strings.Contains(text, part) {
			t.Errorf("no deal or decision has %s", part)
		}
	}
}
