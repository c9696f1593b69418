package flaw

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/chars"
)

// A Flaw is a mark that has been lifted out of a text.
type Flaw struct {
	Kind
	// Offset is in the text that Take returned, and after Place in the cleaned one.
	Offset int
}

// Take returns a text without its marks, and the flaws that they stand for, one of a kind in each line.
func Take(text string) (string, []Flaw) {
	if !strings.Contains(text, markPrefix) {
		return text, nil
	}
	var out strings.Builder
	var flaws []Flaw
	inLine := map[Mark]bool{}
	for {
		at := strings.Index(text, markPrefix)
		if at < 0 {
			return out.String() + text, flaws
		}
		if out.WriteString(text[:at]); strings.Contains(text[:at], "\n") {
			clear(inLine)
		}
		mark := text[at : at+len(CutShort)]
		text = text[at+len(mark):]
		kind, isMark := kinds[mark]
		switch {
		case !isMark:
			out.WriteString(mark)
		case !inLine[mark] && (mark != Picture || standsForWords(out.String(), text)):
			inLine[mark] = true
			flaws = append(flaws, Flaw{kind, out.Len()})
		}
	}
}

// standsForWords tells a picture that the text announces, or that fills a gap in a sentence, from a logo or a seal.
func standsForWords(before, after string) bool {
	const reach = 120
	before = before[max(0, len(before)-reach):]
	if unicode.Is(unicode.Han, chars.Last(before)) && chars.ContainsAny(before[max(0, len(before)-12):], comparing...) {
		return true
	}
	if strings.HasSuffix(before, "\t") && (strings.HasPrefix(after, "\t") || strings.HasPrefix(after, "\n")) {
		return true // all that a cell holds, as a tick may be
	}
	lead := strings.TrimSpace(before)
	lead = lead[strings.LastIndexByte(lead, '\n')+1:]
	if chars.ContainsAny(lead, "盖章", "签字", "签名", "二维码", "分享") {
		return false
	}
	after = strings.TrimSpace(after[:min(len(after), reach)])
	if firstLine, _, _ := strings.Cut(after, "\n"); strings.Contains(firstLine, "\t") {
		return false // the table that was announced follows
	}
	return strings.HasSuffix(lead, "：") || strings.HasSuffix(lead, ":") || strings.HasSuffix(lead, "表") ||
		chars.ContainsAny(lead, "如下", "下表", "下图", "附表", "附图", "见表", "见图")
}

var comparing = []string{"超过", "达到", "低于", "高于", "不足", "不满", "额在", "产的", "值的"}

// Place moves the flaws of a text to where their words stand in its cleaned form. Cleaning takes words out, so each
// flaw is found again by those that follow it, or failing that by those before it.
func Place(flaws []Flaw, text, cleaned string) {
	if len(flaws) == 0 {
		return
	}
	const anchorBytes = 24
	words, offsets := withoutSpace(cleaned)
	from, found := 0, 0
	for i := range flaws {
		at := flaws[i].Offset
		passed, _ := withoutSpace(text[from:at])
		next, _ := withoutSpace(text[at:min(len(text), at+8*anchorBytes)])
		next = strings.ToValidUTF8(next[:min(len(next), anchorBytes)], "")
		last := strings.ToValidUTF8(passed[max(0, len(passed)-anchorBytes):], "")
		// Cleaning adds little: only merged cells that it repeats.
		window := words[found:min(len(words), found+2*len(passed)+2*anchorBytes)]
		if n := nearest(window, next, len(passed)); n >= 0 {
			found += n
		} else if n := nearest(window, last, len(passed)-len(last)); n >= 0 {
			found += n + len(last)
		} else {
			found += min(len(passed), len(window))
		}
		for found < len(words) && !utf8.RuneStart(words[found]) {
			found++
		}
		// A flaw at the end of a line belongs to that line.
		place := found
		if rest := strings.TrimLeft(text[at:min(len(text), at+anchorBytes)], " \f"); rest == "" || rest[0] == '\n' ||
			found == len(words) {
			_, size := utf8.DecodeLastRuneInString(words[:found])
			place -= size
		}
		if from, flaws[i].Offset = at, 0; place < len(offsets) {
			flaws[i].Offset = int(offsets[place])
		}
	}
}

// nearest returns where the words stand closest to an expected offset, or -1.
func nearest(text, words string, expected int) int {
	if words == "" {
		return -1
	}
	if at := strings.LastIndex(text[:min(len(text), expected+len(words))], words); at >= 0 {
		return at
	}
	return strings.Index(text, words)
}

// withoutSpace also gives the offset in text of each byte that stays.
func withoutSpace(text string) (string, []int32) {
	var out []byte
	var offsets []int32
	for i, r := range text {
		if unicode.IsSpace(r) {
			continue
		}
		for out = utf8.AppendRune(out, r); len(offsets) < len(out); {
			offsets = append(offsets, int32(i))
		}
	}
	return string(out), offsets
}
