package main

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/corpus/samples"
	numerals "github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/segment"
)

// policyBytes makes 5,400 policies come to about 100 MB.
const policyBytes = 18_400

// limits holds other values for the samples' thresholds. Each stays between its neighbours, so a ladder keeps its order.
var limits = [][]string{
	{"3,000万元", "1,000万元", "1,500万元", "2,000万元", "5,000万元"},
	{"300万元", "150万元", "200万元", "250万元", "500万元"},
	{"30万元", "15万元", "20万元", "25万元", "50万元"},
	{"0.5%", "0.2%", "0.25%", "0.3%", "0.4%"},
}

// ruling finds the articles that set a limit, refer to another, or give deals to somebody, and so cannot be moved.
var ruling = regexp.MustCompile(`万元|第.{1,4}条|提交|批准|审批|决定|担保|资助|免于|豁免|本数`)

// market makes distinct policies from the bundled samples.
type market struct {
	models []*segment.Document
	// spare holds the articles that lengthen a sample to the size of a real policy.
	spare []string
}

func newMarket() (*market, error) {
	names, err := fs.Glob(samples.FS, "*.txt")
	if err != nil {
		return nil, err
	}
	m := &market{}
	for _, name := range names {
		text, err := fs.ReadFile(samples.FS, name)
		if err != nil {
			return nil, err
		}
		doc := segment.Parse(corpus.Text{Name: name, Body: string(text)})
		m.models = append(m.models, doc)
		for _, article := range doc.Articles[1 : len(doc.Articles)-1] {
			if words := article.FullText(); !ruling.MatchString(words) {
				m.spare = append(m.spare, words)
			}
		}
	}
	return m, nil
}

// policy is the same for the same number. Each has its own company, a third of its limits changed, and its own
// choice and order of further articles.
func (m *market) policy(number int) string {
	random := rand.New(rand.NewPCG(1, uint64(number)))
	doc := m.models[number%len(m.models)]
	changes := renamer(doc.Company, number, random)
	end := doc.Articles[len(doc.Articles)-1].End
	var text strings.Builder
	text.WriteString(doc.Source.Body[:end])
	for i, spare := range random.Perm(len(m.spare)) {
		if text.Len() < policyBytes {
			fmt.Fprintf(&text, "\n\n第%s条 %s", numerals.Chinese(len(doc.Articles)+1+i), m.spare[spare])
		}
	}
	text.WriteString(doc.Source.Body[end:])
	return changes.Replace(text.String())
}

// renamer gives a policy another company, and changes each limit with a chance of one in three.
func renamer(company string, number int, random *rand.Rand) *strings.Replacer {
	var changes []string
	if company != "" {
		changes = append(changes, company, companyName(number))
	}
	for _, values := range limits {
		if random.IntN(3) != 0 {
			continue
		}
		old, changed := values[0], values[1+random.IntN(len(values)-1)]
		// Real policies also write 3000万元 and 3,000 万元.
		for _, spelt := range []string{old, strings.ReplaceAll(old, ",", "")} {
			changes = append(changes, spelt, changed, strings.ReplaceAll(spelt, "万", " 万"), changed)
		}
	}
	return strings.NewReplacer(changes...)
}

func companyName(number int) string {
	characters := []rune("岚汀梧樟澜岫荻珩璞霁芮苓峤沅漪皓棠蔚翎曜")
	var name []rune
	for ; number > 0 || len(name) < 3; number /= len(characters) {
		name = slices.Insert(name, 0, characters[number%len(characters)])
	}
	return string(name) + "实业股份有限公司"
}

// author makes the policy of a number.
type author interface{ policy(number int) string }

// author varies the corpus's real policies, or without a corpus the bundled samples, and says which.
func (b *bench) author() (a author, wording string, err error) {
	if b.corpus == "" {
		a, err = newMarket()
		return a, "the samples' wording", err
	}
	a, err = newVariations(filepath.Join(b.corpus, "policies"))
	return a, "real wording", err
}

// writeMarket writes policies into a folder, and the same bytes into one file named after it, with ".txt".
func writeMarket(m author, folder string, policies int) (size int, err error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return 0, err
	}
	// Writing as it goes keeps this process small: a child's peak memory starts from its parent's.
	joined, err := os.Create(folder + ".txt")
	if err != nil {
		return 0, err
	}
	defer joined.Close()
	for number := range policies {
		text := []byte(m.policy(number))
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("%05d.txt", number)), text, 0o666); err != nil {
			return 0, err
		}
		if _, err := joined.Write(text); err != nil {
			return 0, err
		}
		size += len(text)
	}
	return size, joined.Close()
}
