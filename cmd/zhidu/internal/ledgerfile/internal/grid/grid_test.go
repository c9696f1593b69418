package grid

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func noHeaders([]string) int { return 0 }

// describe spells out all that was read; # marks a number.
func describe(data []byte) string {
	sheets, err := Open(data, noHeaders)
	var words []string
	for _, sheet := range sheets {
		words = append(words, fmt.Sprintf("[%s%s]", sheet.Name, map[bool]string{true: " hidden"}[sheet.Hidden]))
		for _, m := range sheet.Merges {
			words = append(words, Address(m.Top, m.Left)+":"+Address(m.Bottom, m.Right))
		}
		for _, note := range sheet.Notes {
			words = append(words, "note "+note.Text)
		}
		if err := sheet.Scan(func(row *Row) bool {
			words = append(words, describeRow(row)...)
			return true
		}); err != nil {
			return err.Error()
		}
	}
	if err != nil {
		return err.Error()
	}
	return strings.Join(words, " ")
}

func describeRow(row *Row) (words []string) {
	if row.Hidden {
		words = append(words, "hidden")
	}
	for _, cell := range row.Cells {
		word := Address(row.Line, cell.Column) + [...]string{"=", "#", "?"}[cell.Kind] + cell.Text
		if cell.Style != nil {
			word += fmt.Sprint(*cell.Style)
		}
		words = append(words, word+map[bool]string{true: "Σ"}[cell.Sums])
	}
	return words
}

// packed makes a workbook of one sheet from its XML.
func packed(sheet string) []byte {
	link := `<Relationships><Relationship Id="a" Type="x/%s" Target="%s"/></Relationships>`
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, text := range map[string]string{
		"_rels/.rels":            fmt.Sprintf(link, "officeDocument", "xl/book.xml"),
		"xl/_rels/book.xml.rels": fmt.Sprintf(link, "worksheet", "/xl/Sheets/First.xml"),
		"xl/book.xml":            `<workbook xmlns:r="r"><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/sheets/first.xml":    sheet,
	} {
		must(must(archive.Create(name)).Write([]byte(text)))
	}
	must(0, archive.Close())
	return out.Bytes()
}

func TestFormats(t *testing.T) {
	cells := func(rows string) string {
		return string(packed("<worksheet><sheetData>" + rows + "</sheetData></worksheet>"))
	}
	for name, example := range map[string][2]string{
		"xlsx with prefixes, other quotes and no addresses": {
			string(packed(`<x:worksheet><x:sheetData><!-- <x:row> -->` +
				`<x:row><x:c t = 'inlineStr'><x:is><x:t><![CDATA[a<b>]]></x:t>` +
				`</x:is></x:c><x:c/><x:c><x:v>2</x:v></x:c></x:row><x:row/>` +
				`<x:row hidden="1"><x:c t="b"><x:v>1</x:v></x:c></x:row>` +
				`</x:sheetData><x:headerFooter>` +
				`<x:oddHeader>&amp;R&amp;"宋体"&amp;9单位：万元</x:oddHeader></x:headerFooter></x:worksheet>`)),
			"[S] note 单位：万元 A1=a<b> C1#2 hidden A3=TRUE",
		},
		"formulas": {
			cells(`<row r="9"><c><f>B1</f></c><c><f>B1</f><v/></c><c t="str"><f>""</f><v></v></c>` +
				`<c t="e"><f>x</f><v>#REF!</v></c>` +
				`<c><f>SUM(E1:E8)</f><v>3</v></c><c><f>SUM(A9:E9)</f><v>4</v></c></row>`),
			"[S] A9?= B9?= D9=#REF! E9#3Σ F9#4",
		},
		"struck and phonetic runs": {
			cells(`<row><c t="inlineStr"><is><r><rPr><strike/></rPr><t>100</t></r>` +
				`<r><t>300万</t></r><rPh><t>x</t></rPh></is></c></row>`),
			"[S] A1=300万",
		},
		"a lost string":       {cells(`<row><c t="s"><v>4</v></c></row>`), "A1: its text is lost"},
		"a row past the last": {cells(`<row r="1048577"><c><v>1</v></c></row>`), "past Excel's limit"},
		"a sheet cut short":   {string(packed(`<worksheet><sheetData><row><c><v>1</v></c></row>`)), "unexpected EOF"},
		"a wrapped cell":      {"a,\"b\nc\"\n\nd,\"e\r\nf\"\ng", "[] A1=a B1=b\nc A3=d B3=e\nf A4=g"},
		"a web page": {
			`<html><style>td{}</style><h2>单位：万元</h2><table><tr><th rowspan=2>甲<br>乙<th colspan="2">&amp;` +
				`<tr style="display: none"><td x:num="1.005">1.01<td><del>3</del></table>`,
			"[] A2:A3 B2:C2 A1=单位：万元 A2=甲 乙 B2=& hidden B3#1.005 C3=3{true false  0}",
		},
		"a page of frames": {`<html><frameset><frame src="sheet001.htm"></frameset>`, "no table"},
		"a single-file page": {
			"MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary=b\r\n\r\n--b\r\n" +
				"Content-Type: text/html\r\n" +
				"Content-Transfer-Encoding: quoted-printable\r\n\r\n" +
				"<table><tr><td class=3Dx>=E7=94=B2</table>\r\n--b--\r\n",
			"[Sheet1] A1=甲",
		},
		"an XML spreadsheet": {
			`<?xml version="1.0" encoding="GBK"?><Workbook xmlns:ss="s"><Styles><Style ss:ID="w">` +
				`<NumberFormat ss:Format="0&quot;万元&quot;"/></Style></Styles>` +
				`<Worksheet ss:Name="S"><Table><Row ss:Index="2">` +
				`<Cell ss:MergeAcross="1"><Data ss:Type="String">A&B<B>司</B></Data></Cell><Cell ss:StyleID="w">` +
				`<Data ss:Type="Number">7</Data></Cell><Cell ss:Index="6" ss:Formula="=1"/>` +
				`</Row></Table></Worksheet></Workbook>`,
			"[S] A2:B2 A2=A&B司 C2#7{false false 万元 0} F2?=",
		},
		"Excel 4": {"\x09\x04\x06\x00\x00\x00\x10\x00\x00\x00", "Excel 95 or earlier"},
	} {
		got, want := describe([]byte(example[0])), example[1]
		if isFault := want[0] != '['; got != want && (!isFault || !strings.Contains(got, want)) {
			t.Errorf("%s:\n got %q\nwant %q", name, got, want)
		}
	}
}

