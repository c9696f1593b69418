package bind

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/lists"
)

// adjust changes the figure of the rulings that are cited, where they have just one of that kind.
func (b *binder) adjust(r *Ruling, targets []*Ruling) {
	changed, kind := r.Amendment.Figure, figure.Kind("")
	switch {
	case changed != nil:
		kind = changed.Kind
	case spellsAny(r.At.Sentence.Tokens, "比例"):
		kind = figure.Percent
	}
	old := distinctFigures(targets, kind)
	if len(old) != 1 {
		b.shake(r, targets)
		return
	}
	if changed == nil {
		factors := map[string]decimal.Decimal{"double": decimal.New(2, 0), "halve": decimal.New(5, -1)}
		scaled := *old[0]
		scaled.Value = scaled.Value.Mul(factors[r.Amendment.How])
		changed = &scaled
	}
	for _, t := range targets {
		t.Joined = lists.Union(t.Joined, r.At)
		t.replaceFigures(changed)
	}
}

func distinctFigures(rulings []*Ruling, kind figure.Kind) (found []*figure.Figure) {
	for _, r := range rulings {
		for _, limit := range r.limits() {
			if limit.Figure == nil || limit.Figure.Kind != kind {
				continue
			}
			isNew := !slices.ContainsFunc(found, func(f *figure.Figure) bool {
				return f.Value.Equal(limit.Figure.Value)
			})
			if isNew {
				found = append(found, limit.Figure)
			}
		}
	}
	return found
}

// replaceFigures puts a figure in the place of all those of its kind.
func (d *Deals) replaceFigures(changed *figure.Figure) {
	d.Test = syntax.Map(d.Test, func(e syntax.Expr) syntax.Expr {
		if limit, ok := e.(*Limit); ok && limit.Figure != nil && limit.Figure.Kind == changed.Kind {
			threshold := *limit.Threshold
			threshold.Figure = changed
			return &Limit{Threshold: &threshold, At: limit.At, Facts: limit.Facts}
		}
		return e
	})
}
