package model

import (
	"cmp"
	"slices"
)

// truth is a value of three-valued logic, ordered so that "all" is the minimum and "any" the maximum.
type truth int8

const (
	no truth = iota
	unknown
	yes
)

func truthOf(holds bool) truth {
	if holds {
		return yes
	}
	return no
}

type opcode uint8

const (
	opAll opcode = iota
	opAny
	opNot
	opIn
	opFlag
	opCompare
	opUnspecified
	opNegative
	opAbsent
)

// node is a condition with its names resolved to places in the table of facts.
type node struct {
	code       opcode
	fact, base int // base is -1 where the limit is absolute
	num, den   int64
	choices    uint64
	// passes tells the result for a figure below, at and above the limit.
	passes   [3]bool
	ifAbsent truth
	parts    []node
}

func compile(c Cond) node {
	switch {
	case c.Test != nil:
		return compileTest(c.Test)
	case c.Not != nil:
		return node{code: opNot, parts: []node{compile(*c.Not)}}
	}
	n, parts := node{code: opAll}, c.All
	if len(c.Any) > 0 {
		n.code, parts = opAny, c.Any
	}
	n.parts = make([]node, len(parts))
	for i, part := range parts {
		n.parts[i] = compile(part)
	}
	// The order changes no result, and most rules fail on a choice or a flag, which costs least.
	slices.SortStableFunc(n.parts, func(a, b node) int { return cmp.Compare(a.cost(), b.cost()) })
	return n
}

func (n *node) cost() int {
	if n.code == opCompare {
		return 3
	}
	cost := 1
	for i := range n.parts {
		cost += n.parts[i].cost()
	}
	return cost
}

func compileTest(t *Test) node {
	n := node{fact: t.Fact.index(), base: t.Base.index(), den: 1}
	field := &fields[n.fact]
	switch t.Op {
	case In:
		n.code = opIn
		for _, value := range t.Values {
			n.choices |= 1 << field.choiceIndex(value)
		}
		n.ifAbsent = truthOf(field.Absent == AbsentFirst && n.choices&1 != 0)
	case Is:
		n.code = opFlag
	case IsUnspecified:
		n.code = opUnspecified
	case IsNegative:
		n.code = opNegative
	case IsAbsent:
		n.code = opAbsent
	default:
		n.compileComparison(t, field.Absent)
	}
	return n
}

func (n *node) compileComparison(t *Test, absent Absence) {
	n.code = opCompare
	n.passes = [3]bool{!t.Op.Upward(), t.Op.Inclusive(), t.Op.Upward()}
	switch {
	case t.Amount != nil:
		n.num = int64(*t.Amount)
	case t.Ratio != nil:
		n.num, n.den = t.Ratio.Num, t.Ratio.Den
	case t.Count != nil:
		n.num = int64(*t.Count)
	}
	switch absent {
	case AbsentSkipped:
		n.ifAbsent = truthOf(!t.Op.Upward())
	case AbsentEnough:
		n.ifAbsent = truthOf(t.Op.Upward())
	default:
		n.ifAbsent = unknown
	}
}

func (n *node) eval(d *Deal) truth {
	switch n.code {
	case opAll:
		result := yes
		for i := 0; i < len(n.parts) && result != no; i++ {
			if part := &n.parts[i]; part.code == opIn {
				result = min(result, part.choose(d))
			} else {
				result = min(result, part.eval(d))
			}
		}
		return result
	case opAny:
		result := no
		for i := 0; i < len(n.parts) && result != yes; i++ {
			result = max(result, n.parts[i].eval(d))
		}
		return result
	case opNot:
		return yes - n.parts[0].eval(d)
	case opIn:
		return n.choose(d)
	case opUnspecified:
		return truthOf(d.unspecified)
	case opAbsent:
		return truthOf(!d.has(n.fact))
	}
	if !d.has(n.fact) {
		return n.ifAbsent
	}
	value := d.values[n.fact]
	switch n.code {
	case opFlag:
		return truthOf(value != 0)
	case opNegative:
		return truthOf(value < 0)
	}
	return n.compare(d, max(value, -value))
}

// choose is eval for opIn, the commonest test, and is short enough to be inlined.
func (n *node) choose(d *Deal) truth {
	if !d.has(n.fact) {
		return n.ifAbsent
	}
	return truthOf(n.choices&(1<<d.values[n.fact]) != 0)
}

func (n *node) compare(d *Deal, value int64) truth {
	var order int
	switch {
	case n.base >= 0:
		if !d.has(n.base) {
			return unknown
		}
		base := d.values[n.base]
		order = compareProducts(value, n.den, n.num, max(base, -base))
	case fields[n.fact].Type == RatioField:
		order = compareProducts(value, n.den, n.num, d.ratioDen)
	default:
		order = cmp.Compare(value, n.num)
	}
	return truthOf(n.passes[order+1])
}

// needs returns, as bits, the absent facts that leave the condition unknown.
func (n *node) needs(d *Deal) (facts uint64) {
	if n.eval(d) != unknown {
		return 0
	}
	if n.code == opCompare {
		facts = 1 << n.fact
		if n.base >= 0 {
			facts |= 1 << n.base
		}
		return facts &^ d.given
	}
	for i := range n.parts {
		facts |= n.parts[i].needs(d)
	}
	return facts
}

// Matcher compiles the condition into a function that reports whether it is true of a deal that has been given
// to approver. An unknown condition is not true.
func (c Cond) Matcher() func(deal *Deal, approver Approver) bool {
	n := compile(c)
	return func(deal *Deal, approver Approver) bool {
		decided := deal.decided(approver)
		return n.eval(&decided) == yes
	}
}

// decided returns a copy of the deal in which the approver is a fact.
func (d *Deal) decided(approver Approver) Deal {
	decided := *d
	if i := fields[approverIndex].choiceIndex(string(approver)); i >= 0 {
		decided.put(approverIndex, int64(i))
	}
	return decided
}
