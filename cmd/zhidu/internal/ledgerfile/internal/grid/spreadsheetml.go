package grid

import (
	"cmp"
	"encoding/xml"
	"io"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
)

// xmlBook is the XML spreadsheet of Excel 2003, which accounting systems save as .xls.
type xmlBook struct {
	Date1904 *struct{} `xml:"ExcelWorkbook>Date1904"`
	Styles   []struct {
		ID   string `xml:"ID,attr"`
		Font struct {
			Struck bool `xml:"StrikeThrough,attr"`
		}
		NumberFormat struct {
			Code string `xml:"Format,attr"`
		}
	} `xml:"Styles>Style"`
	Sheets []struct {
		Name    string   `xml:"Name,attr"`
		Visible string   `xml:"WorksheetOptions>Visible"`
		Rows    []xmlRow `xml:"Table>Row"`
	} `xml:"Worksheet"`
}

type xmlRow struct {
	Index  int    `xml:"Index,attr"`
	Span   int    `xml:"Span,attr"`
	Hidden bool   `xml:"Hidden,attr"`
	Style  string `xml:"StyleID,attr"`
	Cells  []struct {
		Index   int      `xml:"Index,attr"`
		Across  uint16   `xml:"MergeAcross,attr"`
		Down    uint16   `xml:"MergeDown,attr"`
		Style   string   `xml:"StyleID,attr"`
		Formula string   `xml:"Formula,attr"`
		Data    *xmlData `xml:"Data"`
		Comment xmlData  `xml:"Comment>Data"`
	} `xml:"Cell"`
}

// xmlData is a value, whose words may lie inside tags for fonts.
type xmlData struct {
	number bool
	text   string
}

func (d *xmlData) UnmarshalXML(decoder *xml.Decoder, start xml.StartElement) error {
	for _, a := range start.Attr {
		d.number = d.number || a.Name.Local == "Type" && a.Value == "Number"
	}
	for depth := 1; depth > 0; {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		case xml.CharData:
			d.text += string(token)
		}
	}
	return nil
}

func openSpreadsheetML(text string) (sheets []*Sheet, err error) {
	var book xmlBook
	decoder := xml.NewDecoder(strings.NewReader(text))
	// The text is decoded already, and such systems seldom escape the & in a name.
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	decoder.Strict = false
	if err := decoder.Decode(&book); err != nil {
		return nil, say.Err("XML 表格不完整或已损坏（%v）", "the XML spreadsheet is cut short or damaged (%v)", err)
	}
	styles := map[string]*Style{}
	for _, style := range book.Styles {
		code := style.NumberFormat.Code
		if !strings.ContainsAny(code, "0#") { // a name, such as Standard or Short Date
			code = ""
		}
		styles[style.ID] = newStyle(0, code, style.Font.Struck)
	}
	for _, source := range book.Sheets {
		sheet := newHeld(source.Name)
		sheet.Hidden, sheet.Date1904 = strings.Contains(source.Visible, "Hidden"), book.Date1904 != nil
		line := 0
		for _, row := range source.Rows {
			line = max(row.Index, line+1)
			row.putIn(sheet, line, styles)
			line += max(row.Span, 0)
		}
		sheets = append(sheets, sheet.sheet())
	}
	return sheets, nil
}

func (r *xmlRow) putIn(sheet *held, line int, styles map[string]*Style) {
	sheet.hidden[line] = r.Hidden
	column := -1
	for _, source := range r.Cells {
		column = max(min(source.Index, maxColumns+1)-1, column+1)
		cell := Cell{Column: column, Style: styles[cmp.Or(source.Style, r.Style)]}
		if source.Data != nil {
			if cell.Text = source.Data.text; source.Data.number {
				cell.Kind = Number
			}
		} else if source.Formula != "" {
			cell.Text, cell.Kind = "=", Unsaved
		}
		sheet.put(line, cell)
		sheet.addNote(Note{line, column, source.Comment.text})
		if source.Across > 0 || source.Down > 0 {
			sheet.Merges = append(sheet.Merges,
				Range{line, column, line + int(source.Down), column + int(source.Across)})
		}
		column += int(source.Across)
	}
}
