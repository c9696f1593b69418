// Package pdfium reads and draws pages with PDFium, compiled to WebAssembly. It is slow to start, so nothing
// happens until a document is opened.
package pdfium

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"time"

	"github.com/klippa-app/go-pdfium"
	pdfiumerrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"

	"github.com/zhidu-go/zhidu/internal/say"
)

const (
	// memoryPages allows each instance 1 GB.
	memoryPages = 1 << 14
	// stepTime bounds opening a file or reading one page, which ordinarily takes milliseconds.
	stepTime = 30 * time.Second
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
