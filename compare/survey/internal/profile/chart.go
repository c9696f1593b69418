package profile

import (
	"slices"

	"github.com/zhidu-go/zhidu/compare/survey/internal/region"
	"github.com/zhidu-go/zhidu/model"
)

// Chart maps amount against ratio to the approver, for one sort of deal whose other figures reach no threshold.
type Chart struct {
	Party string
	Kind  model.Kind
	// Amounts and Ratios are the lines, ascending. Each ratio is the amount over any of Bases.
	Amounts []model.Money
	Ratios  []model.Ratio
	Bases   []model.Fact
	// Cells[y][x] is the answer. Even places are the stretches around the lines, and odd ones the lines themselves.
	// It is empty where the ladder has too many lines to draw.
	Cells [][]Cell
}

// Cell is who approves.
type Cell struct {
	Approver model.Approver
	Delegate string
}

// maxSharedLines is the most lines on an axis that a small chart can label.
const maxSharedLines = 4

// maxLines is the most lines on an axis that a chart can show at all. A ladder of more than maxSteps is not tried.
const (
	maxLines = 16
	maxSteps = 100
)

// Charts draws the ladders of the policies, on the same axes where those can hold all their lines.
// A ladder with too many lines gets a chart without cells.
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
		ladders, own := make([]*ladder, len(policies)), make([]Chart, len(policies))
		intricate := make([]bool, len(policies))
		for i, r := range readers {
			ladders[i] = r.ladder(c)
			own[i], intricate[i] = axesOf(ladders[i])
			shared.addLines(own[i].Amounts, own[i].Ratios)
		}
		for i, chart := range own {
			if len(shared.Amounts) <= maxSharedLines {
				chart.Amounts = shared.Amounts
			}
			if len(shared.Ratios) <= maxSharedLines+1 {
				chart.Ratios = shared.Ratios
			}
			if !intricate[i] && len(chart.Amounts) <= maxLines && len(chart.Ratios) <= maxLines {
				chart.fill(ladders[i])
			}
			charts[i] = append(charts[i], chart)
		}
	}
	return charts
}

// axesOf returns a chart that has just the lines at which the answer changes, unless those are too intricate to find.
func axesOf(l *ladder) (chart Chart, intricate bool) {
	chart = Chart{Party: l.Party, Kind: l.Kind}
	if len(l.Steps) > maxSteps {
		return chart, true
	}
	drawn := map[Cell]bool{}
	for _, step := range l.Steps {
		answer := Cell{step.Outcome.Approver, step.Outcome.Delegate}
		if drawn[answer] {
			continue
		}
		drawn[answer] = true
		taken := l.Where(func(o model.Outcome) bool {
			return o.Approver == step.Outcome.Approver && o.Delegate == step.Outcome.Delegate
		})
		intricate = intricate || taken.Intricate()
		taken.Cuts(func(axis region.Axis, at model.Ratio) {
			switch {
			case axis.Fact != model.FactAmount:
			case axis.Base == "":
				chart.addLines([]model.Money{model.Money(at.Num)}, nil)
			default:
				chart.addLines(nil, []model.Ratio{at})
				if !slices.Contains(chart.Bases, axis.Base) {
					chart.Bases = append(chart.Bases, axis.Base)
				}
			}
		})
	}
	return chart, intricate
}

func (c *Chart) addLines(amounts []model.Money, ratios []model.Ratio) {
	c.Amounts, c.Ratios = append(c.Amounts, amounts...), append(c.Ratios, ratios...)
	slices.Sort(c.Amounts)
	slices.SortFunc(c.Ratios, model.Ratio.Compare)
	c.Amounts, c.Ratios = slices.Compact(c.Amounts), slices.Compact(c.Ratios)
}

func (c *Chart) fill(l *ladder) {
	c.Cells = make([][]Cell, 2*len(c.Ratios)+1)
	for y := range c.Cells {
		for x := range 2*len(c.Amounts) + 1 {
			outcome := l.At(c.point(x, y))
			c.Cells[y] = append(c.Cells[y], Cell{outcome.Approver, outcome.Delegate})
		}
	}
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
