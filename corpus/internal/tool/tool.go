// Package tool runs the outside programs that some formats need.
package tool

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"time"

	"github.com/zhidu-go/zhidu/internal/say"
)

// timeLimit bounds one run, which ordinarily takes seconds.
const timeLimit = 2 * time.Minute

// slots keeps a batch from starting more of these large programs than the machine can run.
var slots = make(chan struct{}, min(runtime.NumCPU(), 4))

// Find returns the first of the programs that is on the PATH, or else the first usual place that holds one, or "".
// Installers on Windows and macOS leave the PATH alone.
func Find(names []string, windowsPlace, macPlace string) string {
	switch runtime.GOOS {
	case "windows":
		names = append(names, filepath.Join(os.Getenv("ProgramFiles"), windowsPlace))
	case "darwin":
		names = append(names, macPlace)
	}
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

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
	command.WaitDelay = time.Second
	endWithChildren(command)
	output, err := command.Output()
	switch name := filepath.Base(program); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case limited.Err() != nil:
		return nil, say.Err("%s 未在 %v 内完成", "%s did not finish within %v", name, timeLimit)
	case err != nil:
		return nil, say.Err("%s 运行失败（%v）", "%s failed (%v)", name, err)
	}
	return output, nil
}
