// Package ledgerfile reads ledgers, annual estimates and dated figures as finance departments keep them, and accounts
// for every sheet, column, note and row: each is used, harmless, named, a doubt for the audit, or a fault.
package ledgerfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// File is what one file holds.
type File struct {
	Book ledger.Book
	// Account says what was used and what was left out.
	Account []Entry
	// Sheets, Columns and Words are what a [Mapping] may speak of.
	Sheets         []string
	Columns, Words []Question
}

// Read reads a ledger, and any sheets of estimates, figures and parties beside it. Its errors name the file and the
// cell. The file comes with an error too, so that the user can be asked its questions.
func Read(name string, data []byte, mapping Mapping) (*File, error) {
	return read(name, data, mapping, deals)
}

// ReadEstimates reads only annual estimates. Of the mapping it heeds the words.
func ReadEstimates(name string, data []byte, mapping Mapping) (*File, error) {
	return read(name, data, Mapping{Words: mapping.Words}, estimates)
}

// ReadFigures reads only dated company figures.
func ReadFigures(name string, data []byte, _ Mapping) (*File, error) {
	return read(name, data, Mapping{}, figures)
}

// reader reads one file.
type reader struct {
	findings
	name     string
	wanted   table
	mapping  *guide
	defaults model.Deal
	// sheets holds the last reading of each, in the file's order.
	sheets     []*sheetReader
	manySheets bool
	dealSheets []dealSheet
	register   register
	// cover is the unit that a sheet of nothing but words states.
	cover unit
	// dropped marks the rows that are left out after all.
	dropped []bool

	headers      memo[meaning]
	remarks      memo[remark]
	formats      memo[unit]
	figureTexts  memo[bool]
	yuanTexts    memo[bool]
	otherKinds   map[kindChange]*model.Deal
	unknownRoles map[string]bool
}

// findings only grow, so that an earlier copy undoes the reading of a sheet.
type findings struct {
	rows      []ledger.Row
	estimates []ledger.Estimate
	figures   []ledger.Figures
	blocks    []*block
	lastDeals *block
	suspects  []suspect
	sided     []sided
	reversals []reversal
	twoKinds  []twoKinds
	account   []Entry
	words     []Question
	// faults holds the first of faultCount.
	faults     []error
	faultCount int
	// unitApplied: some amounts took the user's unit. unitOverruled is another that the file stated.
	unitApplied   bool
	unitOverruled unit
}

// maxFaults is how many bad cells are named at once. After mostCounted the reading stops.
const maxFaults, mostCounted = 20, 2000

func (r *reader) fault(err error) {
	if r.faultCount++; len(r.faults) < maxFaults {
		r.faults = append(r.faults, err)
	}
}

func read(name string, data []byte, mapping Mapping, wanted table) (*File, error) {
	r := &reader{
		name: name, wanted: wanted, mapping: newGuide(mapping),
		register: register{types: map[string]string{}, groups: map[string]string{}, keys: memo[string]{}},
		headers:  memo[meaning]{}, remarks: memo[remark]{}, formats: memo[unit]{}, figureTexts: memo[bool]{},
		yuanTexts: memo[bool]{}, otherKinds: map[kindChange]*model.Deal{}, unknownRoles: map[string]bool{},
	}
	file := new(File)
	err := r.read(data, file)
	if file.Columns, file.Words = r.questions(); err != nil {
		return file, say.Err("%s：%v", "%s: %v", name, err)
	}
	file.Account = r.finalAccount()
	return file, nil
}

func (r *reader) read(data []byte, file *File) error {
	if err := r.defaults.Set(model.FactParty, partyIn(r.mapping.Party)); err != nil {
		return err
	}
	sheets, err := grid.Open(data, rateHeader)
	if err != nil {
		return err
	}
	for _, sheet := range sheets {
		if sheet.Name != "" {
			file.Sheets = append(file.Sheets, sheet.Name)
		}
	}
	for _, name := range r.mapping.Sheets {
		if !hasSheet(file.Sheets, name) {
			return say.Err("没有名为 %q 的工作表；现有：%s",
				"no sheet is named %q; there are: %s", name, strings.Join(file.Sheets, ", "))
		}
	}
	if err := r.readSheets(sheets); err != nil {
		return err
	}
	if r.faultCount == 0 {
		r.checkFound()
	}
	if r.faultCount == 0 {
		file.Book = r.finish()
	}
	return r.allFaults()
}

// readSheets reads first the sheets without deals, as a cover or a list of parties speaks for the others.
func (r *reader) readSheets(sheets []*grid.Sheet) (err error) {
	r.manySheets = len(sheets) > 1
	r.sheets = make([]*sheetReader, len(sheets))
	for i, sheet := range sheets {
		if r.sheets[i] = r.newSheetReader(sheet); !r.mapping.reads(sheet.Name) {
			continue
		}
		if r.sheets[i], err = r.readSheet(sheet, r.manySheets); err != nil {
			return err
		}
	}
	for _, s := range r.sheets {
		onlyWords := len(s.open) == 0 || s.open[0].table == unknown && s.open[0].known() < 2
		if onlyWords && !s.deferred && !s.Hidden {
			r.cover.join(s.coverUnit())
		}
	}
	for i, s := range r.sheets {
		if s.deferred {
			if r.sheets[i], err = r.readSheet(s.Sheet, false); err != nil {
				return err
			}
		}
	}
	return nil
}

