package extract

import (
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// readTable reads a ladder that is laid out as a table, by writing each row out as the sentences that it stands for.
func (r *reader) readTable(rows []*segment.Node, in setting) {
	var header []tokens
	var above []tokens
	for _, node := range rows {
		p := r.passages[node]
		if p == nil {
			continue
		}
		cells := p.sentences
		if header == nil && isHeader(cells) {
			header = withCaptionUnit(cells, r.passages[node.Parent])
			continue
		}
		if column := slices.IndexFunc(header, isNewWording); column >= 0 {
			r.readAmendedRow(p, column, in)
			continue
		}
		cells = fillMerged(cells, above)
		above = cells
		for _, sentence := range rowSentences(header, cells) {
			setting := in
			r.readSentence(p, sentence, &setting)
		}
	}
}

func isHeader(cells []tokens) bool {
	return !slices.ContainsFunc(cells, func(cell tokens) bool { return cell.hasThreshold() || cell.has(rest, anyAmount) })
}

// withCaptionUnit gives the columns of amounts the unit that stands above the table: 单位：万元.
func withCaptionUnit(header []tokens, caption *passage) []tokens {
	if caption == nil {
		return header
	}
	units := headWords(slices.Concat(caption.sentences...), unit)
	header = slices.Clone(header)
	for i, head := range header {
		if len(units) > 0 && len(headWords(head, unit)) == 0 && head.has(measure, party, body) && !head.has(base) {
			header[i] = append(slices.Clip(head), units[0])
		}
	}
	return header
}

func isNewWording(cell tokens) bool {
	return slices.ContainsFunc(cell, func(t token) bool { return t.class == version && t.value == "new" })
}

// readAmendedRow reads only the new wording of a table of amendments.
func (r *reader) readAmendedRow(p *passage, column int, in setting) {
	for i, cell := range p.sentences {
		if i != column {
			cell.account(model.OtherSubject)
			continue
		}
		start := 0
		for j := 1; j <= len(cell); j++ {
			if j == len(cell) || slices.Contains([]rune(p.folded[cell[j-1].end():cell[j].at]), '。') {
				r.readSentence(p, cell[start:j], &in)
				start = j
			}
		}
	}
}

// fillMerged repeats the label of the row above in the empty cells that open a row.
func fillMerged(cells, above []tokens) []tokens {
	cells = slices.Clone(cells)
	for i := 0; i < min(len(cells), len(above)) && len(cells[i]) == 0 && !above[i].hasThreshold(); i++ {
		cells[i] = above[i]
	}
	return cells
}

// rowSentences gives one sentence for each party or body that heads a column of figures, or else one for the whole row.
func rowSentences(header, cells []tokens) []tokens {
	var labels, rulings tokens
	var keys []string
	tests := map[string]tokens{}
	separator := token{meaning: meaning{class: comma}}
	for i, cell := range cells {
		var head tokens
		if i < len(header) {
			head = header[i]
		}
		cell = withUnit(cell, head)
		switch key := columnKey(head); {
		case cell.only(rangeMark, not, or, filler, exempt, quantity) && !cell.hasThreshold() && !cell.only(or) || len(cell) == 0 || cell.only(or) && cell[0].text == "/":
		case cell.only(and, or) && len(keys) > 0:
			last := keys[len(keys)-1]
			tests[last] = append(tests[last], cell...)
		case cell.hasThreshold() || cell.has(rest, anyAmount, cmpBefore, notIn, outside):
			if _, seen := tests[key]; !seen {
				keys = append(keys, key)
				tests[key] = headWords(head, party, kind)
			} else if !tests[key].at(len(tests[key])-1).is(and, or) && !cell[0].is(and, or) {
				tests[key] = append(tests[key], separator)
			}
			tests[key] = slices.Concat(tests[key], cell[:cell.skip(0, 1, and, or)], headWords(head, base, absolute, measure, window, or, foreignBase), cell[cell.skip(0, 1, and, or):])
		case cell.has(body, disclose, audit, independent):
			rulings = slices.Concat(rulings, tokens{separator}, asRuling(cell))
		default:
			labels = slices.Concat(labels, cell, tokens{separator})
		}
	}
	if len(keys) == 0 {
		return []tokens{slices.Concat(labels, rulings)}
	}
	var sentences []tokens
	for _, key := range keys {
		sentence := slices.Concat(labels, tests[key], rulings)
		if i := slices.IndexFunc(header, func(head tokens) bool { return columnKey(head) == key }); key != "" && header[i].has(body, disclose) {
			sentence = slices.Concat(sentence, tokens{separator}, asRuling(headWords(header[i], body, disclose)))
		}
		sentences = append(sentences, sentence)
	}
	return sentences
}

// columnKey tells apart the columns that are about different parties, kinds or bodies.
func columnKey(head tokens) string { return headWords(head, party, kind, body, disclose).String() }

// headWords picks words from a column's heading, those in its brackets too. They have no place in the row's text.
func headWords(head tokens, classes ...class) (words tokens) {
	for _, t := range head {
		if t.class == bracket {
			words = append(words, headWords(t.inner, classes...)...)
		} else if t.is(classes...) {
			words = append(words, t)
		}
	}
	return words
}

// asRuling puts 应提交 before a cell that only names a body.
func asRuling(cell tokens) tokens {
	words := tokens{{meaning: meaning{class: must}}}
	for i, t := range cell {
		if t.class == body && !cell.previous(i).is(or, send, by, toward, grant) && !cell.next(i).is(grant, inform, review) {
			words = append(words, token{meaning: meaning{class: send}})
		}
		words = append(words, t)
	}
	return words
}

// withUnit gives a cell's bare numbers the unit in its column's heading: 金额（万元）.
func withUnit(cell, head tokens) tokens {
	units := headWords(head, unit)
	if len(units) == 0 {
		return cell
	}
	cell.eachFigure(func(f *noted) {
		if f.Kind != figure.Bare {
			return
		}
		if scale, err := strconv.ParseInt(units[0].value, 10, 64); err == nil {
			f.Kind, f.Value = figure.Money, f.Value.Mul(decimal.NewFromInt(scale))
		} else {
			f.Kind, f.Value = figure.Percent, f.Value.Shift(-2)
		}
	})
	return cell
}
