package clean

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// body cleans a text in which ⏎ stands for a line end.
func body(text string) string {
	cleaned, _ := Text(Characters(strings.ReplaceAll(text, "⏎", "\n")))
	return strings.ReplaceAll(strings.TrimSuffix(cleaned, "\n"), "\n", "⏎")
}

const (
	lead   = "第九条 与关联人的交易，金额"
	filing = "青岚精工股份有限公司招股意向书"
	policy = "青岚精工股份有限公司 关联交易管理制度"
)

func TestFurnitureThatAppearsOnceIsRemoved(t *testing.T) {
	numbers := []string{"87", "1-1-87", "1-1-1-207", "2-1-9", "- 3 -", "—12—", "第3页 共9页", "第 3 页", "共9页，第3页", "3/9", "3 / 19", "Page 3 of 9", "1－1－87"}
	runningTitles := []string{
		filing, "招股意向书", policy, "青岚精工 招股说明书", "青岚精工股份有限公司⏎招股意向书",
		"浙江青岚（集团）股份有限公司首次公开发行股票并在创业板上市招股说明书（申报稿）", "青岚精工股份有限公司章程（2031年4月修订）",
		"华为远景股份有限公司   2030年年度报告", "万青实业股份有限公司招股意向书",
	}
	cuts := [][2]string{{"低于300", "万元"}, {"低于人民币", "300万元"}, {"低于三百", "万元"}, {"低于300万", "元"}, {"达到5", "%的"}, {"较大的，提", "交董事会"}}
	for _, number := range numbers {
		for _, title := range runningTitles {
			for _, cut := range cuts {
				for _, gap := range []string{"⏎", "⏎⏎", " "} {
					for _, furniture := range []string{number + gap + title, title + gap + number} {
						if gap == " " && strings.Contains(title, "⏎") {
							continue
						}
						text, want := lead+cut[0]+gap+furniture+gap+cut[1], lead+cut[0]+gap[:len(gap)/strings.Count(gap, gap[:1])]+cut[1]
						if got := body(text); got != want {
							t.Errorf("%s\n got %s", text, got)
						}
					}
				}
			}
		}
	}
}

func TestGluedFurnitureIsRemoved(t *testing.T) {
	for text, want := range map[string]string{
		"低于300⏎1-1-52⏎" + filing + "万元的":             "低于300⏎万元的",
		"低于300" + filing + "⏎1-1-52⏎万元的":             "低于300⏎万元的",
		"低于300万" + filing + "⏎52⏎元的":                 "低于300万⏎元的",
		"低于3001-1-52" + filing + "万元的":               "低于300万元的",
		"低于300" + filing + "1-1-52万元的":               "低于300万元的",
		"低于300" + filing + "万元的":                     "低于300万元的",
		"低于三百" + filing + "⏎52⏎万元的":                  "低于三百⏎万元的",
		"低于⏎52⏎" + filing + "300万元的":                 "低于⏎300万元的",
		"低于⏎1-1-52⏎招股意向书300万元的":                      "低于⏎300万元的",
		"大的应提交董事会审议" + filing + "⏎52⏎后实施":            "大的应提交董事会审议⏎后实施",
		"大的应提交董事会审江苏" + filing + "⏎52⏎议":             "大的应提交董事会审⏎议",
		"大的（担保除外）" + filing + "⏎52⏎由董事会":             "大的（担保除外）⏎由董事会",
		"大的⏎7⏎" + policy + "由董事会":                    "大的⏎由董事会",
		"低于⏎300⏎1-1-52⏎" + filing + "⏎万元":            "低于⏎300⏎万元",
		"低于⏎300⏎52⏎" + filing + "⏎万元":                "低于⏎300⏎万元",
		"低于⏎300⏎" + filing + "⏎52⏎万元":                "低于⏎300⏎万元",
		"低于⏎300⏎" + filing + "⏎万元":                   "低于⏎300⏎万元",
		"低于300⏎１－１－５２⏎" + filing + "⏎万元":             "低于300⏎万元",
		"低于300⏎1 - 1 - 52⏎招股意向书 第七节 同业竞争与关联交易⏎万元":    "低于300⏎万元",
		"低于300⏎1--1--52⏎首次公开发行股票并上市申请文件 招股书⏎万元":      "低于300⏎万元",
		"低于300⏎1-1-52⏎青华发生物股份有限公司招股意向书⏎万元":           "低于300⏎万元",
		"低于⏎３００⏎万元":                                  "低于⏎３００⏎万元",
		"大的。" + filing + "1-1-1583、股东会":              "大的。3、股东会",
		"低于300⏎52⏎万元":                                "低于300⏎万元",
		"大的，提交⏎52⏎董事会":                               "大的，提交⏎董事会",
		"大的。⏎公告编号：2031-007⏎其余的。公告编号:临2031-007其他":     "大的。⏎其余的。其他",
		"大的。⏎证券代码：009999 证券简称：青岚精工 公告编号：2031-007⏎其余": "大的。⏎其余",
		"低于" + filing + "1-1-523,000万元":              "低于\ufffd万元",
	} {
		if got := body(lead + text); got != lead+want {
			t.Errorf("%s\n got %s", text, strings.TrimPrefix(got, lead))
		}
	}
}

