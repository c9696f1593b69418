package ledger

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// Doubt is another way in which a book could be read, such as that two names are one party. The book is audited that
// way too, so that only the rows which come out differently lose their certainty.
type Doubt struct {
	// Why words the doubt for the row at a place in the book.
	Why func(place int) model.Text
	// Places lists rows that are for review however they come out, such as those that may be no deal.
	Places []int
	// Otherwise, unless nil, changes a copy of the book's lists to the other reading. It may add to their ends,
	// but must leave each row in its place.
	Otherwise func(*Book)
}

func (r *Report) weighDoubts() {
	r.doubted, r.otherwise = map[int][]*Doubt{}, map[int]model.Approver{}
	// unsettled holds the rows whose status is itself in doubt; a breach under every reading stays one.
	unsettled := map[int]bool{}
	var readings []*Doubt
	for i := range r.book.Doubts {
		doubt := &r.book.Doubts[i]
		for _, place := range doubt.Places {
			r.blame(place, doubt)
			unsettled[place] = true
		}
		if doubt.Otherwise != nil {
			readings = append(readings, doubt)
			r.tryOtherwise([]*Doubt{doubt}, unsettled)
		}
	}
	if len(readings) > 1 { // two may pass a line together that neither does alone
		r.tryOtherwise(readings, unsettled)
	}
	r.weighUnreadTotals(unsettled)
	for place := range r.doubted {
		if s := &r.states[place]; unsettled[place] || s.status == Fine {
			s.status = Review
		}
	}
}

func (r *Report) tryOtherwise(doubts []*Doubt, unsettled map[int]bool) {
	book := Book{
		Rows: slices.Clone(r.book.Rows), Estimates: slices.Clone(r.book.Estimates),
		Figures: slices.Clone(r.book.Figures),
	}
	for _, doubt := range doubts {
		doubt.Otherwise(&book)
	}
	other, err := audit(r.policy, &book)
	r.compare(other, err, doubts, unsettled)
}

// compare blames the doubts for each row that another audit decides otherwise.
func (r *Report) compare(other *Report, err error, doubts []*Doubt, unsettled map[int]bool) {
	for place := range r.states {
		// A reading that cannot be audited clears no row.
		sameStatus := err == nil && other.states[place].status == r.states[place].status
		if sameStatus && other.states[place].approver == r.states[place].approver {
			continue
		}
		if len(doubts) == 1 || len(r.doubted[place]) == 0 {
			r.blame(place, doubts...)
		}
		highest := cmp.Or(r.otherwise[place], r.states[place].approver)
		if err == nil && gravity(other.states[place].approver) > gravity(highest) {
			r.otherwise[place] = other.states[place].approver
		}
		unsettled[place] = unsettled[place] || !sameStatus
	}
}

func (r *Report) blame(place int, doubts ...*Doubt) {
	for _, doubt := range doubts {
		if !slices.Contains(r.doubted[place], doubt) {
			r.doubted[place] = append(r.doubted[place], doubt)
		}
	}
}
