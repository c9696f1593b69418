package correct

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/segment"
)

// rewritten leads from the rewritten copy back to the document.
type rewritten struct {
	// was holds the words that each rewritten node had, and pieces what it is now made of.
	was    map[*segment.Node]string
	pieces map[*segment.Node][]piece
	// added holds the new paragraphs, each with the one before it.
	added map[*segment.Node]*segment.Node
	// labels leads from a citation that an added paragraph has changed back to the document's own.
	labels map[string]string
}

// piece is a stretch of a rewritten node. It was the old text from one offset to another, or is a new sentence there.
type piece struct {
	stretch
	oldFrom, oldTo int
	written        bool
}

// rewrite makes the edits, and notes where each new sentence has come to stand.
func (m *mender) rewrite() {
	m.rewritten = rewritten{
		map[*segment.Node]string{}, map[*segment.Node][]piece{}, map[*segment.Node]*segment.Node{}, map[string]string{},
	}
	byNode := map[*segment.Node][]*edit{}
	for _, e := range m.edits {
		if e.node == nil {
			e.node = m.addParagraph(e.part)
		}
		byNode[e.node] = append(byNode[e.node], e)
	}
	for node, edits := range byNode {
		slices.SortStableFunc(edits, func(a, b *edit) int { return cmp.Or(a.from-b.from, a.to-b.to) })
		m.rewriteNode(node, edits)
	}
}

func (w *rewritten) rewriteNode(node *segment.Node, edits []*edit) {
	old, done := node.Text, 0
	w.was[node], node.Text = old, ""
	write := func(words string, p piece) {
		p.stretch = stretch{node, len(node.Text), len(node.Text) + len(words)}
		node.Text, w.pieces[node] = node.Text+words, append(w.pieces[node], p)
	}
	for _, e := range edits {
		write(closed(old[done:e.from]), piece{oldFrom: done, oldTo: e.from})
		for _, s := range e.sentences {
			s.stretch = stretch{node, len(node.Text), len(node.Text) + len(s.text)}
			write(closed(s.text), piece{oldFrom: e.to, oldTo: e.to, written: true})
		}
		done = e.to
	}
	write(old[done:], piece{oldFrom: done, oldTo: len(old)})
}

// closed ends words with a stop, so that no sentence runs into another, unless they lead in to what follows.
func closed(words string) string {
	if open := strings.TrimRight(words, "，,；; "); open != "" && strings.TrimRight(open, "。：:（(") == open {
		return open + "。"
	}
	return words
}

// moved says where an offset in a node's old text has come to be.
func (w *rewritten) moved(node *segment.Node, offset int) int {
	for _, p := range w.pieces[node] {
		if p.oldFrom <= offset && offset < p.oldTo {
			return p.from + offset - p.oldFrom
		}
	}
	return offset
}

func (m *mender) addParagraph(p *part) *segment.Node {
	before := map[*segment.Node]string{}
	p.walk(func(n *segment.Node) { before[n] = n.Citation() })
	siblings := &m.doc.Nodes
	if p.article != nil {
		siblings = &p.article.Children
	}
	node := &segment.Node{Kind: segment.Paragraph, Number: strconv.Itoa(len(*siblings) + 1), Parent: p.article}
	if m.added[node] = nil; len(p.nodes) > 0 {
		m.added[node] = p.nodes[len(p.nodes)-1]
	}
	if *siblings = append(slices.Clip(*siblings), node); p.article == nil {
		m.labels[node.Citation()] = "补充条款"
		return node
	}
	node.Start, node.End = p.article.Start, p.article.End
	before[node] = p.article.Citation()
	for n, label := range before {
		if n.Citation() != label {
			m.labels[n.Citation()] = cmp.Or(m.labels[label], label)
		}
	}
	return node
}

func (w *rewritten) ownLabel(label string) string { return cmp.Or(w.labels[label], label) }
