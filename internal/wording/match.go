package wording

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/zhidu-go/zhidu/model"
)

// Similarity tells how alike two texts are, from 0 to 1, by the pairs of neighbouring characters that they share.
// Punctuation, wrapping, width and script do not count.
func Similarity(a, b string) float64 { return bigramsOf(a).dice(bigramsOf(b)) }

// bigrams is the sorted pairs of neighbouring characters of a text.
type bigrams []uint64

func bigramsOf(text string) bigrams {
	var pairs bigrams
	var last rune
	for _, r := range Key(text) {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			pairs, last = append(pairs, uint64(last)<<32|uint64(r)), r
		}
	}
	slices.Sort(pairs)
	return pairs
}

func (a bigrams) shared(b bigrams) (count int) {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			a = a[1:]
		case a[0] > b[0]:
			b = b[1:]
		default:
			a, b, count = a[1:], b[1:], count+1
		}
	}
	return count
}

func (a bigrams) dice(b bigrams) float64 {
	return 2 * float64(a.shared(b)) / float64(max(1, len(a)+len(b)))
}

// overlap is the share of the shorter text that the longer one holds.
func (a bigrams) overlap(b bigrams) float64 {
	return float64(a.shared(b)) / float64(max(1, min(len(a), len(b))))
}

// How alike two articles must be to count as one: anywhere in the document, or between the same two matched neighbours.
const (
	alikeAnywhere = 0.5
	alikeInPlace  = 0.3
)

// MatchArticles pairs the articles of two documents by their content, never by number. For each article of first it gives
// the place of its counterpart in second, or -1.
func MatchArticles(first, second []model.Article) []int {
	return matchTexts(first, second, alikeInPlace)
}

// MatchHeadings is [MatchArticles] for texts that are too short to be known by their words, so that their place tells.
func MatchHeadings(first, second []model.Article) []int { return matchTexts(first, second, 0) }

func matchTexts(first, second []model.Article, leastInPlace float64) []int {
	m := articleMatcher{forward: slices.Repeat([]int{-1}, len(first)), taken: make([]bool, len(second))}
	m.pairIdentical(first, second)
	for i, articles := range [][]model.Article{first, second} {
		for _, article := range articles {
			m.texts[i] = append(m.texts[i], bigramsOf(article.Text))
		}
	}
	m.pairAlike(0, len(first), 0, len(second), bigrams.dice, alikeAnywhere)
	from, after := 0, 0
	for i, j := range append(slices.Clone(m.forward), len(second)) {
		if j >= 0 {
			m.pairAlike(from, i, after, j, bigrams.overlap, leastInPlace)
			from, after = i+1, j+1
		}
	}
	return m.forward
}

type articleMatcher struct {
	texts   [2][]bigrams
	forward []int
	taken   []bool
}

// pairIdentical gives an article whose words recur the copy that lies nearest to where it is due.
func (m *articleMatcher) pairIdentical(first, second []model.Article) {
	places := map[string][]int{}
	for j, article := range second {
		key := Key(article.Text)
		places[key] = append(places[key], j)
	}
	keys, copies := make([]string, len(first)), map[string]int{}
	for i, article := range first {
		keys[i] = Key(article.Text)
		copies[keys[i]]++
	}
	shift := 0
	for i, key := range keys {
		// Where a copy has been changed or dropped, only the neighbours can tell which.
		spare := copies[key] > len(places[key])
		if copies[key]--; len(places[key]) == 0 {
			continue
		}
		j := slices.MinFunc(places[key], func(a, b int) int { return cmp.Compare(distance(a, i+shift), distance(b, i+shift)) })
		if spare && j != i+shift {
			continue
		}
		places[key] = slices.DeleteFunc(places[key], func(place int) bool { return place == j })
		m.forward[i], m.taken[j], shift = j, true, j-i
	}
}

func distance(a, b int) int { return max(a-b, b-a) }

// pairAlike pairs what is still free in two stretches, the most alike first.
func (m *articleMatcher) pairAlike(from, to, otherFrom, otherTo int, alike func(a, b bigrams) float64, least float64) {
	type candidate struct {
		i, j  int
		score float64
	}
	var candidates []candidate
	for i := from; i < to; i++ {
		for j := otherFrom; j < otherTo && m.forward[i] < 0; j++ {
			if !m.taken[j] && alike(m.texts[0][i], m.texts[1][j]) >= least {
				candidates = append(candidates, candidate{i, j, m.texts[0][i].dice(m.texts[1][j])})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(distance(a.i, a.j), distance(b.i, b.j)))
	})
	for _, c := range candidates {
		if m.forward[c.i] < 0 && !m.taken[c.j] {
			m.forward[c.i], m.taken[c.j] = c.j, true
		}
	}
}
