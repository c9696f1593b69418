package corpus

import (
	"fmt"
	"strings"
	"testing"
	"testing/quick"
)

func styled(properties, words string) string {
	return "<r><rPr>" + properties + "</rPr><t>" + words + "</t></r>"
}

var lookStyles = map[string]string{"styles": `<style styleId="Old"><rPr><strike/></rPr></style>` +
	`<style styleId="Older"><basedOn val="Old"/></style><style styleId="Twice"><rPr><dstrike/></rPr></style>` +
	`<style styleId="Back"><basedOn val="Old"/><rPr><strike val="0"/></rPr></style>` +
	`<style styleId="Draft"><rPr><vanish/></rPr></style>` +
	`<style styleId="Mark"><rPr><vertAlign val="superscript"/></rPr></style>`}

func TestNoDigitThatWordLeavesOutOrRaisesJoinsAFigure(t *testing.T) {
	looks := []string{
		`<rStyle val="Old"/>`, `<rStyle val="Older"/>`, `<rStyle val="Twice"/>`, `<rStyle val="Draft"/>`,
		`<rStyle val="Mark"/>`, `<vertAlign val="superscript"/>`, `<position val="8"/><sz val="12"/>`,
	}
	property := func(amount uint16, at, look, digits uint8) bool {
		figure := fmt.Sprint(amount)
		cut := int(at) % (len(figure) + 1)
		body := "<p>" + run("超过"+figure[:cut]) + styled(looks[int(look)%len(looks)], fmt.Sprint(digits%100)) +
			styled(`<rStyle val="Back"/>`, figure[cut:]+"万元") + "</p>"
		return mustRead(t, wordFile(body, lookStyles)).Body == "超过"+figure+"万元\n"
	}
	if err := quick.Check(property, seeded()); err != nil {
		t.Error(err)
	}
}

func TestAParagraphsAndATablesStylesReachTheirRuns(t *testing.T) {
	body := paragraph(`<pStyle val="Draft"/>`, "草稿") +
		`<p><pPr><pStyle val="Old"/></pPr>` + run("旧") + styled(`<strike val="0"/>`, "甲") +
		styled(`<rStyle val="Old"/>`, "乙") + "</p>" +
		`<tbl><tblPr><tblStyle val="Old"/></tblPr><tr><tc>` + paragraph("", "旧表") + "</tc></tr></tbl>" +
		paragraph("", "丙")
	wantSeen(t, wordFile(body, lookStyles), "甲乙\n丙")
}

func fieldOf(code string) string {
	return `<r><fldChar fldCharType="begin"/></r><r><instrText>` + code +
		`</instrText></r><r><fldChar fldCharType="end"/></r>`
}

func TestWordsFractionsAreWrittenOnOneLine(t *testing.T) {
	fraction := "<oMath><f><num>" + run("1") + "</num><den>" + run("25") + "</den></f></oMath>"
	for _, drawn := range []string{fraction, fieldOf(` EQ \F(1,25) `)} {
		wantSeen(t, wordFile("<p>"+run("超过")+drawn+run("的")+"</p>", nil), "超过1/25的")
		wantFlaw(t, wordFile("<p>"+run("超过2")+drawn+"</p>", nil), "equation", "2 1/25")
	}
	wantFlaw(t, wordFile("<p>"+run("超过")+"<oMath><rad><e>"+run("4")+"</e></rad></oMath></p>", nil), "equation", "超过")
	wantFlaw(t, wordFile("<p>"+run("超过")+"<r><object><OLEObject/></object></r></p>", nil), "embedded", "超过")
}

func TestTicksAndBoxesInEveryFormThatWordHas(t *testing.T) {
	sym := func(font, code string) string { return `<r><sym font="` + font + `" char="` + code + `"/></r>` }
	control := func(checked string) string {
		return `<sdt><sdtPr><checkbox><checked val="` + checked + `"/></checkbox></sdtPr><sdtContent>` + run("☒") +
			"</sdtContent></sdt>"
	}
	legacy := func(state string) string {
		return `<r><fldChar fldCharType="begin"><ffData><checkBox>` + state + "</checkBox></ffData></fldChar></r>"
	}
	for _, pair := range [][2]string{
		{sym("Wingdings 2", "F052"), sym("Wingdings 2", "00A3")}, {sym("Wingdings", "F0FE"), sym("Wingdings", "F0A8")},
		{styled(`<rFonts ascii="Wingdings"/>`, "ü"), styled(`<rFonts ascii="Wingdings 2"/>`, "£")},
		{control("1"), control("0")}, {legacy("<checked/>"), legacy(`<default val="0"/>`)},
		{fieldOf(`EQ \o\ac(□,√)`), fieldOf(`SYMBOL 168 \f "Wingdings"`)},
	} {
		wantSeen(t, wordFile("<p>"+pair[0]+run("甲")+pair[1]+run("乙")+sym("Symbol", "F0A3")+run("5")+"</p>", nil),
			"√甲□乙≤5")
	}
}

func TestPartsAreFoundThroughTheirLinksAndNumbersStartAtZero(t *testing.T) {
	list := func(start string) string {
		return wordXML("numbering", `<abstractNum abstractNumId="0"><lvl ilvl="0">`+start+
			`<numFmt val="decimal"/><lvlText val="第%1条"/></lvl></abstractNum>`+
			`<num numId="1"><abstractNumId val="0"/></num>`)
	}
	item := paragraph(`<numPr><numId val="1"/></numPr>`, "甲")
	for _, target := range []string{"../lists/a%20b.xml", "/lists/a b.xml"} {
		wantSeen(t, zipOf(map[string]string{
			"word/document.xml":  wordXML("document", "<body>"+item+item+"</body>"),
			"word/numbering.xml": list(`<start val="7"/>`), "lists/a b.xml": list(""),
			"word/_rels/document.xml.rels": `<Relationships>` +
				`<Relationship Id="a" Type="x/numbering" Target="` + target + `"/></Relationships>`,
		}), "第0条 甲\n第1条 甲")
	}
}

func TestOnlyAPictureThatIsAnnouncedIsAFlaw(t *testing.T) {
	picture := "<p><r><drawing><blip/></drawing></r></p>"
	wantFlaw(t, wordFile(paragraph("", "第二条 权限见下表：")+picture+paragraph("", "第三条 甲。"), nil), "picture", "第二条")
	wantSeen(t, wordFile(picture+paragraphs(sample)+picture, nil), sample)
}

func TestOtherFormatsOfAStyledDocumentReadAlike(t *testing.T) {
	body := "<p>" + run("超过") + styled("<strike/>", "100") + run("400") +
		styled(`<vertAlign val="superscript"/>`, "1") +
		run("万元的，由董事会审议。") + "</p>"
	for _, extension := range []string{"rtf", "pdf", "html"} {
		got := mustRead(t, saveAs(t, wordFile(body, nil), extension)).Body
		if strings.ReplaceAll(got, " ", "") != "超过400万元的，由董事会审议。\n" {
			t.Errorf("%s: %q", extension, got)
		}
	}
}

func TestSignsAndFieldsInRTF(t *testing.T) {
	wantSeen(t, []byte(`{\rtf1{\fonttbl{\f0 Arial;}{\f1\fcharset2{\*\panose 0502}Wingdings 2;}}{\f1 R\'a3}`+
		`{\field{\*\fldinst SYMBOL 252 \\f "Wingdings"}{\fldrslt x}} `+
		`{\field{\*\fldinst EQ \\f(1,25)}} 40{\super 2}0\par}`), "√□√ 1/25 400")
}
