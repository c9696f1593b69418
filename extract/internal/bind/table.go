package bind

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// table reads rows by putting each one's cells, under their headings, into the order of a sentence.
type table struct {
	*binder
	// headings holds each column's headings, from the top.
	headings []lex.Tokens
	unit     string
	in       setting
}

func (b *binder) readTable(rows []*segment.Node, in setting) {
	t := table{binder: b, in: in}
	if in.lead != nil {
		t.unit = unitIn(in.lead.Sentence.Tokens)
	}
	inHead := true
	for n, row := range rows {
		p := b.Text.Of(row)
		if p == nil {
			continue
		}
		whole := &Sentence{Sentence: &lex.Sentence{Passage: p, Classes: p.Classes, End: len(p.Folded)}}
		for _, cell := range p.Sentences {
			whole.Tokens = append(whole.Tokens, cell.Tokens...)
		}
		b.Sentences = append(b.Sentences, whole)
		inHead = inHead && isHeading(p, n)
		switch {
		case inHead:
			t.addHeadings(p.Sentences)
			whole.Tree = &syntax.Sentence{}
		case in.offTopic:
			whole.Inert = model.OnOtherSubject
		case b.withinBounds(whole):
			t.readRow(whole, p.Sentences)
		}
	}
}

func isHeading(p *lex.Passage, row int) bool {
	const mostRows = 3
	hasData := p.Classes&(lex.Threshold|lex.Before|lex.After) != 0 && !slices.ContainsFunc(p.Sentences, isUnitOnly) ||
		slices.ContainsFunc(p.Sentences, func(cell *lex.Sentence) bool { return isTick(cell.Tokens) })
	return row < mostRows && !hasData && (row == 0 || p.Classes&lex.Number == 0 && p.Classes&(lex.Party|lex.Unit) != 0 && p.Classes&lex.Sort == 0)
}

func isUnitOnly(cell *lex.Sentence) bool { return len(cell.Tokens) == 1 && cell.Tokens[0].Is(lex.Unit) }

func isTick(cell lex.Tokens) bool {
	return len(cell) == 1 && slices.Contains([]string{"√", "✓", "✔", "☑", "●", "★", "■", "是", "▲", "需要", "应当", "须"}, cell[0].Text)
}

// isOrdinal reports whether a cell only numbers its row: （一）.
func isOrdinal(cell lex.Tokens) bool {
	return strings.Trim(cell.String(), "()一二三四五六七八九十0123456789.") == ""
}

func isBlank(cell lex.Tokens) bool {
	return !slices.ContainsFunc(cell, func(t lex.Token) bool {
		return !slices.Contains([]string{"-", "/", "□", "☐", "×", "否", "无", "不适用", "\\", "不需要", "无需", "不用"}, t.Text)
	})
}

func unitIn(words lex.Tokens) string {
	if t := words.Find(lex.Unit); t != nil {
		return t.Value(lex.Unit)
	}
	return ""
}

func (t *table) addHeadings(cells []*lex.Sentence) {
	for i, cell := range cells {
		if i == len(t.headings) {
			t.headings = append(t.headings, nil)
		}
		if t.headings[i].String() != cell.Tokens.String() {
			t.headings[i] = slices.Concat(cell.Tokens, t.headings[i])
		}
	}
}

func (t *table) heading(column int) lex.Tokens {
	if column < len(t.headings) {
		return t.headings[column]
	}
	return nil
}

// row is a row's cells by their part in a sentence.
type row struct {
	// deals holds what all the row's rulings share, and each of cases makes one ruling.
	deals, rulings []lex.Tokens
	cases          [][]lex.Tokens
}

func (t *table) readRow(whole *Sentence, cells []*lex.Sentence) {
	whole.Tree = &syntax.Sentence{}
	if column := newColumn(t.headings); column >= 0 {
		if column < len(cells) {
			words := cells[column].Tokens
			if len(words) > 1 && words[0].Is(lex.Reference) {
				words = words[1:]
			}
			t.parseAs(whole, words)
		}
		return
	}
	if t.TwoWordings == nil && holdsTwoWordings(cells) {
		t.TwoWordings = whole
	}
	var r row
	for i, cell := range cells {
		if i > 0 && cell.Tokens.String() == "同左" {
			cell = cells[i-1]
		}
		t.place(&r, t.heading(i), t.withUnit(cell.Tokens, t.heading(i)))
	}
	if len(r.cases) == 0 {
		r.cases = [][]lex.Tokens{nil}
	}
	for _, own := range r.cases {
		var words lex.Tokens
		for _, part := range slices.Concat(r.deals, own, r.rulings) {
			words = slices.Concat(words, t.words(","), part)
		}
		t.parseAs(whole, words)
	}
}

