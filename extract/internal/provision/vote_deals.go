package provision

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/model"
)

// forDeals says which deals a count is for. A charter's general majorities are filed under major transactions.
func (r *reader) forDeals(vote model.Vote, s *share) (votes []model.Vote) {
	c := s.clause
	kinds := r.votedKinds(c)
	isRelated := r.isVoteOnRelated(c, vote.Body, kinds)
	if !isRelated && len(kinds) == 0 {
		kinds = r.kindsAbove(c)
	}
	isQualified := vote.Purpose != model.Quorum && vote.Share.Compare(half) > 0
	switch {
	case !isQualified:
	case vote.Body != model.VotersShareholders:
		vote.Conditional = vote.Body == model.VotersBoard && s.isForSome(kinds)
	case !isRelated, c.First(0, s.to, set("@special")) != nil, s.isForSome(kinds):
		vote.Purpose = model.Special // two thirds of the meeting are asked only for some of the deals
	}
	if isRelated {
		vote.Matter, vote.Kinds = model.RelatedParty, kinds
		return []model.Vote{vote}
	}
	for _, kind := range kinds {
		vote.Matter = matterOfKind(kind)
		votes = append(votes, vote)
	}
	major := set("@major")
	switch vote.Matter = model.MajorTransaction; {
	case len(votes) > 0:
	case c.Has(set("@ordinary"), set("@special")), r.title.Has(major):
		votes = append(votes, vote)
	case c.Has(major, set("@deal")) && !c.lead.Has(set("@no_vote")): // one sort of transaction
		vote.Conditional = vote.Purpose != model.Special
		votes = append(votes, vote)
	}
	return votes
}

func (r *reader) isVoteOnRelated(c *clause, body model.Voters, kinds []model.Kind) bool {
	leadsToRelated := len(c.items) > 0 && body == model.VotersIndependent && c.unit.words.Has(set("@related_deal"))
	namesRelated := c.lead.Has(set("@related")) && (c.related || len(kinds) > 0)
	return r.wholeRelated || c.unit.headed || namesRelated || leadsToRelated
}

// maxLookBack bounds the search for what a sentence continues.
const maxLookBack = 12

// votedKinds finds whether a clause is about guarantees or assistance only: by its own words, its lead-in, or the
// sentence that it continues.
func (r *reader) votedKinds(c *clause) []model.Kind {
	related := set("@related_deal")
	for at := c; at != nil; at = at.leadIn {
		if kinds := ownMatterKinds(&at.Phrase); len(kinds) > 0 || at.Has(related, set("@other_deals")) {
			return kinds
		}
	}
	earlier, continues := c.earlier(), c.has("@earlier")
	for _, before := range slices.Backward(earlier[max(0, len(earlier)-maxLookBack):]) {
		if before.node() != c.node() && (!continues || before.leadIn != nil) {
			continue
		}
		if kinds := ownMatterKinds(&before.Phrase); len(kinds) > 0 || before.Has(related) {
			return kinds
		}
	}
	return nil
}

// kindsAbove goes by the title, or else by the heading.
func (r *reader) kindsAbove(c *clause) []model.Kind {
	if kinds := ownMatterKinds(&r.title); len(kinds) > 0 || c.unit.heading == nil {
		return kinds
	}
	return ownMatterKinds(c.unit.heading)
}

// isForSome reports whether a count is asked only for deals of some size or sort, or for those of a list.
func (s *share) isForSome(kinds []model.Kind) bool {
	c := s.clause
	cites := len(kinds) == 0 && c.First(0, s.Start, keyword.Reference) != nil
	if cites || c.First(0, s.Start, set("@some_deals"), set("@limit")) != nil || s.isSized() {
		return true
	}
	from, to := s.qualifier()
	return from < to && c.notUnderstood(from, to, "@vote", "@subject") != ""
}

// qualifier bounds the words that pick out the deals: those before the first word for them, or an opening …的.
func (s *share) qualifier() (from, to int32) {
	c := s.clause
	if deals := c.First(0, s.Start, set("@matters")); deals != nil {
		from, _ = c.Stretch(deals.Start)
		return from, deals.Start
	}
	if _, end := c.Stretch(0); end < s.Start && strings.HasSuffix(c.sentence.Passage.Folded[:c.Offset(end)], "的") {
		return 0, end
	}
	return 0, 0
}

// isSized asks the tree, which knows of the thresholds in lead-ins too. It takes a percentage of votes for one.
func (s *share) isSized() bool {
	return s.Class != keyword.Percent &&
		slices.ContainsFunc(s.clause.sentence.Statements, func(st *bind.Statement) bool {
			holdsShare := st.Start <= int(s.From) && int(s.From) < st.End
			return holdsShare && slices.ContainsFunc(st.Rulings, func(r *bind.Ruling) bool { return r.Sized() })
		})
}
