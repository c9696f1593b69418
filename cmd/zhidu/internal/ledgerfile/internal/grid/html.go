package grid

import (
	"bytes"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/mail"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/say"
)

var errNoTable = say.Err("这是网页或 XML 文件，其中没有表格；请用 Excel 或 WPS 打开后另存为 .xlsx",
	"this is a web page or XML with no table in it; open it and save it as .xlsx")

// page lays a web page out as a spreadsheet would: tables one under another, and other text on rows of its own.
type page struct {
	*held
	line, column int
	// covered holds, by column, the last line of a cell that reaches down from above.
	covered map[int]int
	cell    Cell
	text    strings.Builder
	inCell  bool
	tables  int
	// silent names the open element whose text is not shown.
	silent              string
	rowStruck, striking bool
}

func openHTML(text string) ([]*Sheet, error) {
	p := &page{held: newHeld(""), covered: map[int]int{}}
	for tokens := html.NewTokenizer(strings.NewReader(text)); tokens.Next() != html.ErrorToken; {
		p.take(tokens.Token())
		if p.line > MaxRows {
			return nil, errTooLong
		}
	}
	if p.flush(); p.tables == 0 {
		return nil, errNoTable
	}
	return []*Sheet{p.sheet()}, nil
}

func (p *page) take(token html.Token) {
	opens := token.Type != html.EndTagToken
	switch name := token.Data; {
	case token.Type == html.CommentToken:
	case p.silent != "":
		if !opens && name == p.silent {
			p.silent = ""
		}
	case token.Type == html.TextToken:
		if p.text.WriteString(name); p.striking && strings.TrimSpace(name) != "" {
			p.cell.Style = &Style{Struck: true}
		}
	default:
		p.takeTag(token, opens)
	}
}

func (p *page) takeTag(tag html.Token, opens bool) {
	switch tag.Data {
	case "script", "style", "title", "xml":
		if tag.Type == html.StartTagToken {
			p.silent = tag.Data
		}
	case "s", "del", "strike":
		p.striking = opens
	case "table":
		p.flush()
		p.tables++
	case "tr":
		if p.flush(); opens {
			p.line, p.column, p.rowStruck = p.line+1, 0, styled(tag, "line-through")
			p.hidden[p.line] = styled(tag, "display:none")
		}
	case "td", "th":
		if p.flush(); opens {
			p.openCell(tag)
		}
	case "br", "p", "div", "caption", "h1", "h2", "h3", "h4":
		if p.inCell {
			p.text.WriteByte(' ')
		} else {
			p.flush()
		}
	}
}

func (p *page) openCell(tag html.Token) {
	for p.covered[p.column] >= p.line && p.column < maxColumns {
		p.column++
	}
	p.cell, p.inCell = Cell{Column: p.column}, true
	if number := attribute(tag, "x:num"); number != "" {
		p.cell.Text, p.cell.Kind = number, Number
	}
	if p.rowStruck || styled(tag, "line-through") {
		p.cell.Style = &Style{Struck: true}
	}
	const widest = 1000 // as browsers have it
	span := func(name string, most int) int {
		n, _ := strconv.Atoi(attribute(tag, name)) // what is no number counts as 1
		return min(max(n, 1), most)
	}
	rows, columns := span("rowspan", maxSheetRows), span("colspan", widest)
	if rows > 1 || columns > 1 {
		p.Merges = append(p.Merges, Range{p.line, p.column, p.line + rows - 1, p.column + columns - 1})
	}
	for column := p.column; rows > 1 && column < min(p.column+columns, maxColumns); column++ {
		p.covered[column] = p.line + rows - 1
	}
	p.column += columns
}

// flush stores the cell in hand, or the text that stands outside any.
func (p *page) flush() {
	text := strings.Join(strings.Fields(p.text.String()), " ")
	if p.cell.Kind != Number {
		p.cell.Text = text
	}
	if !p.inCell && text != "" {
		p.line++
	}
	p.put(max(p.line, 1), p.cell)
	p.cell, p.inCell = Cell{}, false
	p.text.Reset()
}

func attribute(tag html.Token, name string) string {
	for _, a := range tag.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

func styled(tag html.Token, words string) bool {
	return strings.Contains(strings.ReplaceAll(strings.ToLower(attribute(tag, "style")), " ", ""), words)
}

// openMHTML reads a single-file web page, in which each sheet is a part.
func openMHTML(data []byte) (sheets []*Sheet, err error) {
	message, err := mail.ReadMessage(bytes.NewReader(data))
	if err != nil {
		return nil, errNoTable
	}
	_, parameters, _ := mime.ParseMediaType(message.Header.Get("Content-Type")) // without a boundary no part is found
	for parts := multipart.NewReader(message.Body, parameters["boundary"]); ; {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) && len(sheets) > 0 {
			return sheets, nil
		} else if err != nil {
			return nil, errNoTable
		}
		if !strings.HasPrefix(part.Header.Get("Content-Type"), "text/html") {
			continue
		}
		found, err := openPart(part)
		if err != nil && !errors.Is(err, errNoTable) {
			return nil, err
		}
		for _, sheet := range found {
			sheet.Name = "Sheet" + strconv.Itoa(len(sheets)+1)
			sheets = append(sheets, sheet)
		}
	}
}

func openPart(part io.Reader) ([]*Sheet, error) {
	data, err := io.ReadAll(part)
	if err != nil {
		return nil, errBadXLS
	}
	text, err := charset.Decode(data)
	if err != nil {
		return nil, err
	}
	return openHTML(text)
}
