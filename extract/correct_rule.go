package extract

import (
	"slices"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// mask takes rules out of a sentence that has others, whose words must therefore stay.
type mask struct {
	line int
	// branch is of the first reading.
	branch *branch
	// whole: all that follows from the branch goes. Otherwise outcomes says what does.
	whole    bool
	outcomes []model.Outcome
	// successors are the sentences that stand in for it.
	successors []*placed
}

// planRules replaces or drops rules by their IDs.
func (m *mender) planRules(c *correction, p *part) error {
	masks, err := m.masksFor(c, p)
	if err != nil {
		return err
	}
	sentences := m.place(c.replace, p)
	for _, k := range masks {
		m.settle(k, sentences, c.rules)
	}
	for i, k := range masks {
		st := k.branch.statement
		if i > 0 {
			sentences = nil
		}
		if !k.whole || len(st.branches) > 1 || st.passage.node.Kind == segment.Row {
			if k.whole && len(k.successors) > 0 && slices.ContainsFunc(m.first.statements, func(o *statement) bool { return o.previous == st && o.refining }) {
				return m.errorAt(c.line, "这句话含有几种情形，其后又有“其中”或“但”的限定，不能单改一条规则；请用“%v”改写整句",
					"the sentence has several cases and a proviso, so one rule cannot be replaced alone; rewrite all of it with %v", keyPassage)
			}
			m.masks = append(m.masks, k)
			at := stretchOf(st).endOfSentence()
			if at.node.Kind == segment.Row {
				at = stretch{}
			}
			if len(sentences) > 0 {
				m.put(c, p, at, sentences)
			}
			continue
		}
		m.put(c, p, stretchOf(st), sentences)
		for _, item := range k.branch.joined {
			m.put(c, p, stretchOf(item.statement), nil)
		}
	}
	return nil
}

// masksFor gathers the named rules by the branch that they came from.
func (m *mender) masksFor(c *correction, p *part) (masks []*mask, err error) {
	for _, id := range c.rules {
		i := slices.IndexFunc(m.first.drafts, func(d *draft) bool { return d.ID == id && d.branch.statement.passage.node.Article() == p.article })
		if i < 0 {
			return nil, m.errorAt(c.line, "%v没有编号为 %s 的规则；编号以不加 --corrections 时 zhidu extract 所示为准",
				"%v has no rule %s; the IDs are those that zhidu extract shows without --corrections", p.name(), id)
		}
		named := m.first.drafts[i].Rule
		m.named = append(m.named, named)
		for _, d := range m.first.drafts {
			// A rule that its article states twice has one ID, and both statements must go.
			if !sameRule(d.Rule, named) {
				continue
			}
			if at := slices.IndexFunc(m.masks, func(k *mask) bool { return k.branch == d.branch && (k.whole || slices.Contains(k.outcomes, d.Then)) }); at >= 0 {
				return nil, m.overlapError(c.line, m.masks[at].line)
			}
			at := slices.IndexFunc(masks, func(k *mask) bool { return k.branch == d.branch })
			if at < 0 {
				at, masks = len(masks), append(masks, &mask{line: c.line, branch: d.branch})
			}
			masks[at].outcomes = append(masks[at].outcomes, d.Then)
		}
	}
	return masks, nil
}

func sameRule(a, b model.Rule) bool {
	return a.Then == b.Then && a.Source.Article == b.Source.Article && a.When.Equal(b.When)
}

// settle decides how much of a branch goes. The duties that came with a replaced approval pass to its successors.
func (m *mender) settle(k *mask, successors []*placed, named []string) {
	var left []model.Outcome
	for _, d := range m.first.drafts {
		if d.branch == k.branch && d.ID != "" && !slices.Contains(named, d.ID) {
			left = append(left, d.Then)
		}
	}
	isDuty := func(o model.Outcome) bool { return o.Effect == model.Require }
	onlyDuties := func(all []model.Outcome) bool {
		return !slices.ContainsFunc(all, func(o model.Outcome) bool { return !isDuty(o) })
	}
	k.whole = len(left) == 0 || len(successors) > 0 && onlyDuties(left) && !onlyDuties(k.outcomes)
	k.successors = successors
	for _, s := range successors {
		s.matter, s.dutyOnly = k.branch.matter, onlyDuties(k.outcomes)
		if len(named) == len(k.outcomes) { // the rules are all of one case
			s.parties = k.branch.parties
		}
		if k.whole && k.branch.defines {
			s.class = k.branch.named
		}
		for _, o := range k.outcomes {
			s.waived = append(s.waived, o.Duty)
		}
		for _, o := range left {
			if k.whole {
				s.duties = append(s.duties, o.Duty)
			}
		}
	}
}

// adjust acts on the second reading before it makes rules.
func (m *mender) adjust(r *reader) error {
	for _, st := range r.statements {
		for _, s := range m.sentences {
			if s.holds(st) {
				m.detach(s, st)
				s.complete(st)
			}
		}
	}
	for _, k := range m.masks {
		i := slices.IndexFunc(r.branches, func(b *branch) bool { return sameBranch(b, k.branch) })
		if i < 0 {
			return m.errorAt(k.line, "新增的词语改变了这句话的读法，规则编号已无法对应；请改用“%v”", "the new words change how this sentence reads, so its rules' IDs no longer hold; use %v", keyPassage)
		}
		if k.whole {
			k.remove(r, r.branches[i])
		} else {
			k.trim(r.branches[i])
		}
	}
	return nil
}

// detach keeps one new sentence from narrowing the next. One that names no party is about the party of the rule that
// it replaces, or else of its lead-in.
func (m *mender) detach(s *placed, st *statement) {
	afterNew := slices.ContainsFunc(m.sentences, func(o *placed) bool { return o.holds(st.previous) })
	if s.holds(st.previous) || !afterNew && s.parties == nil {
		return
	}
	var above scope
	if st.lead != nil {
		above = st.lead.branches[len(st.lead.branches)-1].scope
	}
	if s.parties != nil {
		above.parties = s.parties
	}
	for _, b := range st.branches {
		if !st.subject.has(party, who) {
			b.parties, b.otherParty = above.parties, false
		}
		if afterNew && !st.subject.has(kind) {
			b.kinds, b.inheritedExclusions = above.kinds, slices.Concat(above.exclusions, above.inheritedExclusions)
			b.inheritedExclusions = slices.DeleteFunc(b.inheritedExclusions, func(inner tokens) bool { return inner.has(pointer) })
		}
	}
}

// complete makes a new statement mean what it says, whatever it stands under, and gives it what it does not say.
func (s *placed) complete(st *statement) {
	v := &st.verdict
	if st.own.approver != "" || s.dutyOnly {
		v.approver, v.delegate, v.weak, v.either, v.powers = st.own.approver, st.own.delegate, false, st.own.either, st.own.powers
	}
	v.duties = slices.DeleteFunc(slices.Clone(v.duties), func(d model.Duty) bool {
		return (s.dutyOnly || slices.Contains(s.waived, d)) && !slices.Contains(st.own.duties, d)
	})
	if v.approver != "" {
		v.add(&verdict{duties: s.duties})
	}
	st.offTopic = false
	for _, b := range st.branches {
		if s.matter != "" && !b.related && len(b.parties)+len(b.kinds) == 0 {
			b.matter = s.matter
		}
		if s.class != "" && b.named == "" && b.specific() {
			b.named, b.defines = s.class, true
		}
	}
}

// sameBranch recognises a branch of the first reading in the second, where edits may have moved it.
func sameBranch(a, b *branch) bool {
	words := func(st *statement) string {
		if st.passage.node.Kind == segment.Row { // its statements take their cells in any order
			return st.passage.folded
		}
		return st.passage.folded[st.from:st.to]
	}
	return a.statement.passage.node == b.statement.passage.node && words(a.statement) == words(b.statement) &&
		slices.Equal(a.parties, b.parties) && slices.Equal(a.figureTexts(), b.figureTexts()) &&
		slices.Index(a.statement.branches, a) == slices.Index(b.statement.branches, b)
}

// remove leaves the branch out, and lets what goes on from its statement go on from its successors too.
func (k *mask) remove(r *reader, b *branch) {
	old := b.statement
	b.absorbed = true
	b.account(model.OtherSubject)
	r.branches = slices.DeleteFunc(r.branches, func(o *branch) bool { return o == b })
	isSuccessor := func(st *statement) bool {
		return slices.ContainsFunc(k.successors, func(s *placed) bool { return s.holds(st) })
	}
	for _, st := range r.statements {
		switch {
		case st.passage != old.passage:
		case isSuccessor(st):
			old.branches = append(slices.Clip(old.branches), st.branches...)
		case isSuccessor(st.previous):
			st.previous = old
		}
	}
}

// trim takes some outcomes from a branch, and not from the others of its statement.
func (k *mask) trim(b *branch) {
	if len(b.statement.branches) > 1 {
		own := *b.statement
		b.statement = &own
	}
	v := &b.statement.verdict
	for _, o := range k.outcomes {
		switch {
		case o.Effect == model.Require:
			v.duties = slices.DeleteFunc(slices.Clone(v.duties), func(d model.Duty) bool { return d == o.Duty })
		case v.relief != nil && o.Approver != v.approver:
			v.relief = nil
		case v.otherwise != "" && o.Approver == v.otherwise:
			v.otherwise = ""
		default:
			v.approver, v.delegate = "", ""
		}
	}
}
