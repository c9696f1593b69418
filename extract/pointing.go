package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/chars"
	"github.com/zhidu-go/zhidu/model"
	"github.com/zhidu-go/zhidu/segment"
)

// pointing is a condition that is given by other rules: 未达到上述标准, 须提交股东会审议的, 第十二条规定的.
type pointing struct {
	sense sense
	// negates: it says "not among", which is below a higher tier and above a lower one.
	negates bool
	// compared: it has a comparator, and does not merely name the deals.
	compared bool
	// ceiling: it speaks of their 上限.
	ceiling bool
	// What is pointed at: references, a body's tier, the duty to disclose, the text before, or the list that follows.
	references []*segment.Reference
	tier       *verdict
	disclosed  bool
	back       bool
	list       bool
	// distant: it may point back into another article, as 上述标准 may and 该交易 may not.
	distant bool
	// outward: it names a law, the exchange or another document.
	outward bool
}

type sense uint8

const (
	reaches sense = iota
	under
	over
)

// readPointings makes link tokens of comparators that compare with other rules instead of figures.
func readPointings(sentence tokens) {
	for i, t := range sentence {
		if t.text == "超限" && sentence.at(i+1).is(of, when) {
			sentence[i].class, sentence[i].payload = link, &payload{link: &pointing{sense: over, compared: true, back: true, distant: true}}
		}
		switch t.class {
		case cmpBefore, notIn, meets:
			if t.text != "至少" && (t.class != meets || !strings.HasSuffix(sentence.at(i-1).text, "权")) {
				pointAhead(sentence, i)
			}
		case not:
			if next := sentence.at(i + 1); sentence.at(i-1).class == reference && (strings.HasPrefix(next.text, "列") || next.class == frame) && sentence.at(i+2).class == of {
				p := pointingAt(sentence[i-1 : i]) // 前条未列的
				p.sense, p.negates = under, true
				sentence[i-1 : i+2].mute()
				sentence[i].class, sentence[i].payload = link, &payload{link: p}
			}
		case cmpAfter:
			pointBehind(sentence, i)
		case between:
			// 介于总经理与股东会权限之间的 is whatever neither takes.
			if _, end := sentence.phrase(i); t.text == "介于" && (sentence[i:end].has(body, reference) || chars.ContainsAny(sentence[i:end].String(), "二者", "两者")) && !sentence[i:end].has(quantity) && sentence[i+1:end].has(between) {
				sentence[i : i+2+sentence[i+1:end].index(between)].mute()
				sentence[i].class = rest
			}
		}
	}
}

// standardWords may stand between such a comparator and the end of what it points at.
var standardWords = []class{
	filler, back, reference, title, deferral, frame, of, body, approve, review, send, by, must, may, grant, disclose, power,
	powers, pointer, oneOf, enum, also, cmpAfter, among,
}

func pointAhead(sentence tokens, i int) {
	end := sentence.skip(i+1, 1, standardWords...)
	for sentence.at(end).class == or && sentence.next(end).is(reference, body) ||
		sentence.at(end).is(measure, deal, kind) && sentence[i:end].has(back, reference, body) && !sentence[i:end].has(power) &&
			(sentence.at(end).class == measure || sentence.at(sentence.skip(end+1, 1, filler, of, approve)).class == power) {
		end = sentence.skip(end+1, 1, standardWords...)
	}
	if sentence.at(end).is(quantity, base, foreignBase) {
		return
	}
	// What follows the standard belongs to the predicate: 未达到上述标准的由总经理批准.
	span := sentence[i+1 : end]
	if last := span.index(power, measure); last >= 0 {
		span = span[:span.skip(last+1, 1, power, measure, oneOf, cmpAfter)]
	} else if stop := predicateAfterStandard(span); stop >= 0 {
		span = span[:stop]
	}
	p := pointingAt(span)
	start, _ := sentence.phrase(i)
	switch {
	case p != nil:
	case sentence[i].class == cmpBefore && span.has(power) && !span.has(pointer):
		p = &pointing{back: true, distant: true} // 超过限额的
	case sentence[i].class != meets && sentence.at(i+1).is(of, comma, when) && !sentence[start:i].has(quantity):
		// 上述条件有一项不满足的 has its standard in front.
		span = sentence[start:i]
		if p = pointingAt(span); p == nil && (span.has(power) || span.only(filler) && sentence[i].class == cmpBefore || strings.Contains(span.String(), "指标")) {
			p = &pointing{back: true, distant: true}
		}
		if p == nil {
			return
		}
	default:
		return
	}
	p.compared = sentence[i].class == cmpBefore
	switch t := sentence[i]; {
	case t.class == notIn || t.class == cmpBefore && !model.Op(t.value).Upward():
		p.sense, p.negates = under, t.class == notIn
	case t.value == string(model.Above):
		p.sense = over
	case p.list:
		return
	}
	sentence[i].class, sentence[i].payload = link, &payload{link: p}
	span.muteBut(of)
}

