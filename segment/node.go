package segment

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/internal/figure"
)

// Walk visits the nodes of the main body in order, each before its children. Annexes are left out.
func (d *Document) Walk(visit func(*Node)) {
	for _, n := range d.Nodes {
		if n.Kind != Annex {
			n.Walk(visit)
		}
	}
}

// Walk visits a node and all under it, in order.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, child := range n.Children {
		child.Walk(visit)
	}
}

// Article returns the article that a node is or stands in, or nil.
func (n *Node) Article() *Node {
	for n != nil && n.Kind != Article {
		n = n.Parent
	}
	return n
}

func (n *Node) isItem() bool { return n.Kind == Item || n.Kind == Subitem }

// Citation names a node as a lawyer would: 第十二条第二款第（一）项. The 款 is left out where the article has only one.
// Outside any article it is 第（二）项 or 第2段.
func (n *Node) Citation() string {
	above := ""
	if p := n.Parent; p != nil && (p.isItem() || p.Kind == Article || p.Kind == Annex || p.Kind == Paragraph && (n.Kind == Row || p.Parent != nil)) {
		above = p.Citation()
	}
	value, _ := strconv.Atoi(n.Number)
	switch n.Kind {
	case Annex:
		return "附件" + n.Number
	case Chapter:
		return above + "第" + figure.Chinese(value) + "章"
	case Section:
		if n.Parent != nil {
			above = n.Parent.Citation()
		}
		return above + "第" + figure.Chinese(value) + "节"
	case Article:
		return above + articleCitation(n)
	case Row:
		return above + "表第" + n.Number + "行"
	case Item:
		if n.Article() == nil {
			above = ""
		}
		return above + "第" + itemCitation(n, value) + "项"
	case Subitem:
		return above + "第" + itemCitation(n, value) + "目"
	}
	switch {
	case n.Parent != nil && n.Parent.isItem():
		return above
	case n.Parent == nil || n.Parent.Kind != Article:
		if n.Parent != nil {
			above = n.Parent.Citation()
		}
		return above + "第" + n.Number + "段"
	case len(n.Parent.Children) == 1:
		return above
	}
	return above + "第" + figure.Chinese(value) + "款"
}

func articleCitation(n *Node) string {
	number, inserted, _ := strings.Cut(n.Number, "-")
	if value, err := strconv.Atoi(number); err == nil && !strings.ContainsAny(n.Label, "0123456789") {
		number = figure.Chinese(value)
	}
	if value, err := strconv.Atoi(inserted); err == nil {
		return "第" + number + "条之" + figure.Chinese(value)
	}
	return "第" + number + "条"
}

func itemCitation(n *Node, value int) string {
	r, _ := foldedAt(n.Label, 0)
	m, ok := readMark(n.Label+"文", 0, r, true)
	switch {
	case !ok:
		return n.Number
	case m.style == chineseBracket:
		return "（" + figure.Chinese(value) + "）"
	case m.style == chineseComma:
		return figure.Chinese(value)
	case m.style == arabicBracket:
		return "（" + n.Number + "）"
	case m.style == circled:
		return n.Label
	case m.style == capitalLetter || m.style == smallLetter || m.style == roman:
		return strings.Trim(n.Label, "()（）.．、")
	}
	return n.Number
}

// FullText returns a node's words and, one a line, those of all under it with their labels. Its own label is left out.
func (n *Node) FullText() string {
	if len(n.Children) == 0 {
		return n.Text
	}
	var out strings.Builder
	out.Grow(n.End - n.Start)
	n.Walk(func(part *Node) {
		label := part.Label
		if part == n {
			label = ""
		}
		if label == "" && part.Text == "" {
			return
		}
		if out.Len() > 0 {
			out.WriteByte('\n')
		}
		out.WriteString(label)
		// A space keeps the label from running into a number, or a heading into its title.
		if label != "" && part.Text != "" && (!part.isItem() || isArabic(rune(part.Text[0])) || isArabic(rune(label[len(label)-1]))) {
			out.WriteByte(' ')
		}
		out.WriteString(part.Text)
	})
	return out.String()
}

// PageOf returns the page, from 1, on which a byte of a node's Text stands, or 0 where the format has no pages.
func (d *Document) PageOf(n *Node, offsetInText int) int {
	first := d.Source.PageAt(n.Start)
	if n.Text == "" || first == d.Source.PageAt(n.End-1) {
		return first
	}
	return d.Source.PageAt(d.sourceOffset(n, offsetInText))
}

// sourceOffset follows a node's Text through the source, of which it leaves out only blanks and stray marks.
func (d *Document) sourceOffset(n *Node, offsetInText int) int {
	at := n.textStart
	for i, r := range n.Text {
		if isBlank(r) {
			continue
		}
		skip := strings.IndexRune(d.Source.Body[at:n.End], r)
		if skip < 0 {
			break
		}
		_, size := utf8.DecodeRuneInString(n.Text[i:])
		if i+size > offsetInText {
			return at + skip
		}
		at += skip + size
	}
	return max(n.Start, min(at, n.End)-1)
}
