package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// readConflicts turns a manager who is said to be related to the deal into a fact.
func readConflicts(sentence tokens) {
	for i, t := range sentence {
		if t.class != body || bodyVerdict(t).approver != model.Management {
			continue
		}
		start, end := sentence.phrase(i)
		if sentence.at(sentence.skip(i+1, 1, must)).is(approve, review, may) || sentence.previous(i).is(by, send) {
			continue
		}
		if stop := sentence[i:end].index(send, by, must, inform); stop >= 0 {
			end = i + stop
		}
		span := sentence[i:end]
		last := span.lastIndex(conflict, kin)
		if j := span.index(party); j > 0 && slices.Contains([]string{"为", "是", "系", "属于", "的"}, span[j-1].text) && !span.has(quantity, pointer) {
			last = max(last, j)
		}
		before := sentence[start:i].String()
		isCounterparty := strings.HasSuffix(before, "对方为") || strings.HasSuffix(before, "涉及") || sentence.previous(i).class == conflict
		if last < 0 && !isCounterparty || sentence[start:i].has(who) {
			continue
		}
		// Whatever else the phrase says only describes the conflict.
		if stop := span[max(last, 0):].index(must, may, of, when, excepted); stop >= 0 {
			end = i + max(last, 0) + stop
		}
		if !sentence[start:i].has(limitTest, quantity, but, except, ruling) {
			sentence[start:i].mute()
		}
		sentence[i:end].mute()
		sentence[i].meaning = meaning{fact, string(model.ManagerConflicted)}
	}
}

// readBodies decides of each body whether it approves, marks a tier, or only proposes, delegates or is told.
func readBodies(sentence tokens) {
	granted := false
	var subject verdict // the body that opens the sentence, until some ruling has been read
	for i := 0; i < len(sentence); i++ {
		if sentence[i].class == approve && opensPhrase(sentence, i) {
			v := verdict{leading: true, bodiless: true, granted: sentence.previous(i).class == may}
			if !sentence[:i].has(ruling) {
				v.approver, v.delegate = subject.approver, subject.delegate // 董事会在授权范围内，决定…
			}
			sentence.rule(i, &v)
		}
		if sentence[i].class != body {
			continue
		}
		m := newMention(sentence, i)
		if sentence[:i].only(filler) && !m.several && m.before.class != toward && m.after().class != grant && sentence.at(m.end).text == "在" {
			subject = m.verdict
		}
		m.granted = granted || m.before.class == grant
		granted = m.after().class == grant && sentence[m.end:].has(body)
		m.read()
		i = m.end - 1
	}
}

// opensPhrase reports whether a verb starts its phrase and has a threshold or a deal for its object.
func opensPhrase(sentence tokens, i int) bool {
	start, end := sentence.phrase(i)
	return sentence[start:i].only(filler, may, link) && !sentence[i:end].has(body) && sentence[i:end].has(limitTest, kind, party, deal)
}

// mention is one body, or several joined by 和 or 或, in its phrase.
type mention struct {
	verdict
	sentence               tokens
	start, end             int
	phraseStart, phraseEnd int
	before                 token
	several                bool
	lowest                 *verdict
}

func newMention(sentence tokens, i int) *mention {
	m := &mention{verdict: *bodyVerdict(sentence[i]), sentence: sentence, start: i, end: i + 1, before: sentence.previous(i)}
	m.phraseStart, m.phraseEnd = sentence.phrase(i)
	m.lowest = bodyVerdict(sentence[i])
	if slices.Contains([]string{"上", "给"}, sentence.at(i-1).text) {
		m.before.class = send // 上董事会
	}
	for {
		joint := sentence.skip(m.end, 1, filler)
		next := sentence.skip(joint+1, 1, filler, or, grant, of)
		if !sentence.at(joint).is(or, also, enum, and) || sentence.at(next).class != body {
			return m
		}
		other := bodyVerdict(sentence[next])
		if other.approver.Rank() < m.lowest.approver.Rank() {
			m.lowest = other
		}
		differs := other.approver != m.approver
		m.either = m.either || differs && sentence[joint].class == or
		if differs && m.either == (other.approver.Rank() < m.approver.Rank()) {
			m.approver, m.delegate = other.approver, other.delegate
		}
		m.several, m.end = m.several || differs, next+1
	}
}

// verb returns the place of the first word after the body that is no auxiliary.
func (m *mention) verb() int {
	i := m.sentence.skip(m.end, 1, filler, must, may, alsoMust, by, frame, title, majority, directors, specialVote)
	if m.sentence.at(i).class == of && m.before.class == by && m.sentence.at(i+1).class == approve {
		return i + 1 // 取得董事会的批准
	}
	if m.sentence.at(i).class == discretion && m.sentence.at(i+1).class == approve {
		i++ // 酌情决定 is a decision all the same
	}
	return i
}

