// Package provision reads what a policy says besides its rules on deals: who is related, who must recuse, how deals add up,
// what majorities it takes, and which board the company is on. The words that it goes by are in keywords.txt.
package provision

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Result is what was read.
type Result struct {
	Board       model.Board
	Aggregation *model.Aggregation
	Routine     *model.Routine
	Votes       []model.Vote
	Provisions  []model.Provision
	Articles    []model.Article
}

type reader struct {
	scanner
	doc   *segment.Document
	title phrase
	units []*unit
	// wholeRelated: the document is a related-party policy. hasRelatedPart: one of its chapters or sections is.
	wholeRelated, hasRelatedPart bool
	// isCharter: the document is a charter or a set of rules, most of which is about other things.
	isCharter bool

	found map[key]finding
	// said holds the kinds of related party that each node names.
	said map[*segment.Node][]string
}

type key struct {
	topic    model.Topic
	category string
}

type finding struct {
	clause *clause
	value  string
}

// Read reads a document. Of a charter or of listing rules it takes only what concerns related parties, and the votes
// on guarantees, assistance and major transactions.
func Read(doc *segment.Document) Result {
	r := &reader{scanner: scanner{lexicon: loadLexicon()}, doc: doc, found: map[key]finding{}, said: map[*segment.Node][]string{}}
	r.title = r.scan(fold.String(doc.Title))
	r.collect(doc.Nodes, unit{})
	r.markRelated()
	var result Result
	for _, u := range r.units {
		topics := r.match(u)
		if u.node.Kind == segment.Article {
			result.Articles = append(result.Articles, model.Article{
				Number: strings.Clone(u.node.Number), Label: strings.Clone(u.node.Label), Text: strings.Clone(u.node.FullText()), Topics: topics,
			})
		}
	}
	r.eachRelated(r.readKinds)
	r.eachRelated(r.readFamily)
	r.readPriceBands()
	result.Board, result.Votes = r.board(), r.votes()
	result.Aggregation, result.Routine = r.aggregation(), r.routine()
	result.Provisions = r.provisions()
	return result
}

// markRelated settles which clauses are about related-party deals.
func (r *reader) markRelated() {
	related, mentions := r.named("@related"), 0
	for _, u := range r.units {
		if u.words.has(related) {
			mentions++
		}
	}
	r.isCharter = r.title.holds.has(r.named("@charter")) && !r.namesMatter(&r.title) || r.doc.Title == "" && len(r.units) > 100 && 2*mentions < len(r.units)
	r.wholeRelated = r.title.holds.has(related) || !r.isCharter && !r.namesMatter(&r.title) && 2*mentions > len(r.units)
	for _, u := range r.units {
		for i, c := range u.clauses {
			switch {
			case r.wholeRelated || u.headed:
				c.related = true
			case r.hasRelatedPart && r.isCharter: // only definitions stand apart
				c.related = r.definesRelated(c)
			default:
				c.related = c.lead.has(related) || i > 0 && u.clauses[i-1].node == c.node && u.clauses[i-1].related
			}
		}
	}
}

func (r *reader) namesMatter(title *phrase) bool {
	return slices.ContainsFunc([]string{"@related", "@guarantee", "@financial_assistance", "@major"}, func(name string) bool {
		return title.holds.has(r.named(name))
	})
}

func (r *reader) definesRelated(c *clause) bool {
	return slices.ContainsFunc([]string{"@party_list", "@director_list", "@holder_list", "@related_director", "@related_holder", "@family"}, func(name string) bool {
		return c.lead.has(r.named(name))
	})
}

func (r *reader) eachRelated(visit func(*clause)) {
	for _, u := range r.units {
		for _, c := range u.clauses {
			if c.related {
				visit(c)
			}
		}
	}
}

// closingTopics are those that a policy on any matter has.
var closingTopics = []model.Topic{
	model.TopicPurpose, model.TopicLiability, model.TopicRecords, model.TopicBoundaryWords, model.TopicDeference, model.TopicAdoption,
}

// match records a unit's provisions, and returns its topics.
func (r *reader) match(u *unit) []model.Topic {
	var scores tally
	for i, c := range u.clauses {
		for g := range r.groups {
			group := &r.groups[g]
			if !c.satisfies(group.terms) {
				continue
			}
			// Any policy's articles have topics; only those on related parties have all the provisions.
			counts := c.related || !r.isCharter && slices.Contains(closingTopics, group.topic)
			if counts || !r.isCharter {
				r.matchGroup(c, group, counts, i == 0, &scores)
			}
		}
	}
	return scores.topics()
}

