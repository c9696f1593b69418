package markdown

import (
	"html"
	"regexp"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/corpus/internal/field"
	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/corpus/internal/notemark"
	"github.com/zhidu-go/zhidu/internal/chars"
)

// maxSpan bounds the search for a closing mark, which keeps a long line linear.
const maxSpan = 600

var isInlineMark = [256]bool{'*': true, '_': true, '`': true, '~': true, '\\': true, '$': true, '[': true, '!': true, '<': true, '&': true}

// inline strips emphasis, links, formulas, tags and escapes from one line.
func inline(line, lineBreak string) string {
	var out strings.Builder
	copied := 0
	for i := 0; i < len(line); i++ {
		if !isInlineMark[line[i]] {
			continue
		}
		plain, size := markup(line[i:min(len(line), i+maxSpan)], line[:i], lineBreak)
		if size == 0 {
			continue
		}
		out.WriteString(line[copied:i])
		out.WriteString(plain)
		copied = i + size
		i = copied - 1
	}
	if copied == 0 {
		return line
	}
	return out.String() + line[copied:]
}

// markup reads the markup that text starts with, and returns what it shows and its length, or 0 if it is none.
func markup(text, before, lineBreak string) (plain string, size int) {
	switch text[0] {
	case '*':
		return emphasis(text, before)
	case '_':
		// A longer run is a blank to fill in.
		if len(text)-len(strings.TrimLeft(text, "_")) == 2 && !strings.HasSuffix(before, "_") {
			return "", 2
		}
	case '`':
		return "", 1
	case '~':
		// Struck words are deleted words. Between figures, the tildes are a range.
		if rest, ok := strings.CutPrefix(text, "~~"); ok && !endsWithDigit(before) {
			if end := strings.Index(rest, "~~"); end > 0 {
				return "", end + 4
			}
			return flaw.Crossed, 2 // they go on past this line, or past the search
		} else if words, _, closed := strings.Cut(rest, "~~"); ok && closed &&
			strings.Trim(words, "0123456789,.") == "" {
			return "", len(words) + 4
		}
	case '\\':
		if len(text) > 1 && strings.IndexByte("\\`*_{}[]()#+-.!|<>~$%&\"'", text[1]) >= 0 {
			return text[1:2], 2
		}
	case '$':
		return formula(text, before)
	case '!':
		label, rest, _ := strings.Cut(text, "](")
		if target, _, closed := strings.Cut(rest, ")"); closed && strings.HasPrefix(label, "![") &&
			!strings.Contains(label, "]") {
			return flaw.Picture, len(label) + len(target) + len("]()")
		}
	case '[':
		if label, _, closed := strings.Cut(text, "]"); closed && strings.HasPrefix(label, "[^") && before != "" {
			return "", len(label) + 1
		}
		return link(text)
	case '<':
		return tag(text, before, lineBreak)
	case '&':
		if end := strings.IndexByte(text, ';'); end > 0 && end < 10 {
			return strings.Map(visible, html.UnescapeString(text[:end+1])), end + 1
		}
	}
	return "", 0
}

func visible(r rune) rune {
	if r < ' ' || r >= 0x7f && r <= 0xa0 || r >= 0x2000 && r <= 0x200f {
		return ' '
	}
	return r
}

func endsWithDigit(text string) bool {
	return text != "" && text[len(text)-1] >= '0' && text[len(text)-1] <= '9'
}

// emphasis leaves a lone asterisk, as in *ST or 净资产*5%.
func emphasis(text, before string) (string, int) {
	rest := strings.TrimLeft(text, "*")
	if run := len(text) - len(rest); run > 1 {
		return "", run
	}
	words, _, closed := strings.Cut(rest, "*")
	if !closed || words[0] < 0x80 || strings.HasSuffix(words, " ") || endsWithDigit(before) {
		return "", 0
	}
	return words, len(words) + 2
}

