package generate

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/generate/internal/recalc"
	"github.com/zhidu-go/zhidu/internal/sheet"
)

// formula is a cell's formula, without its =. A policy's words never enter one: they stand in cells of text.
type formula string

func formulaf(format string, args ...any) formula { return formula(fmt.Sprintf(format, args...)) }

// quoted is one of our own words inside a formula.
func quoted[T ~string](word T) formula {
	return formula(`"` + strings.ReplaceAll(string(word), `"`, `""`) + `"`)
}

func joinFormulas(parts []formula, separator string) formula {
	return formula(strings.Join(mapped(parts, func(f formula) string { return string(f) }), separator))
}

// equalsOneOf is true where the value is one of the words.
func equalsOneOf(value formula, words ...string) formula {
	tests := mapped(words, func(word string) formula { return value + "=" + quoted(word) })
	if len(tests) == 1 {
		return tests[0]
	}
	return "OR(" + joinFormulas(tests, ",") + ")"
}

// look is the style of a cell.
type look struct {
	size             float64
	bold, boxed, top bool
	editable, nowrap bool
	color, fill      string
	align, format    string
}

const (
	mutedColor  = "5D6878"
	accentColor = "1D4E89"
	washColor   = "F5F7FA"
	inputColor  = "FFFBE6"
	badColor    = "A82521"
	// lineHeight is the height in points of a line of text, and tallestRow the most that a row may have.
	lineHeight = 15
	tallestRow = 409
)

var (
	headerLook = look{bold: true, boxed: true, color: "FFFFFF", fill: accentColor}
	bodyLook   = look{boxed: true}
	helperLook = look{boxed: true, color: mutedColor, nowrap: true}
)

// book is a workbook being written. It keeps the first error, so that laying it out reads straight.
type book struct {
	file   *excelize.File
	styles map[look]int
	// contents mirrors the cells and the names.
	contents recalc.Book
	err      error
}

func (b *book) check(err error) { b.err = cmp.Or(b.err, err) }

func (b *book) style(l look) int {
	if id, made := b.styles[l]; made {
		return id
	}
	style := excelize.Style{
		Font:       &excelize.Font{Family: "Microsoft YaHei", Size: cmp.Or(l.size, 10), Bold: l.bold, Color: cmp.Or(l.color, "1C2430")},
		Alignment:  &excelize.Alignment{Horizontal: l.align, Vertical: "center", WrapText: !l.nowrap},
		Protection: &excelize.Protection{Locked: !l.editable},
	}
	if l.boxed && l.align == "" {
		style.Alignment.Horizontal, style.Alignment.Indent = "left", 1
	}
	if l.top {
		style.Alignment.Vertical = "top"
	}
	if l.fill != "" {
		style.Fill = solid(l.fill)
	}
	if l.format != "" {
		style.CustomNumFmt = &l.format
	}
	if l.boxed {
		style.Border = mapped([]string{"left", "right", "top", "bottom"}, func(side string) excelize.Border {
			return excelize.Border{Type: side, Color: "C9D0DA", Style: 1}
		})
	}
	id, err := b.file.NewStyle(&style)
	b.check(err)
	b.styles[l] = id
	return id
}

func solid(color string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{color}}
}

// name lets formulas call a cell by a word.
func (b *book) name(name string, cell formula) formula {
	b.check(b.file.SetDefinedName(&excelize.DefinedName{Name: name, RefersTo: string(cell)}))
	b.contents.Names[name] = recalc.Formula(cell)
	return formula(name)
}

// grid is one sheet, filled from the top.
type grid struct {
	*book
	title  string
	widths []float64
	// rows counts the rows that add has filled.
	rows int
}

func (b *book) newGrid(title string, widths ...float64) *grid {
	_, err := b.file.NewSheet(title)
	b.check(err)
	for i, width := range widths {
		b.check(b.file.SetColWidth(title, columnName(i), columnName(i), width))
	}
	b.check(b.file.SetSheetView(title, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	b.check(b.file.SetSheetProps(title, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.check(b.file.SetPageLayout(title, &excelize.PageLayoutOptions{Size: new(9), Orientation: new("landscape"), FitToHeight: new(0)}))
	// No password: this only keeps a slip of the hand from overwriting a formula.
	b.check(b.file.ProtectSheet(title, &excelize.SheetProtectionOptions{
		SelectLockedCells: true, SelectUnlockedCells: true, FormatColumns: true, FormatRows: true,
	}))
	return &grid{book: b, title: title, widths: widths}
}

func columnName(i int) string { return string(rune('A' + i)) }

// header writes a first row that stays in view.
func (g *grid) header(titles ...string) *grid {
	g.add(mapped(titles, func(title string) entry { return entry{title, headerLook} })...)
	g.check(g.file.SetPanes(g.title, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	return g
}

// entry is a cell's content (a string, an int or a formula) with its style.
type entry struct {
	value any
	look  look
}

// add fills the next row, as tall as its words need, and returns its number.
func (g *grid) add(entries ...entry) int {
	g.rows++
	lines := 1
	for i, e := range entries {
		g.put(fmt.Sprint(columnName(i), g.rows), e)
		if text, isText := e.value.(string); isText && !e.look.nowrap {
			lines = max(lines, linesNeeded(text, g.widths[i]))
		}
	}
	g.fit(g.rows, lines)
	return g.rows
}

func (g *grid) fit(row, lines int) {
	g.check(g.file.SetRowHeight(g.title, row, min(float64(lines*lineHeight+7), tallestRow)))
}

func linesNeeded(text string, width float64) (lines int) {
	for line := range strings.SplitSeq(text, "\n") {
		lines += 1 + columns(line)/int(width-2)
	}
	return lines
}

// put fills a cell, or a range such as B2:D2, which it merges.
func (g *grid) put(place string, e entry) {
	first, last, merged := strings.Cut(place, ":")
	g.remember(first, e.value)
	switch value := e.value.(type) {
	case string:
		g.check(g.file.SetCellStr(g.title, first, cellText(value)))
		if len(value) < 255 && !e.look.editable { // Excel shows longer text in this format as ####
			e.look.format = "@"
		}
	case formula:
		g.check(g.file.SetCellFormula(g.title, first, string(value)))
	default:
		g.check(g.file.SetCellValue(g.title, first, value))
	}
	if merged && first != last {
		g.check(g.file.MergeCell(g.title, first, last))
	}
	g.check(g.file.SetCellStyle(g.title, first, cmp.Or(last, first), g.style(e.look)))
}

func cellText(text string) string { return sheet.Clip(plain(text)) }

// at refers to a cell from any sheet.
func (g *grid) at(column string, row int) formula {
	return formulaf("'%s'!$%s$%d", g.title, column, row)
}

// span refers to some rows of a column from any sheet.
func (g *grid) span(column string, first, last int) formula {
	return formulaf("%s:$%s$%d", g.at(column, first), column, last)
}

// highlight is a style that cells take while a formula is true.
type highlight struct {
	when        formula
	fill, color string
}

func (g *grid) highlight(place string, highlights ...highlight) {
	g.check(g.file.SetConditionalFormat(g.title, place, mapped(highlights, func(h highlight) excelize.ConditionalFormatOptions {
		var style excelize.Style
		if h.fill != "" {
			style.Fill = solid(h.fill)
		}
		if h.color != "" {
			style.Font = &excelize.Font{Color: h.color}
		}
		id, err := g.file.NewConditionalStyle(&style)
		g.check(err)
		return excelize.ConditionalFormatOptions{Type: "formula", Criteria: string(h.when), Format: &id}
	})))
}
