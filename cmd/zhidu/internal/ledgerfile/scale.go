package ledgerfile

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// scale is what a table's rows have shown of their units.
type scale struct {
	// firstRow is the unit that only the first row has given, and carried whether a later row took it.
	firstRow unit
	carried  bool
	// lastShift is the unit that the last amount was read in.
	lastShift int32
	// byCell says that some amounts had a unit of their own, the largest of which is cellShift.
	byCell    bool
	cellShift int32
	// small lists the deals with no unit whose figures may be in 万元; largest is the largest with no unit.
	small   []int
	largest model.Money
	// tiny counts those below 1,000.
	tiny int
}

func unitOf(note grid.Note, anyFigure bool) unit {
	u := unitIn(note.Text, anyFigure)
	u.where = say.Both("第 %d 行“%s”", "row %d, %q", note.Line, excerpt(note.Text))
	if note.Line == 0 {
		u.where = say.Both("文本框或页眉“%s”", "a text box or page header, %q", excerpt(note.Text))
	}
	return u
}

func unitOfAll(notes []grid.Note, anyFigure bool) (all unit) {
	for _, note := range notes {
		all.join(unitOf(note, anyFigure))
	}
	return all
}

func (b *block) moneyColumns() (found []*column) {
	for _, c := range b.columns {
		if c.holdsMoney() && (c.used || c == b.rival || b.table == unknown) {
			found = append(found, c)
		}
	}
	return found
}

// settleUnits takes each money column's unit from the nearest place that states one: its header, the notes above,
// the rest of the sheet, a cover sheet, and last the user.
func (b *block) settleUnits(top int) {
	s := b.sheet
	noted := unitOfAll(b.above, b.table == figures)
	for _, c := range b.columns {
		// The last cell of the header's row may state it.
		if c.role == "" && isUnit(c.header) || c.role == colRemark && strings.Contains(c.header, "单位") {
			noted.join(unitOf(grid.Note{Line: b.line, Text: c.header}, false))
		}
	}
	var comments []grid.Note
	for line := top; line <= b.line; line++ {
		comments = append(comments, s.takeComments(line)...)
	}
	if noted.stated && b.table != figures {
		s.general.stated, s.general.torn = false, false
	}
	if b.table != figures {
		s.general.join(noted)
	}
	for _, c := range b.moneyColumns() {
		own := unitIn(c.header, true)
		own.where = say.T("表头", "the header")
		for _, comment := range comments {
			if comment.Column == c.place {
				own.join(unitOf(comment, true))
			}
		}
		b.settleUnit(c, own, noted, s.general, s.late, s.cover)
	}
}

func (b *block) settleUnit(c *column, nearestFirst ...unit) {
	s := b.sheet
	for _, u := range nearestFirst {
		if !c.unit.stated && u.stated {
			c.unit = u
		}
	}
	if !c.used {
		return
	}
	given := s.mapping.unit()
	switch applies := given.stated && c.role == colAmount; {
	case applies && (!c.unit.stated || c.unit.torn || c.unit.shift == given.shift):
		c.unit, s.unitApplied = given, true
	case applies:
		s.unitOverruled = cmp.Or(s.unitOverruled, c.unit)
	case c.unit.torn:
		b.refuse(say.Err("%s 的金额单位有两种说法，或无法确定（见%v）；请把单位写在表头中，或指定单位（--unit 万元）",
			"the unit of %s is unclear, or two are stated (see %v); put the unit in the header, or give it (--unit 万元)",
			c.label(), c.unit.where))
	}
	b.checkCurrency(c, nearestFirst)
}

func (b *block) checkCurrency(c *column, nearestFirst []unit) {
	if b.sheet.mapping.inYuan() {
		return
	}
	saysYuan := c.converted || yuanWord().MatchString(fold.Lower(c.header))
	for i, u := range nearestFirst {
		// 本位币 is yuan unless the sheet says that it is not.
		homeIsForeign := !converted().MatchString(fold.Lower(c.header)) && homeCurrency().MatchString(u.where.Zh)
		switch own := i == 0; {
		case !own && saysYuan && !homeIsForeign || b.broken:
		case u.foreign != "" && (!own || !c.converted), own && c.original && b.col[colCurrency] == nil:
			b.refuse(say.Err("%s 是外币金额（见%v）；请折算，或加一列“折合人民币”。"+
				"若确是人民币，请指定单位（--unit 人民币元）",
				"the amounts in %s are in a foreign currency (see %v); convert them. "+
					"If they are yuan, give the unit (--unit 人民币元)",
				c.label(), u.where))
		case u.mentioned != "":
			c.unit.mentioned = u.mentioned
		}
	}
}

