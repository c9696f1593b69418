package pipeline_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/model"
)

// rule is a sentence in parts, so that a mutation can put words between them.
type rule struct {
	who, party, noun, limit, base, tail, modal, verb string
}

func (r rule) String() string {
	return r.who + r.party + "发生的" + r.limit + "且占" + r.base + "0.5%以上的" + r.noun + r.tail + r.modal + r.verb + "。"
}

type dice struct{ *rand.Rand }

func (d dice) pick(words ...string) string { return words[d.IntN(len(words))] }

func (d dice) rule() rule {
	return rule{
		who:   d.pick("公司", "本公司", "公司拟", "公司及其控股子公司"),
		party: d.pick("与关联法人", "与关联法人（或者其他组织）", "与关联人"),
		limit: d.pick("交易金额在300万元以上", "成交金额超过300万元，", "金额达到300万元"),
		base:  d.pick("公司最近一期经审计净资产绝对值", "最近一期经审计净资产的", "净资产绝对值的"),
		noun:  d.pick("关联交易", "交易"),
		tail:  "，",
		modal: d.pick("应当", "须", "应", "必须"),
		verb:  d.pick("提交董事会审议", "由董事会批准", "经董事会审议通过后方可实施", "报董事会审批"),
	}
}

func (d dice) unknownWord() string {
	return d.pick("跨境", "海外", "境内", "非经营性", "溢价", "表外", "涉及土地", "涉密", "新业务", "以股抵债", "蟠桃", "长期", "非现金", "竞争性")
}

// A mutation changes the meaning of a rule that sends a large purchase to the board. It returns a further article, if
// any, and the approver that is then right; that is empty where the deal's fields cannot tell.
type mutation func(d dice, r *rule) (article string, right model.Approver)

