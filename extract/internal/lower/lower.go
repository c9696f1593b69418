// Package lower turns a bound document into the rules and doubts of a model.
package lower

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// maxRules bounds the rules of one document, several times above what the listing rules need.
const maxRules = 2000

// Made is a rule with the ruling that it came from. Where the rule repeats an earlier one, it has that one's ID.
type Made struct {
	model.Rule
	From *bind.Ruling
}

// Result says what became of the document's statements.
type Result struct {
	Made []*Made
	// Unread holds the sentences on which a doubt was raised because some of their words were not understood.
	Unread map[*bind.Sentence]bool
	// Foreign: so many rules went unread that no decision is to be certain.
	Foreign bool
}

type lowerer struct {
	Result
	doc    *bind.Document
	policy *model.Policy
	// drafts holds the rules before their doubts are known.
	drafts []*draft
	// noted collects the uncertainties of the condition that is being built.
	noted []uncertainty
	depth int
	// doubts leads to a doubt's place in the policy.
	doubts map[doubtKey]int
	// absolute marks the articles that take figures by their absolute value; nil stands for all.
	absolute map[*segment.Node]bool
}

// draft is a rule whose condition can be built under any reading.
type draft struct {
	*Made
	when  func(reading) model.Cond
	noted []uncertainty
}

// Into adds a document's rules and doubts to a policy, which must have its board, boundaries and routine kinds.
func Into(policy *model.Policy, doc *bind.Document) Result {
	l := &lowerer{
		Result: Result{Unread: map[*bind.Sentence]bool{}}, doc: doc, policy: policy,
		doubts: map[doubtKey]int{},
	}
	rulings := slices.Clone(doc.Rulings)
	slices.SortStableFunc(rulings, bind.InOrder)
	for _, r := range rulings {
		switch r.Fate {
		case bind.Runs:
			l.run(r)
		case bind.Remarked:
			l.remark(r)
		case bind.Unread, bind.Procedure, bind.OffTopic, bind.Repealed:
		}
	}
	l.number()
	l.raiseDoubts(rulings)
	return l.Result
}

func (l *lowerer) add(r *bind.Ruling, then model.Outcome, when func(reading) model.Cond) {
	if len(l.drafts) >= maxRules {
		if l.doc.Overflow == nil {
			l.doc.Overflow = r.At.Sentence
		}
		return
	}
	l.noted = nil
	made := &Made{From: r, Rule: model.Rule{Matter: r.Matter, Then: then, Source: sourceOf(r)}}
	made.When = when(reading{tested: then.Effect != model.Approve && then.Effect != model.Move})
	l.drafts = append(l.drafts, &draft{made, when, l.noted})
}

func sourceOf(r *bind.Ruling) model.Source {
	source := r.At.Source()
	for _, s := range r.Joined {
		source.Quote += "\n" + s.Quote()
	}
	return source
}

func (l *lowerer) run(r *bind.Ruling) {
	whole := func(as reading) model.Cond { return l.whole(r, as) }
	switch {
	case r.Excuse != nil:
		if l.excuse(r); r.IsOwnTier() {
			l.add(r, model.Outcome{Effect: model.Approve, Approver: r.Body.Approver, Delegate: r.Body.Delegate}, whole)
		}
	case r.Ban != nil:
		l.ban(r)
		return
	case r.Body.Approver == "":
	case l.move(r):
	default:
		then := model.Outcome{Effect: model.Approve, Approver: r.Body.Approver, Delegate: r.Body.Delegate, Residual: r.Residual}
		l.add(r, then, whole)
	}
	for _, duty := range model.Duties() {
		if slices.Contains(r.Duties, duty) {
			l.add(r, model.Outcome{Effect: model.Require, Duty: duty}, func(as reading) model.Cond { return l.owing(r, duty, as) })
		}
	}
	isTotal := func(limit *bind.Limit) bool {
		return limit.Windows&^syntax.Single != 0 && limit.Facts[0] == model.FactAmount
	}
	if r.Matter != model.RelatedParty && r.Body.Approver != "" && slices.ContainsFunc(syntax.Find[*bind.Limit](r.Test), isTotal) {
		l.note(r, model.Cumulative, l.scope(&r.Deals, reading{}))
	}
}

// owing holds for the deals that have a ruling's duty. A body's vote is due only on the deals that come before it.
func (l *lowerer) owing(r *bind.Ruling, duty model.Duty, as reading) model.Cond {
	as.forDuty = true
	when, from := l.whole(r, as), r.From
	switch {
	case duty == model.CounterGuarantee:
		when = model.All(when, model.OneOf(model.FactKind, model.Guarantee))
	case duty == model.SpecialResolution && (r.Body.Approver != model.Shareholders || len(r.Less) > 0):
		from = model.Shareholders
	case (duty == model.BoardDoubleVote || duty == model.BoardTwoThirds) && r.Body.Approver == "":
		from = model.Directors
	}
	if r.Residual {
		return model.All(when, model.OneOf(model.FactApprover, r.Body.Approver))
	}
	if from != "" && from != model.Management {
		when = model.All(when, model.OneOf(model.FactApprover, fromUp(from)...))
	}
	return when
}

