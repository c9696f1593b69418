package check

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/lists"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// point is one of the things that a check on procedure asks for.
type point struct {
	label model.Text
	// status is any but Warning.
	status Status
	cites  []model.Source
	// unread holds the doubts that could make the point, or qualify it.
	unread []model.Doubt
}

const maxCitesOfPoint = 2

// openDoubts lists those that could change the point's status. What was found stands, unless words that limit it were
// passed over.
func (pt *point) openDoubts() []model.Doubt {
	return lists.Where(pt.unread, func(d model.Doubt) bool {
		return pt.status.Breach() || d.Kind == model.SkippedWords && !d.OnDecisions()
	})
}

// byOrder gives the status of a point on which the policy asks for less than the exchange (-1), the same (0) or more (1).
func byOrder(order int) Status { return []Status{Laxer, Conforms, Stricter}[order+1] }

var pointMessages = map[Status]model.Text{
	Laxer:    say.T("制度的要求较低或范围较窄：%s。", "The policy asks for less, or covers less: %s."),
	Missing:  say.T("制度未规定：%s。", "The policy is silent on: %s."),
	Review:   say.T("下列文字似与此有关，但未能读懂：%s。", "These words seem to bear on this, but were not read: %s."),
	Stricter: say.T("制度的要求较高：%s。", "The policy asks for more: %s."),
	Conforms: say.T("与交易所规则一致：%s。", "The policy agrees with the exchange on: %s."),
}

// weigh sums up the points of one check, and names those that are worst.
func (p *pass) weigh(basis []model.Source, points ...point) *verdict {
	if len(basis) == 0 || len(points) == 0 {
		return nil
	}
	var stated []model.Source
	for i, pt := range points {
		stated = append(stated, pt.cites...)
		if doubts := pt.openDoubts(); len(doubts) > 0 {
			points[i].status, points[i].cites = Review, nil
			for _, doubt := range doubts[:min(len(doubts), maxCitesOfPoint)] {
				points[i].cites = append(points[i].cites, doubt.Source)
			}
		}
	}
	v := &verdict{basis: basis}
	for _, status := range Statuses() {
		var labels []model.Text
		for _, pt := range lists.Where(points, func(pt point) bool { return pt.status == status }) {
			labels = append(labels, pt.label)
			if v.Status == "" {
				v.Cites = append(v.Cites, pt.cites...)
			}
		}
		if len(labels) == 0 {
			continue
		}
		message := say.Both(pointMessages[status].Zh, pointMessages[status].En, joined(labels))
		if v.Status == "" {
			v.Status, v.Message = status, message
		} else if status.NeedsAttention() {
			v.Notes = append(v.Notes, message)
		}
	}
	if len(v.Cites) == 0 {
		v.Cites = stated
	}
	v.Cites = distinct(v.Cites)
	v.Cites, v.silent = v.Cites[:min(len(v.Cites), maxCites)], v.Status == Missing
	p.reviewIfScanned(v)
	return v
}

func (p *pass) reviewIfScanned(v *verdict) {
	if scans := lists.Where(p.policy.Doubts, func(d model.Doubt) bool { return d.Kind == model.Scanned }); len(scans) > 0 {
		v.Status, v.Notes = Review, append(v.Notes, scans[0].Reason)
	}
}

func has(found bool) Status {
	if found {
		return Conforms
	}
	return Missing
}

