// Package table writes the tables of every format the same way: a line a row, with tabs between the cells.
package table

import (
	"slices"
	"strings"
)

const (
	// MaxColumns bounds how far a merged cell is repeated.
	MaxColumns = 64
	// maxCellBytes is more than a cell of data holds. A larger one frames a page's text.
	maxCellBytes = 3000
)

// Text writes rows whose merged cells have been repeated in each place that they cover.
// A table that only lays out a page gives its cells as paragraphs.
func Text(rows [][]string) string {
	var out strings.Builder
	isLayout := len(rows) < 2 || slices.ContainsFunc(rows, func(row []string) bool { return slices.ContainsFunc(row, isFrame) })
	var above []string
	for _, row := range rows {
		distinct := slices.Compact(slices.Clone(row))
		if isLayout || len(distinct) == 1 {
			for _, cell := range distinct {
				if strings.TrimSpace(cell) != "" && (!isLayout || !slices.Contains(above, cell)) {
					out.WriteString(strings.Trim(cell, "\n") + "\n")
				}
			}
			above = distinct[:min(len(distinct), MaxColumns)]
			continue
		}
		for i, cell := range row {
			if i > 0 {
				out.WriteByte('\t')
			}
			out.WriteString(strings.Join(strings.Fields(cell), " "))
		}
		out.WriteByte('\n')
	}
	// Empty lines keep two tables apart.
	return "\n" + out.String() + "\n"
}

// Repeated returns what a merged cell shows in its further places: the same, unless it frames a page's text.
func Repeated(cell string) string {
	if len(cell) > maxCellBytes {
		return ""
	}
	return cell
}

func isFrame(cell string) bool {
	return len(cell) > maxCellBytes || strings.Contains(cell, "\t")
}
