package direct

import (
	"bytes"

	"github.com/zhidu-go/zhidu/corpus/internal/pdf/layout"
)

// A path collects the level and upright edges of a drawing, which may rule a table.
type path struct {
	x, y, startX, startY float32
	edges                []layout.Box
	// bounds are those of the open subpath, and bars the thin subpaths, which are rules when filled.
	bounds layout.Box
	bars   []layout.Box
}

const thin = 2.5

func (s *path) moveTo(x, y float32) {
	if b := s.bounds; (b.Right-b.Left < thin) != (b.Top-b.Bottom < thin) {
		s.bars = append(s.bars, b)
	}
	s.x, s.y, s.startX, s.startY, s.bounds = x, y, x, y, layout.Box{Left: x, Right: x, Bottom: y, Top: y}
}

func (s *path) lineTo(x, y float32) {
	edge := layout.Box{Left: min(x, s.x), Right: max(x, s.x), Bottom: min(y, s.y), Top: max(y, s.y)}
	if (edge.Right-edge.Left < 1) != (edge.Top-edge.Bottom < 1) {
		s.edges = append(s.edges, edge)
	}
	b := s.bounds
	s.x, s.y, s.bounds = x, y, layout.Box{Left: min(x, b.Left), Right: max(x, b.Right), Bottom: min(y, b.Bottom), Top: max(y, b.Top)}
}

func (p *painter) operatePath(operator []byte, n matrix) bool {
	s := &p.path
	switch string(operator) {
	case "m":
		s.moveTo(p.transform.apply(n[0], n[1]))
	case "l":
		s.lineTo(p.transform.apply(n[0], n[1]))
	case "re":
		s.moveTo(p.transform.apply(n[0], n[1]))
		s.lineTo(p.transform.apply(n[0]+n[2], n[1]))
		s.lineTo(p.transform.apply(n[0]+n[2], n[1]+n[3]))
		s.lineTo(p.transform.apply(n[0], n[1]+n[3]))
		fallthrough
	case "h":
		s.lineTo(s.startX, s.startY)
	case "c":
		p.page.Curves++
		s.x, s.y = p.transform.apply(n[4], n[5])
	case "v", "y":
		p.page.Curves++
		s.x, s.y = p.transform.apply(n[2], n[3])
	case "S", "s", "B", "B*", "b", "b*", "f", "F", "f*", "n":
		s.moveTo(0, 0)
		if bytes.ContainsAny(operator, "fF") {
			p.page.Rules = append(p.page.Rules, s.bars...)
		} else if operator[0] != 'n' {
			p.page.Rules = append(p.page.Rules, s.edges...)
		}
		s.edges, s.bars = s.edges[:0], s.bars[:0]
	default:
		return false
	}
	return true
}
