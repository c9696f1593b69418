package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// difference is one way in which two readings part, with the deals that show it.
type difference struct {
	change string
	deals  int
	// parties and kinds hold the values that occur among the deals.
	parties, kinds map[string]bool
	// example is the deal with the fewest fields, and before and after are its decisions.
	example       model.Deal
	before, after model.Decision
}

// differences groups the deals by what changed, in the order of the changes' names.
func differences(deals []model.Deal, before, after []model.Decision) []*difference {
	byChange := map[string]*difference{}
	for i, deal := range deals {
		for _, change := range changes(&before[i], &after[i]) {
			d := byChange[change]
			if d == nil {
				d = &difference{change: change, parties: map[string]bool{}, kinds: map[string]bool{}}
				byChange[change] = d
			}
			if d.deals == 0 || fieldCount(deal) < fieldCount(d.example) {
				d.example, d.before, d.after = deal, before[i], after[i]
			}
			d.deals++
			d.parties[deal.Get(model.FactParty)] = true
			d.kinds[deal.Get(model.FactKind)] = true
		}
	}
	return slices.SortedFunc(maps.Values(byChange), func(a, b *difference) int { return cmp.Compare(a.change, b.change) })
}

// changes leaves out the duties where the approver differs, since they follow from it.
func changes(before, after *model.Decision) []string {
	if before.Approver != after.Approver {
		return []string{fmt.Sprintf("approver %s -> %s", citedAnswer(before), citedAnswer(after))}
	}
	var found []string
	if before.Delegate != after.Delegate {
		found = append(found, fmt.Sprintf("delegate %q -> %q (%s)", before.Delegate, after.Delegate, certainty(after)))
	}
	for _, duty := range model.Duties() {
		had, has := slices.Contains(before.Duties, duty), slices.Contains(after.Duties, duty)
		switch {
		case had && !has:
			found = append(found, fmt.Sprintf("duty %s dropped at %s (%s)", duty, after.Approver, certainty(after)))
		case has && !had:
			found = append(found, fmt.Sprintf("duty %s added at %s (%s)", duty, after.Approver, certainty(after)))
		}
	}
	if len(found) == 0 && before.Certain != after.Certain {
		found = append(found, fmt.Sprintf("only certainty of %s: now %s", after.Approver, certainty(after)))
	}
	return found
}

func certainty(decision *model.Decision) string {
	if decision.Certain {
		return "certain"
	}
	return "doubted"
}

// citedAnswer names only the first article, the one that the approver rests on.
func citedAnswer(decision *model.Decision) string {
	if len(decision.Cites) == 0 {
		return fmt.Sprintf("%s (%s)", decision.Approver, certainty(decision))
	}
	return fmt.Sprintf("%s (%s, art. %s)", decision.Approver, certainty(decision), decision.Cites[0].Article)
}

func fieldCount(deal model.Deal) int {
	count := 0
	for _, field := range model.Fields() {
		if value := deal.Get(field.Name); value != "" && value != "0" && value != "0.00" {
			count++
		}
	}
	if deal.Get(model.FactAmount) == model.Unspecified {
		count++
	}
	return count
}

func (d *difference) String() string {
	example, _ := d.example.MarshalJSON() // a deal always marshals
	return fmt.Sprintf("  %s\n    %d deals; %s; %s\n    %s\n    old: %s\n    new: %s\n",
		d.change, d.deals, names(d.parties), names(d.kinds), example, labels(&d.before), labels(&d.after))
}

func names(set map[string]bool) string { return strings.Join(slices.Sorted(maps.Keys(set)), " ") }

func labels(decision *model.Decision) string {
	var cited []string
	for _, source := range decision.Cites {
		cited = append(cited, source.Label)
	}
	return strings.Join(slices.Compact(cited), " ")
}
