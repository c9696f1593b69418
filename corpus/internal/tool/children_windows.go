package tool

import (
	"os/exec"
	"path/filepath"
	"strconv"

	"golang.org/x/sys/windows"
)

// endWithChildren makes cancelling end the whole tree of processes, since soffice only launches the real program.
func endWithChildren(command *exec.Cmd) {
	command.Cancel = func() error {
		system, err := windows.GetSystemDirectory()
		if err == nil {
			id := strconv.Itoa(command.Process.Pid)
			err = exec.Command(filepath.Join(system, "taskkill.exe"), "/T", "/F", "/PID", id).Run()
		}
		if err != nil {
			return command.Process.Kill()
		}
		return nil
	}
}
