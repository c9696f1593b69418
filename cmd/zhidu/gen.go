package main

import (
	"bytes"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/generate"
	"github.com/zhidu-go/zhidu/internal/say"
)

func init() { register(genCommand) }

// genRun is one run of gen.
type genRun struct {
	*app
	target, path string
	options      generate.Options
}

func genCommand(a *app) *cobra.Command {
	run := &genRun{app: a}
	cmd := &cobra.Command{
		Use:   "gen POLICY...",
		Short: a.t("生成不依赖 Zhidu 的判定工具：表格、网页、代码或决策表", "Write an evaluator that runs without Zhidu: a workbook, a page, code or a decision table"),
		Long: a.t("生成的工具与 eval 的结论相同。每条规则都注明条款和原文，未读懂的原文列在开头。\n给出同一公司的几份文件时一并适用。",
			"The evaluator decides as eval does. Each rule stands with its article and words, and unread passages are listed at the head.\n"+
				"Several documents of one company apply together."),
		Example: `zhidu gen 制度.pdf --to xlsx -o 审批判定.xlsx
zhidu gen 章程.pdf 担保制度.docx --to html -o 审批判定.html
zhidu gen 制度.pdf --to python --with-tests -o evaluator.py
zhidu gen 制度.pdf --to go --package approval -o approval/approval.go
zhidu gen exchange:star --to dmn -o star.dmn`,
		Args: arguments(1, anyNumber),
		RunE: func(cmd *cobra.Command, args []string) error { return run.write(cmd.Context(), args) },
	}
	var targets []string
	for _, target := range generate.Targets() {
		targets = append(targets, string(target))
	}
	flags := cmd.Flags()
	choiceFlag(cmd, flags, &run.target, "to", a.t("生成什么；默认看输出文件的扩展名", "what to write; by default, what the output's extension says"), targets...)
	flags.StringVarP(&run.path, "output", "o", "", a.t("写入 `FILE`；默认为标准输出", "write to `FILE`; standard output by default"))
	flags.StringVar(&run.options.Package, "package", "", a.t("Go 的包名 `NAME`；默认为 main，可直接运行", "the `NAME` of the Go package; main by default, which runs as a program"))
	flags.BoolVar(&run.options.WithTests, "with-tests", false, a.t("附带每条界线上及其两侧的用例，用 --self-test 运行（go、js、python）",
		"add cases on and around every line, which --self-test runs (go, js, python)"))
	a.policyFlags(cmd)
	return cmd
}

func (r *genRun) write(ctx context.Context, args []string) error {
	target, err := r.chooseTarget()
	if err != nil {
		return err
	}
	policy, err := r.loadTogether(ctx, args)
	if err != nil {
		return err
	}
	if !policy.HasRules() {
		return say.Err("%s：没有审批规则，无法生成判定工具", "%s: there are no approval rules to make an evaluator of", strings.Join(args, ", "))
	}
	var evaluator bytes.Buffer
	r.options.Lang = r.lang
	if err := generate.Write(&evaluator, policy, target, r.options); err != nil {
		return err
	}
	if n := len(policy.Doubts); n > 0 {
		r.warn("有 %d 处存疑，已列在生成的文件开头", "passages in doubt: %d; they are listed at the head of the evaluator", n)
	}
	return r.writeTo(r.path, func(w io.Writer) error {
		_, err := evaluator.WriteTo(w)
		return err
	})
}

// chooseTarget takes the target from --to or from the output's extension, and refuses the two if they disagree.
func (r *genRun) chooseTarget() (generate.Target, error) {
	extension := strings.ToLower(filepath.Ext(r.path))
	target, implied := generate.Target(r.target), generate.Target("")
	if i := slices.IndexFunc(generate.Targets(), func(t generate.Target) bool { return t.Extension() == extension }); i >= 0 {
		implied = generate.Targets()[i]
	}
	switch {
	case target == "" && implied == "":
		return "", usage("请用 --to 说明生成什么：go、js、python、xlsx、html 或 dmn", "say what to write with --to: go, js, python, xlsx, html or dmn")
	case target == "":
		return implied, nil
	case implied != "" && implied != target:
		return "", usage("--to %s 生成的文件应以 %s 结尾，而不是 %s", "--to %s writes a file that ends in %s, not %s", target, target.Extension(), extension)
	case target == generate.XLSX && r.path == "":
		return "", usage("xlsx 不能显示在终端上，请用 -o 给出文件名", "xlsx is not for a terminal; name a file with -o")
	}
	return target, nil
}
