package provision_test

import (
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/model"
)

func read(t testing.TB, text string) *model.Policy { return extract.Policy(parse(t, []byte(text))) }

// Each case of testdata/rewordings.txt is a text, and under it what is expected, as [expect] takes it.
func TestRewordings(t *testing.T) {
	data, err := os.ReadFile("testdata/rewordings.txt")
	if err != nil {
		t.Fatal(err)
	}
	for block := range strings.SplitSeq(strings.TrimSpace(string(data)), "\n\n") {
		var text, wants []string
		for line := range strings.SplitSeq(block, "\n") {
			if want, isWant := strings.CutPrefix(line, "= "); isWant {
				wants = append(wants, want)
			} else if !strings.HasPrefix(line, "#") {
				text = append(text, line)
			}
		}
		whole := strings.Join(text, "\n")
		if !strings.HasPrefix(whole, "青苔") {
			whole = policyTitle + "第一条 " + whole
		}
		t.Run(string([]rune(text[0])[:min(24, len([]rune(text[0])))]),
			func(t *testing.T) { expect(t, read(t, whole), wants...) })
	}
}

func TestADoubtIsSaidOnceWithItsWordsAndLeavesItsSentenceUnread(t *testing.T) {
	p := read(t, policyTitle+"第一条 连续十二个月内与同一关联人的境内交易应当累计计算；与不同关联人就同一标的的境内交易也应当累计计算。")
	if len(p.Doubts) != 1 || p.Sentences[0].Status != model.StatusUnread {
		t.Fatalf("got %+v, and %+v", p.Doubts, p.Sentences)
	}
	if d := p.Doubts[0]; d.Aspect != model.OnTotals || !d.When.IsNever() || d.Words != "境" || d.Source.Article != "1" {
		t.Errorf("got %+v", d)
	}
	if p.HasRules() {
		t.Error("a doubt on totals is no rule on deals")
	}
}

// A total or a vote with words put in that change it must not be read as it was, with no doubt.
func TestMutationsAreNeverPassedOver(t *testing.T) {
	sentences := [][]string{
		{"连续十二个月内与同一关联人进行的", "交易", "应当累计计算", "。"},
		{"十二个月内与不同关联人就同一标的发生的", "交易，", "合并计算", "。"},
		{"关联董事回避，关联交易须经", "非关联董事过半数", "通过", "。"},
		{"关联股东回避，关联交易由出席股东会的", "非关联股东所持表决权的过半数", "通过", "。"},
	}
	mutations := [][]string{
		{"境外", "首次", "非经常性", "部分"},
		{"不", "无需", "暂不", "酌情", "仅在年末", "原则上不"},
		{"，但紧急情况除外", "，但国资监管另有规定的除外", "。\n第二条 第一条暂停执行", "。\n第二条 第一条不适用于全资子公司"},
	}
	random := rand.New(rand.NewPCG(3, 5))
	for range 120 {
		parts := slices.Clone(sentences[random.IntN(len(sentences))])
		plain := facts(read(t, policyTitle+"第一条 "+strings.Join(parts, "")))
		at := random.IntN(len(mutations))
		parts[at] += mutations[at][random.IntN(len(mutations[at]))]
		isDoubt := func(fact string) bool { return strings.HasPrefix(fact, "doubt") }
		if slices.ContainsFunc(plain, isDoubt) {
			t.Fatalf("the plain sentence is doubted: %v", plain)
		}
		if text := strings.Join(parts, ""); !slices.ContainsFunc(facts(read(t, policyTitle+"第一条 "+text)), isDoubt) {
			t.Errorf("no doubt on %s", text)
		}
	}
}
