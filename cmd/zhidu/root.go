package main

import (
	"io"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/internal/say"
)

// app is what every command shares in one run.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	// stdinFile is what standard input was redirected from, if anything.
	stdinFile fs.FileInfo
	// lang is known before any command is built, so that help can be worded in it.
	lang   say.Lang
	format string

	// Set by the flags of policyFlags.
	corrections string
	asOf        date
	// inputs lists the files that were read, which no output may overwrite.
	inputs []string
}

// commands holds the builder of each command. A command's file adds its own: func init() { register(evalCommand) }.
var commands []func(*app) *cobra.Command

func register(build func(*app) *cobra.Command) { commands = append(commands, build) }

// t picks the wording of help or a message.
func (a *app) t(zh, en string) string { return a.lang.Pick(zh, en) }

// languageOf looks ahead for --lang. The flag itself refuses a wrong value later.
func languageOf(args []string) say.Lang {
	lang := say.Zh
	for i, arg := range args {
		if arg == "--" {
			break
		}
		if value, ok := strings.CutPrefix(arg, "--lang="); ok {
			lang = say.Lang(value)
		} else if arg == "--lang" && i+1 < len(args) {
			lang = say.Lang(args[i+1])
		}
	}
	if lang != say.En {
		return say.Zh
	}
	return lang
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use: "zhidu",
		Short: a.t("读懂上市公司的关联交易等制度：判定一笔交易由谁审批，比较各家公司，对照交易所规则。",
			"Reads the policies of Chinese listed companies: decides who must approve a deal, compares companies, and checks them against exchange rules."),
		Long: a.t("POLICY 是 PDF、Word、网页、文本或模型文件，exchange:板块（交易所规则），或 -（标准输入）。\n"+
			"退出码：0 完成；1 check 或 ledger 发现违规；2 用法错误或文件无法读取。\nFor English, add --lang en.",
			"POLICY is a PDF, Word, HTML or text file, a model written by extract, exchange:BOARD, or - for standard input.\n"+
				"Exit status: 0 done; 1 check or ledger found a breach; 2 wrong usage or unreadable input."),
		Example: `zhidu demo
zhidu serve
zhidu compare 甲公司.pdf 乙公司.pdf 丙公司.docx -o report.html
zhidu eval 制度.pdf --party 法人 --amount 350万 --net-assets 6亿`,
		Version:           version(),
		Args:              unknownCommand,
		RunE:              func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return requiredFlags(cmd) },
		SilenceErrors:     true,
		SilenceUsage:      true,

		SuggestionsMinimumDistance: 2,
		CompletionOptions:          cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetVersionTemplate("zhidu {{.Version}}\n")
	root.SetFlagErrorFunc(flagError)
	root.SetHelpFunc(a.help)
	root.SetHelpCommand(a.helpCommand())
	a.globalFlags(root)
	for _, build := range commands {
		root.AddCommand(build(a))
	}
	return root
}

func (a *app) globalFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	a.format = "text"
	choiceFlag(root, flags, new(string), "lang", a.t("输出语言，默认中文", "language of the output; Chinese by default"), "zh", "en")
	choiceFlag(root, flags, &a.format, "format", a.t("text 供人阅读（默认），json 供程序读取", "text for people (the default), json for programs"), "text", "json")
	flags.BoolP("help", "h", false, a.t("显示帮助", "show help"))
	root.Flags().Bool("version", false, a.t("显示版本", "show the version"))
}
