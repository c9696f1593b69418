package comparison

import (
	"strings"

	"github.com/zhidu-go/zhidu/compare/survey"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/internal/terminal"
	"github.com/zhidu-go/zhidu/model"
)

// The plot, in SVG units. Its sides divide evenly by up to six bands.
const (
	plotWidth  = 240
	plotHeight = 180
	// columnWidth is how wide one column of a label is, a Chinese character taking two.
	columnWidth = 6
)

// Drawing is a chart laid out. The lines are evenly spaced, so that a narrow band is as plain as a wide one.
type Drawing struct {
	Title, Bases  string
	Areas         []Area
	Edges         []Edge
	Corners       []Corner
	Labels        []Label
	Across, Along []Label
}

// Area is a stretch between lines.
type Area struct {
	X, Y, Width, Height int
	Approver            model.Approver
}

// Edge is a part of a line at which the approver changes. Class says who gets the deals that lie on it.
type Edge struct {
	X1, Y1, X2, Y2 int
	Class          string
}

// Corner is a point at which an edge turns.
type Corner struct {
	X, Y  int
	Class string
}

// Label is a word at a place.
type Label struct {
	X, Y int
	Text string
}

// Drawings lays out the charts of one of the policies that are shown.
func (s section) Drawings(shown int) []Drawing {
	drawings := make([]Drawing, len(s.Charts[shown]))
	for i, chart := range s.Charts[shown] {
		p := plot{Chart: chart, lang: s.lang}
		p.Title, p.Drawing.Bases = sentenceCase(model.FactParty.ValueLabel(chart.Party, s.lang)), s.bases(chart.Bases)
		if chart.Party == model.Unrelated {
			p.Title = sentenceCase(chart.Kind.Label(s.lang))
		}
		if len(chart.Cells) == 0 {
			words := s.lang.Pick("标准太多，无法画出", "too many thresholds to draw")
			drawings[i] = Drawing{Title: p.Title, Labels: []Label{{plotWidth / 2, plotHeight / 2, words}}}
			continue
		}
		p.fill()
		p.outline()
		p.label()
		p.scale()
		drawings[i] = p.Drawing
	}
	return drawings
}

type plot struct {
	survey.Chart
	Drawing
	lang say.Lang
}

// x and y place the near side of an even cell, or an odd cell's line.
func (p *plot) x(cell int) int { return (cell + 1) / 2 * plotWidth / (len(p.Amounts) + 1) }
func (p *plot) y(cell int) int { return plotHeight - (cell+1)/2*plotHeight/(len(p.Ratios)+1) }

func (p *plot) fill() {
	for y := 0; y < len(p.Cells); y += 2 {
		for x := 0; x < len(p.Cells[y]); x += 2 {
			p.Areas = append(p.Areas, Area{p.x(x), p.y(y + 1), p.x(x+1) - p.x(x), p.y(y) - p.y(y+1), p.Cells[y][x].Approver})
		}
	}
}

// crossing says who has the line at x, y, when it is crossed in the direction dx, dy. It is empty where nothing changes.
func (p *plot) crossing(x, y, dx, dy int) string {
	before, on, after := p.Cells[y-dy][x-dx], p.Cells[y][x], p.Cells[y+dy][x+dx]
	if before.Approver.Rank() > after.Approver.Rank() {
		before, after = after, before
	}
	switch {
	case on != before && on != after:
		return "neither"
	case before == after:
		return ""
	case on == after:
		return "higher"
	}
	return "lower"
}

func (p *plot) outline() {
	for y := range p.Cells {
		for x := range p.Cells[y] {
			switch {
			case x%2 == 1 && y%2 == 1:
				upright := p.crossing(x, y-1, 1, 0) + p.crossing(x, y+1, 1, 0)
				level := p.crossing(x-1, y, 0, 1) + p.crossing(x+1, y, 0, 1)
				if upright != "" && level != "" {
					p.Corners = append(p.Corners, Corner{p.x(x), p.y(y), p.crossing(x, y, 1, 1)})
				}
			case x%2 == 1:
				p.addEdge(Edge{p.x(x), p.y(y), p.x(x), p.y(y + 1), p.crossing(x, y, 1, 0)})
			case y%2 == 1:
				p.addEdge(Edge{p.x(x), p.y(y), p.x(x + 1), p.y(y), p.crossing(x, y, 0, 1)})
			}
		}
	}
}

// addEdge lengthens the edge that this one continues, so that its dashes are even.
func (p *plot) addEdge(edge Edge) {
	if edge.Class == "" {
		return
	}
	for i := range p.Edges {
		if e := &p.Edges[i]; e.Class == edge.Class && e.X2 == edge.X1 && e.Y2 == edge.Y1 && (e.X1 == edge.X2 || e.Y1 == edge.Y2) {
			e.X2, e.Y2 = edge.X2, edge.Y2
			return
		}
	}
	p.Edges = append(p.Edges, edge)
}

// label names each approver once, in the widest run of its areas.
func (p *plot) label() {
	widths := map[string]int{}
	places := map[string]int{}
	for y := 0; y < len(p.Cells); y += 2 {
		row := p.Cells[y]
		for from, to := 0, 0; from < len(row); from = to {
			for to < len(row) && row[to] == row[from] {
				to += 2
			}
			name, width := p.approverName(row[from].Approver, row[from].Delegate), p.x(to-1)-p.x(from)
			if width <= widths[name] || width < terminal.Width(name)*columnWidth {
				continue
			}
			if widths[name] == 0 {
				places[name], p.Labels = len(p.Labels), append(p.Labels, Label{})
			}
			widths[name], p.Labels[places[name]] = width, Label{p.x(from) + width/2, (p.y(y) + p.y(y+1)) / 2, name}
		}
	}
}

func (p *plot) approverName(approver model.Approver, delegate string) string {
	if approver == model.Shareholders {
		return p.lang.Pick("股东会", "meeting")
	}
	return approver.LabelWith(delegate, p.lang)
}

func (p *plot) scale() {
	for i, amount := range p.Amounts {
		text := strings.TrimSuffix(amount.Label(say.Zh), "元")
		if p.lang == say.En {
			text = inMillions(amount)
		}
		p.Along = append(p.Along, Label{X: p.x(2*i + 1), Text: text})
	}
	for i, ratio := range p.Ratios {
		p.Across = append(p.Across, Label{Y: p.y(2*i + 1), Text: ratio.String()})
	}
}

func inMillions(amount model.Money) string {
	const million = 100 * model.Wan
	if amount%model.Wan != 0 {
		return amount.String()
	}
	return (amount / (million / model.Yuan)).String() + "m"
}
