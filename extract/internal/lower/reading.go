package lower

import (
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// reading says how to take what is uncertain while a condition is built. The zero value takes the likeliest reading.
type reading struct {
	// kind is the uncertainty to vary: with wide it is read so as to take in the most deals, and otherwise the fewest.
	kind class
	wide bool
	// tested: the condition may test the approver. forDuty: deals that are carved out for a lower body still count.
	tested, forDuty bool
	// exact: a limit is taken at its word, even beside words that may change its measure.
	exact bool
	// side keeps only floors or only ceilings.
	side side
}

type side uint8

const (
	bothSides side = iota
	floors
	ceilings
)

func (as reading) negated() reading {
	as.wide = !as.wide
	return as
}

// widest takes in every deal that the words could mean.
var widest = reading{kind: wording, wide: true, tested: true}

// mayTestApprover is false for the rules that settle the approver.
func mayTestApprover(then model.Outcome) bool {
	return then.Effect != model.Approve && then.Effect != model.Move
}

// unsure notes an uncertainty, and returns the condition that the reading asks for.
func (l *lowerer) unsure(u uncertainty, as reading, narrow, likely, wide model.Cond) model.Cond {
	if !slices.Contains(l.noted, u) {
		l.noted = append(l.noted, u)
	}
	switch {
	case as.kind != u.kind.class():
		return likely
	case as.wide:
		return wide
	}
	return narrow
}
