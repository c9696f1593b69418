package model

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
)

// Provision is something that a policy says which is compared, but not run on a deal.
// A document has at most one for each topic and category.
type Provision struct {
	Topic Topic `json:"topic"`
	// Category names the provision in terms common to all companies; see [Topic.Categories].
	Category string `json:"category"`
	// Value holds the detail in which companies differ; most categories have none. It is made of codes ("board"),
	// periods ("10y", "12m") and shares ("5%", ">15%"), parted by spaces, with "; " between the steps of a ladder.
	Value  string `json:"value,omitempty"`
	Source Source `json:"source"`
}

// Topic is a subject that policies deal with.
type Topic string

// Category is one thing that policies commonly say under a topic.
type Category struct {
	Name  string
	Label Text
}

// ByReference is the category of a topic that the policy leaves to outside rules. Such a policy is not silent on it.
const ByReference = "by_reference"

// Topics lists the topics in the order of a report.
func Topics() []Topic {
	topics := make([]Topic, len(catalog))
	for i := range catalog {
		topics[i] = catalog[i].topic
	}
	return topics
}

func (t Topic) entry() topicEntry {
	if i := slices.IndexFunc(catalog, func(e topicEntry) bool { return e.topic == t }); i >= 0 {
		return catalog[i]
	}
	return topicEntry{label: say.T(string(t), string(t))}
}

// Label names the topic for people.
func (t Topic) Label(lang Lang) string { return t.entry().label.In(lang) }

// Categories lists the topic's categories in the order of a report. A topic that rules cover wholly has none.
func (t Topic) Categories() []Category { return slices.Clone(t.entry().categories) }

// Provision finds what the policy says in one category.
func (p *Policy) Provision(topic Topic, category string) (Provision, bool) {
	i := slices.IndexFunc(p.Provisions, func(v Provision) bool { return v.Topic == topic && v.Category == category })
	if i < 0 {
		return Provision{}, false
	}
	return p.Provisions[i], true
}

// Label names the provision's category for people.
func (p Provision) Label(lang Lang) string {
	for _, category := range p.Topic.entry().categories {
		if category.Name == p.Category {
			return category.Label.In(lang)
		}
	}
	return p.Category
}

// ValueLabel words the provision's value for people. It is empty where there is none.
func (p Provision) ValueLabel(lang Lang) string {
	steps := strings.Split(p.Value, "; ")
	for i, step := range steps {
		words := edited(strings.Fields(step), func(word *string) { *word = valueWordLabel(*word, lang) })
		steps[i] = strings.Join(words, lang.Pick("、", ", "))
	}
	return strings.Join(steps, lang.Pick("；", "; "))
}

func valueWordLabel(word string, lang Lang) string {
	if label, known := valueLabels[word]; known {
		return label.In(lang)
	}
	switch unit := strings.TrimLeft(word, "0123456789"); {
	case unit == "y" && word != unit:
		return lang.F("%s年", "%s years", strings.TrimSuffix(word, unit))
	case unit == "m" && word != unit:
		return lang.F("%s个月", "%s months", strings.TrimSuffix(word, unit))
	}
	return strings.NewReplacer(">=", "≥", "<=", "≤").Replace(word)
}
