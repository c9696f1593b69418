// Package grid reads spreadsheet files of any format as sheets of cells. It keeps only cells that hold something,
// so that the cost follows what a file says and not how far its formatting reaches.
package grid

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/say"
)

// MaxRows is the most rows in one file.
const MaxRows = 5_000_000

// A spreadsheet's own bounds.
const (
	maxSheetRows = 1 << 20
	maxColumns   = 1 << 14
)

var errTooLong = say.Err("超过 %d 行的上限", "more than the limit of %d rows", MaxRows)

// Kind is what a cell holds.
type Kind uint8

// The kinds of cell.
const (
	Text Kind = iota
	// Number was stored in binary, and means what its first 15 digits say.
	Number
	// Unsaved is a formula with no stored result. Its text is "=".
	Unsaved
)

// Cell is a cell that is not empty. An error value is the text that a spreadsheet shows, such as #REF!.
type Cell struct {
	// Column counts from 0.
	Column int
	Text   string
	Kind   Kind
	// Sums marks a formula that adds up its own column.
	Sums bool
	// Style is nil where it changes no meaning.
	Style *Style
}

// Row is a row that is not empty, under the number that a spreadsheet shows.
type Row struct {
	Line   int
	Cells  []Cell
	Hidden bool
	// Fields is how many a CSV row has, empty ones too.
	Fields int
}

// Range is a merged range: lines from 1, columns from 0, both ends included.
type Range struct{ Top, Left, Bottom, Right int }

// Note is text outside the cells: a comment, a text box or a page header. Line is 0 where it belongs to no cell.
type Note struct {
	Line, Column int
	Text         string
}

// Sheet is one sheet, or the whole of a CSV or HTML file, which has no name.
type Sheet struct {
	Name             string
	Hidden, Date1904 bool
	// Size is about the number of rows.
	Size int
	// Merges are in order of their top line.
	Merges []Range
	Notes  []Note
	// Scan hands visit each row until it returns false. The row is used again.
	Scan func(visit func(*Row) bool) error
}

// Open tells the format by content. For delimited text, rate says how much a row looks like a header.
func Open(data []byte, rate func(cells []string) int) ([]*Sheet, error) {
	sheets, err := open(data, rate)
	for _, sheet := range sheets {
		slices.SortStableFunc(sheet.Merges, func(a, b Range) int { return cmp.Compare(a.Top, b.Top) })
	}
	return sheets, err
}

func open(data []byte, rate func([]string) int) ([]*Sheet, error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK")):
		return openXLSX(data)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return openXLS(data)
	case isBareBIFF(data):
		return readBIFF(data)
	case bytes.HasPrefix(data, []byte("MIME-Version:")):
		return openMHTML(data)
	case bytes.Count(data, []byte("\n")) > MaxRows && !bytes.ContainsAny(data, `"<`):
		return nil, errTooLong
	}
	text, err := charset.Decode(data)
	if err != nil {
		return nil, err
	}
	start := strings.TrimSpace(text[:min(len(text), 4<<10)])
	switch {
	case !strings.HasPrefix(start, "<"):
		return openCSV(text, rate)
	case strings.Contains(start, "Workbook ") && !strings.Contains(strings.ToLower(start), "<html"):
		return openSpreadsheetML(text)
	}
	return openHTML(text)
}

// Letters names a column as a spreadsheet does.
func Letters(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return Letters(column/26-1) + Letters(column%26)
}

// Address names a cell: B12.
func Address(line, column int) string { return Letters(column) + strconv.Itoa(line) }

// parseAddress gives line 0 or column -1 for a part that is absent.
func parseAddress(address []byte) (line, column int) {
	for _, b := range address[:min(len(address), 12)] {
		switch {
		case b >= 'A' && b <= 'Z':
			column = column*26 + int(b-'A') + 1
		case b >= '0' && b <= '9':
			line = line*10 + int(b-'0')
		}
	}
	return line, column - 1
}

// held gathers the cells of a format that is read whole.
type held struct {
	Sheet
	rows   map[int]*Row
	hidden map[int]bool
}

func newHeld(name string) *held {
	return &held{Sheet: Sheet{Name: name}, rows: map[int]*Row{}, hidden: map[int]bool{}}
}

func (h *held) put(line int, cell Cell) {
	if strings.TrimSpace(cell.Text) == "" || cell.Column >= maxColumns {
		return
	}
	if h.rows[line] == nil {
		h.rows[line] = &Row{Line: line}
	}
	h.rows[line].Cells = append(h.rows[line].Cells, cell)
}

func (h *held) sheet() *Sheet {
	rows := make([]*Row, 0, len(h.rows))
	for _, row := range h.rows {
		row.Hidden = h.hidden[row.Line]
		slices.SortStableFunc(row.Cells, func(a, b Cell) int { return cmp.Compare(a.Column, b.Column) })
		rows = append(rows, row)
	}
	slices.SortFunc(rows, func(a, b *Row) int { return cmp.Compare(a.Line, b.Line) })
	sheet := h.Sheet
	sheet.Size = len(rows)
	sheet.Scan = func(visit func(*Row) bool) error {
		var lent Row
		for _, row := range rows {
			lent = Row{Line: row.Line, Hidden: row.Hidden, Cells: append(lent.Cells[:0], row.Cells...)}
			if !visit(&lent) {
				break
			}
		}
		return nil
	}
	return &sheet
}
