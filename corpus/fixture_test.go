package corpus

import (
	"archive/zip"
	"bytes"
	"compress/zlib"
	"crypto/md5"
	"crypto/rc4"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/text/encoding"

	"github.com/zhidu-go/zhidu/internal/say"
)

const sample = `青岚精工股份有限公司
关联交易管理制度
第一条 为使公司与关联人的往来公开、公允，维护全体股东的利益，公司依照章程订立本制度。
第二条 公司与关联法人发生的交易，成交金额超过400万元，且占公司最近一期经审计净资产绝对值0.8%以上的，由董事会审议。
（一）金额不足上述标准的，由总经理批准；
（二）总经理本人与交易有关联的，改由董事会审议。
第三条 本制度所称“以上”含本数。
`

func mustRead(t testing.TB, data []byte) Text {
	t.Helper()
	text, err := Read(t.Context(), "制度", data)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// wantBody compares a file's text, apart from empty lines.
func wantBody(t *testing.T, data []byte, want string) {
	t.Helper()
	lines := slices.DeleteFunc(strings.Split(mustRead(t, data).Body, "\n"), func(line string) bool { return line == "" })
	if got := strings.Join(lines, "\n"); got != strings.TrimSpace(want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// wantRefusal checks that the error names the file and the cause, and has a Chinese wording too.
func wantRefusal(t *testing.T, data []byte, cause string) {
	t.Helper()
	_, err := Read(t.Context(), "制度", data)
	if err == nil || !strings.HasPrefix(err.Error(), "制度: ") || !strings.Contains(err.Error(), cause) || strings.Contains(say.Zh.Explain(err), cause) {
		t.Errorf("got %v, want a refusal with %q", err, cause)
	}
}

func encode(to encoding.Encoding, text string) []byte {
	data, err := to.NewEncoder().Bytes([]byte(text))
	if err != nil {
		panic(err)
	}
	return data
}

func zipOf(files map[string]string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Backward(slices.Sorted(maps.Keys(files))) {
		entry, _ := archive.Create(name)
		_, _ = entry.Write([]byte(files[name]))
	}
	_ = archive.Close()
	return out.Bytes()
}

// A pdfFile is an A4 document with one font, /F, and one form or picture, /X.
type pdfFile struct {
	font, toUnicode    string
	objectKeys, object string
	pages              []string
	// annotations stand on every page.
	annotations          string
	encrypted, hasSecret bool
}

// moreResources are a translucent state, /Clear, and the properties of a marked sequence, /AtLeast.
const moreResources = "/ExtGState<</Clear<</ca 0.3>>>>/Properties<</AtLeast<</ActualText<FEFF2265>>>>>"

func cidFont(encoding, ordering, more string) string {
	return fmt.Sprintf(`<</Type/Font/Subtype/Type0/BaseFont/STSong-Light/Encoding/%s %s/DescendantFonts[<</Type/Font/Subtype/CIDFontType0
/BaseFont/STSong-Light/CIDSystemInfo<</Registry(Adobe)/Ordering(%s)/Supplement 2>>/W[1 95 500 814 907 500]
/FontDescriptor<</Type/FontDescriptor/FontName/STSong-Light/Flags 6/Ascent 880/Descent -120/FontBBox[0 -120 1000 880]>>>>]>>`, encoding, more, ordering)
}

var ucs2Font = cidFont("UniGB-UCS2-H", "GB1", "")

func ucs2(text string) (encoded []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = append(encoded, byte(unit>>8), byte(unit))
	}
	return encoded
}

func show(x, y int, encoded []byte) string {
	return fmt.Sprintf("BT /F 14 Tf %d %d Td <%x> Tj ET\n", x, y, encoded)
}

// typeset wraps and indents paragraphs, and gives each page a running title and a number.
func typeset(text string, linesEachPage int, encode func(string) []byte) (pages []string) {
	const halfEms = 60
	var lines []string
	add := func(indent int, words []rune) {
		lines = append(lines, show(87+7*indent, 740-24*(len(lines)%linesEachPage), encode(string(words))))
	}
	for _, paragraph := range strings.Split(strings.TrimSpace(text), "\n") {
		var words []rune
		indent, used := 4, 4
		for _, r := range paragraph {
			if used >= halfEms-1 && r > 0x7f {
				add(indent, words)
				words, indent, used = nil, 0, 0
			}
			words, used = append(words, r), used+min(len(string(r)), 2)
		}
		add(indent, words)
	}
	for page := range slices.Chunk(lines, linesEachPage) {
		pages = append(pages, show(290, 40, encode(fmt.Sprint(len(pages)+1)))+strings.Join(page, "")+show(87, 800, encode("内部文件 请勿外传")))
	}
	return pages
}

func (f pdfFile) bytes() []byte {
	key, security := f.security()
	var out bytes.Buffer
	var offsets []int
	add := func(object string) {
		offsets = append(offsets, out.Len())
		fmt.Fprintf(&out, "%d 0 obj\n%s\nendobj\n", len(offsets), object)
	}
	addStream := func(keys, content string) {
		var packed bytes.Buffer
		w := zlib.NewWriter(&packed)
		_, _ = w.Write([]byte(content))
		_ = w.Close()
		data, number := packed.Bytes(), len(offsets)+1
		if key != nil {
			objectKey := md5.Sum(append(slices.Clone(key), byte(number), byte(number>>8), 0, 0, 0))
			data = crypt(objectKey[:len(key)+5], data)
		}
		add(fmt.Sprintf("<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream", keys, len(data), data))
	}
	var kids strings.Builder
	for i := range f.pages {
		fmt.Fprintf(&kids, "%d 0 R ", 6+2*i)
	}
	out.WriteString("%PDF-1.4\n")
	add("<</Type/Catalog/Pages 2 0 R>>")
	add(fmt.Sprintf("<</Type/Pages/Count %d/Kids[%s]/MediaBox[0 0 595 842]"+
		"/Resources<</Font<</F 3 0 R>>/XObject<</X 5 0 R>>%s>>>>", len(f.pages), &kids, moreResources))
	add(f.font)
	addStream("", f.toUnicode)
	addStream(f.objectKeys, f.object)
	for i, content := range f.pages {
		add(fmt.Sprintf("<</Type/Page/Parent 2 0 R/Contents %d 0 R/Annots[%s]>>", 7+2*i, f.annotations))
		addStream("", content)
	}
	start := out.Len()
	fmt.Fprintf(&out, "xref\n0 %d\n0000000000 65535 f \n", len(offsets)+1)
	for _, offset := range offsets {
		fmt.Fprintf(&out, "%010d 00000 n \n", offset)
	}
	fmt.Fprintf(&out, "trailer\n<</Size %d/Root 1 0 R%s>>\nstartxref\n%d\n%%%%EOF\n", len(offsets)+1, security, start)
	return out.Bytes()
}

// security returns the key and the trailer entries of the standard handler at revision 2.
func (f pdfFile) security() ([]byte, string) {
	if !f.encrypted {
		return nil, ""
	}
	const padding = "\x28\xbf\x4e\x5e\x4e\x75\x8a\x41\x64\x00\x4e\x56\xff\xfa\x01\x08\x2e\x2e\x00\xb6\xd0\x68\x3e\x80\x2f\x0c\xa9\xfe\x64\x53\x69\x7a"
	password, owner := padding, strings.Repeat("o", 32)
	if f.hasSecret {
		password = ("secret" + padding)[:32]
	}
	sum := md5.Sum([]byte(password + owner + "\xfc\xff\xff\xff" + "id"))
	return sum[:5], fmt.Sprintf("/ID[(id)(id)]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O(%s)/U<%x>>>", owner, crypt(sum[:5], []byte(padding)))
}

func crypt(key, data []byte) []byte {
	cipher, _ := rc4.NewCipher(key)
	cipher.XORKeyStream(data, data)
	return data
}
