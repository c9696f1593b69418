package provision

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// suspicion is a clause that may say more than was read.
type suspicion struct {
	passage
	leadIn passage
	cause  cause
	matter model.Matter
	// topic is empty for a vote, which has a body instead.
	topic      model.Topic
	body       model.Voters
	categories []string
	// wide: where a category is absent, the clause could hold any on the topic.
	wide bool
	// skipped is empty where it is the whole clause that was not understood.
	skipped string
}

type cause uint8

const (
	unreadTopic cause = iota
	turned
	skippedInTotal
	noPeriod
	otherTotals
	unreadVote
	skippedInVote
)

// causes words each cause, from the topic and the words.
var causes = [...]struct {
	kind   model.DoubtKind
	zh, en string
}{
	unreadTopic: {model.Unread,
		"这句话似乎涉及%[1]s，但未能读懂：“%[2]s”。", `This seems to bear on %[1]s, and was not understood: "%[2]s".`},
	turned: {model.SkippedWords,
		"这句话似乎限制或改动了%[1]s的规定，但未能读懂：“%[2]s”。",
		`This seems to limit or change what is said on %[1]s, and was not understood: "%[2]s".`},
	skippedInTotal: {model.SkippedWords,
		"未能读懂“%[2]s”，它可能改变哪些交易要累计计算。", `"%[2]s" was not understood, and may change which deals are added up.`},
	noPeriod: {model.SkippedWords,
		"未能读出累计的期间，暂按十二个月计算：“%[2]s”。", `The period of the total was not read, and is taken as twelve months: "%[2]s".`},
	otherTotals: {model.Unread,
		"只读取关联交易的累计规定，这项累计没有执行：“%[2]s”。",
		`Only totals of related-party deals are read, and this one is not run: "%[2]s".`},
	unreadVote: {model.Unread,
		"这句话似乎规定了表决或出席的比例，但未能读懂：“%[2]s”。",
		`This seems to set a majority or a quorum, and was not understood: "%[2]s".`},
	skippedInVote: {model.SkippedWords,
		"未能读懂“%[2]s”，它可能改变表决比例适用于哪些交易。", `"%[2]s" was not understood, and may change which deals a majority is for.`},
}

// maxSuspicions keeps a text that is no policy from filling the model.
const maxSuspicions = 500

func (r *reader) suspect(c *clause, s suspicion) {
	if s.passage, s.leadIn = c.passage, c.leadPassage(); s.matter == "" {
		s.matter = r.matterOf(c)
	}
	r.suspicions = append(r.suspicions, s)
}

// Doubt adds to a model a doubt for each passage that could hold what the model lacks, and returns their sentences.
// A sentence has one doubt on each subject. Where its rule is in doubt already, that doubt is given the topic.
func (r *Result) Doubt(policy *model.Policy) []*bind.Sentence {
	type subject struct {
		sentence *bind.Sentence
		topic    model.Topic
	}
	var unread []*bind.Sentence
	raised, onRules := map[subject]int{}, len(policy.Doubts)
	stated := stock{policy, map[stockKey]bool{}}
	for _, s := range r.suspicions {
		if len(raised) == maxSuspicions {
			break
		}
		sentence, ruleDoubt := s.sentence, -1
		if s.cause == unreadTopic && s.topic != model.TopicAggregation && onRules > 0 {
			ruleDoubt = slices.IndexFunc(policy.Doubts[:onRules], func(d model.Doubt) bool {
				return d.Topic == "" && d.Aspect != model.OnDuty && s.sharesPassage(&d)
			})
		}
		if s.isOnDuty() && (s.tagsDuty(policy.Doubts[:onRules]) || s.gaveDuty(policy.Rules)) {
			continue
		}
		if !s.stands(&stated, ruleDoubt >= 0) {
			continue
		}
		i, known := raised[subject{sentence, s.topic}]
		switch {
		case known:
			s.widen(&policy.Doubts[i])
		case ruleDoubt >= 0:
			i, policy.Doubts[ruleDoubt].Topic, policy.Doubts[ruleDoubt].Categories = ruleDoubt, s.topic, s.categories
		default:
			i, policy.Doubts = len(policy.Doubts), append(policy.Doubts, s.doubt())
		}
		raised[subject{sentence, s.topic}], unread = i, append(unread, sentence)
	}
	return unread
}

func (s *suspicion) isOnDuty() bool {
	return s.cause == unreadTopic && len(s.categories) == 1 &&
		slices.Contains(model.Duties(), model.Duty(s.categories[0]))
}

