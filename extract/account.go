package extract

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// accountForOrphans settles the thresholds that were read but lead to no rule.
func (r *reader) accountForOrphans() {
	for _, b := range r.branches {
		if !slices.ContainsFunc(b.limits, func(l *limit) bool { return l.figure.use == "" }) {
			continue
		}
		switch {
		case r.isOffTopic(b) || b.isSpecial() && b.statement.verdict.empty():
			b.account(model.OtherSubject)
		case b.statement.verdict.empty() && b.hasUnread() && len(b.parties) > 0 && len(b.links) > 0 && b.statement.subject.has(measure):
			r.doubtOrphan(b) // 与关联自然人的交易，前条金额按20万元执行
		case b.statement.verdict.empty() && !slices.ContainsFunc(b.limits, func(l *limit) bool { return l.op != "" }) && b.statement.passage.node.Kind != segment.Row,
			r.matters.general && !b.related && !slices.ContainsFunc(b.limits, func(l *limit) bool { return len(l.bases) > 0 }):
			b.account(model.OtherSubject) // a figure that is compared with nothing, or with none of the company's own
		case !b.statement.approving && b.statement.verdict.empty() && b.statement.hasPredicate() && !b.used && (!b.isCapped() || b.hasUnread()):
			b.account(model.OtherSubject) // it demands something, but no approval
		case b.hasUnread() && b.statement.isAboutOtherRatios(b):
			b.account(model.OtherSubject)
		case b.hasUnread(), b.statement.own.bodiless && b.statement.verdict.approver == "" && !b.absorbed:
			r.doubtOrphan(b)
		case b.used || b.absorbed && b.statement.introducesList():
			r.doubtWordingOfTarget(b)
			b.account(model.UsedInRule)
		case b.isCapped():
			r.doubtCap(b, r.resolve(b))
		case b.defines || b.statement.verdict.relief != nil && b.statement.verdict.relief.from == fromNothing:
			b.account(model.OtherSubject)
		default:
			r.doubtOrphan(b)
		}
	}
}

func (b *branch) isCapped() bool {
	return slices.ContainsFunc(b.limits, func(l *limit) bool { return l.capped })
}

// speaksOfApproval reports whether a sentence could give a deal to somebody, in words that are understood or not.
func speaksOfApproval(sentence tokens) bool {
	for i, t := range sentence {
		handsOver := t.is(send, by) && sentence.next(i).is(unknown, body) && t.text != "取得" && t.text != "获得"
		if t.is(approve, independent, colon, pointer) || t.is(grant, power) && i < len(sentence)-1 && sentence[i+1].class != comma && sentence.has(body) || t.text == "程序" ||
			handsOver && !sentence[i:].has(inform) || t.class == forbid && sentence[i:].has(party, deal) {
			return true
		}
	}
	return false
}

// hasPredicate reports whether the statement says something of its deals, and does not merely name them.
func (st *statement) hasPredicate() bool {
	after := st.subject[st.subject.lastIndex(limitTest)+1:]
	return st.ruled || st.to > st.subject.at(len(st.subject)-1).end() || after.has(unknown, aside, topic) && !st.subject.closed()
}

// isAboutOtherRatios recognises an overrun, a cover ratio and the like: a percentage of no company figure, in a sentence
// on handling that names no approver.
func (st *statement) isAboutOtherRatios(b *branch) bool {
	handling := st.procedural || !st.subject.has(foreignBase) && (!st.namesApprover || !st.subject.closed()) || strings.Contains(st.passage.folded, "反担保")
	return (handling && st.verdict.approver == "" || st.verdict.guessed && !st.subject.has(foreignBase)) && !slices.ContainsFunc(b.limits, func(l *limit) bool { return !l.unread || l.figure.Kind != figure.Percent })
}

// accountForRulings is the net under the grammar: a sentence that names an approver and came to nothing is unread,
// unless that approver has its rules elsewhere.
func (r *reader) accountForRulings() {
	for _, st := range r.statements {
		b, v := st.branches[0], &st.own
		if v.approver == "" || st.accounted || v.either || v.weak || b.topic || st.verdict.powers && v.approver != model.Management ||
			b.restates && v.approver != model.Management || b.pointer || st.introduces || r.isOffTopic(b) || r.isLead(st) {
			continue
		}
		aboutDeals := !st.subjectless() && (b.dealWord != "" || b.related || len(b.kinds)+len(b.links)+len(b.exclusions) > 0 || b.rest) ||
			st.subject.has(back) && st.subject.has(approve, power)
		if !aboutDeals || v.approver != model.Management && st.procedural && !st.commands {
			continue
		}
		if !r.hasRuleFor(v.approver, b.matter) {
			r.doubtUnread(b, &resolution{scope: r.resolve(b).scope})
		}
	}
}

