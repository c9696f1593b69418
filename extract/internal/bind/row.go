package bind

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/figure"
)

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
			t.readNewWording(whole, cells[column].Tokens)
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

// readNewWording reads a cell of a table of amendments, less the 第五条 that labels it.
func (t *table) readNewWording(whole *Sentence, words lex.Tokens) {
	if len(words) > 1 && words[0].Is(lex.Reference) {
		words = words[1:]
	}
	t.parseAs(whole, words)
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

// place gives a cell its part in the row's sentence, with the words that its heading stands for.
func (t *table) place(r *row, heading, cell lex.Tokens) {
	head, own := heading.Classes(), cell.Classes()
	sized := own&lex.Threshold != 0
	namesApprover := own&lex.Body != 0 && !sized && own&(lex.Before|lex.Sort) == 0
	isUnderScope := head&(lex.Party|lex.Kind) != 0 && (sized || own&lex.Sort == 0)
	isUnderBase := sized && head&lex.Base != 0 && own&lex.Base == 0
	namesDuty := !sized && own&(lex.Disclose|lex.Audit|lex.Independent) != 0
	switch {
	case isBlank(cell), own == lex.Number, isOrdinal(cell):
	case head&lex.Body != 0 && own&lex.Body == 0:
		t.placeUnderBody(r, heading, cell)
	case isTick(cell) && head&lex.Independent != 0:
		r.rulings = append(r.rulings, t.words("经独立董事同意"))
	case isTick(cell):
		r.rulings = append(r.rulings, slices.Concat(t.words("应当进行"), only(heading, lex.Disclose|lex.Audit)))
	case namesApprover:
		r.rulings = slices.Insert(r.rulings, 0, t.approvedBy(cell))
	case isUnderScope:
		r.cases = append(r.cases, []lex.Tokens{slices.Concat(only(heading, lex.Party|lex.Kind), cell)})
	case isUnderBase:
		r.deals = append(r.deals, t.asShareOf(only(heading, lex.Base), cell))
	case namesDuty:
		r.rulings = append(r.rulings, cell)
	default:
		r.deals = append(r.deals, cell)
	}
}

// placeUnderBody reads a cell in a body's column: a tick, or the deals that the body approves.
func (t *table) placeUnderBody(r *row, heading, cell lex.Tokens) {
	own, ruling := cell.Classes(), t.approvedBy(only(heading, lex.Body))
	sized := own&lex.Threshold != 0
	isBareVerb := !sized && own&lex.Approve != 0 && len(cell) <= 2
	switch {
	case isTick(cell), isBareVerb:
		r.cases = append(r.cases, []lex.Tokens{ruling})
	case sized, own&(lex.Review|lex.Errand) == 0:
		r.cases = append(r.cases, []lex.Tokens{slices.Concat(only(heading, lex.Party), cell), ruling})
	}
}

// asShareOf makes 且占净资产5%以上 of 且5%以上.
func (t *table) asShareOf(base, cell lex.Tokens) lex.Tokens {
	joint := 0
	if cell[0].Text == "且" || cell[0].Text == "或" {
		joint = 1
	}
	return slices.Concat(cell[:joint], t.words("占"), base, cell[joint:])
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
