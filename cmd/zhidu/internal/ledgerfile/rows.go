package ledgerfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// dealReader remembers what cells meant, as a ledger repeats a few dates, approvers and kinds many times.
type dealReader struct {
	places struct{ lead, date, counterparty, group, subject, amount, approvedBy, unit, currency int }
	facts  []factColumn
	key    []byte

	dates     map[string]ledger.Date
	approvals map[string]ledger.Approval
	known     map[string]*model.Deal
	// dated holds the dates that have figures already.
	dated map[ledger.Date]bool
}

type factColumn struct {
	fact  model.Fact
	place int
}

func (r *reader) prepareDeals() error {
	p := &r.places
	p.date, p.counterparty, p.group, p.subject = r.place(colDate), r.place(colCounterparty), r.place(colGroup), r.place(colSubject)
	p.amount, p.approvedBy, p.unit, p.currency = r.place(colAmount), r.place(colApprovedBy), r.place(colUnit), r.place(colCurrency)
	p.lead = max(p.date, r.place(colYear))
	r.dates, r.approvals, r.known = map[string]ledger.Date{}, map[string]ledger.Approval{}, map[string]*model.Deal{}
	r.dated = map[ledger.Date]bool{}
	for _, field := range model.Fields() {
		if place := r.place(string(field.Name)); place >= 0 && field.Name != model.FactAmount {
			r.facts = append(r.facts, factColumn{field.Name, place})
		}
	}
	if r.table != deals {
		return nil
	}
	if !r.has(colParty) && r.defaults.Validate() != nil {
		return say.Err("第 %d 行的表头缺少列：%s；若全是法人，可加 --party 法人", "the header on row %d lacks a column: %s; if all are entities, add --party legal",
			r.line, columnName(colParty))
	}
	if !r.has(colKind) {
		r.notice(say.T("没有“交易类型”列，各行均按购买或出售资产判断", "there is no kind column, so every row is taken as buying or selling assets"))
	}
	r.file.Book.Rows = make([]ledger.Row, 0, min(r.size, 1<<20))
	return nil
}

// passOver reports that a row holds no data: it is empty, the header again, a total, or a remark.
func (r *reader) passOver() bool {
	lead := r.cell(r.places.lead)
	if _, seen := r.dates[lead]; seen && !r.isTotal() {
		return false
	}
	var filled []string
	for _, place := range r.columns {
		if r.name(place) != "" {
			filled = append(filled, r.row[place])
		}
	}
	first := fold.String(cmp.Or(r.row...))
	switch {
	case len(filled) == 0 || r.isTotal() || lead != "" && headerKey(lead) == headerKey(r.cells[r.places.lead]):
		return true
	case r.isLead(lead):
		return false
	case lead == "" && !slices.ContainsFunc(filled, func(cell string) bool { return unitRemark(cell) == "" }):
		return true
	case len(filled) == 1 && r.cell(r.places.amount) != "":
		amount, err := parseMoney(filled[0], r.shifts[r.places.amount], r.sheet != "")
		return err == nil && amount == r.sum // a total with no label
	case len(filled) > 1 && !hasAnyPrefix(strings.ToLower(first), "注", "备注", "说明", "制表", "填表", "填报", "编制", "审核", "复核", "负责人", "#", "note", "source"):
		return false
	}
	if len(r.skipped) < maxFaults {
		r.skipped = append(r.skipped, strconv.Itoa(r.at))
	}
	return true
}

func (r *reader) isLead(cell string) bool {
	_, notDate := parseDate(cell, r.date1904)
	_, notYear := parseYear(cell)
	return notDate == nil || notYear == nil && r.table == estimates
}

