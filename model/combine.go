package model

import (
	"cmp"
	"slices"
	"strconv"
)

// Combine takes several documents of one company together, so that a deal must satisfy them all:
// it goes to the highest body that any of them names. Every citation names its document.
func Combine(documents ...*Policy) *Policy {
	if len(documents) == 1 {
		return documents[0]
	}
	all := &Policy{FormatVersion: FormatVersion}
	for n, document := range documents {
		title := cmp.Or(document.Title, document.File)
		p := document.mapSources(func(s *Source) { s.Document = cmp.Or(s.Document, title) })
		for _, rule := range p.Rules {
			rule.ID = strconv.Itoa(n+1) + ":" + rule.ID
			all.Rules = append(all.Rules, standAlone(rule, p.Rules))
		}
		if all.Title != "" {
			all.Title += " + "
		}
		all.Title += title
		all.Company, all.Board = cmp.Or(all.Company, p.Company), cmp.Or(all.Board, p.Board)
		all.Aggregation, all.Routine = cmp.Or(all.Aggregation, p.Aggregation), cmp.Or(all.Routine, p.Routine)
		all.Date = max(all.Date, p.Date)
		all.Doubts = append(all.Doubts, p.Doubts...)
		all.Figures = append(all.Figures, p.Figures...)
		all.Boundaries = append(all.Boundaries, p.Boundaries...)
		all.Votes = append(all.Votes, p.Votes...)
		all.Sentences = append(all.Sentences, p.Sentences...)
		all.Provisions = append(all.Provisions, p.Provisions...)
	}
	return all
}

// standAlone spells out "the rest" of a board or meeting against its own document, so that a manager's
// tier in another document cannot take deals away from it.
func standAlone(rule Rule, siblings []Rule) Rule {
	if !rule.Then.Residual || rule.Then.Approver == Management {
		return rule
	}
	lower := slices.DeleteFunc(slices.Clone(siblings), func(r Rule) bool {
		return r.Then.Effect != Approve || r.Then.Residual || r.Then.Approver != Management && r.Then.Approver != Directors ||
			r.Then.Approver == rule.Then.Approver
	})
	for _, other := range lower {
		rule.When = All(rule.When, Not(other.When))
	}
	rule.Then.Residual = false
	return rule
}
