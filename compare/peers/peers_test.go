package peers

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/testenv"
	"github.com/zhidu-go/zhidu/internal/testenv/reading"
	"github.com/zhidu-go/zhidu/model"
)

var update = flag.Bool("update", false, "rewrite the bundled models from the corpus")

// bare leaves out every word of the document. A doubt's reason may quote some, so its kind stands in for it.
func bare(p *model.Policy, name string) *model.Policy {
	p = p.WithoutText()
	p.File, p.Figures = "peer:"+name, nil
	for i := range p.Doubts {
		p.Doubts[i].Reason = say.T("内置的同行数据不含原文，请查阅该公司的公告。", "The bundled peers hold no text; see the company's own filing.")
	}
	return p
}

func TestModelsAreThoseOfTheCorpusWithoutItsWords(t *testing.T) {
	paths, _ := filepath.Glob(testenv.Corpus(t, "policies", "*.txt"))
	if len(paths) == 0 {
		t.Fatal("the corpus holds no policies")
	}
	for _, path := range paths {
		policy, err := reading.File(path)
		if err != nil {
			t.Fatal(err)
		}
		name := strings.TrimSuffix(filepath.Base(path), ".txt")
		var fresh bytes.Buffer
		encoder := json.NewEncoder(&fresh)
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(bare(policy, name)); err != nil {
			t.Fatal(err)
		}
		if run := survivingRun(fresh.String(), policy); run != "" {
			t.Fatalf("%s: the words %q survive", name, run)
		}
		stored := filepath.Join(folder, name+".json")
		if *update {
			if err := os.WriteFile(stored, fresh.Bytes(), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if have, _ := os.ReadFile(stored); !bytes.Equal(have, fresh.Bytes()) {
			t.Errorf("%s is stale; run: go test ./compare/peers -update", stored)
		}
	}
}

// survivingRun finds eight characters in a row of the articles that the model holds too, other than names and citations.
func survivingRun(stored string, p *model.Policy) string {
	const length = 8
	stored = strings.NewReplacer(p.Company, "", p.Title, "").Replace(stored)
	for _, article := range p.Articles {
		for _, words := range strings.FieldsFunc(article.Text, func(r rune) bool { return !unicode.Is(unicode.Han, r) || r == '第' }) {
			for runes := []rune(words); len(runes) >= length; runes = runes[1:] {
				if run := string(runes[:length]); strings.Contains(stored, run) {
					return run
				}
			}
		}
	}
	return ""
}

func TestBundledModelsDecideAndHoldNoQuote(t *testing.T) {
	policies, err := Policies()
	if err != nil || len(policies) != 5 {
		t.Fatalf("%d policies, error %v", len(policies), err)
	}
	var deal model.Deal
	if err := json.Unmarshal([]byte(`{"party":"legal","amount":"1亿","net_assets":"5亿","total_assets":"9亿","market_value":"20亿"}`), &deal); err != nil {
		t.Fatal(err)
	}
	for _, p := range policies {
		if approver, _ := p.Compile().Approver(&deal); approver != model.Shareholders {
			t.Errorf("%s gives a deal of a fifth of its net assets to %s", p.Company, approver)
		}
		whole, _ := json.Marshal(p)
		stripped, _ := json.Marshal(p.WithoutText())
		if !bytes.Equal(whole, stripped) {
			t.Errorf("%s holds quotes or articles", p.Company)
		}
	}
}