func aggregation(p *pass) *verdict {
	ours, theirs := p.policy.Aggregation, p.book.Policy.Aggregation
	if theirs == nil || p.reach[model.RelatedParty] != governs {
		return nil
	}
	period := say.Both("按连续%d个月累计计算", "adding deals up over %d months", theirs.Months)
	unread := func(categories ...string) []model.Doubt {
		return p.unreadOn(model.RelatedParty, model.TopicAggregation, categories...)
	}
	if ours == nil {
		return p.weigh(theirs.Sources, point{period, Missing, nil, unread()})
	}
	months := byOrder(cmp.Compare(ours.Months, theirs.Months))
	points := []point{{period, months, ours.Sources, unread("same_party", "across_parties")}}
	if theirs.SameParty {
		label := say.T("累计与同一关联人的交易", "adding up deals with the same party")
		points = append(points, point{label, has(ours.SameParty), ours.Sources, unread("same_party")})
	}
	if theirs.Subject != "" {
		label := say.T("累计与不同关联人的相关交易", "adding up linked deals with different parties")
		points = append(points, point{label, has(ours.Subject != ""), ours.Sources, unread("across_parties")})
	}
	v := p.weigh(theirs.Sources, points...)
	if v.Status == Missing {
		v.Status = Laxer // it does add deals up, but fewer
	}
	if theirs.WholeGroup && ours.SameParty && !ours.WholeGroup && len(unread("common_control")) == 0 {
		v.Notes = append(v.Notes, say.T("制度未说明“同一关联人”包括受同一主体控制的其他关联人。", "The policy does not say that the same party takes in others under common control."))
	}
	if theirs.DropOut == model.DropPerLevel && ours.DropOut == model.DropOnceApproved && len(unread("drop_out")) == 0 {
		v.Notes = append(v.Notes, say.T("制度未说明：只经董事会审议的交易，在判断是否提交股东会时仍须计入。", "The policy does not say that a deal which only the board approved still counts towards the meeting."))
	}
	return v
}

func routineRenewal(p *pass) *verdict {
	ours, theirs := p.policy.Routine, p.book.Policy.Routine
	if theirs == nil || theirs.RenewalYears == 0 {
		return nil
	}
	label := say.Both("日常关联交易协议每%d年重新审议", "reviewing a routine agreement again every %d years", theirs.RenewalYears)
	pt := point{label, Missing, nil, p.unreadOn(model.RelatedParty, model.TopicRoutine, "periodic_renewal")}
	if ours != nil && ours.RenewalYears > 0 {
		pt.status, pt.cites = byOrder(cmp.Compare(theirs.RenewalYears, ours.RenewalYears)), ours.Sources
		if provision, ok := p.policy.Provision(model.TopicRoutine, "periodic_renewal"); ok {
			pt.cites = []model.Source{provision.Source}
		}
	}
	v := p.weigh(theirs.Sources, pt)
	if v != nil && v.Status.Breach() {
		v.Suggestion = say.Both("写明：“日常关联交易协议的期限长于%[1]d年的，每%[1]d年重新审议和披露一次。”",
			"State: “日常关联交易协议的期限长于%[1]d年的，每%[1]d年重新审议和披露一次。”", theirs.RenewalYears)
	}
	return v
}

// relatedVotes lists the counts that a body must reach on any related deal.
func relatedVotes(policy *model.Policy, body model.Voters, purpose model.Purpose) []model.Vote {
	return lists.Where(policy.Votes, func(v model.Vote) bool {
		return v.Matter == model.RelatedParty && v.Body == body && v.Purpose == purpose && len(v.Kinds) == 0 &&
			!v.Conditional
	})
}

// compareVotes orders two counts by how hard they are to reach. A share of those present can be reached by fewer than
// the same share of all.
func compareVotes(a, b model.Vote) int {
	if a.OfPresent && !b.OfPresent && a.Purpose != model.Quorum {
		return -1
	}
	switch order := a.Share.Compare(b.Share); {
	case order != 0 || a.Inclusive == b.Inclusive:
		return order
	case a.Inclusive:
		return -1
	}
	return 1
}

// votePoint holds the policy's hardest count against the exchange's. It gives nothing where the exchange has none.
func (p *pass) votePoint(body model.Voters, purpose model.Purpose, label model.Text) ([]point, []model.Source) {
	theirs := relatedVotes(p.book.Policy, body, purpose)
	if len(theirs) == 0 {
		return nil, nil
	}
	pt := point{label: label, status: Missing, unread: p.unreadVotes(body, model.RelatedParty)}
	if ours := relatedVotes(p.policy, body, purpose); len(ours) > 0 {
		hardest := slices.MaxFunc(ours, func(a, b model.Vote) int { return compareVotes(a, theirs[0]) - compareVotes(b, theirs[0]) })
		pt.status, pt.cites = byOrder(compareVotes(hardest, theirs[0])), []model.Source{hardest.Source}
	}
	return []point{pt}, []model.Source{theirs[0].Source}
}

