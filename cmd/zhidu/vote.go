package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ballot"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

func init() { register(voteCommand) }

// voteRun is one run of vote.
type voteRun struct {
	*app
	deal    *model.Deal
	special bool
	numbers map[string]*headcount
}

// voteFlags lists each body's flags: all its members, the related ones, the others present, and the others in favour.
var voteFlags = [3][4]struct{ name, zh, en string }{{
	{"independents", "独立董事人数，不含须回避的", "independent directors, less any who must abstain"}, {},
	{"independents-present", "出席的独立董事人数，默认全部出席", "independent directors present; all by default"},
	{"independents-for", "同意的独立董事人数", "independent directors in favour"},
}, {
	{"directors", "董事总人数", "directors in all"},
	{"related", "其中关联董事人数", "how many of them are related"},
	{"present", "出席的非关联董事人数", "unrelated directors present"},
	{"for", "同意的非关联董事人数", "unrelated directors in favour"},
}, {
	{"shares", "出席股东会的有表决权股份总数，可写成 1.2亿", "voting shares present at the meeting; 1.2亿 is fine"},
	{"shares-related", "其中关联股东的股份数", "how many of them related shareholders hold"}, {},
	{"shares-for", "非关联股东同意的股份数", "unrelated shares in favour"},
}}

func voteCommand(a *app) *cobra.Command {
	run := &voteRun{app: a, numbers: map[string]*headcount{}}
	cmd := &cobra.Command{
		Use:   "vote POLICY...",
		Short: a.t("判断出席人数是否足够、决议是否通过", "Say whether there was a quorum, and whether a resolution passed"),
		Long: a.t("可给出独立董事、董事会、股东会中任意几项的票数。默认为关联交易，关联董事和关联股东不计入。\n担保和财务资助另有表决比例，请用 --kind 说明。",
			"Give the numbers of any of the independent directors, the board and the meeting. The deal is a related one by default, and related members do not count.\n"+
				"Guarantees and assistance have majorities of their own: name them with --kind."),
		Example: `zhidu vote 制度.pdf --directors 9 --related 2 --present 6 --for 4
zhidu vote 制度.pdf --kind 担保 --directors 9 --related 2 --present 7 --for 4
zhidu vote 制度.pdf --independents 4 --independents-for 2
zhidu vote 章程.pdf 制度.pdf --shares 5亿 --shares-related 2亿 --shares-for 1.6亿`,
		Args: arguments(1, anyNumber),
		RunE: func(cmd *cobra.Command, args []string) error { return run.decide(cmd.Context(), args) },
	}
	cmd.Flags().SortFlags = false
	for _, body := range voteFlags {
		for _, flag := range body {
			if run.numbers[flag.name] = new(headcount); flag.name != "" {
				cmd.Flags().Var(run.numbers[flag.name], flag.name, a.t(flag.zh, flag.en))
			}
		}
	}
	cmd.Flags().BoolVar(&run.special, "special", false, a.t("股东会表决的是特别决议事项", "the meeting votes on a special resolution"))
	run.deal = a.dealFlags(cmd, model.FactParty, model.FactKind)
	a.policyFlags(cmd)
	return cmd
}

func (r *voteRun) decide(ctx context.Context, args []string) error {
	motion := ballot.Motion{Kind: model.Kind(r.deal.Get(model.FactKind)), Unrelated: r.deal.Get(model.FactParty) == model.Unrelated, Special: r.special}
	var err error
	for body, count := range []**ballot.Count{&motion.Independent, &motion.Board, &motion.Meeting} {
		if *count, err = r.count(body, motion.Unrelated); err != nil {
			return err
		}
	}
	if motion.Independent == nil && motion.Board == nil && motion.Meeting == nil {
		return usage("请给出票数，如 --directors 9 --related 2 --present 6 --for 4", "give the numbers, as in --directors 9 --related 2 --present 6 --for 4")
	}
	policy, err := r.loadTogether(ctx, args)
	if err != nil {
		return err
	}
	results := ballot.Decide(policy, motion, r.lang)
	if r.wantsJSON() {
		return writeJSON(r.stdout, map[string]any{"bodies": results})
	}
	return ballot.Print(r.stdout, results, motion, r.lang)
}

// count checks one body's numbers against each other. It is nil where none is given.
func (r *voteRun) count(body int, unrelated bool) (*ballot.Count, error) {
	flags := voteFlags[body]
	all, related, present, inFavour := r.numbers[flags[0].name], r.numbers[flags[1].name], r.numbers[flags[2].name], r.numbers[flags[3].name]
	if !all.given && !related.given && !present.given && !inFavour.given {
		return nil, nil
	}
	for i, flag := range flags {
		optional := flag.name == "" || flag.name == "independents-present" || i == 1 && unrelated
		if !optional && !r.numbers[flag.name].given {
			return nil, usage("还需要 --%s（%v）", "--%s is needed as well (%v)", flag.name, say.T(flag.zh, flag.en))
		}
	}
	count := &ballot.Count{Members: all.n - related.n, Present: all.n - related.n, For: inFavour.n}
	if present.given {
		count.Present = present.n
	}
	switch {
	case all.n == 0:
		return nil, usage("--%s 不能为 0", "--%s cannot be 0", flags[0].name)
	case unrelated && related.n > 0:
		return nil, usage("对方是非关联方，不应有 --%s", "the party is unrelated, so --%s does not apply", flags[1].name)
	case count.Members < 0:
		return nil, usage("--%s 不能大于 --%s", "--%s cannot exceed --%s", flags[1].name, flags[0].name)
	case count.Present > count.Members:
		return nil, usage("--%s 不含须回避者，至多为 %d", "--%s leaves out those who must abstain, and so is at most %d", flags[2].name, count.Members)
	case count.For > count.Present:
		return nil, usage("--%s 不含须回避者和缺席者，至多为 %d", "--%s leaves out those who abstain or are absent, and so is at most %d", flags[3].name, count.Present)
	}
	return count, nil
}

// headcount is a flag's number of people or shares.
type headcount struct {
	n     int64
	given bool
}

func (h *headcount) Type() string   { return "N" }
func (h *headcount) String() string { return (model.Money(h.n) * model.Yuan).String() }

func (h *headcount) Set(text string) error {
	value, err := model.ParseMoney(strings.TrimRight(text, "股人名票"))
	if err != nil || value < 0 || value%model.Yuan != 0 {
		return say.Err("%q 不是人数或股数", "%q is not a number of people or shares", text)
	}
	h.n, h.given = int64(value/model.Yuan), true
	return nil
}
