package generate

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/internal/testenv"
	"github.com/zhidu-go/zhidu/model"
)

const readResults = "read\tresult_approver\tresult_needs\tresult_route\tresult_duties\tresult_possible\tresult_certain\tresult_cites\tresult_notes\tresult_words\n"

// calc is LibreOffice with a profile of its own, which holds the macro in testdata.
type calc struct{ program, folder, profile string }

func newCalc(t *testing.T) calc {
	c := calc{folder: t.TempDir()}
	c.program, c.profile = testenv.LibreOffice(t, c.folder)
	output(t, "", "", c.program, c.profile, "--headless", "--terminate_after_init")
	writeFile(t, c.folder, "user/basic/Standard/Module1.xba", string(must(os.ReadFile("testdata/recalculate.xba"))))
	return c
}

// run carries out a script, and returns the cells of each read.
func (c calc) run(t *testing.T, script string) [][]string {
	answers := filepath.Join(t.TempDir(), "answers")
	output(t, "", "", "env", "SCRIPT="+writeFile(t, c.folder, "script", script), "ANSWERS="+answers,
		c.program, c.profile, "--headless", "--norestore", "macro:///Standard.Module1.Main")
	return mapped(slices.Collect(strings.Lines(string(must(os.ReadFile(answers))))), func(line string) []string {
		return strings.Split(strings.ReplaceAll(strings.TrimSuffix(line, "\n"), "\v", "\n"), "\t")
	})
}

// typing enters what differs from the deal before: figures as numbers, or every third time as text, and choices by their labels.
func typing(p *program, before, deal model.Deal, turn int) (script string) {
	for _, field := range p.inputs() {
		verb, value := "text", deal.Get(field.Name)
		switch {
		case value == before.Get(field.Name):
			continue
		case value == "" || value == model.Unspecified:
		case field.Type == model.FlagField:
			value = p.T("是", "yes")
		case field.Type == model.ChoiceField:
			value = field.Name.ValueLabel(value, p.Lang)
		case turn%3 == 0:
		case field.Type == model.RatioField:
			verb, value = "number", strings.Replace(value, "%", "e-2", 1)
		default:
			verb = "number"
		}
		script += fmt.Sprintf("%s\tinput_%s\t%s\n", verb, field.Name, value)
	}
	return script
}

// fitsSheet tells whether a workbook takes the deal's figures.
func fitsSheet(deal model.Deal) bool {
	return !strings.Contains(deal.Get(model.DebtorDebtRatio), "/") && !slices.ContainsFunc(model.Fields(), func(f model.Field) bool {
		fen, _ := deal.Money(f.Name)
		return f.Type == model.MoneyField && max(fen, -fen) >= sheetLimit
	})
}

func labelsOf[T interface{ Label(model.Lang) string }](items []T, lang model.Lang) []string {
	return mapped(items, func(item T) string { return item.Label(lang) })
}

// frontSheet is what the workbook should show of a decision, and no cell in error.
func frontSheet(d model.Decision, lang model.Lang) []string {
	comma, certain, words := lang.Pick("、", ", "), lang.Pick("无", "none"), ""
	if !d.Certain {
		certain = lang.Pick("结论不确定，请看提示并核对原文", "not certain: read the notes and check the text")
	}
	if len(d.Cites) > 0 {
		words = d.Cites[0].Quote
	}
	cites := distinct(mapped(d.Cites, func(s model.Source) string { return s.Cite(lang) }))
	return mapped([]string{
		d.Approver.LabelWith(d.Delegate, lang), strings.Join(labelsOf(d.Needs, lang), comma), strings.Join(d.RouteLabels(lang), " → "),
		strings.Join(labelsOf(d.Duties, lang), comma), strings.Join(labelsOf(d.PossibleDuties, lang), comma), certain,
		strings.Join(cites, lang.Pick("；", "; ")), strings.Join(d.Notes, "\n"), words, "",
	}, plain)
}

