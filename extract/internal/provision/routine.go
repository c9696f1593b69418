package provision

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

func (r *reader) routine() *model.Routine {
	list := sourceList{reader: r, topic: model.TopicRoutine}
	routine := &model.Routine{}
	if kinds, c := r.routineKinds(); c != nil {
		routine.Kinds, list.cited, r.Provided[c.sentence] = kinds, []*clause{c}, true
	}
	_, routine.AnnualEstimate = list.take("annual_estimate")
	_, routine.ExcessOnly = list.take("excess_only")
	renewal, _ := list.take("periodic_renewal")
	routine.RenewalYears = monthsOf(renewal.value) / 12
	if len(list.cited) == 0 {
		return nil
	}
	routine.Sources = list.sources()
	return routine
}

// routineKinds prefers a reference to the list of kinds, and otherwise takes a clause that names the kinds itself.
func (r *reader) routineKinds() ([]model.Kind, *clause) {
	routine := set("@routine_defined")
	mentions := slices.DeleteFunc(slices.Clone(r.clauses), func(c *clause) bool {
		return !c.related || !c.Has(routine)
	})
	for _, c := range mentions {
		if kinds := r.kindsOfItems(nil, c.cited()); slices.ContainsFunc(kinds, isUsuallyRoutine) {
			return kinds, c
		}
	}
	for _, c := range mentions {
		if kinds := r.kindsOfItems(mainKinds(&c.Phrase), c.node().Children); namesRoutineKinds(kinds) {
			if c.givesExamples() {
				kinds = lists.Union(kinds, model.PurchaseMaterials, model.SaleProducts, model.Services, model.AgencySales)
			}
			return slices.DeleteFunc(kinds, func(k model.Kind) bool { return k == model.OtherKind }), c
		}
	}
	return nil, nil
}

// givesExamples tells 购买燃料、销售热力等日常关联交易 from a list of all the routine kinds.
func (c *clause) givesExamples() bool {
	words := c.sentence.Tokens.String()
	return strings.Contains(words, "等日常") || strings.Contains(words, "等与日常")
}

func (r *reader) kindsOfItems(kinds []model.Kind, items []*segment.Node) []model.Kind {
	for _, item := range items {
		kinds = lists.Union(kinds, r.kindsOfItem(item)...)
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
