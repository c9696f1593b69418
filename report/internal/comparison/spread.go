package comparison

import (
	"strconv"

	"github.com/zhidu-go/zhidu/compare/survey"
)

// maxSpread is the most answers to one question that a distribution lists apart.
const maxSpread = 6

// Share is how many give an answer, on each of the section's boards and in all.
type Share struct {
	// Value is -1 for the rare answers taken together.
	Value  int
	Text   string
	All    Part
	Boards []Part
}

// Part is a count out of a total.
type Part struct{ Count, Total int }

// Percent rounds to a whole percent.
func (p Part) Percent() int { return (200*p.Count + p.Total) / (2 * p.Total) }

// String gives the percentage, and never rounds some to none or most to all.
func (p Part) String() string {
	switch percent := p.Percent(); {
	case percent == 0 && p.Count > 0:
		return "<1%"
	case percent == 100 && p.Count < p.Total:
		return ">99%"
	default:
		return strconv.Itoa(percent) + "%"
	}
}

// PartOf sets some policies against all the members.
func (s section) PartOf(policies []int) Part { return Part{len(policies), len(s.Members)} }

// Spread gives a row's distribution by board.
func (s section) Spread(row int) []Share {
	values, boards := s.Rows[row].Values, s.Boards()
	share := func(value int, text string, values []survey.Value) Share {
		share := Share{Value: value, Text: text, All: s.PartOf(nil), Boards: make([]Part, len(boards))}
		for i, board := range boards {
			count := 0
			for _, v := range values {
				count += v.ByBoard[board]
			}
			share.Boards[i] = Part{count, s.OnBoard(board)}
			share.All.Count += count
		}
		return share
	}
	var shares []Share
	for i := range values {
		if i == maxSpread && len(values) > maxSpread+1 {
			return append(shares, share(-1, s.lang.F("其他 %d 种", "%d other answers", len(values)-i), values[i:]))
		}
		shares = append(shares, share(i, values[i].Text.In(s.lang), values[i:i+1]))
	}
	return shares
}
