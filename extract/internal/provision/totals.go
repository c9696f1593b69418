package provision

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// sourceList gathers the clauses that one part of the model rests on.
type sourceList struct {
	*reader
	clauses []*clause
}

// take returns a provision's finding, and cites it if there is one.
func (s *sourceList) take(topic model.Topic, category string) (finding, bool) {
	f, found := s.found[key{topic, category}]
	if found {
		s.clauses = append(s.clauses, f.clause)
	}
	return f, found
}

func (s *sourceList) sources() []model.Source {
	slices.SortFunc(s.clauses, func(a, b *clause) int {
		return cmp.Or(cmp.Compare(a.node.Start, b.node.Start), cmp.Compare(a.span.Start, b.span.Start))
	})
	sources := []model.Source{}
	for _, c := range slices.Compact(s.clauses) {
		sources = append(sources, s.cite(c))
	}
	return sources
}

func (r *reader) aggregation() *model.Aggregation {
	list := sourceList{reader: r}
	_, sameParty := list.take(model.TopicAggregation, "same_party")
	across, _ := list.take(model.TopicAggregation, "across_parties")
	byKind, hasByKind := list.take(model.TopicAggregation, "by_kind")
	if len(list.clauses) == 0 {
		return nil
	}
	a := &model.Aggregation{Months: monthsIn(list.clauses), SameParty: sameParty, Subject: model.SubjectLink(across.value)}
	_, commonControl := list.take(model.TopicAggregation, "common_control")
	_, equityControl := list.take(model.TopicAggregation, "equity_control")
	a.WholeGroup = sameParty && (commonControl || equityControl)
	if hasByKind {
		a.ByKind = byKind.clause.mainKinds()
		var codes []string
		for _, kind := range a.ByKind {
			codes = append(codes, string(kind))
		}
		r.found[key{model.TopicAggregation, "by_kind"}] = finding{byKind.clause, strings.Join(codes, " ")}
	}
	drop, _ := list.take(model.TopicAggregation, "drop_out")
	a.DropOut = cmp.Or(model.DropOut(drop.value), model.DropNever)
	a.Sources = list.sources()
	return a
}

// monthsIn finds the length of the window. Every exchange has twelve months, which also stands for 一个会计年度.
func monthsIn(clauses []*clause) int {
	for _, c := range clauses {
		for ; c != nil; c = c.leadIn {
			if months := monthsOf(firstPeriod(c.text)); months > 0 {
				return months
			}
		}
	}
	return 12
}

func monthsOf(period string) int {
	count, _ := strconv.Atoi(strings.TrimRight(period, "ym"))
	if strings.HasSuffix(period, "y") {
		return 12 * count
	}
	return count
}

func (r *reader) routine() *model.Routine {
	list := sourceList{reader: r}
	routine := &model.Routine{}
	if kinds, c := r.routineKinds(); c != nil {
		routine.Kinds, list.clauses = kinds, []*clause{c}
	}
	_, routine.AnnualEstimate = list.take(model.TopicRoutine, "annual_estimate")
	_, routine.ExcessOnly = list.take(model.TopicRoutine, "excess_only")
	renewal, _ := list.take(model.TopicRoutine, "periodic_renewal")
	routine.RenewalYears = monthsOf(renewal.value) / 12
	if len(list.clauses) == 0 {
		return nil
	}
	routine.Sources = list.sources()
	return routine
}

// routineKinds prefers a reference to the list of kinds, and otherwise takes a clause that names the kinds itself.
func (r *reader) routineKinds() (kinds []model.Kind, source *clause) {
	routine := r.named("@routine")
	byNode := map[*segment.Node][]model.Kind{}
	var mentions []*clause
	r.eachRelated(func(c *clause) {
		if c.lead.has(routine) {
			mentions = append(mentions, c)
		}
	})
	if len(mentions) == 0 {
		return nil, nil
	}
	for _, u := range r.units {
		for _, c := range u.clauses {
			if c.leadIn != nil && len(c.node.Text) < maxKindItem {
				byNode[c.node] = union(byNode[c.node], c.mainKinds())
			}
		}
	}
	for _, c := range mentions {
		if kinds = r.kindsReferredTo(c, byNode); c.holds.has(routine) && len(kinds) > 0 {
			return kinds, c
		}
	}
	for _, c := range mentions {
		if kinds = c.mainKinds(); !c.holds.has(routine) {
			continue
		}
		for _, item := range c.node.Children {
			kinds = union(kinds, byNode[item])
		}
		if namesRoutineKinds(kinds) {
			return slices.DeleteFunc(kinds, func(k model.Kind) bool { return k == model.OtherKind }), c
		}
	}
	return nil, nil
}

// maxKindItem is the longest that an item in a list of kinds is, in bytes.
const maxKindItem = 240

func (r *reader) kindsReferredTo(c *clause, byNode map[*segment.Node][]model.Kind) (kinds []model.Kind) {
	for _, reference := range r.references(c) {
		for _, target := range reference.Targets {
			kinds = union(kinds, byNode[target])
		}
	}
	if !slices.ContainsFunc(kinds, isUsuallyRoutine) {
		return nil
	}
	return kinds
}

func isUsuallyRoutine(kind model.Kind) bool {
	return slices.Contains((*model.Routine)(nil).KindsOrUsual(), kind)
}

// namesRoutineKinds tells a list of routine kinds from a passing mention of one.
func namesRoutineKinds(kinds []model.Kind) bool {
	usual := len(slices.DeleteFunc(slices.Clone(kinds), func(k model.Kind) bool { return !isUsuallyRoutine(k) }))
	return usual >= 2 && 2*usual > len(kinds)
}

func union(kinds, more []model.Kind) []model.Kind {
	for _, kind := range more {
		if !slices.Contains(kinds, kind) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}
