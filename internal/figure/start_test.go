package figure

import "testing"

func TestNoStarterIsRuledOut(t *testing.T) {
	for r := rune(0x800); r <= 0xFFFF; r++ {
		if mayStart(r) && cannotStart(string(r)) {
			t.Errorf("%c may start a figure, but is passed over", r)
		}
	}
}