func (m *mention) after() token { return m.sentence.at(m.verb()) }

func (m *mention) read() {
	s := m.sentence
	earlier := s[m.phraseStart:m.start]
	introduced := m.before.is(send, by, unless, grant, must)
	m.precondition = earlier.has(unless)
	m.granted = m.granted || s[m.end:m.verb()].has(may)
	switch after := m.after(); {
	case m.before.is(present, inform) || strings.HasSuffix(m.before.text, "届") || strings.HasSuffix(s.at(m.start-1).text, "子公司") || (earlier.has(forbid) || m.after().class == forbid) && !m.precondition:
		m.drop()
	case after.text == "决议" && (m.before.class == frame || strings.HasSuffix(s.at(m.start-1).text, "一方")):
		m.drop() // 依据股东会决议
	case m.headsPowers():
		m.leading, m.powers = true, true
		m.keep(m.end)
		s[m.end : m.end+s[m.end:].index(powers)].muteBut(pointer)
	case after.class == grant && (s.at(m.start-1).text == "对" || m.granted) && !s[m.verb():m.phraseEnd].has(body):
		m.leading, m.granted = true, true
		m.keep(m.verb() + 1)
	case after.class == of && s.next(m.verb()).class == grant && s[m.end:m.phraseEnd].has(limitTest):
		m.leading, m.granted = true, true // 对董事会的授权以…为限
		m.keep(m.end)
	case after.class == grant && m.before.class == by && !s[m.end:m.phraseEnd].has(body) && s[m.verb():m.phraseEnd].has(approve):
		m.keep(m.end) // 由管理层按照内部授权审批
	case after.is(grant, inform, discretion, body) || m.before.class == toward && after.class != approve:
		m.drop()
	case after.class == approve:
		m.readVerb(introduced)
	case m.before.class == send && s.at(m.end).class == of && !m.followsCondition():
		m.markTier(m.end) // 需要上董事会的交易
	case after.class == of && s.at(m.verb()+1).class == approve && s[:m.start].has(limitTest) && !s[m.end:].has(limitTest):
		m.keep(m.end) // …列为股东会的审议事项
	case m.before.class == send && m.isOnlyTold():
		m.drop()
	case m.before.class == send:
		m.weak = m.approver == model.Management // handed to a manager, who may only pass it on
		m.keep(m.end)
	case after.is(propose, send):
		m.drop()
	default:
		m.readDistant(introduced)
	}
}

// isOnlyTold recognises 报董事会、监事会备案.
func (m *mention) isOnlyTold() bool {
	rest := m.sentence[m.end:m.phraseEnd]
	i := rest.index(inform)
	return i >= 0 && !rest[:i].has(approve, review, and)
}

// headsPowers recognises 董事会行使下列职权.
func (m *mention) headsPowers() bool {
	s := m.sentence
	i := s[m.end:].index(powers)
	return i >= 0 && s[m.phraseStart:m.start].only(filler, title, frame, reference, grant) && !s[s[:m.start].lastIndex(semicolon)+1:m.start].has(limitTest, ruling) &&
		(s[m.end:m.end+i].has(pointer) || s.at(m.end+i+1).class == include) && !s[m.end:m.end+i].has(limitTest, colon, semicolon) &&
		(m.after().class != grant || s.next(m.verb()).class != body)
}

// readVerb reads a body that a verb of approval follows directly.
func (m *mention) readVerb(introduced bool) {
	s := m.sentence
	end := s.skip(m.verb(), 1, approve, review)
	for s.at(end).is(and, enum, or, also) && (s.at(end+1).is(approve, review) || s.at(end+1).text == "实施") {
		end = s.skip(end+2, 1, approve, review)
	}
	object := s[end:m.phraseEnd]
	switch next := s.at(end); {
	case next.class == of && s.at(end+1).class == title:
		m.drop() // 股东会通过的《…制度》
	case next.is(of, power) && !m.precondition, next.class == and && introduced && object.at(len(object)-1).class == of && !s[m.phraseStart:m.start].has(limitTest):
		m.markTier(end)
	case next.class == title || m.before.class == past || m.before.class == by && s.previous(s.skip(m.start-1, -1, filler)).class == past || s[end:min(end+2, len(s))].has(past):
		m.drop() // a record of what was once approved
	case next.is(prior, when) || !introduced && object.has(when) && !object.has(limitTest):
		m.drop()
		s[m.end:end].mute()
		s[m.start].class = bystander
	default:
		named := object.has(limitTest, pointer, link, exclusion, dealClass, rest)
		m.leading = !introduced && (object.has(limitTest, pointer) || !m.followsCondition()) || m.granted && object.has(limitTest, pointer, kind, party) ||
			named && !s[m.phraseStart:m.start].has(limitTest, link, rest, of) && !m.followsCondition() || m.precondition && !m.followsCondition()
		m.keep(end)
	}
}

