package main

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
	"github.com/zhidu-go/zhidu/compare/check"
	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/report"
)

func init() { register(checkCommand) }

// checking is one run of the check command.
type checking struct {
	*app
	boardName, rulebookFile, output string
	together, details               bool

	day time.Time
	// book is the rulebook that a flag names for every policy.
	book *exchange.Rulebook
}

func checkCommand(a *app) *cobra.Command {
	c := &checking{app: a}
	cmd := &cobra.Command{
		Use:   "check POLICY_OR_FOLDER...",
		Short: a.t("对照交易所规则检查制度，并找出起草问题", "Check policies against their exchange's rules, and find drafting faults"),
		Long: a.t("板块按制度所引的规则或股票代码判断。多份制度会列成工作清单，问题最重的在前。有宽于规则或未作规定之处时，退出码为 1。",
			"The board is taken from the rules that a policy cites, or its stock code. Several policies give a worklist, worst first. "+
				"The exit status is 1 where a policy is laxer than the exchange or missing something."),
		Example: `zhidu check 关联交易制度.pdf
zhidu check 制度.docx --board chinext --as-of 2025-06-30
zhidu check 各公司制度/ -o 工作清单.xlsx
zhidu check --together 公司章程.pdf 关联交易制度.pdf`,
		Args: arguments(1, anyNumber),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args) },
	}
	var boards []string
	for _, board := range model.Boards() {
		boards = append(boards, string(board))
	}
	flags := cmd.Flags()
	flags.StringVar(&c.boardName, "board", "", a.t("按板块 `BOARD` 的规则检查：", "check against the rules of `BOARD`: ")+strings.Join(boards, ", "))
	complete(cmd, "board", boards)
	flags.StringVar(&c.rulebookFile, "rulebook", "", a.t("改按 `FILE` 检查：规则文件、extract 写出的模型，或上市规则原文",
		"check against `FILE` instead: a rulebook file, a model written by extract, or the listing rules themselves"))
	flags.BoolVar(&c.together, "together", false, a.t("把同一公司的几份文件合在一起检查，并找出彼此不一致之处；文件夹按公司名称分组",
		"take one company's documents together, and find where they disagree; a folder is grouped by company name"))
	flags.BoolVar(&c.details, "details", false, a.t("检查多份制度时，也在终端列出每一份的明细", "with several policies, print the findings on each as well"))
	flags.StringVarP(&c.output, "output", "o", "", a.t("写入 `FILE`：.html、.xlsx、.json（每份制度一行）或 .txt", "write to `FILE`: .html, .xlsx, .json (a line a policy) or .txt"))
	a.policyFlags(cmd)
	return cmd
}

func (c *checking) run(ctx context.Context, args []string) error {
	write, err := c.writer()
	if err != nil {
		return err
	}
	if err := c.chooseRulebook(ctx); err != nil {
		return err
	}
	c.inputs = append(c.inputs, args...)
	if err := c.checkOutput(c.output); err != nil {
		return err
	}
	results, failures, err := c.results(ctx, args)
	if err != nil {
		return err
	}
	if err := c.askForBoards(results, len(failures)); err != nil {
		return err
	}
	check.WorstFirst(results)
	checks := report.Checks{Results: results, AsOf: c.asOf.String(), Details: c.details}
	for _, failure := range failures {
		checks.Skipped = append(checks.Skipped, c.lang.Explain(failure.Err))
	}
	if err := c.writeTo(c.output, func(w io.Writer) error { return write(w, checks, c.lang) }); err != nil {
		return err
	}
	for _, result := range results {
		if result.Breach() {
			return errBreach
		}
	}
	return nil
}

func (c *checking) writer() (func(io.Writer, report.Checks, model.Lang) error, error) {
	extension := strings.ToLower(filepath.Ext(c.output))
	switch {
	case extension == ".html" || extension == ".htm":
		return report.CheckHTML, nil
	case extension == ".xlsx":
		return report.CheckXLSX, nil
	case extension == ".json" || extension == ".jsonl" || c.wantsJSON():
		return writeCheckLines, nil
	case extension == ".txt" || isStdout(c.output):
		return report.CheckText, nil
	}
	return nil, usage("%s：输出文件应以 .html、.xlsx、.json 或 .txt 结尾", "%s: the output must end in .html, .xlsx, .json or .txt", c.output)
}

