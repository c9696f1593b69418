package corpus

import (
	"bytes"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/internal/testenv"
)

func samplePDF() pdfFile { return pdfFile{font: ucs2Font, pages: typeset(sample, 3, ucs2)} }

// withoutIndex spoils the cross-reference table, which only PDFium can rebuild.
func withoutIndex(data []byte) []byte {
	return append(slices.Clone(data[:bytes.LastIndex(data, []byte("startxref"))]), "startxref\n3\n%%EOF\n"...)
}

func TestEveryKindOfPDFGivesTheSameText(t *testing.T) {
	gbk := func(text string) []byte { return encode(simplifiedchinese.GBK, text) }
	mapped := samplePDF()
	mapped.font, mapped.toUnicode = strings.Replace(cidFont("Identity-H", "Identity", "/ToUnicode 4 0 R"), "1 95", "32 126", 1),
		"1 beginbfchar <0020> <0020> endbfchar 2 beginbfrange <0030> <0031> [<0030> <0031>] <0032> <ffff> <0032> <0021> <002f> <0021> endbfrange"
	locked, struck, turned, stamped := samplePDF(), samplePDF(), samplePDF(), samplePDF()
	locked.encrypted = true
	for i, page := range samplePDF().pages {
		struck.pages[i] = page + "1 0 0 1 0.3 0 cm " + page + "1 0 0 1 0 0.3 cm " + page
		turned.pages[i] = "0 0.7 -0.7 0 595 0 cm " + page
		stamped.pages[i] = page + "/Artifact<</Subtype/Watermark>>BDC " + show(200, 716, ucs2("草案")) + "EMC .7 .7 -.7 .7 0 0 cm " + show(700, 300, ucs2("仅供内部"))
	}
	form := pdfFile{font: ucs2Font, pages: []string{"/X Do"}, objectKeys: "/Subtype/Form/BBox[0 0 595 842]"}
	form.object = strings.ReplaceAll(typeset(sample, 30, ucs2)[0], show(87, 800, ucs2("内部文件 请勿外传")), "")
	for name, data := range map[string][]byte{
		"UCS2 CMap":      samplePDF().bytes(),
		"GBK CMap":       pdfFile{font: cidFont("GBK-EUC-H", "GB1", ""), pages: typeset(sample, 3, gbk)}.bytes(),
		"Unicode map":    mapped.bytes(),
		"empty password": locked.bytes(),
		"struck bold":    struck.bytes(),
		"turned":         turned.bytes(),
		"watermarks":     stamped.bytes(),
		"inside a form":  form.bytes(),
		"broken index":   withoutIndex(samplePDF().bytes()),
		"junk around it": slices.Concat([]byte("\r\n"), samplePDF().bytes(), make([]byte, 500)),
	} {
		t.Run(name, func(t *testing.T) { wantBody(t, data, sample) })
	}
}

func TestEachWordKeepsItsPage(t *testing.T) {
	text := mustRead(t, samplePDF().bytes())
	for words, page := range map[string]int{"青岚": 1, "第一条": 1, "订立本制度": 2, "第二条": 2, "第三条": 3} {
		if got := text.PageAt(strings.Index(text.Body, words)); got != page {
			t.Errorf("%s is on page %d, want %d", words, got, page)
		}
	}
}

func TestAFontThatOnlyPDFiumKnowsLosesNoText(t *testing.T) {
	// In Adobe-GB1, glyph 4162 is 一 and glyph 1875 is 国.
	file := pdfFile{font: cidFont("Identity-H", "GB1", ""), pages: []string{show(87, 700, []byte{4162 >> 8, 4162 & 0xff, 1875 >> 8, 1875 & 0xff})}}
	wantBody(t, file.bytes(), "一国")
}

func TestPDFTablesBecomeRows(t *testing.T) {
	cell := func(x, y int, words string) string { return show(x, y, ucs2(words)) }
	words := cell(90, 680, "机构") + cell(200, 680, "对象") + cell(310, 680, "金额") + cell(200, 650, "自然人") + cell(310, 650, "40万元以上")
	const want = "机构\t对象\t金额\n董事会\t自然人\t40万元以上\n董事会\t法人\t400万元以上"
	rules := "85 700 m 450 700 l S 85 670 m 450 670 l S 195 640 m 450 640 l S 85 590 m 450 590 l S "
	for _, x := range []int{85, 195, 305, 450} {
		rules += fmt.Sprintf("%d 590 0.5 110 re f ", x)
	}
	ruled := pdfFile{font: ucs2Font, pages: []string{rules + words + cell(90, 625, "董事会") + cell(200, 610, "法人") + cell(310, 620, "400万") + cell(310, 600, "元以上")}}
	wantBody(t, ruled.bytes(), want)
	wantBody(t, withoutIndex(ruled.bytes()), want)
	aligned := words + cell(90, 650, "董事会") + cell(90, 620, "董事会") + cell(200, 620, "法人") + cell(310, 620, "400万元以上")
	wantBody(t, pdfFile{font: ucs2Font, pages: []string{aligned}}.bytes(), want)
}

