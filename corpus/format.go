package corpus

import (
	"bytes"
	"context"
	"errors"
	"strings"

	"github.com/zhidu-go/zhidu/corpus/internal/clean"
	"github.com/zhidu-go/zhidu/corpus/internal/docx"
	"github.com/zhidu-go/zhidu/corpus/internal/html"
	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/corpus/internal/markdown"
	"github.com/zhidu-go/zhidu/corpus/internal/office"
	"github.com/zhidu-go/zhidu/corpus/internal/rtf"
	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/say"
)

const compoundSignature = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

var (
	errOtherArchive = say.Err("只能直接读取 zip 压缩包，请先解压", "only zip archives are read directly; unpack this one first")
	errPicture      = say.Err("这是图片：请把各页合成一个 PDF，或提供文字版", "is a picture: put the pages in one PDF, or supply the text")

	// unreadable lists what people pass by mistake, by how it starts.
	unreadable = []struct {
		signature string
		cause     error
	}{
		{"Rar!\x1a", errOtherArchive}, {"7z\xbc\xaf", errOtherArchive}, {"\x1f\x8b", errOtherArchive},
		{"\x89PNG", errPicture}, {"\xff\xd8\xff", errPicture}, {"GIF8", errPicture}, {"II*\x00", errPicture}, {"MM\x00*", errPicture},
		{"PK\x05\x06", errNoFiles},
	}
)

func startsWith(data []byte, signature string) bool { return bytes.HasPrefix(data, []byte(signature)) }

// unpaged returns the text of any format but PDF.
func unpaged(ctx context.Context, data []byte) (string, error) {
	for _, kind := range unreadable {
		if startsWith(data, kind.signature) {
			return "", kind.cause
		}
	}
	head := data[:min(len(data), 2048)]
	switch {
	case startsWith(data, compoundSignature):
		if err := office.CheckWord97(data); err != nil {
			return "", err
		}
		return converted(ctx, data, office.Word97)
	case startsWith(data, zipSignature) && bytes.Contains(head, []byte("mimetypeapplication/vnd.oasis.opendocument.text")):
		return converted(ctx, data, office.OpenDocument)
	case startsWith(data, zipSignature):
		return word(data)
	case bytes.Contains(head, []byte("<w:wordDocument")), bytes.Contains(head, []byte("<pkg:package")):
		return docx.ReadFlat(data)
	}
	return textual(data)
}

func converted(ctx context.Context, data []byte, filter office.Filter) (string, error) {
	data, err := office.ToDocx(ctx, data, filter)
	if err != nil {
		return "", err
	}
	return word(data)
}

func word(data []byte) (string, error) {
	text, err := docx.Read(data, textual)
	switch {
	case !errors.Is(err, docx.ErrNotWord):
		return text, err
	case openArchive(bytes.NewReader(data), int64(len(data))) != nil:
		return "", say.Err("这是压缩包，此处需要其中的一个文件", "is an archive, and one file is needed here")
	}
	return "", say.Err("这是表格、演示文稿或 OFD 文件：请另存为 PDF 或 .docx", "is a spreadsheet, presentation or OFD file: save it as PDF or .docx")
}

// textual reads the formats that are made of text.
func textual(data []byte) (string, error) {
	if startsWith(bytes.TrimLeft(data, "\ufeff\r\n "), `{\rtf`) {
		return rtf.Read(data[bytes.IndexByte(data, '{'):])
	}
	if html.IsArchive(data) {
		return html.ReadArchive(data)
	}
	if len(data) > limit.TextBytes {
		return "", limit.ErrTextBytes
	}
	source, err := charset.Decode(data)
	if err != nil {
		return "", err
	}
	if html.Is(source) {
		return html.Read(source)
	}
	if source, err = html.InlineTables(source); err != nil {
		return "", err
	}
	source = strings.ReplaceAll(clean.Characters(source), clean.PageBreak, "\n"+clean.PageBreak)
	return markdown.Strip(source), nil
}
