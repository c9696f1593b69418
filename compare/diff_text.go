package compare

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/wording"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// Edit is a stretch of the old text (Old) with the one that stands in its place (New). Where it is not Changed,
// the two are the same but for wrapping, spacing, width or script.
type Edit = wording.Edit

// Amendment is what became of one article, or of another part of the text.
type Amendment struct {
	Change Change `json:"change"`
	Part   Part   `json:"part"`
	// Old and New are the numbers, and empty in the version that lacks the part.
	Old      string `json:"old,omitempty"`
	New      string `json:"new,omitempty"`
	OldLabel string `json:"old_label,omitempty"`
	NewLabel string `json:"new_label,omitempty"`
	// Edits holds both texts, whole.
	Edits []Edit `json:"edits"`
	// ReferencesOnly: nothing has changed but references, which follow the renumbering of the articles that they name.
	ReferencesOnly bool `json:"references_only,omitempty"`

	place int
}

// Change is the kind of an amendment.
type Change string

// The kinds of amendment.
const (
	Added   Change = "added"
	Removed Change = "removed"
	Changed Change = "changed"
	// Renumbered: the words are the same under another number.
	Renumbered Change = "renumbered"
)

// Part is a kind of passage.
type Part string

// The kinds of passage.
const (
	PartArticle Part = "article"
	PartTitle   Part = "title"
	PartChapter Part = "chapter"
	PartSection Part = "section"
	PartAnnex   Part = "annex"
	// PartText is the whole of a text that has no articles.
	PartText Part = "text"
)

type passage struct {
	model.Article
	part Part
}

// passages lists the parts of a version's text in order; only its articles, unless whole.
func (v Version) passages(whole bool) (list []passage) {
	if v.Document == nil || !whole && len(v.Policy.Articles) > 0 {
		for _, article := range v.Policy.Articles {
			list = append(list, passage{article, PartArticle})
		}
		return list
	}
	if len(v.Document.Articles) == 0 {
		return []passage{{model.Article{Text: strings.TrimSpace(v.Document.Source.Body)}, PartText}}
	}
	if v.Document.Title != "" {
		list = append(list, passage{model.Article{Text: v.Document.Title}, PartTitle})
	}
	list = appendPassages(list, v.Document.Nodes)
	return slices.DeleteFunc(list, func(p passage) bool { return !whole && p.part != PartArticle })
}

func appendPassages(list []passage, nodes []*segment.Node) []passage {
	for _, node := range nodes {
		p := passage{model.Article{Number: node.Number, Label: node.Label, Text: node.Text}, Part(node.Kind)}
		switch node.Kind {
		case segment.Article, segment.Annex:
			p.Text = node.FullText()
			list = append(list, p)
		case segment.Chapter, segment.Section:
			list = appendPassages(append(list, p), node.Children)
		}
	}
	return list
}

// matchPassages gives, for each old passage, the place of its counterpart of the same kind, or -1.
func matchPassages(old, revised []passage) []int {
	forward := slices.Repeat([]int{-1}, len(old))
	for _, part := range []Part{PartArticle, PartTitle, PartChapter, PartSection, PartAnnex, PartText} {
		var texts [2][]model.Article
		var places [2][]int
		for side, passages := range [][]passage{old, revised} {
			for i, p := range passages {
				if p.part == part {
					texts[side], places[side] = append(texts[side], p.Article), append(places[side], i)
				}
			}
		}
		match := wording.MatchArticles
		if part != PartArticle && part != PartAnnex {
			match = wording.MatchHeadings
		}
		for i, j := range match(texts[0], texts[1]) {
			if j >= 0 {
				forward[places[0][i]] = places[1][j]
			}
		}
	}
	return forward
}

func (r *Revision) amend(old, revised []passage) {
	forward := matchPassages(old, revised)
	numbers := renumberingOf(old, revised, forward)
	backward := slices.Repeat([]int{-1}, len(revised))
	for i, j := range forward {
		if j >= 0 {
			backward[j] = i
		}
	}
	removedAfter := func(i int) {
		for i++; i < len(old) && forward[i] < 0; i++ {
			r.add(Amendment{Change: Removed, Part: old[i].part, Old: old[i].Number, OldLabel: old[i].Label, Edits: wording.Diff(old[i].Text, "")})
		}
	}
	removedAfter(-1)
	for j, p := range revised {
		if backward[j] < 0 {
			r.add(Amendment{Change: Added, Part: p.part, New: p.Number, NewLabel: p.Label, Edits: wording.Diff("", p.Text)})
			continue
		}
		r.amendOne(old[backward[j]], p, numbers)
		removedAfter(backward[j])
	}
}

func (r *Revision) amendOne(old, revised passage, numbers renumbering) {
	a := Amendment{
		Change: Renumbered, Part: old.part, Old: old.Number, New: revised.Number, OldLabel: old.Label, NewLabel: revised.Label,
		Edits: []Edit{{Old: old.Text, New: revised.Text}},
	}
	if wording.Key(old.Text) != wording.Key(revised.Text) {
		a.Change, a.Edits, a.ReferencesOnly = Changed, wording.Diff(old.Text, revised.Text), numbers.explains(old.Text, revised.Text)
	}
	r.StaleReferences = append(r.StaleReferences, numbers.stale(revised.Article, a.Edits)...)
	switch {
	case a.Change == Changed || a.Old != a.New:
		r.add(a)
	case a.Part == PartArticle:
		r.UnchangedArticles++
	}
}

func (r *Revision) add(a Amendment) {
	a.place = len(r.Articles) + len(r.OtherText)
	if a.Part == PartArticle {
		r.Articles = append(r.Articles, a)
	} else {
		r.OtherText = append(r.OtherText, a)
	}
}
