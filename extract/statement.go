package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// statement is one thing that a sentence says: some deals, and what follows for them.
type statement struct {
	passage *passage
	// index is its place in the document, and from and to its bounds in the folded text.
	index, from, to int
	subject         tokens
	own             verdict
	branches        []*branch

	// lead is the lead-in or heading that it stands under, and previous the last statement before it in its passage.
	lead, previous *statement
	// verdict is its own, completed from its lead-in.
	verdict verdict

	// leading: the ruling came before the deals. ruled: the predicate has begun.
	leading, ruled bool
	// introduces: a colon follows it.
	introduces bool
	// procedural: some word shows it to be about how deals are handled.
	procedural bool
	// digresses: such a word is more than the mention of a bystander or a filing.
	digresses bool
	// plainDisclosure: what is to be disclosed is the deal, and no report or detail of it.
	plainDisclosure bool
	obliged         bool
	offTopic        bool
	// approving: its sentence has some word of approval, understood or not.
	approving bool
	// namesApprover: its sentence has both a body and a verb of approval.
	namesApprover bool
	// accounted: it became a rule, a remark or a doubt, or is known to restate one.
	accounted bool
	// refining: it narrows the statement before it with 其中 or 但.
	refining bool
}

// text returns the statement's folded words; in a table, those of its whole row.
func (st *statement) text() string {
	if st.passage.node.Kind == segment.Row {
		return st.passage.folded
	}
	return st.passage.folded[st.from:st.to]
}

// parse runs the passes that turn words into limits, links, exclusions and rulings. Brackets that hold a rule of their
// own come back as further sentences.
func parse(sentence tokens, carried *carriedBase) []tokens {
	sentence, asides := openBrackets(sentence)
	dropGlosses(sentence)
	dropAsides(sentence)
	readVotes(sentence)
	readReliefs(sentence)
	readConflicts(sentence)
	readPointings(sentence)
	readLimits(sentence, carried)
	readExclusions(sentence)
	readRulings(sentence)
	parsed := []tokens{sentence}
	for _, t := range sentence {
		if t.class == exclusion && t.inner.has(quantity) {
			readLimits(t.inner, carried)
		}
		// 除…以上的交易须提交股东会审议外 states that rule as well as excepting it.
		if t.class == exclusion && t.inner.has(limitTest) && t.inner.has(body) {
			rule := slices.DeleteFunc(slices.Clone(t.inner), func(w token) bool { return w.is(except, excepted, outside) })
			t.inner = slices.DeleteFunc(t.inner, func(w token) bool { return w.class != body })
			readRulings(rule)
			parsed = append(parsed, rule)
		}
	}
	for _, inner := range asides {
		parsed = append(parsed, parse(inner, carried)...)
	}
	return parsed
}

func readRulings(sentence tokens) {
	readBodies(sentence)
	readDuties(sentence)
	settleLooseWords(sentence)
}

// settleLooseWords decides the words whose part depends on their neighbours.
func settleLooseWords(sentence tokens) {
	for i, t := range sentence {
		next := sentence.next(i)
		switch {
		case t.class == rest && !next.is(deal, dealClass, kind, of, must, may, by, send, ruling, comma, link, routine):
			sentence[i].class = filler
		case t.class == back && (next.is(deal, dealClass, kind, power, frame, link) || t.text == "上述" && next.class != party):
			sentence[i].class, sentence[i].payload = link, &payload{link: &pointing{back: true, distant: strings.HasSuffix(t.text, "述") && sentence[:i].only(filler)}}
		case t.class == also && len(t.text) == len("与") && t.text != "及" && (t.text != "和" && sentence.at(i+1).is(party, who, kin, filler) || sentence.at(i-1).text == "公司" && next.is(party, who)) && !sentence.at(i-1).is(limitTest, kind, special):
			sentence[i].class = filler // 与关联人 is "with", and joins nothing
		case t.class == kin && strings.Contains(t.text, "关联") && !sentence[:i].has(who, holder, fact):
			sentence[i].meaning = meaning{party, "related"} // 公司与其关联人
		case t.class == reference:
			sentence[i].class, sentence[i].payload = link, &payload{link: pointingAt(sentence[i : i+1])}
		case t.class == past:
			sentence[i].class = filler
		case t.class == fact && t.value == string(model.ProRataInvestee) && !strings.Contains(sentence.String(), "资助"),
			t.class == fact && t.value == string(model.Subsidiary) && sentence.at(i-1).is(also, enum, or, kin):
			sentence[i].class = filler
		}
	}
}

// isHard reports whether a token is a condition in its own right.
func isHard(t token) bool {
	switch t.class {
	case limitTest, rest, proviso, fact, circumstance, discretion, dealClass:
		return true
	case link:
		return t.link.sense != reaches
	}
	return false
}

func isScope(t token) bool {
	return t.is(party, who, kind, routine, occasional, special, pointer, allOf, link, exclusion) || t.class == deal && t.value != ""
}

func (ts tokens) hard() bool { return slices.ContainsFunc(ts, isHard) }

// closed reports whether the tokens end as a condition does: …的, …的交易, …时.
func (ts tokens) closed() bool {
	i := ts.skip(len(ts)-1, -1, filler, deal, dealClass, kind, special, exclusion, routine, etc)
	return i >= 0 && ts[i].is(of, when)
}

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
	// A body's name may stand as a label with a full stop: （一）股东会。
	if c := s.current; len(s.done) == 0 && c.from == 0 && c.own.approver != "" && sentence.only(ruling, filler) && len(p.sentences) > 1 {
		c.introduces = true
	}
	s.flush()
	return s.done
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

func (c *statement) absorb(phrase tokens) {
	c.to = phrase[len(phrase)-1].end()
	for _, t := range phrase {
		if t.class == ruling {
			c.own.add(t.ruling)
			c.plainDisclosure = c.plainDisclosure || slices.Contains(t.ruling.duties, model.Disclose) && !c.digresses && !phrase.has(aside)
		}
		c.procedural = c.procedural || t.is(aside, bystander, inform)
		c.digresses = c.digresses || t.class == aside
		c.obliged = c.obliged || t.is(must, anyAmount) || t.text == "均" || t.text == "所有"
	}
}

// namesTier reports whether the statement has begun with a body's tier: 董事会的权限为….
func (st *statement) namesTier() bool {
	i := st.subject.index(link, limitTest)
	return i >= 0 && st.subject[i].class == link && st.subject[i].link.tier != nil && st.subject[i].link.sense == reaches && st.subject.has(limitTest)
}

// endsWithTier recognises …的，属于董事会权限.
func (st *statement) endsWithTier() bool {
	i := st.subject.lastIndex(link, limitTest)
	return i >= 0 && st.subject[i].class == link && st.subject[i].link.tier != nil && st.subject[i].link.sense == reaches && st.subject[:i].closedBeforeComma() && len(st.own.duties) == 0
}

func (ts tokens) closedBeforeComma() bool {
	i := ts.lastIndex(comma)
	return i > 0 && ts[:i].hard() && ts[:i].closed()
}

// isOnlyException recognises 但…的除外 by itself.
func (st *statement) isOnlyException() bool {
	first := st.subject.next(-1)
	return st.own.empty() && first.class == exclusion && first.inner.has(excepted) && !first.inner.has(pointer) && !st.subject.has(limitTest, pointer)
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
	case phrase.next(-1).class == and:
		return false
	case c.leading || c.namesTier():
		if end := remainder.index(semicolon); end >= 0 {
			remainder = remainder[:end]
		}
		return namesBody(phrase) || namesBody(remainder)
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
