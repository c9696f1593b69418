package drafting

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/lower"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/testenv"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func prepare(body string) (*bind.Document, *model.Policy) {
	grammar, policy := syntax.Builtin(), &model.Policy{}
	doc := bind.Read(grammar.Lexicon.Read(segment.Parse(corpus.Text{Body: body})), grammar)
	lower.Into(policy, doc)
	return doc, policy
}

const opening = `青苔股份有限公司关联交易管理制度
第一条 为规范青苔股份有限公司（以下简称“公司”）的关联交易，制定本制度。
第二条 下列法人为公司的关联法人：
（一）控制公司的法人；
（二）关联自然人控制的法人。
第三条 下列人员为公司的关联自然人：
（一）公司董事；
（二）持股5%以上的个人。
第四条 金额在300万元以上的关联交易，由董事会审议。
第五条 为关联人提供担保，由股东会审议。
第六条 `

func TestFaults(t *testing.T) {
	for last, want := range map[string]string{
		"第三条所列关联自然人应当申报。":           "",
		"第二条所列的关联自然人应当申报。":          "wrong_reference: 似应引用第三条。",
		"第四条规定的担保，应当公告。":            "wrong_reference: 似应引用第五条。",
		"累计金额适用第一条的规定。":             "wrong_reference: 核对并更正条号。",
		"第九条规定的担保，应当公告。":            "dangling_reference: 核对并更正序号；担保规定在第五条。",
		"《公司法》第九十条另有规定的除外。":         "",
		"本制度由股东大會通過。":               "old_meeting_name: 将“股东大会”改为“股东会”。",
		"依据对方的股东大会决议领取股息。":          "",
		"公司的董事、监事应当申报。":             "own_supervisors",
		"子公司的董事、监事应当申报。":            "",
		"未尽事宜依《青藓股份有限公司章程》。":        "name_mismatch",
		"公司是依法成立的股份有限公司（以下简称“公司”）。": "",
		"本制度即日施行。\n青藓股份有限公司董事会":     "name_mismatch",
		"本制度即日施行。\n第八条 本制度由董事会解释。":  "numbering",
	} {
		doc, policy := prepare(opening + last)
		var got []string
		for _, fault := range Read(doc, nil, policy, false).Faults {
			got = append(got, string(fault.Kind)+": "+fault.Suggestion.Zh)
		}
		if (want == "") != (len(got) == 0) || len(got) > 1 || !strings.HasPrefix(strings.Join(got, ""), want) {
			t.Errorf("%s: got %q, want %q", last, got, want)
		}
	}
}

func TestSubjectsAreThoseOfTheTitle(t *testing.T) {
	for title, want := range map[string][]model.Matter{
		"青苔担保股份有限公司关联交易管理制度":    {model.RelatedParty},
		"青苔股份有限公司对外担保及财务资助制度":   {model.Guarantees, model.Assistance},
		"青苔股份有限公司防范关联方资金占用管理制度": {},
	} {
		doc, policy := prepare(title + "\n第一条 本制度即日施行。")
		if got := Read(doc, nil, policy, false).Subjects; !slices.Equal(got, want) {
			t.Errorf("%s: got %v", title, got)
		}
	}
}

func TestWordingsAreSound(t *testing.T) {
	for _, fault := range wordings().Faults() {
		t.Error(fault)
	}
	for _, s := range subjects {
		s.words()
	}
	for _, line := range wordings().Lines {
		if line.Section == "subject" && !slices.ContainsFunc(subjects, func(s subject) bool {
			return s.id == line.Head
		}) {
			t.Errorf("%s is no subject", line.Head)
		}
	}
}

func BenchmarkRealPolicy(b *testing.B) {
	data, err := os.ReadFile(testenv.Corpus(b, "policies", "lianfa.txt"))
	if err != nil {
		b.Fatal(err)
	}
	doc, policy := prepare(string(data))
	for b.Loop() {
		Read(doc, nil, policy, false)
	}
}
