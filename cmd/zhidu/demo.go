package main

import (
	"context"
	"io"
	"io/fs"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/corpus/samples"
	"github.com/zhidu-go/zhidu/report"
)

func init() { register(demoCommand) }

func demoCommand(a *app) *cobra.Command {
	c := &comparing{app: a}
	cmd := &cobra.Command{
		Use:   "demo",
		Short: a.t("用内置的五家虚构公司演示比较报告", "Compare five bundled, fictional companies"),
		Example: `zhidu demo
zhidu demo --peers --focus 云杉智造 -o demo.xlsx`,
		Args: arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error { return c.demo(cmd.Context()) },
	}
	c.flags(cmd, a.t("写入 `FILE`：.html、.xlsx、.md、.json 或 .txt；默认 report.html", "write to `FILE`: .html, .xlsx, .md, .json or .txt; report.html by default"))
	a.policyFlags(cmd)
	cobra.CheckErr(cmd.Flags().MarkHidden("corrections"))
	return cmd
}

func (c *comparing) demo(ctx context.Context) error {
	if c.output == "" && !c.wantsJSON() {
		c.output = "report.html"
	}
	write, err := c.writer()
	if err != nil {
		return err
	}
	s, err := c.surveySamples(ctx)
	if err != nil {
		return err
	}
	toFile := !isStdout(c.output)
	if toFile && !c.wantsJSON() {
		if err := report.SurveyText(c.stdout, s, c.lang); err != nil {
			return err
		}
		c.note("", "")
	}
	if err := c.writeTo(c.output, func(w io.Writer) error { return write(w, s, c.lang) }); err != nil {
		return err
	}
	if path, err := filepath.Abs(c.output); err == nil && toFile {
		c.note("完整报告在 %s\n比较您自己的文件：zhidu compare 甲.pdf 乙.docx -o report.html",
			"The whole report is at %s\nTo compare your own files: zhidu compare a.pdf b.docx -o report.html --lang en", path)
	}
	return nil
}

func (c *comparing) surveySamples(ctx context.Context) (*survey.Survey, error) {
	names, err := fs.Glob(samples.FS, "*.txt")
	if err != nil {
		return nil, err
	}
	loader, err := c.loader()
	if err != nil {
		return nil, err
	}
	batch := survey.NewBatch(c.options())
	entries := make([]*survey.Entry, len(names))
	for i, name := range names {
		data, err := samples.FS.ReadFile(name)
		if err != nil {
			return nil, err
		}
		item, err := loader.Bytes(ctx, name, data)
		if err != nil {
			return nil, err
		}
		entries[i] = batch.Add(item.Policy, item.Document)
	}
	return c.finish(batch, entries, nil)
}
