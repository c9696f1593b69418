package layout

import (
	"slices"

	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
)

// Around returns the smallest box that holds some points, each given as x and y.
func Around(points []float32) (b Box) {
	for i := 0; i+1 < len(points); i += 2 {
		x, y := points[i], points[i+1]
		if i == 0 {
			b = Box{Left: x, Right: x, Bottom: y, Top: y}
		}
		b = Box{Left: min(b.Left, x), Right: max(b.Right, x), Bottom: min(b.Bottom, y), Top: max(b.Top, y)}
	}
	return b
}

// StrikeOut adds an annotation that deletes the words in its quadrilaterals, or without any those in its frame.
func (m *Marks) StrikeOut(frame Box, corners []float32) {
	const quadrilateral = 8
	if len(corners) < quadrilateral {
		m.Strikes = append(m.Strikes, frame)
		return
	}
	for points := range slices.Chunk(corners, quadrilateral) {
		m.Strikes = append(m.Strikes, Around(points))
	}
}

// Draw adds a stroke that was drawn on the page by hand. One that is nearly level may strike words.
func (m *Marks) Draw(stroke Box) {
	const steadiest = 6
	if height := stroke.Top - stroke.Bottom; height < steadiest && stroke.Right-stroke.Left > height {
		m.Rules = append(m.Rules, stroke)
	}
}

// Amend adds an annotation that shows or inserts words of its own.
func (m *Marks) Amend(frame Box) { m.note(flaw.Annotation, frame.Left, frame.Bottom) }
