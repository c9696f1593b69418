// Package testenv finds what tests need from outside the repository.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Corpus returns a path inside the corpus of real documents, and skips the test without one.
func Corpus(t testing.TB, elem ...string) string {
	t.Helper()
	root := os.Getenv("ZHIDU_CORPUS")
	if root == "" {
		t.Skip("ZHIDU_CORPUS is not set")
	}
	return filepath.Join(append([]string{root}, elem...)...)
}

// Tool returns the path of the first of these programs that is installed.
func Tool(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(t, names[0])
	return ""
}

// Missing skips a test for want of a tool, or fails it where ZHIDU_REQUIRE_TOOLS says that nothing may be skipped.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("ZHIDU_REQUIRE_TOOLS") != "" {
		t.Fatalf("%s is not installed", what)
	}
	t.Skipf("%s is not installed", what)
}
