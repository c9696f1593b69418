package provision

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
)

// share is a majority in a clause, with the words around it that speak of it alone.
type share struct {
	start, end int
	from, to   int
	ratio      model.Ratio
	inclusive  bool
}

func (r *reader) votes() []model.Vote {
	var votes []model.Vote
	cue := r.named("@share")
	for _, u := range r.units {
		for i, c := range u.clauses {
			if !c.holds.has(cue) {
				continue
			}
			for _, s := range sharesIn(c.text) {
				for _, count := range r.counts(c, s) {
					votes = addVotes(votes, r.forMatters(count, u.clauses[:i], c, u))
				}
			}
		}
	}
	return votes
}

// addVotes keeps the first statement of each vote.
func addVotes(votes, more []model.Vote) []model.Vote {
	for _, v := range more {
		if !slices.ContainsFunc(votes, func(o model.Vote) bool {
			return o.Matter == v.Matter && o.Body == v.Body && o.Purpose == v.Purpose && o.OfPresent == v.OfPresent &&
				o.Share == v.Share && o.Inclusive == v.Inclusive && slices.Equal(o.Kinds, v.Kinds)
		}) {
			votes = append(votes, v)
		}
	}
	return votes
}

func sharesIn(text string) []share {
	var shares []share
	add := func(start, end int, ratio model.Ratio) {
		before, after := text[:start], text[end:]
		passed := strings.HasSuffix(before, "过") || strings.HasSuffix(before, "多于") || strings.HasPrefix(after, "以上(不含")
		shares = append(shares, share{start: start, end: end, ratio: ratio, inclusive: !passed})
	}
	for _, f := range figure.Scan(text) {
		if f.Kind == figure.Fraction && f.Value.IsInteger() && f.Value.IntPart() > 0 && f.Value.IntPart() < f.Denominator && !strings.Contains(text[f.Start:f.End], "半") {
			add(f.Start, f.End, model.NewRatio(f.Value.IntPart(), f.Denominator))
		}
	}
	for i := range text {
		switch rest := text[i:]; {
		case strings.HasPrefix(rest, "半数"), strings.HasPrefix(rest, "一半"):
			add(i, i+len("半数"), model.NewRatio(1, 2))
		case strings.HasPrefix(rest, "一致同意"), strings.HasPrefix(rest, "一致通过"):
			add(i, i+len("一致"), model.NewRatio(1, 1))
		}
	}
	slices.SortFunc(shares, func(a, b share) int { return a.start - b.start })
	for i := range shares {
		s := &shares[i]
		s.from, s.to = strings.LastIndexByte(text[:s.start], ',')+1, s.end+strings.IndexByte(text[s.end:]+",", ',')
		if i > 0 && shares[i-1].to > s.start {
			previous := &shares[i-1]
			gap := text[min(previous.end, s.start):s.start]
			s.from = s.start - len(gap) + max(0, strings.IndexAny(gap, "并且及和同还、"))
			if joint := strings.IndexAny(gap, "并且"); joint >= 0 {
				s.from = s.start - len(gap) + joint
			}
			previous.to = s.from
		}
	}
	return shares
}

// counts says who is counted, and to what end. It gives none for a share that is no vote, and two for
// "those present and all directors".
func (r *reader) counts(c *clause, s share) []model.Vote {
	at := func(name string, from, to int) int { return c.find(r.named(name), from, to) }
	has := func(name string) bool { return at(name, s.from, s.to) >= 0 }
	vote := model.Vote{Purpose: model.Resolution, Share: s.ratio, Inclusive: s.inclusive, OfPresent: has("@attends")}
	switch {
	case has("@no_vote"):
		return nil
	case has("@independent"):
		vote.Body = model.VotersIndependent
	case has("@director") && !strings.Contains(c.text[s.from:s.to], "所持"):
		vote.Body = model.VotersBoard
	case has("@holder"):
		vote.Body, vote.OfPresent = model.VotersShareholders, true
	default:
		return nil
	}
	attends := at("@attends", s.end, s.to)
	switch {
	case attends >= 0 && vote.Body != model.VotersShareholders && at("@passes", attends, s.to) < 0:
		vote.Purpose, vote.OfPresent = model.Quorum, false
	case at("@passes", s.from, len(c.text)) < 0 && !strings.Contains(c.text[s.from:], "决议"):
		return nil
	case vote.Body == model.VotersShareholders && at("@special", 0, s.to) >= 0 && s.ratio != model.NewRatio(1, 2):
		vote.Purpose = model.Special
	}
	vote.Source = r.cite(c)
	if vote.OfPresent && vote.Body == model.VotersBoard && chars.ContainsAny(c.text[s.from+1:s.start], "会议及全体", "会议和全体", "董事及全体") {
		ofAll := vote
		ofAll.OfPresent = false
		return []model.Vote{vote, ofAll}
	}
	return []model.Vote{vote}
}

// forMatters says which deals a count is for. A charter's general majorities are filed under major transactions.
func (r *reader) forMatters(vote model.Vote, earlier []*clause, c *clause, u *unit) []model.Vote {
	kinds := r.votedKinds(earlier, c)
	leadsToRelated := len(c.node.Children) > 0 && vote.Body == model.VotersIndependent && u.words.has(r.named("@related_deal"))
	if r.wholeRelated || u.headed || c.lead.has(r.named("@related")) && (c.related || len(kinds) > 0) || leadsToRelated {
		vote.Matter, vote.Kinds = model.RelatedParty, kinds
		return []model.Vote{vote}
	}
	if len(kinds) == 0 {
		kinds = ownMatterKinds(&r.title)
	}
	// Two thirds of the meeting are asked only for some of these deals.
	if vote.Body == model.VotersShareholders && vote.Share.Compare(model.NewRatio(1, 2)) > 0 {
		vote.Purpose = model.Special
	}
	var votes []model.Vote
	for _, kind := range kinds {
		if vote.Matter = model.Guarantees; kind == model.FinancialAssistance {
			vote.Matter = model.Assistance
		}
		votes = append(votes, vote)
	}
	general := slices.ContainsFunc([]string{"@ordinary", "@special", "@major"}, func(name string) bool { return c.holds.has(r.named(name)) })
	if len(votes) == 0 && (general || r.title.holds.has(r.named("@major"))) {
		vote.Matter = model.MajorTransaction
		votes = append(votes, vote)
	}
	return votes
}

// ownMatterKinds lists the kinds in a phrase that have votes of their own.
func ownMatterKinds(p *phrase) []model.Kind {
	return slices.DeleteFunc(p.mainKinds(), func(k model.Kind) bool { return k != model.Guarantee && k != model.FinancialAssistance })
}

// maxLookBack bounds the search for what a sentence continues.
const maxLookBack = 12

// votedKinds finds whether a vote is for guarantees or assistance only: by its own words, its lead-in,
// or the sentence that it continues.
func (r *reader) votedKinds(earlier []*clause, c *clause) []model.Kind {
	for at := c; at != nil; at = at.leadIn {
		kinds := ownMatterKinds(&at.phrase)
		if len(kinds) > 0 || at.holds.has(r.named("@related_deal")) {
			return kinds
		}
	}
	continues := c.holds.has(r.named("@earlier"))
	for _, before := range slices.Backward(earlier[max(0, len(earlier)-maxLookBack):]) {
		if before.node != c.node && (!continues || before.leadIn != nil) {
			continue
		}
		if kinds := ownMatterKinds(&before.phrase); len(kinds) > 0 || before.holds.has(r.named("@related_deal")) {
			return kinds
		}
	}
	return nil
}
