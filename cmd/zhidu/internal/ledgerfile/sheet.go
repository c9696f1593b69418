package ledgerfile

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/cmd/zhidu/internal/ledgerfile/internal/grid"
	"github.com/zhidu-go/zhidu/internal/say"
)

// sheetReader goes down one sheet, and hands each row to the table that it stands in.
type sheetReader struct {
	*reader
	*grid.Sheet
	// open holds the tables under the last header: one, or several side by side.
	open []*block
	// wordy holds rows without a figure, which may yet turn out to be a header.
	wordy []*grid.Row
	// loose holds the notes since the last header or row of data, and notes all so far.
	loose, notes []grid.Note
	comments     map[int][]grid.Note
	// general is the unit that notes have stated so far, and late what a first reading found under the table.
	general, late unit
	// preview stops the reading at the first deal, and sets deferred.
	preview, deferred bool
	// explained: the account says already why the sheet was left out.
	explained bool

	// row is the row in hand, and cells its cells by column.
	row   grid.Row
	cells []grid.Cell
	// spans holds, by column, the last cell that was merged downwards; merged counts the ranges that were passed.
	spans  map[int]mergedCell
	merged int
}

type mergedCell struct {
	grid.Cell
	bottom int
}

func (r *reader) newSheetReader(sheet *grid.Sheet) *sheetReader {
	s := &sheetReader{reader: r, Sheet: sheet, comments: map[int][]grid.Note{}, spans: map[int]mergedCell{}}
	s.general = unitIn(sheet.Name, false)
	s.general.where = say.T("工作表名称", "the sheet's name")
	for _, note := range sheet.Notes {
		if s.notes = append(s.notes, note); note.Line == 0 {
			s.general.join(unitOf(note, false))
		} else {
			s.comments[note.Line] = append(s.comments[note.Line], note)
		}
	}
	return s
}

func (s *sheetReader) run() error {
	const mostWordy = 200
	err := s.Scan(func(row *grid.Row) bool {
		switch tidyRow(row); {
		case len(row.Cells) == 0:
		case s.holdsFigures(row):
			s.settle(row)
			s.dispatch(row)
		default:
			if len(s.wordy) == mostWordy {
				s.settle(nil)
			}
			kept := *row
			kept.Cells = slices.Clone(row.Cells)
			s.wordy = append(s.wordy, &kept)
		}
		return !s.deferred && s.faultCount < mostCounted
	})
	s.settle(nil)
	for _, line := range slices.Sorted(maps.Keys(s.comments)) {
		s.loose = append(s.loose, s.comments[line]...)
	}
	s.heedFooters(s.loose)
	return err
}

func tidyRow(row *grid.Row) {
	kept := row.Cells[:0]
	for _, cell := range row.Cells {
		if cell.Text = tidy(cell.Text); cell.Text != "" {
			kept = append(kept, cell)
		}
	}
	row.Cells = kept
}

// holdsFigures reports that a row has a date or an amount, and so is no header.
func (s *sheetReader) holdsFigures(row *grid.Row) bool {
	if len(s.open) > 0 && s.open[0].hasDateIn(row) {
		return true
	}
	if !slices.ContainsFunc(row.Cells, s.isFigure) {
		return false
	}
	const enoughHeaders = 3 // a header may hold a year
	headers := map[string]bool{}
	for _, cell := range row.Cells {
		if s.isFigure(cell) {
			continue
		}
		if isOneOf(s.meaningOf("", cell.Text).role, colDate, colDay, colAmount, colCounterparty, colKind) {
			headers[cell.Text] = true
		}
	}
	return len(headers) < enoughHeaders
}

func (r *reader) isFigure(cell grid.Cell) bool {
	if _, plain := plainMoney(cell.Text, 0); plain || cell.Kind != grid.Text {
		return true
	}
	return r.figureTexts.of(cell.Text, func(text string) bool {
		_, notMoney := parseMoney(text, 0, false)
		_, notDate := calendar{year: 2000}.parse(text)
		return notDate == nil || notMoney == nil && !isUnit(text)
	})
}

// settle looks for a header among the wordy rows, now that next, a row with figures, or the end has come.
func (s *sheetReader) settle(next *grid.Row) {
	if len(s.wordy) == 0 {
		return
	}
	rows := s.wordy
	s.wordy = nil
	h, from, to := s.findHeader(rows)
	underTable := len(s.open) > 0 && s.open[0].table != unknown
	headsFigures := next != nil && h.has(colAmount, colDate, colYear)
	switch {
	case h.known() >= 3 || h.known() == 2 && (!underTable || headsFigures):
	case !underTable && next != nil && mayHead(rows[len(rows)-1], next):
		// Nothing is known of these words, but they stand where a header would.
		from, to = len(rows)-1, len(rows)
		h = s.stack(rows[from:])
	default:
		from, to = len(rows), len(rows)
	}
	for _, row := range rows[:from] {
		s.dispatch(row)
	}
	if from < to && !s.repeats(h) {
		s.begin(h, rows[from].Line)
	}
	for _, row := range rows[to:] {
		s.dispatch(row)
	}
}

// mayHead reports that a row of unknown words is as wide as the figures under it, and is no line of a title.
func mayHead(row, next *grid.Row) bool {
	return len(row.Cells) >= max(2, (len(next.Cells)+1)/2) && !isTitle(row)
}

