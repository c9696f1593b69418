package ledgerfile

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

func (b *block) takeDeal(cells []grid.Cell, mayBeTotal bool) {
	s := b.sheet
	if b.taken == 0 {
		b.findUnitColumn(cells)
		b.findOthers()
	}
	amount := b.amountColumn()
	if amount == nil {
		b.skip(skippedOtherSide)
		return
	}
	row := ledger.Row{Line: s.row.Line, Sheet: s.Name, Date: b.checkedDate()}
	row.Counterparty = b.counterparty()
	row.Group, row.Subject = b.link(b.col[colGroup]), b.link(b.col[colSubject])
	row.WealthManagement = saysWealth(b.peek(b.col[colKind]).Text) || saysWealth(row.Subject)
	if row.Counterparty == "" && row.Group == "" {
		b.check(cmp.Or(b.col[colCounterparty], b.col[colGroup]), errEmpty)
	}
	unspecified := isUnspecified(s.mapping.meantOrSame(b.peek(amount).Text))
	facts := b.dealFacts(row.Counterparty, unspecified)
	if row.Facts = facts.deal; !unspecified {
		row.Amount = b.dealAmount(amount)
	}
	row.Approval = b.approval()
	said := b.heedRemarks(cells, amount)
	b.doubtDeal(&row, facts, said)
	if mayBeTotal {
		b.suspect(maybeNoDeal, dropAmount, "可能是合计行而不是交易", "may be a total and no deal")
	}
	if amount.unit.mentioned != "" {
		b.suspect(maybeForeign, nil, "所在的表提到%s，金额可能不是人民币；若是，请指定单位（--unit 人民币元）",
			"is in a table that speaks of %s; if its amounts are yuan, give the unit (--unit 人民币元)",
			amount.unit.mentioned)
	}
	if side := b.sideOf(amount); side != "" {
		s.sided = append(s.sided, sided{len(s.rows), side})
	}
	if row.Amount < 0 {
		s.reversals = append(s.reversals, reversal{len(s.rows), said.reverses, b, amount})
	}
	if s.row.Hidden {
		b.skip(keptHidden)
	}
	b.running.add(row.Counterparty, row.Amount)
	s.rows = append(s.rows, row)
}

// counterparty allows for a column of customers beside one of suppliers, of which each row fills one.
func (b *block) counterparty() string {
	name, other := b.word(b.col[colCounterparty]), b.others.counterparty
	if name == "" && b.nameIn(other) != "" && keyOf(other.header) != "单位名称" {
		other.used = true
		return b.word(other)
	}
	return cmp.Or(name, b.party)
}

// link gives a group or a subject, or "" where it would link rows by chance.
func (b *block) link(c *column) string {
	text := b.text(c)
	if text == "" {
		return ""
	}
	r := b.sheet.remarkIn(text)
	if r.linksNone && !r.placeholder {
		b.skip(skippedUnlinked)
	}
	if r.linksNone {
		return ""
	}
	return text
}

// amountColumn finds the column that holds this row's amount. It is nil where the row has only an amount that is
// not asked for, such as a payment beside purchases.
func (b *block) amountColumn() *column {
	isFilled := func(c *column) bool {
		text := b.peek(c).Text
		fen, plain := plainMoney(text, 0)
		return text != "" && !isPlaceholder(text) && (!plain || fen != 0)
	}
	first := b.amounts[0]
	if b.unconverted != nil && !isFilled(first) && b.sheet.isYuan(b.peek(b.col[colCurrency]).Text) {
		return b.unconverted
	}
	if first.side == "" && len(b.amounts) == 1 {
		return first
	}
	var found *column
	for _, c := range b.amounts {
		switch {
		case !isFilled(c):
		case found == nil:
			found = c
		default:
			b.check(c, say.Err("与 %s 都有金额；请分成两行，或指定用哪一列（--column %s=交易金额）",
				"%s has an amount too; make two rows, or say which to use (--column %s=amount)",
				found.label(), b.keyFor(c)))
		}
	}
	isOtherSide := func(c *column) bool { return c.side != "" && !c.used && isFilled(c) }
	if found == nil && !slices.ContainsFunc(b.columns, isOtherSide) {
		return first
	}
	return found
}

// sideOf gives the side of an account on which a row stands, where the table has two and the user chose neither.
func (b *block) sideOf(amount *column) string {
	switch {
	case b.col[colSide] != nil:
		return b.peek(b.col[colSide]).Text
	case len(b.amounts) > 1 && !amount.chosen && !isOneOf(amount.side, "采购", "销售"):
		return amount.side
	}
	return ""
}

