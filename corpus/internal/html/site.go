package html

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
)

// A tally describes the text under a node.
type tally struct {
	plain, linked int
	// rules is set where the text outside links reads like a policy's, and so must never be taken for the site's.
	rules bool
	// title is set where it could name the document.
	title bool
}

var (
	ruleWords  = []string{"条 ", "条\u3000", "條", "审议", "审批", "批准", "应当", "不得", "本制度", "本办法", "本章程", "万元", "含本数"}
	titleWords = []string{"有限公司", "制度", "办法", "规则", "章程", "细则", "证券代码"}
)

// removeSite removes what is not shown, menus, and all that stands beside the element which holds most of the text.
func removeSite(root *html.Node) {
	tallies := map[*html.Node]tally{}
	prune(root, false, tallies)
	for n := root; n != nil; {
		n = narrow(n, tallies)
	}
}

func prune(n *html.Node, inLink bool, tallies map[*html.Node]tally) tally {
	var t tally
	if n.Type == html.TextNode {
		has := func(word string) bool { return strings.Contains(n.Data, word) }
		if size := len(strings.TrimSpace(n.Data)); inLink {
			t.linked = size
		} else {
			t = tally{plain: size, rules: slices.ContainsFunc(ruleWords, has), title: slices.ContainsFunc(titleWords, has)}
		}
	}
	inLink = inLink || n.DataAtom == atom.A && attribute(n, "href") != ""
	for _, child := range slices.Collect(n.ChildNodes()) {
		if isUnseen(child) {
			remove(child)
			continue
		}
		c := prune(child, inLink, tallies)
		if isHidden(child) && !mayBeFolded(c) || isMenu(child, c) {
			remove(child)
			continue
		}
		if isHidden(child) {
			markFirstWords(child, flaw.Hidden)
		}
		t = tally{t.plain + c.plain, t.linked + c.linked, t.rules || c.rules, t.title || c.title}
	}
	tallies[n] = t
	return t
}

// remove takes a node out of the page. A cell stays, empty, so that those after it keep their columns.
func remove(n *html.Node) {
	if n.DataAtom != atom.Td && n.DataAtom != atom.Th || declared(n, "display") == "none" {
		n.Parent.RemoveChild(n)
		return
	}
	for n.FirstChild != nil {
		n.RemoveChild(n.FirstChild)
	}
}

func markFirstWords(n *html.Node, mark flaw.Mark) {
	for inner := range n.Descendants() {
		if inner.Type == html.TextNode && strings.TrimSpace(inner.Data) != "" {
			inner.Data = mark + strings.TrimLeft(inner.Data, " \t\r\n")
			return
		}
	}
}

func isUnseen(n *html.Node) bool {
	if strings.Contains(declared(n, "text-decoration"), "line-through") {
		return true
	}
	switch n.DataAtom {
	case atom.Head, atom.Title, atom.Script, atom.Style, atom.Noscript, atom.Template, atom.Svg, atom.Select,
		atom.Button, atom.Textarea, atom.Del, atom.S, atom.Strike, atom.Rt:
		return true
	}
	return n.Type == html.CommentNode || n.Data == "xml" && n.Type == html.ElementNode
}

func isHidden(n *html.Node) bool {
	if n.Type != html.ElementNode || n.DataAtom == atom.Html || n.DataAtom == atom.Body {
		return false // some sites hide the whole page until a script has run
	}
	isZero := func(value string) bool { return value != "" && strings.Trim(value, "0.pxtem%") == "" }
	// A box with type of no size is a trick of layout, and what it holds has a size of its own.
	holdsOnlyWords := n.FirstChild != nil && n.FirstChild == n.LastChild && n.FirstChild.Type == html.TextNode
	return has(n, "hidden") || declared(n, "display") == "none" || declared(n, "mso-hide") == "all" ||
		declared(n, "visibility") == "hidden" || declared(n, "visibility") == "collapse" ||
		isZero(declared(n, "opacity")) || holdsOnlyWords && isZero(declared(n, "font-size"))
}

// mayBeFolded allows for a page that hides the rest of a long document until "read more" is clicked.
func mayBeFolded(t tally) bool {
	const foldedText = 600
	return t.rules && t.plain >= foldedText
}

func isMenu(n *html.Node, t tally) bool {
	switch n.DataAtom {
	case atom.Nav, atom.Aside, atom.Footer:
		return !t.rules
	case atom.Div, atom.Ul, atom.Dl, atom.Table:
		return !t.rules && t.linked > 2*t.plain
	case atom.P, atom.Li:
		return t.plain == 0 && t.linked > 0
	}
	return false
}

// narrow returns the child that holds most of a node's text, if one does, and removes the site's words beside it.
func narrow(n *html.Node, tallies map[*html.Node]tally) *html.Node {
	var main *html.Node
	for child := range n.ChildNodes() {
		if tallies[child].plain*3 > tallies[n].plain*2 {
			main = child
		}
	}
	if main == nil {
		return nil
	}
	switch main.DataAtom {
	case atom.Html, atom.Body, atom.Div, atom.Article, atom.Main, atom.Section, atom.Form, atom.Center:
	default:
		return nil
	}
	if !tallies[main].rules || !isNamed(main) {
		return main
	}
	beforeMain := true
	for _, child := range slices.Collect(n.ChildNodes()) {
		t := tallies[child]
		beforeMain = beforeMain && child != main
		// Paragraphs are the document's own, and so is a title above it.
		isBox := child.DataAtom == atom.Div || child.DataAtom == atom.Header || child.DataAtom == atom.Section
		if child != main && isBox && !t.rules && (!beforeMain || !t.title) {
			n.RemoveChild(child)
		}
	}
	return main
}

// isNamed tells a site's content box from one of many like it, as when each page or chapter has its own.
func isNamed(n *html.Node) bool {
	name := attribute(n, "class")
	for sibling := range n.Parent.ChildNodes() {
		if sibling != n && sibling.DataAtom == n.DataAtom && name != "" && attribute(sibling, "class") == name {
			return false
		}
	}
	return name != "" || attribute(n, "id") != "" || n.DataAtom == atom.Article || n.DataAtom == atom.Main
}
