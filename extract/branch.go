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

// splitBranches cuts a statement's subject into its cases.
func splitBranches(st *statement, subject tokens) []*branch {
	var branches []*branch
	for start := 0; start < len(subject) || len(branches) == 0; {
		end := start + branchEnd(subject[start:])
		b := &branch{statement: st}
		b.read(subject[start:end])
		branches = append(branches, b.respectively()...)
		start = end
	}
	branches = slices.DeleteFunc(branches, func(b *branch) bool { return b != branches[0] && b.restatesForTotals() })
	shareScope(branches)
	// Guarantees and loans are matters apart, even where one sentence speaks of both.
	for _, b := range branches {
		if len(b.kinds) == 2 && slices.Contains(b.kinds, model.Guarantee) && slices.Contains(b.kinds, model.FinancialAssistance) && !b.pointer {
			twin := *b
			b.kinds, twin.kinds = b.kinds[:1:1], b.kinds[1:]
			branches = append(branches, &twin)
		}
		if b.unrelatedToo && len(b.limits) == 0 && !b.pointer {
			twin := *b
			twin.related, twin.parties = false, []string{model.Unrelated}
			branches = append(branches, &twin)
		}
	}
	return branches
}

// respectively reads 与关联自然人、关联法人的交易分别达到30万元、300万元 as a case for each party.
func (b *branch) respectively() []*branch {
	if len(b.parties) != 2 || len(b.limits) < 2 || b.limits[0].bases != nil || b.limits[1].bases != nil ||
		b.limits[0].op.Upward() != b.limits[1].op.Upward() || b.joints[0].word == and {
		return []*branch{b}
	}
	second := *b
	second.parties, second.limits, second.joints = b.parties[1:], b.limits[1:], b.joints[1:]
	b.parties, b.limits, b.joints = b.parties[:1], b.limits[:1], nil
	return []*branch{b, &second}
}

// restatesForTotals recognises …以及累计金额符合上述条件的, which adds no case.
func (b *branch) restatesForTotals() bool {
	return !b.specific() && len(b.kinds) == 0 && !b.discretion && !b.deferral && len(b.persons) == 0 && !b.rest && b.named == "" &&
		!slices.ContainsFunc(b.links, func(p *pointing) bool { return p.sense != reaches || !p.back }) && len(b.skipped) == 0
}

var separators = []class{comma, semicolon, colon, or, also, enum, and, but}

// branchEnd returns where the first case ends.
func branchEnd(ts tokens) int {
	last := -1
	for i, t := range ts {
		if t.is(limitTest, fact) {
			last = i
		}
		if i == 0 || !t.is(separators...) || ts[i-1].is(separators...) {
			continue
		}
		next := ts.skip(i, 1, separators...)
		if next < len(ts) && !ts[i:next].has(and) && startsCase(ts[:i], ts[i:next], ts[next:], last) {
			return i
		}
	}
	return len(ts)
}

// startsCase reports whether the words after a separator start another case. last is the place of the last test before it.
func startsCase(before, separator, after tokens, last int) bool {
	if separator.has(semicolon) {
		return before.hard() || before.has(kind, party)
	}
	ahead, tested := after, false
	if i := after.index(limitTest, semicolon); i >= 0 {
		ahead, tested = after[:i], after[i].class == limitTest
	}
	listed := separator.has(or, also, enum)
	if last < 0 && listed && before.at(len(before)-1).class == dealClass && after[0].class == dealClass {
		return true
	}
	if last < 0 {
		unsized := slices.ContainsFunc(before, isUnsizedKind) || before.has(discretion)
		return unsized && listed && tested && (before.closed() || after.next(-1).class == party)
	}
	since := before[last+1:]
	closed := since.has(of, when) && !since.has(base)
	switch {
	case separator.has(but):
		return false
	case after.next(-1).class == fact:
		return listed
	case tested && ahead.has(party) && (closed || before.has(party)) && !since.has(window, measure):
		return true
	case !closed:
		return tested && ahead.has(kind) && before.has(kind) && !since.has(kind, window)
	case tested:
		// 10%的对外投资、资产处置 goes on with its list; 的交易，或单笔… has closed its case.
		return !since.has(window, measure) && (!separator.has(enum) || !ahead.has(kind) || !since.has(kind, special) || !ahead.has(comma))
	case since.has(kind, special) && after.next(-1).is(kind, special):
		return false
	}
	return listed && (ahead.has(fact, discretion, deferral, rest, link, who, party) || slices.ContainsFunc(ahead, isUnsizedKind))
}

// isUnsizedKind reports whether a token names a kind of deal that is often approved whatever its size.
func isUnsizedKind(t token) bool {
	return t.class == kind && (strings.HasSuffix(t.value, string(model.Guarantee)) || t.value == string(model.FinancialAssistance))
}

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

// shareScope spreads over a statement's cases what is said only once: a party, the kinds, an exclusion, a class.
func shareScope(branches []*branch) {
	var exclusions []tokens
	for _, b := range branches {
		exclusions = append(exclusions, b.exclusions...)
	}
	for i, b := range branches {
		b.exclusions = exclusions
		if i == 0 {
			continue
		}
		previous := branches[i-1]
		if !b.related && len(b.parties) == 0 && len(b.persons) == 0 {
			b.related = previous.related
		}
		if len(b.limits) == 0 || len(previous.limits) == 0 {
			continue
		}
		if len(b.parties) == 0 && len(b.persons) == 0 && !b.statement.subject.namesAnyRelatedBefore(b.limits[0], previous) {
			b.parties, b.persons = previous.parties, previous.persons
		}
		if len(b.kinds) == 0 && b.special == "" {
			b.kinds, b.special, b.openList = previous.kinds, previous.special, previous.openList
		}
		b.routine, b.occasional = b.routine || previous.routine && !b.occasional, b.occasional || previous.occasional && !b.routine
		if b.named == "" && previous.defines {
			b.named, b.defines = previous.named, true
		}
	}
	if last := branches[len(branches)-1]; last.defines {
		for _, b := range branches {
			if b.named == "" {
				b.named, b.defines = last.named, true
			}
		}
	}
}

// namesAnyRelatedBefore reports whether 关联人, of either kind, stands between the previous case's limits and this one.
func (ts tokens) namesAnyRelatedBefore(l *limit, previous *branch) bool {
	named := false
	for _, t := range ts {
		switch {
		case t.class == limitTest && t.limit == l:
			return named
		case t.class == limitTest && slices.Contains(previous.limits, t.limit):
			named = false
		case t.class == party:
			named = t.value == "related"
		}
	}
	return false
}
