package direct

import "github.com/zhidu-go/zhidu/corpus/internal/pdf/layout"

func shade(value float64) uint8 { return uint8(0xff * min(max(value, 0), 1)) }

// setColour takes the colour space from the number of components, which is near enough to tell pale from dark.
func (g *graphics) setColour(operands []token, n matrix) {
	switch {
	case len(operands) == 0 || operands[len(operands)-1].kind != numberToken:
		n = matrix{} // a pattern
	case len(operands) == 1:
		n[1], n[2] = n[0], n[0]
	case len(operands) == 4:
		n[0], n[1], n[2] = 1-n[0]-n[3], 1-n[1]-n[3], 1-n[2]-n[3]
	}
	g.colour = layout.Ink{Red: shade(n[0]), Green: shade(n[1]), Blue: shade(n[2])}
}

func (g *graphics) ink() layout.Ink {
	ink := g.colour
	ink.Clearness = shade(1 - g.opacity*g.formOpacity)
	return ink
}

// opacity returns that of the filling in a named graphics state, or a negative number if it sets none.
func (r *resources) opacity(name []byte) float64 {
	value, known := r.opacities[string(name)]
	if !known {
		value = -1
		if given := r.all.Key("ExtGState").Key(unescapeName(name)).Key("ca"); !given.IsNull() {
			value = given.Float64()
		}
		r.opacities[string(name)] = value
	}
	return value
}