func TestWorkbookAgreesWithTheInterpreter(t *testing.T) {
	t.Parallel()
	office := newCalc(t)
	script, dealsOf := "", map[string][]model.Deal{}
	for _, s := range subjects() {
		p := newProgram(s.policy, Options{Lang: s.lang})
		// The first deal is the one that the workbook opens with, untouched.
		deals := slices.DeleteFunc(append([]model.Deal{p.openingDeal()}, s.first(500)...), func(d model.Deal) bool { return !fitsSheet(d) })
		script += "open\t" + s.write(t, XLSX, Options{}) + "\n"
		for i, deal := range deals {
			script += typing(p, deals[max(i-1, 0)], deal, i) + readResults
		}
		script += "close\n"
		dealsOf[s.name] = deals
	}
	got := office.run(t, script)
	tally(t, XLSX, func(s subject) (int, int) {
		deals := dealsOf[s.name]
		answers := got[:min(len(deals), len(got))]
		got = got[len(answers):]
		return agree(t, s.name, deals, answers, mapped(s.decide(deals), func(d model.Decision) []string { return frontSheet(d, s.lang) })), len(deals)
	})
	t.Run("typed", func(t *testing.T) { testTypedCells(t, office) })
}

func testTypedCells(t *testing.T, office calc) {
	// A want that is no number is part of the fault.
	cases := [][3]string{
		{"amount", "350万", "350000000"}, {"amount", "3,500,000.00元", "350000000"}, {"amount", " 4 亿元", "40000000000"},
		{"amount", "3千万", "3000000000"}, {"amount", "300.000001万", "300000001"}, {"amount", "1，000", "100000"},
		{"net_assets", "-1.2万亿", "-120000000000000"}, {"net_assets", "9,999,999,999,999.99", "999999999999999"},
		{"debtor_debt_ratio", "72.5%", "725000000000"},
		{"amount", "3,50万", "请写成"}, {"amount", "1/2", "请写成"}, {"amount", "1.2.3", "请写成"}, {"amount", "万", "请写成"}, {"amount", "100美元", "请写成"},
		{"amount", "-5", "不能为负数"}, {"amount", "0.001", "精确到分"}, {"total_assets", "10万亿", "10 万亿元以内"},
		{"debtor_debt_ratio", "72.5", "请写成"}, {"unrelated_directors_present", "2.5", "人数"},
		{"kind", "*", "下拉列表"}, {"insider", "也许", "下拉列表"}, {"party", "", "下拉列表"},
	}
	script := "open\t" + subject{policy: intricatePolicy()}.write(t, XLSX, Options{}) + "\n"
	for _, c := range cases {
		script += fmt.Sprintf("text\tinput_%s\t%s\nread\t%[1]s\tresult_approver\tresult_needs\ntext\tinput_%[1]s\t\n", c[0], c[1])
	}
	got := office.run(t, script+"close\n")
	if len(got) != len(cases) {
		t.Fatalf("got %q", got)
	}
	for i, c := range cases {
		read := strings.ReplaceAll(got[i][0], ",", "") == c[2] && got[i][1] != "填写有误"
		refused := got[i][1] == "填写有误" && strings.Contains(got[i][2], c[2])
		if !read && !refused || got[i][3] != "" {
			t.Errorf("%s %q: got %q, want %s", c[0], c[1], got[i], c[2])
		}
	}
}

func TestWorkbookFormulasArePortableAndHoldNoneOfThePolicysText(t *testing.T) {
	t.Parallel()
	inExcel2007 := strings.Fields("ABS AND CHAR COUNTIFS FIND FIXED IF IFERROR INDEX INT ISERROR ISNUMBER LEFT LEN MATCH MAX MID MIN N OR RIGHT ROUND SUBSTITUTE TRIM VALUE VLOOKUP")
	calls := regexp.MustCompile(`"[^"]*"|([A-Z.]+)\(`)
	for _, s := range subjects() {
		file := must(excelize.OpenFile(s.write(t, XLSX, Options{})))
		formulas := 0
		for _, sheet := range file.GetSheetList() {
			for row := range len(must(file.GetRows(sheet))) + 1 {
				for column := range 9 {
					formula := must(file.GetCellFormula(sheet, fmt.Sprint(columnName(column), row+1)))
					if len([]rune(formula)) > 8192 || strings.Contains(formula, "1+1") {
						t.Errorf("%s: %.200s", s.name, formula)
					}
					for _, call := range calls.FindAllStringSubmatch(formula, -1) {
						if formulas++; call[1] != "" && !slices.Contains(inExcel2007, call[1]) {
							t.Errorf("%s uses %s", s.name, call[1])
						}
					}
				}
			}
		}
		if formulas == 0 {
			t.Errorf("%s has no formulas", s.name)
		}
	}
}
