package ledgerfile

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// reversal is a row with a negative amount.
type reversal struct {
	place int
	// named: its words say that it is one.
	named  bool
	block  *block
	column *column
}

// dealings is what a reversal shares with the deal that it reverses.
type dealings struct{ party, group, kind string }

func dealingsOf(row *ledger.Row) dealings {
	d := dealings{party: nameKey(row.Counterparty), kind: row.Facts.Get(model.FactKind)}
	if d.party == "" {
		d.group = nameKey(row.Group)
	}
	return d
}

// net takes each reversal off the deals that it reverses: one of the same amount, or else the latest before it.
func (r *reader) net() {
	open := map[dealings][]int{}
	reversals := map[int]reversal{}
	for _, rev := range r.reversals {
		if !r.dropped[rev.place] {
			open[dealingsOf(&r.rows[rev.place])], reversals[rev.place] = nil, rev
		}
	}
	if len(reversals) == 0 {
		return
	}
	var order []dealings
	for place := range r.rows {
		d := dealingsOf(&r.rows[place])
		if places, wanted := open[d]; wanted && !r.dropped[place] {
			if open[d] = append(places, place); places == nil {
				order = append(order, d)
			}
		}
	}
	var netted []say.Text
	for _, d := range order {
		places := open[d]
		lateness := func(place int) int { // within a day, deals come before reversals
			if r.rows[place].Amount < 0 {
				return 2*int(r.rows[place].Date) + 1
			}
			return 2 * int(r.rows[place].Date)
		}
		slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(lateness(a), lateness(b)) })
		n := netting{reader: r, byAmount: map[model.Money][]int{}}
		for _, place := range places {
			if rev, reverses := reversals[place]; !reverses {
				n.enter(place)
			} else if r.dropped[place] = true; !n.cancel(place) {
				n.reduce(rev)
			}
		}
		netted = append(netted, n.netted...)
	}
	r.say(LeftOut,
		say.Both("负数行已与原交易相抵：%v", "negative rows were netted against their deals: %v", listOf(netted)))
}

// netting goes through the rows of one party and kind in order of date.
type netting struct {
	*reader
	// earlier lists the deals so far, and byAmount those that had each amount.
	earlier  []int
	byAmount map[model.Money][]int
	netted   []say.Text
}

func (n *netting) enter(place int) {
	amount := n.rows[place].Amount
	n.earlier, n.byAmount[amount] = append(n.earlier, place), append(n.byAmount[amount], place)
}

// cancel drops the latest deal that has the whole amount of a reversal, if there is one.
func (n *netting) cancel(place int) bool {
	amount := -n.rows[place].Amount
	for same := n.byAmount[amount]; len(same) > 0; same = n.byAmount[amount] {
		deal := same[len(same)-1]
		if n.byAmount[amount] = same[:len(same)-1]; n.rows[deal].Amount == amount {
			n.dropped[deal], n.rows[deal].Amount = true, 0
			n.netted = append(n.netted, say.Both("%v全额冲销%v", "%v cancels %v", n.nameOf(place), n.nameOf(deal)))
			return true
		}
	}
	return false
}

// reduce takes a reversal off the latest deals before it.
func (n *netting) reduce(rev reversal) {
	for left := -n.rows[rev.place].Amount; left > 0; {
		for len(n.earlier) > 0 && n.rows[n.earlier[0]].Amount == 0 {
			n.earlier = n.earlier[1:]
		}
		if len(n.earlier) == 0 {
			n.fault(rev.block.sheet.within(say.Err("%s（%s）：是负数，但此前与该关联方的同类交易不够冲销；"+
				"请并入原交易，或删去此行",
				"%s (%s): is negative, but earlier deals of its party and kind do not cover it; "+
					"net it against its deal",
				grid.Address(n.rows[rev.place].Line, rev.column.place), excerpt(rev.column.header))))
			return
		}
		deal := n.earlier[len(n.earlier)-1]
		taken := min(left, n.rows[deal].Amount)
		if taken > 0 {
			n.doubtReversal(rev, deal, n.earlier[0], taken)
			n.netted = append(n.netted, say.Both("%v冲减%v %v", "%v reduces %v by %v",
				n.nameOf(rev.place), n.nameOf(deal), moneyText(taken)))
		}
		if left, n.rows[deal].Amount = left-taken, n.rows[deal].Amount-taken; n.rows[deal].Amount == 0 {
			n.earlier = n.earlier[:len(n.earlier)-1]
		}
	}
}

// doubtReversal allows that a part was taken off the wrong deal, or that the minus only means money going out.
func (r *reader) doubtReversal(rev reversal, deal, earliest int, taken model.Money) {
	add := func(amount model.Money) func(*ledger.Row) {
		return func(row *ledger.Row) { row.Amount = max(row.Amount+amount, 0) }
	}
	if !rev.named {
		why := say.Both("%v的负数已从%v中减去，但它也可能是另一笔交易",
			"the negative amount on %v was taken off %v, but may be a deal of its own",
			r.nameOf(rev.place), r.nameOf(deal))
		r.suspects = append(r.suspects, suspect{maybeNoReversal, deal, add(2 * taken), &why})
	}
	if deal != earliest {
		why := say.Both("%v的负数已从%v中减去，但它冲销的也可能是更早的交易",
			"the negative amount on %v was taken off %v, but may reverse an earlier deal",
			r.nameOf(rev.place), r.nameOf(deal))
		r.suspects = append(r.suspects, suspect{maybeOtherReversal, deal, add(taken), &why},
			suspect{maybeOtherReversal, earliest, add(-taken), &why})
	}
}
