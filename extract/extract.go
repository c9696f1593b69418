// Package extract reads a document's tree into a model, and mends that reading with a user's corrections.
//
// Each sentence is scanned into tokens and parsed by a grammar into a typed tree. The trees are bound to their lead-ins
// and to the rules that they point at, and end as rules, provisions or doubts.
package extract

import (
	"github.com/zhidu-go/zhidu/extract/internal/pipeline"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Policy reads a document. It never fails: what it cannot read, it lists among the model's doubts.
func Policy(doc *segment.Document) *model.Policy {
	pipeline.Prepare()
	reading := pipeline.Read(doc, syntax.Builtin().Lexicon)
	reading.Bound.Release()
	return reading.Policy
}