func (r *reader) matchGroup(c *clause, g *group, counts, opens bool, scores *tally) {
	held := c.holds.overlaid()
	for i, gate := range g.gates {
		p := &g.patterns[i]
		switch {
		case gate != 0 && gate&held == 0:
		case !c.satisfies(p.terms):
		case p.category == "":
			scores.cue(g.topic, p.points, opens)
		case counts:
			scores.provision(g.topic)
			if _, known := r.found[key{g.topic, p.category}]; !known || r.improves(g.topic, p) {
				r.found[key{g.topic, p.category}] = finding{c, valueOf(p, c)}
			}
			if g.topic == model.TopicRelatedParties {
				r.said[c.node] = append(r.said[c.node], p.category)
			}
		}
	}
}

// improves lets a later clause replace the one found, where it matches an earlier, and so surer, line.
func (r *reader) improves(topic model.Topic, p *pattern) bool {
	old := r.found[key{topic, p.category}].clause
	for g := range r.groups {
		for i := range r.groups[g].patterns {
			other := &r.groups[g].patterns[i]
			if r.groups[g].topic != topic || other.category != p.category {
				continue
			}
			if old.satisfies(r.groups[g].terms) && old.satisfies(other.terms) {
				return false
			}
			if other == p {
				return true
			}
		}
	}
	return false
}

func (r *reader) record(topic model.Topic, category, value string, c *clause) {
	if _, known := r.found[key{topic, category}]; !known {
		r.found[key{topic, category}] = finding{c, value}
	}
}

func valueOf(p *pattern, c *clause) string {
	if !strings.HasPrefix(p.value, "#") {
		return p.value
	}
	if p.value == "#share" {
		return firstShare(c.text)
	}
	from := 0
	if i := slices.IndexFunc(c.hits, func(h hit) bool { return slices.Contains(p.terms[0].steps[0].choices, h.class) }); i >= 0 {
		from = int(c.hits[i].start)
	}
	return firstPeriod(c.text[from:])
}

func firstShare(text string) string {
	for _, f := range figure.Scan(text) {
		if f.Kind == figure.Percent {
			return f.Value.Shift(2).String() + "%"
		}
	}
	return ""
}

// firstPeriod gives "10y" or "12m".
func firstPeriod(text string) string {
	for _, f := range figure.Scan(text) {
		switch {
		case f.Kind != figure.Count || !f.Value.IsInteger():
		case strings.HasSuffix(f.Unit, "月"):
			return f.Value.String() + "m"
		case strings.Contains(f.Unit, "年"):
			return f.Value.String() + "y"
		}
	}
	return ""
}

// provisions lists what was found, in the order of the catalog.
func (r *reader) provisions() []model.Provision {
	list := make([]model.Provision, 0, len(r.found))
	for _, topic := range model.Topics() {
		for _, category := range topic.Categories() {
			if f, found := r.found[key{topic, category.Name}]; found {
				list = append(list, model.Provision{Topic: topic, Category: category.Name, Value: f.value, Source: r.cite(f.clause)})
			}
		}
	}
	return list
}

// tally weighs what an article is about. A topic scores its strongest cue, half as much again in the opening
// clause, and a little for each provision.
type tally []score

type score struct {
	topic           model.Topic
	cue, provisions int
}

const (
	leastScore    = 4
	maxProvisions = 4
	maxTopics     = 4
)

func (t *tally) of(topic model.Topic) *score {
	i := slices.IndexFunc(*t, func(s score) bool { return s.topic == topic })
	if i < 0 {
		i, *t = len(*t), append(*t, score{topic: topic})
	}
	return &(*t)[i]
}

func (t *tally) cue(topic model.Topic, points int, opens bool) {
	if opens {
		points += points / 2
	}
	s := t.of(topic)
	s.cue = max(s.cue, points)
}

func (t *tally) provision(topic model.Topic) {
	s := t.of(topic)
	s.provisions = min(s.provisions+1, maxProvisions)
}

func (t tally) topics() []model.Topic {
	slices.SortStableFunc(t, func(a, b score) int { return cmp.Compare(b.cue+b.provisions, a.cue+a.provisions) })
	var topics []model.Topic
	for i, s := range t[:min(len(t), maxTopics)] {
		if i == 0 || s.cue+s.provisions > leastScore {
			topics = append(topics, s.topic)
		}
	}
	return topics
}
