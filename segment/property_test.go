package segment

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/figure"
)

func squeeze(s string) string { return strings.Join(strings.FieldsFunc(s, isBlank), "") }

func isSubsequence(part, whole string) bool {
	for _, r := range part {
		i := strings.IndexRune(whole, r)
		if i < 0 {
			return false
		}
		_, size := utf8.DecodeRuneInString(whole[i:])
		whole = whole[i+size:]
	}
	return true
}

// checkPositions holds every node, sentence and reference of a tree to its place in the source.
func checkPositions(t *testing.T, d *Document) {
	t.Helper()
	body := d.Source.Body
	var check func(nodes []*Node, parent *Node, from, to int)
	check = func(nodes []*Node, parent *Node, from, to int) {
		for _, n := range nodes {
			if n.Parent != parent || n.Start < from || n.End < n.Start || n.End > to || !utf8.ValidString(body[n.Start:n.End]) {
				t.Fatalf("%.200q: %s at %d-%d is outside %d-%d", body, n.Citation(), n.Start, n.End, from, to)
			}
			if !isSubsequence(squeeze(n.Label+n.FullText()), body[n.Start:n.End]) || n.Text != "" && strings.Contains(n.Text, "\n") {
				t.Fatalf("%.200q: %s has words that its source lacks: %q", body, n.Citation(), n.FullText())
			}
			spans := Sentences(n.Text)
			for _, r := range d.References(n) {
				spans = append(spans, Span{r.Start, r.End})
			}
			for _, s := range spans {
				if s.Start >= s.End || s.End > len(n.Text) || !utf8.ValidString(n.Text[s.Start:s.End]) {
					t.Fatalf("%q: bad span %v", n.Text, s)
				}
			}
			check(n.Children, n, n.Start, n.End)
			from = n.End
		}
	}
	check(d.Nodes, nil, 0, len(body))
}

// randomPolicy returns the lines of a policy, one a paragraph or item.
func randomPolicy(random *rand.Rand, articles int) []string {
	clauses := []string{
		"公司与关联法人的成交金额在3,500.5万元以上", "且占净资产绝对值0.8%（含0.8%）以上的", "除本制度第二条第（一）项、第（二）项所列情形外",
		"依照第三条办理", "经三分之二以上董事同意", "具有下列情形之一、且未披露的", "连续12个月内（含第1、2季度）累计计算", "适用《某规则》第6.3.6条和第二章的规定",
	}
	sentence := func(stop string) string {
		parts := make([]string, 1+random.IntN(4))
		for i := range parts {
			parts[i] = clauses[random.IntN(len(clauses))]
		}
		return "各部门" + strings.Join(parts, "，") + stop
	}
	lines := []string{"青禾电气股份有限公司", "关联交易制度"}
	for n := 1; n <= articles; n++ {
		if n%6 == 1 {
			lines = append(lines, "第"+figure.Chinese(n/6+1)+"章 审批")
		}
		label := "第" + figure.Chinese(n) + "条 "
		if random.IntN(2) == 0 {
			lines = append(lines, label+sentence("。"))
			continue
		}
		lines = append(lines, label+sentence("："))
		for item := range 2 + random.IntN(3) {
			if label := "（" + figure.Chinese(item+1) + "）"; random.IntN(4) > 0 {
				lines = append(lines, label+sentence("。"))
			} else {
				lines = append(lines, label+sentence("："), "1、"+sentence("；"), "2、"+sentence("。"))
			}
		}
		if random.IntN(2) == 0 {
			lines = append(lines, sentence("。"))
		}
	}
	return lines
}

func wrap(lines []string, width int, lineEnd string) string {
	var out []string
	for _, line := range lines {
		for part := range slices.Chunk([]rune(line), width) {
			out = append(out, string(part))
		}
	}
	return strings.Join(out, lineEnd)
}

func firstDifference(got, want string) string {
	a, b := []rune(got), []rune(want)
	i := 0
	for i < len(a) && i < len(b) && a[i] == b[i] {
		i++
	}
	from := max(0, i-25)
	return fmt.Sprintf("\n got %s\nwant %s", string(a[from:min(len(a), i+25)]), string(b[from:min(len(b), i+25)]))
}

func TestRewrappingChangesNoNode(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		lines := randomPolicy(random, 8)
		clean := parseString(strings.Join(lines, "\n"))
		if len(clean.Articles) != 8 || len(clean.NumberingFaults()) > 0 {
			t.Fatalf("seed %d: %d articles, faults %v", seed, len(clean.Articles), clean.NumberingFaults())
		}
		want, width := outline(clean.Nodes), 12+random.IntN(40)
		for name, body := range map[string]string{
			"wrapped": wrap(lines, width, "\n"), "double-spaced": wrap(lines, width, "\n\n"), "on one line": strings.Join(lines, " "),
		} {
			d := parseString(body)
			checkPositions(t, d)
			if got := outline(d.Nodes); got != want {
				t.Errorf("seed %d, %s at %d: %s", seed, name, width, firstDifference(got, want))
			}
		}
	}
}

// Mutating bytes seldom spells a mark, so this shuffles whole ones.
func TestAnyJumbleOfMarksKeepsItsPositions(t *testing.T) {
	pieces := strings.Split("第一条|第二条|第三条|第1条|第一章|第二章|第一节|第|条|（一）|（二）|(1)|(2)|1、|2、|1.|2.|1.1|1.2|1.1.1|1 |一、|二、|三、|①|②|1）|●|A.|"+
		"\n|\n|\n|\n\n| | |\t|。|。|；|：|:|，|“|”|\"|（|）|……|....3|《某制度》|规定|权限|甲乙丙|的|但|前款|本条|上述|项|款|至|、|30万元|附件|目录|某某有限公司|2031年4月|章程|　", "|")
	random := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		var body strings.Builder
		for range 1 + random.IntN(40) {
			body.WriteString(pieces[random.IntN(len(pieces))])
		}
		d := parseString(body.String())
		d.NumberingFaults()
		checkPositions(t, d)
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range layouts {
		f.Add(c.body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		d := parseString(body)
		d.NumberingFaults()
		if utf8.ValidString(body) {
			checkPositions(t, d)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	for _, articles := range []int{40, 400} {
		body := strings.Join(randomPolicy(rand.New(rand.NewPCG(1, 1)), articles), "\n")
		b.Run(fmt.Sprintf("%dKB", len(body)>>10), func(b *testing.B) {
			b.SetBytes(int64(len(body)))
			b.ReportAllocs()
			for b.Loop() {
				parseString(body)
			}
		})
	}
}
