package lower

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

// uncertainty is one place where the text was not understood, or can be read in two ways.
type uncertainty struct {
	kind  cause
	at    *bind.Statement
	words string
}

type cause uint8

const (
	unknownWords cause = iota
	unreadLimit
	unreadOutcome
	halfRead
	impossible
	otherBody
	lostReference
	amended
	grouping
	overlapping
	capped
	openBoundary
	noAbsolute
)

// class groups the causes that are varied together.
type class uint8

const (
	wording class = iota + 1
	boundary
	sign
)

func (c cause) class() class {
	switch c {
	case openBoundary:
		return boundary
	case noAbsolute:
		return sign
	}
	return wording
}

var causes = [...]struct {
	kind   model.DoubtKind
	zh, en string
}{
	unknownWords:  {model.SkippedWords, "未能读懂“%s”，它可能改变这条规则适用于哪些交易。", `"%s" was not understood, and may change which deals the rule covers.`},
	unreadLimit:   {model.Unread, "未能读出“%s”所设的标准。", `The test set by "%s" was not read.`},
	unreadOutcome: {model.Unread, "未能读懂这些交易应如何处理：“%s”。", `What follows for these deals was not understood: "%s".`},
	halfRead:      {model.Unread, "这句话可能另有要求，但未能读懂：“%s”。", `This may ask for more, and was not understood: "%s".`},
	impossible:    {model.Unread, "按读出的意思，没有交易能符合这条规则，可能是读错了。", "As it was read, no deal can meet this rule. It may have been misread."},
	otherBody:     {model.Unread, "这些交易还须由“%s”决定，而它不是已知的审批机构。", `These deals are also for "%s" to decide, which is no known approver.`},
	lostReference: {model.Unread, "这句话所指的标准在本文中找不到。", "The limits that this points at are not in the text."},
	amended:       {model.Unread, "这句话似乎改动了其他条款，但未能读懂如何改动。", "This seems to change another provision, in a way that was not understood."},
	grouping:      {model.AmbiguousWording, "几项标准之间是“且”还是“或”，文字上不明确。", "It is unclear whether the tests must all be met, or only some."},
	overlapping:   {model.AmbiguousWording, "两处规定都涉及此交易，未写明以哪一处为准。", "Two provisions cover this deal, and the text does not say which prevails."},
	capped:        {model.AmbiguousWording, "此交易超过了制度所设的上限，制度未写明能否例外批准。", "The deal is over a cap, and the text does not say whether anyone may still approve it."},
	openBoundary:  {model.AmbiguousBoundary, "未写明恰好等于该数时是否包括在内。", "The text does not settle whether the figure itself counts."},
	noAbsolute:    {model.NoAbsoluteValue, "净资产为负，而该标准未写明取绝对值。", "Net assets are negative, and the test does not say to take their absolute value."},
}

// doubtKey tells one doubt from another, so that each is said once however many rules rest on it.
type doubtKey struct {
	at   *bind.Statement
	kind cause
}

const maxDoubts = 500

func (l *lowerer) raiseDoubts(rulings []*bind.Ruling) {
	for _, d := range l.drafts {
		for kind := wording; kind <= sign; kind++ {
			l.doubtRule(d, kind)
		}
	}
	for _, r := range rulings {
		switch {
		case r.Fate == bind.Unread:
			when := l.stated(r, reading{kind: wording, wide: true, tested: true})
			if r.HasCeiling() {
				when = l.scope(&r.Deals, reading{}) // a ceiling may say what happens on either side of it
			}
			l.raise(uncertainty{unreadOutcome, r.At, r.At.NotUnderstood()}, r.Matter, model.Outcome{}, when)
		case r.Fate == bind.Runs && r.OtherBody != "" && r.Body.Approver == "":
			l.raise(uncertainty{otherBody, r.At, r.OtherBody}, r.Matter, model.Outcome{}, l.stated(r, reading{kind: wording, wide: true, tested: true}))
		}
	}
	l.doubtImpossible()
	l.doubtSuspects()
	for key, i := range l.doubts {
		doubt, text := &l.policy.Doubts[i], causes[key.kind]
		if doubt.Reason = say.T(text.zh, text.en); strings.Contains(text.zh, "%s") {
			doubt.Reason = say.Both(text.zh, text.en, doubt.Words)
		}
	}
}

