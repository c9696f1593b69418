package tool

import (
	"slices"
	"testing"
)

func TestAnInstallationForOneUserIsLookedFor(t *testing.T) {
	t.Setenv("LOCALAPPDATA", `C:\Users\li\AppData\Local`)
	t.Setenv("ProgramFiles", "")
	places := Program{Windows: `Reader\reader.exe`}.usualPlaces("windows")
	if !slices.Contains(places, `C:\Users\li\AppData\Local\Programs\Reader\reader.exe`) ||
		slices.Contains(places, `\Reader\reader.exe`) {
		t.Errorf("got %q", places)
	}
}
