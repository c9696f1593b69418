package extract

import (
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// branch is one case of a statement: 与关联自然人30万元以上的交易. A statement holds where any of its branches does.
type branch struct {
	statement *statement
	scope
	limits []*limit
	joints []joint
	// excludedLimits are those of its 除外 clauses.
	excludedLimits []*limit
	facts          []model.Cond
	links          []*pointing

	circumstances []string
	// named is a class of deals, such as 重大关联交易. A branch with limits defines it, and one without uses it.
	named   string
	defines bool
	// restByName: its class is whatever the greater classes leave.
	restByName bool

	rest, pointer, conjunctive bool
	// Words that make it something else than a plain rule.
	discretion, deferral, topic bool
	special                     string
	alwaysSpecial               bool
	skipped                     []string
	// garbled: skipped words stand between a base and its figure, or say what a 总额 is of, so the test itself may be another.
	garbled bool
	// dealWord is the noun for the deals, if there is one.
	dealWord string

	matter model.Matter
	// joined holds the list items that must hold together with it; they are absorbed, and make no rules of their own.
	joined   []*branch
	absorbed bool
	// used: another statement rests on it.
	used bool
	// restates: it gives deals to the body that another rule has given them to.
	restates bool
	// otherParty: it names no party, and may or may not go on from a statement about legal persons.
	otherParty bool
	resolving  bool
	resolved   *resolution
}

// scope says which sorts of deal a branch is about, whatever their size.
type scope struct {
	parties []string
	related bool
	// persons holds the flags of which one must be true of the party.
	persons []model.Fact
	kinds   []model.Kind
	// amongKinds: 关联交易 is one item in a list of kinds. openList: the list ends in 等.
	amongKinds, openList bool
	// unrelatedToo: it is about 交易和关联交易.
	unrelatedToo        bool
	routine, occasional bool
	exclusions          []tokens
	// inheritedExclusions come from a lead-in or an earlier statement.
	inheritedExclusions []tokens
}

func (b *branch) specific() bool { return len(b.limits) > 0 || len(b.facts) > 0 }

func (b *branch) read(ts tokens) {
	lastLimit := -1
	for i, t := range ts {
		switch t.class {
		case limitTest:
			if lastLimit >= 0 {
				b.joints = append(b.joints, jointOf(ts[lastLimit+1:i]))
			}
			b.limits, lastLimit = append(b.limits, t.limit), i
		case lowerOf, higherOf:
			if len(b.joints) > 0 {
				b.joints[len(b.joints)-1].pick = t.class
			}
		case fact:
			b.facts = append(b.facts, factCond(t.value))
		case circumstance:
			b.circumstances = append(b.circumstances, t.value)
		case link:
			b.links = append(b.links, t.link)
		case dealClass:
			if ts.at(i-1).is(not, notIn) && !ts.has(limitTest) {
				b.rest = true // 既非甲类交易亦非乙类交易的
			}
			if b.defines || ts.at(i-1).is(not, notIn) {
				continue // a class that the definition only mentions
			}
			b.named, b.dealWord = t.value, t.text
			b.defines = b.defines || lastLimit >= 0
			b.related = b.related || strings.HasSuffix(t.value, "related")
		case define:
			b.defines = b.defines || b.named != "" || ts.next(i).class == dealClass
		default:
			b.readScope(ts, i)
			b.readMark(ts, i)
		}
	}
	b.defines = b.defines && b.named != ""
	b.routine = b.routine && !ts.excludesRoutine()
	if first := ts.index(limitTest); len(b.persons) > 0 && first >= 0 && ts[:first].lastIndex(party) > ts[:first].lastIndex(comma) && ts[:first].lastIndex(who) < ts[:first].lastIndex(comma) {
		b.persons = nil // named in a preamble, before the rule names its own party
	}
	if len(b.persons) > 0 && ts.has(holder) {
		b.persons, b.related = nil, true // 股东、实际控制人及其关联方 is every related party
	}
}

func (ts tokens) excludesRoutine() bool {
	return slices.ContainsFunc(ts, func(t token) bool { return t.class == exclusion && t.inner.has(routine) })
}

func (b *branch) readScope(ts tokens, i int) {
	switch t := ts[i]; t.class {
	case party:
		b.readParty(ts, i)
	case who:
		if !slices.Contains(b.persons, model.Fact(t.value)) {
			b.persons = append(b.persons, model.Fact(t.value))
		}
	case holder:
		b.related = b.related || slices.ContainsFunc(ts, isUnsizedKind)
	case deal:
		listed := ts.previous(i).is(enum, also, or) && ts[:i].has(kind, special) || ts.next(i).is(enum, also) && ts[i:].has(kind, special)
		if other := ts.at(ts.skip(i-1, -1, also, enum, or)); t.value != "" && other.text == "交易" && ts.at(i-1).is(also, enum, or) {
			b.related, b.unrelatedToo = true, true
		} else if t.value != "" && listed && !ts[:i].has(limitTest, party) {
			b.amongKinds = true
		} else if t.value != "" {
			b.related = true
		}
		if b.dealWord == "" || strings.Contains(t.text, "交易") {
			b.dealWord = t.text
		}
	case kind:
		b.readKind(t.value)
	case measure:
		if t.value == string(model.GuaranteesOutstanding) {
			b.readKind(string(model.Guarantee))
		}
		if strings.Contains(t.text, "投资") && !ts.has(kind, special) {
			b.readKind(string(model.Investment))
		}
		if strings.Contains(t.text, "交易") {
			b.dealWord, b.related = t.text, b.related || strings.Contains(t.text, "关联")
		}
	case etc:
		b.openList = len(b.kinds) > 1
	case routine:
		b.routine, b.related = true, b.related || strings.Contains(t.text, "关联")
	case occasional:
		b.occasional, b.related = true, b.related || strings.Contains(t.text, "关联")
	case exclusion:
		b.exclusions = append(b.exclusions, t.inner)
	}
}

func (b *branch) readParty(ts tokens, i int) {
	switch value := ts[i].value; {
	case value == "related":
		b.related = true
		if len(b.persons) > 0 && ts.previous(i).is(also, or, enum) && ts.at(i-1).class == filler {
			b.persons = nil // 董事及其他关联人
		}
	case value == model.Unrelated && ts.has(circumstance):
	case !slices.Contains(b.parties, value):
		b.parties = append(b.parties, value)
		b.related = b.related || value != model.Unrelated && strings.Contains(ts[i].text, "关")
	}
}

func (b *branch) readKind(value string) {
	if value == "related_guarantee" {
		value, b.related = string(model.Guarantee), true
	}
	if !slices.Contains(b.kinds, model.Kind(value)) {
		b.kinds = append(b.kinds, model.Kind(value))
	}
}

func (b *branch) readMark(ts tokens, i int) {
	switch t := ts[i]; t.class {
	case rest:
		b.rest = true
	case pointer:
		b.pointer = true
	case allOf:
		b.conjunctive, b.pointer = true, b.pointer || strings.Contains(t.text, "条件")
	case proviso:
		b.facts, b.skipped = append(b.facts, model.Flag(model.ProRataInvestee)), nil
		b.readKind(string(model.FinancialAssistance))
	case discretion:
		b.discretion = true
	case deferral, title:
		b.deferral = true
	case looseBody:
		for _, t := range ts {
			if t.class == limitTest {
				t.limit.unread = true
			}
		}
	case cmpBefore, cmpCap, base, quantity:
		if !ts.has(limitTest, pointer, link, circumstance) && t.value != string(model.AtLeast) {
			b.skipped = append(b.skipped, t.text)
		}
	case topic, price:
		b.topic = true
	case special, received:
		b.special, b.alwaysSpecial = t.text, b.alwaysSpecial || t.value != ""
	case unknown, unit, not, notIn, conflict, foreignBase, outside, unless:
		if t.is(not, notIn) && ts.at(i+1).class == dealClass {
			return // a cap, which the higher body's rule sets anyway
		}
		if run := ts.skip(i, 1, unknown); t.class == unknown && ts[:i].only(unknown, filler, comma) && (ts.at(run).text == "拟" || ts.at(run).text == "与" && ts.next(run).class == party) {
			return // the company, by its short name
		}
		// What stands before 规定 only says where the rule comes from.
		if stop := ts[i:].index(frame, limitTest, comma, party, kind); stop >= 0 && ts[i+stop].class == frame && !ts[:i].has(limitTest) {
			return
		}
		b.garbled = b.garbled || ts.at(i+1).text == "总额" || ts[:i].has(base) && ts[i:].has(limitTest) && ts[:i].lastIndex(base) > ts[:i].lastIndex(limitTest)
		if n := len(b.skipped); n > 0 && ts.at(i-1).is(unknown, not) {
			b.skipped[n-1] += t.text
		} else {
			b.skipped = append(b.skipped, t.text)
		}
	}
}

func factCond(value string) model.Cond {
	if digits, ok := strings.CutPrefix(value, fewerDirectors); ok {
		count, _ := strconv.Atoi(digits)
		return model.Cond{Test: &model.Test{Fact: model.UnrelatedDirectors, Op: model.Below, Count: &count}}
	}
	if value == model.Unspecified {
		return model.Cond{Test: &model.Test{Fact: model.FactAmount, Op: model.IsUnspecified}}
	}
	return model.Flag(model.Fact(value))
}

func (b *branch) isSpecial() bool {
	return b.alwaysSpecial || b.special != "" && (b.statement.verdict.approver != model.Prohibited || len(b.kinds) == 0) && (len(b.kinds) == 0 || len(b.limits) == 0 || !b.statement.subject.has(enum, also, or))
}

func (b *branch) hasUnread() bool {
	return slices.ContainsFunc(b.limits, func(l *limit) bool { return l.unread }) || slices.ContainsFunc(b.joined, (*branch).hasUnread)
}

// reaches reports whether the branch has a floor (upward is true) or a ceiling.
func (b *branch) reaches(upward bool) bool {
	return slices.ContainsFunc(b.limits, func(l *limit) bool { return l.op.Upward() == upward })
}
