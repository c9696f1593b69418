package direct

import (
	"sort"
	"unicode/utf16"
	"unicode/utf8"
)

// A span maps consecutive codes to text whose last character counts up with them.
type span struct {
	low, high uint32
	prefix    string
	last      rune
}

// A unicodeMap is a font's ToUnicode CMap.
type unicodeMap []span

func parseUnicodeMap(data []byte) unicodeMap {
	var m unicodeMap
	var operands []token
	for l := (lexer{data: data}); ; {
		t := l.next()
		switch {
		case t.kind == endToken:
			sort.SliceStable(m, func(i, j int) bool { return m[i].low < m[j].low })
			return m
		case t.kind != operatorToken:
			operands = append(operands, t)
			continue
		case string(t.text) == "endbfchar":
			for ; len(operands) >= 2; operands = operands[2:] {
				m = m.with(code(operands[0].text), code(operands[0].text), operands[1])
			}
		case string(t.text) == "endbfrange":
			m = m.withRanges(operands)
		}
		operands = operands[:0]
	}
}

func (m unicodeMap) withRanges(operands []token) unicodeMap {
	for len(operands) >= 3 {
		low, high, target := code(operands[0].text), code(operands[1].text), operands[2]
		if operands = operands[3:]; target.kind != markToken {
			m = m.with(low, high, target)
			continue
		}
		for len(operands) > 0 {
			if target, operands = operands[0], operands[1:]; target.kind == markToken {
				break
			}
			m = m.with(low, low, target)
			low++
		}
	}
	return m
}

func (m unicodeMap) with(low, high uint32, target token) unicodeMap {
	if target.kind != stringToken || len(target.text) == 0 {
		return m
	}
	if len(target.text) <= 2 {
		return append(m, span{low: low, high: high, last: rune(code(target.text))})
	}
	const longestLigature = 16
	var units []uint16
	for i := 0; i+1 < len(target.text) && len(units) < longestLigature; i += 2 {
		units = append(units, uint16(code(target.text[i:i+2])))
	}
	text := string(utf16.Decode(units))
	last, size := utf8.DecodeLastRuneInString(text)
	return append(m, span{low, high, text[:len(text)-size], last})
}

func code(text []byte) uint32 {
	var value uint32
	for _, b := range text {
		value = value<<8 | uint32(b)
	}
	return value
}

// text returns "" for a code that is not mapped.
func (m unicodeMap) text(c uint32) string {
	i := sort.Search(len(m), func(i int) bool { return m[i].low > c }) - 1
	if i < 0 || c > m[i].high {
		return ""
	}
	r := m[i].last + rune(c-m[i].low)
	if r == 0 || r == utf8.RuneError || !utf8.ValidRune(r) {
		return ""
	}
	return m[i].prefix + string(r)
}
