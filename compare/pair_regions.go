package compare

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/model"
)

// maxRegions limits the regions told for one figure and one pair of answers. Real ladders need three or four.
const maxRegions = 12

// mostLinesInFull bounds the thresholds of two ladders whose differences are told test by test. Real ones have up to
// twenty each, and the cost of telling a region grows with the square of their number.
const mostLinesInFull = 80

// extent is where a difference lies among the figures.
type extent struct {
	region, sizes cells.Region
	// alone: it holds only while the deal's other figures are below all their limits.
	alone bool
	// belowBoard: it is every deal that neither policy sends to the board, whatever region says.
	belowBoard bool
	// unspecified: it is the deals that name no amount.
	unspecified bool
}

// contrast is one answer of the first policy against another of the second.
type contrast struct {
	options   [2]matchOption
	when      model.Cond
	direction Verdict
}

// differencesOf lists the differences on a matter's ordinary deals, in words.
func differencesOf(matches []*match, matter model.Matter) []Difference {
	var all []Difference
	for _, m := range matches {
		all = append(all, m.differences()...)
	}
	all = mergeParties(all)
	for i := range all {
		all[i].Deals = all[i].extent.words(dealScope{matter: matter}.words(all[i].Parties))
	}
	return all
}

func isAbridged(differences []Difference) bool {
	return slices.ContainsFunc(differences, func(d Difference) bool { return d.more })
}

// mergeParties tells once what holds for both kinds of related party, and puts the plainest differences first.
func mergeParties(differences []Difference) []Difference {
	merged := []Difference{}
	for _, d := range differences {
		i := slices.IndexFunc(merged, func(m Difference) bool { return m.saysTheSame(&d) && !slices.Contains(m.Parties, d.Parties[0]) })
		if i < 0 {
			merged = append(merged, d)
			continue
		}
		merged[i].Parties = append(merged[i].Parties, d.Parties...)
		merged[i].more = merged[i].more || d.more
		merged[i].citeAlso(&d)
	}
	slices.SortStableFunc(merged, func(a, b Difference) int { return cmp.Compare(a.intricacy(), b.intricacy()) })
	return merged
}

func (d *Difference) citeAlso(other *Difference) {
	d.First.cite(other.First.Cites...)
	d.Second.cite(other.Second.Cites...)
}

func (d *Difference) intricacy() int {
	if d.Direction == Equivalent {
		return len(d.extent.region) + 100
	}
	return len(d.extent.region)
}

// saysTheSame reports whether two differences have the same answers on the same figures.
func (d *Difference) saysTheSame(other *Difference) bool {
	return d.Duty == other.Duty && d.Certain == other.Certain &&
		d.First.words(d.Duty) == other.First.words(d.Duty) && d.Second.words(d.Duty) == other.Second.words(d.Duty) &&
		(d.When.Equal(other.When) || d.extent.belowBoard && other.extent.belowBoard)
}

// differences goes test by test, since the cells of a ladder with six tests are too many to tell. What that leaves out,
// because it takes two figures at once, follows.
func (m *match) differences() []Difference {
	axes, lines := m.axes(), 0
	for _, axis := range axes {
		lines += len(axis.Lines)
	}
	if lines > mostLinesInFull {
		return m.someDifferences(max(1, maxRegions*mostLinesInFull/lines))
	}
	var found []Difference
	told := map[Verdict][]cells.Region{}
	contrasts, settings := m.contrasts(), testByTest(axes)
	for _, c := range contrasts {
		if c.direction == Equivalent && m.isAllBelowBoard(c) {
			found = append(found, m.difference(c, c.when, extent{belowBoard: true}))
			continue
		}
		var regions []cells.Region
		for _, othersLow := range settings {
			covering, whole := cells.Cover(m.template, c.when, othersLow, maxRegions)
			for _, region := range covering {
				if !slices.ContainsFunc(regions, func(r cells.Region) bool { return r.Cond().Equal(region.Cond()) }) {
					regions = append(regions, region)
					d := m.differenceIn(c, region, othersLow)
					d.more = !whole && c.direction == Equivalent // the others get a second turn below
					found = append(found, d)
				}
			}
		}
		told[c.direction] = append(told[c.direction], regions...)
	}
	for _, c := range contrasts {
		if c.direction != Equivalent {
			rest, whole := cells.Cover(m.template, model.All(c.when, model.Not(cells.Union(told[c.direction]))), model.Always(), maxRegions)
			for _, region := range rest {
				d := m.differenceIn(c, region, model.Always())
				d.more = !whole
				found = append(found, d)
			}
		}
	}
	return found
}

// someDifferences tells a few regions for each pair of answers, so that every direction of difference has a witness.
func (m *match) someDifferences(each int) (found []Difference) {
	for _, c := range m.contrasts() {
		regions, whole := cells.Cover(m.template, c.when, model.Always(), each)
		for _, region := range regions {
			d := m.differenceIn(c, region, model.Always())
			d.more = !whole
			found = append(found, d)
		}
	}
	return found
}

