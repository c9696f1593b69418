package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestLicencesCoverAllThatIsLinked(t *testing.T) {
	file, err := thirdPartyLicences("../../cmd/zhidu", "windows", "amd64")
	if err != nil {
		t.Fatal(err)
	}
	text := string(file.data)
	for _, want := range []string{
		"\nGo: LICENSE\n", "github.com/spf13/cobra v", "github.com/inconshreveable/mousetrap v", "wazero authors",
		"The PDFium Authors", "The FreeType Project LICENSE", "Independent JPEG Group", "In PDFium: openjpeg",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing", want)
		}
	}
	if strings.Contains(text, "chromedp") {
		t.Error("a module that only tests use is listed")
	}
}

func TestCopiedCodeKeepsItsOwnLicence(t *testing.T) {
	root := t.TempDir()
	for _, name := range []string{"LICENSE.md", "license.go", "copied/COPYING", "copied/inner/a.go", "unused/LICENSE"} {
		path := filepath.Join(root, name)
		if os.MkdirAll(filepath.Dir(path), 0o777) != nil || os.WriteFile(path, nil, 0o666) != nil {
			t.Fatal("cannot write", path)
		}
	}
	c := component{root, []string{filepath.Join(root, "copied", "inner")}}
	if got := c.licenceFiles(); !slices.Equal(got, []string{"LICENSE.md", filepath.Join("copied", "COPYING")}) {
		t.Errorf("got %q", got)
	}
}
