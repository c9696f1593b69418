package generate

import (
	"maps"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// maxRowsPerRule is the number of rows past which a rule's condition gets one column of its own instead.
const maxRowsPerRule = 48

// dmnTable gives every row that matches, in order. A rule has a row for each way in which it can be true.
type dmnTable struct {
	Columns []dmnColumn
	Outputs []dmnOutput
	Rows    []dmnRow
}

type dmnColumn struct{ Label, Expression, Type string }

type dmnOutput struct{ Name, Type string }

type dmnRow struct {
	Description     string
	Inputs, Outputs []string
}

// term is one row's tests, all of which must hold, by column.
type term map[dmnColumn]constraint

// constraint is what a term demands of one column: some values, or a stretch of numbers.
type constraint struct {
	values    []string
	low, high *model.Test
}

func (p *program) newTable(steps []*step, outputs []dmnOutput, outcome func(int, *step) []string) *dmnTable {
	table := &dmnTable{Outputs: outputs, Columns: []dmnColumn{p.factColumn(model.FactParty), p.factColumn(model.FactKind)}}
	rows := make([][]term, len(steps))
	for i, s := range steps {
		terms, small := p.terms(s.When, false)
		if !small {
			terms = []term{{dmnColumn{s.Name, feelCondition(s.When), "boolean"}: {values: []string{"true"}}}}
		}
		rows[i] = terms
		for _, t := range terms {
			table.Columns = append(table.Columns, slices.Collect(maps.Keys(t))...)
		}
	}
	slices.SortFunc(table.Columns, compareColumns)
	table.Columns = slices.Compact(table.Columns)
	for i, s := range steps {
		for _, t := range rows[i] {
			table.Rows = append(table.Rows, dmnRow{
				Description: strings.TrimSpace(s.Source.Cite(p.Lang) + " " + s.Source.Quote), Outputs: outcome(i, s),
				Inputs: mapped(table.Columns, func(c dmnColumn) string { return t[c].unaryTests() }),
			})
		}
	}
	return table
}

// compareColumns follows the table of facts.
func compareColumns(a, b dmnColumn) int {
	place := func(c dmnColumn) int {
		return slices.IndexFunc(model.Fields(), func(f model.Field) bool { return strings.HasPrefix(c.Expression, feelFact(f.Name)) })
	}
	if place(a) != place(b) {
		return place(a) - place(b)
	}
	return strings.Compare(a.Expression+a.Label, b.Expression+b.Label)
}

func (p *program) factColumn(fact model.Fact) dmnColumn {
	return dmnColumn{fact.Label(p.Lang), feelFact(fact), feelType(fact.Field())}
}

// terms spreads a condition, or its negation, into alternatives. It reports false where they are too many.
func (p *program) terms(c model.Cond, negated bool) (terms []term, small bool) {
	switch {
	case c.Not != nil:
		return p.terms(*c.Not, !negated)
	case c.Test != nil:
		column, demand := p.demand(c.Test, negated)
		if demand.impossible() {
			return nil, true
		}
		return []term{{column: demand}}, true
	}
	parts, isAny := members(c)
	alternatives := isAny != negated
	if !alternatives {
		terms = []term{{}}
	}
	for _, part := range parts {
		more, small := p.terms(part, negated)
		if alternatives {
			terms = append(terms, more...)
		} else {
			terms = crossed(terms, more)
		}
		if !small || len(terms) > maxRowsPerRule {
			return nil, false
		}
	}
	return terms, true
}

var opposites = map[model.Op]model.Op{model.Above: model.AtMost, model.AtMost: model.Above, model.AtLeast: model.Below, model.Below: model.AtLeast}

func (p *program) demand(t *model.Test, negated bool) (dmnColumn, constraint) {
	switch {
	case t.Op == model.In:
		values := t.Values
		if negated {
			values = slices.DeleteFunc(feelChoices(t.Fact.Field()), func(v string) bool { return slices.Contains(t.Values, v) })
		}
		return p.factColumn(t.Fact), constraint{values: mapped(values, feelString)}
	case t.Op.Compares() && t.Ratio == nil:
		bound := *t
		if negated {
			bound.Op = opposites[t.Op]
		}
		if bound.Op.Upward() {
			return p.factColumn(t.Fact), constraint{low: &bound}
		}
		return p.factColumn(t.Fact), constraint{high: &bound}
	}
	cond, holds := model.Cond{Test: t}, "true"
	if negated {
		holds = "false"
	}
	return dmnColumn{cond.Describe(p.Lang), feelCondition(cond), "boolean"}, constraint{values: []string{holds}}
}

// crossed pairs each term with each other, and drops the pairs that contradict themselves.
func crossed(left, right []term) []term {
	var terms []term
	for _, a := range left {
		for _, b := range right {
			both := maps.Clone(a)
			for column, demand := range b {
				both[column] = demand.and(a[column])
			}
			if !slices.ContainsFunc(slices.Collect(maps.Values(both)), constraint.impossible) {
				terms = append(terms, both)
			}
		}
	}
	return terms
}

func (c constraint) and(other constraint) constraint {
	if other.values != nil {
		c.values = slices.DeleteFunc(slices.Clone(c.values), func(v string) bool { return !slices.Contains(other.values, v) })
	}
	if other.low != nil && (c.low == nil || edge(other.low) > edge(c.low)) {
		c.low = other.low
	}
	if other.high != nil && (c.high == nil || edge(other.high) < edge(c.high)) {
		c.high = other.high
	}
	return c
}

func (c constraint) impossible() bool {
	return c.values != nil && len(c.values) == 0 || c.low != nil && c.high != nil && edge(c.low) > edge(c.high)
}

// edge orders bounds: twice the limit, and one further in where the limit itself is left out.
func edge(t *model.Test) int64 {
	var limit int64
	if t.Amount != nil {
		limit = int64(*t.Amount)
	} else {
		limit = int64(*t.Count)
	}
	return 2*limit + map[model.Op]int64{model.Above: 1, model.Below: -1}[t.Op]
}

func (c constraint) unaryTests() string {
	switch {
	case c.values != nil:
		return strings.Join(c.values, ",")
	case c.low != nil && c.high != nil:
		brackets := map[model.Op]string{model.Above: "(", model.AtLeast: "[", model.Below: ")", model.AtMost: "]"}
		return brackets[c.low.Op] + feelLimit(c.low) + ".." + feelLimit(c.high) + brackets[c.high.Op]
	case c.low != nil:
		return string(c.low.Op) + " " + feelLimit(c.low)
	case c.high != nil:
		return string(c.high.Op) + " " + feelLimit(c.high)
	}
	return "-"
}
