package correct

import (
	"cmp"
	"slices"

	"github.com/zhidu-go/zhidu/extract/internal/bind"
	"github.com/zhidu-go/zhidu/extract/internal/lower"
	"github.com/zhidu-go/zhidu/model"
)

// rulesNamedBy finds the rules that a correction's IDs mean, in order. One that its article states twice comes twice.
//
// An ID is a count, so another release may have given it to another rule. It is therefore never taken on trust: the
// draft's comment on it must fit, or the correction's passage, or else the article must leave no other way to count.
func (m *mender) rulesNamedBy(c *correction, p *part) ([]*lower.Made, error) {
	rules := slices.DeleteFunc(slices.Clone(m.first.Made), func(r *lower.Made) bool {
		return !p.has(r.From.At.Sentence)
	})
	var ids []string
	for _, id := range c.rules {
		found, err := m.identify(id, c, p, rules)
		if err != nil {
			return nil, err
		}
		if err := m.checkInPassage(id, c, p, withIDs(rules, found...)); err != nil {
			return nil, err
		}
		ids = append(ids, found...)
	}
	return withIDs(rules, ids...), nil
}

func withIDs(rules []*lower.Made, ids ...string) []*lower.Made {
	return slices.DeleteFunc(slices.Clone(rules), func(r *lower.Made) bool { return !slices.Contains(ids, r.ID) })
}

// identify returns the IDs that a rule has now. One rule of an earlier reading may be several today.
func (m *mender) identify(id string, c *correction, p *part, rules []*lower.Made) ([]string, error) {
	at := slices.IndexFunc(rules, func(r *lower.Made) bool { return fullID(r.ID) == fullID(id) })
	switch comments := m.comments[fullID(id)]; {
	case articleOfID(id) != cmp.Or(p.number(), "0"), at < 0 && len(comments) == 0:
		return nil, m.errorAt(c.line, "%v没有编号为 %s 的规则；编号以不加 --corrections 时 zhidu extract 所示为准",
			"%v has no rule %s; the IDs are those that zhidu extract shows without --corrections", p.name(), id)
	case len(comments) > 0:
		if ids := m.described(id, comments, rules); ids != nil {
			return ids, nil
		}
		if at >= 0 && m.keepsItsPlace(rules[at], rules, p) {
			break
		}
		return nil, m.errorAt(c.line,
			"%v现在的读法与起草时不同，无法确定规则 %s（%s：%s）是其中哪一条；请用 zhidu corrections 重新生成并核对，或改用“%v”",
			"%v is read differently from when this was drafted, and which rule was %s (%s: %s) cannot be told; "+
				"write it afresh with zhidu corrections, or use %v",
			p.name(), id, comments[0].then, comments[0].when, keyPassage)
	case c.passage == "" && !m.isCountedPlainly(rules[at], rules, p):
		return nil, m.errorAt(c.line,
			"%v的规则编号可能因 zhidu 的版本而异，无法确定 %s 指的是哪一条；现在它出自“%s”，如确是这一条，请把这段文字填入“%v”",
			`the rules of %v may be counted differently by another release, so which one is %s cannot be told; `+
				`today it comes from "%s", and if that is meant, give those words as the %v`,
			p.name(), id, printable(rules[at].From.At.Quote()), keyPassage)
	}
	return []string{rules[at].ID}, nil
}

func (m *mender) checkInPassage(id string, c *correction, p *part, rules []*lower.Made) error {
	if c.passage == "" {
		return nil
	}
	passage, err := m.passageOf(c, p)
	standsThere := func(r *lower.Made) bool {
		return slices.ContainsFunc(statementsOf(r), func(s *bind.Statement) bool {
			return passage.overlaps(stretchOf(s))
		})
	}
	if err == nil && !slices.ContainsFunc(rules, standsThere) {
		return m.errorAt(c.line, "规则 %s 不是出自“%s”；请核对“%v”和“%v”",
			`rule %s does not come from "%s"; check the %v and the %v`, id, c.passage, keyRule, keyPassage)
	}
	return err
}

// statementsOf lists the statements that make up a rule, without their lead-ins.
func statementsOf(rule *lower.Made) []*bind.Statement {
	return append([]*bind.Statement{rule.From.At}, rule.From.Joined...)
}

// candidate is what one rule of a draft may be today: a rule, or all of a statement's that have one outcome.
type candidate struct {
	ids []string
	comment
}

func candidatesAmong(rules []*lower.Made, lang model.Lang) (all []candidate) {
	add := func(group []*lower.Made) {
		var ids []string
		var conds []model.Cond
		for _, r := range group {
			ids, conds = append(ids, r.ID), append(conds, r.When)
		}
		slices.Sort(ids)
		ids = slices.Compact(ids)
		if !slices.ContainsFunc(all, func(c candidate) bool { return slices.Equal(c.ids, ids) }) {
			all = append(all, candidate{ids, describe(group[0].Then, model.Any(conds...), lang)})
		}
	}
	for _, r := range rules {
		add([]*lower.Made{r})
		isApart := func(o *lower.Made) bool { return o.From.At != r.From.At || o.Then != r.Then }
		add(slices.DeleteFunc(slices.Clone(rules), isApart))
	}
	return all
}

// described finds the rules that a comment fits better than it fits any other, and that no other comment fits as well.
func (m *mender) described(id string, comments []comment, rules []*lower.Made) []string {
	if len(comments) > 1 {
		return nil
	}
	candidates := candidatesAmong(rules, comments[0].lang)
	best, level := bestFits(comments[0], candidates)
	if len(best) != 1 {
		return nil
	}
	for otherID, others := range m.comments {
		if otherID == fullID(id) || articleOfID(otherID) != articleOfID(id) {
			continue
		}
		rivals, rivalLevel := bestFits(others[0], candidates)
		if rivalLevel >= level && slices.ContainsFunc(rivals, best[0].overlaps) && level != identical {
			return nil
		}
	}
	return best[0].ids
}

// keepsItsPlace reports whether a rule is still the one that had its ID, though its condition is now read otherwise.
// The draft must have had the same outcomes in the same order, and nothing may suggest that its rules have moved.
func (m *mender) keepsItsPlace(rule *lower.Made, rules []*lower.Made, p *part) bool {
	now := map[string]bool{}
	for _, r := range rules {
		comments := m.comments[fullID(r.ID)]
		if now[fullID(r.ID)] = true; len(comments) != 1 {
			return false
		}
		was := comments[0]
		fits, _ := bestFits(was, candidatesAmong(rules, was.lang))
		hasMoved := slices.ContainsFunc(fits, func(c candidate) bool { return !slices.Equal(c.ids, []string{r.ID}) })
		if hasMoved || !was.hasOutcomeOf(describe(r.Then, r.When, was.lang)) {
			return false
		}
	}
	for id := range m.comments {
		if articleOfID(id) == articleOfID(rule.ID) && !now[id] {
			return false
		}
	}
	was := m.comments[fullID(rule.ID)][0]
	isAlone := len(now) == 1 && len(p.sentencesIn(m.first.Bound)) == 1
	return isAlone || was.sharesLimitWith(describe(rule.Then, rule.When, was.lang))
}

func bestFits(c comment, candidates []candidate) (best []candidate, level likeness) {
	for _, candidate := range candidates {
		switch own := c.likenessTo(candidate.comment); {
		case own > level:
			best, level = append(best[:0], candidate), own
		case own == level && own != unlike:
			best = append(best, candidate)
		}
	}
	return best, level
}

func (c candidate) overlaps(other candidate) bool {
	return slices.ContainsFunc(c.ids, func(id string) bool { return slices.Contains(other.ids, id) })
}
