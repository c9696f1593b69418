package corpus

import (
	"fmt"
	"strings"
	"testing"
)

func webPage(head, body string) []byte {
	return []byte("<html><head>" + head + "</head><body>" + body + "</body></html>")
}

func TestStylesThatStrikeHideOrRaiseAreApplied(t *testing.T) {
	sheet := `<style>/* a */ p > .old, #gone { color: red; text-decoration: underline Line-Through }
		.kept.old { text-decoration: none } .draft { display: none !important } .mark { vertical-align: super }
		@media print { .new { display: none } } @media screen { .unseen { visibility: hidden } }
		.new::after { display: none } .new:hover { text-decoration: line-through }</style>`
	for _, attributes := range []string{
		`class="x old"`, `id="gone"`, `class="draft" style="display:inline"`, `class="unseen"`, `class="mark"`,
		`style="text-decoration-line : line-through"`, `style="font-size:0"`, `style="mso-hide:all"`,
	} {
		body := `<p>超过<b class="new">4</b><span ` + attributes + `>1</span><i class="kept old">00</i>万元。</p>`
		wantSeen(t, webPage(sheet, body), "超过400万元。")
	}
	wantSeen(t, webPage("", `<p>超过<math><mfrac><mn>1</mn><mn>25</mn></mfrac></math>的<sup>[1]</sup>。</p>`), "超过1/25的。")
}

func TestAStruckCellKeepsItsColumn(t *testing.T) {
	rows := `<tr><td>事项<td>甲<td>乙` +
		`<tr><td>担保<td style="text-decoration:line-through">√<td><font face="Wingdings">ü</font>`
	wantSeen(t, webPage("", "<table>"+rows+"</table>"), "事项\t甲\t乙\n担保\t\t√")
}

func TestWhatAPageMayHideOrLackIsAFlaw(t *testing.T) {
	const article = "<p>第一条 超过400万元的，由董事会审议。</p>"
	wantFlaw(t, []byte("<html><body>"+article+"<p>第二条 超过4,"), "breaks off", "第二条")
	wantFlaw(t, []byte("<html><body>"+article), "breaks off", "第一条")
	wantFlaw(t, webPage("", article+`<div><a href="2.html">下一页</a></div>`), "next page", "第一条")
	wantFlaw(t, webPage("", `<h1>关联交易制度</h1><iframe src="b.html"></iframe>`), "embedded", "制度")
	wantFlaw(t, webPage("", article+`<div hidden>`+strings.Repeat("<p>第二条 应当披露的，依照章程办理。</p>", 20)+"</div>"), "hides",
		"第二条")
	wantFlaw(t, webPage(`<link rel="stylesheet" href="a.css">`, `<p>超过<span class="txt-del">1</span>400万元</p>`),
		"styles", "超过")
	wantSeen(t, []byte("<html><body><p>第九条 本制度自通过之日起施行。"), "第九条 本制度自通过之日起施行。")
	wantSeen(t, webPage("", article+`<iframe src="ad.html"></iframe>`), "第一条 超过400万元的，由董事会审议。")
}

// webArchive takes a header and a content for each part.
func webArchive(parts ...string) []byte {
	text := "MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary=B\r\n\r\n"
	for i := 0; i < len(parts); i += 2 {
		text += fmt.Sprintf("--B\r\nContent-Type: %s\r\n\r\n%s\r\n", parts[i], parts[i+1])
	}
	return []byte(text + "--B--\r\n")
}

func TestFramesAndStylesInAWebArchiveAreRead(t *testing.T) {
	const page = "text/html\r\nContent-Location: http://example.test/"
	inner := string(webPage(`<link rel="stylesheet" href="../a.css">`,
		`<p>第一条 超过<b>1</b>400万元。</p><iframe src="cid:last"></iframe>`))
	for _, outer := range []string{
		string(webPage("", `<iframe src="d/b.html#top">no frames</iframe>`)),
		`<html><frameset><frame src="/d/b.html"></frameset></html>`,
	} {
		whole := webArchive(page+"a.html", outer, page+"d/b.html", inner,
			"text/css\r\nContent-Location: http://example.test/a.css", "b{text-decoration:line-through}",
			"text/html\r\nContent-ID: <last>", string(webPage("", "<p>第二条 乙。</p>")))
		wantSeen(t, whole, "第一条 超过400万元。\n第二条 乙。")
		wantFlaw(t, whole[:len(whole)-30], "embedded", "第一条")
	}
	wantSeen(t, webPage("", `<iframe srcdoc="<p>第一条 甲。</p>"></iframe>`), "第一条 甲。")
	looped := string(webPage("", `<p>甲。</p><iframe src="b.html"></iframe>`))
	wantFlaw(t, webArchive(page+"a.html", looped, page+"b.html", looped), "embedded", "甲")
}
