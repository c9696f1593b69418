package ledgerfile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// block is one table of a sheet: a header, and the rows under it.
type block struct {
	header
	sheet *sheetReader
	table table
	// left is its first column, and right the first of the next table.
	left, right int
	// above holds the notes over the header, and title their text. party is the counterparty that they name.
	above        []grid.Note
	title, party string
	dates        calendar
	// lender is the table whose header this one, which has none, is read by.
	lender *block
	// broken: the header is at fault, so the rows are not read.
	broken bool

	// col holds the column of each role, and at each column by its place.
	col map[string]*column
	at  map[int]*column
	// amounts holds several where each row uses one, such as 借方 and 贷方. rival is one that may be meant instead.
	amounts, bodies, facts, used []*column
	rival                        *column
	// unconverted holds the amounts of deals in yuan, where the converted column is filled only for the others.
	unconverted *column
	others      others
	scale

	dateOf     memo[parsed[ledger.Date]]
	approvalOf memo[parsed[ledger.Approval]]
	factsOf    map[string]sharedFacts
	key        []byte
	// section is the kind of deal that the last heading speaks of.
	section model.Kind

	// taken counts the rows of data, from firstLine to lastLine.
	taken, firstLine, lastLine int
	running                    running
	skipped                    map[skipping][]int
	// stray is the first row that looks like a deal, in a table that is not known to hold any.
	stray int
	// headless lists the places of cells that have no header.
	headless []int
	// lastFault keeps a cell from being named twice.
	lastFault [2]int
}

type parsed[T any] struct {
	value T
	err   error
}

func (s *sheetReader) newBlock(h header, above []grid.Note, earlier []*block) *block {
	b := &block{
		header: h, sheet: s, right: math.MaxInt, above: above, at: map[int]*column{}, skipped: map[skipping][]int{},
		dateOf: memo[parsed[ledger.Date]]{}, approvalOf: memo[parsed[ledger.Approval]]{},
		factsOf: map[string]sharedFacts{},
	}
	titles := []string{s.Name}
	for _, note := range above {
		titles = append(titles, note.Text)
	}
	b.title = strings.Join(titles[1:], "|")
	for _, c := range h.columns {
		if b.at[c.place] = c; c.role == colMonth || c.planned {
			titles = append(titles, c.header)
		}
	}
	b.dates = calendar{from1904: s.Date1904, year: onlyYear(titles...), periodEnd: s.mapping.PeriodEnd}
	if len(earlier) > 0 && !namedYear().MatchString(fold.String(b.title)) {
		b.dates.year = cmp.Or(b.dates.year, earlier[0].dates.year)
	}
	if found := titleParty().FindStringSubmatch(b.title); found != nil {
		b.party = strings.TrimSpace(found[1])
	}
	b.section = kindHinted(s.Name + "|" + b.title)
	b.table = b.classify()
	s.blocks = append(s.blocks, b)
	return b
}

// prepare settles what the header leaves to settle. top is its first row.
func (b *block) prepare(top int) {
	s := b.sheet
	if b.table == deals && s.preview {
		s.deferred = true
		return
	}
	if b.table == deals && s.wanted == deals && !s.mapping.takesDeals(s.Name) {
		b.table, b.broken = unknown, true
	}
	b.chooseColumns()
	b.settleUnits(top)
	for _, c := range b.columns {
		if c.used && c.role != colAmount && model.Fact(c.role).Field().Name != "" {
			b.facts = append(b.facts, c)
		}
	}
	if b.table != deals {
		return
	}
	if s.lastDeals = b; b.col[colParty] == nil && s.defaults.Validate() != nil && len(s.register.types) == 0 {
		b.refuse(say.Err("第 %d 行的表头缺少“关联方类型”列；请加上这一列，若全是法人，可指定关联方类型（--party 法人）",
			"the header on row %d lacks a column: party; if all are entities, "+
				"give the type of party (--party legal)", b.line))
	}
	const most = 1 << 20
	if len(s.open) == 1 && cap(s.rows)-len(s.rows) < s.Size-b.line {
		s.rows = slices.Grow(s.rows, min(s.Size, most))
	}
}

// refuse records a fault of the whole table.
func (b *block) refuse(err error) {
	b.broken = true
	b.sheet.fault(b.sheet.within(err))
}

// check records an error, if there is one, against a cell of the row in hand.
func (b *block) check(c *column, err error) {
	s := b.sheet
	if err == nil || b.lastFault == [2]int{s.row.Line, c.place} {
		return
	}
	b.lastFault = [2]int{s.row.Line, c.place}
	address, header := grid.Address(s.row.Line, c.place), excerpt(c.header)
	if header == "" {
		s.fault(s.within(say.Err("%s：%v", "%s: %v", address, err)))
	} else {
		s.fault(s.within(say.Err("%s（%s）：%v", "%s (%s): %v", address, header, err)))
	}
}

var (
	errEmpty   = say.Err("不能为空", "cannot be empty")
	errUnsaved = say.Err("这是公式，但文件中没有保存计算结果；请用 Excel 或 WPS 打开并保存一次",
		"this is a formula with no stored result; open the file in a spreadsheet program and save it")
)

