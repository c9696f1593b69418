package main

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/floor"
	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
)

func init() { register(evalCommand) }

// evalRun is one run of eval.
type evalRun struct {
	*app
	deal      *model.Deal
	dealsFile string
	explain   bool
	board     boardName
	evaluator *model.Evaluator
	floor     *floor.Floor
}

func evalCommand(a *app) *cobra.Command {
	run := &evalRun{app: a}
	cmd := &cobra.Command{
		Use:   "eval POLICY...",
		Short: a.t("判定一笔交易由谁审批、须履行哪些义务", "Decide who must approve a deal, and with what duties"),
		Long: a.t("金额以元为单位，也可写成 350万、1.2亿。缺少的数据不会被当作零：若它会影响结论，结果为“无法判定”，并指出还需什么。\n"+
			"给出同一公司的几份文件（如章程和制度）时一并适用，以其中最高的审批机构为准。",
			"Figures are in yuan; 350万 and 1.2亿 are fine. A missing figure is never taken as zero: where it matters, the answer is undetermined, with what is needed.\n"+
				"Several documents of one company, such as its charter and a policy, apply together, and the highest body wins."),
		Example: `zhidu eval 制度.pdf --party 法人 --amount 350万 --net-assets 6亿
zhidu eval 制度.pdf --party legal --kind guarantee --amount 1000万 --controller-side
zhidu eval 章程.pdf 对外投资制度.docx --party 非关联方 --kind 对外投资 --amount 2亿 --net-assets 15亿
zhidu eval exchange:chinext --party 自然人 --amount 30万
zhidu eval 制度.pdf --deals deals.jsonl --net-assets 6亿 --format json`,
		Args: arguments(1, anyNumber),
		RunE: func(cmd *cobra.Command, args []string) error { return run.decide(cmd.Context(), args) },
	}
	run.deal = a.dealFlags(cmd)
	cmd.Flags().StringVar(&run.dealsFile, "deals", "", a.t(
		"判定 `FILE` 中的多笔交易，每行一个 JSON 对象，- 表示标准输入；某行未写的字段取自命令行",
		"decide the deals in `FILE`, a JSON object a line (- for standard input); flags fill the fields that a line leaves out"))
	cmd.Flags().BoolVar(&run.explain, "explain", false, a.t("在 JSON 和多笔交易的输出中也列出测算过程", "show the arithmetic in JSON and for many deals too"))
	a.boardFlag(cmd, &run.board)
	a.policyFlags(cmd)
	return cmd
}

func (r *evalRun) decide(ctx context.Context, args []string) error {
	if r.dealsFile == "" && r.deal.Validate() != nil {
		return usage("请用 --party 说明交易对方（自然人、法人或非关联方），或用 --deals 给出交易文件",
			"say who the other party is with --party (natural, legal or unrelated), or give a file of deals with --deals")
	}
	if isLedgerName(r.dealsFile) {
		return usage("--deals 只接受每行一个 JSON 对象的文件；表格请用：zhidu ledger %s %s", "--deals takes JSON Lines; for a table, use: zhidu ledger %s %s", args[0], r.dealsFile)
	}
	policy, err := r.loadTogether(ctx, args)
	if err != nil {
		return err
	}
	r.evaluator, r.floor = policy.Compile(), floor.On(r.board.or(policy), r.asOf.day())
	if r.dealsFile == "" {
		if !r.wantsJSON() {
			r.warnOfUnits()
			r.warnOfOtherMatter(policy)
		}
		return r.writeWhole(r.stdout, r.deal)
	}
	lines, err := r.readDeals()
	if err != nil {
		return err
	}
	out := bufio.NewWriter(r.stdout)
	for _, line := range lines {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := r.writeLine(out, &line); err != nil {
			return err
		}
	}
	return out.Flush()
}

// mostFaults keeps a file of the wrong sort from filling the screen.
const mostFaults = 20

// readDeals refuses the whole file for one bad line, since a gap would shift every later answer onto the wrong deal.
func (r *evalRun) readDeals() ([]load.Line, error) {
	data, err := r.readFile(r.dealsFile)
	if err != nil {
		return nil, err
	}
	name := r.dealsFile
	if name == load.Stdin {
		name = load.StdinName
	}
	lines, faults := load.Deals(name, data, r.deal)
	for _, fault := range faults[:min(len(faults), mostFaults)] {
		r.complain(fault)
	}
	if len(faults) > mostFaults {
		r.note("另有 %d 行有误。", "%d more lines are wrong.", len(faults)-mostFaults)
	}
	if len(faults) > 0 {
		return nil, errReported
	}
	if len(lines) == 0 {
		r.warn("%s 中没有交易", "%s holds no deals", name)
	}
	return lines, nil
}

func (r *evalRun) decision(deal *model.Deal) model.Decision {
	decision := r.evaluator.Decide(deal, r.lang)
	r.floor.Hold(deal, &decision, r.lang)
	return decision
}

func (r *evalRun) writeLine(w io.Writer, line *load.Line) error {
	switch {
	case r.wantsJSON():
	case r.explain:
		fmt.Fprintf(w, "\n== %s ==\n", r.lang.F("第 %d 行", "line %d", line.Number))
	default:
		decision := r.decision(&line.Deal)
		_, err := fmt.Fprintf(w, "%d: %s\n", line.Number, view.DecisionLine(&decision, r.lang))
		return err
	}
	return r.writeWhole(w, &line.Deal)
}

func (r *evalRun) writeWhole(w io.Writer, deal *model.Deal) error {
	decision := r.decision(deal)
	switch {
	case !r.wantsJSON():
		return view.PrintDecision(w, deal, &decision, r.evaluator.Explain(deal, r.lang), r.lang)
	case r.explain:
		return jsonLines(w).Encode(view.Explained{Decision: decision, Workings: r.evaluator.Explain(deal, r.lang)})
	}
	return jsonLines(w).Encode(decision)
}
