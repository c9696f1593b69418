package direct

import (
	"math"
	"unicode/utf8"

	"github.com/ledongthuc/pdf"

	"github.com/zhidu-go/zhidu/corpus/internal/pdf/layout"
)

const (
	maxFormDepth = 12
	maxOperands  = 1 << 16
	// maxMarks is far more than a page of small print holds.
	maxMarks = 200_000
)

type matrix [6]float64

var identity = matrix{1, 0, 0, 1, 0, 0}

func (m matrix) times(n matrix) matrix {
	return matrix{
		m[0]*n[0] + m[1]*n[2], m[0]*n[1] + m[1]*n[3], m[2]*n[0] + m[3]*n[2], m[2]*n[1] + m[3]*n[3],
		m[4]*n[0] + m[5]*n[2] + n[4], m[4]*n[1] + m[5]*n[3] + n[5],
	}
}

func (m matrix) apply(x, y float64) (float32, float32) {
	return float32(x*m[0] + y*m[2] + m[4]), float32(x*m[1] + y*m[3] + m[5])
}

// graphics is the state that q saves and Q restores.
type graphics struct {
	transform                                        matrix
	font                                             *font
	size, charSpace, wordSpace, scale, leading, rise float64
	invisible                                        bool
	colour                                           layout.Ink
	// opacity is the current one, and formOpacity that with which the forms around were drawn.
	opacity, formOpacity float64
}

// A painter follows the operators of one page and notes what they draw.
type painter struct {
	graphics
	document       *Document
	page           *Page
	saved          []graphics
	text, textLine matrix
	path           path
	// marked counts the open marked sequences, and watermark is that count where a watermark began, or 0.
	marked, watermark int
	replacement       replacement
	depth             int
}

func (p *painter) run(content []byte, resources *resources) {
	l := lexer{data: content}
	var operands []token
	for t := l.next(); t.kind != endToken; t = l.next() {
		if t.kind != operatorToken {
			if operands = append(operands, t); len(operands) > maxOperands {
				panic(errTooComplex)
			}
			continue
		}
		switch string(t.text) {
		case "true", "false", "null":
			continue
		case "ID":
			l.skipImage()
			p.picture()
		default:
			p.operate(t.text, operands, resources)
		}
		if len(p.page.Glyphs)+len(p.page.Rules)+len(p.page.Pictures)+len(p.saved)+len(p.path.edges) > maxMarks {
			panic(errTooComplex)
		}
		operands, l.decoded = operands[:0], l.decoded[:0]
	}
}

func (p *painter) operate(operator []byte, operands []token, resources *resources) {
	var n matrix
	for i := range min(len(operands), len(n)) {
		n[i] = operands[i].number
	}
	switch string(operator) {
	case "q":
		p.saved = append(p.saved, p.graphics)
	case "Q":
		if last := len(p.saved) - 1; last >= 0 {
			p.graphics, p.saved = p.saved[last], p.saved[:last]
		}
	case "cm":
		p.transform = n.times(p.transform)
	case "Tf":
		if len(operands) == 2 {
			p.font, p.size = resources.font(operands[0].text), n[1]
		}
	case "Do":
		if len(operands) == 1 && p.watermark == 0 {
			p.object(resources.object(operands[0].text), resources)
		}
	case "BMC", "BDC":
		p.beginMarked(operands, resources)
	case "EMC":
		p.endMarked()
	case "g", "rg", "k", "sc", "scn", "cs":
		p.setColour(operands, n)
	case "gs":
		if len(operands) == 1 && resources.opacity(operands[0].text) >= 0 {
			p.opacity = resources.opacity(operands[0].text)
		}
	case "ET", "G", "RG", "K", "CS", "SC", "SCN", "w", "J", "j", "M", "d", "i", "ri",
		"W", "W*", "sh", "BI", "MP", "DP", "BX", "EX":
	default:
		if !p.operateText(operator, operands, n) && !p.operatePath(operator, n) {
			p.page.Incomplete = true
		}
	}
}

