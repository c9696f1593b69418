package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/floor"
	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile"
	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerview"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

func init() { register(ledgerCommand) }

// ledgerRun is one run of ledger.
type ledgerRun struct {
	*app
	deal                            *model.Deal
	estimates, figures, row, output string
	template                        bool
	board                           boardName
	mappingFlags
	// account says how each file was read.
	account []ledgerfile.Entry
}

func ledgerCommand(a *app) *cobra.Command {
	run := &ledgerRun{app: a}
	cmd := &cobra.Command{
		Use:   "ledger POLICY... LEDGER",
		Short: a.t("核查交易台账：按十二个月累计，找出审批层级不足的交易", "Audit a ledger: add up twelve months, and find deals approved at too low a level"),
		Long: a.t("LEDGER 是 xlsx、xls、et 或 CSV，列为：交易日期、交易对方、关联方类型、所属集团、"+
			"交易类型、交易标的、交易金额、审批机构。\n"+
			"日常关联交易的年度预计和各时期的财务数据，可放在同一工作簿的其他工作表中。发现违规时退出码为 1。",
			"LEDGER is xlsx, xls, et or CSV, with the columns date, counterparty, party, group, kind, subject, "+
				"amount and approved_by.\n"+
				"Annual estimates and dated company figures may stand on other sheets of the workbook. The exit status is 1 where there is a breach."),
		Example: `zhidu ledger --template -o 台账.xlsx
zhidu ledger 制度.pdf 台账.xlsx --net-assets 4亿
zhidu ledger 制度.pdf 台账.csv --estimates 预计.csv --figures 财务数据.csv -o 结果.xlsx
zhidu ledger 制度.pdf 台账.xlsx --net-assets 4亿 --row 12
zhidu ledger 制度.pdf 台账.xls --column 价款=交易金额 --unit 万元 --word 经营例会=管理层 --save-mapping 读法.yaml`,
		Args: func(cmd *cobra.Command, args []string) error {
			if run.template {
				return arguments(0, 0)(cmd, args)
			}
			return arguments(2, anyNumber)(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if run.template {
				return run.writeTemplate()
			}
			return run.audit(cmd.Context(), args[:len(args)-1], args[len(args)-1])
		},
	}
	run.deal = a.dealFlags(cmd, append(ledgerfile.CompanyFigures(), model.FactParty)...)
	flags := cmd.Flags()
	flags.StringVar(&run.estimates, "estimates", "", a.t("从 `FILE` 读取日常关联交易的年度预计", "read annual estimates of routine deals from `FILE`"))
	flags.StringVar(&run.figures, "figures", "", a.t("从 `FILE` 读取各时期的财务数据", "read dated company figures from `FILE`"))
	run.addMappingFlags(a, flags)
	flags.StringVar(&run.row, "row",
		"", a.t("只详细说明第 `N` 行；有多张工作表时可写 表名!N", "explain only row `N`, or SHEET!N, in full"))
	flags.BoolVar(&run.template, "template", false, a.t("生成空白台账", "write a blank ledger"))
	flags.StringVarP(&run.output, "output", "o", "", a.t("把结果写入 `FILE`：.xlsx、.json 或 .txt", "write the result to `FILE`: .xlsx, .json or .txt"))
	a.boardFlag(cmd, &run.board)
	a.policyFlags(cmd)
	return cmd
}

func (r *ledgerRun) extension() string { return strings.ToLower(filepath.Ext(r.output)) }

func (r *ledgerRun) writeTemplate() error {
	write := ledgerfile.WriteCSVTemplate
	if r.extension() == ".xlsx" {
		write = ledgerfile.WriteTemplate
	} else if r.extension() != ".csv" && !isStdout(r.output) {
		return usage("%s：模板应以 .xlsx 或 .csv 结尾", "%s: a template must end in .xlsx or .csv", r.output)
	}
	if _, err := os.Stat(r.output); err == nil && !isStdout(r.output) {
		return say.Err("%s 已存在；为免覆盖已填写的台账，请换一个文件名", "%s exists, and may be a filled-in ledger; choose another name", r.output)
	}
	return r.writeTo(r.output, func(w io.Writer) error { return write(w, r.lang) })
}

func (r *ledgerRun) audit(ctx context.Context, policies []string, path string) error {
	if !isStdout(r.output) && !slices.Contains([]string{".xlsx", ".json", ".jsonl", ".txt"}, r.extension()) {
		return usage("%s：输出文件应以 .xlsx、.json 或 .txt 结尾", "%s: the output must end in .xlsx, .json or .txt", r.output)
	}
	if r.row != "" && (r.wantsJSON() || !isStdout(r.output) && r.extension() != ".txt") {
		return usage("--row 只有文本输出", "--row writes only text")
	}
	if isLedgerName(policies[0]) && !isLedgerName(path) {
		return usage("制度应写在前面，台账写在最后：zhidu ledger %s %s", "the policy goes first and the ledger last: zhidu ledger %s %s", path, policies[0])
	}
	mapping, err := r.mapping()
	if err != nil {
		return err
	}
	policy, err := r.loadTogether(ctx, policies)
	if err != nil {
		return err
	}
	if !policy.HasRules() {
		return errReported
	}
	book, err := r.readBook(path, mapping)
	if err != nil {
		return err
	}
	audited, err := ledger.Audit(policy, book)
	if err != nil {
		return say.Err("%s：%v", "%s: %v", path, err)
	}
	report := floor.Under(r.board.or(policy), audited)
	if err := r.saveMapping(mapping); err != nil {
		return err
	}
	if !r.showsAccount() {
		r.tellAccount()
	}
	if err := r.writeTo(r.output, func(w io.Writer) error { return r.write(ctx, w, policy, report) }); err != nil {
		return err
	}
	if !isStdout(r.output) {
		r.note("%s", "%s", ledgerview.Summary(report, r.lang))
	}
	if ledgerview.Count(report)[ledger.Breach] > 0 {
		return errBreach
	}
	return nil
}

func isLedgerName(path string) bool {
	return slices.Contains([]string{".csv", ".xlsx", ".xls", ".et"}, strings.ToLower(filepath.Ext(path)))
}

// showsAccount reports that the account is part of what the user is looking at; otherwise it goes to standard error.
func (r *ledgerRun) showsAccount() bool { return isStdout(r.output) && !r.wantsJSON() && r.row == "" }

func (r *ledgerRun) tellAccount() {
	for _, entry := range r.account {
		if entry.Topic == ledgerfile.Caution {
			r.warn("%v", "%v", entry.Text)
		} else {
			r.note("%v：%v", "%v: %v", entry.Topic.Label(), entry.Text)
		}
	}
}

func (r *ledgerRun) write(ctx context.Context, w io.Writer, policy *model.Policy, report *floor.Report) error {
	switch {
	case r.extension() == ".xlsx":
		return ledgerview.Workbook(ctx, w, policy, report, r.account, r.lang)
	case r.wantsJSON() || strings.HasPrefix(r.extension(), ".json"):
		return ledgerview.JSON(ctx, w, report, nil, r.lang)
	case r.row == "":
		return ledgerview.Text(w, report, r.account, r.lang)
	}
	places := ledgerview.Find(report, r.row)
	if len(places) == 0 {
		return usage("台账第 %s 行不是一笔交易", "row %s of the ledger is no deal", r.row)
	}
	for i, place := range places {
		if i > 0 {
			if _, err := io.WriteString(w, "\n"); err != nil {
				return err
			}
		}
		if err := ledgerview.Row(w, policy, report, place, r.lang); err != nil {
			return err
		}
	}
	return nil
}

// readBook reads the ledger. --estimates and --figures replace its own sheets, and the figures of flags apply until
// dated ones do.
func (r *ledgerRun) readBook(path string, mapping ledgerfile.Mapping) (*ledger.Book, error) {
	book, err := r.readPart(path, mapping, ledgerfile.Read)
	if err != nil {
		return nil, err
	}
	if r.estimates != "" {
		part, err := r.readReplacement(r.estimates, mapping, ledgerfile.ReadEstimates, len(book.Estimates))
		if err != nil {
			return nil, err
		}
		book.Estimates = part.Estimates
	}
	if r.figures != "" {
		part, err := r.readReplacement(r.figures, mapping, ledgerfile.ReadFigures, len(book.Figures))
		if err != nil {
			return nil, err
		}
		book.Figures = part.Figures
	}
	fromStart := ledger.Figures{Values: map[model.Fact]model.Money{}}
	for _, fact := range ledgerfile.CompanyFigures() {
		if value, given := r.deal.Money(fact); given {
			fromStart.Values[fact] = value
		}
	}
	book.Figures = append(book.Figures, fromStart)
	return book, nil
}

type partReader func(name string, data []byte, mapping ledgerfile.Mapping) (*ledgerfile.File, error)

func (r *ledgerRun) readPart(path string, mapping ledgerfile.Mapping, read partReader) (*ledger.Book, error) {
	data, err := r.readFile(path)
	if err != nil {
		return nil, err
	}
	file, err := read(path, data, mapping)
	if err != nil {
		return nil, err
	}
	r.account = append(r.account, file.Account...)
	return &file.Book, nil
}

// readReplacement reads a file that takes the place of some rows of the ledger's own.
func (r *ledgerRun) readReplacement(
	path string, mapping ledgerfile.Mapping, read partReader, replaced int,
) (*ledger.Book, error) {
	start := len(r.account)
	book, err := r.readPart(path, mapping, read)
	for i := start; i < len(r.account); i++ {
		r.account[i].Text = say.Both("%s：%v", "%s: %v", path, r.account[i].Text)
	}
	if replaced > 0 {
		text := say.Both("台账中原有的 %d 行已由 %s 取代",
			"the ledger's own %d rows were replaced by %s", replaced, path)
		r.account = append(r.account, ledgerfile.Entry{Topic: ledgerfile.LeftOut, Text: text})
	}
	return book, err
}
