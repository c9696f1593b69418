package layout

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
)

// An Ink is how a glyph is painted. The zero value is solid black.
type Ink struct{ Red, Green, Blue, Clearness uint8 }

func (i Ink) isTranslucent() bool { return i.Clearness > 0x60 }

// isPale leaves out white, in which the headings of shaded tables are written.
func (i Ink) isPale() bool {
	light := (30*int(i.Red) + 59*int(i.Green) + 11*int(i.Blue)) / 100
	return light > 0x90 && light < 0xfc
}

func (i Ink) isGrey() bool { return max(i.Red, i.Green, i.Blue)-min(i.Red, i.Green, i.Blue) < 0x20 }

// A pen is a size and an ink.
type pen struct {
	ink  Ink
	size int
}

func penOf(g Glyph) pen { return pen{g.Ink, int(2*g.Size + 0.5)} }

// A run is glyphs that one pen drew in one go. Two runs can be told apart even where they lie on each other.
type run struct {
	glyphs []Glyph
	// overlaps is set where another run's characters lie on this one's.
	overlaps bool
}

func (r run) words() string {
	runes := make([]rune, len(r.glyphs))
	for i, g := range r.glyphs {
		runes[i] = g.Rune
	}
	return string(runes)
}

func runsOf(glyphs []Glyph) []run {
	var runs []run
	for start, i := 0, 1; i <= len(glyphs); i++ {
		if i == len(glyphs) || !followsOn(glyphs[i-1], glyphs[i]) {
			runs, start = append(runs, run{glyphs: glyphs[start:i]}), i
		}
	}
	return runs
}

func followsOn(last, g Glyph) bool {
	return g.Y == last.Y && g.Size == last.Size && g.Ink == last.Ink && g.X >= last.X && g.X-last.right() < 0.8*g.Size
}

// findOverlaps sets overlaps on the runs, and reports whether any has it.
func findOverlaps(runs []run) (found bool) {
	// The bound keeps a page that is one heap of text from taking long.
	const mostNeighbours = 400
	byTop := make([]*run, len(runs))
	for i := range runs {
		byTop[i] = &runs[i]
	}
	top := func(r *run) float32 { return r.glyphs[0].Y - 0.8*r.glyphs[0].Size }
	slices.SortFunc(byTop, func(a, b *run) int { return cmp.Compare(top(a), top(b)) })
	for i, a := range byTop {
		for _, b := range byTop[i+1 : min(len(byTop), i+mostNeighbours)] {
			first, second := a.glyphs[0], b.glyphs[0]
			if top(b) > first.Y {
				break
			}
			if min(first.Y, second.Y)-top(b) > 0.3*min(first.Size, second.Size) && clash(a.glyphs, b.glyphs) {
				a.overlaps, b.overlaps, found = true, true, true
			}
		}
	}
	return found
}

// clash reports whether different characters of two runs share a place. Bold type may be the same ones struck again.
func clash(a, b []Glyph) bool {
	if a[len(a)-1].right() <= b[0].X || b[len(b)-1].right() <= a[0].X {
		return false
	}
	isWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	for len(a) > 0 && len(b) > 0 {
		g, h := a[0], b[0]
		shared := min(g.right(), h.right()) - max(g.X, h.X)
		if shared > 0.5*min(g.Width, h.Width) && shared > 0 && g.Rune != h.Rune && isWord(g.Rune) && isWord(h.Rune) {
			return true
		}
		if g.right() < h.right() {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return false
}

// removeWatermarks drops level watermarks, and notes the places where words still lie on each other.
func (m *Marks) removeWatermarks() {
	runs := runsOf(m.Glyphs)
	hasFaint := slices.ContainsFunc(runs, func(r run) bool { return r.glyphs[0].Ink.isTranslucent() || r.glyphs[0].Ink.isPale() })
	if !findOverlaps(runs) && !hasFaint {
		return
	}
	isWatermark := watermarkTest(runs)
	kept := make([]Glyph, 0, len(m.Glyphs))
	for _, r := range runs {
		if !isWatermark(r) {
			kept = append(kept, r.glyphs...)
		}
	}
	m.Glyphs, runs = kept, runsOf(kept)
	findOverlaps(runs)
	for _, r := range runs {
		if r.overlaps {
			m.note(flaw.Overlap, r.glyphs[0].X, r.glyphs[0].Y)
		}
	}
}

// watermarkTest judges runs against the page's own text, which is that of the pen with the most different characters.
// Colour alone is no sign, since inserted words are printed in any colour.
func watermarkTest(runs []run) func(run) bool {
	type phrase struct {
		pen
		words string
	}
	letters, overlapping := map[pen]map[rune]bool{}, map[pen]bool{}
	repeats, overlaps := map[phrase]int{}, map[phrase]int{}
	var body pen
	for _, r := range runs {
		p := penOf(r.glyphs[0])
		if letters[p] == nil {
			letters[p] = map[rune]bool{}
		}
		for _, g := range r.glyphs {
			letters[p][g.Rune] = true
		}
		if len(letters[p]) > len(letters[body]) {
			body = p
		}
		if repeats[phrase{p, r.words()}]++; r.overlaps {
			overlapping[p] = true
			overlaps[phrase{p, r.words()}]++
		}
	}
	// A watermark is a short phrase, however often it is repeated.
	const mostLetters, fewestTiles, shortestTile = 40, 3, 4
	return func(r run) bool {
		p := penOf(r.glyphs[0])
		said := phrase{p, r.words()}
		isTiled := repeats[said] >= fewestTiles && len(r.glyphs) >= shortestTile
		if p == body || len(letters[p]) > mostLetters {
			return isTiled && overlaps[said] >= 2
		}
		isOutsize := 2*p.size > 3*body.size
		switch {
		case p.ink.isTranslucent() && !body.ink.isTranslucent():
			return overlapping[p] || isOutsize || isTiled || p.size != body.size
		case p.ink.isPale() && !body.ink.isPale() && p.ink.isGrey():
			return overlapping[p] || isOutsize || isTiled
		case p.ink.isPale() && p.size != body.size, isOutsize:
			return overlapping[p]
		}
		return isTiled && overlaps[said] > 0
	}
}
