package ledgerfile

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/model"
)

func TestWhoApproved(t *testing.T) {
	for want, cells := range map[string]string{
		"management general_manager": `总经理（报董事会备案） 总经理批准，抄送董事长
			总经理办公会审议后向董事会汇报 董事会授权总经理审批 总经理审批，无需提交董事会
			总经理批准，拟提交董事会、股东会 总经理审批（董事会备案） 总经理（董事会授权）
			总经理批准并报董事长、董事会备案 总经理/董事会备案 总经理报董事会备案 总经理审批、董事会秘书审核
			经总裁办公会审议通过 总经理（董事会审计委员会审核） 总经理，未达董事会审议标准
			总经理（根据董事会授权） 总经理（董事会未审议） 总经理审批董事会备案 总经理，事后告知董事会`,
		"management ":         `分管副总 副总经理 财务总监 副董事长 部门经理`,
		"management chairman": `董事长签批 总经理、董事长 董事长（董事会闭会期间）`,
		"board ": `第五届董事会第三次会议 董事会审议通过，尚需提交股东会 股东会授权董事会
			独立董事专门会议、董事会 总经理审核后报董事会批准 董事会（关联董事回避） 董事会审议并披露
			董事会审议通过，无需股东大会审议 总经理→董事会 董事会（待股东会审议）`,
		"shareholders ": `2024年年度股东大会 董事会、股东会 董事会审议后提交股东会审议通过 董事会及股东大会`,
		"": `拟提交董事会 无需董事会审议 报董事会 董事会备案 董事会（否决） 子公司董事会 董事会审计委员会
			党委会 尚需股东会批准 董事会（待审议） 已报董事会备案 股东会授权范围内 需董事会审议
			应提交股东会审议 下次董事会补议 董事会成员会签`,
	} {
		for cell := range strings.FieldsSeq(cells) {
			got := ""
			if approval, err := parseApproval(cell); err == nil {
				got = string(approval.By) + " " + approval.Delegate
			}
			if got != want {
				t.Errorf("%s: got %q, want %q", cell, got, want)
			}
		}
	}
}

func TestKindsAsReportsWordThem(t *testing.T) {
	for want, cells := range map[string]string{
		"[purchase_materials services]": `采购商品/接受劳务 购买商品、接受劳务 采购商品和接受劳务`,
		"[sale_products services]":      `出售商品/提供劳务 销售商品、提供劳务`,
		"[purchase_materials]":          `向关联人采购原材料 向关联方购买燃料和动力 材料采购 （一）采购货物 关联采购`,
		"[sale_products]":               `向关联人销售产品、商品 出售商品 产品销售`,
		"[services]":                    `接受关联人提供的劳务 物业服务 委托加工 技术服务费`,
		"[lease]":                       `关联租赁 房屋租赁 2、承租厂房 关联租赁情况`,
		"[asset_trade]":                 `股权转让 购买固定资产 关联方资产转让`,
		"[guarantee]":                   `为关联方提供担保 关联担保情况`,
		"[financial_assistance]":        `资金拆出 向关联方提供借款 资金拆借（拆出）`,
		"[deposit_loan]":                `在关联人的财务公司存款 资金拆入`,
		"[agency_sales]":                `接受关联人委托代为销售其产品、商品`,
		"[other]":                       `关键管理人员报酬 其他关联交易`,
		"[]":                            `接受担保 关联方为公司提供担保 担保（接受） 资金拆借 接受财务资助 喝茶`,
	} {
		for cell := range strings.FieldsSeq(cells) {
			if got := fmt.Sprint(kindsIn(cell)); got != want {
				t.Errorf("%s: got %s, want %s", cell, got, want)
			}
		}
	}
}

func TestTypesOfParty(t *testing.T) {
	for want, cells := range map[string]string{
		model.Legal:     `公司 关联企业 控股股东控制的企业 关联自然人控制的法人 联营企业 法人（或其他组织）`,
		model.Natural:   `董事 实际控制人的配偶 境内自然人`,
		model.Unrelated: `非关联法人`,
		"":              `控股股东 法人/自然人 关联方`,
	} {
		for cell := range strings.FieldsSeq(cells) {
			if got := partyIn(cell); got != want {
				t.Errorf("%s: got %q, want %q", cell, got, want)
			}
		}
	}
}

func TestDates(t *testing.T) {
	for _, cell := range []string{
		"2025-03-21", "2025.3.21", "20250321", "20250321.0", "２０２５／３／２１",
		"2025 年 3 月 21 日", "二〇二五年三月二十一日",
		"45737", "45737.75", "2025-03-21T08:00:00Z", "2025/3/21 14:05:09", "21/03/2025", "3/21/2025", "21 Mar 2025",
		"March 21, 2025", "25年3月21日", "2025 3 21", "2025年3月21日 14时05分",
	} {
		if got, err := (calendar{}).parse(cell); err != nil || got != 20250321 {
			t.Errorf("%s: got %v, %v", cell, got, err)
		}
	}
	for _, cell := range []string{
		"2025年3月", "3月21日", "25-03-21", "2025-03-01至2025-06-30", "2025", "2025-03 08:00",
		"2025年1-3月", "2025年1、3月",
		"2025.1-3", "2025年1月-3月", "2025年3月1-5日", "20250301-20250630", "2025.3.1-3.31",
		"2025年1~3月", "2025/1-12月", "2025年1-3",
	} {
		if got, err := (calendar{}).parse(cell); err == nil {
			t.Errorf("%s: got %v", cell, got)
		}
	}
}

func TestQuickAmountsAgreeWithTheFullParser(t *testing.T) {
	random, taken := rand.New(rand.NewPCG(2, 2)), 0
	for range 20000 {
		cell := make([]byte, 1+random.IntN(10))
		for i := range cell {
			cell[i] = "0012345,."[random.IntN(9)]
		}
		quick, ok := plainMoney(string(cell), 4)
		if !ok || cell[len(cell)-1] == '.' {
			continue
		}
		taken++
		if full, err := model.ParseMoney(string(cell) + "万"); err != nil || full != quick {
			t.Fatalf("%s: quick %v, full %v, %v", cell, quick, full, err)
		}
	}
	if taken < 1000 {
		t.Errorf("only %d amounts took the quick way", taken)
	}
}

// A unit is found whatever its label and brackets, and whatever harmless words stand around it.
func TestAUnitIsFoundInAnySpelling(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	others := []string{"", "编制单位：万方千禧公司", "币种：人民币", "2025年度",
		"制表人：元芳", "净资产：4亿元", "注：超过300万元的须报董事会"}
	for range 3000 {
		shift := []int32{0, 3, 4, 6, 8}[random.IntN(5)]
		word := pick("", "人民币", "RMB ") + strings.Join(strings.Split(unitNames[shift].Zh, ""), pick("", " ", "　"))
		text := fmt.Sprintf(pick("单位：%s", "金额单位:%s", "（%s）", "【货币单位：%s】",
			"以%s为单位", "金额均为%s", "单位|%s", "單位：%s"), word)
		text = pick(others...) + pick("|", "；", "\n") + text + pick("|", "；", "。", "，", " ") + pick(others...)
		if got := unitIn(text, false); !got.stated || got.shift != shift || got.torn || got.foreign != "" {
			t.Fatalf("%q: got %+v", text, got)
		}
	}
}
