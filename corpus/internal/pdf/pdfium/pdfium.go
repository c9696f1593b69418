// Package pdfium reads and draws pages with PDFium, compiled to WebAssembly. It is slow to start, so nothing
// happens until a document is opened.
package pdfium

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/klippa-app/go-pdfium"
	pdfiumerrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"

	"github.com/zhidu-go/zhidu/corpus/internal/pdf/layout"
	"github.com/zhidu-go/zhidu/internal/say"
)

const (
	// memoryPages allows each instance 1 GB.
	memoryPages = 1 << 14
	// stepTime bounds opening a file or reading one page, which ordinarily takes milliseconds.
	stepTime = 30 * time.Second
	// longSide is the size in pixels of a drawn page: A4 at 300 dots an inch.
	longSide = 3508
)

// The reasons for which a file cannot be opened.
var (
	ErrPassword = say.Err("PDF 需要密码才能打开，请去掉密码后另存", "the PDF needs a password; save a copy without it")
	ErrDamaged  = say.Err("PDF 已损坏", "the PDF is damaged")
)

// engine is shared by all documents, since compiling takes seconds, or a moment from the user's cache.
var engine = sync.OnceValues(func() (pdfium.Pool, error) {
	if folder, err := os.UserCacheDir(); err == nil {
		if cache, err := wazero.NewCompilationCacheWithDir(filepath.Join(folder, "zhidu", "pdfium")); err == nil {
			if pool, err := start(cache); err == nil {
				return pool, nil
			}
		}
	}
	// A cache that is read-only or damaged only costs time.
	return start(wazero.NewCompilationCache())
})

func start(cache wazero.CompilationCache) (pdfium.Pool, error) {
	return webassembly.Init(webassembly.Config{
		Context:  experimental.WithCompilationWorkers(context.Background(), runtime.NumCPU()),
		MaxTotal: min(runtime.NumCPU(), 4),
		// The default would show PDFium the whole disk.
		FSConfig: wazero.NewFSConfig(),
		Stdout:   io.Discard,
		Stderr:   io.Discard,
		RuntimeConfig: wazero.NewRuntimeConfig().WithCompilationCache(cache).WithCloseOnContextDone(true).
			WithMemoryLimitPages(memoryPages).WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling),
	})
}

// A Document is for one goroutine, and must be closed.
type Document struct {
	// Pages is the number of pages.
	Pages    int
	instance pdfium.Pdfium
	document references.FPDF_DOCUMENT
	kill     func()
}

// Open loads a file, trying the empty password if it is encrypted.
func Open(ctx context.Context, data []byte) (*Document, error) {
	pool, err := engine()
	if err != nil {
		return nil, say.Err("PDFium 无法启动（%v）", "PDFium could not start (%v)", err)
	}
	instance, err := pool.GetInstanceWithContext(ctx)
	if err != nil {
		return nil, errors.Join(ctx.Err(), err)
	}
	// Each document has a fresh instance, so discarding it frees everything.
	d := &Document{instance: instance, kill: sync.OnceFunc(func() { _ = instance.Kill() })}
	err = d.step(ctx, func() error {
		opened, err := instance.OpenDocument(&requests.OpenDocument{File: &data})
		if err != nil {
			return err
		}
		count, err := instance.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: opened.Document})
		if err == nil {
			d.document, d.Pages = opened.Document, count.PageCount
		}
		return err
	})
	if err != nil {
		d.Close()
		return nil, err
	}
	return d, nil
}

// Close frees the document.
func (d *Document) Close() { d.kill() }

// step runs calls to PDFium, and interrupts them when time is up.
func (d *Document) step(ctx context.Context, calls func() error) error {
	limited, cancel := context.WithTimeout(ctx, stepTime)
	defer cancel()
	defer context.AfterFunc(limited, d.kill)()
	switch err := calls(); {
	case ctx.Err() != nil:
		return ctx.Err()
	case limited.Err() != nil:
		return say.Err("读取超过 %v 的时间上限", "reading took longer than the limit of %v", stepTime)
	case errors.Is(err, pdfiumerrors.ErrPassword), errors.Is(err, pdfiumerrors.ErrSecurity):
		return ErrPassword
	case err != nil:
		return ErrDamaged
	}
	return nil
}

func (d *Document) page(index int) requests.Page {
	return requests.Page{ByIndex: &requests.PageByIndex{Document: d.document, Index: index}}
}

// Marks returns the characters of the page at an index. One that no font explains is U+FFFD.
func (d *Document) Marks(ctx context.Context, index int) (marks layout.Marks, err error) {
	err = d.step(ctx, func() error {
		box, err := d.instance.FPDF_GetPageBoundingBox(&requests.FPDF_GetPageBoundingBox{Page: d.page(index)})
		if err != nil {
			return err
		}
		marks.Frame = layout.Box{Left: box.Rect.Left, Right: box.Rect.Right, Bottom: box.Rect.Bottom, Top: box.Rect.Top}
		loaded, err := d.instance.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: d.page(index)})
		if err != nil {
			return err
		}
		if marks.Glyphs, err = d.glyphs(loaded.TextPage); err != nil {
			return err
		}
		_, err = d.instance.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: loaded.TextPage})
		return err
	})
	return marks, err
}

