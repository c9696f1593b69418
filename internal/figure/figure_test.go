package figure

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/fold"
)

func describe(text string) string {
	folded := fold.String(text)
	var parts []string
	for _, f := range Scan(folded) {
		part := fmt.Sprintf("%s=%s %s%s%s", folded[f.Start:f.End], f.Kind, f.Value, f.Unit, f.Currency)
		if f.Kind == Fraction {
			part += fmt.Sprint("/", f.Denominator)
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, "; ")
}

func TestScan(t *testing.T) {
	for text, want := range map[string]string{
		"2.3亿元":              "2.3亿元=money 230000000",
		"二十万零三千元":            "二十万零三千元=money 203000",
		"两千五百万元":             "两千五百万元=money 25000000",
		"叁佰万元整":              "叁佰万元整=money 3000000",
		"參佰萬元":               "参佰万元=money 3000000",
		"人民币４，０００ 万元以上":      "人民币4,000万元=money 40000000",
		"4000万元人民币":          "4000万元人民币=money 40000000",
		"3, 000 万":           "3,000万=money 30000000",
		"30 00万元":            "3000万元=money 30000000",
		"3千万和1亿5000万":        "3千万=money 30000000; 1亿5000万=money 150000000",
		"一点五亿元":              "一点五亿元=money 150000000",
		"一千零五十万元":            "一千零五十万元=money 10500000",
		"30,000,000.01元":     "30,000,000.01元=money 30000000.01",
		"不超过80万元4.2 董事会":     "80万元=money 800000; 4.2=bare 4.2",
		"小于60万4.2 董事会":       "60万=money 600000; 4.2=bare 4.2",
		"三十万一次":              "三十万=money 300000",
		"300万港元或美金20万":       "300万港元=money 3000000HKD; 美金20万=money 200000USD",
		"300万日常交易":           "300万=money 3000000",
		"0. 5％":              "0.5%=percent 0.005",
		"百分之零点五,千分之五,5‰":     "百分之零点五=percent 0.005; 千分之五=percent 0.005; 5‰=percent 0.005",
		"万分之五、百分之百、百分之三十":    "万分之五=percent 0.0005; 百分之百=percent 1; 百分之三十=percent 0.3",
		"三分之二或2/3":           "三分之二=fraction 2/3; 2/3=fraction 2/3",
		"连续十二个月不足三人":         "十二个月=count 12个月; 三人=count 3人",
		"年满18周岁,100万股":       "18周岁=count 18周岁; 100万股=count 1000000股",
		"40-400万元":           "40=money 400000; 400万元=money 4000000",
		"三十至三百万元":            "三十=money 300000; 三百万元=money 3000000",
		"500000至300万元":       "500000=money 500000; 300万元=money 3000000",
		"0.8—6%":             "0.8=percent 0.008; 6%=percent 0.06",
		"百分之五至十":             "百分之五=percent 0.05; 十=percent 0.1",
		"30（含30）～300万元":      "30=money 300000; 30=money 300000; 300万元=money 3000000",
		"300（含）万元":           "300=money 3000000",
		"300万元（含300万元）":      "300万元=money 3000000; 300万元=money 3000000",
		"300万元（含300）":        "300万元=money 3000000; 300=money 3000000",
		"40万至400万港元":         "40万=money 400000HKD; 400万港元=money 4000000HKD",
		"同一关联人,一致行动人,情形之一":   "",
		"万一一方最近一期上一年度一次性":    "",
		"第三方依第十二条、第6.3.6条":   "",
		"6.3.6 第11至14条 第4.2": "",
		"2025年4月25日,二〇二五年三月": "",
		"单位:万元;千万不要;参与;陆续":   "",
	} {
		if got := describe(text); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestParseMoney(t *testing.T) {
	for text, want := range map[string]string{
		"350万": "3500000", "3,500,000.00元": "3500000", "-20亿": "-2000000000", "叁佰万元整": "3000000", "3.5e6": "3500000",
		" ３５０ 万元 ": "3500000", "¥1,200.5": "1200.5", "¥-12": "-12", "0": "0", "三千": "3000", "1亿5000万": "150000000",
		"壹万贰仟元伍角叁分": "12000.53", "3.5E+06": "3500000", "一万五": "15000", "人民币3万": "30000",
	} {
		if got, err := ParseMoney(text); err != nil || got.String() != want {
			t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
		}
	}
	for _, text := range []string{
		"", "-", ".", "万", "abc", "350万左右", "约350万", "35,00", "3,5000", "1234,567", "0,500", "1.2.3", "5%", "300万美元", "1e99", "1e999999999",
		"3 5", "3万万", "--5", "NaN", "12个月", "1.000,50", "30-40万", strings.Repeat("9", 30), strings.Repeat("9", 1<<20),
	} {
		if got, err := ParseMoney(text); err == nil {
			t.Errorf("%.20q was read as %v", text, got)
		}
	}
}

func TestParsePercent(t *testing.T) {
	for text, want := range map[string]string{"72.5%": "0.725", "７０％": "0.7", "百分之七十": "0.7", "5‰": "0.005", "-3%": "-0.03"} {
		if got, err := ParsePercent(text); err != nil || got.String() != want {
			t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
		}
	}
	if _, err := ParsePercent("0.7"); err == nil || !strings.Contains(err.Error(), "add %") {
		t.Errorf("a bare number: %v", err)
	}
	for _, text := range []string{"", "%", "70%多", "70万", "7,05%"} {
		if got, err := ParsePercent(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestNumeralsGoBothWays(t *testing.T) {
	for n, want := range map[int]string{10: "十", 12: "十二", 20: "二十", 107: "一百零七", 110: "一百一十", 1010: "一千零一十"} {
		if got := Chinese(n); got != want {
			t.Errorf("%d: got %s, want %s", n, got, want)
		}
	}
	for n := range 10000 {
		if got, ok := Numeral(Chinese(n)); !ok || got != n {
			t.Fatalf("%s was read as %d, %v", Chinese(n), got, ok)
		}
	}
	for _, text := range []string{"", "一百二十七六", "十十", "百", "12a", "条"} {
		if got, ok := Numeral(text); ok {
			t.Errorf("%q was read as %d", text, got)
		}
	}
}

func TestAnyAmountReadsTheSameInEveryStyle(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	capitals := strings.NewReplacer("一", "壹", "二", "贰", "三", "叁", "五", "伍", "六", "陆", "十", "拾", "百", "佰", "千", "仟")
	for range 2000 {
		high, low := 1+random.IntN(9999), 1+random.IntN(9999)
		chinese := Chinese(high) + "万" + Chinese(low) + "元"
		if low < 1000 {
			chinese = Chinese(high) + "万零" + Chinese(low) + "元"
		}
		for _, text := range []string{chinese, capitals.Replace(chinese), fmt.Sprintf("%d.%04d万元", high, low)} {
			figures := Scan("超过" + text + "的")
			if len(figures) != 1 || figures[0].Value.String() != fmt.Sprint(high*10000+low) {
				t.Fatalf("%s: %s", text, describe(text))
			}
		}
	}
}

func FuzzScan(f *testing.F) {
	for _, seed := range []string{"人民币3,000.5万元(含)至1亿零5万港元", "百分之零点五至十", "30(含30)-40%", "2/3第6.3.6条2025年4月", "一万五\xff"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		folded, end := fold.String(text), 0
		for _, figure := range Scan(folded) {
			if figure.Start < end || figure.End <= figure.Start || figure.End > len(folded) || figure.Value.IsNegative() ||
				!utf8.ValidString(folded[figure.Start:figure.End]) {
				t.Fatalf("%q: %+v", folded, figure)
			}
			end = figure.End
		}
		_, moneyErr := ParseMoney(text)
		if _, percentErr := ParsePercent(text); moneyErr == nil && percentErr == nil {
			t.Fatalf("%q is both an amount and a percentage", text)
		}
	})
}

func BenchmarkScan(b *testing.B) {
	text := strings.Repeat("公司与同一关联法人在连续十二个月内成交金额超过300万元,且占最近一期经审计净资产绝对值0.5%以上的,提交董事会审议。", 100)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		Scan(text)
	}
}
