package ledger

import (
	"sort"

	"github.com/zhidu-go/zhidu/model"
)

// level is a view of a pool that leaves out some approved deals.
type level int

const (
	// everything leaves nothing out.
	everything level = iota
	// towardsBoard leaves out what the board or the meeting approved.
	towardsBoard
	// towardsMeeting leaves out what the policy takes out of the meeting's total.
	towardsMeeting
	// cautiously leaves out only what the meeting approved: the stricter reading of [model.DropOnceApproved].
	cautiously
	levels
)

// pool holds, in order of date, the deals that are added up together. As the lists only grow, a total is two
// slices of them, whatever its size.
type pool struct {
	basis Basis
	name  string
	lists [levels][]entry
}

type entry struct {
	date Date
	line int32
	// before and through are the list's running sum without and with this deal. They may wrap around;
	// their differences are exact, since no window may pass [model.MaxMoney].
	before, through model.Money
}

func (p *pool) add(l level, row *Row, amount model.Money) {
	var before model.Money
	if list := p.lists[l]; len(list) > 0 {
		before = list[len(list)-1].through
	}
	p.lists[l] = append(p.lists[l], entry{row.Date, int32(row.Line), before, before + amount})
}

// between returns the deals after one date, up to and including another.
func (p *pool) between(l level, after, through Date) []entry {
	list := p.lists[l]
	list = list[:firstAfter(list, through)]
	return list[firstAfter(list, after):]
}

func firstAfter(list []entry, date Date) int {
	if len(list) == 0 || list[len(list)-1].date <= date {
		return len(list)
	}
	return sort.Search(len(list), func(i int) bool { return list[i].date > date })
}

func sum(entries []entry) model.Money {
	if len(entries) == 0 {
		return 0
	}
	return entries[len(entries)-1].through - entries[0].before
}

// total adds up a window that ends on day. Deals of that same day all count: none was approved "already",
// and so their order in the file changes nothing.
func (p *pool) total(l level, after, day Date) Total {
	t := Total{Basis: p.basis, Name: p.name, earlier: p.between(l, after, day-1), sameDay: p.between(everything, day-1, day)}
	t.Amount = sum(t.earlier) + sum(t.sameDay)
	return t
}
