package extract

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/model"
)

// promoteTier reads 应由董事会审议的交易为… or 董事会的权限 as the ruling, in a statement that has no other.
func (st *statement) promoteTier() {
	if st.endsWithTier() {
		i := st.subject.lastIndex(link)
		st.own.add(st.subject[i].link.tier)
		st.subject[i].class = filler
		return
	}
	if i := st.subject.index(link); i >= 0 && st.listsTier(st.subject[i].link) {
		st.own.add(st.subject[i].link.tier)
		st.subject[i].class = filler
		return
	}
	excusesNothing := st.own.approver == "" && st.own.relief != nil && st.own.relief.from == fromNothing
	if !st.own.empty() && !excusesNothing || st.own.bodiless || st.subject.next(-1).class == although {
		return
	}
	for i, t := range st.subject {
		if t.class != link || t.link.tier == nil || t.link.sense != reaches {
			continue
		}
		isHeading := st.subject.only(filler, link, of, deal, kind, power, powers, also, enum, define, approve, review, frame, party, include, ruling)
		if st.subject.hard() || st.subject.has(pointer) || st.introduces && !st.subject.has(when, prior) || isHeading && (st.to >= len(st.passage.folded)-len(":")) {
			st.own.add(t.link.tier)
			st.subject[i].class = filler
			return
		}
	}
}

// listsTier recognises 应由股东会审批的担保，须先经董事会审议，包括：, whose list is the higher body's.
func (st *statement) listsTier(p *pointing) bool {
	return st.introduces && st.own.approver != "" && p.tier != nil && p.sense == reaches && p.tier.level() > st.own.level() &&
		chars.ContainsAny(st.text(), "包括", "具体为", "具体如下", "情形如下")
}

// borrowProcedure reads …的，适用前款规定的程序 as the verdict of the cited text, where that names just one body.
func (r *reader) borrowProcedure(st *statement) {
	cut := st.subject.lastIndex(comma)
	if !st.own.empty() || cut < 0 || !st.subject[:cut].has(limitTest) {
		return
	}
	tail := st.subject[cut:]
	i := tail.index(link)
	if i < 0 || tail.hard() || len(tail[i].link.references) != 1 || !chars.ContainsAny(tail[:i].String(), "适用", "比照", "参照", "按", "依照") {
		return
	}
	var cited *verdict
	for _, target := range tail[i].link.references[0].Targets {
		for _, earlier := range r.branchesUnder(target) {
			v := &earlier.statement.verdict
			if v.approver == "" {
				continue
			}
			if cited = cmp.Or(cited, v); cited.level() != v.level() {
				return
			}
		}
	}
	if cited != nil {
		st.own, st.subject = *cited, st.subject[:cut]
	}
}

// ownerOf returns the body of a title such as 董事会议事规则, in which a bare 审议批准… is that body's power.
func ownerOf(title string) *verdict {
	if !strings.Contains(title, "议事规则") && !strings.Contains(title, "工作细则") {
		return nil
	}
	switch {
	case strings.Contains(title, "委员会") || strings.Contains(title, "秘书"):
	case strings.Contains(title, "股东"):
		return &verdict{approver: model.Shareholders}
	case strings.Contains(title, "董事会"):
		return &verdict{approver: model.Directors}
	case strings.Contains(title, "经理"):
		return &verdict{approver: model.Management, delegate: model.GeneralManager}
	}
	return nil
}

// introducesList reports whether the statement points at a list to come.
func (st *statement) introducesList() bool {
	return st != nil && slices.ContainsFunc(st.branches, func(b *branch) bool { return b.pointer })
}

func (st *statement) hasLimits() bool {
	return slices.ContainsFunc(st.branches, func(b *branch) bool { return len(b.limits) > 0 })
}

// replacesLead reports whether a label such as 关联法人： stands beside the label before it, and not under it.
func (st *statement) replacesLead() bool {
	names := func(s *statement) bool { return s.own.approver != "" || s.subject.has(link) }
	return names(st) && names(st.lead) || st.subject.has(party) && st.lead.subject.has(party) && st.lead.own.empty()
}

// leadOf picks the statement that governs what stands under a passage.
func leadOf(statements []*statement, hasChildren bool) *statement {
	if len(statements) == 0 {
		return nil
	}
	for _, st := range slices.Backward(statements) {
		if st.introducesList() && (hasChildren || st == statements[len(statements)-1]) {
			return st
		}
	}
	last := statements[len(statements)-1]
	isHeading := len(statements) == 1 && !last.hasLimits() && last.to == len(last.passage.folded) && !last.ruled
	if last.introduces || isHeading || hasChildren && last.pointsAtList() {
		return last
	}
	return nil
}

