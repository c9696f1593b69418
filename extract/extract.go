// Package extract reads a document's tree into a model: lexicon, grammar, and the linking of references and defined terms.
//
// Each sentence is cut into tokens, which passes rewrite into limits, links, exclusions and rulings. The sentence
// then splits into statements, and each statement's subject into branches. Branches inherit from their lead-ins,
// are linked to the rules that they point at, and end as rules, remarks or doubts.
package extract

import (
	"github.com/zhidu-go/zhidu/extract/internal/pipeline"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/internal/fold"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Policy reads a document. It never fails: what it cannot read, it lists among the model's doubts.
func Policy(doc *segment.Document) *model.Policy {
	return pipeline.Read(doc, syntax.Builtin().Lexicon).Policy
}

// newReader reads the document's provisions, and its sentences as far as statements and branches.
func newReader(doc *segment.Document, words *lexicon) *reader {
	found := Policy(doc)
	title := fold.String(doc.Title)
	r := &reader{doc: doc, lexicon: words, owner: ownerOf(title), policy: &model.Policy{
		FormatVersion: model.FormatVersion, File: doc.Source.Name, Title: doc.Title, Company: doc.Company, Date: doc.Date,
		Board: found.Board, Aggregation: found.Aggregation, Routine: found.Routine, Votes: found.Votes,
		Provisions: found.Provisions, Articles: found.Articles,
	}}
	r.matters = newMatterTracker(words.scan(title, 0, len(title), nil), len(doc.Articles))
	r.scan()
	r.readNodes(doc.Nodes, setting{})
	return r
}

// makeRules links the branches, and makes of them the policy's rules, doubts and figures.
func (r *reader) makeRules() *model.Policy {
	r.joinLists()
	r.markOrdinaryClasses()
	for _, b := range r.branches {
		r.emit(b)
	}
	for _, b := range r.waivers {
		r.waiveForSubsidiaries(b)
	}
	r.exceptInvestees()
	r.doubtConsentRoutes()
	r.carve()
	r.finishRules()
	r.accountForOrphans()
	r.accountForRulings()
	r.accountForMentions()
	r.accountForGaps()
	r.listFigures()
	r.doubtScans()
	r.doubtOverflow()
	return r.policy
}
