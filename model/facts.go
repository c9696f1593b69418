package model

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/say"
)

// Fact names a field of a deal.
type Fact string

// The facts.
const (
	FactParty             Fact = "party"
	FactKind              Fact = "kind"
	FactAmount            Fact = "amount"
	NetAssets             Fact = "net_assets"
	TotalAssets           Fact = "total_assets"
	MarketValue           Fact = "market_value"
	Revenue               Fact = "revenue"
	NetProfit             Fact = "net_profit"
	TargetTotalAssets     Fact = "target_total_assets"
	TargetNetAssets       Fact = "target_net_assets"
	TargetRevenue         Fact = "target_revenue"
	TargetNetProfit       Fact = "target_net_profit"
	DealProfit            Fact = "deal_profit"
	GuaranteesOutstanding Fact = "guarantees_outstanding"
	Guarantees12M         Fact = "guarantees_12m"
	DebtorDebtRatio       Fact = "debtor_debt_ratio"
	ControllerSide        Fact = "controller_side"
	Insider               Fact = "insider"
	ManagerConflicted     Fact = "manager_conflicted"
	ProRataInvestee       Fact = "pro_rata_investee"
	CashProRata           Fact = "cash_pro_rata"
	Subsidiary            Fact = "subsidiary"
	FactCircumstance      Fact = "circumstance"
	UnrelatedDirectors    Fact = "unrelated_directors_present"
	// FactApprover is no field of a deal. It is the answer so far, which duties, remarks and doubts may test.
	FactApprover Fact = "approver"
)

// The kinds of party.
const (
	Natural   = "natural"
	Legal     = "legal"
	Unrelated = "unrelated"
)

// Kind is a kind of deal.
type Kind string

// The kinds of deal.
const (
	AssetTrade          Kind = "asset_trade"
	Investment          Kind = "investment"
	FinancialAssistance Kind = "financial_assistance"
	Guarantee           Kind = "guarantee"
	Lease               Kind = "lease"
	EntrustedManagement Kind = "entrusted_management"
	Gift                Kind = "gift"
	DebtRestructuring   Kind = "debt_restructuring"
	RnDTransfer         Kind = "rnd_transfer"
	Licence             Kind = "licence"
	Waiver              Kind = "waiver"
	PurchaseMaterials   Kind = "purchase_materials"
	SaleProducts        Kind = "sale_products"
	Services            Kind = "services"
	AgencySales         Kind = "agency_sales"
	DepositLoan         Kind = "deposit_loan"
	JointInvestment     Kind = "joint_investment"
	OtherKind           Kind = "other"
)

// FieldType is the kind of value that a field holds.
type FieldType string

// The types of field.
const (
	ChoiceField FieldType = "choice"
	MoneyField  FieldType = "money"
	RatioField  FieldType = "ratio"
	CountField  FieldType = "count"
	FlagField   FieldType = "flag"
)

// Absence says how a field counts where a deal does not give it.
type Absence string

// The meanings of an absent field.
const (
	// AbsentRefused: the deal is not decided without it.
	AbsentRefused Absence = "refused"
	// AbsentUnknown: a test on it is neither true nor false.
	AbsentUnknown Absence = "unknown"
	// AbsentSkipped: it is below every limit, whatever the base, and the decision notes it.
	AbsentSkipped Absence = "skipped"
	// AbsentEnough: it is above every limit.
	AbsentEnough Absence = "enough"
	// AbsentFirst: it is the first of the field's choices.
	AbsentFirst Absence = "first_choice"
	// AbsentNone: a flag is false, and a choice is none of its values.
	AbsentNone Absence = "none"
)

// Field describes one fact.
type Field struct {
	Name   Fact
	Type   FieldType
	Label  Text
	Absent Absence
	// Signed: the figure may be negative. It is tested by its absolute value.
	Signed  bool
	Choices []Choice
}

// Choice is one value of a field.
type Choice struct {
	Value string
	Label Text
	// Aliases are other words that people type for it, besides its value and labels.
	Aliases []string
}

func choice(value, zh, en string, aliases ...string) Choice {
	return Choice{Value: value, Label: say.T(zh, en), Aliases: aliases}
}

func field(name Fact, kind FieldType, absent Absence, zh, en string, choices ...Choice) Field {
	return Field{Name: name, Type: kind, Absent: absent, Label: say.T(zh, en), Choices: choices}
}

func signed(f Field) Field {
	f.Signed = true
	return f
}

