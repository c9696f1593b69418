package corpus

import (
	"context"

	"github.com/zhidu-go/zhidu/corpus/internal/clean"
	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/internal/say"
)

var errNoText = say.Err("文件中没有文字", "the file holds no text")

// Read returns the text of a document. The format is recognised by content; name only labels the text and errors.
// It is safe to call from many goroutines.
func Read(ctx context.Context, name string, data []byte) (Text, error) {
	if err := ctx.Err(); err != nil {
		return Text{}, err
	}
	if len(data) > limit.FileBytes {
		return Text{}, named(name, limit.ErrFileBytes)
	}
	source, err := unpaged(ctx, data)
	if err != nil {
		return Text{}, named(name, err)
	}
	body, _ := clean.Text(clean.Characters(source))
	if body == "" {
		return Text{}, named(name, errNoText)
	}
	return Text{Name: name, Body: body}, nil
}

// ReadFile returns the text of the document at a path.
func ReadFile(ctx context.Context, path string) (Text, error) {
	return onDisk(path).Read(ctx)
}

func named(name string, cause error) error {
	return say.Err("%s：%v", "%s: %v", name, cause)
}
