package provision

import (
	"github.com/zhidu-go/zhidu/extract/internal/keyword"
	"github.com/zhidu-go/zhidu/model"
)

var half = model.NewRatio(1, 2)

// share is a proportion in a clause, with the words around it that speak of it alone.
type share struct {
	*keyword.Hit
	clause *clause
	ratio  model.Ratio
	// from and to bound its words.
	from, to int32
}

// sharesIn lists the proportions that could be majorities.
func (r *reader) sharesIn(c *clause) (shares []share) {
	halves, unanimous := set("@half"), set("@unanimous")
	countsInPercent := c.Has(keyword.Percent) && c.Has(set("@assents"), set("@attends"))
	if !c.Has(keyword.Fraction, halves, unanimous) && !countsInPercent {
		return nil
	}
	r.Detail(&c.Phrase)
	for i := range c.Hits {
		s := share{Hit: &c.Hits[i], clause: c}
		switch s.Class {
		case halves:
			s.ratio = half
		case unanimous:
			s.ratio = model.NewRatio(1, 1)
		case keyword.Fraction:
			s.ratio = s.properFraction()
		case keyword.Percent:
			s.ratio = s.percentOfVotes()
		}
		if s.ratio.Den == 0 {
			continue
		}
		s.from, s.to = c.Stretch(s.Start)
		if last := len(shares) - 1; last >= 0 && shares[last].to > s.Start {
			s.from = c.jointBetween(shares[last].End, s.Start)
			shares[last].to = s.from
		}
		shares = append(shares, s)
	}
	return shares
}

func (s *share) properFraction() model.Ratio {
	f := s.clause.Token(s.Hit).Figure
	if n := f.Value.IntPart(); f.Value.IsInteger() && n > 0 && n < f.Denominator {
		return model.NewRatio(n, f.Denominator)
	}
	return model.Ratio{}
}

// percentOfVotes tells 所持表决权的51%以上通过 from a threshold or a holding.
func (s *share) percentOfVotes() model.Ratio {
	const near = 10
	c := s.clause
	from, to := c.Stretch(s.Start)
	isVote := c.First(s.End, min(to, s.End+near), set("@assents"), set("@attends")) != nil &&
		c.First(from, to, set("@director"), set("@holder")) != nil &&
		c.First(from, to, set("@base"), set("@holds")) == nil
	if !isVote {
		return model.Ratio{}
	}
	ratio, err := model.ParseRatio(keyword.PercentOf(c.Token(s.Hit)))
	if err != nil || ratio.Num == 0 || ratio.Num > ratio.Den {
		return model.Ratio{}
	}
	return ratio
}

// jointBetween finds where the words of one share end, and those of the next begin.
func (c *clause) jointBetween(from, to int32) int32 {
	for _, name := range []string{"@and_also", "@joint"} {
		if joint := c.First(from, to, set(name)); joint != nil {
			return joint.Start
		}
	}
	return min(from, to)
}

func (s *share) first(name string) *keyword.Hit { return s.clause.First(s.from, s.to, set(name)) }

func (s *share) before(name string) *keyword.Hit { return s.clause.Last(s.from, s.Start, set(name)) }

func (s *share) after(name string) *keyword.Hit { return s.clause.First(s.End, s.to, set(name)) }

// isInclusive reports whether exactly the share is enough. The 过 of 经过三分之二以上 is no boundary word.
func (s *share) isInclusive() bool {
	follows := func(name string) bool { return s.clause.First(s.End, s.End+1, set(name)) != nil }
	past := s.before("@past")
	isPast := past != nil && past.End == s.Start && (s.Class == set("@half") || !follows("@or_more"))
	return !isPast && s.before("@over") == nil && !follows("@itself_excluded") || s.ratio.Num == s.ratio.Den
}

// voters finds the body that is counted, and the word for it that stands nearest the share.
func (s *share) voters() (model.Voters, *keyword.Hit) {
	nearest := func(name string) *keyword.Hit {
		if word := s.before(name); word != nil {
			return word
		}
		return s.after(name)
	}
	if word := nearest("@independent"); word != nil {
		return model.VotersIndependent, word
	}
	if word := nearest("@director"); word != nil && s.first("@shares_held") == nil {
		return model.VotersBoard, word
	}
	if word := nearest("@holder"); word != nil {
		return model.VotersShareholders, word
	}
	switch word := s.clause.Last(s.from, s.Start, set("@board"), set("@shareholders")); {
	case word == nil:
		return "", nil
	case word.Class == set("@board"):
		return model.VotersBoard, word
	default:
		return model.VotersShareholders, word
	}
}
