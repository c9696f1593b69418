package corpus

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"mime/quotedprintable"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/zhidu-go/zhidu/corpus/internal/clean"
	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/internal/testenv"
)

func portalPage() string {
	title, body, _ := strings.Cut(strings.Replace(sample, "\n", "<br>", 1), "\n")
	return `<!DOCTYPE html><title>公告</title><script>var a = "第九条"</script><ul><li><a href="/">首页</a><li><a href="/q">行情</a></ul>` +
		`<div>请登录</div><div><h1>` + title + `</h1></div><div id="content"><p>&nbsp;&nbsp;` +
		strings.NewReplacer("\n", "</p>\n<p>", "400", "<del>300</del><b>4</b>00", "股东", "股\n东").Replace(body) +
		`<p style="display: none">广告</p></div><div>版权所有 2031</div>`
}

func TestHoweverItIsSavedTheTextIsTheSame(t *testing.T) {
	var archive bytes.Buffer
	archive.WriteString("MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary=b\r\n\r\n--b\r\n" +
		"Content-Type: text/html\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n")
	w := quotedprintable.NewWriter(&archive)
	_, _ = w.Write([]byte(portalPage()))
	_ = w.Close()
	archive.WriteString("\r\n--b--\r\n")
	windows := strings.ReplaceAll(sample, "\n", "\r\n")
	for name, data := range map[string][]byte{
		"UTF-8 with a mark": []byte("\ufeff" + windows),
		"old Mac":           []byte(strings.ReplaceAll(sample, "\n", "\r")),
		"GBK":               encode(simplifiedchinese.GBK, windows+"\x1a"),
		"UTF-16":            encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), windows),
		"indented":          []byte(strings.ReplaceAll(sample, "\n", " \t\n\t\u3000\u3000")),
		"Markdown": []byte("---\ntitle: x\n---\n# " + strings.NewReplacer("第二条", "- **第二条**", "第三条", "> ### 第三条", "（一）", "* **（一）**",
			"0.8%", `$0.8\%$`, "章程", "[章程](a.md)", "400", "~~300~~<u>400</u>").Replace(sample) + "\n---\n![图](a.png)\n"),
		"portal page": encode(simplifiedchinese.GBK, portalPage()),
		"web archive": archive.Bytes(),
		"Word":        wordFile(paragraphs(sample), nil),
	} {
		t.Run(name, func(t *testing.T) { wantBody(t, data, sample) })
	}
}

func TestTablesInTextBecomeRows(t *testing.T) {
	const html = `<table><tr><th>机构<th>对象<th>金额<tr><td rowspan=2>董事会<td>自然人<td>40万元<tr><td>法人<td><p>400万元</p>` +
		`<tr><td>股东会<td colspan=2>4000万元</table>`
	wantBody(t, []byte(html), ladder)
	wantBody(t, []byte("# 附表\n"+html), "附表\n"+ladder)
	wantBody(t, []byte("机构 | 对象 | 金额\n:--|--|--:\n|**董事会**|自然人|40万元|\n| |法人|400万元|\n|股东会|4000万元|4000万元|"), ladder)
}

func TestTypedTablesBecomeRows(t *testing.T) {
	for _, gap := range []string{" | ", "｜", "│", "   ", "\u3000"} {
		wantBody(t, []byte("第六条  权限如下：\n"+strings.ReplaceAll(ladder, "\t", gap)+"\n注：含本数。"), "第六条  权限如下：\n"+ladder+"\n注：含本数。")
	}
	wantBody(t, []byte("┌─┬─┐\n│机构│金额│\n├─┼─┤\n│董事会│400万│\n│ │元以上│\n├─┼─┤\n│股东会│其余│\n└─┴─┘"),
		"机构\t金额\n董事会\t400万元以上\n股东会\t其余")
	const prose = "目　　录\n第一章　总则\n第二章　附则\n第三章　其他\n（一）　甲\n（二）　乙\n（三）　丙\n|A|>5"
	if got := mustRead(t, []byte(prose)).Body; strings.Contains(got, "\t") {
		t.Errorf("prose became a table: %q", got)
	}
}

