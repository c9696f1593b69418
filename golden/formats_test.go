package golden

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// The files in testdata/format1 stand for those that users have stored. Never edit or regenerate them:
// a new format gets a folder and tests of its own.

func stored(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "format1", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// decides holds a policy to the approver and duties wanted for each deal, which is given as the fields of its JSON.
func decides(t *testing.T, policy *model.Policy, wanted map[string]string) {
	t.Helper()
	evaluator := policy.Compile()
	for fields, want := range wanted {
		var deal model.Deal
		if err := json.Unmarshal([]byte("{"+fields+"}"), &deal); err != nil {
			t.Fatal(err)
		}
		d := evaluator.Decide(&deal, "en")
		got := fmt.Sprintf("%s %v", d.Approver, d.Duties)
		if d.Delegate != "" {
			got = d.Delegate
		}
		if !d.Certain {
			got += " in doubt"
		}
		if got != want {
			t.Errorf("%s:\n got %s\nwant %s", fields, got, want)
		}
	}
}

func TestModelOfFormat1(t *testing.T) {
	policy, err := model.Load(stored(t, "related.json"))
	if err != nil {
		t.Fatal(err)
	}
	const legal = `"party":"legal","net_assets":"6亿",`
	decides(t, policy, map[string]string{
		`"party":"natural","amount":"299999.99"`:                  "chairman",
		`"party":"natural","amount":"30万"`:                        "board [disclose independent_consent]",
		legal + `"amount":"2999999.99"`:                           "chairman",
		legal + `"amount":"1万","manager_conflicted":true`:         "board []",
		legal + `"amount":"3000万"`:                                "shareholders [disclose independent_consent audit_or_appraisal]",
		legal + `"amount":"3000万","kind":"services"`:              "shareholders [disclose independent_consent]",
		legal + `"amount":"300万","unrelated_directors_present":2`: "shareholders [disclose independent_consent]",
		legal + `"amount":"1万","kind":"financial_assistance"`:     "prohibited []",
		legal + `"amount":"1亿","circumstance":"dividend"`:         "exempt []",
	})
	if policy.Aggregation.Months != 12 || policy.Routine.RenewalYears != 3 || len(policy.Votes) == 0 || len(policy.Provisions) == 0 {
		t.Errorf("lost part of the procedure: %+v, %+v", policy.Aggregation, policy.Routine)
	}
}

func TestCharterOfFormat1(t *testing.T) {
	policy, err := model.Load(stored(t, "charter.json"))
	if err != nil {
		t.Fatal(err)
	}
	const investment = `"party":"unrelated","kind":"investment","total_assets":"20亿",`
	decides(t, policy, map[string]string{
		investment + `"net_assets":"6亿","amount":"6000万"`:                          "board [disclose]",
		investment + `"net_assets":"-6亿","amount":"6000万"`:                         "board [disclose] in doubt",
		investment + `"net_assets":"6亿","amount":"1万","target_total_assets":"10亿"`: "shareholders [disclose]",
	})
}

func TestCorrectionsOfFormat1(t *testing.T) {
	corrections, err := extract.ParseCorrections("corrections.yaml", stored(t, "corrections.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	policy, err := corrections.Apply(segment.Parse(corpus.Text{Name: "policy.txt", Body: string(stored(t, "policy.txt"))}))
	if err != nil {
		t.Fatal(err)
	}
	const legal = `"party":"legal","net_assets":"6亿",`
	decides(t, policy, map[string]string{
		legal + `"amount":"3999999.99"`:                       "general_manager",
		legal + `"amount":"400万"`:                             "board [disclose independent_consent]",
		legal + `"amount":"3000万"`:                            "board [disclose independent_consent]",
		legal + `"amount":"30000000.01"`:                      "shareholders [disclose independent_consent]",
		legal + `"amount":"1万","kind":"financial_assistance"`: "shareholders []",
	})
}

func TestRulebookOfFormat1(t *testing.T) {
	const legal = `"party":"legal","net_assets":"5亿",`
	for year, wanted := range map[int]map[string]string{
		2026: {legal + `"amount":"1万"`: "shareholders []"},
		2027: {
			legal + `"amount":"999999.99"`:                                       "unassigned []",
			legal + `"amount":"100万"`:                                            "board [disclose]",
			legal + `"amount":"2000万"`:                                           "shareholders [disclose audit_or_appraisal]",
			legal + `"amount":"2000万","kind":"services"`:                         "shareholders [disclose]",
			legal + `"amount":"2000万","circumstance":"open_tender"`:              "board [disclose audit_or_appraisal]",
			legal + `"amount":"1万","kind":"financial_assistance","insider":true`: "prohibited []",
		},
	} {
		book, err := exchange.Load(stored(t, "rulebook.yaml"), time.Date(year, 6, 1, 0, 0, 0, 0, time.UTC))
		if err != nil {
			t.Fatal(err)
		}
		decides(t, book.Policy, wanted)
	}
}
