package pdfium

import (
	"context"
	"image"

	"github.com/klippa-app/go-pdfium/requests"
)

// longSide is the size in pixels of a drawn page: A4 at 300 dots an inch.
const longSide = 3508

// Picture draws the page at an index, or returns nil if the page is blank.
func (d *Document) Picture(ctx context.Context, index int) (picture *image.Gray, err error) {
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
		picture = copyUnlessBlank(gray)
		return nil
	})
	return picture, err
}

// copyUnlessBlank takes a picture out of PDFium's memory.
func copyUnlessBlank(gray *image.Gray) *image.Gray {
	// A page number or a few specks have fewer dark pixels than this.
	const fewestDark = 3000
	width, height := gray.Rect.Dx(), gray.Rect.Dy()
	out, dark := image.NewGray(image.Rect(0, 0, width, height)), 0
	for y := range height {
		row := gray.Pix[y*gray.Stride:][:width]
		for _, shade := range row {
			if shade < 0xb0 {
				dark++
			}
		}
		copy(out.Pix[y*width:], row)
	}
	if dark < fewestDark {
		return nil
	}
	return out
}
