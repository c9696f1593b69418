package ledgerfile

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// table is what the rows under a header are.
type table int

const (
	deals table = iota
	estimates
	figures
	// parties is a list of related parties, with their types and groups.
	parties
	unknown
)

func (t table) label() say.Text {
	return [...]say.Text{
		say.T("台账", "ledger"), say.T("年度预计", "estimates"), say.T("财务数据", "figures"),
		say.T("关联方名单", "related parties"), {},
	}[t]
}

func isCompanyFigure(role string) bool { return slices.Contains(CompanyFigures(), model.Fact(role)) }

func (t table) takes(role string) bool {
	switch t {
	case deals:
		return !isOneOf(role, "", colAlias, colRemark, colHarmless, colIgnored)
	case estimates:
		return isOneOf(role, colYear, colKind, colCounterparty, colGroup, colAmount,
			colApprovedBy, colBody, colUnit, colCurrency)
	case figures:
		return role == colDate || role == colUnit || isCompanyFigure(role)
	case parties:
		return isOneOf(role, colCounterparty, colParty, colGroup, colAlias)
	}
	return false
}

var (
	summaryWords  = pattern(`汇总|合计|统计|透视|总表|分析|summary|pivot|totals?$`)
	estimateWords = pattern(`预计|estimate`)
	listWords     = pattern(`名单|清单|名录|名册|关联[方人]$|parties`)
	// titleParty finds whose account a page of a subsidiary ledger is.
	titleParty = pattern(`(?:^|[| ])(?:往来单位|客户|供应商|客商|核算项目|关联方|关联人`,
		`|交易对方)(?:名称)?[:：]\|? *([^|]+?)(?:$|\||  )`)
)

// lacks names the columns that a table needs and the block does not have.
func (b *block) lacks(t table) (missing []say.Text) {
	need := func(has bool, role string) {
		if !has {
			missing = append(missing, roleLabel(role))
		}
	}
	switch t {
	case estimates:
		need(b.has(colYear) || b.dates.year != 0, colYear)
		need(b.has(colAmount), colAmount)
	case figures:
		if !b.has(colDate) {
			missing = append(missing, say.T("启用日期", "date"))
		}
		need(b.hasCompanyFigure(), string(model.NetAssets))
	default:
		need(b.has(colDate) || b.has(colMonth) && (b.has(colDay) || b.dates.periodEnd), colDate)
		need(b.has(colAmount), colAmount)
		need(b.has(colCounterparty, colGroup) || b.party != "", colCounterparty)
	}
	return missing
}

func (b *block) hasCompanyFigure() bool {
	return slices.ContainsFunc(b.columns, func(c *column) bool { return isCompanyFigure(c.role) })
}

// amountKinds says whether the block has amounts that are estimates, and amounts that are not.
func (b *block) amountKinds() (planned, actual bool) {
	for _, c := range b.ranked(colAmount) {
		planned, actual = planned || c.planned, actual || !c.planned
	}
	return planned, actual
}

// classify tells the table by its header. A sum of what was done is no estimate, though it has a year and an amount.
func (b *block) classify() table {
	name, wanted := fold.Lower(b.sheet.Name), b.sheet.wanted
	planned, actual := b.amountKinds()
	namedSummary := summaryWords().MatchString(name)
	namedEstimates := estimateWords().MatchString(name) && !namedSummary
	compared := actual && !b.has(colApprovedBy, colBody)
	mayBeEstimates := b.lacks(estimates) == nil && (namedEstimates || planned && !compared && !namedSummary)
	dated := b.has(colDate, colDay)
	switch {
	case wanted == estimates && b.lacks(estimates) == nil && (!dated || !actual):
		if planned || namedEstimates || !b.sheet.manySheets {
			return estimates
		}
	case wanted == figures && b.lacks(figures) == nil && !b.has(colAmount):
		return figures
	case wanted != deals:
	case mayBeEstimates && (!dated || !actual && (namedEstimates || b.has(colYear) && !b.has(colDay))):
		return estimates
	case b.lacks(deals) == nil:
		return deals
	case b.has(colAmount):
	case b.lacks(figures) == nil && !b.has(colCounterparty):
		return figures
	case b.listsParties():
		return parties
	}
	return unknown
}

