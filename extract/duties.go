package extract

import (
	"strings"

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
