package provision

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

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
