package generate

import (
	"bytes"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/generate/internal/recalc"
	"github.com/zhidu-go/zhidu/internal/sheet"
	"github.com/zhidu-go/zhidu/model"
)

// workbook is the xlsx target. Data flows from the front sheet through facts, tests, rules and steps back to the front.
// Its formulas use only functions that Excel 2007 had.
type workbook struct {
	*program
	*book
	front, rules, tests, facts, work, lists *grid

	// rows holds each step's row on the sheet of rules, and truths its condition.
	rows   map[*step]int
	truths map[*step]sheetTruth
	// compared holds each comparison once, by its words.
	compared map[string]sheetTruth
	texts    map[string]formula
	// keys numbers the texts that a list shows only once.
	keys map[string]int
}

func renderWorkbook(p *program) ([]byte, error) {
	b := &book{file: excelize.NewFile(), styles: map[look]int{}}
	b.contents = recalc.Book{Cells: map[recalc.Place]any{}, Names: map[string]recalc.Formula{}}
	defer b.file.Close()
	w := &workbook{
		program: p, book: b, rows: map[*step]int{}, truths: map[*step]sheetTruth{},
		compared: map[string]sheetTruth{}, texts: map[string]formula{}, keys: map[string]int{},
	}
	w.addSheets()
	w.readInputs(w.layForm())
	w.layRules()
	w.layResults(w.decide())
	// The stored results are for programs that only show the file. Any that can calculate should do so itself.
	b.check(b.file.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	b.check(b.file.SetDocProps(&excelize.DocProperties{Creator: "Zhidu", Title: p.Title()}))
	if b.err != nil {
		return nil, b.err
	}
	var out bytes.Buffer
	if err := sheet.Save(&out, b.file); err != nil {
		return nil, err
	}
	return b.withResults(out.Bytes())
}

func (w *workbook) addSheets() {
	t := w.T
	w.check(w.file.SetSheetName("Sheet1", t("判定", "Decision")))
	w.front = w.newGrid(t("判定", "Decision"), frontWidths...)
	w.rules = w.newGrid(t("规则", "Rules"), 20, 62, 48, 10, 10, 14, 8, 8, 8).header(t("条款", "Article"), t("原文", "Words"),
		t("读作", "Read as"), t("是否成立", "Holds"), t("本次引用", "Cited"), t("名称", "Name"), t("引文号", "Text no."), t("层级", "Tier"), t("答案号", "Answer"))
	w.tests = w.newGrid(t("比较", "Tests"), 52, 24, 24, 10, 12, 30).header(t("标准", "Test"), t("本次（分）", "This deal (fen)"),
		t("界线（分）", "Line (fen)"), t("是否成立", "Holds"), t("名称", "Name"), t("缺少", "Missing"))
	w.facts = w.newGrid(t("读入", "Facts"), 40, 28, 22, 30, 18, 18, 12, 18, 22).header(t("字段", "Field"), t("名称", "Name"),
		t("读得的值（金额为分）", "Value (money in fen)"), t("问题", "Fault"), t("所填文字", "As typed"), t("去掉“元”", "Less 元"),
		t("单位", "Unit"), t("数字", "Digits"), t("未取整", "Unrounded"))
	w.work = w.newGrid(t("过程", "Steps"), 60, 70).header(t("步骤", "Step"), t("值", "Value"))
	w.lists = w.newGrid(t("词表", "Words"), 70, 28).header(t("文字", "Words"), t("取值", "Value"))
}

// define gives a step of the calculation its own row.
func (w *workbook) define(label string, value formula) formula {
	return w.work.at("B", w.work.add(entry{label, bodyLook}, entry{value, look{boxed: true, nowrap: true, align: "left"}}))
}

// text puts words in a cell for formulas to use.
func (w *workbook) text(words string) formula {
	if words == "" {
		return `""`
	}
	if _, placed := w.texts[words]; !placed {
		w.texts[words] = w.lists.at("A", w.lists.add(entry{words, bodyLook}))
	}
	return w.texts[words]
}

// joined concatenates texts, a few to a cell, as a formula's length is limited.
func (w *workbook) joined(label string, parts []formula) formula {
	result := formula(`""`)
	for chunk := range slices.Chunk(parts, 12) {
		result = w.define(label, result+"&"+joinFormulas(chunk, "&"))
	}
	return result
}

// item is a text that a list holds where a condition is true.
type item struct{ when, text formula }

// list gives the items that are true, with a separator between them.
func (w *workbook) list(label string, separator formula, items []item) formula {
	all := w.joined(label, mapped(items, func(i item) formula { return formulaf(`IF(%s,%s&%s,"")`, i.when, separator, i.text) }))
	return formulaf("MID(%s,LEN(%s)+1,32000)", all, separator)
}

// ruleOrder lists the steps in the order in which a decision cites them.
func (w *workbook) ruleOrder() []*step {
	steps := slices.Concat(w.Ladder, w.Moves)
	for _, duty := range model.Duties() {
		steps = slices.Concat(steps, onDuty(w.Requires, duty), onDuty(w.Waives, duty))
	}
	return slices.Concat(steps, w.Doubts, w.Notes)
}

func onDuty(steps []*step, duty model.Duty) []*step {
	return slices.DeleteFunc(slices.Clone(steps), func(s *step) bool { return s.Then.Duty != duty })
}

func (w *workbook) layRules() {
	for _, s := range w.ruleOrder() {
		truth := w.condition(s.When)
		row := w.rules.add(entry{s.Source.Cite(w.Lang), bodyLook}, entry{s.Source.Quote, bodyLook},
			entry{s.When.Describe(w.Lang) + "\n→ " + s.Text, bodyLook}, entry{truth.level, w.truthLook()},
			entry{nil, bodyLook}, entry{s.Name, helperLook}, entry{w.key(s), helperLook})
		truth.level = w.name(s.Name, w.rules.at("D", row))
		w.rows[s], w.truths[s] = row, truth
	}
	w.rules.highlight(string(formulaf("A2:E%d", w.rules.rows)), highlight{when: "$E2=1", fill: "E3F3EA"})
}

// shown is what the front sheet lists for a step: a rule's article, or a note's message.
func (w *workbook) shown(s *step) string {
	if s.Then.Effect == "" {
		return s.Text
	}
	if cite := s.Source.Cite(w.Lang); cite != "" {
		return cite
	}
	return w.T("（无条号）", "(unnumbered)")
}

func (w *workbook) key(s *step) int {
	if w.keys[w.shown(s)] == 0 {
		w.keys[w.shown(s)] = len(w.keys) + 1
	}
	return w.keys[w.shown(s)]
}

// cite says when a step is part of the decision.
func (w *workbook) cite(s *step, when formula) {
	w.rules.put(string(formulaf("E%d", w.rows[s])), entry{
		formulaf(`IF(fault<>"",0,IF(%s,1,0))`, when), look{boxed: true, align: "center", format: `[=1]"✓";""`},
	})
}

// citedItems lists what the cited steps show, each text once.
func (w *workbook) citedItems(steps []*step) []item {
	return mapped(steps, func(s *step) item {
		first, row := w.rows[steps[0]], w.rows[s]
		when := formulaf("AND(%s=1,COUNTIFS(%s,1,%s,%d)=1)", w.rules.at("E", row),
			w.rules.span("E", first, row), w.rules.span("G", first, row), w.key(s))
		return item{when, w.text(w.shown(s))}
	})
}

// strongest is the highest truth among steps that stand together on the sheet of rules.
func (w *workbook) strongest(steps []*step) formula {
	if len(steps) == 0 {
		return "0"
	}
	return "MAX(" + w.rules.span("D", w.rows[steps[0]], w.rows[steps[len(steps)-1]]) + ")"
}
