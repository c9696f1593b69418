package main

import (
	"github.com/spf13/cobra"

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
			item, err := loader.One(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			tree := view.TreeOf(item.Document, item.Policy)
			if a.wantsJSON() {
				return writeJSON(a.stdout, tree)
			}
			return view.PrintTree(a.stdout, tree, a.lang)
		},
	}
	a.policyFlags(cmd)
	return cmd
}
