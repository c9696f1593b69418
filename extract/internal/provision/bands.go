package provision

import (
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
)

// readPriceBands reads a ladder that goes by how far a price has moved, such as "general_manager >5% <=15%; board >15%".
func (r *reader) readPriceBands() {
	var steps, quotes []string
	var first *clause
	price, varies := r.named("@price"), r.named("@varies")
	r.eachRelated(func(c *clause) {
		if !c.lead.has(price) || !c.lead.has(varies) || first != nil && c.article != first.article {
			return
		}
		body, limits := r.highestBody(c), limitsIn(c.text)
		if body == "" || limits == "" || chars.ContainsAny(c.text, "净资产", "总资产") {
			return
		}
		if first == nil {
			first = c
		}
		steps, quotes = append(steps, body+limits), append(quotes, c.words())
	})
	if first == nil {
		return
	}
	source := r.cite(first)
	if first.leadIn != nil {
		source.Label = r.cite(first.leadIn).Label
	}
	source.Quote = strings.Clone(strings.Join(quotes, "\n"))
	r.record(model.TopicPricing, "price_variation", strings.Join(steps, "; "), &clause{source: &source})
}

func (r *reader) highestBody(c *clause) string {
	for _, body := range []string{"shareholders", "board", "chairman", "managers_meeting", "general_manager"} {
		if c.holds.has(r.named("@" + body)) {
			return body
		}
	}
	return ""
}

// signs lists boundary words, each before any that it ends in.
var signs = []struct{ word, sign string }{
	{"不超过", "<="}, {"未超过", "<="}, {"不高于", "<="}, {"不大于", "<="}, {"不低于", ">="}, {"未达到", "<"}, {"达到", ">="},
	{"超过", ">"}, {"高于", ">"}, {"大于", ">"}, {"低于", "<"}, {"小于", "<"}, {"不足", "<"}, {"以上", ">="}, {"以内", "<="}, {"以下", "<="},
}

func limitsIn(text string) (limits string) {
	for _, f := range figure.Scan(text) {
		if f.Kind != figure.Percent {
			continue
		}
		before, sign := strings.TrimRight(text[:f.Start], "±+-/正负$\\pm "), ""
		for _, s := range signs {
			if sign == "" && (strings.HasSuffix(before, s.word) || strings.HasPrefix(s.word, "以") && strings.HasPrefix(text[f.End:], s.word)) {
				sign = s.sign
			}
		}
		limits += " " + sign + f.Value.Shift(2).String() + "%"
	}
	return limits
}
