package comparison

import "github.com/zhidu-go/zhidu/compare/survey"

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

// Part is a count, and the percentage that it makes.
type Part struct{ Count, Percent int }

// Spread gives a row's distribution by board.
func (s section) Spread(row int) []Share {
	values, boards := s.Rows[row].Values, s.Boards()
	share := func(value int, text string, values []survey.Value) Share {
		share := Share{Value: value, Text: text, Boards: make([]Part, len(boards))}
		for i, board := range boards {
			count := 0
			for _, v := range values {
				count += v.ByBoard[board]
			}
			share.Boards[i] = Part{count, percent(count, s.OnBoard(board))}
			share.All.Count += count
		}
		share.All.Percent = percent(share.All.Count, len(s.Members))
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
