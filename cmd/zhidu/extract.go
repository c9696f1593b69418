package main

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
)

func init() { register(extractCommand) }

func extractCommand(a *app) *cobra.Command {
	var path string
	var schema bool
	cmd := &cobra.Command{
		Use:   "extract POLICY",
		Short: a.t("显示从制度中读出的规则，或保存为模型文件", "Show the rules read from a policy, or save them as a model"),
		Long: a.t("每条规则都注明条款；未读懂或有歧义的原文列在最后。保存的模型可以代替原文件用于任何命令。",
			"Each rule cites its article; passages that are unread or ambiguous come last. A saved model stands in for the document in any command."),
		Example: `zhidu extract 制度.pdf
zhidu extract 制度.pdf -o model.json
zhidu extract 制度.pdf --corrections 更正.yaml
zhidu extract --schema`,
		Args: func(cmd *cobra.Command, args []string) error {
			if schema && len(args) > 0 {
				return usage("--schema 不需要 POLICY", "--schema takes no POLICY")
			}
			if schema {
				return nil
			}
			return arguments(1, 1)(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if schema {
				return a.writeTo(path, func(w io.Writer) error {
					_, err := w.Write(model.Schema())
					return err
				})
			}
			return a.extract(cmd.Context(), args[0], path)
		},
	}
	cmd.Flags().StringVarP(&path, "output", "o", "", a.t("把模型以 JSON 写入 `FILE`", "write the model to `FILE`, as JSON"))
	cmd.Flags().BoolVar(&schema, "schema", false, a.t("输出模型文件的 JSON Schema", "print the JSON Schema of a model"))
	a.policyFlags(cmd)
	return cmd
}

func (a *app) extract(ctx context.Context, arg, path string) error {
	if slices.Contains([]string{".xlsx", ".xls", ".csv", ".docx", ".doc", ".pdf", ".html", ".htm"}, strings.ToLower(filepath.Ext(path))) {
		return usage("%s：模型是 JSON 文件，请以 .json 结尾；表格或网页请用 zhidu compare -o 生成",
			"%s: a model is JSON, so end it in .json; for a spreadsheet or a page, use zhidu compare -o", path)
	}
	items, err := a.loadCompany(ctx, []string{arg})
	if err != nil {
		return err
	}
	policies := make([]*model.Policy, len(items))
	for i, item := range items {
		policies[i] = item.Policy
	}
	item := &load.Item{Name: cmp.Or(items[0].File, arg), Policy: model.Combine(policies...)}
	if path == "" && !a.wantsJSON() {
		return view.PrintModel(a.stdout, item.Policy, a.lang)
	}
	a.warnOfNoRules(item)
	if n := view.DoubtCount(item.Policy); n > 0 {
		a.warn("%s：有 %d 处存疑，见模型中的 doubts", "%s: passages in doubt: %d; see doubts in the model", item.Name, n)
	}
	return a.writeTo(path, func(w io.Writer) error { return writeJSON(w, item.Policy) })
}
