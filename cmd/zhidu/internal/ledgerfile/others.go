package ledgerfile

import (
	"cmp"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// others holds columns that were not used, but whose headers say that they could change a result. Any may be nil.
type others struct {
	group, subject, counterparty, approver *column
	// cost may be a further part of the amount, and rate holds a rate of exchange.
	cost, rate *column
}

var (
	// oneSided finds a header that may be the company's own side of a deal, or hold only some of its parties.
	oneSided = pattern(`^(客户|供应商|单位名称|核算项目)`)
	// partOfAmount finds a sum that lies within the deal's.
	partOfAmount = pattern(`已|未|其中|[应实][收付]|[收付回]款|保证金|定金|押金|是否|额度|评估|账面`)
)

func (b *block) findOthers() {
	o, amount := &b.others, b.col[colAmount]
	lacks := func(role string) bool { return b.col[role] == nil }
	open := func(role string) bool { return !lacks(role) && !b.col[role].chosen }
	for _, c := range b.columns {
		switch key := keyOf(c.header); {
		case c.used || c.chosen:
		case c.role == colCounterparty && open(c.role) && oneSided().MatchString(keyOf(b.col[c.role].header)):
			o.counterparty = cmp.Or(o.counterparty, c)
		case c.role == colApprovedBy && open(c.role):
			o.approver = cmp.Or(o.approver, c)
		case key == "汇率" && lacks(colCurrency) && !amount.converted && !b.sheet.mapping.inYuan():
			o.rate = c
		case c.role != "" || chars.ContainsAny(key, "是否", "编号", "编码", "代码", "比例"):
		case amountNoun().MatchString(key):
			if isWhole := amount.chosen || amount.rank <= rankDeal; !isWhole && !partOfAmount().MatchString(key) {
				o.cost, c.unit = cmp.Or(o.cost, c), cmp.Or(unitIn(c.header, true), amount.unit)
			}
		case lacks(colGroup) && chars.ContainsAny(key, "集团", "控制", "控股", "母公司", "实控", "parent"):
			o.group = cmp.Or(o.group, c)
		case lacks(colSubject) && chars.ContainsAny(key, "标的", "资产名称", "项目名称", "subject"):
			o.subject = cmp.Or(o.subject, c)
		}
	}
}

// doubtByOthers tries the row with what those columns say.
func (b *block) doubtByOthers(row *ledger.Row) {
	o := &b.others
	if name := b.nameIn(o.group); name != "" && row.Group == "" {
		b.mayHave(maybeLinked, o.group, colGroup, func(row *ledger.Row) { row.Group = name })
	}
	if name := b.nameIn(o.subject); name != "" {
		b.mayHave(maybeLinked, o.subject, colSubject, func(row *ledger.Row) { row.Subject = name })
	}
	if name := b.nameIn(o.counterparty); name != "" && name != row.Counterparty {
		b.mayHave(maybeOtherParty, o.counterparty, colCounterparty, func(row *ledger.Row) { row.Counterparty = name })
	}
	if text := b.nameIn(o.approver); text != "" {
		other := b.readApproval(text)
		if other.err == nil && other.value.By != "" && other.value.By != row.Approval.By {
			b.mayHave(maybeOtherApprover, o.approver, colApprovedBy,
				func(row *ledger.Row) { row.Approval = other.value })
		}
	}
	if rate := b.peek(o.rate); rate.Text != "" && isDigit(rate.Text[0]) && !isPar(rate) {
		b.suspect(maybeForeign, nil, "填有汇率，金额可能不是人民币；若是，请指定单位（--unit 人民币元）",
			"has a rate of exchange; if its amount is yuan, give the unit (--unit 人民币元)")
	}
	b.doubtAmount(row)
}

// isPar finds a rate of 1, or of 0 for none.
func isPar(rate grid.Cell) bool {
	millionths, plain := plainMoney(rate.Text, 4)
	return plain && (millionths == 0 || millionths == 1_000_000)
}

func (b *block) nameIn(c *column) string {
	if name := b.peek(c).Text; name != "" && !b.sheet.remarkIn(name).linksNone {
		return name
	}
	return ""
}

func (b *block) mayHave(d doubt, c *column, role string, change func(*ledger.Row)) {
	b.suspect(d, change, "的%v也可能在 %s；可指定这一列（--column）", "may have its %v in %s; say if it does (--column)",
		roleLabel(role), c.label())
}

func (b *block) doubtAmount(row *ledger.Row) {
	if b.rival != nil && row.Amount > 0 {
		if other, err := b.moneyIn(b.rival); err == nil && other.Money > 0 && other.Money != row.Amount {
			b.suspect(maybeOtherAmount, func(row *ledger.Row) { row.Amount = other.Money },
				"的金额取自 %s，而 %s 是 %v；可指定用哪一列（--column）",
				"takes its amount from %s, while %s has %v; say which to use (--column)",
				b.amounts[0].label(), b.rival.label(), moneyText(other.Money))
		}
	}
	if c := b.others.cost; c != nil && row.Amount >= 0 {
		if other, err := b.moneyIn(c); err == nil && other.Money > 0 {
			b.suspect(maybeOtherAmount, func(row *ledger.Row) { row.Amount += other.Money },
				"的 %s 另有 %v，可能也应计入；可指定用哪一列（--column）",
				"has in %s a further %v, which may count too; say which to use (--column)",
				c.label(), moneyText(other.Money))
		}
	}
}
