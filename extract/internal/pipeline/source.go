package pipeline

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/corpus"
	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// doubtSource makes every decision uncertain where the text itself may be wrong, or was not read to its end.
func (r *Reading) doubtSource() {
	source := r.Bound.Text.Doc.Source
	if pages := source.ScannedPages; len(pages) > 0 {
		r.doubtAll(model.Scanned, model.Source{Page: pages[0]}, say.Both(
			"有 %d 页是扫描件，文字识别可能有误。",
			"%d page(s) are scans, whose words may have been misread.", len(pages)))
	}
	if r.Foreign {
		first := r.firstUnread()
		r.doubtAll(model.Unread, first.Passage.Place(first.Start), say.T(
			"此处起多处写法未能读懂，已读出的规则也请对照原文核实。",
			"From here on much of the wording was not understood. Check even the rules that were read against it."))
	}
	for _, flaw := range source.Flaws {
		r.doubtFlaw(flaw)
	}
	r.doubtSecondNumbering()
	if s := r.Bound.TwoWordings; s != nil {
		r.doubtAll(model.AmbiguousWording, s.Passage.Place(s.Start), say.T(
			"此表似乎并列了新旧两种条文，但看不出哪一列是新的。",
			"This table seems to set two wordings side by side, and does not show which is the new one."))
	}
	if s := r.Bound.Overflow; s != nil {
		r.doubtAll(model.Unread, s.Passage.Place(s.Start), say.T(
			"此处起句子过长或规则过多，超出了可读的限度，未能读完。",
			"From here on a sentence is too long or the rules are too many, and not all was read."))
	}
}

func (r *Reading) firstUnread() *bind.Sentence {
	isUnread := func(s *bind.Sentence) bool { return r.Unread[s] }
	return r.Bound.Sentences[slices.IndexFunc(r.Bound.Sentences, isUnread)]
}

// doubtSecondNumbering doubts a text whose articles are numbered from the start again, with tiers in both parts. It may
// hold two policies or two versions, whose rules must not be run as one.
func (r *Reading) doubtSecondNumbering() {
	restart, inBody := secondStart(r.Bound.Text.Doc), false
	for _, made := range r.Made {
		if made.Then.Effect != model.Approve || !made.From.Sized() {
			continue
		}
		switch {
		case restart == nil || made.From.At.Sentence.Node().Start < restart.Start:
			inBody = true
		case inBody:
			r.doubtAll(model.AmbiguousWording, made.Source, say.T(
				"条文在此前重新编号，前后两部分都规定了审批标准，可能是两份制度或两个版本。",
				"The articles are numbered afresh before this, and both parts set tiers. "+
					"They may be two policies or two versions."))
			return
		}
	}
}

// secondStart finds the second article that is numbered 1.
func secondStart(doc *segment.Document) (second *segment.Node) {
	firsts := 0
	for _, top := range doc.Nodes {
		top.Walk(func(n *segment.Node) {
			if n.Kind == segment.Article && n.Number == "1" {
				if firsts++; firsts == 2 {
					second = n
				}
			}
		})
	}
	return second
}

// doubtFlaw doubts a text from which words are missing, or in which a line that could decide something is unsure.
func (r *Reading) doubtFlaw(flaw corpus.Flaw) {
	var at *lex.Passage
	for _, p := range r.Bound.Text.Passages {
		if p.Node.Start <= flaw.Offset {
			at = p
		}
	}
	source := model.Source{}
	if at != nil {
		source = at.Place(0)
	}
	isSaid := slices.ContainsFunc(r.Policy.Doubts, func(d model.Doubt) bool { return d.Reason == flaw.Reason })
	if !isSaid && (flaw.Missing || at == nil || at.Classes&lex.Operative != 0) {
		r.doubtAll(model.Unread, source, flaw.Reason)
	}
}

func (r *Reading) doubtAll(kind model.DoubtKind, source model.Source, reason model.Text) {
	matter := r.Bound.Subject.Matter
	if matters := r.Policy.Matters(); len(matters) > 0 {
		matter = cmp.Or(matter, matters[0])
	}
	r.Policy.Doubts = append(r.Policy.Doubts, model.Doubt{
		Kind: kind, Matter: cmp.Or(matter, model.RelatedParty), Aspect: model.OnApprover,
		Source: source, Reason: reason,
	})
}
