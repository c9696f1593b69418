package segment

import (
	"strings"
	"testing"
)

func describeReferences(d *Document, n *Node) string {
	var parts []string
	for _, r := range d.References(n) {
		part := n.Text[r.Start:r.End] + "→"
		for _, target := range r.Targets {
			part += "[" + target.Citation() + "]"
		}
		if r.External {
			part += "external"
		}
		if r.Dangling {
			part += "dangling"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, " ")
}

func TestReferences(t *testing.T) {
	const policy = "关联交易制度\n第一章 总则\n第一条 甲：\n（一）乙；\n（二）丙：\n1.丁；\n2.戊；\n（三）己。\n第二条 庚。\n辛。\n第三条 壬。\n第四条 癸：\n（一）子；\n（二）丑。\n见"
	for text, want := range map[string]string{
		"第一条至第三条":         "第一条至第三条→[第一条][第二条][第三条]",
		"本制度二条、第 3 条":     "本制度二条、第 3 条→[第二条][第三条]",
		"第一、三条":           "第一、三条→[第一条][第三条]",
		"第一条第（一）至第（三）项":   "第一条第（一）至第（三）项→[第一条第（一）项][第一条第（二）项][第一条第（三）项]",
		"第一条第1至第2项":       "第一条第1至第2项→[第一条第（一）项][第一条第（二）项]",
		"第一条（一）（三）项":      "第一条（一）（三）项→[第一条第（一）项][第一条第（三）项]",
		"第一条第（二）2项":       "第一条第（二）2项→[第一条第（二）项第2目]",
		"第一条第（二）项第1目":     "第一条第（二）项第1目→[第一条第（二）项第1目]",
		"第二条第二款和第一条（三）":   "第二条第二款和第一条（三）→[第二条第二款][第一条第（三）项]",
		"前款；前条；本条":        "前款→[第四条第一款] 前条→[第三条] 本条→[第四条]",
		"前款第（二）项；上述第(一)项": "前款第（二）项→[第四条第一款第（二）项] 上述第(一)项→[第四条第一款第（一）项]",
		"本条第（二）款；本条第1款":   "本条第（二）款→[第四条第一款第（二）项] 本条第1款→[第四条第一款第（一）项]",
		"第一条收购的，属于第（三）项的": "第一条→[第一条] 第（三）项→[第一条第（三）项]",
		"第一章": "第一章→[第一章]",
		"第九条；第一条第二款第（一）项":   "第九条→dangling 第一条第二款第（一）项→dangling",
		"第三条和第八条":           "第三条和第八条→[第三条]dangling",
		"《某规则》第6.3.6条第一款":   "第6.3.6条第一款→external",
		"公司法第九条的规定及第十条":     "第九条→external 第十条→external",
		"公司章程第一条和本制度第二条":    "第一条→external 本制度第二条→[第二条]",
		"《关联交易制度》第二条":       "第二条→[第二条]",
		"基本条件、提前款项、第三方、本项目": "",
		"以上三项指标，上述两项，第一大股东": "",
		"本條第（一）項":           "本條第（一）項→[第四条第一款第（一）项]",
	} {
		d := parseString(policy + text + "。")
		if got := describeReferences(d, d.Articles[3].Children[1]); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestReferencesInOtherKindsOfText(t *testing.T) {
	for body, want := range map[string]string{
		"某某股份有限公司章程\n第一条 甲。\n第二条 见公司章程第一条。":   "第一条→[第一条]",
		"6.3.6 甲。\n6.3.7 乙。\n6.3.8 见第6.3.6条。": "第6.3.6条→[第6.3.6条]",
		"6.3.6 甲。\n6.3.7 见本规则6.3.6条。":         "本规则6.3.6条→[第6.3.6条]",
		"1、甲；\n2、乙；\n3、不满第2条限额的丙。":            "第2条→[第2项]",
		"（1）甲；\n（2）乙；\n（3）除前述第（1）、（2）项外的丙。":   "前述第（1）、（2）项→[第（1）项][第（2）项]",
		"①甲；②乙；③除上述①、②项外的丙。":                  "上述①、②项→[第①项][第②项]",
		"（1）甲；（2）乙；（3）除上述（1）、（2）以外的丙。":        "上述（1）、（2）→[第（1）项][第（2）项]",
		"包括：\n（一）甲；\n（二）由前项控制的乙。":             "前项→[第（一）项]",
		"甲。\n乙。\n前两款另定。":                      "前两款→[第1段][第2段]",
	} {
		d := parseString(body)
		var last *Node
		d.Walk(func(n *Node) { last = n })
		if got := describeReferences(d, last); got != want {
			t.Errorf("%q:\n got %s\nwant %s", body, got, want)
		}
	}
}
