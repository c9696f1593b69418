package ledgerfile

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// headerSearch is how many rows may stand above the header.
const headerSearch = 50

// The columns that are no field of a deal. The others are named after their fact.
const (
	colDate         = "date"
	colCounterparty = "counterparty"
	colGroup        = "group"
	colSubject      = "subject"
	colApprovedBy   = "approved_by"
	colYear         = "year"
	colUnit         = "unit"
	colCurrency     = "currency"
	colIgnored      = "ignored"

	colParty  = string(model.FactParty)
	colKind   = string(model.FactKind)
	colAmount = string(model.FactAmount)
)

// CompanyFigures lists the fields that may be given by date.
func CompanyFigures() []model.Fact {
	return []model.Fact{model.NetAssets, model.TotalAssets, model.MarketValue, model.Revenue, model.NetProfit}
}

// synonyms holds each column's headers, the most telling first: of two for one column, the earlier is taken.
var synonyms = map[string]string{
	colDate:         "交易日期 发生日期 日期 业务日期 交易时间 发生时间 签约日期 签订日期 合同日期 签署日期 生效日期 起始日期 启用日期 适用日期 披露日期 时间 dealdate transactiondate from",
	colCounterparty: "交易对方 交易对方名称 关联方名称 关联人名称 关联方 关联人 关联交易方 交易对手 交易对手方 对方名称 对方单位 对方 交易对象 往来单位 单位名称 客户名称 供应商名称",
	colParty:        "关联方类型 关联人类型 对方类型 交易对方类型 关联方类别 关联人类别 对方类别 关联方性质 关联人性质 对方性质 主体类型 关联类型 法人/自然人 自然人/法人 partytype",
	colGroup:        "所属集团 集团 同一控制组 同一控制方 同一控制 同一关联人 同一关联方 关联方集团 关联集团 集团名称 控制组 关联方组 关联组 控制方 最终控制方 实际控制人 组别 分组",
	colKind:         "交易类型 关联交易类型 交易类别 关联交易类别 交易种类 业务类型 类型 类别 type",
	colSubject:      "交易标的 标的 标的类别 交易标的类别 标的名称 标的物 关联交易内容 交易内容",
	colAmount:       "交易金额 关联交易金额 成交金额 金额 发生额 发生金额 实际发生金额 实际发生额 合同金额 含税金额 预计金额 年度预计金额 预计额度 获批额度 额度 estimate",
	colApprovedBy:   "审批机构 实际审批机构 已审批机构 批准机构 审议机构 决策机构 审批层级 审批级别 实际审批 已履行程序 已履行审批 审批程序 审议程序 审批情况 审批人 批准人 审批 approver approval",
	colYear:         "年度 预计年度 年份 会计年度",
	colUnit:         "金额单位 单位",
	colCurrency:     "币种 币别 货币",
	colIgnored:      "序号 编号 合同编号 凭证号 备注 说明 no id note notes remark remarks comment",

	string(model.NetAssets):   "最近一期经审计净资产 经审计净资产 归母净资产",
	string(model.TotalAssets): "最近一期经审计总资产 经审计总资产 资产总额",
}

type meaning struct {
	column string
	rank   int
}

var meanings = sync.OnceValue(func() map[string]meaning {
	known := map[string]meaning{}
	for _, field := range model.Fields() {
		for _, word := range []string{string(field.Name), field.Label.Zh, field.Label.En} {
			known[headerKey(word)] = meaning{string(field.Name), 0}
		}
	}
	for column, words := range synonyms {
		for rank, word := range strings.Fields(column + " " + words) {
			known[headerKey(word)] = meaning{column, rank}
		}
	}
	return known
})

// headerKey keeps only the letters of a header, less any remark in brackets and any unit.
func headerKey(cell string) string {
	text := strings.ToLower(fold.String(cell))
	if before, _, bracketed := strings.Cut(text, "("); bracketed && before != "" {
		text = before
	}
	text = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, text)
	for _, u := range units {
		if rest, cut := strings.CutSuffix(text, u.word); cut && rest != "" {
			return strings.TrimSuffix(strings.TrimSuffix(rest, "人民币"), "单位")
		}
	}
	return text
}

