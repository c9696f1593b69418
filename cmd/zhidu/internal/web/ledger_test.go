package web

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
)

const oddLedger = "日期,交易对方,<b>作价</b>,审批机构\n2026-01-05,甲公司,420,经营例会\n"

func TestTheAPITakesAMappingAndGivesAnAccount(t *testing.T) {
	c := newClient(t)
	route := "/api/ledger?policy=" + c.add(laxClause)
	answers := "&" + url.Values{
		"column": {"<b>作价</b>=amount"}, "word": {"经营例会=management"}, "unit": {"万元"}, "party": {"legal"},
	}.Encode()
	c.expect(c.do("POST", route, oddLedger), http.StatusBadRequest, "lacks a column: amount")
	c.expect(c.do("POST", route+answers, oddLedger), http.StatusOK, `"account":[{"topic":"used","text":"ledger, rows 2`)
	kept := c.do("POST", "/api/ledger?format=mapping"+answers, "").Body.String()
	c.expect(c.do("POST", route+"&mapping="+url.QueryEscape(kept), oddLedger), http.StatusOK, `"amount":"4200000"`)
	c.expect(c.do("POST", route+"&unit=吨", oddLedger), http.StatusBadRequest, "is no unit")
	for _, query := range []string{"", answers} {
		page := c.do("POST", strings.Replace(route, "/api/", "/page/", 1)+"&lang=zh"+query, oddLedger).Body.String()
		escaped := strings.Contains(page, "&lt;b&gt;作价") && !strings.Contains(page, "<b>")
		if !escaped || strings.Contains(page, "--column") {
			t.Errorf("the page is %s", page)
		}
	}
}

func TestAVisitorSaysHowToReadALedgerAndKeepsIt(t *testing.T) {
	v := visit(t)
	picks := func(value string) {
		t.Helper()
		option := `document.querySelector('.mapping option[value="` + value + `"]')`
		v.awaits(`String(`+option+` !== null)`, "true")
		v.runs(option + `.selected = true; ` + option + `.dispatchEvent(new Event("input", {bubbles: true}))`)
	}
	opens := func() {
		t.Helper()
		v.clicks("#samples")
		v.clicks(`.tabs [href="#ledger"]`)
		v.types("#ledger-form [name=net_assets]", "4亿")
	}
	opens()
	v.chooses("[name=ledger]", map[string]string{"一月.csv": oddLedger})
	v.sees(".notice.bad", "缺少列：交易金额")
	picks("<b>作价</b>=交易金额")
	v.sees(".notice.bad", "关联方类型")
	picks("法人")
	v.sees(".notice.bad", "经营例会")
	picks("经营例会=管理层")
	v.sees(".ledger .review", "可能是万元")
	picks("万元")
	v.sees(".ledger .breach", "420万元")

	v.runs(`URL.createObjectURL = (blob) => (blob.text().then((text) => (window.kept = text)), "#ledger");
		HTMLAnchorElement.prototype.click = () => {}`)
	v.clicks("[data-format=mapping]")
	v.awaits(`window.kept ?? ""`, "经营例会: 管理层")
	v.runs(`document.querySelector("[data-view=ledger] .result").replaceChildren();
		const carried = new DataTransfer(), picker = document.querySelector("#kept-mapping");
		carried.items.add(new File([window.kept], "读法.yaml"));
		picker.files = carried.files;
		picker.dispatchEvent(new Event("change"))`)
	v.sees(".ledger .breach", "420万元")
	v.chooses("[name=ledger]", map[string]string{"二月.csv": strings.Replace(oddLedger, "420", "530", 1)})
	v.sees(".ledger .breach", "530万元")
}
