package wording

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/model"
)

func markedUp(edits []Edit) (text string) {
	for _, edit := range edits {
		if edit.Changed {
			text += "[" + edit.Old + "→" + edit.New + "]"
		} else {
			text += edit.New
		}
	}
	return text
}

func TestDiff(t *testing.T) {
	for _, c := range [][3]string{
		{"金额在300万元以上的", "金额在3000万元以上的", "金额在[300万元→3000万元]以上的"},
		{"占比百分之五", "占比百分之五十", "占比[百分之五→百分之五十]"},
		{"依照第十二条办理", "依照第十三条办理", "依照[第十二条→第十三条]办理"},
		{"保存十年（含）,\n到期 销毁.", "保存十年(含)，到期销毁。", "保存十年(含)，到期销毁。"},
		{"關聯交易應當披露", "关联交易应当披露", "关联交易应当披露"},
		{"报送材料：合同；发票。", "报送材料：合同；验收单；发票。", "报送材料：合同；[→验收单；]发票。"},
		{"超过限额的报股东大会", "不超过限额的报股东会", "[超过→不超过]限额的报[股东大会→股东会]"},
		{"", "新增。", "[→新增。]"},
	} {
		if got := markedUp(Diff(c[0], c[1])); got != c[2] {
			t.Errorf("got %s, want %s", got, c[2])
		}
	}
}

func TestEditsAddUpToBothTexts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	pieces := []string{"公司", "董事会", "应当", "，", ",", "。", "；", "\n", " ", "\t", "300", "万元", "5%", "第", "十", "条", "（", "）", "𠮷", "\xff", "a"}
	text := func() string {
		var s strings.Builder
		s.WriteString("文")
		for range random.IntN(30) {
			s.WriteString(pieces[random.IntN(len(pieces))])
		}
		return s.String()
	}
	for range 2000 {
		shared := text()
		before, after := text()+shared, shared+text()
		var old, revised string
		for _, edit := range Diff(before, after) {
			old, revised = old+edit.Old, revised+edit.New
			if !edit.Changed && Key(edit.Old) != Key(edit.New) {
				t.Fatalf("%q and %q are called the same", edit.Old, edit.New)
			}
		}
		if old != before || revised != after {
			t.Fatalf("%q and %q came back as %q and %q", before, after, old, revised)
		}
	}
}

func TestMatchArticlesGoesByContent(t *testing.T) {
	articles := func(texts ...string) (list []model.Article) {
		for _, text := range texts {
			list = append(list, model.Article{Number: "1", Text: text})
		}
		return list
	}
	got := MatchArticles(
		articles("档案由证券部保管十年。", "监事列席会议。", "本制度由董事会负责解释。", "公司可以回购股份。"),
		articles("新设合规岗位。", "本制度由董事会负责解释。", "公司可以回购股份，但应当经过股东会的特别决议，并且在十日之内注销完毕。", "档案由证券部保管二十年。"))
	if want := []int{3, -1, 1, 2}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if same, other := Similarity("应当披露。", "應當\n披露"), Similarity("应当披露", "档案保管"); same != 1 || other != 0 {
		t.Errorf("got %v and %v", same, other)
	}
}
