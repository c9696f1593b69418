package layout

import (
	"cmp"
	"slices"
	"sort"

	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
)

// erased takes the place of a glyph that is left out. It keeps its room, so that the words on both sides of it join.
const erased rune = -1

// applyLevelRules erases the words that are struck through, and writes stacked fractions on one line.
// The rules that do either are no part of a table.
func (m *Marks) applyLevelRules() {
	if len(m.Rules)+len(m.Strikes) == 0 || len(m.Rules)+len(m.Strikes) > maxRules {
		return
	}
	stretches := stretchesOf(m.Glyphs)
	var largest float32
	for _, g := range m.Glyphs {
		largest = max(largest, g.Size)
	}
	// near yields the glyphs whose baselines are close enough to a height to touch a rule there.
	near := func(y float32) [][]Glyph {
		from := sort.Search(len(stretches), func(i int) bool { return stretches[i][0].Y > y-largest })
		to := sort.Search(len(stretches), func(i int) bool { return stretches[i][0].Y > y+1.5*largest })
		return stretches[from:to]
	}
	for _, box := range m.Strikes {
		for _, g := range glyphsIn(near((box.Top+box.Bottom)/2), func(g Glyph) bool { return covers(box, g) }) {
			g.Rune = erased
		}
	}
	m.Rules = slices.DeleteFunc(m.Rules, func(r Box) bool {
		if !r.isLevel() {
			return false
		}
		around := near(r.middle())
		return m.strike(r, around) || writeFraction(r, around)
	})
}

func (b Box) isLevel() bool   { return b.Right-b.Left > b.Bottom-b.Top }
func (b Box) middle() float32 { return (b.Top + b.Bottom) / 2 }

func (b Box) spans(g Glyph) bool { return b.Left <= g.X+g.Width/2 && g.X+g.Width/2 <= b.Right }

func covers(box Box, g Glyph) bool {
	middle := g.Y - 0.35*g.Size
	return box.spans(g) && box.Top <= middle && middle <= box.Bottom
}

// crosses reports whether a level rule runs through the middle of a glyph, and not under or over it.
func crosses(r Box, g Glyph) bool {
	height := (g.Y - r.middle()) / g.Size
	return height > 0.13 && height < 0.62 && r.spans(g)
}

func glyphsIn(stretches [][]Glyph, wanted func(Glyph) bool) []*Glyph {
	var found []*Glyph
	for _, stretch := range stretches {
		for i, g := range stretch {
			if wanted(g) {
				found = append(found, &stretch[i])
			}
		}
	}
	slices.SortStableFunc(found, func(a, b *Glyph) int { return cmp.Compare(a.X, b.X) })
	return found
}

// strike erases the glyphs that a rule runs through. One that reaches well past them may be anything, and is noted.
func (m *Marks) strike(r Box, around [][]Glyph) bool {
	struck := glyphsIn(around, func(g Glyph) bool { return crosses(r, g) })
	if len(struck) == 0 {
		return false
	}
	first, last := struck[0], struck[len(struck)-1]
	// A struck paragraph's indent is struck too.
	if first.X-r.Left > 2.6*first.Size || r.Right-last.right() > 2.6*last.Size {
		if slices.ContainsFunc(struck, func(g *Glyph) bool { return !isSpace(g.Rune) }) {
			m.note(flaw.Crossed, first.X, first.Y)
		}
		return false
	}
	for _, g := range struck {
		g.Rune = erased
	}
	return true
}

// writeFraction moves the terms above and below a bar on to the line that the bar stands in, with a slash between.
func writeFraction(bar Box, around [][]Glyph) bool {
	const longestBar = 200
	if bar.Right-bar.Left > longestBar {
		return false
	}
	y := bar.middle()
	beside := glyphsIn(around, func(g Glyph) bool {
		touches := bar.Left-g.right() < g.Size && g.X-bar.Right < g.Size
		return touches && !bar.spans(g) && !isSpace(g.Rune) && crosses(Box{g.X, y, g.right(), y}, g)
	})
	if len(beside) == 0 {
		return false
	}
	isTerm := func(g Glyph) bool { return bar.spans(g) && !isSpace(g.Rune) }
	above := glyphsIn(around, func(g Glyph) bool { return isTerm(g) && g.Y <= y && y-g.Y < 0.7*g.Size })
	below := glyphsIn(around, func(g Glyph) bool { return isTerm(g) && g.Y-y > 0.6*g.Size && g.Y-y < 1.4*g.Size })
	if len(above) == 0 || len(below) == 0 || !isBarOf(bar, above, below) {
		return false
	}
	terms := slices.Concat(above, below)
	width := (bar.Right - bar.Left) / float32(len(terms))
	for i, g := range terms {
		g.X, g.Y, g.Width, g.Size = bar.Left+float32(i)*width, beside[0].Y, width, beside[0].Size
	}
	above[0].opensFraction, below[0].afterSlash = true, true
	return true
}

// isBarOf reports whether both terms are centred on the bar, and the longer is as long as it.
func isBarOf(bar Box, terms ...[]*Glyph) bool {
	fills := false
	for _, term := range terms {
		left, right := term[0].X-bar.Left, bar.Right-term[len(term)-1].right()
		if abs(left-right) > 0.4*term[0].Size {
			return false
		}
		fills = fills || left < 0.35*term[0].Size
	}
	return fills
}
