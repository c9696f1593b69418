package ledger

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// Report is an audited book. It words a row's result only on request, so that a long ledger takes little memory.
// It is safe for use from many goroutines.
type Report struct {
	policy   *model.Policy
	book     *Book
	judge    judge
	passages passages
	timeline timeline
	months   int
	dropOut  model.DropOut
	states   []state
	lines    []int32
	// doubted holds, by a row's place, the doubts that its result hangs on.
	doubted map[int][]*Doubt
	// otherwise holds, for such a row, the highest approver that it may need instead.
	otherwise map[int]model.Approver
}

// state is what the audit keeps of a row.
type state struct {
	finding
	slots [4]slot
	// excess is set for a row that overruns its allowance.
	excess    slot
	allowance *allowance
	covered   model.Money
	place     int32
	// stricter: the cautious reading would send the row to the meeting.
	stricter, addsUp, unspecified bool
	status                        Status
}

// Audit decides every row of a book. The book must not change while the report is in use.
func Audit(policy *model.Policy, book *Book) (*Report, error) {
	r, err := audit(policy, book)
	if err != nil {
		return nil, err
	}
	r.lines = make([]int32, len(book.Rows))
	for i := range book.Rows {
		r.lines[i] = int32(book.Rows[i].Line)
	}
	r.weighDoubts()
	return r, nil
}

// audit decides the rows as they stand.
func audit(policy *model.Policy, book *Book) (*Report, error) {
	if err := book.validate(); err != nil {
		return nil, err
	}
	links, err := newLinker(policy, book)
	if err != nil {
		return nil, err
	}
	r := &Report{
		policy: policy, book: book, judge: newJudge(policy), timeline: newTimeline(book.Figures),
		months: cmp.Or(links.rule.Months, 12), dropOut: cmp.Or(links.rule.DropOut, model.DropNever),
		states: make([]state, len(book.Rows)), passages: newPassages(policy),
	}
	var day []dated
	for order := r.inOrder(); len(order) > 0; {
		size := 1
		for size < len(order) && order[size].date == order[0].date {
			size++
		}
		day = slices.Grow(day[:0], size)[:size]
		if err := r.auditDay(order[:size], day, links); err != nil {
			return nil, err
		}
		order = order[size:]
	}
	return r, nil
}

func (b *Book) validate() error {
	for i := range b.Rows {
		if row := &b.Rows[i]; row.Facts == nil || row.Date <= 0 || row.Amount < 0 || row.Amount > model.MaxMoney {
			return say.Err("第 %d 行缺少日期或交易信息，或金额超出范围", "row %d lacks its date or facts, or its amount is out of range", row.Line)
		}
	}
	return nil
}

type place struct {
	date   Date
	index  int32
	amount model.Money
}

// inOrder sorts by date. Within a day, small deals use up an estimate first, so that the file's order does not matter.
func (r *Report) inOrder() []place {
	rows := r.book.Rows
	order := make([]place, len(rows))
	for i := range rows {
		order[i] = place{rows[i].Date, int32(i), rows[i].Amount}
	}
	slices.SortFunc(order, func(a, b place) int {
		if c := cmp.Or(cmp.Compare(a.date, b.date), cmp.Compare(a.amount, b.amount)); c != 0 {
			return c
		}
		x, y := &rows[a.index], &rows[b.index]
		return cmp.Or(cmp.Compare(x.Counterparty, y.Counterparty), cmp.Compare(x.Approval.By, y.Approval.By), cmp.Compare(a.index, b.index))
	})
	return order
}

// dated is a row with its state. A day's rows lie scattered over the book, and copying them together in one
// tight loop waits on memory far less than visiting each in its place.
type dated struct {
	row   Row
	state state
}

func (r *Report) auditDay(places []place, day []dated, links *linker) error {
	for i, p := range places {
		day[i] = dated{row: r.book.Rows[p.index], state: state{place: p.index}}
	}
	for i := range day {
		if err := r.enter(&day[i].row, &day[i].state, links); err != nil {
			return err
		}
	}
	for i := range day {
		row, s := &day[i].row, &day[i].state
		deal := r.timeline.dealOf(row)
		r.decide(row, s, &deal)
		approval, doubts := s.approvalOf(row), r.touching(s, &deal)
		s.status = status(s.approver, approval, !s.stricter && !r.unfounded(s) && len(doubts) == 0)
		if s.status == Breach && r.passages.mayBeNoBreach(&deal, approval.By, doubts) {
			s.status = Review
		}
		if r.dropOut != model.DropNever {
			r.carry(row, s, &deal)
		}
	}
	for i, p := range places {
		r.states[p.index] = day[i].state
	}
	return nil
}

