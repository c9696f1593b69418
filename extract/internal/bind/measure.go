package bind

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// bindTest settles the measure of each threshold, and marks the words that are not understood.
func (b *binder) bindTest(d *Deals, s *Statement) {
	if d.Marks.Has(syntax.OnAssets) && s.Verdict.Body.Approver != "" && len(s.Verdict.Duties) == 0 {
		d.Test = syntax.AllOf(d.Test, &syntax.Unknown{Words: "股权", Attributive: true})
		d.Marks &^= syntax.OnAssets
	}
	period := d.unreadPeriod()
	d.Test = syntax.Map(d.Test, func(e syntax.Expr) syntax.Expr {
		switch e := e.(type) {
		case *syntax.Threshold:
			limit := b.limitOf(e, d, s)
			limit.Unsure = cmp.Or(limit.Unsure, period)
			return limit
		case *syntax.Unknown:
			return &Open{
				Leaf: e.Leaf, Words: e.Words, At: s,
				classes: e.Classes, attributive: e.Attributive, head: e.Head,
			}
		}
		return e
	})
}

// unreadPeriod returns unknown words that may make a guarantee's limit one on a total, which a small deal can pass.
func (d *Deals) unreadPeriod() string {
	for _, unknown := range syntax.Find[*syntax.Unknown](d.Test) {
		if d.Matter == model.Guarantees && strings.ContainsAny(unknown.Words, "年月季累总余存") {
			return unknown.Words
		}
	}
	return ""
}

func (b *binder) limitOf(t *syntax.Threshold, d *Deals, s *Statement) *Limit {
	own := *t
	limit := &Limit{Threshold: &own, At: s}
	if limit.lacksBase() {
		limit.findBase(b.lastRatio)
	}
	if own.IsRatio() && len(own.Bases) > 0 {
		b.lastRatio = limit
	}
	limit.Facts = measuresOf(&own, d)
	return limit
}

// lacksBase tells a bare 5%以上, which does not say of what.
func (l *Limit) lacksBase() bool { return !l.isMeasurable() && l.Unsure == "" }

// isMeasurable reports whether a limit is an amount, or a ratio of something that is known.
func (l *Limit) isMeasurable() bool {
	return !l.IsRatio() || len(l.Bases) > 0 || l.OtherBase != "" || l.Measure == string(model.DebtorDebtRatio)
}

// findBase takes the base of the article's last ratio, or else one that the article has named.
func (l *Limit) findBase(last *Limit) {
	if last != nil && last.At.unit() == l.At.unit() && (l.Measure == "" || l.Measure == last.Measure) {
		l.Bases, l.Absolute, l.Measure, l.Balance = last.Bases, last.Absolute, last.Measure, last.Balance
		l.borrowsBase = true
	} else if named := l.At.baseNamedBefore(); named != "" {
		l.Bases = []model.Fact{named}
	}
}

// baseNamedBefore finds the base in 按交易金额占净资产的比例确定审批机构, for the sentences after it.
func (s *Statement) baseNamedBefore() model.Fact {
	for at := s.Previous; at != nil; at = at.Previous {
		for _, leaf := range at.Sentence.Tree.Leaves {
			if leaf.Type == syntax.Gloss && leaf.Tokens[0].Text == "占" {
				return model.Fact(leaf.Tokens.Find(lex.Base | lex.OtherBase).Value(lex.Base))
			}
		}
	}
	return ""
}

func measuresOf(t *syntax.Threshold, d *Deals) []model.Fact {
	switch {
	case t.Measure == "assets" && slices.Contains(t.Bases, model.NetAssets):
		return []model.Fact{model.TargetNetAssets}
	case t.Measure == "assets":
		return []model.Fact{model.TargetTotalAssets}
	case t.Measure != "" && t.Measure != "amount":
		return []model.Fact{model.Fact(t.Measure)}
	case d.Matter != model.Guarantees && !slices.Equal(d.Kinds, []model.Kind{model.Guarantee}):
		return []model.Fact{model.FactAmount}
	}
	var facts []model.Fact
	if t.Windows&syntax.Single != 0 {
		facts = append(facts, model.FactAmount)
	}
	switch {
	case t.Windows&syntax.Yearly != 0:
		return append(facts, model.Guarantees12M)
	case t.Windows&syntax.Running != 0, t.Balance && len(facts) == 0:
		return append(facts, model.GuaranteesOutstanding)
	}
	return []model.Fact{model.FactAmount}
}
