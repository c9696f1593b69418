package pdf

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/zhidu-go/zhidu/corpus/internal/limit"
	"github.com/zhidu-go/zhidu/corpus/internal/pdf/layout"
	"github.com/zhidu-go/zhidu/internal/say"
)

// recognise reads the pages that are only pictures with tesseract.
func (r *reader) recognise(ctx context.Context) error {
	if len(r.pictures) == 0 {
		return nil
	}
	if len(r.pictures) > limit.ScannedPages {
		return say.Err("扫描页超过 %d 页的上限", "has more scanned pages than the limit of %d", limit.ScannedPages)
	}
	if err := r.startFallback(ctx); err != nil {
		return err
	}
	program, err := findTesseract(ctx)
	if err != nil {
		return err
	}
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(min(runtime.NumCPU(), 4))
	var unread []int
	for _, number := range r.pictures {
		picture, err := r.fallback.Picture(groupCtx, number-1)
		if err != nil {
			group.Go(func() error { return onPage(number, err) })
			break
		}
		if picture == nil {
			continue
		}
		r.scanned = append(r.scanned, number)
		if program == "" {
			unread = append(unread, number)
			continue
		}
		group.Go(func() error {
			text, err := readAnyWayUp(groupCtx, program, picture)
			if err != nil {
				return onPage(number, err)
			}
			r.pages[number-1] = layout.Loose(text)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	slices.Sort(r.scanned)
	return r.refuseUnread(unread)
}

// refuseUnread lets a text document have a picture for its cover.
func (r *reader) refuseUnread(numbers []int) error {
	if len(numbers) == 0 || len(r.pages) > 2 && slices.Equal(numbers, []int{1}) {
		return nil
	}
	const listed = 8
	pages := strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers[:min(len(numbers), listed)]), "[]"), " ", ", ")
	if len(numbers) > listed {
		pages += "…"
	}
	return say.Err("第 %s 页是扫描件或图片，没有可读的文字：请安装 tesseract 及其简体中文语言包 chi_sim，或改用文字版",
		"page %s: a scan or picture with no readable text; install tesseract with its chi_sim language data, or use a text version", pages)
}
