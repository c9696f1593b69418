package segment

import (
	"fmt"
	"math/rand"
	"slices"
	"strings"
	"testing"
	"testing/quick"

	"github.com/zhidu-go/zhidu/corpus"
)

const shortPolicy = "第一条 为规范管理，制定本制度。\n第二条 超过400万元的，由董事会审议。\n第三条 本制度自通过之日起施行。\n"

func namesIn(body string) (names []string) {
	for _, d := range ParseAll(corpus.Text{Body: body}) {
		names = append(names, d.Company+"/"+d.Title)
	}
	return names
}

func TestEachPolicyOfATextIsADocument(t *testing.T) {
	const a, b = "松澜电气股份有限公司", "柏溪航运股份有限公司"
	const outline = "一、总则\n为规范管理，制定本制度。\n二、权限\n超过400万元的，由董事会审议。\n三、附则\n本制度由董事会解释。\n"
	own := []string{a + "/担保管理制度", a + "/捐赠管理办法"}
	for body, want := range map[string][]string{
		a + "制度汇编\n担保管理制度\n" + shortPolicy + "捐赠管理办法\n（2031年4月修订）\n第一章 一般规定\n" + shortPolicy: own,
		a + "\n担保管理制度\n" + outline + a + "\n捐赠管理办法\n" + outline:                              own,
		"附件1\n" + a + "担保管理制度\n" + shortPolicy + "附件2\n" + a + "捐赠管理办法\n" + shortPolicy:      own,
		a + "\n担保管理制度\n" + shortPolicy + a + "\n" + b + "\n担保管理制度\n" + shortPolicy:           {own[0], b + "/担保管理制度"},
		a + "担保管理制度\n" + shortPolicy + "附件：\n" + b + "担保管理制度\n" + shortPolicy:                {own[0], b + "/担保管理制度"},
		a + "制度汇编\n一、担保管理制度\n" + shortPolicy + "第二篇 捐赠管理办法\n" + shortPolicy:                  own,
		// An annex, numbering that starts again in each chapter, and a list are no further policies.
		a + "担保管理制度\n" + shortPolicy + "附件一\n担保审查细则\n" + shortPolicy:      own[:1],
		a + "担保管理制度\n第一章 总则\n" + shortPolicy + "第二章 审批制度\n" + shortPolicy: own[:1],
		a + "担保管理制度\n第一条 公司建立下列制度：\n（一）报告制度\n1、按月报告。\n第二条 本制度即日施行。\n":     own[:1],
	} {
		if got := namesIn(body); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q, for\n%s", got, want, body)
		}
	}
}

func TestSplittingLosesNoWordPageOrFlaw(t *testing.T) {
	property := func(count, pageBytes uint8, flawAt uint16) bool {
		var text corpus.Text
		policies := 2 + int(count%5)
		for i := range policies {
			text.Body += fmt.Sprintf("松澜电气股份有限公司\n第%d类交易管理制度\n%s", i+1, shortPolicy)
		}
		for start := 0; start < len(text.Body); start += 40 + int(pageBytes) {
			text.PageStarts = append(text.PageStarts, start)
		}
		text.Flaws = []corpus.Flaw{{Offset: int(flawAt) % len(text.Body)}}
		documents := ParseAll(text)
		var joined strings.Builder
		var flaws []int
		for _, d := range documents {
			for offset := range len(d.Source.Body) {
				if d.Source.PageAt(offset) != text.PageAt(joined.Len()+offset) {
					return false
				}
			}
			for _, f := range d.Source.Flaws {
				flaws = append(flaws, joined.Len()+f.Offset)
			}
			joined.WriteString(d.Source.Body)
		}
		return len(documents) == policies && joined.String() == text.Body &&
			slices.Equal(flaws, []int{text.Flaws[0].Offset})
	}
	if err := quick.Check(property, &quick.Config{Rand: rand.New(rand.NewSource(1))}); err != nil {
		t.Error(err)
	}
}