func writeCheckLines(w io.Writer, checks report.Checks, _ model.Lang) error {
	encoder := jsonLines(w)
	for _, result := range checks.Results {
		if err := encoder.Encode(result); err != nil {
			return err
		}
	}
	return nil
}

func (c *checking) chooseRulebook(ctx context.Context) (err error) {
	c.day = c.asOf.day()
	switch {
	case c.boardName != "" && c.rulebookFile != "":
		return usage("--board 与 --rulebook 只能用一个", "use --board or --rulebook, not both")
	case c.boardName != "":
		board, err := model.ParseBoard(c.boardName)
		if err != nil {
			return usage("%v", "%v", err)
		}
		c.book, err = exchange.InForce(board, c.day)
		return err
	case c.rulebookFile != "":
		c.book, err = c.readRulebook(ctx)
	}
	return err
}

func (c *checking) readRulebook(ctx context.Context) (*exchange.Rulebook, error) {
	data, err := c.readFile(c.rulebookFile)
	if err != nil {
		return nil, err
	}
	extension := strings.ToLower(filepath.Ext(c.rulebookFile))
	if text, err := charset.Decode(data); err == nil && (exchange.IsRulebook([]byte(text)) || extension == ".yaml" || extension == ".yml") {
		book, err := exchange.Load([]byte(text), c.day)
		if err != nil {
			return nil, say.Err("%s：%v", "%s: %v", c.rulebookFile, err)
		}
		return book, nil
	}
	// Corrections are for the policies, so this loader has none.
	item, err := new(load.Loader).Bytes(ctx, c.rulebookFile, data)
	if err != nil {
		return nil, err
	}
	if len(item.Policy.Matters()) == 0 {
		return nil, say.Err("%s：其中没有读到审批规则，不能用作对照", "%s: no approval rules were read in it, so nothing can be checked against it", c.rulebookFile)
	}
	return exchange.FromPolicy(item.Policy), nil
}

func (c *checking) results(ctx context.Context, args []string) ([]*check.Result, []load.Failure, error) {
	if !c.together {
		return loadAll(ctx, c.app, args, func(item *load.Item) (*check.Result, error) {
			return c.checkCompany([]check.Document{{Policy: item.Policy, Tree: item.Document}})
		})
	}
	documents, failures, err := loadAll(ctx, c.app, args, func(item *load.Item) (check.Document, error) {
		return check.Document{Policy: item.Policy, Tree: item.Document}, nil
	})
	if err != nil {
		return nil, nil, err
	}
	// Files that are named one by one are one company's, whatever names they bear.
	companies := [][]check.Document{documents}
	if len(documents)+len(failures) != len(args) {
		companies = check.ByCompany(documents)
	}
	var results []*check.Result
	for _, company := range companies {
		result, err := c.checkCompany(company)
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return nil, nil, err
		}
		results = append(results, result)
	}
	return results, failures, nil
}

func (c *checking) checkCompany(documents []check.Document) (*check.Result, error) {
	book := c.book
	for _, document := range documents {
		if board := document.Policy.Board; book == nil && board != "" {
			var err error
			if book, err = exchange.InForce(board, c.day); err != nil {
				return nil, say.Err("%s：%v", "%s: %v", document.Policy.File, err)
			}
		}
	}
	return check.Together(documents, book, c.day), nil
}

// askForBoards refuses one policy whose board is unknown. In a batch such a policy has its drafting checked, and the rest go on.
func (c *checking) askForBoards(results []*check.Result, failures int) error {
	companies, repeated := map[string]bool{}, ""
	for _, result := range results {
		if result.NeedsBoard && len(results)+failures == 1 {
			return usage("%s：文中没有写明适用哪个板块的规则，请用 --board 指定（%v）",
				"%s: the text does not tell which board's rules apply; name one with --board (%v)", result.File, model.Boards())
		}
		if result.NeedsBoard {
			c.warn("%s：未能判断板块，只检查了起草问题；请用 --board 单独检查", "%s: its board is unknown, so only its drafting was checked; check it alone with --board", result.File)
		}
		if companies[result.Company] {
			repeated = cmp.Or(repeated, result.Company)
		}
		companies[result.Company] = true
	}
	if repeated != "" {
		c.note("%s 有不止一份文件，已分别检查；加 --together 可合并检查并找出彼此不一致之处。",
			"%s has several documents, and each was checked alone; add --together to take them together and find where they disagree.", repeated)
	}
	return nil
}
