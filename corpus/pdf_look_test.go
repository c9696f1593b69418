package corpus

import (
	"bytes"
	"fmt"
	"image"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/quick"

	"github.com/zhidu-go/zhidu/internal/testenv"
)

// at shows words whose ideographs are 14 points wide, and whose figures 7.
func at(x, y int, words string) string { return show(x, y, ucs2(words)) }

func sized(size, x, y int, words string) string {
	return strings.Replace(at(x, y, words), "/F 14 ", fmt.Sprintf("/F %d ", size), 1)
}

func rule(left, right, y int) string { return fmt.Sprintf("%d %d m %d %d l S\n", left, y, right, y) }

func onePage(content, annotations string) []byte {
	return pdfFile{font: ucs2Font, pages: []string{content}, annotations: annotations}.bytes()
}

// wantSeenByBoth reads a page directly, and through PDFium.
func wantSeenByBoth(t *testing.T, data []byte, want string) {
	t.Helper()
	wantSeen(t, data, want)
	wantSeen(t, withoutIndex(data), want)
}

func TestStruckWordsInAPDFAreLeftOut(t *testing.T) {
	words := at(100, 700, "超过100400万元。")
	for _, marks := range [][2]string{
		{rule(128, 149, 704)}, {rule(128, 149, 703) + rule(128, 149, 706)}, {"128 704 21 0.6 re f"},
		{"", "<</Subtype/StrikeOut/Rect[90 690 300 720]/QuadPoints[128 712 149 712 128 697 149 697]>>"},
		{"", "<</Subtype/Line/Rect[120 695 160 715]/L[128 704 149 705]>>"},
		{"", "<</Subtype/Ink/Rect[127 703 150 707]/InkList[[128 704 140 706 149 705]]>>"},
	} {
		wantSeenByBoth(t, onePage(words+marks[0], marks[1]), "超过400万元。")
	}
	inForm := pdfFile{font: ucs2Font, pages: []string{"1 0 0 1 20 -50 cm /X Do"}, object: words + rule(128, 149, 704)}
	inForm.objectKeys = "/Subtype/Form/BBox[0 0 595 842]/Matrix[1 0 0 1 5 5]"
	wantSeenByBoth(t, inForm.bytes(), "超过400万元。")
	hidden := "<</Subtype/StrikeOut/F 2/Rect[128 697 149 712]>><</Subtype/Highlight/Rect[128 697 149 712]>>"
	wantSeenByBoth(t, onePage(words+rule(128, 149, 698)+rule(128, 149, 713), hidden), "超过100400万元。")
	wantFlaw(t, onePage(words+rule(20, 580, 704), ""), "line runs through", "100400")
	wantFlaw(t, onePage(words, "<</Subtype/FreeText/Rect[128 700 160 715]/Contents(500)>>"), "annotation", "100400")
	wantSeen(t, onePage(at(100, 700, "超过400万元。")+"3 Tr "+at(100, 680, "隐藏"), ""), "超过400万元。")
}

func TestStrikingAnyDigitsLeavesTheOthersJoined(t *testing.T) {
	const figure = "123456789"
	property := func(a, b uint8) bool {
		from := int(a) % len(figure)
		to := from + 1 + int(b)%(len(figure)-from)
		page := at(100, 700, "超过"+figure+"万元。") + rule(128+7*from, 128+7*to, 705)
		return mustRead(t, onePage(page, "")).Body == "超过"+figure[:from]+figure[to:]+"万元。\n"
	}
	if err := quick.Check(property, seeded()); err != nil {
		t.Error(err)
	}
}

func TestRaisedMarksAndFractionsInAPDF(t *testing.T) {
	wantSeenByBoth(t, onePage(at(100, 700, "超过400")+sized(10, 149, 705, "[12]")+at(169, 700, "万元。"), ""), "超过400万元。")
	stacked := at(100, 700, "超过") + sized(10, 133, 707, "1") + rule(129, 142, 704) + sized(10, 130, 694, "25") +
		at(143, 700, "的。")
	wantSeenByBoth(t, onePage(stacked, ""), "超过1/25的。")
}