func (m *match) contrasts() []contrast {
	var contrasts []contrast
	for _, a := range m.sides[0].options {
		for _, b := range m.sides[1].options {
			if a.isLike(b) {
				continue
			}
			if when := model.All(a.When, b.When); cells.Possible(m.template, when) {
				contrasts = append(contrasts, contrast{[2]matchOption{a, b}, when, directionOf(a.rank, b.rank)})
			}
		}
	}
	return contrasts
}

func directionOf(firstRank, secondRank int) Verdict {
	return []Verdict{Laxer, Equivalent, Stricter}[cmp.Compare(firstRank, secondRank)+1]
}

func (m *match) isAllBelowBoard(c contrast) bool {
	lowest := func(rank int) bool { return rank == 0 }
	return !cells.Possible(m.template, model.All(m.sides[0].ranked(lowest), m.sides[1].ranked(lowest), model.Not(c.when)))
}

func (m *match) axes() []cells.Axis {
	var conds []model.Cond
	for _, option := range slices.Concat(m.sides[0].options, m.sides[1].options) {
		conds = append(conds, option.When)
	}
	return cells.Axes(m.template, conds...)
}

// testByTest returns, for each figure that is tested, the condition that all the others are below their lowest limits.
func testByTest(axes []cells.Axis) []model.Cond {
	var settings []model.Cond
	for i, axis := range axes {
		if i > 0 && axes[i-1].Fact == axis.Fact {
			continue
		}
		var low []model.Cond
		for _, other := range axes {
			if test := *other.Lines[0]; other.Fact != axis.Fact {
				low = append(low, model.Cond{Test: &model.Test{Fact: test.Fact, Op: model.Below, Amount: test.Amount, Ratio: test.Ratio, Base: test.Base}})
			}
		}
		settings = append(settings, model.All(low...))
	}
	if len(settings) == 0 {
		return []model.Cond{model.Always()}
	}
	return settings
}

func (m *match) differenceIn(c contrast, region cells.Region, othersLow model.Cond) Difference {
	when := region.Cond()
	e := extent{region: region, sizes: region.Sizes(m.template)}
	if e.alone = cells.Possible(m.template, model.All(when, model.Not(c.when))); e.alone {
		when = model.All(when, othersLow)
	}
	return m.difference(c, when, e)
}

func (m *match) difference(c contrast, when model.Cond, e extent) Difference {
	d := Difference{
		Direction: c.direction, Duty: m.duty, Parties: []string{m.template.Get(model.FactParty)}, When: when, extent: e, options: c.options,
		OnLine:  slices.ContainsFunc(e.region, cells.Range.IsPoint),
		Certain: cells.Possible(m.template, model.All(when, m.certain())),
	}
	if d.Certain {
		when = model.All(when, m.certain())
	}
	var replays bool
	d.Witness, replays = m.find(model.All(when, m.unmasked(m.sides[0], c.options[0]), m.unmasked(m.sides[1], c.options[1])))
	if !replays {
		d.Witness, _ = m.find(when)
	}
	for i, answer := range []*Answer{&d.First, &d.Second} {
		own, other := c.options[i], c.options[1-i]
		*answer = m.answer(m.sides[i], &d.Witness, own)
		if own.rank < other.rank && own.Approver != model.Exempt {
			answer.cite(m.missed(m.sides[i], other, e.region)...)
		}
	}
	d.Example = d.trimmed(m.sides[0].whole, m.sides[1].whole)
	return d
}

// trimmed takes out of the witness each figure without which both policies still say the same.
func (d *Difference) trimmed(first, second *model.Policy) model.Deal {
	type gist struct {
		approver           model.Approver
		delegate           string
		required, possible bool
	}
	evaluators := [2]*model.Evaluator{(&model.Policy{Rules: first.Rules}).Compile(), (&model.Policy{Rules: second.Rules}).Compile()}
	gists := func(deal *model.Deal) (both [2]gist) {
		for i, evaluator := range evaluators {
			decision := evaluator.Decide(deal, "")
			both[i] = gist{decision.Approver, decision.Delegate, slices.Contains(decision.Duties, d.Duty), slices.Contains(decision.PossibleDuties, d.Duty)}
		}
		return both
	}
	example, wanted := d.Witness, gists(&d.Witness)
	for _, field := range slices.Backward(model.Fields()) {
		named := slices.ContainsFunc(d.extent.region, func(r cells.Range) bool { return r.Fact == field.Name || r.Base == field.Name })
		if named || field.Name == model.FactAmount || field.Type != model.MoneyField && field.Type != model.RatioField || example.Get(field.Name) == "" {
			continue
		}
		if without := example; without.Set(field.Name, "") == nil && gists(&without) == wanted {
			example = without
		}
	}
	return example
}