var homeCurrency = pattern(`本位币[:：为]`)

// heedNotes reads the notes between the last row of data and this one. A unit right under the header is taken.
// Further down one that differs is a fault, as there is no telling which rows it is for.
func (b *block) heedNotes() {
	s := b.sheet
	if len(s.loose) == 0 {
		return
	}
	notes := s.loose
	s.loose = nil
	for _, note := range notes {
		if !signature().MatchString(note.Text) {
			b.section = cmp.Or(kindHinted(note.Text), kindHinted(s.Name+"|"+b.title))
		}
		if found := titleParty().FindStringSubmatch(note.Text); found != nil && b.party != "" {
			b.party = found[1]
		}
	}
	u := unitOfAll(notes, b.table == figures)
	if b.taken > 0 && !slices.ContainsFunc(notes, func(n grid.Note) bool { return looksBack().MatchString(n.Text) }) {
		b.holdTo(u, true)
		s.late.join(unit{foreign: u.foreign, mentioned: u.mentioned, where: u.where})
	} else {
		s.heedFooters(notes)
	}
}

// heedFooters reads notes that come after the rows which they speak of. Where those had no unit, the sheet is read
// again.
func (s *sheetReader) heedFooters(notes []grid.Note) {
	for _, b := range s.open {
		u := unitOfAll(notes, b.table == figures)
		b.holdTo(u, false)
		s.late.join(u)
	}
}

// holdTo finds fault with a note that disagrees with the unit in use.
func (b *block) holdTo(u unit, evenIfAssumed bool) {
	c := b.col[colAmount]
	if c == nil || !u.stated || u.shift == c.unit.shift {
		return
	}
	if statedByFile := c.unit.stated && c.unit != b.sheet.mapping.unit(); !statedByFile && !evenIfAssumed {
		return
	}
	b.sheet.fault(b.sheet.within(say.Err("%v与上文的金额单位（%v）不一致；请把单位写在各自的表头中",
		"%v disagrees with the unit above it (%v); state each unit in its own header",
		u.where, unitNames[c.unit.shift])))
}

// reading is an amount with what was known of its unit.
type reading struct {
	typedMoney
	// assumed: nothing gave a unit, so it is yuan.
	assumed bool
}

// moneyIn reads a column's cell in the nearest unit: the cell's own words, its number format, the row's, the column's.
func (b *block) moneyIn(c *column) (reading, error) {
	cell, u := b.peek(c), c.unit
	if c.role == colAmount || b.table == figures {
		var err error
		if u, err = b.rowUnit(u); err != nil {
			return reading{}, err
		}
	}
	shift := u.shift
	if style := cell.Style; style != nil && cell.Kind == grid.Number {
		shown := b.sheet.formats.of(style.Words, func(words string) unit { return unitIn(words, true) })
		switch {
		case style.Date:
			return reading{}, say.Err("这是日期而不是金额", "this is a date and no amount")
		case shown.foreign != "" && !b.sheet.mapping.inYuan():
			return reading{},
				say.Err("单元格格式显示为 %s；请折算为人民币。若确是人民币，请指定单位（--unit 人民币元）",
					"its number format shows %s; convert the amount. "+
						"If it is yuan, give the unit (--unit 人民币元)", shown.foreign)
		case shown.stated && u.stated && shown.shift != u.shift && shown.shift-style.Scale != u.shift:
			return reading{},
				say.Err("单元格格式显示为%v，与%v的%v不一致", "its number format shows %v, but %v says %v",
					unitNames[shown.shift], u.where, unitNames[u.shift])
		case shown.stated:
			u, shift = shown, shown.shift
			b.byCell, b.cellShift = true, max(b.cellShift, shift-style.Scale)
		}
		// A format may show yuan as 万元: the unit is that of what is seen.
		shift = max(shift-style.Scale, 0)
	}
	money, err := parseMoney(cell.Text, shift, cell.Kind == grid.Number)
	if c.used && c.role == colAmount {
		if b.lastShift = u.shift; money.ownUnit {
			b.byCell, b.cellShift, b.lastShift = true, max(b.cellShift, money.shift), money.shift
		}
	}
	return reading{money, !u.stated && !money.ownUnit}, err
}

