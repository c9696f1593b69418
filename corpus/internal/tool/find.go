package tool

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// A Program says where an outside program may be. Installers on Windows and macOS leave the PATH alone.
type Program struct {
	// Names are looked for on the PATH.
	Names []string
	// Windows is its place inside a folder of programs.
	Windows string
	// Key and Value name the entry of Windows' registry that holds its folder, wherever the user put that.
	Key, Value string
	// Mac lists its usual paths on macOS; ~ is the user's home.
	Mac []string
}

// Find returns the program's path, or "".
func (p Program) Find() string {
	for _, name := range slices.Concat(p.Names, p.usualPlaces(runtime.GOOS), p.registeredPlaces()) {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

func (p Program) usualPlaces(system string) (places []string) {
	switch system {
	case "windows":
		// An installation for one user, which needs no administrator, goes under LOCALAPPDATA.
		for _, variable := range []string{"ProgramFiles", "ProgramW6432", "ProgramFiles(x86)", "LOCALAPPDATA"} {
			if folder := os.Getenv(variable); folder != "" {
				places = append(places, folder+`\`+p.Windows, folder+`\Programs\`+p.Windows)
			}
		}
	case "darwin":
		home, _ := os.UserHomeDir()
		for _, place := range p.Mac {
			if own, ok := strings.CutPrefix(place, "~"); ok {
				place = filepath.Join(home, own)
			}
			places = append(places, place)
		}
	}
	return places
}
