package sheet

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/internal/say"
)

// add writes a table's sheet.
func (b *book) add(table Table) error {
	const flushAt = 256 << 10
	b.claim(table.Name)
	part, err := b.archive.Create(fmt.Sprintf("xl/worksheets/sheet%d.xml", len(b.names)))
	if err != nil {
		return err
	}
	headers := make([]any, len(table.Columns))
	for i, column := range table.Columns {
		headers[i] = Toned{column.Header, header}
	}
	count := 1
	out := b.appendRow(appendHead(nil, table, len(b.names) == 1), table.Columns, count, headers)
	for row := range table.Rows {
		if count++; count > excelize.TotalRows {
			return say.Err("工作表“%s”超过 Excel 的 %d 行上限；请改用 JSON 输出",
				"sheet %q is past Excel's limit of %d rows; write JSON instead", table.Name, excelize.TotalRows)
		}
		if out = b.appendRow(out, table.Columns, count, row); len(out) >= flushAt {
			if _, err := part.Write(out); err != nil {
				return err
			}
			out = out[:0]
		}
	}
	last := appendLetters(nil, max(len(table.Columns), 1)-1)
	b.filters = append(b.filters, fmt.Sprintf("$A$1:$%s$%d", last, count))
	_, err = part.Write(fmt.Appendf(out, `</sheetData><autoFilter ref="A1:%s%d"/></worksheet>`, last, count))
	return err
}

func appendHead(out []byte, table Table, first bool) []byte {
	pane, split := "bottomLeft", ""
	if table.Frozen > 0 {
		pane, split = "bottomRight", fmt.Sprintf(` xSplit="%d"`, table.Frozen)
	}
	out = fmt.Appendf(out, xmlHead+`<worksheet xmlns="`+mainSpace+`"><sheetViews>`+
		`<sheetView tabSelected="%t" workbookViewId="0">`+
		`<pane%s ySplit="1" topLeftCell="%s2" activePane="%s" state="frozen"/></sheetView></sheetViews>`,
		first, split, appendLetters(nil, table.Frozen), pane)
	if len(table.Columns) > 0 {
		out = append(out, "<cols>"...)
		for i, column := range table.Columns {
			out = fmt.Appendf(out, `<col min="%[1]d" max="%[1]d" width="%[2]d" customWidth="1"/>`, i+1, column.width())
		}
		out = append(out, "</cols>"...)
	}
	return append(out, "<sheetData>"...)
}

func appendLetters(out []byte, column int) []byte {
	if column >= 26 {
		out = appendLetters(out, column/26-1)
	}
	return append(out, byte('A'+column%26))
}

func appendNumber(out []byte, before string, n int) []byte {
	return strconv.AppendInt(append(out, before...), int64(n), 10)
}

func (b *book) appendRow(out []byte, columns []Column, number int, row []any) []byte {
	var room [32]stored
	cells, lines := room[:0], 1
	for i, value := range row {
		cell := convert(value)
		if cells = append(cells, cell); cell.text && i < len(columns) {
			lines = max(lines, columns[i].lines(cell.value))
		}
	}
	// Not every program fits a row to its wrapped text on opening.
	height := min(lines*lineHeight+4, excelize.MaxRowHeight)
	out = append(appendNumber(appendNumber(out, `<row r="`, number), `" ht="`, height), `" customHeight="1">`...)
	for i, cell := range cells {
		out = appendNumber(appendLetters(append(out, `<c r="`...), i), "", number)
		out = b.appendValue(appendNumber(out, `" s="`, b.style(cell.look)), cell)
	}
	return append(out, "</row>"...)
}

// appendValue finishes a cell's tag, and writes what it holds.
func (b *book) appendValue(out []byte, cell stored) []byte {
	switch {
	case cell.value == "":
		return append(out, `"/>`...)
	case cell.flag:
		return append(append(append(out, `" t="b"><v>`...), cell.value...), "</v></c>"...)
	case !cell.text:
		return append(append(append(out, `"><v>`...), cell.value...), "</v></c>"...)
	}
	if place, shared := b.share(cell.value); shared {
		return append(appendNumber(out, `" t="s"><v>`, place), "</v></c>"...)
	}
	out = append(out, `" t="inlineStr"><is><t xml:space="preserve">`...)
	return append(appendText(out, cell.value), "</t></is></c>"...)
}

// share stores a text once. Only the first are kept, which bounds the memory: what a long sheet repeats comes early.
func (b *book) share(text string) (place int, shared bool) {
	const most = 1 << 14
	if place, shared = b.shared[text]; !shared && len(b.texts) < most {
		place, shared = len(b.texts), true
		b.texts, b.shared[text] = append(b.texts, text), place
	}
	return place, shared
}

// style gives a look's place among the styles, the first of which is the default.
func (b *book) style(l look) int {
	place := slices.Index(b.looks, l)
	if place < 0 {
		place, b.looks = len(b.looks), append(b.looks, l)
	}
	return place + 1
}
