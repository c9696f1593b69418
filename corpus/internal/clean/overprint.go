package clean

import (
	"strings"
	"unicode/utf8"
)

const (
	// strikes is how often Word's PDF printers draw the same text to make it look bold.
	strikes = 4
	// maxStruck is the longest stretch, in bytes, that is struck as one.
	maxStruck = 150
)

// withoutOverprint collapses bold text that was extracted once for each strike: 审审审审批批批批 or 审批审批审批审批.
func withoutOverprint(text string) string {
	var out strings.Builder
	var lastSeen [1024]int32
	copied := 0
	for i := 0; i+3 <= len(text); i++ {
		if text[i]&0xf0 != 0xe0 {
			continue
		}
		slot := &lastSeen[(int(text[i+1]&0xf)<<6)|int(text[i+2]&0x3f)]
		previous := int(*slot) - 1
		*slot = int32(i + 1)
		period := i - previous
		// The test that nearly always holds comes first, for speed.
		if i == 0 || text[min(i+period, len(text))-1] != text[i-1] ||
			previous < copied || period > maxStruck || !strings.HasPrefix(text[i:], text[previous:i]) {
			i += 2
			continue
		}
		start, end := repetition(text, copied, previous, period)
		if (end-start)%(strikes*period) == 0 && isStruckText(text[start:start+period]) {
			out.WriteString(withoutStruckFigures(text[copied:start], copied > 0, true))
			out.WriteString(text[start : start+(end-start)/strikes])
			copied = end
		}
		i = max(i, end-1)
	}
	if copied == 0 {
		return text
	}
	return out.String() + withoutStruckFigures(text[copied:], true, false)
}

// repetition returns the whole repeats of a period around an offset, starting no earlier than floor.
func repetition(text string, floor, at, period int) (start, end int) {
	for start = at; start > floor && text[start-1] == text[start-1+period]; {
		start--
	}
	for !utf8.RuneStart(text[start]) {
		start++
	}
	for end = start + period; strings.HasPrefix(text[end:], text[start:start+period]); {
		end += period
	}
	return start, end
}

// isStruckText rules out what people repeat on purpose: blanks to fill in, leaders, zeros and table cells.
func isStruckText(unit string) bool {
	if strings.ContainsAny(unit, "\t\n\f某零〇") {
		return false
	}
	return strings.ContainsFunc(unit, func(r rune) bool { return isHan(r) || strings.ContainsRune("（）、：，《》“”；", r) })
}

// withoutStruckFigures collapses the ASCII that touches struck text, where all of it is struck too.
func withoutStruckFigures(between string, afterStruck, beforeStruck bool) string {
	isFigure := func(r rune) bool {
		return r > ' ' && r < utf8.RuneSelf || r == ' ' || r >= '０' && r <= '９' || r == '％'
	}
	head, tail := "", ""
	if afterStruck {
		rest := strings.TrimLeftFunc(between, isFigure)
		head, between = between[:len(between)-len(rest)], rest
	}
	if beforeStruck {
		rest := strings.TrimRightFunc(between, isFigure)
		tail, between = between[len(rest):], rest
	}
	return unstruckWords(head) + between + unstruckWords(tail)
}

func unstruckWords(text string) string {
	words := strings.Split(text, " ")
	for i, word := range words {
		runes := []rune(word)
		var once, again []rune
		for n := 0; n < len(runes); n += strikes {
			once = append(once, runes[n])
			again = append(again, runes[n], runes[n], runes[n], runes[n])
		}
		if part := word[:len(word)/strikes]; string(again) == word {
			words[i] = string(once)
		} else if strings.Repeat(part, strikes) == word {
			words[i] = part
		}
	}
	return strings.Join(words, " ")
}
