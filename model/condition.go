package model

import (
	"reflect"
	"slices"
)

// Cond is a tree of tests. At most one of All, Any, Not and Test is set; with none, it always holds.
type Cond struct {
	All  []Cond `json:"all,omitempty"`
	Any  []Cond `json:"any,omitempty"`
	Not  *Cond  `json:"not,omitempty"`
	Test *Test  `json:"test,omitempty"`
}

// Test asks one thing about one fact.
type Test struct {
	Fact Fact `json:"fact"`
	Op   Op   `json:"op"`
	// Values goes with In.
	Values []string `json:"values,omitempty"`

	// The four comparisons take one limit: Amount; Ratio, of Base where the fact is money; or Count.
	Amount *Money `json:"amount,omitempty"`
	Ratio  *Ratio `json:"ratio,omitempty"`
	Base   Fact   `json:"base,omitempty"`
	Count  *int   `json:"count,omitempty"`

	// Word is the boundary word as written, and Basis says why the limit itself counts or does not.
	Word  string `json:"word,omitempty"`
	Basis Basis  `json:"basis,omitempty"`
	// NoAbsolute: the text names net assets as the base without 绝对值.
	NoAbsolute bool `json:"no_absolute,omitempty"`
}

// Op is the kind of a test.
type Op string

// The kinds of test.
const (
	Above   Op = ">"
	AtLeast Op = ">="
	Below   Op = "<"
	AtMost  Op = "<="
	// In: a choice is one of Values.
	In Op = "in"
	// Is: a flag is true.
	Is Op = "is"
	// IsUnspecified: the agreement names no amount.
	IsUnspecified Op = "unspecified"
	// IsNegative: the figure is given, and below zero.
	IsNegative Op = "negative"
	// IsAbsent: the deal does not give the fact.
	IsAbsent Op = "absent"
)

// Compares reports whether the test compares a figure with a limit.
func (o Op) Compares() bool { return o == Above || o == AtLeast || o == Below || o == AtMost }

// Upward reports whether large figures pass the comparison.
func (o Op) Upward() bool { return o == Above || o == AtLeast }

// Inclusive reports whether the limit itself passes the comparison.
func (o Op) Inclusive() bool { return o == AtLeast || o == AtMost }

// Always holds for every deal.
func Always() Cond { return Cond{} }

// Never holds for no deal.
func Never() Cond { return Cond{Not: &Cond{}} }

// IsAlways reports whether the condition is empty.
func (c Cond) IsAlways() bool {
	return len(c.All) == 0 && len(c.Any) == 0 && c.Not == nil && c.Test == nil
}

// IsNever reports whether the condition is the negation of an empty one.
func (c Cond) IsNever() bool { return c.Not != nil && c.Not.IsAlways() }

// OneOf tests a choice.
func OneOf[T ~string](fact Fact, values ...T) Cond {
	if len(values) == 0 {
		return Never()
	}
	test := Test{Fact: fact, Op: In, Values: make([]string, 0, len(values))}
	for _, value := range values {
		if !slices.Contains(test.Values, string(value)) {
			test.Values = append(test.Values, string(value))
		}
	}
	return Cond{Test: &test}
}

// Flag tests that a flag is true.
func Flag(fact Fact) Cond { return Cond{Test: &Test{Fact: fact, Op: Is}} }

// All holds where every part does. It flattens, and drops what is repeated or always true.
func All(parts ...Cond) Cond {
	if slices.ContainsFunc(parts, Cond.IsNever) {
		return Never()
	}
	kept := flatten(parts, Cond.IsAlways, func(c Cond) []Cond { return c.All })
	if len(kept) == 1 {
		return kept[0]
	}
	return Cond{All: kept}
}

// Any holds where some part does. It flattens, and drops what is repeated or never true.
func Any(parts ...Cond) Cond {
	if slices.ContainsFunc(parts, Cond.IsAlways) {
		return Always()
	}
	kept := flatten(parts, Cond.IsNever, func(c Cond) []Cond { return c.Any })
	switch len(kept) {
	case 0:
		return Never()
	case 1:
		return kept[0]
	}
	return Cond{Any: kept}
}

// Not holds where the condition does not.
func Not(c Cond) Cond {
	if c.Not != nil {
		return *c.Not
	}
	return Cond{Not: &c}
}

func flatten(parts []Cond, idle func(Cond) bool, inner func(Cond) []Cond) []Cond {
	var buffer [16]Cond
	kept := buffer[:0]
	for i, part := range parts {
		members := inner(part)
		if len(members) == 0 {
			members = parts[i : i+1]
		}
		for _, member := range members {
			if !idle(member) && !slices.ContainsFunc(kept, member.Equal) {
				kept = append(kept, member)
			}
		}
	}
	return append([]Cond(nil), kept...)
}

// Equal reports whether two conditions are the same tree of the same tests, however those were worded.
func (c Cond) Equal(other Cond) bool {
	switch {
	case c.Test != nil || other.Test != nil:
		return c.Test != nil && other.Test != nil && c.Test.same(other.Test)
	case c.Not != nil || other.Not != nil:
		return c.Not != nil && other.Not != nil && c.Not.Equal(*other.Not)
	}
	return slices.EqualFunc(c.All, other.All, Cond.Equal) && slices.EqualFunc(c.Any, other.Any, Cond.Equal)
}

func (t *Test) same(o *Test) bool {
	return t.Fact == o.Fact && t.Op == o.Op && t.Base == o.Base && slices.Equal(t.Values, o.Values) &&
		reflect.DeepEqual(t.Amount, o.Amount) && reflect.DeepEqual(t.Ratio, o.Ratio) && reflect.DeepEqual(t.Count, o.Count)
}

// Tests lists every test in the tree, in order.
func (c Cond) Tests() []*Test { return c.appendTests(nil) }

func (c Cond) appendTests(tests []*Test) []*Test {
	switch {
	case c.Test != nil:
		return append(tests, c.Test)
	case c.Not != nil:
		return c.Not.appendTests(tests)
	}
	for _, part := range c.All {
		tests = part.appendTests(tests)
	}
	for _, part := range c.Any {
		tests = part.appendTests(tests)
	}
	return tests
}

// Rewrite returns the tree with each test replaced, and simplified. negated tells whether the test stands
// under an odd number of nots.
func (c Cond) Rewrite(replace func(test *Test, negated bool) Cond) Cond {
	return c.rewrite(replace, false)
}

func (c Cond) rewrite(replace func(*Test, bool) Cond, negated bool) Cond {
	each := func(parts []Cond) []Cond {
		return edited(parts, func(part *Cond) { *part = part.rewrite(replace, negated) })
	}
	switch {
	case c.Test != nil:
		return replace(c.Test, negated)
	case c.Not != nil:
		return Not(c.Not.rewrite(replace, !negated))
	case len(c.Any) > 0:
		return Any(each(c.Any)...)
	}
	return All(each(c.All)...)
}

// Scope returns the condition without its comparisons: the deals for which it could hold at some figures.
func (c Cond) Scope() Cond {
	return c.Rewrite(func(test *Test, negated bool) Cond {
		switch {
		case !test.Op.Compares():
			return Cond{Test: test}
		case negated:
			return Never()
		}
		return Always()
	})
}
