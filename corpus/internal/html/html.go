// Package html reads the document in a saved web page, without the site around it.
package html

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/corpus/internal/listnumber"
	"github.com/zhidu-go/zhidu/corpus/internal/table"
	"github.com/zhidu-go/zhidu/internal/say"
)

// Is reports whether text is a web page or a fragment of one. Markdown may start with a tag too.
func Is(text string) bool {
	text = strings.TrimSpace(text)
	if !strings.HasPrefix(text, "<") {
		return false
	}
	head := strings.ToLower(text[:min(len(text), 4096)])
	for _, tag := range []string{"<!doctype html", "<html", "<head", "<body", "<meta"} {
		if strings.Contains(head, tag) {
			return true
		}
	}
	return strings.HasSuffix(text, ">") && !strings.HasPrefix(text, "<?xml") && strings.Contains(text, "</") &&
		!strings.Contains(text, "\n#") && !strings.Contains(text, "\n**")
}

// Read returns the text of a page, a line a paragraph.
func Read(source string) (string, error) {
	if len(source) > limit.TextBytes {
		return "", limit.ErrTextBytes
	}
	root, err := html.Parse(strings.NewReader(source))
	if err != nil {
		return "", say.Err("网页无法解析（%v）", "the web page cannot be parsed (%v)", err)
	}
	removeSite(root)
	w := writer{repeated: new(int)}
	w.children(root)
	if *w.repeated > limit.TextBytes {
		return "", limit.ErrTextBytes
	}
	return w.out.String(), nil
}

// InlineTables rewrites the HTML tables that converters leave in Markdown.
func InlineTables(text string) (string, error) {
	if !strings.Contains(text, "</table>") {
		return text, nil
	}
	var out strings.Builder
	for part := range strings.SplitAfterSeq(text, "</table>") {
		start := strings.Index(part, "<table")
		if start < 0 {
			out.WriteString(part)
			continue
		}
		rows, err := Read(part[start:])
		if err != nil {
			return "", err
		}
		if out.WriteString(part[:start] + rows); out.Len() > limit.TextBytes {
			return "", limit.ErrTextBytes
		}
	}
	return out.String(), nil
}

type writer struct {
	out strings.Builder
	// gap is the white space that is owed before more text: ' ', '\n' from the source, or 0.
	gap          byte
	preformatted bool
	// label is a list item's number, owed before its first words.
	label string
	// repeated counts the bytes that merged cells add in the whole page.
	repeated *int
}

func isBlock(n *html.Node) bool {
	switch n.DataAtom {
	case atom.P, atom.Div, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6, atom.Li, atom.Ul, atom.Ol, atom.Dl, atom.Dt,
		atom.Dd, atom.Section, atom.Article, atom.Main, atom.Header, atom.Footer, atom.Aside, atom.Nav, atom.Blockquote,
		atom.Center, atom.Pre, atom.Hr, atom.Form, atom.Figure, atom.Caption, atom.Table, atom.Tr, atom.Td, atom.Th, atom.Address:
		return true
	}
	return false
}

func (w *writer) children(n *html.Node) {
	number := integer(n, "start", 1)
	for child := range n.ChildNodes() {
		if n.DataAtom == atom.Ol && child.DataAtom == atom.Li {
			number = integer(child, "value", number)
			w.label = itemLabel(n, number)
			number++
		}
		w.node(child)
	}
}

func (w *writer) node(n *html.Node) {
	switch {
	case n.Type == html.TextNode:
		w.text(n.Data)
	case n.DataAtom == atom.Br:
		w.out.WriteByte('\n')
	case n.DataAtom == atom.Table:
		w.endLine()
		rows := w.rows(n, nil, &[table.MaxColumns]spanning{})
		w.out.WriteString(table.Text(rows))
	case isBlock(n):
		was := w.preformatted
		w.preformatted = was || n.DataAtom == atom.Pre || strings.Contains(style(n), "white-space:pre")
		w.endLine()
		w.children(n)
		w.endLine()
		w.preformatted = was
	default:
		w.children(n)
	}
}

func (w *writer) endLine() {
	if text := w.out.String(); text != "" && !strings.HasSuffix(text, "\n") {
		w.out.WriteByte('\n')
	}
}

func (w *writer) text(text string) {
	if w.preformatted {
		w.out.WriteString(text)
		return
	}
	for _, r := range text {
		switch r {
		case '\n', '\r':
			w.gap = '\n'
		case ' ', '\t', '\f', '\u00a0':
			w.gap = cmp.Or(w.gap, ' ')
		default:
			last, _ := utf8.DecodeLastRuneInString(w.out.String())
			// Chinese source is wrapped anywhere, so its line ends are no spaces.
			if w.gap == ' ' || w.gap == '\n' && (last < utf8.RuneSelf || r < utf8.RuneSelf) {
				w.out.WriteByte(' ')
			}
			w.out.WriteString(w.label)
			w.out.WriteRune(r)
			w.gap, w.label = 0, ""
		}
	}
}

func itemLabel(list *html.Node, number int) string {
	css := style(list)
	switch {
	case strings.Contains(css, "list-style:none"), strings.Contains(css, "list-style-type:none"):
		return ""
	case strings.Contains(css, "cjk-ideographic"), strings.Contains(css, "chinese-informal"):
		return listnumber.Format(number, "chineseCounting") + "、"
	}
	formats := map[string]string{"a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}
	return listnumber.Format(number, formats[attribute(list, "type")]) + ". "
}

// spanning is a cell that reaches down into further rows.
type spanning struct {
	text string
	rows int
}

func (w *writer) rows(n *html.Node, rows [][]string, open *[table.MaxColumns]spanning) [][]string {
	for child := range n.ChildNodes() {
		switch child.DataAtom {
		case atom.Caption:
			w.node(child)
		case atom.Tr:
			rows = append(rows, w.row(child, open))
		default:
			rows = w.rows(child, rows, open)
		}
	}
	return rows
}

func (w *writer) row(tr *html.Node, open *[table.MaxColumns]spanning) []string {
	var row []string
	fillFromAbove := func() {
		for len(row) < len(open) && open[len(row)].rows > 0 {
			open[len(row)].rows--
			row = append(row, w.repeat(open[len(row)].text))
		}
	}
	for td := range tr.ChildNodes() {
		if td.DataAtom != atom.Td && td.DataAtom != atom.Th {
			continue
		}
		fillFromAbove()
		cell := writer{repeated: w.repeated, preformatted: w.preformatted}
		cell.children(td)
		text := strings.TrimSpace(cell.out.String())
		for span := max(integer(td, "colspan", 1), 1); span > 0; span-- {
			if row = append(row, text); len(row) > len(open) {
				break
			}
			open[len(row)-1] = spanning{text, integer(td, "rowspan", 1) - 1}
			if span > 1 {
				text = w.repeat(text)
			}
		}
	}
	fillFromAbove()
	return row
}

func (w *writer) repeat(cell string) string {
	cell = table.Repeated(cell)
	if *w.repeated += len(cell); *w.repeated > limit.TextBytes {
		return ""
	}
	return cell
}

func attribute(n *html.Node, name string) string {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

func integer(n *html.Node, name string, fallback int) int {
	if value, err := strconv.Atoi(attribute(n, name)); err == nil {
		return value
	}
	return fallback
}

func style(n *html.Node) string {
	return strings.ToLower(strings.ReplaceAll(attribute(n, "style"), " ", ""))
}
