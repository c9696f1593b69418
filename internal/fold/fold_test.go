package fold

import (
	"strings"
	"testing"
)

func TestString(t *testing.T) {
	for text, want := range map[string]string{
		"（一）：３００％；甲，乙、丙。":   "(一):300%;甲,乙、丙。",
		"〔1〕【2】[3]“甲”「乙」":   `(1)(2)(3)"甲""乙"`,
		"1－2—3～4~5":         "1-2-3-4-5",
		"關聯交易佔淨資產參佰萬，貳億":    "关联交易占净资产参佰万,贰亿",
		"提 交\n股\u3000东会\t甲": "提交股东会\t甲",
		"3, 000 与 0. 5 %":   "3,000与0.5%",
		"4.2  300万 5 0.5":   "4.2 300万5 0.5",
		"1,5 50万 30\n00万":   "1,550万3000万",
		"審覈祕書帳戶，审核秘书账户只":    "审核秘书账户,审核秘书账户只",
		"1\u200b5\ufeff":    "15",
	} {
		if got := String(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestFoldingTwiceChangesNothing(t *testing.T) {
	for r := range rune(0x10000) {
		if once := Rune(r); Rune(once) != once {
			t.Errorf("%c folds to %c and then to %c", r, once, Rune(once))
		}
	}
}

func FuzzMap(f *testing.F) {
	f.Add("第 一 條　金額（３ ０００萬）1 2\t\xe4\xb8￥𠀀")
	f.Fuzz(func(t *testing.T, text string) {
		folded, offsets := Map(text)
		if folded != String(text) || len(offsets) != len(folded)+1 || int(offsets[len(folded)]) != len(text) {
			t.Fatalf("%q: %q, %v", text, folded, offsets)
		}
		for i := range len(folded) {
			if offsets[i] >= offsets[i+1] {
				t.Fatalf("%q: offsets %v do not rise", text, offsets)
			}
		}
	})
}

func TestMapLeadsBackToTheSource(t *testing.T) {
	const text = "金額 在（３００） 萬元"
	folded, offsets := Map(text)
	start := strings.Index(folded, "300")
	if got := text[offsets[start]:offsets[start+3]]; got != "３００" {
		t.Errorf("got %q", got)
	}
}

func BenchmarkMap(b *testing.B) {
	text := strings.Repeat("公司与关联法人成交金额超过 300 万元（含），且占净资产 0.5％以上的，提交董事会审议。\n", 100)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		Map(text)
	}
}

func TestLowerFoldsAndLowers(t *testing.T) {
	for text, want := range map[string]string{"甲集团2号": "甲集团2号", "甲集團": "甲集团", "甲 Ａb": "甲ab", "甲É": "甲é", "": ""} {
		if got := Lower(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
