package profile

import (
	"slices"

	"github.com/zhidu-go/zhidu/compare/survey/internal/region"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// findsAbsent reports whether the answer is that the policy has no such rule.
func (a *Answer) findsAbsent() bool {
	return a.Code == Silent || a.Code == asUsual || a.Code == notWaived
}

// earned lets an answer find something absent only where no passage that was not understood could hold it, and the
// policy does not leave it to outside rules.
func (r *reader) earned(q *Question, a Answer) Answer {
	if q.categories != nil {
		a = r.held(a, q.Topic, q.categories...)
	}
	switch {
	case !a.findsAbsent():
	case a.open:
		a.Code, a.Text = Unread, say.T("未能读出", "could not be read")
	case a.Code != notWaived:
		if reference := r.referenceFor(q); reference != nil {
			return leftOutBy(reference.Source)
		}
	}
	return a
}

// stepsOfRecusal are not what a policy leaves to outside rules, when it leaves to them who must recuse.
var stepsOfRecusal = []string{"must_abstain", "no_proxy", "not_counted", "too_few", "others_votes_disclosed"}

// referenceFor finds the provision by which a question's topic is left to outside rules, or nil.
func (r *reader) referenceFor(q *Question) *model.Provision {
	said := r.provisions[q.Topic]
	i := slices.IndexFunc(said, func(p *model.Provision) bool { return p.Category == model.ByReference })
	if i < 0 || r.matter != model.RelatedParty {
		return nil
	}
	isRecusal := q.Topic == model.TopicDirectorRecusal || q.Topic == model.TopicShareholderRecusal
	if isRecusal && (q.categories == nil || slices.Contains(stepsOfRecusal, q.categories[0])) {
		return nil
	}
	if q.Topic == model.TopicMeasurement && len(said) > 1 { // it names the cases that it leaves out, each a provision
		return nil
	}
	return said[i]
}

func leftOutBy(source model.Source) Answer {
	a := answer(model.ByReference, "援引外部规则", "left to outside rules")
	a.cite(source)
	return a
}

// deferred finds a remark that leaves a special case, and not the usual one, to outside rules.
func (r *reader) deferred(a Answer, special, usual region.Case) Answer {
	for i := range r.policy.Rules {
		if rule := &r.policy.Rules[i]; rule.Then.Remark == model.Deferral && a.findsAbsent() && !a.open {
			if r.touches(&rule.When, special) && !r.touches(&rule.When, usual) {
				return leftOutBy(rule.Source)
			}
		}
	}
	return a
}

func (r *reader) touches(when *model.Cond, cases ...region.Case) bool {
	return slices.ContainsFunc(cases, func(c region.Case) bool { return !r.ladder(c).Of(when).IsEmpty() })
}

func (a *Answer) doubt(d *model.Doubt, couldHold bool) {
	a.Doubtful, a.open = true, a.open || couldHold
	a.cite(d.Source)
}

func (a *Answer) citesArticleOf(d *model.Doubt) bool {
	return slices.ContainsFunc(a.Sources, func(s model.Source) bool { return s.Article == d.Source.Article })
}

// isUnread tells words that were not understood from those that can be read in two ways.
func isUnread(d *model.Doubt) bool {
	return d.Kind == model.Unread || d.Kind == model.SkippedWords || d.Kind == model.Scanned
}

// bearsOn reports whether a doubt on rules matters to an answer, given that it touches the same deals: it is in an
// article that the answer cites, or could be a rule of its own.
func (a *Answer) bearsOn(d *model.Doubt) bool {
	return a.citesArticleOf(d) || isUnread(d) && (d.Kind != model.SkippedWords || a.findsAbsent())
}

// doubted marks an answer on who approves these cases.
func (r *reader) doubted(a Answer, cases ...region.Case) Answer {
	for i := range r.doubts {
		if d := &r.doubts[i]; d.Aspect != model.OnDuty && a.bearsOn(d) && r.touches(&d.When, cases...) {
			a.doubt(d, isUnread(d))
		}
	}
	return a
}

// doubtedApart is for a special case, whose own rule can lie only in a passage that treats it otherwise than the usual.
func (r *reader) doubtedApart(a Answer, special, usual region.Case) Answer {
	for i := range r.doubts {
		d := &r.doubts[i]
		if d.Aspect == model.OnDuty || !a.bearsOn(d) || !r.touches(&d.When, special) {
			continue
		}
		isApart := d.Kind == model.Scanned || !r.touches(&d.When, usual)
		if isApart || a.citesArticleOf(d) {
			a.doubt(d, isApart && isUnread(d))
		}
	}
	return a
}

// hasUnreadLimit reports whether some test of a case's ladder may have been lost whole.
func (r *reader) hasUnreadLimit(c region.Case) bool {
	return slices.ContainsFunc(r.doubts, func(d model.Doubt) bool {
		return d.Kind == model.Unread && d.Aspect != model.OnDuty && r.touches(&d.When, c)
	})
}

// doubtedDuty marks an answer on a duty. A doubt on the approver matters only to one that was found, and may
// go with it.
func (r *reader) doubtedDuty(a Answer, duty model.Duty, cases ...region.Case) Answer {
	for i := range r.doubts {
		d := &r.doubts[i]
		couldHoldAnything := d.Kind == model.Scanned || d.Aspect == "" && d.Kind == model.Unread
		switch couldHold := couldHoldAnything || d.CouldHoldDuty(duty); {
		case !d.OnDecisions():
			if couldHold && d.Matter == r.matter {
				a.doubt(d, true)
			}
		case !couldHold && (d.Aspect == model.OnDuty || a.findsAbsent()):
		case (couldHold || a.bearsOn(d)) && r.touches(&d.When, cases...):
			a.doubt(d, couldHold && isUnread(d))
		}
	}
	switch duty {
	case model.BoardDoubleVote, model.BoardTwoThirds:
		return r.doubtedVote(a, model.VotersBoard)
	case model.SpecialResolution:
		return r.doubtedVote(a, model.VotersShareholders)
	}
	return a
}

func (r *reader) doubtedVote(a Answer, body model.Voters) Answer {
	for i := range r.doubts {
		if d := &r.doubts[i]; d.CouldHoldVote(body, r.matter) {
			a.doubt(d, true)
		}
	}
	return a
}

// held marks an answer on a provision. One that was found stands, unless it is a total or a passage qualifies it.
func (r *reader) held(a Answer, topic model.Topic, categories ...string) Answer {
	for i := range r.doubts {
		d := &r.doubts[i]
		qualifies := d.Aspect == model.OnTotals || d.Aspect == model.OnTopic && d.Kind == model.SkippedWords
		isOwn := d.Matter == r.matter || d.OnDecisions()
		if d.CouldHold(topic, categories...) && isOwn && (qualifies || a.findsAbsent()) {
			a.doubt(d, true)
		}
	}
	return a
}
