package generate

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/zhidu-go/zhidu/internal/testenv/chromium"
	"github.com/zhidu-go/zhidu/model"
)

// fillForm enters each deal in the form, and reads the page.
const fillForm = `(deals) => deals.map((deal) => {
	for (const input of document.querySelectorAll("#deal input, #deal select")) {
		if (input.type === "checkbox") input.checked = deal[input.id] ?? false;
		else input.value = deal[input.id] ?? "";
	}
	document.getElementById("deal").dispatchEvent(new Event("input"));
	return ["#approver", "#uncertain", ".needed label", "#route li", "#duties li", "#possible li", "#notes li", "#cites blockquote", "#stray"].map(
		(selector) => [...document.querySelectorAll(selector)].filter((e) => !e.closest("[hidden]")).map((e) => e.textContent).join("|"));
})`

func pageShows(d model.Decision, lang model.Lang) []string {
	var uncertain []string
	if !d.Certain {
		uncertain = []string{lang.Pick("不确定，请核对原文", "not certain: check the text")}
	}
	quotes := slices.DeleteFunc(mapped(d.Cites, func(s model.Source) string { return s.Quote }), func(q string) bool { return q == "" })
	return mapped([][]string{{d.Approver.LabelWith(d.Delegate, lang)}, uncertain, labelsOf(d.Needs, lang), d.RouteLabels(lang),
		labelsOf(d.Duties, lang), labelsOf(d.PossibleDuties, lang), d.Notes, quotes, nil},
		func(texts []string) string { return strings.Join(texts, "|") })
}

func open(t *testing.T, browser context.Context, s subject, then ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	if err := chromedp.Do(browser, chromedp.Navigate("file://"+filepath.ToSlash(s.write(t, HTML, Options{}))), chromedp.Steps(then...)); err != nil {
		t.Fatal(err)
	}
}

func TestPageAgreesWithTheInterpreter(t *testing.T) {
	t.Parallel()
	browser := chromium.Start(t)
	tally(t, HTML, func(s subject) (int, int) {
		// A form always names the kind of deal.
		deals := mapped(s.first(800), func(d model.Deal) model.Deal {
			if d.Get(model.FactKind) == "" {
				return with(d, model.FactKind, string(model.AssetTrade))
			}
			return d
		})
		open(t, browser, s)
		got, err := chromedp.Run(browser, chromedp.Evaluate[[][]string]("("+fillForm+")("+asJSON(deals)+")"))
		if err != nil {
			t.Fatalf("%s: %v", s.name, err)
		}
		return agree(t, s.name, deals, got, mapped(s.decide(deals), func(d model.Decision) []string { return pageShows(d, s.lang) })), len(deals)
	})

	for keys, want := range map[string][]string{
		"350万":  {"= 3,500,000 元", "无法判定", "还需填写：净资产、总资产", "3,000,000.01", "未读懂或有歧义"},
		"3,50万": {"填写有误", `交易金额：无法识别金额 "3,50万"`},
	} {
		open(t, browser, subject{policy: intricatePolicy()}, chromedp.EmulateViewport(360, 700), chromedp.SendKeys("#amount", keys))
		text := must(chromedp.Run(browser, chromedp.Evaluate[string]("document.body.innerText")))
		for _, part := range want {
			if !strings.Contains(text, part) {
				t.Errorf("after typing %s, the page lacks %q:\n%s", keys, part, text)
			}
		}
		if width := must(chromedp.Run(browser, chromedp.Evaluate[int]("document.documentElement.scrollWidth"))); width > 360 {
			t.Errorf("the page is %d wide on a phone", width)
		}
	}
}
