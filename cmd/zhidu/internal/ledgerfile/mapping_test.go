package ledgerfile

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/internal/say"
)

// firstMapping is as version 1 stores it, which every release must read alike.
const firstMapping = `format_version: 1
holds: ledger_mapping
unit: 万元
party: 法人
period_end: true
columns:
  跟谁: 交易对方
  多少钱: 交易金额
words:
  经营例会: 管理层
skip_sheets:
  - 草稿
`

func TestAKeptMappingReadsTheNextFile(t *testing.T) {
	mapping := must(ReadMapping("m", []byte("\uFEFF"+strings.ReplaceAll(firstMapping, "\n", "\r\n"))))
	for _, text := range []string{
		"月份,跟谁,多少钱,审批机构\n2025年2月,甲,310,经营例会\n",
		"审批机构,经办人,多少钱,月份,跟谁\n经营例会,周宁,310,2025-02,甲\n",
	} {
		if got, said := outcome([]byte(text), mapping); got != "02-28 310 breach" {
			t.Errorf("got %q: %s", got, said)
		}
	}
}

func TestAnyWordsSurviveStoring(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	word := func() string {
		parts := []string{"甲", ": ", "#", "true", "1", "\n", "'", `"`, "=", "- ", "{", "null", "~"}
		return "字" + parts[random.IntN(len(parts))] + parts[random.IntN(len(parts))]
	}
	for range 200 {
		mapping := Mapping{
			Columns: map[string]string{word(): "忽略"}, Words: map[string]string{word(): word()},
			Sheets: []string{word()},
		}
		var stored bytes.Buffer
		do(mapping.Write(&stored, say.Zh))
		if again, err := ReadMapping("m", stored.Bytes()); err != nil || !reflect.DeepEqual(again, mapping) {
			t.Fatalf("%q came back as %q, %v", &stored, again.Words, err)
		}
	}
}

func TestBadMappingsAreExplained(t *testing.T) {
	changed := func(old, new string) string { return strings.Replace(firstMapping, old, new, 1) }
	for text, want := range map[string]string{
		changed("version: 1", "version: 2\nlater: true"): "请升级",
		changed("unit:", "units:"):                       `第 3 行：不认识 "units"`,
		changed("unit: 万元", "unit: 美元"):                  "不认识金额单位",
		changed("交易对方", "对家"):                            "等号后应是 交易日期、交易对方",
		changed("party: 法人", "party：法人"):                 "英文冒号",
		changed("format_version: 1\n", ""):               "不是 Zhidu 保存的台账读法",
		"format_version: 1\ncorrections: []\n":           "不是 Zhidu 保存的台账读法",
		"":                                               "不是 Zhidu 保存的台账读法",
	} {
		_, err := ReadMapping("m", []byte(text))
		if got := say.Zh.F("%v", "", err); !strings.HasPrefix(got, "m：") || !strings.Contains(got, want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
	if _, err := (Mapping{}).With(Answers{Words: []string{"经营例会"}}); err == nil {
		t.Error("a word with no meaning was taken")
	}
}

func TestAFaultComesWithItsQuestions(t *testing.T) {
	file, err := Read("f", []byte("日期,交易对方,对方类型,金额,审批机构,仓位\n2025-01-01,甲,法人,50000,经营例会,一"),
		Mapping{})
	if err == nil || len(file.Words) != 1 || file.Words[0].Key != "经营例会" || file.Words[0].Choices == nil {
		t.Fatalf("got %v, %+v", err, file.Words)
	}
	first, last := file.Columns[0], file.Columns[5]
	if first.Taken.Zh != "交易日期" || last.Key != "仓位" || last.Taken.Zh != "" {
		t.Errorf("got %+v", file.Columns)
	}
}
