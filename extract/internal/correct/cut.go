package correct

import (
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/lower"
	"github.com/zhidu-go/zhidu/extract/internal/syntax"
	"github.com/zhidu-go/zhidu/model"
)

// cut takes rules out of a sentence, whose words stay for the sake of its other rules.
type cut struct {
	bind.Cut
	line int
	// ruling is of the first reading, and words bounds its statement.
	ruling *bind.Ruling
	words  stretch
}

// standIn is the sentences that one correction puts in the place of rules.
type standIn struct {
	bind.StandIn
	// after is the sentence of the first of those rules.
	after stretch
	// sized: they have a threshold.
	sized bool
}

// planRules replaces or drops rules by their IDs.
func (m *mender) planRules(c *correction, p *part) error {
	rules, err := m.rulesNamedBy(c, p)
	if err != nil {
		return err
	}
	var cuts []*cut
	for _, rule := range rules {
		m.named = append(m.named, rule.Rule)
		at := slices.IndexFunc(cuts, func(k *cut) bool { return k.ruling == rule.From })
		if at < 0 {
			at, cuts = len(cuts), append(cuts, &cut{line: c.line, ruling: rule.From})
		}
		cuts[at].Outcomes = append(cuts[at].Outcomes, rule.Then)
	}
	var in *standIn
	if len(c.replace) > 0 {
		in = &standIn{after: stretchOfSentence(cuts[0].ruling.At.Sentence), sized: setsThreshold(c.replace)}
		in.Matter, in.Parties, in.DutyOnly = cuts[0].ruling.Matter, cuts[0].ruling.Parties, true
		for _, s := range m.place(c.replace, &in.Given) {
			s.standIn = in
		}
	}
	for _, k := range cuts {
		if err := m.addCut(k, m.otherOutcomes(k.ruling, rules), in); err != nil {
			return err
		}
	}
	return nil
}

// otherOutcomes lists what a ruling gives besides some rules. A note that only goes with its rules is left out.
func (m *mender) otherOutcomes(r *bind.Ruling, rules []*lower.Made) (left []model.Outcome) {
	for _, rule := range m.first.Made {
		if rule.From == r && !slices.Contains(rules, rule) && rule.Then.Remark != model.Cumulative {
			left = append(left, rule.Then)
		}
	}
	return left
}

func onlyDuties(outcomes []model.Outcome) bool {
	return !slices.ContainsFunc(outcomes, func(o model.Outcome) bool { return o.Effect != model.Require })
}

// addCut decides how much of a ruling goes, given the outcomes that the correction does not name.
func (m *mender) addCut(k *cut, left []model.Outcome, in *standIn) error {
	if slices.ContainsFunc(left, func(o model.Outcome) bool { return slices.Contains(k.Outcomes, o) }) {
		return m.inseparable(k)
	}
	givesApproval := slices.ContainsFunc(k.Outcomes, func(o model.Outcome) bool { return o.Approver != "" })
	k.Whole = len(left) == 0 || in != nil && onlyDuties(left) && givesApproval
	cuts := []*cut{k}
	if in != nil {
		if k.By = &in.StandIn; k.Whole && m.isOneCaseUnderProviso(k.ruling) {
			return m.errorAt(k.line, "这句话含有几种情形，其后又有“其中”或“但”的限定，不能单改一条规则；请用“%v”改写整句",
				"the sentence has several cases and a proviso, so one rule cannot be replaced alone; "+
					"rewrite all of it with %v",
				keyPassage)
		}
		in.takeOver(k, left, m.classNamedBy(k.ruling))
	}
	if k.Whole && in != nil && in.sized {
		for _, definition := range bracketedDefinitions(k.ruling) {
			if !slices.ContainsFunc(m.cuts, func(o *cut) bool { return o.ruling == definition }) {
				cuts = append(cuts, &cut{Cut: bind.Cut{Whole: true}, line: k.line, ruling: definition})
			}
		}
	}
	if k.Whole {
		for _, member := range m.first.Bound.Members(k.ruling) {
			cuts = append(cuts, &cut{Cut: bind.Cut{Whole: true, By: k.By}, line: k.line, ruling: member})
		}
	}
	for _, k := range cuts {
		var single bool
		if k.At, single = k.ruling.Address(); !single {
			return m.inseparable(k)
		}
		if i := slices.IndexFunc(m.cuts, k.collides); i >= 0 {
			return m.overlapError(k.line, m.cuts[i].line)
		}
		k.words, m.cuts = stretchOf(k.ruling.At), append(m.cuts, k)
	}
	return nil
}

func (k *cut) collides(other *cut) bool {
	shared := slices.ContainsFunc(k.Outcomes, func(o model.Outcome) bool { return slices.Contains(other.Outcomes, o) })
	return k.ruling == other.ruling && (k.Whole || other.Whole || shared)
}

func (m *mender) inseparable(k *cut) error {
	return m.errorAt(k.line, "这条规则与“%s”的其他规则分不开，不能单改；请用“%v”改写整句",
		`the rule cannot be parted from the others of "%s"; rewrite all of it with %v`, k.ruling.At.Quote(), keyPassage)
}

// takeOver gives the new sentences what came with a cut ruling. The duties of a replaced approval pass to them.
func (in *standIn) takeOver(k *cut, left []model.Outcome, class string) {
	in.DutyOnly = in.DutyOnly && onlyDuties(k.Outcomes)
	if !slices.Equal(in.Parties, k.ruling.Parties) {
		in.Parties = nil
	}
	for _, o := range k.Outcomes {
		in.Waived = append(in.Waived, o.Duty)
	}
	if !k.Whole {
		return
	}
	for _, o := range left {
		in.Duties = append(in.Duties, o.Duty)
	}
	if class != "" {
		in.Class = class
	}
}

// isOneCaseUnderProviso reports whether a 其中 or 但 follows that may be about this case, or only about the others.
func (m *mender) isOneCaseUnderProviso(r *bind.Ruling) bool {
	return len(r.At.Rulings) > 1 && slices.ContainsFunc(m.first.Bound.Statements, func(s *bind.Statement) bool {
		return s.Previous == r.At && (s.Opening == syntax.Part || s.Opening == syntax.Proviso) && len(s.Rulings) > 0
	})
}
