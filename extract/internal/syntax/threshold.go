package syntax

import (
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/model"
)

// IsRatio reports whether the figure is a percentage.
func (t *Threshold) IsRatio() bool { return t.Figure != nil && t.Figure.Kind == "percent" }

func (t *Threshold) hasComparator() bool { return t != nil && t.Op != "" }

func (t *Threshold) compareLike(other *Threshold) {
	t.Op, t.Word, t.Upward = other.Op, other.Word, other.Upward
}

func thresholdOf(p *Phrase, tokens lex.Tokens) *Threshold {
	t := &Threshold{Leaf: Leaf{p.Span}}
	var before, after *lex.Token
	for i := range tokens {
		switch token := &tokens[i]; {
		case token.Is(lex.Threshold | lex.Number):
			t.Figure, t.FigureAt = token.Figure, token.Start
		case token.Is(lex.Before):
			before = token
		case token.Is(lex.After):
			after = token
		case token.Is(lex.Base):
			t.Bases = append(t.Bases, model.Fact(token.Value(lex.Base)))
		case token.Is(lex.OtherBase):
			t.OtherBase = token.Text
		case token.Spelling == "绝对值":
			t.Absolute = true
		}
	}
	t.readComparators(before, after)
	switch {
	case p.plays("inside") && t.Op == "":
		t.Op, t.Word = model.AtMost, "以内"
	case p.says("起") && t.Op == "":
		t.Op, t.Word = model.AtLeast, "起"
	case p.says("至少") && t.Op == "":
		t.Op, t.Word = model.AtLeast, "至少"
	case p.Value == "mirrored":
		t.Op = map[model.Op]model.Op{model.Below: model.Above, model.AtMost: model.AtLeast}[t.Op]
	}
	t.Upward, t.Contested = t.Op.Upward(), t.Contested || p.plays("stray")
	return t
}

// readComparators prefers the word before the figure, unless it is only 达到.
func (t *Threshold) readComparators(before, after *lex.Token) {
	if after != nil {
		t.Op, t.Word = model.Op(after.Value(lex.After)), after.Text
	}
	if before == nil {
		return
	}
	op := model.Op(before.Value(lex.Before))
	switch {
	case after != nil && op == model.AtLeast:
	case after != nil && !op.Upward() && t.Op.Upward(): // 未达到…以上
		t.Op, t.Word = op, before.Text
	default:
		t.Op, t.Word, t.Contested = op, before.Text, after != nil && op != t.Op
	}
}

func rangeOf(p *Phrase) []*Threshold {
	low, high := thresholdOf(p, p.in("")), thresholdOf(p, p.in("to"))
	if low.Op != "" && !low.Upward {
		low.Op, low.Word = "", ""
	}
	if high.Upward {
		high.Op, high.Word = "", ""
	}
	low.Upward, high.Upward = true, false
	for _, end := range []*Threshold{low, high} {
		if end.Op == "" {
			end.Contested = true
		}
	}
	low.settleSide()
	high.settleSide()
	if len(high.Bases) == 0 {
		high.Bases, high.OtherBase, high.Absolute = low.Bases, low.OtherBase, low.Absolute
	}
	return []*Threshold{low, high}
}

// settleSide gives a limit with no boundary word the inclusive comparison on its side.
func (t *Threshold) settleSide() {
	if t.Op == "" {
		if t.Op = model.AtMost; t.Upward {
			t.Op = model.AtLeast
		}
	}
}

// applyBounds reads the 含 and 不含 in a limit's brackets.
func applyBounds(limit *Phrase, ends []*Threshold) {
	for _, b := range limit.brackets {
		for _, bound := range b.inner {
			if bound.is(Bound) {
				b.applyBound(bound, limit, ends)
			}
		}
	}
}

// applyBound settles the figure that a bound repeats, or else the one before its bracket, or with 均 both.
func (b *bracket) applyBound(bound, limit *Phrase, ends []*Threshold) {
	includes := !bound.says("不", "未", "不含", "不包含", "不包括")
	repeated := bound.Tokens.Find(lex.Threshold)
	both := bound.says("均", "都") || limit.says("之间") && b.Start >= limit.End
	for i, end := range ends {
		nearest := end.FigureAt < b.Start && (i == len(ends)-1 || ends[i+1].FigureAt > b.Start)
		meant := nearest || both
		if repeated != nil && len(ends) > 1 && end.Figure != nil {
			meant = repeated.Figure.Value.Equal(end.Figure.Value)
		}
		if meant {
			end.Includes, end.Contested = &includes, false
		}
	}
}
