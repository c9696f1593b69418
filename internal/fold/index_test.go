package fold

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestIndexAgreesWithTheStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	alphabet := []string{"一", "丁", "最", "a", "é", "𠮷", "\x80", "\xe4"}
	draw := func(most int) (text string) {
		for range random.IntN(most) {
			text += alphabet[random.IntN(len(alphabet))]
		}
		return text
	}
	for range 20_000 {
		if text, word := draw(20), draw(4); Index(text, word) != strings.Index(text, word) {
			t.Fatalf("%q in %q: got %d, want %d", word, text, Index(text, word), strings.Index(text, word))
		}
	}
}
