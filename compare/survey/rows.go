package survey

import (
	"cmp"
	"maps"
	"slices"

	"github.com/zhidu-go/zhidu/compare/survey/internal/profile"
	"github.com/zhidu-go/zhidu/model"
)

// tabulate makes the rows, and turns each part's answers into a member's, in place.
func (b *builder) tabulate() {
	questions := profile.Questions(b.Matter.Matter)
	tallies := make([]tally, len(questions))
	for _, member := range b.Members {
		part, board := b.part(member.Policy), b.survey.Policies[member.Policy].Board
		for i := range tallies {
			part.answers[i].Value = tallies[i].add(part.values[i], board, part.answers[i].Doubtful)
		}
	}
	b.Rows = []Row{}
	var kept []int
	for i, q := range questions {
		// The related-party thresholds are so central that even silence on them is shown.
		if t := &tallies[i]; t.speaks() || q.Line != "" && b.Matter.Matter == model.RelatedParty {
			kept = append(kept, i)
			b.Rows = append(b.Rows, Row{ID: q.ID, Topic: q.Topic, Label: q.Label, Key: q.Key, Line: q.Line, Values: t.ranked()})
		}
	}
	for n := range b.Members {
		answers := b.part(b.Members[n].Policy).answers
		for row, i := range kept {
			answers[row] = answers[i]
			answers[row].Value = tallies[i].ranks[answers[row].Value]
		}
		b.Members[n].Answers = answers[:len(kept)]
	}
}

// tally counts the answers to one question, in the order in which they first come.
type tally struct {
	values  []Value
	places  map[*profile.Answer]int
	doubted bool
	// ranks gives each value's place among the ranked.
	ranks []int
}

func (t *tally) add(answer *profile.Answer, board model.Board, doubtful bool) (place int) {
	if t.places == nil {
		t.places = map[*profile.Answer]int{}
	}
	place, seen := t.places[answer]
	if !seen {
		place, t.places[answer], t.values = len(t.values), len(t.values), append(t.values, newValue(answer))
	}
	t.values[place].Count++
	t.values[place].ByBoard[board]++
	t.doubted = t.doubted || doubtful
	return place
}

func (t *tally) speaks() bool { return len(t.values) > 1 || !t.values[0].IsSilent() || t.doubted }

// ranked lists the values, the commonest first.
func (t *tally) ranked() []Value {
	order := slices.SortedFunc(maps.Values(t.places), func(x, y int) int { return cmp.Or(t.values[y].Count-t.values[x].Count, x-y) })
	values := make([]Value, len(order))
	t.ranks = make([]int, len(order))
	for rank, place := range order {
		values[rank], t.ranks[place] = t.values[place], rank
	}
	return values
}

func newValue(answer *profile.Answer) Value {
	value := Value{Code: answer.Code, Text: answer.Text, ByBoard: map[model.Board]int{}, extents: answer.Extents}
	for _, extent := range answer.Extents {
		value.Limits = append(value.Limits, extent.Region.Limits(extent.Case.Party)...)
	}
	return value
}
