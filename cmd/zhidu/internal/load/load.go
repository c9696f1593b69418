// Package load turns what a user names as a policy into its model: one at a time, or a batch on all cores.
package load

import (
	"bytes"
	"cmp"
	"context"
	"strings"
	"time"

	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Stdin is the argument that names standard input, and StdinName is what messages call it.
const (
	Stdin     = "-"
	StdinName = "stdin"
)

// Exchange starts the argument that names a board's listing rules.
const Exchange = "exchange:"

// Item is one policy that has been read.
type Item struct {
	// Name is the argument or file as the user gave it.
	Name string
	// Policy is shared where it is an exchange's, so copy it before changing it.
	Policy *model.Policy
	// Document is nil for a stored model and for an exchange's rulebook.
	Document *segment.Document
}

// Loader reads policies. The zero value reads files and bytes.
type Loader struct {
	// Stdin resolves "-".
	Stdin func() ([]byte, error)
	// AsOf is the day whose rules exchange:BOARD gives; zero is today.
	AsOf time.Time
	// Extract replaces extract.Policy, to apply a user's corrections.
	Extract func(*segment.Document) (*model.Policy, error)
	// Progress, where set, is told the size of a batch. It returns what to call after each item, and at the end.
	Progress func(total int) (step, finish func())
}

// Day reads a date as people type it.
func Day(text string) (time.Time, error) {
	for _, layout := range []string{"2006-1-2", "2006/1/2", "2006.1.2", "2006年1月2日", "20060102"} {
		if day, err := time.Parse(layout, text); err == nil {
			return day, nil
		}
	}
	return time.Time{}, say.Err("%q 不是日期，应形如 2026-04-25", "%q is not a date such as 2026-04-25", text)
}

// Source is a policy that has been found but not yet read.
type Source struct {
	Name  string
	board string
	bytes func() ([]byte, error)
}

// Find lists what the arguments name: files, folders, archives, wildcards, exchange:BOARD and "-".
// One that fails is listed too, and gives its error when it is read.
func (l *Loader) Find(args ...string) []Source {
	var sources []Source
	for _, arg := range args {
		switch {
		case arg == Stdin && l.Stdin != nil:
			sources = append(sources, l.findInStdin()...)
		case strings.HasPrefix(arg, Exchange):
			sources = append(sources, Source{Name: arg, board: arg[len(Exchange):]})
		default:
			sources = append(sources, fromFiles(corpus.Find(arg))...)
		}
	}
	return sources
}

func (l *Loader) findInStdin() []Source {
	data, err := l.Stdin()
	if err != nil {
		return []Source{{Name: Stdin, bytes: func() ([]byte, error) { return nil, err }}}
	}
	return InBytes(StdinName, data)
}

// InBytes lists the policies in content held in memory: those inside it if it is an archive, and otherwise itself.
func InBytes(name string, data []byte) []Source { return fromFiles(corpus.Expand(name, data)) }

func fromFiles(files []corpus.File) []Source {
	sources := make([]Source, len(files))
	for i, file := range files {
		sources[i] = Source{Name: file.Name, bytes: file.Bytes}
	}
	return sources
}

// One reads the one policy that an argument names. Its errors name the file.
func (l *Loader) One(ctx context.Context, arg string) (*Item, error) {
	sources := l.Find(arg)
	if len(sources) > 1 {
		return nil, say.Err("%s：其中有 %d 个文件，此处只需要一份制度（例如 %s）",
			"%s: holds %d files, and one policy is needed here (such as %s)", arg, len(sources), sources[0].Name)
	}
	return l.Read(ctx, sources[0])
}

// Read reads a policy that has been found. Its errors name the file.
func (l *Loader) Read(ctx context.Context, source Source) (*Item, error) {
	if source.bytes == nil {
		return l.rulebook(source)
	}
	data, err := source.bytes()
	if err != nil {
		return nil, err
	}
	return l.Bytes(ctx, source.Name, data)
}

func (l *Loader) rulebook(source Source) (*Item, error) {
	board, err := model.ParseBoard(source.board)
	if err != nil {
		return nil, named(source.Name, err)
	}
	book, err := exchange.InForce(board, cmp.Or(l.AsOf, time.Now()))
	if err != nil {
		return nil, named(source.Name, err)
	}
	return &Item{Name: source.Name, Policy: book.Policy}, nil
}

// Bytes reads a document or a stored model from memory. Its errors carry name.
func (l *Loader) Bytes(ctx context.Context, name string, data []byte) (item *Item, err error) {
	defer survive(name, &err)
	item = &Item{Name: name}
	if looksLikeJSON(data) {
		item.Policy, err = stored(name, data)
	} else {
		var text corpus.Text
		if text, err = corpus.Read(ctx, name, data); err != nil {
			return nil, err
		}
		item.Document = segment.Parse(text)
		item.Policy, err = l.extract(item.Document)
	}
	if err != nil {
		return nil, named(name, err)
	}
	return item, nil
}

func (l *Loader) extract(doc *segment.Document) (*model.Policy, error) {
	if l.Extract != nil {
		return l.Extract(doc)
	}
	return extract.Policy(doc), nil
}

// looksLikeJSON sees past a byte-order mark and the zero bytes of UTF-16, which PowerShell's > writes.
func looksLikeJSON(data []byte) bool {
	const padding = " \t\r\n\x00"
	for _, mark := range []string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"} {
		data = bytes.TrimPrefix(data, []byte(mark))
	}
	rest, opens := bytes.CutPrefix(bytes.TrimLeft(data, padding), []byte("{"))
	rest = bytes.TrimLeft(rest, padding)
	return opens && (len(rest) == 0 || rest[0] == '"' || rest[0] == '}')
}

func stored(name string, data []byte) (*model.Policy, error) {
	text, err := charset.Decode(data)
	if err != nil {
		return nil, err
	}
	policy, err := model.Load([]byte(text))
	if err == nil && policy.File == "" {
		policy.File = name
	}
	return policy, err
}

func named(name string, cause error) error { return say.Err("%s：%v", "%s: %v", name, cause) }

// survive turns a panic into the error of one file, so that the others in a batch go on.
func survive(name string, err *error) {
	if cause := recover(); cause != nil {
		*err = say.Err("%s：处理时发生内部错误，请向维护者报告（%v）", "%s: internal error; please report it (%v)", name, cause)
	}
}
