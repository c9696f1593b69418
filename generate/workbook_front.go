package generate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/model"
)

// The front sheet has the form in columns B to D and the decision in F and G, both from formTop down.
var frontWidths = []float64{1.5, 38, 26, 34, 2, 17, 58}

const (
	formTop   = 6
	rowHeight = 22
)

var answerColors = []struct {
	approver model.Approver
	fill     string
}{
	{model.Management, "DCEFE2"}, {model.Directors, "B9D4F1"}, {model.Shareholders, "F6C99B"},
	{model.Exempt, "ECE5F6"}, {model.Prohibited, "F0B1AD"}, {model.Undetermined, "FDF2D6"},
}

// layForm writes the head of the front sheet and the cells that a person fills in.
func (w *workbook) layForm() []input {
	g := w.front
	g.put("B1:G1", entry{w.Title(), look{size: 15, bold: true}})
	g.fit(1, 2)
	g.put("B2:G2", entry{w.T("在黄色格中填写或选择，右侧即显示结论；金额单位为元。若无法填写，请点击“启用编辑”。",
		"Fill in the yellow cells, in yuan; the decision appears at the right. If you cannot type, enable editing."),
		look{color: mutedColor}})
	g.fit(2, 1)
	w.layDoubtsBanner()
	g.check(g.file.SetRowHeight(g.title, 4, 6))
	g.put("B5:D5", entry{w.T("交易情况", "The deal"), headerLook})
	g.put("F5:G5", entry{w.T("结论", "The decision"), headerLook})
	g.fit(5, 1)

	var inputs []input
	opening := w.openingDeal()
	for i, field := range w.inputs() {
		w.layInput(field, formTop+i, field.Name.ValueLabel(opening.Get(field.Name), w.Lang))
		inputs = append(inputs, input{field, w.name("input_"+string(field.Name), g.at("C", formTop+i))})
	}
	cursor := fmt.Sprint("C", formTop)
	g.check(g.file.SetPanes(g.title, &excelize.Panes{Selection: []excelize.Selection{{SQRef: cursor, ActiveCell: cursor}}}))
	return inputs
}

func (w *workbook) layDoubtsBanner() {
	banner := entry{w.DoubtsHeading(), look{color: mutedColor}}
	if len(w.Doubts) > 0 {
		places := distinct(mapped(w.Doubts, func(s *step) string { return s.Source.Cite(w.Lang) }))
		banner = entry{
			w.DoubtsHeading() + " " + strings.Join(places, w.T("、", ", ")) + w.T("（原文见本页下方）", " (their words are below)"),
			look{color: "845400", fill: "FDF2D6"},
		}
	}
	w.front.put("B3:G3", banner)
	w.front.fit(3, linesNeeded(fmt.Sprint(banner.value), 160))
}

func (w *workbook) layInput(field model.Field, row int, initial string) {
	g, cell := w.front, fmt.Sprint("C", row)
	typed := entry{nil, look{boxed: true, editable: true, nowrap: true, fill: inputColor, align: "right"}}
	if initial != "" {
		typed.value = initial
	}
	hint := quoted(w.absenceHint(field))
	switch field.Type {
	case model.MoneyField:
		typed.look.format = "#,##0.00"
		hint = formulaf(`IF(%s="",%s,"= "&FIXED(%[1]s/100,2)&%[3]s)`, field.Name, hint, quoted(w.T(" 元", " yuan")))
	case model.RatioField:
		typed.look.format = "0.00##%"
	case model.ChoiceField, model.FlagField:
		list := excelize.NewDataValidation(true)
		list.SetSqref(cell)
		list.SetSqrefDropList(string(field.Name) + "_choices")
		// Excel takes a file for damaged if this title has more than 32 characters, as some labels do.
		list.SetError(excelize.DataValidationErrorStyleStop, w.T("填写有误", "Check the form"),
			w.Lang.F("%s：请从下拉列表中选择。", "%s: choose from the list.", field.Label))
		g.check(g.file.AddDataValidation(g.title, list))
		if field.Type == model.FlagField {
			hint = quoted(w.T("不填即为“否”", "if empty, no"))
		}
	}
	fault, idle := formula(field.Name)+"_fault", formula("FALSE")
	if relevance := w.relevance(field.Name); !relevance.IsAlways() {
		idle = w.name(string(field.Name)+"_idle", w.define(w.Lang.F("无需填写%s", "no need for: %s", field.Label),
			formulaf(`AND(party<>"",%s=0)`, w.condition(relevance).level)))
	}
	g.put(fmt.Sprint("B", row), entry{field.Label.In(w.Lang), look{boxed: true, fill: washColor}})
	g.put(cell, typed)
	g.put(fmt.Sprint("D", row), entry{
		firstOf([]item{{fault + `<>""`, fault}, {idle, quoted(w.T("此类交易无需填写", "not needed for such a deal"))}}, hint),
		look{boxed: true, size: 9, color: mutedColor},
	})
	g.highlight(fmt.Sprintf("B%d:D%[1]d", row),
		highlight{when: fault + `<>""`, fill: "FCE7E5", color: badColor}, highlight{when: idle, fill: "FFFFFF", color: "A6AEBA"})
}

