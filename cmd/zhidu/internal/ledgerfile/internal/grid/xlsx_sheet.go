package grid

import (
	"bytes"
	"io"
	"regexp"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/internal/say"
)

// survey reads what a sheet stores after its cells, and counts its rows, so that too many are refused before
// any is kept.
func (w *workbook) survey(part string, sheet *Sheet) error {
	sheet.Scan = func(visit func(*Row) bool) error {
		if err := w.walk(part, func(t *tags) error { return w.scan(t, visit) }); err != nil {
			return unreadableXLSX(err)
		}
		return nil
	}
	if err := w.walk(part, func(t *tags) error { return w.measure(t, sheet) }); err != nil {
		return err
	}
	links, err := w.links(part)
	for _, l := range links {
		if holdsText := l.is("comments") || l.is("drawing"); holdsText && err == nil && w.parts[l.Target] != nil {
			err = w.walk(l.Target, sheet.readNotes)
			delete(w.parts, l.Target) // many links to one part cost no more than one
		}
	}
	return err
}

func (w *workbook) measure(t *tags, sheet *Sheet) error {
	unfinished := false
	for t.Scan() {
		switch string(t.name) {
		case "sheetData":
			unfinished = !t.closes
		case "row":
			if !t.opens {
				continue
			}
			if w.rows++; w.rows > MaxRows {
				return errTooLong
			}
			if sheet.Size++; sheet.Size > maxSheetRows {
				return errOutOfBounds
			}
		case "mergeCell":
			if first, last, ok := bytes.Cut(t.find("ref"), []byte(":")); ok {
				var r Range
				r.Top, r.Left = parseAddress(first)
				r.Bottom, r.Right = parseAddress(last)
				sheet.Merges = append(sheet.Merges, r)
			}
		case "oddHeader", "oddFooter", "firstHeader":
			sheet.addNote(Note{Text: pageText(t.text())})
		}
	}
	if unfinished && t.Err() == nil {
		return io.ErrUnexpectedEOF
	}
	return nil
}

var errOutOfBounds = say.Err("超过 Excel 的 %d 行、%d 列上限", "past Excel's limit of %d rows and %d columns",
	maxSheetRows, maxColumns)

var pageCodes = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`&("[^"]*"|K\w{6}|\d+|[A-Z])`) })

// pageText takes the codes for fonts and page numbers out of a page's header.
func pageText(header string) string { return pageCodes().ReplaceAllString(header, " ") }

func (s *Sheet) addNote(note Note) {
	if note.Text = strings.TrimSpace(note.Text); note.Text != "" {
		s.Notes = append(s.Notes, note)
	}
}

// readNotes reads comments and text boxes.
func (s *Sheet) readNotes(t *tags) error {
	for t.Scan() {
		if name := string(t.name); t.opens && (name == "comment" || name == "txBody") {
			var note Note
			if name == "comment" {
				note.Line, note.Column = parseAddress(t.find("ref"))
			}
			note.Text = t.richText(name)
			s.addNote(note)
		}
	}
	return nil
}

func (w *workbook) scan(t *tags, visit func(*Row) bool) error {
	var row Row
	column := -1
	for t.Scan() {
		switch name := t.name; {
		case string(name) == "c" && t.opens:
			cell, err := w.readCell(t, column+1)
			if column = cell.Column; err != nil {
				return say.Err("%s：%v", "%s: %v", Address(row.Line, min(column, maxColumns)), err)
			}
			if cell.Text != "" {
				row.Cells = append(row.Cells, cell)
			}
		case string(name) == "row" && t.opens:
			row, column = Row{Line: row.Line + 1, Cells: row.Cells[:0]}, -1
			if readRowTag(t, &row); row.Line > maxSheetRows {
				return errOutOfBounds
			}
		case string(name) == "row" && len(row.Cells) > 0 && !visit(&row):
			return nil
		}
	}
	return nil
}

func readRowTag(t *tags, row *Row) {
	for name, value := t.attribute(); name != nil; name, value = t.attribute() {
		switch string(name) {
		case "r":
			row.Line = max(whole(value), 1)
		case "hidden":
			row.Hidden = !isFalse(value)
		}
	}
}

// The types of cell that need more than their stored text.
const (
	numberCell = iota
	sharedCell
	flagCell
	textCell
)

func (w *workbook) readCellTag(t *tags, cell *Cell) (cellType int) {
	for name, value := t.attribute(); name != nil; name, value = t.attribute() {
		switch string(name) {
		case "r":
			if _, column := parseAddress(value); column >= 0 {
				cell.Column = column
			}
		case "s":
			if i := whole(value); i >= 0 && i < len(w.styles) {
				cell.Style = w.styles[i]
			}
		case "t":
			switch string(value) {
			case "n":
			case "s":
				cellType = sharedCell
			case "b":
				cellType = flagCell
			default:
				cellType = textCell
			}
		}
	}
	return cellType
}

func (w *workbook) readCell(t *tags, column int) (Cell, error) {
	cell := Cell{Column: column}
	cellType := w.readCellTag(t, &cell)
	if cell.Column >= maxColumns {
		return cell, errOutOfBounds
	}
	var formula, stored bool
	for done := t.closes; !done && t.Scan(); {
		switch string(t.name) {
		case "c":
			done = true
		case "is":
			cell.Text, stored = t.richText("is"), true
		case "f":
			formula, cell.Sums = true, !t.opens && sumsColumn(t.before, cell.Column)
		case "v":
			if t.closes && cellType == sharedCell && len(t.before) > 0 {
				i := whole(bytes.TrimSpace(t.before))
				if i < 0 || i >= len(w.strings) {
					return cell, say.Err("其文字已丢失", "its text is lost")
				}
				cell.Text = w.strings[i]
			} else if t.closes {
				cell.Text = t.text()
			}
			stored = cell.Text != "" || cellType == textCell // a formula may give ""
		}
	}
	switch {
	case formula && !stored:
		cell.Text, cell.Kind = "=", Unsaved
	case cellType == numberCell:
		cell.Kind = Number
	case cellType == flagCell && stored:
		cell.Text = flagText(cell.Text != "0")
	}
	return cell, nil
}

func flagText(on bool) string {
	if on {
		return "TRUE"
	}
	return "FALSE"
}

// sumsColumn finds SUM(E2:E9) and SUBTOTAL(9,E2:E9) in column E.
func sumsColumn(formula []byte, column int) bool {
	if !bytes.HasPrefix(formula, []byte("SUM(")) && !bytes.HasPrefix(formula, []byte("SUBTOTAL(")) {
		return false
	}
	_, last, isRange := bytes.Cut(formula, []byte(":"))
	_, summed := parseAddress(last)
	return isRange && summed == column && !bytes.Contains(formula, []byte("!"))
}
