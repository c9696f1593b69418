package drafting

import (
	"math"
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// subject is something that the words beside a reference may say its target is about. Its id is the head of its lines
// in drafting.txt, and names the set of words of which any provision on it has one.
type subject struct {
	id   string
	name model.Text
	// each: every provision that is named must be on the subject, not just one of them.
	each bool
}

const (
	routineDeals = "routine"
	ladder       = "ladder"
	individuals  = "individuals"
	entities     = "entities"
)

var subjects = []subject{
	{id: routineDeals, name: say.T("日常关联交易", "routine dealing")},
	{id: "parties", name: say.T("关联人的范围", "who is related"), each: true},
	{id: individuals, name: say.T("关联自然人", "related individuals")},
	{id: entities, name: say.T("关联法人", "related entities")},
	{id: "family", name: say.T("关系密切的家庭成员", "close family")},
	{id: "directors", name: say.T("关联董事", "related directors")},
	{id: "holders", name: say.T("关联股东", "related shareholders")},
	{id: "guarantees", name: say.T("担保", "guaranteeing")},
	{id: "assistance", name: say.T("财务资助", "financial assistance")},
	{id: "totals", name: say.T("累计计算", "aggregation")},
	{id: "audit", name: say.T("审计或评估", "audit or appraisal")},
	{id: "pricing", name: say.T("定价", "pricing")},
	{id: "exemption", name: say.T("豁免", "exemption")},
	{id: "meeting", name: say.T("股东会审议", "the meeting's approval")},
	{id: "dissolution", name: say.T("解散", "dissolution")},
	{id: "buyback", name: say.T("收购本公司股份", "buying back shares")},
	{id: "papers", name: say.T("文件", "the documents needed")},
	{id: ladder, name: say.T("审批或披露标准", "the ladder"), each: true},
}

func (s *subject) words() keyword.Class { return set("@" + s.id) }

// subjectOf returns what the words beside a reference say that it is about, or nil.
func (r *reader) subjectOf(m mention) *subject {
	heads := r.headsOf("subject", r.around(m))
	if len(heads) == 0 {
		return nil
	}
	return &subjects[slices.IndexFunc(subjects, func(s subject) bool { return s.id == heads[0] })]
}

// countIn counts the words of a set in a node's own text.
func (r *reader) countIn(n *segment.Node, words keyword.Class) (count int) {
	p := r.text.Of(n)
	if p == nil {
		return 0
	}
	for _, s := range p.Sentences {
		for _, h := range r.phrase(s).Hits {
			if h.Class == words {
				count++
			}
		}
	}
	return count
}

// weight counts a subject's words in a provision, and in the lead-ins above it, until it has enough.
func (r *reader) weight(s *subject, n *segment.Node, enough int) (count int) {
	words := s.words()
	add := func(part *segment.Node) {
		if count < enough {
			count += r.countIn(part, words)
		}
	}
	n.Walk(add)
	for up := n.Parent; up != nil && up.Kind != segment.Chapter && up.Kind != segment.Section; up = up.Parent {
		add(up)
	}
	return count
}

// covers reports whether a provision is on the subject.
func (r *reader) covers(s *subject, n *segment.Node) bool {
	if listed := r.partiesListed(s, n); listed != nil {
		return slices.Contains(listed, s.id)
	}
	return r.weight(s, n, 1) > 0
}

// partiesListed says whether a provision stands in the list of individuals or in that of entities, whose items name
// the other kind only in passing. It is nil for any other subject.
func (r *reader) partiesListed(s *subject, n *segment.Node) []string {
	if s.id != individuals && s.id != entities {
		return nil
	}
	if n.Kind == segment.Article && len(n.Children) == 1 {
		n = n.Children[0]
	}
	for ; n != nil; n = n.Parent {
		if p := r.text.Of(n); p != nil && len(p.Sentences) > 0 && len(n.Children) > 0 {
			if heads := r.headsOf("party_list", r.phrase(p.Sentences[len(p.Sentences)-1])); heads != nil {
				return heads
			}
		}
	}
	return nil
}

// placeOf finds the other article that says most on a subject, or its one item that does.
func (r *reader) placeOf(s *subject, m mention) *segment.Node {
	var best *segment.Node
	most, own := 0, m.sentence.Passage.Node.Article()
	for _, article := range r.text.Doc.Articles {
		if n := r.weight(s, article, math.MaxInt); article != own && n > most && r.covers(s, article) {
			if r.partiesListed(s, article) != nil {
				return article
			}
			best, most = article, n
		}
	}
	if best == nil {
		return nil
	}
	var parts []*segment.Node
	best.Walk(func(n *segment.Node) {
		if r.countIn(n, s.words()) > 0 {
			parts = append(parts, n)
		}
	})
	if len(parts) == 1 {
		return parts[0]
	}
	return best
}
