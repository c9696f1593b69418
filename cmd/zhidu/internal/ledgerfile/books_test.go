package ledgerfile

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/model/ledger"
)

// The files in testdata hold ledgers, each after a line "=== name":
//
//	[sheet] hidden A1:B1    starts a sheet, with its merged ranges
//	a|b|c                   a row; HEAD stands for the usual header, and LEASE for a party's type and a kind
//	12{0.0"万"}  ~a  =A1     a cell with a number format, one struck through, a formula with no result
//	box: words              a text box; "comment: E2 words" is a comment
//	column: 价款=交易金额      an answer: also unit, party, word, sheet, skip and period-end
//	want: 02-03 180 fine    each deal's day, amount in 万 and status; "usual" stands for [usual]
//	says: words             are in the account, or, without a want line, in the refusal
//
// A ledger that needs no more than CSV has is read as that too.
const usual = "02-03 180 fine, 06-18 140 breach, 09-09 60 fine"

type book struct {
	sheets  []*testSheet
	answers Answers
	want    string
	says    []string
}

type testSheet struct {
	name         string
	marks, extra []string
	rows         [][]string
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func do(err error) { must(0, err) }

func parseBook(text string) *book {
	b := new(book)
	sheet := func() *testSheet {
		if len(b.sheets) == 0 {
			b.sheets = append(b.sheets, &testSheet{name: "Sheet1"})
		}
		return b.sheets[len(b.sheets)-1]
	}
	lists := map[string]*[]string{
		"column": &b.answers.Columns, "word": &b.answers.Words, "sheet": &b.answers.Sheets,
		"skip": &b.answers.SkipSheets, "says": &b.says,
	}
	values := map[string]*string{"unit": &b.answers.Unit, "party": &b.answers.Party, "want": &b.want}
	text = strings.NewReplacer("HEAD", "日期|交易对方|对方类型|交易类型|金额|审批机构",
		"LEASE", "法人|租赁", "usual", usual).Replace(text)
	for line := range strings.SplitSeq(strings.TrimSpace(text), "\n") {
		switch key, value, _ := strings.Cut(line, ": "); {
		case lists[key] != nil:
			*lists[key] = append(*lists[key], value)
		case values[key] != nil:
			*values[key] = value
		case line == "period-end":
			b.answers.PeriodEnd = true
		case key == "box" || key == "comment":
			sheet().extra = append(sheet().extra, line)
		case strings.HasPrefix(line, "["):
			name, marks, _ := strings.Cut(line[1:], "]")
			b.sheets = append(b.sheets, &testSheet{name: name, marks: strings.Fields(marks)})
		default:
			sheet().rows = append(sheet().rows, strings.Split(strings.ReplaceAll(line, "⏎", "\n"), "|"))
		}
	}
	return b
}

func (b *book) xlsx() []byte {
	file := excelize.NewFile()
	do(file.SetSheetName("Sheet1", b.sheets[0].name))
	for _, s := range b.sheets {
		must(file.NewSheet(s.name))
		for line, row := range s.rows {
			for column, cell := range row {
				setCell(file, s.name, must(excelize.CoordinatesToCellName(column+1, line+1)), cell)
			}
		}
		for _, mark := range s.marks {
			if first, last, isRange := strings.Cut(mark, ":"); isRange {
				do(file.MergeCell(s.name, first, last))
			} else {
				do(file.SetSheetVisible(s.name, false))
			}
		}
		for _, extra := range s.extra {
			if words, isBox := strings.CutPrefix(extra, "box: "); isBox {
				do(file.AddShape(s.name,
					&excelize.Shape{Cell: "J1", Type: "rect", Paragraph: []excelize.RichTextRun{{Text: words}}}))
			} else {
				parts := strings.SplitN(extra, " ", 3)
				do(file.AddComment(s.name, excelize.Comment{Cell: parts[1], Text: parts[2]}))
			}
		}
	}
	return must(file.WriteToBuffer()).Bytes()
}

func setCell(file *excelize.File, sheet, at, cell string) {
	cell, format, formatted := strings.Cut(cell, "{")
	cell, struck := strings.CutPrefix(cell, "~")
	_, notNumber := strconv.ParseFloat(cell, 64)
	switch {
	case cell == "":
	case cell[0] == '=':
		do(file.SetCellFormula(sheet, at, cell[1:]))
	case notNumber == nil:
		do(file.SetCellDefault(sheet, at, cell))
	default:
		do(file.SetCellStr(sheet, at, cell))
	}
	if style := (excelize.Style{Font: &excelize.Font{Strike: struck}}); formatted || struck {
		if formatted {
			style.CustomNumFmt = new(strings.TrimSuffix(format, "}"))
		}
		do(file.SetCellStyle(sheet, at, at, must(file.NewStyle(&style))))
	}
}

// csv is nil for a book that needs a workbook.
func (b *book) csv() []byte {
	s := b.sheets[0]
	special := func(cell string) bool { return strings.ContainsAny(cell, "{~") || strings.HasPrefix(cell, "=") }
	isPlain := len(b.sheets) == 1 && s.name == "Sheet1" && len(s.marks)+len(s.extra) == 0
	if !isPlain || slices.ContainsFunc(slices.Concat(s.rows...), special) {
		return nil
	}
	width := len(slices.MaxFunc(s.rows, func(a, b []string) int { return len(a) - len(b) }))
	var out bytes.Buffer
	writer := csv.NewWriter(&out)
	for _, row := range s.rows {
		do(writer.Write(append(slices.Clone(row), make([]string, width-len(row))...)))
	}
	writer.Flush()
	return out.Bytes()
}

// ladder has a board from 300万, or 30万 with a person, and a meeting from 3000万 or for any guarantee.
func ladder() *model.Policy {
	from := func(limit model.Money) model.Cond {
		return model.Cond{Test: &model.Test{Fact: model.FactAmount, Op: model.Above, Amount: new(limit - 1)}}
	}
	rule := func(approver model.Approver, when ...model.Cond) model.Rule {
		when = append(when, model.OneOf(model.FactParty, model.Natural, model.Legal))
		return model.Rule{Matter: model.RelatedParty, When: model.All(when...),
			Then: model.Outcome{Effect: model.Approve, Approver: approver}}
	}
	return &model.Policy{
		Rules: []model.Rule{
			rule(model.Shareholders, from(3000*model.Wan)),
			rule(model.Shareholders, model.OneOf(model.FactKind, model.Guarantee)),
			rule(model.Directors, from(300*model.Wan)),
			rule(model.Directors, from(30*model.Wan), model.OneOf(model.FactParty, model.Natural)),
			rule(model.Management),
		},
		Aggregation: &model.Aggregation{Months: 12, SameParty: true, WholeGroup: true, Subject: model.SameSubject},
		Routine:     &model.Routine{AnnualEstimate: true, ExcessOnly: true},
	}
}

// outcome gives a ledger's deals as a want line has them, and its account or its refusal in Chinese.
func outcome(data []byte, mapping Mapping) (gist, said string) {
	file, err := Read("f", data, mapping)
	if err != nil {
		return "", model.Lang("zh").Explain(err)
	}
	report := must(ledger.Audit(ladder(), &file.Book))
	var deals []string
	for i, row := range report.Rows() {
		_, status := report.Outcome(i)
		wan := must(parseNumber(row.Amount.String(), false)).Shift(-4)
		deals = append(deals, fmt.Sprint(strings.TrimPrefix(row.Date.String(), "2025-"), " ", wan, " ", status))
		said += strings.Join(report.Result(i, "zh").Notes, "\n")
	}
	for _, entry := range file.Account {
		said += "\n" + entry.Text.Zh
		if strings.Contains(entry.Text.En, "%!") {
			said += entry.Text.En
		}
	}
	return cmp.Or(strings.Join(deals, ", "), "none"), said
}

func TestLedgersAsTheyAreKept(t *testing.T) {
	for _, path := range must(filepath.Glob("testdata/*.txt")) {
		for _, entry := range strings.Split(string(must(os.ReadFile(path))), "=== ")[1:] {
			name, text, _ := strings.Cut(entry, "\n")
			t.Run(filepath.Base(path)+"/"+name, func(t *testing.T) {
				b := parseBook(text)
				if b.want == "" && len(b.says) == 0 {
					t.Fatal("nothing is expected")
				}
				for format, data := range map[string][]byte{"xlsx": b.xlsx(), "csv": b.csv()} {
					if data == nil {
						continue
					}
					got, said := outcome(data, must(Mapping{}.With(b.answers)))
					unsaid := slices.ContainsFunc(b.says, func(words string) bool {
						return !strings.Contains(said, words)
					})
					if got != b.want || unsaid || strings.Contains(said, "%!") {
						t.Fatalf("%s: got %q, want %q and %q in:\n%s", format, got, b.want, b.says, said)
					}
				}
			})
		}
	}
}
