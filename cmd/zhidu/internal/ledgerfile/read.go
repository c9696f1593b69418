// Package ledgerfile reads ledgers, annual estimates and dated figures as people type them, in CSV or xlsx.
package ledgerfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// File is what one file holds.
type File struct {
	Book ledger.Book
	// Notices tell of what was passed over, where a mistake would otherwise go unseen.
	Notices []say.Text
}

// Options settles what a ledger leaves open.
type Options struct {
	// Sheet names the sheet of deals, where a workbook has several.
	Sheet string
	// Defaults holds the fields of rows that leave them empty.
	Defaults model.Deal
}

// Read reads a ledger, and any sheets of estimates and figures beside it. Its errors name the file and the cell.
func Read(name string, data []byte, options Options) (*File, error) {
	return read(name, data, options, deals, estimates, figures)
}

// ReadEstimates reads only annual estimates.
func ReadEstimates(name string, data []byte) (*File, error) {
	return read(name, data, Options{}, estimates)
}

// ReadFigures reads only dated company figures.
func ReadFigures(name string, data []byte) (*File, error) {
	return read(name, data, Options{}, figures)
}

func read(name string, data []byte, options Options, tables ...table) (*File, error) {
	file := new(File)
	if err := file.read(data, options, tables); err != nil {
		return nil, say.Err("%s：%v", "%s: %v", name, err)
	}
	for i, notice := range file.Notices {
		file.Notices[i] = say.Both("%s：%v", "%s: %v", name, notice)
	}
	return file, nil
}

func (f *File) read(data []byte, options Options, tables []table) (err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize panics on some damaged workbooks
			err = say.Err("文件已损坏（%v）", "the file is damaged (%v)", cause)
		}
	}()
	sources, closeAll, err := open(data)
	if err != nil {
		return err
	}
	defer func() {
		if closing := closeAll(); err == nil {
			err = closing
		}
	}()
	readers, err := f.survey(sources, options, tables)
	if err != nil {
		return err
	}
	for _, r := range readers {
		if err := r.run(); err != nil {
			return r.within(err)
		}
	}
	if tables[0] == deals && len(f.Book.Rows) == 0 {
		return say.Err("表头之下没有任何交易", "there are no deals under the header")
	}
	return nil
}

// survey finds the table that each source holds. The first of tables must be there.
func (f *File) survey(sources []source, options Options, tables []table) ([]*reader, error) {
	var readers []*reader
	var nearest header
	var main []string
	for _, src := range sources {
		h, t, found, err := findHeader(src, tables)
		r := &reader{source: src, header: h, table: t, file: f, defaults: options.Defaults}
		switch {
		case err != nil:
			return nil, r.within(err)
		case !found:
			if len(h.columns) > len(nearest.columns) {
				nearest = h
			}
			if len(h.columns) > 1 && tables[0] == deals {
				r.notice(say.T("表头不全，整张表未读取", "its header is incomplete, so it was not read"))
			}
		case t != deals || options.Sheet == "" || options.Sheet == src.sheet:
			if readers = append(readers, r); t == tables[0] {
				main = append(main, strconv.Quote(src.sheet))
			}
		}
	}
	switch {
	case len(main) > 1 && tables[0] == deals:
		return nil, say.Err("有多张台账工作表（%s）；请合并为一张以便累计，或用 --sheet 指定一张",
			"several sheets hold deals (%s); merge them so that they add up, or name one with --sheet", strings.Join(main, ", "))
	case len(main) > 0:
		return readers, nil
	case options.Sheet != "":
		return nil, say.Err("没有名为 %q 的台账工作表", "no sheet of deals is named %q", options.Sheet)
	}
	return nil, missingHeader(nearest, tables[0])
}

func missingHeader(nearest header, t table) error {
	lacking := strings.Join(nearest.lacks(t), ", ")
	if len(nearest.columns) == 0 || lacking == "" {
		return say.Err("前 %d 行中没有%v的表头，应有这些列：%s。可用 zhidu ledger --template 生成空白模板",
			"the first %d rows hold no header of a %v table, which needs: %s. zhidu ledger --template writes a blank one",
			headerSearch, t.label(), strings.Join(new(header).lacks(t), ", "))
	}
	return say.Err("第 %d 行的表头缺少列：%s", "the header on row %d lacks a column: %s", nearest.line, lacking)
}

// maxFaults is how many bad cells are named at once.
const maxFaults = 20

// reader reads the rows under one header.
type reader struct {
	source
	header
	table    table
	file     *File
	defaults model.Deal

	// row is the row in hand, tidied, and at its number.
	row []string
	at  int
	// shifts holds the unit of each column.
	shifts   []int32
	merges   map[int][]merge
	spanning map[int]span
	faults   []error
	skipped  []string
	sum      model.Money
	// begun: a row of data has been read.
	begun bool
	dealReader
}

