package ledgerfile

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// doubt is a way in which rows could be read otherwise. The book is audited once more for each that occurs.
type doubt int

const (
	maybeNoDeal doubt = iota
	maybeForeign
	maybeOtherUnit
	maybeOtherAmount
	maybeOtherKind
	maybeSecondKind
	maybeUnapproved
	maybeOtherApprover
	maybeOtherParty
	maybeLinked
	maybeOneParty
	maybeSeveralParties
	maybeFirstSide
	maybeSecondSide
	maybeOtherReversal
	maybeNoReversal
	doubts
)

// outright reports that a row under this doubt is for review, however it comes out.
func (d doubt) outright() bool {
	return d == maybeNoDeal || d == maybeForeign || d == maybeFirstSide || d == maybeSecondSide
}

// suspect is a row under a doubt.
type suspect struct {
	doubt doubt
	// place is the row's among those that were read.
	place int
	// change, unless nil, makes the row what the other reading has.
	change func(*ledger.Row)
	why    *say.Text
}

// suspect puts the deal that is being read under a doubt. The words go on from the row's name.
func (b *block) suspect(d doubt, change func(*ledger.Row), zh, en string, args ...any) {
	s := b.sheet
	why := say.Both("%v%v", "%v %v", s.rowName(s.Name, s.row.Line), say.Both(zh, en, args...))
	s.suspects = append(s.suspects, suspect{d, len(s.rows), change, &why})
}

func (r *reader) nameOf(place int) say.Text {
	return r.rowName(r.rows[place].Sheet, r.rows[place].Line)
}

func dropAmount(row *ledger.Row) { row.Amount = 0 }

// shifted multiplies by a power of ten, up to an amount that is past any line and still leaves room to add.
func shifted(amount model.Money, shift int32) model.Money {
	const ceiling = model.MaxMoney / 10_000
	for ; shift > 0 && amount < ceiling; shift-- {
		amount *= 10
	}
	for ; shift < 0; shift++ {
		amount /= 10
	}
	return amount
}

func rescale(shift int32) func(*ledger.Row) {
	return func(row *ledger.Row) { row.Amount = shifted(row.Amount, shift) }
}

type kindChange struct {
	deal *model.Deal
	kind model.Kind
}

// asKind gives a change of kind. Rows that shared their facts still do, which keeps the audit quick.
func (r *reader) asKind(deal *model.Deal, kind model.Kind) func(*ledger.Row) {
	other := r.otherKinds[kindChange{deal, kind}]
	if other == nil {
		other = new(*deal)
		_ = other.Set(model.FactKind, string(kind)) // it is one of the model's own
		r.otherKinds[kindChange{deal, kind}] = other
	}
	return func(row *ledger.Row) { row.Facts = other }
}

// twoKinds is an estimate that names two kinds, and was taken for the first.
type twoKinds struct {
	first, second model.Kind
	row           say.Text
}

// doubtEstimates allows that such an estimate covers deals of its second kind too.
func (r *reader) doubtEstimates() {
	done := map[model.Kind]bool{}
	for _, e := range r.twoKinds {
		why := say.Both("%v的预计是按%v读的，也可能包括%v",
			"the estimate on %v was read as for %v, but may cover %v too",
			e.row, kindText(e.first), kindText(e.second))
		for place := 0; place < len(r.rows) && !done[e.second]; place++ {
			if facts := r.rows[place].Facts; facts.Get(model.FactKind) == string(e.second) {
				r.suspects = append(r.suspects, suspect{maybeOtherKind, place, r.asKind(facts, e.first), &why})
			}
		}
		done[e.second] = true
	}
}

// sided is a deal on one side of an account.
type sided struct {
	place int
	side  string
}

// doubtSides doubts the parties that have entries on both sides, as one side is then likely to settle the other.
func (r *reader) doubtSides() {
	first, both := map[string]string{}, map[string]*say.Text{}
	for _, entry := range r.sided {
		party := r.rows[entry.place].Counterparty
		if side := cmp.Or(first[party], entry.side); side == entry.side {
			first[party] = side
		} else if both[party] == nil {
			both[party] = new(say.Both("“%s”在%s和%s都有金额，均按交易计入，但其中一方可能只是结算；"+
				"请指定用哪一列（--column %[2]s=交易金额）",
				"%q has amounts under both %s and %s. All were counted, but one side may only settle the other; "+
					"say which to use (--column %[2]s=amount)", party, side, entry.side))
		}
	}
	for _, entry := range r.sided {
		if party := r.rows[entry.place].Counterparty; both[party] != nil {
			d := maybeFirstSide
			if entry.side != first[party] {
				d = maybeSecondSide
			}
			r.suspects = append(r.suspects, suspect{d, entry.place, dropAmount, both[party]})
		}
	}
}

