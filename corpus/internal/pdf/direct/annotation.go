package direct

import (
	"github.com/ledongthuc/pdf"

	"github.com/zhidu-go/zhidu/corpus/internal/pdf/layout"
)

// annotate adds what the annotations of a page do to its words.
func annotate(marks *layout.Marks, annotations pdf.Value) {
	const hidden, mostAnnotations = 2, 2000
	for i := range min(annotations.Len(), mostAnnotations) {
		a := annotations.Index(i)
		if a.Key("F").Int64()&hidden != 0 {
			continue
		}
		frame := layout.Around(numbers(a.Key("Rect")))
		switch a.Key("Subtype").Name() {
		case "StrikeOut":
			marks.StrikeOut(frame, numbers(a.Key("QuadPoints")))
		case "Line":
			marks.Draw(layout.Around(numbers(a.Key("L"))))
		case "Ink":
			for stroke := range a.Key("InkList").Len() {
				marks.Draw(layout.Around(numbers(a.Key("InkList").Index(stroke))))
			}
		case "Caret", "FreeText":
			marks.Amend(frame)
		}
	}
}

func numbers(array pdf.Value) []float32 {
	values := make([]float32, array.Len())
	for i := range values {
		values[i] = float32(array.Index(i).Float64())
	}
	return values
}