// rowUnit heeds a column of units. One that only the first row gives is for all.
func (b *block) rowUnit(general unit) (unit, error) {
	c := b.col[colUnit]
	if c == nil {
		return general, nil
	}
	text := b.peek(c).Text
	var own unit
	if r := b.sheet.remarkIn(text); r.unit != nil && b.isMoneyUnit(c) {
		own = *r.unit
		own.where = say.T(c.label(), c.label())
	}
	switch {
	case own.foreign != "" && !b.amountsConverted():
		return own, errForeign(text)
	case own.stated && b.taken == 0:
		b.firstRow = own
	case own.stated && own.shift != b.firstRow.shift && b.carried:
		return own, say.Err("上面有的行没有填金额单位；请每行都填", "rows above give no unit; give one in every row")
	case own.stated && own.shift != b.firstRow.shift:
		b.firstRow = unit{}
	case own.stated:
	case text == "" && b.firstRow.stated && !general.stated:
		b.carried = true
		return b.firstRow, nil
	default:
		return general, nil
	}
	b.byCell, b.cellShift = true, max(b.cellShift, own.shift)
	return own, nil
}

// findUnitColumn takes for the column of units one that has a unit alone in the first row, whatever its header.
func (b *block) findUnitColumn(cells []grid.Cell) {
	for _, cell := range cells {
		if b.col[colUnit] != nil || !b.sheet.remarkIn(cell.Text).isUnit {
			continue
		}
		c, before := b.at[cell.Column], b.at[cell.Column-1]
		if c == nil {
			c = &column{place: cell.Column}
		}
		isFree := c.role == "" && !otherFigure().MatchString(c.header) || keyOf(c.header) == "计量单位"
		if isFree && before != nil && before.used {
			if c.role, c.used, b.col[colUnit] = colUnit, true, c; b.at[c.place] == nil {
				b.at[c.place], b.columns = c, append(b.columns, c)
			}
		}
	}
}

// isMoneyUnit keeps the unit of a price or a quantity beside it from the amounts.
func (b *block) isMoneyUnit(c *column) bool {
	before := b.at[c.place-1]
	return keyOf(c.header) != "单位" || before == nil || before.used || !otherFigure().MatchString(before.header)
}

func (b *block) amountsConverted() bool {
	c := b.col[colAmount]
	if c == nil {
		return false
	}
	return c.converted || len(b.ranked(colAmount)) > len(b.amounts) && yuanWord().MatchString(fold.Lower(c.header))
}

// Bounds of a likely figure. Outside them a unit that was assumed, or meant for the deals, is in doubt.
const (
	leastLikelyDeal   = model.Wan
	leastLikelyBeside = 10 * model.Wan
	leastLikelyFigure = 100 * model.Wan
	mostLikelyShown   = 1000 * model.Wan
)

// doubtUnits doubts small figures that came with no unit: where none is large, or where the amounts beside them or
// the file's name say 万元.
func (r *reader) doubtUnits() {
	beside := unitIn(filepath.Base(r.name), false).shift
	var largest model.Money
	for _, b := range r.blocks {
		if b.table == deals {
			beside, largest = max(beside, b.col[colAmount].unit.shift), max(largest, b.largest)
		}
	}
	for _, b := range r.blocks {
		shift := cmp.Or(b.cellShift, beside)
		const tooFewToTell = 2
		mostlySmall := len(b.small) > tooFewToTell && (b.largest < leastLikelyDeal || 2*b.tiny > len(b.small))
		unlikely := largest < leastLikelyDeal || mostlySmall || shift != 0
		if len(b.small) == 0 || b.largest >= leastLikelyBeside || !unlikely {
			continue
		}
		shift = cmp.Or(shift, 4)
		why := b.sheet.sayWithin(say.Both("没有写明单位的金额是按元读的，但数字很小，可能是%v；请指定单位（--unit）",
			"amounts with no unit were read as yuan, but are small and may be in %v; give the unit (--unit)",
			unitNames[shift]))
		change := rescale(shift)
		for _, place := range b.small {
			r.suspects = append(r.suspects, suspect{maybeOtherUnit, place, change, &why})
		}
	}
}

// coverUnit gives what a sheet of words says of the workbook's unit. A help text that only shows how to write one,
// or that speaks of several, says nothing.
func (s *sheetReader) coverUnit() (all unit) {
	for _, note := range s.notes {
		if u := unitOf(note, false); coverWords().MatchString(fold.String(note.Text)) {
			u.where = say.Both("工作表“%s”%v", "sheet %q, %v", s.Name, u.where)
			all.join(u)
		}
	}
	return all
}

var coverWords = pattern(`单位[:|为均是]|为单位|币种[:|为]|(?i)unit:|amountsin`)
