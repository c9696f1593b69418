package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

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
	if last < 0 && listed && !tested && before.has(link) && before.closed() && ahead.has(party, who, holder) && slices.ContainsFunc(ahead, isUnsizedKind) {
		return true // 超出前条权限的担保，以及为关联方提供的担保
	}
	if last < 0 && listed && tested && before.has(link) && before.hard() && before.closed() && strings.Contains(ahead.String(), "关联") {
		return true // 对外投资超出上述权限的，以及关联交易金额在…的
	}
	if last < 0 {
		unsized := slices.ContainsFunc(before, isUnsizedKind) || before.has(discretion)
		return unsized && listed && tested && (before.closed() || after.next(-1).class == party)
	}
	since := before[last+1:]
	closed := since.has(of, when) && !since.has(base)
	switch {
	case separator.has(but), after.next(-1).is(ifWord, allOf) && !separator.has(or, also) && !ahead.has(party):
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
