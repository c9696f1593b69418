package main

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
)

// choiceFlag adds a flag that takes one of a few words, which the shell completes.
func choiceFlag(cmd *cobra.Command, flags *pflag.FlagSet, value *string, name, meaning string, choices ...string) {
	flags.Var(&choice{value, choices}, name, meaning)
	complete(cmd, name, choices)
}

func complete(cmd *cobra.Command, flag string, words []string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

type choice struct {
	value   *string
	choices []string
}

func (c *choice) String() string { return *c.value }
func (c *choice) Type() string   { return strings.Join(c.choices, "|") }

func (c *choice) Set(text string) error {
	if !slices.Contains(c.choices, text) {
		return say.Err("未知的取值 %q，可用：%s", "unknown value %q; use one of %s", text, strings.Join(c.choices, ", "))
	}
	*c.value = text
	return nil
}

// date is a flag's day. It is today until it is set.
type date time.Time

func (d *date) Type() string   { return "DATE" }
func (d *date) String() string { return d.day().Format(time.DateOnly) }
func (d *date) day() time.Time { return cmp.Or(time.Time(*d), time.Now()) }

func (d *date) Set(text string) error {
	day, err := load.Day(text)
	*d = date(day)
	return err
}

// boardName is a flag that names a board by its code or in Chinese.
type boardName model.Board

func (b *boardName) String() string { return string(*b) }
func (b *boardName) Type() string   { return "BOARD" }

func (b *boardName) Set(text string) error {
	board, err := model.ParseBoard(text)
	*b = boardName(board)
	return err
}

// or gives the board that was named, or else the policy's own.
func (b *boardName) or(policy *model.Policy) model.Board {
	return cmp.Or(model.Board(*b), policy.Board)
}

func (a *app) boardFlag(cmd *cobra.Command, board *boardName) {
	var boards []string
	for _, known := range model.Boards() {
		boards = append(boards, string(known))
	}
	about := a.t("公司所在的板块，默认取自制度；其规则更严时会提示：",
		"the company's board, if not the policy's own; a note says where its rules are stricter: ")
	cmd.Flags().Var(board, "board", about+strings.Join(boards, ", "))
	complete(cmd, "board", boards)
}

// dealFlags adds a flag for each of these fields of a deal, or for all where none is named, and returns the deal that
// they fill: --net-assets for net_assets.
func (a *app) dealFlags(cmd *cobra.Command, only ...model.Fact) *model.Deal {
	deal := new(model.Deal)
	cmd.Flags().SortFlags = false
	for _, field := range model.Fields() {
		if len(only) > 0 && !slices.Contains(only, field.Name) {
			continue
		}
		name := view.Flag(field.Name)
		flag := cmd.Flags().VarPF(&dealField{deal: deal, field: field}, name, "", a.fieldMeaning(field))
		if field.Type == model.FlagField {
			flag.NoOptDefVal = "true"
		}
		var words []string
		for _, c := range field.Choices {
			words = append(words, cobra.CompletionWithDesc(c.Value, c.Label.In(a.lang)))
		}
		complete(cmd, name, words)
	}
	return deal
}

func (a *app) fieldMeaning(field model.Field) string {
	label := field.Label.In(a.lang)
	switch {
	case field.Name == model.FactAmount:
		return a.lang.F("%s，如 350万、3,500,000.00；协议未约定金额时填 未约定", "%s, such as 350万 or 3,500,000.00; unspecified where the agreement names none", label)
	case field.Signed:
		return a.lang.F("%s，可为负数", "%s; may be negative", label)
	case field.Type == model.RatioField:
		return a.lang.F("%s，如 72.5%%", "%s, such as 72.5%%", label)
	case field.Type != model.ChoiceField:
		return label
	}
	words := make([]string, len(field.Choices))
	for i, c := range field.Choices {
		words[i] = a.t(c.Label.Zh+"（"+c.Value+"）", c.Value)
	}
	if field.Absent == model.AbsentFirst {
		words[0] += a.t("，默认", " (the default)")
	}
	return label + a.t("：", ": ") + strings.Join(words, a.t("；", ", "))
}

// dealField is the flag of one field of a deal.
type dealField struct {
	deal  *model.Deal
	field model.Field
	given bool
}

func (f *dealField) String() string { return f.deal.Get(f.field.Name) }

func (f *dealField) Set(text string) error {
	before := f.String()
	if err := f.deal.Set(f.field.Name, text); err != nil {
		return err
	}
	if f.given && f.String() != before {
		return say.Err("给了两个不同的值", "is given twice, with different values")
	}
	f.given = true
	return nil
}

func (f *dealField) Type() string {
	switch f.field.Type {
	case model.FlagField:
		return "bool"
	case model.MoneyField:
		return "YUAN"
	case model.RatioField:
		return "PERCENT"
	case model.CountField:
		return "N"
	default:
		return "NAME"
	}
}
