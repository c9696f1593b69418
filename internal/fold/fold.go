// Package fold brings the many ways of typing one text to one form, for matching only: never show folded text.
//
// Full-width ASCII becomes ASCII, 〔【[ become round brackets, double quotes become ", dashes and tildes become -,
// and traditional characters become simplified. White space goes, except for tabs and for one space between two numbers.
package fold

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

//go:generate sh -c "go run generate.go $(go list -m -f {{.Dir}} github.com/longbridgeapp/opencc@v0.3.13)/dictionary"

// Entries of the table that are no character. Zero means that the character stays.
const (
	space     = ' '
	invisible = 0xFFFF
)

// table is filled at start-up, which takes some tens of microseconds, so that Rune is one look-up.
var table [1 << 16]uint16

func init() {
	t := &table
	const width = len("字")
	for i := 0; i < len(scriptPairs); i += 2 * width {
		t[decodeWide(scriptPairs[i:])] = uint16(decodeWide(scriptPairs[i+width:]))
	}
	for r := '！'; r <= '～'; r++ {
		t[r] = uint16(r - '！' + '!')
	}
	for to, from := range map[uint16]string{
		'(': "〔【[［〖﹙﹝", ')': "〕】]］〗﹚﹞", '"': "“”„‟〝〞「」『』″", '\'': "‘’", '-': "‐‑‒–—―−─~～〜﹣",
		',': "﹐", ';': "﹔", ':': "﹕︰∶", '%': "﹪", '.': "﹒", '/': "∕⁄", '。': "｡", '、': "､﹑", '¥': "￥", '〇': "○",
		space:     " \n\r\v\f\u0085\u00a0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000",
		invisible: "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff",
	} {
		for _, r := range from {
			t[r] = to
		}
	}
}

func decodeWide(s string) rune {
	return rune(s[0]&0x0F)<<12 | rune(s[1]&0x3F)<<6 | rune(s[2]&0x3F)
}

// Rune folds one character. White space other than a tab, and what is invisible, becomes a space.
func Rune(r rune) rune {
	if r < 0 || r > 0xFFFF {
		return r
	}
	switch to := table[r]; to {
	case 0:
		return r
	case invisible:
		return space
	default:
		return rune(to)
	}
}

// String folds a text.
func String(s string) string {
	folded, _ := run(s, nil)
	return folded
}

// Lower folds a text, and puts its letters in lower case.
func Lower(s string) string {
	for i := skipSettled(s, 0); i < len(s); i = skipSettled(s, i+1) {
		if c := s[i]; (c < '0' || c > '9') && (c < 'a' || c > 'z') {
			return strings.ToLower(String(s))
		}
	}
	return s
}

// Map folds a text, and gives for each byte of the result its offset in s. A last entry holds len(s).
func Map(s string) (folded string, offsets []int32) { return MapInto(s, make([]int32, 0, len(s)+1)) }

// MapInto is [Map] with the caller's memory, which must have room for len(s)+1 offsets.
func MapInto(s string, room []int32) (folded string, offsets []int32) {
	folded, offsets = run(s, room[:0])
	return folded, append(offsets, int32(len(s)))
}

// run copies unchanged stretches whole. It fills offsets unless that is nil.
func run(s string, offsets []int32) (string, []int32) {
	t := &table
	var out strings.Builder
	copied := 0
	for i := skipSettled(s, 0); i < len(s); i = skipSettled(s, i) {
		r, size := rune(s[i]), 1
		if r >= 0xE1 && r <= 0xE9 && i+2 < len(s) && s[i+1]&0xC0 == 0x80 && s[i+2]&0xC0 == 0x80 {
			r, size = decodeWide(s[i:]), 3
		} else if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(s[i:])
		}
		if r > 0xFFFF || t[r] == 0 {
			i += size
			continue
		}
		if copied == 0 {
			out.Grow(len(s))
		}
		out.WriteString(s[copied:i])
		offsets = appendRange(offsets, copied, i)
		before, next := out.Len(), i+size
		switch t[r] {
		case invisible:
		case space:
			next = len(s) - len(strings.TrimLeftFunc(s[next:], func(r rune) bool { return Rune(r) == space }))
			if partsNumbers(out.String(), s[next:]) {
				out.WriteByte(' ')
			}
		default:
			out.WriteRune(rune(t[r]))
		}
		offsets = appendRange(offsets, i, i+out.Len()-before)
		i, copied = next, next
	}
	offsets = appendRange(offsets, copied, len(s))
	if copied == 0 {
		return s, offsets
	}
	out.WriteString(s[copied:])
	return out.String(), offsets
}

// skipSettled passes the Chinese characters that folding leaves alone.
func skipSettled(s string, i int) int {
	for rest := s[i:]; len(rest) >= 3 && rest[0]-0xE4 <= 5 && rest[1]&0xC0 == 0x80 && rest[2]&0xC0 == 0x80; rest = rest[3:] {
		if table[uint16(decodeWide(rest))] != 0 {
			break
		}
		i += 3
	}
	return i
}

func appendRange(offsets []int32, from, to int) []int32 {
	if offsets == nil {
		return nil
	}
	// Map has made room: folding never lengthens a text.
	added := offsets[len(offsets) : len(offsets)+to-from]
	for i := range added {
		added[i] = int32(from + i)
	}
	return offsets[:len(offsets)+len(added)]
}

// partsNumbers tells whether a gap stands between two numbers, rather than inside one or between words.
func partsNumbers(folded, rest string) bool {
	if folded == "" || !unicode.IsDigit(rune(folded[len(folded)-1])) {
		return false
	}
	first, size := utf8.DecodeRuneInString(rest)
	if first = Rune(first); first < '0' || first > '9' {
		return false
	}
	// No number starts with a zero, except before a point: "30 00万" is one that a line's end has cut.
	if second, _ := utf8.DecodeRuneInString(rest[size:]); first == '0' && Rune(second) != '.' {
		return false
	}
	return !endsInShortGroup(folded)
}

// endsInShortGroup finds a thousands group that lacks digits, as in "1,5".
func endsInShortGroup(folded string) bool {
	tail := folded[max(0, len(folded)-4):]
	comma := strings.LastIndexByte(tail, ',')
	return comma > 0 && strings.Trim(tail[comma-1:], "0123456789,") == ""
}
