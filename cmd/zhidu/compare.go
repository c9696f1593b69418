package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
	"github.com/zhidu-go/zhidu/compare/peers"
	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/report"
)

func init() { register(compareCommand) }

// comparing is one run of compare or demo.
type comparing struct {
	*app
	output, focus string
	withPeers     bool
}

func compareCommand(a *app) *cobra.Command {
	c := &comparing{app: a}
	cmd := &cobra.Command{
		Use:   "compare POLICY_OR_FOLDER...",
		Short: a.t("比较各家公司的制度，生成报告", "Compare companies' policies, and write a report"),
		Long: a.t("找出审批标准、审批人、披露、担保、豁免等方面的差异，并对照交易所规则。从两家到全市场都可以，同类制度才互相比较。不加 -o 时在终端显示摘要。",
			"Finds where the policies differ on thresholds, approvers, duties, guarantees, exemptions and more, and holds each against its exchange. "+
				"It takes two companies or a whole market, and compares like with like. Without -o it prints a summary."),
		Example: `zhidu compare 甲公司.pdf 乙公司.docx
zhidu compare 制度文件夹 -o report.html
zhidu compare 我公司.docx --peers -o report.html
zhidu compare 全市场.zip --focus 云杉智造 -o report.xlsx`,
		Args: arguments(1, anyNumber),
		RunE: func(cmd *cobra.Command, args []string) error { return c.compare(cmd.Context(), args) },
	}
	c.flags(cmd, a.t("写入 `FILE`：.html、.xlsx、.md、.json 或 .txt", "write to `FILE`: .html, .xlsx, .md, .json or .txt"))
	a.policyFlags(cmd)
	return cmd
}

func (c *comparing) flags(cmd *cobra.Command, output string) {
	cmd.Flags().StringVarP(&c.output, "output", "o", "", output)
	cmd.Flags().StringVar(&c.focus, "focus", "", c.t("以一家公司为中心，看它在同行中的位置；`NAME` 是公司名称（或其一部分）或文件",
		"place one company among the others; `NAME` is its name, a part of that, or its file"))
	cmd.Flags().BoolVar(&c.withPeers, "peers", false, c.t("加入内置的五家上市公司（只有规则，不含原文）", "add the five bundled listed companies (their rules, without their words)"))
}

func (c *comparing) compare(ctx context.Context, args []string) error {
	write, err := c.writer()
	if err != nil {
		return err
	}
	args = c.withFocusFile(args)
	c.inputs = append(c.inputs, args...)
	if err := c.checkOutput(c.output); err != nil {
		return err
	}
	batch := survey.NewBatch(c.options())
	entries, failures, err := loadAll(ctx, c.app, args, func(item *load.Item) (*survey.Entry, error) {
		policy := *item.Policy // a stored model remembers its source, but the user knows it by this name
		policy.File = item.Name
		return batch.Add(&policy, item.Document), nil
	})
	if err != nil {
		return err
	}
	s, err := c.finish(batch, entries, failures)
	if err != nil {
		return err
	}
	if err := c.writeTo(c.output, func(w io.Writer) error { return write(w, s, c.lang) }); err != nil {
		return err
	}
	switch {
	case c.wantsJSON() || len(s.Matters) == 0:
	case len(s.Policies) == 1:
		c.note("\n只有一份制度。请再给出别的文件，或加上 --peers 与内置的五家上市公司比较。", "\nThat is one policy. Name more, or add --peers to compare it with five bundled companies.")
	case isStdout(c.output):
		c.note("\n加上 -o report.html 可得到完整报告：逐项对照、原文、图表和条文对照。", "\nAdd -o report.html for the whole report: the matrix, quotes, charts and wordings.")
	}
	// One of two files that cannot be read leaves nothing to compare.
	if len(failures) > 0 && len(s.Policies) < 2 {
		return errReported
	}
	return nil
}

func (c *comparing) options() survey.Options {
	return survey.Options{Focus: c.focus, AsOf: c.asOf.day()}
}

// withFocusFile adds the focus to the arguments where it is a file that they do not take in.
func (c *comparing) withFocusFile(args []string) []string {
	wanted, err := os.Stat(c.focus)
	if err != nil || !wanted.Mode().IsRegular() {
		return args
	}
	for _, source := range new(load.Loader).Find(args...) {
		if found, err := os.Stat(source.Name); err == nil && os.SameFile(wanted, found) {
			c.focus = source.Name
			return args
		}
	}
	return slices.Concat([]string{c.focus}, args)
}

func (c *comparing) finish(batch *survey.Batch, entries []*survey.Entry, failures []load.Failure) (*survey.Survey, error) {
	if c.withPeers {
		policies, err := peers.Policies()
		if err != nil {
			return nil, err
		}
		for _, p := range policies {
			entries = append(entries, batch.Add(p, nil))
		}
	}
	unreadable := make([]survey.Unreadable, len(failures))
	for i, failure := range failures {
		unreadable[i] = survey.Unreadable{File: failure.Name, Cause: say.Both("%v", "%v", failure.Err)}
	}
	s, err := batch.Survey(entries, unreadable)
	if err != nil {
		return nil, usage("--focus：%v", "--focus: %v", err)
	}
	for _, p := range s.Policies {
		if len(p.Matters) == 0 {
			c.warn("%s：其中没有审批规则，未参与比较", "%s: holds no approval rules, and is not compared", p.File)
		}
	}
	return s, nil
}

func (c *comparing) writer() (func(io.Writer, *survey.Survey, model.Lang) error, error) {
	switch extension := strings.ToLower(filepath.Ext(c.output)); {
	case extension == ".html" || extension == ".htm":
		return report.SurveyHTML, nil
	case extension == ".xlsx":
		return report.SurveyXLSX, nil
	case extension == ".md":
		return report.SurveyMarkdown, nil
	case extension == ".json" || c.wantsJSON():
		return func(w io.Writer, s *survey.Survey, _ model.Lang) error { return report.SurveyJSON(w, s) }, nil
	case extension == ".txt" || isStdout(c.output):
		return report.SurveyText, nil
	}
	return nil, usage("%s：输出文件应以 .html、.xlsx、.md、.json 或 .txt 结尾", "%s: the output must end in .html, .xlsx, .md, .json or .txt", c.output)
}
