package generate

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"go/format"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/internal/testenv"
	"github.com/zhidu-go/zhidu/model"
)

func forEachLanguage(t *testing.T, test func(t *testing.T, target Target)) {
	t.Parallel()
	for _, target := range []Target{Go, JS, Python} {
		t.Run(string(target), func(t *testing.T) {
			t.Parallel()
			test(t, target)
		})
	}
}

// command gives what runs an evaluator. Go's is built as a lone file with no module, once.
func command(t *testing.T, target Target, path string) []string {
	switch target {
	case JS:
		return []string{testenv.Tool(t, "node"), path}
	case Python:
		return []string{testenv.Tool(t, "python3"), "-S", "-W", "error", path}
	}
	output(t, filepath.Dir(path), "", testenv.Tool(t, "go"), "build", "-o", "main.exe", "main.go")
	return []string{filepath.Join(filepath.Dir(path), "main.exe")}
}

func TestCodeAgreesWithTheInterpreter(t *testing.T) {
	forEachLanguage(t, func(t *testing.T, target Target) {
		tally(t, target, func(s subject) (int, int) {
			deals := s.first(1500)
			got := output(t, "", jsonLines(deals), command(t, target, s.write(t, target, Options{}))...)
			return agree(t, s.name, deals, parseLines[any](got), parseLines[any](jsonLines(s.decide(deals)))), len(deals)
		})
	})
}

var typedDeals = []string{
	"\ufeff" + `{"party": "法人", "amount": "350万", "net_assets": "4亿", "total_assets": "3,500,000,000.00元", "market_value": 2e9}` + "\r",
	`{"party": "LEGAL", "kind": "担保", "amount": " ３００ 万元 ", "net_assets": "-1.5亿", "debtor_debt_ratio": "70.0000000000001%"}`,
	`{"party": "自然人", "amount": 299999.99, "manager_conflicted": "是", "insider": false, "circumstance": null, "unrelated_directors_present": 2}`,
	`{"party": "legal", "amount": 999999999999.99, "total_assets": 999999999999990.01, "net_assets": 1e15, "market_value": "1000万亿"}`,
	`{"party": "legal", "amount": 999999999999.99, "total_assets": 999999999999990.00, "net_assets": 1e15, "market_value": "1000万亿"}`,
	`{"party": "非关联方", "kind": "财务资助", "amount": "人民币3千万元", "debtor_debt_ratio": "2/3"}`,
	`{"p\u0061rty": "related entity", "amount": "未约定"}`,
}

var wrongDeals = map[string]string{
	`{"party": "legal", "amout": 1}`:                         "amout",
	`{"party": "legal", "__proto__": 1}`:                     "__proto__",
	`{"party": "公司"}`:                                        "party",
	`{"amount": 1}`:                                          "party",
	`{"party": "legal", "amount": "3,50万"}`:                  "amount",
	`{"party": "legal", "amount": "100美元"}`:                  "amount",
	`{"party": "legal", "amount": -1}`:                       "amount",
	`{"party": "legal", "amount": 3000000.00000000001}`:      "amount",
	`{"party": "legal", "amount": 1e99}`:                     "amount",
	`{"party": "legal", "amount": true}`:                     "amount",
	`{"party": "legal", "amount": [1]}`:                      "amount",
	`{"party": "legal", "amount": 1, "amount": 2}`:           "amount",
	`{"party": "legal", "debtor_debt_ratio": 0.7}`:           "debtor_debt_ratio",
	`{"party": "legal", "insider": "maybe"}`:                 "insider",
	`{"party": "legal", "unrelated_directors_present": 2.5}`: "unrelated_directors_present",
	`{"party": "legal"`:                                      "JSON",
	`["legal"]`:                                              "JSON",
}

