package grid

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
)

func openCSV(text string, rate func([]string) int) ([]*Sheet, error) {
	if strings.Count(text, "\r") > strings.Count(text, "\r\n") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	text = strings.TrimRight(text, "\x1a\x00\r\n")
	size := strings.Count(text, "\n") + 1
	if size > MaxRows && unquotedLines(text) > MaxRows {
		return nil, errTooLong
	}
	comma := delimiter(text, rate)
	if comma == '，' && strings.Contains(text, ",") && !strings.Contains(text, `"`) {
		text = evenCommas(text)
	}
	return []*Sheet{{Size: size, Scan: func(visit func(*Row) bool) error { return scanCSV(text, comma, visit) }}}, nil
}

func unquotedLines(text string) int {
	lines, quoted := 1, false
	for part := range strings.SplitSeq(text, `"`) {
		if !quoted {
			lines += strings.Count(part, "\n")
		}
		quoted = !quoted
	}
	return lines
}

func scanCSV(text string, comma rune, visit func(*Row) bool) error {
	reader := csvReader(text, comma)
	var row Row
	// wrapped counts the line ends inside cells, which start no row in a spreadsheet.
	for wrapped := 0; ; {
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if malformed := (*csv.ParseError)(nil); errors.As(err, &malformed) {
			return unpaired(malformed.StartLine - wrapped)
		} else if err != nil {
			return err
		}
		line, _ := reader.FieldPos(0)
		row = Row{Line: line - wrapped, Cells: row.Cells[:0], Fields: len(fields)}
		if row.Line > MaxRows {
			return errTooLong
		}
		for column, field := range fields[:min(len(fields), maxColumns)] {
			if field == "" {
				continue
			}
			if _, rest, wraps := strings.Cut(field, "\n"); wraps {
				if strings.Count(rest, string(comma)) >= max(3, len(fields)-1) { // it swallowed the rows after it
					return unpaired(row.Line)
				}
				wrapped += strings.Count(field, "\n")
			}
			row.Cells = append(row.Cells, Cell{Column: column, Text: field})
		}
		if len(row.Cells) > 0 && !visit(&row) {
			return nil
		}
	}
}

func unpaired(line int) error {
	return say.Err("第 %d 行的引号不成对", "the quotation marks on row %d do not pair up", line)
}

// evenCommas lets a file that is parted by full-width commas have the odd plain one too, though not inside a number.
func evenCommas(text string) string {
	isDigit := func(i int) bool { return i >= 0 && i < len(text) && text[i] >= '0' && text[i] <= '9' }
	var out strings.Builder
	for i, r := range text {
		if r == ',' && (!isDigit(i-1) || !isDigit(i+1)) {
			r = '，'
		}
		out.WriteRune(r)
	}
	return out.String()
}

func csvReader(text string, comma rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.ReuseRecord = comma, -1, true, true
	reader.TrimLeadingSpace = comma != '\t'
	return reader
}

// delimiter picks the one under which some early row is most like a header, or else has the most fields.
func delimiter(text string, rate func([]string) int) rune {
	const earlyRows, earlyBytes = 50, 64 << 10
	best, most := ',', 0
	for _, comma := range ",\t;|，；" {
		reader := csvReader(text[:min(len(text), earlyBytes)], comma)
		for range earlyRows {
			fields, err := reader.Read()
			if err != nil {
				break
			}
			if score := max(rate(fields)-1, 0)*earlyBytes + len(fields); score > most {
				best, most = comma, score
			}
		}
	}
	return best
}
