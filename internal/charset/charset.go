// Package charset turns the bytes of a text file into UTF-8, whichever way it was saved.
package charset

import (
	"bytes"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/zhidu-go/zhidu/internal/say"
)

const (
	// sampleSize is how much of a file decides its encoding.
	sampleSize = 4 << 10
	// charactersPerFault is the least number of sound non-ASCII characters for each damaged one in readable text.
	charactersPerFault = 200
)

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	byteOrderMarks = []struct {
		mark     string
		encoding encoding.Encoding
	}{
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", utf16LE},
		{"\xfe\xff", utf16BE},
		{"\x84\x31\x95\x33", simplifiedchinese.GB18030},
	}

	errNotText = say.Err("不是文本文件，或编码无法识别（支持 UTF-8、UTF-16、GBK、GB18030、Big5）",
		"not a text file, or in an unknown encoding (UTF-8, UTF-16, GBK, GB18030 and Big5 are read)")
)

// Decode returns data as UTF-8 without a byte-order mark. It recognises UTF-8, UTF-16, UTF-32, GB18030 (and so GBK),
// Big5 and Windows-1252. A rare damaged character becomes U+FFFD; more damage, or binary data, is an error.
// Line ends are left as they are.
func Decode(data []byte) (string, error) {
	for _, bom := range byteOrderMarks {
		if rest, ok := bytes.CutPrefix(data, []byte(bom.mark)); ok {
			return checked(convert(bom.encoding, rest))
		}
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	// DOS editors and some exports pad the end of a file.
	unpadded := bytes.TrimRight(data, "\x00\x1a")
	if bytes.IndexByte(unpadded, 0) < 0 && utf8.Valid(unpadded) {
		return string(unpadded), nil
	}
	guessed := guess(data[:min(len(data), sampleSize)], unpadded)
	if guessed == utf16LE || guessed == utf16BE {
		return checked(convert(guessed, data))
	}
	return checked(convert(guessed, unpadded))
}

// guess picks the encoding under which the text looks most like Chinese. A tie goes to the commoner encoding.
func guess(head, whole []byte) encoding.Encoding {
	// A long ASCII head, such as a page's scripts, says nothing about the encoding.
	start := 0
	for start < len(whole) && whole[start] != 0 && whole[start] < utf8.RuneSelf {
		start++
	}
	sample := whole[start:min(len(whole), start+sampleSize)]
	if isWestern(sample) {
		return charmap.Windows1252
	}
	best, bestScore := unicode.UTF8, plausibility(convert(unicode.UTF8, sample))
	try := func(candidate encoding.Encoding, sample []byte) {
		if score := plausibility(convert(candidate, sample)); score > bestScore {
			best, bestScore = candidate, score
		}
	}
	try(simplifiedchinese.GB18030, sample)
	try(traditionalchinese.Big5, sample)
	try(utf16LE, head)
	try(utf16BE, head)
	return best
}

// isWestern reports whether the bytes above ASCII stand alone, as accented letters do.
func isWestern(sample []byte) bool {
	high := 0
	for i, b := range sample {
		if b < utf8.RuneSelf && isFault(rune(b)) {
			return false
		}
		if b >= utf8.RuneSelf {
			if high++; i > 0 && sample[i-1] >= utf8.RuneSelf {
				return false
			}
		}
	}
	return high*4 <= len(sample)+4
}

func convert(from encoding.Encoding, data []byte) string {
	// These decoders replace what they cannot read, and never fail.
	text, _ := from.NewDecoder().Bytes(data)
	return string(text)
}

func plausibility(text string) int {
	common, score := commonCharacters(), 0
	for _, r := range text {
		switch {
		case common[r]:
			score += 20
		case isFault(r) || r >= 0xe000 && r <= 0xf8ff:
			score -= 40
		case r < utf8.RuneSelf:
			score++
		}
	}
	return score
}

func isFault(r rune) bool {
	return r == utf8.RuneError || r < ' ' && (r < '\t' || r > '\r')
}

// checked refuses text in which faults are more than rare.
func checked(text string) (string, error) {
	text = strings.TrimRight(text, "\x00\x1a")
	sound, faults, binary, first := 0, 0, 0, 0
	for i, r := range text {
		switch {
		case isFault(r):
			if faults++; faults == 1 {
				first = i
			}
			if r != utf8.RuneError {
				binary++
			}
		case r >= utf8.RuneSelf:
			sound++
		}
	}
	if faults*charactersPerFault <= sound {
		return text, nil
	}
	if binary > 0 {
		return "", errNotText
	}
	return "", say.Err("第 %d 行有无法识别的字符：文件已损坏，或混用了多种编码；请另存为 UTF-8",
		"line %d has characters that cannot be decoded: the file is damaged or mixes encodings; save it as UTF-8",
		1+strings.Count(text[:first], "\n"))
}

var commonCharacters = sync.OnceValue(func() map[rune]bool {
	const list = "，。、；：（）的一是不了在人有我他中大上以及或和下到出者其本公司第条條款章项項万萬元股份东東董事会會" +
		"关關联聯交易制度管理规規定应應当當审審议議批准金额額资資产產净淨计計年月日期对對方与與为為法自然经經总總" +
		"担擔保投超过過二三四五六七八九十百千限责責任集团團科技有名称稱类類型号號备備注销銷售采採购購租赁賃务務" +
		"张張王李刘劉陈陳甲乙丙国國业業行发發生时時内內外部表文件新华華海南北山市电電工程合同由于於要可"
	set := make(map[rune]bool, len(list)/3)
	for _, r := range list {
		set[r] = true
	}
	return set
})
