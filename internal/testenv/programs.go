package testenv

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Chromium returns the browser's path, and the flags, without their hyphens, that keep it quiet and off the network.
func Chromium(t testing.TB) (path string, flags []string) {
	t.Helper()
	flags = []string{"disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-component-update", "disable-sync"}
	if os.Geteuid() == 0 {
		flags = append(flags, "no-sandbox") // it will not start as root otherwise
	}
	return Tool(t, "chromium", "chromium-browser", "google-chrome"), flags
}

// LibreOffice returns the program's path, and the argument that keeps its profile in a folder of the test's.
func LibreOffice(t testing.TB, folder string) (path, profile string) {
	t.Helper()
	return Tool(t, "soffice", "libreoffice"), "-env:UserInstallation=file:///" + strings.TrimPrefix(filepath.ToSlash(folder), "/")
}