// peek gives a column's cell as a person reads it: a merged cell and a ditto mark stand for the one above.
// An amount is never repeated by a merge. The column may be nil.
func (b *block) peek(c *column) grid.Cell {
	if c == nil {
		return grid.Cell{}
	}
	s := b.sheet
	cell := s.own(c.place)
	switch {
	case cell.Text == "" && len(s.spans) > 0 && c.role != colAmount:
		if span := s.spans[c.place]; s.row.Line <= span.bottom {
			cell = span.Cell
		}
	case b.taken > 0 && isDitto(cell.Text):
		cell = c.last
	}
	return cell
}

// text gives a column's text, and finds fault with a cell that has none to give.
func (b *block) text(c *column) string {
	cell := b.peek(c)
	switch {
	case cell.Kind == grid.Unsaved:
		b.check(c, errUnsaved)
	case isDitto(cell.Text):
		b.check(c, say.Err("%q 的上面没有可沿用的行", "there is no row above for %q to repeat", cell.Text))
	case isErrorValue(cell.Text) && c.role != colGroup && c.role != colSubject:
		b.check(c, say.Err("公式出错（%s）", "its formula failed (%s)", cell.Text))
	}
	return cell.Text
}

// word is like text, but gives "" for a placeholder.
func (b *block) word(c *column) string {
	if text := b.text(c); text != "" && !b.sheet.remarkIn(text).placeholder {
		return text
	}
	return ""
}

// mine lists the cells of the row in hand that lie in this table.
func (b *block) mine() []grid.Cell {
	cells := b.sheet.row.Cells
	for len(cells) > 0 && cells[0].Column < b.left {
		cells = cells[1:]
	}
	for len(cells) > 0 && cells[len(cells)-1].Column >= b.right {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// take reads the row in hand.
func (b *block) take() {
	s, cells := b.sheet, b.mine()
	switch {
	case len(cells) == 0 || b.broken:
		return
	case b.table == unknown:
		b.takeUnknown(cells)
		return
	}
	sort := b.sortRow(cells)
	switch {
	case sort == emptyRow:
		return
	case sort == noteRow:
		s.note(cells)
		return
	case sort == totalRow:
		b.skip(skippedTotal)
		b.running.restart()
		for i, cell := range cells {
			if strings.Contains(cell.Text, "单位") && isUnit(cell.Text) {
				s.note(cells[i : i+1])
			}
		}
		return
	case s.row.Fields > 0 && cells[len(cells)-1].Column >= b.fields: // its cells have slipped
		s.fault(say.Err("第 %d 行的列数多于表头；含逗号的金额或文字须加英文双引号",
			"row %d has more cells than the header; "+
				"put double quotes around an amount or text that holds a comma", s.row.Line))
		return
	}
	b.heedNotes()
	switch b.table {
	case deals:
		b.takeDeal(cells, sort == doubtfulRow)
	case estimates:
		b.takeEstimate()
	case figures:
		b.takeFigures()
	case parties:
		b.takeParty()
	}
	if b.taken == 0 {
		b.used = slices.DeleteFunc(slices.Clone(b.columns), func(c *column) bool { return !c.used })
	}
	for _, c := range b.used {
		c.last = b.peek(c)
	}
	b.taken, b.firstLine, b.lastLine = b.taken+1, cmp.Or(b.firstLine, s.row.Line), s.row.Line
}

// skipping is a reason why a row is left out, or is worth a word though it is not.
type skipping int

const (
	skippedTotal skipping = iota
	skippedOtherSide
	skippedUnlinked
	keptHidden
	keptRounded
)

func (b *block) skip(why skipping) {
	if lines, line := b.skipped[why], b.sheet.row.Line; len(lines) == 0 || lines[len(lines)-1] != line {
		b.skipped[why] = append(lines, line)
	}
}

// hasDateIn is the quick way to tell a row of data.
func (b *block) hasDateIn(row *grid.Row) bool {
	c := cmp.Or(b.col[colDate], b.col[colDay])
	if c == nil {
		return false
	}
	cell, found := cellAt(row, c.place)
	return found && (b.parseDate(cell.Text).err == nil || c.role == colDay && isDigit(cell.Text[0]))
}

func (b *block) parseDate(text string) parsed[ledger.Date] {
	return b.dateOf.of(withoutTime(text), func(text string) (p parsed[ledger.Date]) {
		p.value, p.err = b.dates.parse(text)
		return p
	})
}

// date reads the row's date, which may stand in columns for the year, the month and the day.
func (b *block) date() (ledger.Date, error) {
	c := cmp.Or(b.col[colDate], b.col[colMonth])
	text := b.peek(c).Text
	if meant, said := b.sheet.mapping.meant(text); said {
		text = meant
	}
	if text == "" {
		return 0, errEmpty
	}
	if c.role == colMonth && len(text) <= 2 {
		text += "月"
	}
	if day := b.col[colDay]; day != nil {
		text += strings.TrimRight(b.peek(day).Text, "日号") + "日"
	}
	year := b.peek(b.col[colYear]).Text
	if year != "" && strings.Contains(text, "月") && !strings.Contains(text, "年") {
		text = strings.TrimRight(year, "年度") + "年" + text
	}
	found := b.parseDate(text)
	return found.value, found.err
}

// checkedDate is like date, but records the fault.
func (b *block) checkedDate() ledger.Date {
	c := cmp.Or(b.col[colDate], b.col[colMonth])
	b.text(c)
	date, err := b.date()
	b.check(c, err)
	return date
}
