package web

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

const (
	strictClause = "第一条 公司与关联法人发生的交易金额在300万元以上的，由董事会审议。\n第二条 其他关联交易由总经理审批。"
	laxClause    = "第一条 公司与关联法人发生的交易金额超过300万元的，由董事会审议。\n第二条 其他关联交易由总经理审批。"
	ledgerCSV    = "日期,交易对方,关联方类型,金额,审批机构\n2026-01-05,甲公司,法人,200万,总经理\n2026-02-05,甲公司,法人,400万,总经理\n"
)

// client calls a handler in memory.
type client struct {
	*testing.T
	handler http.Handler
}

func newClient(t *testing.T) client { return client{t, New(Options{Lang: say.En, Host: "127.0.0.1"})} }

func (c client) do(method, target, body string, change ...func(*http.Request)) *httptest.ResponseRecorder {
	request := httptest.NewRequest(method, "http://127.0.0.1:8377"+target, strings.NewReader(body))
	for _, apply := range change {
		apply(request)
	}
	response := httptest.NewRecorder()
	c.handler.ServeHTTP(response, request)
	return response
}

func (c client) expect(response *httptest.ResponseRecorder, status int, parts ...string) {
	c.Helper()
	for _, part := range parts {
		if body := response.Body.String(); response.Code != status || !strings.Contains(body, part) {
			c.Errorf("want %d with %q, got %d: %.600s", status, part, response.Code, body)
		}
	}
}

func (c client) upload(name, content string) (answer uploaded) {
	c.Helper()
	if err := json.Unmarshal(c.do("POST", "/api/policies?name="+name, content).Body.Bytes(), &answer); err != nil {
		c.Fatal(err)
	}
	return answer
}

func (c client) add(content string) string {
	c.Helper()
	answer := c.upload("a.txt", content)
	if len(answer.Policies) != 1 {
		c.Fatalf("got %+v", answer)
	}
	return answer.Policies[0].ID
}

func TestAPI(t *testing.T) {
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	c := newClient(t)
	strict, lax := c.add(strictClause), c.add(laxClause)
	both := "policy=" + strict + "&policy=" + lax
	for _, e := range []struct{ method, target, body, want string }{
		{"GET", "/api/policies/" + strict, "", `"amount":"3000000"`},
		{"GET", "/api/policies/exchange:star", "", `"board":"star"`},
		{"POST", "/api/eval?" + both, `{"party": "法人", "amount": "300万"}`, strict + `","approver":"board"`},
		{"POST", "/api/eval?" + both, `{"party": "法人", "amount": "300万"}`, lax + `","approver":"management"`},
		{"GET", "/api/compare?" + both, "", `"stricter"`},
		{"GET", "/api/compare?format=html&lang=zh&focus=" + lax + "&" + both, "", `lang="zh-CN"`},
		{"GET", "/api/compare?format=xlsx&" + both, "", "xl/workbook.xml"},
		{"GET", "/api/check?board=sse-main&policy=" + lax, "", `"id":"board-threshold","status":"laxer"`},
		{"GET", "/api/diff?old=" + strict + "&new=" + lax, "", `"changed"`},
		{"GET", "/api/diff?format=docx&old=" + strict + "&new=" + lax, "", "word/document.xml"},
		{"GET", "/api/gen?format=go&policy=" + lax, "", "package main"},
		{"POST", "/api/ledger?policy=" + lax, ledgerCSV, `"breach":true`},
		{"GET", "/page/ledger-template", "", "xl/workbook.xml"},
	} {
		c.expect(c.do(e.method, e.target, e.body), http.StatusOK, e.want)
	}
	if left, _ := os.ReadDir(scratch); len(left) > 0 {
		t.Errorf("left on disk: %v", left)
	}
	c.expect(c.do("DELETE", "/api/policies/"+strict, ""), http.StatusNoContent, "")
	c.expect(c.do("GET", "/api/policies/"+strict, ""), http.StatusNotFound, "no longer in memory")
}

func TestMistakesAreExplained(t *testing.T) {
	c := newClient(t)
	id, empty := c.add(strictClause), c.add("今天天气晴。")
	c.expect(c.do("POST", "/api/eval?policy="+id, `{"party": "legal", "amout": 1}`), 400, `unknown field \"amout\"`)
	c.expect(c.do("POST", "/api/eval?lang=zh&policy="+id, `{`), 400, "交易不是有效的 JSON")
	c.expect(c.do("GET", "/api/compare", ""), 400, "name at least one policy")
	c.expect(c.do("GET", "/api/check?format=pdf&policy="+id, ""), 400, "[html json xlsx]")
	c.expect(c.do("GET", "/api/check?as_of=soon&policy="+id, ""), 400, "is not a date")
	c.expect(c.do("GET", "/api/gen?format=cobol&policy="+id, ""), 400, "cobol")
	c.expect(c.do("GET", "/api/gen?format=go&policy="+empty, ""), 400, "holds no rules")
	c.expect(c.do("GET", "/api/check?policy=server.go", ""), 404, "no longer in memory")
	c.expect(c.do("GET", "/page/answers?party=legal&amount=lots&policy="+id, ""), 200, `data-wanted="amount"`)
	c.expect(c.do("POST", "/api/policies", "", header("Content-Type", "multipart/form-data; boundary=x")), 415, "--data-binary")
	c.expect(c.do("POST", "/api/policies", "", func(r *http.Request) { r.ContentLength = uploadBytes + 1 }), 413, "200 MB")
	c.expect(c.do("POST", "/api/eval?policy="+id, strings.Repeat(" ", dealBytes+1), func(r *http.Request) { r.ContentLength = -1 }), 413, "1 MB")
}

