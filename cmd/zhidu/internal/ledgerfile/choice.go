package ledgerfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// kindWords holds how annual reports and accounts word each kind. The first that matches counts.
var kindWords = []struct {
	kind  model.Kind
	words func() *regexp.Regexp
}{
	// These leave open who pays whom, and so which rules apply.
	{"",
		pattern(`(接受|获得|取得|被|反).*(担保|资助)|为(本|上市)?公司.*担保|(担保|资助).*(接受|被)|担保(费|服务)`,
			`|(资金)?拆借$|^借款$|资金往来|资金占用|代垫`)},
	{model.Guarantee, pattern(`担保$|担保方$`)},
	{model.FinancialAssistance, pattern(`财务资助|委托贷款|拆出|借出|出借|(提供|发放)(借款|贷款|资金)$`)},
	{model.DepositLoan, pattern(`存款|贷款|存贷|拆入|借入|金融服务|利息(收入|支出)`)},
	{model.JointInvestment, pattern(`共同(对外)?(投资|出资|设立|增资)|合资设立`)},
	{model.Waiver, pattern(`^放弃`)},
	{model.AgencySales, pattern(`(委托|受托|代理|代为).*销售|代销`)},
	{model.EntrustedManagement, pattern(`(委托|受托).*(管理|经营)|托管`)},
	{model.Lease, pattern(`租赁|出租|承租|租入|租出|租金|房租|租用`)},
	{model.Licence, pattern(`许可|特许|(商标|专利|品牌)(授权|使用)`)},
	{model.RnDTransfer, pattern(`(研发|研究与?开发)项目`)},
	{model.DebtRestructuring, pattern(`债[权务].*重组|债务豁免`)},
	{model.Gift, pattern(`赠与|受赠|捐赠`)},
	{model.Investment, pattern(`^(对外|股权)投资|增资|理财`)},
	{model.AssetTrade, pattern(`(购买|购置|购入|收购|出售|转让|受让|处置).*(资产|股权|股份|土地|房产|房屋|厂房)`,
		`|(资产|股权|股份|土地|房产)(收购|出售|转让|受让|处置|购置|购买)`)},
	{model.Services, pattern(`劳务|服务|加工|运输|物流|仓储|物业|咨询|维修|施工`)},
	{model.PurchaseMaterials,
		pattern(`(采购|购买|购入|购进)(.*(商品|材料|原料|货物|产品|燃料|动力|能源|水电|电力|蒸汽|物资|配件|存货).*)?$`,
			`|(商品|材料|原料|货物|产品|物资)采购|^购货$`)},
	{model.SaleProducts,
		pattern(`(销售|出售)(.*(商品|材料|原料|货物|产品|燃料|动力|能源|水电|电力|蒸汽|物资|配件|存货).*|收入)?$`,
			`|^销货$`)},
	{model.OtherKind, pattern(`管理人员(报酬|薪酬)|^其[他它](关联)?(交易|事项)$`)},
}

var (
	listNumber = pattern(`^(\(?(\d+|[一二三四五六七八九十]+)[).、-])`)
	kindBreaks = pattern(`[/、,;+及和]`)
)

