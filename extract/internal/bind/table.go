package bind

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/lists"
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
	has := func(classes lex.Class) bool { return p.Classes&classes != 0 }
	hasLimit := has(lex.Threshold|lex.Before|lex.After) && !slices.ContainsFunc(p.Sentences, isUnitOnly)
	hasTick := slices.ContainsFunc(p.Sentences, func(cell *lex.Sentence) bool { return isTick(cell.Tokens) })
	isSubheading := row < mostRows && has(lex.Party|lex.Unit) && !has(lex.Number|lex.Sort)
	return !hasLimit && !hasTick && (row == 0 || isSubheading)
}

// What a cell holds to say yes, and to say no or nothing.
var (
	tickMarks  = []string{"√", "✓", "✔", "☑", "●", "★", "■", "是", "▲", "需要", "应当", "须"}
	blankMarks = []string{"-", "/", "□", "☐", "×", "否", "无", "不适用", "\\", "不需要", "无需", "不用"}
)

func isUnitOnly(cell *lex.Sentence) bool { return len(cell.Tokens) == 1 && cell.Tokens[0].Is(lex.Unit) }

func isTick(cell lex.Tokens) bool { return len(cell) == 1 && slices.Contains(tickMarks, cell[0].Text) }

// isOrdinal reports whether a cell only numbers its row: （一）.
func isOrdinal(cell lex.Tokens) bool {
	return strings.Trim(cell.String(), "()一二三四五六七八九十0123456789.") == ""
}

func isBlank(cell lex.Tokens) bool {
	return lists.Every(cell, func(t lex.Token) bool { return slices.Contains(blankMarks, t.Text) })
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
