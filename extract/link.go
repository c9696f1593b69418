package extract

import (
	"slices"

	"github.com/zhidu-go/zhidu/model"
)

// resolution is a branch's condition with its links followed.
type resolution struct {
	// scope is the sort of deal, test its size or the rules that it points at, and left what its exclusions leave.
	scope, test, left model.Cond
	skipped           []string
	// targets are the branches that it rests on, and sense says how.
	targets []*branch
	sense   sense
	// parts splits the test of 超过上述权限 by target, as the targets may belong to several matters.
	parts []model.Cond
	// tier is the body whose deals it speaks of, where it points at no particular rule.
	tier *verdict
	// broken: it rests on something that is not in the text. outward: on something that the text says is elsewhere.
	broken, outward bool
	// tierMissing: it is below a body that has no thresholds in the text, and was set against a higher one's.
	tierMissing bool
}

func (res *resolution) cond() model.Cond { return tidy(model.All(res.scope, res.left, res.test)) }

// resolve follows a branch's links, once.
func (r *reader) resolve(b *branch) *resolution {
	if b.resolved != nil {
		return b.resolved
	}
	if b.resolving || r.depth > maxLinkDepth {
		return &resolution{test: model.Never(), broken: true}
	}
	b.resolving = true
	r.depth++
	res := &resolution{scope: model.All(r.statedScope(b), r.impliedScope(b)), test: r.ownTest(b, variant{})}
	res.left, res.skipped = r.exclusions(b)
	if r.follow(b, res); len(res.test.Tests()) > maxLinkedTests {
		res.test, res.broken = model.Always(), true
	}
	r.depth--
	b.resolving, b.resolved = false, res
	return res
}

// ownTest is what the branch itself says of size and facts, with its lead-in's limits and its joined items.
func (r *reader) ownTest(b *branch, v variant) model.Cond {
	parts := append([]model.Cond{r.thresholds(b, v)}, b.facts...)
	for _, item := range b.joined {
		parts = append(parts, r.thresholds(item, v))
	}
	if lead := b.statement.lead; lead != nil && lead.introducesList() && lead.hasLimits() && len(b.limits) > 0 {
		head := lead.branches[len(lead.branches)-1]
		head.absorbed = true
		parts = append(parts, r.thresholds(head, v))
	}
	if len(b.circumstances) > 0 && len(b.limits) == 0 && len(b.kinds) == 0 {
		parts = append(parts, model.OneOf(model.FactCircumstance, b.circumstances...))
	}
	return model.All(parts...)
}

func (r *reader) follow(b *branch, res *resolution) {
	p := b.mainLink()
	switch {
	case p != nil && (p.sense == over || p.negates && !b.specific() && r.pointsDown(b, p) || r.reachesCeiling(b, p)):
		r.followOver(b, p, res)
	case len(b.limits) > 0 && b.named != "" && !b.defines:
		own := res.test
		if r.restOn(b, r.definition(b), res) {
			res.test = model.All(res.test, own) // 重大关联交易中金额达到…的
		}
	case b.specific():
		// A cap such as 未达到股东会标准 needs no test: the higher body wins anyway.
	case p != nil && p.sense == under:
		r.followUnder(b, p, res)
	case b.leavesTheRest():
	case b.named != "" && !b.defines && (p == nil || p.tier == nil):
		res.outward = !r.restOn(b, r.definition(b), res)
	case p != nil:
		r.followReach(b, p, res)
	case b.statement.takesTheExcepted():
		res.targets = b.statement.previous.branches[:1]
		res.test = model.Not(r.resolve(res.targets[0]).left)
	case b.statement.subjectless() && !b.statement.introduces:
		r.restOn(b, r.spokenOf(b.statement), res)
	}
}

// reachesCeiling recognises 达到上述限额的提交股东会, where the limits that are reached are a lower tier's ceilings.
func (r *reader) reachesCeiling(b *branch, p *pointing) bool {
	if p.sense != reaches || !p.compared || p.tier != nil || b.specific() || !p.ceiling && !r.pointsDown(b, p) {
		return false
	}
	targets := r.pointedAt(b, p)
	if len(targets) == 0 {
		targets = r.aforesaid(b)
	}
	return p.ceiling || !slices.ContainsFunc(targets, func(o *branch) bool { return o.reaches(true) || len(o.limits) == 0 })
}

