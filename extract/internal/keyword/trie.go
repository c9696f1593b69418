package keyword

import "slices"

// trie finds words by their characters. Node 0 is the root, and the zero value is empty.
type trie struct {
	// first holds the root's children, of which there are many.
	first [1 << 16]uint16
	nodes []trieNode
}

type trieNode struct {
	char           uint16
	child, sibling uint16
	// children has a bit for the character of each child, so that most searches among them are never made.
	children uint16
	// payload is 0 where no word ends.
	payload int32
}

func bitOf(char uint16) uint16 { return 1 << (char % 16) }

func (t *trie) step(from, char uint16) uint16 {
	if t.nodes[from].children&bitOf(char) == 0 {
		return 0
	}
	at := t.nodes[from].child
	for at != 0 && t.nodes[at].char != char {
		at = t.nodes[at].sibling
	}
	return at
}

// add returns the place of a word's payload, which holds until the next call.
func (t *trie) add(word string) *int32 {
	if t.nodes == nil {
		t.nodes = make([]trieNode, 1, 1024)
	}
	var at uint16
	for _, r := range word {
		char := charOf(r)
		next := t.first[char]
		if at != 0 {
			next = t.step(at, char)
		}
		if next == 0 {
			next = t.grow(at, char)
		}
		at = next
	}
	return &t.nodes[at].payload
}

func (t *trie) grow(parent, char uint16) uint16 {
	if len(t.nodes) == len(t.first) {
		panic("the vocabulary has too many words")
	}
	next := uint16(len(t.nodes))
	t.nodes = append(t.nodes, trieNode{char: char, sibling: t.nodes[parent].child})
	t.nodes[parent].child, t.nodes[parent].children = next, t.nodes[parent].children|bitOf(char)
	if parent == 0 {
		t.first[char] = next
	}
	return next
}

// match is a word that some letters begin with.
type match struct{ payload, size int32 }

// prefixes appends the words that the letters begin with, shortest first.
func (t *trie) prefixes(found []match, letters []letter) []match {
	for at, size := t.first[letters[0].char], 1; at != 0; at, size = t.step(at, letters[size].char), size+1 {
		if payload := t.nodes[at].payload; payload != 0 {
			found = append(found, match{payload, int32(size)})
		}
		if size == len(letters) {
			break
		}
	}
	return found
}

// each visits every word.
func (t *trie) each(visit func([]letter)) {
	var below func(parent uint16, word []letter)
	below = func(parent uint16, word []letter) {
		for at := t.nodes[parent].child; at != 0; at = t.nodes[at].sibling {
			longer := append(slices.Clip(word), letter{char: t.nodes[at].char})
			if t.nodes[at].payload != 0 {
				visit(longer)
			}
			below(at, longer)
		}
	}
	if t.nodes != nil {
		below(0, nil)
	}
}
