package generate

import (
	"bytes"
	_ "embed"
	"html/template"
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/page"
	"github.com/zhidu-go/zhidu/model"
)

var (
	//go:embed templates/page.html
	pageBody string
	//go:embed templates/page.css
	pageStyle string

	pageTemplate = page.New(pageBody, template.FuncMap{"plain": plain})
)

// form is the data of the page's body and of its script.
type form struct {
	*program
	Inputs   []formInput
	Workings []working
	// Labels holds, by sort, the words for the values in a decision.
	Labels map[string]map[string]string
}

type formInput struct {
	model.Field
	Hint, Initial string
	Relevance     model.Cond
}

// working is a rule of the ladder with the comparisons whose arithmetic the page shows.
type working struct {
	Step *step
	Sums []sum
}

type sum struct {
	leaf
	When model.Cond
}

func renderPage(p *program) ([]byte, error) {
	data := form{program: p, Workings: mapped(p.Ladder, newWorking), Labels: p.labels()}
	opening := p.openingDeal()
	for _, field := range p.inputs() {
		data.Inputs = append(data.Inputs, formInput{field, p.absenceHint(field), opening.Get(field.Name), p.relevance(field.Name)})
	}
	script, err := javascript.execute("page.js.tmpl", p, data, "page.js.tmpl")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = pageTemplate.Write(&out, page.Page{
		Lang: p.Lang, Title: p.T("交易审批判定", "Who must approve this deal?"), Subtitle: p.Title() + " " + oneLine(p.Policy.Date),
		// The policy's words reach the script only through literal and wrapped, which leave nothing that could end it.
		CSS: template.CSS(pageStyle), Script: template.JS(script),
	}, data)
	return out.Bytes(), err
}

func newWorking(s *step) working {
	w := working{Step: s}
	for _, l := range leaves(s.When, model.Always()) {
		if l.Test.Op.Compares() {
			w.Sums = append(w.Sums, sum{l, model.Cond{Test: l.Test}})
		}
	}
	return w
}

// openingDeal is what a form shows at first: the policy's usual party and kind of deal, and no figures,
// as a figure left over from an example could pass for the company's own.
func (p *program) openingDeal() model.Deal {
	matters := p.Policy.Matters()
	switch {
	case len(matters) == 0 || slices.Contains(matters, model.RelatedParty):
		return cells.Template(model.Legal, model.AssetTrade)
	case slices.Contains(matters, model.MajorTransaction):
		return cells.Template(model.Unrelated, model.Investment)
	case matters[0] == model.Guarantees:
		return cells.Template(model.Unrelated, model.Guarantee)
	}
	return cells.Template(model.Unrelated, model.FinancialAssistance)
}

func (p *program) labels() map[string]map[string]string {
	labels := map[string]map[string]string{"bodies": {}, "delegates": {}, "duties": {}, "fields": {}}
	for _, c := range model.FactApprover.Field().Choices {
		labels["bodies"][c.Value] = c.Label.In(p.Lang)
	}
	labels["bodies"][string(model.VotersIndependent)] = p.independentsLabel()
	for _, delegate := range []string{model.GeneralManager, model.Chairman} {
		labels["delegates"][delegate] = model.Management.LabelWith(delegate, p.Lang)
	}
	for _, duty := range model.Duties() {
		labels["duties"][string(duty)] = duty.Label(p.Lang)
	}
	for _, field := range model.Fields() {
		labels["fields"][string(field.Name)] = field.Label.In(p.Lang)
	}
	return labels
}

func (p *program) independentsLabel() string {
	return (&model.Decision{Route: []string{string(model.VotersIndependent)}}).RouteLabels(p.Lang)[0]
}