// pointsAtList recognises 除下列情形以外 and 未达到下列标准, whose items are not given to its body.
func (st *statement) pointsAtList() bool {
	return slices.ContainsFunc(st.branches, func(b *branch) bool {
		return slices.ContainsFunc(b.links, func(p *pointing) bool { return p.list }) ||
			slices.ContainsFunc(b.exclusions, func(inner tokens) bool { return inner.has(pointer) })
	})
}

// shareRelief gives a lead-in's list to its relief, where the sentence also restates duties: 下列交易应当披露，并可以申请豁免….
func shareRelief(statements []*statement) {
	lead := slices.IndexFunc(statements, (*statement).introducesList)
	if lead < 0 || statements[lead].own.approver != "" {
		return
	}
	for _, st := range statements[lead:] {
		if st.own.relief != nil && st.own.relief.from != fromNothing {
			statements[lead].verdict = verdict{relief: st.own.relief}
			statements[lead].to = max(statements[lead].to, st.to)
			return
		}
	}
}

// inherit completes the verdict and the scope from the lead-in and from the statement before.
func (st *statement) inherit() {
	st.verdict = st.own
	if st.lead != nil {
		st.inheritVerdict()
		st.offTopic = st.offTopic || st.lead.offTopic
		st.procedural = st.procedural || st.lead.introducesList() && st.lead.subject.has(aside)
	}
	for _, b := range st.branches {
		b.followPrevious()
		if st.lead != nil {
			b.inherit(st.lead.branches[len(st.lead.branches)-1])
		}
	}
}

func (st *statement) inheritVerdict() {
	lead, v := st.lead.verdict, &st.verdict
	if st.lead.pointsAtList() && !st.lead.introducesList() || v.approver == model.Prohibited && lead.relief != nil {
		return
	}
	if lead.relief != nil && st.lead.introducesList() && !st.hasLimits() {
		*v = verdict{relief: lead.relief}
		return
	}
	// A later sentence of an item has its own deals, unless it gives thresholds or nothing but the deals.
	follows := st.previous != nil && st.previous != st.lead && !v.empty() && !st.hasLimits()
	if v.relief != nil || v.approver == model.Prohibited || follows {
		return
	}
	if st.lead.introducesList() || st.lead.introduces && st.own.empty() && st.hasLimits() {
		v.add(&verdict{duties: lead.duties})
	}
	// Under the meeting's lead-in, an item that names the board only says who comes first.
	passesThrough := v.approver == model.Directors && lead.approver == model.Shareholders && st.lead.introducesList() &&
		!lead.powers && st.lead.branches[0].dealWord != "" && !slices.ContainsFunc(st.subject, func(t token) bool { return t.class == link && t.link.sense == under || t.class == rest })
	if v.approver == "" && (v.empty() || st.hasLimits() || st.lead.introducesList()) || v.weak && lead.approver != "" || passesThrough {
		v.approver, v.delegate, v.weak, v.either = lead.approver, lead.delegate, lead.weak, lead.either
		v.granted, v.powers = v.granted || lead.granted, lead.powers || !st.lead.introducesList()
	}
}

// inherit narrows the branch by what its lead-in says.
func (b *branch) inherit(lead *branch) {
	ownSubject := len(b.kinds) > 0 || b.special != "" || b.related && lead.amongKinds
	if !ownSubject {
		b.kinds, b.openList, b.amongKinds = lead.kinds, lead.openList, lead.amongKinds
		if len(lead.kinds) == 0 {
			b.special = lead.special
		}
	}
	if len(b.parties) == 0 {
		b.parties = lead.parties
	}
	if len(b.persons) == 0 {
		b.persons = lead.persons
	}
	b.related = b.related || lead.related
	if len(lead.statement.branches) == 1 && !lead.statement.subject.excludesRoutine() {
		b.routine, b.occasional = b.routine || lead.routine, b.occasional || lead.occasional
	}
	for _, inner := range slices.Concat(lead.exclusions, lead.inheritedExclusions) {
		if !inner.has(pointer) && b.statement.verdict.approver != model.Prohibited {
			b.inheritedExclusions = append(b.inheritedExclusions, inner)
		}
	}
	b.topic, b.discretion = b.topic || lead.topic, b.discretion || lead.discretion && lead.pointer
	b.alwaysSpecial = b.alwaysSpecial || lead.alwaysSpecial
	b.dealWord = cmp.Or(b.dealWord, lead.dealWord)
	if lead.pointer {
		if v := lead.statement.verdict; !lead.statement.subject.has(powers) && !v.powers && (!v.empty() || lead.statement.subject.has(oneOf)) {
			b.skipped = append(b.skipped, lead.skipped...)
		}
		b.facts = append(b.facts, lead.facts...)
	}
	if b.named == "" && lead.named != "" && b.specific() {
		b.named, b.defines = lead.named, true
	}
}

