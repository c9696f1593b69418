// Package limit states how much input is read, and words the refusals.
package limit

import (
	"io"

	"github.com/zhidu-go/zhidu/internal/say"
)

// The limits lie well above real use: an exchange's whole listing rules are under 1 MB of text and 300 pages.
const (
	// FileBytes bounds one file, and each part unpacked from it.
	FileBytes = 200 << 20
	// TextBytes bounds the text of one document.
	TextBytes = 32 << 20
	// Pages bounds a PDF.
	Pages = 3000
	// ScannedPages bounds the pages of one PDF that go through character recognition.
	ScannedPages = 200
	// ArchiveBytes bounds all that one archive unpacks to, with the archives inside it.
	ArchiveBytes = 8 << 30
	// ArchiveFiles bounds the files in one archive, with the archives inside it.
	ArchiveFiles = 100_000
	// ArchiveDepth bounds archives inside archives.
	ArchiveDepth = 3
	// Nesting bounds the depth of markup.
	Nesting = 500
)

// The refusals that several formats share.
var (
	ErrFileBytes = say.Err("超过 %d MB 的大小上限", "larger than the limit of %d MB", FileBytes>>20)
	ErrTextBytes = say.Err("文字超过 %d MB 的上限", "holds more text than the limit of %d MB", TextBytes>>20)
	ErrNesting   = say.Err("标记嵌套超过 %d 层的上限", "its markup is nested deeper than the limit of %d", Nesting)
)

// ReadAll reads a file or a part of one, and refuses it once it passes FileBytes.
func ReadAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, FileBytes+1))
	if len(data) > FileBytes {
		return nil, ErrFileBytes
	}
	return data, err
}
