package profile

import (
	"slices"

	"github.com/zhidu-go/zhidu/compare/survey/internal/region"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// reader answers questions on one matter of one policy.
type reader struct {
	policy     *model.Policy
	matter     model.Matter
	plan       model.Plan
	doubts     []model.Doubt
	ladders    map[region.Case]*ladder
	provisions map[model.Topic][]*model.Provision
}

// ladder keeps the two thresholds that most questions need.
type ladder struct {
	*region.Ladder
	board, meeting region.Region
}

func newReader(p *model.Policy, matter model.Matter) *reader {
	// The tests for major transactions catch related deals too, but are no part of the related-party ladder.
	apart := func(m model.Matter) bool { return matter == model.RelatedParty && m == model.MajorTransaction }
	deciding := model.Policy{Rules: make([]model.Rule, 0, len(p.Rules))}
	for _, rule := range p.Rules {
		if rule.Then.Effect != model.Remark && !apart(rule.Matter) {
			deciding.Rules = append(deciding.Rules, rule)
		}
	}
	doubts := slices.DeleteFunc(slices.Clone(p.Doubts), func(d model.Doubt) bool { return apart(d.Matter) })
	provisions := map[model.Topic][]*model.Provision{}
	for i := range p.Provisions {
		provisions[p.Provisions[i].Topic] = append(provisions[p.Provisions[i].Topic], &p.Provisions[i])
	}
	return &reader{policy: p, matter: matter, plan: deciding.Plan(), doubts: doubts, ladders: map[region.Case]*ladder{}, provisions: provisions}
}

func (r *reader) ladder(c region.Case) *ladder {
	l, known := r.ladders[c]
	if !known {
		l = &ladder{Ladder: region.NewLadder(&r.plan, c)}
		l.board, l.meeting = l.Reaching(model.Directors), l.Reaching(model.Shareholders)
		r.ladders[c] = l
	}
	return l
}

func (l *ladder) reaching(approver model.Approver) region.Region {
	if approver == model.Shareholders {
		return l.meeting
	}
	return l.board
}

func (l *ladder) decidesAs(other *ladder) bool {
	return l.board.Equal(other.board) && l.meeting.Equal(other.meeting)
}

func (a *Answer) cite(sources ...model.Source) {
	for _, source := range sources {
		if !slices.Contains(a.Sources, source) {
			a.Sources = append(a.Sources, source)
		}
	}
}

func (a *Answer) citeRules(rules ...*model.Rule) {
	for _, rule := range rules {
		a.cite(rule.Source)
	}
}

// citeSteps cites the steps that give deals to any of the approvers.
func (a *Answer) citeSteps(l *ladder, approvers ...model.Approver) {
	for _, step := range l.Steps {
		if slices.Contains(approvers, step.Outcome.Approver) {
			a.citeRules(step.Rule)
			a.citeRules(step.Moved...)
		}
	}
}

// threshold answers from what figures a deal needs an approver, or a higher one.
func (r *reader) threshold(approver model.Approver, cases ...region.Case) Answer {
	var a Answer
	for _, c := range cases {
		l := r.ladder(c)
		a.Extents = append(a.Extents, Extent{c, l.reaching(approver)})
		before := len(a.Sources)
		if a.citeSteps(l, approver); len(a.Sources) == before {
			a.citeSteps(l, model.Shareholders, model.Prohibited)
		}
	}
	a.word(model.FactAmount)
	if l := r.ladder(cases[0]); approver == model.Directors && a.Code == Threshold && l.board.Equal(l.meeting) {
		a.Code, a.Text = "as_meeting", say.Both("没有单独的标准，同股东会（%s）", "none of its own, but the meeting's (%s)", a.Text)
	}
	return r.doubted(a, cases...)
}

// word sets the code and the text from the extents, naming the parties only where they differ.
func (a *Answer) word(understood model.Fact) {
	words := func(e Extent) say.Text {
		if e.Region.IsEmpty() {
			return silence.Text
		}
		return e.Region.Words(understood)
	}
	a.Code, a.Text = Threshold, words(a.Extents[0])
	if len(a.Extents) == 2 && !a.Extents[0].Region.Equal(a.Extents[1].Region) {
		a.Text = say.Both("对法人 %s，对自然人 %s", "%s for entities, and %s for individuals", a.Text, words(a.Extents[1]))
	} else if a.Extents[0].Region.IsEmpty() {
		a.Code = Silent
	}
}

// route answers who approves the deals of a case. Where usual is given, a case that is decided like it is said to be.
func (r *reader) route(c region.Case, usual ...region.Case) Answer {
	l := r.ladder(c)
	var a Answer
	switch banned := l.Given(model.Prohibited); {
	case banned.IsAll():
		a = answer(string(model.Prohibited), "禁止", "prohibited")
	case !banned.IsEmpty():
		a = answer(Threshold, "%s 的禁止", "prohibited where %s", banned.Words(model.FactAmount))
	case l.meeting.IsAll():
		a = answer(string(model.Shareholders), "不论金额，须提交股东会", "always the shareholders' meeting")
	case l.Given(model.Exempt).IsAll():
		a = answer(string(model.Exempt), "豁免审议", "exempt from review")
	case l.board.IsEmpty():
		a = silence
	case len(usual) > 0 && l.decidesAs(r.ladder(usual[0])):
		a = answer(asUsual, "没有特别规定，按通常标准审批", "no special rule; the usual thresholds apply")
	default:
		a = l.tiers()
	}
	if a.citeSteps(l, model.Prohibited); a.Code != string(model.Prohibited) {
		a.citeSteps(l, model.Exempt, model.Shareholders, model.Directors)
	}
	if a.Code == asUsual {
		return r.deferred(r.doubtedApart(a, c, usual[0]), c, usual[0])
	}
	return r.doubted(a, c)
}

func (l *ladder) tiers() Answer {
	board, meeting := l.board.Words(model.FactAmount), l.meeting.Words(model.FactAmount)
	switch {
	case l.meeting.IsEmpty():
		return answer(Threshold, "董事会：%s", "board: %s", board)
	case l.meeting.Equal(l.board):
		return answer(Threshold, "股东会：%s", "meeting: %s", meeting)
	}
	return answer(Threshold, "董事会：%s；股东会：%s", "board: %s; meeting: %s", board, meeting)
}

// duty answers which deals have a duty, in terms of the policy's own ladder where they fit.
func (r *reader) duty(duty model.Duty, cases ...region.Case) Answer {
	var a Answer
	always, atBoard, atMeeting := true, true, true
	for _, c := range cases {
		l := r.ladder(c)
		where, rules := l.Duty(duty)
		always, atBoard, atMeeting = always && where.IsAll(), atBoard && where.Equal(l.board), atMeeting && where.Equal(l.meeting)
		a.Extents = append(a.Extents, Extent{c, where})
		a.citeRules(rules...)
	}
	switch {
	case !slices.ContainsFunc(a.Extents, func(e Extent) bool { return !e.Region.IsEmpty() }):
		a.Code, a.Text = Silent, silence.Text
	case always:
		a.Code, a.Text = "always", say.T("一律需要", "always required")
	case atMeeting:
		a.Code, a.Text = "at_meeting", say.T("达到股东会标准时需要", "required from the meeting's threshold")
	case atBoard:
		a.Code, a.Text = "at_board", say.T("达到董事会标准时需要", "required from the board's threshold")
	default:
		a.word(model.FactAmount)
	}
	if a.Code != Threshold {
		a.Extents = nil
	}
	return r.doubtedDuty(a, duty, cases...)
}

// delegate answers who decides the deals below the board.
func (r *reader) delegate(cases ...region.Case) Answer {
	var names []say.Text
	a := silence
	for _, c := range cases {
		l := r.ladder(c)
		for _, step := range l.Steps {
			if o := step.Outcome; o.Approver == model.Management {
				name := textOf(func(lang say.Lang) string { return o.Approver.LabelWith(o.Delegate, lang) })
				if !slices.Contains(names, name) {
					names, a.Code = append(names, name), delegateCode(o.Delegate, len(names))
				}
			}
		}
		a.citeSteps(l, model.Management)
	}
	if len(names) > 0 {
		a.Text = say.Both("由%s审批", "the %s", join(names, "或", " or the "))
	}
	return r.doubted(a, cases...)
}

func delegateCode(delegate string, others int) string {
	if others == 0 && (delegate == model.GeneralManager || delegate == model.Chairman) {
		return delegate
	}
	return string(model.Management)
}

func textOf(words func(say.Lang) string) say.Text { return say.T(words(say.Zh), words(say.En)) }

func join(texts []say.Text, zh, en string) say.Text {
	var all say.Text
	for i, text := range texts {
		if i > 0 {
			all.Zh, all.En = all.Zh+zh, all.En+en
		}
		all.Zh, all.En = all.Zh+text.Zh, all.En+text.En
	}
	return all
}
