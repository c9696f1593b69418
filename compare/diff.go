package compare

import (
	"slices"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Version is one version of a policy. Document may be nil; where both versions have one, their titles, headings and annexes
// are compared as well as their articles.
type Version struct {
	Policy   *model.Policy
	Document *segment.Document
}

// Revision is all that differs between two versions of a policy.
type Revision struct {
	Old *model.Policy `json:"-"`
	New *model.Policy `json:"-"`
	// Effects has an entry for each matter that either version has rules on.
	Effects []Effect `json:"effects"`
	// WordingCompared is false where a version comes without its text.
	WordingCompared bool `json:"wording_compared"`
	// Articles lists the articles that are not as they were, in the new order; a removed one stands where it stood.
	Articles []Amendment `json:"articles"`
	// OtherText does the same for the title, the headings, the annexes, and a text that has no articles.
	OtherText         []Amendment `json:"other_text"`
	UnchangedArticles int         `json:"unchanged_articles"`
	// StaleReferences lists the references that stayed as they were, though the articles that they named did not.
	StaleReferences []StaleReference `json:"stale_references"`
}

// Effect is what a revision does to the decisions on one matter. In its differences, First is the old version.
type Effect struct {
	Matter model.Matter `json:"matter"`
	// Verdict is for the new version against the old, on approvers and duties together, and on deals of every kind.
	Verdict     Verdict      `json:"verdict"`
	Differences []Difference `json:"differences"`
	// Abridged: the versions differ in more regions than Differences lists.
	Abridged bool `json:"abridged,omitempty"`
	// OldDoubts and NewDoubts list the passages in doubt that only one version has. What they change is not known.
	OldDoubts []model.Doubt `json:"old_doubts"`
	NewDoubts []model.Doubt `json:"new_doubts"`
}

// Diff compares two versions of a policy, in effect and in wording.
func Diff(before, after Version) *Revision {
	r := &Revision{Old: before.Policy, New: after.Policy, Articles: []Amendment{}, OtherText: []Amendment{}, StaleReferences: []StaleReference{}}
	r.Effects = effectsOf(before.Policy, after.Policy)
	whole := before.Document != nil && after.Document != nil
	old, revised := before.passages(whole), after.passages(whole)
	if r.WordingCompared = len(old) > 0 && len(revised) > 0; r.WordingCompared {
		r.amend(old, revised)
	}
	return r
}

// Amendments returns Articles and OtherText together, in the order of the text.
func (r *Revision) Amendments() []Amendment {
	all := slices.Concat(r.Articles, r.OtherText)
	slices.SortFunc(all, func(a, b Amendment) int { return a.place - b.place })
	return all
}
