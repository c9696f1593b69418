package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

func relatedParty() model.Cond { return model.OneOf(model.FactParty, model.Natural, model.Legal) }

// statedScope is the condition on party and kind that the branch states or inherits.
func (r *reader) statedScope(b *branch) model.Cond {
	parts := []model.Cond{b.partyCond()}
	if len(b.persons) > 0 {
		var flags []model.Cond
		for _, flag := range b.persons {
			flags = append(flags, model.Flag(flag))
		}
		parts = append(parts, model.Any(flags...))
	}
	routine := model.OneOf(model.FactKind, r.policy.Routine.KindsOrUsual()...)
	switch {
	case len(b.kinds) > 0 && !b.openList:
		parts = append(parts, b.kindCond())
	case b.routine && !b.occasional:
		parts = append(parts, routine)
	case b.occasional && !b.routine:
		parts = append(parts, model.Not(routine))
	}
	return model.All(parts...)
}

func (b *branch) partyCond() model.Cond {
	switch {
	case len(b.parties) > 0 && (b.related || b.matter == model.RelatedParty || slices.Contains(b.parties, model.Unrelated)):
		return model.OneOf(model.FactParty, b.parties...)
	case b.related || b.matter == model.RelatedParty:
		return relatedParty()
	}
	return model.Always()
}

func (b *branch) kindCond() model.Cond {
	kinds := slices.Clone(b.kinds)
	if slices.Contains(kinds, model.Investment) {
		kinds = append(kinds, model.JointInvestment)
	}
	if b.amongKinds {
		return model.Any(model.OneOf(model.FactKind, kinds...), relatedParty())
	}
	return model.OneOf(model.FactKind, kinds...)
}

// impliedScope is what the matter adds where the branch names no kind. 交易 at large is neither a guarantee nor
// routine business, nor a loan where loans have rules of their own.
func (r *reader) impliedScope(b *branch) model.Cond {
	if len(b.kinds) > 0 && !b.openList || b.routine {
		return model.Always()
	}
	switch b.matter {
	case model.Guarantees:
		return model.OneOf(model.FactKind, model.Guarantee)
	case model.Assistance:
		return model.OneOf(model.FactKind, model.FinancialAssistance)
	case model.RelatedParty:
		return model.Always()
	}
	if r.matters.investing && !b.openList {
		return model.OneOf(model.FactKind, model.Investment, model.JointInvestment)
	}
	outside := append([]model.Kind{model.Guarantee}, (*model.Routine)(nil).KindsOrUsual()...)
	if slices.ContainsFunc(r.branches, func(o *branch) bool { return o.matter == model.Assistance && len(o.limits) > 0 }) {
		outside = append(outside, model.FinancialAssistance)
	}
	return model.Not(model.OneOf(model.FactKind, slices.DeleteFunc(outside, func(k model.Kind) bool { return slices.Contains(b.kinds, k) })...))
}

// exclusions returns the condition that the branch's 除外 clauses leave, and the words in them that were not understood.
func (r *reader) exclusions(b *branch) (left model.Cond, skipped []string) {
	var kinds []model.Kind
	var others []model.Cond
	for _, inner := range slices.Concat(b.exclusions, b.inheritedExclusions) {
		switch {
		case inner.has(limitTest):
			for _, excluded := range splitBranches(b.statement, inner) {
				excluded.matter = b.matter
				others = append(others, model.All(r.statedScope(excluded), r.thresholds(excluded, variant{})))
				b.excludedLimits = append(b.excludedLimits, excluded.limits...)
			}
		case inner.has(reference, link) && !inner.has(kind, body, dealClass):
			kinds = append(kinds, r.kindsWithOwnRules(inner)...)
		case !inner.has(body, dealClass):
			moreKinds, more, words := r.excludedSorts(inner)
			kinds, others, skipped = append(kinds, moreKinds...), append(others, more...), append(skipped, words...)
		}
	}
	kinds = slices.DeleteFunc(kinds, func(k model.Kind) bool { return slices.Contains(b.kinds, k) })
	return model.All(model.Not(model.OneOf(model.FactKind, kinds...)), model.Not(model.Any(others...))), skipped
}

func (r *reader) excludedSorts(inner tokens) (kinds []model.Kind, others []model.Cond, skipped []string) {
	// The words of 但向…参股公司提供财务资助…除外 only describe its fact.
	if i := inner.index(fact); i >= 0 && inner[i].value != string(model.CashProRata) {
		return nil, []model.Cond{factCond(inner[i].value)}, nil
	}
	for start := 0; start < len(inner); {
		end := len(inner)
		if i := inner[start:].index(enum, comma, also); i >= 0 {
			end = start + i
		}
		item := inner[start:end]
		switch i := item.index(fact, circumstance, received, routine, kind); {
		case i < 0 && slices.ContainsFunc(item, func(t token) bool { return t.class == deal && t.value != "" }) && item.only(filler, deal, except, excepted, outside, exclude, but):
			others = append(others, relatedParty())
		case i < 0 && item.has(unknown) && !item.has(deferral, frame, special, topic) && !inner.has(circumstance):
			item.muteBut(unknown)
			skipped = append(skipped, item.String())
		case i < 0:
		case item[i].class == fact:
			others = append(others, factCond(item[i].value))
		case item[i].class == circumstance:
			others = append(others, model.OneOf(model.FactCircumstance, item[i].value))
		case item[i].class == routine:
			kinds = append(kinds, r.policy.Routine.KindsOrUsual()...)
		case item[i].class == kind:
			var named branch
			named.readKind(item[i].value)
			kinds = append(kinds, named.kinds...)
		}
		start = end + 1
	}
	return kinds, others, skipped
}

// kindsWithOwnRules reads 除第十条的规定外, where that article is about guarantees or loans alone.
func (r *reader) kindsWithOwnRules(inner tokens) (kinds []model.Kind) {
	for _, t := range inner {
		if t.class != reference {
			continue
		}
		for _, node := range t.reference.Targets {
			targets := slices.DeleteFunc(r.branchesUnder(node), func(o *branch) bool { return o.statement.verdict.approver == "" })
			if len(targets) > 0 && len(targets[0].kinds) == 1 && (targets[0].kinds[0] == model.Guarantee || targets[0].kinds[0] == model.FinancialAssistance) &&
				!slices.ContainsFunc(targets, func(o *branch) bool { return len(o.limits) > 0 && len(o.kinds) == 0 }) {
				kinds = append(kinds, targets[0].kinds[0])
			}
		}
	}
	return kinds
}

// leavesTheRest reports whether the branch is "all but what other rules take": 除应由股东会批准的以外.
func (b *branch) leavesTheRest() bool {
	if b.specific() {
		return false
	}
	return b.rest && b.named == "" || b.restByName || slices.ContainsFunc(b.exclusions, func(inner tokens) bool {
		return inner.has(body, reference, back, link, dealClass, power) && !inner.has(pointer)
	})
}

// markOrdinaryClasses reads 一般关联交易 as the rest, where it has no thresholds of its own and a greater class has.
func (r *reader) markOrdinaryClasses() {
	sized := map[string]bool{}
	for _, b := range r.branches {
		if b.defines && (b.specific() || len(b.links) > 0 && !b.leavesTheRest()) {
			sized[b.named] = true
		}
	}
	for _, b := range r.branches {
		lesser := strings.HasPrefix(b.named, "ordinary") || strings.HasPrefix(b.named, "small")
		b.restByName = lesser && !sized[b.named] && (len(sized) > 0 || b.rest)
	}
}
