package charset

import (
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	simplified  = "第九条 公司与关联法人的交易，金额超过400万元的，由董事会审议。"
	traditional = "第九條 公司與關聯法人的交易，金額超過400萬元的，由董事會審議。"
)

func TestEncodingsAreRecognised(t *testing.T) {
	anyScript := []string{simplified, traditional, "date,party\r\n2031-01-02,青岚贸易\r\n", "董事会审议", strings.Repeat("script ", 20000) + simplified}
	for name, c := range map[string]struct {
		encoding.Encoding
		texts []string
	}{
		"UTF-8":            {unicode.UTF8BOM, anyScript},
		"GB18030":          {simplifiedchinese.GB18030, append(anyScript, "𠮷田公司", "联通", "鑫淼,100")},
		"Big5":             {traditionalchinese.Big5, []string{traditional, "董事會審議"}},
		"UTF-16LE":         {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), anyScript},
		"UTF-16BE":         {unicode.UTF16(unicode.BigEndian, unicode.UseBOM), anyScript},
		"unmarked UTF16LE": {utf16LE, append(anyScript, "a,b\r\n1,2\r\n")},
		"unmarked UTF16BE": {utf16BE, append(anyScript, "a,b\r\n1,2\r\n")},
		"UTF-32":           {utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), anyScript},
		"Windows-1252":     {charmap.Windows1252, []string{"party,amount\nSociété Müller,100\n"}},
	} {
		for _, text := range c.texts {
			data, err := c.NewEncoder().Bytes([]byte(text))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := Decode(data); got != text {
				t.Errorf("%s of %.20q: got %.20q, %v", name, text, got, err)
			}
		}
	}
}

func TestRareDamageShowsAndMoreIsRefused(t *testing.T) {
	long := strings.Repeat(simplified+"\n", 20)
	if got, err := Decode([]byte(long + "\xff" + long)); got != long+"\ufffd"+long {
		t.Errorf("one bad byte: %v", err)
	}
	legacy, _ := simplifiedchinese.GBK.NewEncoder().String(simplified)
	if _, err := Decode([]byte(long + legacy)); err == nil || !strings.Contains(err.Error(), "line 21") {
		t.Errorf("mixed encodings: %v", err)
	}
}

func TestRandomBytesAreRefused(t *testing.T) {
	random := rand.NewChaCha8([32]byte{1})
	for size := 500; size < 5000; size += 50 {
		data := make([]byte, size)
		_, _ = random.Read(data)
		if _, err := Decode(data); err == nil {
			t.Errorf("%d random bytes were decoded", size)
		}
	}
}
