// Package pipeline takes a document through the stages of reading: lex, syntax, bind, provision, lower and drafting.
package pipeline

import (
	"sync"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/drafting"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/extract/internal/lower"
	"github.com/zhidu-go/zhidu/extract/internal/provision"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Reading is a model with the stages that it came from.
type Reading struct {
	Policy *model.Policy
	Bound  *bind.Document
	lower.Result
}

// Prepare starts to compile the later stages' words, so that another core does it while the grammar is compiled.
var Prepare = sync.OnceFunc(func() {
	go func() {
		provision.Prepare()
		drafting.Prepare()
	}()
})

// Read reads a document with the words of a lexicon, which is the grammar's own or one made from it.
func Read(doc *segment.Document, words *lex.Lexicon) *Reading {
	text := words.Read(doc)
	bound := bind.Read(text, syntax.Builtin())
	found := provision.Read(bound)
	policy := &model.Policy{
		FormatVersion: model.FormatVersion, File: doc.Source.Name, Title: doc.Title, Company: doc.Company, Date: doc.Date,
		Board: found.Board, Aggregation: found.Aggregation, Routine: found.Routine, Votes: found.Votes,
		Provisions: found.Provisions, Articles: found.Articles, Boundaries: lower.Boundaries(text),
	}
	r := finish(policy, bound, found)
	policy.Drafting = drafting.Read(bound, found.Kinds, policy, false)
	return r
}

// finish adds to a policy its rules, doubts, figures and sentences.
func finish(policy *model.Policy, bound *bind.Document, found *provision.Result) *Reading {
	r := &Reading{Policy: policy, Bound: bound, Result: lower.Into(policy, bound)}
	r.doubtSource()
	r.account(found.Provided, found.Doubt(policy))
	return r
}
