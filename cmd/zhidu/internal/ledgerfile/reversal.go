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
		slices.SortStableFunc(places, func(a, b int) int { // within a day, deals come before reversals
			return cmp.Or(cmp.Compare(r.rows[a].Date, r.rows[b].Date), cmp.Compare(min(r.rows[b].Amount>>63, 0), min(r.rows[a].Amount>>63, 0)))
		})
		netted = append(append(netted, r.cancel(places)...), r.reduce(places, reversals)...)
	}
	if len(netted) > 0 {
		r.say(LeftOut, say.Both("负数行已与原交易相抵：%v", "negative rows were netted against their deals: %v", listOf(netted)))
	}
}

// cancel drops each reversal together with the latest deal of the same amount.
func (r *reader) cancel(places []int) (netted []say.Text) {
	byAmount := map[model.Money][]int{}
	for _, place := range places {
		amount := r.rows[place].Amount
		if same := byAmount[-amount]; amount < 0 && len(same) > 0 {
			deal := same[len(same)-1]
			byAmount[-amount], r.dropped[place], r.dropped[deal] = same[:len(same)-1], true, true
			netted = append(netted, say.Both("%v全额冲销%v", "%v cancels %v", r.nameOf(place), r.nameOf(deal)))
		} else if amount > 0 {
			byAmount[amount] = append(byAmount[amount], place)
		}
	}
	return netted
}

// reduce takes the other reversals off the latest deals before them.
func (r *reader) reduce(places []int, reversals map[int]reversal) (netted []say.Text) {
	var earlier []int
	for _, place := range places {
		left := -r.rows[place].Amount
		if r.dropped[place] || left == 0 {
			continue
		}
		if left < 0 {
			earlier = append(earlier, place)
			continue
		}
		for r.dropped[place] = true; left > 0 && len(earlier) > 0; {
			deal := earlier[len(earlier)-1]
			taken := min(left, r.rows[deal].Amount)
			r.doubtReversal(reversals[place], deal, earlier[0], taken)
			if left, r.rows[deal].Amount = left-taken, r.rows[deal].Amount-taken; r.rows[deal].Amount == 0 {
				earlier = earlier[:len(earlier)-1]
			}
			netted = append(netted, say.Both("%v冲减%v %v", "%v reduces %v by %v", r.nameOf(place), r.nameOf(deal), moneyText(taken)))
		}
		if rev := reversals[place]; left > 0 {
			r.fault(rev.block.sheet.within(say.Err("%s（%s）：是负数，但此前与该关联方的同类交易不够冲销；请并入原交易，或删去此行",
				"%s (%s): is negative, but earlier deals of its party and kind do not cover it; net it against its deal",
				grid.Address(r.rows[place].Line, rev.column.place), excerpt(rev.column.header))))
		}
	}
	return netted
}

// doubtReversal allows that a part was taken off the wrong deal, or that the minus only means money going out.
func (r *reader) doubtReversal(rev reversal, deal, earliest int, taken model.Money) {
	add := func(amount model.Money) func(*ledger.Row) {
		return func(row *ledger.Row) { row.Amount = max(row.Amount+amount, 0) }
	}
	if !rev.named {
		why := say.Both("%v的负数已从%v中减去，但它也可能是另一笔交易", "the negative amount on %v was taken off %v, but may be a deal of its own",
			r.nameOf(rev.place), r.nameOf(deal))
		r.suspects = append(r.suspects, suspect{maybeNoReversal, deal, add(2 * taken), &why})
	}
	if deal != earliest {
		why := say.Both("%v的负数已从%v中减去，但它冲销的也可能是更早的交易", "the negative amount on %v was taken off %v, but may reverse an earlier deal",
			r.nameOf(rev.place), r.nameOf(deal))
		r.suspects = append(r.suspects, suspect{maybeOtherReversal, deal, add(taken), &why},
			suspect{maybeOtherReversal, earliest, add(-taken), &why})
	}
}
