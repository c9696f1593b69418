package corpus

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
)

// Find lists the documents that paths name: files, folders with all below them, zip archives, and wildcards that
// the shell left unexpanded. The paths keep their order, and what each one holds is sorted by name. Hidden files and
// those that programs leave behind are skipped. A path that fails is listed too, as a File that returns the error.
func Find(paths ...string) []File {
	var files []File
	for _, path := range paths {
		f := finder{visited: map[string]bool{}}
		for _, match := range matches(path) {
			f.add(match, true)
		}
		if len(f.files) == 0 {
			f.files = append(f.files, failed(path, errNoFiles))
		}
		slices.SortStableFunc(f.files, byName)
		files = append(files, f.files...)
	}
	return files
}

var errNoFiles = say.Err("其中没有文件", "holds no files")

func byName(a, b File) int {
	return strings.Compare(filepath.ToSlash(a.Name), filepath.ToSlash(b.Name))
}

// matches expands wildcards, unless a file has that very name.
func matches(path string) []string {
	if _, err := os.Lstat(path); err == nil || !strings.ContainsAny(path, "*?") {
		return []string{path}
	}
	// Brackets are common in the names of downloads, and are no wildcard on Windows.
	found, _ := filepath.Glob(strings.ReplaceAll(path, "[", "[[]"))
	found = slices.DeleteFunc(found, func(match string) bool { return isClutter(filepath.Base(match)) })
	if len(found) == 0 {
		return []string{path}
	}
	return found
}

type finder struct {
	files []File
	// visited holds the real paths of folders, since links can form a loop.
	visited map[string]bool
}

// add lists a path. Pipes and devices, which can block for ever, are read only when the user named them.
func (f *finder) add(path string, explicit bool) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		if strings.ContainsAny(path, "*?") {
			err = &fs.PathError{Op: "glob", Path: path, Err: fs.ErrNotExist}
		}
		f.files = append(f.files, failed(path, err))
	case info.IsDir():
		f.addFolder(path)
	case info.Mode().IsRegular():
		f.files = append(f.files, expandOnDisk(path, info.Size())...)
	case explicit:
		f.files = append(f.files, onDisk(path))
	}
}

func (f *finder) addFolder(path string) {
	resolved, err := filepath.Abs(path)
	if err == nil {
		resolved, err = filepath.EvalSymlinks(resolved)
	}
	if err != nil {
		resolved = path
	}
	if f.visited[resolved] {
		return
	}
	f.visited[resolved] = true
	entries, err := os.ReadDir(path)
	if err != nil {
		f.files = append(f.files, failed(path, err))
	}
	for _, entry := range entries {
		if !isClutter(entry.Name()) && (!entry.IsDir() || !isSavedPageAssets(path, entry.Name())) {
			f.add(filepath.Join(path, entry.Name()), false)
		}
	}
}

// isClutter recognises hidden files, Office's lock files and what file managers leave in folders.
func isClutter(name string) bool {
	return strings.HasPrefix(name, ".") && name != "." && name != ".." || strings.HasPrefix(name, "~$") ||
		name == "__MACOSX" || strings.EqualFold(name, "Thumbs.db") || strings.EqualFold(name, "desktop.ini")
}

// isSavedPageAssets recognises the folder of scripts and pictures that a browser saves beside a page.
func isSavedPageAssets(parent, name string) bool {
	for _, suffix := range []string{"_files", ".files"} {
		if page, ok := strings.CutSuffix(name, suffix); ok {
			for _, extension := range []string{".html", ".htm"} {
				if _, err := os.Stat(filepath.Join(parent, page+extension)); err == nil {
					return true
				}
			}
		}
	}
	return false
}
