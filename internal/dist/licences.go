package main

import (
	"bytes"
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// pdfiumModule holds PDFium as a WebAssembly file, and none of its licences.
const pdfiumModule = "github.com/klippa-app/go-pdfium"

//go:embed pdfium/*.txt
var pdfiumLicences embed.FS

var licenceName = regexp.MustCompile(`(?i)^(un)?(licen[cs]e|copying|copyright|notice|patents)([-_.].*)?$`)

// A component is a module that is linked, with the folders of the packages that are.
type component struct {
	root     string
	packages []string
}

// thirdPartyLicences gathers the licences of all that a program links on a platform. It fails for a module without one.
func thirdPartyLicences(program, goos, goarch string) (entry, error) {
	components, err := linked(program, goos, goarch)
	if err != nil {
		return entry{}, err
	}
	var out bytes.Buffer
	out.WriteString("Zhidu includes the following software, each under its own licence.\n")
	add := func(title string, text []byte) {
		fmt.Fprintf(&out, "\n%s\n%s\n%[1]s\n\n%[3]s\n", strings.Repeat("=", 80), title, bytes.TrimRight(text, "\r\n"))
	}
	for _, name := range slices.Sorted(maps.Keys(components)) {
		files := components[name].licenceFiles()
		if len(files) == 0 {
			return entry{}, fmt.Errorf("%s has no licence file", name)
		}
		for _, file := range files {
			text, err := os.ReadFile(filepath.Join(components[name].root, file))
			if err != nil {
				return entry{}, err
			}
			add(name+": "+filepath.ToSlash(file), text)
		}
		if !strings.HasPrefix(name, pdfiumModule+" ") {
			continue
		}
		files, _ = fs.Glob(pdfiumLicences, "pdfium/*") // the pattern is well formed
		for _, file := range files {
			text, _ := pdfiumLicences.ReadFile(file) // it has just been listed
			add("In PDFium: "+strings.TrimSuffix(path.Base(file), ".txt"), text)
		}
	}
	return entry{"THIRD_PARTY_LICENSES.txt", 0o644, out.Bytes()}, nil
}

// linked lists Go's own library and the modules other than this one, by name and version.
func linked(program, goos, goarch string) (map[string]*component, error) {
	const format = "{{if .Standard}}Go\t{{.Root}}\t{{.Dir}}" +
		"{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Version}}\t{{.Module.Dir}}\t{{.Dir}}{{end}}"
	cmd := exec.Command("go", "list", "-deps", "-f", format, program)
	cmd.Env, cmd.Stderr = environment(goos, goarch), os.Stderr
	listing, err := cmd.Output()
	if err != nil {
		return nil, err
	}
	components := map[string]*component{}
	for line := range strings.Lines(string(listing)) {
		if fields := strings.Split(strings.TrimSpace(line), "\t"); len(fields) == 3 {
			if components[fields[0]] == nil {
				components[fields[0]] = &component{root: fields[1]}
			}
			components[fields[0]].packages = append(components[fields[0]].packages, fields[2])
		}
	}
	return components, nil
}

// licenceFiles looks in each linked package and the folders above it, since copied code keeps its own.
func (c *component) licenceFiles() []string {
	found := map[string]bool{}
	for _, folder := range c.packages {
		for ; len(folder) >= len(c.root); folder = filepath.Dir(folder) {
			entries, _ := os.ReadDir(folder) // the compiler has just read it
			for _, e := range entries {
				if !e.IsDir() && licenceName.MatchString(e.Name()) && filepath.Ext(e.Name()) != ".go" {
					found[filepath.Join(folder, e.Name())[len(c.root)+1:]] = true
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}
