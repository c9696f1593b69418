package layout

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/corpus/internal/flaw"
	"github.com/zhidu-go/zhidu/internal/chars"
)

// A Remark is a flaw at a point of the page.
type Remark struct {
	Mark flaw.Mark
	X, Y float32
}

func (m *Marks) note(mark flaw.Mark, x, y float32) { m.Remarks = append(m.Remarks, Remark{mark, x, y}) }

// notePictures remarks on the pictures that could hold words: neither specks and rules, nor what lies behind the text.
func (m *Marks) notePictures() {
	const smallest, mostPictures = 8, 200
	for _, p := range m.Pictures[:min(len(m.Pictures), mostPictures)] {
		isBehindText := slices.ContainsFunc(m.Glyphs, func(g Glyph) bool { return covers(p, g) && !isSpace(g.Rune) })
		if p.Right-p.Left > smallest && p.Bottom-p.Top > smallest && !isBehindText {
			m.note(flaw.Picture, p.Left, p.Top)
		}
	}
}

// noteTurned remarks on words that were dropped for standing sideways, if they could be part of a rule.
func (m *Marks) noteTurned(turned []Glyph) {
	words := run{glyphs: turned}.words()
	if chars.ContainsAny(words, "万元", "亿元", "审议", "批准", "股东会", "股东大会", "总经理") ||
		strings.Contains(words, "董事会") && !strings.Contains(words, "有限公司") {
		m.note(flaw.Turned, turned[0].X, turned[0].Y)
	}
}

// attach gives each remark to the line that it is on, or else the last one above it.
func (p *Page) attach(remarks []Remark) {
	const mostRemarks = 500
	for _, r := range remarks[:min(len(remarks), mostRemarks)] {
		if len(p.lines) == 0 {
			p.flaws += r.Mark
			continue
		}
		best := -1
		for i, l := range p.lines {
			inOtherColumn := l.column != nil && l.column.share > 1 && (r.X > l.right+2*l.size || r.X < l.left-3*l.size)
			if l.y <= r.Y+l.size/2 && !inOtherColumn && (best < 0 || l.y >= p.lines[best].y) {
				best = i
			}
		}
		if best < 0 {
			p.flaws += r.Mark
		} else if l := &p.lines[best]; !strings.Contains(l.flaws, r.Mark) {
			l.flaws += r.Mark
		}
	}
}