// pointsDown reports whether a link speaks of a lower tier than the branch's own.
func (r *reader) pointsDown(b *branch, p *pointing) bool {
	level := b.statement.verdict.level()
	if p.tier != nil {
		return p.tier.level() < level
	}
	targets := r.pointedAt(b, p)
	if len(targets) == 0 && p.back {
		targets = r.aforesaid(b)
	}
	return len(targets) > 0 && !slices.ContainsFunc(targets, func(o *branch) bool {
		theirs := o.statement.verdict.level()
		return theirs == 0 || theirs >= level
	})
}

// mainLink picks the link that says most, and reads 除下列情形以外 as one.
func (b *branch) mainLink() *pointing {
	if b.statement.verdict.approver == model.Prohibited {
		return nil
	}
	if slices.ContainsFunc(b.exclusions, func(inner tokens) bool { return inner.has(pointer) }) {
		return &pointing{sense: under, list: true}
	}
	var main *pointing
	weight := func(p *pointing) int {
		switch {
		case p.sense != reaches:
			return 4 + int(p.sense)
		case p.tier != nil || p.disclosed:
			return 3
		case len(p.references) > 0 && !p.outward:
			return 2
		}
		return 1
	}
	for _, p := range b.links {
		if main == nil || weight(p) > weight(main) {
			main = p
		}
	}
	// 第（一）至（三）项事项超过限额的 names its targets apart from its comparator.
	if i := slices.IndexFunc(b.links, func(p *pointing) bool { return len(p.references) > 0 && !p.outward }); i >= 0 && main.back && main.references == nil {
		main.references = b.links[i].references
	}
	return main
}

func (st *statement) subjectless() bool {
	return !st.own.precondition && st.subject.only(filler, and, also, ruling, comma, deal, of, approve, anyAmount, target, toward, alsoMust, back) &&
		!slices.ContainsFunc(st.subject, func(t token) bool { return t.class == deal && t.value != "" })
}

// restOn makes the branch hold where any of the targets does.
func (r *reader) restOn(b *branch, targets []*branch, res *resolution) bool {
	var cases []model.Cond
	for _, target := range r.conditioned(targets, b) {
		cases = append(cases, r.resolve(target).cond())
		res.targets = append(res.targets, target)
	}
	if len(cases) > 0 {
		res.scope, res.test = model.Always(), model.Any(cases...)
		if len(b.parties) > 0 || b.statement.subject.has(kind) {
			res.scope = r.statedScope(b)
		}
	}
	return len(cases) > 0
}

func (r *reader) followReach(b *branch, p *pointing, res *resolution) {
	targets := r.pointedAt(b, p)
	switch {
	case len(targets) > 0:
	case p.tier != nil:
		res.tier = p.tier
		return
	case p.disclosed:
		// Where the text sets no level of its own for disclosure, that level is the board's.
		if targets = r.disclosed(b); !slices.ContainsFunc(targets, func(o *branch) bool {
			return o.statement.verdict.approver != model.Shareholders && !slices.Equal(o.parties, []string{model.Natural})
		}) && (len(targets) == 0 || len(r.tiers(b, func(l int) bool { return l == (&verdict{approver: model.Directors}).level() })) > 0) {
			targets, res.tier = nil, &verdict{approver: model.Directors}
		}
	case p.back:
		// 该交易 is near at hand; only a standard is picked up from the article before.
		targets = slices.DeleteFunc(r.aforesaid(b), func(o *branch) bool {
			return o.statement.passage.node.Article() != b.statement.passage.node.Article() && !p.distant
		})
	}
	res.outward = !r.restOn(b, targets, res) && res.tier == nil && p.outward
	if len(res.targets) == 0 && res.tier == nil && !res.outward && len(b.kinds) == 0 {
		res.test = model.Never() // it speaks of deals that no threshold picks out
	}
}

