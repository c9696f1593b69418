package segment

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/go-ego/gse"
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
		tokenizer.Cut(text, func(start, end, _ int) { got = append(got, text[start:end]) })
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestTokenizerCutsAsGseDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	alphabet := []string{"董", "事", "会", "议", "不", "a", "B", "1", "é", ",", "𠮷"}
	draw := func(most int) (text string) {
		for range 1 + random.IntN(most) {
			text += alphabet[random.IntN(len(alphabet))]
		}
		return text
	}
	for range 50 {
		var words []string
		var dictionary strings.Builder
		for i := range 60 {
			words = append(words, draw(4))
			dictionary.WriteString(words[i] + []string{" 100\n", " 50\n"}[i/40])
		}
		tokenizer, reference := NewTokenizer(words[:40], words[40:]...), gse.Segmenter{SkipLog: true, NotLoadHMM: true}
		if err := reference.LoadDictStr(dictionary.String()); err != nil {
			t.Fatal(err)
		}
		for range 50 {
			text := draw(40)
			var got, want []string
			tokenizer.Cut(text, func(start, end, word int) {
				if got = append(got, text[start:end]); word >= 0 && !strings.EqualFold(words[word], text[start:end]) {
					t.Errorf("%q is given as the word %q", text[start:end], words[word])
				}
			})
			for _, word := range reference.Segment([]byte(text)) {
				want = append(want, text[word.Start():word.End()])
			}
			if !slices.Equal(got, want) {
				t.Fatalf("with %q: got %q, want %q", words, got, want)
			}
		}
	}
}
