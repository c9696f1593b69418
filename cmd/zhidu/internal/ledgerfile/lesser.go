package ledgerfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// This file reads the rows of every table but that of deals.

func (b *block) takeEstimate() {
	s := b.sheet
	estimate := ledger.Estimate{Line: s.row.Line, Year: b.dates.year}
	if c := b.col[colYear]; c != nil {
		year, err := parseYear(b.text(c))
		b.check(c, err)
		estimate.Year = year
	}
	estimate.Party = cmp.Or(b.word(b.col[colCounterparty]), b.word(b.col[colGroup]))
	if c := b.col[colKind]; c != nil {
		facts := sharedFacts{deal: new(model.Deal)}
		b.setFact(&facts, c)
		if estimate.Kind = model.Kind(facts.deal.Get(model.FactKind)); facts.otherKind != "" {
			s.twoKinds = append(s.twoKinds, twoKinds{estimate.Kind, facts.otherKind, s.rowName(s.Name, s.row.Line)})
		}
	}
	c := b.amounts[0]
	money := b.amount(c)
	switch {
	case money.Money < 0:
		b.check(c, say.Err("%q 不能为负数", "%q cannot be negative", b.peek(c).Text))
	case money.assumed && money.Money > 0 && money.Money < leastLikelyDeal:
		b.check(c, say.Err("按元读只有 %v；请在表头写明单位",
			"in yuan this is only %v; put the unit in the header", moneyText(money.Money)))
	}
	estimate.Amount, estimate.Approval = money.Money, b.approval()
	b.running.add(estimate.Party, estimate.Amount)
	s.estimates = append(s.estimates, estimate)
}

func (b *block) takeFigures() {
	s, c := b.sheet, b.col[colDate]
	dated := ledger.Figures{From: b.checkedDate(), Values: map[model.Fact]model.Money{}}
	for _, c := range b.facts {
		if b.word(c) != "" {
			dated.Values[model.Fact(c.role)] = b.figure(c)
		}
	}
	_, month, day := dated.From.Parts()
	closesBooks := month == 12 && day == 31 || month == 6 && day == 30
	switch saysFrom := c.chosen || chars.ContainsAny(keyOf(c.header), "启用", "适用", "生效", "起始", "披露", "from"); {
	case closesBooks && !saysFrom:
		b.check(c,
			say.Err("%s 像是资产负债表日；请填这组数据开始适用的日子（通常是年报披露日），或把表头改为“启用日期”",
				"%s looks like a balance-sheet date; give the day from which the figures apply, "+
					"or head the column \"from\"",
				dated.From.String()))
	case dated.From != 0 && b.running.dates[dated.From]:
		b.check(c, say.Err("日期 %s 出现了两次", "the date %s is given twice", dated.From.String()))
	}
	if b.running.dates == nil {
		b.running.dates = map[ledger.Date]bool{}
	}
	b.running.dates[dated.From] = true
	s.figures = append(s.figures, dated)
}

// register is what a list of related parties says of each, by the key of its name.
type register struct {
	types, groups map[string]string
	// aliases pairs a short name with the full one.
	aliases [][2]string
	keys    memo[string]
}

func (r *register) typeOf(name string) string {
	if len(r.types) == 0 {
		return ""
	}
	return r.types[r.keys.of(name, nameKey)]
}

func (b *block) takeParty() {
	s := b.sheet
	name := b.peek(b.col[colCounterparty]).Text
	names := []string{name}
	if alias := b.peek(b.col[colAlias]).Text; !namesNothing(alias) {
		names, s.register.aliases = append(names, alias), append(s.register.aliases, [2]string{alias, name})
	}
	// A type that is not understood is asked for only where a deal needs it.
	party, group := partyIn(s.mapping.meantOrSame(b.peek(b.col[colParty]).Text)), b.peek(b.col[colGroup]).Text
	for _, name := range names {
		if party != "" {
			s.register.types[nameKey(name)] = party
		}
		if !namesNothing(group) {
			s.register.groups[nameKey(name)] = group
		}
	}
}

// takeUnknown looks at a row of a table that is not read, to tell later whether leaving it out is harmless.
func (b *block) takeUnknown(cells []grid.Cell) {
	s := b.sheet
	if !slices.ContainsFunc(cells, s.isFigure) {
		s.note(cells)
		return
	}
	if b.taken++; b.stray == 0 && s.looksLikeDeal(b) {
		b.stray = s.row.Line
	}
	b.firstLine, b.lastLine = cmp.Or(b.firstLine, s.row.Line), s.row.Line
	if amounts := b.ranked(colAmount); len(amounts) > 0 && b.shapeOf(cells).label == noLabel {
		money, _ := b.moneyIn(amounts[0]) // what is no amount adds nothing
		b.running.add("", money.Money)
	}
	if len(b.columns) < 3 || b.known() == 0 { // it may be no table at all, but lines of a title
		s.note(cells)
	}
}

var (
	companyWords = pattern(`公司|集团|企业|中心|厂|(?i)ltd|inc\b`)
	// titleWords finds a line of a title, which may have a date and a number too.
	titleWords = pattern(`[:：]$|日期$|期间$|净资产|总资产|^(编制|填报|制表)`)
)

// looksLikeDeal reports that the row in hand has a date, a number and somebody's name. b may be nil.
func (s *sheetReader) looksLikeDeal(b *block) bool {
	var dated, numbered, named bool
	for _, cell := range s.row.Cells {
		role := ""
		if b != nil && b.at[cell.Column] != nil {
			role = b.at[cell.Column].role
		}
		switch {
		case role == colHarmless || role == colIgnored:
		case !s.isFigure(cell):
			if (b == nil || b.known() == 0) && titleWords().MatchString(cell.Text) {
				return false
			}
			anyWordsMayName := b == nil || b.known() == 0 || b.has(colAmount, colCounterparty)
			named = named || anyWordsMayName || companyWords().MatchString(cell.Text)
		case !dated && (role == colDate || looksLikeDate(cell)):
			dated = true
		default:
			numbered = numbered || isPlainNumber(cell) || !looksLikeDate(cell)
		}
	}
	return dated && numbered && named
}

func isPlainNumber(cell grid.Cell) bool {
	return cell.Kind == grid.Number && (cell.Style == nil || !cell.Style.Date)
}

func looksLikeDate(cell grid.Cell) bool {
	date, err := calendar{year: 2000}.parse(cell.Text)
	if isPlainNumber(cell) && len(cell.Text) != len("20250301") { // a day's serial number, or an amount
		return err == nil && date > 2015_00_00 && date < 2035_00_00 && !strings.HasSuffix(cell.Text, "00")
	}
	return err == nil
}
