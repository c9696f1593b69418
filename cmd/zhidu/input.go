package main

import (
	"cmp"
	"context"
	"io"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/terminal"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
)

// policyFlags adds the flags of every command that reads a policy: --corrections and --as-of.
func (a *app) policyFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.corrections, "corrections", "", a.t("按更正文件 `FILE` 修正对制度的解读", "mend the reading with the corrections in `FILE`"))
	cmd.Flags().Var(&a.asOf, "as-of", a.t("适用哪一天有效的交易所规则，默认今天", "use the exchange rules in force on this day; today by default"))
}

// loader reads policies as the flags of policyFlags say.
func (a *app) loader() (*load.Loader, error) {
	return &load.Loader{
		Stdin: a.takeStdin,
		AsOf:  a.asOf.day(),
		Progress: func(total int) (step, finish func()) {
			return terminal.Progress(a.stderr, a.t("读取", "reading"), total)
		},
	}, nil
}

// load reads one POLICY argument.
func (a *app) load(ctx context.Context, arg string) (*load.Item, error) {
	items, err := a.loadEach(ctx, []string{arg})
	if err != nil {
		return nil, err
	}
	return items[0], nil
}

// loadEach reads POLICY arguments, all of which are needed, and each of which must be one policy.
func (a *app) loadEach(ctx context.Context, args []string) ([]*load.Item, error) {
	return a.loadWith(args, func(loader *load.Loader, arg string) ([]*load.Item, error) {
		item, err := loader.One(ctx, arg)
		return []*load.Item{item}, err
	})
}

// loadCompany is like loadEach, but a file may hold several policies of one company.
func (a *app) loadCompany(ctx context.Context, args []string) ([]*load.Item, error) {
	return a.loadWith(args, func(loader *load.Loader, arg string) ([]*load.Item, error) {
		items, err := loader.Together(ctx, arg)
		if err == nil && len(items) > 1 {
			a.note("%s 中有 %d 份制度，一并适用：%s", "%s holds %d policies, which apply together:%s",
				arg, len(items), load.Contents(items))
		}
		return items, err
	})
}

func (a *app) loadWith(args []string, read func(*load.Loader, string) ([]*load.Item, error)) ([]*load.Item, error) {
	loader, err := a.loader()
	if err != nil {
		return nil, err
	}
	finish, err := a.correct(loader, len(args))
	if err != nil {
		return nil, err
	}
	var all []*load.Item
	for _, arg := range args {
		items, err := read(loader, arg)
		if err != nil {
			return nil, err
		}
		all, a.inputs = append(all, items...), append(a.inputs, arg, items[0].File)
	}
	return all, finish()
}

// loadTogether reads several documents of one company as one policy, and warns of any that holds no rules.
func (a *app) loadTogether(ctx context.Context, args []string) (*model.Policy, error) {
	items, err := a.loadCompany(ctx, args)
	if err != nil {
		return nil, err
	}
	var policies []*model.Policy
	company := ""
	for _, item := range items {
		a.warnOfNoRules(item)
		if own := item.Policy.Company; item.Document != nil && own != "" {
			if company = cmp.Or(company, own); own != company {
				a.warn("这些文件似乎属于不同公司（%s、%s），但仍一并适用；比较公司请用 compare",
					"the documents seem to be of different companies (%s, %s), yet apply together; to compare companies, use compare", company, own)
			}
		}
		policies = append(policies, item.Policy)
	}
	return model.Combine(policies...), nil
}

func (a *app) warnOfNoRules(item *load.Item) {
	if !item.Policy.HasRules() {
		a.warn("%s：%v", "%s: %v", item.Name, view.NoRules)
	}
}

// A batch of more than manyFiles adds to [ballastBytes], and so trades memory for fewer collections.
const (
	manyFiles         = 100
	batchBallastBytes = 128 << 20
)

// loadAll reads POLICY_OR_FOLDER arguments as [load.Batch] does, and lists the failures on standard error.
// It is an error where every file fails.
func loadAll[T any](ctx context.Context, a *app, args []string, work func(*load.Item) (T, error)) ([]T, []load.Failure, error) {
	loader, err := a.loader()
	if err != nil {
		return nil, nil, err
	}
	sources := loader.Find(args...)
	a.inputs = append(a.inputs, args...)
	// An earlier report is no input, and so may be written again.
	reports := map[string]bool{}
	loader.SkipOwn = func(name string) {
		reports[name] = true
		a.note("已跳过 %s：这是 Zhidu 生成的文件", "skipped %s, which Zhidu wrote", name)
	}
	finish, err := a.correct(loader, len(sources))
	if err != nil {
		return nil, nil, err
	}
	if len(sources) > manyFiles {
		defer runtime.KeepAlive(make([]byte, batchBallastBytes))
	}
	results, failures, err := load.Batch(ctx, loader, sources, work)
	if err != nil {
		return nil, nil, err
	}
	for _, source := range sources {
		a.inputs = append(a.inputs, source.Name)
	}
	a.inputs = slices.DeleteFunc(a.inputs, func(name string) bool { return reports[name] })
	if len(results)+len(failures) == 0 {
		return nil, nil, say.Err("%s：其中没有制度", "%s: there is no policy here", strings.Join(args, ", "))
	}
	if len(results) == 0 {
		for _, failure := range failures {
			a.complain(failure.Err)
		}
		return nil, failures, errReported
	}
	for _, failure := range failures {
		a.warn("已跳过 %v", "skipped %v", failure.Err)
	}
	return results, failures, finish()
}

// readFile reads an input that is no policy, such as a ledger; "-" is standard input. Its errors name the file.
func (a *app) readFile(path string) ([]byte, error) {
	if path == load.Stdin {
		return a.takeStdin()
	}
	a.inputs = append(a.inputs, path)
	return corpus.File{Name: path}.Bytes()
}

// maxStdin matches the limit on a file.
const maxStdin = 200 << 20

func (a *app) takeStdin() ([]byte, error) {
	stdin := a.stdin
	if stdin == nil {
		return nil, say.Err("标准输入（-）只能用一次", "standard input (-) can be used only once")
	}
	a.stdin = nil
	if terminal.Is(stdin) {
		a.note("请粘贴内容，然后另起一行按 Ctrl-D（Windows 上按 Ctrl-Z 再回车）。", "Paste the text, then press Ctrl-D on a new line (Ctrl-Z and Enter on Windows).")
	}
	data, err := io.ReadAll(io.LimitReader(stdin, maxStdin+1))
	switch {
	case err != nil:
		return nil, say.Err("无法读取标准输入（%v）", "cannot read standard input (%v)", err)
	case len(data) > maxStdin:
		return nil, say.Err("标准输入超过 %d MB 的大小上限", "standard input is larger than the limit of %d MB", maxStdin>>20)
	}
	return data, nil
}
