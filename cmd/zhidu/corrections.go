package main

import (
	"context"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func init() { register(correctionsCommand) }

func correctionsCommand(a *app) *cobra.Command {
	var path string
	var articles []string
	cmd := &cobra.Command{
		Use:   "corrections POLICY",
		Short: a.t("生成一份待填写的更正文件，用来修正读错或未读懂的条文", "Write a corrections file to fill in, for articles that were misread or not read"),
		Long: a.t("默认列出有存疑的条文（没有则列出含规则的条文），并在注释中写明每条是怎样读的。用记事本填好后，在任何命令后加 --corrections 即可。",
			"By default it lists the articles that have doubts, or failing that those that have rules, with comments on how each was read. "+
				"Fill it in with any text editor, then add --corrections to any command."),
		Example: `zhidu corrections 制度.pdf -o 更正.yaml
zhidu corrections 制度.pdf --article 12 --article 13 -o 更正.yaml
zhidu extract 制度.pdf --corrections 更正.yaml`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.draftCorrections(cmd.Context(), args[0], articles, path)
		},
	}
	cmd.Flags().StringSliceVar(&articles, "article", nil, a.t("列出第 `N` 条；可重复", "list article `N`; may be repeated"))
	cmd.Flags().StringVarP(&path, "output", "o", "", a.t("写入新文件 `FILE`", "write to `FILE`, which must be new"))
	return cmd
}

func (a *app) draftCorrections(ctx context.Context, arg string, articles []string, path string) error {
	if a.wantsJSON() {
		return usage("更正文件是 YAML，不能用 --format json", "a corrections file is YAML; --format json does not apply")
	}
	if existing, err := os.Stat(path); err == nil && !isStdout(path) && existing.Mode().IsRegular() && existing.Size() > 0 {
		return say.Err("%s 已存在，其中可能有你填写的更正，不会被覆盖；请换一个文件名", "%s exists and may hold your corrections, so it is not overwritten; choose another name", path)
	}
	item, err := a.load(ctx, arg)
	if err != nil {
		return err
	}
	if item.Document == nil {
		return needsDocument(item.Name)
	}
	draft, err := extract.DraftCorrections(item.Document, articles, a.lang)
	if err != nil {
		return say.Err("%s：%v", "%s: %v", item.Name, err)
	}
	return a.writeTo(path, func(w io.Writer) error {
		_, err := w.Write(draft)
		return err
	})
}

func needsDocument(name string) error {
	return say.Err("%s：模型文件和交易所规则不能更正；请给出制度的原文件", "%s: a model or an exchange's rulebook cannot be corrected; give the policy's own document", name)
}

// readCorrections reads the file of --corrections. It returns nil where there is nothing to apply.
func (a *app) readCorrections() (*extract.Corrections, error) {
	if a.corrections == "" {
		return nil, nil
	}
	data, err := a.readFile(a.corrections)
	if err != nil {
		return nil, err
	}
	corrections, err := extract.ParseCorrections(a.corrections, data)
	if err == nil && corrections.Empty() {
		a.warn("%s：尚未填写任何更正", "%s: no correction has been filled in", a.corrections)
		return nil, nil
	}
	return corrections, err
}

// correct makes a loader of so many documents apply --corrections: to the only one, or to the one that they are for.
// Call finish when all have been read. It fails where the corrections fit none.
func (a *app) correct(loader *load.Loader, documents int) (finish func() error, err error) {
	corrections, err := a.readCorrections()
	if corrections == nil {
		return func() error { return nil }, err
	}
	corrector := &load.Corrector{Corrections: corrections}
	// A single file may turn out to hold several policies.
	isChosen, applied := documents > 1, false
	if loader.Extract = corrector.Extract; !isChosen {
		loader.ExtractAmong = func(doc *segment.Document) (*model.Policy, error) {
			isChosen = true
			return corrector.Extract(doc)
		}
		loader.Extract = func(doc *segment.Document) (*model.Policy, error) {
			applied = true
			return corrections.Apply(doc)
		}
	}
	return func() error {
		switch {
		case isChosen:
			return a.noteCorrected(corrector.Outcome())
		case !applied:
			return needsDocument(a.corrections)
		}
		return nil
	}, nil
}

func (a *app) noteCorrected(corrected []string, refused bool) error {
	const mostNamed = 3
	switch {
	case len(corrected) > mostNamed:
		a.note("%s 已用于 %d 份文件", "%s was applied to %d documents", a.corrections, len(corrected))
	case len(corrected) > 0:
		a.note("%s 已用于 %s", "%s was applied to %s", a.corrections, strings.Join(corrected, a.t("、", ", ")))
	case !refused:
		return say.Err("%[1]s 与这些文件都对不上：公司或制度不同，或所更正的条文已有改动；用 zhidu extract 某一文件 --corrections %[1]s 可查看原因",
			"%[1]s fits none of these documents: the company or title differs, or a corrected article has changed; zhidu extract FILE --corrections %[1]s says which", a.corrections)
	}
	return nil
}
