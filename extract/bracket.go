package extract

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/model"
)

// openBrackets replaces each bracket by what it says. Those that hold a whole rule are returned as sentences of their own.
func openBrackets(sentence tokens) (opened tokens, asides []tokens) {
	if !sentence.has(bracket) {
		return sentence, nil
	}
	opened = make(tokens, 0, len(sentence))
	for _, t := range sentence {
		if t.class != bracket {
			opened = append(opened, t)
			continue
		}
		inner, deeper := openBrackets(t.inner)
		asides = append(asides, deeper...)
		t.meaning, t.payload = meaning{class: filler}, &payload{}
		switch first := inner.next(-1); {
		case settlesBoundary(inner):
			opened = append(opened, boundaryMarks(t, inner)...)
			continue
		case inner.has(lowerOf, higherOf) && !inner.has(gloss):
			t.class = inner[inner.index(lowerOf, higherOf)].class
			inner.account(model.UsedInRule)
		case inner.has(excepted) || first.is(exclude, except):
			t.class, t.inner = exclusion, withoutInclusions(inner)
		case inner.has(body) && inner.has(approve, send) && first.class != define, inner.has(exempt) && inner.has(audit):
			asides = append(asides, inner)
		case inner.has(party) && !inner.hasThreshold() && speaksInPlace(inner) && opened.has(quantity):
			opened = slices.Insert(opened, opened.lastIndex(quantity), inner[inner.index(party)]) // 30万元（关联自然人）
		case inner.hasThreshold() && inner.only(quantity) && opened.at(len(opened)-1).class == quantity && inner[0].figure.Kind == opened[len(opened)-1].figure.Kind &&
			!inner[0].figure.Value.Equal(opened[len(opened)-1].figure.Value):
			t.class, t.inner = looseBody, inner // 15%（45%） has a second figure, and does not say what for
		case inner.hasThreshold() && inner.only(quantity, filler) && opened.at(len(opened)-1).class == quantity:
			inner.account(model.UsedInRule) // 叁佰万元（300万元）
		case inner.hasThreshold() && inner.has(cmpBefore, cmpAfter) && first.class != or && opened.hasThreshold() && opened.closed() && narrowParty(opened, inner):
			t.class = or
			opened = append(append(opened, t), inner...)
			continue
		case speaksInPlace(inner):
			opened = append(opened, inner...)
			continue
		case slices.Contains([]string{"仅", "只", "限于"}, inner.at(0).text) || strings.HasPrefix(inner.String(), "限"):
			t.class = unknown
		case inner.has(holding, holder):
			inner.account(model.Shareholding)
		}
		opened = append(opened, t)
	}
	return opened, asides
}

// narrowParty leaves 关联人 to mean entities, where a bracket gives individuals a threshold of their own.
func narrowParty(before, inner tokens) bool {
	general := before.lastIndex(party)
	if general < 0 || before[general].value != "related" || inner.at(inner.index(party)).value != model.Natural {
		return false
	}
	before[general].value = model.Legal
	return true
}

// isIdleBracket reports whether the token is a bracket that says nothing, or whose words have gone elsewhere.
func (t token) isIdleBracket() bool { return t.class == filler && strings.HasPrefix(t.text, "(") }

// inBracket is the value of an include or exclude token that stands for a whole bracket such as （含本数）.
const inBracket = "bracket"

func settlesBoundary(inner tokens) bool {
	return inner.has(include, exclude) && inner.only(include, exclude, itself, back, measure, quantity, filler, comma, unit, cmpAfter, absolute, also, enum, base, of) &&
		(inner.has(itself, quantity) || inner.at(1).text == "该" || inner.only(include, exclude, comma) || strings.HasSuffix(inner.String(), "下同") && len(inner) <= 3)
}

// boundaryMarks makes a token of each thing that a bracket settles: （不含30万元，含300万元）.
func boundaryMarks(bracket token, inner tokens) (marks tokens) {
	for _, t := range inner {
		switch {
		case t.is(include, exclude):
			bracket.meaning, bracket.payload = meaning{t.class, inBracket}, &payload{}
			marks = append(marks, bracket)
		case t.class == quantity && len(marks) > 0:
			marks[len(marks)-1].figure, t.figure.use = t.figure, model.UsedInRule
		}
	}
	return marks
}

// speaksInPlace reports whether a bracket carries part of the condition: a definition, a further test, a party, a class.
func speaksInPlace(inner tokens) bool {
	switch {
	case inner.hasThreshold():
		return !inner.has(holding) || inner.has(base)
	case inner.has(dealClass):
		return inner.only(dealClass, define, filler)
	case inner.has(party):
		return inner.at(0).class != or && inner.only(party, filler, also)
	}
	return false
}

// withoutInclusions drops the phrases of a bracket that widen the measure: （含…累计金额，提供担保除外）.
func withoutInclusions(inner tokens) (kept tokens) {
	for start := 0; start < len(inner); {
		_, end := inner.phrase(start)
		if phrase := inner[start:end]; phrase.next(-1).class != include || phrase.has(excepted) {
			kept = append(kept, inner[start:min(end+1, len(inner))]...)
		}
		start = end + 1
	}
	return kept
}

// dropGlosses mutes the phrases that only say how a figure is valued: 同时存在账面值和评估值的，以较高者为准.
func dropGlosses(sentence tokens) {
	for i, t := range sentence {
		if t.class != gloss {
			continue
		}
		start, end := sentence.phrase(i)
		if sentence[start:end].hasThreshold() {
			for j := start; j < end; j++ {
				if sentence[j].class == gloss && !sentence[start:end].has(base) {
					sentence[j].class = price // 超过账面值100%
				} else if sentence[j].is(gloss, higherOf) {
					sentence[j : j+1].mute()
				}
			}
			continue
		}
		if _, nextEnd := sentence.phrase(end + 1); nextEnd <= len(sentence) && sentence[end:nextEnd].has(higherOf) && !sentence[end:nextEnd].hasThreshold() {
			sentence[end+1 : nextEnd].mute()
		}
		sentence[start:end].mute()
	}
}

// dropAsides mutes what changes no condition: a concession (即使比例不足0.5%), a purpose (为防止…), who has no power.
func dropAsides(sentence tokens) {
	for i, t := range sentence {
		if !t.is(even, regardless, purpose, powerless) {
			continue
		}
		start, end := sentence.phrase(i)
		if stop := sentence[i:end].index(must, by, send); stop >= 0 && t.class != powerless {
			end = i + stop
		}
		span := sentence[i:end]
		switch closing := sentence.skip(i+1, 1, approve, review); {
		case t.class == powerless && sentence.at(i-1).class == body && sentence.at(closing).class == of:
			tier := bodyVerdict(sentence[i-1]) // 总经理无权决定的 is past that tier
			sentence[i-1 : closing].mute()
			sentence[i].class, sentence[i].payload = link, &payload{link: &pointing{sense: over, compared: true, tier: tier}}
		case t.class == powerless && !sentence[start:end].hasThreshold():
			sentence[start:end].mute()
		case t.class == powerless:
			sentence[i].class = not
		case t.class == purpose && (i > start+1 || span.hasThreshold()):
			sentence[i].class = filler
		default:
			anyParty := t.class == regardless && span.has(party)
			span.account(model.UsedInRule)
			span.mute()
			if anyParty {
				sentence[i].meaning = meaning{party, "related"}
			} else if t.class == regardless {
				sentence[i].class = anyAmount
			}
		}
	}
}
