package web

import (
	"cmp"
	"io"
	"regexp"
	"slices"
	"sync"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/floor"
	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile"
	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerview"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// audit is a ledger that has been decided. It lasts for one request.
type audit struct {
	// Report is nil where the ledger could not be read or decided.
	*floor.Report
	*ledgerfile.File
	policy  *model.Policy
	Mapping ledgerfile.Mapping
}

// audit decides the ledger in the body, with the company's figures from the query. Where the fault is the ledger's,
// it gives an audit too, whose questions may lead the user past it.
func (s *server) audit(c *call) (*audit, error) {
	policy, err := s.findTogether(c)
	if err != nil {
		return nil, err
	}
	mapping, err := c.mapping()
	if err != nil {
		return nil, err
	}
	data, done, err := s.receive(c)
	if err != nil {
		return nil, err
	}
	defer done()
	a := &audit{policy: policy, Mapping: mapping}
	name := cmp.Or(c.query.Get("name"), c.lang.Pick("台账", "ledger"))
	if a.File, err = ledgerfile.Read(name, data, mapping); err != nil {
		return a, err
	}
	figures, err := c.companyFigures()
	if err != nil {
		return a, err
	}
	a.Book.Figures = append(a.Book.Figures, figures)
	report, err := ledger.Audit(policy, &a.Book)
	if err != nil {
		return a, say.Err("%s：%v", "%s: %v", name, err)
	}
	a.Report = floor.Under(policy.Board, report)
	return a, nil
}

// mapping lays the query's answers over the stored mapping that it may hold.
func (c *call) mapping() (kept ledgerfile.Mapping, err error) {
	if text := c.query.Get("mapping"); text != "" {
		if kept, err = ledgerfile.ReadMapping(c.lang.Pick("台账读法", "mapping"), []byte(text)); err != nil {
			return kept, err
		}
	}
	return kept.With(ledgerfile.Answers{
		Unit: c.query.Get("unit"), Party: c.query.Get("party"), PeriodEnd: c.flag("period_end"),
		Columns: c.query["column"], Words: c.query["word"], Sheets: c.query["sheet"], SkipSheets: c.query["skip_sheet"],
	})
}

func (c *call) companyFigures() (ledger.Figures, error) {
	figures := ledger.Figures{Values: map[model.Fact]model.Money{}}
	for _, fact := range ledgerfile.CompanyFigures() {
		var deal model.Deal
		if err := c.readField(&deal, fact); err != nil {
			return figures, err
		}
		if value, given := deal.Money(fact); given {
			figures.Values[fact] = value
		}
	}
	return figures, nil
}

func (s *server) ledger(c *call) error {
	if c.query.Get("format") == "mapping" {
		mapping, err := c.mapping()
		if err != nil {
			return err
		}
		write := func(w io.Writer) error { return mapping.Write(w, c.lang) }
		return c.sendFile(c.lang.Pick("台账读法", "ledger-mapping"), "yaml", write)
	}
	a, err := s.audit(c)
	if err != nil {
		return err
	}
	ctx := c.r.Context()
	return c.offer(c.lang.Pick("台账审查", "ledger-audit"), formats{
		"json": func(w io.Writer) error { return ledgerview.JSON(ctx, w, a.Report, a.Account, c.lang) },
		"xlsx": func(w io.Writer) error { return ledgerview.Workbook(ctx, w, a.policy, a.Report, a.Account, c.lang) },
	})
}

// auditPage is an audit, or the fault that kept it from being made, with the form for a mapping.
type auditPage struct {
	*audit
	Fault, Summary string
	Lines          []ledgerview.Line
	// Cautions and Plain part the account: the first stand above the table.
	Cautions, Plain []ledgerfile.Entry
}

func (s *server) ledgerPage(c *call) error {
	a, err := s.audit(c)
	switch {
	case a == nil:
		return err
	case err != nil:
		return c.render("ledger", auditPage{audit: a, Fault: withoutFlags(c.lang.Explain(err))})
	}
	page := auditPage{audit: a, Summary: ledgerview.Summary(a.Report, c.lang),
		Lines: ledgerview.Lines(a.Report, c.lang)}
	for i := range page.Lines {
		for n, reason := range page.Lines[i].Reasons {
			page.Lines[i].Reasons[n] = withoutFlags(reason)
		}
	}
	for _, entry := range a.Account {
		entry.Text = say.T(withoutFlags(entry.Text.Zh), withoutFlags(entry.Text.En))
		if entry.Topic == ledgerfile.Caution {
			page.Cautions = append(page.Cautions, entry)
		} else {
			page.Plain = append(page.Plain, entry)
		}
	}
	return c.render("ledger", page)
}

var flagHint = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`（(如 )?--[a-z-]+( [^（）]*(（[^（）]*）[^（）]*)*)?）` +
		`| \((as in )?--[a-z-]+( [^()]*(\([^()]*\)[^()]*)*)?\)`)
})

// withoutFlags drops the flags that messages give in brackets, as the page has a form for each.
func withoutFlags(message string) string { return flagHint().ReplaceAllString(message, "") }

// Units lists the choices of unit, with the mapping's own.
func (p auditPage) Units() []string {
	return withChosen(p.Mapping.Unit, "元", "千元", "万元", "百万元", "亿元", "人民币元", "人民币万元")
}

// Parties lists the choices of party type, with the mapping's own.
func (p auditPage) Parties() []string {
	return withChosen(p.Mapping.Party, "法人", "自然人", "非关联方")
}

func withChosen(chosen string, choices ...string) []string {
	if chosen == "" || slices.Contains(choices, chosen) {
		return choices
	}
	return append(choices, chosen)
}

// Skippable lists the sheets that may be left out, and whether each is.
func (p auditPage) Skippable() (sheets []sheetChoice) {
	if len(p.Sheets) > 1 {
		for _, name := range p.Sheets {
			sheets = append(sheets, sheetChoice{name, slices.Contains(p.Mapping.SkipSheets, name)})
		}
	}
	for _, name := range p.Mapping.SkipSheets {
		if !slices.Contains(sheets, sheetChoice{name, true}) {
			sheets = append(sheets, sheetChoice{name, true})
		}
	}
	return sheets
}

type sheetChoice struct {
	Name    string
	Skipped bool
}

func ledgerTemplate(c *call) error {
	return c.sendFile(c.lang.Pick("台账", "ledger"), "xlsx", func(w io.Writer) error { return ledgerfile.WriteTemplate(w, c.lang) })
}