func TestCodeReadsDealsAsPeopleTypeThem(t *testing.T) {
	forEachLanguage(t, func(t *testing.T, target Target) {
		s := subject{name: "typed", policy: intricatePolicy()}
		run := command(t, target, s.write(t, target, Options{}))
		deals := parseLines[model.Deal](strings.TrimPrefix(strings.Join(typedDeals, "\n"), "\ufeff"))
		got := output(t, "", strings.Join(typedDeals, "\n\n"), run...)
		agree(t, s.name, deals, parseLines[model.Decision](got), s.decide(deals))

		if _, stderr, err := execute(t, "", `{"party": "legal", "amount": "叁佰万元"}`, run...); err == nil || !strings.Contains(stderr, "请用阿拉伯数字") {
			t.Errorf("Chinese numerals: %v, with %q", err, stderr)
		}
		for line, field := range wrongDeals {
			if json.Unmarshal([]byte(line), new(model.Deal)) == nil {
				t.Errorf("the interpreter takes %s", line)
			}
			stdout, stderr, err := execute(t, "", "{\"party\": \"legal\"}\n\n"+line+"\n{\"party\": \"legal\"}\n", run...)
			exit, _ := errors.AsType[*exec.ExitError](err)
			if exit == nil || exit.ExitCode() != 2 || strings.Count(stdout, "\n") != 1 || !strings.HasPrefix(stderr, "第 3 行：") || !strings.Contains(stderr, field) {
				t.Errorf("%s: %v, with %q", line, err, stderr)
			}
		}
	})
}

// Whatever the generated code takes for an amount, the interpreter must take too, and for the same amount.
func TestMoneyPatternIsPartOfTheInterpretersGrammar(t *testing.T) {
	random, pattern, matched := rand.New(rand.NewPCG(3, 4)), regexp.MustCompile(moneyPattern), 0
	pieces := strings.Split("-|+|负|人民币|RMB|CNY|¥|￥| |1|35|500|0|,000|,|.|.25|e3|E-1|十|百|千|万|亿|元|整", "|")
	powers := map[rune]int{'十': 1, '百': 2, '千': 3, '万': 4, '亿': 8}
	for range 100_000 {
		var text string
		for range 1 + random.IntN(5) {
			text += pieces[random.IntN(len(pieces))]
		}
		m := pattern.FindStringSubmatch(text)
		if m == nil || m[4] != "" && strings.ContainsAny(text, ",人RC¥￥") { // the interpreter takes an exponent on bare digits only
			continue
		}
		matched++
		power := 0
		_, _ = fmt.Sscan(m[4], &power)
		for _, unit := range m[5] {
			power += powers[unit]
		}
		want, wantErr := model.ParseMoney(fmt.Sprintf("%s%s.%s0e%d", m[1], strings.ReplaceAll(m[2], ",", ""), m[3], power))
		if got, err := model.ParseMoney(text); wantErr == nil && (err != nil || got != want) {
			t.Fatalf("%q: the interpreter reads %v (%v), and the generated code %v", text, got, err, want)
		}
	}
	if matched < 1000 {
		t.Errorf("only %d texts were amounts", matched)
	}
}

func TestSelfTestPassesAndCatchesAMovedLine(t *testing.T) {
	forEachLanguage(t, func(t *testing.T, target Target) {
		path := subject{policy: intricatePolicy()}.write(t, target, Options{WithTests: true})
		if got := output(t, "", "", append(command(t, target, path), "--self-test")...); !regexp.MustCompile(`^\d{3,} passed, 0 failed\n$`).MatchString(got) {
			t.Errorf("the self-test said %q", got)
		}
		moved := strings.Replace(string(must(os.ReadFile(path))), "fen(300_000_001", "fen(300_000_002", 1)
		path = writeFile(t, t.TempDir(), filepath.Base(path), moved)
		if stdout, stderr, err := execute(t, "", "", append(command(t, target, path), "--self-test")...); err == nil || !strings.Contains(stdout+stderr, "3000000.02") {
			t.Errorf("a line moved by a fen went unnoticed: %v, %.300s%.300s", err, stdout, stderr)
		}
	})
}

// Every comparison that can matter must be pinned by a case: making its line inclusive or exclusive changes an answer.
func TestProbesPinEveryBoundary(t *testing.T) {
	s := subject{policy: intricatePolicy()}
	deals := probes(s.policy)
	want := jsonLines(s.decide(deals))
	flipped := map[model.Op]model.Op{model.Above: model.AtLeast, model.AtLeast: model.Above, model.Below: model.AtMost, model.AtMost: model.Below}
	for _, cond := range s.policy.Rules {
		for _, test := range cond.When.Tests() {
			// No decimal percentage is exactly two thirds.
			if !test.Op.Compares() || test.Fact == model.DebtorDebtRatio && test.Ratio.Den == 3 {
				continue
			}
			test.Op = flipped[test.Op]
			if jsonLines(s.decide(deals)) == want {
				t.Errorf("rule %s: no case tells %s from its neighbour", cond.ID, model.Cond{Test: test}.Describe("en"))
			}
			test.Op = flipped[test.Op]
		}
	}
}

