package main

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/report"
)

func init() { register(diffCommand) }

func diffCommand(a *app) *cobra.Command {
	var path string
	var tableOnly bool
	cmd := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: a.t("比较一份制度的两个版本，生成修订对照表", "Compare two versions of a policy, and make the table of amendments"),
		Long: a.t("先列实际效果：哪些交易改由谁审批，义务和豁免有何变化；再逐条对照文字。条文按内容配对；换行、标点全半角和文件格式的不同不算修改。",
			"First comes the effect: which deals now go to whom, and which duties and exemptions changed. Then comes the wording, article by article. "+
				"Articles are matched by content; wrapping, punctuation width and file format are no changes."),
		Example: `zhidu diff 旧制度.pdf 新制度.docx
zhidu diff 旧章程.pdf 新章程.docx -o 修订对照表.html
zhidu diff 旧章程.pdf 新章程.docx -o 修订对照表.docx --table-only`,
		Args: arguments(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			write, err := a.diffWriter(path)
			if err != nil {
				return err
			}
			revision, err := a.revision(cmd.Context(), args)
			if err != nil {
				return err
			}
			return a.writeTo(path, func(w io.Writer) error {
				return write(report.Diff{Revision: revision, Lang: a.lang, TableOnly: tableOnly}, w)
			})
		},
	}
	cmd.Flags().StringVarP(&path, "output", "o", "", a.t("写入 `FILE`：.docx、.html、.json 或 .txt", "write to `FILE`: .docx, .html, .json or .txt"))
	cmd.Flags().BoolVar(&tableOnly, "table-only", false, a.t("只输出条文对照表，供对外披露", "give only the table of amendments, as for publication"))
	a.policyFlags(cmd)
	return cmd
}

func (a *app) diffWriter(path string) (func(report.Diff, io.Writer) error, error) {
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case extension == ".json" || a.wantsJSON() && (isStdout(path) || extension == ".txt"):
		return report.Diff.WriteJSON, nil
	case isStdout(path) || extension == ".txt":
		return report.Diff.WriteText, nil
	case extension == ".docx":
		return report.Diff.WriteDocx, nil
	case extension == ".html" || extension == ".htm":
		return report.Diff.WriteHTML, nil
	}
	return nil, usage("无法从 %s 看出输出格式；请用 .docx、.html、.json 或 .txt", "cannot tell the format of %s; use .docx, .html, .json or .txt", path)
}

func (a *app) revision(ctx context.Context, args []string) (*compare.Revision, error) {
	items, err := a.loadEach(ctx, args)
	if err != nil {
		return nil, err
	}
	var versions [2]compare.Version
	for i, item := range items {
		a.warnOfNoRules(item)
		versions[i] = compare.Version{Policy: item.Policy, Document: item.Document}
	}
	if old, revised := versions[0].Policy.Date, versions[1].Policy.Date; revised != "" && old > revised && !strings.HasPrefix(old, revised) {
		a.warn("%s（%s）晚于 %s（%s）；旧版本应写在前面", "%s (%s) is dated after %s (%s); the old version goes first", args[0], old, args[1], revised)
	}
	if old, revised := items[0], items[1]; old.Document != nil && revised.Document != nil &&
		old.Policy.Company != "" && revised.Policy.Company != "" && fold.String(old.Policy.Company) != fold.String(revised.Policy.Company) {
		a.warn("两份文件的公司名称不同（%s、%s）；比较不同公司请用 compare",
			"the documents name different companies (%s, %s); to compare companies, use compare", old.Policy.Company, revised.Policy.Company)
	}
	return compare.Diff(versions[0], versions[1]), nil
}
