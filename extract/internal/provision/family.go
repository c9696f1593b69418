package provision

import (
	"slices"
	"strconv"

	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// families gives, for each kind of related individual, the category of their close family.
var families = map[string]string{
	"holder_individual":              "family_of_holders",
	"directors_officers":             "family_of_directors_officers",
	"controlling_individual":         "family_of_controlling_individual",
	"controllers_directors_officers": "family_of_controllers_officers",
}

// readFamily works out whose close family is related: those whom the clause names, or the items that it points to.
func (r *reader) readFamily(c *clause) {
	if !c.has("@family") || !c.lead.Has(set("@party_list")) {
		return
	}
	r.Detail(&c.Phrase)
	whose := c.First(0, c.Size, set("@family")).Start
	var kinds []string
	for _, named := range [][2]string{
		{"@5%", "holder_individual"}, {"@own_directors", "directors_officers"},
		{"@entity_directors", "controllers_directors_officers"},
	} {
		if c.First(0, whose, set(named[0])) != nil {
			kinds = append(kinds, named[1])
		}
	}
	if kinds == nil {
		for _, item := range r.itemsMeant(c, whose) {
			kinds = append(kinds, r.partiesIn(item)...)
		}
	}
	for _, kind := range kinds {
		if category := families[kind]; category != "" {
			r.record(model.TopicRelatedParties, category, "", c)
		}
	}
}

// partiesIn lists the kinds of related party that a node names.
func (r *reader) partiesIn(n *segment.Node) (kinds []string) {
	for _, c := range r.byNode[n] {
		for _, k := range c.said {
			if k.topic == model.TopicRelatedParties && k.category != "" {
				kinds = append(kinds, k.category)
			}
		}
	}
	return kinds
}

// itemsMeant follows the references to items. Where there is none, or they call items 款, it goes by the numbers
// alone; with no numbers, 上述人士 means all the items before.
func (r *reader) itemsMeant(c *clause, whose int32) []*segment.Node {
	own, items := c.node(), c.cited()
	astray := func(n *segment.Node) bool { return n == own || r.partiesIn(n) == nil }
	if len(items) > 0 && !slices.ContainsFunc(items, astray) {
		return items
	}
	if own.Parent == nil || own.Kind == segment.Paragraph {
		return []*segment.Node{own}
	}
	siblings := own.Parent.Children
	earlier := siblings[:slices.Index(siblings, own)]
	has := func(name string) bool { return c.First(0, whose, set(name)) != nil }
	numbers := c.itemNumbers(whose)
	switch {
	case len(numbers) == 0 && has("@item_before"):
		return earlier[max(0, len(earlier)-1):]
	case len(numbers) == 0:
		return earlier
	case !has("@ordinal"): // 前两项 is the first two
		return earlier[:min(numbers[0], len(earlier))]
	}
	return slices.DeleteFunc(slices.Clone(earlier), func(item *segment.Node) bool {
		n, _ := strconv.Atoi(item.Number)
		inRange := has("@up_to") && n >= numbers[0] && n <= numbers[len(numbers)-1]
		return !slices.Contains(numbers, n) && !inRange
	})
}

// itemNumbers lists the numbers before a place, leaving out that of an article.
func (c *clause) itemNumbers(before int32) (numbers []int) {
	var from int32
	if article := c.Last(0, before, set("@article")); article != nil {
		from = article.End
	}
	numeral := set("@numeral")
	for h := c.First(from, before, numeral); h != nil; h = c.First(h.End, before, numeral) {
		if n, ok := figure.Numeral(c.folded(h)); ok {
			numbers = append(numbers, n)
		} else { // 两
			numbers = append(numbers, 2)
		}
	}
	return numbers
}

func (c *clause) folded(h *keyword.Hit) string { return c.sentence.Passage.Folded[h.From:h.To] }
