package segment

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/testenv"
)

func parseCorpusFile(t testing.TB, name string) *Document {
	t.Helper()
	text, err := corpus.ReadFile(t.Context(), testenv.Corpus(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return Parse(text)
}

func TestArticlesOfRealDocuments(t *testing.T) {
	for name, want := range map[string]int{
		"policies/guoke.txt": 26, "policies/lianfa.txt": 35, "policies/longqi.txt": 42, "policies/mubang.txt": 30, "policies/shilong.txt": 34,
		"charters/gezhouba_charter.docx": 210, "charters/guomao_charter.docx": 199, "rules/szse_chinext_suitability.docx": 17,
		"charters/gezhouba_charter.pdf": 210, "charters/jingxin_charter_2018_11.pdf": 199, "rules/szse_agreed_repo.pdf": 60, "rules/szse_dr_connect.pdf": 131,
	} {
		d := parseCorpusFile(t, name)
		if checkPositions(t, d); len(d.Articles) != want || !d.Whole() {
			t.Errorf("%s: %d articles, want %d", name, len(d.Articles), want)
		}
	}
}

func TestPositionsInRealPassages(t *testing.T) {
	paths, err := filepath.Glob(testenv.Corpus(t, "passages", "*.txt"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no passages: %v", err)
	}
	for _, path := range paths {
		checkPositions(t, parseCorpusFile(t, filepath.Join("passages", filepath.Base(path))))
	}
}

func TestEveryFormatGivesTheSameArticles(t *testing.T) {
	texts := func(d *Document) (out []string) {
		for _, article := range d.Articles {
			out = append(out, squeeze(fold.String(article.FullText())))
		}
		return append(out, fold.String(d.Title), fold.String(d.Company), d.Date)
	}
	want := texts(parseCorpusFile(t, "policies/lianfa.txt"))
	for _, name := range []string{"auto-numbered.docx", "one-line.txt", "pasted-from-pdf.txt", "portal-gbk.html", "traditional.txt", "paged.pdf"} {
		if got := texts(parseCorpusFile(t, "converted/"+name)); !slices.Equal(got, want) {
			t.Errorf("%s: %s", name, firstDifference(fmt.Sprint(got), fmt.Sprint(want)))
		}
	}
}

func TestDanglingReferencesOfRealPolicies(t *testing.T) {
	for name, want := range map[string][]string{"guoke": {"17", "17"}, "longqi": {"25"}, "shilong": nil, "lianfa": nil, "mubang": nil} {
		d := parseCorpusFile(t, "policies/"+name+".txt")
		var got []string
		d.Walk(func(n *Node) {
			for _, r := range d.References(n) {
				if r.Dangling {
					got = append(got, n.Article().Number)
				}
			}
		})
		if !slices.Equal(got, want) {
			t.Errorf("%s: dangling in articles %v, want %v", name, got, want)
		}
	}
}

func BenchmarkParseRealPolicy(b *testing.B) {
	text := parseCorpusFile(b, "policies/longqi.txt").Source
	b.SetBytes(int64(len(text.Body)))
	b.ReportAllocs()
	for b.Loop() {
		Parse(text)
	}
}
