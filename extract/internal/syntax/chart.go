package syntax

import (
	"slices"
	"sync"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
)

// chart matches patterns against one clause, from all places at once.
type chart struct {
	// tokens holds, for each terminal, the places before the tokens that it accepts.
	tokens []places
	size   int
	all    places
	// starting holds the edges that start at each place.
	starting [maxClause][]edge
}

var charts = sync.Pool{New: func() any { return new(chart) }}

// edge is a stretch of a clause that a rule matches. With no rule it is one token that no phrase takes in.
type edge struct {
	rule       *rule
	start, end int
	// roles holds the role of each token, where the rule gives any.
	roles []string
}

func (g *Grammar) newChart(clause lex.Tokens) *chart {
	c := charts.Get().(*chart)
	c.tokens, c.size, c.all = append(c.tokens[:0], make([]places, g.terminals)...), len(clause), place(len(clause))
	for i := range clause {
		here := place(i)
		c.all = c.all.or(here)
		for _, terminal := range g.accepts[clause[i].ID] {
			c.tokens[terminal] = c.tokens[terminal].or(here)
		}
	}
	return c
}

// reach returns the places that a pattern leads to from some places: its ends, or going back its starts.
func (c *chart) reach(p *pattern, from places, back bool) (to places) {
	switch p.op {
	case terminal:
		if back {
			return from.previous().and(c.tokens[p.id])
		}
		return from.and(c.tokens[p.id]).next()
	case sequence, captured:
		for i := 0; i < len(p.parts) && !from.empty(); i++ {
			if back {
				from = c.reach(p.parts[len(p.parts)-1-i], from, back)
			} else {
				from = c.reach(p.parts[i], from, back)
			}
		}
		return from
	case choice:
		for _, part := range p.parts {
			to = to.or(c.reach(part, from, back))
		}
		return to
	case optional:
		return from.or(c.reach(p.parts[0], from, back))
	case repeated:
		for to = from; !from.empty(); to = to.or(from) {
			from = c.reach(p.parts[0], from, back).without(to)
		}
		return to
	case followedBy:
		return from.and(c.reach(p.parts[0], c.all, true))
	case notFollowedBy:
		return from.without(c.reach(p.parts[0], c.all, true))
	case notAfter:
		return from.without(c.reach(p.parts[0], c.all, false))
	case clauseStart:
		return from.and(place(0))
	default:
		return from.and(place(c.size))
	}
}

func (c *chart) mayMatch(r *rule) bool {
	for _, terminals := range r.needs {
		if !slices.ContainsFunc(terminals, func(id int) bool { return !c.tokens[id].empty() }) {
			return false
		}
	}
	return true
}

// The preferences between covers: the fewest tokens left out, then the fewest phrases, then the longest first phrase,
// and then the later line of the grammar.
const (
	costOfToken  = maxClause + 1
	costOfPhrase = 1
)

// cover returns the best run of edges over a clause.
func (g *Grammar) cover(clause lex.Tokens) []edge {
	c := g.newChart(clause)
	defer charts.Put(c)
	starting := c.starting[:c.size]
	for at := range starting {
		starting[at] = starting[at][:0]
	}
	for _, r := range g.rules {
		if !c.mayMatch(r) {
			continue
		}
		for starts := c.reach(r.pattern, c.all, true); !starts.empty(); {
			start := starts.last()
			starts = starts.without(place(start))
			for ends := c.reach(r.pattern, place(start), false).without(place(start)); !ends.empty(); {
				starting[start] = append(starting[start], edge{rule: r, start: start, end: ends.last()})
				ends = ends.without(place(ends.last()))
			}
		}
	}
	best, cost := make([]edge, c.size), make([]int, c.size+1)
	for at := c.size - 1; at >= 0; at-- {
		best[at], cost[at] = edge{start: at, end: at + 1}, cost[at+1]+costOfToken
		for _, e := range starting[at] {
			if total := cost[e.end] + costOfPhrase; total < cost[at] || total == cost[at] && e.end >= best[at].end {
				best[at], cost[at] = e, total
			}
		}
	}
	var edges []edge
	for at := 0; at < c.size; at = best[at].end {
		e := best[at]
		if e.rule != nil && e.rule.pattern.captures {
			roles := make([]string, c.size)
			c.assign(e.rule.pattern, e.start, e.end, roles)
			e.roles = roles[e.start:e.end]
		}
		edges = append(edges, e)
	}
	return edges
}

// assign gives out the roles of a pattern that matches from start to end. Each part takes as much as it can.
func (c *chart) assign(p *pattern, start, end int, roles []string) {
	if !p.captures || start == end {
		return
	}
	step := func(part, rest *pattern, barred places) int {
		middle := c.reach(part, place(start), false).and(c.reach(rest, place(end), true)).without(barred).last()
		c.assign(part, start, middle, roles)
		return middle
	}
	switch p.op {
	case captured:
		for i := start; i < end; i++ {
			roles[i] = p.name
		}
		c.assign(p.parts[0], start, end, roles)
	case sequence:
		for i, part := range p.parts {
			start = step(part, &pattern{op: sequence, parts: p.parts[i+1:]}, places{})
		}
	case repeated:
		for start < end {
			start = step(p.parts[0], p, place(start))
		}
	default:
		i := slices.IndexFunc(p.parts, func(part *pattern) bool { return c.reach(part, place(start), false).has(end) })
		c.assign(p.parts[i], start, end, roles)
	}
}