func (d *Document) glyphs(text references.FPDF_TEXTPAGE) ([]layout.Glyph, error) {
	count, err := d.instance.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: text})
	if err != nil {
		return nil, err
	}
	var glyphs []layout.Glyph
	for i := range count.Count {
		g, err := d.glyph(text, i)
		if err != nil {
			return nil, err
		}
		if last := len(glyphs) - 1; last >= 0 && utf16.IsSurrogate(glyphs[last].Rune) && utf16.IsSurrogate(g.Rune) {
			glyphs[last].Rune = utf16.DecodeRune(glyphs[last].Rune, g.Rune)
		} else if g.Size > 0 {
			glyphs = append(glyphs, g)
		}
	}
	return glyphs, nil
}

// glyph returns the zero Glyph for the line ends that PDFium adds, and for slanted text.
func (d *Document) glyph(text references.FPDF_TEXTPAGE, i int) (layout.Glyph, error) {
	code, err := d.instance.FPDFText_GetUnicode(&requests.FPDFText_GetUnicode{TextPage: text, Index: i})
	if err != nil || code.Unicode == '\r' || code.Unicode == '\n' {
		return layout.Glyph{}, err
	}
	unmapped, err1 := d.instance.FPDFText_HasUnicodeMapError(&requests.FPDFText_HasUnicodeMapError{TextPage: text, Index: i})
	origin, err2 := d.instance.FPDFText_GetCharOrigin(&requests.FPDFText_GetCharOrigin{TextPage: text, Index: i})
	box, err3 := d.instance.FPDFText_GetLooseCharBox(&requests.FPDFText_GetLooseCharBox{TextPage: text, Index: i})
	matrix, err4 := d.instance.FPDFText_GetMatrix(&requests.FPDFText_GetMatrix{TextPage: text, Index: i})
	size, err5 := d.instance.FPDFText_GetFontSize(&requests.FPDFText_GetFontSize{TextPage: text, Index: i})
	if err := errors.Join(err1, err2, err3, err4, err5); err != nil {
		return layout.Glyph{}, err
	}
	m := matrix.Matrix
	turns, straight := layout.Direction(float64(m.A)*size.FontSize, float64(m.B)*size.FontSize)
	g := layout.Glyph{X: float32(origin.X), Y: float32(origin.Y), Rune: rune(code.Unicode), Turns: turns}
	width, height := box.Rect.Right-box.Rect.Left, box.Rect.Top-box.Rect.Bottom
	if turns%2 == 1 {
		width, height = height, width
	}
	if !straight || width == 0 && g.Rune == ' ' {
		return layout.Glyph{}, nil
	}
	g.Width, g.Size = width, float32(math.Abs(size.FontSize*float64(m.A*m.D-m.B*m.C))/math.Hypot(float64(m.A), float64(m.B)))
	// A Type 3 font's nominal size says nothing.
	if g.Size < height/2 {
		g.Size = height
	}
	const softHyphen = 2
	if g.Rune == softHyphen {
		g.Rune = '-'
	} else if unmapped.HasUnicodeMapError || g.Rune == 0 {
		g.Rune = utf8.RuneError
	}
	return g, nil
}

// Picture draws the page at an index as a PGM file, or returns nil if the page is blank.
func (d *Document) Picture(ctx context.Context, index int) (picture []byte, err error) {
	err = d.step(ctx, func() error {
		drawn, err := d.instance.RenderPageInPixels(&requests.RenderPageInPixels{
			Page: d.page(index), Width: longSide, Height: longSide, ImageFormat: requests.RenderImageFormatGrayscale,
		})
		if err != nil {
			return err
		}
		defer drawn.Cleanup()
		gray, ok := drawn.Result.RenderedImage.(*image.Gray)
		if !ok {
			return ErrDamaged
		}
		picture = portableGraymap(gray)
		return nil
	})
	return picture, err
}

func portableGraymap(gray *image.Gray) []byte {
	// A page number or a few specks have fewer dark pixels than this.
	const fewestDark = 3000
	width, height := gray.Rect.Dx(), gray.Rect.Dy()
	out, dark := fmt.Appendf(make([]byte, 0, width*height+32), "P5\n%d %d\n255\n", width, height), 0
	for y := range height {
		row := gray.Pix[y*gray.Stride:][:width]
		for _, shade := range row {
			if shade < 0xb0 {
				dark++
			}
		}
		out = append(out, row...)
	}
	if dark < fewestDark {
		return nil
	}
	return out
}
