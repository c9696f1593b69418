package corpus

import (
	"context"

	"github.com/zhidu-go/zhidu/corpus/internal/clean"
	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/corpus/internal/pdf"
	"github.com/zhidu-go/zhidu/internal/say"
)

var errNoText = say.Err("文件中没有文字", "the file holds no text")

// Read returns the text of a document. The format is recognised by content; name only labels the text and errors.
// It is safe to call from many goroutines.
func Read(ctx context.Context, name string, data []byte) (Text, error) {
	if err := ctx.Err(); err != nil {
		return Text{}, err
	}
	text, err := read(ctx, data)
	if err != nil {
		return Text{}, named(name, err)
	}
	text.Name = name
	return text, nil
}

// ReadFile returns the text of the document at a path.
func ReadFile(ctx context.Context, path string) (Text, error) {
	return onDisk(path).Read(ctx)
}

func read(ctx context.Context, data []byte) (text Text, err error) {
	// One file that trips a parser must not end a batch or the server.
	defer func() {
		if cause := recover(); cause != nil {
			text, err = Text{}, say.Err("文件已损坏，无法解析（%v）", "the file is damaged and cannot be parsed (%v)", cause)
		}
	}()
	var source string
	paged := !startsWith(data, zipSignature) && pdf.Is(data)
	switch {
	case len(data) > limit.FileBytes:
		err = limit.ErrFileBytes
	case paged:
		source, text.ScannedPages, err = pdf.Read(ctx, data)
	default:
		source, err = unpaged(ctx, data)
	}
	if err != nil {
		return Text{}, err
	}
	if len(source) > limit.TextBytes {
		return Text{}, limit.ErrTextBytes
	}
	source, flaws := flaw.Take(clean.Characters(source))
	text.Body, text.PageStarts = clean.Text(source)
	if text.Body == "" {
		return Text{}, errNoText
	}
	flaw.Place(flaws, source, text.Body)
	for _, f := range flaws {
		text.Flaws = append(text.Flaws, Flaw{Offset: f.Offset, Reason: f.Reason, Missing: f.Missing})
	}
	if !paged {
		text.PageStarts = nil
	}
	return text, nil
}

func named(name string, cause error) error {
	return say.Err("%s：%v", "%s: %v", name, cause)
}