// fields is the one table of facts. The approver comes last, as it is no field of a deal.
var fields = [...]Field{
	field(FactParty, ChoiceField, AbsentRefused, "交易对方", "party",
		choice(Natural, "关联自然人", "related individual", "自然人", "个人"),
		choice(Legal, "关联法人", "related entity", "法人", "法人或其他组织", "其他组织", "企业"),
		choice(Unrelated, "非关联方", "unrelated party", "非关联人", "非关联", "无关联")),
	field(FactKind, ChoiceField, AbsentFirst, "交易类型", "kind of deal",
		choice("asset_trade", "购买或出售资产", "buying or selling assets", "购买或者出售资产", "购买资产", "出售资产", "资产交易", "资产买卖"),
		choice("investment", "对外投资", "investment", "投资", "委托理财"),
		choice("financial_assistance", "提供财务资助", "financial assistance", "财务资助", "委托贷款", "提供借款"),
		choice("guarantee", "提供担保", "guarantee", "担保", "对外担保", "关联担保"),
		choice("lease", "租入或租出资产", "lease", "租入或者租出资产", "租赁", "租入资产", "租出资产"),
		choice("entrusted_management", "委托或受托管理", "entrusted management", "委托或者受托管理资产和业务", "委托管理", "受托管理", "托管"),
		choice("gift", "赠与或受赠资产", "gift", "赠与或者受赠资产", "赠与", "受赠", "捐赠"),
		choice("debt_restructuring", "债权债务重组", "debt restructuring", "债权或者债务重组", "债务重组", "债权重组"),
		choice("rnd_transfer", "转让或受让研发项目", "transfer of R&D", "转让或者受让研发项目", "研发项目转让"),
		choice("licence", "签订许可协议", "licence", "许可", "许可协议", "许可使用", "license"),
		choice("waiver", "放弃权利", "waiver of rights"),
		choice("purchase_materials", "购买原材料、燃料、动力", "buying materials", "购买原材料", "采购", "采购原材料", "采购商品"),
		choice("sale_products", "销售产品、商品", "selling products", "销售", "销售产品", "销售商品"),
		choice("services", "提供或接受劳务", "services", "提供或者接受劳务", "劳务", "服务", "提供劳务", "接受劳务"),
		choice("agency_sales", "委托或受托销售", "agency sales", "委托或者受托销售", "委托销售", "受托销售", "代销"),
		choice("deposit_loan", "存贷款业务", "deposits and loans", "存贷款", "存款"),
		choice("joint_investment", "与关联人共同投资", "joint investment", "共同投资"),
		choice("other", "其他", "other", "其它")),
	field(FactAmount, MoneyField, AbsentUnknown, "交易金额", "amount"),
	signed(field(NetAssets, MoneyField, AbsentUnknown, "净资产", "net assets")),
	field(TotalAssets, MoneyField, AbsentUnknown, "总资产", "total assets"),
	field(MarketValue, MoneyField, AbsentUnknown, "市值", "market value"),
	field(Revenue, MoneyField, AbsentUnknown, "营业收入", "revenue"),
	signed(field(NetProfit, MoneyField, AbsentUnknown, "净利润", "net profit")),
	field(TargetTotalAssets, MoneyField, AbsentSkipped, "标的资产总额", "target's total assets"),
	signed(field(TargetNetAssets, MoneyField, AbsentSkipped, "标的资产净额", "target's net assets")),
	field(TargetRevenue, MoneyField, AbsentSkipped, "标的营业收入", "target's revenue"),
	signed(field(TargetNetProfit, MoneyField, AbsentSkipped, "标的净利润", "target's net profit")),
	signed(field(DealProfit, MoneyField, AbsentSkipped, "交易产生的利润", "profit from the deal")),
	field(GuaranteesOutstanding, MoneyField, AbsentUnknown, "担保总额", "guarantees outstanding"),
	field(Guarantees12M, MoneyField, AbsentUnknown, "十二个月担保累计", "guarantees in twelve months"),
	field(DebtorDebtRatio, RatioField, AbsentUnknown, "对方资产负债率", "debtor's debt ratio"),
	field(ControllerSide, FlagField, AbsentNone, "对方为控股股东、实际控制人或其关联人", "the party is on the controller's side"),
	field(Insider, FlagField, AbsentNone, "对方为董事或高级管理人员", "the party is a director or officer"),
	field(ManagerConflicted, FlagField, AbsentNone, "审批人与交易有关联关系", "the approving manager is conflicted"),
	field(ProRataInvestee, FlagField, AbsentNone, "参股公司且其他股东同比例资助", "an investee whose other holders assist pro rata"),
	field(CashProRata, FlagField, AbsentNone, "各方均以现金按比例出资", "all contribute cash pro rata"),
	field(Subsidiary, FlagField, AbsentNone, "对方为可豁免的子公司", "the party is a subsidiary that qualifies for a waiver"),
	field(FactCircumstance, ChoiceField, AbsentNone, "特殊情形", "circumstance",
		choice("offering_subscription", "现金认购公开发行的证券", "subscribing to a public offering", "认购", "现金认购"),
		choice("underwriting", "承销公开发行的证券", "underwriting a public offering", "承销"),
		choice("dividend", "领取股息、红利或报酬", "dividends or pay", "股息", "分红", "红利"),
		choice("open_tender", "公开招标或拍卖", "open tender or auction", "公开招标", "招标", "拍卖"),
		choice("one_sided_benefit", "单方面获得利益", "one-sided benefit", "单方获益", "受赠现金"),
		choice("state_price", "国家定价", "state-set price"),
		choice("cheap_funding", "关联人低息提供资金", "cheap funding from the party", "低息资金"),
		choice("insider_same_terms", "按同等条件向董事、高管提供产品和服务", "goods to insiders on ordinary terms", "同等条件")),
	field(UnrelatedDirectors, CountField, AbsentEnough, "出席的非关联董事人数", "unrelated directors present"),
	field(FactApprover, ChoiceField, AbsentNone, "审批机构", "approver",
		choice("prohibited", "禁止", "prohibited"),
		choice("exempt", "豁免", "exempt"),
		choice("shareholders", "股东会", "shareholders' meeting"),
		choice("board", "董事会", "board"),
		choice("management", "管理层", "management"),
		choice("unassigned", "未规定", "unassigned"),
		choice("undetermined", "无法判定", "undetermined")),
}

// Places in the table.
const (
	amountIndex   = 2
	approverIndex = len(fields) - 1
)

// Fields lists the fields of a deal.
func Fields() []Field { return slices.Clone(fields[:approverIndex]) }

// Field describes the fact. Its Name is empty where there is no such fact.
func (f Fact) Field() Field {
	if i := f.index(); i >= 0 {
		return fields[i]
	}
	return Field{}
}

func (f Fact) index() int {
	for i := range fields {
		if fields[i].Name == f {
			return i
		}
	}
	return -1
}

func (f *Field) choiceIndex(value string) int {
	for i := range f.Choices {
		if f.Choices[i].Value == value {
			return i
		}
	}
	return -1
}
