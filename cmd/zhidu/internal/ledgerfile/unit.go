package ledgerfile

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// unit is a word for money, and the power of ten that takes it to yuan.
type unit struct {
	word  string
	shift int32
}

var units = []unit{{"亿元", 8}, {"千万元", 7}, {"百万元", 6}, {"万元", 4}, {"千元", 3}, {"亿", 8}, {"百万", 6}, {"万", 4}, {"元", 0}}

// unitIn finds the unit that a header or a remark states.
func unitIn(text string) (shift int32, stated bool, err error) {
	text = strings.ToLower(fold.String(text))
	if chars.ContainsAny(text, "美元", "港元", "港币", "欧元", "日元", "英镑", "usd", "hkd", "eur", "$") {
		return 0, false, say.Err("金额为外币，请折算为人民币", "the amounts are in a foreign currency; convert them to yuan")
	}
	for _, u := range slices.Concat(units, []unit{{"million", 6}, {"thousand", 3}, {"'000", 3}, {"yuan", 0}}) {
		if strings.Contains(text, u.word) {
			return u.shift, true, nil
		}
	}
	return 0, false, nil
}

var (
	remarkBreaks = strings.NewReplacer("：", " ", ":", " ", "（", " ", "）", " ", "(", " ", ")", " ", "，", " ", ",", " ")
	aroundUnit   = strings.NewReplacer("金额", "", "单位", "", "人民币", "", "为", "", "美", "", "港", "", "欧", "", "日", "", "。", "")
)

// unitRemark picks the words that state a unit out of a title: 单位：万元 and （万元）, but not 编制单位：万达公司.
func unitRemark(title string) string {
	for word := range strings.FieldsSeq(remarkBreaks.Replace(title)) {
		bare := aroundUnit.Replace(fold.String(word))
		if slices.ContainsFunc(units, func(u unit) bool { return u.word == bare }) {
			return word
		}
	}
	return ""
}

// readUnits takes each money column's unit from its header, or else from a remark above such as 单位：万元.
func (r *reader) readUnits() error {
	general, _, err := unitIn(unitRemark(r.above + " " + strings.Join(r.unused, " ")))
	if err != nil {
		return err
	}
	r.shifts = make([]int32, len(r.cells))
	for i, cell := range r.cells {
		column := meanings()[headerKey(cell)].column
		if r.place(column) != i || model.Fact(column).Field().Type != model.MoneyField {
			continue
		}
		shift, stated, err := unitIn(cell)
		if err != nil {
			return say.Err("%s%d：%v", "%s%d: %v", letters(i), r.line, err)
		}
		if r.shifts[i] = general; stated {
			r.shifts[i] = shift
		}
	}
	return nil
}

// heedUnit keeps a unit from being skipped with its row. Right under the header it is taken; further down,
// one that differs is a fault, as there is no telling which rows it is for.
func (r *reader) heedUnit() {
	for place, cell := range r.row[:len(r.cells)] {
		if cell == "" {
			continue
		}
		shift, stated, err := unitIn(unitRemark(cell))
		if r.check(place, err); !stated {
			continue
		}
		for _, column := range r.moneyPlaces(place) {
			if r.begun && r.shifts[column] != shift {
				r.check(place, say.Err("%q 与表头的金额单位不一致；请把单位写在表头中", "%q disagrees with the header's unit; state the unit in the header", cell))
				return
			}
			r.shifts[column] = shift
		}
	}
}

// moneyPlaces lists the columns that a unit in one place speaks for: that one if it holds money, and otherwise all that do.
func (r *reader) moneyPlaces(place int) []int {
	var places []int
	for column, at := range r.columns {
		if model.Fact(column).Field().Type == model.MoneyField {
			places = append(places, at)
		}
	}
	if slices.Contains(places, place) {
		return []int{place}
	}
	return places
}
