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
	timeline timeline
	months   int
	dropOut  model.DropOut
	states   []state
}

// state is what the audit keeps of a row.
type state struct {
	pools     [4]*pool
	allowance *allowance
	covered   model.Money
	approver  model.Approver
	status    Status
	addsUp    bool
}

// Audit decides every row of a book. The book must not change while the report is in use.
func Audit(policy *model.Policy, book *Book) (*Report, error) {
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
		states: make([]state, len(book.Rows)),
	}
	for order := r.inOrder(); len(order) > 0; {
		size := 1
		for size < len(order) && order[size].date == order[0].date {
			size++
		}
		if err := r.auditDay(order[:size], links); err != nil {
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

func (r *Report) auditDay(day []place, links *linker) error {
	for _, p := range day {
		if err := r.enter(&r.book.Rows[p.index], &r.states[p.index], links); err != nil {
			return err
		}
	}
	var v verdict
	for _, p := range day {
		row, s := &r.book.Rows[p.index], &r.states[p.index]
		r.decide(row, s, &v)
		s.approver = v.approver
		s.status = status(v.approver, v.approval, v.stricter == "" && !r.unfounded(s) && r.judge.Certain(&v.deal, v.approver))
		if r.dropOut != model.DropNever {
			r.carry(row, s, &v)
		}
	}
	return nil
}

// enter puts a row in its pools, and charges it to its estimate.
func (r *Report) enter(row *Row, s *state, links *linker) error {
	deal := r.timeline.dealOf(row)
	if s.addsUp = r.judge.addsUp(deal); s.addsUp {
		deal.SetMoney(model.FactAmount, row.Amount)
		approver, _ := r.judge.Approver(&deal)
		s.addsUp = approver != model.Exempt
	}
	if !s.addsUp {
		return nil
	}
	kind := kindOf(&deal)
	s.pools, s.allowance = links.poolsFor(row, kind), links.estimateFor(row, kind)
	if a := s.allowance; a != nil {
		s.covered = min(row.Amount, a.left)
		a.left -= s.covered
		if s.covered < row.Amount {
			if err := r.count(&a.excess, row, row.Amount-s.covered); err != nil {
				return err
			}
		}
	}
	for _, p := range s.pools {
		if p == nil {
			continue
		}
		if err := r.count(p, row, row.Amount); err != nil {
			return err
		}
	}
	return nil
}

func (r *Report) count(p *pool, row *Row, amount model.Money) error {
	p.add(everything, row, amount)
	if sum(p.between(everything, r.windowStart(p, row), row.Date)) > model.MaxMoney {
		return say.Err("第 %d 行：%q 的累计金额超过上限 1000 万亿元，请检查金额单位",
			"row %d: the total for %q is past the limit of 10^15 yuan; check the unit", row.Line, p.name)
	}
	return nil
}

// windowStart is the last day outside the window. An estimate's pool holds its one year.
func (r *Report) windowStart(p *pool, row *Row) Date {
	if p.basis == OverEstimate {
		return 0
	}
	return row.Date.monthsBefore(r.months)
}

// carry keeps for later totals the part of a row that has not dropped out.
func (r *Report) carry(row *Row, s *state, v *verdict) {
	for l := towardsBoard; l < levels && (l != cautiously || r.dropOut == model.DropOnceApproved); l++ {
		var stays model.Money
		if r.stays(l, row.Approval, v.approver) {
			stays = row.Amount - s.covered
		}
		if a := s.allowance; a != nil {
			if stays > 0 {
				a.excess.add(l, row, stays)
			}
			if s.covered > 0 && r.stays(l, a.Approval, r.judge.gravest(&v.deal, a.Amount, nil).approver) {
				stays += s.covered
			}
		}
		for _, p := range s.pools {
			if p != nil && stays > 0 {
				p.add(l, row, stays)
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

// verdict is a row's decision before it is worded.
type verdict struct {
	finding
	deal     model.Deal
	totals   []Total
	approval Approval
	// stricter is the higher body that the cautious reading calls for, if it calls for one.
	stricter model.Approver
	scratch  []Total
}

// decide fills in v, whose slices it uses again.
func (r *Report) decide(row *Row, s *state, v *verdict) {
	v.deal, v.totals, v.approval, v.stricter = r.timeline.dealOf(row), v.totals[:0], row.Approval, ""
	amount, pools := row.Amount, s.pools[:]
	switch a := s.allowance; {
	case !s.addsUp && v.deal.Get(model.FactAmount) == model.Unspecified:
		v.finding = finding{total: -1}
		v.approver, _ = r.judge.Approver(&v.deal)
		return
	case a != nil && s.covered == row.Amount:
		v.finding, v.approval = r.judge.gravest(&v.deal, a.Amount, nil), a.Approval
		return
	case a != nil:
		amount, pools = row.Amount-s.covered, []*pool{&a.excess}
	}
	v.scratch = v.scratch[:0]
	for _, p := range pools {
		if p != nil {
			r.gather(p, row, v)
		}
	}
	cautious := r.judge.gravest(&v.deal, amount, v.scratch)
	v.finding = r.judge.gravest(&v.deal, amount, v.totals)
	if cautious.approver.Rank() > v.approver.Rank() {
		v.stricter = cautious.approver
	}
}

// gather adds a pool's totals to the verdict, leaving out those that differ in nothing.
func (r *Report) gather(p *pool, row *Row, v *verdict) {
	after := r.windowStart(p, row)
	if r.dropOut == model.DropNever {
		v.totals = append(v.totals, p.total(everything, after, row.Date))
		return
	}
	board, meeting := p.total(towardsBoard, after, row.Date), p.total(towardsMeeting, after, row.Date)
	v.totals = append(v.totals, board)
	if meeting.MeetingOnly = true; meeting.Amount != board.Amount {
		v.totals = append(v.totals, meeting)
	}
	if r.dropOut == model.DropOnceApproved {
		cautious := p.total(cautiously, after, row.Date)
		if cautious.MeetingOnly = true; cautious.Amount != meeting.Amount {
			v.scratch = append(v.scratch, cautious)
		}
	}
}

// unfounded reports that a row rests on an estimate, which the policy does not provide for.
func (r *Report) unfounded(s *state) bool {
	return s.allowance != nil && (r.policy.Routine == nil || !r.policy.Routine.AnnualEstimate)
}
