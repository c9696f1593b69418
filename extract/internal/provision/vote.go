package provision

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/model"
)

func (r *reader) votes() (votes []model.Vote) {
	for _, u := range r.units {
		var last *model.Vote
		for _, c := range u.clauses {
			for _, s := range r.sharesIn(c) {
				if counts := r.readShare(&s, last); len(counts) > 0 {
					last = &counts[0]
					votes = r.addVotes(votes, counts, &s)
				}
			}
		}
	}
	return votes
}

// addVotes keeps the first statement of each vote.
func (r *reader) addVotes(votes, counts []model.Vote, s *share) []model.Vote {
	c := s.clause
	c.said = append(c.said, key{topic: topicVotes})
	for _, count := range counts {
		scoped := r.forDeals(count, s)
		if len(scoped) == 0 {
			continue
		}
		c.said, r.Provided[c.sentence] = append(c.said, key{topicVotes, string(count.Body)}), true
		r.suspectProviso(s, scoped[0])
		for _, v := range scoped {
			if !slices.ContainsFunc(votes, func(other model.Vote) bool { return sameVote(v, other) }) {
				v.Source = c.cite()
				votes = append(votes, v)
			}
		}
	}
	return votes
}

func sameVote(a, b model.Vote) bool {
	sameDeals := a.Matter == b.Matter && slices.Equal(a.Kinds, b.Kinds) && a.Conditional == b.Conditional
	sameCount := a.Share == b.Share && a.Inclusive == b.Inclusive && a.OfPresent == b.OfPresent
	return sameDeals && sameCount && a.Body == b.Body && a.Purpose == b.Purpose
}

// readShare says who is counted, and to what end. It gives nothing for a share that is no vote, and doubts one whose
// words it does not all know. A share that names no voters has those of the last vote: 其他担保，过半数即可.
func (r *reader) readShare(s *share, last *model.Vote) []model.Vote {
	c := s.clause
	body, voters := s.voters()
	isCount := c.Has(set("@passes"), set("@attends"), set("@resolution"))
	if s.first("@no_vote") != nil || body == "" && (!isCount || s.first("@base") != nil) {
		return nil
	}
	vote := model.Vote{Body: body, Purpose: model.Resolution, Share: s.ratio, Inclusive: s.isInclusive()}
	if body == "" && last != nil {
		vote.Body, vote.OfPresent = last.Body, last.OfPresent
	}
	from, to := s.ownWords(voters)
	words := c.notUnderstood(from, to, "@vote")
	if turn := c.First(s.from, from, set("@turns_vote")); turn != nil {
		words = c.sentence.Passage.Quote(int(turn.From), int(turn.To)) + words
	}
	if vote.Body == "" || words != "" || !isCount {
		isReport := s.before("@tells") != nil && last != nil && last.Body == vote.Body && last.Share == vote.Share
		if !isReport {
			r.suspectVote(c, vote.Body, words)
		}
		return nil
	}
	if voters == nil {
		voters = s.Hit
	}
	return s.counts(vote, voters, from)
}

// ownWords bounds the count itself, from its 经 or 须 to its verb.
func (s *share) ownWords(voters *keyword.Hit) (from, to int32) {
	from, to, start := s.from, s.to, s.Start
	if voters != nil {
		start = min(start, voters.Start)
	}
	if opener := s.clause.Last(s.from, start, set("@opens_vote")); opener != nil {
		from = opener.Start
	}
	if verb := s.after("@passes"); verb != nil {
		to = verb.End
	}
	return from, to
}

// counts tells attendance that picks out the voters (出席会议的董事) from attendance that is counted (董事出席).
func (s *share) counts(vote model.Vote, voters *keyword.Hit, from int32) []model.Vote {
	c, attends := s.clause, set("@attends")
	if vote.Body == model.VotersShareholders {
		vote.OfPresent = s.first("@all_shares") == nil
		return []model.Vote{vote}
	}
	quorum, ofAll := vote, vote
	quorum.Purpose, quorum.OfPresent, ofAll.OfPresent = model.Quorum, false, false
	counted := c.First(max(s.End, voters.End), s.to, attends)
	switch {
	case s.before("@attends_and_passes") != nil, counted != nil && c.First(counted.End, s.to, set("@assents")) != nil:
		return []model.Vote{ofAll, quorum}
	case counted != nil, s.after("@passes") == nil && (s.convenes() || s.first("@attendance") != nil):
		return []model.Vote{quorum}
	}
	vote.OfPresent = vote.OfPresent || c.First(from, s.to, attends) != nil
	if vote.OfPresent && vote.Body == model.VotersBoard && s.before("@present_and_all") != nil {
		return []model.Vote{vote, ofAll}
	}
	return []model.Vote{vote}
}

// convenes reports whether a meeting may be held upon the share: 出席的董事须过半数，方可开会.
func (s *share) convenes() bool {
	next := s.clause.First(s.End, s.clause.Size, set("@convenes"), set("@passes"))
	return next != nil && next.Class == set("@convenes")
}

// suspectVote doubts a count that was not read, unless it is on other business than deals.
func (r *reader) suspectVote(c *clause, body model.Voters, words string) {
	general := c.Has(set("@ordinary"), set("@special"), set("@deal"), set("@related"))
	if c.lead.Has(set("@no_vote")) && !c.has("@related_deal") || r.isCharter && !c.related && !general {
		return
	}
	r.suspect(c, suspicion{cause: unreadVote, body: cmp.Or(body, c.soleBody()), skipped: words})
}

// soleBody is empty where the clause and its lead-in speak of several bodies, or of none.
func (c *clause) soleBody() model.Voters {
	board, holders := c.lead.Has(set("@director"), set("@board")), c.lead.Has(set("@holder"), set("@shareholders"))
	switch {
	case c.has("@independent") && !holders:
		return model.VotersIndependent
	case board == holders:
		return ""
	case board:
		return model.VotersBoard
	}
	return model.VotersShareholders
}

// suspectProviso doubts a vote that an exception follows, in its clause or at the start of the next.
func (r *reader) suspectProviso(s *share, vote model.Vote) {
	c, from := s.clause, s.End
	if later := c.later(); c.First(from, c.Size, set("@proviso")) == nil && len(later) > 0 {
		c, from = later[0], 0
	}
	proviso := c.First(from, c.Size, set("@proviso"))
	if proviso == nil || c != s.clause && proviso.Start > 1 || c.First(proviso.Start, c.Size, set("@lifts")) == nil {
		return
	}
	words := c.sentence.Passage.Quote(int(proviso.From), c.end)
	r.suspect(c, suspicion{cause: skippedInVote, matter: vote.Matter, body: vote.Body, skipped: words})
}