func hasAnyPrefix(text string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

// isTotal looks for the label of a total where people put it: in the first cell, or in place of the date or party.
func (r *reader) isTotal() bool {
	for _, cell := range [...]string{cmp.Or(r.row...), r.cell(r.places.lead), r.cell(r.places.counterparty)} {
		if cell == "" || isDigit(cell[0]) && isDigit(cell[len(cell)-1]) || !chars.ContainsAny(cell, "计", "計", "otal", "OTAL", "Sum") {
			continue
		}
		label := headerKey(cell)
		if slices.Contains([]string{"total", "totals", "subtotal", "grandtotal", "sum"}, label) ||
			slices.ContainsFunc([]string{"合计", "总计", "小计", "共计", "累计"}, func(word string) bool {
				return strings.HasSuffix(strings.TrimSuffix(label, "金额"), word)
			}) {
			return true
		}
	}
	return false
}

func (r *reader) takeDeal() {
	p := &r.places
	row := ledger.Row{
		Line: r.at, Date: r.date(), Counterparty: r.name(p.counterparty), Group: r.name(p.group), Subject: r.name(p.subject),
	}
	if row.Counterparty == "" && row.Group == "" {
		r.check(cmp.Or(p.counterparty+1, p.group+1)-1, errEmpty)
	}
	cell := r.cell(p.amount)
	unspecified := cell != "" && !isDigit(cell[0]) && isUnspecified(cell)
	if row.Facts = r.dealFacts(unspecified); !unspecified {
		row.Amount = r.amount()
	}
	row.Approval = r.approval()
	r.sum += row.Amount
	r.file.Book.Rows = append(r.file.Book.Rows, row)
}

func isUnspecified(cell string) bool {
	var deal model.Deal
	return deal.Set(model.FactAmount, cell) == nil && deal.Get(model.FactAmount) == model.Unspecified
}

func (r *reader) date() ledger.Date {
	cell := r.cell(r.places.date)
	date, seen := r.dates[cell]
	if seen {
		return date
	}
	date, err := parseDate(cell, r.date1904)
	if cell == "" {
		err = errEmpty
	}
	if r.check(r.places.date, err); err == nil {
		r.dates[cell] = date
	}
	return date
}

func (r *reader) approval() ledger.Approval {
	cell := r.cell(r.places.approvedBy)
	approval, seen := r.approvals[cell]
	if seen {
		return approval
	}
	approval, err := parseApproval(cell)
	if r.check(r.places.approvedBy, err); err == nil {
		r.approvals[cell] = approval
	}
	return approval
}

func (r *reader) amount() model.Money {
	if currency := strings.ToLower(r.name(r.places.currency)); currency != "" && !chars.ContainsAny(fold.String(currency), "人民币", "rmb", "cny", "¥") {
		r.check(r.places.currency, say.Err("%q 不是人民币，请折算", "%q is not yuan; convert the amount", r.cell(r.places.currency)))
	}
	place := r.places.amount
	if r.cell(place) == "" {
		r.check(place, say.Err("不能为空；协议未约定金额的，请填“未约定”", "cannot be empty; write unspecified where the agreement names no amount"))
		return 0
	}
	return r.money(place, false)
}

func (r *reader) money(place int, signed bool) model.Money {
	shift := r.shifts[place]
	if cell := r.cell(r.places.unit); cell != "" {
		if own, stated, err := unitIn(unitRemark(cell)); stated || err != nil {
			r.check(r.places.unit, err)
			shift = own
		}
	}
	amount, err := parseMoney(r.row[place], shift, r.sheet != "")
	if err == nil && amount < 0 && !signed {
		err = say.Err("%q 不能为负数；冲销请并入原交易", "%q cannot be negative; net a reversal against its deal", r.row[place])
	}
	r.check(place, err)
	return amount
}

// dealFacts returns the row's other fields, shared with every earlier row that gave the same.
func (r *reader) dealFacts(unspecified bool) *model.Deal {
	r.key = strconv.AppendBool(append(r.key[:0], r.cell(r.places.unit)...), unspecified)
	for _, column := range r.facts {
		r.key = append(append(r.key, 0), r.row[column.place]...)
	}
	if deal := r.known[string(r.key)]; deal != nil {
		return deal
	}
	deal, faults := r.defaults, len(r.faults)
	if unspecified {
		r.check(r.places.amount, deal.Set(model.FactAmount, model.Unspecified))
	}
	for _, column := range r.facts {
		switch field, cell := column.fact.Field(), r.name(column.place); {
		case cell == "" && column.fact == model.FactParty && deal.Validate() != nil:
			r.check(column.place, errEmpty)
		case cell == "":
		case field.Type == model.MoneyField:
			deal.SetMoney(column.fact, r.money(column.place, field.Signed))
		default:
			r.check(column.place, setFact(&deal, column.fact, cell, r.sheet != ""))
		}
	}
	if len(r.faults) == faults {
		r.known[string(r.key)] = &deal
	}
	return &deal
}

func (r *reader) takeEstimate() {
	year, err := parseYear(r.cell(r.places.lead))
	r.check(r.places.lead, err)
	estimate := ledger.Estimate{Line: r.at, Year: year, Party: cmp.Or(r.name(r.places.counterparty), r.name(r.places.group))}
	if cell := r.name(r.place(colKind)); cell != "" {
		var deal model.Deal
		r.check(r.place(colKind), setFact(&deal, model.FactKind, cell, false))
		estimate.Kind = model.Kind(deal.Get(model.FactKind))
	}
	estimate.Amount, estimate.Approval = r.amount(), r.approval()
	r.sum += estimate.Amount
	r.file.Book.Estimates = append(r.file.Book.Estimates, estimate)
}

func (r *reader) takeFigures() {
	dated := ledger.Figures{From: r.date(), Values: map[model.Fact]model.Money{}}
	for _, column := range r.facts {
		if r.name(column.place) != "" {
			dated.Values[column.fact] = r.money(column.place, column.fact.Field().Signed)
		}
	}
	if r.dated[dated.From] && dated.From != 0 {
		r.check(r.places.date, say.Err("日期 %s 出现了两次", "the date %s is given twice", dated.From.String()))
	}
	r.dated[dated.From] = true
	r.file.Book.Figures = append(r.file.Book.Figures, dated)
}
