package ledgerfile

import (
	"cmp"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// The roles of columns that are no field of a deal. The others are named after their fact.
const (
	colDate         = "date"
	colCounterparty = "counterparty"
	colGroup        = "group"
	colSubject      = "subject"
	colApprovedBy   = "approved_by"
	colYear         = "year"
	colMonth        = "month"
	colDay          = "day"
	colUnit         = "unit"
	colCurrency     = "currency"
	colRelated      = "related"
	colAlias        = "alias"
	colSide         = "side"
	// colBody has a tick where one body approved.
	colBody = "body"
	// colRemark is read only for words that cast doubt on a row, and colHarmless holds no such words.
	colRemark   = "remark"
	colHarmless = "harmless"
	// colIgnored is the user's word that a column does not matter.
	colIgnored = "ignore"

	colParty  = string(model.FactParty)
	colKind   = string(model.FactKind)
	colAmount = string(model.FactAmount)
)

// CompanyFigures lists the fields that may be given by date.
func CompanyFigures() []model.Fact {
	return []model.Fact{model.NetAssets, model.TotalAssets, model.MarketValue, model.Revenue, model.NetProfit}
}

// synonyms holds each role's headers, the most telling first: of two for one role, the earlier is taken.
// Those of amounts are put together from parts; see [amountMeaning].
var synonyms = map[string]string{
	colDate: `交易日期 发生日期 交易发生日期 日期 业务日期 交易日 交易时间 发生时间 签约日期 签订日期 合同日期
		合同签订日期 合同签署日期 协议签署日期 签署日期 签订时间 签约时间 记账日期 凭证日期 入账日期 过账日期
		单据日期 制单日期 开票日期 生效日期 起始日期 起始日 担保起始日 启用日期 适用日期 年报披露日
		年报披露日期 披露日期 披露日 审计报告日 时间 dealdate transactiondate postingdate from`,
	colCounterparty: `交易对方 交易对方名称 关联方名称 关联人名称 关联方全称 关联方名称/姓名 关联方姓名/名称
		关联人姓名 关联方 关联人 关联交易方 关联交易对方 关联单位 关联单位名称 交易对手 交易对手方
		交易对手名称 对方名称 对方单位 对方单位名称 对方户名 对方 交易对象 交易方 合同对方 合同相对方 往来单位
		往来单位名称 被担保方 被担保人 客商名称 客商 客户供应商 客户供应商名称 供应商客户 客户名称
		供应商名称 客户 供应商 核算项目 核算项目名称 单位名称 relatedparty counterpartyname`,
	colParty: `关联方类型 关联人类型 对方类型 交易对方类型 关联方类别 关联人类别 对方类别 关联方性质
		关联人性质 对方性质 主体类型 关联类型 法人/自然人 自然人/法人 partytype`,
	colGroup: `所属集团 集团 同一控制组 同一控制方 同一控制 同一关联人 同一关联方 关联方集团 关联方所属集团
		关联集团 集团名称 控制组 关联方组 关联组 控制方 最终控制方 实际控制人 组别 分组`,
	colKind: `交易类型 关联交易类型 交易类别 关联交易类别 交易种类 交易性质 业务类型 业务类别 类型 类别
		type`,
	colSubject: `交易标的 标的 标的类别 交易标的类别 标的名称 标的物 关联交易内容 交易内容`,
	colApprovedBy: `审批机构 实际审批机构 已审批机构 最终审批机构 最高审批机构 批准机构 审议机构 决策机构
		审批层级 审批级别 实际审批 已履行程序 已履行审批 已履行的审批程序 履行的审批程序 履行程序 审批程序
		审议程序 决策程序 审批情况 审议情况 审批部门 审批人 批准人 审批 approver approval`,
	colYear:  `年度 预计年度 年份 会计年度 年`,
	colMonth: `月 月份 期间 会计期间 所属期间 所属月份 年月 季度 period`,
	colDay:   `日`,
	colUnit:  `金额单位 货币单位 单位`,
	colCurrency: `币种 币别 货币 交易币种 结算币种 原币币种 合同币种 币种名称 货币名称 货币代码 外币名称
		结算货币 交易货币`,
	colRelated: `是否关联方 是否为关联方 是否关联交易 是否为关联交易 是否关联 是否构成关联交易`,
	colAlias:   `简称 关联方简称 曾用名 别名`,
	colSide:    `借贷方向 方向 借贷 借/贷 收支 收支方向 收付方向`,
	colRemark: `备注 说明 摘要 附注 状态 审批状态 单据状态 合同状态 note notes remark remarks comment
		description memo status`,
	colHarmless: `序号 编号 行号 合同编号 合同号 凭证号 凭证号数 凭证字号 凭证字 凭证编号 单据编号 发票号
		发票号码 科目编码 科目代码 科目名称 科目 会计科目 经办人 经办部门 制单人 录入人 联系人 联系电话
		关联关系 定价原则 定价政策 定价依据 定价方式 结算方式 数量 单价 计量单位 规格型号 税率 税额 汇率 余额
		审批日期 审批时间 审议日期 公告编号 成立日期 注册资本 注册地址 法定代表人 统一社会信用代码 持股比例
		报告期 应审批机构 no id`,

	string(model.NetAssets): `最近一期经审计净资产 最近一期经审计的净资产 经审计净资产 归母净资产
		归属于上市公司股东的净资产 归属于母公司所有者权益 归属于母公司股东的净资产 归属于母公司所有者权益合计`,
	string(model.TotalAssets): `最近一期经审计总资产 最近一期经审计的总资产 经审计总资产 资产总额 资产总计`,
}

// meaning is what a header says of its column.
type meaning struct {
	role string
	rank int
	// body is a place in approvers, for colBody.
	body int
	// side is 借方, 采购 or the like, for an amount that only some rows have.
	side string
	// planned is an estimate's amount, original one that is not converted to yuan, and converted one that is.
	planned, original, converted bool
}

// column is a column under its header.
type column struct {
	meaning
	place  int
	header string
	// chosen: the user gave the role.
	chosen bool
	// key is the mapping's for it.
	key string
	// used: its cells go into the book.
	used bool
	unit unit
	// last is the cell of the last row, which a ditto mark repeats.
	last grid.Cell
}

func (c *column) label() string {
	return strings.TrimSpace(grid.Letters(c.place) + " " + excerpt(c.header))
}

func (c *column) holdsMoney() bool { return model.Fact(c.role).Field().Type == model.MoneyField }

var meanings = sync.OnceValue(func() map[string]meaning {
	known := map[string]meaning{}
	for _, field := range model.Fields() {
		for _, word := range []string{string(field.Name), field.Label.Zh, field.Label.En} {
			if field.Name != model.FactAmount {
				known[keyOf(word)] = meaning{role: string(field.Name)}
			}
		}
	}
	for role, words := range synonyms {
		for rank, word := range strings.Fields(words) {
			known[keyOf(word)] = meaning{role: role, rank: rank}
		}
		if !isOneOf(role, colHarmless, colSide, colRelated) {
			known[keyOf(role)] = meaning{role: role}
		}
	}
	return known
})

var groupHeading = pattern(`(基本)?(信息|情况)$`)

// meaningOf reads a header, which may stand under another that spans several columns.
func meaningOf(upper, lower string) meaning {
	const longest = 200
	if len(upper)+len(lower) > longest {
		return meaning{}
	}
	if upper == "" || isUnit(lower) {
		return plainMeaning(cmp.Or(upper, lower), upper+lower)
	}
	both, own := groupHeading().ReplaceAllString(keyOf(upper), "")+keyOf(lower), plainMeaning(lower, upper+lower)
	switch joined := plainMeaning(both, upper+lower); {
	case isOneOf(own.role, colMonth, colDay, colYear):
		return own
	case joined.role != "":
		return joined
	case plainMeaning(upper, upper).role == colHarmless:
		return meaning{role: colHarmless}
	}
	own.rank++
	return own
}

// plainMeaning reads one header. whole is all the words over its column, which may qualify an amount.
func plainMeaning(header, whole string) meaning {
	key := keyOf(header)
	if m, known := meanings()[key]; known {
		if m.role == colCounterparty && strings.Contains(header, "法人") && strings.Contains(header, "自然人") {
			return meaning{role: colParty, rank: 1}
		}
		return m
	}
	switch {
	case bodyHeader().MatchString(key):
		return meaning{role: colBody, body: highestIn(key)}
	case strings.HasSuffix(key, "币种") || strings.HasSuffix(key, "币别"):
		return meaning{role: colCurrency, rank: len(synonyms[colCurrency])}
	}
	if m := amountMeaning(key, fold.Lower(whole)); m.role != "" {
		return m
	}
	// A header in two languages: 交易日期 Date.
	if at := strings.IndexFunc(key, func(r rune) bool { return r >= 'a' && r <= 'z' }); at > 0 && key[0] >= 0x80 {
		if english := plainMeaning(key[at:], whole); english.role != "" {
			return plainMeaning(key[:at], whole)
		}
	}
	return meaning{}
}

var (
	amountNoun = pattern(`金额|发生[额数]|(交易|成交|合同|采购|销售|含税)额|价款|价税合计|总额|总价|额度|对价`,
		`|交易价格|租金|预计数|实际数`,
		`|折.*人民币|本位币|本币|原币|借方|贷方|^(收入|支出)$|amount|debit|credit|estimate`)
	amountParts = pattern(`^(\d+年度?|\d+月份?|[上下]半年|第?[一二三四]季度|合计|本[期年月次]度?|当[期年月]`,
		`|年度|全年|报告期内?|日常|关联|实际|已|交易|成交|合同|协议|签约|发生|开票|发票|结算`,
		`|入账|记账|含税|不含税|未税|无税|价税合计|预计|预算|获批的?|批准|借方?|贷方?|采购|销售|收入|支出|收款`,
		`|付款|担保|租赁|借款|投资`,
		`|折合?|折算后?|为|综合|人民币|本位币|本币|原币|外币|美元?|港[元币]?|欧元?|金额|总?额度?|总|数|总价|价款`,
		`|对价|价格|租金`,
		`|amount|deal|transaction|actual|contract|debit|credit|estimated?|in|rmb|cny|usd|yuan)+$`)
	notAnAmount = pattern(`累计|上[期年月]|去年|同期|期初|期末|年初|余额|单价|[^含]税额|^税额|占|比例|差[额异]`,
		`|剩余|超出|数量|balance|[/每][年月季吨]`)
	sideWord = pattern(`借方|贷方|采购|销售|收入|支出|收款|付款|debit|credit|[借贷]\)?$`)
)

// The ranks of amounts. One that is no worse than rankRival may be what the ledger's keeper meant.
const (
	rankConverted = iota
	rankDeal
	rankActual
	rankWithTax
	rankPlain
	rankSide
	rankWithoutTax
	rankContract
	rankRival    = rankContract
	rankOriginal = 20
	rankPlanned  = 40
)

func amountMeaning(key, whole string) meaning {
	switch {
	case !amountNoun().MatchString(key):
		return meaning{}
	case notAnAmount().MatchString(whole):
		return meaning{role: colHarmless}
	case !amountParts().MatchString(key):
		return meaning{}
	}
	has := func(words ...string) bool { return chars.ContainsAny(whole, words...) }
	m := meaning{role: colAmount, rank: rankPlain, side: strings.TrimRight(sideWord().FindString(whole), ")")}
	m.converted = has("折", "本位币", "本币") && foreignIn(whole) == "" || converted().MatchString(whole)
	m.original = !m.converted && (has("原币") || foreignIn(whole) != "")
	m.planned = has("预计", "预算", "额度", "获批", "estimate") && !has("实际")
	switch {
	case has("不含税", "未税", "无税") || has("合计") && !has("价税"):
		m.rank = rankWithoutTax
	case has("合同", "协议", "签约", "价格", "contract"):
		m.rank = rankContract
	case m.side != "":
		m.rank = rankSide
	case m.converted:
		m.rank = rankConverted
	case has("实际", "actual"):
		m.rank = rankActual
	case has("交易", "成交") || key == colAmount:
		m.rank = rankDeal
	case has("含税", "价税"):
		m.rank = rankWithTax
	}
	if m.original {
		m.rank += rankOriginal
	}
	if m.planned {
		m.rank += rankPlanned
	}
	return m
}

// role is one that a user may give a column.
type role struct {
	code  string
	label say.Text
}

var roles = sync.OnceValue(func() []role {
	list := []role{
		{colDate, say.T("交易日期", "date")}, {colCounterparty, say.T("交易对方", "counterparty")},
		{colParty, say.T("关联方类型", "party")}, {colGroup, say.T("所属集团", "group")},
		{colKind, say.T("交易类型", "kind")},
		{colSubject, say.T("交易标的", "subject")}, {colAmount, say.T("交易金额", "amount")},
		{colApprovedBy, say.T("审批机构", "approved_by")}, {colIgnored, say.T("忽略", "ignore")},
		{colUnit, say.T("金额单位", "unit")}, {colCurrency, say.T("币种", "currency")},
		{colYear, say.T("年度", "year")},
		{colMonth, say.T("月", "month")}, {colDay, say.T("日", "day")}, {colRelated, say.T("是否关联方", "related")},
	}
	for _, field := range model.Fields() {
		if code := string(field.Name); !isOneOf(code, colParty, colKind, colAmount) {
			list = append(list, role{code, say.T(field.Label.Zh, code)})
		}
	}
	return list
})

func roleLabel(code string) say.Text {
	for _, r := range roles() {
		if r.code == code {
			return r.label
		}
	}
	return map[string]say.Text{
		colBody: say.T("审批机构", "approved_by"), colAlias: say.T("简称", "alias"), colSide: say.T("借贷方向", "side"),
	}[code]
}
