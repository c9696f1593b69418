package segment

import (
	"slices"
	"testing"
)

func TestTokenizerPrefersTheLongestKnownWords(t *testing.T) {
	tokenizer := NewTokenizer([]string{"不", "超过", "不超过", "董事", "董事会", "会议", "CEO"})
	for text, want := range map[string][]string{
		"不超过":     {"不超过"},
		"董事会不超过额": {"董事会", "不超过", "额"},
		"董事会议":    {"董事", "会议"},
		"由CEO,":   {"由", "CEO", ","},
		"额":       {"额"},
		"":        nil,
	} {
		var got []string
		tokenizer.Cut(text, func(start, end int) { got = append(got, text[start:end]) })
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
