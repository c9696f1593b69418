package provision

import "unicode/utf8"

// trie finds words by their characters. Node 0 is the root.
type trie struct {
	// first holds the root's children, of which there are many.
	first map[rune]int32
	// starts tells quickly, by a character's low bits, that no word begins with it.
	starts [1 << 13]bool
	nodes  []trieNode
}

type trieNode struct {
	char           rune
	child, sibling int32
	// payload is 0 where no word ends.
	payload int32
}

func newTrie(size int) *trie {
	return &trie{first: make(map[rune]int32, size/8), nodes: make([]trieNode, 1, size)}
}

func (t *trie) step(from int32, char rune) int32 {
	if from == 0 {
		if !t.starts[int(char)%len(t.starts)] {
			return 0
		}
		return t.first[char]
	}
	at := t.nodes[from].child
	for at != 0 && t.nodes[at].char != char {
		at = t.nodes[at].sibling
	}
	return at
}

// add returns the place of a word's payload, which holds until the next call.
func (t *trie) add(word string) *int32 {
	var at int32
	for _, char := range word {
		next := t.step(at, char)
		if next == 0 {
			next = int32(len(t.nodes))
			t.nodes = append(t.nodes, trieNode{char: char, sibling: t.nodes[at].child})
			if at == 0 {
				t.first[char], t.starts[int(char)%len(t.starts)] = next, true
			} else {
				t.nodes[at].child = next
			}
		}
		at = next
	}
	return &t.nodes[at].payload
}

// match is a word that a text begins with.
type match struct {
	payload int32
	size    int
}

// prefixes appends the words that text begins with, shortest first.
func (t *trie) prefixes(found []match, text string) []match {
	var at int32
	for i := 0; i < len(text); {
		char, size := utf8.DecodeRuneInString(text[i:])
		if at = t.step(at, char); at == 0 {
			break
		}
		if i += size; t.nodes[at].payload != 0 {
			found = append(found, match{t.nodes[at].payload, i})
		}
	}
	return found
}
