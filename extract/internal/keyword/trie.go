package keyword

import "slices"

// trie finds words by their characters. Node 0 is the root, and the zero value is empty.
type trie struct {
	// first holds the root's children, of which there are many.
	first [1 << 16]uint16
	// edges holds the other nodes, each at the hash of its parent and character or in the next free place.
	edges [1 << edgeBits]uint16
	nodes []trieNode
}

const edgeBits = 14

type trieNode struct {
	parent, char uint16
	// payload is 0 where no word ends.
	payload int32
	// children has a bit for the character of each child, so that most searches among them are never made.
	children uint64
}

func bitOf(char uint16) uint64 { return 1 << (char % 64) }

// edge returns the place that holds a node's child, or the free one in which it would stand.
func (t *trie) edge(parent, char uint16) *uint16 {
	const golden = 2654435769
	for at := (uint32(parent)<<16 | uint32(char)) * golden >> (32 - edgeBits); ; at++ {
		child := &t.edges[at%(1<<edgeBits)]
		if n := &t.nodes[*child]; *child == 0 || n.parent == parent && n.char == char {
			return child
		}
	}
}

// add returns the place of a word's payload, which holds until the next call.
func (t *trie) add(word string) *int32 {
	if t.nodes == nil {
		t.nodes = make([]trieNode, 1, 1024)
	}
	var at uint16
	for _, r := range word {
		char := charOf(r)
		child := &t.first[char]
		if at != 0 {
			child = t.edge(at, char)
		}
		if *child == 0 {
			if 2*len(t.nodes) > len(t.edges) {
				panic("the vocabulary has too many words: raise edgeBits")
			}
			*child, t.nodes = uint16(len(t.nodes)), append(t.nodes, trieNode{parent: at, char: char})
			t.nodes[at].children |= bitOf(char)
		}
		at = *child
	}
	return &t.nodes[at].payload
}

// match is a word that some letters begin with.
type match struct{ payload, size int32 }

// prefixes appends the words that the letters begin with, shortest first.
func (t *trie) prefixes(found []match, letters []letter) []match {
	for at, size := t.first[letters[0].char], 1; at != 0; size++ {
		node := &t.nodes[at]
		if node.payload != 0 {
			found = append(found, match{node.payload, int32(size)})
		}
		if size == len(letters) || node.children&bitOf(letters[size].char) == 0 {
			break
		}
		at = *t.edge(at, letters[size].char)
	}
	return found
}

// each visits every word.
func (t *trie) each(visit func([]letter)) {
	for _, n := range t.nodes {
		if n.payload == 0 {
			continue
		}
		word := []letter{{char: n.char}}
		for ; n.parent != 0; n = t.nodes[n.parent] {
			word = append(word, letter{char: t.nodes[n.parent].char})
		}
		slices.Reverse(word)
		visit(word)
	}
}
