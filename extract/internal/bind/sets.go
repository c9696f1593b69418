package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

func union[T comparable](list []T, more ...T) []T {
	list = slices.Clip(list)
	for _, item := range more {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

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
