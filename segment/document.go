// Package segment turns clean text into a tree of articles, with sentences, tokens and cross-references.
package segment

import "github.com/zhidu-go/zhidu/corpus"

// Kind is the level of a node.
type Kind string

// The levels of a document. Only paragraphs, items and rows carry the words of rules.
const (
	Annex     Kind = "annex"     // 附件: what follows the main body
	Chapter   Kind = "chapter"   // 章
	Section   Kind = "section"   // 节
	Article   Kind = "article"   // 条, or a clause such as 6.3.6
	Paragraph Kind = "paragraph" // 款
	Item      Kind = "item"      // 项
	Subitem   Kind = "subitem"   // 目, and any level below it
	Row       Kind = "row"       // a table row; its cells are parted by tabs
)

// Document is a text with its structure.
type Document struct {
	Source  corpus.Text
	Title   string
	Company string
	// Date is as exact as the text gives it: "2025-04" or "2025-04-25".
	Date string
	// Nodes holds the top level in order. Text outside any article, such as a pasted clause, stands here as paragraphs.
	Nodes []*Node
	// Articles lists the articles of the main body in order, without those of annexes.
	Articles []*Node

	// whole tells a complete document from an excerpt, whose numbers may skip and whose references may lead outside.
	whole bool
	// numbered finds chapters, sections and articles by number; the first wins where a number is repeated.
	numbered map[numberKey]*Node
	// annexed lists the articles of each annex.
	annexed map[*Node][]*Node
}

// Node is one part of a document. An article holds paragraphs; a paragraph holds the items or rows that it leads in to;
// an item holds its sub-items, and as paragraphs any unnumbered text that continues it.
type Node struct {
	Kind Kind
	// Number is in Arabic digits: "12", "6.3.6". Paragraphs and rows count from 1.
	Number string
	// Label is the mark as printed: "第十二条", "（二）", "1.". Paragraphs and rows have none.
	Label string
	// Text is the node's own words, without its label or its children's words, and with wrapped lines rejoined.
	// For a chapter, section or annex it is the heading; for an article it is empty.
	Text string
	// Start and End bound the whole node, label and children included, in Source.Body.
	Start, End int
	Parent     *Node
	Children   []*Node

	// textStart is where Text begins in Source.Body.
	textStart int
	// index is the node's place among its parent's children, or at the top level.
	index int
}

// numberKey names a node among those numbered with it. The scope is a section's chapter, an annex, or nil for the main body.
type numberKey struct {
	scope  *Node
	kind   Kind
	number string
}
