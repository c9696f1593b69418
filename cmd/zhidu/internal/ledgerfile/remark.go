package ledgerfile

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// remark is what a cell's words may say of its row, whichever column it is in.
type remark struct {
	label                   label
	placeholder, linksNone  bool
	void, reverses, unheard bool
	isUnit, isCurrency      bool
	unit                    *unit
	kind                    model.Kind
}

var (
	voidWords = strings.Fields(`作废 取消 已终止 已撤销 已删除 未执行 未实施 未发生 重复录入 重复登记
		重复记账 不计入 示例 样例 void cancel`)
	reversalWords = strings.Fields(`冲销 红冲 红字 冲回 冲红 冲减 冲抵 退货 退款 退回 折让 更正 调减 revers
		refund`)
	unheardWords = pattern(`待审|待提交|待上会|尚[未需待须].*(审|批)|未(经|获)?(审议|审批|批准|通过)|否决|驳回`,
		`|审[批议]中|拟提交|追认`)
	lendingWords = strings.Fields(`财务资助 委托贷款 借款 拆借 拆出 借出`)
)

var besideCurrency = pattern(`^[()万千-]*[A-Z]{0,3}[()]*$`)

func (r *reader) remarkIn(text string) remark { return r.remarks.of(text, readRemark) }

func readRemark(text string) remark {
	r := remark{placeholder: isPlaceholder(text), linksNone: namesNothing(text)}
	folded := fold.Lower(text)
	latin := hasLatinWord(folded)
	if latin || strings.ContainsAny(folded, "计总余页结初末") {
		r.label = labelOf(text)
	}
	r.void, r.reverses = chars.ContainsAny(folded, voidWords...), chars.ContainsAny(folded, reversalWords...)
	r.void = r.void || strings.HasPrefix(folded, "其中:") || strings.HasPrefix(folded, "例:")
	r.unheard = strings.ContainsAny(folded, "待尚未否驳审拟追") && unheardWords().MatchString(folded)
	if r.kind = kindHinted(folded); !latin && !strings.ContainsAny(folded, "万亿千仟"+currencyLetters) {
		return r
	}
	if u := unitIn(text, false); u != (unit{}) {
		r.unit, r.isUnit = &u, isUnit(text)
		rest := strings.Replace(strings.ToUpper(folded), u.foreign, "", 1)
		r.isCurrency = u.foreign != "" && besideCurrency().MatchString(rest)
	}
	return r
}

// kindHinted finds the kinds that have rules of their own whatever the amount.
func kindHinted(text string) model.Kind {
	switch text = fold.String(text); {
	case fold.Contains(text, "担保"):
		return model.Guarantee
	case chars.ContainsAny(text, lendingWords...):
		return model.FinancialAssistance
	}
	return ""
}

// rowRemarks is what the cells that go into no field say of a deal.
type rowRemarks struct {
	reverses bool
	kind     model.Kind
}

// heedRemarks reads the columns that are not used, and the row's comments, for whatever could change its result.
func (b *block) heedRemarks(cells []grid.Cell, amount *column) (said rowRemarks) {
	s := b.sheet
	struck := false
	for _, cell := range cells {
		c := b.at[cell.Column]
		if c == nil && len(b.headless) <= mostListed && !slices.Contains(b.headless, cell.Column) {
			b.headless = append(b.headless, cell.Column)
		}
		if c != nil && c.used {
			struck = struck || cell.Style != nil && cell.Style.Struck
			if c.role != colSubject && c.role != colKind {
				continue
			}
		}
		// 示例 may stand in the place of a row's number.
		isFree := c == nil || !isOneOf(c.role, colIgnored, colHarmless, colAmount) || c.header == "序号" && !c.chosen
		if isFree && cell.Kind == grid.Text && !isNumeric(cell.Text) {
			b.heedRemark(cell, amount, &said)
		}
	}
	for _, comment := range s.takeComments(s.row.Line) {
		b.heedRemark(grid.Cell{Column: comment.Column, Text: comment.Text}, amount, &said)
	}
	if struck {
		b.suspect(maybeNoDeal, dropAmount, "带有删除线，可能已作废", "is struck through, and may be void")
	}
	return said
}

func (b *block) heedRemark(cell grid.Cell, amount *column, said *rowRemarks) {
	r, c := b.sheet.remarkIn(cell.Text), b.at[cell.Column]
	if said.reverses = said.reverses || r.reverses; said.kind == "" {
		said.kind = r.kind
	}
	describes := c != nil && c.used && b.sheet.own(c.place).Text == cell.Text
	switch {
	case describes && !strings.HasPrefix(cell.Text, "其中"): // a subject may well be 待审项目
	case r.void:
		b.suspect(maybeNoDeal, dropAmount, "写有“%s”，可能不是有效的交易",
			"says %q, and may be no deal", excerpt(cell.Text))
	case r.unheard && b.has(colApprovedBy, colBody):
		b.suspect(maybeUnapproved, func(row *ledger.Row) { row.Approval = ledger.Approval{By: model.Unassigned} },
			"写有“%s”，所填的审批可能尚未完成", "says %q, so its approval may not have been given", excerpt(cell.Text))
	}
	if r.unit == nil {
		return
	}
	inYuan := amount.converted || b.sheet.mapping.inYuan() || b.sheet.isYuan(b.peek(b.col[colCurrency]).Text)
	switch {
	case r.isCurrency && !amount.converted && !describes:
		if c == nil {
			c = &column{place: cell.Column}
		}
		b.check(c, errForeign(cell.Text))
	case (r.unit.foreign != "" || r.unit.mentioned != "") && !inYuan:
		b.suspect(maybeForeign, nil, "写有“%s”，金额可能不是人民币",
			"says %q, so its amount may not be in yuan", excerpt(cell.Text))
	case r.unit.stated && r.unit.shift != b.lastShift && !describes:
		b.suspect(maybeOtherUnit, rescale(r.unit.shift-b.lastShift), "写有“%s”，而金额是按%v读的",
			"says %q, but its amount was read in %v", excerpt(cell.Text), unitNames[b.lastShift])
	}
}

func errForeign(currency string) error {
	return say.Err("%q 不是人民币；请折算，或加一列“折合人民币”",
		"%q is not yuan; convert the amount, or add a column 折合人民币 that does", currency)
}
