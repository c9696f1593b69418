package report

import (
	"io"
	"strconv"

	"github.com/zhidu-go/zhidu/compare"
	"github.com/zhidu-go/zhidu/internal/word"
)

// WriteDocx writes the revision as a Word document. Removed words are struck through, and added ones bold and underlined,
// so that they show in black and white too.
func (d Diff) WriteDocx(w io.Writer) error {
	v, lang := d.view(), d.Lang
	var doc word.Document
	if v.Company != "" {
		doc.Paragraph(word.Title, v.Company)
	}
	doc.Paragraph(word.Title, v.Title)
	if !v.TableOnly {
		doc.Paragraph(word.Body, v.Versions)
		d.docxEffects(&doc, v)
		doc.Paragraph(word.Heading1, lang.Pick("二、条文对照", "2. Wording"))
	}
	doc.Paragraph(word.Body, v.Count)
	table := word.Table{
		Header: []string{lang.Pick("序号", "No."), lang.Pick("修订前", "Old"), lang.Pick("修订后", "New"), lang.Pick("说明", "Change")},
		Widths: []int{7, 40, 40, 13},
	}
	for _, row := range v.Rows {
		table.Rows = append(table.Rows, []word.Cell{
			word.Plain(strconv.Itoa(row.Number)),
			wordingCell(row, row.OldLabel, word.Removed, func(e compare.Edit) string { return e.Old }),
			wordingCell(row, row.NewLabel, word.Added, func(e compare.Edit) string { return e.New }),
			word.Plain(row.Note),
		})
	}
	doc.Table(table)
	doc.Paragraph(word.Body, v.Closing)
	return doc.Write(w)
}

func wordingCell(row diffRow, label string, changed word.Look, side func(compare.Edit) string) (cell word.Cell) {
	if label != "" {
		cell = word.Cell{{Text: label}, {Text: " "}}
		if row.Relabelled {
			cell[0].Look = changed
		}
	}
	for _, edit := range row.Edits {
		run := word.Run{Text: side(edit)}
		if edit.Changed {
			run.Look = changed
		}
		cell = append(cell, run)
	}
	return cell
}

func (d Diff) docxEffects(doc *word.Document, v *diffView) {
	lang := d.Lang
	old, revised := lang.Pick("修订前", "Old"), lang.Pick("修订后", "New")
	doc.Paragraph(word.Heading1, lang.Pick("一、实际效果", "1. Effect"))
	doc.Paragraph(word.Body, lang.Pick("本部分由程序读取条文得出，供核对之用，不构成法律意见。",
		"A program worked this part out from the text. It is a lead for a professional and not legal advice.")+v.NoEffect)
	for _, matter := range v.Matters {
		doc.Paragraph(word.Heading2, lang.F("%s：%s", "Effect on %s: %s", matter.Name, matter.Summary))
		for _, doubt := range matter.Doubts {
			doc.Paragraph(word.Body, doubt)
		}
		doc.Table(word.Table{
			Header: []string{lang.Pick("哪些交易", "Which deals"), lang.Pick("事项", "Question"), old, revised, lang.Pick("变化", "Change")},
			Widths: []int{37, 14, 20, 20, 9}, Rows: caseRows(matter.Cases),
		})
	}
	if len(v.Terms) > 0 {
		doc.Paragraph(word.Heading2, lang.Pick("其他规定的变化", "Other terms"))
		table := word.Table{Header: []string{lang.Pick("事项", "Subject"), old, revised}, Widths: []int{20, 40, 40}}
		for _, term := range v.Terms {
			table.Rows = append(table.Rows, []word.Cell{word.Plain(term.Subject), word.Plain(termCell(term.Old)), word.Plain(termCell(term.New))})
		}
		doc.Table(table)
	}
	if len(v.Warnings) > 0 {
		doc.Paragraph(word.Heading2, lang.Pick("请核对", "To check"))
	}
	for _, warning := range v.Warnings {
		doc.Paragraph(word.Body, warning)
	}
}

func caseRows(cases []diffCase) (rows [][]word.Cell) {
	noted := func(words, note string) word.Cell {
		if note == "" {
			return word.Plain(words)
		}
		return word.Cell{{Text: words}, {Text: "\n" + note, Look: word.Small}}
	}
	for _, c := range cases {
		deals := noted(c.Deals, c.Example)
		for _, s := range c.Shifts {
			rows = append(rows, []word.Cell{deals, word.Plain(s.Question), noted(s.Old, s.OldCite), noted(s.New, s.NewCite), word.Plain(s.Trend)})
			deals = word.Merged
		}
	}
	return rows
}