func (b *block) dealAmount(c *column) model.Money {
	money := b.amount(c)
	if money.assumed && b.table == deals {
		size := max(money.Money, -money.Money)
		if b.largest = max(b.largest, size); b.largest < leastLikelyBeside {
			b.small = append(b.small, len(b.sheet.rows))
		}
		if size < leastLikelyDeal/10 {
			b.tiny++
		}
	}
	return money.Money
}

func (b *block) amount(c *column) reading {
	s := b.sheet
	if currency := b.word(b.col[colCurrency]); currency != "" {
		if !s.isYuan(currency) && !b.amountsConverted() {
			b.check(b.col[colCurrency], errForeign(currency))
		}
	} else if c.original && b.col[colCurrency] != nil && !s.mapping.inYuan() {
		b.check(b.col[colCurrency], errEmpty)
	}
	switch text := b.text(c); {
	case text == "" && s.isSpanned(c.place):
		b.check(c, say.Err("与上一行合并为一个金额；请分别填写每笔交易的金额",
			"is merged with the amount above; give each deal its own"))
	case text == "":
		b.check(c, say.Err("不能为空；协议未约定金额的，请填“未约定”",
			"cannot be empty; write unspecified where the agreement names no amount"))
	default:
		return b.money(c)
	}
	return reading{}
}

func (r *reader) isYuan(currency string) bool {
	return r.yuanTexts.of(currency, func(text string) bool {
		return yuanWord().MatchString(fold.Lower(r.mapping.meantOrSame(text))) && foreignIn(text) == ""
	})
}

func (b *block) money(c *column) reading {
	money, err := b.moneyIn(c)
	if b.check(c, err); money.rounded {
		b.skip(keptRounded)
	}
	return money
}

// figure reads a money column other than the amount.
func (b *block) figure(c *column) model.Money {
	money := b.money(c)
	size := max(money.Money, -money.Money)
	borrowedUnit := b.table == deals && !money.ownUnit && c.unit.shift > 0 && !unitIn(c.header, true).stated
	switch isBase := isOneOf(c.role, string(model.NetAssets), string(model.TotalAssets), string(model.MarketValue)); {
	case money.Money < 0 && !model.Fact(c.role).Field().Signed:
		b.check(c, say.Err("%q 不能为负数", "%q cannot be negative", b.peek(c).Text))
	case isBase && money.assumed && size > 0 && size < leastLikelyFigure,
		isBase && borrowedUnit && size >= shifted(mostLikelyShown, c.unit.shift):
		b.check(c, say.Err("按%v读是 %v，不像是公司的数；请在这一列的表头写明单位",
			"in %v this is %v, which is unlikely; put the unit in this column's header",
			unitNames[c.unit.shift], moneyText(money.Money)))
	}
	return money.Money
}

func moneyText(amount model.Money) say.Text { return say.T(amount.Label(say.Zh), amount.Label(say.En)) }

func (b *block) approval() (approval ledger.Approval) {
	s := b.sheet
	if c := b.col[colApprovedBy]; c != nil {
		text := b.text(c)
		found := b.readApproval(text)
		if _, said := s.mapping.meant(text); said || found.err != nil {
			found.err = s.understand(text, colApprovedBy, func(word string) error {
				found = b.readApproval(word)
				return found.err
			})
		}
		b.check(c, found.err)
		approval = found.value
	}
	for _, c := range b.bodies {
		ticked := false
		b.check(c, s.understand(b.text(c), colBody, func(word string) (err error) {
			ticked, err = parseTick(word, b.dates)
			return err
		}))
		body := approvers[c.body].Approval
		if ticked && (approval.By == "" || approval.By == model.Unassigned || body.By.Rank() > approval.By.Rank()) {
			approval = body
		}
	}
	return approval
}

func (b *block) readApproval(word string) parsed[ledger.Approval] {
	return b.approvalOf.of(word, func(word string) (p parsed[ledger.Approval]) {
		p.value, p.err = parseApproval(word)
		return p
	})
}

// sharedFacts is a deal's other fields, which rows that give the same share.
type sharedFacts struct {
	deal *model.Deal
	// otherKind is the second kind that the cell names.
	otherKind model.Kind
}

