package html

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/say"
)

const maxFrameDepth = 5

// parse returns a page as a browser would hold it: styled, and with the content of each frame in its place.
func (a *archive) parse(source, address string, depth int) (*html.Node, error) {
	if a.parsed += len(source); a.parsed > limit.TextBytes {
		return nil, limit.ErrTextBytes
	}
	root, err := html.Parse(strings.NewReader(source))
	if err != nil {
		return nil, say.Err("网页无法解析（%v）", "the web page cannot be parsed (%v)", err)
	}
	a.cutShort = a.cutShort || lacksItsEnd(source)
	var rules []rule
	var frames []*html.Node
	lacksStyles, holdsRules := false, false
	for n := range root.Descendants() {
		switch n.DataAtom {
		case atom.Style, atom.Link:
			sheet, found := a.styleSheet(n, address)
			more, _ := readStyles(sheet, false)
			rules, lacksStyles = append(rules, more...), lacksStyles || !found
		case atom.Iframe, atom.Frame, atom.Embed, atom.Object:
			frames = append(frames, n)
		default:
			holdsRules = holdsRules || n.Type == html.TextNode && chars.ContainsAny(n.Data, ruleWords...)
		}
	}
	applyStyles(root, rules, lacksStyles)
	for _, frame := range frames {
		if err := a.fill(frame, address, depth, holdsRules); err != nil {
			return nil, err
		}
	}
	return root, nil
}

// styleSheet returns the styles that a <style> or a <link> brings, and false if they are not in the file.
func (a *archive) styleSheet(n *html.Node, address string) (string, bool) {
	switch {
	case !isForScreens(attribute(n, "media")):
	case n.DataAtom == atom.Style && n.FirstChild != nil:
		return n.FirstChild.Data, !strings.Contains(n.FirstChild.Data, "@import")
	case strings.EqualFold(attribute(n, "rel"), "stylesheet"):
		p := a.find(address, attribute(n, "href"))
		if p == nil || a.parsed > limit.TextBytes {
			return "", false
		}
		a.parsed += len(p.data)
		return string(p.data), true
	}
	return "", true
}

// fill turns a frame into a box that holds its page, or else a mark. Beside a page's own rules, a frame that is not
// in the file is most often an advertisement, and is judged as a picture is.
func (a *archive) fill(frame *html.Node, address string, depth int, besideRules bool) (err error) {
	source, target := attribute(frame, "srcdoc"), cmp.Or(attribute(frame, "src"), attribute(frame, "data"))
	if p := a.find(address, target); p != nil && p != a.main && source == "" {
		if source, err = p.text(); err != nil {
			return err
		}
		address = p.address
	}
	content := &html.Node{Type: html.TextNode, Data: flaw.Picture}
	if !besideRules || a.damaged || chars.ContainsAny(strings.ToLower(target), ".pdf", ".doc", ".xls") {
		content.Data = flaw.Embedded
	}
	if source != "" && depth < maxFrameDepth {
		page, err := a.parse(source, address, depth+1)
		if err != nil {
			return err
		}
		content = page
		content.Type, content.Data, content.DataAtom = html.ElementNode, "div", atom.Div
	}
	for frame.FirstChild != nil {
		frame.RemoveChild(frame.FirstChild)
	}
	frame.Data, frame.DataAtom = "span", atom.Span
	frame.AppendChild(content)
	return nil
}

// lacksItsEnd reports whether a page was opened and never closed.
func lacksItsEnd(source string) bool {
	head := strings.ToLower(source[:min(len(source), 1<<16)])
	return chars.ContainsAny(head, "<html", "<body", "<!doctype html") &&
		!chars.ContainsAny(source, "</html", "</body", "</HTML", "</BODY", "</Html", "</Body")
}

// endsAsPoliciesDo reports whether the last lines hold the article on coming into force, after which little is lost.
func endsAsPoliciesDo(text string) bool {
	const reach = 200
	tail := text[max(0, len(text)-reach):]
	return chars.ContainsAny(tail, "起施行。", "起生效。", "起实施。", "起执行。", "负责解释。") && !strings.Contains(tail, "附") &&
		strings.ContainsRune("。日月会司", chars.Last(text))
}

func hasNextPage(root *html.Node) bool {
	for n := range root.Descendants() {
		if n.Type != html.TextNode || n.Parent.DataAtom != atom.A {
			continue
		}
		leadsOn := !slices.Contains([]string{"", "#"}, attribute(n.Parent, "href"))
		if words := strings.Trim(n.Data, " \t\r\n>»[]"); leadsOn && (words == "下一页" || words == "下页") {
			return true
		}
	}
	return false
}