func TestSignsThatResembleMarkupStay(t *testing.T) {
	const text = "*ST青岚的净资产*5%，A<B且B>C，证监发[2031](试行)，____年，$100和$200\n>300万元\n-5%\n300~~3000万元"
	wantBody(t, []byte(text), text)
	wantBody(t, []byte(`变动超过 $\pm 5\%$ 且 $\geq 3$ 次`), "变动超过 ±5% 且 ≥3 次")
	wantBody(t, []byte("<ol start=3><li><p>甲</p><li>乙</ol>"), "3. 甲\n4. 乙")
}

func TestWhatIsNoDocumentIsRefused(t *testing.T) {
	wantRefusal(t, nil, "no text")
	wantRefusal(t, []byte(" \r\n"), "no text")
	wantRefusal(t, []byte("\x7fELF\x02\x01\x01\x00\x00\x00\x03\x00\xff\xd9"), "not a text file")
	wantRefusal(t, []byte("\x89PNG\r\n"), "picture")
	wantRefusal(t, []byte("Rar!\x1a\x07"), "unpack")
	wantRefusal(t, []byte("<html>"+strings.Repeat("<div>", 5000)), "cannot be parsed")
	wantRefusal(t, make([]byte, limit.TextBytes+1), "more text than")
	wantRefusal(t, make([]byte, limit.FileBytes+1), "larger than")
	if _, err := ReadFile(t.Context(), filepath.Join(t.TempDir(), "无")); !errors.Is(err, fs.ErrNotExist) || !strings.HasSuffix(err.Error(), "无: no such file or folder") {
		t.Errorf("a missing file: %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(cancelled, "a", []byte(sample)); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

func TestRealFilesMatchTheirOtherFormats(t *testing.T) {
	pairs := map[string]string{"rules/szse_chinext_suitability.pdf": "rules/szse_chinext_suitability.docx"}
	for _, name := range []string{"auto-numbered.docx", "gb18030-crlf.txt", "one-line.txt", "paged.pdf", "pasted-from-pdf.txt", "portal-gbk.html", "utf16.txt"} {
		pairs["converted/"+name] = "policies/lianfa.txt"
	}
	words := func(name string) string {
		text, err := ReadFile(t.Context(), testenv.Corpus(t, name))
		if err != nil {
			t.Fatal(err)
		}
		return clean.Compact(text.Body)
	}
	for name, original := range pairs {
		if words(name) != words(original) {
			t.Errorf("%s differs from %s", name, original)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{sample, portalPage(), "|a|b|\n|-|-|\n$\\pm$ *甲* [a](b/)", "低于3\n1-1-2\n青岚有限公司招股意向书\n万元",
		`{\rtf1\trowd\clvmrg\cellx1\intbl\u20000?\cell\row}`, wordXML("wordDocument", "<body>"+wordLadder()+"</body>")} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Read(t.Context(), "f", data)
		if err != nil && strings.Contains(err.Error(), "runtime error") {
			t.Fatal(err)
		}
		isControl := func(r rune) bool { return r < ' ' && r != '\n' && r != '\t' }
		if err == nil && (!utf8.ValidString(text.Body) || strings.ContainsFunc(text.Body, isControl) || !slices.IsSorted(text.PageStarts)) {
			t.Errorf("got %+v", text)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	usual := strings.Repeat(sample, 40)
	for _, c := range []struct {
		name string
		make func(text string) []byte
	}{
		{"text", func(text string) []byte { return []byte(text) }},
		{"gbk", func(text string) []byte { return encode(simplifiedchinese.GBK, text) }},
		{"docx", func(text string) []byte { return wordFile(paragraphs(text), nil) }},
		{"pdf", func(text string) []byte { return pdfFile{font: ucs2Font, pages: typeset(text, 28, ucs2)}.bytes() }},
	} {
		for _, text := range [][2]string{{"usual", usual}, {"tenfold", strings.Repeat(usual, 10)}} {
			b.Run(c.name+"/"+text[0], func(b *testing.B) { benchmarkRead(b, c.make(text[1])) })
		}
	}
	for _, name := range []string{"policies/longqi.txt", "rules/sse-main-listing-rules-2026-04.docx", "rules/szse-main-listing-rules-2026-04.pdf"} {
		b.Run(name, func(b *testing.B) {
			data, err := os.ReadFile(testenv.Corpus(b, name))
			if err != nil {
				b.Fatal(err)
			}
			benchmarkRead(b, data)
		})
	}
}

func benchmarkRead(b *testing.B, data []byte) {
	b.SetBytes(int64(len(mustRead(b, data).Body)))
	b.ReportAllocs()
	for b.Loop() {
		mustRead(b, data)
	}
}
