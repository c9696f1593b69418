package profile

import (
	"slices"

	"github.com/zhidu-go/zhidu/compare/survey/internal/region"
	"github.com/zhidu-go/zhidu/model"
)

// Chart maps amount against ratio to the approver, for one sort of deal whose other figures reach no threshold.
type Chart struct {
	Party string     `json:"party"`
	Kind  model.Kind `json:"kind"`
	// Amounts and Ratios are the lines, ascending. Each ratio is the amount over any of Bases.
	Amounts []model.Money `json:"amounts"`
	Ratios  []model.Ratio `json:"ratios"`
	Bases   []model.Fact  `json:"bases"`
	// Cells[y][x] is the answer. Even places are the stretches around the lines, and odd ones the lines themselves.
	Cells [][]Cell `json:"cells"`
}

// Cell is who approves.
type Cell struct {
	Approver model.Approver `json:"approver"`
	Delegate string         `json:"delegate,omitempty"`
}

// maxSharedLines is the most lines on an axis that a small chart can label.
const maxSharedLines = 4

// Charts draws the ladders of the policies, on the same axes where those can hold all their lines.
func Charts(matter model.Matter, policies []*model.Policy) [][]Chart {
	charts := make([][]Chart, len(policies))
	readers := make([]*reader, len(policies))
	for i, p := range policies {
		readers[i] = newReader(p, matter)
	}
	cases := ordinary(matter)
	if matter != model.RelatedParty {
		cases = cases[:1]
	}
	for _, c := range cases {
		var shared Chart
		ladders := make([]*ladder, len(policies))
		for i, r := range readers {
			if ladders[i] = r.ladder(c); matter != model.RelatedParty {
				ladders[i] = r.ladder(r.chief(ordinary(matter)))
			}
			shared.addLines(ladders[i])
		}
		for i, l := range ladders {
			charts[i] = append(charts[i], draw(l, shared))
		}
	}
	return charts
}

func draw(l *ladder, shared Chart) Chart {
	chart := Chart{Party: l.Party, Kind: l.Kind, Amounts: []model.Money{}, Ratios: []model.Ratio{}, Bases: []model.Fact{}}
	chart.addLines(l)
	if n := len(shared.Amounts); n > 0 && n <= maxSharedLines {
		chart.Amounts = shared.Amounts
	}
	if n := len(shared.Ratios); n > 0 && n <= maxSharedLines+1 {
		chart.Ratios = shared.Ratios
	}
	chart.Cells = make([][]Cell, 2*len(chart.Ratios)+1)
	for y := range chart.Cells {
		for x := range 2*len(chart.Amounts) + 1 {
			outcome := l.At(chart.point(x, y))
			chart.Cells[y] = append(chart.Cells[y], Cell{outcome.Approver, outcome.Delegate})
		}
	}
	return chart
}

func (c *Chart) addLines(l *ladder) {
	for _, step := range l.Steps {
		step.When.Cuts(func(axis region.Axis, at model.Ratio) {
			switch {
			case axis.Fact != model.FactAmount:
			case axis.Base == "":
				c.Amounts = append(c.Amounts, model.Money(at.Num))
			default:
				c.Ratios = append(c.Ratios, at)
				if !slices.Contains(c.Bases, axis.Base) {
					c.Bases = append(c.Bases, axis.Base)
				}
			}
		})
	}
	slices.Sort(c.Amounts)
	slices.SortFunc(c.Ratios, model.Ratio.Compare)
	c.Amounts, c.Ratios = slices.Compact(c.Amounts), slices.Compact(c.Ratios)
}

func (c *Chart) point(x, y int) region.Point {
	return func(axis region.Axis) region.Cut {
		switch {
		case axis.Fact == model.FactAmount && axis.Base == "" && x > 0:
			return region.Cut{At: model.Ratio{Num: int64(c.Amounts[(x-1)/2]), Den: 1}, After: x%2 == 0}
		case axis.Fact == model.FactAmount && axis.Base != "" && y > 0:
			return region.Cut{At: c.Ratios[(y-1)/2], After: y%2 == 0}
		}
		return region.Cut{At: model.Ratio{Den: 1}, After: true}
	}
}