// doubtRule doubts the deals on which the readings of a rule differ, where that could change the decision.
func (l *lowerer) doubtRule(d *draft, kind class) {
	if d.Then.Effect == model.Remark || !slices.ContainsFunc(d.noted, func(u uncertainty) bool { return u.kind.class() == kind }) {
		return
	}
	as := reading{kind: kind, tested: d.Then.Effect != model.Approve && d.Then.Effect != model.Move}
	narrow := d.when(as)
	as.wide = true
	wide := d.when(as)
	if wide.Equal(narrow) || implies(wide, l.surely(d.Then, d, kind)) {
		return
	}
	when := model.All(wide, model.Not(narrow), l.couldChange(d, kind))
	for _, u := range d.noted {
		if u.kind.class() == kind {
			l.raise(u, d.Matter, d.Then, when)
		}
	}
}

// couldChange holds where it matters whether a rule applies: no higher rule, and no sure rule like it, has the deal.
func (l *lowerer) couldChange(d *draft, kind class) model.Cond {
	is := func(approvers ...model.Approver) model.Cond { return model.OneOf(model.FactApprover, approvers...) }
	switch then := d.Then; then.Effect {
	case model.Move:
		return is(then.From, then.Approver)
	case model.Approve:
		answers := below(then.Approver)
		if !d.When.IsNever() {
			answers = append(answers, then.Approver)
		}
		open := is(answers...)
		for _, rest := range l.drafts {
			if rest.Then.Residual && rest.Then.Approver.Rank() > then.Approver.Rank() && rest.Matter == d.Matter {
				taken := model.Outcome{Effect: model.Approve, Approver: rest.Then.Approver}
				open = model.Any(open, model.All(is(rest.Then.Approver), model.Not(l.surely(taken, d, kind))))
			}
		}
		return model.All(open, model.Not(l.surely(then, d, kind)))
	default:
		idle := model.All(model.Not(is(model.Exempt, model.Prohibited)), model.Not(l.surely(then, d, kind)))
		if then.Effect == model.Waive {
			return model.All(idle, l.surely(model.Outcome{Effect: model.Require, Duty: then.Duty}, d, 0))
		}
		return idle
	}
}

// surely holds where another rule gives this outcome under every reading.
func (l *lowerer) surely(then model.Outcome, but *draft, kind class) model.Cond {
	var sure []model.Cond
	tests := 0
	for _, d := range l.drafts {
		same := d.Then == then || d.Then.Residual && then.Approver != model.Management && d.Then.Approver == then.Approver && !l.hasManagers(d.Matter)
		if d == but || !same || tests > maxLinkedTests {
			continue
		}
		when := d.When
		if slices.ContainsFunc(d.noted, func(u uncertainty) bool { return u.kind.class() == kind }) {
			when = d.when(reading{kind: kind, tested: then.Effect != model.Approve})
		}
		sure, tests = append(sure, when), tests+len(when.Tests())
	}
	return model.Any(sure...)
}

func (l *lowerer) hasManagers(matter model.Matter) bool {
	return slices.ContainsFunc(l.drafts, func(d *draft) bool { return d.Matter == matter && d.Then.Approver == model.Management })
}

func (l *lowerer) raise(u uncertainty, matter model.Matter, then model.Outcome, when model.Cond) {
	if when.IsNever() {
		return
	}
	key := doubtKey{u.at, u.kind}
	i, known := l.doubts[key]
	if !known {
		if len(l.policy.Doubts) >= maxDoubts {
			l.doc.Overflow = u.at.Sentence
			return
		}
		i, l.doubts[key] = len(l.policy.Doubts), len(l.policy.Doubts)
		l.policy.Doubts = append(l.policy.Doubts, model.Doubt{
			Kind: causes[u.kind].kind, Matter: matter, When: model.Never(), Source: u.at.Source(), Aspect: model.OnDuty, Duty: then.Duty,
		})
	}
	doubt := &l.policy.Doubts[i]
	doubt.When = model.Any(doubt.When, when)
	if then.Duty == "" {
		doubt.Aspect = model.OnApprover
	}
	if then.Duty != doubt.Duty {
		doubt.Duty = ""
	}
	if !strings.Contains(doubt.Words, u.words) {
		doubt.Words = strings.TrimPrefix(doubt.Words+"、"+u.words, "、")
	}
	if doubt.Kind == model.Unread || doubt.Kind == model.SkippedWords {
		l.Unread[u.at.Sentence] = true
	}
}