func (t *table) words(text string) lex.Tokens { return t.grammar.Lexicon.Scan(text) }

func (t *table) approvedBy(bodies lex.Tokens) lex.Tokens {
	if bodies.Classes()&lex.Approve != 0 {
		return bodies
	}
	return slices.Concat(t.words("由"), bodies, t.words("批准"))
}

func only(words lex.Tokens, classes lex.Class) lex.Tokens {
	return slices.DeleteFunc(slices.Clone(words), func(t lex.Token) bool { return !t.Is(classes) })
}

func (t *table) place(r *row, heading, cell lex.Tokens) {
	head, own := heading.Classes(), cell.Classes()
	sized := own&lex.Threshold != 0
	switch {
	case isBlank(cell), own == lex.Number, isOrdinal(cell):
	case head&lex.Body != 0 && own&lex.Body == 0:
		ruling := t.approvedBy(only(heading, lex.Body))
		if isTick(cell) || !sized && own&lex.Approve != 0 && len(cell) <= 2 {
			r.cases = append(r.cases, []lex.Tokens{ruling})
		} else if sized || own&(lex.Review|lex.Errand) == 0 {
			r.cases = append(r.cases, []lex.Tokens{slices.Concat(only(heading, lex.Party), cell), ruling})
		}
	case isTick(cell) && head&lex.Independent != 0:
		r.rulings = append(r.rulings, t.words("经独立董事同意"))
	case isTick(cell):
		r.rulings = append(r.rulings, slices.Concat(t.words("应当进行"), only(heading, lex.Disclose|lex.Audit)))
	case own&lex.Body != 0 && !sized && own&(lex.Before|lex.Sort) == 0:
		r.rulings = slices.Insert(r.rulings, 0, t.approvedBy(cell))
	case head&(lex.Party|lex.Kind) != 0 && (sized || own&lex.Sort == 0):
		r.cases = append(r.cases, []lex.Tokens{slices.Concat(only(heading, lex.Party|lex.Kind), cell)})
	case sized && head&lex.Base != 0 && own&lex.Base == 0:
		joint := 0
		if cell[0].Text == "且" || cell[0].Text == "或" {
			joint = 1
		}
		r.deals = append(r.deals, slices.Concat(cell[:joint], t.words("占"), only(heading, lex.Base), cell[joint:]))
	case !sized && own&(lex.Disclose|lex.Audit|lex.Independent) != 0:
		r.rulings = append(r.rulings, cell)
	default:
		r.deals = append(r.deals, cell)
	}
}

// withUnit makes amounts of a cell's bare numbers, by the unit of its column or of the table.
func (t *table) withUnit(cell, heading lex.Tokens) lex.Tokens {
	unit := unitIn(heading)
	if unit == "" {
		unit = t.unit
	}
	if unit == "" || cell.Classes()&lex.Number == 0 || cell.Classes() == lex.Number {
		return cell
	}
	cell = slices.Clone(cell)
	for i := range cell {
		if !cell[i].Is(lex.Number) || cell[i].Figure == nil {
			continue
		}
		scaled, like := *cell[i].Figure, "1%"
		if unit == "percent" {
			scaled.Kind, scaled.Value = figure.Percent, scaled.Value.Shift(-2)
		} else {
			scaled.Kind, scaled.Value, like = figure.Money, scaled.Value.Mul(decimal.RequireFromString(unit)), "1万元"
		}
		cell[i].Word, cell[i].Figure = t.words(like)[0].Word, &scaled
	}
	return cell
}

// parseAs reads words from several cells as one sentence, each of whose statements cites the whole row.
func (t *table) parseAs(whole *Sentence, words lex.Tokens) {
	words, at := slices.Clone(words), 1
	for i := range words {
		words[i].Start, at = at, at+len(words[i].Text)
	}
	if len(words) == 0 {
		return
	}
	t.notice(&lex.Sentence{Tokens: words})
	for _, parsed := range t.grammar.Parse(words).Statements {
		parsed.Span = syntax.Span{End: whole.End}
		t.adopt(whole, parsed, t.in)
	}
}
