package output

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func writing(text string, err error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, written := io.WriteString(w, text)
		return errors.Join(written, err)
	}
}

func existing(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "报告.html")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFailureKeepsTheOldFileAndLeavesNoOther(t *testing.T) {
	path, failure := existing(t), errors.New("halfway")
	if err := Write(path, writing("new", failure)); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	data, _ := os.ReadFile(path)
	if files, _ := os.ReadDir(filepath.Dir(path)); string(data) != "old" || len(files) != 1 {
		t.Errorf("the file holds %q, and its folder %v", data, files)
	}
}

func TestWriteFollowsALinkAndKeepsPermissions(t *testing.T) {
	path := existing(t)
	if err := os.Symlink(path, path+".link"); err != nil {
		t.Skip(err)
	}
	before, _ := os.Stat(path)
	if err := Write(path+".link", writing("new", nil)); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(path)
	if after, _ := os.Stat(path); string(data) != "new" || after.Mode() != before.Mode() {
		t.Errorf("got %q with mode %v", data, after.Mode())
	}
}

func TestCheck(t *testing.T) {
	path := existing(t)
	folder := filepath.Dir(path)
	for target, want := range map[string]string{
		folder + "/./报告.html":              "is an input",
		folder:                             "is a folder",
		filepath.Join(folder, "none", "a"): "there is no folder",
	} {
		if err := Check(target, []string{"exchange:star", path}, nil); err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", target, err, want)
		}
	}
	if err := Check(path, nil, nil); err != nil {
		t.Errorf("an old output is refused: %v", err)
	}
}

func TestAReadOnlyFileOrStandardInputIsNeverReplaced(t *testing.T) {
	path := existing(t)
	stdin, _ := os.Stat(path)
	if err := Check(path, nil, stdin); !errors.Is(err, errInput) {
		t.Errorf("got %v", err)
	}
	if err := os.Chmod(path, 0o400); err != nil {
		t.Fatal(err)
	}
	for _, err := range []error{Check(path, nil, nil), Write(path, writing("new", nil))} {
		if data, _ := os.ReadFile(path); !errors.Is(err, errReadOnly) || string(data) != "old" {
			t.Errorf("got %v, and the file holds %q", err, data)
		}
	}
}
