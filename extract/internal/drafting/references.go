package drafting

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// mention is a reference to the document itself, where it stands.
type mention struct {
	*segment.Reference
	token    *lex.Token
	sentence *lex.Sentence
}

func (m mention) words() string { return m.sentence.Passage.Node.Text[m.Start:m.End] }

// givesArticle tells a reference with an article's number from 前款 and 本条, which cannot point far astray.
func (m mention) givesArticle() bool {
	_, rest, _ := strings.Cut(m.token.Text, "第")
	number, _, found := strings.Cut(rest, "条")
	return found && number != ""
}

func (m mention) namesDivision() bool {
	return strings.ContainsAny(strings.TrimPrefix(m.token.Text, "本章程"), "章节")
}

// checkReferences passes over an excerpt, whose references may lead outside it.
func (r *reader) checkReferences(articlesAlone bool) {
	if !r.text.Doc.Whole() {
		return
	}
	for _, s := range r.sentences {
		if s.Classes&lex.Reference == 0 {
			continue
		}
		for i := range s.Tokens {
			switch m := (mention{s.Tokens[i].Cited, &s.Tokens[i], s}); {
			case !m.token.Is(lex.Reference), articlesAlone && m.namesDivision():
			case m.Dangling && r.counts[model.FaultDanglingReference] < maxFaults:
				r.addDangling(m)
			case !m.Dangling && len(m.Targets) > 0 && m.givesArticle() &&
				r.counts[model.FaultWrongReference] < maxFaults:
				r.checkSubject(m)
			}
		}
	}
}

func (r *reader) addDangling(m mention) {
	message := say.Both("所引的“%s”在本文件中不存在。", "“%s” does not exist in this document.", m.words())
	if len(m.Targets) > 0 {
		message = say.Both("所引的“%s”有一部分在本文件中不存在。", "Part of “%s” does not exist in this document.", m.words())
	}
	suggestion := say.T("核对并更正条、款、项的序号。", "Check and correct the numbers.")
	if s := r.subjectOf(m); s != nil && !s.each {
		if meant := r.placeOf(s, m); meant != nil {
			suggestion = say.Both("核对并更正序号；%s规定在%s。", "Check and correct the numbers; %s is dealt with in %s.",
				s.name, meant.Citation())
		}
	}
	r.add(model.FaultDanglingReference, message, suggestion, cite(m.sentence))
}

func (r *reader) checkSubject(m mention) {
	s := r.subjectOf(m)
	if s == nil || s.id == routineDeals && r.addStrayKind(m) {
		return
	}
	named := m.Targets
	if s.each && len(named) > 2 && strings.ContainsAny(m.token.Text, "至到-") {
		named = []*segment.Node{named[0], named[len(named)-1]} // a range may pass over other things
	}
	off := slices.DeleteFunc(slices.Clone(named), func(n *segment.Node) bool {
		return s.id == ladder && r.holdsRules(n) || r.covers(s, n)
	})
	if len(off) == 0 || len(off) < len(named) && !s.each {
		return
	}
	meant := r.placeOf(s, m)
	if meant == nil {
		return
	}
	suggestion := say.Both("似应引用%s。", "%s seems to be meant.", meant.Citation())
	if s.each {
		suggestion = say.T("核对并更正条号。", "Check and correct the number.")
	}
	r.add(model.FaultWrongReference,
		say.Both("此处说的是%s，所引的%s却与此无关。", "The words here are about %s, and %s, which they cite, is not.",
			s.name, off[0].Citation()),
		suggestion, cite(m.sentence))
}

// addStrayKind reports a kind of deal that is cited as routine, and that no exchange counts so.
func (r *reader) addStrayKind(m mention) bool {
	for _, n := range m.Targets {
		if p := r.text.Of(n); p != nil && len(p.Sentences) > 0 && r.phrase(p.Sentences[0]).Has(set("@not_routine")) {
			r.add(model.FaultWrongReference,
				say.Both("“%s”被称为日常关联交易，其中的%s却不是日常交易。", "“%s” is called routine, but %s is no routine kind of deal.",
					m.words(), n.Citation()),
				say.T("只引用购买原材料、销售产品、劳务、委托或受托销售和存贷款各项。",
					"Cite only the items on materials, sales, services, agency sales, and deposits and loans."),
				cite(m.sentence), cite(p.Sentences[0]))
			return true
		}
	}
	return false
}

// holdsRules reports whether a provision's article gives deals to a body, or lays a duty on them.
func (r *reader) holdsRules(n *segment.Node) bool {
	article := n.Article()
	if article == nil {
		return true
	}
	for i := range r.policy.Rules {
		rule := &r.policy.Rules[i]
		if rule.Source.Article == article.Number &&
			(rule.Then.Effect == model.Approve || rule.Then.Effect == model.Require) {
			return true
		}
	}
	return false
}

// around returns the sentence with the reference, and the 所述 or 规定的 after it, as the word @here.
func (r *reader) around(m mention) *keyword.Phrase {
	p := r.phrase(m.sentence)
	i := slices.IndexFunc(p.Hits, func(h keyword.Hit) bool {
		return h.Class == keyword.Reference && p.Token(&h).Start == m.token.Start
	})
	if i < 0 {
		return p
	}
	here := p.Hits[i]
	here.Class, here.End = set("@here"), pastRun(p, here.End, set("@link"))
	return new(r.With(p, here))
}
