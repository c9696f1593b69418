package provision

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// usualMonths is every exchange's period.
const usualMonths = 12

func (r *reader) aggregation() *model.Aggregation {
	list := sourceList{reader: r, topic: model.TopicAggregation}
	_, sameParty := list.take("same_party")
	across, _ := list.take("across_parties")
	byKind, hasByKind := list.take("by_kind")
	if len(list.cited) == 0 {
		return nil
	}
	a := &model.Aggregation{Months: r.monthsIn(list.cited), SameParty: sameParty,
		Subject: model.SubjectLink(across.value)}
	_, commonControl := list.take("common_control")
	_, equityControl := list.take("equity_control")
	a.WholeGroup = sameParty && (commonControl || equityControl)
	if hasByKind {
		list.takeKinds(a, byKind)
	}
	if !sameParty && a.Subject == "" {
		r.readDropOutByKind(byKind.clause)
	}
	drop, _ := list.take("drop_out")
	a.DropOut = cmp.Or(model.DropOut(drop.value), model.DropNever)
	a.Sources = list.sources()
	return a
}

// readDropOutByKind takes what leaves a total by kind for what leaves any, where the policy has no other total.
func (r *reader) readDropOutByKind(total *clause) {
	for _, c := range total.unit.clauses {
		if c.has("@leaves") && c.has("@done") {
			r.record(model.TopicAggregation, "drop_out", string(model.DropOnceApproved), c)
		}
	}
}

// takeKinds gathers the kinds from each clause that adds some up, and words them as the provision's value.
func (s *sourceList) takeKinds(a *model.Aggregation, first finding) {
	byKind, anyInvestment := key{model.TopicAggregation, "by_kind"}, false
	for _, c := range s.clauses {
		if !slices.Contains(c.said, byKind) {
			continue
		}
		naming := c
		if earlier := c.earlier(); mainKinds(&c.Phrase) == nil && len(earlier) > 0 { // 确有必要的，以发生额…
			naming = earlier[len(earlier)-1]
		}
		if kinds := lists.Union(a.ByKind, mainKinds(&naming.Phrase)...); len(kinds) > len(a.ByKind) {
			a.ByKind, s.cited = kinds, append(s.cited, c)
		}
		anyInvestment = anyInvestment || naming.has("@other_investment")
	}
	a.WealthOnly = slices.Contains(a.ByKind, model.Investment) && !anyInvestment
	var codes []string
	for _, kind := range a.ByKind {
		codes = append(codes, string(kind))
	}
	first.value = strings.Join(codes, " ")
	s.found[byKind] = first
}

// monthsIn finds the length of the window: in the clauses, their lead-ins, or failing those their articles.
func (r *reader) monthsIn(clauses []*clause) int {
	for _, c := range clauses {
		for ; c != nil; c = c.leadIn {
			if months := monthsOf(c.periodFrom(0)); months > 0 {
				return months
			}
		}
	}
	for _, c := range clauses[0].unit.clauses {
		if months := monthsOf(c.periodFrom(0)); months > 0 {
			return months
		}
	}
	r.suspect(clauses[0], suspicion{cause: noPeriod, topic: model.TopicAggregation})
	return usualMonths
}

// suspectTotals holds each word of a total to account, since a ledger is run by it; and in an article on totals alone,
// each clause that follows. A clause with a threshold is a rule, whose words the grammar answers for.
func (r *reader) suspectTotals() {
	limit, addsUp := set("@limit"), set("@adds_up")
	for _, u := range r.units {
		begun := false
		for _, c := range u.clauses {
			switch {
			case c.Has(limit):
			case c.statesTotal(), c.Has(addsUp) && slices.ContainsFunc(c.items, (*clause).statesTotal):
				if words := c.notUnderstood(0, c.Size, "@total"); words != "" {
					r.suspect(c, suspicion{cause: skippedInTotal, topic: model.TopicAggregation, skipped: words})
				}
				begun, c.said = true, append(c.said, key{topic: model.TopicAggregation})
			case begun && c.related && len(c.said) == 0 && !u.words.Has(limit) && !c.approves():
				r.suspect(c, suspicion{cause: turned, topic: model.TopicAggregation})
			}
		}
	}
}

// approves reports whether the clause's sentence gives deals of its own to a body.
func (c *clause) approves() bool {
	return slices.ContainsFunc(c.sentence.Statements, func(s *bind.Statement) bool {
		return slices.ContainsFunc(s.Rulings, func(r *bind.Ruling) bool {
			return r.Fate == bind.Runs && r.Body.Approver != ""
		})
	})
}

func (c *clause) statesTotal() bool {
	return slices.ContainsFunc(c.said, func(k key) bool {
		return k.topic == model.TopicAggregation && k.category != "" && k.category != model.ByReference
	})
}