var mutations = map[string]mutation{
	"negated verb": func(d dice, r *rule) (string, model.Approver) {
		r.modal, r.verb = d.pick("无需", "不必", "可以不", "不再", "不得", "并非必须", "未必须", "不应当"), d.pick("提交董事会审议", "由董事会批准")
		return "", ""
	},
	"negated limit": func(d dice, r *rule) (string, model.Approver) {
		r.limit = "交易金额" + d.pick("未达到", "不超过", "没有超过", "不满", "尚未达到", "并未超过", "从未超过") + "300万元"
		return "", model.Management
	},
	"negated party": func(d dice, r *rule) (string, model.Approver) {
		r.party, r.noun = d.pick("与非关联法人", "与关联法人以外的主体", "与除关联法人之外的关联人"), "交易"
		return "", model.Management
	},
	"exception of its kind": func(d dice, r *rule) (string, model.Approver) {
		switch kind := d.pick("购买或出售资产", "购买资产", "资产收购"); d.IntN(5) {
		case 0:
			r.noun += "（" + kind + "除外）"
		case 1:
			r.verb += "，但" + kind + d.pick("除外", "的除外", "不在此限", "不适用本条")
		case 2:
			r.who = "除" + kind + d.pick("外", "以外", "之外") + "，" + r.who
		case 3:
			r.noun += "（" + d.pick("不含", "不包括") + kind + "）"
		default:
			r.verb += "。" + kind + d.pick("不在此限", "除外", "不适用前款规定", "不适用本条规定")
		}
		return "", model.Management
	},
	"unknown exception": func(d dice, r *rule) (string, model.Approver) {
		switch words := d.unknownWord() + "交易"; d.IntN(4) {
		case 0:
			r.noun += "（" + words + "除外）"
		case 1:
			r.verb += "，但" + words + d.pick("除外", "不在此限", "另行处理", "不适用本条")
		case 2:
			r.who = "除" + words + "外，" + r.who
		default:
			r.verb += "；" + words + d.pick("不在此限", "除外", "不适用本条规定")
		}
		return "", ""
	},
	"only": func(d dice, r *rule) (string, model.Approver) {
		scope := d.pick("租赁", "对外投资", "日常关联交易", d.unknownWord()+"交易")
		switch d.IntN(4) {
		case 0:
			r.noun += "（" + d.pick("仅限", "仅限于", "仅指", "限于") + scope + "）"
		case 1:
			r.verb += "，但" + d.pick("仅限于", "仅适用于", "只限于") + scope
		case 2:
			r.tail = "，" + d.pick("仅在", "只有在") + "属于" + scope + "时"
		default:
			r.verb += "。" + d.pick("本条", "前款规定", "本款") + d.pick("仅适用于", "只适用于") + scope
		}
		return "", ""
	},
	"scope noun": func(d dice, r *rule) (string, model.Approver) {
		switch word := d.unknownWord(); d.IntN(5) {
		case 0:
			r.noun = word + r.noun
		case 1:
			r.party = "与" + word + strings.TrimPrefix(r.party, "与")
		case 2:
			r.limit = word + r.limit
		case 3:
			r.tail = "，" + d.pick("如属", "且属于", "涉及") + word + "业务的，"
		default:
			r.base = d.pick("被投资企业", "交易对方", "母公司", "控股股东", "上年度预算") + "净资产的"
		}
		return "", ""
	},
	"time limit": func(d dice, r *rule) (string, model.Approver) {
		switch when := d.pick("在2027年12月31日前", "自2030年起", "在过渡期内", "在重整期间", "于每年第四季度", "在试行期内"); d.IntN(4) {
		case 0:
			r.who = when + "，" + r.who
		case 1:
			r.tail = "，" + when
		case 2:
			r.modal += d.pick("自2030年起", "在过渡期内", "在重整期间") // a deadline here would change no approver
		default:
			r.verb += "，本条" + when + d.pick("有效", "适用")
		}
		return "", ""
	},
	"another subject": func(d dice, r *rule) (string, model.Approver) {
		if d.IntN(3) == 0 {
			r.verb = d.pick("由子公司董事会批准", "提交对方董事会审议", "报控股股东董事会审批", "由参股公司董事会批准")
		} else {
			r.who = d.pick("参股公司", "控股股东", "公司的联营企业", "境外分支机构", "员工持股平台", "合营企业")
		}
		return "", ""
	},
	"later repeal": func(d dice, _ *rule) (string, model.Approver) {
		return d.pick("第二条", "本制度第二条", "第二条的规定") + d.pick("予以废止", "不再执行", "暂停适用", "暂不执行", "自即日起失效", "已被删除", "停止施行"), model.Management
	},
	"later override": func(d dice, _ *rule) (string, model.Approver) {
		return d.pick(
			"尽管有第二条的规定，购买或出售资产的关联交易均由总经理批准", "第二条不适用于购买或出售资产", "购买或出售资产不受第二条的限制",
			"第二条规定的金额标准调整为5000万元", "第二条所列交易改由总经理批准", "第二条规定的董事会权限由总经理行使", "第二条的标准提高至五千万元",
			"第二条所列交易，董事会授权总经理批准", "购买资产的，第二条规定的金额按十倍计算",
		), model.Management
	},
}

func TestAMutatedRuleChangesRightlyOrStopsBeingCertain(t *testing.T) {
	const purchase = `{"party": "legal", "kind": "asset_trade", "amount": "10000000", "net_assets": "500000000"}`
	var deal model.Deal
	if err := deal.UnmarshalJSON([]byte(purchase)); err != nil {
		t.Fatal(err)
	}
	decide := func(r rule, article string) (string, model.Decision) {
		text := fmt.Sprintf("关联交易管理制度\n第一条 为规范关联交易，制定本制度。\n第二条 %s\n第三条 其他关联交易由总经理批准。\n", r)
		if article != "" {
			text += "第四条 " + article + "。\n"
		}
		return text, read(t, "policy.txt", []byte(text)).Policy.Compile().Decide(&deal, "zh")
	}
	for name, mutate := range mutations {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(80) {
				d := dice{rand.New(rand.NewPCG(seed, 2))}
				r := d.rule()
				if text, before := decide(r, ""); before.Approver != model.Directors || !before.Certain {
					t.Fatalf("seed %d: %s, certain %v, before any change to\n%s", seed, before.Approver, before.Certain, text)
				}
				article, right := mutate(d, &r)
				text, after := decide(r, article)
				if isWrong := after.Approver == model.Directors || right != "" && after.Approver != right; isWrong && after.Certain {
					t.Errorf("seed %d: %s, and certain, under\n%s", seed, after.Approver, text)
				}
			}
		})
	}
}
