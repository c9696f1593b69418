package syntax

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/model"
)

// carried is what a sentence has said of measures and bases, which later limits need not repeat.
type carried struct {
	measures []measure
	windows  Windows
	// last is the limit before.
	last *Threshold
}

type measure struct {
	name    string
	balance bool
	unsure  string
}

var targetMeasures = map[model.Fact]model.Fact{
	model.TotalAssets: model.TargetTotalAssets, model.NetAssets: model.TargetNetAssets,
	model.Revenue: model.TargetRevenue, model.NetProfit: model.TargetNetProfit, model.MarketValue: model.FactAmount,
}

func (b *caseBuilder) readMeasure(i int) {
	p, before := b.all[i], b.all.at(i-1)
	if p.is(Window) {
		if b.measured && len(b.terms) > 0 && !before.is(Limit, Window) {
			b.windows, b.measured = 0, false
		}
		b.windows |= map[string]Windows{"single": Single, "year": Yearly, "total": Running}[p.Value]
		if p.Value != "single" {
			b.Marks |= Totalled
		}
		return
	}
	m := measure{name: p.Value, balance: p.says("总额", "余额", "总金额")}
	repeats := p.Value == "ratio" || p.Value == "amount" && len(b.terms) > 0 && b.measured &&
		(p.says("绝对值", "绝对金额", "绝对额", "绝对数额") || len(p.Tokens) == 1 && p.says("金额", "数额"))
	switch {
	case repeats:
		return
	case p.Value == "higher":
		b.measures, b.measured = []measure{{name: string(model.TargetTotalAssets)}, {name: "amount"}}, false
		return
	case p.Value == "target":
		m.name = string(targetMeasures[model.Fact(p.Tokens.Find(lex.Base).Value(lex.Base))])
	case p.Value == "amount" && before.is(Words) && !p.says("交易", "成交", "合同", "协议"):
		m.unsure = before.Tokens.String()
	}
	if b.measured && len(b.terms) > 0 && !before.is(Window) && b.last != nil {
		b.windows = 0
	}
	if before.is(Or, List) && b.all.at(i-2).is(Measure) {
		b.measures = append(slices.Clip(b.measures), m)
	} else if !before.is(Measure) || m.name != "amount" {
		b.measures = []measure{m}
	}
	b.measured = false
}

func (b *caseBuilder) readLimit(i int) {
	p := b.all[i]
	ends := []*Threshold{thresholdOf(p, p.in(""))}
	if p.is(Range) {
		ends = rangeOf(p)
	}
	b.applyBounds(p, ends)
	measures := b.measures
	if p.Value == "mirrored" {
		measures = nil
	}
	if len(measures) == 0 {
		measures = []measure{{}}
	}
	var alternatives []Expr
	for _, m := range measures {
		var both []Expr
		for _, end := range ends {
			t := *end
			t.Measure, t.Balance, t.Windows, t.Unsure = m.name, m.balance, b.windows, m.unsure
			if before := b.all.at(i - 1); before.is(Words) {
				t.Unsure = before.Tokens.String()
			}
			b.inheritBase(&t)
			if last := b.last; t.Op == "" && last != nil && len(b.terms) == 0 && !b.all[i+1:].isSized() {
				t.Op, t.Word, t.Upward = last.Op, last.Word, last.Upward
			}
			b.last, both = &t, append(both, &t)
		}
		alternatives = append(alternatives, AllOf(both...))
	}
	b.measured = true
	if ends[0].Upward || ends[0].Op == "" {
		b.add(AnyOf(alternatives...))
	} else {
		b.add(AllOf(alternatives...))
	}
}

func (k *carried) inheritBase(t *Threshold) {
	needsBase := t.IsRatio() && len(t.Bases) == 0 && t.OtherBase == "" && t.Measure != string(model.DebtorDebtRatio)
	if last := k.last; needsBase && last != nil && last.IsRatio() {
		t.Bases, t.OtherBase, t.Absolute = last.Bases, last.OtherBase, last.Absolute
	}
}

// IsRatio reports whether the figure is a percentage.
func (t *Threshold) IsRatio() bool { return t.Figure != nil && t.Figure.Kind == "percent" }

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

// applyBounds reads 含 and 不含. A bracket speaks of the figure that it repeats, or else of the one before it.
func (b *caseBuilder) applyBounds(p *Phrase, ends []*Threshold) {
	for _, bracket := range p.brackets {
		for _, bound := range bracket.inner {
			if !bound.is(Bound) {
				continue
			}
			includes := !bound.says("不", "未", "不含", "不包含", "不包括")
			repeated := bound.Tokens.Find(lex.Threshold)
			for i, end := range ends {
				nearest := end.FigureAt < bracket.Start && (i == len(ends)-1 || ends[i+1].FigureAt > bracket.Start)
				both := bound.says("均", "都") || p.says("之间") && bracket.Start >= p.End
				if repeated != nil && len(ends) > 1 && end.Figure != nil {
					nearest, both = repeated.Figure.Value.Equal(end.Figure.Value), false
				}
				if nearest || both {
					end.Includes, end.Contested = &includes, false
				}
			}
		}
	}
}
