package check

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/extract"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/model"
)

// pass is what a check works on.
type pass struct {
	policy *model.Policy
	book   *exchange.Rulebook
	day    time.Time
	reach  map[model.Matter]reach
	views  map[model.Deal]*view
	// name tells the document from the others that are checked with it.
	name string
}

// reach is how far a document answers for a matter.
type reach int

const (
	ignores reach = iota
	// touches: what it says is checked, but its silence is no fault.
	touches
	// governs: it is the company's policy on the matter.
	governs
)

func newPass(document Document, book *exchange.Rulebook, day time.Time, named bool) *pass {
	policy := extract.Review(document.Policy, document.Tree)
	p := &pass{policy: policy, book: book, day: day, reach: reachOf(policy), views: map[model.Deal]*view{}}
	if named {
		p.name = cmp.Or(policy.Title, policy.File)
	}
	return p
}

func combine(parts []*pass) *pass {
	if len(parts) == 1 {
		return parts[0]
	}
	whole := &pass{book: parts[0].book, day: parts[0].day, reach: map[model.Matter]reach{}, views: map[model.Deal]*view{}}
	var policies []*model.Policy
	var files []string
	var named []model.Kind
	// Where two documents add deals up or list routine ones, Combine follows the first.
	parts = slices.Clone(parts)
	slices.SortStableFunc(parts, func(a, b *pass) int { return int(b.reach[model.RelatedParty] - a.reach[model.RelatedParty]) })
	for _, part := range parts {
		policies, files = append(policies, part.policy), append(files, part.policy.File)
		named = append(named, part.policy.Drafting.Kinds...)
		for matter, r := range part.reach {
			whole.reach[matter] = max(whole.reach[matter], r)
		}
	}
	whole.policy = model.Combine(policies...)
	whole.policy.File, whole.policy.Drafting = strings.Join(files, " + "), &model.Drafting{Kinds: named}
	return whole
}

// reachOf goes by the title. A text with none, such as a pasted clause, governs the matters on which it has rules.
func reachOf(policy *model.Policy) map[model.Matter]reach {
	reaches, subjects := map[model.Matter]reach{}, policy.Drafting.Subjects
	for _, rule := range policy.Rules {
		if rule.Then.Effect == model.Approve || rule.Then.Effect == model.Require {
			reaches[rule.Matter] = touches
		}
	}
	for _, doubt := range policy.Doubts {
		if doubt.Kind == model.Unread && doubt.OnDecisions() {
			reaches[doubt.Matter] = touches
		}
	}
	_, recuses := policy.Provision(model.TopicDirectorRecusal, "must_abstain")
	if recuses && len(reaches) > 0 && policy.Title != "" {
		reaches[model.RelatedParty] = touches
	}
	governed := subjects
	if policy.Title == "" || policy.Title == policy.Company {
		governed = slices.Collect(maps.Keys(reaches))
	}
	for _, matter := range governed {
		reaches[matter] = governs
	}
	if reaches[model.RelatedParty] == governs && len(subjects) <= 1 {
		// Its guarantees and assistance are those for related parties.
		return map[model.Matter]reach{model.RelatedParty: governs}
	}
	return reaches
}

// unreadOn lists the doubts that could hold a provision on a topic, in any of the categories.
func (p *pass) unreadOn(matter model.Matter, topic model.Topic, categories ...string) []model.Doubt {
	return lists.Where(p.policy.Doubts, func(d model.Doubt) bool {
		return d.CouldHold(topic, categories...) && (d.Matter == matter || d.OnDecisions())
	})
}

// unreadVotes lists the doubts that could hold a body's count.
func (p *pass) unreadVotes(body model.Voters, matters ...model.Matter) []model.Doubt {
	return lists.Where(p.policy.Doubts, func(d model.Doubt) bool { return d.CouldHoldVote(body, matters...) })
}

func (p *pass) inDocument(sources []model.Source) []model.Source {
	sources = slices.Clone(sources)
	for i := range sources {
		sources[i].Document = cmp.Or(sources[i].Document, p.name)
	}
	return sources
}

func sourcesOf(rules []model.Rule) []model.Source {
	sources := make([]model.Source, len(rules))
	for i, rule := range rules {
		sources[i] = rule.Source
	}
	return sources
}
