package survey

import (
	"slices"
	"time"

	"github.com/zhidu-go/zhidu/compare/check"
	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/model"
)

// checkConformity holds the policies against their exchanges. That costs several times as much as all the rest,
// so in an abridged survey it is done only for those that are shown.
func (s *Survey) checkConformity(entries []*Entry, day time.Time) {
	books := map[model.Board]*exchange.Rulebook{}
	for i, e := range entries {
		shown := slices.ContainsFunc(s.Matters, func(m Matter) bool { return slices.Contains(m.Shown, i) })
		if board := e.about.Board; board != "" && s.Compares(i) && !isRulebook(e.about.File) && (shown || !s.Abridged) {
			if books[board] == nil {
				books[board], _ = exchange.InForce(board, day) // the report lists the policies that went unchecked
			}
			if books[board] != nil {
				s.Policies[i].Conformity = conformityOf(check.Conformity(e.whole, e.tree, books[board], day))
			}
		}
	}
}

func conformityOf(result *check.Result) *Conformity {
	if len(result.Findings) == 0 {
		return nil
	}
	c := &Conformity{Edition: result.Edition, Notes: result.Notes, Statuses: map[string]check.Status{}, Findings: result.Attention()}
	for _, finding := range result.Findings {
		c.Statuses[finding.ID] = finding.Status
	}
	return c
}
