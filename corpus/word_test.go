package corpus

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/internal/testenv"
)

const wordSpace = ` xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"`

var bareName = regexp.MustCompile(`(</?)(\w)|( )(\w+=)`)

// wordXML puts Word's prefix on every element and attribute, which the tests leave out to be readable.
func wordXML(root, content string) string {
	return "<w:" + root + wordSpace + ">" + bareName.ReplaceAllString(content, "${1}${3}w:${2}${4}") + "</w:" + root + ">"
}

func wordFile(body string, parts map[string]string) []byte {
	files := map[string]string{
		"[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Override PartName="/word/document.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>`,
		"_rels/.rels": `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="r1" ` +
			`Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/></Relationships>`,
		"word/document.xml": wordXML("document", "<body>"+body+"</body>"),
	}
	for name, content := range parts {
		files["word/"+name+".xml"] = wordXML(name, content)
	}
	return zipOf(files)
}

func run(words string) string { return `<r><t>` + words + `</t></r>` }

func paragraph(properties, words string) string {
	return "<p><pPr>" + properties + "</pPr>" + run(words) + "</p>"
}

func paragraphs(text string) (body string) {
	for line := range strings.Lines(text) {
		body += paragraph("", strings.TrimSpace(line))
	}
	return body
}

// saveAs has LibreOffice save a Word file in another format.
func saveAs(t *testing.T, docx []byte, extension string) []byte {
	t.Helper()
	folder := t.TempDir()
	program, profile := testenv.LibreOffice(t, filepath.Join(folder, "profile"))
	source := filepath.Join(folder, "a.docx")
	if err := os.WriteFile(source, docx, 0o600); err != nil {
		t.Fatal(err)
	}
	output, _ := exec.CommandContext(t.Context(), program, profile, "--headless", "--convert-to", extension, "--outdir", folder, source).CombinedOutput()
	data, err := os.ReadFile(filepath.Join(folder, "a."+extension))
	if err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return data
}

func TestAutomaticNumbersAreThoseThatWordShows(t *testing.T) {
	level := func(i, start int, format, pattern, more string) string {
		return fmt.Sprintf(`<lvl ilvl="%d"><start val="%d"/><numFmt val="%s"/><lvlText val="%s"/>%s</lvl>`, i, start, format, pattern, more)
	}
	numbered := func(id, i int, words string) string {
		return paragraph(fmt.Sprintf(`<numPr><ilvl val="%d"/><numId val="%d"/></numPr>`, i, id), words)
	}
	parts := map[string]string{
		"numbering": `<abstractNum abstractNumId="0">` + level(0, 1, "chineseCounting", "第%1章", "") +
			level(1, 109, "chineseCountingThousand", "第%2条", `<lvlRestart val="0"/><pStyle val="Article"/>`) +
			level(2, 1, "japaneseCounting", "（%3）", "") + level(3, 1, "decimalEnclosedCircle", "%4", "") +
			level(4, 1, "decimal", "%1.%5", "<isLgl/>") + level(5, 1, "none", "%6", "") + level(6, 1, "bullet", "o", "") + `</abstractNum>` +
			`<num numId="1"><abstractNumId val="0"/></num><num numId="2"><abstractNumId val="0"/></num>` +
			`<num numId="3"><abstractNumId val="0"/><lvlOverride ilvl="1"><startOverride val="1"/></lvlOverride></num>`,
		"styles": `<style styleId="Article"><pPr><numPr><numId val="1"/></numPr></pPr></style>` +
			`<style styleId="Bold"><basedOn val="Article"/></style><style styleId="Loop"><basedOn val="Loop"/></style>`,
	}
	body := numbered(1, 0, "总则") + paragraph(`<pStyle val="Article"/>`, "甲") + numbered(1, 2, "乙") + numbered(2, 2, "丙") +
		numbered(1, 0, "审批") + paragraph(`<pStyle val="Bold"/>`, "丁") + numbered(1, 2, "戊") + numbered(1, 3, "己") + numbered(1, 4, "庚") +
		numbered(1, 5, "无号") + numbered(1, 6, "圆点") + paragraph(`<pStyle val="Article"/><numPr><numId val="0"/></numPr>`, "取消") +
		paragraph(`<pStyle val="Loop"/>`, "附件") + numbered(3, 1, "辛") + numbered(3, 1, "壬")
	wantBody(t, wordFile(body, parts), "第一章 总则\n第一百零九条 甲\n（一） 乙\n（二） 丙\n第二章 审批\n第一百一十条 丁\n（一） 戊\n① 己\n2.1 庚\n"+
		"无号\n圆点\n取消\n附件\n第一条 辛\n第二条 壬")
}

func TestTrackedChangesAreAccepted(t *testing.T) {
	body := `<p><pPr><rPr><del/></rPr></pPr>` + run("超过") + `<del><r><delText>300</delText></r></del><ins>` + run("400") + `</ins></p>` +
		`<p><moveFrom>` + run("移走") + `</moveFrom><r><rPr><vanish/></rPr><t>隐藏</t></r><r><rPr><strike/></rPr><t>划去</t></r>` +
		`<r><instrText>REF</instrText></r><r><rPr><strike val="0"/></rPr><t>万元</t><footnoteReference id="2"/></r><moveTo>` + run("的。") + `</moveTo></p>`
	wantBody(t, wordFile(body, map[string]string{"footnotes": `<footnote id="2">` + paragraph("", "含税。") + `</footnote>`}), "超过400万元的。\n注：含税。")
}

const ladder = "机构\t对象\t金额\n董事会\t自然人\t40万元\n董事会\t法人\t400万元\n股东会\t4000万元\t4000万元"

func wordLadder() string {
	cell := func(properties, words string) string {
		return "<tc><tcPr>" + properties + "</tcPr>" + paragraph("", words) + "</tc>"
	}
	return `<tbl><tblPr><tblW w="6000" type="dxa"/></tblPr><tblGrid><gridCol w="2000"/><gridCol w="2000"/><gridCol w="2000"/></tblGrid>` +
		"<tr>" + cell("", "机构") + cell("", "对象") + cell("", "金额") + "</tr>" +
		"<tr>" + cell(`<vMerge val="restart"/>`, "董事会") + cell("", "自然人") + cell("", "40万元") + "</tr>" +
		"<tr>" + cell("<vMerge/>", "") + cell("", "法人") + cell("", "400万元") + "</tr>" +
		"<tr>" + cell("", "股东会") + cell(`<gridSpan val="2"/>`, "4000万元") + "</tr></tbl>"
}

func TestWordTablesBecomeRows(t *testing.T) {
	deleted := "<tr><trPr><del/></trPr><tc>" + paragraph("", "删去") + "</tc></tr></tbl>"
	wantBody(t, wordFile(strings.Replace(wordLadder(), "</tbl>", deleted, 1), nil), ladder)
	wantBody(t, wordFile("<tbl><tr><tc>"+paragraphs(sample)+"</tc></tr></tbl>", nil), sample)
}

func TestWordXMLIsRead(t *testing.T) {
	wantBody(t, []byte(`<?xml version="1.0"?>`+wordXML("wordDocument", "<body>"+paragraph(`<listPr><t val="第一条"/></listPr>`, "甲")+"</body>")), "第一条 甲")
}

func TestWhatLibreOfficeSavesGivesTheSameText(t *testing.T) {
	for _, extension := range []string{"doc", "rtf", "pdf"} {
		t.Run(extension, func(t *testing.T) {
			body, want := paragraphs(sample), sample
			if extension != "pdf" {
				body, want = body+wordLadder()+paragraphs("以上。"), want+ladder+"\n以上。"
			}
			data := saveAs(t, wordFile(body, nil), extension)
			if got := mustRead(t, data).Body; !equalButForSpaces(got, want) {
				t.Errorf("got\n%s", got)
			}
			if _, err := Read(t.Context(), "half", data[:len(data)/2]); err == nil {
				t.Error("half a file was read")
			}
			if t.Setenv("PATH", t.TempDir()); extension == "doc" {
				wantRefusal(t, data, "save it as .docx")
			}
		})
	}
}

func equalButForSpaces(a, b string) bool {
	plain := strings.NewReplacer(" ", "", "\n\n", "\n")
	return strings.TrimSpace(plain.Replace(a)) == strings.TrimSpace(plain.Replace(b))
}

func TestRTFInACodePage(t *testing.T) {
	wantBody(t, []byte(`{\rtf1\ansi{\fonttbl{\f0\fcharset0 Arial;}{\f1\fcharset134 \'cb\'ce\'cc\'e5;}}{\header 1}{\*\generator x}`+
		`{\listtext\f1\'b5\'da\'d2\'bb\'cc\'f5\tab}\uc2\u36229\'3f\'3f\u-28729\'3f\'3f{\deleted 300}400\f1\'cd\'f2\par}`), "第一条 超过400万")
}

func TestOtherOfficeFilesAreRefused(t *testing.T) {
	whole := wordFile(paragraphs(sample), nil)
	wantRefusal(t, whole[:len(whole)-30], "damaged or incomplete")
	wantRefusal(t, wordFile("<p>", nil), "cannot be read")
	wantRefusal(t, wordFile(strings.Repeat("<p>", 600), nil), "nested deeper")
	wantRefusal(t, zipOf(map[string]string{"[Content_Types].xml": "<Types/>"}), "spreadsheet")
	wantRefusal(t, zipOf(map[string]string{"a.txt": sample}), "is an archive")
	wantRefusal(t, []byte(compoundSignature+"short"), "damaged")
}
