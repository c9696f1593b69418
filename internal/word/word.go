// Package word writes plain Word documents: headings, paragraphs and tables on A4, the same bytes on every run.
package word

import (
	"archive/zip"
	"embed"
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"time"
)

// Style is the kind of a paragraph.
type Style string

// The styles.
const (
	Body     Style = "BodyText"
	Title    Style = "Title"
	Heading1 Style = "Heading1"
	Heading2 Style = "Heading2"
)

// Look is how a run of text stands out. The zero value is plain.
type Look string

// The looks.
const (
	Removed Look = `<w:strike/><w:color w:val="B01E1E"/>`
	Added   Look = `<w:b/><w:color w:val="0B5394"/><w:u w:val="single"/>`
	Small   Look = `<w:color w:val="595959"/><w:sz w:val="17"/>`
	bold    Look = `<w:b/>`
)

// Run is text of one look. A line end in it starts a new paragraph.
type Run struct {
	Text string
	Look Look
}

// Cell is the text of one cell of a table.
type Cell []Run

// Merged is a cell that is one with the cell above it.
var Merged = Cell{{Look: "merged"}}

func (c Cell) isMerged() bool { return len(c) == 1 && c[0] == Merged[0] }

// Plain returns a cell of plain text.
func Plain(text string) Cell { return Cell{{Text: text}} }

// Table is rows under a header that is repeated on every page. Widths are percentages of the page's.
type Table struct {
	Header []string
	Widths []int
	Rows   [][]Cell
}

// Document collects its parts in order. The zero value is empty.
type Document struct{ body strings.Builder }

// textWidth is A4 less the margins, in twentieths of a point.
const textWidth = 11906 - 2*1134

// Paragraph adds a paragraph, unless the text is empty.
func (d *Document) Paragraph(style Style, text string) {
	if text != "" {
		d.paragraphs(style, Plain(text))
	}
}

func (d *Document) paragraphs(style Style, runs Cell) {
	opening := `<w:p><w:pPr><w:pStyle w:val="` + string(style) + `"/></w:pPr>`
	d.body.WriteString(opening)
	for _, run := range runs {
		for i, line := range strings.Split(run.Text, "\n") {
			if i > 0 {
				d.body.WriteString("</w:p>" + opening)
			}
			if line == "" {
				continue
			}
			d.body.WriteString(`<w:r><w:rPr><w:rFonts w:hint="eastAsia"/>` + string(run.Look) + `</w:rPr><w:t xml:space="preserve">`)
			_ = xml.EscapeText(&d.body, []byte(line)) // a strings.Builder does not fail
			d.body.WriteString("</w:t></w:r>")
		}
	}
	d.body.WriteString("</w:p>")
}

// Table adds a table, unless it has no rows.
func (d *Document) Table(t Table) {
	if len(t.Rows) == 0 {
		return
	}
	fmt.Fprintf(&d.body, `<w:tbl><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="%d" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>`, textWidth)
	for _, width := range t.Widths {
		fmt.Fprintf(&d.body, `<w:gridCol w:w="%d"/>`, textWidth*width/100)
	}
	d.body.WriteString(`</w:tblGrid><w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>`)
	for column, name := range t.Header {
		d.cell(t.Widths[column], `<w:shd w:val="clear" w:color="auto" w:fill="EDEDED"/>`, "TableHeading", Cell{{name, bold}})
	}
	d.body.WriteString("</w:tr>")
	for i, row := range t.Rows {
		d.body.WriteString("<w:tr>")
		for column, cell := range row {
			merge := ""
			if cell.isMerged() {
				merge = `<w:vMerge/>`
			} else if i+1 < len(t.Rows) && t.Rows[i+1][column].isMerged() {
				merge = `<w:vMerge w:val="restart"/>`
			}
			d.cell(t.Widths[column], merge, "TableText", cell)
		}
		d.body.WriteString("</w:tr>")
	}
	d.body.WriteString("</w:tbl>")
}

func (d *Document) cell(width int, properties string, style Style, runs Cell) {
	fmt.Fprintf(&d.body, `<w:tc><w:tcPr><w:tcW w:w="%d" w:type="dxa"/>%s</w:tcPr>`, textWidth*width/100, properties)
	d.paragraphs(style, runs)
	d.body.WriteString("</w:tc>")
}

//go:embed parts
var parts embed.FS

// Write writes the document as a .docx file.
func (d *Document) Write(w io.Writer) error {
	archive := zip.NewWriter(w)
	for _, part := range [][2]string{
		{"[Content_Types].xml", "types.xml"}, {"_rels/.rels", "package-links.xml"}, {"word/document.xml", "document.xml"},
		{"word/_rels/document.xml.rels", "document-links.xml"}, {"word/styles.xml", "styles.xml"},
		{"word/settings.xml", "settings.xml"}, {"word/footer1.xml", "footer.xml"},
	} {
		content, err := parts.ReadFile("parts/" + part[1])
		if err != nil {
			return err
		}
		file, err := archive.CreateHeader(&zip.FileHeader{Name: part[0], Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err != nil {
			return err
		}
		if _, err := io.WriteString(file, strings.Replace(string(content), "<!--body-->", d.body.String(), 1)); err != nil {
			return err
		}
	}
	return archive.Close()
}
