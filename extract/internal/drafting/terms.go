package drafting

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/extract/internal/lex"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// checkTerms finds the terms that the law has replaced. Whether it had by some day is for the checks to say.
func (r *reader) checkTerms() {
	if uses := r.usesOf("股东大会", model.FaultOldMeeting); len(uses) > 0 {
		r.add(model.FaultOldMeeting,
			say.T("2024年7月1日起施行的《公司法》已将“股东大会”改称“股东会”。",
				"The Company Law in force from 2024-07-01 calls the meeting 股东会, not 股东大会."),
			say.T("将“股东大会”改为“股东会”。", "Replace 股东大会 with 股东会."), uses...)
	}
	uses := r.usesOf("监事", model.FaultOwnSupervisors)
	if listed, found := r.policy.Provision(model.TopicRelatedParties, "own_supervisors"); found && len(uses) == 0 {
		uses = r.unlessOptional(listed.Source)
	}
	if len(uses) > 0 {
		r.add(model.FaultOwnSupervisors,
			say.T("文中提到公司自己的监事或监事会，而上市公司应在2026年1月1日前改由审计委员会行使其职权（期限据二手资料）。",
				"The text speaks of the company's own supervisors, whose powers listed companies had to pass to the audit "+
					"committee by 2026-01-01 (a secondary source gives the date)."),
			say.T("删去公司自己的监事、监事会；控制方和交易对方的监事应予保留。",
				"Remove the company's own 监事 and 监事会; keep those of a controller or a counterparty."), uses...)
	}
}

// usesOf cites the first sentence of each article in which a word makes a fault.
func (r *reader) usesOf(word string, kind model.FaultKind) (uses []model.Source) {
	cited := map[string]bool{}
	r.having(word, func(s *lex.Sentence, p *keyword.Phrase) {
		number := ""
		if article := s.Passage.Node.Article(); article != nil {
			number = article.Number
		}
		if !cited[number] && slices.Contains(r.headsOf("terms", p), string(kind)) {
			uses, cited[number] = append(uses, cite(s)), true
		}
	})
	return uses
}

// unlessOptional leaves out a passage that lists supervisors only where there are any: 监事（如有）.
func (r *reader) unlessOptional(source model.Source) []model.Source {
	optional := false
	r.having("监事", func(s *lex.Sentence, p *keyword.Phrase) {
		optional = optional || p.Has(set("@if_any")) && s.Passage.Place(s.Start).Label == source.Label
	})
	if optional {
		return nil
	}
	return []model.Source{source}
}
