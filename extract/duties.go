package extract

import (
	"slices"
	"strconv"
	"strings"

	"github.com/zhidu-go/zhidu/internal/figure"
	"github.com/zhidu-go/zhidu/model"
)

// readDuties makes rulings of the words that impose a duty or a ban.
func readDuties(sentence tokens) {
	for i, t := range sentence {
		if t.class == disclose {
			readDisclosure(sentence, i)
		}
	}
	for i, t := range sentence {
		if t.class == unknown || t.class == filler {
			continue
		}
		start, end := sentence.phrase(i)
		switch t.class {
		case audit:
			if !sentence[start:i].has(may) {
				sentence.rule(i, dutyOf(model.AuditOrAppraisal))
			}
		case counter:
			if sentence[:i].has(must) && !sentence[start:end].has(not) && sentence.at(i+1).class != of {
				sentence.rule(i, dutyOf(model.CounterGuarantee))
			}
		case opinion:
			if sentence[start:i].has(limitTest) && !sentence[:i].has(ruling, committee, bystander) {
				sentence.rule(i, dutyOf(model.IndependentOpinion))
			}
		case specialVote:
			sentence.rule(i, dutyOf(model.SpecialResolution))
		case independent, committee:
			readOverseer(sentence, i)
		case forbid:
			if bans(sentence, i, end) {
				sentence.rule(i, &verdict{approver: model.Prohibited, leading: true})
			}
		}
	}
}

func dutyOf(duty model.Duty) *verdict { return &verdict{duties: []model.Duty{duty}} }

func readDisclosure(sentence tokens, i int) {
	start, end := sentence.phrase(i)
	earlier := sentence[start:i]
	switch {
	case sentence.at(i+1).class == of && earlier.has(ruling) && sentence.previous(i).class == and:
		sentence.rule(i, dutyOf(model.Disclose)) // 应由董事会审议并披露的关联交易：
	case sentence.at(i+1).class == of && earlier.has(must):
		sentence[start+earlier.lastIndex(must) : i].mute()
		sentence[i].class, sentence[i].payload = link, &payload{link: &pointing{disclosed: true}}
	case earlier.has(not, forbid) || sentence.at(i+1).class == of:
		sentence[i].class = aside
	case earlier.has(must, and, also, by, ruling) || strings.Contains(sentence[i].text, "及时") || earlier.only(filler):
		v := dutyOf(model.Disclose)
		v.leading = sentence[i:end].has(limitTest, pointer, link, dealClass) && !sentence[:i].has(limitTest, link, of, ruling, dealClass, kind)
		sentence.rule(i, v)
	default:
		sentence[i].class = aside
	}
}

// readOverseer reads what the independent directors or the audit committee must do.
func readOverseer(sentence tokens, i int) {
	_, end := sentence.phrase(i)
	if sentence.at(sentence.skip(i+1, 1, must)).text == "对" {
		end = len(sentence)
	}
	if stop := sentence[i+1:end].index(body, ruling, link, semicolon, may, discretion, prior, send); stop >= 0 && sentence[i+1+stop].class != link {
		end = i + 1 + stop
	}
	span := sentence[i+1 : end]
	v := &verdict{leading: span.has(limitTest, link, dealClass, pointer)}
	acts := span.has(consent, approve, review)
	switch {
	case sentence[i].class == committee && (acts || span.has(opinion)):
		v.duties = []model.Duty{model.AuditCommittee}
	case sentence[i].class == committee:
	case acts:
		v.duties = []model.Duty{model.IndependentConsent}
	}
	if sentence[i].class == independent && span.has(opinion) {
		v.duties = append(v.duties, model.IndependentOpinion)
	}
	if len(v.duties) == 0 {
		return
	}
	for j := range span {
		if span[j].is(consent, approve, review, opinion, majority, must) {
			span[j : j+1].mute()
		}
	}
	sentence.rule(i, v)
}

// bans reports whether 不得 at i forbids lending or guaranteeing outright.
func bans(sentence tokens, i, end int) bool {
	object := sentence[i+1 : end]
	if sentence.has(unless) || object.has(aside) || !object.has(party, who, holder) {
		return false
	}
	for j, t := range object {
		if t.class == special && (t.text == "委托贷款" || t.text == "借款") {
			object[j].meaning = meaning{kind, string(model.FinancialAssistance)}
		}
	}
	k := object.index(kind)
	return k >= 0 && (object[k].value == string(model.FinancialAssistance) || object[k].value == string(model.Guarantee))
}

// readVotes reads the two-thirds majorities, and the least number of unrelated directors.
func readVotes(sentence tokens) {
	for i, t := range sentence {
		if !t.is(quantity, majority) {
			continue
		}
		start, end := sentence.phrase(i)
		switch {
		case t.isFigure(figure.Count) && sentence[start:end].has(directors, who):
			readQuorum(sentence[start:end], i-start)
		case t.class == majority && (sentence[:start].hasThreshold() || sentence[:start].has(pointer)) && sentence[i:end].has(approve):
			readMajority(sentence, start, i)
		case t.isFigure(figure.Fraction) && t.figure.Value.IntPart() == 2 && t.figure.Denominator == 3:
			readTwoThirds(sentence, i)
		}
	}
}

