package main

import (
	"github.com/spf13/cobra"
	"io"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func init() { register(parseCommand) }

func parseCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "parse POLICY",
		Short: a.t("显示章、节、条、款、项的结构，以及条文间的引用", "Show the tree of articles, and where each reference leads"),
		Long: a.t("JSON 输出另含全文、每个节点的位置、页码和分句。模型文件和交易所规则只显示其保存的条文。",
			"JSON also has the clean text, and each node's position, page and sentences. A model or an exchange's rulebook shows only the words that it keeps."),
		Example: `zhidu parse 制度.pdf
zhidu parse 章程.docx --format json`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			loader, err := a.loader()
			if err != nil {
				return err
			}
			// The tree needs no rules, and reading them takes the greater part of the time.
			loader.Extract = func(*segment.Document) (*model.Policy, error) { return nil, nil }
			loader.ReadOwn = true // showing a report's words decides nothing
			items, err := loader.File(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			return a.printTrees(items)
		},
	}
	a.policyFlags(cmd)
	return cmd
}

// printTrees shows each policy of a file in turn. In JSON each is a value of its own.
func (a *app) printTrees(items []*load.Item) error {
	if len(items) > 1 {
		a.note("%s 中有 %d 份制度：%s", "%s holds %d policies:%s", items[0].File, len(items), load.Contents(items))
	}
	for i, item := range items {
		tree := view.TreeOf(item.Document, item.Policy)
		var err error
		if a.wantsJSON() {
			err = writeJSON(a.stdout, tree)
		} else if _, err = io.WriteString(a.stdout, strings.Repeat("\n", min(i, 1))); err == nil {
			err = view.PrintTree(a.stdout, tree, a.lang)
		}
		if err != nil {
			return err
		}
		a.warnOfFlaws(item)
	}
	return nil
}

func (a *app) warnOfFlaws(item *load.Item) {
	if item.Document == nil {
		return
	}
	const mostShown, quotedBytes = 20, 60
	text := item.Document.Source
	for _, f := range text.Flaws[:min(len(text.Flaws), mostShown)] {
		start := strings.LastIndexByte(text.Body[:f.Offset], '\n') + 1
		words, _, _ := strings.Cut(text.Body[start:min(len(text.Body), start+quotedBytes)], "\n")
		a.warn("%s：“%s…”：%v", "%s: \"%s…\": %v", item.Name, strings.ToValidUTF8(words, ""), f.Reason)
	}
}
