package provision

import (
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/model"
)

// readPriceBands reads a ladder that goes by how far a price has moved: "general_manager >5% <=15%; board >15%".
func (r *reader) readPriceBands() {
	var steps, quotes []string
	var first *clause
	price, varies := set("@price"), set("@varies")
	r.eachRelated(func(c *clause) {
		if !c.lead.Has(price) || !c.lead.Has(varies) || first != nil && c.unit != first.unit {
			return
		}
		r.Detail(&c.Phrase)
		body, limits := c.highestBody(), c.percentLimits()
		if body == "" || limits == "" || c.has("@base") {
			return
		}
		if first == nil {
			first = c
		}
		steps, quotes, r.Provided[c.sentence] = append(steps, body+limits), append(quotes, c.words()), true
	})
	if first == nil {
		return
	}
	source, whole := first.cite(), *first
	if first.leadIn != nil {
		source.Label = first.leadIn.cite().Label
	}
	source.Quote = strings.Clone(strings.Join(quotes, "\n"))
	whole.source, whole.said = source, nil
	r.record(model.TopicPricing, "price_variation", strings.Join(steps, "; "), &whole)
}

func (c *clause) highestBody() string {
	for _, body := range []string{"shareholders", "board", "chairman", "managers_meeting", "general_manager"} {
		if c.has("@" + body) {
			return body
		}
	}
	return ""
}

// percentLimits lists the percentages, each after a space and its sign.
func (c *clause) percentLimits() (limits string) {
	for i := range c.Hits {
		if h := &c.Hits[i]; h.Class == keyword.Percent {
			limits += " " + c.signOf(h) + keyword.PercentOf(c.Token(h))
		}
	}
	return limits
}

// signOf finds the boundary word before a figure, or else the one after it.
func (c *clause) signOf(figure *keyword.Hit) string {
	const longestLeadUp = 10 // 不超过$\pm
	signs := map[keyword.Class]string{set("@at_most"): "<=", set("@at_least"): ">=", set("@over"): ">",
		set("@under"): "<"}
	stretch, _ := c.Stretch(figure.Start)
	from := max(stretch, figure.Start-longestLeadUp)
	if other := c.Last(from, figure.Start, keyword.Percent); other != nil {
		from = other.End
	}
	if word := c.Last(from, figure.Start, set("@at_most"), set("@at_least"), set("@over"), set("@under")); word != nil {
		return signs[word.Class]
	}
	switch word := c.First(figure.End, figure.End+1, set("@or_more"), set("@or_less")); {
	case word == nil:
		return ""
	case word.Class == set("@or_more"):
		return ">="
	}
	return "<="
}
