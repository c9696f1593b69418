package web

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/compare/check"
	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/generate"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/report"
)

// formats holds the writer of each form in which a result can be had.
type formats map[string]func(io.Writer) error

var contentTypes = map[string]string{
	"json": jsonType,
	"html": htmlType,
	"xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
	"docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}

// offer sends a result in the format that the query names, JSON by default.
func (c *call) offer(name string, writers formats) error {
	format := cmp.Or(c.query.Get("format"), "json")
	write, ok := writers[format]
	if !ok {
		return say.Err("未知的格式 %q，可用：%v", "unknown format %q; use one of %v", format, slices.Sorted(maps.Keys(writers)))
	}
	return c.sendFile(name, format, write)
}

func (c *call) sendFile(name, extension string, write func(io.Writer) error) error {
	return c.send(cmp.Or(contentTypes[extension], "text/plain; charset=utf-8"), func(w io.Writer) error {
		if err := write(w); err != nil {
			return err
		}
		c.nameFile(name + "." + extension)
		c.w.Header().Set("Content-Security-Policy", reportPolicy)
		return nil
	})
}

func (c *call) flag(name string) bool { return c.query.Get(name) == "true" }

func (s *server) compare(c *call) error {
	found, err := s.findAll(c)
	if err != nil {
		return err
	}
	var options survey.Options
	if options.AsOf, err = c.asOf(); err != nil {
		return err
	}
	policies := namedApart(found)
	if focus := c.query.Get("focus"); focus != "" {
		i := slices.IndexFunc(found, func(h held) bool { return h.ID == focus })
		if i < 0 {
			return say.Err("focus 应是参与比较的制度之一", "focus must be one of the policies that are compared")
		}
		options.Focus = policies[i].File
	}
	batch, entries := survey.NewBatch(options), make([]*survey.Entry, len(found))
	for i, policy := range policies {
		if err := c.r.Context().Err(); err != nil {
			return err
		}
		entries[i] = batch.Add(policy, found[i].Document)
	}
	result, err := batch.Survey(entries, nil)
	if err != nil {
		return err
	}
	return c.offer(c.lang.Pick("制度比较", "comparison"), formats{
		"json": func(w io.Writer) error { return report.SurveyJSON(w, result) },
		"html": func(w io.Writer) error { return report.SurveyHTML(w, result, c.lang) },
		"xlsx": func(w io.Writer) error { return report.SurveyXLSX(w, result, c.lang) },
		"md":   func(w io.Writer) error { return report.SurveyMarkdown(w, result, c.lang) },
	})
}

// namedApart copies the policies, each with a file name of its own: uploads from different folders often share one.
func namedApart(found []held) []*model.Policy {
	policies, uses := make([]*model.Policy, len(found)), map[string]int{}
	for i, h := range found {
		policy := *h.Policy
		policy.File, policies[i] = h.Name, &policy
		if uses[h.Name]++; uses[h.Name] > 1 {
			policy.File = fmt.Sprintf("%s #%d", h.Name, uses[h.Name])
		}
	}
	return policies
}

func (s *server) check(c *call) error {
	policies, err := s.findAll(c)
	if err != nil {
		return err
	}
	day, err := c.asOf()
	if err != nil {
		return err
	}
	checks := report.Checks{AsOf: day.Format(time.DateOnly)}
	for _, documents := range companies(policies, c.flag("together")) {
		book, err := c.rulebookFor(documents, day)
		if err := cmp.Or(err, c.r.Context().Err()); err != nil {
			return err
		}
		checks.Results = append(checks.Results, check.Together(documents, book, day))
	}
	check.WorstFirst(checks.Results)
	return c.offer(c.lang.Pick("合规检查", "conformity"), formats{
		"json": asJSON(map[string]any{"results": checks.Results}),
		"html": func(w io.Writer) error { return report.CheckHTML(w, checks, c.lang) },
		"xlsx": func(w io.Writer) error { return report.CheckXLSX(w, checks, c.lang) },
	})
}

func companies(policies []held, together bool) [][]check.Document {
	documents := make([]check.Document, len(policies))
	for i, h := range policies {
		documents[i] = check.Document{Policy: h.Policy, Tree: h.Document}
	}
	if together {
		return check.ByCompany(documents)
	}
	return slices.Collect(slices.Chunk(documents, 1))
}

// rulebookFor is nil where neither the query nor the text names a board; only the drafting is then checked.
func (c *call) rulebookFor(documents []check.Document, day time.Time) (*exchange.Rulebook, error) {
	name := c.query.Get("board")
	for _, document := range documents {
		name = cmp.Or(name, string(document.Policy.Board))
	}
	if name == "" {
		return nil, nil
	}
	board, err := model.ParseBoard(name)
	if err != nil {
		return nil, err
	}
	return exchange.InForce(board, day)
}

func (s *server) diff(c *call) error {
	var versions [2]compare.Version
	for i, key := range []string{"old", "new"} {
		if !c.query.Has(key) {
			return say.Err("缺少参数 %s", "the parameter %s is missing", key)
		}
		h, err := s.find(c, c.query.Get(key))
		if err != nil {
			return err
		}
		versions[i] = compare.Version{Policy: h.Policy, Document: h.Document}
	}
	diff := report.Diff{Revision: compare.Diff(versions[0], versions[1]), Lang: c.lang, TableOnly: c.flag("table_only")}
	return c.offer(c.lang.Pick("修订对照表", "amendments"), formats{"json": diff.WriteJSON, "html": diff.WriteHTML, "docx": diff.WriteDocx})
}

func (s *server) gen(c *call) error {
	policy, err := s.findTogether(c)
	if err != nil {
		return err
	}
	target := generate.Target(c.query.Get("format"))
	name := "evaluator" // source files are imported by name
	if target == generate.XLSX || target == generate.HTML {
		name = c.lang.F("%s-审批判定", "%s-evaluator", policy.Name())
	}
	return c.sendFile(name, strings.TrimPrefix(target.Extension(), "."), func(w io.Writer) error {
		return generate.Write(w, policy, target, generate.Options{Lang: c.lang})
	})
}

// findTogether takes the policies that the query names as one company's, which must have rules.
func (s *server) findTogether(c *call) (*model.Policy, error) {
	found, err := s.findAll(c)
	if err != nil {
		return nil, err
	}
	policy := model.Combine(namedApart(found)...)
	if !policy.HasRules() {
		return nil, say.Err("%s：%v", "%s: %v", found[0].Name, view.NoRules)
	}
	return policy, nil
}
