package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// splitter cuts a sentence into statements, a phrase at a time.
type splitter struct {
	passage *passage
	// underRuling: a lead-in supplies a body, so a clause need not wait for one.
	underRuling bool
	done        []*statement
	current     *statement
}

func splitStatements(p *passage, sentence tokens, underRuling bool) []*statement {
	s := splitter{passage: p, underRuling: underRuling, current: &statement{passage: p, from: -1}}
	for start := 0; start < len(sentence); {
		_, end := sentence.phrase(start)
		if end > start {
			s.take(sentence.at(start-1), sentence[start:end], sentence[end:])
		}
		if sentence.at(end).class == colon && (s.current.ruled || !s.current.subject.has(limitTest)) {
			s.current.introduces = true
			s.underRuling = s.underRuling || s.current.own.approver != "" || s.current.subject.has(link)
			s.flush()
		}
		start = end + 1
	}
	if c := s.current; len(s.done) == 0 && c.from == 0 && len(p.sentences) > 1 && isLabel(sentence) {
		c.introduces = true
	}
	s.flush()
	return s.done
}

// isLabel recognises a body or its tier as a label with a full stop: （一）股东会。 or 董事会的审批权限。
func isLabel(sentence tokens) bool {
	if i := sentence.index(link); i >= 0 {
		return sentence[i].link.tier != nil && sentence[i].link.sense == reaches && sentence.only(link, filler, of, approve, review, power, powers)
	}
	return namesBody(sentence) && sentence.only(ruling, filler)
}

func (s *splitter) flush() {
	if s.current.from >= 0 {
		s.done = append(s.done, s.current)
	}
	s.current = &statement{passage: s.passage, from: -1}
}

func (s *splitter) take(separator token, phrase, remainder tokens) {
	subject, leading := subjectOf(phrase)
	c := s.current
	if slices.ContainsFunc(phrase, func(t token) bool { return isPrecondition(t) && t.ruling.leading }) && !subject.hard() {
		subject, leading = nil, true
	}
	switch {
	case len(s.done) == 0 && c.isOnlyException() && c.subject.next(-1).inner.has(but) && !phrase.only(filler):
		s.flush()
	case separator.class == semicolon && s.endsAtSemicolon(phrase, remainder):
		s.flush()
	case slices.ContainsFunc(phrase, isPrecondition) && (c.ruled || !c.subject.hard() && !c.subject.has(pointer)), c.ruled && opens(subject, phrase), leading && (c.leading && (c.subject.hard() || c.own.approver == model.Prohibited) || c.ruled):
		s.flush()
	case s.startsHigherTier(subject, phrase, remainder):
		s.flush()
	case c.namesTier() && slices.ContainsFunc(subject, func(t token) bool {
		return t.class == link && (t.link.sense == over || t.link.compared && t.link.sense == reaches)
	}),
		c.subject.has(limitTest) && subject.hard() && phrase.next(-1).class == among,
		c.subject.has(limitTest, exclusion, rest, link) && (subject.has(fact) || subject.hard() && c.subject.closed() && namesBody(phrase)) && phrase.next(-1).class == but && s.underRuling:
		s.flush()
	}
	c = s.current
	if c.from < 0 {
		c.from = phrase[0].at
		c.refining = phrase.next(-1).is(among, but)
	}
	if !c.ruled && isLive(subject, len(subject) < len(phrase)) {
		if len(c.subject) > 0 && len(subject) > 0 {
			c.subject = append(slices.Grow(c.subject, 1+len(subject)), separator)
		}
		c.subject = append(c.subject, subject...)
	}
	if c.leading && !leading && namesBody(phrase) {
		s.cutBeforeLastCase()
		c = s.current
	}
	if i := phrase.lastIndex(exclusion); i >= 0 && (c.ruled || i >= len(subject)) {
		c.subject = append(c.subject, phrase[i]) // …由总经理批准，但…的除外
	}
	c.leading = c.leading || leading
	c.ruled = c.ruled || !leading && len(subject) < len(phrase) && (phrase.has(ruling) || c.subject.hard())
	c.absorb(phrase)
}

// startsHigherTier reports whether a phrase leaves the deals so far with their body, and picks some out for another.
func (s *splitter) startsHigherTier(subject, phrase, remainder tokens) bool {
	c := s.current
	if c.ruled {
		// 担保均须经董事会审议，有下列情形之一的，还须报股东会
		return c.own.approver != "" && c.obliged && !c.subject.has(pointer, limitTest, link) && subject.has(pointer) && subject.has(oneOf) && (namesBody(phrase) || namesBody(remainder))
	}
	last, next := c.subject.lastIndex(limitTest), subject.index(limitTest)
	if !s.underRuling || last < 0 {
		return false
	}
	if excepted := c.subject.at(c.subject.lastIndex(exclusion)); excepted.class == exclusion && excepted.inner.has(limitTest) && strings.HasPrefix(phrase.String(), "后者") {
		return true // …但3000万元以上的除外，后者由股东会审议
	}
	// …300万元以上，但3000万元以上的，报股东会
	return next >= 0 && phrase.next(-1).class == but && subject.closed() && c.subject[last].limit.op.Upward() && subject[next].limit.op.Upward() && namesBody(remainder)
}

