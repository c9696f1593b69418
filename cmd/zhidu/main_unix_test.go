//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/output"
)

// The test runs itself again as a program that is stuck halfway through its output.
func TestHangingUpLeavesTheOldFileAndNoOther(t *testing.T) {
	if path := os.Getenv("ZHIDU_TEST_OUTPUT"); path != "" {
		untilInterrupted()
		t.Fatal(output.Write(path, func(w io.Writer) error {
			_, _ = w.Write(make([]byte, 1<<20))
			_, _ = os.Stdout.WriteString("writing\n")
			select {}
		}))
	}
	// Under nohup the signal is ignored, which a child inherits unless its parent has a handler.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP)
	defer signal.Reset(syscall.SIGHUP)
	path := filepath.Join(t.TempDir(), "报告.html")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), "ZHIDU_TEST_OUTPUT="+path)
	said, err := child.StdoutPipe()
	if err != nil || child.Start() != nil {
		t.Fatal("cannot start", err)
	}
	if line, err := bufio.NewReader(said).ReadString('\n'); line != "writing\n" {
		t.Fatal(line, err)
	}
	_ = child.Process.Signal(syscall.SIGHUP)
	_ = child.Wait()
	data, _ := os.ReadFile(path)
	files, _ := os.ReadDir(filepath.Dir(path))
	if status := child.ProcessState.ExitCode(); status != exitInterrupted || string(data) != "old" || len(files) != 1 {
		t.Errorf("status %d, the file holds %.9q, and its folder %v", status, data, files)
	}
}
