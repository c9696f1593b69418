package generate

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"regexp"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/generate/internal/recalc"
)

// remember notes what a cell holds, for its result to be worked out.
func (g *grid) remember(cell string, value any) {
	switch content := value.(type) {
	case string:
		value = cellText(content)
	case formula:
		value = recalc.Formula(content)
	case int:
		value = big.NewRat(int64(content), 1)
	}
	column, row, err := excelize.CellNameToCoordinates(cell)
	g.check(err)
	g.contents.Cells[recalc.Place{Sheet: g.title, Column: column, Row: row}] = value
}

// withResults stores each formula's result in a saved workbook, which is all that Protected View and previewers show.
// excelize has no way to give a formula a text for its result.
func (b *book) withResults(saved []byte) ([]byte, error) {
	parts, err := zip.NewReader(bytes.NewReader(saved), int64(len(saved)))
	if err != nil {
		return nil, err
	}
	titles := map[string]string{}
	for id, title := range b.file.GetSheetMap() {
		titles[fmt.Sprintf("xl/worksheets/sheet%d.xml", id)] = title
	}
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, part := range parts.File {
		if titles[part.Name] == "" {
			b.check(archive.Copy(part))
			continue
		}
		content, err := fs.ReadFile(parts, part.Name)
		b.check(err)
		w, err := archive.Create(part.Name)
		if err != nil {
			return nil, err
		}
		_, err = io.WriteString(w, b.sheetWithResults(titles[part.Name], string(content)))
		b.check(err)
	}
	b.check(archive.Close())
	return out.Bytes(), b.err
}

func (b *book) sheetWithResults(title, content string) string {
	formulaCell := regexp.MustCompile(`<c r="(\w+)"( s="\d+")? t="str">(<f>[^<]*</f>)</c>`)
	// In a workbook _x0041_ means A, so words that look like that have their underscore escaped.
	looksEscaped := regexp.MustCompile(`_x[[:xdigit:]]{4}_`)
	return formulaCell.ReplaceAllStringFunc(content, func(cell string) string {
		parts := formulaCell.FindStringSubmatch(cell)
		column, row, err := excelize.CellNameToCoordinates(parts[1])
		b.check(err)
		result, err := b.contents.Result(recalc.Place{Sheet: title, Column: column, Row: row})
		b.check(err)
		kind, text := "n", recalc.Text(result)
		switch result := result.(type) {
		case string:
			kind = "str"
		case bool:
			kind, text = "b", map[bool]string{false: "0", true: "1"}[result]
		}
		var escaped bytes.Buffer
		b.check(xml.EscapeText(&escaped, []byte(looksEscaped.ReplaceAllString(text, "_x005F$0"))))
		return fmt.Sprintf(`<c r="%s"%s t="%s">%s<v>%s</v></c>`, parts[1], parts[2], kind, parts[3], &escaped)
	})
}
