package web

import (
	"container/list"
	"crypto/rand"
	"sync"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
)

// storeBytes is room for the policies of the whole market.
const storeBytes = 1 << 30

// held is a policy under its ID. It is never changed.
type held struct {
	ID string
	*load.Item
}

// store holds policies in memory. When it is full it drops those longest unused, as a closed tab tells nobody.
type store struct {
	mutex sync.Mutex
	free  int
	byID  map[string]*list.Element
	byUse list.List
}

func newStore(bytes int) *store { return &store{free: bytes, byID: map[string]*list.Element{}} }

// size estimates a policy's memory from the length of its words.
func (h held) size() int {
	const overhead, copies = 32 << 10, 8
	words := 0
	if h.Document != nil {
		words = len(h.Document.Source.Body)
	} else {
		for _, article := range h.Policy.Articles {
			words += len(article.Text)
		}
	}
	return overhead + copies*words
}

// add gives the item an ID that nobody can guess, which is all that keeps one user's documents from another.
func (s *store) add(item *load.Item) held {
	h := held{ID: rand.Text(), Item: item}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for s.free -= h.size(); s.free < 0 && s.byUse.Len() > 0; {
		s.drop(s.byUse.Back())
	}
	s.byID[h.ID] = s.byUse.PushFront(h)
	return h
}

func (s *store) get(id string) (held, bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	element, ok := s.byID[id]
	if !ok {
		return held{}, false
	}
	s.byUse.MoveToFront(element)
	return element.Value.(held), true
}

func (s *store) remove(id string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if element, ok := s.byID[id]; ok {
		s.drop(element)
	}
}

func (s *store) drop(element *list.Element) {
	h := s.byUse.Remove(element).(held)
	delete(s.byID, h.ID)
	s.free += h.size()
}
