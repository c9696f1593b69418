package report

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/internal/cells/laddertest"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

const hostileWords = `</td><script>alert("&")</script>`

func sampleDiff(lang say.Lang) Diff {
	version := func(limit string, months int, texts ...string) compare.Version {
		policy := laddertest.Policy("青禾股份有限公司", model.RelatedParty, "board: party natural & amount >= "+limit, "chairman: party natural legal")
		policy.Aggregation = &model.Aggregation{Months: months, SameParty: true, DropOut: model.DropNever}
		for i, text := range texts {
			number := string(rune('1' + i))
			policy.Articles = append(policy.Articles, model.Article{Number: number, Label: "第" + number + "条", Text: text})
		}
		return compare.Version{Policy: policy}
	}
	return Diff{Lang: lang, Revision: compare.Diff(
		version("30万", 12, "30万元以上的交易由董事会审议。", "档案保存十年。", "由董事会解释。"),
		version("300万", 6, "300万元以上的交易由董事会审议。", hostileWords+"\x1b[2J", "档案保存十年。", "由董事会解释。"))}
}

func writtenDiff(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var out bytes.Buffer
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func wantInDiff(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is missing from:\n%s", want, got)
		}
	}
}

func TestDiffInTheTerminal(t *testing.T) {
	got := writtenDiff(t, sampleDiff(say.Zh).WriteText)
	wantInDiff(t, got, "关联交易：放宽", "金额达到30万元但低于300万元时", "董事会（第1条） → 董事长（第2条、第1条），放宽", "6 个月",
		"[-30万元-]{+300万元+}以上", "第2条至第3条 → 第3条至第4条（仅调整序号）")
	if strings.Contains(got, "\x1b") {
		t.Error("a control character got through")
	}
	wantInDiff(t, writtenDiff(t, sampleDiff(say.En).WriteText), "Effect on related-party transactions: laxer", "1 changed, 1 added, 2 only renumbered")
}

func TestDiffAsHTML(t *testing.T) {
	d := sampleDiff(say.Zh)
	got := writtenDiff(t, d.WriteHTML)
	wantInDiff(t, got, "<del>30万元</del>以上", "<ins>300万元</ins>以上", "&lt;script&gt;", "哪些交易")
	d.TableOnly = true
	if bare := writtenDiff(t, d.WriteHTML); strings.Contains(got, hostileWords) || strings.Contains(bare, "哪些交易") {
		t.Error("markup got through, or the table alone has the effects")
	}
}

func TestDiffAsDocxReadsBack(t *testing.T) {
	file := writtenDiff(t, sampleDiff(say.Zh).WriteDocx)
	if file != writtenDiff(t, sampleDiff(say.Zh).WriteDocx) {
		t.Error("two runs differ")
	}
	text, err := corpus.Read(t.Context(), "table.docx", []byte(file))
	if err != nil {
		t.Fatal(err)
	}
	wantInDiff(t, text.Body, "修订对照表", "300万元以上的交易由董事会审议。", hostileWords, "董事长")
}

func TestDiffAsJSON(t *testing.T) {
	raw := writtenDiff(t, sampleDiff(say.En).WriteJSON)
	var got struct {
		Articles []struct{ Change, Old, New string }
		Effects  []struct {
			Verdict     string
			Differences []struct{ Witness model.Deal }
		}
	}
	if err := json.Unmarshal([]byte(raw), &got); err != nil {
		t.Fatal(err)
	}
	if len(got.Articles) != 4 || got.Articles[3].Change != "renumbered" || got.Effects[0].Verdict != "laxer" ||
		got.Effects[0].Differences[0].Witness.Get(model.FactAmount) != "1000000" || strings.Contains(raw, "null") {
		t.Errorf("got %s", raw)
	}
}