func fromUp(lowest model.Approver) []model.Approver {
	if lowest == model.Shareholders {
		return []model.Approver{model.Shareholders}
	}
	return []model.Approver{model.Directors, model.Shareholders}
}

func (l *lowerer) ban(r *bind.Ruling) {
	l.add(r, model.Outcome{Effect: model.Approve, Approver: model.Prohibited}, func(as reading) model.Cond {
		if !r.Ban.Cap {
			return l.whole(r, as)
		}
		as.exact = true
		over := l.whole(r, as)
		return l.unsure(uncertainty{kind: capped, at: r.At}, as, model.Never(), over, over)
	})
}

func (l *lowerer) excuse(r *bind.Ruling) {
	whole := func(as reading) model.Cond { return l.whole(r, as) }
	switch e := r.Excuse; {
	case e.OnApplication && e.Meeting && !e.Review:
		l.note(r, model.MeetingOnApplication, l.whole(r, reading{tested: true}))
	case e.OnApplication:
		l.note(r, model.ExemptOnApplication, l.whole(r, reading{tested: true}))
	case e.Review:
		l.add(r, model.Outcome{Effect: model.Approve, Approver: model.Exempt}, whole)
	default:
		l.excuseMeeting(r)
		for _, duty := range e.Duties {
			l.add(r, model.Outcome{Effect: model.Waive, Duty: duty}, whole)
		}
	}
}

func (l *lowerer) excuseMeeting(r *bind.Ruling) {
	switch {
	case !r.Excuse.Meeting:
	case len(r.Lowers) > 0:
		l.add(r, model.Outcome{Effect: model.Approve, Approver: model.Directors}, func(as reading) model.Cond {
			var lowered []model.Cond
			for _, t := range r.Lowers {
				lowered = append(lowered, l.stated(t, as))
			}
			return model.All(l.whole(r, as), model.Any(lowered...))
		})
	case !r.Sized() && len(syntax.Find[*bind.Tier](r.Test)) == 0 && !slices.ContainsFunc(r.Except, (*bind.Deals).Sized):
		then := model.Outcome{Effect: model.Move, From: model.Shareholders, Approver: model.Directors, Remark: model.MeetingWaived}
		l.add(r, then, func(as reading) model.Cond { return withoutFigures(l.whole(r, as)) })
	}
}

// withoutFigures makes a condition fit for a move, which may compare only counts.
func withoutFigures(c model.Cond) model.Cond {
	return c.Rewrite(func(t *model.Test, negated bool) model.Cond {
		switch {
		case !t.Op.Compares() || t.Count != nil:
			return model.Cond{Test: t}
		case negated:
			return model.Never()
		}
		return model.Always()
	})
}

func (l *lowerer) note(r *bind.Ruling, kind model.RemarkKind, when model.Cond) {
	l.add(r, model.Outcome{Effect: model.Remark, Remark: kind}, func(reading) model.Cond { return when })
}

// remark notes a ruling that cannot be run on a deal's fields, on the deals that it could change.
func (l *lowerer) remark(r *bind.Ruling) {
	to := r.Body.Approver
	if r.Ban != nil {
		to = model.Prohibited
	}
	isDeferral := r.Remark == model.Deferral && r.Borrowing != nil
	if !isDeferral && (to == "" || to == model.Management && r.Remark != model.SpecialCase) {
		return
	}
	when := l.stated(r, reading{kind: wording, wide: true, tested: true})
	if !isDeferral {
		when = model.All(when, model.OneOf(model.FactApprover, below(to)...))
	}
	l.note(r, r.Remark, when)
}

// below lists the answers from which a rule for this approver could take a deal.
func below(to model.Approver) []model.Approver {
	lower := []model.Approver{model.Management, model.Unassigned}
	for _, body := range []model.Approver{model.Directors, model.Shareholders} {
		if body.Rank() < to.Rank() || to == model.Exempt {
			lower = append(lower, body)
		}
	}
	return lower
}

// number gives each rule its ID, and leaves out those that hold for no deal or that their article has already stated.
func (l *lowerer) number() {
	counts := map[string]int{}
	for _, d := range l.drafts {
		if d.When.IsNever() {
			continue
		}
		l.Made = append(l.Made, d.Made)
		article, rules := d.Source.Article, l.policy.Rules
		same := slices.IndexFunc(rules, func(o model.Rule) bool {
			return o.Source.Article == article && o.Then == d.Then && o.When.Equal(d.When)
		})
		if same >= 0 {
			d.ID = rules[same].ID
			continue
		}
		counts[article]++
		d.ID = cmp.Or(article, "0") + "-" + strconv.Itoa(counts[article])
		l.policy.Rules = append(rules, d.Rule)
	}
}