// span is the value of a merged range, down to its last line.
type span struct {
	value  string
	bottom int
}

func (r *reader) run() error {
	if err := r.prepare(); err != nil {
		return err
	}
	take := [...]func(){r.takeDeal, r.takeEstimate, r.takeFigures}[r.table]
	err := r.scan(func(line int, cells []string) bool {
		if line > maxRows {
			r.faults = append(r.faults, say.Err("超过 %d 行的上限", "more than the limit of %d rows", maxRows))
			return false
		}
		switch r.load(line, cells); {
		case line <= r.line:
		case r.passOver():
			r.heedUnit()
		case r.fits():
			r.begun = true
			take()
		}
		return len(r.faults) < maxFaults
	})
	if len(r.skipped) > 0 {
		r.notice(say.Both("这些行不是数据，已跳过：%s", "these rows hold no data and were skipped: %s", strings.Join(r.skipped, ", ")))
	}
	if len(r.faults) >= maxFaults {
		r.faults = append(r.faults, say.Err("（其后各行未再检查）", "(later rows were not checked)"))
	}
	if err != nil {
		r.faults = append(r.faults, err)
	}
	return oneALine(r.faults)
}

func oneALine(faults []error) error {
	if len(faults) == 0 {
		return nil
	}
	args := make([]any, len(faults))
	for i, fault := range faults {
		args[i] = fault
	}
	format := strings.Repeat("\n%v", len(faults))[1:]
	return say.Err(format, format, args...)
}

func (r *reader) prepare() error {
	if r.rivals != nil {
		return say.Err("第 %d 行有两列都是“%s”（%s 列和 %s 列），请删去或改名其一", "row %d has two columns for %q (%s and %s); rename or remove one",
			r.line, tidy(r.cells[r.rivals[0]]), letters(r.rivals[0]), letters(r.rivals[1]))
	}
	if len(r.unused) > 0 {
		r.notice(say.Both("未使用的列：%s", "columns not used: %s", strings.Join(r.unused, ", ")))
	}
	if err := r.readUnits(); err != nil {
		return err
	}
	if r.merged != nil {
		merges, err := r.merged()
		if err != nil {
			return err
		}
		r.merges, r.spanning = map[int][]merge{}, map[int]span{}
		for _, m := range merges {
			r.merges[m.top] = append(r.merges[m.top], m)
		}
	}
	return r.prepareDeals()
}

// load tidies a row, and fills in the cells that a merged one above stands for. An amount is never repeated so.
func (r *reader) load(line int, cells []string) {
	r.at, r.row = line, r.row[:0]
	for _, cell := range cells {
		r.row = append(r.row, tidy(cell))
	}
	for len(r.row) < len(r.cells) {
		r.row = append(r.row, "")
	}
	for _, m := range r.merges[line] {
		if m.column < len(r.cells) && (m.column != r.place(colAmount) || line <= r.line) {
			r.spanning[m.column] = span{r.row[m.column], m.bottom}
		}
	}
	for column, s := range r.spanning {
		if line <= s.bottom {
			r.row[column] = s.value
		}
	}
}

// fits refuses a CSV row that is longer than its header, as its cells have slipped.
func (r *reader) fits() bool {
	if r.sheet != "" || !slices.ContainsFunc(r.row[len(r.cells):], func(cell string) bool { return cell != "" }) {
		return true
	}
	r.faults = append(r.faults, say.Err("第 %d 行的列数多于表头；含逗号的金额或文字须加英文双引号",
		"row %d has more cells than the header; put double quotes around an amount or text that holds a comma", r.at))
	return false
}

// cell returns the row's cell at a place, which may be -1.
func (r *reader) cell(place int) string {
	if place < 0 {
		return ""
	}
	return r.row[place]
}

// name returns a cell that holds a name, or "" for a placeholder.
func (r *reader) name(place int) string {
	if cell := r.cell(place); !isPlaceholder(cell) {
		return cell
	}
	return ""
}

// check records an error, if there is one, against a cell.
func (r *reader) check(place int, err error) {
	if err != nil {
		r.faults = append(r.faults, say.Err("%s%d（%s）：%v", "%s%d (%s): %v", letters(place), r.at, tidy(r.cells[place]), err))
	}
}

var errEmpty = say.Err("不能为空", "cannot be empty")

func letters(place int) string {
	if place < 26 {
		return string(rune('A' + place))
	}
	return letters(place/26-1) + letters(place%26)
}

func (r *reader) within(err error) error {
	if r.sheet == "" {
		return err
	}
	return say.Err("工作表“%s”：%v", "sheet %q: %v", r.sheet, err)
}

func (r *reader) notice(text say.Text) {
	if r.sheet != "" {
		text = say.Both("工作表“%s”：%v", "sheet %q: %v", r.sheet, text)
	}
	r.file.Notices = append(r.file.Notices, text)
}