// enter puts a row in its pools, and charges it to its estimate.
func (r *Report) enter(row *Row, s *state, links *linker) (err error) {
	sorted := r.judge.sort(row.Facts)
	if s.addsUp, s.unspecified = sorted.addsUp, sorted.unspecified; s.addsUp && sorted.exemptible {
		deal := r.timeline.dealOf(row)
		s.addsUp = r.judge.gravest(&deal, row.Amount, nil).approver != model.Exempt
	}
	if !s.addsUp {
		return nil
	}
	for i, p := range links.poolsFor(row, sorted.kind) {
		if p != nil && err == nil {
			s.slots[i], err = s.count(p, row, row.Amount, row.Date.monthsBefore(r.months))
		}
	}
	if s.allowance = links.estimateFor(row, sorted.kind); s.allowance != nil && err == nil {
		s.covered = min(row.Amount, s.allowance.left)
		if s.allowance.left -= s.covered; s.covered < row.Amount {
			s.excess, err = s.count(&s.allowance.excess, row, row.Amount-s.covered, 0)
		}
	}
	return err
}

// count adds a row to a pool whose window begins after a date.
func (s *state) count(p *pool, row *Row, amount model.Money, after Date) (slot, error) {
	today := p.open(row.Date, after)
	if p.add(everything, s.place, amount); today.total(everything).Amount > model.MaxMoney {
		return today, say.Err("第 %d 行：%q 的累计金额超过上限 1000 万亿元，请检查金额单位",
			"row %d: the total for %q is past the limit of 10^15 yuan; check the unit", row.Line, p.name)
	}
	return today, nil
}

// carry keeps for later totals the part of a row that has not dropped out.
func (r *Report) carry(row *Row, s *state, deal *model.Deal) {
	for l := towardsBoard; l < levels && (l != cautiously || r.dropOut == model.DropOnceApproved); l++ {
		var stays model.Money
		if r.stays(l, row.Approval, s.approver) {
			stays = row.Amount - s.covered
		}
		if a := s.allowance; a != nil {
			if stays > 0 {
				a.excess.add(l, s.place, stays)
			}
			if s.covered > 0 && r.stays(l, a.Approval, r.judge.gravest(deal, a.Amount, nil).approver) {
				stays += s.covered
			}
		}
		for _, slot := range s.slots {
			if slot.pool != nil && stays > 0 {
				slot.add(l, s.place, stays)
			}
		}
	}
}

// stays reports whether a deal remains in a level's totals. One that needed the meeting and got only the board
// has not done its duties, and so remains in the meeting's total however the policy words it.
func (r *Report) stays(l level, approval Approval, needed model.Approver) bool {
	switch approval.By {
	case model.Shareholders:
		return false
	case model.Directors:
		return l == cautiously || r.dropOut == model.DropAfterMeeting ||
			l == towardsMeeting && (r.dropOut == model.DropPerLevel || approval.fallsShortOf(needed))
	}
	return true
}

// decide finds the row's approver, and leaves in deal the amount that calls for it.
func (r *Report) decide(row *Row, s *state, deal *model.Deal) {
	switch {
	case s.unspecified:
		s.total = -1
		s.approver, _ = r.judge.Approver(deal)
	case s.withinEstimate():
		s.finding = r.judge.gravest(deal, s.allowance.Amount, nil)
	default:
		var buffer [2 * len(s.slots)]Total
		s.finding = r.judge.gravest(deal, row.Amount-s.covered, r.appendTotals(buffer[:0], s))
		s.stricter = r.dropOut == model.DropOnceApproved && s.approver.Rank() < model.Shareholders.Rank() && r.cautionSaysMeeting(s, *deal)
	}
}

func (s *state) withinEstimate() bool { return s.allowance != nil && s.excess.pool == nil }

func (s *state) approvalOf(row *Row) Approval {
	if s.withinEstimate() {
		return s.allowance.Approval
	}
	return row.Approval
}

// tested lists the pools that the row is tested on. Under an estimate, that is only the excess.
func (s *state) tested() [4]slot {
	if s.allowance != nil {
		return [4]slot{s.excess}
	}
	return s.slots
}

// appendTotals gives a pool's total towards the meeting only where it differs from that towards the board.
func (r *Report) appendTotals(totals []Total, s *state) []Total {
	for _, slot := range s.tested() {
		switch {
		case slot.pool == nil:
		case r.dropOut == model.DropNever:
			totals = append(totals, slot.total(everything))
		default:
			board, meeting := slot.total(towardsBoard), slot.total(towardsMeeting)
			totals = append(totals, board)
			if meeting.MeetingOnly = true; meeting.Amount != board.Amount {
				totals = append(totals, meeting)
			}
		}
	}
	return totals
}

func (r *Report) cautionSaysMeeting(s *state, deal model.Deal) bool {
	for _, slot := range s.tested() {
		if slot.pool == nil {
			continue
		}
		if amount := slot.total(cautiously).Amount; amount != slot.total(towardsMeeting).Amount {
			deal.SetMoney(model.FactAmount, amount)
			if approver, _ := r.judge.Approver(&deal); approver == model.Shareholders {
				return true
			}
		}
	}
	return false
}

// unfounded reports that a row rests on an estimate, which the policy does not provide for.
func (r *Report) unfounded(s *state) bool {
	return s.allowance != nil && (r.policy.Routine == nil || !r.policy.Routine.AnnualEstimate)
}