func independentConsent(p *pass) *verdict {
	level := consenting.judge(p)
	points, basis := p.votePoint(model.VotersIndependent, model.Resolution,
		say.T("须经全体独立董事过半数同意（“半数以上”包括恰好半数）", "the majority of all independent directors (半数以上 takes in exactly half)"))
	if level == nil || len(points) == 0 || level.Status == Missing {
		return level
	}
	majority := p.weigh(basis, points...)
	switch {
	case majority.Status == Laxer && level.Status != Laxer, majority.Status == Review && !level.Status.NeedsAttention():
		return majority
	case majority.Status.Breach():
		level.Notes = append(level.Notes, majority.Message)
	}
	return level
}

// provisionPoint asks for any one of some categories. It gives nothing where the exchange does not have the first.
func (p *pass) provisionPoint(topic model.Topic, categories ...string) (points []point, basis []model.Source) {
	theirs, demanded := p.book.Policy.Provision(topic, categories[0])
	if !demanded {
		return nil, nil
	}
	pt := point{label: inBoth(theirs.Label), status: Missing,
		unread: p.unreadOn(model.RelatedParty, topic, categories...)}
	for _, category := range slices.Backward(categories) {
		if ours, found := p.policy.Provision(topic, category); found {
			pt.status, pt.cites = Conforms, []model.Source{ours.Source}
		}
	}
	return []point{pt}, []model.Source{theirs.Source}
}

func recusalQuorum(p *pass) *verdict {
	var points []point
	var basis []model.Source
	add := func(more []point, sources []model.Source) {
		points, basis = append(points, more...), append(basis, sources...)
	}
	add(p.provisionPoint(model.TopicDirectorRecusal, "must_abstain", "not_counted"))
	add(p.votePoint(model.VotersBoard, model.Quorum,
		say.T("过半数的非关联董事出席", "a quorum of over half the unrelated directors")))
	add(p.votePoint(model.VotersBoard, model.Resolution,
		say.T("全体非关联董事过半数通过", "a majority of all unrelated directors")))
	add(p.tooFewPoint())
	if p.reach[model.RelatedParty] != governs {
		points = lists.Where(points, func(pt point) bool { return pt.status != Missing || len(pt.unread) > 0 })
	}
	return p.weigh(basis, points...)
}

func (p *pass) tooFewPoint() ([]point, []model.Source) {
	needed, basis := fewestDirectors(p.book.Policy)
	if needed == 0 {
		return nil, nil
	}
	label := say.Both("出席的非关联董事不足%d人时提交股东会", "going to the meeting with fewer than %d unrelated directors present",
		needed)
	pt := point{label, Missing, nil, p.unreadOn(model.RelatedParty, model.TopicDirectorRecusal, "too_few")}
	if ours, cites := fewestDirectors(p.policy); ours > 0 {
		pt.status, pt.cites = byOrder(cmp.Compare(ours, needed)), cites
	}
	return []point{pt}, basis
}

// largestBoard is past the size of any board.
const largestBoard = 25

// fewestDirectors returns how many unrelated directors must be present for the board to keep a deal, or 0 for no limit.
func fewestDirectors(policy *model.Policy) (fewest int, sources []model.Source) {
	for _, rule := range policy.Rules {
		if rule.Then.Approver != model.Shareholders ||
			!slices.ContainsFunc(rule.When.Tests(), func(t *model.Test) bool { return t.Fact == model.UnrelatedDirectors }) {
			continue
		}
		sources = append(sources, rule.Source)
		for ; fewest < largestBoard; fewest++ {
			template := with(deals(model.Legal, model.AssetTrade), model.UnrelatedDirectors, strconv.Itoa(fewest))[0]
			if cells.Restrict(template, rule.When).IsNever() {
				break
			}
		}
	}
	return fewest, sources
}

func shareholderRecusal(p *pass) *verdict {
	points, basis := p.provisionPoint(model.TopicShareholderRecusal, "must_abstain", "not_counted")
	return p.weigh(basis, points...)
}