// repeats reports that a header is only the open table's again, as at the top of each printed page.
func (s *sheetReader) repeats(h header) bool {
	if len(s.open) != 1 || s.open[0].party != "" || s.open[0].table != deals || s.open[0].col == nil {
		return false
	}
	b, noted := s.open[0], unitOfAll(s.loose, false)
	inUse := b.col[colAmount].unit
	sameUnit := noted.foreign == "" && (!noted.stated || inUse.stated && noted.shift == inUse.shift)
	otherYear := slices.ContainsFunc(s.loose, func(n grid.Note) bool {
		return !slices.Contains([]int{0, b.dates.year}, onlyYear(n.Text))
	})
	sameColumn := func(a, b *column) bool { return a.place == b.place && a.header == b.header }
	return sameUnit && !otherYear && slices.EqualFunc(h.columns, b.columns, sameColumn)
}

// begin opens the tables under a header, whose first row is top.
func (s *sheetReader) begin(h header, top int) {
	var above, footers []grid.Note
	for _, note := range s.loose {
		if len(s.open) > 0 && looksBack().MatchString(note.Text) {
			footers = append(footers, note)
		} else {
			above = append(above, note)
		}
	}
	s.heedFooters(footers)
	earlier := s.open
	s.loose, s.open = nil, nil
	probe := block{header: h, sheet: s}
	s.mapping.applyByLetter(&h, s.Name, !s.manySheets || slices.Contains([]table{deals, unknown}, probe.classify()))
	parts := h.split()
	for i, part := range parts {
		b := s.newBlock(part, above, earlier)
		if i > 0 {
			b.left = part.columns[0].place
			s.open[i-1].right = b.left
		}
		s.open = append(s.open, b)
		b.prepare(top)
	}
}

var looksBack = pattern(`以上|上表|上述|above`)

// dispatch hands on a row that is no header.
func (s *sheetReader) dispatch(row *grid.Row) {
	if s.deferred {
		return
	}
	s.load(row)
	if len(s.open) == 0 && s.looksLikeDeal(nil) {
		s.beginHeadless()
	}
	if len(s.open) == 0 {
		s.note(row.Cells)
	}
	for _, b := range s.open {
		b.take()
	}
}

// beginHeadless reads deals that have no header by the user's letters, or else as the sheet before.
func (s *sheetReader) beginHeadless() {
	if s.deferred = s.preview; s.deferred {
		return
	}
	var h header
	borrowed := s.lastDeals != nil && !s.mapping.hasLetters(s.Name)
	if borrowed {
		h = s.lastDeals.clone()
	} else {
		for _, cell := range s.row.Cells {
			h.columns = append(h.columns, &column{place: cell.Column})
		}
		h.fields = s.row.Fields
	}
	lender := s.lastDeals
	s.begin(h, 0)
	if borrowed {
		s.open[0].lender = lender
	}
}

// load makes a row the one in hand, and notes the cells that stand for others below them.
func (s *sheetReader) load(row *grid.Row) {
	for _, cell := range s.row.Cells {
		s.cells[cell.Column] = grid.Cell{}
	}
	cells := append(s.row.Cells[:0], row.Cells...)
	s.row = *row
	s.row.Cells = cells
	for _, cell := range row.Cells {
		if missing := cell.Column + 1 - len(s.cells); missing > 0 {
			s.cells = append(s.cells, make([]grid.Cell, missing)...)
		}
		s.cells[cell.Column] = cell
	}
	for ; s.merged < len(s.Merges) && s.Merges[s.merged].Top <= row.Line; s.merged++ {
		if m := s.Merges[s.merged]; m.Top == row.Line && m.Bottom > m.Top {
			s.spans[m.Left] = mergedCell{s.own(m.Left), m.Bottom}
		}
	}
}

// own gives the cell that the row itself has at a place.
func (s *sheetReader) own(place int) grid.Cell {
	if place < 0 || place >= len(s.cells) {
		return grid.Cell{}
	}
	return s.cells[place]
}

// isSpanned reports that a merged cell reaches down into the row in hand.
func (s *sheetReader) isSpanned(place int) bool {
	return len(s.spans) > 0 && s.row.Line <= s.spans[place].bottom && s.own(place).Text == ""
}

// note keeps cells of the row in hand that are no data.
func (s *sheetReader) note(cells []grid.Cell) {
	var texts []string
	for _, cell := range cells {
		texts = append(texts, cell.Text)
	}
	note := grid.Note{Line: s.row.Line, Column: cells[0].Column, Text: strings.Join(texts, "|")}
	s.loose = append(append(s.loose, note), s.takeComments(note.Line)...)
	s.notes = append(s.notes, note)
}

func (s *sheetReader) takeComments(line int) []grid.Note {
	if len(s.comments) == 0 {
		return nil
	}
	defer delete(s.comments, line)
	return s.comments[line]
}

func (s *sheetReader) within(err error) error {
	if s.Name == "" {
		return err
	}
	return say.Err("工作表“%s”：%v", "sheet %q: %v", s.Name, err)
}

// rowName names a row, with its sheet where the file has several.
func (r *reader) rowName(sheet string, line int) say.Text {
	if !r.manySheets {
		return say.T("第 "+strconv.Itoa(line)+" 行", "row "+strconv.Itoa(line))
	}
	return say.Both("“%s”第 %d 行", "row %[2]d of %[1]q", sheet, line)
}
