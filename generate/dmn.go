package generate

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"text/template"

	"github.com/zhidu-go/zhidu/model"
)

// dmnDecision is one node of the decision graph: a table, or else a FEEL expression.
type dmnDecision struct {
	Name, Description string
	Requires          []string
	Table             *dmnTable
	Expression        string
	// X and Y place it in the diagram.
	X, Y int
}

// dmnEdge is an arrow of the diagram.
type dmnEdge struct{ From, To dmnDecision }

type dmnModel struct {
	*program
	Head      string
	Fields    []model.Field
	Deal      dmnDecision
	Decisions []dmnDecision
	Edges     []dmnEdge
}

func renderDMN(p *program) ([]byte, error) {
	m := dmnModel{program: p, Head: strings.Join(p.head(), "\n"), Fields: model.Fields(), Deal: dmnDecision{Name: "deal", X: 420, Y: 760}}
	decisions, err := p.dmnDecisions()
	if err != nil {
		return nil, err
	}
	m.Decisions = decisions
	for _, to := range decisions {
		for _, from := range append([]dmnDecision{m.Deal}, decisions...) {
			if slices.Contains(to.Requires, from.Name) {
				m.Edges = append(m.Edges, dmnEdge{from, to})
			}
		}
	}
	parsed, err := template.New("dmn.tmpl").Funcs(template.FuncMap{
		"x":         func(text string) string { return inElement.Replace(plain(text)) },
		"attribute": func(text string) string { return inAttribute.Replace(oneLine(text)) },
		"type":      feelType, "add": add,
	}).ParseFS(templates, "templates/dmn.tmpl")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = parsed.Execute(&out, m)
	return out.Bytes(), err
}

// These escape no more than they must, so that FEEL stays readable in the file.
var (
	inElement   = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")
	inAttribute = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")
)

func add(a, b int) int { return a + b }

func (p *program) dmnDecisions() ([]dmnDecision, error) {
	parsed, err := template.New("").Funcs(template.FuncMap{
		"q": func(text any) string { return feelString(fmt.Sprint(text)) }, "condition": feelCondition, "needs": feelNeeds,
		"comment": func(s *step) string { return "  " + strings.ReplaceAll(golang.commented(p.comment(s)), "\n", "\n  ") },
		"add":     add, "duties": func() string { return literals(model.Duties()) },
		"facts": p.feelFacts, "faults": p.feelFaults, "source": feelSource,
	}).ParseFS(templates, "templates/feel.tmpl")
	if err != nil {
		return nil, err
	}
	decisions := []dmnDecision{
		{Name: "facts", X: 420, Y: 620, Requires: []string{"deal"},
			Description: p.T("交易的各项事实，以及按分计算的比例标准；null 表示未知。", "The deal's facts, and its ratio tests in whole fen; null is unknown.")},
		{Name: "ladder", X: 160, Y: 480, Requires: []string{"facts"}, Table: p.ladderTable(),
			Description: p.T("审批权限：第一条成立的规则决定审批机构。", "The ladder: the first rule that is true gives the approver.")},
		{Name: "approval", X: 420, Y: 360, Requires: []string{"facts", "ladder"},
			Description: p.T("适用改交规则；缺少的数据可能改变结论时，结论为 undetermined。", "Applies the moves. The approver is undetermined where a missing figure could change it.")},
		{Name: "duties", X: 680, Y: 220, Requires: []string{"facts", "approval"}, Table: p.dutyTable(),
			Description: p.T("应履行和可免除的程序。", "Duties, and their waivers.")},
		{Name: "notes", X: 160, Y: 220, Requires: []string{"facts", "approval"}, Table: p.noteTable(),
			Description: p.T("存疑之处和提示。", "Doubts and notes.")},
		{Name: "decision", X: 420, Y: 80, Requires: []string{"facts", "approval", "duties", "notes"},
			Description: p.T("最终结论，字段与 zhidu eval 相同。", "The whole decision, with the fields of zhidu eval.")},
	}
	for i := range decisions {
		d := &decisions[i]
		if d.Table != nil {
			continue
		}
		var out strings.Builder
		if err := parsed.ExecuteTemplate(&out, d.Name, p); err != nil {
			return nil, err
		}
		d.Expression = out.String()
	}
	return decisions, nil
}

func (p *program) ladderTable() *dmnTable {
	return p.newTable(p.Ladder, []dmnOutput{{"approver", "string"}, {"delegate", "string"}, {"place", "number"}, {"tier", "number"}, {"source", "number"}},
		func(i int, s *step) []string {
			return []string{feelString(string(s.Then.Approver)), feelString(s.Then.Delegate), fmt.Sprint(i + 1), fmt.Sprint(s.Tier + 1), fmt.Sprint(s.Cite + 1)}
		})
}

func (p *program) dutyTable() *dmnTable {
	return p.newTable(slices.Concat(p.Requires, p.Waives), []dmnOutput{{"effect", "string"}, {"duty", "string"}, {"source", "number"}},
		func(_ int, s *step) []string {
			return []string{feelString(string(s.Then.Effect)), feelString(string(s.Then.Duty)), fmt.Sprint(s.Cite + 1)}
		})
}

func (p *program) noteTable() *dmnTable {
	return p.newTable(slices.Concat(p.Doubts, p.Notes), []dmnOutput{{"message", "string"}, {"doubt", "boolean"}},
		func(i int, s *step) []string { return []string{feelString(s.Text), fmt.Sprint(i < len(p.Doubts))} })
}
