// Package chars holds the small tests on text that package strings lacks.
package chars

import (
	"strings"
	"unicode/utf8"
)

// First returns a text's first character, or U+FFFD where it is empty.
func First(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

// Last returns a text's last character, or U+FFFD where it is empty.
func Last(text string) rune {
	r, _ := utf8.DecodeLastRuneInString(text)
	return r
}

// ContainsAny reports whether a text holds one of the words.
func ContainsAny(text string, words ...string) bool {
	for _, word := range words {
		if strings.Contains(text, word) {
			return true
		}
	}
	return false
}
