package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io/fs"
	"testing"
)

var entries = []entry{{"zhidu", 0o755, []byte("program")}, {"docs/说明.md", 0o644, []byte("manual")}}

func TestUnixArchiveKeepsTheProgramExecutable(t *testing.T) {
	name, data, err := pack("zhidu-v1", "darwin", entries)
	if err != nil || name != "zhidu-v1.tar.gz" {
		t.Fatal(name, err)
	}
	plain, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	if header, err := tar.NewReader(plain).Next(); err != nil || header.Name != "zhidu-v1/zhidu" || header.Mode != 0o755 {
		t.Errorf("first entry: %+v, %v", header, err)
	}
}

func TestWindowsArchiveIsAZip(t *testing.T) {
	name, data, err := pack("zhidu-v1", "windows", entries)
	if err != nil || name != "zhidu-v1.zip" {
		t.Fatal(name, err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := fs.ReadFile(archive, "zhidu-v1/docs/说明.md"); string(got) != "manual" {
		t.Errorf("got %q, %v", got, err)
	}
}
