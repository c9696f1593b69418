//go:build !unix

package tool

import "os/exec"

func endWithChildren(*exec.Cmd) {}
