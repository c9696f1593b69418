// Package direct is the quick way to read a PDF: ledongthuc/pdf gives the objects, and this package follows the
// pages' drawing operators. It knows when it has not read a page whole, and says so.
package direct

import (
	"bytes"
	"compress/flate"
	"compress/zlib"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/ledongthuc/pdf"

	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/corpus/internal/pdf/layout"
	"github.com/zhidu-go/zhidu/internal/say"
)

const (
	// maxContentBytes bounds what one page unpacks to, and maxDocumentBytes all pages together.
	maxContentBytes  = 64 << 20
	maxDocumentBytes = 1 << 30
	maxTreeDepth     = 64
)

var (
	errTooComplex = say.Err("绘制内容超过上限", "its drawing is more complex than the limit")
	errCorrupt    = say.Err("内容已损坏", "its content is damaged")
)

// A Page is what was read of one page.
type Page struct {
	layout.Marks
	// Incomplete is set where text may be missing, for a font or a feature that this package does not know.
	Incomplete bool
	// Malformed is set where the reading broke off at an object that it could not parse.
	Malformed bool
	// Curves counts curved strokes, of which text turned into outlines has thousands.
	Curves int
}

// A Document is for one goroutine.
type Document struct {
	source    *source
	pages     []leaf
	encrypted bool
	fonts     map[string]*font
	unpacked  int
	// These concern the page being read. Its glyphs and buffer are reused for the next.
	pageBytes int
	glyphs    []layout.Glyph
	buffer    []byte
}

// A leaf is a page with what it inherits.
type leaf struct{ page, resources, frame pdf.Value }

// Open returns nil for a file that this package cannot read. It stops listing pages just past limit.Pages.
func Open(ctx context.Context, data []byte) (d *Document) {
	defer func() {
		// The library reports malformed files by panicking.
		if recover() != nil {
			d = nil
		}
	}()
	if declaresHugeTables(data) {
		return nil
	}
	d = &Document{source: &source{ctx: ctx, data: data}, fonts: map[string]*font{}}
	reader, err := pdf.NewReader(d.source, int64(len(data)))
	if err != nil || nestsObjectStreams(reader) {
		return nil
	}
	d.encrypted = !reader.Trailer().Key("Encrypt").IsNull()
	tree := reader.Trailer().Key("Root").Key("Pages")
	visits := 0
	d.collect(leaf{page: tree}, 0, &visits)
	if len(d.pages) == 0 || len(d.pages) <= limit.Pages && int64(len(d.pages)) != tree.Key("Count").Int64() {
		return nil
	}
	return d
}

func (d *Document) collect(node leaf, depth int, visits *int) {
	if *visits++; depth > maxTreeDepth || *visits > 4*limit.Pages {
		panic(errTooComplex)
	}
	d.source.reads = 0
	if own := node.page.Key("Resources"); !own.IsNull() {
		node.resources = own
	}
	if own := node.page.Key("MediaBox"); !own.IsNull() {
		node.frame = own
	}
	kids := node.page.Key("Kids")
	if kids.IsNull() && node.page.Kind() == pdf.Dict {
		d.pages = append(d.pages, node)
	}
	for i := 0; i < kids.Len() && len(d.pages) <= limit.Pages; i++ {
		node.page = kids.Index(i)
		d.collect(node, depth+1, visits)
	}
}

// Pages returns the number of pages.
func (d *Document) Pages() int { return len(d.pages) }

// Page reads the page at an index, which is valid until the next call. An error means that no reader could do better.
func (d *Document) Page(index int) (page Page, err error) {
	defer func() {
		cause := recover()
		if failure, _ := cause.(error); errors.Is(failure, errTooComplex) || errors.Is(failure, errCorrupt) {
			err = failure
		} else if cause != nil {
			page.Incomplete, page.Malformed = true, !d.encrypted
		}
		d.glyphs = page.Glyphs
	}()
	d.source.reads, d.pageBytes = 0, 0
	l := d.pages[index]
	corner := func(i int) float32 { return float32(l.frame.Index(i).Float64()) }
	page.Frame = layout.Box{
		Left: min(corner(0), corner(2)), Right: max(corner(0), corner(2)), Bottom: min(corner(1), corner(3)), Top: max(corner(1), corner(3)),
	}
	page.Glyphs, page.Incomplete = d.glyphs[:0], page.Frame.Left == page.Frame.Right
	d.buffer = d.buffer[:0]
	switch contents := l.page.Key("Contents"); contents.Kind() {
	case pdf.Null:
	case pdf.Array:
		for i := range contents.Len() {
			d.buffer = append(d.content(contents.Index(i), d.buffer), '\n')
		}
	default:
		d.buffer = d.content(contents, d.buffer)
	}
	initial := graphics{transform: identity, scale: 1, opacity: 1, formOpacity: 1}
	p := painter{graphics: initial, document: d, page: &page}
	p.run(d.buffer, d.resources(l.resources))
	annotate(&page.Marks, l.page.Key("Annots"))
	return page, nil
}

// content appends a stream's bytes to a buffer.
func (d *Document) content(stream pdf.Value, buffer []byte) []byte {
	out := bytes.NewBuffer(buffer)
	size, err := out.ReadFrom(io.LimitReader(stream.Reader(), maxContentBytes+1))
	d.pageBytes += int(size)
	if d.unpacked += int(size); d.pageBytes > maxContentBytes || d.unpacked > maxDocumentBytes {
		panic(errTooComplex)
	}
	var corrupt flate.CorruptInputError
	switch {
	case err == nil:
	case d.encrypted:
		// The library may have decrypted it wrongly.
		panic(err)
	case errors.As(err, &corrupt), errors.Is(err, zlib.ErrChecksum):
		panic(errCorrupt)
	default:
		panic(err)
	}
	return out.Bytes()
}

// resources looks up the names that a page or a form uses.
type resources struct {
	document            *Document
	all, fonts, objects pdf.Value
	// listing shows the fonts' object numbers, which the library gives in no other way.
	listing   string
	loaded    map[string]*font
	opacities map[string]float64
}

func (d *Document) resources(v pdf.Value) *resources {
	r := &resources{document: d, fonts: v.Key("Font"), objects: v.Key("XObject"), loaded: map[string]*font{}}
	r.all, r.listing, r.opacities = v, r.fonts.String(), map[string]float64{}
	return r
}

func (r *resources) object(name []byte) pdf.Value { return r.objects.Key(unescapeName(name)) }

// font loads each font once for the whole document. It returns nil for one that is missing.
func (r *resources) font(escaped []byte) *font {
	if f, ok := r.loaded[string(escaped)]; ok {
		return f
	}
	name := unescapeName(escaped)
	_, after, listed := strings.Cut(r.listing, "/"+name+" ")
	key, _, _ := strings.Cut(after, " R")
	if !listed || strings.Count(r.listing, "<<") > 1 {
		key = r.fonts.Key(name).String()
	}
	f := r.document.fonts[key]
	if f == nil {
		if v := r.fonts.Key(name); v.Kind() == pdf.Dict {
			f = r.document.loadFont(v)
			r.document.fonts[key] = f
		}
	}
	r.loaded[string(escaped)] = f
	return f
}
