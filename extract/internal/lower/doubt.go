package lower

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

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
		l.doubtOutcome(r)
	}
	l.doubtImpossible()
	l.doubtSuspects()
	l.giveReasons()
}

// doubtOutcome doubts the deals of a ruling whose outcome, or whose approver, is not known.
func (l *lowerer) doubtOutcome(r *bind.Ruling) {
	switch {
	case r.Fate == bind.Unread:
		when := l.stated(r, widest)
		if r.HasCeiling() {
			when = l.scope(&r.Deals, reading{}) // a ceiling may say what happens on either side of it
		}
		l.raise(uncertainty{unreadOutcome, r.At, r.At.NotUnderstood()}, r.Matter, model.Outcome{}, when)
	case r.Fate == bind.Runs && r.OtherBody != "" && r.Body.Approver == "":
		l.raise(uncertainty{otherBody, r.At, r.OtherBody}, r.Matter, model.Outcome{}, l.stated(r, widest))
	}
}

// giveReasons comes last, when each doubt has all its words.
func (l *lowerer) giveReasons() {
	for key, i := range l.doubts {
		doubt, text := &l.policy.Doubts[i], causes[key.kind]
		if doubt.Reason = say.T(text.zh, text.en); strings.Contains(text.zh, "%s") {
			doubt.Reason = say.Both(text.zh, text.en, doubt.Words)
		}
	}
}

// doubtRule doubts the deals on which the readings of a rule differ, where that could change the decision.
func (l *lowerer) doubtRule(d *draft, kind class) {
	if d.Then.Effect == model.Remark || !d.variesBy(kind) {
		return
	}
	as := reading{kind: kind, tested: mayTestApprover(d.Then)}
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

func (d *draft) variesBy(kind class) bool {
	return slices.ContainsFunc(d.noted, func(u uncertainty) bool { return u.kind.class() == kind })
}

// couldChange holds where it matters whether a rule applies: no higher rule, and no sure rule like it, has the deal.
func (l *lowerer) couldChange(d *draft, kind class) model.Cond {
	then := d.Then
	switch then.Effect {
	case model.Move:
		return goesTo(then.From, then.Approver)
	case model.Approve:
		return model.All(l.withinReach(d, kind), model.Not(l.surely(then, d, kind)))
	default:
		open := model.All(model.Not(goesTo(model.Exempt, model.Prohibited)), model.Not(l.surely(then, d, kind)))
		if then.Effect == model.Waive {
			return model.All(open, l.surely(model.Outcome{Effect: model.Require, Duty: then.Duty}, d, 0))
		}
		return open
	}
}

// withinReach holds for the deals that an approval could take: those that go lower, or higher only as 其余.
func (l *lowerer) withinReach(d *draft, kind class) model.Cond {
	body := d.Then.Approver
	answers := below(body)
	if !d.When.IsNever() {
		answers = append(answers, body)
	}
	open := goesTo(answers...)
	for _, rest := range l.drafts {
		if rest.Then.Residual && rest.Then.Approver.Rank() > body.Rank() && rest.Matter == d.Matter {
			taken := model.Outcome{Effect: model.Approve, Approver: rest.Then.Approver}
			open = model.Any(open, model.All(goesTo(rest.Then.Approver), model.Not(l.surely(taken, d, kind))))
		}
	}
	return open
}

// surely holds where another rule gives this outcome under every reading.
func (l *lowerer) surely(then model.Outcome, but *draft, kind class) model.Cond {
	var sure []model.Cond
	tests := 0
	for _, d := range l.drafts {
		if d == but || !l.gives(d, then) || tests > maxLinkedTests {
			continue
		}
		when := d.When
		if d.variesBy(kind) {
			when = d.when(reading{kind: kind, tested: then.Effect != model.Approve})
		}
		sure, tests = append(sure, when), tests+len(when.Tests())
	}
	return model.Any(sure...)
}

// gives reports whether a rule has an outcome. A body's 其余 counts where no manager can take deals from it.
func (l *lowerer) gives(d *draft, then model.Outcome) bool {
	isBodysRest := d.Then.Residual && then.Approver != model.Management && d.Then.Approver == then.Approver
	return d.Then == then || isBodysRest && !l.hasManagers(d.Matter)
}

func (l *lowerer) hasManagers(matter model.Matter) bool {
	return slices.ContainsFunc(l.drafts, func(d *draft) bool {
		return d.Matter == matter && d.Then.Approver == model.Management
	})
}

// raise doubts some deals. It widens the doubt that the statement already has for that cause, if any.
func (l *lowerer) raise(u uncertainty, matter model.Matter, then model.Outcome, when model.Cond) {
	if when.IsNever() {
		return
	}
	doubt := l.doubtFor(u, matter, then.Duty)
	if doubt == nil {
		l.doc.Overflow = u.at.Sentence
		return
	}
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
	if isOnUnreadWords(doubt) {
		l.Unread[u.at.Sentence] = true
	}
}

// doubtFor finds or opens the doubt on an uncertainty. It returns nil where there is no room for another.
func (l *lowerer) doubtFor(u uncertainty, matter model.Matter, duty model.Duty) *model.Doubt {
	key := doubtKey{u.at, u.kind}
	if _, known := l.doubts[key]; !known {
		if len(l.policy.Doubts) >= maxDoubts {
			return nil
		}
		l.doubts[key] = len(l.policy.Doubts)
		l.policy.Doubts = append(l.policy.Doubts, model.Doubt{
			Kind: causes[u.kind].kind, Matter: matter, When: model.Never(), Source: u.at.Source(),
			Aspect: model.OnDuty, Duty: duty,
		})
	}
	return &l.policy.Doubts[l.doubts[key]]
}

func isOnUnreadWords(d *model.Doubt) bool {
	return d.Kind == model.Unread || d.Kind == model.SkippedWords
}