func (p *painter) operateText(operator []byte, operands []token, n matrix) bool {
	switch string(operator) {
	case "BT":
		p.text, p.textLine = identity, identity
	case "Tm":
		p.text, p.textLine = n, n
	case "TD":
		p.leading = -n[1]
		p.moveLine(n[0], n[1])
	case "Td":
		p.moveLine(n[0], n[1])
	case "T*":
		p.moveLine(0, -p.leading)
	case "Tc":
		p.charSpace = n[0]
	case "Tw":
		p.wordSpace = n[0]
	case "Tz":
		p.scale = n[0] / 100
	case "TL":
		p.leading = n[0]
	case "Ts":
		p.rise = n[0]
	case "Tr":
		p.invisible = n[0] == 3
	case `"`:
		p.wordSpace, p.charSpace = n[0], n[1]
		operands = operands[min(2, len(operands)):]
		fallthrough
	case "'":
		p.moveLine(0, -p.leading)
		fallthrough
	case "Tj", "TJ":
		for _, t := range operands {
			if t.kind == stringToken {
				p.show(t.text)
			} else {
				p.advance(-t.number / 1000 * p.size)
			}
		}
	default:
		return false
	}
	return true
}

func (p *painter) moveLine(x, y float64) {
	p.textLine = matrix{1, 0, 0, 1, x, y}.times(p.textLine)
	p.text = p.textLine
}

func (p *painter) advance(distance float64) {
	p.text[4] += distance * p.scale * p.text[0]
	p.text[5] += distance * p.scale * p.text[1]
}

func (p *painter) show(text []byte) {
	if p.font == nil {
		p.page.Incomplete = true
		return
	}
	m := p.text.times(p.transform)
	along := math.Hypot(m[0], m[1])
	turns, straight := layout.Direction(m[0]*p.size*p.scale, m[1]*p.size*p.scale)
	// The area of the em square gives its height, however italics slant it.
	height := math.Abs((m[0]*m[3]-m[1]*m[2])*p.size*p.font.em) / along
	offset, ink := 0.0, p.ink()
	for len(text) > 0 {
		c, size := p.font.next(text)
		if straight && p.watermark == 0 {
			g := layout.Glyph{Width: float32(math.Abs(c.width * p.size * p.scale * along)), Size: float32(height), Turns: turns}
			g.X, g.Y = m.apply(offset*p.scale, p.rise)
			g.Ink, g.Unseen = ink, p.invisible || ink.Clearness == 0xff
			p.put(g, c.text)
		}
		if offset += c.width*p.size + p.charSpace; size == 1 && text[0] == ' ' {
			offset += p.wordSpace
		}
		text = text[size:]
	}
	p.advance(offset)
}

func (p *painter) put(g layout.Glyph, text string) {
	if text == "" && p.replacement.level > 0 {
		text = string(utf8.RuneError)
	} else if text == "" {
		p.page.Incomplete = true
	}
	if g.Unseen {
		p.page.Invisible = true
	}
	if len(p.page.Glyphs) > maxMarks {
		panic(errTooComplex)
	}
	letters := utf8.RuneCountInString(text)
	g.Width /= float32(max(letters, 1))
	for _, g.Rune = range text {
		p.page.Glyphs = append(p.page.Glyphs, g)
		g.X += g.Width
	}
}

func (p *painter) picture() {
	m := p.transform
	p.page.PictureArea += float32(math.Abs(m[0]*m[3] - m[1]*m[2]))
	x0, y0 := m.apply(0, 0)
	x1, y1 := m.apply(1, 1)
	p.page.Pictures = append(p.page.Pictures, layout.Around([]float32{x0, y0, x1, y1}))
}

// object draws a picture, or a form, in which some programs put a page's whole text.
func (p *painter) object(object pdf.Value, outer *resources) {
	switch object.Key("Subtype").Name() {
	case "Image":
		p.picture()
		return
	case "Form":
	default:
		p.page.Incomplete = true
		return
	}
	if p.depth == maxFormDepth {
		panic(errTooComplex)
	}
	inner := painter{graphics: p.graphics, document: p.document, page: p.page, depth: p.depth + 1}
	if !object.Key("Group").IsNull() {
		inner.opacity, inner.formOpacity = 1, p.opacity*p.formOpacity
	}
	if given := object.Key("Matrix"); given.Len() == len(identity) {
		var m matrix
		for i := range m {
			m[i] = given.Index(i).Float64()
		}
		inner.transform = m.times(p.transform)
	}
	if own := object.Key("Resources"); !own.IsNull() {
		outer = p.document.resources(own)
	}
	inner.run(p.document.content(object, nil), outer)
}
