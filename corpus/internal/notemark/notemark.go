// Package notemark keeps the raised marks of notes out of the figures that they stand beside.
package notemark

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/internal/chars"
)

// Raised returns what to write for words that are set as a superscript, after the text before them.
func Raised(before, words string) string {
	before = strings.TrimRight(before[max(0, len(before)-40):], " ")
	last := chars.Last(before)
	switch {
	case before == "" || last == '\n':
		return words + " " // the note's own number
	case isPowerOfTen(before):
		return "^" + words + flaw.Equation
	case last < utf8.RuneSelf && unicode.IsLetter(last):
		return words // m², 1st
	case isMark(words):
		return ""
	case unicode.IsDigit(chars.First(words)) || unicode.IsDigit(chars.Last(words)):
		return flaw.Raised + words
	}
	return words
}

func isPowerOfTen(before string) bool {
	factor, ok := strings.CutSuffix(before, "10")
	return ok && strings.ContainsRune("×*xX·", chars.Last(strings.TrimRight(factor, " ")))
}

// isMark recognises 1, [2], ③, 注4, *, a and 1,2, and any part of one, since a mark may be set in pieces.
func isMark(words string) bool {
	const mostDigits = 2
	digits, letters := 0, 0
	for _, r := range words {
		if digits++; !unicode.IsDigit(r) {
			digits = 0
		}
		switch {
		case r < utf8.RuneSelf && unicode.IsLetter(r):
			letters++
		case digits > mostDigits, !unicode.IsNumber(r) && !strings.ContainsRune(markSigns, r):
			return false
		}
	}
	return letters <= len("iii")
}

const markSigns = "注註释附脚一二三四五六七八九十[]［］【】〔〕()（）*＊※†‡#,，、-–:： \u00a0"