// layResults writes the decision beside the form, and the unread passages under both.
func (w *workbook) layResults(r results) {
	g, row := w.front, formTop
	notes := mapped(slices.Concat(w.Doubts, w.Notes), func(s *step) string { return s.Text })
	quotes := mapped(w.Ladder, func(s *step) string { return s.Source.Quote })
	line := func(name, label string, rows int, value, ifFault formula, l look) string {
		place := fmt.Sprintf("G%d:G%d", row, row+rows-1)
		l.boxed = true
		g.put(strings.ReplaceAll(place, "G", "F"), entry{label, look{boxed: true, fill: washColor, top: l.top}})
		g.put(place, entry{formulaf(`IF(fault<>"",%s,%s)`, ifFault, value), l})
		w.name("result_"+name, g.at("G", row))
		row += rows
		return place
	}
	verdict := line("approver", w.T("审批结论", "Approver"), 2, r.approver, quoted(w.T("填写有误", "Check the form")), look{size: 20, bold: true})
	line("needs", w.T("还需填写", "Still needed"), 2, r.needs, "fault", look{color: badColor})
	line("route", w.T("审批路径", "Route"), 1, r.route, `""`, look{bold: true})
	line("duties", w.T("应履行的程序", "Duties"), 2, r.duties, `""`, look{})
	line("possible", w.T("视缺项可能还须", "Possible duties"), 2, r.possible, `""`, look{})
	certain := line("certain", w.T("涉及的存疑之处", "Doubts that apply"), 1, r.certain, `""`, look{})
	line("cites", w.T("依据条款", "Articles"), 3, r.cites, `""`, look{})
	line("notes", w.T("提示", "Notes"), rowsFor(notes, 7), r.notes, `""`, look{size: 9, top: true})
	line("words", w.T("首条依据原文（其余见“规则”表）", "First article's words (more under Rules)"), rowsFor(quotes, 1), r.words, `""`, look{size: 9, top: true})

	colors := []highlight{{when: `fault<>""`, fill: "FCE7E5"}}
	for _, c := range answerColors {
		colors = append(colors, highlight{when: `AND(fault="",approver=` + quoted(c.approver) + ")", fill: c.fill})
	}
	g.highlight(verdict, colors...)
	g.highlight(certain, highlight{when: formulaf(`AND(fault="",result_certain<>%s)`, quoted(w.T("无", "none"))), fill: "FCE7E5", color: badColor})

	row = max(row, formTop+len(w.inputs()))
	for r := formTop; r < row; r++ {
		g.fit(r, 1)
	}
	for i, field := range w.inputs() {
		g.fit(formTop+i, linesNeeded(field.Label.In(w.Lang), frontWidths[1]+3))
	}
	w.layFoot(row + 1)
}

// rowsFor gives the rows that a result needs to show some of the longest of these texts, as no spreadsheet grows a row for a formula.
func rowsFor(texts []string, some int) int {
	heights := mapped(texts, func(text string) int { return linesNeeded(text, frontWidths[6]+4) * lineHeight })
	slices.Sort(heights)
	height := 0
	for _, h := range heights[max(len(heights)-some, 0):] {
		height += h
	}
	return min(max(height/rowHeight+1, 3), 16)
}

func (w *workbook) layFoot(row int) {
	g := w.front
	if len(w.Doubts) > 0 {
		g.put(fmt.Sprintf("B%d:G%[1]d", row), entry{w.T("未读懂或有歧义的原文", "Passages unread or in doubt"), headerLook})
		g.fit(row, 1)
		for _, doubt := range w.Doubts {
			row++
			g.put(fmt.Sprint("B", row), entry{doubt.Text, bodyLook})
			g.put(fmt.Sprintf("C%d:G%[1]d", row), entry{doubt.Source.Quote, bodyLook})
			g.fit(row, max(linesNeeded(doubt.Text, frontWidths[1]), linesNeeded(doubt.Source.Quote, 125)))
		}
		row += 2
	}
	g.put(fmt.Sprintf("B%d:G%[1]d", row), entry{w.Caveat(), look{size: 9, color: mutedColor}})
}