// listsParties tells a list of parties from deals whose amounts have a header that is not known.
func (b *block) listsParties() bool {
	named := listWords().MatchString(fold.Lower(b.sheet.Name)) || listWords().MatchString(fold.Lower(b.title))
	describes := b.has(colCounterparty) && b.has(colParty, colGroup, colAlias)
	return describes && !b.has(colApprovedBy, colSubject) && (named || !b.has(colDate, colKind))
}

// chooseColumns gives each role its best column. Two that cannot be told apart are a fault.
func (b *block) chooseColumns() {
	b.col = map[string]*column{}
	for _, c := range b.columns {
		switch {
		case !b.table.takes(c.role) || b.col[c.role] != nil:
		case c.role == colBody:
			c.used, b.bodies = true, append(b.bodies, c)
		case c.role == colAmount:
			b.chooseAmounts()
		default:
			rivals := b.ranked(c.role)
			if len(rivals) > 1 && rivals[0].rank == rivals[1].rank && c.role != colUnit && c.role != colSide {
				b.clash(rivals[0], rivals[1])
			}
			b.col[c.role], rivals[0].used = rivals[0], true
		}
	}
	unuse := func(roles ...string) {
		for _, role := range roles {
			if c := b.col[role]; c != nil {
				c.used, b.col[role] = false, nil
			}
		}
	}
	if b.col[colDate] != nil {
		unuse(colMonth, colDay)
	}
	hasBalance := slices.ContainsFunc(b.columns, func(c *column) bool { return strings.Contains(c.header, "余额") })
	if len(b.amounts) > 1 || hasBalance { // the direction is then the balance's
		unuse(colSide)
	}
}

func (b *block) chooseAmounts() {
	all := b.ranked(colAmount)
	if len(all) > 1 && b.has(colCurrency) {
		for _, c := range all {
			isPlain := c.rank >= rankDeal && c.rank <= rankPlain
			if isPlain && yuanWord().MatchString(fold.Lower(c.header)) {
				c.converted, c.rank = true, rankConverted
			}
		}
		all = b.ranked(colAmount)
	}
	i := slices.IndexFunc(all, func(c *column) bool { return c.planned })
	if b.table == estimates && i > 0 && !all[0].chosen {
		all = all[i:]
	}
	best := all[0]
	b.col[colAmount], b.amounts, best.used = best, all[:1:1], true
	for _, c := range all[1:] {
		sameSide := func(taken *column) bool { return taken.side == c.side }
		otherSide := best.side != "" && c.side != "" && !slices.ContainsFunc(b.amounts, sameSide)
		switch {
		case c.rank == best.rank && (otherSide || c.chosen):
			b.amounts, c.used = append(b.amounts, c), true
		case c.rank == best.rank && c.converted == best.converted:
			b.clash(best, c)
		case c.rank == best.rank && c.converted:
			b.preferConverted(c)
		case b.unconverted == nil && best.converted && b.has(colCurrency) && isBeforeConversion(c):
			b.unconverted, c.used = c, true
		case b.rival == nil && b.table == deals && mayBeMeant(c, best):
			b.rival = c
		}
	}
}

func isBeforeConversion(c *column) bool {
	return c.side == "" && c.rank%rankOriginal <= rankPlain && !c.planned && foreignIn(c.header) == ""
}

// preferConverted puts a column in yuan in the place of the same side's plain one.
func (b *block) preferConverted(c *column) {
	for i, taken := range b.amounts {
		if taken.side == c.side {
			taken.used, c.used, b.amounts[i] = false, true, c
		}
	}
	b.col[colAmount] = b.amounts[0]
}

// mayBeMeant reports that an amount which was passed over could be the deal's, such as the contract's beside
// what was paid.
func mayBeMeant(other, taken *column) bool {
	settled := taken.chosen || taken.converted || taken.rank == rankDeal && other.rank >= rankPlain
	return !settled && other.rank <= rankRival && other.side == ""
}

func (b *block) clash(first, second *column) {
	b.refuse(say.Err("第 %d 行有两列都是“%v”（%s 和 %s）；请指定用哪一列（--column %s=%v）",
		"row %d has two columns for %v (%s and %s); say which to use (--column %s=%v)",
		b.line, roleLabel(first.role), first.label(), second.label(), b.keyFor(first), roleLabel(first.role)))
}
