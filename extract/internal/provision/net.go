package provision

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// The sections of nets.txt that are no topic of the model.
const (
	topicVotes       model.Topic = "votes"
	topicOtherTotals model.Topic = "other_totals"
)

// net is a line of nets.txt, which says what its head means.
type net struct {
	categories []string
	// turns: the clause qualifies the provision. wide: it could hold anything on the topic.
	turns, wide bool
}

func parseNet(head string) *net {
	names, wide := strings.CutSuffix(head[1:], "*")
	n := &net{turns: head[0] == '!', wide: wide}
	if names != "" {
		n.categories = strings.Split(names, ",")
	}
	return n
}

// catch is a clause in a net.
type catch struct {
	*clause
	*meaning
}

// haulNets makes a suspicion of each catch, unless what the net is for was found. Whether a rule was is asked later.
func (r *reader) haulNets() {
	for _, caught := range r.catches {
		c, m := caught.clause, caught.meaning
		isFound := func(category string) bool { return r.found[key{m.topic, category}].clause != nil }
		isLacking := func(category string) bool { return category == tooFew || !isFound(category) }
		s := suspicion{topic: m.topic, categories: m.net.categories, wide: m.net.wide}
		switch forUnreadClauses := len(s.categories) == 0 && !m.net.turns; {
		case forUnreadClauses && c.speaksOf(m.topic):
		case m.topic == topicVotes:
			r.suspectVote(c, "", "")
		case m.topic == topicOtherTotals:
			if !c.related {
				r.suspect(c, suspicion{cause: otherTotals, topic: model.TopicAggregation})
			}
		case m.net.turns:
			if s.cause = turned; c.related {
				r.suspect(c, s)
			}
		case s.wide && slices.ContainsFunc(s.categories, isFound):
		case (forUnreadClauses || slices.ContainsFunc(s.categories, isLacking)) && r.answersFor(c, m):
			r.suspect(c, s)
		}
	}
}

// answersFor reports whether the absence of what a net is for would be claimed of a clause's document.
func (r *reader) answersFor(c *clause, m *meaning) bool {
	switch {
	case slices.Contains(m.net.categories, majorAssets):
		return !c.related
	case m.topic == model.TopicDisclosure && slices.Contains(m.net.categories, string(model.Disclose)):
		return c.related || r.doc.Subject.Matter != ""
	}
	return c.related && (r.wholeRelated || !slices.Contains(closingTopics, m.topic))
}

// mostChanges bounds the work on a text in which each article amends all the others.
const mostChanges = 20 * maxSuspicions

// suspectAmendments doubts a clause that repeals, changes or sets aside an article which holds a total, a vote or a
// provision that is checked. In an article with thresholds it is those that are meant, and bind sees to them.
func (r *reader) suspectAmendments() {
	limit, voids := set("@limit"), set("@voids")
	for _, c := range r.clauses {
		if !c.Has(keyword.Reference) || !c.Has(voids) || len(r.suspicions) > mostChanges {
			continue
		}
		for _, target := range c.cited() {
			target.Walk(func(n *segment.Node) {
				for _, changed := range r.byNode[n] {
					if changed != c && !changed.unit.words.Has(limit) {
						r.suspectChange(c, changed)
					}
				}
			})
		}
	}
}

var checkedTopics = []model.Topic{
	model.TopicAggregation, model.TopicRoutine, model.TopicDirectorRecusal, model.TopicShareholderRecusal,
	model.TopicRelatedParties,
}

func (r *reader) suspectChange(c, changed *clause) {
	for _, k := range changed.said {
		s := suspicion{cause: turned, matter: r.matterOf(changed)}
		switch {
		case k.category == "":
			continue
		case k.topic == topicVotes:
			s.cause, s.body = skippedInVote, model.Voters(k.category)
		case slices.Contains(checkedTopics, k.topic):
			s.topic, s.categories = k.topic, []string{k.category}
		default:
			continue
		}
		r.suspect(c, s)
	}
}