func TestTextThatResemblesFurnitureStays(t *testing.T) {
	for _, text := range []string{
		lead + "低于⏎300⏎万元的",
		lead + "占净资产⏎5⏎%以上",
		lead + "连续⏎12⏎个月",
		lead + "适用第⏎12⏎条",
		lead + "大的，经⏎2/3⏎以上董事同意",
		lead + "在300-3000万元或0.5-5%之间，2031-1-15起，电话010-6555-1234",
		lead + "见《" + filing + "》第3页和《青岚精工股份有限公司章程》 3 次",
		lead + "应在招股说明书中披露（公告编号：2031-007）",
		"应当提交：⏎（一）招股说明书⏎（二）审计报告",
		"金额（万元）⏎300⏎董事会⏎900⏎股东会",
		"1⏎董事会审议⏎2⏎股东会审议",
		"证券代码：009999 证券简称：青岚精工⏎青岚精工股份有限公司⏎关联交易管理制度⏎第一条 略。⏎青岚精工股份有限公司⏎2031年4月",
		"某某某某有限公司 ×××× 10000万元 …………",
	} {
		if got := body(text); got != text {
			t.Errorf("%s\n got %s", text, got)
		}
	}
}

func TestTheTitleIsKeptOnce(t *testing.T) {
	const title = "青岚精工股份有限公司⏎关联交易管理制度"
	for text, want := range map[string]string{
		policy + "⏎⏎" + title + "⏎第一条 略。⏎1⏎" + policy + "⏎第二条 略。": title + "⏎第一条 略。⏎第二条 略。",
		title + "⏎- 1 -⏎第一条 略。":                                   title + "⏎第一条 略。",
		"决议如下。⏎- 1 -⏎" + title + "⏎第一条 略。":                        "决议如下。⏎" + title + "⏎第一条 略。",
	} {
		if got := body(text); got != want {
			t.Errorf("%s\n got %s", text, got)
		}
	}
}

func TestRunningTitlesOfAnyWordingAreFoundByRepetition(t *testing.T) {
	text, want := "", ""
	for page := 1; page <= 4; page++ {
		sentence := fmt.Sprintf("第%d条 %s。⏎", page, strings.Repeat("交易应当公允，", 35))
		text += sentence + fmt.Sprintf("⏎%d⏎内部资料 注意保密⏎", page)
		want += sentence
	}
	if got := body(text) + "⏎"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestCharactersAndOverprint(t *testing.T) {
	for text, want := range map[string]string{
		"审审审审批批批批权限": "审批权限",
		"（（（（一一一一））））关联交易关联交易关联交易关联交易": "（一）关联交易",
		"第第第第11112222条条条条 金额10000元":    "第12条 金额10000元",
		"超过超过超过超过300300300300万元万元万元万元": "超过300万元",
		"如下：(cid:101)甲；⏎(cid:101)乙":    "如下：⏎甲；⏎乙",
		"3\u200b00\ufeff万\x1b元\u202e":  "300万元",
		"⼈⺠币⾦额 董事⻓ \uf967得":            "人民币金额 董事长 不得",
		"甲\r\n乙\r丙\u2028丁\r\r\n\n\n戊":  "甲⏎乙⏎丙⏎丁⏎⏎戊",
	} {
		if got := body(text); got != want {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestOnlyTablesKeepTabs(t *testing.T) {
	for text, want := range map[string]string{
		"\t第一条\t目的⏎（一）\t甲⏎1.\t乙":                              "第一条 目的⏎（一） 甲⏎1. 乙",
		"机构 自然人 法人⏎总经理 低于 30 万元 低于300万元":                      "机构 自然人 法人⏎总经理 低于 30 万元 低于300万元",
		"审批机构 自然人 法人⏎总经理 低于 30 万元 低于300万元⏎董事会 30万元以上 300万元以上": "审批机构\t自然人\t法人⏎总经理\t低于30万元\t低于300万元⏎董事会\t30万元以上\t300万元以上",
		"第一章 总则\t1⏎第二章 附则\t2":                                 "第一章 总则 1⏎第二章 附则 2",
		"机构\t对象\t金额⏎董事会\t 法人\t300⏎\t自然人\t30⏎其余":               "机构\t对象\t金额⏎董事会\t法人\t300⏎董事会\t自然人\t30⏎其余",
		"\t法人\t自然人⏎董事会\t300\t30":                              "\t法人\t自然人⏎董事会\t300\t30",
	} {
		if got := body(text); got != want {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestPageBreaksBecomeOffsets(t *testing.T) {
	got, starts := Text("甲\f乙。\n- 2 -\n\f\f丙。\n")
	if got != "甲乙。\n丙。\n" || !slices.Equal(starts, []int{0, 3, 10, 10}) {
		t.Errorf("got %q, %v", got, starts)
	}
}

func TestAnyMixtureKeepsItsPagesAndStaysValid(t *testing.T) {
	parts := []string{"\n", "\f", " ", "\t", "　", "-", "1", "87", "1-1-", "/", ",", "第", "页", "万元", filing, policy, "招股意向书", "（", "）", "稿", "审审", "公告编号：", "证券代码：", "有限公司", "。"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		var text strings.Builder
		for range random.IntN(14) {
			text.WriteString(parts[random.IntN(len(parts))])
		}
		got, starts := Text(text.String())
		if !utf8.ValidString(got) || len(starts) != 1+strings.Count(text.String(), "\f") || !slices.IsSorted(starts) || starts[len(starts)-1] > len(got) {
			t.Fatalf("%q: got %q, %v", text.String(), got, starts)
		}
	}
}
