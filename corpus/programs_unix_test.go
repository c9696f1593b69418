//go:build unix

package corpus

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// standIn makes a shell script the only program on the PATH.
func standIn(t *testing.T, name, script string) {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder)
}

func TestDataForUprightWritingIsNotTakenForChinese(t *testing.T) {
	standIn(t, "tesseract", `printf 'List of available languages (2):\nchi_sim_vert\neng\n'`)
	wantRefusal(t, scanOf(1, 1, []byte{0}, ""), "install tesseract")
}

func TestTesseractsOwnComplaintIsPassedOn(t *testing.T) {
	standIn(t, "tesseract", `[ "$1" = --list-langs ] && echo chi_sim && exit
		echo 'Error opening data file' >&2; exit 1`)
	if _, err := Read(t.Context(), "制度", scanOf(1, 1, []byte{0}, "")); err == nil ||
		!strings.Contains(err.Error(), "page 1: tesseract failed (exit status 1): Error opening data file") {
		t.Errorf("got %v", err)
	}
}

func TestLibreOfficesProfileStaysInARelativeTemporaryFolder(t *testing.T) {
	standIn(t, "soffice", `echo "$1" >&2; exit 1`)
	folder := t.TempDir()
	t.Chdir(folder)
	t.Setenv("TMPDIR", ".")
	_, err := Read(t.Context(), "制度", []byte(zipSignature+"mimetypeapplication/vnd.oasis.opendocument.text"))
	if err == nil || !strings.Contains(err.Error(), "UserInstallation=file://"+folder+"/zhidu-") {
		t.Errorf("got %v", err)
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}