func TestColumnsAreReadInTurn(t *testing.T) {
	page, want := "", ""
	for i := range 30 {
		words := fmt.Sprintf("第%d条 各项交易都要订立协议。", 10+i)
		page, want = page+show(70+240*(i/15), 700-24*(i%15), ucs2(words)), want+words+"\n"
	}
	wantBody(t, pdfFile{font: ucs2Font, pages: []string{page}}.bytes(), want)
}

func TestAFootnoteStaysOutOfTheFigureAndTheSentence(t *testing.T) {
	small := func(x, y int, words string) string { return strings.Replace(show(x, y, ucs2(words)), " 14 ", " 8 ", 1) }
	first := strings.Repeat("甲乙丙丁戊", 5) + "金额超过40"
	file := pdfFile{font: ucs2Font, pages: []string{
		show(87, 700, ucs2(first)) + small(507, 706, "1") + small(87, 90, "1 含税。"), show(87, 700, ucs2("万元。")),
	}}
	wantBody(t, file.bytes(), first+"万元。\n注：1 含税。")
}

func scanOf(width, height int, shades []byte, text string) []byte {
	return pdfFile{
		font: ucs2Font, pages: []string{"q 595 0 0 842 0 0 cm /X Do Q " + text}, object: string(shades),
		objectKeys: fmt.Sprintf("/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceGray/BitsPerComponent 8", width, height),
	}.bytes()
}

func TestAScanIsRecognisedAndMarked(t *testing.T) {
	testenv.Tool(t, "tesseract")
	draw := exec.CommandContext(t.Context(), testenv.Tool(t, "pdftoppm"), "-gray", "-r", "150", "-")
	draw.Stdin = bytes.NewReader(saveAs(t, wordFile(`<p><r><rPr><sz val="32"/></rPr><t>交易金额超过400万元的，由董事会审议。</t></r></p>`, nil), "pdf"))
	picture, err := draw.Output()
	if err != nil {
		t.Fatal(err)
	}
	var width, height int
	if _, err := fmt.Sscanf(string(picture[:20]), "P5\n%d %d", &width, &height); err != nil {
		t.Fatal(err)
	}
	text := mustRead(t, scanOf(width, height, picture[len(picture)-width*height:], ""))
	if !strings.Contains(text.Body, "超过400万元") || !slices.Equal(text.ScannedPages, []int{1}) {
		t.Errorf("got %+v", text)
	}
}

func TestTextBehindAScanIsUsedAndMarked(t *testing.T) {
	text := mustRead(t, scanOf(1, 1, []byte{0}, "3 Tr "+show(87, 700, ucs2("由董事会审议。"))))
	if text.Body != "由董事会审议。\n" || !slices.Equal(text.ScannedPages, []int{1}) {
		t.Errorf("got %+v", text)
	}
}

func TestUnreadablePDFsAreRefused(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	t.Setenv("ProgramFiles", t.TempDir())
	whole, secret, looped := samplePDF().bytes(), samplePDF(), samplePDF()
	secret.encrypted, secret.hasSecret = true, true
	looped.objectKeys, looped.object, looped.pages[1] = "/Subtype/Form", "/X Do", "/X Do"
	corrupt := slices.Clone(whole)
	copy(corrupt[bytes.LastIndex(corrupt, []byte(">>\nstream\n"))+12:], "\xff\xff")
	wantRefusal(t, whole[:len(whole)/2], "cut short")
	wantRefusal(t, []byte("%PDF-1.4\nnothing\n%%EOF"), "damaged")
	wantRefusal(t, corrupt, "page 3: its content is damaged")
	wantRefusal(t, bytes.Replace(whole, []byte("\n9 0 obj"), []byte("\n? ? ???"), 1), "page 2: the PDF is damaged")
	wantRefusal(t, secret.bytes(), "password")
	wantRefusal(t, looped.bytes(), "page 2: its drawing is more complex")
	wantRefusal(t, scanOf(1, 1, []byte{0}, ""), "install tesseract")
	wantRefusal(t, pdfFile{font: ucs2Font, pages: make([]string, limit.Pages+1)}.bytes(), "more pages than")
	wantRefusal(t, pdfFile{font: ucs2Font, pages: []string{""}}.bytes(), "no text")
}

func TestAHugeDeclaredSizeTakesNoMemory(t *testing.T) {
	data := bytes.Replace(samplePDF().bytes(), []byte("xref\n0 "), []byte("xref\n4000000000 "), 1)
	wantBody(t, data, sample)
}
