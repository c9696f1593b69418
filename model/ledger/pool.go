package ledger

import "github.com/zhidu-go/zhidu/model"

// level is a view of a pool that leaves out some approved deals.
type level int

const (
	// everything leaves nothing out.
	everything level = iota
	// towardsBoard leaves out what the policy takes out of the board's total.
	towardsBoard
	// towardsMeeting leaves out what the policy takes out of the meeting's total.
	towardsMeeting
	// cautiously leaves out only what the meeting approved: the stricter reading of [model.DropOnceApproved].
	cautiously
	levels
)

// pool holds, in order of date, the deals that are added up together. As it only grows, a total is the difference
// between two marks, whatever its size.
type pool struct {
	basis Basis
	name  string
	// places holds those of the rows in the book.
	places [levels][]int32
	now    mark
	days   []day
}

// mark is how many deals each level held at some moment, and their sum. The sums may wrap around; their differences
// are exact, since no window may pass [model.MaxMoney].
type mark struct {
	count [levels]int32
	sum   [levels]model.Money
}

// day is a date on which the pool has deals.
type day struct {
	date Date
	// first is the earliest day inside this one's window.
	first int32
	start mark
}

// slot is a row's day in a pool. The zero value is no pool.
type slot struct {
	*pool
	day int32
}

// open returns the slot of a date, which is none earlier than the last. Its window begins after another date.
func (p *pool) open(date, after Date) slot {
	last := int32(len(p.days) - 1)
	if last >= 0 && p.days[last].date == date {
		return slot{p, last}
	}
	today := day{date: date, start: p.now}
	if last >= 0 {
		today.first = p.days[last].first
	}
	for today.first <= last && p.days[today.first].date <= after {
		today.first++
	}
	p.days = append(p.days, today)
	return slot{p, last + 1}
}

func (p *pool) add(l level, place int32, amount model.Money) {
	p.places[l] = append(p.places[l], place)
	p.now.count[l]++
	p.now.sum[l] += amount
}

// total adds up the slot's window. Deals of the day itself all count: none was approved "already",
// and so their order in the file changes nothing.
func (s slot) total(l level) Total {
	today := &s.days[s.day]
	from, start, end := &s.days[today.first].start, &today.start, &s.now
	if int(s.day)+1 < len(s.days) {
		end = &s.days[s.day+1].start
	}
	return Total{
		Basis: s.basis, Name: s.name, Amount: start.sum[l] - from.sum[l] + end.sum[everything] - start.sum[everything],
		earlier: s.places[l][from.count[l]:start.count[l]],
		sameDay: s.places[everything][start.count[everything]:end.count[everything]],
	}
}
