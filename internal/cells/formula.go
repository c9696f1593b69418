package cells

import "encoding/binary"

// formula is a condition with its negations pushed into the tests: a literal, or all or any of its parts.
type formula struct {
	*literal
	any   bool
	parts []*formula
}

// literal is a test on the variables. Literals that say the same are one value.
type literal struct {
	id           int
	holds, fails inequality
	// measure is the variable that is tested.
	measure int
}

// sides puts the smaller deals first, so that a witness meets no limit that it need not.
func (l *literal) sides() [2]inequality {
	if l.holds.low == l.measure {
		return [2]inequality{l.holds, l.fails}
	}
	return [2]inequality{l.fails, l.holds}
}

var always, never = &formula{}, &formula{any: true}

func settled(truth bool) *formula {
	if truth {
		return always
	}
	return never
}

// join returns any or all of the parts, without those that are settled. It takes over the slice.
func join(anyOf bool, parts []*formula) *formula {
	kept := parts[:0]
	for _, part := range parts {
		if part == settled(anyOf) {
			return part
		}
		if part != settled(!anyOf) {
			kept = append(kept, part)
		}
	}
	switch len(kept) {
	case 0:
		return settled(!anyOf)
	case 1:
		return kept[0]
	}
	return &formula{any: anyOf, parts: kept}
}

// in returns what is left open of the formula inside a zone. verdicts caches the answer for each literal.
func (f *formula) in(z zone, verdicts []*formula) *formula {
	if f.literal != nil {
		if verdicts[f.id] == nil {
			verdicts[f.id] = f
			if holds := z.implies(f.holds); holds || z.implies(f.fails) {
				verdicts[f.id] = settled(holds)
			}
		}
		return verdicts[f.id]
	}
	parts := make([]*formula, len(f.parts))
	for i, part := range f.parts {
		if parts[i] = part.in(z, verdicts); parts[i] == settled(f.any) {
			return parts[i]
		}
	}
	return join(f.any, parts)
}

// outline is what a search needs to know of the formulas that are still open.
type outline struct {
	key       []byte
	variables uint64
	// next is the literal to split on. Finishing one figure before the next lets the searches below meet again.
	next *literal
}

func (o *outline) add(f *formula) {
	if f.literal != nil {
		o.key = binary.AppendUvarint(append(o.key, 'l'), uint64(f.id))
		o.variables |= 1<<f.holds.low | 1<<f.holds.high
		if o.next == nil || f.measure < o.next.measure {
			o.next = f.literal
		}
		return
	}
	kind := byte('&')
	if f.any {
		kind = '|'
	}
	o.key = append(o.key, kind)
	for _, part := range f.parts {
		o.add(part)
	}
	o.key = append(o.key, ')')
}