// table is one of the three things that a file or sheet may hold.
type table int

const (
	deals table = iota
	estimates
	figures
)

func (t table) label() say.Text {
	return [...]say.Text{say.T("台账", "ledger"), say.T("年度预计", "estimates"), say.T("财务数据", "figures")}[t]
}

// needs lists what a table must have; any column of one entry will do.
func (t table) needs() [][]string {
	switch t {
	case estimates:
		return [][]string{{colYear}, {colAmount}}
	case figures:
		var any []string
		for _, fact := range CompanyFigures() {
			any = append(any, string(fact))
		}
		return [][]string{{colDate}, any}
	default:
		return [][]string{{colDate}, {colAmount}, {colCounterparty, colGroup}}
	}
}

func (t table) takes(column string) bool {
	switch t {
	case estimates:
		return slices.Contains([]string{colYear, colKind, colCounterparty, colGroup, colAmount, colApprovedBy, colUnit, colCurrency}, column)
	case figures:
		return column == colDate || column == colUnit || slices.Contains(CompanyFigures(), model.Fact(column))
	default:
		return column != colYear
	}
}

// header is a row read as the header of a table.
type header struct {
	line  int
	cells []string
	// columns holds each column's place, from 0.
	columns map[string]int
	unused  []string
	// rivals holds the places of two headers that cannot be told apart or chosen between.
	rivals []int
	// above is the text of the rows above, which may state the unit.
	above string
}

func readHeader(cells []string, t table) header {
	h := header{cells: slices.Clone(cells), columns: map[string]int{}}
	ranks := map[string]int{}
	for i, cell := range cells {
		cell = tidy(cell)
		m, known := meanings()[headerKey(cell)]
		other, taken := h.columns[m.column]
		switch {
		case cell == "" || m.column == colIgnored:
		case !known || !t.takes(m.column):
			h.unused = append(h.unused, cell)
		case taken && ranks[m.column] <= m.rank:
			if h.unused = append(h.unused, cell); ranks[m.column] == m.rank {
				h.rivals = []int{other, i}
			}
		default:
			if taken {
				h.unused = append(h.unused, tidy(cells[other]))
			}
			h.columns[m.column], ranks[m.column] = i, m.rank
		}
	}
	return h
}

func (h *header) has(column string) bool {
	_, found := h.columns[column]
	return found
}

// place is a column's place, or -1.
func (h *header) place(column string) int {
	if i, found := h.columns[column]; found {
		return i
	}
	return -1
}

// lacks names the columns that the table needs and the header does not have.
func (h *header) lacks(t table) []string {
	var missing []string
	for _, choices := range t.needs() {
		if !slices.ContainsFunc(choices, h.has) {
			missing = append(missing, columnName(choices[0]))
		}
	}
	return missing
}

func columnName(column string) string {
	if words := strings.Fields(synonyms[column]); len(words) > 0 && column != string(model.NetAssets) {
		return words[0] + " (" + column + ")"
	}
	return model.Fact(column).Label(say.Zh) + " (" + column + ")"
}

// findHeader returns the first row that heads one of the tables, or else the row that comes nearest to heading the first.
func findHeader(src source, tables []table) (h header, t table, found bool, err error) {
	var above strings.Builder
	seen := 0
	err = src.scan(func(line int, cells []string) bool {
		for _, candidate := range tables {
			row := readHeader(cells, candidate)
			row.line, row.above = line, above.String()
			if found = len(row.lacks(candidate)) == 0 && !passesFor(candidate, cells); found {
				h, t = row, candidate
				return false
			}
			if candidate == tables[0] && len(row.columns) > len(h.columns) {
				h, t = row, candidate
			}
		}
		above.WriteString(strings.Join(cells, " ") + " ")
		seen++
		return seen < headerSearch
	})
	return h, t, found, err
}

// passesFor keeps a ledger that lacks a column from being taken for one of the lesser tables.
func passesFor(t table, cells []string) bool {
	asDeals := readHeader(cells, deals)
	return t != deals && asDeals.has(colDate) && asDeals.has(colAmount)
}
