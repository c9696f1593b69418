package bind

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/syntax"
)

// pointingsIn lists a test's pointings, whether or not they have been linked.
func pointingsIn(test syntax.Expr) (found []*syntax.Pointing) {
	syntax.Walk(test, func(e syntax.Expr) {
		switch e := e.(type) {
		case *Tier:
			found = append(found, e.Pointing)
		case *syntax.Pointing:
			found = append(found, e)
		}
	})
	return found
}

// pointsBeyond reports whether the deals are those under, over or outside other rules, or those to be disclosed.
func (r *Ruling) pointsBeyond() bool {
	return slices.ContainsFunc(pointingsIn(r.Test), func(p *syntax.Pointing) bool {
		return p.Sense != syntax.Meets || len(p.Bodies) == 0
	})
}

func (r *Ruling) pointsAtDisclosure() bool {
	return slices.ContainsFunc(pointingsIn(r.Test), func(p *syntax.Pointing) bool { return p.Disclosed })
}

// pointsAlong reports whether the deals are those under or over other rules. It sees only what is not yet linked.
func (d *Deals) pointsAlong() bool {
	return slices.ContainsFunc(syntax.Find[*syntax.Pointing](d.Test), func(p *syntax.Pointing) bool {
		return p.Sense == syntax.Under || p.Sense == syntax.Over
	})
}

// withoutLeaves returns a test without its idle leaves of one type.
func withoutLeaves[T syntax.Expr](test syntax.Expr, idle func(T) bool) syntax.Expr {
	return syntax.Map(test, func(e syntax.Expr) syntax.Expr {
		if leaf, ok := e.(T); ok && idle(leaf) {
			return nil
		}
		return e
	})
}

func withoutLeaf(test, leaf syntax.Expr) syntax.Expr {
	return withoutLeaves(test, func(e syntax.Expr) bool { return e == leaf })
}

func withoutPointings(test syntax.Expr) syntax.Expr {
	for _, p := range syntax.Find[*syntax.Pointing](test) {
		test = withoutLeaf(test, p)
	}
	return test
}

func (r *Ruling) dropTiers(idle func(*Tier) bool) { r.Test = withoutLeaves(r.Test, idle) }
