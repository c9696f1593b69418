package generate

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// A spreadsheet holds whole numbers exactly up to 15 digits, so every figure is a whole number below sheetLimit:
// money in fen, and a ratio in parts of ratioScale.
const (
	sheetLimit = 1e15
	ratioScale = 1e12
)

// A group of more than widestGroup parts, or with a formula past longestPart, gets a cell of its own.
// That keeps every formula within Excel's 8,192 characters and 64 levels.
const (
	widestGroup = 10
	longestPart = 500
)

// sheetTruth is a condition as formulas. Its level is 0, 0.5 for unknown, or 1, so that MIN is "all" and MAX is "any".
// Its needs are the names, each in brackets, of the absent facts that leave it unknown; it is empty if none ever can.
type sheetTruth struct{ level, needs formula }

func (w *workbook) truthLook() look {
	return look{boxed: true, align: "center", format: w.T(`[=1]"成立";[=0]"不成立";"待定"`, `[=1]"yes";[=0]"no";"open"`)}
}

func (w *workbook) condition(c model.Cond) sheetTruth {
	switch {
	case c.IsAlways():
		return sheetTruth{level: "1"}
	case c.Not != nil:
		inner := w.condition(*c.Not)
		return sheetTruth{"(1-" + inner.level + ")", inner.needs}
	case c.Test != nil && c.Test.Op.Compares():
		return w.comparison(c.Test)
	case c.Test != nil:
		return sheetTruth{level: "IF(" + plainTest(c.Test) + ",1,0)"}
	}
	parts, isAny := members(c)
	function := formula("MIN")
	if isAny {
		function = "MAX"
	}
	return w.group(function, mapped(parts, w.condition))
}

func (w *workbook) group(function formula, parts []sheetTruth) sheetTruth {
	for len(parts) > widestGroup {
		parts = append([]sheetTruth{w.group(function, parts[:widestGroup])}, parts[widestGroup:]...)
	}
	label := w.T("条件的一部分", "part of a condition")
	level := function + "(" + joinFormulas(mapped(parts, func(t sheetTruth) formula { return t.level }), ",") + ")"
	if len(level) > longestPart {
		level = w.define(label, level)
	}
	open := slices.DeleteFunc(mapped(parts, func(t sheetTruth) formula { return t.needs }), func(f formula) bool { return f == "" })
	if len(open) == 0 {
		return sheetTruth{level: level}
	}
	needs := formulaf(`IF(%s=0.5,%s,"")`, level, joinFormulas(open, "&"))
	if len(needs) > longestPart {
		needs = w.define(label, needs)
	}
	return sheetTruth{level, needs}
}

func plainTest(t *model.Test) formula {
	fact := formula(t.Fact)
	switch {
	case t.Op == model.In && t.Fact.Field().Absent == model.AbsentFirst && slices.Contains(t.Values, t.Fact.Field().Choices[0].Value):
		return equalsOneOf(fact, append([]string{""}, t.Values...)...)
	case t.Op == model.In:
		return equalsOneOf(fact, t.Values...)
	case t.Op == model.Is:
		return fact + `="yes"`
	case t.Op == model.IsUnspecified:
		return "amount_unspecified"
	case t.Op == model.IsNegative:
		return "N(" + fact + ")<0"
	case t.Fact.Field().Type == model.FlagField:
		return fact + `<>"yes"`
	}
	return fact + `=""`
}

// comparison gives a test its row, in which the figure meets the line as two whole numbers.
func (w *workbook) comparison(t *model.Test) sheetTruth {
	words := model.Cond{Test: t}.Describe(w.Lang)
	if truth, made := w.compared[words]; made {
		return truth
	}
	row, field := w.tests.rows+1, t.Fact.Field()
	ifAbsent := "0.5"
	if field.Absent == model.AbsentSkipped || field.Absent == model.AbsentEnough {
		ifAbsent = "0"
		if t.Op.Upward() == (field.Absent == model.AbsentEnough) {
			ifAbsent = "1"
		}
	}
	missing := formulaf(`IF(%s="","[%[1]s]","")`, t.Fact)
	if t.Base != "" {
		missing += formulaf(`&IF(%s="","[%[1]s]","")`, t.Base)
	}
	figure := look{boxed: true, align: "right", format: "#,##0"}
	if field.Type == model.RatioField {
		figure.format = `#,##0" E-12"`
	}
	name := fmt.Sprint("test_", row-1)
	w.tests.add(entry{words, bodyLook}, entry{formulaf(`IF(%s="","",ABS(%[1]s))`, t.Fact), figure}, entry{w.line(t), figure},
		entry{formulaf(`IF(B%d="",%s,IF(C%[1]d="",0.5,IF(B%[1]d%[3]sC%[1]d,1,0)))`, row, ifAbsent, t.Op), w.truthLook()},
		entry{name, helperLook}, entry{formulaf(`IF(D%d=0.5,%s,"")`, row, missing), helperLook})
	w.compared[words] = sheetTruth{w.name(name, w.tests.at("D", row)), w.tests.at("F", row)}
	return w.compared[words]
}

// line gives the limit as a whole number. One that falls between two is rounded to the side that changes no answer:
// up for ≥ and <, down for > and ≤.
func (w *workbook) line(t *model.Test) formula {
	up := t.Op.Upward() == t.Op.Inclusive()
	switch {
	case t.Amount != nil:
		return formulaf("%d", int64(*t.Amount))
	case t.Count != nil:
		return formulaf("%d", *t.Count)
	case t.Base == "":
		scaled, rest := new(big.Int).Mul(big.NewInt(t.Ratio.Num), big.NewInt(ratioScale)), new(big.Int)
		if scaled.QuoRem(scaled, big.NewInt(t.Ratio.Den), rest); up && rest.Sign() > 0 {
			scaled.Add(scaled, big.NewInt(1))
		}
		return formula(scaled.String())
	}
	if t.Ratio.Num > sheetLimit/10/t.Ratio.Den {
		w.check(say.Err("比例 %s 的位数太多，表格无法精确计算；请改用其他目标", "a spreadsheet cannot calculate exactly with the ratio %s; use another target", t.Ratio))
	}
	// Dividing first, and the remainder apart, keeps every product within 15 digits.
	whole := formulaf("INT(ABS(%s)/%d)", t.Base, t.Ratio.Den)
	rest := formulaf("(ABS(%s)-%s*%d)*%d/%[3]d", t.Base, whole, t.Ratio.Den, t.Ratio.Num)
	rounded := "+INT(" + rest + ")"
	if up {
		rounded = "-INT(-" + rest + ")"
	}
	return formulaf(`IF(%s="","",%s*%d%s)`, t.Base, whole, t.Ratio.Num, rounded)
}
