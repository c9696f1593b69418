package terminal

import (
	"slices"
	"strings"

	"github.com/jedib0t/go-pretty/v6/table"
	"github.com/jedib0t/go-pretty/v6/text"
)

func init() { text.OverrideRuneWidthEastAsianWidth(false) }

// Table is rows of text under a header. Its widest columns wrap until it fits.
type Table struct {
	Header []string
	// Right lists the columns, from 0, that hold figures and so align to the right.
	Right  []int
	rows   [][]string
	styles []Style
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.AddStyled(Plain, cells...) }

// AddStyled appends a row that stands out.
func (t *Table) AddStyled(style Style, cells ...string) {
	t.rows, t.styles = append(t.rows, cells), append(t.styles, style)
}

// Len counts the rows.
func (t *Table) Len() int { return len(t.rows) }

const (
	columnGap = "  "
	narrowest = 6
)

// Table writes a table, or nothing where it has no rows.
func (p *Printer) Table(t *Table) {
	if t.Len() == 0 {
		return
	}
	widths := t.fit(p.width)
	writer := table.NewWriter()
	writer.SetStyle(table.Style{
		Box:     table.BoxStyle{MiddleHorizontal: "-", MiddleSeparator: columnGap, MiddleVertical: columnGap},
		Options: table.Options{SeparateColumns: true, SeparateHeader: true},
	})
	var columns []table.ColumnConfig
	for _, column := range t.Right {
		columns = append(columns, table.ColumnConfig{Number: column + 1, Align: text.AlignRight, AlignHeader: text.AlignRight})
	}
	writer.SetColumnConfigs(columns)
	if len(t.Header) > 0 {
		writer.AppendHeader(p.wrapRow(Bold, t.Header, widths))
	}
	for i, row := range t.rows {
		writer.AppendRow(p.wrapRow(t.styles[i], row, widths))
	}
	for line := range strings.SplitSeq(writer.Render(), "\n") {
		p.write(strings.TrimRight(line, " "))
	}
}

func (p *Printer) wrapRow(style Style, cells []string, widths []int) table.Row {
	row := make(table.Row, len(cells))
	for i, cell := range cells {
		lines := Wrap(cell, widths[i])
		for n := range lines {
			lines[n] = p.paint(style, lines[n])
		}
		row[i] = strings.Join(lines, "\n")
	}
	return row
}

// fit gives each column its natural width, under the highest cap at which the table fits.
func (t *Table) fit(total int) []int {
	var widths []int
	for _, row := range slices.Concat([][]string{t.Header}, t.rows) {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 1)
			}
			for line := range strings.SplitSeq(Safe(cell), "\n") {
				widths[i] = max(widths[i], Width(line))
			}
		}
	}
	for limit := total; ; limit-- {
		used := len(columnGap) * (len(widths) - 1)
		for i := range widths {
			widths[i] = min(widths[i], limit)
			used += widths[i]
		}
		if used <= total || limit <= narrowest {
			return widths
		}
	}
}
