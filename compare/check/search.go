package check

import (
	"encoding/binary"
	"sync"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/model"
)

// Most policies of a market put the same few questions to package cells, so its answers are remembered.

type question struct {
	template model.Deal
	conds    string
}

// memoLimit bounds the answers that are kept; at the limit they are all dropped.
const memoLimit = 20_000

type memo[T any] struct {
	mu      sync.Mutex
	answers map[question]T
}

var (
	possibilities memo[bool]
	examples      memo[*model.Deal]
)

func (m *memo[T]) ask(template model.Deal, conds []model.Cond, work func() T) T {
	q := question{template, string(appendConds(make([]byte, 0, 1024), conds))}
	m.mu.Lock()
	answer, known := m.answers[q]
	m.mu.Unlock()
	if known {
		return answer
	}
	answer = work()
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.answers == nil || len(m.answers) >= memoLimit {
		m.answers = map[question]T{}
	}
	m.answers[q] = answer
	return answer
}

// possible reports whether some deal of the view satisfies all the conditions.
func (v *view) possible(conds ...model.Cond) bool {
	all := model.All(conds...)
	return !all.IsNever() && possibilities.ask(v.template, []model.Cond{all}, func() bool { return cells.Possible(v.template, all) })
}

// find is [cells.Find]. The deal that it returns is shared; it is nil where there is none.
func find(template model.Deal, conds ...model.Cond) *model.Deal {
	return examples.ask(template, conds, func() *model.Deal {
		if deal, found := cells.Find(template, conds[0], conds[1:]...); found {
			return &deal
		}
		return nil
	})
}

func appendConds(key []byte, conds []model.Cond) []byte {
	for _, c := range conds {
		switch {
		case c.Test != nil:
			key = appendTest(append(key, 't'), c.Test)
		case c.Not != nil:
			key = appendConds(append(key, '!'), []model.Cond{*c.Not})
		case len(c.Any) > 0:
			key = appendConds(append(key, '|'), c.Any)
		default:
			key = appendConds(append(key, '&'), c.All)
		}
	}
	return append(key, ')')
}

func appendTest(key []byte, t *model.Test) []byte {
	for _, word := range append([]string{string(t.Fact), string(t.Op), string(t.Base)}, t.Values...) {
		key = append(append(key, word...), ' ')
	}
	switch {
	case t.Amount != nil:
		return binary.AppendVarint(append(key, '$'), int64(*t.Amount))
	case t.Ratio != nil:
		return binary.AppendVarint(binary.AppendVarint(append(key, '%'), t.Ratio.Num), t.Ratio.Den)
	case t.Count != nil:
		return binary.AppendVarint(append(key, '#'), int64(*t.Count))
	}
	return append(key, ';')
}
