package pipeline

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/drafting"
	"github.com/zhidu-go/zhidu/extract/internal/provision"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Review returns a copy of a model that was read in some other way, with the slips in a document and the doubts on
// what the model lacks of it. A document that was rebuilt from the model's articles has no chapters to refer to.
func Review(policy *model.Policy, doc *segment.Document, rebuilt bool) *model.Policy {
	grammar := syntax.Builtin()
	bound := bind.Read(grammar.Lexicon.Read(doc), grammar)
	reviewed := *policy
	reviewed.Doubts = slices.Clone(policy.Doubts)
	found := provision.Read(bound)
	found.Doubt(&reviewed)
	found.DoubtOmissions(&reviewed)
	reviewed.Drafting = drafting.Read(bound, found.Kinds, &reviewed, rebuilt)
	return &reviewed
}
