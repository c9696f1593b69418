//go:build !unix && !windows

package tool

import "os/exec"

func endWithChildren(*exec.Cmd) {}
