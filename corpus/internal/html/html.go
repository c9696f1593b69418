// Package html reads the document in a saved web page, without the site around it.
package html

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/zhidu-go/zhidu/corpus/internal/field"
	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/corpus/internal/listnumber"
	"github.com/zhidu-go/zhidu/corpus/internal/notemark"
	"github.com/zhidu-go/zhidu/corpus/internal/symbolfont"
	"github.com/zhidu-go/zhidu/corpus/internal/table"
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
func Read(source string) (string, error) { return (&archive{}).read(source, "") }

// read reads a page that was saved from an address, with the frames and styles that the archive holds for it.
func (a *archive) read(source, address string) (string, error) {
	root, err := a.parse(source, address, 0)
	if err != nil {
		return "", err
	}
	isContinued := hasNextPage(root)
	removeSite(root)
	w := writer{repeated: new(int)}
	w.children(root)
	if *w.repeated > limit.TextBytes {
		return "", limit.ErrTextBytes
	}
	text := strings.TrimRight(w.out.String(), "\n")
	switch {
	case endsAsPoliciesDo(text):
	case a.cutShort:
		text += flaw.CutShort
	case isContinued:
		text += flaw.NextPage
	}
	return text + "\n", nil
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
	font  *symbolfont.Font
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
	if family := cmp.Or(declared(n, "font-family"), attribute(n, "face")); family != "" {
		defer func(outer *symbolfont.Font) { w.font = outer }(w.font)
		w.font = symbolfont.Named(family)
	}
	switch {
	case n.Type == html.TextNode:
		w.text(w.font.Spell(n.Data))
	case n.DataAtom == atom.Img:
		w.out.WriteString(flaw.Picture)
	case n.DataAtom == atom.Input && attribute(n, "type") == "checkbox":
		w.text(map[bool]string{true: "√", false: "□"}[has(n, "checked")])
	case isRaised(n):
		w.text(notemark.Raised(w.out.String(), w.apart(n)))
	case n.Namespace == "math" && w.mathematics(n):
	case n.DataAtom == atom.Br:
		w.out.WriteByte('\n')
	case n.DataAtom == atom.Table:
		w.endLine()
		rows := w.rows(n, nil, &[table.MaxColumns]spanning{})
		w.out.WriteString(table.Text(rows))
	case isBlock(n):
		was := w.preformatted
		w.preformatted = was || n.DataAtom == atom.Pre || strings.HasPrefix(declared(n, "white-space"), "pre")
		w.endLine()
		w.children(n)
		w.endLine()
		w.preformatted = was
	default:
		w.children(n)
	}
}

func isRaised(n *html.Node) bool {
	alignment := declared(n, "vertical-align")
	return !isBlock(n) && (alignment == "super" || n.DataAtom == atom.Sup) ||
		n.DataAtom == atom.Span && isLiftedByWord(n)
}

// isLiftedByWord recognises the small, lifted type that Word writes for a mark which was raised by hand.
func isLiftedByWord(n *html.Node) bool {
	points := func(property string) int {
		whole, _, _ := strings.Cut(strings.TrimSuffix(declared(n, property), "pt"), ".")
		value, _ := strconv.Atoi(whole)
		return value
	}
	return points("mso-text-raise") >= 3 && points("font-size") > 0 && points("font-size") <= 9
}

// apart returns the text inside a node without writing it.
func (w *writer) apart(n *html.Node) string {
	inner := writer{repeated: w.repeated, preformatted: w.preformatted, font: w.font}
	if family := declared(n, "font-family"); family != "" {
		inner.font = symbolfont.Named(family)
	}
	inner.children(n)
	return strings.TrimSpace(inner.out.String())
}

// mathematics writes a part of a MathML equation on one line, and reports whether it has.
func (w *writer) mathematics(n *html.Node) bool {
	var parts []*html.Node
	for child := range n.ChildNodes() {
		if child.Type == html.ElementNode {
			parts = append(parts, child)
		}
	}
	switch {
	case n.Data == "mfrac" && len(parts) == 2:
		w.text(field.After(w.out.String(), field.Fraction(w.apart(parts[0]), w.apart(parts[1]))))
	case n.Data == "msup" && len(parts) == 2:
		w.node(parts[0])
		w.text(notemark.Raised(w.out.String(), w.apart(parts[1])))
	case slices.Contains([]string{"msqrt", "mroot", "msubsup", "munderover", "mtable"}, n.Data):
		w.out.WriteString(flaw.Equation)
		return false
	default:
		return strings.HasPrefix(n.Data, "annotation")
	}
	return true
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
	css := cmp.Or(declared(list, "list-style-type"), declared(list, "list-style"))
	switch {
	case strings.HasPrefix(css, "none"):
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
		text := w.apart(td)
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

func has(n *html.Node, name string) bool {
	return slices.ContainsFunc(n.Attr, func(a html.Attribute) bool { return a.Key == name })
}
