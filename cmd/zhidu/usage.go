package main

import (
	"errors"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/zhidu-go/zhidu/internal/say"
)

// usageError is a mistake on the command line; it is followed by a pointer to the help.
type usageError struct{ cause error }

func (e usageError) Error() string { return e.cause.Error() }

// usage words a mistake on the command line.
func usage(zh, en string, args ...any) error { return usageError{say.Err(zh, en, args...)} }

// anyNumber, as the most that arguments takes, sets no limit.
const anyNumber = -1

// arguments is a command's Args: it takes from least to most of them.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		for _, arg := range args {
			if err := slipOfTyping(arg); err != nil {
				return err
			}
		}
		form := cmd.Parent().CommandPath() + " " + cmd.Use
		switch {
		case len(args) < least:
			return usage("缺少参数，应为：%s", "an argument is missing; expected: %s", form)
		case most != anyNumber && len(args) > most:
			return usage("多余的参数 %q，应为：%s", "unexpected argument %q; expected: %s", args[most], form)
		}
		return nil
	}
}

// slipOfTyping explains an argument that is no file, but part of a flag: a Chinese input method turns -- into a dash,
// and a space cuts 350 万 in two.
func slipOfTyping(arg string) error {
	name := strings.TrimLeft(arg, "—–－−")
	isUnit := slices.Contains([]string{"元", "万", "万元", "亿", "亿元", "%", "％"}, arg)
	if name == arg && !isUnit {
		return nil
	}
	if _, err := os.Stat(arg); err == nil {
		return nil
	}
	if isUnit {
		return usage("数字和“%s”之间不能有空格", "there must be no space between a figure and %s", arg)
	}
	hyphens := "--"
	if name = strings.TrimLeft(name, "-"); len(name) == 1 {
		hyphens = "-"
	}
	return usage("%s：选项以英文减号开头，请写作 %s", "%s: a flag starts with plain hyphens; write %s", arg, hyphens+name)
}

func unknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if near := root.SuggestionsFor(args[0]); len(near) > 0 {
		return usage("没有 %q 这个命令；是否想用 %s？", "unknown command %q; did you mean %s?", args[0], strings.Join(near, ", "))
	}
	if _, err := os.Stat(args[0]); err == nil {
		return usage("请在文件前写上命令，例如：zhidu extract %s", "put a command before the file, as in: zhidu extract %s", args[0])
	}
	return usage("没有 %q 这个命令", "unknown command %q", args[0])
}

// requiredFlags words the check behind cobra's MarkFlagRequired, which is only in English.
func requiredFlags(cmd *cobra.Command) (err error) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if _, required := flag.Annotations[cobra.BashCompOneRequiredFlag]; required && !flag.Changed && err == nil {
			_, meaning := pflag.UnquoteUsage(flag)
			err = usage("缺少 --%s（%s）", "--%s is required (%s)", flag.Name, meaning)
		}
	})
	return err
}

func flagError(cmd *cobra.Command, err error) error {
	var (
		unknown *pflag.NotExistError
		bare    *pflag.ValueRequiredError
		invalid *pflag.InvalidValueError
		syntax  *pflag.InvalidSyntaxError
		number  *strconv.NumError
	)
	switch {
	case errors.As(err, &unknown):
		return unknownFlag(cmd, unknown)
	case errors.As(err, &bare):
		return usage("--%s 后面需要一个值", "--%s needs a value", bare.GetFlag().Name)
	case errors.As(err, &invalid) && errors.As(err, &number):
		return usage("--%s：不能取 %q", "--%s: cannot be %q", invalid.GetFlag().Name, invalid.GetValue())
	case errors.As(err, &invalid):
		return usage("--%s：%v", "--%s: %v", invalid.GetFlag().Name, invalid.Unwrap())
	case errors.As(err, &syntax):
		return usage("选项 %s 的写法有误", "malformed flag %s", syntax.GetSpecifiedFlag())
	}
	return usageError{err}
}

func unknownFlag(cmd *cobra.Command, err *pflag.NotExistError) error {
	if letters := err.GetSpecifiedShortnames(); letters != "" {
		if cmd.Flags().Lookup(letters) != nil {
			return usage("没有 -%s 这个选项；是否想用 --%[1]s？", "unknown flag -%s; did you mean --%[1]s?", letters)
		}
		return usage("没有 -%s 这个选项", "unknown flag -%s", letters)
	}
	name := err.GetSpecifiedName()
	var near []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if spelt := strings.ToLower(strings.ReplaceAll(name, "_", "-")); strings.HasPrefix(flag.Name, spelt) || strings.HasPrefix(spelt, flag.Name) {
			near = append(near, "--"+flag.Name)
		}
	})
	if len(near) > 0 {
		return usage("没有 --%s 这个选项；是否想用 %s？", "unknown flag --%s; did you mean %s?", name, strings.Join(near, ", "))
	}
	return usage("没有 --%s 这个选项", "unknown flag --%s", name)
}
