package html

import (
	"slices"
	"strings"

	"github.com/andybalholm/cascadia"
	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/css"
	"golang.org/x/net/html"

	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/internal/chars"
)

// telling lists the properties that can change what a page says.
var telling = []string{
	"display", "visibility", "opacity", "mso-hide", "text-decoration", "vertical-align", "mso-text-raise",
	"font-family", "font-size", "white-space", "list-style", "list-style-type",
}

type declaration struct {
	property, value string
	important       bool
}

type rule struct {
	selector     cascadia.Sel
	declarations []declaration
}

// readStyles returns the rules of a style sheet that hold on any screen, or the declarations of a style attribute.
func readStyles(source string, isAttribute bool) (rules []rule, open []declaration) {
	parser := css.NewParser(parse.NewInputString(source), isAttribute)
	var selectors string
	var applies []bool
	for range len(source) + 1 {
		kind, _, name := parser.Next()
		var values strings.Builder
		for _, token := range parser.Values() {
			values.Write(token.Data)
		}
		switch kind {
		case css.ErrorGrammar:
			if !parser.HasParseError() {
				return rules, open
			}
		case css.BeginAtRuleGrammar:
			applies = append(applies, string(name) == "@media" && isForScreens(values.String()) ||
				string(name) == "@layer" || string(name) == "@supports")
		case css.EndAtRuleGrammar:
			applies = applies[:max(0, len(applies)-1)]
		case css.QualifiedRuleGrammar:
			selectors += values.String() + ","
		case css.BeginRulesetGrammar:
			selectors, open = selectors+values.String(), nil
		case css.DeclarationGrammar:
			value, important := strings.CutSuffix(strings.ToLower(values.String()), "!important")
			if property := strings.TrimSuffix(string(name), "-line"); slices.Contains(telling, property) {
				open = append(open, declaration{property, strings.TrimSpace(value), important})
			}
		case css.EndRulesetGrammar:
			if len(open) > 0 && !slices.Contains(applies, false) {
				rules = append(rules, rulesFor(selectors, open)...)
			}
			selectors, open = "", nil
		}
	}
	return rules, open
}

// isForScreens reports whether a media query holds on an office's wide screen.
func isForScreens(query string) bool {
	return query == "" || slices.ContainsFunc(strings.Split(strings.ToLower(query), ","), func(one string) bool {
		return !chars.ContainsAny(one, "print", "speech", "max-", "not ", "prefers-", "portrait")
	})
}

func rulesFor(selectors string, declarations []declaration) (rules []rule) {
	group, _ := cascadia.ParseGroupWithPseudoElements(selectors) // a browser too drops a rule that it cannot parse
	for _, selector := range group {
		if selector.PseudoElement() == "" {
			rules = append(rules, rule{selector, declarations})
		}
	}
	return rules
}

// computed is the namespace of the attributes in which applyStyles leaves its results.
const computed = "css"

// declared returns the value that the cascade gives a property on the element itself, in lower case.
func declared(n *html.Node, property string) string {
	for _, a := range slices.Backward(n.Attr) {
		if a.Namespace == computed && a.Key == property {
			return a.Val
		}
	}
	return ""
}

// maxMatches bounds the rules times the elements, to a few seconds.
const maxMatches = 100_000_000

// applyStyles runs the cascade. With incomplete, some of the page's style sheets are not at hand.
func applyStyles(root *html.Node, rules []rule, incomplete bool) {
	slices.SortStableFunc(rules, func(a, b rule) int {
		first, second := a.selector.Specificity(), b.selector.Specificity()
		return slices.Compare(first[:], second[:])
	})
	matches := 0
	for n := range root.Descendants() {
		if n.Type != html.ElementNode {
			continue
		}
		if matches += len(rules); matches > maxMatches {
			n.InsertBefore(&html.Node{Type: html.TextNode, Data: flaw.Styled}, n.FirstChild)
			rules, matches = nil, 0
		}
		var all []declaration
		for _, r := range rules {
			if r.selector.Match(n) {
				all = append(all, r.declarations...)
			}
		}
		if style := attribute(n, "style"); style != "" {
			_, own := readStyles(style, true)
			all = append(all, own...)
		}
		for _, important := range []bool{false, true} {
			for _, d := range all {
				if d.important == important {
					n.Attr = append(n.Attr, html.Attribute{Namespace: computed, Key: d.property, Val: d.value})
				}
			}
		}
		if incomplete && isNamedAsStruck(n) && declared(n, "text-decoration") == "" {
			markFirstWords(n, flaw.Styled)
		}
	}
}

func isNamedAsStruck(n *html.Node) bool {
	words := strings.FieldsFunc(strings.ToLower(attribute(n, "class")), func(r rune) bool { return r < 'a' || r > 'z' })
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(struckNames, word) })
}

var struckNames = strings.Fields("del deleted removed strike strikeout strikethrough struck through old")
