package view

import (
	"cmp"
	"io"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/terminal"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// PrintTree writes a document indented by level, with where each reference leads.
func PrintTree(w io.Writer, tree *Tree, lang say.Lang) error {
	t := treePrinter{terminal.New(w), lang}
	t.Heading(cmp.Or(tree.Title, tree.File))
	facts := lang.F("共 %d 条", "articles: %d", len(tree.Articles))
	if tree.Pages > 0 {
		facts += lang.F("，%d 页", ", pages: %d", tree.Pages)
	}
	if subtitle := Subtitle(&model.Policy{Company: tree.Company, Date: tree.Date}, lang); subtitle != "" {
		facts = subtitle + " · " + facts
	}
	t.Text(facts)
	if len(tree.ScannedPages) > 0 {
		t.Item(terminal.Warning, "!! ", lang.F("以下各页来自文字识别，可能有误：%v", "These pages come from character recognition, and may be wrong: %v", tree.ScannedPages))
	}
	t.Blank()
	for _, node := range tree.Nodes {
		t.node(node, "")
	}
	return t.Err()
}

type treePrinter struct {
	*terminal.Printer
	lang say.Lang
}

func (t treePrinter) node(n *TreeNode, indent string) {
	switch n.Kind {
	case segment.Chapter, segment.Section, segment.Annex:
		t.Item(terminal.Bold, indent, spaced(n.Label, n.Text))
	case segment.Article:
		t.Item(terminal.Bold, indent, Place(model.Source{Label: spaced(n.Label, n.Text), Page: n.Page}, t.lang))
	case segment.Paragraph:
		t.Item(terminal.Plain, indent+"¶"+n.Number+" ", n.Text)
	case segment.Row:
		t.Item(terminal.Plain, indent+"| ", strings.ReplaceAll(n.Text, "\t", " | "))
	default:
		t.Item(terminal.Plain, indent+n.Label+" ", n.Text)
	}
	for _, reference := range n.References {
		t.reference(reference, indent+"   ")
	}
	for _, child := range n.Children {
		t.node(child, indent+"  ")
	}
}

func (t treePrinter) reference(r TreeReference, indent string) {
	style, targets := terminal.Dim, []string{}
	for _, target := range r.Targets {
		targets = append(targets, target.Citation)
	}
	if r.External {
		targets = append(targets, t.lang.Pick("其他文件", "another document"))
	}
	if r.Dangling {
		style, targets = terminal.Warning, append(targets, t.lang.Pick("本文中找不到", "not found in this text"))
	}
	t.Item(style, indent+t.lang.Pick("引用 ", "cites "), r.Text+" → "+list(targets, t.lang))
}