// predicateAfterStandard finds the 的 that closes a standard which has no noun of its own: 不属于第十条规定的由…批准.
func predicateAfterStandard(span tokens) int {
	for i, t := range span {
		if t.class == of && span[:i].has(body, disclose) || t.is(must, may, by, send) && span[:i].has(back) ||
			t.class == of && span.next(i).is(by, may) {
			return i
		}
	}
	return -1
}

// pointBehind reads 以上 and 以下 where no figure stands before them.
func pointBehind(sentence tokens, i int) {
	t := sentence[i]
	at := sentence.skip(i-1, -1, include, exclude, of, absolute)
	if sentence.at(at).isIdleBracket() {
		at--
	}
	before := sentence.at(at)
	if before.is(quantity, majority, lowerOf, higherOf) {
		return
	}
	start := sentence.skip(i-1, -1, filler, back, reference, frame, of, body, approve, grant, power, measure) + 1
	if j := sentence[start:i].lastIndex(body, back, reference); j >= 0 {
		// 董事长决定第九条所列标准以下的 is below art. 9, and not below the chairman.
		start = sentence.skip(start+j, -1, body, back, reference, enum, also) + 1
	}
	p := pointingAt(sentence[start:i])
	if its := slices.IndexFunc(sentence[start:i], func(t token) bool { return t.text == "其" }); its > 0 && t.text == "以下" && sentence[:start].has(grant) {
		start, p = start+its, &pointing{back: true, distant: true} // 授权总经理决定其权限以下的 is below the grantor
	}
	switch {
	case p != nil && (before.is(power, measure) || t.text != "以下" && t.text != "以上"):
		if t.value == string(model.AtMost) && (p.tier == nil || strings.HasSuffix(t.text, "下")) {
			p.sense = under
		}
		sentence[start:i].mute()
		sentence[i].class, sentence[i].payload = link, &payload{link: p}
	case t.text == "以下":
		sentence[i].class = pointer
	case t.text == "以上":
		sentence[i].class = back
	default:
		sentence[i].class = filler
	}
}

// pointingAt says what the words point at, or nil where they point at nothing.
func pointingAt(span tokens) *pointing {
	p := &pointing{}
	for i, t := range span {
		switch t.class {
		case reference:
			p.references = append(p.references, t.reference)
			p.outward = p.outward || t.reference.External
		case body:
			if tier := bodyVerdict(t); p.tier == nil || tier.level() < p.tier.level() {
				p.tier = tier
			}
		case title, deferral:
			p.outward = true
		}
		p.disclosed = p.disclosed || t.class == disclose && (span.next(i).is(power, of, comma) || t.text == "披露标准")
		p.back = p.back || t.class == back || t.text == "以上"
		p.distant, p.ceiling = p.back, p.ceiling || strings.HasSuffix(t.text, "上限")
		p.list = p.list || t.class == pointer || t.text == "以下"
	}
	if len(p.references) == 0 && p.tier == nil && !p.disclosed && !p.back && !p.list && (!p.outward || !span.has(power)) {
		return nil
	}
	return p
}

// muteBut mutes every token that is not of this class.
func (ts tokens) muteBut(kept class) {
	for i := range ts {
		if ts[i].class != kept {
			ts[i : i+1].mute()
		}
	}
}
