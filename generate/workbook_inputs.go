package generate

import (
	"fmt"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// input is a field with its cell on the front sheet.
type input struct {
	model.Field
	cell formula
}

// readInputs turns what was typed into facts, each named after its field and "" where absent,
// and gathers what is wrong with it under the name fault.
func (w *workbook) readInputs(inputs []input) {
	var faults []item
	for _, in := range inputs {
		row := w.facts.rows + 1
		typed := formulaf(`TRIM(SUBSTITUTE(SUBSTITUTE(%s&"","，",","),"　"," "))`, in.cell)
		var value, fault formula
		var more []formula
		if in.Type == model.ChoiceField || in.Type == model.FlagField {
			value, fault = w.readChoice(in, row)
		} else {
			value, fault, more = w.readFigure(in, row)
		}
		entries := []entry{
			{in.Label.In(w.Lang), bodyLook}, {string(in.Name), helperLook},
			{value, look{boxed: true, align: "right", format: "#,##0"}}, {fault, look{boxed: true, nowrap: true, color: badColor}}, {typed, helperLook},
		}
		w.facts.add(append(entries, mapped(more, func(f formula) entry { return entry{f, helperLook} })...)...)
		w.name(string(in.Name), w.facts.at("C", row))
		faultCell := w.name(string(in.Name)+"_fault", w.facts.at("D", row))
		faults = append(faults, item{faultCell + `<>""`, quoted(in.Label.In(w.Lang)+w.T("：", ": ")) + "&" + faultCell})
		if in.Name == model.FactAmount {
			w.name("amount_unspecified", w.define(w.T("未约定具体金额", "no amount is stated"), equalsOneOf(w.facts.at("E", row), say.UnspecifiedWords...)))
		}
	}
	label := w.T("填写的问题", "faults in the form")
	w.name("fault", w.define(label, w.list(label, quoted(w.T("；", "; ")), faults)))
}

// sheetChoices lists a field's choices, those of a flag too.
func sheetChoices(field model.Field) []model.Choice {
	if field.Type != model.FlagField {
		return field.Choices
	}
	return []model.Choice{
		{Value: "yes", Label: model.Text{Zh: "是", En: "yes"}, Aliases: say.TrueWords},
		{Value: "no", Label: model.Text{Zh: "否", En: "no"}, Aliases: say.FalseWords},
	}
}

// choiceTable lists the words for a field's choices beside their values, the drop-down's labels first.
// It returns the first row and the last.
func (w *workbook) choiceTable(field model.Field) (first, last int) {
	first = w.lists.rows + 1
	for _, c := range sheetChoices(field) {
		w.lists.add(entry{c.Label.In(w.Lang), bodyLook}, entry{c.Value, helperLook})
	}
	for _, c := range sheetChoices(field) {
		words := choiceWords(c, w.Lang)
		for _, word := range words {
			if word != words[1] {
				w.lists.add(entry{word, helperLook}, entry{c.Value, helperLook})
			}
		}
	}
	return first, w.lists.rows
}

func (w *workbook) readChoice(in input, row int) (value, fault formula) {
	first, last := w.choiceTable(in.Field)
	w.name(string(in.Name)+"_choices", w.lists.span("A", first, first+len(sheetChoices(in.Field))-1))
	// A look-up would take * and ? for wildcards.
	literally := formulaf(`SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(E%d,"~","#"),"*","#"),"?","#")`, row)
	value = formulaf(`IF(E%d="","",IFERROR(VLOOKUP(%s,%s:$B$%d,2,FALSE),""))`, row, literally, w.lists.at("A", first), last)
	wrong := formulaf(`AND(E%d<>"",C%[1]d="")`, row)
	if in.Absent == model.AbsentRefused {
		wrong = formulaf(`C%d=""`, row)
	}
	return value, formulaf(`IF(%s,%s,"")`, wrong, quoted(w.T("请从下拉列表中选择", "choose from the list")))
}

// readFigure reads a number, or text such as 350万. Its further cells are the text without 元, the unit, the digits,
// and the figure before rounding.
func (w *workbook) readFigure(in input, row int) (value, fault formula, more []formula) {
	cell := func(column string) formula { return formula(fmt.Sprint(column, row)) }
	typed, bare, unit, digits, exact := cell("E"), cell("F"), cell("G"), cell("H"), cell("I")
	scale, example, tooLarge := "1", w.T("应为人数", "it must be a count"), w.T("数值过大", "it is too large")
	more = []formula{typed, "1", bare}
	switch in.Type {
	case model.MoneyField:
		scale, example = "100", w.T("请写成 350万、1.2亿 或 3500000", "write it as 3500000 or 350万")
		tooLarge = w.T("表格只能精确计算 10 万亿元以内的金额", "a spreadsheet is exact only below 10^13 yuan")
		more = []formula{
			formulaf(`IF(RIGHT(%s)="元",TRIM(LEFT(%[1]s,LEN(%[1]s)-1)),%[1]s)`, typed),
			formulaf(`IF(RIGHT(%s,2)="万亿",10^12,IF(RIGHT(%[1]s,2)="千万",10^7,IF(RIGHT(%[1]s,2)="百万",10^6,`+
				`IF(RIGHT(%[1]s)="亿",10^8,IF(RIGHT(%[1]s)="万",10^4,1)))))`, bare),
			formulaf(`TRIM(LEFT(%s,LEN(%[1]s)-IF(%s=1,0,IF(OR(%[2]s=10^4,%[2]s=10^8),1,2))))`, bare, unit),
		}
	case model.RatioField:
		scale, example = fmt.Sprint(int64(ratioScale)), w.T("请写成 72.5%", "write it as 72.5%")
		more = []formula{formulaf(`SUBSTITUTE(%s,"％","%%")`, typed), "0.01",
			formulaf(`IF(RIGHT(%s)="%%",TRIM(LEFT(%[1]s,LEN(%[1]s)-1)),"")`, bare)}
	}
	more = append(more, formulaf(`IF(ISNUMBER(%s),%[1]s*%s,IFERROR(%s,""))`, in.cell, scale, parseDigits(digits, unit+"*"+formula(scale))))

	empty := typed + `=""`
	if in.Name == model.FactAmount {
		empty = "OR(" + empty + ",amount_unspecified)"
	}
	checks := []item{{empty, `""`}, {exact + `=""`, quoted(example)}, {formulaf("ABS(%s)>=%d", exact, int64(sheetLimit)), quoted(tooLarge)}}
	if !in.Signed {
		checks = append(checks, item{exact + "<0", quoted(w.T("不能为负数", "it cannot be negative"))})
	}
	// The tolerance is the error of a double. A ratio may be a quotient, and is rounded.
	finer := formulaf("ABS(%s-ROUND(%[1]s,0))>0.0001+ABS(%[1]s)*4/10^16", exact)
	switch in.Type {
	case model.MoneyField:
		checks = append(checks, item{finer, quoted(w.T("须精确到分（至多两位小数）", "it is finer than a fen (two decimals at most)"))})
	case model.CountField:
		checks = append(checks, item{finer, quoted(example)})
	}
	return formulaf(`IF(OR(%s="",%s<>""),"",ROUND(%[1]s,0))`, exact, cell("D")), firstOf(checks, `""`), more
}

// parseDigits multiplies a decimal in text by a scale, or gives "". VALUE sees only digits, as it would take 1/2 for a date.
func parseDigits(text, scale formula) formula {
	unsigned := formulaf(`MID(%s,IF(LEFT(%[1]s)="-",2,1),99)`, text)
	whole := formulaf(`LEFT(%s,FIND(".",%[1]s&".")-1)`, unsigned)
	digits := formulaf(`SUBSTITUTE(%s,",","")&MID(%s,LEN(%[1]s)+2,99)`, whole, unsigned)
	strangers := digits
	for digit := range 10 {
		strangers = formulaf(`SUBSTITUTE(%s,"%d","")`, strangers, digit)
	}
	grouped := formulaf(`IF(ISERROR(FIND(",",%s)),TRUE,%s=FIXED(VALUE(SUBSTITUTE(%[2]s,",","")),0))`, text, whole)
	decimals := formulaf(`MAX(LEN(%s)-FIND(".",%[1]s&"."),0)`, text)
	return formulaf(`IF(AND(%s<>"",%s="",%s),IF(LEFT(%s)="-",-1,1)*VALUE(%s)*(%s/10^%s),"")`, whole, strangers, grouped, text, digits, scale, decimals)
}

// firstOf gives the text of the first item that is true.
func firstOf(items []item, otherwise formula) formula {
	if len(items) == 0 {
		return otherwise
	}
	return formulaf("IF(%s,%s,%s)", items[0].when, items[0].text, firstOf(items[1:], otherwise))
}
