package survey

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/internal/wording"
	"github.com/zhidu-go/zhidu/model"
)

// Two articles match where they are at least this alike. Sharing the main topic adds to the likeness,
// and so does each key question that both answer.
const (
	minLikeness  = 0.3
	topicWeight  = 0.18
	answerWeight = 0.1
)

func (b *builder) matchWordings() {
	left := -1
	for _, policy := range b.Shown {
		switch articles := b.articles(policy); {
		case len(articles) == 0:
		case left < 0:
			left = policy
		default:
			b.Wordings = append(b.Wordings, Wording{left, policy, matchArticles(b.articles(left), articles, b.sharedAnswers(left, policy))})
		}
	}
}

// sharedAnswers counts, for the numbers of two articles, the key rows on which each is the first that its policy cites.
func (b *builder) sharedAnswers(left, right int) map[[2]string]int {
	shared := map[[2]string]int{}
	for i, row := range b.Rows {
		if x, y := b.Member(left).Answers[i].Sources, b.Member(right).Answers[i].Sources; row.Key && len(x) > 0 && len(y) > 0 {
			shared[[2]string{x[0].Article, y[0].Article}]++
		}
	}
	return shared
}

// articles lists all those of a policy on one matter, and of a charter those that the answers cite.
func (b *builder) articles(policy int) []model.Article {
	entry := b.entries[policy]
	if len(entry.parts) == 1 {
		return entry.whole.Articles
	}
	cited := map[string]bool{}
	for i, answer := range b.Member(policy).Answers {
		for _, source := range answer.Sources {
			cited[source.Article] = cited[source.Article] || b.Rows[i].Key
		}
	}
	return slices.DeleteFunc(slices.Clone(entry.whole.Articles), func(a model.Article) bool { return !cited[a.Number] })
}

func mainTopic(a *model.Article) model.Topic {
	if len(a.Topics) == 0 {
		return ""
	}
	return a.Topics[0]
}

// matchArticles pairs the most alike of those that share a topic first, and then what is left by content alone.
func matchArticles(left, right []model.Article, shared map[[2]string]int) []Match {
	partners, taken := slices.Repeat([]int{-1}, len(left)), make([]bool, len(right))
	pair := func(i, j int) {
		if j >= 0 && partners[i] < 0 && !taken[j] {
			partners[i], taken[j] = j, true
		}
	}
	for _, c := range candidates(left, right, shared) {
		pair(c.left, c.right)
	}
	for i, j := range wording.MatchArticles(left, right) {
		if j >= 0 && wording.Similarity(left[i].Text, right[j].Text) >= minLikeness {
			pair(i, j)
		}
	}
	var matches []Match
	for i := range left {
		match := Match{Topic: mainTopic(&left[i]), Left: &left[i]}
		if partners[i] >= 0 {
			match.Right = &right[partners[i]]
		}
		matches = append(matches, match)
	}
	for j := range right {
		if !taken[j] {
			matches = append(matches, Match{Topic: mainTopic(&right[j]), Right: &right[j]})
		}
	}
	return matches
}

type candidate struct {
	left, right int
	likeness    float64
}

func candidates(left, right []model.Article, shared map[[2]string]int) []candidate {
	var found []candidate
	for i := range left {
		for j := range right {
			if !slices.ContainsFunc(left[i].Topics, func(t model.Topic) bool { return slices.Contains(right[j].Topics, t) }) {
				continue
			}
			likeness := wording.Similarity(left[i].Text, right[j].Text) + answerWeight*float64(min(shared[[2]string{left[i].Number, right[j].Number}], 3))
			if mainTopic(&left[i]) == mainTopic(&right[j]) {
				likeness += topicWeight
			}
			if likeness >= minLikeness {
				found = append(found, candidate{i, j, likeness})
			}
		}
	}
	slices.SortStableFunc(found, func(x, y candidate) int { return cmp.Compare(y.likeness, x.likeness) })
	return found
}
