package web

import (
	"cmp"
	"io/fs"
	"mime"
	"net/http"
	"strings"
	"time"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/load"
	"github.com/zhidu-go/zhidu/corpus/samples"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Limits on one upload.
const (
	uploadBytes = 200 << 20
	uploadFiles = 6000
)

// summary is what the API says of a policy.
type summary struct {
	ID       string         `json:"id"`
	File     string         `json:"file"`
	Company  string         `json:"company"`
	Title    string         `json:"title"`
	Board    model.Board    `json:"board"`
	Matters  []model.Matter `json:"matters"`
	HasRules bool           `json:"has_rules"`
	Doubts   int            `json:"doubts"`
}

type failure struct {
	File  string `json:"file"`
	Error string `json:"error"`
}

type uploaded struct {
	Policies []summary `json:"policies"`
	Failures []failure `json:"failures"`
}

// receive reads an uploaded file, which is the whole body: Go would spool a multipart form to disk.
// Call done when the file has been dealt with.
func (s *server) receive(c *call) (data []byte, done func(), err error) {
	if strings.HasPrefix(c.r.Header.Get("Content-Type"), "multipart/") {
		return nil, nil, refuse(http.StatusUnsupportedMediaType, "请把文件本身作为请求体发送（curl --data-binary @文件）",
			"send the file itself as the body (curl --data-binary @FILE)")
	}
	select {
	case s.uploads <- struct{}{}:
	case <-c.r.Context().Done():
		return nil, nil, c.r.Context().Err()
	}
	if data, err = c.body(uploadBytes); err != nil {
		<-s.uploads
		return nil, nil, err
	}
	return data, func() { <-s.uploads }, nil
}

func (s *server) upload(c *call) error {
	data, done, err := s.receive(c)
	if err != nil {
		return err
	}
	defer done()
	sources := load.InBytes(cmp.Or(c.query.Get("name"), c.lang.Pick("粘贴的文字", "pasted text")), data)
	if len(sources) > uploadFiles {
		return refuse(http.StatusRequestEntityTooLarge, "压缩包中的文件超过 %d 个的上限", "the archive holds more than the limit of %d files", uploadFiles)
	}
	return s.keep(c, sources)
}

func (s *server) samples(c *call) error {
	var sources []load.Source
	names, _ := fs.Glob(samples.FS, "*") // the pattern is well formed
	for _, name := range names {
		data, err := samples.FS.ReadFile(name)
		if err != nil {
			return err
		}
		sources = append(sources, load.InBytes(name, data)...)
	}
	return s.keep(c, sources)
}

func (s *server) keep(c *call, sources []load.Source) error {
	kept, failures, err := load.Batch(c.r.Context(), new(load.Loader), sources, func(item *load.Item) (summary, error) {
		p := item.Policy
		return summary{s.store.add(item).ID, item.Name, p.Company, p.Title, p.Board, p.Matters(), p.HasRules(), len(p.Doubts)}, nil
	})
	if err != nil {
		return err
	}
	answer := uploaded{Policies: kept, Failures: []failure{}}
	for _, f := range failures {
		answer.Failures = append(answer.Failures, failure{f.Name, c.lang.Explain(f.Err)})
	}
	return c.send(jsonType, asJSON(answer))
}

func (s *server) model(c *call) error {
	h, err := s.find(c, c.r.PathValue("id"))
	if err != nil {
		return err
	}
	c.nameFile(h.Policy.Name() + ".json")
	return c.send(jsonType, asJSON(h.Policy))
}

func (s *server) forget(c *call) error {
	s.store.remove(c.r.PathValue("id"))
	c.w.WriteHeader(http.StatusNoContent)
	return nil
}

// find resolves an ID or exchange:BOARD. A request never names a file on this machine.
func (s *server) find(c *call, id string) (held, error) {
	if h, ok := s.store.get(id); ok {
		return h, nil
	}
	if !strings.HasPrefix(id, load.Exchange) {
		return held{}, refuse(http.StatusNotFound, "这份文件已不在内存中，请重新添加", "the document is no longer in memory; add it again")
	}
	day, err := c.asOf()
	if err != nil {
		return held{}, err
	}
	item, err := (&load.Loader{AsOf: day}).One(c.r.Context(), id)
	return held{ID: id, Item: item}, err
}

// findAll resolves the policies that the query names; there is at least one.
func (s *server) findAll(c *call) ([]held, error) {
	ids := c.query["policy"]
	if len(ids) == 0 {
		return nil, say.Err("请至少选择一份制度（policy）", "name at least one policy")
	}
	all := make([]held, len(ids))
	for i, id := range ids {
		var err error
		if all[i], err = s.find(c, id); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func (c *call) asOf() (time.Time, error) {
	text := c.query.Get("as_of")
	if text == "" {
		return time.Now(), nil
	}
	return load.Day(text)
}

// nameFile gives the name under which a browser saves the answer.
func (c *call) nameFile(name string) {
	name = strings.NewReplacer("/", "_", `\`, "_").Replace(name)
	c.w.Header().Set("Content-Disposition", mime.FormatMediaType("inline", map[string]string{"filename": name}))
}
