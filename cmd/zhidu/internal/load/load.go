// Package load turns what a user names as a policy into its model: one at a time, or a batch on all cores.
package load

import (
	"cmp"
	"context"
	"strings"
	"time"

	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract"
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
	// Name is the argument or file as the user gave it, with #2 after it for the second of a file's policies.
	Name string
	// File is the name without that number.
	File string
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
	// ExtractAmong, where set, replaces Extract for the policies of a file that holds several.
	ExtractAmong func(*segment.Document) (*model.Policy, error)
	// ReadOwn lets a report of Zhidu's be read as a document.
	ReadOwn bool
	// SkipOwn, where set, is told of each report of Zhidu's in a batch, which then is no failure.
	SkipOwn func(name string)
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
	// choice picks among the policies of a file.
	choice string
	bytes  func() ([]byte, error)
}

// Find lists what the arguments name: files, folders, archives, wildcards, exchange:BOARD and "-".
// One that fails is listed too, and gives its error when it is read.
func (l *Loader) Find(args ...string) []Source {
	var sources []Source
	for _, arg := range args {
		arg, choice := cutChoice(arg)
		first := len(sources)
		switch {
		case arg == Stdin && l.Stdin != nil:
			sources = append(sources, l.findInStdin()...)
		case strings.HasPrefix(arg, Exchange):
			sources = append(sources, Source{Name: arg, board: arg[len(Exchange):]})
		default:
			sources = append(sources, fromFiles(corpus.Find(arg))...)
		}
		for i := range sources[first:] {
			sources[first+i].choice = choice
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
	items, err := l.File(ctx, arg)
	return only(arg, items, err)
}

// Together reads the policies in the one file that an argument names, which must be those of one company.
func (l *Loader) Together(ctx context.Context, arg string) ([]*Item, error) {
	items, err := l.File(ctx, arg)
	if len(items) > 1 {
		err = checkTogether(arg, items)
	}
	return items, err
}

// File reads the policies in the one file that an argument names. Its errors name the file.
func (l *Loader) File(ctx context.Context, arg string) ([]*Item, error) {
	sources := l.Find(arg)
	if len(sources) > 1 {
		sources = withoutOwnOutput(sources)
	}
	if len(sources) > 1 {
		return nil, say.Err("%s：其中有 %d 个文件，此处只需要一份制度（例如 %s）",
			"%s: holds %d files, and one policy is needed here (such as %s)", arg, len(sources), sources[0].Name)
	}
	return l.read(ctx, sources[0])
}

// withoutOwnOutput leaves at least one source, and stops looking once two are known to stay.
func withoutOwnOutput(sources []Source) (kept []Source) {
	for i, source := range sources {
		if len(kept) > 1 {
			return append(kept, sources[i:]...)
		}
		if data, err := source.bytes(); err != nil || !isOwnOutput(data) {
			kept = append(kept, source)
		}
	}
	if len(kept) == 0 {
		return sources[:1]
	}
	return kept
}

// Read reads the one policy of a source that has been found. Its errors name the file.
func (l *Loader) Read(ctx context.Context, source Source) (*Item, error) {
	items, err := l.read(ctx, source)
	return only(source.Name, items, err)
}

func (l *Loader) read(ctx context.Context, source Source) ([]*Item, error) {
	if source.bytes == nil {
		item, err := l.rulebook(source)
		return []*Item{item}, err
	}
	data, err := source.bytes()
	if err != nil {
		return nil, err
	}
	return l.items(ctx, source, data)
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

// Bytes reads one document or a stored model from memory. Its errors carry name.
func (l *Loader) Bytes(ctx context.Context, name string, data []byte) (*Item, error) {
	items, err := l.items(ctx, Source{Name: name}, data)
	return only(name, items, err)
}

func (l *Loader) items(ctx context.Context, source Source, data []byte) (items []*Item, err error) {
	name := source.Name
	defer survive(name, &err)
	if !l.ReadOwn && isOwnOutput(data) {
		return nil, named(name, errOwnOutput)
	}
	if looksLikeJSON(data) {
		policy, err := stored(name, data)
		if err != nil {
			return nil, named(name, err)
		}
		return []*Item{{Name: name, File: name, Policy: policy}}, nil
	}
	text, err := corpus.Read(ctx, name, data)
	if err != nil {
		return nil, err
	}
	if holdsModel(text.Body) {
		return nil, named(name, misplacedModel(data))
	}
	documents, err := documentsIn(text, source.choice)
	if err != nil {
		return nil, named(name, err)
	}
	for _, doc := range documents {
		policy, err := l.extract(doc, len(documents) > 1)
		if err != nil {
			return nil, named(doc.Source.Name, err)
		}
		items = append(items, &Item{Name: doc.Source.Name, File: name, Policy: policy, Document: doc})
	}
	return items, nil
}

func (l *Loader) extract(doc *segment.Document, isOneOfSeveral bool) (*model.Policy, error) {
	switch {
	case isOneOfSeveral && l.ExtractAmong != nil:
		return l.ExtractAmong(doc)
	case l.Extract != nil:
		return l.Extract(doc)
	}
	return extract.Policy(doc), nil
}

func named(name string, cause error) error { return say.Err("%s：%v", "%s: %v", name, cause) }

// survive turns a panic into the error of one file, so that the others in a batch go on.
func survive(name string, err *error) {
	if cause := recover(); cause != nil {
		*err = say.Err("%s：处理时发生内部错误，请向维护者报告（%v）", "%s: internal error; please report it (%v)", name, cause)
	}
}
