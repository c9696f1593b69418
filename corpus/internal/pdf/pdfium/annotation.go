package pdfium

import (
	"errors"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"

	"github.com/zhidu-go/zhidu/corpus/internal/pdf/layout"
)

// annotate adds what the annotations of a page do to its words.
func (d *Document) annotate(marks *layout.Marks, index int) error {
	count, err := d.instance.FPDFPage_GetAnnotCount(&requests.FPDFPage_GetAnnotCount{Page: d.page(index)})
	if err != nil {
		return err
	}
	for i := range count.Count {
		opened, err := d.instance.FPDFPage_GetAnnot(&requests.FPDFPage_GetAnnot{Page: d.page(index), Index: i})
		if err != nil {
			continue // an entry that is no annotation
		}
		err = d.addAnnotation(marks, opened.Annotation)
		_, closing := d.instance.FPDFPage_CloseAnnot(&requests.FPDFPage_CloseAnnot{Annotation: opened.Annotation})
		if err := errors.Join(err, closing); err != nil {
			return err
		}
	}
	return nil
}

func (d *Document) addAnnotation(marks *layout.Marks, a references.FPDF_ANNOTATION) error {
	kind, err1 := d.instance.FPDFAnnot_GetSubtype(&requests.FPDFAnnot_GetSubtype{Annotation: a})
	flags, err2 := d.instance.FPDFAnnot_GetFlags(&requests.FPDFAnnot_GetFlags{Annotation: a})
	place, err3 := d.instance.FPDFAnnot_GetRect(&requests.FPDFAnnot_GetRect{Annotation: a})
	if err := errors.Join(err1, err2, err3); err != nil || flags.Flags&enums.FPDF_ANNOT_FLAG_HIDDEN != 0 {
		return err
	}
	frame := layout.Around([]float32{place.Rect.Left, place.Rect.Bottom, place.Rect.Right, place.Rect.Top})
	switch kind.Subtype {
	case enums.FPDF_ANNOT_SUBTYPE_STRIKEOUT:
		marks.StrikeOut(frame, d.corners(a))
	case enums.FPDF_ANNOT_SUBTYPE_LINE:
		if line, err := d.instance.FPDFAnnot_GetLine(&requests.FPDFAnnot_GetLine{Annotation: a}); err == nil {
			frame = layout.Around([]float32{line.Start.X, line.Start.Y, line.End.X, line.End.Y})
		}
		marks.Draw(frame)
	case enums.FPDF_ANNOT_SUBTYPE_INK:
		marks.Draw(frame)
	case enums.FPDF_ANNOT_SUBTYPE_CARET, enums.FPDF_ANNOT_SUBTYPE_FREETEXT:
		marks.Amend(frame)
	default:
	}
	return nil
}

func (d *Document) corners(a references.FPDF_ANNOTATION) (corners []float32) {
	for i := uint64(0); ; i++ {
		request := requests.FPDFAnnot_GetAttachmentPoints{Annotation: a, Index: i}
		found, err := d.instance.FPDFAnnot_GetAttachmentPoints(&request)
		if err != nil {
			return corners
		}
		q := found.QuadPoints
		corners = append(corners, q.X1, q.Y1, q.X2, q.Y2, q.X3, q.Y3, q.X4, q.Y4)
	}
}
