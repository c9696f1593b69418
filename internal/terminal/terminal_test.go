package terminal

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestWrap(t *testing.T) {
	for _, c := range []struct {
		text  string
		width int
		want  []string
	}{
		{"董事会审议，并披露", 10, []string{"董事会审", "议，并披露"}},
		{"金额超过3,000万元", 12, []string{"金额超过", "3,000万元"}},
		{"金额（含税）", 6, []string{"金额", "（含", "税）"}},
		{"the board approves", 10, []string{"the board", "approves"}},
		{"abcdefgh", 5, []string{"abcde", "fgh"}},
		{"一\n\n二", 5, []string{"一", "", "二"}},
		{"宽", 1, []string{"宽"}},
	} {
		if got := Wrap(c.text, c.width); !slices.Equal(got, c.want) {
			t.Errorf("Wrap(%q, %d) = %q, want %q", c.text, c.width, got, c.want)
		}
	}
}

func TestWrapFitsAndLosesNothing(t *testing.T) {
	random, alphabet := rand.New(rand.NewPCG(1, 2)), []rune("董事会，。（）万元ab 30%≥")
	for range 2000 {
		runes := make([]rune, random.IntN(60))
		for i := range runes {
			runes[i] = alphabet[random.IntN(len(alphabet))]
		}
		text, width := string(runes), 2+random.IntN(20)
		lines := Wrap(text, width)
		if slices.ContainsFunc(lines, func(line string) bool { return Width(line) > width }) ||
			strings.ReplaceAll(strings.Join(lines, ""), " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Fatalf("Wrap(%q, %d) = %q", text, width, lines)
		}
	}
}

func TestSafe(t *testing.T) {
	if got, want := Safe("a\x1b[2J\u009b\u202e\xff\tb\r\n"), "a\ufffd[2J\ufffd\ufffd\ufffd b\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTableWrapsItsWidestColumn(t *testing.T) {
	t.Setenv("COLUMNS", "40")
	table := &Table{Header: []string{"机构", "条件", "n"}, Right: []int{2}}
	table.Add("董事会", "关联法人的交易金额在三百万元以上且占净资产的比例较高", "12")
	table.AddStyled(Bad, "x\x1b", "其余", "3")
	var out strings.Builder
	New(&out).Table(table)
	want := `机构    条件                           n
------  ----------------------------  --
董事会  关联法人的交易金额在三百万元  12
        以上且占净资产的比例较高
x�      其余                           3
`
	if out.String() != want {
		t.Errorf("got\n%s\nwant\n%s", out.String(), want)
	}
}
