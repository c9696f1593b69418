package segment

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
)

func (d *Document) resolveAll(from *Node, addresses []address) (targets []*Node, dangling bool) {
	var previous []*Node
	for _, a := range addresses {
		found := d.resolve(from, a)
		if len(found) == 0 {
			dangling = true
		} else if a.endsRange && len(previous) > 0 {
			targets = append(targets, d.between(previous[0], found[0])...)
		}
		targets, previous = append(targets, found...), found
	}
	return targets, dangling
}

// between returns what a range takes in besides its ends.
func (d *Document) between(first, last *Node) []*Node {
	var run []*Node
	from, to := first.index, last.index
	if first.Parent == last.Parent && first.Kind != Article {
		run = d.siblings(first)
	} else if a, b := first.Article(), last.Article(); a != nil && b != nil {
		run = d.articlesAround(a)
		from, to = position(run, a), position(run, b)
	}
	if from < 0 || to <= from || to > len(run) || to-from > maxRange {
		return nil
	}
	return run[from+1 : to]
}

func position(nodes []*Node, n *Node) int {
	i, found := slices.BinarySearchFunc(nodes, n.Start, func(other *Node, start int) int { return other.Start - start })
	if !found {
		return -1
	}
	return i
}

func (d *Document) siblings(n *Node) []*Node {
	if n.Parent == nil {
		return d.Nodes
	}
	return n.Parent.Children
}

func outermost(n *Node) *Node {
	for n.Parent != nil {
		n = n.Parent
	}
	return n
}

// articlesAround lists the articles that are numbered together with a node: those of its annex, or of the main body.
func (d *Document) articlesAround(n *Node) []*Node {
	if annex := outermost(n); annex.Kind == Annex {
		return d.annexed[annex]
	}
	return d.Articles
}

func one(n *Node) []*Node {
	if n == nil {
		return nil
	}
	return []*Node{n}
}

// resolve finds what one address names, seen from a node.
func (d *Document) resolve(from *Node, a address) []*Node {
	if a.parts[atArticle] == "" && (a.parts[atChapter] != "" || a.parts[atSection] != "") {
		return one(d.division(from, a))
	}
	scope := d.articleAt(from, a.parts[atArticle])
	if scope == nil && a.parts[atArticle] != "" && a.parts[atArticle] != current {
		if len(d.Articles) == 0 { // a list that calls its items 条
			return one(d.nearestItem(from, a.parts[atArticle]))
		}
		return nil
	}
	paragraph, item := a.parts[atParagraph], a.parts[atItem]
	switch {
	case paragraph == "" && item == "" && a.parts[atSubitem] == "":
		if scope == nil {
			return one(outermost(from))
		}
		return one(scope)
	case item == "" && a.parts[atSubitem] != "" && paragraph == "":
		return one(d.nearestItem(from, a.parts[atSubitem]))
	case item == "":
		return d.paragraphs(from, scope, a)
	}
	return one(descend(d.item(from, scope, a), a.parts[atSubitem]))
}

func descend(n *Node, number string) *Node {
	if n == nil || number == "" {
		return n
	}
	return itemUnder(n, number)
}

func (d *Document) articleAt(from *Node, number string) *Node {
	own := from.Article()
	switch number {
	case "", current:
		return own
	case preceding:
		if own == nil {
			return nil
		}
		articles := d.articlesAround(own)
		if i := position(articles, own); i > 0 {
			return articles[i-1]
		}
		return nil
	}
	if article := d.byNumber(from, Article, number); article != nil {
		return article
	}
	// 5.1.2 can be an item of clause 5.1, and 5.1 one of 第五条.
	if dot := strings.LastIndexByte(number, '.'); dot > 0 {
		if above := d.articleAt(from, number[:dot]); above != nil {
			return itemUnder(above, number)
		}
	}
	return nil
}

// byNumber looks in the annex that a node stands in, if any, and then in the main body.
func (d *Document) byNumber(from *Node, kind Kind, number string) *Node {
	return cmp.Or(d.numbered[numberKey{outermost(from), kind, number}], d.numbered[numberKey{nil, kind, number}])
}

func (d *Document) division(from *Node, a address) *Node {
	chapter := from
	for chapter != nil && chapter.Kind != Chapter {
		chapter = chapter.Parent
	}
	if number := a.parts[atChapter]; number != "" && number != current {
		if chapter = d.byNumber(from, Chapter, number); chapter == nil {
			return nil
		}
	}
	if a.parts[atSection] == "" {
		return chapter
	}
	return d.numbered[numberKey{chapter, Section, a.parts[atSection]}]
}

// ownParagraph returns the 款 that a node stands in; outside articles, its outermost paragraph or item.
func ownParagraph(n *Node) *Node {
	for n.Parent != nil && (n.Parent.Kind == Paragraph || n.Parent.isItem()) {
		n = n.Parent
	}
	return n
}

