package provision

import "unicode/utf8"

// trie finds words by their characters. Node 0 is the root.
type trie struct {
	// first holds the root's children, of which there are many. No keyword starts with a character past U+FFFF.
	first [1 << 16]int32
	nodes []trieNode
}

type trieNode struct {
	char           rune
	child, sibling int32
	// payload is 0 where no word ends.
	payload int32
}

func newTrie(size int) *trie {
	return &trie{nodes: make([]trieNode, 1, size)}
}

// start returns the root's child for a character, or 0 where no word begins with it.
func (t *trie) start(char rune) int32 {
	if uint(char) >= uint(len(t.first)) {
		return 0
	}
	return t.first[char]
}

func (t *trie) step(from int32, char rune) int32 {
	if from == 0 {
		return t.start(char)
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
				t.first[char] = next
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
	for i, char := range text {
		if at = t.step(at, char); at == 0 {
			break
		}
		if payload := t.nodes[at].payload; payload != 0 {
			found = append(found, match{payload, i + utf8.RuneLen(char)})
		}
	}
	return found
}
