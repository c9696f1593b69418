package pipeline

import (
	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/provision"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// ReadAgain reads the rules of a corrected text. All else stays as the first model has it: the board, the boundary
// words, totals, votes, provisions, articles and slips of drafting. A vote or provision that only the corrected text
// has is a doubt, so that it is not taken for absent.
func ReadAgain(first model.Policy, text *lex.Text, mends *bind.Mends) *Reading {
	first.Rules, first.Doubts, first.Figures, first.Sentences = nil, nil, nil, nil
	bound := bind.ReadMended(text, syntax.Builtin(), mends)
	found := provision.Read(bound)
	r := finish(&first, bound, found)
	before := len(r.Policy.Doubts)
	found.DoubtOmissions(r.Policy)
	for i := before; i < len(r.Policy.Doubts); i++ {
		r.Policy.Doubts[i].Reason = notCorrected
	}
	return r
}

var notCorrected = say.T("更正后的文字另有表决或程序方面的规定，这部分未计入模型。",
	"The corrected words also provide for a vote or a procedure, which the model does not take in.")