// paragraphs resolves an address that ends in 款, a word that drafters also use for items.
func (d *Document) paragraphs(from, article *Node, a address) []*Node {
	number := a.parts[atParagraph]
	own := ownParagraph(from)
	switch {
	case number == current:
		return one(own)
	case strings.HasPrefix(number, preceding):
		count := max(1, atoi(number[len(preceding):]))
		if from.Kind == Paragraph && from != own && own.index == 0 {
			return one(from.Parent) // the item that this paragraph continues
		}
		if own.index >= count && own.Kind == Paragraph {
			return d.siblings(own)[own.index-count : own.index]
		}
		if item := d.precedingItem(from); item != nil {
			return one(item)
		}
		return one(d.articleAt(from, preceding))
	case article == nil:
		return one(d.nearestItem(from, number))
	}
	paragraph, item := paragraphOf(article, number), itemUnder(article, number)
	if item != nil && (paragraph == nil || a.bracketed || a.arabic && item.Parent.index == 0 || paragraph == own && from != own) {
		return one(descend(item, a.parts[atSubitem]))
	}
	return one(descend(paragraph, a.parts[atSubitem]))
}

func atoi(s string) int {
	n, _ := strconv.Atoi(s)
	return n
}

func paragraphOf(article *Node, number string) *Node {
	if i := atoi(number) - 1; i >= 0 && i < len(article.Children) && article.Children[i].Kind == Paragraph {
		return article.Children[i]
	}
	return nil
}

// item resolves an address as far as its 项.
func (d *Document) item(from, article *Node, a address) *Node {
	number, paragraph := a.parts[atItem], a.parts[atParagraph]
	switch {
	case number == current:
		for n := from; n != nil; n = n.Parent {
			if n.isItem() {
				return n
			}
		}
		return from
	case number == preceding:
		if item := d.precedingItem(from); item != nil {
			return item
		}
		if own := ownParagraph(from); own.index > 0 {
			return d.siblings(own)[own.index-1]
		}
		return nil
	case paragraph != "":
		a.parts[atItem], a.parts[atSubitem] = "", ""
		for _, holder := range d.paragraphs(from, article, a) {
			if item := itemUnder(holder, number); item != nil && (!holder.isItem() || a.arabicItem || a.bracketed) {
				return item
			}
		}
		if !a.relative() || atoi(paragraph) > 0 {
			// 第二款第1项 can mean sub-item 1 of item （二）.
			if article == nil || !a.arabicItem && !a.bracketed {
				return nil
			}
			return descend(itemUnder(article, paragraph), number)
		}
	case a.parts[atArticle] != "" && article != nil && article != from.Article():
		return itemUnder(article, number)
	case a.parts[atArticle] != "" && article != nil:
		if item := itemUnder(ownParagraph(from), number); item != nil && item.End <= from.Start {
			return item
		}
		return itemUnder(article, number)
	}
	return d.nearestItem(from, number)
}

func (d *Document) precedingItem(from *Node) *Node {
	for n := from; n != nil; n = n.Parent {
		if n.isItem() && n.index > 0 && d.siblings(n)[n.index-1].isItem() {
			return d.siblings(n)[n.index-1]
		}
	}
	return nil
}

// goesBy reports whether a node is the item of that number, or a table's row with it in its first cell.
func (n *Node) goesBy(number string) bool {
	if n.Kind != Row {
		return n.isItem() && n.Number == number
	}
	cell, _, _ := strings.Cut(n.Text, "\t")
	value, numbered := itemValue(strings.Trim(fold.String(cell), "(). "))
	return numbered && strconv.Itoa(value) == number
}

// itemUnder finds an item of a node, or of one of its paragraphs.
func itemUnder(n *Node, number string) *Node {
	for _, child := range n.Children[:min(len(n.Children), maxRange)] {
		if child.goesBy(number) {
			return child
		}
		if child.Kind == Paragraph {
			if item := itemUnder(child, number); item != nil {
				return item
			}
		}
	}
	return nil
}

// nearestItem finds an item by number alone: in the lists around the node, then in those before it, then in its own.
func (d *Document) nearestItem(from *Node, number string) *Node {
	for n := from; n != nil && (n.isItem() || n.Kind == Paragraph || n.Kind == Row); n = n.Parent {
		siblings := d.siblings(n)
		for _, earlier := range slices.Backward(siblings[max(0, n.index-maxRange):n.index]) {
			if earlier.goesBy(number) {
				return earlier
			}
			if earlier.Kind == Paragraph {
				if item := itemUnder(earlier, number); item != nil {
					return item
				}
			}
		}
	}
	for n := from; n != nil && n.Kind != Chapter && n.Kind != Section; n = n.Parent {
		if item := itemUnder(n, number); item != nil {
			return item
		}
	}
	if from.Article() == nil {
		return itemUnder(&Node{Children: d.siblings(ownParagraph(from))}, number)
	}
	return nil
}
