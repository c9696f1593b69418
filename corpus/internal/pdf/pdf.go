// Package pdf reads each page of a PDF in the cheapest way that gives all of its text: directly, with PDFium,
// or by character recognition.
package pdf

import (
	"bytes"
	"context"
	"slices"
	"unicode/utf8"

	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/corpus/internal/pdf/direct"
	"github.com/zhidu-go/zhidu/corpus/internal/pdf/layout"
	"github.com/zhidu-go/zhidu/corpus/internal/pdf/pdfium"
	"github.com/zhidu-go/zhidu/internal/say"
)

const (
	// fewGlyphs is what a header, a page number and a scanner's stamp come to.
	fewGlyphs = 80
	// manyCurves is what a few lines of text come to when turned into outlines.
	manyCurves = 1500
)

var (
	errTruncated = say.Err("PDF 不完整（缺少文件结尾），请重新下载", "the PDF is cut short (its end is missing); download it again")
	errPages     = say.Err("超过 %d 页的上限", "has more pages than the limit of %d", limit.Pages)
)

// Is reports whether data is a PDF. Some servers put a few bytes before the header, but a text may mention one too.
func Is(data []byte) bool {
	at := bytes.Index(data[:min(len(data), 1024)], []byte("%PDF-"))
	return at == 0 || at > 0 && bytes.Contains(data, []byte("endobj"))
}

// Read returns the text with clean.PageBreak between the pages, and the numbers of the pages that are scans.
func Read(ctx context.Context, data []byte) (text string, scanned []int, err error) {
	data = data[bytes.Index(data, []byte("%PDF-")):]
	const ending = "%%EOF"
	end := bytes.LastIndex(data, []byte(ending))
	if end >= 0 && !bytes.Contains(data[end:], []byte(" obj")) {
		data = data[:end+len(ending)]
	} else if !bytes.Contains(data[max(0, len(data)-64):], []byte("startxref")) {
		return "", nil, errTruncated
	}
	r := reader{data: data, direct: direct.Open(ctx, data)}
	defer func() {
		if r.fallback != nil {
			r.fallback.Close()
		}
	}()
	if err := r.readPages(ctx); err != nil {
		return "", nil, err
	}
	if err := r.recognise(ctx); err != nil {
		return "", nil, err
	}
	return layout.Text(r.pages), r.scanned, nil
}

type reader struct {
	data []byte
	// direct is nil where it cannot read the file, and fallback until it is needed.
	direct   *direct.Document
	fallback *pdfium.Document
	pages    []layout.Page
	// scanned and pictures are page numbers. The pictures have no usable text yet.
	scanned, pictures []int
	glyphs            int
}

func (r *reader) startFallback(ctx context.Context) (err error) {
	if r.fallback == nil {
		r.fallback, err = pdfium.Open(ctx, r.data)
	}
	return err
}

func (r *reader) readPages(ctx context.Context) error {
	var count int
	if r.direct != nil {
		count = r.direct.Pages()
	} else if err := r.startFallback(ctx); err != nil {
		return err
	} else {
		count = r.fallback.Pages
	}
	if count > limit.Pages {
		return errPages
	}
	for index := range count {
		err := r.readPage(ctx, index)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil:
			return onPage(index+1, err)
		case r.glyphs > limit.TextBytes:
			return limit.ErrTextBytes
		}
	}
	return nil
}

func onPage(number int, cause error) error {
	return say.Err("第 %d 页：%v", "page %d: %v", number, cause)
}

func (r *reader) readPage(ctx context.Context, index int) (err error) {
	page := direct.Page{Incomplete: true}
	if r.direct != nil {
		if page, err = r.direct.Page(index); err != nil {
			return err
		}
	}
	if page.Incomplete {
		if err := r.startFallback(ctx); err != nil {
			return err
		}
		marks, err := r.fallback.Marks(ctx, index)
		if err != nil {
			return err
		}
		// The direct reading sees each edge of a path, and PDFium only its bounds.
		if len(page.Rules) > 0 && !page.Malformed {
			marks.Rules = page.Rules
		}
		marks.PictureArea, marks.Invisible = max(marks.PictureArea, page.PictureArea), marks.Invisible || page.Invisible
		page.Marks = marks
	}
	letters, unknown := count(page.Glyphs)
	pictured := page.PictureArea / ((page.Frame.Right - page.Frame.Left) * (page.Frame.Top - page.Frame.Bottom))
	switch {
	case page.Malformed && letters == 0 && pictured == 0:
		return pdfium.ErrDamaged
	case unknown > 3 && unknown*20 > letters,
		letters < fewGlyphs && !page.Invisible && (pictured > 0.2 || page.Curves > manyCurves),
		letters == 0 && page.Incomplete:
		r.pictures = append(r.pictures, index+1)
	case page.Invisible && pictured > 0.2:
		r.scanned = append(r.scanned, index+1)
	}
	// Unpainted text is the page's own only where a picture or outlines show the same words.
	if page.Invisible && pictured == 0 && page.Curves <= manyCurves {
		page.Glyphs = slices.DeleteFunc(page.Glyphs, func(g layout.Glyph) bool { return g.Unseen })
	}
	r.glyphs += letters
	var before layout.Page
	if index > 0 {
		before = r.pages[index-1]
	}
	r.pages = append(r.pages, layout.Arrange(page.Marks, before))
	return nil
}

// count returns the glyphs that are not spaces, and those among them that stand for no known character.
func count(glyphs []layout.Glyph) (letters, unknown int) {
	for _, g := range glyphs {
		if g.Rune > ' ' {
			letters++
		}
		if g.Rune == utf8.RuneError || g.Rune >= 0xe000 && g.Rune < 0xf000 {
			unknown++
		}
	}
	return letters, unknown
}
