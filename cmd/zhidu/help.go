package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/zhidu-go/zhidu/internal/terminal"
)

// commandOrder puts first what a newcomer needs first.
var commandOrder = []string{"demo", "serve", "compare", "check", "diff", "eval", "ledger", "vote", "gen", "extract", "corrections", "parse"}

func (a *app) helpCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "help [COMMAND]",
		Short: a.t("显示某个命令的帮助", "Show help on a command"),
		RunE: func(cmd *cobra.Command, args []string) error {
			topic, _, err := cmd.Root().Find(args)
			if err != nil || !topic.HasParent() && len(args) > 0 {
				return unknownCommand(cmd.Root(), args)
			}
			return topic.Help()
		},
	}
}

// help replaces cobra's template, which is only in English and cannot wrap Chinese.
func (a *app) help(cmd *cobra.Command, _ []string) {
	p := terminal.New(a.stdout)
	p.Text(cmd.Short)
	if cmd.Long != "" {
		p.Blank()
		p.Text(cmd.Long)
	}
	p.Heading(a.t("用法", "Usage"))
	form := "zhidu " + cmd.Use
	if !cmd.HasParent() {
		form = "zhidu COMMAND"
	}
	p.Line(terminal.Plain, "  "+form+a.t(" [选项]", " [flags]"))
	listing(p, a.t("命令", "Commands"), commandEntries(cmd))
	if cmd.Example != "" {
		p.Heading(a.t("示例", "Examples"))
		for line := range strings.SplitSeq(strings.TrimSpace(cmd.Example), "\n") {
			p.Line(terminal.Plain, "  "+strings.TrimSpace(line))
		}
	}
	listing(p, a.t("选项", "Flags"), flagEntries(cmd.LocalFlags(), false))
	listing(p, a.t("交易与公司的数据", "The deal and the company's figures"), flagEntries(cmd.LocalFlags(), true))
	listing(p, a.t("通用选项", "Flags of every command"), flagEntries(cmd.InheritedFlags(), false))
}

type helpEntry struct{ name, meaning string }

func listing(p *terminal.Printer, heading string, entries []helpEntry) {
	if len(entries) == 0 {
		return
	}
	p.Heading(heading)
	width := 0
	for _, entry := range entries {
		width = max(width, terminal.Width(entry.name))
	}
	for _, entry := range entries {
		p.Item(terminal.Plain, "  "+terminal.Pad(entry.name, width+2), entry.meaning)
	}
}

func commandEntries(cmd *cobra.Command) (entries []helpEntry) {
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			entries = append(entries, helpEntry{sub.Name(), sub.Short})
		}
	}
	// As an unsigned number, the -1 of an unlisted command sorts last.
	place := func(e helpEntry) uint { return uint(slices.Index(commandOrder, e.name)) }
	slices.SortStableFunc(entries, func(x, y helpEntry) int { return cmp.Compare(place(x), place(y)) })
	return entries
}

func flagEntries(flags *pflag.FlagSet, ofDeal bool) (entries []helpEntry) {
	flags.VisitAll(func(flag *pflag.Flag) {
		if _, isDeal := flag.Value.(*dealField); flag.Hidden || isDeal != ofDeal {
			return
		}
		value, meaning := pflag.UnquoteUsage(flag)
		name := "--" + flag.Name
		if flag.Shorthand != "" {
			name = "-" + flag.Shorthand + ", " + name
		}
		entries = append(entries, helpEntry{strings.TrimSpace(name + " " + value), meaning})
	})
	return entries
}
