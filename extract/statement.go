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
	// commands: it had sent its deals to a body, as a must, before any such word.
	commands bool
	offTopic bool
	// approving: its sentence has some word of approval, understood or not.
	approving bool
	// namesApprover: its sentence has both a body and a verb of approval.
	namesApprover bool
	// stray is the highest body that it names to no purpose that is understood.
	stray verdict
	// overruled: it has a manager approve, and then a higher body too.
	overruled bool
	// likewise: it ends in 亦同, and has the verdict of the statement before it.
	likewise bool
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
	settleThings(sentence)
	sentence, asides := openBrackets(breakBeforeLabels(sentence))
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

// breakBeforeLabels parts lines that were joined for want of punctuation: …≤100万元 董事长：….
func breakBeforeLabels(sentence tokens) tokens {
	for i := len(sentence) - 2; i > 0; i-- {
		if sentence[i].class == body && sentence[i+1].class == colon && sentence[i-1].is(quantity, cmpAfter, bracket) {
			sentence = slices.Insert(slices.Clip(sentence), i, token{meaning: meaning{class: semicolon}, at: sentence[i].at})
		}
	}
	return sentence
}

// settleThings makes an unknown word of each noun that describes the deals, and a filler of the others.
func settleThings(sentence tokens) {
	for i, t := range sentence {
		if t.class == bracket {
			settleThings(t.inner)
		}
		if t.class != thing {
			continue
		}
		start, end := sentence.phrase(i)
		phrase := sentence[start:end]
		describes := sentence.at(sentence.skip(i+1, 1, filler, thing, enum, or, also)).is(of, deal, dealClass, measure, excepted) || strings.HasPrefix(t.text, "仅") || strings.HasPrefix(t.text, "只")
		sentence[i].class = filler
		if describes && !phrase.has(kind, routine, circumstance, special, fact, target, holding, audit, include, rest, etc) && (!phrase.has(quantity) || phrase.has(cmpBefore, cmpAfter)) {
			sentence[i].class = unknown
		}
	}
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

// takesTheExcepted recognises …但3000万元以上的除外，后者由股东会审议.
func (st *statement) takesTheExcepted() bool {
	return st.previous != nil && strings.HasPrefix(st.text(), "后者") && len(st.previous.branches[0].exclusions) > 0
}

// isOnlyException recognises 但…的除外 by itself.
func (st *statement) isOnlyException() bool {
	first := st.subject.next(-1)
	return st.own.empty() && first.class == exclusion && first.inner.has(excepted) && !first.inner.has(pointer) && !st.subject.has(limitTest, pointer)
}
