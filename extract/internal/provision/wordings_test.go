package provision

import (
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/corpus/samples"
	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/lower"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/testenv"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func TestWordingsAreSound(t *testing.T) {
	for _, fault := range slices.Concat(keywords().Faults(), understood().Faults()) {
		t.Error(fault)
	}
	for i, m := range meanings() {
		names := []string{m.category}
		if m.net != nil {
			names = m.net.categories
		}
		isTopic := slices.Contains(model.Topics(), m.topic) || m.topic == topicVotes || m.topic == topicOtherTotals
		for _, name := range names {
			known := name == "" || slices.Contains(catalog(), key{m.topic, name}) ||
				m.net != nil && ruleTest("", m.topic, name) != nil
			if !isTopic || !known {
				t.Errorf("[%s] %s is not in the catalog", m.topic, keywords().Lines[i].Head)
			}
		}
	}
}

func TestEachSetThatTheProgramNamesExists(t *testing.T) {
	paths, _ := filepath.Glob("*.go")
	for _, path := range paths {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range regexp.MustCompile(`"(@[a-z_]+)"`).FindAllStringSubmatch(string(source), -1) {
			if !regexp.MustCompile(`(?m)^[@&]` + name[1][1:] + ` `).MatchString(keywordsText + understoodText) {
				t.Errorf("%s names %s", path, name[1])
			}
		}
	}
}

func bound(t testing.TB, data []byte, words *lex.Lexicon) *bind.Document {
	t.Helper()
	text, err := corpus.Read(t.Context(), "test", data)
	if err != nil {
		t.Fatal(err)
	}
	return bind.Read(words.Read(segment.Parse(text)), syntax.Builtin())
}

func TestOtherCutsChangeNothing(t *testing.T) {
	// These words straddle the keywords, and swallow them.
	recut := syntax.Builtin().Lexicon.With(map[string]string{
		"联人": "公司", "董事过": "公司", "数通": "公司", "当回": "公司", "计计": "公司", "一关": "公司", "应当回避表决": "公司",
	})
	names, _ := fs.Glob(samples.FS, "*.txt")
	for _, name := range names {
		data, _ := fs.ReadFile(samples.FS, name)
		usual, other := Read(bound(t, data, syntax.Builtin().Lexicon)), Read(bound(t, data, recut))
		for _, r := range []*Result{usual, other} {
			r.Provided, r.suspicions = nil, nil
		}
		if !reflect.DeepEqual(usual, other) {
			t.Errorf("%s is read otherwise", name)
		}
	}
}

func BenchmarkRealPolicy(b *testing.B) {
	data, err := os.ReadFile(testenv.Corpus(b, "policies", "lianfa.txt"))
	if err != nil {
		b.Fatal(err)
	}
	doc, policy := bound(b, data, syntax.Builtin().Lexicon), &model.Policy{}
	lower.Into(policy, doc)
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		found, read := Read(doc), *policy
		read.Provisions = found.Provisions
		found.Doubt(&read)
	}
}

func BenchmarkCompile(b *testing.B) {
	for b.Loop() {
		keyword.Compile(keywordsText, netsText)
	}
}
