package corpus

import (
	"fmt"
	"math/rand"
	"strings"
	"testing"
	"testing/quick"
	"unicode/utf8"
)

// wantSeen checks a file's text, and that nothing in it is in doubt.
func wantSeen(t *testing.T, data []byte, want string) {
	t.Helper()
	wantBody(t, data, want)
	if flaws := mustRead(t, data).Flaws; len(flaws) > 0 {
		t.Errorf("unexpected flaws: %v", flaws)
	}
}

// wantFlaw checks that a flaw with some words in its reason lies on a line with some others.
func wantFlaw(t *testing.T, data []byte, reason, onLine string) {
	t.Helper()
	text := mustRead(t, data)
	for _, f := range text.Flaws {
		if strings.Contains(f.Reason.En, reason) && f.Reason.Zh != "" &&
			strings.Contains(lineAt(text.Body, f.Offset), onLine) {
			return
		}
	}
	t.Errorf("no flaw with %q on the line of %q: %v in\n%s", reason, onLine, text.Flaws, text.Body)
}

func lineAt(body string, offset int) string {
	line, _, _ := strings.Cut(body[strings.LastIndexByte(body[:offset], '\n')+1:], "\n")
	return line
}

func seeded() *quick.Config { return &quick.Config{Rand: rand.New(rand.NewSource(1)), MaxCount: 60} }

func TestAFlawStaysWithItsWordsThroughCleaning(t *testing.T) {
	property := func(announces [12]bool, pageNumbers [12]bool) bool {
		var source strings.Builder
		var want []string
		for i, announced := range announces {
			if fmt.Fprintf(&source, "  - **第%d条** 标准如下：", i+1); announced {
				source.WriteString("![](表.png)")
				want = append(want, fmt.Sprintf("第%d条 标准如下：", i+1))
			}
			if source.WriteString("\r\n\r\n"); pageNumbers[i] {
				fmt.Fprintf(&source, "第%d页 共99页\n", i+1)
			}
		}
		text := mustRead(t, []byte(source.String()))
		for i, f := range text.Flaws {
			if i >= len(want) || lineAt(text.Body, f.Offset) != want[i] || !utf8.RuneStart(text.Body[f.Offset]) ||
				!f.Missing {
				return false
			}
		}
		return len(text.Flaws) == len(want)
	}
	if err := quick.Check(property, seeded()); err != nil {
		t.Error(err)
	}
}

func TestWhatPlainTextStrikesOrRaisesIsLeftOut(t *testing.T) {
	for _, figure := range []string{
		"<del>100</del>400", "4<s>7</s>00", `<span style="text-decoration: line-through">1</span>400`, "400~~100~~",
		"1\u03360\u0336400", "400<sup>1</sup>", "400[^2]", "400$^{[3]}$", "400¹²", "400①", "400[注1]",
	} {
		wantSeen(t, []byte("金额超过"+figure+"万元。"), "金额超过400万元。")
	}
	wantSeen(t, []byte(`超过$\frac{1}{20}$的，面积100m²，①②两项。`), "超过1/20的，面积100m²，①②两项。")
	wantFlaw(t, []byte("超过4×10⁶元。"), "equation", "4×10^6")
	wantFlaw(t, []byte("~~第一条 甲\n乙。~~"), "line runs through", "第一条")
}

func TestPastedSignsOfWordsFonts(t *testing.T) {
	wantSeen(t, []byte("事项\t甲\t乙\n金额\uf0a340万元\t\uf052\t\uf0a3\n其他\t\uf0a8\t✔"), "事项\t甲\t乙\n金额≤40万元\t√\t□\n其他\t□\t√")
}