// kindsIn lists the kinds that a cell names: two for 采购商品/接受劳务. It is empty where some part is not understood.
func kindsIn(cell string) (kinds []model.Kind) {
	text := listNumber().ReplaceAllString(fold.String(cell), "")
	field := model.FactKind.Field()
	if exact := choiceIn(field, text); exact != "" {
		return []model.Kind{model.Kind(exact)}
	}
	for _, part := range kindBreaks().Split(text, -1) {
		kind, matched := model.Kind(choiceIn(field, part)), false
		// A remark in brackets counts first: 资金拆借（拆出）.
		for _, key := range []string{lettersOf(part), keyOf(part)} {
			key = strings.TrimSuffix(key, "情况")
			for i := 0; kind == "" && !matched && i < len(kindWords); i++ {
				if matched = kindWords[i].words().MatchString(key); matched {
					kind = kindWords[i].kind
				}
			}
		}
		if matched && kind == "" {
			return nil
		}
		if kind != "" && !slices.Contains(kinds, kind) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

var (
	fillers = strings.NewReplacer("或者", "", "或", "", "和", "", "及", "", "向关联人", "", "向关联方", "",
		"关联人提供的", "", "关联方提供的", "")
	// turnsAround finds a remark in brackets that may reverse the word before it: 担保（接受）.
	turnsAround = pattern(`\(.*(接受|被|拆入|借入|非|不|反)`)
)

// choiceIn matches a choice whatever its punctuation, 或 for 或者, or a 向关联人 before it.
func choiceIn(field model.Field, text string) string {
	if turnsAround().MatchString(fold.String(text)) {
		return ""
	}
	return choices()[[2]string{string(field.Name), fillers.Replace(keyOf(text))}]
}

// choices holds each value by its field and each bare word for it.
var choices = sync.OnceValue(func() map[[2]string]string {
	values := map[[2]string]string{}
	for _, field := range model.Fields() {
		for _, c := range field.Choices {
			for _, word := range append([]string{c.Value, c.Label.Zh, c.Label.En}, c.Aliases...) {
				values[[2]string{string(field.Name), fillers.Replace(keyOf(word))}] = c.Value
			}
		}
	}
	return values
})

var (
	entityWords = pattern(`^(关联|境内|境外)?(公司|单位|机构|组织|企业|法人)(单位|企业|股东|组织)?$`,
		`|(子公司|母公司|企业|公司|法人|其他组织)$|^(company|entity|corporate|legalperson|legalentity)$`)
	personWords = pattern(`(自然人|个人)(股东)?$|^(独立)?(董事|监事|高管|董监高|高级管理人员|关键管理人员)$`,
		`|(配偶|父母|子女|家庭成员|近亲属)$|^(individual|person|naturalperson)$`)
)

func partyIn(cell string) string {
	key := keyOf(cell)
	switch exact := choiceIn(model.FactParty.Field(), cell); {
	case exact != "":
		return exact
	case strings.HasPrefix(key, "非关联"):
		return model.Unrelated
	case strings.Contains(key, "自然人") && strings.Contains(key, "法人") && !strings.Contains(key, "的"):
		return ""
	case personWords().MatchString(key):
		return model.Natural
	case entityWords().MatchString(key):
		return model.Legal
	}
	return ""
}

// setFact gives a field that is no amount, allowing for how cells differ from flags.
func setFact(deal *model.Deal, fact model.Fact, cell string, binary bool) error {
	field, text := fact.Field(), fold.String(cell)
	switch field.Type {
	case model.ChoiceField:
		return setChoice(deal, field, cell)
	case model.FlagField:
		on, known := ticks[strings.ToLower(text)]
		if !known {
			return say.Err("无法确定 %q 是“是”还是“否”", "cannot tell whether %q is yes or no", cell)
		}
		text = strconv.FormatBool(on)
	case model.RatioField:
		if value, err := parseNumber(text, binary); binary && err == nil && value.LessThan(decimal.NewFromInt(2)) {
			text = value.Round(12).Shift(2).String() + "%"
		}
	case model.CountField:
		text = strings.TrimRight(text, "人名")
	}
	err := deal.Set(fact, text)
	// The header names the field already, and its code means nothing to the user.
	if wrapper, ok := err.(interface{ Unwrap() []error }); ok && len(wrapper.Unwrap()) == 1 {
		return wrapper.Unwrap()[0]
	}
	return err
}

func setChoice(deal *model.Deal, field model.Field, cell string) error {
	value := ""
	switch field.Name {
	case model.FactParty:
		value = partyIn(cell)
	case model.FactKind:
		if kinds := kindsIn(cell); len(kinds) > 0 {
			value = string(kinds[0])
		}
	default:
		value = choiceIn(field, cell)
	}
	if value == "" {
		return say.Err("不认识 %q", "%q is not a known word", cell)
	}
	return deal.Set(field.Name, value)
}
