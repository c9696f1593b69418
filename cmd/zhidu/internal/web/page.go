package web

import (
	"cmp"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
	"github.com/zhidu-go/zhidu/internal/page"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
)

// Templates are parsed on first use, so that the other commands start no slower for them.
var chinese, english = sync.OnceValue(func() *template.Template { return parse(say.Zh) }), sync.OnceValue(func() *template.Template { return parse(say.En) })

func parse(lang say.Lang) *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"t":       lang.F,
		"lang":    func() say.Lang { return lang },
		"place":   func(source model.Source) string { return view.Place(source, lang) },
		"verdict": func(holds *bool) string { return view.Verdict(holds, lang) },
		"holds":   func(holds *bool) bool { return holds != nil && *holds },
		"doubts":  view.DoubtCount,
		"noRules": func() string { return view.NoRules.In(lang) },
	}).ParseFS(files, "templates/*.html"))
}

func (c *call) template(name string, data any) func(io.Writer) error {
	parsed := chinese
	if c.lang == say.En {
		parsed = english
	}
	return func(w io.Writer) error { return parsed().ExecuteTemplate(w, name, data) }
}

func (c *call) render(name string, data any) error { return c.send(htmlType, c.template(name, data)) }

func shellStyle(c *call) error {
	return c.send("text/css; charset=utf-8", func(w io.Writer) error {
		_, err := io.WriteString(w, string(page.Style()))
		return err
	})
}

// usualFacts are the fields that the form shows at once; the rest are folded away.
var usualFacts = []model.Fact{model.FactParty, model.FactKind, model.FactAmount, model.NetAssets, model.TotalAssets, model.MarketValue}

type indexPage struct {
	Usual, Figures, Flags []model.Field
	// Company holds the company's own figures, which a ledger needs.
	Company  []model.Field
	Boards   []model.Board
	Today    string
	UploadMB int
	// Private: the server is on the visitor's own machine.
	Private bool
}

func (s *server) index(c *call) error {
	index := indexPage{Boards: model.Boards(), Today: time.Now().Format(time.DateOnly), UploadMB: uploadBytes >> 20, Private: IsLoopback(s.Host)}
	for _, field := range model.Fields() {
		switch {
		case slices.Contains(usualFacts, field.Name):
			index.Usual = append(index.Usual, field)
		case field.Type == model.FlagField:
			index.Flags = append(index.Flags, field)
		default:
			index.Figures = append(index.Figures, field)
		}
	}
	for _, fact := range []model.Fact{model.NetAssets, model.TotalAssets, model.MarketValue} {
		index.Company = append(index.Company, fact.Field())
	}
	return c.render("index", index)
}

// list leaves out what is no longer in memory, which is how the page learns of it.
func (s *server) list(c *call) error {
	var policies []held
	for _, id := range c.query["policy"] {
		if h, ok := s.store.get(id); ok {
			policies = append(policies, h)
		}
	}
	return c.render("list", policies)
}

// Heading names a policy on the page.
func (h held) Heading() string {
	if strings.HasPrefix(h.ID, load.Exchange) {
		return h.Policy.Title
	}
	return cmp.Or(h.Policy.Company, h.Name)
}

const unbreakableHyphen = "\u2011"

// About gives the title, the board and the date.
func (h held) About(lang say.Lang) string {
	about := model.Policy{Company: h.Policy.Title, Board: h.Policy.Board, Date: strings.ReplaceAll(h.Policy.Date, "-", unbreakableHyphen)}
	if about.Company == h.Heading() {
		about.Company = ""
	}
	return view.Subtitle(&about, lang)
}
