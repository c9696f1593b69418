package web

import (
	"net/http"
	"strings"
	"testing"
)

const listedPolicy = "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n" +
	"第二条 公司与关联人发生的交易金额低于1000万元的，由总经理审批。\n" +
	"第三条 公司与关联人发生的交易金额在1000万元以上的，由董事会审议。"

func TestThePageSaysWhereTheExchangeIsStricter(t *testing.T) {
	c := newClient(t)
	query := "?as_of=2026-06-01&net_assets=4亿&policy=" + c.add(listedPolicy)
	const note = "第6.3.6条, this deal goes to the board."
	c.expect(c.do("GET", "/page/answers"+query+"&party=legal&amount=500万", ""), http.StatusOK,
		"exchange is stricter", note)
	deal := `{"party":"legal","amount":"500万","net_assets":"4亿"}`
	c.expect(c.do("POST", "/api/eval"+query, deal), http.StatusOK, `"exchange_approver":"board"`, note)
	c.expect(c.do("POST", "/page/ledger"+query, ledgerCSV), http.StatusOK, "the exchange is stricter: board")
	c.expect(c.do("GET", "/page/reading"+query, ""), http.StatusOK, "Sentences in the text: 3. Rules: 2;")
}

func TestTheEnglishPageNamesNoFlags(t *testing.T) {
	c := newClient(t)
	route := "/page/ledger?policy=" + c.add(laxClause)
	for hint, ledger := range map[string]string{
		"give the type of party": "日期,交易对方,金额,审批机构\n2026-01-05,张三,420万,总经理\n",
		"say what a word means":  "日期,交易对方,关联方类型,金额,审批机构\n2026-01-05,甲公司,法人,420万,经营例会\n",
		"give the unit":          "日期,交易对方,关联方类型,金额,审批机构\n2026-01-05,甲公司,法人,420,总经理\n",
	} {
		page := c.do("POST", route, ledger).Body.String()
		if !strings.Contains(page, hint) || strings.Contains(page, "--") {
			t.Errorf("want %q and no flag in %.900s", hint, page)
		}
	}
}
