package fold

import (
	"strings"
	"unicode/utf8"
)

// Index is strings.Index, several times as fast on Chinese text. It folds nothing.
// A Chinese character's first byte is shared by thousands, so the search goes by its last.
func Index(text, word string) int {
	_, size := utf8.DecodeRuneInString(word)
	if size < 2 {
		return strings.Index(text, word)
	}
	for at := 0; at+len(word) <= len(text); at++ {
		gap := strings.IndexByte(text[at+size-1:], word[size-1])
		if gap < 0 {
			break
		}
		if at += gap; strings.HasPrefix(text[at:], word) {
			return at
		}
	}
	return -1
}

// Contains is strings.Contains by way of [Index].
func Contains(text, word string) bool { return Index(text, word) >= 0 }
