package segment

import (
	"strings"
	"unicode/utf8"

	"github.com/go-ego/gse"
)

// Tokenizer cuts text into the words of a domain lexicon. It is safe for use from many goroutines.
// A general dictionary is slow to load, and splits 不超过 in two.
type Tokenizer struct {
	cutter gse.Segmenter
}

// NewTokenizer builds a tokenizer for these words, none of which may hold white space. Where two cuts have
// as many words, the one with fewer of the minor words wins.
func NewTokenizer(words []string, minor ...string) *Tokenizer {
	t := &Tokenizer{}
	t.cutter.SkipLog, t.cutter.NotLoadHMM = true, true
	// With frequencies this close, the cut with the fewest unknown characters and then the fewest words wins.
	var dictionary strings.Builder
	for _, word := range words {
		dictionary.WriteString(word + " 100\n")
	}
	for _, word := range minor {
		dictionary.WriteString(word + " 50\n")
	}
	_ = t.cutter.LoadDictStr(dictionary.String()) // it never returns an error
	return t
}

// Cut calls yield with the bounds of each word in order. A character that is in no word stands alone.
func (t *Tokenizer) Cut(text string, yield func(start, end int)) {
	if _, size := utf8.DecodeRuneInString(text); size == len(text) {
		if size > 0 {
			yield(0, size)
		}
		return
	}
	for _, word := range t.cutter.Segment([]byte(text)) {
		yield(word.Start(), word.End())
	}
}
