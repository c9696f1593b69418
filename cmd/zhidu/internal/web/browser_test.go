package web

import (
	"context"
	"fmt"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/testenv/chromium"
)

// visitor is somebody at the page, in Chromium.
type visitor struct {
	*testing.T
	ctx context.Context
}

func visit(t *testing.T) visitor {
	t.Helper()
	server := httptest.NewServer(New(Options{Lang: say.Zh, Host: "127.0.0.1"}))
	t.Cleanup(server.Close)
	v := visitor{t, chromium.Start(t)}
	v.does(chromedp.Navigate(server.URL))
	return v
}

func (v visitor) does(actions ...chromedp.Action[chromedp.Void]) {
	v.Helper()
	if err := chromedp.Do(v.ctx, actions...); err != nil {
		v.Fatal(err)
	}
}

func (v visitor) runs(script string) {
	v.Helper()
	if _, err := chromedp.Run(v.ctx, chromedp.Evaluate[bool](script+"; true")); err != nil {
		v.Fatal(err)
	}
}

func (v visitor) clicks(selector string) {
	v.Helper()
	v.does(chromedp.Click(chromedp.CSS(selector)))
}

func (v visitor) types(selector, text string) {
	v.Helper()
	v.does(chromedp.SendKeys(chromedp.CSS(selector), text))
}

func (v visitor) chooses(selector string, files map[string]string) {
	v.Helper()
	var paths []string
	for name, content := range files {
		paths = append(paths, filepath.Join(v.TempDir(), name))
		if err := os.WriteFile(paths[len(paths)-1], []byte(content), 0o600); err != nil {
			v.Fatal(err)
		}
	}
	v.does(chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
}

// sees waits until a visible element holds the words.
func (v visitor) sees(selector, words string) {
	v.Helper()
	script := fmt.Sprintf(`[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.textContent + (e.src ?? "")).join("|")`, selector)
	v.awaits(script, words)
}

func (v visitor) awaits(script, words string) {
	v.Helper()
	var got string
	for deadline := time.Now().Add(40 * time.Second); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		// An error is a page in the midst of loading.
		if got, _ = chromedp.Run(v.ctx, chromedp.Evaluate[string](script)); strings.Contains(got, words) {
			return
		}
	}
	v.Fatalf("%s gives %q, want %q", script, got, words)
}

func TestPageInABrowser(t *testing.T) {
	v := visit(t)
	v.chooses("#files", map[string]string{"甲.txt": strictClause, "坏.pdf": "%PDF-1.4 cut short"})
	v.sees("#problems", "坏.pdf")
	v.sees("mark.board", "300万元以上")
	v.sees(".note.board", "交易金额 ≥ 300万元")

	v.runs(fmt.Sprintf(`{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%q], "乙.txt"));
		document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
	}`, laxClause))
	v.sees(".note.board", "交易金额 > 300万元")

	v.clicks(`.tabs [href="#deal"]`)
	v.types("[data-view=deal] [name=amount]", "3000000")
	v.sees(".answer summary .tag", "董事会|总经理")
	v.types("[data-view=deal] [name=amount]", "x")
	v.sees("[data-view=deal] .notice.bad", "交易金额：")

	v.clicks(`.tabs [href="#compare"]`)
	v.sees("iframe", "/api/compare?")
	v.clicks(`.tabs [href="#check"]`)
	v.sees("#boardless", "有 2 份")
	v.clicks(`.tabs [href="#compare"]`)
	// Catch the saving of a file, which is a click on a link that is not in the page.
	v.runs(`void (HTMLAnchorElement.prototype.click = function () { window.saved = this.download; })`)
	v.clicks("[data-view=compare] [data-format=xlsx]")
	v.awaits(`window.saved ?? ""`, "制度比较.xlsx")

	v.clicks(`.tabs [href="#ledger"]`)
	v.chooses("[name=ledger]", map[string]string{"台账.csv": ledgerCSV})
	v.sees(".ledger .breach", "应由董事会审批")
	v.sees(".account", "D 金额")

	v.clicks("#paste")
	v.types("dialog textarea", "关联交易金额占资本净额1%以上的，由董事会审议。")
	v.clicks("dialog .primary")
	v.sees("mark.doubt", "资本净额")

	v.clicks("#language")
	v.sees("#count", "3 of 3 chosen")
	v.sees(".doubts", "Passages in doubt")

	v.does(chromedp.EmulateViewport(375, 700))
	v.awaits(`String(document.documentElement.scrollWidth <= innerWidth)`, "true")
	v.clicks("#clear")
	v.sees(".welcome h1", "Who must approve")
	v.clicks("#samples")
	v.sees("#count", "5 of 5 chosen")
}
