// Package lower turns a bound document into the rules and doubts of a model.
package lower

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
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
	made.When = when(reading{tested: mayTestApprover(then)})
	l.drafts = append(l.drafts, &draft{made, when, l.noted})
}

func sourceOf(r *bind.Ruling) model.Source {
	source := r.At.Source()
	for _, s := range r.Joined {
		source.Quote += "\n" + s.Quote()
	}
	return source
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
