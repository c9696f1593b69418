package view

import (
	"strings"

	"github.com/zhidu-go/zhidu/internal/say"
	"github.com/zhidu-go/zhidu/model"
)

var dropOutLabels = map[model.DropOut]say.Text{
	model.DropNever:        say.T("已审议的交易仍计入", "approved deals stay in the total"),
	model.DropOnceApproved: say.T("经董事会或股东会审议的交易不再计入", "a deal leaves the total once the board or the meeting approves it"),
	model.DropAfterMeeting: say.T("只有经股东会审议的交易不再计入", "a deal leaves the total only once the meeting approves it"),
	model.DropPerLevel: say.T("只经董事会审议的交易，在股东会标准下仍计入",
		"a deal that only the board approved still counts towards the meeting"),
}

func aggregation(a *model.Aggregation, lang say.Lang) []Entry {
	if a == nil {
		return nil
	}
	var totals []string
	switch {
	case a.SameParty && a.WholeGroup:
		totals = append(totals, lang.Pick("同一关联人（含受同一主体控制的各方）", "the same party, with those under common control"))
	case a.SameParty:
		totals = append(totals, lang.Pick("同一关联人", "the same party"))
	}
	switch a.Subject {
	case model.SameSubject:
		totals = append(totals, lang.Pick("与不同关联人的同一标的", "the same subject, with any party"))
	case model.SameCategory:
		totals = append(totals, lang.Pick("与不同关联人的同类标的", "the same category of subject, with any party"))
	}
	if len(a.ByKind) > 0 {
		totals = append(totals, lang.F("按类型累计：%s", "by kind: %s", list(a.ByKindLabels(lang), lang)))
	}
	return []Entry{{
		Head:    lang.F("%d 个月", "%d months", a.Months),
		Detail:  clauses(append(totals, dropOutLabels[a.DropOut].In(lang)), lang),
		Sources: a.Sources,
	}}
}

func routine(r *model.Routine, lang say.Lang) []Entry {
	if r == nil {
		return nil
	}
	parts := []string{lang.Pick("未列明类型", "kinds not listed")}
	if len(r.Kinds) > 0 {
		parts[0] = strings.Join(labels(r.Kinds, lang), lang.Pick("／", " / "))
	}
	if r.AnnualEstimate {
		parts = append(parts, lang.Pick("可按年度预计金额审议", "a year's estimate may be approved in advance"))
	}
	if r.ExcessOnly {
		parts = append(parts, lang.Pick("超出预计的，只就超出部分审议", "an overrun is reviewed on the excess alone"))
	}
	if r.RenewalYears > 0 {
		parts = append(parts, lang.F("长期协议每 %d 年重新审议", "a long agreement is reviewed every %d years", r.RenewalYears))
	}
	return []Entry{{Head: lang.Pick("范围与程序", "kinds and procedure"), Detail: clauses(parts, lang), Sources: r.Sources}}
}

var voterLabels = map[model.Voters]say.Text{
	model.VotersIndependent:  say.T("独立董事", "independent directors"),
	model.VotersBoard:        say.T("董事会", "board"),
	model.VotersShareholders: say.T("股东会", "shareholders' meeting"),
}

var purposeLabels = map[model.Purpose]say.Text{
	model.Quorum:     say.T("出席", "quorum"),
	model.Resolution: say.T("通过", "resolution"),
	model.Special:    say.T("特别决议", "special resolution"),
}

func votes(all []model.Vote, lang say.Lang) (entries []Entry) {
	for _, vote := range all {
		scope := vote.Matter.Label(lang)
		if len(vote.Kinds) > 0 {
			scope = lang.F("%s（%s）", "%s (%s)", scope, list(labels(vote.Kinds, lang), lang))
		}
		if vote.Conditional {
			scope = lang.F("部分%s", "%s, for some deals", scope)
		}
		entries = append(entries, Entry{
			Head:    lang.F("%v%v", "%v: %v", voterLabels[vote.Body], purposeLabels[vote.Purpose]),
			Detail:  lang.F("%s：%s", "%s: %s", scope, majority(vote, lang)),
			Sources: []model.Source{vote.Source},
		})
	}
	return entries
}

func majority(vote model.Vote, lang say.Lang) string {
	members := say.T("董事", "directors")
	switch related := vote.Matter == model.RelatedParty; {
	case vote.Body == model.VotersIndependent:
		members = voterLabels[vote.Body]
	case vote.Body == model.VotersShareholders && related:
		members = say.T("非关联股东所持表决权", "unrelated holders' votes")
	case vote.Body == model.VotersShareholders:
		members = say.T("股东所持表决权", "holders' votes")
	case related:
		members = say.T("非关联董事", "unrelated directors")
	}
	whole := lang.F("全体%v", "all %v", members)
	if vote.OfPresent {
		whole = lang.F("出席的%v", "the %v present", members)
	}
	if vote.Inclusive {
		return lang.F("不少于%[1]s的 %[2]d/%[3]d", "at least %[2]d/%[3]d of %[1]s", whole, vote.Share.Num, vote.Share.Den)
	}
	return lang.F("超过%[1]s的 %[2]d/%[3]d", "more than %[2]d/%[3]d of %[1]s", whole, vote.Share.Num, vote.Share.Den)
}

func clauses(parts []string, lang say.Lang) string {
	return strings.Join(parts, lang.Pick("；", "; "))
}