// followUnder reads 未达到…标准 as below the floor of those rules. A deal past their ceiling is not below them.
func (r *reader) followUnder(b *branch, p *pointing, res *resolution) {
	res.sense = under
	level := b.statement.verdict.level()
	targets := r.pointedAt(b, p)
	if len(targets) == 0 && p.disclosed && p.tier == nil {
		targets = r.disclosed(b)
	}
	if len(targets) == 0 && !p.list && (p.tier != nil || p.back || p.disclosed || !p.outward) {
		if p.tier != nil {
			level = p.tier.level() - 1
		}
		targets = r.tiers(b, func(l int) bool { return l > level })
		if nearest := r.aforesaid(b); p.tier == nil && len(nearest) > 0 && nearest[0].statement.verdict.approver == "" {
			targets = append(targets, nearest...)
		}
	}
	if own := slices.DeleteFunc(slices.Clone(targets), func(o *branch) bool { return o.matter != b.matter }); len(own) > 0 {
		targets = own
	}
	var floors []model.Cond
	for _, target := range targets {
		other := r.resolve(target)
		if floor := floorOf(other.test); compares(floor) && !floorless(floor) {
			floors = append(floors, model.All(r.distinguishing(target, b), floor))
			res.targets = append(res.targets, target)
		}
	}
	res.test, res.broken = model.Not(model.Any(floors...)), len(floors) == 0
	if p.tier != nil && p.tier.approver != model.Management && len(floors) > 0 && len(p.references) == 0 {
		res.tierMissing = !slices.ContainsFunc(res.targets, func(o *branch) bool { return o.statement.verdict.approver == p.tier.approver })
	}
	// Where only one kind of party has a floor, the other kind is below nothing.
	if len(floors) > 0 && len(b.parties) == 0 && !slices.ContainsFunc(res.targets, func(o *branch) bool {
		return len(o.parties) != 1 || o.parties[0] != res.targets[0].parties[0]
	}) {
		res.scope = model.All(res.scope, res.targets[0].partyCond())
	}
}

// distinguishing is the part of a target's scope that the branch does not already share.
func (r *reader) distinguishing(target, b *branch) model.Cond {
	if theirs := r.statedScope(target); !theirs.Equal(r.statedScope(b)) {
		return theirs
	}
	return model.Always()
}

// followOver reads 超过…权限 as past the ceiling of those rules.
func (r *reader) followOver(b *branch, p *pointing, res *resolution) {
	res.sense = over
	targets := r.pointedAt(b, p)
	if len(targets) == 0 {
		targets = r.tierBelow(b, p)
	}
	ceiling := ceilingOf
	if p.sense == reaches {
		ceiling = reachedCeiling
	}
	var cases []model.Cond
	for _, target := range targets {
		other := r.resolve(target)
		if !compares(ceilingOf(other.test)) {
			continue
		}
		past := []model.Cond{other.scope, other.left}
		for _, mate := range targets {
			if its := r.resolve(mate); sameMeasures(mate, target) && mate.matter == target.matter && compares(ceilingOf(its.test)) {
				past = append(past, model.Not(model.All(r.distinguishing(mate, target), ceiling(its.test))))
			}
		}
		cases, res.targets = append(cases, model.All(past...)), append(res.targets, target)
	}
	switch {
	case len(cases) > 0 && b.specific():
		res.test = model.All(model.Any(cases...), res.test)
	case len(cases) > 0:
		res.scope, res.test, res.parts = model.Always(), model.Any(cases...), cases
		if b.statement.subject.has(party, kind) || len(b.parties) > 0 {
			res.scope = r.statedScope(b)
		}
	case !b.specific() && r.hasOwnThresholds(b):
		res.test = model.Never() // 超过董事会权限的报股东会 only restates the meeting's own thresholds
	default:
		res.broken = true
	}
}

// reachedCeiling is a ceiling that a deal passes by reaching it, unless the text itself tells 未达 from 未超过.
func reachedCeiling(c model.Cond) model.Cond {
	ceiling := ceilingOf(c)
	if slices.ContainsFunc(ceiling.Tests(), func(t *model.Test) bool { return t.Op == model.Below }) {
		return ceiling
	}
	return strictly(ceiling)
}

func (r *reader) hasOwnThresholds(b *branch) bool {
	return slices.ContainsFunc(r.branches, func(o *branch) bool {
		return len(o.limits) > 0 && o.statement.verdict.approver == b.statement.verdict.approver
	})
}

func sameMeasures(a, b *branch) bool {
	return len(a.limits) == 0 || len(b.limits) == 0 || slices.Equal(a.limits[0].measures, b.limits[0].measures)
}