// bookDoubts words the doubts for the audit. moved holds each row's place in the book, or -1.
func (r *reader) bookDoubts(rows []ledger.Row, moved []int) (list []ledger.Doubt) {
	var byDoubt [doubts][]suspect
	for _, s := range r.suspects {
		if s.place = moved[s.place]; s.place >= 0 {
			byDoubt[s.doubt] = append(byDoubt[s.doubt], s)
		}
	}
	for d, suspects := range byDoubt {
		if len(suspects) > 0 {
			list = append(list, bookDoubt(rows, suspects, doubt(d).outright()))
			r.accountFor(suspects, doubt(d))
		}
	}
	return list
}

func bookDoubt(rows []ledger.Row, suspects []suspect, outright bool) (d ledger.Doubt) {
	own, nearby := map[int]*say.Text{}, map[string]*say.Text{}
	for _, s := range slices.Backward(suspects) {
		row := &rows[s.place]
		own[s.place], nearby[row.Counterparty], nearby[row.Group], nearby[row.Subject] = s.why, s.why, s.why, s.why
		if outright {
			d.Places = append(d.Places, s.place)
		}
	}
	delete(nearby, "")
	d.Why = func(place int) model.Text {
		row := &rows[place]
		return pending(*cmp.Or(own[place], nearby[row.Counterparty], nearby[row.Group],
			nearby[row.Subject], suspects[0].why))
	}
	d.Otherwise = func(book *ledger.Book) {
		for _, s := range suspects {
			if s.change != nil {
				s.change(&book.Rows[s.place])
			}
		}
	}
	return d
}

func pending(why say.Text) say.Text {
	return say.Both("台账待核实：%v。", "To check in the ledger: %v.", why)
}

// accountFor gives an example of a doubt, and says how many there are. Each row that hangs on one has its own.
func (r *reader) accountFor(suspects []suspect, d doubt) {
	var reasons []say.Text
	seen := map[say.Text]bool{}
	for _, s := range suspects {
		if !seen[*s.why] {
			reasons, seen[*s.why] = append(reasons, *s.why), true
		}
	}
	topic, text := Caution, reasons[0]
	if d == maybeSecondKind { // annual reports word their kinds so
		topic = Used
	}
	if len(reasons) > 1 {
		text = say.Both("%v（另有 %d 处同类情形）", "%v (and %d more like it)", text, len(reasons)-1)
	}
	if d != maybeSecondSide { // it has the reasons of the first
		r.say(topic, text)
	}
}

var notedNetAssets = pattern(`净资产(?:绝对值)?(\([^()]*\))?[:为|]+(?:[\d-]{10}\|)?`,
	`(-?[\d,.]+[万亿]?元?)(?:$|[^\d%年.,-])`)

// doubtNetAssets tries the net assets that a title states. They are not used, as it does not say from when they apply.
func (r *reader) doubtNetAssets() []ledger.Doubt {
	for _, s := range r.dealSheets {
		for _, note := range s.notes {
			found := notedNetAssets().FindStringSubmatch(fold.String(note.Text))
			if found == nil {
				continue
			}
			money, err := parseMoney(found[2], unitIn(found[1], true).shift, false)
			if err != nil || max(money.Money, -money.Money) < leastLikelyFigure {
				continue
			}
			why := pending(say.Both("%v写的净资产是 %v，与所用的不同",
				"%v gives net assets of %v, which are not those in use",
				r.rowName(s.Name, note.Line), moneyText(money.Money)))
			stated := ledger.Figures{Values: map[model.Fact]model.Money{model.NetAssets: money.Money}}
			return []ledger.Doubt{{
				Why:       func(int) model.Text { return why },
				Otherwise: func(book *ledger.Book) { book.Figures = append(book.Figures, stated) },
			}}
		}
	}
	return nil
}