// accountForGaps is the last net. A ladder that reaches down to a manager is meant to be whole, so where a sentence
// on other rules' deals came to nothing, a gap may be that sentence's.
func (r *reader) accountForGaps() {
	approved := map[*statement]bool{}
	for _, d := range r.drafts {
		approved[d.branch.statement] = approved[d.branch.statement] || d.Then.Effect == model.Approve || d.Then.Effect == model.Move
	}
	for _, st := range r.statements {
		b := st.branches[0]
		if approved[st] || st.procedural || st.introduces || b.specific() || b.pointer || b.discretion || b.isSpecial() || st.own.either || st.own.relief != nil {
			continue
		}
		sized := slices.ContainsFunc(b.links, func(p *pointing) bool { return p.sense != reaches })
		loose := st.own.approver.Rank() > 0 && !st.own.weak && len(b.skipped) > 0 && st.subject.closed() || sized && st.own.empty()
		if loose && !r.isOffTopic(b) && r.hasRuleFor(model.Management, b.matter) {
			r.doubt(b, model.Unread, model.All(r.impliedScope(b), b.partyCond(), model.OneOf(model.FactApprover, model.Unassigned)), unreadRuling)
		}
	}
}

func (r *reader) isLead(st *statement) bool {
	return st.index+1 < len(r.statements) && r.statements[st.index+1].lead == st
}

// doubtWordingOfTarget reports the unclear words of a branch that has no ruling of its own, on behalf of those that rest on it.
func (r *reader) doubtWordingOfTarget(b *branch) {
	if b.statement.verdict.empty() {
		b.statement.verdict.duties = []model.Duty{model.Disclose} // any duty puts every decision at stake
		r.doubtWording(b, r.resolve(b))
		b.statement.verdict.duties = nil
	}
}

func (r *reader) doubtOrphan(b *branch) {
	res := r.resolve(b)
	if b.hasUnread() {
		r.doubtUnread(b, res)
		return
	}
	// Either side of the figure may be the one that the sentence is about.
	r.doubt(b, model.Unread, model.All(res.scope, res.left, couldRise("")),
		say.Both("读到了 %s，但未读懂由谁审批或有何义务。", "%s was read, but not who approves or what is due.", strings.Join(b.figureTexts(), "、")))
	b.account(model.NotRead)
}

// listFigures records what became of every amount and percentage. One that nothing has claimed is unread, unless its
// passage is plainly about something else.
func (r *reader) listFigures() {
	for _, p := range r.order {
		var unread []string
		for _, f := range p.figures {
			if f.use == "" {
				f.use = model.OtherSubject
				if r.mayBeThreshold(p) {
					f.use, unread = model.NotRead, append(unread, strings.Clone(f.text))
				}
			}
			r.policy.Figures = append(r.policy.Figures, model.Figure{Text: strings.Clone(f.text), Article: articleNumber(p.node), Use: f.use})
		}
		if len(unread) > 0 {
			r.addDoubt(model.Doubt{
				Kind: model.Unread, Matter: r.matters.main(), Reason: unreadFigures(unread),
				When: couldRise(""), Source: p.source(r.doc, 0, len(p.folded)),
			})
		}
	}
}

func (r *reader) mayBeThreshold(p *passage) bool {
	statements := r.byNode[p.node]
	if !r.matters.seenDeals {
		return false
	}
	if !r.matters.general {
		return len(statements) == 0 || slices.ContainsFunc(statements, func(st *statement) bool { return !st.offTopic && !st.subject.has(topic) })
	}
	return slices.ContainsFunc(statements, func(st *statement) bool {
		return st.verdict.approver != "" && !r.isOffTopic(st.branches[0]) && len(st.branches[0].dealWord) > 0
	})
}

// main is the matter of a doubt that belongs to no statement.
func (t *matterTracker) main() model.Matter { return cmp.Or(t.titled, t.last, model.RelatedParty) }

func (b *branch) account(as use) {
	for _, l := range slices.Concat(b.limits, b.excludedLimits) {
		if l.figure.use == "" && (!l.unread || as != model.UsedInRule) {
			l.figure.use = as
		}
	}
	for _, item := range b.joined {
		item.account(as)
	}
}