// LibreOffice saved the file. Its last sheet has enough text to run over several records, in both widths.
func TestExcel97(t *testing.T) {
	data := must(os.ReadFile("testdata/excel97.xls"))
	want := "[台账] A1:C1 note 按万元填列 A1=栖霞物流 A2#45691{false true  0} " +
		"B2#180.25{false false 万元 0} C2#-3 D2#0.1234567 " +
		"hidden A3=栖霞物流司 B3#360.5 C3=#DIV/0! D3=作废{true false  0} [底稿 hidden]"
	for line := 1; line <= 300; line++ {
		want += fmt.Sprintf(" A%d=%s%[1]d", line, strings.Repeat([]string{"字", "a"}[line%2], 50))
	}
	if got := describe(data); got != want {
		t.Errorf("got %.400s", got)
	}
	random := rand.New(rand.NewPCG(7, 7))
	for range 200 {
		if got := describe(data[:random.IntN(len(data)/2)+9]); !strings.Contains(got, "not a readable") {
			t.Fatalf("a file cut short gave %.200s", got)
		}
	}
}

func TestWorkbooksReadAsExcelizeWroteThem(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	parts := []string{"甲", "<", ">", "&", `"`, "'", "]]>", "a b", "\n乙", "<!--", "😀"}
	for range 10 {
		file, want := excelize.NewFile(), "[Sheet1]"
		for line := 1; line < 3000; line += 1 + random.IntN(3) {
			at := Address(line, random.IntN(800))
			text := parts[random.IntN(len(parts))] + parts[random.IntN(len(parts))] + fmt.Sprint(line)
			must(0, file.SetCellStr("Sheet1", at, text))
			if want += " " + at + "=" + text; random.IntN(20) == 0 {
				line += 200
			}
		}
		if got := describe(must(file.WriteToBuffer()).Bytes()); got != want {
			t.Fatalf("got %.300q\nwant %.300q", got, want)
		}
	}
}

func FuzzOpen(f *testing.F) {
	f.Add([]byte("<table><tr><td rowspan=2>1"))
	f.Add([]byte("\x09\x08\x04\x00\x00\x06\x05\x00\x85\x00\x09\x00\x19\x00\x00\x00\x00\x00\x01\x00S\x0a\x00\x00\x00"))
	f.Add([]byte(`<worksheet><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>a</t></is></c></row></sheetData>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, file := range [][]byte{data, packed(string(data))} {
			if describe(file) != describe(bytes.Clone(file)) {
				t.Error("two readings differ")
			}
		}
	})
}