func TestOneBadFileInAnArchiveStopsNoOther(t *testing.T) {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for name, content := range map[string]string{"甲.txt": strictClause, "坏.pdf": "%PDF-1.4 cut short"} {
		file, _ := writer.Create(name)
		_, _ = io.WriteString(file, content)
	}
	_ = writer.Close()
	got := newClient(t).upload("all.zip", archive.String())
	if len(got.Policies) != 1 || !got.Policies[0].HasRules || len(got.Failures) != 1 || got.Failures[0].File != "all.zip/坏.pdf" {
		t.Errorf("got %+v", got)
	}
}

func header(key, value string) func(*http.Request) {
	return func(r *http.Request) { r.Header.Set(key, value) }
}

func TestOtherSitesAreRefused(t *testing.T) {
	for _, e := range []struct {
		listening, host, key, value string
		want                        int
	}{
		{"127.0.0.1", "127.0.0.1:8377", "Origin", "http://127.0.0.1:8377", 200},
		{"127.0.0.1", "localhost:8377", "Sec-Fetch-Site", "same-origin", 200},
		{"::1", "[::1]:8377", "", "", 200},
		{"127.0.0.1", "other.example:8377", "", "", 403},
		{"127.0.0.1", "localhost.other.example", "", "", 403},
		{"127.0.0.1", "192.0.2.7:8377", "", "", 403},
		{"127.0.0.1", "", "", "", 403},
		{"127.0.0.1", "127.0.0.1:8377", "Origin", "http://other.example", 403},
		{"127.0.0.1", "127.0.0.1:8377", "Origin", "http://127.0.0.1:9000", 403},
		{"127.0.0.1", "127.0.0.1:8377", "Origin", "null", 403},
		{"127.0.0.1", "127.0.0.1:8377", "Sec-Fetch-Site", "cross-site", 403},
		{"0.0.0.0", "192.0.2.7:8377", "", "", 200},
		{"0.0.0.0", "other.example:8377", "", "", 403},
		{"office.example", "office.example:8377", "", "", 200},
	} {
		c := client{t, New(Options{Host: e.listening})}
		if got := c.do("GET", "/page/list", "", header(e.key, e.value), func(r *http.Request) { r.Host = e.host }).Code; got != e.want {
			t.Errorf("%+v: got %d", e, got)
		}
	}
	c := newClient(t)
	c.expect(c.do("GET", "/", "", header("Sec-Fetch-Site", "cross-site")), 200, "Who must approve")
}

func TestTextStaysText(t *testing.T) {
	c := newClient(t)
	id := c.upload("<i>.txt", "第一条 x<y>z 公司与关联法人发生的交易金额在300万元以上的，由董事会审议。").Policies[0].ID
	for _, target := range []string{"/page/list?", "/page/reading?", "/page/answers?party=legal&amount=1亿&"} {
		response := c.do("GET", target+"policy="+id, "")
		if c.expect(response, 200, "&lt;i&gt;.txt"); strings.Contains(response.Body.String(), "<i>") || strings.Contains(response.Body.String(), "<y>") {
			t.Errorf("%s: markup got through", target)
		}
	}
}

func TestStoreDropsTheLongestUnused(t *testing.T) {
	item := &load.Item{Policy: &model.Policy{}}
	s := newStore(2 * held{Item: item}.size())
	first, second := s.add(item), s.add(item)
	s.get(first.ID)
	third := s.add(item)
	for h, want := range map[held]bool{first: true, second: false, third: true} {
		if _, kept := s.get(h.ID); kept != want {
			t.Errorf("kept %v, want %v", kept, want)
		}
	}
}

func TestEveryNoteOfTheSamplesHasItsWordsMarked(t *testing.T) {
	loader := new(load.Loader)
	for _, source := range loader.Find("../../../../corpus/samples/*.txt", "../../../../golden/testdata/documents/*.txt") {
		item, err := loader.Read(t.Context(), source)
		if err != nil {
			t.Fatal(err)
		}
		page := annotate(held{Item: item}, say.Zh)
		var marked []string
		for _, b := range page.Blocks {
			for _, l := range b.Lines {
				words := ""
				for _, p := range l.Pieces() {
					words, marked = words+p.Text, append(marked, strings.Fields(p.Notes)...)
				}
				if words != l.Text {
					t.Errorf("%s: %q became %q", source.Name, l.Text, words)
				}
			}
		}
		notes := page.Unplaced
		for _, b := range page.Blocks {
			notes = slices.Concat(notes, b.Notes, b.Provisions)
		}
		for _, n := range notes {
			isOnWholeText := n.Tone() == "doubt" && n.Sources[0].Quote == ""
			if !isOnWholeText && !slices.Contains(marked, n.ID) {
				t.Errorf("%s: nothing is marked for %+v", source.Name, n.Entry)
			}
		}
	}
}
