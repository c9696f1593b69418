package ledgerfile

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

const (
	head  = "date,counterparty,party,group,kind,subject,amount,approved_by\n"
	clean = head + "2025-03-01,甲公司,legal,甲集团,services,物业,1234500,board\n2025-12-31,乙,natural,,lease,,200000,\n"
	// cleanRows is what describe makes of clean.
	cleanRows = "2025-03-01|甲公司|legal|甲集团|services|物业|1234500|board 2025-12-31|乙|natural||lease||200000|"
)

func describe(t *testing.T, data []byte) string {
	t.Helper()
	file, err := Read("f", data, Mapping{})
	if err != nil {
		return err.Error()
	}
	var rows []string
	for _, r := range file.Book.Rows {
		rows = append(rows, strings.Join([]string{r.Date.String(), r.Counterparty, r.Facts.Get(model.FactParty), r.Group,
			r.Facts.Get(model.FactKind), r.Subject, r.Amount.String(), string(r.Approval.By)}, "|"))
	}
	return strings.Join(rows, " ")
}

func TestTypedFilesReadLikeACleanOne(t *testing.T) {
	typed := "2025年度关联交易台账\n编制单位：万达公司\n\n序号,交易日期,关联方名称,关联方类型,所属集团,交易类型,交易标的,金额（万元）,审批机构,备注\n" +
		"1,2025年3月1日, 甲公司 ,法人,甲集团,提供或接受劳务,物业,123.45,第三届董事会第五次会议,\n,,,,,,,,,\n,小计,,,,,,123.45,,\n" +
		"序号,交易日期,关联方名称,关联方类型,所属集团,交易类型,交易标的,金额（万元）,审批机构,备注\n" +
		"2,2025/12/31 0:00,乙,自然人,无,租赁,—,\"200,000元\",/,x\n3,,,,,,,,,\n合 计,,,,,,,143.45,,\n制表人：张三,,审核：李四,,日期：2026.1.5,,,,,\n"
	gbk, err := simplifiedchinese.GBK.NewEncoder().String(strings.ReplaceAll(typed, "\n", "\r\n"))
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"clean": clean, "typed": typed, "gbk": gbk, "bom": "\uFEFF" + clean, "mac": strings.ReplaceAll(clean, "\n", "\r"),
		"tabs": strings.ReplaceAll(clean, ",", "\t"), "semicolons": "sep=;\n" + strings.ReplaceAll(clean, ",", ";"),
		"full-width commas": strings.ReplaceAll(clean, ",", "，"),
		"unit above":        "单位：万元\n" + strings.NewReplacer("1234500", "123.45", "200000", "20").Replace(clean),
		"unit below":        strings.NewReplacer(head, head+",,,,,,（万元）,\n", "1234500", "123.45", "200000", "20").Replace(clean),
		"spaced thousands":  strings.NewReplacer("1234500", "1 234 500", "200000", "20 万").Replace(clean),
		"unlabelled total":  clean + ",,,,,,1434500,\n",
	} {
		if got := describe(t, []byte(text)); got != cleanRows {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestFaultsNameTheCell(t *testing.T) {
	for text, want := range map[string]string{
		head + "2025-02-30,甲,legal,,,,1,":                             `A2 (date): "2025-02-30" is not a date`,
		head + "01/02/2025,甲,legal,,,,1,":                             "could be day or month first",
		head + ",甲,legal,,,,1,":                                       "A2 (date): cannot be empty",
		head + "2025-01-01,,legal,,,,1,":                              "B2 (counterparty): cannot be empty",
		head + "2025-01-01,甲,,,,,1,":                                  "C2 (party): cannot be empty",
		head + "2025-01-01,甲,legal,,喝茶,,1,":                           "E2 (kind)",
		head + "2025-01-01,甲,legal,,,,,":                              "G2 (amount): cannot be empty",
		head + "2025-01-01,甲,legal,,,,(500),":                         "is negative",
		head + "2025-01-01,甲,legal,,,,1.005,":                         "finer than a fen",
		head + "2025-01-01,甲,legal,,,,\"1,23\",":                      "G2 (amount)",
		head + "2025-01-01,甲,legal,,,,2,000,000,board":                "row 2 has more cells than the header",
		head + "2025-01-01,甲,legal,,,,1,拟提交股东会":                       "H2 (approved_by): cannot tell",
		head + "2025-01-01,甲,legal,,,,1,\n,,,,,,7,":                   "A3 (date): cannot be empty",
		head + "2025-01-01,\"甲,legal,,,,1,\n2025-01-02,乙,legal,,,,1,": "quotation marks on row 2",
		head: "no deals",
		"日期,交易对方,关联方类型,金额（万美元）\n2025-01-01,甲,法人,1":   "（万美元） are in a foreign currency",
		"日期,交易对方,关联方类型,金额,币种\n2025-01-01,甲,法人,1,USD": "E2 (币种)",
		"日期,交易对方,关联方类型,金额,金额\n2025-01-01,甲,法人,1,2":   "two columns",
		"日期,交易对方,关联方类型\n2025-01-01,甲,法人":             "lacks a column: amount",
		"日期,交易对方,金额\n2025-01-01,甲,1":                 "--party",
		"hello":                            "no header",
		"PK\x03\x04cut short":              "not a readable .xlsx",
		"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1": "save it as .xlsx",
	} {
		if got := describe(t, []byte(text)); !strings.HasPrefix(got, "f: ") || !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestOnlyTheFirstFaultsAreNamed(t *testing.T) {
	got := describe(t, []byte(head+strings.Repeat("2025-01-01,甲,legal,,,,x,\n", 500)))
	if strings.Count(got, "(amount)") != maxFaults || !strings.HasSuffix(got, "(and 480 more)") {
		t.Error(got)
	}
}

func fill(t *testing.T, file *excelize.File, sheet string, rows ...[]any) {
	t.Helper()
	for i, row := range rows {
		if err := file.SetSheetRow(sheet, fmt.Sprint("A", i+2), &row); err != nil {
			t.Fatal(err)
		}
	}
}

func saved(t *testing.T, file *excelize.File) []byte {
	t.Helper()
	out, err := file.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestFilledTemplate(t *testing.T) {
	for _, lang := range []say.Lang{say.Zh, say.En} {
		var blank bytes.Buffer
		if err := WriteTemplate(&blank, lang); err != nil {
			t.Fatal(err)
		}
		book, err := excelize.OpenReader(&blank)
		if err != nil {
			t.Fatal(err)
		}
		names := book.GetSheetList()
		fill(t, book, names[0], []any{time.Date(2025, 3, 1, 0, 0, 0, 0, time.UTC), "甲公司", "关联法人", "甲集团", "提供或接受劳务", "物业", 1234500.0000000002, "董事会"},
			[]any{"2025年12月31日", "乙", "关联自然人", nil, "租入或租出资产", nil, 200000})
		fill(t, book, names[1], []any{2025, "销售产品、商品", "甲集团", "500万", "股东会"})
		fill(t, book, names[2], []any{"2025-04-20", -4e8, nil, "30亿"})
		data := saved(t, book)
		if got := describe(t, data); got != cleanRows {
			t.Fatal(got)
		}
		file, _ := Read("f", data, Mapping{})
		if got, want := fmt.Sprint(file.Book.Estimates, file.Book.Figures, len(file.Account)),
			"[{2 2025 sale_products 甲集团 5000000 {shareholders }}] "+
				"[{2025-04-20 map[market_value:3000000000 net_assets:-400000000]}] 4"; got != want {
			t.Errorf("got %s", got)
		}
	}
}

func TestOtherDealFieldsAndUnusedColumns(t *testing.T) {
	file, err := Read("f", []byte("日期,交易对方,对方类型,金额,净资产（亿元）,controller_side,特殊情形,母公司\n"+
		"2025-01-01,甲,法人,未约定,-1.5,√,国家定价,乙"), Mapping{})
	if err != nil {
		t.Fatal(err)
	}
	got, _ := file.Book.Rows[0].Facts.MarshalJSON()
	if want := `{"party":"legal","amount":"unspecified","net_assets":"-150000000","controller_side":true,"circumstance":"state_price"}`; string(got) != want {
		t.Errorf("got %s", got)
	}
	if !strings.Contains(fmt.Sprint(file.Account), "not used: H 母公司") {
		t.Errorf("got %v", file.Account)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(clean)
	f.Add("单位：万元\n年度,预计金额\n2025,1\n合计,1")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := Read("f", []byte(text), Mapping{}); err != nil && strings.Contains(err.Error(), "runtime error") {
			t.Fatal(err)
		}
	})
}

func BenchmarkReadMillion(b *testing.B) {
	data := []byte(head)
	for i := range 1_000_000 {
		data = fmt.Appendf(data, "2025-%d-%d,公司%d,法人,甲集团,劳务,标的%d,\"%d,000.50\",总经理\n", 1+i%12, 1+i%28, i%500, i%90, 1+i%999)
	}
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if _, err := Read("f", data, Mapping{}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestDealsAreNoEstimatesThoughTheirTitleHasAYear(t *testing.T) {
	book := parseBook("[台账]\n2025年度\nHEAD\n2025-01-01|甲|LEASE|5万\n[额度]\n年度|预计金额\n2025|9万").xlsx()
	if got := must(ReadEstimates("f", book, Mapping{})).Book.Estimates; len(got) != 1 || got[0].Amount != 9*model.Wan {
		t.Errorf("got %v", got)
	}
}

func TestNetAssetsInATitleAreTriedToo(t *testing.T) {
	file := must(Read("f", parseBook("经审计净资产（万元）：|80000\nHEAD\n2025-01-01|甲|LEASE|5万").csv(), Mapping{}))
	if len(file.Book.Figures) != 0 || len(file.Book.Doubts) != 1 {
		t.Fatalf("got %+v", file.Book)
	}
	if file.Book.Doubts[0].Otherwise(&file.Book); file.Book.Figures[0].Values[model.NetAssets] != 80_000*model.Wan {
		t.Errorf("got %v", file.Book.Figures)
	}
}
