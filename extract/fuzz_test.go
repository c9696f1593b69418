package extract_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/segment"
)

// FuzzPolicy holds that any text gives a valid model which quotes it and accounts for its figures.
// The fuzzer itself reports a panic or a hang.
func FuzzPolicy(f *testing.F) {
	for seed := range uint64(8) {
		for _, family := range families {
			_, text := family.generate(newDice(seed, nil))
			f.Add(text)
		}
	}
	for _, shape := range hostileShapes {
		f.Add(shape.text(3))
	}
	for _, text := range []string{"", "以上", "（（30万元", "董事会：：；；5%至", "第一条 前款交易由股东会审议。", "超过99999999999999999999亿元或0%的，由董事会\t\t批准"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !utf8.ValidString(text) {
			t.Skip()
		}
		doc := segment.Parse(corpus.Text{Body: text})
		if fault := unsound(doc, extract.Policy(doc)); fault != "" {
			t.Fatal(fault)
		}
	})
}

func FuzzCorrections(f *testing.F) {
	articles := append(append([]string{}, listed...), tabled[0], oneSentence[0], delegated[0])
	doc := parseText(policyOf(articles...))
	draft, err := extract.DraftCorrections(doc, nil, say.Zh)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(draft))
	for n := range articles {
		for _, action := range []string{"删除: 是", "改为: 其他关联交易由董事会审议", "规则: %[1]d-1 / 改为: 关联交易超过9万元的，由股东会审议", "规则: %[1]d-2 / 删除: 是"} {
			f.Add(correctionsOf(articles, fmt.Sprintf("条: %[1]d / 原文: TEXT / "+action, n+1)))
		}
	}
	f.Fuzz(func(t *testing.T, file string) {
		corrections, err := extract.ParseCorrections("fix.yaml", []byte(file))
		if err != nil {
			return
		}
		if policy, err := corrections.Apply(doc); err == nil {
			if err := policy.Validate(); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func repeated(n int, format string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.ReplaceAll(format, "#", fmt.Sprint(i+1)))
	}
	return text.String()
}

// hostileShapes are texts of any size, each of which strains one part of the grammar.
var hostileShapes = []struct {
	name string
	text func(n int) string
}{
	{"articles", func(n int) string {
		return repeated(n, "第#条 与关联法人的交易金额在#万元以上的，由董事会审议并披露。\n")
	}},
	{"ceilings", func(n int) string {
		return repeated(n, "第#条 低于#万元的关联交易由总经理批准，低于#0万元的关联交易由董事会批准。\n")
	}},
	{"references", func(n int) string {
		return repeated(n, "第#条 关联交易金额在#万元以上的，由董事会审议；未达到上述标准的，由总经理批准；超过前条权限的，提交股东会审议。\n")
	}},
	{"doubts", func(n int) string {
		return repeated(n, "第#条 跨境关联交易金额在#万港元以上的，由董事会审议。\n")
	}},
	{"items", func(n int) string {
		return "下列关联交易由董事会审议：\n" + repeated(n, "（#）金额低于#万元的交易；\n")
	}},
	{"rows", func(n int) string {
		return "审批机构\t关联交易金额\n" + repeated(n, "董事会\t#万元以上\n")
	}},
	{"paragraph", func(n int) string {
		return repeated(n, "关联交易金额在#万元以上的，由董事会审议。")
	}},
	{"sentence", func(n int) string {
		return repeated(n, "与关联法人的交易金额在#万元以上的，由董事会审议，") + "。"
	}},
	{"figures", func(n int) string {
		return "关联交易金额" + repeated(n, "超过#万元或") + "超过1元的，由董事会审议。"
	}},
	{"bare figures", func(n int) string { return "关联交易" + repeated(n, "#万元、#%、") + "由董事会审议。" }},
	{"words", func(n int) string { return repeated(n, "公司董事会股东会关联人除上述其他的") + "。" }},
	{"brackets", func(n int) string {
		return repeated(n, "关联交易（超过#万元") + repeated(n, "由董事会批准）")
	}},
}

var repeats = flag.Int("repeats", 300, "the smaller size of each shape in BenchmarkGrowth")

// BenchmarkGrowth reads each shape at two sizes. Where time grows linearly, both have the same MB/s.
func BenchmarkGrowth(b *testing.B) {
	for _, shape := range hostileShapes {
		for _, n := range []int{*repeats, 10 * *repeats} {
			doc := segment.Parse(corpus.Text{Body: shape.text(n)})
			b.Run(fmt.Sprint(shape.name, "/", n), func(b *testing.B) {
				b.SetBytes(int64(len(doc.Source.Body)))
				for b.Loop() {
					extract.Policy(doc)
				}
			})
		}
	}
}
