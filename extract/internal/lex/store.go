package lex

import (
	"slices"
	"sync"
)

// store is the memory of a text's tokens and offsets, which are many times the size of its words.
type store struct {
	tokens  Tokens
	offsets []int32
}

var stores = sync.Pool{New: func() any { return new(store) }}

// storeFor gives a store for a text of some bytes.
func storeFor(size int) *store {
	const bytesPerToken = 5
	s := stores.Get().(*store)
	s.tokens, s.offsets = slices.Grow(s.tokens[:0], size/bytesPerToken), slices.Grow(s.offsets[:0], size)[:size]
	return s
}

// Release gives the text's memory to the next one. Neither the text nor a tree made from it may be used afterwards.
// A text that is not released is collected as usual.
func (t *Text) Release() {
	stores.Put(t.store)
	*t = Text{}
}