// followPrevious carries the party and the kinds on from the statement before: 与关联自然人…以下的由…，…以上的由….
func (b *branch) followPrevious() {
	st := b.statement
	previous := st.previous
	for previous != nil && !previous.hasLimits() && !previous.subject.has(party, kind, routine) {
		previous = previous.previous
	}
	if previous == nil || previous == st.lead || st.introduces {
		return
	}
	last := previous.branches[len(previous.branches)-1]
	if !b.specific() && !b.rest && !slices.ContainsFunc(b.links, func(p *pointing) bool { return p.sense != reaches }) {
		return
	}
	namesOwnDeals := st.subject.has(party, who)
	if len(b.facts) > 0 && len(b.limits) == 0 && !st.refining {
		b.routine = b.routine || last.routine // …日常关联交易…；协议没有具体金额的
	} else if len(b.kinds) == 0 && b.special == "" && !namesOwnDeals && (st.refining || b.dealWord == "" || b.named != "") && (len(last.limits) > 0 || st.refining) {
		b.kinds, b.openList, b.amongKinds, b.special = last.kinds, last.openList, last.amongKinds, last.special
		b.routine, b.occasional = b.routine || last.routine, b.occasional || last.occasional
		b.inheritedExclusions = append(b.inheritedExclusions, last.exclusions...)
	}
	if namesOwnDeals || len(b.limits) == 0 && (b.rest || len(b.facts) > 0) || !previous.hasLimits() && !st.refining {
		return
	}
	b.related = b.related || last.related && len(b.kinds) == len(last.kinds)
	if !slices.ContainsFunc(previous.branches, func(o *branch) bool { return !slices.Equal(o.parties, last.parties) }) {
		b.parties = last.parties
		b.reconsiderParty()
	}
}

// reconsiderParty handles a passage that gives each kind of party its board tier, and then one tier that names neither.
func (b *branch) reconsiderParty() {
	st := b.statement
	if len(b.parties) != 1 || st.refining && st.verdict.approver == model.Management {
		return
	}
	bothNamed, sumsUp := false, strings.HasPrefix(st.text(), "上述") && b.dealWord != "" && st.verdict.approver == model.Shareholders
	for earlier := st.previous; earlier != nil; earlier = earlier.previous {
		for _, other := range earlier.branches {
			if sumsUp && len(other.parties) == 1 && other.parties[0] != b.parties[0] {
				b.parties = nil
				return
			}
			if len(other.parties) == 1 && other.parties[0] != b.parties[0] && len(other.limits) > 0 {
				if earlier.verdict.approver == st.verdict.approver && len(b.limits) > 0 {
					return
				}
				bothNamed = true
			}
		}
	}
	if bothNamed || len(b.limits) == 0 && b.dealWord != "" {
		b.parties = nil
	}
	b.otherParty = len(b.limits) > 0 && !st.refining && st.verdict.approver == model.Shareholders && (bothNamed || b.parties[0] == model.Legal)
}

// joinLists makes one condition of the items that must all hold: those under 同时满足, and the ceilings of a list that
// has been negated item by item, where one small figure cannot be meant to be enough.
func (r *reader) joinLists() {
	heads := map[*statement][]*branch{}
	for _, b := range r.branches {
		lead := b.statement.lead
		if lead != nil && lead.branches[0].conjunctive && len(b.limits) == 0 && b.statement.own.empty() && len(heads[lead]) > 0 {
			heads[lead][0].demand(b)
			continue
		}
		if lead == nil || len(b.limits) == 0 || len(b.statement.branches) > 1 {
			continue
		}
		conjunctive := lead.branches[0].conjunctive
		if !conjunctive && b.reaches(true) && !b.halfNegated() {
			continue
		}
		i := slices.IndexFunc(heads[lead], func(head *branch) bool { return head.joinsWith(b, conjunctive) })
		if i < 0 {
			heads[lead] = append(heads[lead], b)
			continue
		}
		heads[lead][i].joined, b.absorbed = append(heads[lead][i].joined, b), true
	}
}

// demand takes in an item of a 同时满足 list that has no figure.
func (b *branch) demand(item *branch) {
	item.absorbed = true
	subject := item.statement.subject
	switch {
	case subject.has(not, notIn) && subject.has(party, holder):
		b.facts = append(b.facts, model.Not(relatedParty()))
	case len(item.parties) > 0 && len(item.skipped) == 0:
		b.parties = item.parties
	case !item.deferral:
		b.skipped = append(b.skipped, subject.String())
	}
}

func (b *branch) joinsWith(other *branch, conjunctive bool) bool {
	if b.statement.verdict.level() != other.statement.verdict.level() || b.special != other.special {
		return false
	}
	sameParty := len(b.parties) == 0 || len(other.parties) == 0 || slices.Equal(b.parties, other.parties)
	return conjunctive && sameParty || b.matter == other.matter && slices.Equal(b.kinds, other.kinds) && slices.Equal(b.parties, other.parties) &&
		!slices.Equal(b.limits[0].measures, other.limits[0].measures)
}