// readMajority takes a vote for its body, after a threshold that may name no other: …须经非关联董事过半数通过.
func readMajority(sentence tokens, start, i int) {
	voters := sentence[start:i]
	switch {
	case slices.ContainsFunc(sentence[i:], func(t token) bool { return t.isFigure(figure.Fraction) }), voters.has(independent):
	case voters.has(directors):
		sentence.rule(i, &verdict{approver: model.Directors, weak: true})
	case voters.has(holding) && voters.has(present):
		sentence.rule(i, &verdict{approver: model.Shareholders, weak: true})
	}
}

func readQuorum(phrase tokens, i int) {
	c := phrase[:i].lastIndex(cmpBefore)
	if c < 0 || phrase[c].value != string(model.Below) || !phrase.has(directors) {
		return
	}
	count := strconv.FormatInt(phrase[i].figure.Value.IntPart(), 10)
	end := len(phrase)
	if stop := phrase[i:].index(must, send, by); stop >= 0 {
		end = i + stop
	}
	phrase[:end].mute()
	phrase[i].meaning = meaning{fact, fewerDirectors + count}
}

// fewerDirectors starts the value of a fact that gives the least number of unrelated directors.
const fewerDirectors = "directors<"

func readTwoThirds(sentence tokens, i int) {
	const passable = 8
	voter := sentence.at(sentence.skip(i+1, 1, cmpAfter, of, filler))
	for j := i - 1; !voter.is(directors, who, independent, holder, holding, body) && j >= i-passable && !sentence.at(j).isBreak(); j-- {
		voter = sentence[j]
	}
	switch {
	case voter.is(holder, holding) || voter.value == string(model.Shareholders):
		sentence.rule(i, dutyOf(model.SpecialResolution))
	case voter.is(directors, who, body):
		v := dutyOf(model.BoardTwoThirds)
		if sentence.has(majority) && sentence.has(present) {
			v = dutyOf(model.BoardDoubleVote)
		}
		v.approver, v.weak = model.Directors, true
		sentence.rule(i, v)
	}
}

// readReliefs makes a ruling of each 可以免于…, and takes in what it excuses from.
func readReliefs(sentence tokens) {
	for i, t := range sentence {
		if t.class != exempt {
			continue
		}
		start, end := sentence.phrase(i)
		if stop := sentence[i:end].index(but, limitTest, quantity); stop >= 0 {
			end = i + stop
		}
		object := sentence[i+1 : end]
		if j := object.index(of); j > 0 && object[j-1].is(approve, disclose, body) && !object[:j].has(frame) && (object.at(j+1).is(deal, kind, dealClass) || object.at(j+1).is(comma, by, may, rest) && !sentence[:i].has(quantity, circumstance)) {
			sentence[i].class = notIn // 无需披露的关联交易 names deals, and excuses none
			continue
		}
		r := reliefFrom(object)
		if r == nil && object.only(filler) && sentence[:i].has(audit) {
			r = &relief{from: fromDuty, duty: model.AuditOrAppraisal} // …应当提供审计报告；属于日常交易的，无须提供
		}
		if r == nil {
			sentence[i].class = not
			continue
		}
		earlier := sentence[start:i]
		r.onApplication = earlier.has(apply) || object.has(apply) || sentence[:i].has(apply) && sentence.has(deferral)
		if first := earlier.index(may, toward, apply); first >= 0 {
			earlier[first:].mute()
		}
		sentence[i:end].mute()
		sentence.rule(i, &verdict{relief: r})
	}
}

func reliefFrom(object tokens) *relief {
	r := &relief{}
	for _, t := range object {
		if t.class == reference {
			r.references = append(r.references, t.reference)
		}
	}
	text := object.String()
	meeting := strings.Contains(text, "股东会") || strings.Contains(text, "股东大会")
	procedure := object.has(approve) || strings.Contains(text, "程序")
	switch {
	case object.has(audit) || strings.HasSuffix(text, "审计") || strings.HasSuffix(text, "评估"):
		r.from, r.duty = fromDuty, model.AuditOrAppraisal
	case object.has(counter):
		r.from, r.duty = fromDuty, model.CounterGuarantee
	case meeting && !strings.Contains(text, "董事会"):
		r.from = fromMeeting
	case object.has(body) && !object.has(disclose):
		r.from = fromNothing
	case object.has(disclose) && !procedure:
		r.from, r.duty = fromDuty, model.Disclose
	case procedure || strings.Contains(text, "义务") || strings.Contains(text, "关联交易") || strings.Contains(text, "本制度") && len(r.references) == 0:
		r.from = fromEverything
	case len(r.references) > 0 || object.has(back):
		r.from = fromReferences
	default:
		return nil
	}
	return r
}