func TestLevelWatermarksAreDropped(t *testing.T) {
	const first, second = "第一条 交易金额超过400万元的，由董事会审议。", "第二条 其余交易由总经理批准。"
	body := at(100, 700, first) + at(100, 676, second)
	tiles := func(size int) (page string) {
		for i := range 6 {
			page += sized(size, 110+130*(i%2), 702-25*(i/2), "机密 2031")
		}
		return page
	}
	for _, mark := range []string{
		"/Clear gs " + tiles(14), "0.8 g " + tiles(12), "0 0 0 0.2 k " + tiles(18), "1 0.7 0.7 rg " +
			sized(16, 205, 701, "88"),
		sized(60, 150, 670, "草案07"),
	} {
		wantSeenByBoth(t, onePage("q "+mark+" Q "+body, ""), first+"\n"+second)
	}
	inserted := at(100, 700, "超过") + "q 1 0.7 0.2 rg " + at(128, 700, "400") + "Q " + at(149, 700, "万元。")
	wantSeenByBoth(t, onePage(inserted, ""), "超过400万元。")
	wantFlaw(t, onePage(body+at(230, 701, "机密"), ""), "over each other", "第一条")
}

func TestActualTextStandsForItsGlyphs(t *testing.T) {
	span := func(properties, words string) []byte {
		return onePage(at(100, 700, "金额")+"/Span "+properties+" BDC "+at(128, 700, words)+"EMC "+at(142, 700, "万元。"),
			"")
	}
	wantSeen(t, span("<</ActualText<FEFFF0B3>>>", "＞"), "金额≥万元。")
	wantSeen(t, span("/AtLeast", ">="), "金额≥万元。")
	wantSeen(t, span("<</ActualText(400)>>", "肆"), "金额400万元。")
	wantFlaw(t, span("<</ActualText(90)>>", "40"), "differs", "金额40万元")
}

const (
	longCell  = "交易金额超过400万元，且占公司最近一期经审"
	openTable = "审批机构\t标准\n董事会\t" + longCell + "计净资产0.8%以上的\n总经理\t其他交易"
)

func TestTablesWithoutUprightRules(t *testing.T) {
	cells := func(bodyY int) string {
		return at(90, 680, "审批机构") + at(170, 680, "标准") + at(90, bodyY, "董事会") + at(170, 655, longCell) +
			at(170, 637, "计净资产0.8%以上的") + at(90, 615, "总经理") + at(170, 615, "其他交易")
	}
	three := rule(85, 462, 698) + rule(85, 165, 673) + rule(165, 462, 673) + rule(85, 462, 607)
	for _, rules := range []string{three, three + rule(85, 462, 631), ""} {
		for _, bodyY := range []int{655, 646} {
			wantSeenByBoth(t, onePage(rules+cells(bodyY), ""), openTable)
		}
	}
	// Whether the second line is a further case for the board or a condition of the first cannot be seen.
	unclear := at(90, 680, "审批机构") + at(170, 680, "标准") + at(90, 655, "董事会") + at(170, 655, "超过400万元") +
		at(170, 637, "超过净资产0.8%") + at(90, 615, "总经理") + at(170, 615, "其他交易")
	wantFlaw(t, onePage(three+unclear, ""), "too few rules", "超过净资产")
}

func TestShortColumnsAreReadInTurn(t *testing.T) {
	page := at(230, 730, "关联交易管理制度")
	for i, words := range []string{
		"第一条 公司与关联法人的交易金额", "超过四百万元的，由董事会审议。", "第二条 公司与关联自然人的交易金",
		"额超过四十万元的，同样由董事会", "审议。", "第三条 其余由总经理批准。",
	} {
		page += at(70+240*(i/3), 700-24*(i%3), words)
	}
	got := mustRead(t, onePage(page+at(70, 628, "第四条 本制度即日施行。"), ""))
	const want = "关联交易管理制度第一条 公司与关联法人的交易金额超过四百万元的，由董事会审议。" +
		"第二条 公司与关联自然人的交易金额超过四十万元的，同样由董事会审议。第三条 其余由总经理批准。第四条 本制度即日施行。"
	if strings.ReplaceAll(got.Body, "\n", "") != want || len(got.Flaws) > 0 {
		t.Errorf("got %+v", got)
	}
}

