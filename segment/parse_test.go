package segment

import (
	"fmt"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/corpus"
)

func parseString(body string) *Document { return Parse(corpus.Text{Body: body}) }

// outline writes a tree on one line: ‹label›text, ¶ for a paragraph, ▤ for a row, and children in braces.
func outline(nodes []*Node) string {
	var parts []string
	for _, n := range nodes {
		part := map[Kind]string{Paragraph: "¶", Row: "▤"}[n.Kind]
		if part == "" {
			part = "‹" + n.Label + "›"
		}
		if part += n.Text; len(n.Children) > 0 {
			part += "{" + outline(n.Children) + "}"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, " ")
}

var layouts = []struct{ name, body, want string }{
	{"chapters and sections", "第一章 总 则\n第一节 目的\n第一条 甲。\n乙。\n第二章\n附则\n第二条 丙。",
		"‹第一章›总则{‹第一节›目的{‹第一条›{¶甲。 ¶乙。}}} ‹第二章›附则{‹第二条›{¶丙。}}"},
	{"no spaces at all", "第一章总则第一条甲。第二条乙：（一）丙；（二）丁。第二章附则第三条戊。",
		"‹第一章›总则{‹第一条›{¶甲。} ‹第二条›{¶乙：{‹（一）›丙； ‹（二）›丁。}}} ‹第二章›附则{‹第三条›{¶戊。}}"},
	{"a line that starts with a reference", "第一条 甲适用本制度\n第二条的规定。\n第二条 乙依照\n第三条\n办理。\n第三条所述事项另定。\n第三条 丙。",
		"‹第一条›{¶甲适用本制度第二条的规定。} ‹第二条›{¶乙依照第三条办理。 ¶第三条所述事项另定。} ‹第三条›{¶丙。}"},
	{"an article that opens with a reference", "第一条 甲。\n第二条 第一条所列事项另定。\n第三条 丙。",
		"‹第一条›{¶甲。} ‹第二条›{¶第一条所列事项另定。} ‹第三条›{¶丙。}"},
	{"a heading after an item with no stop", "第一条 甲。\n第二条 包括：\n（一）借款\n（二）租赁第三条公司应登记。\n第四条 丁。",
		"‹第一条›{¶甲。} ‹第二条›{¶包括：{‹（一）›借款 ‹（二）›租赁}} ‹第三条›{¶公司应登记。} ‹第四条›{¶丁。}"},
	{"a quoted law inside a policy", "第一条 甲。《某法》第十六条规定：“乙。”\n第二条 丙。",
		"‹第一条›{¶甲。《某法》第十六条规定：“乙。”} ‹第二条›{¶丙。}"},
	{"an inserted article", "第一条 甲。\n第一条之一 乙。\n第二条 丙。", "‹第一条›{¶甲。} ‹第一条之一›{¶乙。} ‹第二条›{¶丙。}"},
	{"a sentence cut by blank lines", "第七条 金额低于4\n\n\n00万元的，由总\n\n裁批准。", "‹第七条›{¶金额低于400万元的，由总裁批准。}"},
	{"a sentence cut after a semicolon", "第七条 借款50万元以上；\n租赁80万元以上的，报批。", "‹第七条›{¶借款50万元以上；租赁80万元以上的，报批。}"},
	{"wraps turned into spaces", "第七条 超过净资产 绝对 值 45% 的，提 交股东会。", "‹第七条›{¶超过净资产绝对值 45% 的，提交股东会。}"},
	{"a margin number", "占净资产0.8%以上第二十条但低于6%的，依第九条办理。", "¶占净资产0.8%以上但低于6%的，依第九条办理。"},
	{"a margin number on its own line", "第十九条 金额较大，且占净资产0.8%以上的关联\n第二十条\n交易，报批。", "‹第十九条›{¶金额较大，且占净资产0.8%以上的关联交易，报批。}"},
	{"references in an excerpt", "达到第八条标准的，比照第九条处理；未达第十条限额的，另定。", "¶达到第八条标准的，比照第九条处理；未达第十条限额的，另定。"},
	{"quotation frames", "《甲制度》第十二条“甲。\n乙。”\n公司章程第九条规定：“……（三）丙；……”\n“第一百条：丁。”\n另有说明。",
		"‹第十二条›{¶甲。 ¶乙。} ‹第九条›{¶{‹（三）›丙；}} ‹第一百条›{¶丁。} ¶另有说明。"},
	{"frames with a comma or an item", "根据《甲制度》第8条规定，甲。\n第九条第（二）项：乙。", "‹第8条›{¶甲。} ‹第九条›{¶乙。}"},
	{"a frame after other words", "为规范交易，公司制定的《甲制度》第九条规定：“甲。”", "¶为规范交易，公司制定的《甲制度》 ‹第九条›{¶甲。}"},
	{"a wrap before a document's name", "金额较大的，应按照\n《公司章程》第十条规定提交审议。", "¶金额较大的，应按照《公司章程》第十条规定提交审议。"},
	{"a law cited inside a frame", "第九条规定：“甲。根据《证券法》第八条规定，乙。”", "‹第九条›{¶甲。根据《证券法》第八条规定，乙。}"},
	{"an article that opens like a reference", "第一条甲。\n第二条乙。\n第三条约定期限另定。\n第四条、丙。", "‹第一条›{¶甲。} ‹第二条›{¶乙。} ‹第三条›{¶约定期限另定。} ‹第四条›{¶丙。}"},
	{"roman numerals", "包括：(i)借款；(ii)租赁。", "¶包括：{‹(i)›借款； ‹(ii)›租赁。}"},
	{"numbered quotations", "1、第四十条 职权：\n......\n(六)甲;\n2、《章程》第九十条规定：乙。\n第九十一条规定，丙。\n《甲制度》第二条、第三条规定：丁。",
		"‹第四十条›{¶职权：{‹(六)›甲;}} ‹第九十条›{¶乙。} ‹第九十一条›{¶丙。} ¶《甲制度》第二条、第三条规定：丁。"},
	{"items with no closing punctuation", "第五条 标准：\n1）资产占10%以上\n2）利润占10%以上\n负值取绝对值。", "‹第五条›{¶标准：{‹1）›资产占10%以上 ‹2）›利润占10%以上} ¶负值取绝对值。}"},
	{"a frame that cites", "《甲制度》第八条规定的交易，另定。", "¶《甲制度》第八条规定的交易，另定。"},
	{"ASCII quotes", `第九条规定:"甲,乙."第十条规定:"丙."`, "‹第九条›{¶甲,乙.} ‹第十条›{¶丙.}"},
	{"an item glued to its lead-in", "审批权限1、甲；2、乙。", "¶审批权限{‹1、›甲； ‹2、›乙。}"},
	{"two lists in one line", "下列交易报股东会：（1）甲。（2）乙。下列交易报董事会：（1）丙；（2）丁。该项另定。其余由总裁决定。",
		"¶下列交易报股东会：{‹（1）›甲。 ‹（2）›乙。} ¶下列交易报董事会：{‹（1）›丙； ‹（2）›丁。该项另定。} ¶其余由总裁决定。"},
	{"a heading whose line end became a space", "2、董事会的决策权限 甲。 乙。", "‹2、›董事会的决策权限{¶甲。 ¶乙。}"},
	{"an item cut after a word that ends headings", "（4）交易\n标的较大的，报批。", "‹（4）›交易标的较大的，报批。"},
	{"marks that are references", "权限：（1）甲；（2）除第（1）、（3）项外的乙；（3）不满第2条所定限额的丙。",
		"¶权限：{‹（1）›甲； ‹（2）›除第（1）、（3）项外的乙； ‹（3）›不满第2条所定限额的丙。}"},
	{"a reference cut by a wrap", "权限：\n（一）甲；\n（二）除本条第\n（三）项外的乙；\n（三）项目投资。", "¶权限：{‹（一）›甲； ‹（二）›除本条第（三）项外的乙； ‹（三）›项目投资。}"},
	{"numbers inside one condition", "同时满足(1)金额较大且(2)比例较高的，报批。", "¶同时满足(1)金额较大且(2)比例较高的，报批。"},
	{"a list inside brackets", "交易（包括：1、借款；2、租赁）应报批。", "¶交易（包括：1、借款；2、租赁）应报批。"},
	{"times and decimals", "第五条 时间为9:30、13:00。比例为：\n1.5%以上。", "‹第五条›{¶时间为9:30、13:00。比例为： ¶1.5%以上。}"},
	{"an item that starts with a number", "下列交易报批：\n1.30万元以上的借款；\n2.3,000万元以上的租赁；\n3、50万元以上的赠与。",
		"¶下列交易报批：{‹1.›30万元以上的借款； ‹2.›3,000万元以上的租赁； ‹3、›50万元以上的赠与。}"},
	{"a colon misread for a semicolon", "第五条 包括:\n(一)借款:\n(二)不超过五万元的租赁:\n如有疑义,另定。",
		"‹第五条›{¶包括:{‹(一)›借款: ‹(二)›不超过五万元的租赁:} ¶如有疑义,另定。}"},
	{"paragraphs between and after items", "第五条 权限：\n（一）甲。\n乙。\n（二）丙。\n丁：\n（一）戊。",
		"‹第五条›{¶权限：{‹（一）›甲。{¶乙。} ‹（二）›丙。} ¶丁：{‹（一）›戊。}}"},
	{"heading items", "第五条关联交易的决策权限\n（1）股东会\n甲。\n（2）董事会\n①乙；②丙。\n丁。\n前款另定。",
		"‹第五条›{¶关联交易的决策权限{‹（1）›股东会{¶甲。} ‹（2）›董事会{‹①›乙； ‹②›丙。 ¶丁。}} ¶前款另定。}"},
	{"an article's heading line", "第五条 审批权限\n公司与关联人交易的，报批。", "‹第五条›{¶审批权限 ¶公司与关联人交易的，报批。}"},
	{"an excerpt that starts in an inner list", "（3）甲。\n2、董事会的权限\n（1）乙。", "‹（3）›甲。 ‹2、›董事会的权限{‹（1）›乙。}"},
	{"lost glyphs", "下列交易报批：\n(cid:101)借款；\n(cid:101)租赁。", "¶下列交易报批：{‹(cid:101)›借款； ‹(cid:101)›租赁。}"},
	{"only semicolons", "下列交易报批：\n借款；\n租赁；\n赠与。\n其余另定。", "¶下列交易报批：{‹›借款； ‹›租赁； ‹›赠与。} ¶其余另定。"},
	{"letters", "包括：\nA.借款：(a)长期；(b)短期。\nB.租赁。", "¶包括：{‹A.›借款：{‹(a)›长期； ‹(b)›短期。} ‹B.›租赁。}"},
	{"a table", "第五条 权限如下：\n机构\t金额\n董事会\t300\n其余另定。\n第六条\t乙。",
		"‹第五条›{¶权限如下：{▤机构\t金额 ▤董事会\t300} ¶其余另定。} ‹第六条›{¶乙。}"},
	{"dotted clauses", "1 总则\n1.1 甲按第\n1.2条办理。\n1.2 下列交易报批：\n1.2.1 借款；\n1.2.2 租赁不超过80万元1.3 董事会另定。\n2. 附则\n2.1 乙。",
		"‹1›总则{‹1.1›{¶甲按第1.2条办理。} ‹1.2›{¶下列交易报批：{‹1.2.1›借款； ‹1.2.2›租赁不超过80万元}} ‹1.3›{¶董事会另定。}} ‹2.›附则{‹2.1›{¶乙。}}"},
	{"dotted clauses that start with numbers", "4.1 30万元以上的，报批。\n4.2 万一不足，另定。\n4.3 12个月内累计。", "‹4.1›{¶30万元以上的，报批。} ‹4.2›{¶万一不足，另定。} ‹4.3›{¶12个月内累计。}"},
	{"dotted items of an article", "第五条 权限：\n5.1 甲；\n5.2 乙。", "‹第五条›{¶权限：{‹5.1›甲； ‹5.2›乙。}}"},
	{"dotted clauses that cite a law", "1.1 甲。《某法》第十六条规定：乙。\n1.2 丙。\n1.3 丁。", "‹1.1›{¶甲。《某法》第十六条规定：乙。} ‹1.2›{¶丙。} ‹1.3›{¶丁。}"},
	{"an outline", "一、总则\n甲。\n二、审批权限\n（一）乙：\n1.丙；\n2.丁。\n三、戊。",
		"‹一、›{¶总则 ¶甲。} ‹二、›{¶审批权限{‹（一）›乙：{‹1.›丙； ‹2.›丁。}}} ‹三、›{¶戊。}"},
	{"an outline above articles", "一、总则\n第一条 甲。\n二、审批权限\n第二条 乙：\n一、丙；\n二、丁。\n第三条 戊。",
		"‹一、›总则{‹第一条›{¶甲。}} ‹二、›审批权限{‹第二条›{¶乙：{‹一、›丙； ‹二、›丁。}} ‹第三条›{¶戊。}}"},
	{"an article that opens with a tier", "第一条 第一档由甲决定。\n第二条 第二档由乙决定。", "‹第一条›{¶第一档由甲决定。} ‹第二条›{¶第二档由乙决定。}"},
	{"an article that opens with a reference", "第八条 甲。\n第九条 第八条不再执行。", "‹第八条›{¶甲。} ‹第九条›{¶第八条不再执行。}"},
	{"contents", "目录\n第一章 总则 1\n第二章 附则 2\n第一章 总则\n第一条 甲。\n第二章 附则\n第二条 乙。", "‹第一章›总则{‹第一条›{¶甲。}} ‹第二章›附则{‹第二条›{¶乙。}}"},
	{"contents with leaders", "第一条 目的……………1\n第二条 范围........2\n第一条 甲。\n第二条 乙。", "‹第一条›{¶甲。} ‹第二条›{¶乙。}"},
	{"an annex", "附件1\n第一条 甲，见\n附件。\n第二条 乙。\n附件一：协议\n第一条 丙。", "‹第一条›{¶甲，见附件。} ‹第二条›{¶乙。} ‹附件一：›协议{‹第一条›{¶丙。}}"},
}

func TestLayouts(t *testing.T) {
	for _, c := range layouts {
		d := parseString(c.body)
		if got := outline(d.Nodes); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
		checkPositions(t, d)
	}
}

func TestNumberingThatStartsAgainIsAnAnnex(t *testing.T) {
	d := parseString("第一条 甲。\n第二条 乙。\n第三条 丙。\n第四条 丁。\n第五条 戊。\n董事会议事规则\n第一条 己。\n第二条 庚。")
	if last := d.Nodes[len(d.Nodes)-1]; len(d.Articles) != 5 || last.Kind != Annex || len(last.Children) != 2 || d.Articles[4].FullText() != "戊。" {
		t.Errorf("got %s", outline(d.Nodes))
	}
}

func TestTitleCompanyAndDate(t *testing.T) {
	const body = "第一条 甲。\n第二条 乙。"
	for text, want := range map[string]string{
		"青禾电气股份有限公司\n关联交易管理制度\n（2031年4月修订）\n" + body:                    "关联交易管理制度|青禾电气股份有限公司|2031-04",
		"证券代码：000000 证券简称：青禾\n青禾（苏州）电气股份有限公司 对外担保制度（草案）\n" + body:       "对外担保制度|青禾（苏州）电气股份有限公司|",
		"青禾电气股份有限公司章程\n" + body + "\n青禾电气股份有限公司董事会\n二Ｏ三一年十一月二十三日":       "公司章程|青禾电气股份有限公司|2031-11-23",
		"关联交易\n决策制度\n" + body + " 青禾电气股份有限公司 2031 年 4 月 5 日":            "关联交易决策制度|青禾电气股份有限公司|2031-04-05",
		"青禾电气股份有限公司\n第三届董事会第五次会议\n关联交易制度\n" + body + "\n董事会\n2031.4.5":  "关联交易制度|青禾电气股份有限公司|2031-04-05",
		"關聯交易制度\n第一條 為規範青禾電氣股份有限公司（下稱公司）的交易。\n第二條 乙。\n（以下無正文）\n二〇三一年四月": "關聯交易制度|青禾電氣股份有限公司|2031-04",
		"青禾电气股份有限公司关联交易制度2031年4月" + body:                                "关联交易制度|青禾电气股份有限公司|2031-04",
	} {
		d := parseString(text)
		if got := d.Title + "|" + d.Company + "|" + d.Date; got != want {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
		if got := d.Articles[1].FullText(); got != "乙。" {
			t.Errorf("%q: the last article is %q", text, got)
		}
	}
}

func TestAClauseLosesNoLineToTheTitle(t *testing.T) {
	for _, body := range []string{"董事会审批下列交易的规定\n（一）借款。", "（关联担保除外）\n借款应报批。", "超过50万元的交易适用本制度\n的规定。"} {
		first, _, _ := strings.Cut(body, "\n")
		if got := outline(parseString(body).Nodes); !strings.Contains(got, first) {
			t.Errorf("%q became %s", body, got)
		}
	}
}

func TestCitationsAndFullText(t *testing.T) {
	d := parseString("第12条 甲：\n（一）乙：\n1.丙；\n丁。\n（二）戊。\n第十三条 己。\n庚：\n①辛。")
	var got []string
	d.Walk(func(n *Node) { got = append(got, n.Citation()) })
	want := "第12条 第12条 第12条第（一）项 第12条第（一）项第1目 第12条第（一）项 第12条第（二）项 第十三条 第十三条第一款 第十三条第二款 第十三条第二款第①项"
	if strings.Join(got, " ") != want {
		t.Errorf("got %s", got)
	}
	if got := d.Articles[0].FullText(); got != "甲：\n（一）乙：\n1.丙；\n丁。\n（二）戊。" {
		t.Errorf("got %q", got)
	}
	clause := parseString("甲。\n乙：（一）丙；（二）丁。").Nodes[1]
	if got := clause.Citation() + clause.Children[1].Citation(); got != "第2段第（二）项" || clause.Article() != nil {
		t.Errorf("got %s", got)
	}
}

func TestPageOfFollowsAParagraphOverAPageBreak(t *testing.T) {
	const first = "第一条 甲。\n第二条 金 额较大\n\n"
	d := Parse(corpus.Text{Body: first + "的，报批。", PageStarts: []int{0, len(first)}})
	n := d.Articles[1].Children[0]
	cut := strings.Index(n.Text, "的")
	if got := fmt.Sprint(d.PageOf(n, 0), d.PageOf(n, cut-1), d.PageOf(n, cut), d.PageOf(n, len(n.Text)), d.PageOf(n.Parent, 0)); got != "1 1 2 2 1" {
		t.Errorf("got %s", got)
	}
}

func TestSentences(t *testing.T) {
	for text, want := range map[string]string{
		"甲（乙。丙）丁。戊？ 己": "甲（乙。丙）丁。|戊？|己",
		"甲（乙。丙。":       "甲（乙。|丙。",
		"甲）乙。丙(丁。）。":   "甲）乙。|丙(丁。）。",
		"称“甲。”乙0.5%。":  "称“甲。”|乙0.5%。",
		"甲（乙。丙（丁）。戊。":  "甲（乙。|丙（丁）。|戊。",
		" ":            "",
	} {
		var got []string
		for _, s := range Sentences(text) {
			got = append(got, text[s.Start:s.End])
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%s: got %q", text, got)
		}
	}
}

func TestNumberingFaults(t *testing.T) {
	d := parseString("第一条 甲。\n第二条 乙：\n（一）丙；\n（三）丁；\n（三）戊。\n第四条 己。\n第五条 庚。\n第五条 辛。\n第六五六十十条 壬。\n第七条 癸。\n第三条 子。\n第九条 丑。")
	var got []string
	for _, f := range d.NumberingFaults() {
		got = append(got, fmt.Sprint(f.Node.Label, " ", f.Kind, " ", f.Expected))
	}
	want := "第四条 skipped 3|第五条 repeated 6|第六五六十十条 misprinted 6|第三条 misprinted 8|（三） misprinted 2"
	if strings.Join(got, "|") != want {
		t.Errorf("got %s", strings.Join(got, "|"))
	}
	if faults := parseString("第九条 甲：……（五）乙。\n第二十条 丙。").NumberingFaults(); len(faults) > 0 {
		t.Errorf("an excerpt has faults: %v", faults)
	}
}