// followsCondition reports whether deals have been named earlier in the clause, and are still waiting for a body.
func (m *mention) followsCondition() bool {
	clause := m.sentence[:m.start]
	clause = clause[clause.lastIndex(semicolon, colon)+1:]
	if i := clause.lastIndex(ruling); i >= 0 && clause[i].ruling.leading {
		return false
	}
	object := m.sentence[m.end:m.phraseEnd]
	return (clause.hard() || m.precondition && clause.has(pointer) || clause.has(exclusion) && clause.has(of)) && !object.hard() && !object.has(pointer, exclusion)
}

// readDistant reads a body whose verb or noun stands further on, or that is a label by itself.
func (m *mention) readDistant(introduced bool) {
	s := m.sentence
	clauseEnd := len(s)
	if i := s[m.end:].index(body, semicolon, colon); i >= 0 {
		clauseEnd = m.end + i
	}
	verb := slices.IndexFunc(s[m.end:clauseEnd], func(t token) bool { return t.class == approve && t.text != "决议" })
	if i := s[m.end:clauseEnd].lastIndex(power); verb < 0 && i > 0 && s[m.end:m.end+i].has(limitTest) {
		verb = i // 对…有审批权限
	}
	rest := s[m.end:min(m.phraseEnd, clauseEnd)]
	takesObject := slices.Contains([]string{"对", "就", "对于", "具有", "拥有", "享有", "有", "行使"}, s.at(s.skip(m.end, 1, must, may)).text) || m.granted ||
		s.at(m.end).text == "在" && rest.has(pointer) // 董事会在下列限额内决定…
	if verb > 0 && slices.Contains([]string{"行使", "有", "享有", "具有", "拥有"}, s[m.end+verb-1].text) {
		takesObject = true
	}
	switch {
	case !introduced && rest.has(when) && !rest.has(limitTest):
		m.drop()
		s[m.start].class = bystander
	case rest.has(power, powers) && !rest.has(aside, allOf) && !rest[:rest.index(power, powers)].has(limitTest) && !introduced:
		m.markTier(m.end)
	case verb >= 0 && (takesObject || introduced && !rest.has(propose, inform) || s.previous(m.end+verb).class == may && !rest.has(aside, inform)):
		m.leading = !introduced && !m.followsCondition() || rest.has(limitTest, pointer, allOf)
		m.granted = m.granted || s[m.end:m.end+verb].has(may)
		s[m.end+verb].class = filler
		m.keep(m.end)
	case m.granted && rest.has(limitTest, pointer):
		m.leading = true
		m.keep(m.end)
	case introduced && (rest.has(review) || rest.only(filler, and, or, also) || m.before.class == grant && !rest.has(aside, kind, deal)):
		m.weak = rest.has(review)
		m.keep(m.end)
	case !m.several && s[m.phraseStart:m.start].only(filler, measure) && rest.only(filler, of, deal, review) && !s.at(m.phraseEnd).is(semicolon) &&
		(m.phraseEnd == len(s) || s[m.phraseEnd].class == colon):
		m.leading = true
		m.keep(m.end)
	case s[m.phraseStart:m.start].has(limitTest) && rest.has(limitTest):
		m.drop()
		s[m.start].class = looseBody
	case rest.only(filler, powers) && s[m.phraseStart:m.start].has(approve, power) && !m.several:
		m.keep(m.end) // 审批人为董事会
	case m.followsCondition() && rest.has(review) && !rest.has(aside):
		m.weak = true
		m.keep(m.end)
	case m.followsCondition() && !rest.has(aside, inform, propose, send, may, audit, disclose, of) && !s[m.phraseStart:m.start].has(not, also) && !s[:m.start].has(ruling):
		m.weak, m.guessed = true, true
		m.keep(m.end)
	default:
		m.drop()
		if !m.several && !rest.has(aside, inform, propose, of, bystander, holder) && rest.has(unknown, approve) {
			stray := m.verdict
			s[m.start].payload = &payload{ruling: &stray} // still a filler, but the statement will know
		}
	}
}

func (m *mention) drop() { m.sentence[m.start:m.end].mute() }

func (m *mention) keep(end int) {
	m.sentence[m.start:end].muteBut(specialVote)
	v := m.verdict
	m.sentence.rule(m.start, &v)
}

// markTier reads 须提交董事会审议的 or 董事会的权限 as a pointer to that body's deals.
func (m *mention) markTier(end int) {
	s := m.sentence
	start := max(m.phraseStart, s.skip(m.start-1, -1, filler, must, by, send, meets)+1)
	s[start:end].mute()
	v := m.verdict
	v.approver, v.delegate, v.granted = m.lowest.approver, m.lowest.delegate, true
	s[m.start].class, s[m.start].payload = link, &payload{link: &pointing{tier: &v}}
}
