package ledgerfile

import (
	"slices"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// dealSheet is a sheet that held deals, which are rows[from:to].
type dealSheet struct {
	*sheetReader
	from, to int
}

var copyWords = pattern(`副本|备份|旧|作废|copy|backup|^old|old$|\(\d\)$`)

// isSecondary reports that a sheet says, by its name, that it repeats others.
func (s *sheetReader) isSecondary() bool {
	name := fold.Lower(s.Name)
	return (summaryWords().MatchString(name) || copyWords().MatchString(name)) && !s.mapping.namesSheet(s.Name)
}

// dealKey is what two copies of a deal share.
type dealKey struct {
	date   ledger.Date
	party  string
	amount model.Money
}

func (r *reader) keyAt(place int) dealKey {
	row := &r.rows[place]
	return dealKey{row.Date, fold.Lower(row.Counterparty), row.Amount}
}

// weighSheets keeps a deal that stands on two sheets from counting twice, and leaves hidden sheets out.
func (r *reader) weighSheets() (hidden []ledger.Doubt) {
	if len(r.dealSheets) < 2 {
		return nil
	}
	var plain, secondary, unseen []dealSheet
	for _, s := range r.dealSheets {
		switch {
		case s.Hidden && !r.mapping.namesSheet(s.Name):
			unseen = append(unseen, s)
		case s.isSecondary():
			secondary = append(secondary, s)
		default:
			plain = append(plain, s)
		}
	}
	if len(plain) == 0 {
		plain, secondary = secondary, nil
	}
	if len(plain) == 0 {
		plain, unseen = unseen, nil
	}
	// first holds where each deal was first met, and counts how often the sheets so far have it.
	first, counts := map[dealKey]int{}, map[dealKey]int{}
	for _, s := range plain {
		r.doubtRepeats(s, first, counts)
	}
	for _, s := range secondary {
		r.weighSecondary(s, counts)
	}
	var apart []ledger.Row
	var apartNames []say.Text
	for _, s := range unseen {
		fresh := r.dropRepeats(s, counts)
		for _, place := range fresh {
			if r.dropped[place] = true; r.rows[place].Amount >= 0 {
				apart = append(apart, r.rows[place])
			}
		}
		if r.leaveOut(s, len(fresh)); len(fresh) > 0 {
			apartNames = append(apartNames, say.T(s.Name, s.Name))
		}
	}
	if len(apart) == 0 {
		return nil
	}
	why := pending(say.Both("隐藏的工作表（%v）中另有交易，未计入",
		"hidden sheets (%v) hold further deals, which were not counted", listOf(apartNames)))
	return []ledger.Doubt{{
		Why:       func(int) model.Text { return why },
		Otherwise: func(book *ledger.Book) { book.Rows = append(book.Rows, apart...) },
	}}
}

// doubtRepeats counts a deal that an earlier sheet has too, since two subsidiaries may each have made it.
func (r *reader) doubtRepeats(s dealSheet, first, counts map[dealKey]int) {
	for place := s.from; place < s.to; place++ {
		key := r.keyAt(place)
		if counts[key]++; counts[key] == 1 {
			first[key] = place
		} else if first[key] < s.from {
			why := say.Both("%v与%v的日期、对方和金额相同，可能是同一笔",
				"%v has the date, party and amount of %v, and may be the same deal",
				r.nameOf(place), r.nameOf(first[key]))
			r.suspects = append(r.suspects, suspect{maybeNoDeal, place, dropAmount, &why})
		}
	}
}

// dropRepeats drops the deals of a sheet that are counted already, and lists the rest.
func (r *reader) dropRepeats(s dealSheet, counts map[dealKey]int) (fresh []int) {
	met := map[dealKey]int{}
	for place := s.from; place < s.to; place++ {
		key := r.keyAt(place)
		if met[key]++; met[key] <= counts[key] {
			r.dropped[place] = true
		} else {
			fresh = append(fresh, place)
		}
	}
	return fresh
}

// weighSecondary reads a summary or a copy only for what the other sheets lack.
func (r *reader) weighSecondary(s dealSheet, counts map[dealKey]int) {
	var own, others model.Money
	for place := s.from; place < s.to; place++ {
		own += r.rows[place].Amount
	}
	for key, count := range counts {
		others += key.amount * model.Money(count)
	}
	fresh := r.dropRepeats(s, counts)
	for _, place := range fresh {
		if r.dropped[place] = own == others; own != others {
			why := say.Both("%v在汇总表或副本中，其他工作表没有，可能不是另一笔交易",
				"%v is on a summary or a copy alone, and may be no further deal",
				r.nameOf(place))
			r.suspects = append(r.suspects, suspect{maybeNoDeal, place, dropAmount, &why})
			counts[r.keyAt(place)]++
		}
	}
	if repeats := s.to - s.from - len(fresh); len(fresh) == 0 || own == others {
		r.leaveOut(s, 0)
	} else if repeats > 0 {
		r.say(LeftOut, s.sayWithin(say.Both("%d 笔与其他工作表重复，未再计入",
			"%d deals repeat those of other sheets, and count once", repeats)))
	}
}

// leaveOut takes a sheet out of the account of what was used. fresh counts its deals that no other sheet has.
func (r *reader) leaveOut(s dealSheet, fresh int) {
	r.blocks = slices.DeleteFunc(r.blocks, func(b *block) bool { return b.sheet == s.sheetReader && b.table == deals })
	if s.explained = true; fresh == 0 {
		r.say(LeftOut, s.sayWithin(say.T("只是重复或汇总其他工作表，未再计入",
			"it only repeats or sums other sheets, and was not counted again")))
		return
	}
	r.say(Caution, s.sayWithin(say.Both("是隐藏的，未计入，其中有 %d 笔是其他工作表没有的；如需计入，请取消隐藏",
		"it is hidden and was not counted, though %d of its deals are on no other sheet; unhide it to count them",
		fresh)))
}

// weighUnknown refuses a table that was not read and could change a result.
func (r *reader) weighUnknown() {
	if r.wanted != deals {
		return
	}
	var total model.Money
	for place := range r.rows {
		if !r.dropped[place] {
			total += r.rows[place].Amount
		}
	}
	for _, b := range r.blocks {
		if unwanted := b.sheet.Hidden || !r.mapping.takesDeals(b.sheet.Name); b.table != unknown || unwanted {
			continue
		}
		planned, actual := b.amountKinds()
		saysSummary := b.sheet.isSecondary() || summaryWords().MatchString(fold.Lower(b.title)) || planned && actual
		switch {
		case b.taken == 0 || b.running.all == total:
		case saysSummary && b.stray == 0:
			if actual && b.running.all > total {
				r.say(Caution, b.sheet.sayWithin(say.Both("汇总数 %v 大于各笔交易之和 %v，台账可能不全",
					"its sum of %v is more than the deals' %v, so the ledger may lack some",
					moneyText(b.running.all), moneyText(total))))
			}
		case b.hasCompanyFigure() && !b.has(colAmount, colCounterparty):
			if b.taken > 1 {
				r.fault(b.sheet.within(b.incomplete(figures)))
			}
		case planned && !actual && b.stray == 0:
			r.fault(b.sheet.within(b.incomplete(estimates)))
		case b.stray > 0 || (actual || b.hasMonthColumns()) && b.has(colCounterparty, colGroup):
			r.fault(b.sheet.within(b.incomplete(deals)))
		}
	}
}

var monthHeader = pattern(`(月份?|季度)$`)

// hasMonthColumns finds a table with a column of amounts for each month.
func (b *block) hasMonthColumns() bool {
	isMonth := func(c *column) bool { return c.role == "" && monthHeader().MatchString(keyOf(c.header)) }
	return slices.ContainsFunc(b.columns, isMonth)
}

// incomplete says what keeps a block from being read as a table, and how to go on.
func (b *block) incomplete(t table) error {
	lacking := b.lacks(t)
	if len(lacking) == 0 {
		return say.Err("第 %d 行的表头不像%v", "the header on row %d is not that of %v", b.line, t.label())
	}
	example := say.T("表头", "HEADER")
	if i := slices.IndexFunc(b.columns, func(c *column) bool { return c.role == "" }); i >= 0 {
		example = same(b.keyFor(b.columns[i]))
	}
	way := say.Both("请指定哪一列是什么（如 --column %v=%v）", "say which column is which (as in --column %v=%v)",
		example, lacking[0])
	if t == deals && b.has(colMonth) && !b.has(colDate) {
		way = say.T("请加上日期，或选择“月份、季度按最后一天计”（--period-end）",
			"add dates, or take each period's last day (--period-end)")
	}
	if b.sheet.manySheets {
		way = say.Both("%v，或不读这张表（--skip-sheet %s）",
			"%v, or leave the sheet out (--skip-sheet %s)", way, b.sheet.Name)
	}
	if b.line == 0 {
		return say.Err("第 %d 行像是交易，但上面没有表头；%v",
			"row %d looks like a deal, but has no header above it; %v", b.firstLine, way)
	}
	return say.Err("第 %d 行的表头缺少列：%v；%v",
		"the header on row %d lacks a column: %v; %v", b.line, listOf(lacking), way)
}