func (c *statement) absorb(phrase tokens) {
	c.to = phrase[len(phrase)-1].end()
	for _, t := range phrase {
		if t.class == filler && t.payload != nil && t.ruling != nil && t.ruling.level() > c.stray.level() {
			c.stray = *t.ruling
		}
		if t.class == ruling {
			c.overruled = c.overruled || c.own.approver == model.Management && !c.own.weak && t.ruling.approver.Rank() > 0 && !t.ruling.weak
			c.own.add(t.ruling)
			c.plainDisclosure = c.plainDisclosure || slices.Contains(t.ruling.duties, model.Disclose) && !c.digresses && !phrase.has(aside)
		}
		c.procedural = c.procedural || t.is(aside, bystander, inform)
		c.likewise = c.likewise || t.class == likewise
		c.digresses = c.digresses || t.class == aside
		c.obliged = c.obliged || t.is(must, anyAmount) || t.text == "均" || t.text == "所有"
	}
	c.commands = c.commands || c.obliged && !c.procedural && c.own.approver != "" && !c.own.weak
}

func isPrecondition(t token) bool { return t.class == ruling && t.ruling.precondition }

func namesBody(ts tokens) bool {
	return slices.ContainsFunc(ts, func(t token) bool { return t.class == ruling && t.ruling.approver != "" })
}

func (s *splitter) endsAtSemicolon(phrase, remainder tokens) bool {
	c := s.current
	switch {
	case c.ruled || c.endsWithTier() || !c.leading && !c.subject.hard() && !c.subject.has(kind):
		return true
	case phrase.next(-1).class == and && (!c.leading || !namesBody(phrase)):
		return false
	case c.leading || c.namesTier():
		if end := remainder.index(semicolon); end >= 0 {
			remainder = remainder[:end]
		}
		opensTier := phrase.next(-1).class == link && phrase.next(-1).link.tier != nil || phrase.has(power) && phrase.has(link)
		return namesBody(phrase) || namesBody(remainder) || opensTier
	}
	return s.underRuling
}

// subjectOf returns the part of a phrase that names deals, and whether a ruling stands before them.
func subjectOf(phrase tokens) (subject tokens, leading bool) {
	last, first := -1, slices.IndexFunc(phrase, func(t token) bool { return t.class == ruling && t.ruling.leading })
	for i, t := range phrase {
		if isHard(t) && (t.class == limitTest || !phrase[:i].has(ruling, must)) || first >= 0 && i > first && (isHard(t) || isScope(t) || t.class == deal) {
			last = i
		}
	}
	firstRuling := phrase.index(ruling)
	leading = firstRuling >= 0 && firstRuling < last || first >= 0 && !phrase[:first].hard() && !phrase[:first].closed() &&
		phrase[:first].only(filler, frame, title, may, link) && phrase[first+1:].only(filler, of, power, powers, kind, deal)
	from := last + 1
	if leading {
		from = max(from, firstRuling+1)
	}
	if i := phrase[from:].index(must, may, by, send, ruling, alsoMust, forbid, unless); i >= 0 {
		return phrase[:from+i], leading
	}
	return phrase, leading
}

// opens reports whether a phrase after a predicate starts on other deals.
func opens(subject, phrase tokens) bool {
	if subject.hard() || subject.next(-1).class == ifWord {
		return true
	}
	if i := subject.index(link); i >= 0 {
		return subject.closed() && (len(subject) == len(phrase) || !subject[i].link.back && namesBody(phrase))
	}
	if len(subject) == len(phrase) && !subject.closed() {
		return false
	}
	if subject.closed() && subject.has(unknown, not) && namesBody(phrase) {
		return true
	}
	return subject.has(party, who, kind, routine, special) && (subject.closed() || subject.has(kind, routine, special) || len(subject) == len(phrase))
}

// isLive reports whether a phrase can be part of a condition, as against a preamble: 根据《公司章程》的规定.
func isLive(subject tokens, predicateFollows bool) bool {
	switch {
	case subject.hard() || subject.has(pointer, exclusion, lowerOf, higherOf, ruling, define, anyAmount, allOf):
		return true
	case subject.closed() || subject.next(-1).class == ifWord || predicateFollows:
		return true
	case subject.has(frame) && (subject.at(len(subject)-1).class == frame || subject.next(-1).class == frame):
		return false
	}
	return slices.ContainsFunc(subject, isScope) || subject.has(topic, deal, measure)
}

// cutBeforeLastCase parts 董事会决定A的交易，B的提交股东会, where the last case belongs to the ruling after it.
func (s *splitter) cutBeforeLastCase() {
	c := s.current
	for i := len(c.subject) - 1; i > 0; i-- {
		if !c.subject[i].isBreak() {
			continue
		}
		left, right := c.subject[:i], c.subject[i+1:]
		opener := right.next(-1)
		if !left.hard() || !right.hard() && !right.has(kind) || opener.is(and, or, also) || !left.closed() && !opener.is(among, rest, link) {
			continue
		}
		c.subject, c.to = left, left[len(left)-1].end()
		s.flush()
		s.current.from, s.current.subject, s.current.refining = right[0].at, right, opener.is(among, but)
		return
	}
}