func TestWhatAPageShowsButNotAsLevelTextIsAFlaw(t *testing.T) {
	lead := at(100, 700, strings.Repeat("公司应当遵守章程。", 3)) + at(100, 676, strings.Repeat("公司应当订立协议。", 3)) +
		at(100, 652, strings.Repeat("公司应当及时披露。", 3)) + at(100, 628, "权限如下：")
	pictured := pdfFile{font: ucs2Font, pages: []string{lead + "q 300 0 0 100 100 500 cm /X Do Q"}, object: "\x00"}
	pictured.objectKeys = "/Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8"
	wantFlaw(t, pictured.bytes(), "picture", "权限如下")
	wantFlaw(t, onePage(lead+"0 1 -1 0 595 0 cm "+at(300, 300, "超过400万元"), ""), "sideways", "权限如下")
}

func TestAScanIsReadWhicheverWayUpItIs(t *testing.T) {
	testenv.Tool(t, "tesseract")
	draw := exec.CommandContext(t.Context(), testenv.Tool(t, "pdftoppm"), "-gray", "-r", "200", "-H", "700", "-")
	draw.Stdin = bytes.NewReader(saveAs(t, wordFile(paragraphs(sample), nil), "pdf"))
	picture, err := draw.Output()
	var size image.Point
	if _, scanned := fmt.Sscanf(string(picture), "P5\n%d %d", &size.X, &size.Y); err != nil || scanned != nil {
		t.Fatal(err, scanned)
	}
	for _, placing := range []string{"0 595 -252 0 400 100", "-595 0 0 -252 595 600"} {
		text := mustRead(t, pdfFile{
			font: ucs2Font, pages: []string{placing + " cm /X Do"},
			object: string(picture[len(picture)-size.X*size.Y:]),
			objectKeys: fmt.Sprintf("/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceGray/BitsPerComponent 8",
				size.X, size.Y),
		}.bytes())
		if !strings.Contains(text.Body, "400万元") || !slices.Equal(text.ScannedPages, []int{1}) {
			t.Errorf("%s: got %+v", placing, text)
		}
	}
}

func TestTheTitlesOfACompendiumAreNoRunningTitles(t *testing.T) {
	var pages []string
	want := ""
	for _, company := range []string{"松澜电气", "柏溪航运", "松澜电气", "竹里医药", "松澜电气"} {
		lines := []string{company + "股份有限公司", "关联交易管理制度", "第一条 超过400万元的，由董事会审议。"}
		pages = append(pages, at(200, 750, lines[0])+at(220, 720, lines[1])+at(100, 690, lines[2]))
		want += strings.Join(lines, "\n") + "\n"
	}
	wantSeen(t, pdfFile{font: ucs2Font, pages: pages}.bytes(), want)
	wantSeen(t, []byte(want), want)
}

func TestATableWithoutUprightRulesGoesOnOverleaf(t *testing.T) {
	heading := rule(85, 462, 138) + at(90, 120, "审批机构") + at(170, 120, "标准") + rule(85, 462, 113)
	board := func(y int) string {
		return at(90, y, "董事会") + at(170, y, longCell) + at(170, y-18, "计净资产0.8%以上的")
	}
	manager := func(y int) string {
		return at(90, y, "总经理") + at(170, y, "其他交易") + rule(85, 462, y-8) + at(90, y-30, "本制度即日施行。")
	}
	for _, pages := range [][]string{{heading + board(95), manager(750)}, {heading, board(750) + manager(710)}} {
		wantSeen(t, pdfFile{font: ucs2Font, pages: pages}.bytes(), openTable+"\n本制度即日施行。")
	}
}
