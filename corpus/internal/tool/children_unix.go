//go:build unix

package tool

import (
	"os/exec"
	"syscall"
)

// endWithChildren makes cancelling end the whole process group, since soffice only launches the real program.
func endWithChildren(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
}
