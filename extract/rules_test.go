package extract_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/model"
)

// A case in testdata/decisions is a text and then lines "> DEAL => DECISION". The deal is field=value pairs over a
// related entity with net assets of 4亿. The decision is the approver, any delegate, every duty, and ? where not certain.
func TestDecisions(t *testing.T) {
	caseFiles(t, "decisions", func(name, text string, answers []string) {
		t.Run(name, func(t *testing.T) {
			evaluator := readText(t, text).Compile()
			for _, line := range answers {
				fields, want, _ := strings.Cut(strings.TrimSpace(line), " => ")
				deal := dealOf(t, "party=legal net_assets=4亿 total_assets=10亿 "+fields)
				decision := evaluator.Decide(&deal, "en")
				if got := summary(decision); got != want {
					t.Errorf("%s: got %q, want %q %q", fields, got, want, decision.Notes)
				}
			}
		})
	})
}

func dealOf(t *testing.T, fields string) (deal model.Deal) {
	t.Helper()
	for _, pair := range strings.Fields(fields) {
		name, value, _ := strings.Cut(pair, "=")
		if err := deal.Set(model.Fact(name), value); err != nil {
			t.Fatal(err)
		}
	}
	return deal
}

func summary(decision model.Decision) string {
	words := []string{string(decision.Approver), decision.Delegate}
	for _, duty := range decision.Duties {
		words = append(words, string(duty))
	}
	if !decision.Certain {
		words = append(words, "?")
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

func TestTextPastABoundIsSaidToBeUnread(t *testing.T) {
	text := "250万元以上的关联交易由董事会批准。金额"
	for n := range 100 {
		text += "超过" + strconv.Itoa(300+n) + "万元或"
	}
	policy := readText(t, text+"超过400万元的关联交易由股东会批准。")
	deal := dealOf(t, "party=legal amount=260万")
	if got := summary(policy.Compile().Decide(&deal, "en")); got != "board ?" {
		t.Errorf("got %q", got)
	}
}