func TestCodeIsImportable(t *testing.T) {
	forEachLanguage(t, func(t *testing.T, target Target) {
		var options Options
		if target == Go {
			options = Options{Package: "approval", WithTests: true}
		}
		folder := filepath.Dir(subject{policy: hostilePolicy()}.write(t, target, options))
		var run []string
		switch target {
		case Go:
			writeFile(t, folder, "go.mod", "module approval\n\ngo 1.21\n")
			writeFile(t, folder, "user/user.go", `package main
				import ("fmt"; "approval")
				func main() { d, _ := approval.Decide(approval.Deal{"party": "法人", "amount": "3000000.01"}); fmt.Println(d.Approver) }`)
			run = []string{testenv.Tool(t, "go"), "run", "./user"}
			output(t, folder, "", run[0], "vet", ".")
		case JS:
			run = command(t, JS, writeFile(t, folder, "user.mjs", `import { decide } from "./main.mjs";
				console.log(decide({party: "法人", amount: 3000000.01}).approver);`))
		default:
			run = command(t, Python, writeFile(t, folder, "user.py", "from main import decide\nprint(decide({'party': '法人', 'amount': 3000000.01})['approver'])"))
		}
		if got := output(t, folder, "not a deal", run...); got != "board\n" {
			t.Errorf("got %q", got)
		}
	})
}

func TestGoIsFormatted(t *testing.T) {
	for _, s := range subjects() {
		code := must(os.ReadFile(s.write(t, Go, Options{})))
		if !bytes.Equal(code, must(format.Source(code))) {
			t.Errorf("%s: gofmt would change the file", s.name)
		}
	}
}

func TestOutputIsTheSameEveryTime(t *testing.T) {
	s := subject{policy: intricatePolicy()}
	for _, target := range Targets() {
		options := Options{WithTests: target == JS}
		if !bytes.Equal(must(os.ReadFile(s.write(t, target, options))), must(os.ReadFile(s.write(t, target, options)))) {
			t.Errorf("%s differs between two runs", target)
		}
	}
}

func TestTextTargetsHoldNoControlCharacters(t *testing.T) {
	for _, target := range slices.DeleteFunc(Targets(), func(t Target) bool { return t == XLSX }) {
		file := string(must(os.ReadFile(subject{policy: hostilePolicy()}.write(t, target, Options{}))))
		if i := strings.IndexFunc(file, func(r rune) bool { return r != '\n' && r != '\t' && unsafeRune(r) }); i >= 0 {
			t.Errorf("%s holds %q", target, file[i:i+10])
		}
	}
}

func TestWriteRefusesAndWritesNothing(t *testing.T) {
	fine, invalid := intricatePolicy(), intricatePolicy()
	invalid.Rules[0].Then.Approver = "king"
	longRatio := &model.Policy{}
	addRule(longRatio, model.Cond{Test: &model.Test{Fact: model.FactAmount, Op: model.Above, Base: model.NetAssets,
		Ratio: new(must(model.ParseRatio("33.3333333%")))}}, model.Outcome{Effect: model.Approve, Approver: model.Directors})
	for _, c := range []struct {
		policy  *model.Policy
		target  Target
		options Options
		want    string
	}{
		{fine, "rust", Options{}, `unknown target "rust"`},
		{fine, XLSX, Options{WithTests: true}, "only go, js and python"},
		{fine, JS, Options{Package: "p"}, "only go"},
		{fine, Go, Options{Package: "func"}, "not a valid name"},
		{invalid, Python, Options{}, "rule 1"},
		{longRatio, XLSX, Options{}, "33.3333333%"},
	} {
		var out bytes.Buffer
		if err := Write(&out, c.policy, c.target, c.options); err == nil || !strings.Contains(err.Error(), c.want) || out.Len() > 0 {
			t.Errorf("%s: got %v and %d bytes, want %q", c.target, err, out.Len(), c.want)
		}
	}
}
