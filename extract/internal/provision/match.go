package provision

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// key names a provision. One with no category stands for words on the topic that are understood and give none.
type key struct {
	topic    model.Topic
	category string
}

type finding struct {
	clause *clause
	value  string
	// line is the index of the line that found it: the earlier, the surer.
	line int
}

// meaning is what the head of a line says of the clauses that match it: they state a provision, give points to a
// topic, or fall into a net.
type meaning struct {
	key
	value  string
	points int
	net    *net
}

// meanings holds that of each line.
var meanings = sync.OnceValue(func() []meaning {
	all := make([]meaning, len(keywords().Lines))
	for i, line := range keywords().Lines {
		m := &all[i]
		switch m.topic = model.Topic(line.Section); line.Head[0] {
		case '+':
			m.points, _ = strconv.Atoi(line.Head)
		case '?', '!':
			m.net = parseNet(line.Head)
		case '.':
		default:
			m.category, m.value, _ = strings.Cut(line.Head, "=")
		}
	}
	return all
})

// closingTopics are those that a policy on any matter has.
var closingTopics = []model.Topic{
	model.TopicPurpose, model.TopicLiability, model.TopicRecords, model.TopicBoundaryWords, model.TopicDeference,
	model.TopicAdoption,
}

// matchUnits records the provisions, and lists the articles with their topics.
func (r *reader) matchUnits() {
	r.Articles = slices.Grow(r.Articles, len(r.doc.Text.Doc.Articles))
	var scores tally
	for _, u := range r.units {
		scores = scores[:0]
		for _, c := range u.clauses {
			r.Match(c.context(), func(line *keyword.Line) { r.take(c, line, &scores) })
		}
		if n := u.node; n.Kind == segment.Article {
			article := model.Article{Number: strings.Clone(n.Number), Label: strings.Clone(n.Label)}
			article.Text, article.Topics = n.FullText(), scores.topics()
			r.Articles = append(r.Articles, article)
		}
	}
}

// take acts on a line that a clause matches. Any policy's articles have topics; only those on related parties have
// all the provisions.
func (r *reader) take(c *clause, line *keyword.Line, scores *tally) {
	m := &meanings()[line.Index]
	counts := c.related || !r.isCharter && slices.Contains(closingTopics, m.topic)
	switch {
	case m.net != nil:
		r.catches = append(r.catches, catch{c, m})
	case m.points > 0:
		if counts || !r.isCharter {
			scores.cue(m.topic, m.points, c == c.unit.clauses[0])
		}
	case m.category == "":
		c.said = append(c.said, m.key)
	case counts:
		scores.provision(m.topic)
		c.said, r.Provided[c.sentence] = append(c.said, m.key), true
		if old, known := r.found[m.key]; !known || line.Index < old.line {
			r.found[m.key] = finding{c, valueOf(m, line, c), line.Index}
		}
	}
}

// record adds a provision that the program has worked out.
func (r *reader) record(topic model.Topic, category, value string, c *clause) {
	k := key{topic, category}
	c.said, r.Provided[c.sentence] = append(c.said, k), true
	if _, known := r.found[k]; !known {
		r.found[k] = finding{clause: c, value: value}
	}
}

func valueOf(m *meaning, line *keyword.Line, c *clause) string {
	switch m.value {
	case "#period":
		return c.periodFrom(line.Start(&c.Phrase))
	case "#share":
		if share := c.First(0, c.Size, keyword.Percent); share != nil {
			return keyword.PercentOf(c.Token(share))
		}
		return ""
	}
	return m.value
}

// periodFrom gives the first period from a place on, as "10y" or "12m".
func (c *clause) periodFrom(place int32) string {
	year, month := set("@a_year"), set("@a_month")
	period := c.First(place, c.Size, keyword.Period, year, month)
	switch {
	case period == nil:
		return ""
	case period.Class == year:
		return "1y"
	case period.Class == month:
		return "1m"
	}
	figure := c.Token(period).Figure
	if strings.HasSuffix(figure.Unit, "月") {
		return figure.Value.String() + "m"
	}
	return figure.Value.String() + "y"
}

func monthsOf(period string) int {
	count, _ := strconv.Atoi(strings.TrimRight(period, "ym"))
	if strings.HasSuffix(period, "y") {
		return 12 * count
	}
	return count
}

// catalog lists every provision, in the order of a report.
var catalog = sync.OnceValue(func() (all []key) {
	for _, topic := range model.Topics() {
		for _, category := range topic.Categories() {
			all = append(all, key{topic, category.Name})
		}
	}
	return all
})

func (r *reader) provisions() []model.Provision {
	list := make([]model.Provision, 0, len(r.found))
	for _, k := range catalog() {
		if f, found := r.found[k]; found {
			list = append(list,
				model.Provision{Topic: k.topic, Category: k.category, Value: f.value, Source: f.clause.cite()})
		}
	}
	return list
}

// sourceList gathers the clauses that one part of the model rests on.
type sourceList struct {
	*reader
	topic model.Topic
	cited []*clause
}

// take returns a provision's finding, and cites it if there is one.
func (s *sourceList) take(category string) (finding, bool) {
	f, found := s.found[key{s.topic, category}]
	if found {
		s.cited = append(s.cited, f.clause)
	}
	return f, found
}

func (s *sourceList) sources() []model.Source {
	slices.SortFunc(s.cited, func(a, b *clause) int { return cmp.Compare(a.index, b.index) })
	sources := []model.Source{}
	for _, c := range slices.Compact(s.cited) {
		sources = append(sources, c.cite())
	}
	return sources
}
