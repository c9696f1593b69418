package provision

import (
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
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

// readFamily works out whose close family is related, from the items that the clause points to.
func (r *reader) readFamily(c *clause) {
	at := c.find(r.named("@family"), 0, len(c.text))
	if at < 0 || !c.lead.has(r.named("@party_list")) {
		return
	}
	whose := c.text[:at]
	kinds := namedOutright(whose)
	if kinds == nil {
		for _, item := range r.itemsMeant(c, whose) {
			kinds = append(kinds, r.said[item]...)
		}
	}
	for _, kind := range kinds {
		if category := families[kind]; category != "" {
			r.record(model.TopicRelatedParties, category, "", c)
		}
	}
}

func namedOutright(whose string) (kinds []string) {
	if strings.Contains(whose, "5%") {
		kinds = append(kinds, "holder_individual")
	}
	if strings.Contains(whose, "公司董事") {
		kinds = append(kinds, "directors_officers")
	}
	if strings.Contains(whose, "法人董事") {
		kinds = append(kinds, "controllers_directors_officers")
	}
	return kinds
}

// itemsMeant follows the references to items. Where there is none, or they call items 款, it goes by the numbers alone;
// with no numbers, 上述人士 means all the items before.
func (r *reader) itemsMeant(c *clause, whose string) []*segment.Node {
	var items []*segment.Node
	for _, reference := range r.references(c) {
		items = append(items, reference.Targets...)
	}
	if len(items) > 0 && !slices.ContainsFunc(items, func(n *segment.Node) bool { return r.said[n] == nil || n == c.node }) {
		return items
	}
	if c.node.Parent == nil || c.node.Kind == segment.Paragraph {
		return []*segment.Node{c.node}
	}
	siblings := c.node.Parent.Children
	earlier := siblings[:slices.Index(siblings, c.node)]
	numbers := numbersIn(whose[strings.LastIndex(whose, "条")+1:])
	switch {
	case len(numbers) == 0 && strings.Contains(whose, "前项"):
		return earlier[max(0, len(earlier)-1):]
	case len(numbers) == 0:
		return earlier
	case !chars.ContainsAny(whose, "第", "("): // 前两项 is the first two
		return earlier[:min(numbers[0], len(earlier))]
	}
	isRange := chars.ContainsAny(whose, "至", "到", "-")
	return slices.DeleteFunc(slices.Clone(earlier), func(item *segment.Node) bool {
		n, _ := strconv.Atoi(item.Number)
		return !slices.Contains(numbers, n) && (!isRange || n < numbers[0] || n > numbers[len(numbers)-1])
	})
}

func numbersIn(text string) (numbers []int) {
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return !strings.ContainsRune("0123456789一二两三四五六七八九十", r) }) {
		if n, ok := figure.Numeral(strings.ReplaceAll(word, "两", "二")); ok {
			numbers = append(numbers, n)
		}
	}
	return numbers
}
