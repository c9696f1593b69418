package terminal

import "testing"

func TestKnownWidthsAreTheLibrarys(t *testing.T) {
	for r := range rune(0x10000) {
		if got, want := widthOf(r), cells.RuneWidth(r); got != want {
			t.Errorf("%U takes %d columns, want %d", r, got, want)
		}
	}
}
