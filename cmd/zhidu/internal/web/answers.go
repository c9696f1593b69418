package web

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/floor"
	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/view"
	"github.com/zhidu-go/zhidu/model"
)

const dealBytes = 1 << 20

// eval decides the deal in the body under each policy.
func (s *server) eval(c *call) error {
	policies, err := s.findAll(c)
	if err != nil {
		return err
	}
	data, err := c.body(dealBytes)
	if err != nil {
		return err
	}
	var deal model.Deal
	if err := json.Unmarshal(data, &deal); err != nil {
		if syntax := (*json.SyntaxError)(nil); errors.As(err, &syntax) {
			return say.Err("交易不是有效的 JSON（%v）", "the deal is not valid JSON (%v)", err)
		}
		return err
	}
	type decided struct {
		Policy string `json:"policy"`
		view.Explained
	}
	floors, err := c.floors(policies)
	if err != nil {
		return err
	}
	decisions := make([]decided, len(policies))
	for i, h := range policies {
		evaluator := h.Policy.Compile()
		decisions[i] = decided{h.ID, view.Explained{Decision: evaluator.Decide(&deal, c.lang), Workings: evaluator.Explain(&deal, c.lang)}}
		floors[h.Policy.Board].Hold(&deal, &decisions[i].Decision, c.lang)
	}
	return c.send(jsonType, asJSON(map[string]any{"decisions": decisions}))
}

// answersPage is one deal under every policy.
type answersPage struct {
	// Fault is set, and nothing else, where a field cannot be read.
	Fault *fieldFault
	Deal  string
	Tally []tally
	// Needs lists the fields that would settle an open answer.
	Needs []model.Fact
	Rows  []answerRow
}

type fieldFault struct {
	Field   model.Fact
	Message string
}

type tally struct {
	Approver model.Approver
	Count    int
}

type answerRow struct {
	Name, About, File string
	HasRules          bool
	// Yardstick marks an exchange's rules, or documents taken together, which the tally leaves out.
	Yardstick bool
	Words     view.Answer
	model.Decision
	Workings []model.Working
}

// mostExplained keeps the page quick for a whole market.
const mostExplained = 200

func (s *server) answers(c *call) error {
	policies, err := s.findAll(c)
	if err != nil {
		return err
	}
	deal, fault := c.typedDeal()
	if fault != nil {
		return c.render("answers", answersPage{Fault: fault})
	}
	rulebooks, err := s.rulebooksOf(c, policies)
	if err != nil {
		return err
	}
	floors, err := c.floors(policies)
	if err != nil {
		return err
	}
	page := answersPage{Deal: deal.Describe(c.lang)}
	all := slices.Concat(policies, together(policies, c.lang), rulebooks)
	for i, h := range all {
		evaluator := h.Policy.Compile()
		row := answerRow{Name: h.Heading(), About: h.About(c.lang), HasRules: h.Policy.HasRules(), Yardstick: i >= len(policies)}
		row.File = h.Name
		row.Decision = evaluator.Decide(deal, c.lang)
		floors[h.Policy.Board].Hold(deal, &row.Decision, c.lang)
		row.Words = view.Word(&row.Decision, c.lang)
		if len(policies) <= mostExplained {
			row.Workings = evaluator.Explain(deal, c.lang)
		}
		page.add(row)
	}
	slices.SortStableFunc(page.Tally, func(a, b tally) int { return cmp.Compare(b.Approver.Rank(), a.Approver.Rank()) })
	return c.render("answers", page)
}

func (p *answersPage) add(row answerRow) {
	p.Rows = append(p.Rows, row)
	for _, fact := range row.Needs {
		if !slices.Contains(p.Needs, fact) {
			p.Needs = append(p.Needs, fact)
		}
	}
	if row.Yardstick {
		return
	}
	if i := slices.IndexFunc(p.Tally, func(t tally) bool { return t.Approver == row.Approver }); i >= 0 {
		p.Tally[i].Count++
	} else {
		p.Tally = append(p.Tally, tally{row.Approver, 1})
	}
}

// readField sets a field of the deal from the query.
func (c *call) readField(deal *model.Deal, fact model.Fact) error {
	err := deal.Set(fact, c.query.Get(string(fact)))
	// Name the field as the form does: its key means nothing to somebody who sees its label.
	if wrapper, ok := err.(interface{ Unwrap() []error }); ok && len(wrapper.Unwrap()) == 1 {
		return say.Err("%v：%v", "%v: %v", fact.Field().Label, wrapper.Unwrap()[0])
	}
	return err
}

// typedDeal reads the form's fields.
func (c *call) typedDeal() (*model.Deal, *fieldFault) {
	deal := new(model.Deal)
	for _, field := range model.Fields() {
		if err := c.readField(deal, field.Name); err != nil {
			return nil, &fieldFault{field.Name, c.lang.Explain(err)}
		}
	}
	if err := deal.Validate(); err != nil {
		return nil, &fieldFault{model.FactParty, c.lang.Explain(err)}
	}
	return deal, nil
}

// floors prepares the rules of each board on which one of the companies is listed.
func (c *call) floors(policies []held) (map[model.Board]*floor.Floor, error) {
	day, err := c.asOf()
	floors := map[model.Board]*floor.Floor{}
	for _, h := range policies {
		if _, known := floors[h.Policy.Board]; !known {
			floors[h.Policy.Board] = floor.On(h.Policy.Board, day)
		}
	}
	return floors, err
}

// rulebooksOf gives the rules of the boards on which the companies are listed.
func (s *server) rulebooksOf(c *call, policies []held) (books []held, err error) {
	for _, board := range model.Boards() {
		if slices.ContainsFunc(policies, func(h held) bool { return h.Policy.Board == board }) {
			book, err := s.find(c, load.Exchange+string(board))
			if err != nil {
				return nil, err
			}
			books = append(books, book)
		}
	}
	return books, nil
}

// together combines the documents of each company that has several. Two with one title are versions, and are not combined.
func together(policies []held, lang say.Lang) (combined []held) {
	byCompany := map[string][]*model.Policy{}
	for _, h := range policies {
		if h.Policy.Company != "" && h.Policy.HasRules() {
			byCompany[h.Policy.Company] = append(byCompany[h.Policy.Company], h.Policy)
		}
	}
	for _, h := range policies {
		documents := byCompany[h.Policy.Company]
		delete(byCompany, h.Policy.Company)
		titles := map[string]bool{}
		for _, document := range documents {
			titles[document.Title] = true
		}
		if len(documents) > 1 && len(titles) == len(documents) {
			all := model.Combine(documents...)
			all.Title, all.Date = lang.F("%d 份文件一并适用", "%d documents taken together", len(documents)), ""
			combined = append(combined, held{Item: &load.Item{Policy: all}})
		}
	}
	return combined
}
