// Zhidu reads the policies of Chinese listed companies, and decides, compares and checks what they say.
package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/output"
	"github.com/zhidu-go/zhidu/internal/terminal"
)

// Exit statuses.
const (
	exitDone        = 0
	exitBreach      = 1
	exitFailed      = 2
	exitInterrupted = 130
)

var (
	// errBreach ends a command that has reported a breach, with status 1 and no further word.
	errBreach = errors.New("breach")
	// errReported ends a command that has already said what failed, with status 2 and no further word.
	errReported = errors.New("reported")
)

// gracePeriod is how long a command has to clear up after Ctrl-C; one that is blocked on input never would.
const gracePeriod = 2 * time.Second

// ballastBytes is the size of a block that the collector counts, but that is never touched and so takes no memory.
// Reading makes much garbage and keeps little, so the collector would otherwise run every few megabytes.
// A higher GOGC would do the same, but would swell a large heap too.
const ballastBytes = 64 << 20

func main() {
	ballast := make([]byte, ballastBytes)
	ctx := untilInterrupted()
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	a.stdinFile, _ = os.Stdin.Stat() // there may be none
	status := a.run(ctx, commandLine())
	runtime.KeepAlive(ballast)
	os.Exit(status)
}

// untilInterrupted returns a context that ends on Ctrl-C, on a request to stop, or when the terminal is closed.
func untilInterrupted() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		<-signals
		output.Abandon(cancel)
		// A second Ctrl-C ends the process at once. A second hang-up, which terminals send, does not.
		signal.Reset(os.Interrupt, syscall.SIGTERM)
		time.Sleep(gracePeriod)
		os.Exit(exitInterrupted)
	}()
	return ctx
}

// commandLine opens the page for somebody who double-clicks the program on Windows.
func commandLine() []string {
	cobra.MousetrapHelpText = ""
	if len(os.Args) == 1 && mousetrap.StartedByExplorer() {
		return []string{"serve"}
	}
	return os.Args[1:]
}

func (a *app) run(ctx context.Context, args []string) int {
	a.lang = languageOf(args)
	root := a.rootCommand()
	root.SetArgs(args)
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitDone
	case ctx.Err() != nil:
		a.note("已中断。", "Interrupted.")
		return exitInterrupted
	case errors.Is(err, errBreach):
		return exitBreach
	case errors.Is(err, errReported):
		return exitFailed
	}
	var misuse usageError
	if errors.As(err, &misuse) {
		a.complain(misuse.cause)
		a.note("用法与示例：%s --help", "For usage and examples: %s --help --lang en", cmd.CommandPath())
	} else {
		a.complain(err)
	}
	return exitFailed
}

// complain reports an error on standard error.
func (a *app) complain(err error) {
	terminal.New(a.stderr).Line(terminal.Bad, a.lang.F("错误：%v", "error: %v", err))
}
