package compare

import (
	"slices"
	"strings"

	"github.com/zhidu-go/zhidu/internal/cells"
	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

var verdictLabels = map[Verdict]model.Text{
	Equivalent:   say.T("等效", "equivalent"),
	Stricter:     say.T("更严", "stricter"),
	Laxer:        say.T("更宽", "laxer"),
	Incomparable: say.T("互有宽严", "stricter in part and laxer in part"),
	Review:       say.T("需人工复核", "needs review"),
}

// Label names the verdict for people.
func (v Verdict) Label(lang model.Lang) string { return verdictLabels[v].In(lang) }

// Sentence tells the difference as an analyst would, calling the two policies by these names.
func (d *Difference) Sentence(first, second model.Text) model.Text {
	return say.Both("%s，%s%s，%s%s。", "%s, %s %s, while %s %s.", d.Deals, first, d.First.words(d.Duty), second, d.Second.words(d.Duty))
}

var dutyDemands = map[model.Duty]model.Text{
	model.IndependentConsent: say.T("经独立董事事先同意", "the independent directors' prior consent"),
	model.IndependentOpinion: say.T("独立董事发表意见", "an opinion of the independent directors"),
	model.AuditCommittee:     say.T("经审计委员会审核", "review by the audit committee"),
	model.AuditOrAppraisal:   say.T("审计或评估", "an audit or appraisal"),
	model.BoardDoubleVote:    say.T("经董事会双重多数表决", "a double vote of the board"),
	model.CounterGuarantee:   say.T("对方提供反担保", "a counter-guarantee"),
}

// Label gives the answer in a word or two, on the duty or, where that is empty, on the approver.
func (a Answer) Label(duty model.Duty, lang model.Lang) string {
	switch {
	case a.BySize:
		return lang.Pick("按金额分级审批", "by size")
	case duty == "" || a.Approver == model.Exempt || a.Approver == model.Prohibited:
		return a.Approver.LabelWith(a.Delegate, lang)
	case a.Required:
		return lang.Pick("需要", "required")
	}
	return lang.Pick("未要求", "not required")
}

// words completes a sentence whose subject is the policy.
func (a Answer) words(duty model.Duty) model.Text {
	if duty != "" && a.Approver != model.Exempt && a.Approver != model.Prohibited {
		demand, special := dutyDemands[duty]
		if !special {
			demand = inBoth(duty.Label)
		}
		if a.Required {
			return say.Both("须%s", "requires %s", demand)
		}
		return say.Both("未要求%s", "does not require %s", demand)
	}
	if a.BySize {
		return say.T("按金额分级审批", "goes by its size")
	}
	switch a.Approver {
	case model.Undetermined:
		return say.T("无法判定由谁审批", "leaves the approver undetermined")
	case model.Prohibited:
		return say.T("予以禁止", "prohibits it")
	case model.Exempt:
		return say.T("予以豁免", "exempts it")
	case model.Shareholders:
		return say.T("须股东会审议", "needs the shareholders' meeting")
	case model.Directors:
		return say.T("须董事会审议", "needs the board")
	case model.Management:
		delegate := inBoth(func(lang model.Lang) string { return a.Approver.LabelWith(a.Delegate, lang) })
		return say.Both("由%s决定", "leaves it to the %s", delegate)
	default:
		return say.T("未规定由谁审批", "gives it to nobody")
	}
}

func inBoth(word func(model.Lang) string) model.Text { return say.T(word(say.Zh), word(say.En)) }

// dealScope is the deals that are compared, but for their party and figures.
type dealScope struct {
	matter model.Matter
	// detail names the kinds of deal and the special facts, where the deals are not the ordinary ones.
	detail model.Text
}

func (s dealScope) words(parties []string) model.Text {
	var subject model.Text
	switch {
	case s.matter == model.Guarantees:
		subject = say.T("对外担保", "a guarantee")
	case s.matter == model.Assistance:
		subject = say.T("财务资助", "financial assistance")
	case s.matter == model.MajorTransaction:
		subject = say.T("对外投资等交易", "an investment or like deal")
	case len(parties) > 1:
		subject = say.T("与关联人的交易", "a deal with a related party")
	default:
		subject = say.Both("与%s的交易", "a deal with a %s", inBoth(func(lang model.Lang) string { return model.FactParty.ValueLabel(parties[0], lang) }))
	}
	if s.detail.Zh != "" {
		return say.Both("%s（%s）", "%s (%s)", subject, s.detail)
	}
	return subject
}

func (e extent) words(subject model.Text) model.Text {
	return inBoth(func(lang model.Lang) string {
		switch {
		case e.unspecified:
			return lang.F("%s未约定具体金额时", "For %s that names no amount", subject)
		case e.belowBoard:
			return lang.F("%s无须董事会审议时", "For %s that need not go to the board", subject)
		case len(e.region) == 0 && e.alone:
			return lang.F("%s未达到任何一项标准时", "For %s that meets no limit", subject)
		case len(e.region) == 0:
			return lang.F("%s不论金额大小", "For %s of any size", subject)
		}
		limits := regionWords(e.region, lang)
		if e.region[0].Fact != model.FactAmount {
			limits = lang.Pick("，", "") + limits
		}
		if e.alone {
			limits += lang.Pick("，且未达到其他各项标准", " and no other limit is met")
		}
		if len(e.sizes) != 1 || slices.ContainsFunc(e.region, cells.Range.IsPoint) {
			return lang.F("%s%s时", "For %s where %s", subject, limits)
		}
		return lang.F("%[3]s时，%[1]s%[2]s的", "For %[1]s where %[2]s (so that %[3]s)", subject, limits, regionWords(e.sizes, lang))
	})
}

func regionWords(region cells.Region, lang model.Lang) string {
	var phrases []string
	for i, r := range region {
		figure := figureWords(r.Fact, lang)
		if i > 0 && region[i-1].Fact == r.Fact {
			figure = lang.Pick("", verbFor(r.Fact))
		}
		if r.Base == "" {
			phrases = append(phrases, lang.F("%s%s", "%s %s", figure, rangeWords(r, lang)))
		} else {
			phrases = append(phrases, lang.F("%[1]s占%[3]s的比例%[2]s", "%[1]s %[2]s of %[3]s", figure, rangeWords(r, lang), r.Base.Label(lang)))
		}
	}
	if last := len(phrases) - 1; last > 0 {
		return strings.Join(phrases[:last], lang.Pick("、", ", ")) + lang.Pick("且", " and ") + phrases[last]
	}
	return phrases[0]
}

func figureWords(fact model.Fact, lang model.Lang) string {
	switch label := fact.Label(lang); {
	case lang != say.En && fact == model.FactAmount:
		return "金额"
	case lang != say.En:
		return label
	default:
		return "the " + label + " " + verbFor(fact)
	}
}

func verbFor(fact model.Fact) string {
	if label := fact.Label(say.En); strings.HasSuffix(label, "assets") || strings.HasPrefix(label, "guarantees") {
		return "are"
	}
	return "is"
}

var comparatorWords = map[model.Op]model.Text{
	model.Above: say.T("超过", "above "), model.AtLeast: say.T("达到", "at least "),
	model.Below: say.T("低于", "below "), model.AtMost: say.T("不超过", "at most "),
}

func rangeWords(r cells.Range, lang model.Lang) string {
	limit := func(test *model.Test) string {
		if test.Amount != nil {
			return test.Amount.Label(lang)
		}
		return test.Ratio.String()
	}
	if r.IsPoint() {
		return lang.Pick("恰为", "exactly ") + limit(r.Low)
	}
	var ends []string
	for _, test := range []*model.Test{r.Low, r.High} {
		if test != nil {
			ends = append(ends, comparatorWords[test.Op].In(lang)+limit(test))
		}
	}
	return strings.Join(ends, lang.Pick("但", " but "))
}