func (b *block) dealFacts(counterparty string, unspecified bool) sharedFacts {
	s := b.sheet
	listed := s.register.typeOf(counterparty)
	b.key = strconv.AppendBool(append(b.key[:0], listed...), unspecified)
	b.key = append(b.key, b.peek(b.col[colRelated]).Text...)
	for _, c := range b.facts {
		b.key = append(append(b.key, 0), b.peek(c).Text...)
	}
	if facts, known := b.factsOf[string(b.key)]; known {
		return facts
	}
	deal, faults := s.defaults, s.faultCount
	facts := sharedFacts{deal: &deal}
	if unspecified {
		b.check(b.amounts[0], deal.Set(model.FactAmount, model.Unspecified))
	}
	if listed != "" {
		b.check(b.amounts[0], deal.Set(model.FactParty, listed))
	}
	for _, c := range b.facts {
		b.setFact(&facts, c)
	}
	if c := b.col[colRelated]; b.word(c) != "" {
		b.check(c, s.understand(b.word(c), colRelated, func(word string) error { return setRelated(&deal, word) }))
	}
	if deal.Validate() != nil && s.faultCount == faults {
		if c := b.col[colParty]; c != nil {
			b.check(c, errEmpty)
		} else {
			b.check(cmp.Or(b.col[colCounterparty], b.amounts[0]),
				say.Err("关联方名单中没有 %q 的类型；请补上，或指定关联方类型（--party 法人）",
					"the list of related parties gives no type for %q; add it, "+
						"or give the type of party (--party legal)", counterparty))
		}
	}
	if s.faultCount == faults {
		b.factsOf[string(b.key)] = facts
	}
	return facts
}

func (b *block) setFact(facts *sharedFacts, c *column) {
	fact, text := model.Fact(c.role), b.word(c)
	switch {
	case text == "":
	case c.holdsMoney():
		facts.deal.SetMoney(fact, b.figure(c))
	default:
		b.check(c, b.sheet.understand(text, c.role, func(word string) error {
			err := setFact(facts.deal, fact, word, b.peek(c).Kind == grid.Number)
			if err == nil && fact == model.FactKind {
				if kinds := kindsIn(word); len(kinds) > 1 {
					facts.otherKind = kinds[len(kinds)-1]
				}
			}
			return err
		}))
	}
}

func setRelated(deal *model.Deal, word string) error {
	related, known := ticks[fold.Lower(word)]
	switch {
	case !known:
		return say.Err("无法确定 %q 是“是”还是“否”", "cannot tell whether %q is yes or no", word)
	case related:
		return nil
	}
	return deal.Set(model.FactParty, model.Unrelated)
}

// doubtDeal records the other ways in which the row could be read.
func (b *block) doubtDeal(row *ledger.Row, facts sharedFacts, said rowRemarks) {
	s := b.sheet
	kindCell := b.peek(b.col[colKind]).Text
	if hinted := cmp.Or(said.kind, b.section); hinted != "" && facts.deal.Get(model.FactKind) == "" {
		b.suspect(maybeOtherKind, s.asKind(facts.deal, hinted), "没有填交易类型，但从文字看可能是%v",
			"gives no kind, but its words suggest %v", kindText(hinted))
	} else if facts.otherKind != "" {
		b.suspect(maybeSecondKind, s.asKind(facts.deal, facts.otherKind), "的“%s”是按%v读的，也可能是%v",
			"has %q, which was read as %v but may be %v", excerpt(kindCell),
			kindText(model.Kind(facts.deal.Get(model.FactKind))), kindText(facts.otherKind))
	}
	if said.reverses && row.Amount > 0 {
		b.suspect(maybeNoDeal, dropAmount, "像是冲销，金额却是正数",
			"looks like a reversal, but its amount is positive")
	}
	if b.lender != nil {
		b.suspect(maybeNoDeal, dropAmount, "所在的表没有表头，是按“%s”的各列读的",
			"has no header, and was read by that of %q",
			b.lender.sheet.Name)
	}
	if row.Counterparty != "" && s.remarkIn(row.Counterparty).linksNone {
		alone := row.Counterparty + " " + s.Name + strconv.Itoa(row.Line)
		b.suspect(maybeSeveralParties, func(row *ledger.Row) { row.Counterparty = alone }, "的“%s”可能不是同一个关联方",
			"has %q, which may not be one party", row.Counterparty)
	}
	b.doubtByOthers(row)
}

func kindText(kind model.Kind) say.Text { return say.T(kind.Label(say.Zh), kind.Label(say.En)) }

func saysWealth(text string) bool {
	return fold.Contains(text, "理财") || fold.Contains(text, "理財")
}
