// Package tool runs the outside programs that some formats need.
package tool

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"
	"unicode"

	"github.com/zhidu-go/zhidu/internal/say"
)

// timeLimit bounds one run, which ordinarily takes seconds.
const timeLimit = 2 * time.Minute

// slots keeps a batch from starting more of these large programs than the machine can run.
var slots = make(chan struct{}, min(runtime.NumCPU(), 4))

// Run gives a program its input and returns its output.
func Run(ctx context.Context, input []byte, program string, args ...string) ([]byte, error) {
	select {
	case slots <- struct{}{}:
		defer func() { <-slots }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	limited, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	command := exec.CommandContext(limited, program, args...)
	command.Stdin = bytes.NewReader(input)
	// tesseract's threads slow it down when several pages are read at once.
	command.Env = append(os.Environ(), "OMP_THREAD_LIMIT=1")
	// A program may change its folder, and would then look for a relative one in the wrong place.
	if temporary, err := TempDir(); err == nil {
		command.Env = append(command.Env, "TMPDIR="+temporary)
	}
	command.WaitDelay = time.Second
	endWithChildren(command)
	output, err := command.Output()
	var exit *exec.ExitError
	switch name := filepath.Base(program); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case limited.Err() != nil:
		return nil, say.Err("%s 未在 %v 内完成", "%s did not finish within %v", name, timeLimit)
	case errors.As(err, &exit) && len(bytes.TrimSpace(exit.Stderr)) > 0:
		return nil, say.Err("%s 运行失败（%v）：%s", "%s failed (%v): %s", name, err, lastWords(exit.Stderr))
	case err != nil:
		return nil, say.Err("%s 运行失败（%v）", "%s failed (%v)", name, err)
	}
	return output, nil
}

// lastWords returns the end of a program's complaint, on one line.
func lastWords(complaint []byte) string {
	const longest = 400
	text := strings.ToValidUTF8(string(complaint[max(0, len(complaint)-longest):]), "")
	isGap := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
	return strings.Join(strings.FieldsFunc(text, isGap), " ")
}

// TempDir returns the folder for temporary files as an absolute path.
func TempDir() (string, error) { return filepath.Abs(os.TempDir()) }
