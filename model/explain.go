package model

import (
	"slices"

	"github.com/shopspring/decimal"
)

// Working shows how one rule fared on a deal.
type Working struct {
	Rule    string  `json:"rule"`
	Outcome Outcome `json:"outcome"`
	Source  Source  `json:"source"`
	// Holds is nil where an absent figure leaves it open.
	Holds *bool `json:"holds"`
	// Condition is the rule's condition in words.
	Condition string `json:"condition"`
	Sums      []Sum  `json:"sums"`
}

// Sum is one comparison with its figures filled in.
type Sum struct {
	Text  string `json:"text"`
	Holds *bool  `json:"holds"`
}

// Explain shows the arithmetic of each rule of the ladder that covers this sort of deal, highest first.
func (e *Evaluator) Explain(d *Deal, lang Lang) []Working {
	workings := []Working{}
	_, winner, _ := e.climb(d)
	for i := range e.ladder {
		rule := &e.ladder[i]
		when := d.narrow(rule.When)
		if when.IsNever() || rule.Then.Residual && i > winner {
			continue
		}
		working := Working{
			Rule: rule.ID, Outcome: rule.Then, Source: rule.Source,
			Holds: rule.when.eval(d).pointer(), Condition: when.Describe(lang), Sums: []Sum{},
		}
		for _, test := range when.Tests() {
			n := compileTest(test)
			sum := Sum{Text: d.arithmetic(test, lang), Holds: n.eval(d).pointer()}
			if !slices.ContainsFunc(working.Sums, func(s Sum) bool { return s.Text == sum.Text }) {
				working.Sums = append(working.Sums, sum)
			}
		}
		workings = append(workings, working)
	}
	return workings
}

// narrow settles every test but the comparisons.
func (d *Deal) narrow(c Cond) Cond {
	return c.Rewrite(func(test *Test, _ bool) Cond {
		if test.Op.Compares() {
			return Cond{Test: test}
		}
		if n := compileTest(test); n.eval(d) == yes {
			return Always()
		}
		return Never()
	})
}

func (t truth) pointer() *bool {
	if t == unknown {
		return nil
	}
	holds := t == yes
	return &holds
}

func (d *Deal) arithmetic(t *Test, lang Lang) string {
	left := d.labelled(t.Fact, lang) + " " + t.Op.sign() + " "
	if t.Base == "" {
		return left + t.limit(lang)
	}
	right := d.labelled(t.Base, lang) + " × " + t.Ratio.String()
	base, given := d.Money(t.Base)
	if !given {
		return left + right
	}
	if base < 0 {
		right = "|" + d.labelled(t.Base, lang) + "| × " + t.Ratio.String()
	}
	fen, rest := decimal.NewFromInt(int64(base)).Abs().Mul(decimal.NewFromInt(t.Ratio.Num)).QuoRem(decimal.NewFromInt(t.Ratio.Den), 0)
	product, err := MoneyOf(fen.Shift(-2))
	switch {
	case err != nil:
		return left + right
	case rest.IsZero():
		return left + right + " = " + product.Label(lang)
	}
	return left + right + " ≈ " + product.Label(lang)
}

func (d *Deal) labelled(fact Fact, lang Lang) string {
	if d.Get(fact) == "" {
		return fact.Label(lang) + lang.Pick("（未提供）", " (not given)")
	}
	return fact.Label(lang) + " " + d.valueLabel(fact, lang)
}
