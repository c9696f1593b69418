package pdfium

import (
	"context"
	"errors"
	"math"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/responses"
	"github.com/klippa-app/go-pdfium/structs"

	"github.com/zhidu-go/zhidu/corpus/internal/pdf/layout"
	"github.com/zhidu-go/zhidu/corpus/internal/symbolfont"
	"github.com/zhidu-go/zhidu/internal/chars"
)

// Marks returns what is drawn on the page at an index. A character that no font explains is U+FFFD.
func (d *Document) Marks(ctx context.Context, index int) (marks layout.Marks, err error) {
	err = d.step(ctx, func() error {
		box, err := d.instance.FPDF_GetPageBoundingBox(&requests.FPDF_GetPageBoundingBox{Page: d.page(index)})
		if err != nil {
			return err
		}
		marks.Frame = layout.Box{Left: box.Rect.Left, Right: box.Rect.Right, Bottom: box.Rect.Bottom, Top: box.Rect.Top}
		objects, err := d.instance.FPDFPage_CountObjects(&requests.FPDFPage_CountObjects{Page: d.page(index)})
		for i := 0; err == nil && i < objects.Count; i++ {
			var object *responses.FPDFPage_GetObject
			object, err = d.instance.FPDFPage_GetObject(&requests.FPDFPage_GetObject{Page: d.page(index), Index: i})
			if err == nil {
				err = d.addObject(&marks, object.PageObject, nil)
			}
		}
		if err := errors.Join(err, d.annotate(&marks, index)); err != nil {
			return err
		}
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
	fill, err := d.instance.FPDFText_GetFillColor(&requests.FPDFText_GetFillColor{TextPage: text, Index: i})
	if err == nil {
		g.Ink = layout.Ink{Red: uint8(fill.R), Green: uint8(fill.G), Blue: uint8(fill.B), Clearness: ^uint8(fill.A)}
	}
	// Asking for the font is slow, and only these characters can be another sign in it.
	if sign := rune(code.Unicode); sign > '9' && sign <= 0xff || sign&^0xff == symbolfont.Private {
		font, err := d.instance.FPDFText_GetFontInfo(&requests.FPDFText_GetFontInfo{TextPage: text, Index: i})
		if err == nil && symbolfont.Named(font.FontName) != nil {
			g.Rune = chars.First(symbolfont.Named(font.FontName).SpellMapped(string(sign)))
		}
	}
	return g, nil
}

// A nesting holds the matrices of the forms that an object is in, outermost first.
type nesting []structs.FPDF_FS_MATRIX

// addObject notes a page's pictures, its invisible text, and the paths that could rule a table.
func (d *Document) addObject(marks *layout.Marks, object references.FPDF_PAGEOBJECT, forms nesting) error {
	kind, err := d.instance.FPDFPageObj_GetType(&requests.FPDFPageObj_GetType{PageObject: object})
	if err != nil {
		return err
	}
	if kind.Type == enums.FPDF_PAGEOBJ_FORM {
		return d.addForm(marks, object, forms)
	}
	if kind.Type == enums.FPDF_PAGEOBJ_TEXT {
		request := requests.FPDFTextObj_GetTextRenderMode{PageObject: object}
		mode, err := d.instance.FPDFTextObj_GetTextRenderMode(&request)
		marks.Invisible = marks.Invisible || err == nil && mode.TextRenderMode == enums.FPDF_TEXTRENDERMODE_INVISIBLE
		return nil
	}
	bounds, err := d.instance.FPDFPageObj_GetBounds(&requests.FPDFPageObj_GetBounds{PageObject: object})
	if err != nil {
		return err
	}
	corners := []float32{bounds.Left, bounds.Bottom, bounds.Right, bounds.Top}
	for _, m := range slices.Backward(forms) {
		for point := range slices.Chunk(corners, 2) {
			point[0], point[1] = point[0]*m.A+point[1]*m.C+m.E, point[0]*m.B+point[1]*m.D+m.F
		}
	}
	b := layout.Around(corners)
	// The bounds include the width of the pen.
	const thin = 4
	switch width, height := b.Right-b.Left, b.Top-b.Bottom; {
	case kind.Type == enums.FPDF_PAGEOBJ_IMAGE:
		marks.PictureArea, marks.Pictures = marks.PictureArea+width*height, append(marks.Pictures, b)
	case kind.Type == enums.FPDF_PAGEOBJ_PATH && (width < thin) != (height < thin):
		marks.Rules = append(marks.Rules, b)
	}
	return nil
}

func (d *Document) addForm(marks *layout.Marks, form references.FPDF_PAGEOBJECT, outer nesting) error {
	placed, err1 := d.instance.FPDFPageObj_GetMatrix(&requests.FPDFPageObj_GetMatrix{PageObject: form})
	objects, err2 := d.instance.FPDFFormObj_CountObjects(&requests.FPDFFormObj_CountObjects{PageObject: form})
	if err := errors.Join(err1, err2); err != nil {
		return err
	}
	for i := range uint64(objects.Count) {
		inner, err := d.instance.FPDFFormObj_GetObject(&requests.FPDFFormObj_GetObject{PageObject: form, Index: i})
		if err != nil {
			return err
		}
		if err := d.addObject(marks, inner.PageObject, append(slices.Clip(outer), placed.Matrix)); err != nil {
			return err
		}
	}
	return nil
}
