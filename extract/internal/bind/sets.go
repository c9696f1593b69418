package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

func overlap[T comparable](a, b []T) bool {
	return slices.ContainsFunc(a, func(item T) bool { return slices.Contains(b, item) })
}

// spellsAny reports whether any of the words is spelt in one of these ways.
func spellsAny(words lex.Tokens, spellings ...string) bool {
	return slices.ContainsFunc(words, func(t lex.Token) bool { return slices.Contains(spellings, t.Spelling) })
}

func omitting[T comparable](list []T, gone ...T) []T {
	return slices.DeleteFunc(slices.Clone(list), func(item T) bool { return slices.Contains(gone, item) })
}
