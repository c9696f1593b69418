package sheet

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/model"
)

func TestCellsKeepTheirKindAndOutputIsRepeatable(t *testing.T) {
	row := []any{"=1+1\x07", Toned{350*model.Wan + 1, Bad}, model.NewRatio(1, 200), strings.Repeat("字", 40_000)}
	table := Table{Name: "a/b", Columns: make([]Column, len(row)), Frozen: 1, Rows: slices.Values([][]any{row})}
	var first, second bytes.Buffer
	for _, out := range []*bytes.Buffer{&first, &second} {
		if err := Write(out, table, table, table); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(first.Bytes(), second.Bytes()) {
		t.Error("two runs differ")
	}
	file, err := excelize.OpenReader(&first)
	if err != nil {
		t.Fatal(err)
	}
	if got := file.GetSheetList(); !slices.Equal(got, []string{"a b", "a b 2", "a b 3"}) {
		t.Errorf("sheets: %q", got)
	}
	rows, _ := file.GetRows("a b", excelize.Options{RawCellValue: true})
	if got := rows[1][:3]; !slices.Equal(got, []string{"=1+1", "3500000.01", "0.005"}) {
		t.Errorf("cells: %q", got)
	}
	if long := []rune(rows[1][3]); len(long) != excelize.TotalCellChars || long[len(long)-1] != '…' {
		t.Errorf("a long text has %d characters", len(long))
	}
	if formula, _ := file.GetCellFormula("a b", "A2"); formula != "" {
		t.Errorf("text became the formula %q", formula)
	}
	if panes, _ := file.GetPanes("a b"); !panes.Freeze || panes.XSplit != 1 || panes.YSplit != 1 {
		t.Errorf("panes: %+v", panes)
	}
}

func TestAnyTextComesBackAsItWasWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	parts := []string{"甲", "<", "&amp;", `"`, "]]>", " ", "\n", "_x0041_", "_", "（", "·", "\x07", "\u0085", "😀"}
	var rows [][]any
	for i := range 20_000 { // more than are shared
		rows = append(rows, []any{parts[random.IntN(len(parts))] + strconv.Itoa(i) + parts[random.IntN(len(parts))]})
	}
	var out bytes.Buffer
	if err := Write(&out, Table{Name: `<&">`, Columns: make([]Column, 1), Rows: slices.Values(rows)}); err != nil {
		t.Fatal(err)
	}
	file, err := excelize.OpenReader(&out)
	if err != nil {
		t.Fatal(err)
	}
	got, err := file.GetRows(`<&">`)
	if err != nil || len(got) != len(rows)+1 {
		t.Fatalf("%d rows, %v", len(got), err)
	}
	for i, row := range rows {
		if want := Clip(row[0].(string)); got[i+1][0] != want {
			t.Fatalf("got %q, want %q", got[i+1][0], want)
		}
	}
}
