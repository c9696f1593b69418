package main

import (
	"github.com/spf13/cobra"
)

func init() { register(completionCommand) }

func completionCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "completion bash|zsh|fish|powershell",
		Short: a.t("输出命令行自动补全脚本", "Print a script for shell completion"),
		Example: `source <(zhidu completion bash)
zhidu completion zsh > "${fpath[1]}/_zhidu"
zhidu completion fish > ~/.config/fish/completions/zhidu.fish
zhidu completion powershell | Out-String | Invoke-Expression`,
		Args:      arguments(1, 1),
		ValidArgs: []string{"bash", "zsh", "fish", "powershell"},
		RunE: func(cmd *cobra.Command, args []string) error {
			switch args[0] {
			case "bash":
				return cmd.Root().GenBashCompletionV2(a.stdout, true)
			case "zsh":
				return cmd.Root().GenZshCompletion(a.stdout)
			case "fish":
				return cmd.Root().GenFishCompletion(a.stdout, true)
			case "powershell":
				return cmd.Root().GenPowerShellCompletionWithDesc(a.stdout)
			}
			return usage("不支持 %q，可用：%v", "unknown shell %q; use one of %v", args[0], cmd.ValidArgs)
		},
	}
}