func link(text string) (string, int) {
	label, rest, ok := strings.Cut(text, "](")
	if !ok || !strings.HasPrefix(label, "[") || strings.Contains(label, "]") {
		return "", 0
	}
	// 证监发[2031](试行) is no link.
	target, _, ok := strings.Cut(rest, ")")
	if !ok || !strings.ContainsAny(target, "/#.") || target[0] >= 0x80 && !strings.Contains(target, "/") {
		return "", 0
	}
	return strings.ReplaceAll(label[1:], "**", ""), len(label) + len(target) + 3
}

func tag(text, before, lineBreak string) (string, int) {
	if strings.HasPrefix(text, "<!--") {
		if end := strings.Index(text, "-->"); end > 0 {
			return "", end + 3
		}
	}
	inside, rest, closed := strings.Cut(text[1:], ">")
	if !closed {
		return "", 0
	}
	name, _, _ := strings.Cut(strings.Trim(inside, "/"), " ")
	words, _, ends := strings.Cut(rest, "</"+name+">")
	ends = ends && !strings.HasPrefix(inside, "/")
	whole := len(inside) + len(words) + len(name) + len("<></>")
	name = strings.ToLower(name)
	switch css := strings.ReplaceAll(inside, " ", ""); {
	case name == "del" || name == "s" || name == "strike" || chars.ContainsAny(css, "line-through", "display:none"):
		if ends {
			return "", whole
		}
		return flaw.Crossed, len(inside) + 2
	case name == "sup" && ends:
		return notemark.Raised(before, inline(words, lineBreak)), whole
	case name == "img":
		return flaw.Picture, len(inside) + 2
	}
	switch name {
	case "br", "p", "div":
		return lineBreak, len(inside) + 2
	case "a", "b", "i", "u", "em", "strong", "span", "sup", "sub", "font", "center", "mark", "ins":
		return "", len(inside) + 2
	}
	return "", 0
}

var texSigns = map[string]string{
	"pm": "±", "times": "×", "div": "÷", "cdot": "·", "sim": "~", "lt": "<", "gt": ">", "permil": "‰",
	"le": "≤", "leq": "≤", "leqslant": "≤", "ge": "≥", "geq": "≥", "geqslant": "≥", "neq": "≠", "approx": "≈",
	"text": "", "mathrm": "", "mathbf": "", "textbf": "", "left": "", "right": "", "quad": "",
}

var texFraction = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\\[dt]?frac\s*\{([\d. ]+)\}\s*\{([\d. ]+)\}`)
})

// formula reads the TeX that converters write for signs and figures, such as $\pm 5\%$. Other TeX stays as it is.
func formula(text, before string) (string, int) {
	tex, _, closed := strings.Cut(text[1:], "$")
	if !closed || tex == "" || !strings.Contains(tex, `\`) && strings.Trim(tex, "0123456789.,%<>=(){}[]^* ") != "" {
		return "", 0
	}
	size := len(tex) + 2
	tex = texFraction().ReplaceAllString(tex, "$1/$2")
	var out strings.Builder
	for i := 0; i < len(tex); i++ {
		switch tex[i] {
		case ' ', '{', '}', '~':
		case '^':
			words := tex[i+1 : min(len(tex), i+2)]
			if group, _, ok := strings.Cut(tex[i+1:], "}"); ok && words == "{" {
				words = group
			}
			preceding := before[max(0, len(before)-maxSpan):] + out.String()
			out.WriteString(notemark.Raised(preceding, strings.Trim(words, "{ ")))
			i += len(words)
		case '\\':
			rest := tex[i+1:]
			name := rest[:len(rest)-len(strings.TrimLeft(rest, "abcdefghijklmnopqrstuvwxyz"))]
			sign, known := texSigns[name]
			if !known && name != "" {
				return "", 0
			}
			out.WriteString(sign)
			if i += len(name); strings.HasPrefix(rest, ",") || strings.HasPrefix(rest, ";") {
				i++
			}
		default:
			out.WriteByte(tex[i])
		}
	}
	if strings.Contains(text[:size], "frac") {
		return field.After(before, out.String()), size
	}
	return out.String(), size
}
