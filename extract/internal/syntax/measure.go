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
	m := measure{name: p.Value, balance: p.says("总额", "余额", "总金额")}
	switch {
	case b.repeatsMeasure(p):
		return
	case p.Value == "higher":
		b.measures, b.measured = []measure{{name: string(model.TargetTotalAssets)}, {name: "amount"}}, false
		return
	case p.Value == "target":
		m.name = string(targetMeasures[model.Fact(p.Tokens.Find(lex.Base).Value(lex.Base))])
	case p.Value == "amount" && before.is(Words) && !p.says("交易", "成交", "合同", "协议"):
		m.unsure = before.Tokens.String()
	}
	if b.isMeasureSpent() && !before.is(Window) && b.last != nil {
		b.windows = 0
	}
	if b.all.listedAfter(i, Measure) {
		b.measures = append(slices.Clip(b.measures), m)
	} else if !before.is(Measure) || m.name != "amount" {
		b.measures = []measure{m}
	}
	b.measured = false
}

// isMeasureSpent reports whether a test of this case has used the present measure.
func (b *caseBuilder) isMeasureSpent() bool { return b.measured && len(b.terms) > 0 }

// repeatsMeasure reports whether a phrase only names the present measure again: 且绝对金额超过….
func (b *caseBuilder) repeatsMeasure(p *Phrase) bool {
	if p.Value != "amount" || !b.isMeasureSpent() {
		return p.Value == "ratio"
	}
	return p.says("绝对值", "绝对金额", "绝对额", "绝对数额") || len(p.Tokens) == 1 && p.says("金额", "数额")
}

var windowsByValue = map[string]Windows{"single": Single, "year": Yearly, "total": Running}

// readWindow reads 单笔, 十二个月内 and 累计.
func (b *caseBuilder) readWindow(i int) {
	p := b.all[i]
	if b.isMeasureSpent() && !b.all.at(i-1).is(Limit, Window) {
		b.windows, b.measured = 0, false
	}
	b.windows |= windowsByValue[p.Value]
	if p.Value != "single" {
		b.Marks |= Totalled
	}
}

// readLimit tests each measure against the limit. One measure is enough to pass a floor; all must keep a ceiling.
func (b *caseBuilder) readLimit(i int) {
	p := b.all[i]
	ends := []*Threshold{thresholdOf(p, p.in(""))}
	if p.is(Range) {
		ends = rangeOf(p)
	}
	applyBounds(p, ends)
	measures := b.measures
	if p.Value == "mirrored" || len(measures) == 0 {
		measures = []measure{{}}
	}
	var alternatives []Expr
	for _, m := range measures {
		var both []Expr
		for _, end := range ends {
			b.last = b.measuredBy(m, end, i)
			both = append(both, b.last)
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

// measuredBy copies an end of the limit at i, with a measure and with what it leaves to the limit before.
func (b *caseBuilder) measuredBy(m measure, end *Threshold, i int) *Threshold {
	t := *end
	t.Measure, t.Balance, t.Windows, t.Unsure = m.name, m.balance, b.windows, m.unsure
	if before := b.all.at(i - 1); before.is(Words) {
		t.Unsure = before.Tokens.String()
	}
	b.inheritBase(&t)
	isOnlyLimit := len(b.terms) == 0 && !b.all[i+1:].isSized()
	if isOnlyLimit && !t.hasComparator() && b.last != nil {
		t.compareLike(b.last)
	}
	return &t
}

func (k *carried) inheritBase(t *Threshold) {
	needsBase := t.IsRatio() && len(t.Bases) == 0 && t.OtherBase == "" && t.Measure != string(model.DebtorDebtRatio)
	if last := k.last; needsBase && last != nil && last.IsRatio() {
		t.Bases, t.OtherBase, t.Absolute = last.Bases, last.OtherBase, last.Absolute
	}
}
