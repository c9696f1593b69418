package html

import (
	"bytes"
	"encoding/base64"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/mail"
	"net/textproto"
	"net/url"
	"strings"

	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/internal/charset"
	"github.com/zhidu-go/zhidu/internal/say"
)

// IsArchive reports whether data is a page saved as a single file (.mht, .mhtml).
func IsArchive(data []byte) bool {
	head, _, _ := bytes.Cut(data[:min(len(data), 4096)], []byte("<html"))
	return (bytes.HasPrefix(head, []byte("MIME-Version:")) || bytes.HasPrefix(head, []byte("From:"))) &&
		bytes.Contains(head, []byte("MIME-Version:")) && bytes.Contains(head, []byte("Content-Type:"))
}

// An archive holds a page with its frames and style sheets. That of a plain HTML file is empty.
type archive struct {
	main *part
	// parts are known by their addresses, and by "cid:" with their IDs.
	parts map[string]*part
	// damaged is set where some parts could not be unpacked.
	damaged bool
	// cutShort is set once a page or a frame has been found to lack its end.
	cutShort bool
	// parsed counts bytes, since frames may repeat one another.
	parsed int
}

type part struct {
	address string
	data    []byte
}

// ReadArchive returns the text of a page that was saved as a single file.
func ReadArchive(data []byte) (string, error) {
	a := &archive{parts: map[string]*part{}}
	// Damage after the page itself may have cost only pictures. A frame that it cost is marked in its place.
	err := a.unpack(data)
	if a.damaged = err != nil; a.main == nil {
		return "", say.Err("单文件网页已损坏或不完整（%v）", "the web archive is damaged or incomplete (%v)", err)
	}
	source, err := a.main.text()
	if err != nil {
		return "", err
	}
	return a.read(source, a.main.address)
}

func (p *part) text() (string, error) {
	if len(p.data) > limit.TextBytes {
		return "", limit.ErrTextBytes
	}
	return charset.Decode(p.data)
}

func (a *archive) unpack(data []byte) error {
	message, err := mail.ReadMessage(bytes.NewReader(data))
	if err != nil {
		return err
	}
	return a.add(textproto.MIMEHeader(message.Header), message.Body, 0)
}

func (a *archive) add(header textproto.MIMEHeader, content io.Reader, depth int) error {
	kind, parameters, _ := mime.ParseMediaType(header.Get("Content-Type"))
	if parameters["boundary"] != "" && depth < maxFrameDepth {
		parts := multipart.NewReader(content, parameters["boundary"])
		for {
			inner, err := parts.NextRawPart()
			if errors.Is(err, io.EOF) && a.main != nil {
				return nil
			} else if err != nil {
				return err
			}
			if err := a.add(inner.Header, inner, depth+1); err != nil {
				return err
			}
		}
	}
	isPage := kind == "text/html" || kind == "application/xhtml+xml" || depth == 0
	if !isPage && kind != "text/css" {
		return nil
	}
	data, err := decodeTransfer(content, header.Get("Content-Transfer-Encoding"))
	if err != nil {
		return err
	}
	p := &part{header.Get("Content-Location"), data}
	a.parts[absolute("", p.address)], a.parts["cid:"+strings.Trim(header.Get("Content-ID"), "<>")] = p, p
	if isPage && a.main == nil {
		a.main = p
	}
	return nil
}

// find returns the part that a page at an address refers to, or nil.
func (a *archive) find(address, reference string) *part {
	if reference == "" {
		return nil
	}
	if p := a.parts[absolute("", reference)]; p != nil {
		return p
	}
	return a.parts[absolute(address, reference)]
}

func absolute(address, reference string) string {
	target, err := url.Parse(strings.TrimSpace(reference))
	if err != nil {
		return reference
	}
	if base, err := url.Parse(address); err == nil && address != "" {
		target = base.ResolveReference(target)
	}
	target.Fragment = ""
	return target.String()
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
