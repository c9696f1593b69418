package pipeline

import (
	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/provision"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// ReadAgain reads the rules of a corrected text. All else stays as the first model has it: the board, the boundary
// words, totals, votes, provisions, articles and slips of drafting.
func ReadAgain(first model.Policy, text *lex.Text, mends *bind.Mends) *Reading {
	first.Rules, first.Doubts, first.Figures, first.Sentences = nil, nil, nil, nil
	bound := bind.ReadMended(text, syntax.Builtin(), mends)
	return finish(&first, bound, provision.Read(bound))
}