// readSheet reads a sheet, and reads it again where a note under a table tells its unit.
func (r *reader) readSheet(sheet *grid.Sheet, preview bool) (*sheetReader, error) {
	before := r.findings
	s := r.newSheetReader(sheet)
	s.preview = preview
	err := s.run()
	if late := s.late; err == nil && !s.deferred && (late.stated || late.foreign != "" || late.mentioned != "") {
		r.findings = before
		s = r.newSheetReader(sheet)
		s.late = late
		err = s.run()
	}
	failed := r.faultCount > before.faultCount
	undated := !slices.ContainsFunc(r.rows[len(before.rows):], func(row ledger.Row) bool { return row.Date != 0 })
	switch {
	case err != nil:
		return s, s.within(err)
	case s.deferred:
		r.findings = before
	case failed && !preview && undated && s.isSecondary() && r.hasPlainDeals(): // sums by month or by quarter
		r.findings, s.notes = before, []grid.Note{{}}
	case failed && r.manySheets && sheet.Hidden:
		r.fault(s.within(say.Err("这张表是隐藏的；可以不读它（--skip-sheet %s）",
			"the sheet is hidden; it can be left out (--skip-sheet %s)", sheet.Name)))
	case len(r.rows) > len(before.rows):
		r.dealSheets = append(r.dealSheets, dealSheet{s, len(before.rows), len(r.rows)})
	}
	return s, nil
}

// hasPlainDeals reports that some sheet holds deals and does not call itself a summary.
func (r *reader) hasPlainDeals() bool {
	return slices.ContainsFunc(r.dealSheets, func(s dealSheet) bool { return !s.isSecondary() }) ||
		slices.ContainsFunc(r.sheets, func(s *sheetReader) bool { return s.deferred && !s.isSecondary() })
}

// checkFound finds fault with a file that lacks the table that is wanted.
func (r *reader) checkFound() {
	var nearest *block
	for _, b := range r.blocks {
		if b.table == r.wanted && (r.wanted != deals || len(r.rows) > 0) {
			return
		}
		if nearest == nil || b.nearness() > nearest.nearness() {
			nearest = b
		}
	}
	switch {
	case nearest != nil && nearest.table == r.wanted:
		r.fault(say.Err("表头之下没有任何交易", "there are no deals under the header"))
	case nearest != nil && !nearest.broken:
		r.fault(nearest.sheet.within(nearest.incomplete(r.wanted)))
	default:
		r.fault(say.Err("没有找到%v的表头，应有这些列：%v。可用 zhidu ledger --template 生成空白模板",
			"there is no header of a %v table, which needs: %v. zhidu ledger --template writes a blank one",
			r.wanted.label(), listOf(new(block).lacks(r.wanted))))
	}
}

// nearness says how near a block comes to being the table that is wanted.
func (b *block) nearness() int {
	switch {
	case b.table == b.sheet.wanted:
		return 1 << 20
	case b.stray > 0:
		return 1<<10 + b.known()
	}
	return b.known()
}

// finish does what needs all the rows.
func (r *reader) finish() ledger.Book {
	if r.unitOverruled.stated && !r.unitApplied {
		r.fault(say.Err("指定的金额单位是%v，但%v写的是%v；请更正其一",
			"the unit was given as %v, but %v says %v; correct one of them",
			unitNames[r.mapping.unit().shift], r.unitOverruled.where, unitNames[r.unitOverruled.shift]))
	}
	r.dropped = make([]bool, len(r.rows))
	r.linkNames()
	hidden := r.weighSheets()
	r.net()
	r.weighUnknown()
	r.doubtUnits()
	r.doubtSides()
	r.doubtEstimates()
	rows, moved := r.keptRows()
	open := slices.Concat(r.bookDoubts(rows, moved), hidden, r.doubtNetAssets())
	return ledger.Book{Rows: rows, Estimates: r.estimates, Figures: r.figures, Doubts: open}
}

// keptRows gives the book's rows, and the place there of each that was read, or -1. The rows of several sheets are
// put in order of date; those of one do not name it.
func (r *reader) keptRows() (rows []ledger.Row, moved []int) {
	order, several := make([]int, 0, len(r.rows)), false
	for place := range r.rows {
		if !r.dropped[place] {
			order = append(order, place)
			several = several || r.rows[place].Sheet != r.rows[order[0]].Sheet
		}
	}
	if rows = r.rows[:0]; several {
		slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(r.rows[a].Date, r.rows[b].Date), a-b) })
		rows = make([]ledger.Row, 0, len(order))
	}
	moved = slices.Repeat([]int{-1}, len(r.rows))
	for i, place := range order {
		if rows, moved[place] = append(rows, r.rows[place]), i; !several {
			rows[i].Sheet = ""
		}
	}
	return rows, moved
}

// allFaults gives them one to a line.
func (r *reader) allFaults() error {
	if r.faultCount == 0 {
		return nil
	}
	var lines []any
	for _, fault := range r.faults {
		lines = append(lines, fault)
	}
	if more := r.faultCount - len(r.faults); r.faultCount >= mostCounted {
		lines = append(lines,
			say.Err("（另有 %d 处以上，其后各行未再检查）", "(and %d more; later rows were not checked)", more))
	} else if more > 0 {
		lines = append(lines, say.Err("（另有 %d 处）", "(and %d more)", more))
	}
	for _, advice := range r.wordAdvice() {
		lines = append(lines, advice)
	}
	format := strings.Repeat("\n%v", len(lines))[1:]
	return say.Err(format, format, lines...)
}
