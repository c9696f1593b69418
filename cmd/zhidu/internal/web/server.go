// Package web is the local page for people who use no terminal, and its JSON API.
// It keeps documents in memory, and asks nothing of the network.
package web

import (
	"bytes"
	"embed"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"runtime"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
)

//go:embed assets templates
var files embed.FS

// Options are the settings of a server.
type Options struct {
	// Lang is the language of requests that name none.
	Lang say.Lang
	// Host is the name or address that the server listens on.
	Host string
}

type server struct {
	Options
	store *store
	// uploads holds a token for each upload that is being read, which bounds the memory that they take.
	uploads chan struct{}
}

// New returns the handler of the page and the API.
func New(options Options) http.Handler {
	s := &server{Options: options, store: newStore(storeBytes), uploads: make(chan struct{}, runtime.GOMAXPROCS(0))}
	mux := http.NewServeMux()
	for pattern, handle := range map[string]func(*call) error{
		"POST /api/policies":        s.upload,
		"POST /api/samples":         s.samples,
		"GET /api/policies/{id}":    s.model,
		"DELETE /api/policies/{id}": s.forget,
		"POST /api/eval":            s.eval,
		"GET /api/compare":          s.compare,
		"GET /api/check":            s.check,
		"GET /api/diff":             s.diff,
		"GET /api/gen":              s.gen,
		"POST /api/ledger":          s.ledger,

		// The rest serves the page alone, and is no part of the API.
		"GET /{$}":                  s.index,
		"GET /page/list":            s.list,
		"GET /page/reading":         s.reading,
		"GET /page/answers":         s.answers,
		"POST /page/ledger":         s.ledgerPage,
		"GET /page/ledger-template": ledgerTemplate,
		"GET /assets/shell.css":     shellStyle,
		"/":                         notFound,
	} {
		mux.Handle(pattern, s.handler(handle))
	}
	mux.Handle("GET /assets/{file}", http.FileServerFS(files))
	return s.guard(mux)
}

// call is one request, with its response.
type call struct {
	w    http.ResponseWriter
	r    *http.Request
	lang say.Lang
	// query is parsed once, since it can name thousands of policies.
	query url.Values
}

func (s *server) newCall(w http.ResponseWriter, r *http.Request) *call {
	c := &call{w: w, r: r, lang: s.Lang, query: r.URL.Query()}
	if lang := say.Lang(c.query.Get("lang")); lang == say.Zh || lang == say.En {
		c.lang = lang
	}
	return c
}

func (s *server) handler(handle func(*call) error) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		c := s.newCall(w, r)
		if err := handle(c); err != nil {
			c.fail(err)
		}
	})
}

// refusal is an error with a status other than 400.
type refusal struct {
	status int
	cause  error
}

func (r refusal) Error() string { return r.cause.Error() }

func refuse(status int, zh, en string, args ...any) error {
	return refusal{status, say.Err(zh, en, args...)}
}

func notFound(c *call) error {
	return refuse(http.StatusNotFound, "没有 %s %s 这个地址", "there is no %s %s", c.r.Method, c.r.URL.Path)
}

// fail answers with an error: as a page where a browser will show it, and otherwise as JSON.
func (c *call) fail(err error) {
	status := http.StatusBadRequest
	if r := (refusal{}); errors.As(err, &r) {
		status, err = r.status, r.cause
	}
	contentType, write := jsonType, asJSON(map[string]string{"error": c.lang.Explain(err)})
	if strings.HasPrefix(c.r.Header.Get("Accept"), "text/html") {
		contentType, write = htmlType, c.template("error", c.lang.Explain(err))
	}
	c.w.Header().Set("Content-Type", contentType)
	c.w.WriteHeader(status)
	_ = write(c.w) // the client has gone
}

const (
	jsonType = "application/json"
	htmlType = "text/html; charset=utf-8"
)

// send builds the whole answer first, so that a failure is an error and never half a file.
func (c *call) send(contentType string, write func(io.Writer) error) error {
	var body bytes.Buffer
	if err := write(&body); err != nil {
		return err
	}
	c.w.Header().Set("Content-Type", contentType)
	_, _ = body.WriteTo(c.w) // the client has gone
	return nil
}

func asJSON(value any) func(io.Writer) error {
	return func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(value)
	}
}

// body reads a request of at most limit bytes.
func (c *call) body(limit int64) ([]byte, error) {
	tooLarge := refuse(http.StatusRequestEntityTooLarge, "超过 %d MB 的上传上限", "larger than the upload limit of %d MB", limit>>20)
	if c.r.ContentLength > limit {
		return nil, tooLarge
	}
	data, err := io.ReadAll(http.MaxBytesReader(c.w, c.r.Body, limit))
	if past := (*http.MaxBytesError)(nil); errors.As(err, &past) {
		return nil, tooLarge
	}
	return data, err
}
