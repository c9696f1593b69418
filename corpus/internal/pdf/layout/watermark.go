package layout

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"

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

func (i Ink) isFaint() bool { return i.isTranslucent() || i.isPale() }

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

// removeWatermarks drops level watermarks, and notes the places where words still lie on each other. The surest signs
// come first, so that the words under a watermark are not taken for one.
func (m *Marks) removeWatermarks() {
	runs := runsOf(m.Glyphs)
	if !findOverlaps(runs) && !slices.ContainsFunc(runs, func(r run) bool { return r.glyphs[0].Ink.isFaint() }) {
		return
	}
	signs := []func(*survey, phrase) bool{(*survey).isTranslucent, (*survey).isPale, (*survey).isOutsize}
	for _, isWatermark := range signs {
		runs = m.without(runs, isWatermark)
	}
	// A watermark in the text's own type is a guess, so its places stay in doubt.
	for _, r := range runs {
		if r.overlaps {
			m.note(flaw.Overlap, r.glyphs[0].X, r.glyphs[0].Y)
		}
	}
	m.without(runs, func(s *survey, p phrase) bool { return s.isTiled(p) && p == s.mostOverlapping })
}

// without drops the runs that a test picks, and returns those that are left.
func (m *Marks) without(runs []run, isWatermark func(*survey, phrase) bool) []run {
	s := surveyOf(runs)
	kept := make([]Glyph, 0, len(m.Glyphs))
	for _, r := range runs {
		if !isWatermark(s, r.phrase()) {
			kept = append(kept, r.glyphs...)
		}
	}
	m.Glyphs, runs = kept, runsOf(kept)
	findOverlaps(runs)
	return runs
}

type phrase struct {
	pen
	words string
}

func (r run) phrase() phrase { return phrase{penOf(r.glyphs[0]), r.words()} }

// A survey says how the pens of a page are used.
type survey struct {
	letters     map[pen]map[rune]bool
	overlapping map[pen]bool
	repeats     map[phrase]int
	// body is the pen of the page's own text, and largest that of the largest words which lie on others.
	body, largest   pen
	mostOverlapping phrase
}

func surveyOf(runs []run) *survey {
	s := &survey{letters: map[pen]map[rune]bool{}, overlapping: map[pen]bool{}, repeats: map[phrase]int{}}
	overlaps := map[phrase]int{}
	weight := func(p pen) int {
		if p.ink.isFaint() && s.isBrief(p) {
			return 0
		}
		return len(s.letters[p])
	}
	for _, r := range runs {
		p := r.phrase()
		if s.letters[p.pen] == nil {
			s.letters[p.pen] = map[rune]bool{}
		}
		for _, g := range r.glyphs {
			s.letters[p.pen][g.Rune] = true
		}
		if weight(p.pen) > weight(s.body) {
			s.body = p.pen
		}
		if s.repeats[p]++; r.overlaps {
			s.overlapping[p.pen] = true
			overlaps[p]++
		}
	}
	for _, r := range runs {
		p, most := r.phrase(), s.mostOverlapping
		if r.overlaps && p.size > s.largest.size {
			s.largest = p.pen
		}
		if r.overlaps && cmp.Or(overlaps[p]-overlaps[most], s.repeats[p]-s.repeats[most]) > 0 {
			s.mostOverlapping = p
		}
	}
	return s
}

// isBrief reports whether a pen writes no more than a watermark's few words, however often.
func (s *survey) isBrief(p pen) bool {
	const mostLetters = 40
	return len(s.letters[p]) <= mostLetters
}

func (s *survey) isTiled(p phrase) bool {
	const fewestTiles, shortestTile = 3, 4
	return s.repeats[p] >= fewestTiles && utf8.RuneCountInString(p.words) >= shortestTile
}

func (s *survey) isLarge(p pen) bool { return s.body.size > 0 && 2*p.size > 3*s.body.size }

func (s *survey) standsOut(p phrase) bool {
	return p.pen != s.body && s.isBrief(p.pen) && (s.overlapping[p.pen] || s.isLarge(p.pen) || s.isTiled(p))
}

func (s *survey) isTranslucent(p phrase) bool { return p.ink.isTranslucent() && s.standsOut(p) }

// isPale asks more of a colour than of grey, since inserted words are printed in any colour.
func (s *survey) isPale(p phrase) bool {
	return p.ink.isPale() && s.standsOut(p) && (p.ink.isGrey() || s.overlapping[p.pen])
}

func (s *survey) isOutsize(p phrase) bool {
	return p.pen == s.largest && s.isLarge(p.pen) && s.isBrief(p.pen)
}
