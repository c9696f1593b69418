package generate

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/internal/testenv"
	"github.com/zhidu-go/zhidu/model"
)

// dmnDeal gives a deal as the model's input has it.
func dmnDeal(deal model.Deal) map[string]any {
	input := map[string]any{}
	for _, field := range model.Fields() {
		name, value := string(field.Name), deal.Get(field.Name)
		switch {
		case value == "":
		case value == model.Unspecified:
			input["amount_unspecified"] = true
		case field.Type == model.ChoiceField:
			input[name] = value
		case field.Type == model.FlagField:
			input[name] = true
		case field.Type == model.RatioField:
			ratio := must(model.ParseRatio(value))
			input[name] = float64(ratio.Num) / float64(ratio.Den)
		default:
			input[name] = json.Number(value)
		}
	}
	return input
}

func evaluateDMN(t *testing.T, s subject, deals string) string {
	node := testenv.Tool(t, "node")
	if _, err := os.Stat("testdata/dmn/node_modules/dmn-elements"); err != nil {
		testenv.Missing(t, "the DMN engine (npm ci in generate/testdata/dmn)")
	}
	return output(t, "", deals, node, "testdata/dmn/evaluate.mjs", s.write(t, DMN, Options{}))
}

// mostVaried picks deals that each get another decision, then any, since the engine is slow.
func (s subject) mostVaried(n int) []model.Deal {
	var deals []model.Deal
	seen := map[string]bool{}
	for i, decision := range s.decide(s.deals) {
		if gist := asJSON(decision); !seen[gist] && len(deals) < n*2/3 {
			seen[gist], deals = true, append(deals, s.deals[i])
		}
	}
	s.deals = distinct(append(deals, s.deals...))
	return s.first(n)
}

func TestDMNAgreesWithTheInterpreter(t *testing.T) {
	t.Parallel()
	tally(t, DMN, func(s subject) (int, int) {
		deals := s.mostVaried(50)
		got := parseLines[model.Decision](evaluateDMN(t, s, jsonLines(mapped(deals, dmnDeal))))
		return agree(t, s.name, deals, mapped(got, func(d model.Decision) string { return asJSON(d) }),
			mapped(s.decide(deals), func(d model.Decision) string { return asJSON(d) })), len(deals)
	})
}

func TestDMNNamesWrongFields(t *testing.T) {
	t.Parallel()
	deals := []string{`{"party": "法人"}`, `{"amount": 1}`, `{"party": "legal", "amout": 1}`, `{"party": "legal", "amount": -1, "kind": "担保"}`}
	want := []string{"party", "party", "amout", "kind amount"}
	for i, got := range parseLines[struct {
		Approver, Error string
		Fields          []string
	}](evaluateDMN(t, subject{policy: intricatePolicy()}, strings.Join(deals, "\n"))) {
		if got.Approver != "" || got.Error == "" || strings.Join(got.Fields, " ") != want[i] {
			t.Errorf("%s: got %+v", deals[i], got)
		}
	}
}
