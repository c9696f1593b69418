// Package page is the shell of every HTML page that zhidu writes: one file, with its styles and script inside,
// that asks nothing of the network.
package page

import (
	"bufio"
	_ "embed"
	"html/template"
	"io"
	"sync"

	"github.com/zhidu-go/zhidu/internal/say"
)

var (
	//go:embed shell.html
	shell string
	//go:embed shell.css
	style string
)

// Page is what surrounds a body.
type Page struct {
	Lang            say.Lang
	Title, Subtitle string
	// Nav links to the sections of the body.
	Nav []Link
	// CSS and Script go in unescaped, so they must hold none of a user's text.
	CSS    template.CSS
	Script template.JS
}

// Link leads to the element with this ID.
type Link struct{ ID, Text string }

// Template is a body in the shell. It is safe for use from many goroutines.
type Template struct{ zh, en func() *template.Template }

// New takes a body in html/template syntax, and parses it on first use. Besides funcs, which may be nil, the body can call
//
//	{{t "中文" "English"}}       for a wording, with arguments as for Sprintf if it has verbs
//	{{.Text.In lang}}           for the page's language
//
// shell.css lists the classes that it can use.
func New(body string, funcs template.FuncMap) *Template {
	parser := func(lang say.Lang) func() *template.Template {
		return sync.OnceValue(func() *template.Template {
			root := template.New("shell").Funcs(wording(lang)).Funcs(funcs)
			template.Must(template.Must(root.Parse(shell)).New("body").Parse(body))
			return root
		})
	}
	return &Template{zh: parser(say.Zh), en: parser(say.En)}
}

func wording(lang say.Lang) template.FuncMap {
	return template.FuncMap{
		"lang": func() say.Lang { return lang },
		"t": func(zh, en string, args ...any) string {
			if len(args) == 0 {
				return lang.Pick(zh, en)
			}
			return lang.F(zh, en, args...)
		},
	}
}

// Write renders the whole page, with data as the body's dot.
func (t *Template) Write(w io.Writer, p Page, data any) error {
	parsed := t.zh
	if p.Lang == say.En {
		parsed = t.en
	}
	out := bufio.NewWriter(w)
	err := parsed().Execute(out, struct {
		Page
		Style template.CSS
		Data  any
	}{p, Style(), data})
	if err != nil {
		return err
	}
	return out.Flush()
}

// Style returns the shared style sheet, for a page that has a shell of its own.
func Style() template.CSS { return template.CSS(style) } //nolint:gosec // our own file
