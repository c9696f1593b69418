package web

import (
	"cmp"
	"io"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile"
	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerview"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// audit is a ledger that has been decided. It lasts for one request.
type audit struct {
	*ledger.Report
	policy  *model.Policy
	Notices []say.Text
}

// audit decides the ledger in the body, with the company's figures from the query.
func (s *server) audit(c *call) (*audit, error) {
	policy, err := s.findTogether(c)
	if err != nil {
		return nil, err
	}
	figures, err := c.companyFigures()
	if err != nil {
		return nil, err
	}
	data, done, err := s.receive(c)
	if err != nil {
		return nil, err
	}
	defer done()
	name := cmp.Or(c.query.Get("name"), c.lang.Pick("台账", "ledger"))
	file, err := ledgerfile.Read(name, data, ledgerfile.Options{})
	if err != nil {
		return nil, err
	}
	file.Book.Figures = append(file.Book.Figures, figures)
	report, err := ledger.Audit(policy, &file.Book)
	if err != nil {
		return nil, say.Err("%s：%v", "%s: %v", name, err)
	}
	return &audit{report, policy, file.Notices}, nil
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
	a, err := s.audit(c)
	if err != nil {
		return err
	}
	ctx := c.r.Context()
	return c.offer(c.lang.Pick("台账审查", "ledger-audit"), formats{
		"json": func(w io.Writer) error { return ledgerview.JSON(ctx, w, a.Report, c.lang) },
		"xlsx": func(w io.Writer) error { return ledgerview.Workbook(ctx, w, a.policy, a.Report, c.lang) },
	})
}

func (s *server) ledgerPage(c *call) error {
	a, err := s.audit(c)
	if err != nil {
		return err
	}
	return c.render("ledger", struct {
		*audit
		Summary string
		Lines   []ledgerview.Line
	}{a, ledgerview.Summary(a.Report, c.lang), ledgerview.Lines(a.Report, c.lang)})
}

func ledgerTemplate(c *call) error {
	return c.sendFile(c.lang.Pick("台账", "ledger"), "xlsx", func(w io.Writer) error { return ledgerfile.WriteTemplate(w, c.lang) })
}
