// Dist builds the release archives into dist/, with no tool but Go. Run it from the root of the repository.
//
//	go run ./internal/dist -version v1.0.0 [OS/ARCH...]
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"time"
)

const outDir = "dist"

var defaultPlatforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}

// stamp dates every entry, so that one commit always gives the same archives.
var stamp = time.Date(2026, time.January, 1, 0, 0, 0, 0, time.UTC)

type entry struct {
	name string
	mode fs.FileMode
	data []byte
}

func main() {
	log.SetFlags(0)
	version := flag.String("version", "devel", "what zhidu --version prints")
	flag.Parse()
	platforms := flag.Args()
	if len(platforms) == 0 {
		platforms = defaultPlatforms
	}
	if err := release(*version, platforms); err != nil {
		log.Fatal(err)
	}
}

func release(version string, platforms []string) error {
	manual, err := readManual()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(outDir, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, platform := range platforms {
		goos, goarch, _ := strings.Cut(platform, "/")
		program, err := build(version, goos, goarch)
		if err != nil {
			return fmt.Errorf("building for %s: %w", platform, err)
		}
		licences, err := thirdPartyLicences("./cmd/zhidu", goos, goarch)
		if err != nil {
			return fmt.Errorf("licences for %s: %w", platform, err)
		}
		folder := strings.Join([]string{"zhidu", version, goos, goarch}, "-")
		name, archive, err := pack(folder, goos, append([]entry{program, licences}, manual...))
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(outDir, name), archive, 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
		log.Print(filepath.Join(outDir, name))
	}
	return os.WriteFile(filepath.Join(outDir, "SHA256SUMS"), sums.Bytes(), 0o666)
}

func readManual() (entries []entry, err error) {
	root := os.DirFS(".")
	for _, pattern := range []string{"LICENSE", "NOTICE", "README*.md", "docs/*.*", "docs/*/*.*"} {
		names, _ := fs.Glob(root, pattern) // the patterns are well formed
		for _, name := range names {
			data, err := fs.ReadFile(root, name)
			if err != nil {
				return nil, err
			}
			entries = append(entries, entry{name, 0o644, data})
		}
	}
	return entries, nil
}

func environment(goos, goarch string) []string {
	return append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch)
}

func build(version, goos, goarch string) (entry, error) {
	folder, err := os.MkdirTemp("", "zhidu-dist")
	if err != nil {
		return entry{}, err
	}
	defer os.RemoveAll(folder)
	program := entry{name: "zhidu", mode: 0o755}
	if goos == "windows" {
		program.name += ".exe"
	}
	built := filepath.Join(folder, program.name)
	cmd := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X main.release="+version, "-o", built, "./cmd/zhidu")
	cmd.Env = environment(goos, goarch)
	cmd.Stderr = os.Stderr
	if err := cmd.Run(); err != nil {
		return entry{}, err
	}
	program.data, err = os.ReadFile(built)
	return program, err
}

// pack puts the entries under one folder, in the kind of archive that the system opens by itself.
func pack(folder, goos string, entries []entry) (name string, archive []byte, err error) {
	extension, write := ".tar.gz", writeTar
	if goos == "windows" {
		extension, write = ".zip", writeZip
	}
	var out bytes.Buffer
	err = write(&out, folder, entries)
	return folder + extension, out.Bytes(), err
}

func writeTar(w io.Writer, folder string, entries []entry) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	for _, e := range entries {
		header := tar.Header{Name: path.Join(folder, e.name), Mode: int64(e.mode), Size: int64(len(e.data)), ModTime: stamp}
		if err := archive.WriteHeader(&header); err != nil {
			return err
		}
		if _, err := archive.Write(e.data); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), compressed.Close())
}

func writeZip(w io.Writer, folder string, entries []entry) error {
	archive := zip.NewWriter(w)
	for _, e := range entries {
		header := zip.FileHeader{Name: path.Join(folder, e.name), Method: zip.Deflate, Modified: stamp}
		header.SetMode(e.mode)
		file, err := archive.CreateHeader(&header)
		if err != nil {
			return err
		}
		if _, err := file.Write(e.data); err != nil {
			return err
		}
	}
	return archive.Close()
}
