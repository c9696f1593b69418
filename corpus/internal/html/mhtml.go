package html

import (
	"bytes"
	"encoding/base64"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/mail"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
)

// IsArchive reports whether data is a page saved as a single file (.mht, .mhtml).
func IsArchive(data []byte) bool {
	head, _, _ := bytes.Cut(data[:min(len(data), 4096)], []byte("<html"))
	return (bytes.HasPrefix(head, []byte("MIME-Version:")) || bytes.HasPrefix(head, []byte("From:"))) &&
		bytes.Contains(head, []byte("MIME-Version:")) && bytes.Contains(head, []byte("Content-Type:"))
}

// Unwrap returns the bytes of the page in a single-file archive.
func Unwrap(data []byte) ([]byte, error) {
	page, err := firstPage(data)
	if err != nil {
		return nil, say.Err("单文件网页已损坏或不完整（%v）", "the web archive is damaged or incomplete (%v)", err)
	}
	return page, nil
}

func firstPage(data []byte) ([]byte, error) {
	message, err := mail.ReadMessage(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	_, parameters, _ := mime.ParseMediaType(message.Header.Get("Content-Type"))
	if parameters["boundary"] == "" {
		return decodeTransfer(message.Body, message.Header.Get("Content-Transfer-Encoding"))
	}
	parts := multipart.NewReader(message.Body, parameters["boundary"])
	for {
		part, err := parts.NextRawPart()
		if err != nil {
			return nil, err
		}
		if strings.HasPrefix(part.Header.Get("Content-Type"), "text/html") {
			return decodeTransfer(part, part.Header.Get("Content-Transfer-Encoding"))
		}
	}
}

func decodeTransfer(content io.Reader, encoding string) ([]byte, error) {
	switch strings.ToLower(encoding) {
	case "base64":
		content = base64.NewDecoder(base64.StdEncoding, content)
	case "quoted-printable":
		content = quotedprintable.NewReader(content)
	}
	return io.ReadAll(content)
}
