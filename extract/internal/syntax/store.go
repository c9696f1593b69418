package syntax

import "sync"

// Store holds the leaves of a document's trees, which are the largest part of them. The zero value is ready for use.
type Store struct {
	blocks []*block
	used   int
}

const blockSize = 32

type block [blockSize]Phrase

var blocks = sync.Pool{New: func() any { return new(block) }}

// next gives out an empty phrase.
func (s *Store) next() *Phrase {
	at := s.used % blockSize
	if s.used++; at == 0 {
		s.blocks = append(s.blocks, blocks.Get().(*block))
	}
	return &s.blocks[len(s.blocks)-1][at]
}

// Release gives the memory to other stores. No tree that was parsed into this one may be used afterwards.
func (s *Store) Release() {
	for _, b := range s.blocks {
		*b = block{}
		blocks.Put(b)
	}
	*s = Store{}
}
