package report

import (
	_ "embed"
	"html/template"
	"io"
	"strings"

	"github.com/zhidu-go/zhidu/internal/page"
)

var (
	//go:embed diff.html
	diffBody string
	//go:embed diff.css
	diffStyle string

	diffPage = page.New(diffBody, template.FuncMap{"termCell": termCell})
)

// WriteHTML writes the revision as one self-contained page.
func (d Diff) WriteHTML(w io.Writer) error {
	v := d.view()
	p := page.Page{Lang: d.Lang, Title: v.Title, Subtitle: strings.TrimPrefix(v.Company+" · "+v.Versions, " · "), CSS: template.CSS(diffStyle)}
	if !v.TableOnly {
		p.Nav = []page.Link{{ID: "effect", Text: d.Lang.Pick("实际效果", "Effect")}, {ID: "wording", Text: d.Lang.Pick("条文对照", "Wording")}}
	}
	return diffPage.Write(w, p, v)
}
