// Package sheet writes tables as an xlsx workbook in which text stays text and numbers are numbers.
package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/flate"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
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

// Write writes the tables, at least one, as a workbook. The same tables give the same bytes. Rows go straight into
// the archive, as excelize takes several times as long and keeps a long sheet in a temporary file.
func Write(w io.Writer, tables ...Table) error {
	b := &book{archive: zip.NewWriter(w), shared: map[string]int{}}
	b.archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		return flate.NewWriter(w, flate.BestSpeed)
	})
	for _, table := range tables {
		if err := b.add(table); err != nil {
			return err
		}
	}
	if err := b.addParts(); err != nil {
		return err
	}
	return b.archive.Close()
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
	archive *zip.Writer
	// names and filters hold each sheet's name and filtered range.
	names, filters []string
	looks          []look
	// texts holds the shared strings, and shared their places.
	texts  []string
	shared map[string]int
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
