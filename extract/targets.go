package extract

import (
	"slices"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// definition finds what a class of deals means for this branch. A name may be defined more than once: definitions that stand
// by themselves count before those made in passing, and of these the nearest before it.
func (r *reader) definition(b *branch) []*branch {
	all := r.filter(func(o *branch) bool { return o.defines && o.named == b.named && (o.specific() || len(o.links) > 0) })
	if alone := slices.DeleteFunc(slices.Clone(all), func(o *branch) bool { return !o.statement.verdict.empty() }); len(alone) > 0 {
		all = alone
	}
	if len(all) == 0 {
		return nil
	}
	nearest := all[0]
	for _, o := range all {
		if o.statement.index < b.statement.index {
			nearest = o
		}
	}
	return slices.DeleteFunc(all, func(o *branch) bool {
		samePlace := o.statement.passage == nearest.statement.passage || o.statement.lead != nil && o.statement.lead == nearest.statement.lead
		otherParty := len(o.parties) > 0 && len(nearest.parties) > 0 && !slices.Equal(o.parties, nearest.parties)
		return !samePlace && !otherParty
	})
}

// conditioned keeps the branches that pick out deals by something that a deal has a field for.
func (r *reader) conditioned(branches []*branch, self *branch) []*branch {
	kept := slices.DeleteFunc(slices.Clone(branches), func(o *branch) bool {
		if o.statement == self.statement || o.absorbed || o.resolving || o.discretion || o.isSpecial() || o.topic || o.hasUnread() {
			return true
		}
		v := o.statement.verdict
		if v.relief != nil && v.relief.from != fromNothing || v.approver == model.Prohibited || o.pointer {
			return true
		}
		unsized := len(o.kinds) == 1 && o.related && v.approver != "" && len(o.skipped) == 0
		return len(o.limits) == 0 && !unsized && len(r.resolve(o).targets) == 0
	})
	if len(kept) > maxLinkTargets {
		r.overflowAt(self.statement.passage)
		return nil
	}
	return kept
}

func (r *reader) filter(keep func(*branch) bool) (kept []*branch) {
	for _, b := range r.branches {
		if keep(b) {
			kept = append(kept, b)
		}
	}
	return kept
}

func (r *reader) branchesUnder(node *segment.Node) (branches []*branch) {
	for _, st := range r.byNode[node] {
		branches = append(branches, st.branches...)
	}
	for _, child := range node.Children {
		branches = append(branches, r.branchesUnder(child)...)
	}
	return branches
}

// pointedAt returns the branches that a link names by reference or as the list to come.
func (r *reader) pointedAt(b *branch, p *pointing) (branches []*branch) {
	for _, ref := range p.references {
		for _, node := range ref.Targets {
			branches = append(branches, r.branchesUnder(node)...)
		}
	}
	if p.list {
		all := r.branchesUnder(b.statement.passage.node)
		branches = append(branches, slices.DeleteFunc(all[slices.Index(all, b)+1:], func(o *branch) bool {
			lead := o.statement.lead
			return lead != nil && lead != b.statement && lead.pointsAtList() && lead.passage != b.statement.passage
		})...)
	}
	return r.conditioned(branches, b)
}

// spokenOf returns the deals that a statement with no subject goes on about: those before it in its passage, or
// those of the passage that it stands under.
func (r *reader) spokenOf(st *statement) []*branch {
	self := st.branches[0]
	for earlier := st.previous; earlier != nil; earlier = earlier.previous {
		if found := r.conditioned(earlier.branches, self); len(found) > 0 || !earlier.subjectless() {
			return found
		}
	}
	if above := r.byNode[st.passage.node.Parent]; len(above) > 0 && above[len(above)-1].verdict.approver == "" {
		return r.conditioned(above[len(above)-1].branches, self)
	}
	return nil
}

// aforesaid returns the deals that 上述 points back at: the nearest earlier ones, with the rest of their list.
func (r *reader) aforesaid(b *branch) []*branch {
	for earlier := b.statement.previous; earlier != nil; earlier = earlier.previous {
		if found := r.conditioned(earlier.branches, b); len(found) > 0 {
			return r.withListMates(earlier, found, b)
		}
	}
	const furthest = 40
	at := slices.Index(r.statements, b.statement)
	for i := at - 1; i >= max(0, at-furthest); i-- {
		if found := r.conditioned(r.statements[i].branches, b); len(found) > 0 {
			return r.withListMates(r.statements[i], found, b)
		}
	}
	return nil
}

func (r *reader) withListMates(nearest *statement, found []*branch, self *branch) []*branch {
	node := nearest.passage.node
	inSameList := node.Parent == self.statement.passage.node.Parent && self.statement.passage.node.Kind != segment.Paragraph
	if node.Kind != segment.Paragraph && node.Parent != nil && node != self.statement.passage.node && (!inSameList || nearest.verdict.approver == "") {
		node = node.Parent
	}
	mates := slices.DeleteFunc(r.branchesUnder(node), func(o *branch) bool {
		return o.statement.verdict.level() != nearest.verdict.level() || o.statement.index >= self.statement.index
	})
	if mates = r.conditioned(mates, self); len(mates) > 0 {
		return mates
	}
	return found
}

func (r *reader) disclosed(b *branch) []*branch {
	return r.conditioned(r.filter(func(o *branch) bool {
		return o.matter == b.matter && len(o.limits) > 0 && slices.Contains(o.statement.verdict.duties, model.Disclose)
	}), b)
}

// tiers returns the branches of the same matter whose level passes a test.
func (r *reader) tiers(b *branch, keep func(level int) bool) []*branch {
	return r.conditioned(r.filter(func(o *branch) bool {
		v := &o.statement.verdict
		return o.matter == b.matter && v.approver != "" && keep(v.level())
	}), b)
}

// tierBelow finds the rules whose ceiling a link speaks of: the named body's, or else the nearest lower tier's.
func (r *reader) tierBelow(b *branch, p *pointing) []*branch {
	level := b.statement.verdict.level()
	if p.tier != nil {
		if named := r.tiers(b, func(l int) bool { return l == p.tier.level() }); len(named) > 0 {
			return named
		}
		return r.tiers(b, func(l int) bool {
			return p.tier.approver == model.Management && l < (&verdict{approver: model.Directors}).level()
		})
	}
	nearest := r.aforesaid(b)
	if len(nearest) > 0 && nearest[0].statement.verdict.level() < level && nearest[0].statement.passage == b.statement.passage {
		return nearest
	}
	lower := slices.DeleteFunc(r.tiers(b, func(l int) bool { return l < level }), func(o *branch) bool { return o.statement.index > b.statement.index })
	if len(lower) == 0 {
		return nearest
	}
	highest := slices.MaxFunc(lower, func(x, y *branch) int { return x.statement.verdict.level() - y.statement.verdict.level() })
	return slices.DeleteFunc(lower, func(o *branch) bool { return o.statement.verdict.level() < highest.statement.verdict.level() })
}
