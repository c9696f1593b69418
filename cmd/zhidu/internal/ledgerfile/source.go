package ledgerfile

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/say"
)

// Limits, far above a real ledger.
const (
	maxUnpackedBytes = 2 << 30
	maxRows          = 5_000_000
)

// source is a CSV file or one sheet.
type source struct {
	// sheet is empty for a CSV file.
	sheet    string
	date1904 bool
	// size is a guess at the number of rows, or 0.
	size int
	// scan hands visit each row with its number, until visit returns false. The slice is used again.
	scan func(visit func(line int, cells []string) bool) error
	// merged lists the ranges in which a cell stands for those below it.
	merged func() ([]merge, error)
}

// merge is a column, from 0, and the first and last line of a merged range.
type merge struct{ column, top, bottom int }

// open tells the format by content.
func open(data []byte) (sources []source, closeAll func() error, err error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK")):
		return openWorkbook(data)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return nil, nil, say.Err("这是旧版 .xls、WPS 或加密的工作簿；请另存为不加密的 .xlsx 或 CSV",
			"this is an old .xls, a WPS file or an encrypted workbook; save it as .xlsx or CSV, without a password")
	}
	text, err := charset.Decode(data)
	if err != nil {
		return nil, nil, err
	}
	return []source{csvSource(text)}, func() error { return nil }, nil
}

func csvSource(text string) source {
	if strings.Count(text, "\r") > strings.Count(text, "\r\n") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	text = strings.TrimRight(text, "\x1a\x00")
	comma := delimiter(text)
	if comma == '，' && strings.Contains(text, ",") && !strings.Contains(text, `"`) {
		text = evenCommas(text)
	}
	return source{size: strings.Count(text, "\n") + 1, scan: func(visit func(int, []string) bool) error {
		reader := csvReader(text, comma)
		for {
			cells, err := reader.Read()
			if errors.Is(err, io.EOF) {
				return nil
			}
			var malformed *csv.ParseError
			if errors.As(err, &malformed) {
				return say.Err("第 %d 行的引号不成对", "the quotation marks on row %d do not pair up", malformed.StartLine)
			} else if err != nil {
				return err
			}
			line, _ := reader.FieldPos(0)
			if swallowsRows(cells, comma) {
				return say.Err("第 %d 行的引号不成对", "the quotation marks on row %d do not pair up", line)
			}
			if !visit(line, cells) {
				return nil
			}
		}
	}}
}

// evenCommas lets a file that is parted by full-width commas have the odd plain one too, though not inside a number.
func evenCommas(text string) string {
	var out strings.Builder
	for i, r := range text {
		if r == ',' && (i == 0 || i+1 == len(text) || !isDigit(text[i-1]) || !isDigit(text[i+1])) {
			r = '，'
		}
		out.WriteRune(r)
	}
	return out.String()
}

// swallowsRows finds a quotation mark that was never closed, and so took the rows after it into one cell.
func swallowsRows(cells []string, comma rune) bool {
	for _, cell := range cells {
		if _, rest, wraps := strings.Cut(cell, "\n"); wraps && strings.Count(rest, string(comma)) >= max(3, len(cells)-1) {
			return true
		}
	}
	return false
}

func csvReader(text string, comma rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.ReuseRecord = comma, -1, true, true
	reader.TrimLeadingSpace = comma != '\t'
	return reader
}

// delimiter picks the one under which some early row names the most columns.
func delimiter(text string) rune {
	best, most := ',', 0
	for _, comma := range ",\t;|，；" {
		reader := csvReader(text[:min(len(text), 64<<10)], comma)
		for range headerSearch {
			cells, err := reader.Read()
			if err != nil {
				break
			}
			if named := len(readHeader(cells, deals).columns) + len(readHeader(cells, estimates).columns); named > most {
				best, most = comma, named
			}
		}
	}
	return best
}

func openWorkbook(data []byte) ([]source, func() error, error) {
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxUnpackedBytes, UnzipXMLSizeLimit: 256 << 20})
	if err == nil && file.SheetCount == 0 {
		err = errors.Join(errors.New("no sheets"), file.Close())
	}
	if err != nil {
		return nil, nil, say.Err("不是可读的 .xlsx 工作簿（%v）", "not a readable .xlsx workbook (%v)", err)
	}
	properties, err := file.GetWorkbookProps()
	if err != nil {
		return nil, nil, errors.Join(err, file.Close())
	}
	var sources []source
	for _, name := range file.GetSheetList() {
		sources = append(sources, source{
			sheet: name, date1904: properties.Date1904 != nil && *properties.Date1904,
			scan:   func(visit func(int, []string) bool) error { return scanSheet(file, name, visit) },
			merged: func() ([]merge, error) { return mergesOf(file, name, data) },
		})
	}
	return sources, file.Close, nil
}

func scanSheet(file *excelize.File, name string, visit func(int, []string) bool) (err error) {
	rows, err := file.Rows(name)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	for line := 1; rows.Next(); line++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return err
		}
		if !visit(line, cells) {
			break
		}
	}
	return rows.Error()
}

func mergesOf(file *excelize.File, name string, data []byte) ([]merge, error) {
	if len(data) > 1<<20 && !mentionsMerges(data) { // asking excelize loads the whole sheet
		return nil, nil
	}
	ranges, err := file.GetMergeCells(name, true)
	if err != nil {
		return nil, err
	}
	var merges []merge
	for _, r := range ranges {
		column, top, err1 := excelize.CellNameToCoordinates(r.GetStartAxis())
		_, bottom, err2 := excelize.CellNameToCoordinates(r.GetEndAxis())
		if err := errors.Join(err1, err2); err != nil {
			return nil, err
		}
		if bottom > top {
			merges = append(merges, merge{column - 1, top, bottom})
		}
	}
	return merges, nil
}

// mentionsMerges errs on the side of yes.
func mentionsMerges(data []byte) bool {
	parts, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return true
	}
	for _, part := range parts.File {
		content, err := part.Open()
		if err != nil {
			return true
		}
		finder := wordFinder{word: []byte("mergeCell")}
		_, err = io.Copy(&finder, content)
		if errors.Join(err, content.Close()) != nil || finder.found {
			return true
		}
	}
	return false
}

// wordFinder looks for a word in all that is written to it.
type wordFinder struct {
	word, window []byte
	found        bool
}

func (f *wordFinder) Write(p []byte) (int, error) {
	kept := f.window[max(0, len(f.window)-len(f.word)):]
	f.window = append(f.window[:copy(f.window, kept)], p...)
	f.found = f.found || bytes.Contains(f.window, f.word)
	return len(p), nil
}
