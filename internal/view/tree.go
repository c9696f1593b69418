package view

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Tree is a document's structure in the form that `parse` writes. Every position counts characters, from 0.
type Tree struct {
	File    string `json:"file"`
	Title   string `json:"title"`
	Company string `json:"company"`
	Date    string `json:"date"`
	// Pages is 0 where the format has none.
	Pages        int   `json:"pages"`
	ScannedPages []int `json:"scanned_pages"`
	// Articles lists those of the main body, each with all its words.
	Articles []TreeArticle `json:"articles"`
	Nodes    []*TreeNode   `json:"nodes"`
	// Text is the clean text, in which nodes and articles have their places.
	Text string `json:"text"`
}

// TreeArticle is an article, whole.
type TreeArticle struct {
	ID     int    `json:"id"`
	Number string `json:"number"`
	Label  string `json:"label"`
	Text   string `json:"text"`
	Span
	Page int `json:"page,omitempty"`
}

// Span bounds a part of a text.
type Span struct {
	Start int `json:"start"`
	End   int `json:"end"`
}

// TreeNode is one part of a document, with its own words.
type TreeNode struct {
	ID       int          `json:"id"`
	Kind     segment.Kind `json:"kind"`
	Number   string       `json:"number"`
	Label    string       `json:"label"`
	Citation string       `json:"citation"`
	Text     string       `json:"text"`
	Span
	Page int `json:"page,omitempty"`
	// Sentences and References have their places in the node's Text.
	Sentences  []Span          `json:"sentences"`
	References []TreeReference `json:"references"`
	Children   []*TreeNode     `json:"children"`
}

// TreeReference is a mention of other provisions.
type TreeReference struct {
	Text string `json:"text"`
	Span
	Targets  []TreeTarget `json:"targets"`
	External bool         `json:"external"`
	Dangling bool         `json:"dangling"`
}

// TreeTarget is a node that a reference leads to.
type TreeTarget struct {
	ID       int    `json:"id"`
	Citation string `json:"citation"`
}

// TreeOf gives a document's structure, or where doc is nil, what its model keeps of it.
func TreeOf(doc *segment.Document, p *model.Policy) *Tree {
	if doc == nil {
		return keptTree(p)
	}
	return treeOf(doc, doc.References, (*segment.Node).Citation)
}

func treeOf(doc *segment.Document, references func(*segment.Node) []segment.Reference, cite func(*segment.Node) string) *Tree {
	source := doc.Source
	b := treeBuilder{doc: doc, references: references, cite: cite, ids: map[*segment.Node]int{}, body: cursor{text: source.Body}, tree: &Tree{
		File: source.Name, Title: doc.Title, Company: doc.Company, Date: doc.Date, Text: source.Body,
		Pages: len(source.PageStarts), ScannedPages: append([]int{}, source.ScannedPages...), Articles: []TreeArticle{},
	}}
	for _, top := range doc.Nodes {
		top.Walk(func(n *segment.Node) { b.ids[n] = len(b.ids) + 1 })
	}
	b.tree.Nodes = b.nodes(doc.Nodes)
	for _, n := range doc.Articles {
		b.tree.Articles = append(b.tree.Articles, TreeArticle{
			ID: b.ids[n], Number: n.Number, Label: n.Label, Text: n.FullText(), Span: b.body.span(n.Start, n.End), Page: source.PageAt(n.Start),
		})
	}
	return b.tree
}

type treeBuilder struct {
	doc        *segment.Document
	references func(*segment.Node) []segment.Reference
	cite       func(*segment.Node) string
	ids        map[*segment.Node]int
	body       cursor
	tree       *Tree
}

func (b *treeBuilder) nodes(nodes []*segment.Node) []*TreeNode {
	built := make([]*TreeNode, len(nodes))
	for i, n := range nodes {
		node := &TreeNode{
			ID: b.ids[n], Kind: n.Kind, Number: n.Number, Label: n.Label, Citation: b.cite(n), Text: n.Text,
			Span: b.body.span(n.Start, n.End), Page: b.doc.Source.PageAt(n.Start), Sentences: []Span{}, References: []TreeReference{},
		}
		own := cursor{text: n.Text}
		for _, sentence := range segment.Sentences(n.Text) {
			node.Sentences = append(node.Sentences, own.span(sentence.Start, sentence.End))
		}
		for _, r := range b.references(n) {
			reference := TreeReference{
				Text: n.Text[r.Start:r.End], Span: own.span(r.Start, r.End), Targets: []TreeTarget{}, External: r.External, Dangling: r.Dangling,
			}
			for _, target := range r.Targets {
				reference.Targets = append(reference.Targets, TreeTarget{b.ids[target], target.Citation()})
			}
			node.References = append(node.References, reference)
		}
		node.Children = b.nodes(n.Children)
		built[i] = node
	}
	return built
}

// cursor turns offsets in bytes into characters. It counts from the last one, so that a walk in order is linear.
type cursor struct {
	text          string
	offset, chars int
}

func (c *cursor) span(start, end int) Span { return Span{c.at(start), c.at(end)} }

func (c *cursor) at(offset int) int {
	if offset < c.offset {
		c.chars -= utf8.RuneCountInString(c.text[offset:c.offset])
	} else {
		c.chars += utf8.RuneCountInString(c.text[c.offset:offset])
	}
	c.offset = offset
	return c.chars
}

// keptTree holds a model's articles, or failing that the words that it quotes.
// Each line of them is a paragraph, and references are not resolved.
func keptTree(p *model.Policy) *Tree {
	articles := p.Articles
	if len(articles) == 0 {
		articles = quotedArticles(p)
	}
	doc := &segment.Document{Title: p.Title, Company: p.Company, Date: p.Date}
	var body strings.Builder
	for _, a := range articles {
		article := &segment.Node{Kind: segment.Article, Number: a.Number, Label: a.Label, Start: body.Len()}
		body.WriteString(a.Label + "\n")
		for i, line := range strings.Split(a.Text, "\n") {
			article.End = body.Len() + len(line)
			article.Children = append(article.Children, &segment.Node{
				Kind: segment.Paragraph, Number: strconv.Itoa(i + 1), Text: line, Start: body.Len(), End: article.End, Parent: article,
			})
			body.WriteString(line + "\n")
		}
		doc.Articles = append(doc.Articles, article)
	}
	doc.Nodes, doc.Source.Name, doc.Source.Body = doc.Articles, p.File, body.String()
	return treeOf(doc, func(*segment.Node) []segment.Reference { return nil }, func(n *segment.Node) string { return n.Article().Label })
}

func quotedArticles(p *model.Policy) (articles []model.Article) {
	for _, section := range Reading(p, "") {
		for _, entry := range section.Entries {
			for _, source := range entry.Sources {
				i := slices.IndexFunc(articles, func(a model.Article) bool { return a.Number == source.Article })
				switch {
				case source.Quote == "":
				case i < 0:
					articles = append(articles, model.Article{Number: source.Article, Label: source.Article, Text: source.Quote})
				case !strings.Contains(articles[i].Text, source.Quote):
					articles[i].Text += "\n" + source.Quote
				}
			}
		}
	}
	slices.SortStableFunc(articles, func(a, b model.Article) int {
		return slices.CompareFunc(strings.Split(a.Number, "."), strings.Split(b.Number, "."), func(x, y string) int {
			return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y))
		})
	})
	return articles
}
