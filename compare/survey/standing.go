package survey

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/model"
)

const (
	// An outlier's answer is given by at most one in rarity on its board, where more than half agree on another.
	rarity = 20
	// minPeers is the fewest others on its own board that the focus is placed among.
	minPeers = 5
)

func (b *builder) findOutliers() {
	b.Outliers = []Outlier{}
	sizes := b.boardSizes()
	for row := range b.Rows {
		if !b.Rows[row].Key {
			continue
		}
		values, usuals, from := b.Rows[row].Values, map[model.Board]int{}, len(b.Outliers)
		for board := range sizes {
			usuals[board] = commonest(values, func(v *Value) int { return v.ByBoard[board] })
		}
		for _, member := range b.Members {
			board, answer := b.survey.Policies[member.Policy].Board, member.Answers[row]
			count, usualCount := values[answer.Value].ByBoard[board], values[usuals[board]].ByBoard[board]
			if board != "" && !answer.Doubtful && count*rarity <= sizes[board] && usualCount*2 > sizes[board] {
				b.Outliers = append(b.Outliers, Outlier{member.Policy, b.departure(row, answer.Value, usuals[board], count, usualCount)})
			}
		}
		slices.SortStableFunc(b.Outliers[from:], func(x, y Outlier) int { return cmp.Or(x.urgency()-y.urgency(), x.Count-y.Count) })
	}
}

func (d Departure) urgency() int {
	return slices.Index([]compare.Verdict{compare.Laxer, "", compare.Stricter}, d.Direction)
}

func (b *builder) boardSizes() map[model.Board]int {
	sizes := map[model.Board]int{}
	for _, member := range b.Members {
		sizes[b.survey.Policies[member.Policy].Board]++
	}
	return sizes
}

func commonest(values []Value, count func(*Value) int) (place int) {
	for i := range values {
		if count(&values[i]) > count(&values[place]) {
			place = i
		}
	}
	return place
}

func (b *builder) departure(row, value, usual, count, usualCount int) Departure {
	d := Departure{Row: row, Value: value, Usual: usual, Count: count, UsualCount: usualCount}
	own, other := &b.Rows[row].Values[value], &b.Rows[row].Values[usual]
	switch {
	case b.Rows[row].Line == "" || !own.known() || !other.known():
	case own.within(other):
		d.Direction = compare.Laxer
	case other.within(own):
		d.Direction = compare.Stricter
	}
	return d
}

func (v *Value) within(other *Value) bool {
	for i, extent := range v.extents {
		if !extent.Region.Within(other.extents[i].Region) {
			return false
		}
	}
	return true
}

func (b *builder) placeFocus() {
	if b.focus == nil || len(b.Members) == 1 {
		return
	}
	standing := &Standing{Peers: len(b.Members) - 1, Departures: []Departure{}, Verdicts: b.verdictsOfFocus()}
	board := b.survey.Policies[b.focus.Policy].Board
	if peers := b.boardSizes()[board] - 1; board != "" && peers >= minPeers {
		standing.Peers, standing.Board = peers, board
	}
	for row := range b.Rows {
		values, own := b.Rows[row].Values, b.focus.Answers[row].Value
		amongPeers := func(v *Value) int {
			count := v.Count
			if standing.Board != "" {
				count = v.ByBoard[board]
			}
			if v == &values[own] {
				count--
			}
			return count
		}
		if usual := commonest(values, amongPeers); amongPeers(&values[usual]) > amongPeers(&values[own]) {
			standing.Departures = append(standing.Departures, b.departure(row, own, usual, amongPeers(&values[own]), amongPeers(&values[usual])))
		}
	}
	b.Standing = standing
}

// verdictsOfFocus relies on the focus's group being the first.
func (b *builder) verdictsOfFocus() map[compare.Verdict]int {
	verdicts := map[compare.Verdict]int{compare.Equivalent: len(b.Groups[0].Policies) - 1, compare.Stricter: 0, compare.Laxer: 0, compare.Incomparable: 0}
	for i := 1; i < len(b.Groups); i++ {
		verdicts[compare.Judge(b.ladderOf(0), b.ladderOf(i), b.Matter.Matter)] += len(b.Groups[i].Policies)
	}
	return verdicts
}
