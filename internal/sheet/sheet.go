// Package sheet writes tables as an xlsx workbook in which text stays text and numbers are numbers.
package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/internal/say"
)

// Table is one sheet. Its header row is frozen and has filters.
type Table struct {
	// Name is shortened, and made unique, as Excel requires.
	Name    string
	Columns []Column
	// Frozen is how many columns stay in view at the left.
	Frozen int
	// Rows yields the cells of each row; slices.Values makes one from a slice. A cell is nil, a string, an int, a bool,
	// a model.Money, a model.Ratio, a time.Time (shown as a date), or one of these in a Toned.
	Rows iter.Seq[[]any]
}

// Column is a header, with a width in Latin characters (a Chinese one takes two). Zero means 16.
type Column struct {
	Header string
	Width  int
}

// lineHeight is in points.
const lineHeight = 15

func (c Column) width() int { return cmp.Or(c.Width, 16) }

// lines estimates how many the text wraps to, leaving room for the indent.
func (c Column) lines(text string) (count int) {
	for line := range strings.SplitSeq(text, "\n") {
		// A Chinese character has three bytes and takes two columns.
		columns := (len(line) + utf8.RuneCountInString(line)) / 2
		count += 1 + max(columns-1, 0)/max(c.width()-2, 1)
	}
	return count
}

// Write writes the tables, at least one, as a workbook. The same tables give the same bytes.
func Write(w io.Writer, tables ...Table) (err error) {
	b := book{file: excelize.NewFile(), styles: map[look]int{}}
	defer func() { err = errors.Join(err, b.file.Close()) }()
	for _, table := range tables {
		if err := b.add(table); err != nil {
			return err
		}
	}
	if err := b.file.SetDocProps(&excelize.DocProperties{Creator: "zhidu"}); err != nil {
		return err
	}
	return Save(w, b.file)
}

// Save writes a workbook with its parts in a fixed order, which excelize does not keep for streamed sheets.
func Save(w io.Writer, file *excelize.File) error {
	packed, err := file.WriteToBuffer()
	if err != nil {
		return err
	}
	parts, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		return err
	}
	slices.SortFunc(parts.File, func(a, b *zip.File) int { return cmp.Compare(a.Name, b.Name) })
	out := zip.NewWriter(w)
	for _, part := range parts.File {
		if err := out.Copy(part); err != nil {
			return err
		}
	}
	return out.Close()
}

type book struct {
	file   *excelize.File
	styles map[look]int
	names  []string
}

func (b *book) add(table Table) error {
	stream, err := b.open(table)
	if err != nil {
		return err
	}
	headers := make([]any, len(table.Columns))
	for i, column := range table.Columns {
		headers[i] = Toned{column.Header, header}
	}
	count := 1
	if err := b.setRow(stream, table.Columns, count, headers); err != nil {
		return err
	}
	for row := range table.Rows {
		if count++; count > excelize.TotalRows {
			return say.Err("工作表“%s”超过 Excel 的 %d 行上限；请改用 JSON 输出",
				"sheet %q is past Excel's limit of %d rows; write JSON instead", table.Name, excelize.TotalRows)
		}
		if err := b.setRow(stream, table.Columns, count, row); err != nil {
			return err
		}
	}
	return stream.Flush()
}

func (b *book) open(table Table) (*excelize.StreamWriter, error) {
	name := b.claim(table.Name)
	if len(b.names) == 1 {
		if err := b.file.SetSheetName(b.file.GetSheetName(0), name); err != nil {
			return nil, err
		}
	} else if _, err := b.file.NewSheet(name); err != nil {
		return nil, err
	}
	// A stream keeps the filter only if it is set first, when the last row is not yet known.
	last, err := excelize.CoordinatesToCellName(len(table.Columns), excelize.TotalRows)
	if err != nil {
		return nil, err
	}
	if err := b.file.AutoFilter(name, "A1:"+last, nil); err != nil {
		return nil, err
	}
	stream, err := b.file.NewStreamWriter(name)
	if err != nil {
		return nil, err
	}
	for i, column := range slices.Backward(table.Columns) {
		if err := stream.SetColWidth(i+1, i+1, float64(column.width())); err != nil {
			return nil, err
		}
	}
	return stream, freeze(stream, table.Frozen)
}

func freeze(stream *excelize.StreamWriter, columns int) error {
	corner, err := excelize.CoordinatesToCellName(columns+1, 2)
	if err != nil {
		return err
	}
	pane := "bottomLeft"
	if columns > 0 {
		pane = "bottomRight"
	}
	return stream.SetPanes(&excelize.Panes{Freeze: true, XSplit: columns, YSplit: 1, TopLeftCell: corner, ActivePane: pane})
}

// claim returns a legal name that no other sheet has.
func (b *book) claim(wanted string) string {
	legal := []rune(strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]'`, r) {
			return ' '
		}
		return r
	}, wanted))
	for n, suffix := 2, ""; ; n, suffix = n+1, fmt.Sprintf(" %d", n) {
		name := cmp.Or(strings.TrimSpace(string(legal[:min(len(legal), excelize.MaxSheetNameLength-len(suffix))])), "Sheet") + suffix
		if !slices.ContainsFunc(b.names, func(taken string) bool { return strings.EqualFold(taken, name) }) {
			b.names = append(b.names, name)
			return name
		}
	}
}

func (b *book) setRow(stream *excelize.StreamWriter, columns []Column, number int, row []any) error {
	cells, lines := make([]any, len(row)), 1
	for i, cell := range row {
		value, look := convert(cell)
		style, err := b.style(look)
		if err != nil {
			return err
		}
		cells[i] = excelize.Cell{StyleID: style, Value: value}
		if text, ok := value.(string); ok && i < len(columns) {
			lines = max(lines, columns[i].lines(text))
		}
	}
	// Not every program fits a row to its wrapped text on opening.
	height := min(lines*lineHeight+4, excelize.MaxRowHeight)
	return stream.SetRow(fmt.Sprintf("A%d", number), cells, excelize.RowOpts{Height: float64(height)})
}
