package survey

import (
	"slices"

	"github.com/zhidu-go/zhidu/compare/check"
	"github.com/zhidu-go/zhidu/compare/exchange"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// rulebook returns a board's rules on the survey's day, or nil where they are not known.
func (b *Batch) rulebook(board model.Board) *exchange.Rulebook {
	if board == "" || b.options.AsOf.IsZero() {
		return nil
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	book, known := b.books[board]
	if !known {
		book, _ = exchange.InForce(board, b.options.AsOf) // the report lists the policies that went unchecked
		b.books[board] = book
	}
	return book
}

func (b *Batch) conformity(p *model.Policy, tree *segment.Document) *Conformity {
	book := b.rulebook(p.Board)
	if book == nil || isRulebook(p.File) {
		return nil
	}
	result := check.Run(p, tree, book, b.options.AsOf)
	result.Findings = slices.DeleteFunc(result.Findings, func(f check.Finding) bool { return f.Status == check.Warning })
	if len(result.Findings) == 0 {
		return nil
	}
	c := &Conformity{Edition: result.Edition, Notes: result.Notes, Statuses: map[string]check.Status{}, Findings: result.Attention()}
	for _, finding := range result.Findings {
		c.Statuses[finding.ID] = finding.Status
	}
	return c
}