// tagsDuty names the duty in a doubt on the clause's rule, if there is one: it may ask more than other rules do.
func (s *suspicion) tagsDuty(doubts []model.Doubt) bool {
	i := slices.IndexFunc(doubts, func(d model.Doubt) bool { return s.sharesPassage(&d) })
	if i < 0 || doubts[i].Topic != "" && len(doubts[i].Categories) == 0 {
		return false
	}
	d := &doubts[i]
	d.Topic, d.Categories = cmp.Or(d.Topic, s.topic), lists.Union(d.Categories, s.categories...)
	return true
}

// gaveDuty reports whether the clause's own passage became a rule with the duty, on whichever matter.
func (s *suspicion) gaveDuty(rules []model.Rule) bool {
	for i := range rules {
		if string(rules[i].Then.Duty) == s.categories[0] && rules[i].Source.Label == s.label() {
			return true
		}
	}
	return false
}

func (s *suspicion) label() string {
	return s.sentence.Passage.Place(s.sentence.Start).Label
}

// sharesPassage reports whether a doubt on a rule is about the same words.
func (s *suspicion) sharesPassage(d *model.Doubt) bool {
	if d.Kind != model.Unread && d.Kind != model.SkippedWords || d.Source.Quote == "" {
		return false
	}
	own := d.Source.Quote[strings.LastIndexByte(d.Source.Quote, '\n')+1:]
	return d.Source.Label == s.label() && strings.Contains(s.words(), own)
}

// stands narrows a net's catch to the categories that the model lacks, and reports whether there is then a doubt.
func (s *suspicion) stands(stated *stock, ruleInDoubt bool) bool {
	if s.cause != unreadTopic || len(s.categories) == 0 {
		return true
	}
	if ruleInDoubt && s.topic == model.TopicExemptions { // it may excuse more than the others do
		s.categories = nil
		return true
	}
	has := func(category string) bool { return stated.has(stockKey{s.matter, key{s.topic, category}}) }
	if s.wide {
		absent := !slices.ContainsFunc(s.categories, has) && !has(model.ByReference)
		s.categories = nil
		return absent
	}
	s.categories = slices.DeleteFunc(slices.Clone(s.categories), has)
	return len(s.categories) > 0
}

// stock remembers what a model states, since many clauses ask the same.
type stock struct {
	policy  *model.Policy
	answers map[stockKey]bool
}

type stockKey struct {
	matter model.Matter
	key
}

func (s *stock) has(k stockKey) bool {
	answer, known := s.answers[k]
	if !known {
		answer = states(s.policy, k.matter, k.topic, k.category)
		s.answers[k] = answer
	}
	return answer
}

func (s *suspicion) doubt() model.Doubt {
	d := model.Doubt{
		Kind: causes[s.cause].kind, Matter: s.matter, When: model.Never(), Source: s.citeUnder(s.leadIn),
		Aspect: aspectOf(s.topic), Body: s.body, Topic: s.topic, Categories: s.categories,
		Words: strings.Clone(cmp.Or(s.skipped, s.gist())),
	}
	topic := say.T(s.topic.Label(say.Zh), s.topic.Label(say.En))
	d.Reason = say.Both(causes[s.cause].zh, causes[s.cause].en, topic, d.Words)
	return d
}

func aspectOf(topic model.Topic) model.Aspect {
	switch topic {
	case "":
		return model.OnVotes
	case model.TopicAggregation:
		return model.OnTotals
	}
	return model.OnTopic
}

// widen makes a doubt cover another suspicion of its sentence too.
func (s *suspicion) widen(d *model.Doubt) {
	if d.Body != s.body {
		d.Body = ""
	}
	if len(d.Categories) == 0 || len(s.categories) == 0 {
		d.Categories = nil
	} else {
		d.Categories = lists.Union(d.Categories, s.categories...)
	}
	if causes[s.cause].kind == model.SkippedWords && !d.OnDecisions() {
		d.Kind = model.SkippedWords
	}
	if words := s.words(); !d.OnDecisions() && !strings.Contains(d.Source.Quote, words) {
		d.Source.Quote += "\n" + words
	}
}

// gist is the opening of a clause, enough to know it by.
func (p passage) gist() string {
	const longest = 40
	words := []rune(strings.TrimRight(p.words(), "。；;：:"))
	if len(words) > longest {
		return string(words[:longest]) + "…"
	}
	return string(words)
}
